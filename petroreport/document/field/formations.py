"""Thicknesses and averages by formation, across the wells and in each."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np

from petroreport.document.field.outliers import outliers_section
from petroreport.document.field.writer import FieldWriter
from petroreport.document.model import Block, Section
from petroreport.results.field.averages import Formation, figures_of
from petroreport.results.field.wells import FieldWell, Penetration, meetings
from petroreport.results.totals import is_measurable
from petroreport.views.blocks import Paragraph, Table
from petroreport.views.numbers import MISSING
from petroreport.views.writer import Series

_OF_NET = ("NET", "NTG", "VCL", "PHIE", "SW", "PERM_GEOM")
_OF_PAY = ("PAY", "PHIE_PAY", "SW_PAY", "HCPT")
_RANGED = ("GROSS", "PAY", "NTG", "PHIE", "SW")
_ALONG_HOLE = ("GROSS", "NET", "PAY", "NTG", "VCL", "PHIE", "SW", "PERM_ARITH", "PERM_GEOM")
_MOST_ROWS = 100  # of formations well by well, which is about two pages
_DEVIATED = 0.01  # the share by which a thickness along the hole exceeds the vertical one
_EXTREME = 10_000  # mD, as the mean of a whole zone


def averages_table(w: FieldWriter, names: Sequence[str], key: str = "averages") -> Table:
    """Each mean says of how many wells it is, wherever that is not all that meet the formation."""
    rows = [w.formations[name] for name in names]
    means = [{name: spread.mean for name, spread in row.figures.items()} for row in rows]
    series = [
        w.labels("formation", (w.text.zone(row.name) for row in rows)),
        w.numbers("wells", "", (row.wells for row in rows), 0),
    ]
    notes = []
    for count in ("measuring", "with_net"):
        if any(0 < getattr(row, count) < row.wells for row in rows):
            series.append(w.numbers(count, "", (getattr(row, count) for row in rows), 0))
            notes.append(w.text(f"study.counts.{count}"))
    series += _figure_columns(w, means, [row.is_partial for row in rows])
    return w.table(key, series, counts="".join(f" {note}" for note in notes))


def other_formations_section(w: FieldWriter) -> Section:
    names = [name for name in w.study.formations if name not in w.study.reservoirs]
    return w.section("others", [averages_table(w, names, "others")] if names else [])


def _figure_columns(
    w: FieldWriter, rows: Sequence[Mapping[str, float]], partial: Sequence[bool]
) -> Iterator[Series]:
    yield w.quantity("GROSS", (row["GROSS"] for row in rows), partial)
    # Net to gross is a share of the rock that has readings, so that is shown where it is less.
    if any(row["JUDGED"] and is_measurable(row["GROSS"] - row["JUDGED"]) for row in rows):
        yield w.depths("JUDGED", (row["JUDGED"] for row in rows))
    for name in (*_OF_NET, *_OF_PAY):
        yield w.quantity(name, (_printed(row, name) for row in rows))


def _printed(row: Mapping[str, float], name: str) -> float:
    """No property is given of pay that prints as nothing."""
    return np.nan if name.endswith("_PAY") and not is_measurable(row["PAY"]) else row[name]


def formations_section(w: FieldWriter) -> Section:
    return w.section("formations", _blocks(w), outliers_section(w))


def _blocks(w: FieldWriter) -> Iterator[Block]:
    text, study = w.text, w.study
    said = [text("study.formations.intro")]
    reservoirs = [w.formations[name] for name in study.reservoirs]
    if any(row.penetrations > row.wells for row in reservoirs):
        said.append(text("study.formations.repeats"))
    if not w.is_large and _deviated(w):
        said.append(text("study.formations.along_hole"))
    is_long = sum(row.penetrations for row in reservoirs) > _MOST_ROWS
    listed = list(study.reservoirs)
    if w.is_large or is_long:
        listed = [study.zone]
        said.append(text("study.formations.large", zone=text.zone(study.zone)))
    elif barren := [row.name for row in reservoirs[1:] if _has_no_net(w, row.name)]:
        said.append(text("study.formations.barren", names=w.zones(barren)))
        listed = [name for name in listed if name not in barren]
    yield Paragraph(" ".join(said), leads_on=True)
    rows = [row for row in reservoirs if row.penetrations > 1] if w.volume == 1 else []
    if rows:
        ranges = (_ranges(w, name, rows) for name in _RANGED)
        names = w.labels("formation", (text.zone(row.name) for row in rows))
        has_repeats = any(row.penetrations > row.wells for row in rows)
        yield w.table("ranges", [names, *ranges], notes=["repeats"] if has_repeats else [])
    yield from _by_well(w, listed)


def _has_no_net(w: FieldWriter, formation: str) -> bool:
    return figures_of([one for _, one in meetings(w.study.wells, formation)])["NET"] == 0


def _ranges(w: FieldWriter, name: str, rows: Sequence[Formation]) -> Series:
    asterisks = [name == "GROSS" and row.is_partial for row in rows]
    lows = w.quantity(name, (row.figures[name].low for row in rows))
    highs = w.quantity(name, (row.figures[name].high for row in rows), asterisks)
    cells = []
    for low, high in zip(lows.cells, highs.cells, strict=True):
        is_one = low.text in (high.text, MISSING)
        cells.append(
            replace(high, text=high.text if is_one else f"{low.text}–{high.text}", value=None)
        )
    return Series(highs.column, cells)


def _by_well(w: FieldWriter, formations: Sequence[str]) -> Iterator[Table]:
    rows = [row for name in formations for row in meetings(w.listed, name)]
    if not rows:
        return
    figures = [figures_of([one]) for _, one in rows]
    asterisks = [one.is_partial for _, one in rows]
    series = [
        w.labels("formation", (w.text.zone(one.formation) for _, one in rows)),
        w.labels("well", (name_in(well, one) for well, one in rows)),
        w.depths("TOP_SUBSEA", (one.top - well.elevation for well, one in rows)),
        *_figure_columns(w, figures, asterisks),
    ]
    yield w.table("by_well", series, notes=["made"] if any(x.made for _, x in rows) else [])


def name_in(well: FieldWell, one: Penetration) -> str:
    """With a dagger if some of its readings there were made."""
    return well.name + number_of_repeat(one) + (" †" if one.made else "")


def number_of_repeat(one: Penetration) -> str:
    """Such as " (2)"; empty the first time that a well meets the formation."""
    found = re.search(r" \(\d+\)$", one.zone.removeprefix(one.formation))
    return found[0] if found else ""


def _deviated(w: FieldWriter) -> list[tuple[FieldWell, Penetration]]:
    """The reservoirs of the wells whose figures along the hole are not those already printed."""
    met = (
        [(well, one) for one in well.penetrations if one.formation in w.study.reservoirs]
        for well in w.study.wells
    )
    return [
        row
        for rows in met
        if any(x.along_hole["GROSS"] > (1 + _DEVIATED) * x.thickness["GROSS"] for _, x in rows)
        for row in rows
    ]


def along_hole_section(w: FieldWriter) -> Section:
    """The figures of the wells' own reports."""
    rows = _deviated(w)
    asterisks = {"PERM_ARITH": [one.along_hole.get("PERM_ARITH", 0) > _EXTREME for _, one in rows]}
    series = [
        w.labels("well", (well.name for well, _ in rows)),
        w.labels("formation", (w.text.zone(one.zone) for _, one in rows)),
        *(w.depths(f"{x}_MD", (one.along_hole[x] for _, one in rows)) for x in ("TOP", "BASE")),
        *(
            w.quantity(x, (one.along_hole.get(x, np.nan) for _, one in rows), asterisks.get(x, ()))
            for x in _ALONG_HOLE
        ),
    ]
    return w.section("along_hole", [w.table("along_hole", series)] if rows else [])
