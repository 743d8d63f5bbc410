"""Oil and gas in place: what they are counted from, their range, and what drives it."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from petroreport.document.field.writer import FieldWriter, capitalised
from petroreport.document.model import Block, Section
from petroreport.engine.distributions import Distribution
from petroreport.engine.field.in_place import InPlace, dry_in_the_leg
from petroreport.equations.fluids import CUBIC_FEET_PER_CUBIC_METRE
from petroreport.equations.production import CUBIC_METRES_PER_BARREL
from petroreport.inputs.well import Array
from petroreport.quantities.units import AREA, METRES_PER, ROCK_VOLUME
from petroreport.results.field.wells import FLUIDS, Uncertain, meetings
from petroreport.views import palette as ink
from petroreport.views.blocks import Equations, Markdown, Paragraph, Table
from petroreport.views.numbers import percent, plain, share_of, significant
from petroreport.views.plots import Axis, Bars, Key, Layer, Plot, covering, rules
from petroreport.views.writer import Series

_RANKS = {"P90": 10, "P50": 50, "P10": 90}  # P90 is the low one: nine runs in ten exceed it
_PER_CUBIC_METRE = {
    "m3": 1.0,
    "bbl": 1 / CUBIC_METRES_PER_BARREL,
    "scf": CUBIC_FEET_PER_CUBIC_METRE,
}
_SCALES = {"billions": 1e9, "millions": 1e6, "thousands": 1e3}
_WORTH_SAYING = 0.01  # the share of the hydrocarbon
_MOST_BARS, _MOST_TORNADOES, _LONGEST_LABEL = 9, 4, 28
_EQUATIONS = {
    "area": r"V = \dfrac{A}{B}\;\overline{HCPT}",
    "grv": r"V = \dfrac{GRV}{B}\;\dfrac{\sum HCPT}{\sum h_{gross}}",
}


class VolumeUnit(NamedTuple):
    words: str
    per_cubic_metre: float


def volume_unit(w: FieldWriter, fluid: str) -> VolumeUnit:
    """One for all the volumes of a fluid. Those who log in feet count barrels and cubic feet."""
    unit = "m3" if w.study.unit == "m" else {"OIL": "bbl", "GAS": "scf"}[fluid]
    total = sum(one.best for one in w.in_place if one.fluid == fluid) * _PER_CUBIC_METRE[unit]
    scale = next((name for name, size in _SCALES.items() if total >= size), "thousands")
    words = w.text(f"study.in_place.{scale}", unit=w.text(f"volume.{unit}"))
    return VolumeUnit(words, _PER_CUBIC_METRE[unit] / _SCALES[scale])


def _by_fluid(w: FieldWriter) -> dict[str, list[InPlace]]:
    groups = {fluid: [one for one in w.in_place if one.fluid == fluid] for fluid in FLUIDS}
    return {fluid: group for fluid, group in groups.items() if group}


def _ranks(estimates: Sequence[InPlace]) -> Array:
    totals = np.sum([one.runs for one in estimates], axis=0)
    return np.asarray(np.percentile(totals, list(_RANKS.values())))


def in_place_sentences(w: FieldWriter) -> Iterator[str]:
    for fluid, estimates in _by_fluid(w).items():
        unit = volume_unit(w, fluid)
        low, middle, high = (significant(x * unit.per_cubic_metre) for x in _ranks(estimates))
        found = w.text(f"study.in_place.{fluid}", names=w.zones(x.formation for x in estimates))
        key = "one_value" if low == high else "with_range"
        values = {"low": low, "middle": middle, "high": high, "unit": unit.words}
        yield w.text(f"study.in_place.{key}", what=found, **values)
    yield from _uncounted(w)
    yield from _dry_wells_left_out(w)


def _dry_wells_left_out(w: FieldWriter) -> Iterator[str]:
    for one in w.in_place:
        if dry := dry_in_the_leg(w.study, one):
            yield w.text("study.in_place.dry_left_out", name=_name(w, one), wells=w.names(dry))


def _uncounted(w: FieldWriter) -> Iterator[str]:
    """Of the formations that have a volume of one fluid, but hold the other as well."""
    for formation, typed in w.study.volumes.items():
        sums = [one.thickness for _, one in meetings(w.study.wells, formation) if one.has_pay]
        for fluid in (fluid for fluid in FLUIDS if fluid.lower() not in typed):
            own, every = (sum(x[key] for x in sums) for key in (fluid, "HCPT"))
            if own > _WORTH_SAYING * every:
                values = {"share": share_of(own, every), "zone": w.text.zone(formation)}
                yield w.text(f"study.in_place.uncounted_{fluid}", **values)


def in_place_section(w: FieldWriter) -> Section:
    return w.section("in_place", _blocks(w) if w.in_place else ())


def _blocks(w: FieldWriter) -> Iterator[Block]:
    text, estimates = w.text, w.in_place
    sizes = list(dict.fromkeys(one.size_key for one in estimates))
    said = [text(f"study.in_place.by_{key}") for key in sizes]
    yield Paragraph(" ".join([*said, text("study.in_place.factor")]), leads_on=True)
    yield Equations([_EQUATIONS[key] for key in sizes])
    yield _inputs(w)
    yield from _sources(w)
    yield Paragraph(" ".join(_about_the_range(w)))
    yield from _uncertain_parameters(w)
    for fluid, of_fluid in _by_fluid(w).items():
        yield _volumes(w, fluid, of_fluid)
    largest = sorted(estimates, key=lambda one: -one.size.centre * one.richness)
    drawn = [one for one in largest if one.swings][:_MOST_TORNADOES]
    yield from w.plots([_tornado(w, one, 86.0 if len(drawn) > 1 else 130.0) for one in drawn])


def _about_the_range(w: FieldWriter) -> Iterator[str]:
    def named(estimates: Sequence[InPlace]) -> list[str]:
        return [_name(w, one) for one in estimates]

    yield w.text("study.in_place.range")
    if not any(one.has_parameter_ranges for one in w.in_place):
        yield w.text("study.in_place.no_parameters")
    if any(one.size_key == "grv" and _has_moving_contact(one) for one in w.in_place):
        yield w.text("study.in_place.moving_contact")
    if not any(one.size_key in one.swings for one in w.in_place):
        yield w.text("study.in_place.no_size")
    if lone := [one for one in w.in_place if len(one.wells) == 1]:
        yield w.text("study.in_place.one_well", names=named(lone))
    if not w.has_automatic_text:  # otherwise the summary says it
        yield from _dry_wells_left_out(w)
    if partial := [one for one in w.in_place if one.is_partial and one.size_key == "area"]:
        yield w.text("study.in_place.partial", names=named(partial))
    if any(not x.is_fluid_given for one in w.in_place for x in one.penetrations):
        yield w.text("study.in_place.by_crossover")


def _has_moving_contact(one: InPlace) -> bool:
    is_drawn = any(path.startswith("contacts.") for path in one.swings)
    leg = f"{one.fluid}_LEG"
    return is_drawn or any(
        not np.isclose(case.get(leg, x.thickness[leg]), x.thickness[leg])
        for x in one.penetrations
        for case in x.cases.values()
    )


def _sources(w: FieldWriter) -> Iterator[Markdown]:
    for one in w.in_place:
        if source := w.study.volumes[one.formation][one.fluid.lower()].get("source"):
            yield Markdown(w.text.prose(source), f"{capitalised(_name(w, one))}.")


def _uncertain_parameters(w: FieldWriter) -> Iterator[Table]:
    """A distribution is listed with its wells, unless all that count have it."""
    counted = {well.name: well for one in w.in_place for well in one.wells}
    formations = {one.formation for one in w.in_place}
    users: dict[tuple[str, ...], list[str]] = {}
    notes: list[str] = []
    for name, well in counted.items():
        zones = [one.zone for one in well.penetrations if one.formation in formations]
        for one in well.uncertain:
            for is_own in {zone in one.own_zones for zone in zones}:
                ends = _spread_about_own(one) if is_own else _ends(one)
                row = w.text.prose(one.name), w.text.prose(one.law), *ends
                users.setdefault(row, []).append(name)
                notes = ["own"] if is_own else notes
    if rows := sorted(users):
        some = [w.names(users[row]) if len(users[row]) < len(counted) else "" for row in rows]
        heads = ("parameter", "distribution", "low_value", "high_value")
        series = [w.labels(head, (row[i] for row in rows)) for i, head in enumerate(heads)]
        yield w.table("uncertain", [*series, w.labels("only_in", some)], notes=notes)


def _ends(one: Uncertain) -> list[str]:
    return [f"{plain(end, _digits_to_part(*one.ends))} {one.unit}".strip() for end in one.ends]


def _spread_about_own(one: Uncertain) -> list[str]:
    if one.is_factor:
        return [f"× {plain(end / one.centre, 3)}" for end in one.ends]
    changes = (end - one.centre for end in one.ends)
    return [f"{'+' if x > 0 else ''}{plain(x, 2)} {one.unit}".strip() for x in changes]


def _digits_to_part(low: float, high: float) -> int:
    """Enough to show two figures of their difference: 1544.5 and 1548, or 0.031 and 0.052."""
    if not 0 < abs(high - low) < np.inf:
        return 3
    return 2 + int(np.ceil(np.log10(max(abs(low), abs(high)) / abs(high - low))))


def _name(w: FieldWriter, one: InPlace) -> str:
    return w.text(f"study.in_place.of_{one.fluid}", zone=w.text.zone(one.formation))


def _inputs(w: FieldWriter) -> Table:
    text, rows = w.text, w.in_place

    def richness(one: InPlace) -> str:
        if one.size_key == "grv":
            return percent(one.richness)
        return w.length(one.richness / METRES_PER[w.study.unit], 2)

    series = [
        w.labels("formation", (text.zone(one.formation) for one in rows)),
        w.labels("fluid", (text(f"fluids.name.{one.fluid.lower()}") for one in rows)),
        *(
            w.labels(key, (_size(w, x) if x.size_key == key else "" for x in rows))
            for key in _EQUATIONS
        ),
        w.labels("volume_factor", (_with_range(one.factor, 1) for one in rows)),
        w.labels("richness", map(richness, rows)),
        w.numbers("wells", "", (len(one.wells) for one in rows), 0),
    ]
    return w.table("in_place_inputs", series)


def _size(w: FieldWriter, one: InPlace) -> str:
    if one.size_key == "area":
        unit, quantity = "km2" if w.study.unit == "m" else "acre", AREA
    else:
        unit, quantity = "hm3" if w.study.unit == "m" else "acreft", ROCK_VOLUME
    number = _with_range(one.size, quantity.spellings[unit].factor)
    return w.text(f"study.in_place.{unit}", number=number)


def _with_range(law: Distribution, unit: float) -> str:
    low, high = (plain(float(f"{x / unit:.3g}")) for x in law.quantiles(np.array([0.1, 0.9])))
    centre = plain(law.centre / unit, 4)
    return centre if low == high else f"{centre} ({low}–{high})"


def _volumes(w: FieldWriter, fluid: str, estimates: Sequence[InPlace]) -> Table:
    unit = volume_unit(w, fluid)
    rows = {w.text.zone(one.formation): [one] for one in estimates}
    if len(rows) > 1:
        rows[w.text("study.in_place.total")] = list(estimates)
    figures = np.array([[sum(x.best for x in row), *_ranks(row)] for row in rows.values()])
    columns: list[Series] = [
        w.numbers(key, "", values * unit.per_cubic_metre, None)
        for key, values in zip(("best", *_RANKS), figures.T, strict=True)
    ]
    notes = ["total"] if len(rows) > 1 else []
    series = [w.labels("formation", rows), *columns]
    what = w.text(f"study.in_place.title_{fluid}")
    return w.table("in_place", series, notes=notes, what=what, unit=unit.words)


def _tornado(w: FieldWriter, one: InPlace, width: float) -> Plot:
    text, unit = w.text, volume_unit(w, one.fluid)
    widest = sorted(one.swings, key=lambda key: -np.ptp(one.swings[key]))[:_MOST_BARS]
    labels = (
        text.parameter(x.split(".")) if "." in x else text(f"study.swing.{x}") for x in widest
    )
    names = [x if len(x) <= _LONGEST_LABEL else f"{x[: _LONGEST_LABEL - 1]}…" for x in labels]
    best = one.best * unit.per_cubic_metre
    ends = np.transpose([one.swings[key] for key in widest]) * unit.per_cubic_metre
    x = Axis(capitalised(unit.words), covering(np.array([best]), *ends))
    y = Axis("", (max(len(widest), 3) - 0.4, -0.6), names=names)
    key = [(text("chart.low_value"), ink.BLUE, "s"), (text("chart.high_value"), ink.MOVED, "s")]
    bars = (Bars(best, end - best, colour) for end, (_, colour, _) in zip(ends, key, strict=True))
    layers: list[Layer] = [*bars, *rules([best], y, style="-"), Key(key)]
    return Plot("field_tornado", x, y, layers, {"name": _name(w, one)}, (width, 56.0))
