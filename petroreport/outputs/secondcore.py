"""Runs part of one well's work on a second core, where a process can be forked safely."""

import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from itertools import islice
from typing import Any

Work = Callable[[], Iterator[Any]]


@contextmanager
def in_background(work: Work, wanted: bool) -> Iterator[Iterator[Any]]:
    """What `work` yields: made ahead in a child process, or else here as it is asked for."""
    if not (wanted and sys.platform == "linux" and threading.active_count() == 1):
        yield work()
        return
    from multiprocessing import get_context

    context = get_context("fork")
    receiver, sender = context.Pipe(duplex=False)
    child = context.Process(target=_send_all, args=(work, receiver, sender), daemon=True)
    child.start()
    sender.close()
    try:
        yield _receive_all(work, receiver)
    finally:
        child.kill()
        child.join()
        receiver.close()


def _receive_all(work: Work, receiver: Any) -> Iterator[Any]:
    received = 0
    while True:
        try:
            item = receiver.recv()
        except (EOFError, OSError):
            break
        received += 1
        yield item
    yield from islice(work(), received, None)  # the child failed; failing here shows why


def _send_all(work: Work, receiver: Any, sender: Any) -> None:
    from concurrent.futures import ThreadPoolExecutor

    receiver.close()  # so that sending fails, rather than waits, if the parent has died
    try:
        with ThreadPoolExecutor(1) as courier:  # the work goes on while the parent is busy
            for item in work():
                courier.submit(sender.send, item)
    except BaseException:  # noqa: BLE001 (the parent repeats the work and reports the fault)
        sys.exit(1)
