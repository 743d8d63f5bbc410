"""`petroreport field`."""

from argparse import Namespace
from collections import Counter
from collections.abc import Sequence
from contextlib import ExitStack
from functools import partial
from pathlib import Path

from petroreport.cli.build import Display
from petroreport.cli.console import BAD_INPUT, DONE, complain, say
from petroreport.cli.raw_field import field_and_jobs
from petroreport.messages.errors import refuse, suggest
from petroreport.project.field import run_jobs
from petroreport.project.field_report.building import report_field
from petroreport.project.field_report.record import FORMATS
from petroreport.project.index import INDEX, update_index
from petroreport.project.job import Job, Options, Outcome, checked_options
from petroreport.project.runners import usable_cores
from petroreport.wellfile.naming import FIELD_REPORT, is_field_file


def run(args: Namespace) -> int:
    formats = [name.strip().lower() for name in (args.format or "html,pdf").split(",")]
    for name in formats:
        if name not in FORMATS:
            raise refuse(None, "no_such_field_format", name=name, fix=suggest(name, FORMATS))
    options = checked_options(formats, None, args.lang, args.force, args.pdf_engine)
    folder = args.folder.parent if is_field_file(args.folder) else args.folder
    file, jobs = field_and_jobs(folder, args.out, options)
    with ExitStack() as stack:
        display = Display(args.out, stack)
        outcomes = run_jobs(
            jobs,
            options,
            args.jobs or usable_cores(),
            watch=partial(display.well, with_warnings=False),
            progress=display.runs,
            note=display.note,
            index_follows=True,
        )
    _say_warnings(outcomes)
    counts = Counter(outcome.status for outcome in outcomes)
    say("wells: " + ", ".join(f"{counts[x]} {x}" for x in ("built", "unchanged", "failed")))
    failed = [outcome.id for outcome in outcomes if outcome.status == "failed"]
    if len(failed) == len(jobs):
        return BAD_INPUT
    try:
        outcome = report_field(file, [job for job in jobs if job.id not in failed], failed, options)
    finally:  # last, so that it links to the report
        if _needs_index(args.out, jobs, options):
            for words in update_index(args.out, outcomes, options, jobs[0].path):
                display.note(words)
    for name in outcome.files:
        say(f"built {args.out / name}")
    if not outcome.files:
        say(f"unchanged {args.out / FIELD_REPORT}")
    for note in outcome.notes:
        say(f"  note: {note}")
    if failed:
        say(f"The report lacks these wells, and says so: {', '.join(failed)}")
    complain(outcome.left_out)
    return BAD_INPUT if outcome.left_out or any(x.problems for x in outcomes) else DONE


def _say_warnings(outcomes: Sequence[Outcome]) -> None:
    """Each once, under the wells that have it, as those of a field have most in common."""
    holders: dict[str, list[str]] = {}
    for outcome in sorted(outcomes, key=lambda outcome: outcome.id):
        for warning in dict.fromkeys(map(str, outcome.warnings)):
            holders.setdefault(warning, []).append(outcome.id)
    by_wells: dict[tuple[str, ...], list[str]] = {}
    for warning, wells in holders.items():
        by_wells.setdefault(tuple(wells), []).append(warning)
    for names, warnings in by_wells.items():
        is_all = len(names) == len(outcomes) > 1
        say(f"In all {len(names)} wells:" if is_all else f"In {', '.join(names)}:")
        for warning in warnings:
            say(f"  warning: {warning}")


def _needs_index(out: Path, jobs: Sequence[Job], options: Options) -> bool:
    """Not if no web page was asked for and no well has a file to link to, as in a raw folder."""
    has_well_files = any(job.options.formats for job in jobs)
    return has_well_files or "html" in options.formats or (out / INDEX).exists()
