"""Seeded Monte Carlo: the ordinary steps, run on (runs, samples) arrays a block at a time."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from types import MappingProxyType
from typing import Any, NamedTuple

import numpy as np

from petroreport.engine.distributions import (
    Distribution,
    Request,
    distribution_of,
    in_plain_numbers,
    read_settings,
)
from petroreport.engine.laws.doubts import BrokenDraws
from petroreport.engine.laws.values import usual_range
from petroreport.engine.zone_run import ZoneRun, start_runs, step_figures
from petroreport.inputs.well import Array, Mask
from petroreport.messages.errors import for_each, refuse, suggest
from petroreport.messages.notices import Notice
from petroreport.quantities.units import Length
from petroreport.results.columns import ZONES
from petroreport.results.field.wells import FLUIDS
from petroreport.results.interpretation import Cells, Interpretation, Swing, Uncertainty, ZoneResult
from petroreport.results.laminae import SAND_COLUMNS
from petroreport.results.record import StepRecord
from petroreport.results.totals import reports_vertical_thickness
from petroreport.results.zone_summary import columns_by_fluid, pay_figures
from petroreport.steps import STEPS
from petroreport.steps.base import thresholds
from petroreport.steps.base.context import number_kind
from petroreport.steps.base.setup import Path, Setup, Variation
from petroreport.steps.base.trends import Drifting, percentile
from petroreport.steps.contacts.methods import LEVELS
from petroreport.steps.saturation_height import STEP as HEIGHT
from petroreport.views.hydrocarbon import gas_bearing
from petroreport.wellfile.fields import Depth, Field, MapOf, Number, Record

FIGURES = ("PAY", "PHIE", "SW", "HCPT")
# P90 is the low value: nine runs in ten exceed it.
RANKS = {"P90": 10.0, "P50": 50.0, "P10": 90.0}
_BLOCK = 100_000  # values per array, which bounds memory whatever the number of runs
_VOLUMES = {"OIL": "OOIP_M3", "GAS": "GIIP_M3"}
_REACHES_THE_RANGE = 0.1  # of the runs: fewer than that lie beyond P10

ZoneSteps = Mapping[str, Mapping[str, Setup]]


class _Uncertain(NamedTuple):
    request: Request
    distribution: Distribution
    kind: Number
    replaced: frozenset[float]  # the main result's values, where the draws stand in for them
    shifts: Mapping[str, bool]  # by zone: whether it keeps its own value and takes the spread
    about: float | None  # the value that every zone keeps, if it is the same in all


def with_uncertainty(
    base: Interpretation, steps: ZoneSteps, progress: Callable[[int, int], None] | None
) -> Interpretation:
    settings = read_settings(base.well.file.settings["uncertainty"])
    parameters = list(for_each(settings.requests, lambda x: _locate(x, base, steps)).values())
    if np.isnan(base.total("HCPT")):
        where = base.well.file.settings.place("uncertainty")
        raise refuse(where, "uncertainty_without_pay")
    generator = np.random.default_rng(settings.seed)
    # Latin hypercube: each parameter's draws cover its distribution evenly, in shuffled order.
    strata = (np.arange(settings.runs) + 0.5) / settings.runs
    shares = [generator.permutation(strata) for _ in parameters]
    broken = BrokenDraws(settings.runs)
    trials = _simulate(base, steps, parameters, shares, progress, broken)
    swings, centre = _tornado(base, steps, parameters)
    totals = {name: _well_total(trials, name) for name in _totalled(base)}
    results = tuple(_with_percentiles(r, trials.get(r.zone.name, {})) for r in base.results)
    found = Uncertainty(settings.runs, settings.seed, swings, totals, centre, _of_fluids(trials))
    notices = (
        *base.notices,
        *broken.doubts(base),
        *_drawn_fluids_not_counted(base, trials),
        *_level_drawn_in_vain(parameters, steps),
        *(notice for p in parameters for notice in (*_off_centre(p), *_too_wide(p))),
    )
    return replace(base, results=results, uncertainty=found, notices=notices)


def _drawn_fluids_not_counted(
    base: Interpretation, trials: Mapping[str, Mapping[str, Array]]
) -> Iterator[Notice]:
    """A drawn contact brings a fluid into a zone that has only the other's volume factor."""
    counted = [zone for zone in base.results if zone.summary.keys() & _VOLUMES.values()]
    for fluid, volume in _VOLUMES.items():
        zones = [
            result.zone.name
            for result in counted
            if volume not in (runs := trials[result.zone.name])
            and result.summary.get(f"PAY_{fluid}") == 0
            and np.mean(runs[fluid] > 0) > _REACHES_THE_RANGE
        ]
        if zones and any(volume in result.summary for result in counted):
            yield Notice(f"drawn_{fluid.lower()}_not_counted", {"zones": zones})


def _level_drawn_in_vain(parameters: Sequence[_Uncertain], steps: ZoneSteps) -> Iterator[Notice]:
    """Saturation from height follows the level of `contacts` only if it has none of its own."""
    drawn = {(p.request.path, zone) for p in parameters for zone in p.shifts}
    zones = []
    for zone, by_name in steps.items():
        own = dict(by_name[HEIGHT].values) if HEIGHT in by_name else {}
        is_held = "fwl" in own and ((HEIGHT, "fwl"), zone) not in drawn
        if is_held and own.get("use_for_pay") and (("contacts", "fwl"), zone) in drawn:
            zones.append(zone)
    if zones:
        yield Notice("drawn_level_not_followed", {"zones": zones})


def _off_centre(parameter: _Uncertain) -> Iterator[Notice]:
    """It happens when a parameter is changed and its distribution is forgotten."""
    low, high = map(float, parameter.distribution.quantiles(np.array([0.1, 0.9])))
    for value in sorted(parameter.replaced):
        if not (low <= value <= high or np.isclose(value, parameter.distribution.centre)):
            values = {"parameter": parameter.request.name, "value": value}
            yield Notice("off_centre", values | {"low": low, "high": high})


def _too_wide(parameter: _Uncertain) -> Iterator[Notice]:
    law, kind = parameter.distribution, parameter.kind
    draws = law.quantiles(np.linspace(0.01, 0.99, 99))
    beyond = float(np.mean((draws < kind.low) | (draws > kind.high)))
    step, *_, name = parameter.request.path
    low, high = usual_range(step, name)
    p90, p10 = law.quantiles(np.array([0.1, 0.9]))
    is_unusual = low <= law.centre <= high and (p90 < low or p10 > high)
    is_wild = law.shape == "lognormal" and law.arguments[1] > thresholds.WIDEST_LOGNORMAL
    if beyond > thresholds.MOST_CLIPPED or is_unusual or is_wild:
        values = {"parameter": parameter.request.name, "low": p90, "high": p10}
        yield Notice("too_wide", values)


def _locate(request: Request, base: Interpretation, steps: ZoneSteps) -> _Uncertain:
    """Find the zones in which the parameter is really read, so that no draw goes unused."""
    if request.zone is not None and request.zone not in steps:
        raise refuse(
            request.where,
            "no_such_logged_zone",
            name=request.zone,
            fix=suggest(request.zone, steps),
        )
    request = in_plain_numbers(request, base.well.data)
    name, *path = request.path
    kind, shifts, known, replaced = None, {}, set[str](), set[float]()
    kept: set[float | None] = set()
    for result in base.results:
        step = steps.get(result.zone.name, {}).get(name)
        if step is None or request.zone not in (None, *result.zone.names):
            continue
        inner, part, keys = _descend(step, tuple(path))
        record = next((r for r in result.steps if (r.method.step, r.part) == (name, part)), None)
        readable = _readable(inner, record)
        known |= {".".join(request.path[: -len(keys)] + path) for path in readable}
        if keys in readable:
            kind = readable[keys]
            varies = not isinstance(_typed(inner, keys), float | Length | None) or _drifts(
                record, keys
            )
            is_the_zones_own = request.zone is None and _is_local(inner, keys)
            shifts[result.zone.name] = varies or is_the_zones_own
            value = record.number(".".join(keys)) if record else None
            if value is not None and not shifts[result.zone.name]:
                replaced.add(value)
            kept.add(value if shifts[result.zone.name] and not _drifts(record, keys) else None)
    if kind is None:
        raise refuse(
            request.where,
            "uncertain_parameter_unused",
            name=request.name,
            fix=suggest(".".join(request.path), sorted(known)),
        )
    law, about = distribution_of(request, kind), kept.pop() if len(kept) == 1 else None
    return _Uncertain(request, law, kind, frozenset(replaced), shifts, about)


def _drifts(record: StepRecord | None, path: Path) -> bool:
    """Whether it changes with depth, itself or by way of the matrix."""
    name = ".".join(path)
    is_of_matrix = record and name.endswith("_matrix") and record.used[name].origin != "given"
    drifting = (x for x in (record.findings if record else ()) if isinstance(x, Drifting))
    return any(
        len(set(x.at.values())) > 1
        for x in drifting
        if x.name == name or (is_of_matrix and x.name == "matrix")
    )


def _is_local(step: Setup, path: Path) -> bool:
    """Whether a zone or case set this value, itself or by way of a matrix, a preset or a method."""
    if tuple(map(str.lower, path)) in step.local:
        return True
    displaces = STEPS[step.method.step].displaces
    setters = [keys for keys, others in displaces.items() if path[0] in others] + [("method",)]
    return _typed(step, path) is None and any(keys in step.local for keys in setters)


def _descend(step: Setup, path: Path) -> tuple[Setup, str, Path]:
    """The step or indicator that a path ends in, the indicator's name, and the rest of the path."""
    if len(path) > 2 and path[0] == "indicators" and path[1] in step.parts:
        return step.parts[path[1]], path[1], path[2:]
    return step, "", path


def _readable(step: Setup, record: StepRecord | None) -> dict[Path, Number]:
    paths = [tuple(name.split(".")) for name in record.used] if record else []
    for mineral, properties in step.values.get("end_points", {}).items():
        paths += [("end_points", mineral, key) for key in properties]
    kinds = {path: _kind_at(Record(step.kinds), path) for path in paths}
    kinds |= {
        path: Number() for path in paths if path[0] in LEVELS and isinstance(kinds[path], Depth)
    }
    return {path: kind for path, kind in kinds.items() if isinstance(kind, Number)}


def _kind_at(kind: Field | None, path: Path) -> Field | None:
    for key in path:
        inner = kind.fields.get(key) if isinstance(kind, Record) else None
        kind = kind.item if isinstance(kind, MapOf) else inner
    return kind and number_kind(kind)


def _typed(step: Setup, path: Path) -> Any:
    value: Any = step.values
    for key in path:
        value = value.get(key) if isinstance(value, Mapping) else None
    return value


def _vary(step: Setup, path: Path, variation: Variation) -> Setup:
    inner, part, keys = _descend(step, path)
    varied = replace(inner, variations={**inner.variations, keys: variation})
    return replace(step, parts={**step.parts, part: varied}) if part else varied


def _varied_steps(
    steps: ZoneSteps, parameters: Sequence[_Uncertain], draws: list[Array]
) -> ZoneSteps:
    varied = {zone: dict(by_name) for zone, by_name in steps.items()}
    # A zone's own distribution is applied last, so that it wins over the well's.
    for parameter, values in sorted(
        zip(parameters, draws, strict=True), key=lambda pair: pair[0].request.zone is not None
    ):
        name, *path = parameter.request.path
        law, low, high = parameter.distribution, parameter.kind.low, parameter.kind.high
        for zone, shifts in parameter.shifts.items():
            centre, scales = law.centre if shifts else None, law.shape == "lognormal"
            variation = Variation(values.clip(low, high)[:, None], centre, scales, low, high)
            varied[zone][name] = _vary(varied[zone][name], tuple(path), variation)
    return varied


def _simulate(
    base: Interpretation,
    steps: ZoneSteps,
    parameters: Sequence[_Uncertain],
    shares: Sequence[Array],
    progress: Callable[[int, int], None] | None = None,
    broken: BrokenDraws | None = None,
) -> dict[str, dict[str, Array]]:
    """By zone and figure, one value per run."""
    draws = [p.distribution.quantiles(share) for p, share in zip(parameters, shares, strict=True)]
    count, block = len(shares[0]), max(1, _BLOCK // int(base.in_zones.sum()))
    zones = {result.zone.name: result for result in base.results}
    found = {
        zone: {
            name: np.full(count, np.nan)
            for name in (*zones[zone].summary, *FLUIDS)
            if (f"{name}_P50" in ZONES or name in FLUIDS) and name not in _VOLUMES.values()
        }
        for zone in steps
    }
    gas = gas_bearing(base)
    for start in range(0, count, block):
        rows = slice(start, min(start + block, count))
        varied = _varied_steps(steps, parameters, [values[rows] for values in draws])
        runs = start_runs(base.well, varied, rows.stop - start)
        for run in runs:
            run.main = zones[run.zone.name]
        for run in runs:
            figures = _figures(run, zones[run.zone.name].cells, gas[run.zone.rows])
            _store(found[run.zone.name], figures, rows, count)
            if broken:
                broken.check(run, rows)
        if progress:
            progress(rows.stop, count)
    return found


def _store(found: dict[str, Array], figures: Mapping[str, Any], rows: slice, count: int) -> None:
    """A drawn contact may bring a fluid into a zone, or take it away: its volume is then 0."""
    for volume in _VOLUMES.values():
        if volume in figures and volume not in found:
            found[volume] = np.zeros(count)
    for name, values in found.items():
        values[rows] = figures.get(name, 0.0 if name in _VOLUMES.values() else np.nan)


def _figures(run: ZoneRun, cells: Cells, gas: Mask) -> dict[str, Any]:
    ranged = [name for name in run.steps if STEPS[name].ranged]
    wanted = ["PHIE", "SW", "NET", "PAY", *SAND_COLUMNS]
    wanted += [column for name in ranged for column in run.steps[name].method.gives]
    curves = {name: values for name in wanted if (values := run.optional(name)) is not None}
    figures = pay_figures(curves, cells.thickness) | step_figures(run, cells, curves, ranged)
    if cells.vertical is not None:
        figures |= {f"{name}_TVD": x for name, x in pay_figures(curves, cells.vertical).items()}
    drawn_gas = run.optional("IS_GAS")  # it moves with an uncertain contact
    vertical = cells.thickness if cells.vertical is None else np.nan_to_num(cells.vertical)
    return figures | columns_by_fluid(curves, vertical, gas if drawn_gas is None else drawn_gas)


def _of_fluids(
    trials: Mapping[str, Mapping[str, Array]], runs: slice | list[int] = slice(None)
) -> dict[str, dict[str, Array]]:
    return {zone: {fluid: x[fluid][runs] for fluid in FLUIDS} for zone, x in trials.items()}


def _totalled(base: Interpretation) -> list[str]:
    vertical = ["PAY_TVD", "HCPT_TVD"] if reports_vertical_thickness(base) else []
    return ["PAY", "HCPT", *vertical, *_VOLUMES.values()]


def _well_total(trials: Mapping[str, Mapping[str, Array]], name: str) -> Array:
    return np.asarray(np.nansum([x[name] for x in trials.values() if name in x], axis=0))


def _tornado(
    base: Interpretation, steps: ZoneSteps, parameters: Sequence[_Uncertain]
) -> tuple[tuple[Swing, ...], float]:
    """Each parameter at its 10th and 90th percentile in turn, with the rest at their medians."""
    shares = np.full((len(parameters), 2 * len(parameters) + 1), 0.5)
    for row in range(len(parameters)):
        shares[row, 2 * row : 2 * row + 2] = 0.1, 0.9
    measure = "HCPT_TVD" if reports_vertical_thickness(base) else "HCPT"
    trials = _simulate(base, steps, parameters, list(shares))
    hcpt = _well_total(trials, measure)
    swings = []
    for row, parameter in enumerate(parameters):
        asked, law, kind = parameter.request, parameter.distribution, parameter.kind
        low, high = law.quantiles(np.array([0.1, 0.9])).clip(kind.low, kind.high)
        ends = float(hcpt[2 * row]), float(hcpt[2 * row + 1])
        by_fluid = _of_fluids(trials, [2 * row, 2 * row + 1, -1])
        swing = Swing(asked.path, asked.zone, law.shape, law.arguments, (low, high), ends, by_fluid)
        own_zones = tuple(zone for zone, shifts in parameter.shifts.items() if shifts)
        swings.append(replace(swing, centre=law.centre, own_zones=own_zones, about=parameter.about))
    swings.sort(key=lambda swing: -abs(swing.hcpt[1] - swing.hcpt[0]))
    return tuple(swings), float(hcpt[-1])


def _with_percentiles(result: ZoneResult, trials: Mapping[str, Array]) -> ZoneResult:
    ranges = {
        f"{name}_{label}": float(percentile(values, rank).item())
        for name, values in trials.items()
        if name not in FLUIDS
        for label, rank in RANKS.items()
    }
    return replace(result, summary=MappingProxyType({**result.summary, **ranges}))
