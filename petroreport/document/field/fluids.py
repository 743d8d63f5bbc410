"""The fluids: their limits in the logs, and their pressures."""

from collections.abc import Iterator, Sequence
from statistics import mode

import numpy as np

from petroreport.document.field.formations import name_in, number_of_repeat
from petroreport.document.field.writer import FieldWriter
from petroreport.document.model import Block, Section
from petroreport.engine.field.gradients import ONE_REGIME, SharedGradient, shared_gradients
from petroreport.figures.field.fluid_columns import fluid_columns
from petroreport.figures.field.panel import below_sea
from petroreport.figures.field.parts import CONTACTS
from petroreport.figures.field.plots import pressure_plot
from petroreport.inputs.well import Array
from petroreport.messages.language import in_sentence
from petroreport.quantities.units import METRES_PER
from petroreport.results.field.deepest import SAME_LEVEL, deepest_pay
from petroreport.results.field.wells import FieldWell, Penetration, cropped, meetings
from petroreport.views.blocks import Paragraph, Table
from petroreport.views.numbers import measure

_LIMITS = ("ODT", "WUT")
_SAME_CONTACT = 0.05  # m or ft; less does not show in print
_ON_WATER = 5.0  # metres from pay down to water, which a transition zone may fill
_BARRIER = 0.5  # metres of rock that is not net between them, in which the contact could hide
_WATER_SHOWN, _LEAST_WATER = 0.25, 50.0  # drawn under the pay: a share of its column, and metres
_FAR_BELOW, _FEW_BEDS = 10.0, 0.1  # metres without pay, and the share of the pay that is under them


def _limits(w: FieldWriter, formation: str, key: str) -> list[tuple[float, str]]:
    met = meetings(w.study.wells, formation)
    return [(one.fluids[key], well.name) for well, one in met if key in one.fluids]


def fluid_sentences(w: FieldWriter) -> Iterator[str]:
    """The main formation's contacts, and its deepest pay against its shallowest water."""
    pay, water = (_limits(w, w.study.zone, key) for key in _LIMITS)
    yield from _contacts_adopted(w)
    if pay:
        is_uncounted = _passes_the_contact(w)
        yield _limit_in_words(w, "deepest_shown" if is_uncounted else "deepest", *max(pay))
        yield from [w.text("study.fluids.below_contact")] if is_uncounted else _stragglers(w)
    if water:
        yield _limit_in_words(w, "shallowest", *min(water))
    if pay and water:
        is_crossed = min(water)[0] < max(pay)[0] - SAME_LEVEL
        yield w.text("study.fluids.crossed" if is_crossed else "study.fluids.between")
        yield from _contacts_seen(w)
    if pay and (deepest := deepest_pay(w.study.wells, w.study.zone))[0] > max(pay)[0]:
        yield _limit_in_words(w, "thin_below", *deepest)


def _limit_in_words(w: FieldWriter, key: str, depth: float, well: str) -> str:
    place = {"level": w.level(depth), "depth": w.length(depth)}  # a translation may use either
    return w.text(f"study.fluids.{key}", zone=w.text.zone(w.study.zone), well=well, **place)


def _contacts_adopted(w: FieldWriter) -> Iterator[str]:
    met = [one for _, one in meetings(w.study.wells, w.study.zone)]
    for name in CONTACTS:
        if depths := [one.fluids[name] for one in met if name in one.fluids]:
            high, low = w.level(min(depths)), w.level(max(depths))
            if 0 <= min(depths) < max(depths):
                high = w.length(min(depths))
            key = "adopted" if np.ptp(depths) < _SAME_CONTACT else "adopted_by_well"
            contact = in_sentence(w.text(f"study.contact.{name}"))
            yield w.text(f"study.fluids.{key}", contact=contact, high=high, low=low)


def _contacts_seen(w: FieldWriter) -> Iterator[str]:
    """Only a well whose pay rests on water shows where a contact is."""
    widest, barrier = (x / METRES_PER[w.study.unit] for x in (_ON_WATER, _BARRIER))
    seen = [
        (one.fluids["ODT"], well.name)
        for well, one in meetings(w.study.wells, w.study.zone)
        if one.fluids.get("WUT", np.inf) - one.fluids.get("ODT", -np.inf) <= widest
        and _not_net_under_pay(well, one) < barrier
    ]
    if seen:
        wells = w.names(f"{name} ({w.length(depth)})" for depth, name in sorted(seen))
        yield w.text("study.fluids.on_water", wells=wells)


def _not_net_under_pay(well: FieldWell, one: Penetration) -> float:
    """The thickness of it between the deepest pay and the water."""
    edges = (one.strip["DEPTH"] - well.elevation).clip(one.fluids["ODT"], one.fluids["WUT"])
    return float(np.nansum(np.abs(np.diff(edges)) * (1 - np.nan_to_num(one.strip["NET"]))))


def contact_cautions(w: FieldWriter) -> Iterator[str]:
    """Water far above the contact adopted. A free-water level is meant to lie under some."""
    heights = [
        (one.fluids[contact] - one.fluids["WUT"], well.name)
        for well, one in meetings(w.study.wells, w.study.zone)
        for contact in ("OWC", "GWC")
        if {contact, "WUT"} <= one.fluids.keys()
    ]
    if far := [row for row in heights if row[0] > _FAR_BELOW / METRES_PER[w.study.unit]]:
        values = {"wells": w.names(name for _, name in far), "length": w.length(max(far)[0], 0)}
        yield w.text("study.caution.water_over_contact", zone=w.text.zone(w.study.zone), **values)


def _stragglers(w: FieldWriter) -> Iterator[str]:
    """Where the deepest pay is a few thin beds, far below the rest of its well's."""
    met = [row for row in meetings(w.study.wells, w.study.zone) if "ODT" in row[1].fluids]
    well, one = max(met, key=lambda row: row[1].fluids["ODT"])
    edges = one.strip["DEPTH"] - well.elevation
    bins = np.flatnonzero(one.strip["PAY"] > 0)
    if np.any(np.diff(edges) < 0):  # the hole turns upward, so its bins are not in order of depth
        return
    tops, bases = edges[bins], edges[bins + 1]
    pay = one.strip["PAY"][bins] * (bases - tops)
    for last in np.flatnonzero(tops[1:] - bases[:-1] > _FAR_BELOW / METRES_PER[w.study.unit]):
        below = pay[last + 1 :].sum()
        if below < _FEW_BEDS * pay.sum() and bases[last] < one.fluids["ODT"]:
            yield w.text("study.fluids.stragglers", pay=w.length(below), level=w.level(bases[last]))
            return


def _passes_the_contact(w: FieldWriter) -> bool:
    """The limits are those of the logs alone, which a contact does not move."""
    return any(
        one.fluids.get("ODT", -np.inf) > one.fluids.get(contact, np.inf)
        for _, one in meetings(w.study.wells, w.study.zone)
        for contact in ("OWC", "GWC")
    )


def fluids_section(w: FieldWriter) -> Section:
    limits, pressures = w.section("limits", _fluid_limits(w)), w.section("pressures", _pressures(w))
    if pressures.blocks:
        return w.section("fluids", (), limits, pressures)
    return limits


def _fluid_limits(w: FieldWriter) -> Iterator[Block]:
    study, text = w.study, w.text
    drawn = [study.about_the_reservoir(well) for well in w.listed]
    hung = below_sea(drawn, text, study.unit).zeros
    wells = [x for x in drawn if x.id in hung and any("PAY" in p.strip for p in x.penetrations)]
    if not wells:
        return
    wells, left_out = _down_to_the_water(w, wells)
    for picture in fluid_columns(wells, w.paper.text_width, text, study.unit):
        yield w.figure(picture, text("study.fluids.columns"), left_out)
    said = fluid_sentences(w) if w.has_automatic_text and w.volume == 1 else ()
    yield Paragraph(" ".join([text("study.fluids.intro"), *said]))
    names = [study.zone] if w.is_large else study.reservoirs
    if rows := [row for name in names for row in _bounding(w, name)]:
        levels = [_levels(one) for _, one in rows]
        series = [
            w.labels("formation", (text.zone(one.formation) for _, one in rows)),
            w.labels("well", (x.name + number_of_repeat(one) for x, one in rows)),
            w.depths("TOP_SUBSEA", (one.top - well.elevation for well, one in rows)),
            w.depths("BASE_SUBSEA", (one.base - well.elevation for well, one in rows)),
            *(
                w.depths(key, (own.get(key, np.nan) for own in levels))
                for key in ("GDT", "ODT", "HDT", "WUT", *CONTACTS)
                if any(key in own for own in levels)
            ),
        ]
        notes = {
            "at_goc": any(own.get("GDT", np.nan) == own.get("GOC") for own in levels),
            "others": len(names) > 1,
            "above": any(one.top < well.elevation for well, one in rows),
        }
        yield w.table("limits", series, notes=[note for note, applies in notes.items() if applies])
    yield from _pay_by_fluid(w, names)


def _down_to_the_water(w: FieldWriter, wells: list[FieldWell]) -> tuple[list[FieldWell], str]:
    """Without a long water leg, beside which a thin rim could not be seen; and what that omits."""
    met = [(x.elevation, one) for x in wells for one in x.penetrations]
    edges = [one.strip["DEPTH"] - elevation for elevation, one in met]
    bases = [np.fmax(depths[1:], depths[:-1]) for depths in edges]
    pay = np.concatenate(
        [one.strip.get("PAY", 0 * x) for (_, one), x in zip(met, bases, strict=True)]
    )
    if not np.any(pay > 0):
        return wells, ""
    top, depths = np.nanmin(np.concatenate(edges)), np.concatenate(bases)
    marked = [one.fluids[key] for _, one in met for key in ("ODT", *CONTACTS) if key in one.fluids]
    column = np.nanmax([*depths[pay > 0], *marked]) - top
    base = top + column + max(_WATER_SHOWN * column, _LEAST_WATER / METRES_PER[w.study.unit])
    if not np.nanmax(depths) - base > _WATER_SHOWN * (base - top):
        return wells, ""
    drawn = [cropped(well, -np.inf, base + well.elevation) for well in wells]
    said = w.text("study.fluids.cut_off")
    if below := [well for well in drawn if not well.penetrations]:
        said += " " + w.text("study.fluids.wholly_below", wells=w.names(below))
    return [well for well in drawn if well.penetrations], said


def _bounding(w: FieldWriter, formation: str) -> list[tuple[FieldWell, Penetration]]:
    """Outside the main formation, water is of interest only where it is nearest to some pay."""
    rows = [row for row in meetings(w.listed, formation) if row[1].fluids.keys() & {*_LIMITS}]
    if formation == w.study.zone:
        return rows
    if not _limits(w, formation, "ODT"):
        return []
    highest, _ = min(_limits(w, formation, "WUT"), default=(np.nan, ""))
    return [(x, one) for x, one in rows if "ODT" in one.fluids or one.fluids["WUT"] == highest]


def _pay_by_fluid(w: FieldWriter, formations: Sequence[str]) -> Iterator[Table]:
    rows = [
        (fluid, well, one)
        for formation in formations
        for fluid in ("GAS", "OIL")
        for well, one in meetings(w.listed, formation)
        if one.holds(fluid) and f"{fluid}_PAY" in one.thickness
    ]
    if len({fluid for fluid, _, _ in rows}) < 2 or not all(x.is_fluid_given for _, _, x in rows):
        return
    pay, pores, hcpt = (
        np.array([one.thickness[fluid + ending] for fluid, _, one in rows])
        for ending in ("_PAY", "_PORES", "")
    )
    series = [
        w.labels("formation", (w.text.zone(one.formation) for _, _, one in rows)),
        w.labels("fluid", (w.text(f"fluids.name.{fluid.lower()}") for fluid, _, _ in rows)),
        w.labels("well", (name_in(well, one) for _, well, one in rows)),
        w.quantity("PAY", pay),
        w.quantity("PHIE_PAY", pores / pay),
        w.quantity("SW_PAY", 1 - hcpt / pores),
        w.quantity("HCPT", hcpt),
    ]
    yield w.table("by_fluid", series)


def _levels(one: Penetration) -> dict[str, float]:
    """A limit is of gas or of oil only where the analyst has said which the pay holds."""
    levels = dict(one.fluids)
    deepest, gas = levels.pop("ODT", np.nan), levels.pop("GDT", np.nan)
    if not one.is_fluid_given:
        named = {"HDT": deepest}
    else:
        named = {"GDT": gas, "ODT": np.nan if deepest == gas else deepest}
        if deepest > gas > levels.get("GOC", np.inf) - SAME_LEVEL / 2:
            named["GDT"] = levels["GOC"]  # and not the edge of the sample nearest to it
    return levels | {name: depth for name, depth in named.items() if np.isfinite(depth)}


def _pressures(w: FieldWriter) -> Iterator[Block]:
    text, unit = w.text, w.study.unit
    tested = [well for well in (w.listed or w.study.wells) if well.test_count]
    if lacking := [well for well in tested if np.isnan(well.pressures["TVDSS"]).all()]:
        yield Paragraph(text("study.panel.structure_lacks", wells=w.names(lacking)))
    if not (wells := [well for well in tested if np.isfinite(well.pressures["TVDSS"]).any()]):
        return
    name, per_bar = pressure = mode(well.pressure_unit for well in wells)
    shared = shared_gradients(wells, unit) if w.volume == 1 else []
    lines = [_ends(shared, index, unit) for index in range(len(shared))]
    plot = pressure_plot(wells, w.looks(wells), unit, pressure, w.paper.text_width, lines)
    yield from w.plots([plot])
    if shared:
        yield from _shared_gradients(w, shared, name, per_bar)
    elif w.volume == 1 and sum(bool(well.gradients) for well in wells) > 1:
        yield Paragraph(text("study.gradients.none"))
    scale = per_bar * METRES_PER[unit]
    if rows := [(well, row) for well in wells for row in well.gradients if w.listed]:
        series = [
            w.labels("well", (well.name for well, _ in rows)),
            w.labels(
                "fluid", (text(f"fluids.name.{row['FLUID'] or 'unknown'}") for _, row in rows)
            ),
            *(w.depths(f"{x}_SUBSEA", (row[x] for _, row in rows)) for x in ("TOP", "BASE")),
            w.numbers("tests", "", (row["POINTS"] for _, row in rows), 0),
            w.numbers(
                "gradient", f"{name}/{unit}", (scale * x["GRADIENT_BAR_M"] for _, x in rows), None
            ),
            w.numbers("density", "g/cm3", (row["DENSITY"] for _, row in rows), 3),
            w.numbers("error", "g/cm3", (row["DENSITY_ERROR"] for _, row in rows), 3),
            w.depths("crossing", (row["CONTACT_TVDSS"] for _, row in rows)),
        ]
        yield w.table("gradients", series)


def _ends(shared: Sequence[SharedGradient], index: int, unit: str) -> tuple[Array, Array]:
    """Pressures and depths of a line that runs through its tests, and on to its contacts."""
    contacts = [one.contact for one in shared[max(index - 1, 0) : index + 1]]
    metres = np.r_[shared[index].line.depths, contacts]
    ends = np.array([np.nanmin(metres), np.nanmax(metres)])
    return shared[index].line.at(ends), ends / METRES_PER[unit]


def _shared_gradients(
    w: FieldWriter, shared: Sequence[SharedGradient], pressure: str, per_bar: float
) -> Iterator[Block]:
    text, unit, metres = w.text, w.study.unit, METRES_PER[w.study.unit]
    lines = [one.line for one in shared]
    datums = [round(float(line.depths.mean()) / metres) for line in lines]
    at_datums = (x.at(depth * metres) for x, depth in zip(lines, datums, strict=True))
    series = [
        w.labels("fluid", (text(f"fluids.name.{one.fluid}") for one in shared)),
        w.labels("wells", (w.names(one.wells) for one in shared)),
        w.numbers("tests", "", (line.rows.size for line in lines), 0),
        w.numbers(
            "gradient", f"{pressure}/{unit}", (per_bar * metres * x.slope for x in lines), None
        ),
        w.numbers("density", "g/cm3", (line.density for line in lines), 3),
        w.numbers("error", "g/cm3", (line.density_error for line in lines), 3),
        w.numbers("pressure", pressure, (per_bar * bar for bar in at_datums), 1),
        w.numbers("at_depth", unit, datums, 0),
        w.depths("crossing", (one.contact / metres for one in shared)),
    ]
    yield w.table("shared_gradients", series)
    if apart := [name for one in shared for name in one.apart]:
        said = [text("study.gradients.apart", wells=w.names(apart))]
        offsets = (pair for one in shared for pair in zip(one.apart, one.offsets, strict=True))
        well, bar = max(offsets, key=lambda pair: abs(pair[1]))
        if abs(bar) > ONE_REGIME:
            key = "study.gradients.higher" if bar > 0 else "study.gradients.lower"
            said.append(text(key, well=well, size=measure(abs(bar) * per_bar, pressure, 1)))
        yield Paragraph(" ".join(said))
