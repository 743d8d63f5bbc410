"""Our curves beside core plugs or another interpretation."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from petroreport.inputs.logs.resampling import GAP_STEPS, usual_step
from petroreport.inputs.well import Array, Comparison, Core, Mask, Rows, Zone
from petroreport.results.interpretation import Interpretation
from petroreport.results.laminae import SAND_SHARE, of_the_sand, sand_share

_CLEARLY_NEARER = 0.005  # of porosity; laboratories repeat a plug to about this


class Pairs(NamedTuple):
    """Two values of one quantity at the other source's depths."""

    column: str
    zone: Rows  # position in the well's zones
    ours: Array
    theirs: Array

    def errors(self, among: Mask | slice = slice(None)) -> tuple[int, float, float]:
        """Count, bias (ours less theirs) and mean absolute difference; for PERM, in decades."""
        ours, theirs = self.ours[among], self.theirs[among]
        difference = np.log10(ours / theirs) if self.column == "PERM" else ours - theirs
        return difference.size, float(difference.mean()), float(np.abs(difference).mean())


def compare(result: Interpretation, other: Comparison) -> list[Pairs]:
    found = []
    for column, theirs in other.curves.items():
        if column not in result.columns or column == "PAY":
            continue
        if isinstance(other, Core):
            column = _measured_by(result, other, column)
            zone, ours = at_plugs(result, column, other)
        else:
            zone, ours = ours_at(result, column, other.depth)
        both = np.isfinite(ours) & np.isfinite(theirs)
        if column == "PERM":
            both &= (ours > 0) & (theirs > 0)
        if both.any():
            found.append(Pairs(column, zone[both], ours[both], theirs[both]))
    return found


def reference_pay(result: Interpretation) -> Mask | None:
    """At our depths, by the reference's nearest sample. Where it has none, it counts no pay."""
    reference = result.well.data.reference
    if reference is None or "PAY" not in reference.curves:
        return None
    depth = reference.depth
    nearest = np.searchsorted((depth[:-1] + depth[1:]) / 2, result.depth)
    is_near = np.abs(depth[nearest] - result.depth) <= GAP_STEPS * usual_step(depth) / 2 + 1e-6
    return np.asarray(is_near & (reference.curves["PAY"][nearest] >= 0.5))


def pay_beside_reference(result: Interpretation) -> Array | None:
    """A row for each zone: our pay, the reference's and that in both, along the hole."""
    if (theirs := reference_pay(result)) is None or not result.has("PAY"):
        return None
    ours = np.where(result.columns["PAY"] == 1, sand_share(result.columns), 0.0)
    shares = np.array([ours, theirs, ours * theirs])
    return np.array([shares[:, x.zone.rows] @ x.cells.thickness for x in result.results])


def in_shared_pay(result: Interpretation, reference: Comparison) -> Comparison:
    """The reference at only those depths that both interpretations count as pay."""
    is_shared = (reference.curves["PAY"] >= 0.5) & (ours_at(result, "PAY", reference.depth)[1] == 1)
    curves = {name: values[is_shared] for name, values in reference.curves.items()}
    return Comparison(reference.name, reference.depth[is_shared], curves)


def _measured_by(result: Interpretation, core: Core, named: str) -> str:
    """Drying a plug frees the water of its clay, whatever its columns are called."""
    total = {"PHIE": "PHIT", "SW": "SWT"}.get(named)
    if total is None or total not in result.columns or total in core.curves:
        return named
    of_total, of_effective = (at_plugs(result, name, core)[1] for name in (total, named))
    if named == "PHIE":
        return total if are_nearer_total(core.curves[named], of_total, of_effective) else named
    has_gaps = np.any(np.isnan(of_total) & np.isfinite(of_effective))
    return named if has_gaps or SAND_SHARE in result.columns else total


def are_nearer_total(plugs: Array, total: Array, effective: Array) -> bool:
    """Whether the plugs' porosity is clearly nearer the first of these two logs at their depths."""
    to_total, to_effective = np.broadcast_arrays(total - plugs, effective - plugs)
    known = np.isfinite(to_total + to_effective)
    if not known.any():
        return False
    return bool(abs(to_total[known].mean()) + _CLEARLY_NEARER < abs(to_effective[known].mean()))


def zone_at(zones: Sequence[Zone], depth: Array) -> Rows:
    """The position among `zones` of each depth, or -1. A boundary belongs to the zone below."""
    found = np.full(depth.size, -1, dtype=np.intp)
    for index, zone in enumerate(zones):
        found[(depth >= zone.top) & (depth <= zone.base)] = index
    return found


def ours_at(result: Interpretation, column: str, at: Array) -> tuple[Rows, Array]:
    return _read_at(result, result.columns[column], at)


def at_plugs(result: Interpretation, column: str, core: Core) -> tuple[Rows, Array]:
    """In thin beds plugs are cut from the sand, so they meet the sand's own curves."""
    return _read_at(result, of_the_sand(result.columns)[column], core.depth)


def _read_at(result: Interpretation, curve: Array, at: Array) -> tuple[Rows, Array]:
    """Interpolated within a zone, but never across a gap or from one zone into the next."""
    zones, ours = np.zeros(at.size, dtype=np.intp), np.full(at.size, np.nan)
    reach = GAP_STEPS * usual_step(result.depth) / 2 + 1e-6
    for index, zone in enumerate(result.well.zones):
        depth, values = result.depth[zone.rows], curve[zone.rows]
        inside = (at >= zone.top) & (at <= zone.base)
        if not depth.size or not inside.any():
            continue
        below = np.searchsorted(depth, at[inside]).clip(max=depth.size - 1)
        above = (below - 1).clip(min=0)
        nearest = np.where(depth[below] - at[inside] < at[inside] - depth[above], below, above)
        between = np.interp(at[inside], depth, values)
        joined = (depth[below] - depth[above] <= 2 * reach) & np.isfinite(between)
        is_near = np.abs(depth[nearest] - at[inside]) <= reach
        read = np.where(joined, between, values[nearest])
        ours[inside] = np.where(is_near, read, np.nan)
        zones[inside] = index
    return zones, ours
