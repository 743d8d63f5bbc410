"""Each well's logs beside the key well's in uniform beds, to expose a wrong calibration."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import groupby

import numpy as np

from petroreport.document.field.writer import FieldWriter
from petroreport.document.model import Block, Section
from petroreport.figures.field.plots import Looks, histogram, log_crossplots
from petroreport.messages.language import pretty_unit
from petroreport.quantities.units import METRES_PER
from petroreport.results.columns import CURVES
from petroreport.results.field.calibration import THINNEST_BED, Comparison
from petroreport.results.field.wells import COMPARED_LOGS, meetings
from petroreport.views.blocks import Column, Markdown, Paragraph, Table
from petroreport.views.numbers import fixed, number_cell
from petroreport.views.plots import Plot
from petroreport.views.writer import Series

_FEWEST_SHALES = 3  # wells, for one of them to be the usual one
_OTHER_SCALE = 1.25  # a shale's gamma ray seldom changes by more than this across a field


def calibration_section(w: FieldWriter) -> Section:
    overview = _overview(w) if len(w.study.wells) > 1 and w.volume == 1 else ()
    return w.section("calibration", [*overview, *_table(w), *(_plots(w) if overview else ())])


def _overview(w: FieldWriter) -> Iterator[Block]:
    text, study, key = w.text, w.study, w.study.key_well
    least = w.length(THINNEST_BED / METRES_PER[study.unit], 0)
    if not study.comparisons:
        yield Paragraph(" ".join([text("study.logs.no_bed", least=least), *_shale_readings(w)]))
        return
    chosen = "chosen" if "key_well" in study.settings else "typical"
    said = [text(f"study.logs.{chosen}", key=key.name), text("study.logs.intro", least=least)]
    if any(well.changes for well in study.wells):
        said.append(text("study.logs.after_edits"))
    yield Paragraph(" ".join(said))
    by_log = groupby(study.comparisons, lambda one: one.log)
    findings = {log: _finding(w, log, list(group)) for log, group in by_log}
    # Those that differ come last, next to what is said of a difference.
    said = [findings[x] for x in sorted(findings, key=lambda x: any(y.log == x for y in w.apart))]
    if w.apart:
        said.append(text("study.logs.caveat"))
    logged = (log for log in COMPARED_LOGS if sum(log in x.logs for x in study.wells) > 1)
    if unchecked := [log for log in logged if all(x.log != log for x in study.comparisons)]:
        said.append(text("study.logs.unchecked", logs=[text.log(log) for log in unchecked]))
    compared = {one.well.id for one in study.comparisons}
    if left_out := [well for well in study.wells if well.id not in compared]:
        said.append(text("study.logs.not_compared", wells=w.names(left_out)))
    yield Paragraph(" ".join([*said, *_shale_readings(w)]))
    for well in study.wells:
        if well.id in study.accepted:
            yield Markdown(text.prose(study.accepted[well.id]), f"{well.name}.")


def _shale_readings(w: FieldWriter) -> Iterator[str]:
    """A weaker test than a uniform bed, but one that every well can take."""
    met = meetings(w.study.wells, w.study.zone)
    shale = {x.name: own for x, one in met if (own := one.readings.get("CLAY_OWN", np.nan)) > 0}
    if len(shale) < _FEWEST_SHALES:
        return
    usual = float(np.median(list(shale.values())))
    far = {name: x for name, x in shale.items() if max(x / usual, usual / x) > _OTHER_SCALE}
    if far:
        wells = w.names(f"{name} ({fixed(reading, 0)})" for name, reading in far.items())
        zone = w.text.zone(w.study.zone)
        yield w.text("study.logs.shale", zone=zone, usual=fixed(usual, 0), wells=wells)


def _finding(w: FieldWriter, log: str, compared: Sequence[Comparison]) -> str:
    others = [one for one in compared if one.well.id != w.study.key_well.id]
    apart = [one.well for one in others if one.stands_apart]
    return w.text(
        "study.logs.differs" if apart else "study.logs.agrees",
        log=w.text(f"study.log.{log}"),
        count=len(others),
        names=w.zones(name for one in others for name in one.formations),
        wells=w.names(apart),
    )


def _plots(w: FieldWriter) -> Iterator[Block]:
    study = w.study
    looks = w.looks([study.key_well, *(one.well for one in w.apart)])
    by_log = groupby(study.comparisons, lambda one: one.log)
    histograms = [_histogram(w, list(group), looks) for _, group in by_log]
    yield from w.plots([*histograms, *log_crossplots(study.wells, study.reservoirs, looks)])


def _histogram(w: FieldWriter, compared: Sequence[Comparison], looks: Looks) -> Plot:
    """In the one bed that most wells have, and that shows those which stand apart."""
    votes = Counter[str]()
    for one in compared:
        votes.update(dict.fromkeys(one.formations, len(compared) if one.stands_apart else 1))
    [(bed, _)] = votes.most_common(1)
    in_bed = [one.only_in(bed) for one in compared if bed in one.formations]
    return histogram(in_bed, w.study.key_well, looks, w.text.zone(bed))


def _table(w: FieldWriter) -> Iterator[Table]:
    listed = {well.id for well in w.listed}
    apart = (x for x in w.study.comparisons if x.stands_apart and x.well.id in listed)
    rows = [one.only_in(bed) for one in apart for bed in one.formations]

    def column(key: str, values: Sequence[float]) -> Series:
        decimals = (CURVES[one.log].decimals for one in rows)
        cells = [number_cell(*pair) for pair in zip(values, decimals, strict=True)]
        return Series(Column(w.text(f"study.head.{key}"), numeric=True), cells)

    if rows:
        logs = (
            f"{w.text(f'study.head.{x.log}')} ({pretty_unit(CURVES[x.log].unit)})" for x in rows
        )
        series = [
            w.labels("log", logs),
            w.labels("well", (one.well.name for one in rows)),
            w.labels("formation", (w.zones(one.formations) for one in rows)),
            column("median", [one.own[0] for one in rows]),
            column("in_key_well", [one.key[0] for one in rows]),
            column("difference", [one.own[0] - one.key[0] for one in rows]),
        ]
        yield w.table("medians", series)
