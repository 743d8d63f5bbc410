"""The saturation track and table, and the Pickett plot."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from petroreport.plugin import (
    Axis,
    Cloud,
    Interpretation,
    Label,
    Layer,
    Line,
    Paragraph,
    Plot,
    Table,
    Text,
    Tracks,
    Writer,
    column_label,
    crossplot,
    reported,
    track,
)
from petroreport.plugin import palette as ink
from petroreport.results.interpretation import ZoneResult
from petroreport.steps.saturation.methods import ArchieConstants
from petroreport.views.levels import Listing, level_table
from petroreport.views.numbers import percent, plain
from petroreport.views.printed_errors import faulty_and_sound, shared_means

_WORTH = ("HCPT", "NET")  # which choose the zone of the Pickett plot's lines


@track("saturation", 80, column="SW")
def _saturation_track(t: Tracks) -> Iterator[Any]:
    yield (sw := t.trace("SW", (1, 0), ink.BLUE))
    yield t.trace("SW_RATIO", (1, 0), ink.ORANGE, "dashed", like="SW")
    if sw:
        yield from t.hydrocarbon(0.0, sw, pale=True)
    yield from t.others(sw, "SW")
    for name, case in t.result.cases.items():
        if sw and case.has("SW") and case.well.file.section("cases").get(name, {}).get("overlay"):
            title = case.well.case_title(name, t.text)
            yield replace(
                sw, label=title, values=case.columns["SW"], colour=ink.RED, style="dashed"
            )


@crossplot("pickett", 110, "RT PHIE RW")
def _pickett(result: Interpretation, text: Text) -> Iterator[Plot]:
    """Saturation lines by Archie, with the median constants of the zone that has most pay."""
    with_water = [r for r in result.results if np.isfinite(result.columns["RW"][r.zone.rows]).any()]
    with_water = [r for r in with_water if all(np.isfinite(x).any() for x in constants_of(r))]
    if not with_water:
        return
    best = max(with_water, key=lambda r: tuple(np.nan_to_num([r.summary[x] for x in _WORTH])))
    # The lines hold only for the porosity that the zone's equation read.
    record = best.step("saturation")
    porosity = "PHIT" if record and record.value("kind") == "total" else "PHIE"
    rt, pores = result.columns["RT"], result.columns[porosity]
    a, m, n = (float(np.nanmedian(value)) for value in constants_of(best))
    rw = float(np.nanmedian(result.columns["RW"][best.zone.rows]))
    lowest, phi = 10 ** np.floor(np.log10(a * rw / 0.4**m)), np.array([0.01, 1.0])
    layers: list[Layer] = [Cloud(rt, np.where(pores >= 0.01, pores, np.nan))]
    for sw in (1.0, 0.5, 0.2, 0.1):
        width, style, colour = (0.9, "-", ink.BLUE) if sw == 1 else (0.5, "--", ink.INK)
        layers.append(Line(a * rw / (phi**m * sw**n), phi, width, style, colour))
        at, on = ((a * rw / (x**m * sw**n), x) for x in (0.4, 0.3))
        words = f"{text('short.SW')} {percent(sw, 0)}"
        layers.append(Label(at, words, size=6.2, colour=colour, along=(at, on)))
    x = Axis(column_label(text, "RT"), (lowest, lowest * 10_000), True)
    y = Axis(column_label(text, porosity), (0.01, 0.55), True, (0.01, 0.02, 0.05, 0.1, 0.2, 0.5))
    values = {"zones": [best.zone.name], "a": a, "m": m, "n": n, "rw": rw}
    runs = [run for run in result.records("water") if run[0] is best.zone]
    yield Plot("pickett", x, y, layers, values, runs=runs)


def constants_of(zone: ZoneResult) -> tuple[Any, Any, Any]:
    found = zone.found("saturation", ArchieConstants) or ArchieConstants()
    return found.a, found.m, found.n


@level_table(50)
def _saturation_levels(listing: Listing) -> Iterator[Table]:
    if listing.has("MOVE_INDEX"):
        return
    columns = listing.w.result.columns
    differs = listing.has("PHIT") and not np.array_equal(
        columns["PHIT"], columns["PHIE"], equal_nan=True
    )
    series = listing.logged("GR") + listing.curves("RT")
    porosities = "PHIT PHIE" if differs else "PHIE"
    series += listing.curves(f"VCL {porosities} SWB SWT SW", 2)
    series += listing.other_cases("SW", 2)
    yield from listing.table("saturation", series + listing.curves("PERM PAY"))


@reported("errors", 10)
def _what_the_thesis_error_cost(w: Writer) -> Iterator[Paragraph]:
    if pair := faulty_and_sound(w, "saturation", "dual-water-sarp", "SW"):
        wrong, right = map(percent, shared_means(pair, "SW"))
        rw = [plain(mean, 3) for mean in shared_means(pair, "RW")]
        also = w.text("errors.other_rw", wrong=rw[0], right=rw[1]) if rw[0] != rw[1] else ""
        case = w.case_name(pair[0].case)
        yield Paragraph(
            w.text("errors.dual-water-sarp", case=case, wrong=wrong, right=right, rw=also)
        )
