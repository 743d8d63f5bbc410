"""Runs the jobs of a field: here, in several processes, or on a Dask cluster."""

import os
import signal
import sys
import threading
import traceback
from collections.abc import Generator, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from petroreport.installation.process import collect_garbage_seldom
from petroreport.messages.errors import InputError, Problem, Where, problem_of, refuse
from petroreport.messages.phrases import Phrase, phrase
from petroreport.outputs.background import can_fork
from petroreport.project.job import Job, Outcome, Progress, Stage

if TYPE_CHECKING:
    from petroreport.inputs.well import Well

_MOST_ON_WINDOWS = 61  # a process pool refuses more
_DRAFTS: dict[str, "Well"] = {}  # in a worker: the wells that its parent had read, by id


def usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def run_here(job: Job, progress: Progress | None = None, stage: Stage | None = None) -> Outcome:
    """Never raises for bad input: a field goes on past one bad well."""
    from petroreport.project.building import build_well  # slow, and idle builds never get here

    try:
        return build_well(job, progress, stage)
    except InputError as error:
        return Outcome(job.id, "failed", problems=error.problems)
    except OSError as error:
        return Outcome(job.id, "failed", problems=(problem_of(error),))


def run_guarded(job: Job, progress: Progress | None = None, stage: Stage | None = None) -> Outcome:
    """In a field, not even a fault of the program's own stops the other wells."""
    try:
        return run_here(job, progress, stage)
    except Exception as error:  # noqa: BLE001
        return _stopped(job, _one_line(error))


def _one_line(error: BaseException) -> str:
    return "".join(traceback.format_exception_only(error)).strip()


def _stopped(job: Job, reason: str | Phrase) -> Outcome:
    problem = Problem(Where(job.path), "build_stopped", {"reason": reason})
    return Outcome(job.id, "failed", problems=(problem,))


def in_processes(pending: Sequence[Job], count: int) -> Iterator[Outcome]:
    """A process that dies breaks the whole pool, and nothing says which well it had. Jobs start
    in order, so the first ones left over are tried one by one before the rest go on."""
    count = min(count, _MOST_ON_WINDOWS) if sys.platform == "win32" else count
    while pending:
        left = yield from _in_one_pool(pending, min(count, len(pending)))
        suspects, pending = left[:count], left[count:]
        for job in suspects:
            if (yield from _in_one_pool([job], 1)):
                yield _stopped(job, phrase("process_died"))


def _in_one_pool(jobs: Sequence[Job], count: int) -> Generator[Outcome, None, list[Job]]:
    """Returns the jobs that were left undone because the pool broke.

    Forked workers inherit the drafts. Any other reads a well again sooner than it can be sent.
    """
    from concurrent.futures import BrokenExecutor, ProcessPoolExecutor, as_completed
    from multiprocessing import get_context

    drafts = {job.id: job.draft for job in jobs if job.draft and can_fork()}
    context = get_context("fork" if drafts else "spawn")
    pool = ProcessPoolExecutor(count, context, _start_worker, (drafts,))
    left = {job.id: job for job in jobs}
    try:
        with suppress(BrokenExecutor):
            futures = [pool.submit(_run_in_worker, replace(job, draft=None)) for job in jobs]
            for future in as_completed(futures):
                if not isinstance(future.exception(), BrokenExecutor):
                    del left[future.result().id]
                    yield future.result()
    finally:
        pool.shutdown(cancel_futures=True)
    return list(left.values())


def _run_in_worker(job: Job) -> Outcome:
    return run_guarded(replace(job, draft=_DRAFTS.get(job.id)))


def _start_worker(drafts: Mapping[str, "Well"]) -> None:
    _DRAFTS.update(drafts)
    collect_garbage_seldom()
    # Ctrl-C reaches the whole group; the workers end at once and the parent reports it.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    threading.Thread(target=_end_with_parent, daemon=True).start()


def _end_with_parent() -> None:
    """However the parent ends. By a signal, so that files being put in place are finished first."""
    from multiprocessing import parent_process

    if parent := parent_process():
        parent.join()
        signal.raise_signal(signal.SIGTERM)


def on_cluster(pending: Sequence[Job], address: str) -> Iterator[Outcome]:
    """The workers must see the same files at the same paths. Dask reruns a dead worker's jobs."""
    with _connect(address) as client:
        from distributed import as_completed

        placed = [replace(job, path=job.path.absolute(), out=job.out.absolute()) for job in pending]
        futures = dict(zip(client.map(run_guarded, placed, pure=False), pending, strict=True))
        for future in as_completed(futures, loop=client.loop):  # type: ignore[no-untyped-call]
            outcome = _fetched(future, futures[future])
            future.release()  # or Dask would build the well again if its worker died later
            yield outcome


def _connect(address: str) -> Any:
    try:
        from distributed import Client
        from distributed.comm.addressing import parse_address, parse_host_port
    except ImportError:
        raise refuse(None, "dask_missing") from None
    try:
        # A client that is given no port is left half open, and then holds up Python's exit.
        scheme, location = parse_address(address)
        if scheme in ("tcp", "tls"):
            parse_host_port(location)
        return Client(address, timeout=15, set_as_default=False)  # type: ignore[no-untyped-call]
    except (OSError, ValueError) as error:
        raise refuse(
            None, "scheduler_does_not_answer", address=address, reason=str(error)
        ) from None


def _fetched(future: Any, job: Job) -> Outcome:
    """A completed future is no verdict: its outcome can die with the worker that holds it.
    `result` then waits for the job to be run again."""
    try:
        outcome: Outcome = future.result()
    except Exception as error:  # noqa: BLE001
        return _stopped(job, _one_line(error))
    return outcome
