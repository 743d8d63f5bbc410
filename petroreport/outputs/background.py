"""Runs part of one well's work on a second core, where a process can be forked safely."""

import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from itertools import islice
from typing import Any

_TIDYING_SECONDS = 2  # for a child that has finished to remove its temporary files

# Takes the inputs that `Worker.tell` sends it, and yields its results.
Work = Callable[[Iterator[Any]], Iterator[Any]]


class Worker:
    """Gives the results of some work: made ahead by a child process, or else here on demand."""

    def __init__(self, work: Work, pipe: Any = None) -> None:
        self._work, self._pipe = work, pipe
        self.is_elsewhere = pipe is not None
        self._inputs: list[Any] = []
        self._results = self._all_results()

    def tell(self, item: Any) -> None:
        self._inputs.append(item)
        if self._pipe:
            with suppress(OSError):
                self._pipe.send(item)

    def result(self) -> Any:
        return next(self._results)

    def _all_results(self) -> Iterator[Any]:
        received = 0
        for item in _until_closed(self._pipe) if self._pipe else ():
            received += 1
            yield item
        # With no child, or after one failed, the rest is done here, where a fault can be reported.
        yield from islice(self._work(iter(self._inputs)), received, None)


def can_fork() -> bool:
    """A lock that another thread holds would stay locked in the child for ever."""
    return sys.platform == "linux" and threading.active_count() == 1


@contextmanager
def in_background(work: Work, wanted: bool) -> Iterator[Worker]:
    if not (wanted and can_fork()):
        yield Worker(work)
        return
    from multiprocessing import get_context

    context = get_context("fork")
    ours, theirs = context.Pipe()
    child = context.Process(target=_send_all, args=(work, ours, theirs), daemon=True)
    child.start()
    theirs.close()
    try:
        yield Worker(work, ours)
        child.join(_TIDYING_SECONDS)
    finally:
        child.kill()
        child.join()
        ours.close()


def _until_closed(pipe: Any) -> Iterator[Any]:
    while True:
        try:
            item = pipe.recv()
        except (EOFError, OSError):
            return
        yield item


def _send_all(work: Work, parents_end: Any, pipe: Any) -> None:
    from concurrent.futures import ThreadPoolExecutor

    parents_end.close()  # so that the pipe fails, rather than waits, if the parent has died
    try:
        with ThreadPoolExecutor(1) as courier:  # the work goes on while the parent is busy
            for item in work(_until_closed(pipe)):
                courier.submit(pipe.send, item)
    except BaseException:  # noqa: BLE001 (the parent repeats the work and reports the fault)
        sys.exit(1)
