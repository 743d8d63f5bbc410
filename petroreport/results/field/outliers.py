"""The wells whose results in a formation stand apart from the others', and the likely reasons."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from petroreport.inputs.well import Array, Mask
from petroreport.quantities.units import METRES_PER
from petroreport.results.field.averages import figures_of
from petroreport.results.field.parameters import compare_parameters
from petroreport.results.field.study import Study
from petroreport.results.field.wells import FieldWell, Setting

FEWEST_WELLS = 5  # among fewer, no spread is known well enough for one to fall outside it
_DEVIATIONS = 3.0  # robust standard deviations from the median of the wells
_PER_MEDIAN_DEVIATION = 1.4826  # standard deviations, in a normal distribution
# By figure: the least difference that matters, and the steps and logs that it rests on.
_FIGURES = {
    "NTG": (0.2, ("clay", "porosity", "cutoffs"), ("GR", "RHOB", "NPHI", "DT")),
    "PHIE": (0.04, ("clay", "porosity"), ("GR", "RHOB", "NPHI", "DT")),
    "SW_PAY": (0.12, ("water", "saturation", "porosity"), ("RT", "RDEEP", "RHOB", "NPHI", "DT")),
}
_GROSS_RATIO = 1.6  # the least that matters in a thickness
_MUCH = 0.2  # the share of a formation in bad hole, or of the clay's scale, that explains anything
_MORE_CLAY = 0.05
_COMPACTING = 150.0  # metres of burial
_NEAR_WATER = 15.0  # metres of pay, all of which may lie in the transition zone


class Reason(NamedTuple):
    code: str
    logs: Sequence[str] = ()
    settings: Sequence[Setting] = ()
    amount: float = np.nan


class Outlier(NamedTuple):
    well: FieldWell
    figure: str
    value: float
    usual: float  # the median of the wells
    reasons: Sequence[Reason]


def outliers(study: Study) -> list[Outlier]:
    """In the main formation."""
    wells = [well for well in study.wells if well.within(study.zone)]
    figures = [_figures(well, study.zone) for well in wells]
    found = []
    for name in ("GROSS", *_FIGURES):
        values = np.array([own[name] for own in figures])
        if np.isfinite(values).sum() < FEWEST_WELLS:
            continue
        usual = float(np.nanmedian(values))
        for index in np.flatnonzero(_stand_apart(name, values)):
            well, value = wells[index], float(values[index])
            reasons = []  # a thickness follows from the tops alone
            if name != "GROSS":
                of_rock = _of_rock(study, well, name, value > usual, figures[index], figures)
                reasons = [*_of_data(study, well, name), *of_rock]
            found.append(Outlier(well, name, value, usual, reasons))
    return sorted(found, key=lambda one: [well.id for well in wells].index(one.well.id))


def _figures(well: FieldWell, formation: str) -> dict[str, float]:
    met = well.within(formation)
    whole = [one for one in met if not one.is_partial]
    figures = figures_of(met) | {"TOP": met[0].top}
    figures["GROSS"] = max((one.thickness["GROSS"] for one in whole), default=np.nan)
    if not any(one.has_pay for one in met):
        figures["SW_PAY"] = np.nan
    return figures


def _stand_apart(name: str, values: Array) -> Mask:
    if name == "GROSS":
        values, least = np.log(np.where(values > 0, values, np.nan)), np.log(_GROSS_RATIO)
    else:
        least = _FIGURES[name][0]
    away = np.abs(values - np.nanmedian(values))
    return np.asarray(away > max(least, _DEVIATIONS * _PER_MEDIAN_DEVIATION * np.nanmedian(away)))


def _of_data(study: Study, well: FieldWell, figure: str) -> Iterator[Reason]:
    _, steps, logs = _FIGURES[figure]
    met = well.within(study.zone)
    departures = compare_parameters(study.wells, [study.zone])[1]
    own = [x.setting for x in departures if x.usual and well.name in x.wells]
    if settings := [setting for setting in own if setting.path.split(".")[0] in steps]:
        yield Reason("parameters", settings=settings)
    if figure != "SW_PAY" and _reads_off_the_scale(met[0].readings):
        yield Reason("scale")
    made = {log for one in met for log in one.made}
    edited = {
        log
        for change in well.changes
        for one in met
        if change.top < one.along_hole["BASE"] and change.base > one.along_hole["TOP"]
        for log in change.curves
    }
    apart = {x.log for x in study.comparisons if x.well.id == well.id and x.stands_apart}
    for code, among in (("made", made), ("edited", edited - made), ("calibration", apart)):
        if named := [log for log in logs if log in among]:
            yield Reason(code, named)
    gross = sum(one.thickness["GROSS"] for one in met)
    bad_hole = sum(one.thickness.get("BAD_HOLE", 0) for one in met)
    if bad_hole > _MUCH * gross:
        yield Reason("bad_hole", amount=bad_hole / gross)
    if any(one.is_partial for one in met):
        yield Reason("partial")


def _reads_off_the_scale(readings: Mapping[str, float]) -> bool:
    """Whether the well's own clean and clay gamma ray both lie to one side of those used."""
    used, own = (
        np.array([readings.get(f"{end}_{whose}", np.nan) for end in ("CLEAN", "CLAY")])
        for whose in ("USED", "OWN")
    )
    least = _MUCH * (used[1] - used[0])
    return bool(np.all(own - used > least) or np.all(used - own > least))


def _of_rock(
    study: Study,
    well: FieldWell,
    figure: str,
    is_high: bool,
    own: dict[str, float],
    every: Sequence[dict[str, float]],
) -> Iterator[Reason]:
    """Only differences that would move the figure the way that it has moved."""

    def beyond_usual(name: str) -> float:
        known = [x[name] for x in every if np.isfinite(x[name])]
        return own[name] - float(np.median(known)) if known else np.nan

    metres = METRES_PER[study.unit]
    is_poorer = is_high if figure == "SW_PAY" else not is_high
    sign = 1 if is_poorer else -1
    if sign * beyond_usual("VCL") > _MORE_CLAY:
        yield Reason("more_clay" if is_poorer else "less_clay")
    if figure != "SW_PAY" and sign * beyond_usual("TOP") * metres > _COMPACTING:
        yield Reason("deeper" if is_poorer else "shallower", amount=abs(beyond_usual("TOP")))
    has_water = any("WUT" in one.fluids for one in well.within(study.zone))
    if figure == "SW_PAY" and is_high and has_water and own["PAY"] * metres < _NEAR_WATER:
        yield Reason("near_water", amount=own["PAY"])
