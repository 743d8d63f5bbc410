"""`petroreport tune`."""

import sys
import threading
import webbrowser
from argparse import Namespace
from contextlib import suppress

from petroreport.cli.console import DONE, say
from petroreport.tune.server import TuneServer


def run(args: Namespace) -> int:
    with TuneServer(args.well, args.out, args.lang, args.port) as server:
        session = server.actions.session
        say(f"tuning {session.path} at {server.address}")
        say("Press Ctrl-C to stop.")
        sys.stderr.flush()
        if not args.no_browser:
            # A browser that runs in the terminal would block until it is closed.
            threading.Thread(target=webbrowser.open, args=[server.address], daemon=True).start()
        with suppress(KeyboardInterrupt):
            server.serve_forever()
    say("stopped; the changes since the last save are discarded" if session.is_dirty else "stopped")
    return DONE
