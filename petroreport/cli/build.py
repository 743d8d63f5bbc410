"""`petroreport build`."""

import sys
import time
from argparse import Namespace
from collections import Counter
from contextlib import ExitStack
from pathlib import Path
from typing import Any

from petroreport.cli.console import BAD_INPUT, DONE, complain, say
from petroreport.project.field import build_field
from petroreport.project.job import Outcome, checked_options
from petroreport.project.runners import usable_cores

_QUIET_SECONDS = 3  # a build that is over by then needs no account of its stages


class Display:
    """A line per well, under progress bars when someone is watching."""

    def __init__(self, out: Path, stack: ExitStack) -> None:
        self._out, self._stack, self._done = out, stack, 0
        self._bars: Any = None
        self._tasks: dict[str, Any] = {}
        self._quarter = 0
        self._started, self._stage_line = time.monotonic(), ""

    def _advance(self, name: str, done: int, total: int) -> None:
        if self._bars is None:
            from rich.console import Console
            from rich.progress import MofNCompleteColumn, Progress

            columns = (*Progress.get_default_columns(), MofNCompleteColumn())
            console = Console(stderr=True, soft_wrap=True, markup=False, highlight=False)
            self._bars = self._stack.enter_context(
                Progress(*columns, console=console, transient=True, auto_refresh=False)
            )
        if name not in self._tasks:
            self._tasks[name] = self._bars.add_task(name)
        self._bars.update(
            self._tasks[name], completed=done, total=total, visible=done < total, refresh=True
        )

    def stage(self, name: str) -> None:
        words = "reading and interpreting the logs" if name == "logs" else f"writing {name}"
        if sys.stderr.isatty():
            self._show_stage(f"{words}...")
        elif time.monotonic() - self._started > _QUIET_SECONDS:
            say(words)

    def _show_stage(self, line: str = "") -> None:
        """One line, written over and over. A Monte Carlo run's bar gives way to it."""
        if line or self._stage_line:
            self._stack.close()
            self._bars, self._tasks = None, {}
            blank = " " * len(self._stage_line)
            print(f"\r{blank}\r{line}", end="", file=sys.stderr, flush=True)
            self._stage_line = line

    def runs(self, done: int, total: int) -> None:
        self._show_stage()
        if sys.stderr.isatty():
            self._advance("Monte Carlo", done, total)
            return
        # Without a terminal, a line is written at each quarter of the runs.
        quarter = 4 * done // total
        if quarter != self._quarter:
            self._quarter = 0 if done == total else quarter
            say(f"Monte Carlo: {done} of {total} runs")

    def note(self, words: str) -> None:
        say(f"note: {words}")

    def well(self, outcome: Outcome, total: int, *, with_warnings: bool = True) -> None:
        self._show_stage()
        self._done += 1
        count = f"[{self._done}/{total}] " if total > 1 else ""
        say(f"{count}{outcome.status} {self._out / outcome.id}")
        for warning in outcome.warnings if with_warnings else ():
            say(f"  warning: {warning}")
        for note in outcome.notes:
            say(f"  note: {note}")
        complain(outcome.problems)
        if total > 1 and sys.stderr.isatty():
            self._advance("Wells", self._done, total)


def run(args: Namespace) -> int:
    options = checked_options(
        args.format, args.case, args.lang, args.force, args.pdf_engine, args.depth_unit
    )
    with ExitStack() as stack:
        display = Display(args.out, stack)
        outcomes = build_field(
            args.paths,
            args.out,
            options,
            jobs=args.jobs or usable_cores(),
            scheduler=args.scheduler,
            watch=display.well,
            progress=display.runs,
            stage=display.stage,
            note=display.note,
        )
    counts = Counter(outcome.status for outcome in outcomes)
    if len(outcomes) > 1 or counts["unchanged"]:
        say(", ".join(f"{counts[status]} {status}" for status in ("built", "unchanged", "failed")))
    if counts["failed"] and len(outcomes) > 1:
        failed = [outcome.id for outcome in outcomes if outcome.status == "failed"]
        say(f"failed: {', '.join(failed)}")
    return BAD_INPUT if any(outcome.problems for outcome in outcomes) else DONE
