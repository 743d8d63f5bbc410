"""`petroreport check`: everything that a build does, short of drawing and writing."""

from argparse import Namespace
from pathlib import Path

from petroreport.cli.console import BAD_INPUT, DONE, complain, say
from petroreport.document.well.compose import compose
from petroreport.engine.loading import load_well
from petroreport.engine.run import interpret_well
from petroreport.errors import InputError
from petroreport.language import text_for
from petroreport.project.building import provenance_of
from petroreport.project.discovery import find_wells
from petroreport.project.job import Options


def run(args: Namespace) -> int:
    status = DONE
    for path in find_wells(args.paths).values():
        try:
            _check(path)
        except InputError as error:
            complain(error.problems)
            status = BAD_INPUT
    return status


def _check(path: Path) -> None:
    well = load_well(path)
    result = interpret_well(well)
    compose(result, provenance_of(well, Options(), ()))
    data = well.data
    extent = (
        f"{data.depth.size} samples from {data.depth[0]:g} to {data.depth[-1]:g} {data.depth_unit}"
    )
    say(f"{path}: valid; {extent}")
    say(
        "  curves: "
        + (", ".join(f"{role} = {s.mnemonic}" for role, s in data.sources.items()) or "none known")
    )
    text = text_for("en")
    for notice in result.notices:
        say(f"  {notice.level} [{notice.code}]: {text.notice(notice)}")
        if (advice := f"advice.{notice.code}") in text:
            say(f"    {text(advice, **notice.values)}")
