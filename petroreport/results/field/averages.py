"""Formations across wells, in vertical thickness."""

import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from petroreport.results.field.wells import FieldWell, Mean, Penetration, meetings

THICKNESSES = ("GROSS", "JUDGED", "NET", "PAY", "HCPT")
PROPERTIES = ("NTG", "VCL", "PHIE", "SW", "PHIE_PAY", "SW_PAY", "PERM_GEOM")
# These turn one thickness into another, so they are of the same rock as the thicknesses.
_WITH_THICKNESSES = ("NTG", "PHIE_PAY", "SW_PAY")
_FEW_FORMATIONS = 6  # so many are all reported alike
_MINOR_SHARE = 0.02  # of the main formation's hydrocarbon; less does not make a reservoir


def pooled(means: Iterable[Mean | None]) -> float:
    known = [mean for mean in means if mean and mean.weight > 0]
    weight = sum(mean.weight for mean in known)
    return sum(mean.value * mean.weight for mean in known) / weight if known else np.nan


def figures_of(penetrations: Sequence[Penetration]) -> dict[str, float]:
    """Thicknesses added, and properties as of one long sample of the rock."""

    def added(name: str) -> float:
        values = (one.thickness.get(name, np.nan) for one in penetrations)
        known = [value for value in values if math.isfinite(value)]
        return float(sum(known)) if known else np.nan

    found = {name: added(name) for name in THICKNESSES}
    found["NTG"] = found["NET"] / found["JUDGED"] if found["JUDGED"] else np.nan
    for name in ("VCL", "PHIE", "SW", "PHIE_PAY", "SW_PAY", "LOG_PERM"):
        found[name] = pooled(one.means.get(name) for one in penetrations)
    found["PERM_GEOM"] = 10 ** found.pop("LOG_PERM")
    return found


class Spread(NamedTuple):
    mean: float
    low: float
    high: float


class Formation(NamedTuple):
    name: str
    wells: int
    penetrations: int
    is_partial: bool  # no well logs it whole, so its thicknesses are lower limits
    figures: dict[str, Spread]
    measuring: int  # the wells that its thicknesses, N/G and properties of the pay are means of
    with_net: int  # those that its other properties are means of
    with_pay: int


def measurements(wells: Sequence[FieldWell], name: str) -> list[tuple[FieldWell, Penetration]]:
    """The penetrations that a formation's thicknesses are means of, all of the same rock.

    They are those that were logged whole and have their pay worked out, as far as there are any.
    """
    met = list(meetings(wells, name))
    met = [(well, one) for well, one in met if not one.is_partial] or met
    return [(well, one) for well, one in met if one.has_pay is not None] or met


def formation_summary(wells: Sequence[FieldWell], name: str) -> Formation:
    """A well that meets a formation twice has sampled more of its rock, but has not made it
    thicker. So properties are pooled and range by well, and thicknesses go by penetration."""
    by_well = [found for well in wells if (found := well.within(name))]
    every = [one for found in by_well for one in found]
    measured = measurements(wells, name)
    together, each = figures_of(every), [figures_of(found) for found in by_well]
    of_thicknesses = figures_of([one for _, one in measured])
    together |= {key: of_thicknesses[key] for key in _WITH_THICKNESSES}
    figures = {key: _spread([x[key] for x in each], together[key]) for key in PROPERTIES}
    for key in THICKNESSES:
        figures[key] = _spread([one.thickness.get(key, np.nan) for _, one in measured])
    return Formation(
        name,
        wells=len(by_well),
        penetrations=len(every),
        is_partial=all(one.is_partial for one in every),
        figures=figures,
        measuring=len({well.id for well, _ in measured}),
        with_net=sum(bool(np.isfinite(x["PHIE"])) for x in each),
        with_pay=sum(any(one.has_pay for one in found) for found in by_well),
    )


def _spread(values: Sequence[float], mean: float | None = None) -> Spread:
    if not (known := [value for value in values if math.isfinite(value)]):
        return Spread(np.nan, np.nan, np.nan)
    return Spread(float(np.mean(known)) if mean is None else mean, min(known), max(known))


def main_formation(wells: Sequence[FieldWell], names: Sequence[str]) -> str:
    """Of those in several wells, the one with most hydrocarbon; or else most net, or most wells."""

    def merit(name: str) -> tuple[float, ...]:
        by_well = [found for well in wells if (found := well.within(name))]
        sums = figures_of([one for found in by_well for one in found])
        return len(by_well) > 1, *np.nan_to_num([sums["HCPT"], sums["NET"]]), len(by_well)

    return max(names, key=merit)


def reservoirs_among(wells: Sequence[FieldWell], names: Sequence[str], main: str) -> list[str]:
    """The main formation, then the others that a report should dwell on, from the top down."""
    others = [name for name in names if name != main]
    if len(names) <= _FEW_FORMATIONS:
        return [main, *others]

    def hydrocarbon(name: str) -> float:
        return sum(one.thickness["HCPT"] for _, one in meetings(wells, name) if one.has_pay)

    least = _MINOR_SHARE * hydrocarbon(main)
    richest = sorted(others, key=hydrocarbon, reverse=True)[: _FEW_FORMATIONS - 1]
    return [main, *(name for name in others if name in richest and hydrocarbon(name) > least)]
