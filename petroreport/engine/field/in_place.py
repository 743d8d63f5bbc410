"""Oil and gas in place by formation, with their range.

    V = A * mean(HCPT) / B        or        V = GRV * sum(HCPT) / sum(gross rock of the leg) / B

The range multiplies four independent things: the size, the volume factor, the wells' own Monte
Carlo, and how well so few wells fix the mean.
"""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from petroreport.engine.distributions import Distribution, typed_distribution
from petroreport.inputs.well import Array
from petroreport.messages.errors import Problems, refuse
from petroreport.quantities import units
from petroreport.results.field.study import Study
from petroreport.results.field.wells import SHARES, FieldWell, Penetration
from petroreport.steps.base.shared import VOLUME_FACTOR
from petroreport.wellfile.fields import Entries, Number

RUNS = 10_000
_EVENLY = (np.arange(RUNS) + 0.5) / RUNS
_ENDS = np.array([0.1, 0.9])
_LEAST_LEG = 3.0  # metres; less may be all transition zone, and says nothing of the accumulation
KINDS = {
    "area": Number(units.AREA, 1, 1e11, needs_unit=True),
    "grv": Number(units.ROCK_VOLUME, 1, 1e14, needs_unit=True),
    "bo": VOLUME_FACTOR,
    "bg": Number(units.GAS_VOLUME_FACTOR, 0.0015, 1),
}

Sample = Sequence[tuple[FieldWell, Sequence[Penetration]]]


class InPlace(NamedTuple):
    """Volumes are in cubic metres at standard conditions."""

    formation: str
    fluid: str  # OIL or GAS
    size_key: str  # area or grv
    size: Distribution  # m2 or m3
    factor: Distribution  # Bo or Bg
    wells: Sequence[FieldWell]  # those that measure it
    penetrations: Sequence[Penetration]
    richness: float  # hydrocarbon pore volume to a unit of size: metres, or a fraction
    best: float  # with everything at its central value
    runs: Array
    # The volume with one thing at its 10th and at its 90th percentile: `area`, `grv`, `bo`, `bg`,
    # `wells`, or the path of a parameter.
    swings: Mapping[str, Array]
    has_parameter_ranges: bool
    cases: Mapping[str, float]

    @property
    def is_partial(self) -> bool:
        return all(one.may_lack_pay for one in self.penetrations)


def volumes_in_place(study: Study) -> list[InPlace]:
    problems, found = Problems(), []
    # An error in a parameter is the same in every well and formation, so they share its draws.
    generator = np.random.default_rng(0)
    of_parameters = generator.permutation(_EVENLY)
    for formation, by_fluid in study.volumes.items():
        for fluid, typed in by_fluid.items():
            shares = [of_parameters, *(generator.permutation(_EVENLY) for _ in range(3))]
            with problems.collect():
                found.append(_estimate(study, formation, fluid.upper(), typed, shares))
    problems.raise_any()
    return found


def typed_inputs(formation: str, fluid: str, typed: Entries) -> dict[str, Distribution]:
    """The size and then the volume factor, by their keys."""
    name = f"volumes.{formation}.{fluid.lower()}"
    sizes = [key for key in ("area", "grv") if key in typed]
    if len(sizes) != 1:
        raise refuse(typed.where, "area_or_rock_volume", name=name)
    keys = sizes[0], "bo" if fluid.upper() == "OIL" else "bg"
    return {key: typed_distribution(f"{name}.{key}", typed[key], KINDS[key]) for key in keys}


def _estimate(
    study: Study, formation: str, fluid: str, typed: Entries, shares: Sequence[Array]
) -> InPlace:
    inputs = typed_inputs(formation, fluid, typed)
    keys, (size, factor) = list(inputs), inputs.values()
    sample = _sample(study, formation, fluid, needs_whole=keys[0] == "area")
    if not sample:
        name = f"volumes.{formation}.{fluid.lower()}"
        raise refuse(typed.where, "fluid_not_in_formation", name=name, formation=formation)

    def per_well(key: str) -> Array:
        lengths = [np.mean([one.thickness[key] for one in met]) for _, met in sample]
        return np.array(lengths) * units.METRES_PER[study.unit]

    columns = per_well(fluid)
    rock = per_well(f"{fluid}_LEG") if keys[0] == "grv" else np.ones(len(sample))
    richness = float(columns.sum() / rock.sum())
    best = size.centre * richness / factor.centre
    of_mean = Distribution("lognormal", (1.0, _error_of_ratio(columns, rock)))

    def drawn(key: str, law: Distribution, at: Array) -> Array:
        return law.quantiles(at).clip(KINDS[key].low, KINDS[key].high) / law.centre

    runs = best * np.interp(shares[0], SHARES, _parameter_range(sample, fluid))
    runs *= of_mean.quantiles(shares[1])
    runs *= drawn(keys[0], size, shares[2]) / drawn(keys[1], factor, shares[3])
    swings = {
        keys[0]: drawn(keys[0], size, _ENDS),
        keys[1]: 1 / drawn(keys[1], factor, _ENDS),
        "wells": of_mean.quantiles(_ENDS),
        **dict(_parameter_swings(sample, fluid)),
    }
    return InPlace(
        formation,
        fluid,
        keys[0],
        size,
        factor,
        wells=[well for well, _ in sample],
        penetrations=[one for _, met in sample for one in met],
        richness=richness,
        best=best,
        runs=runs,
        swings={key: best * ends for key, ends in swings.items() if not np.allclose(ends, 1)},
        has_parameter_ranges=any(fluid in one.ranges for _, met in sample for one in met),
        cases={case: best * share for case, share in _case_shares(sample, fluid)},
    )


def _sample(study: Study, formation: str, fluid: str, needs_whole: bool) -> Sample:
    """The wells with pay of this fluid: the others are taken to lie outside its area."""
    found = [(x, [one for one in x.within(formation) if one.holds(fluid)]) for x in study.wells]
    whole = [(well, [one for one in met if not one.may_lack_pay]) for well, met in found]
    if needs_whole and any(met for _, met in whole):
        found = whole
    return [(well, met) for well, met in found if met]


def dry_in_the_leg(study: Study, estimate: InPlace) -> list[FieldWell]:
    """Wells without pay where the contacts put this fluid. Only a map tells if they are inside."""
    least = _LEAST_LEG / units.METRES_PER[study.unit]
    dry = []
    for well in study.wells:
        met = well.within(estimate.formation)
        is_dry = all(one.has_pay is False for one in met)
        if is_dry and any(_leg_met(well, one, estimate.fluid) > least for one in met):
            dry.append(well)
    return dry


def _leg_met(well: FieldWell, one: Penetration, fluid: str) -> float:
    """The thickness between the contacts of a fluid. Negative or NaN if there is none."""
    gas_ends = one.fluids.get("GOC", one.fluids.get("GWC", -np.inf))
    upper, lower = (-np.inf, gas_ends) if fluid == "GAS" else (gas_ends, one.water_contact)
    if np.isinf(lower):
        return np.nan
    return min(one.base - well.elevation, lower) - max(one.top - well.elevation, upper)


def _error_of_ratio(columns: Array, rock: Array) -> float:
    """The standard error of sum(columns) / sum(rock), as the spread of a lognormal factor.

    With all of `rock` equal, it is the standard error of the mean.
    """
    if columns.size < 2:
        return 0.0
    residuals = columns - rock * columns.sum() / rock.sum()
    relative = residuals.std(ddof=1) / np.sqrt(columns.size) / columns.mean()
    return float(np.sqrt(np.log1p(relative**2)))


def _weighed(sample: Sample) -> Iterator[tuple[Penetration, float]]:
    """Each well counts once, however often it meets the formation."""
    return ((one, 1 / len(met)) for _, met in sample for one in met)


def _total(sample: Sample, fluid: str) -> float:
    return sum(weight * one.thickness[fluid] for one, weight in _weighed(sample))


def _parameter_range(sample: Sample, fluid: str) -> Array:
    """The wells' summed HCPT at `SHARES`, as a multiple of its value. They move together."""
    summed = np.zeros(SHARES.size)
    for one, weight in _weighed(sample):
        summed += weight * (one.ranges[fluid].runs if fluid in one.ranges else one.thickness[fluid])
    return summed / _total(sample, fluid)


def _parameter_swings(sample: Sample, fluid: str) -> Iterator[tuple[str, Array]]:
    changes: dict[str, Array] = {}
    for one, weight in _weighed(sample):
        for path, values in one.ranges[fluid].swings.items() if fluid in one.ranges else ():
            changes[path] = changes.get(path, 0) + weight * (values[:2] - values[2])
    return ((path, 1 + change / _total(sample, fluid)) for path, change in changes.items())


def _case_shares(sample: Sample, fluid: str) -> Iterator[tuple[str, float]]:
    for case in dict.fromkeys(name for one, _ in _weighed(sample) for name in one.cases):
        columns = (w * one.cases.get(case, one.thickness)[fluid] for one, w in _weighed(sample))
        yield case, sum(columns) / _total(sample, fluid)
