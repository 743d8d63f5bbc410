"""How much rock each sample stands for, and the intervals that flagged samples make."""

import numpy as np

from petroreport.inputs.logs.resampling import GAP_STEPS, usual_step
from petroreport.inputs.well import Array, Mask, Rows, WellData, Zone
from petroreport.inputs.zones import TOLERANCE
from petroreport.results.interpretation import Cells


def step_of(data: WellData) -> float:
    """The usual distance between its samples."""
    return data.kept("step", lambda: usual_step(data.depth))


def zone_cells(data: WellData, zone: Zone, step: float, max_gap: float | None) -> Cells:
    """Half-way to each neighbour, half a step across a gap, and cut at the zone's limits."""
    rows, depth = zone.rows, data.depth[zone.rows]
    if not depth.size:
        return Cells(depth, depth, None)
    before = data.depth[rows.start - 1] if rows.start else -np.inf
    after = data.depth[rows.stop] if rows.stop < data.depth.size else np.inf
    spacing = np.diff(depth, prepend=before, append=after)
    joined = spacing <= (max_gap or GAP_STEPS * step) + TOLERANCE
    # The sliver between a zone's limit and its first or last sample belongs to that sample.
    reach = np.where(joined, spacing / 2, np.minimum(step, spacing) / 2)
    reach[[0, -1]] = np.where(joined, spacing, reach)[[0, -1]]
    top = np.clip(depth - reach[:-1], zone.top, zone.base)
    base = np.clip(depth + reach[1:], zone.top, zone.base)
    if "TVD" not in data.logs:
        return Cells(top, base, None)
    # Where the hole climbs, a cell's base is its higher end.
    ends = vertical_depth(data, top), vertical_depth(data, base)
    return Cells(top, base, counted_once(np.fmin(*ends), np.maximum(*ends)))


def counted_once(top: Array, base: Array) -> Array:
    """The thickness of each slice. One that the hole crosses twice is shared by the passes."""
    known = np.isfinite(top + base)
    if np.all(np.diff(top[known]) >= 0):
        return base - top
    tops, bases = np.sort(top[known]), np.sort(base[known])
    edges = np.unique(np.concatenate([tops, bases]))
    middles = (edges[1:] + edges[:-1]) / 2
    # Between two edges, the hole passes once for each slice that has begun and not yet ended.
    passes = np.searchsorted(tops, middles) - np.searchsorted(bases, middles)
    share_above = np.concatenate([[0], np.cumsum(np.diff(edges) / np.maximum(passes, 1))])
    return np.asarray(np.interp(base, edges, share_above) - np.interp(top, edges, share_above))


def vertical_depth(data: WellData, depth: Array) -> Array:
    """TVD at measured depths; missing further than one step from the samples that have it."""
    if "TVD" not in data.logs or data.depth.size < 2:
        return np.full(depth.shape, np.nan)
    md, tvd = data.kept(
        "md and tvd", lambda: (_one_step_longer(data.depth), _one_step_longer(data.logs["TVD"]))
    )
    return np.asarray(np.interp(depth, md, tvd, left=np.nan, right=np.nan))


def _one_step_longer(depth: Array) -> Array:
    """Carried on in a straight line at each end."""
    return np.concatenate([[2 * depth[0] - depth[1]], depth, [2 * depth[-1] - depth[-2]]])


def runs_of(flag: Mask, cells: Cells) -> list[slice]:
    """The rows of each unbroken run of flagged samples. A gap in the log breaks a run."""
    starts, stops = run_limits(flag, cells)
    return list(map(slice, starts.tolist(), stops.tolist()))


def spans_of_runs(flag: Mask, cells: Cells) -> list[tuple[float, float]]:
    """The top and base of each of those runs."""
    starts, stops = run_limits(flag, cells)
    return list(zip(cells.top[starts].tolist(), cells.base[stops - 1].tolist(), strict=True))


def run_limits(flag: Mask, cells: Cells) -> tuple[Rows, Rows]:
    """The first row of each run, and the one after its last."""
    if not flag.any():
        return np.empty(0, np.intp), np.empty(0, np.intp)
    touches = np.abs(cells.top[1:] - cells.base[:-1]) <= TOLERANCE
    linked = flag[1:] & flag[:-1] & touches
    starts = np.flatnonzero(flag & ~np.concatenate([[False], linked]))
    stops = np.flatnonzero(flag & ~np.concatenate([linked, [False]])) + 1
    return starts, stops


def bed_thickness(flag: Mask, depth: Array) -> Array:
    """At each flagged sample, the thickness of its unbroken run. Works along the last axis."""
    step, edge = usual_step(depth), np.zeros((*flag.shape[:-1], 1), bool)
    joined = np.diff(depth) <= GAP_STEPS * step + TOLERANCE
    reach = np.r_[step / 2, np.where(joined, np.diff(depth), step) / 2, step / 2]
    linked = flag[..., 1:] & flag[..., :-1] & joined
    # Only a run's first sample has a top and its last a base. Each then spreads along the run.
    tops = np.where(np.concatenate([edge, linked], -1), -np.inf, depth - reach[:-1])
    bases = np.where(np.concatenate([linked, edge], -1), np.inf, depth + reach[1:])
    base = np.minimum.accumulate(bases[..., ::-1], axis=-1)[..., ::-1]
    top = np.maximum.accumulate(tops, axis=-1)
    return np.where(flag, base - top, 0.0)
