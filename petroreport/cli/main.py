"""Runs a command. Its code is the module of its name, which is imported only then."""

import os
import sys
from collections.abc import Sequence
from importlib import import_module

from petroreport.cli.arguments import make_parser
from petroreport.cli.console import BAD_INPUT, INTERRUPTED, complain
from petroreport.installation import process
from petroreport.messages.errors import InputError, problem_of


def main(argv: Sequence[str] | None = None) -> int:
    process.mend_standard_streams()
    args = make_parser().parse_args(argv)
    # Wells are what runs in parallel; starting threads for tiny matrices only slows each start.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    try:
        status: int = import_module(f"petroreport.cli.{args.command}").run(args)
        sys.stdout.flush()
        return status
    except InputError as error:
        complain(error.problems)
    except BrokenPipeError:  # the reader, such as `head`, has seen enough
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    except OSError as error:
        complain([problem_of(error)])
    except KeyboardInterrupt:
        print("interrupted; every report is as it was, or wholly new", file=sys.stderr)
        return INTERRUPTED
    return BAD_INPUT


def run() -> None:
    """The installed command."""
    process.collect_garbage_seldom()
    status = main()
    process.leave_garbage_at_exit()
    sys.exit(status)
