"""Contacts and fluids on the log, and the depths that bound them in the report."""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from petroreport.messages.language import WHOLE_WELL
from petroreport.plugin import (
    Bar,
    Interpretation,
    Span,
    Table,
    Trace,
    Tracks,
    Writer,
    on_track,
    reported,
)
from petroreport.plugin import palette as ink
from petroreport.quantities.units import METRES_PER
from petroreport.results.interpretation import ZoneResult
from petroreport.results.thickness import runs_of
from petroreport.results.totals import flagged_between, is_measurable
from petroreport.steps.contacts.limits import (
    THINNEST,
    THINNEST_PAY,
    WET,
    Limit,
    datum_of,
    fluid_limits,
    is_mostly_water,
)
from petroreport.steps.contacts.methods import LEVELS, Contacts, below_sea
from petroreport.steps.pressures.methods import pressures_in
from petroreport.views.hydrocarbon import can_tell_oil_from_gas
from petroreport.views.numbers import fixed, percent
from petroreport.views.writer import has_values

_INKS = {"goc": ink.RED, "gwc": ink.PURPLE, "owc": ink.PURPLE, "fwl": ink.INK}
_MOST_LIMITS = 2  # zones whose limits the summary gives; more are left to the table
_MOST_LEVELS = 4  # that a sentence lists; more are left to the table


def _with_contacts(result: Interpretation) -> list[tuple[ZoneResult, Contacts]]:
    return [(zone, x) for zone in result.results if (x := zone.found("contacts", Contacts))]


def crossings(result: Interpretation, name: str) -> list[tuple[float, float]]:
    """Where the hole passes through a contact, in the zones that have it: MD and TVDSS."""
    depth, subsea, found = result.depth, below_sea(result.well.data), []
    for zone, contacts in _with_contacts(result):
        if subsea is not None and (level := contacts.levels.get(name)) is not None:
            under = subsea - level
            rows = np.flatnonzero(np.isfinite(np.diff(under)) & np.diff(under >= 0))
            md = depth[rows] - under[rows] * np.diff(depth)[rows] / np.diff(under)[rows]
            slack = 0.5 * np.diff(depth)[rows]
            inside = (md >= zone.zone.top - slack) & (md <= zone.zone.base + slack)
            found += [(float(x), level) for x in md[inside]]
    return sorted(set(found))


@on_track("saturation", 60)
def _contact_lines(t: Tracks) -> Iterator[Trace]:
    """Each is a curve of two points, from one edge of the track to the other."""
    for name in LEVELS:
        for level in dict.fromkeys(level for _, level in crossings(t.result, name)):
            mds = [md for md, of in crossings(t.result, name) if of == level]
            depth = np.add.outer(mds, [-0.005, 0.005, 0.015]).ravel()
            values = np.tile([1.0, 0.0, np.nan], len(mds))
            label = f"{t.text(f'fluids.short.{name}')} {fixed(level, 1)}"
            yield Trace(name.upper(), label, "", values, 1, 0, _INKS[name], depth=depth)


@on_track("flags", 40)
def _legs(t: Tracks) -> Iterator[Bar]:
    """The gas, oil and water legs that the contacts set apart, whatever the rock."""
    spans: list[Span] = []
    for zone, contacts in _with_contacts(t.result):
        above = contacts.above_water == 1
        legs = [("water", contacts.above_water == 0, ink.BLUE)]
        if contacts.gas is None:
            legs += [("", above, ink.HYDROCARBON)]
        else:
            legs += [("gas", above & (contacts.gas == 1), ink.GAS)]
            legs += [("oil", above & (contacts.gas == 0), ink.OIL)]
        for fluid, flag, colour in legs:
            label = fluid and t.text(f"fluids.name.{fluid}").capitalize()
            spans += [Span(*zone.cells.span(x), label, colour) for x in runs_of(flag, zone.cells)]
    if spans:
        yield Bar(t.text("fluids.flag"), ink.BLUE, tuple(sorted(spans, key=lambda span: span.top)))


@reported("fluids", 5)
def _limits_table(w: Writer) -> Iterator[Table]:
    # Without pay above it, one wet bed in a shale or a tight zone tells nothing of a contact.
    by_name = {zone.zone.name: zone for zone in w.result.results}
    rows = [
        (zone, limits)
        for zone, limits in fluid_limits(w.result).items()
        if limits.keys() - {"WUT"} or (limits and is_mostly_water(by_name[zone]))
    ]
    if not any(limits.keys() - {"WUT"} for _, limits in rows):
        return
    if w.is_horizontal and {name for _, limits in rows for name in limits} == {"ODT"}:
        # Each stretch of a level hole ends in oil only because the next begins there.
        rows = [max(rows, key=lambda row: row[1]["ODT"].level)]
    datum = datum_of(w.result)
    w.terms.add(datum)
    series = [w.words("zone", (w.text.zone(zone) for zone, _ in rows))]
    heads = {name: w.text(f"fluids.limit.{name}") for name in ("GDT", "ODT", "WUT")}
    if not can_tell_oil_from_gas(w.result):
        heads["ODT"] = w.text("fluids.limit.hydrocarbon")
    for name, head in heads.items():
        for kind, key in {datum: "level", "MD": "md"}.items():
            depths = (getattr(x[name], key) if name in x else np.nan for _, x in rows)
            unit = f"{w.unit} {w.text('pressures.md') if kind == 'MD' else kind}"
            series.append(w.numbers(head, unit, depths, 1))
    series = [one for one in series if has_values(one)]
    if len(series) == 2:  # a lone depth says little without the zone's own
        summaries = [by_name[zone].summary for zone, _ in rows]
        series[1:1] = [w.zone_figure(x, (one[x] for one in summaries)) for x in ("TOP", "BASE")]
    values = {"wet": percent(WET, 0), "thinnest": w.length(THINNEST / METRES_PER[w.unit])}
    streaks = w.text("fluids.streaks", thickness=w.length(THINNEST_PAY / METRES_PER[w.unit]))
    notes = [streaks, w.text("fluids.open_below")] if _ends_in_pay(w, rows) else [streaks]
    yield w.table("fluid_limits", series, values, note=" ".join(notes))


def _ends_in_pay(w: Writer, rows: Sequence[tuple[str, Mapping[str, Limit]]]) -> bool:
    last = w.result.depth[w.result.in_zones][-1]
    pay = (x for _, limits in rows for name, x in limits.items() if name != "WUT")
    return any(limit.md >= last for limit in pay)


@reported("summary-contacts", 24)
def _limits_on_the_logs(w: Writer) -> Iterator[str]:
    """The contact lies between them. One that is given, or that pressures find, says more."""
    if w.is_horizontal or _with_contacts(w.result) or pressures_in(w.result):
        return
    datum = datum_of(w.result)
    unit = w.text("pressures.md") if datum == "MD" else datum
    said = []
    for zone, limits in fluid_limits(w.result).items():
        name = "ODT" if "ODT" in limits else "GDT"
        if name in limits and "WUT" in limits:
            key = name if can_tell_oil_from_gas(w.result) else "hydrocarbon"
            down, up = (w.length(limits[end].level) for end in (name, "WUT"))
            depths = {"down": down, "up": f"{up} {unit}"}
            place = w.text("common.the_whole_well") if zone == WHOLE_WELL else zone
            words = w.text(f"fluids.down_to.{key}", zone=place, **depths)
            streaks = flagged_between(w.result, "PAY", limits[name].md, limits["WUT"].md)
            if is_measurable(streaks):
                words += " " + w.text("fluids.streaks_between")
            said.append(words)
    if 0 < len(said) <= _MOST_LIMITS:
        w.terms.add(datum)
        yield from said


@reported("fluids", 6)
def _contacts_table(w: Writer) -> Iterator[Table]:
    rows = [(z, found) for z, found in _with_contacts(w.result) if z.summary["NET"] > 0]
    if not rows:
        return
    w.terms.add("TVDSS")
    series = [w.words("zone", (w.text.zone(zone.zone.name) for zone, _ in rows))]
    for name in LEVELS:
        levels = (found.levels.get(name, np.nan) for _, found in rows)
        series.append(w.numbers(w.text(f"param.{name}"), f"{w.unit} TVDSS", levels, 1))
    for name in map(w.thickness, ("PAY_GAS", "PAY_OIL", "PAY")):
        series.append(w.zone_figure(name, (z.summary.get(name, np.nan) for z, _ in rows)))
    yield w.table("fluid_contacts", [one for one in series if has_values(one)])


@reported("summary-fluids", 25)
def _gas_and_oil(w: Writer) -> Iterator[str]:
    gas, oil, pay = (w.result.total(w.thickness(x)) for x in ("PAY_GAS", "PAY_OIL", "PAY"))
    if is_measurable(gas) and is_measurable(oil):
        key = "fluids.split_partly" if is_measurable(pay - gas - oil) else "fluids.split"
        yield w.text(key, gas=w.length(gas), oil=w.length(oil))


@reported("summary-contacts", 25)
def _given_levels(w: Writer) -> Iterator[str]:
    """A contact that has several depths is given with the zones of each."""
    said = []
    for name in LEVELS:
        zones_at: dict[float, list[str]] = {}
        for zone, contacts in _with_contacts(w.result):
            if name in contacts.levels:
                zones_at.setdefault(contacts.levels[name], []).append(zone.zone.name)
        for level, zones in sorted(zones_at.items()):
            words = w.text("fluids.at", name=w.text(f"fluids.level.{name}"), depth=w.length(level))
            said.append(f"{words} ({', '.join(zones)})" if len(zones_at) > 1 else words)
    if 0 < len(said) <= _MOST_LEVELS:
        yield w.text("fluids.given", levels=said)
