"""Rw and the gamma-ray readings of each formation, picked from all the wells."""

import textwrap
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

import numpy as np

from petroreport.engine.own_picks import columns_for_picking, formations_of, own_picks, thinned
from petroreport.inputs.tables.pick_names import unit_key
from petroreport.inputs.well import Array, Well
from petroreport.messages.language import WHOLE_WELL
from petroreport.project.starter.yaml_lines import flow, scalar
from petroreport.steps.base import thresholds as limit
from petroreport.wellfile.first_pass import KEY as FIRST_PASS
from petroreport.wellfile.first_pass import mark_of
from petroreport.wellfile.yamltree import parse_yaml

_FEWEST_WELLS = 2  # one well is no field, and its own picks can follow the depth
# Shale that reads this many times the field's would move the clay volume by a quarter or more.
_OTHER_SCALE = 1.2
_MOST_LISTED = 30
_LINE = 96
_ABOUT_PICKS = (
    "# Picked by formation from all the wells. Rw is in ohm.m at the formation's temperature, from",
    "# the wettest clean rock with a = 1 and m = 2. Change any number that you know better. A well",
    f"# is stamped as a first pass until you change one, or delete its '{FIRST_PASS}' line.",
)


class Evidence(NamedTuple):
    """What one well says of one formation. Each figure may be NaN."""

    well: str
    formation: str
    top: float
    clean: float
    clay: float
    rwa: float
    rw: float  # as the well's own first pass has it, from any rock nearby

    @property
    def is_wet(self) -> bool:
        return self.rwa < limit.WET_RWA * self.rw


class FormationPick(NamedTuple):
    names: Sequence[str]  # as the wells spell it, the commonest first
    settings: Mapping[str, Mapping[str, float]]  # by step
    evidence: Sequence[str]


def evidence_of(well: Well) -> list[Evidence]:
    well = thinned(well)
    columns = columns_for_picking(well)
    picks, found = own_picks(well, columns), []
    for name, rows in formations_of(well).items():
        if rows.any() and name != WHOLE_WELL:
            rw = _median(columns["RW"][rows])
            found.append(Evidence(well.id, name, well.data.depth[rows][0], *picks[name], rw))
    return found


def _median(values: Sequence[float] | Array) -> float:
    known = np.compress(np.isfinite(values), values)
    return float(np.median(known)) if known.size else np.nan


def pick_for_field(evidence: Sequence[Evidence], doubts: list[str]) -> list[FormationPick]:
    """From the top down."""
    by_unit = defaultdict(list)
    for one in evidence:
        by_unit[unit_key(one.formation)].append(one)
    shales = {
        x.formation: _median([y.clay for y in unit]) for unit in by_unit.values() for x in unit
    }
    by_well = defaultdict(list)
    for one in evidence:
        by_well[one.well].append(one)
    apart = {well for well, own in by_well.items() if is_on_another_scale(own, shales)}
    picks = []
    for unit in sorted(by_unit.values(), key=lambda unit: _median([x.top for x in unit])):
        clay, of_clay = _clay([x for x in unit if np.isfinite(x.clay) and x.well not in apart])
        water, of_water = _water(unit, doubts)
        if settings := {step: x for step, x in (("clay", clay), ("water", water)) if x}:
            names = [name for name, _ in Counter(x.formation for x in unit).most_common()]
            picks.append(FormationPick(names, settings, [*of_clay, *of_water]))
    return picks


def shale_scale(own: Sequence[Evidence], shales: Mapping[str, float]) -> float:
    """This well's reading in shale over the field's: in the reservoirs, if it has any.

    It is the quartile that lies further from 1, as the tool may change from one run to the next.
    """
    compared = [x for x in own if shales.get(x.formation, 0) > 0]
    reservoirs = [x for x in compared if np.isfinite(x.rwa)]
    ratios = [x.clay / shales[x.formation] for x in reservoirs or compared if x.clay > 0]
    if not ratios:
        return np.nan
    low, high = np.percentile(ratios, [25, 75], method="nearest")
    return float(high if high > 1 / low else low)


def is_on_another_scale(own: Sequence[Evidence], shales: Mapping[str, float]) -> bool:
    scale = shale_scale(own, shales)
    return scale > _OTHER_SCALE or scale < 1 / _OTHER_SCALE


def shales_in(well: Well) -> dict[str, float]:
    """The readings in shale that a well inherits, by formation."""
    shales = {}
    for zone in well.file.zone_layers:
        if "clay" in zone and "clay" in zone["clay"].entries:
            with suppress(ValueError, TypeError):  # a percentile, or one that follows the depth
                shales[zone["name"]] = float(zone["clay"].entries["clay"].plain())
    return shales


def _clay(logged: Sequence[Evidence]) -> tuple[dict[str, float], list[str]]:
    if len(logged) < _FEWEST_WELLS:
        return {}, []
    clean, clay = _median([x.clean for x in logged]), _median([x.clay for x in logged])
    each = [f"{x.well}: {x.clean:.0f} to {x.clay:.0f}" for x in logged]
    line = f"Gamma ray, the medians of {len(logged)} wells. {_listed(each)}."
    return {"clean": float(round(clean)), "clay": float(round(clay))}, [line]


def _water(unit: Sequence[Evidence], doubts: list[str]) -> tuple[dict[str, float], list[str]]:
    """Hydrocarbon can only raise Rwa, so wells that read far above the wettest do not count."""
    seen = sorted((x for x in unit if np.isfinite(x.rwa + x.rw)), key=lambda x: x.rwa)
    if len(seen) < _FEWEST_WELLS:
        return {}, []
    name, wet = unit[0].formation, [x for x in seen if x.is_wet]
    if not wet:
        rw = _median([x.rw for x in seen])
        doubts.append(f"No well shows water in {name}. Its Rw is that of the rock nearby.")
        each = [f"{x.well}: {x.rw:.2g}" for x in seen]
        line = (
            f"Caution: no well shows water here. Rw is the median of rock nearby. {_listed(each)}."
        )
        return {"rw": _rounded(rw)}, [line]
    lower_quartile = np.percentile([x.rwa for x in wet], 25)
    wet = [x for x in wet if x.rwa < limit.WET_RWA * lower_quartile]
    rw = _median([x.rwa for x in wet])
    lines = [f"Rw, the median of the wells with water. {_readings(wet)}."]
    if higher := [x for x in seen if x not in wet]:
        lines.append(f"Not counted, as hydrocarbon may raise them. {_readings(higher)}.")
    if saltier := [x for x in seen if x.rwa < rw / limit.WET_RWA]:
        wells = ", ".join(f"{x.well} ({x.rwa:.2g})" for x in saltier)
        doubts.append(f"Rw in {name} is {rw:.2g} ohm.m, but the logs show far less in {wells}.")
    return {"rw": _rounded(rw)}, lines


def _rounded(rw: float) -> float:
    return float(f"{rw:.2g}")


def _readings(wells: Sequence[Evidence]) -> str:
    return _listed([f"{x.well}: {x.rwa:.2g}" for x in wells])


def _listed(readings: Sequence[str]) -> str:
    """Each is kept on one line, by spaces that `zone_lines` puts back."""
    shown = [reading.replace(" ", "\0") for reading in readings[:_MOST_LISTED]]
    more = len(readings) - len(shown)
    return "; ".join([*shown, f"and {more} more"] if more else shown)


def zone_lines(picks: Sequence[FormationPick]) -> Iterator[str]:
    yield ""
    if not picks:
        yield "# No formation is logged in two wells, so each well has its own picks."
        return
    yield from _ABOUT_PICKS
    yield "zones:"
    for pick in picks:
        steps = {step: f"{step}: {flow(values)}" for step, values in pick.settings.items()}
        marks = {x: mark_of(parse_yaml(line, Path()).entries[x]) for x, line in steps.items()}
        yield f"  - name: {scalar(pick.names[0])}"
        for sentence in pick.evidence:
            lines = textwrap.wrap(sentence, _LINE - len("    # "), break_on_hyphens=False)
            yield from ("    # " + line.replace("\0", " ") for line in lines)
        yield from (f"    {line}" for line in steps.values())
        yield f"    {FIRST_PASS}: {flow(marks)}"
