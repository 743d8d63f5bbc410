"""`petroreport check`: everything that a build does, short of drawing and writing."""

from argparse import Namespace
from collections.abc import Sequence
from itertools import groupby
from pathlib import Path

from petroreport.cli.console import BAD_INPUT, DONE, complain, say
from petroreport.document.well.compose import compose
from petroreport.engine.loading import load_well
from petroreport.engine.run import interpret_well
from petroreport.errors import InputError
from petroreport.inputs.well import CurveFate
from petroreport.language import Text, text_for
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
    _list_curves(data.curve_fates, text)
    for notice in result.notices:
        say(f"  {notice.level} [{notice.code}]: {text.notice(notice)}")
        if (advice := f"advice.{notice.code}") in text:
            say(f"    {text(advice, **notice.values)}")


def _list_curves(fates: Sequence[CurveFate], text: Text) -> None:
    for file, curves in groupby(fates, lambda curve: curve.file):
        rows = [(c.mnemonic, c.unit, text(f"curve_fate.{c.fate}", role=c.role)) for c in curves]
        names, units = (max(len(row[column]) for row in rows) for column in (0, 1))
        say(f"  {file}:")
        for name, unit, fate in rows:
            say(f"    {name:{names}}  {unit:{units}}  {fate}")
