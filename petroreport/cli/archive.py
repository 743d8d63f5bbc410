"""`petroreport archive`."""

from argparse import Namespace
from dataclasses import replace
from pathlib import Path

from petroreport.cli.console import BAD_INPUT, DONE, complain, say
from petroreport.project.archive import write_archive
from petroreport.project.discovery import one_well
from petroreport.project.job import checked_options
from petroreport.wellfile.naming import well_id


def run(args: Namespace) -> int:
    options = checked_options(
        args.format, args.case, args.lang, args.force, args.pdf_engine, args.depth_unit
    )
    # The CSV files are how a later version, whose other bytes will differ, checks the numbers.
    options = replace(options, formats=(*options.formats, "csv"))
    well_file = one_well(args.well)
    target = args.out or Path(f"{well_id(well_file)}.zip")
    outcome = write_archive(well_file, target, options)
    say(f"archived {target}")
    for note in outcome.notes:
        say(f"  note: {note}")
    complain(outcome.problems)
    return BAD_INPUT if outcome.problems else DONE
