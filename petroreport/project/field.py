"""Builds many wells: here, in several processes, or on a Dask cluster."""

import os
import signal
import traceback
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from petroreport.errors import Problem, Where, refuse
from petroreport.project.discovery import find_wells
from petroreport.project.index import update_index
from petroreport.project.job import Job, Options, Outcome, Progress, is_current

Watcher = Callable[[Outcome, int], None]  # each outcome as it comes, and how many there will be


def build_field(
    paths: Iterable[Path],
    out: Path,
    options: Options,
    *,
    jobs: int = 1,
    scheduler: str | None = None,
    watch: Watcher | None = None,
    progress: Progress | None = None,
) -> list[Outcome]:
    """`progress` follows the Monte Carlo runs, when wells are built in this process."""
    every = [Job(name, path, out, options) for name, path in find_wells(paths).items()]
    outcomes = {job.id: Outcome(job.id, "unchanged") for job in every if is_current(job)}
    pending = [job for job in every if job.id not in outcomes]
    if scheduler and pending:
        finished = _on_cluster(pending, scheduler)
    elif jobs > 1 and len(pending) > 1:
        finished = _in_processes(pending, min(jobs, len(pending)))
    else:
        run, alone = _guarded if len(every) > 1 else _run, replace(options, spare_core=jobs > 1)
        finished = (run(replace(job, options=alone), progress) for job in pending)
    for outcome in finished:
        outcomes[outcome.id] = outcome
        if watch:
            watch(outcome, len(pending))
    ordered = [outcomes[job.id] for job in every]
    if len(every) > 1 or ordered[0].status != "failed":
        update_index(out, ordered, options, every[0].path)
    return ordered


def usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _crashed(job: Job, error: BaseException) -> Outcome:
    reason = "".join(traceback.format_exception_only(error)).strip()
    fix = "Build this well by itself to see the whole fault."
    return Outcome(
        job.id, "failed", problems=(Problem(Where(job.path), f"the build stopped ({reason})", fix),)
    )


def _run(job: Job, progress: Progress | None = None) -> Outcome:
    from petroreport.project.building import run_job  # slow, and idle builds never get here

    return run_job(job, progress)


def _guarded(job: Job, progress: Progress | None = None) -> Outcome:
    """In a field, not even a fault of the program's own stops the other wells."""
    try:
        return _run(job, progress)
    except Exception as error:  # noqa: BLE001
        return _crashed(job, error)


def _in_processes(pending: Sequence[Job], count: int) -> Iterator[Outcome]:
    from concurrent.futures import ProcessPoolExecutor, as_completed
    from multiprocessing import get_context

    # Ctrl-C reaches the whole group; the workers end at once and the parent reports it.
    pool = ProcessPoolExecutor(
        count, get_context("spawn"), signal.signal, (signal.SIGINT, signal.SIG_DFL)
    )
    try:
        futures = {pool.submit(_guarded, job): job for job in pending}
        for future in as_completed(futures):
            error = future.exception()
            yield _crashed(futures[future], error) if error else future.result()
    finally:
        pool.shutdown(cancel_futures=True)


def _on_cluster(pending: Sequence[Job], address: str) -> Iterator[Outcome]:
    """The workers must see the same files at the same paths. Dask reruns a dead worker's jobs."""
    try:
        from distributed import Client, as_completed
    except ImportError:
        raise refuse(
            None, "--scheduler needs Dask", "Install the 'dask' extra of petroreport."
        ) from None
    try:
        client = Client(address, timeout=15, set_as_default=False)  # type: ignore[no-untyped-call]
    except (OSError, ValueError) as error:
        raise refuse(
            None, f"no Dask scheduler answers at {address} ({error})", "Check the address."
        ) from None
    with client:
        placed = [replace(job, path=job.path.absolute(), out=job.out.absolute()) for job in pending]
        futures = dict(zip(client.map(_guarded, placed, pure=False), pending, strict=True))
        for future in as_completed(futures, loop=client.loop):  # type: ignore[no-untyped-call]
            failed = future.status != "finished"
            yield _crashed(futures[future], future.exception()) if failed else future.result()
