"""What kind of rock the logs show, before any parameter is picked. Each is for the whole well."""

from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from petroreport import equations as eq
from petroreport.inputs.well import Array, WellData
from petroreport.neutron_tools import from_limestone
from petroreport.results.interpretation import Mask
from petroreport.results.record import Origin
from petroreport.steps.base.trends import (
    Trend,
    level,
    near,
    percentile,
    picked_trend,
    running_mean,
    sample_metres,
)
from petroreport.units import Length

MATRIX_SCALES = {"quartz": "sandstone", "calcite": "limestone", "dolomite": "dolomite"}
_DENSITIES = {"quartz": 2.65, "calcite": 2.71, "dolomite": 2.87}
SHALE_SEPARATION = 0.15  # of neutron over density porosity, on a sandstone scale
LEAST_GAMMA_RANGE = 25.0  # gAPI from clean rock to shale
DRIFT = 60.0  # metres, above and below, from which an end point is picked
_BED = 20.0  # metres over which the matrix is judged
_CAVED = 15.0  # metres
_FLAT = 0.03  # inches by which a caliper wanders inside a pipe


class Rock:
    def __init__(self, data: WellData) -> None:
        self.data = data

    def log(self, role: str) -> Array:
        return self.data.logs.get(role, np.full(self.data.depth.size, np.nan))

    @cached_property
    def gamma_role(self) -> str:
        return "CGR" if "GR" not in self.data.logs and "CGR" in self.data.logs else "GR"

    @cached_property
    def coal(self) -> Mask:
        """Light, rich in hydrogen, slow and resistive. Young shale is all but the last."""
        rhob, nphi, dt, rt = map(self.log, ("RHOB", "NPHI", "DT", "RT"))
        light = (rhob < 1.95) & (nphi > 0.4) & ((rt > 3) | (np.isnan(rt) & (rhob < 1.75)))
        alone = np.isnan(nphi) & (rhob < 1.75) & (rt > 5) & (self.log("BAD_HOLE") != 1)
        slow = np.isnan(rhob) & (nphi > 0.5) & (dt > 110) & (rt > 10)
        seam = (light | alone | slow) & ~(dt < 90)
        return np.asarray(seam | (near(self.data, seam, 0.5) & (rhob < 2.25) & (nphi > 0.3)))

    @cached_property
    def evaporite(self) -> Mask:
        """Halite looks like gas sand to density and neutron, so another log must agree."""
        rhob, nphi, dt, pef, rt = map(self.log, ("RHOB", "NPHI", "DT", "PEF", "RT"))
        salty = (rhob > 1.75) & (rhob < 2.2) & ~(nphi > 0.08) & ~(pef < 3) & ~(rt < 5)
        fast = (dt > 62) & (dt < 73) & (np.isfinite(nphi) | (rt > 100))
        bare = (
            np.isnan(dt)
            & np.isnan(pef)
            & (np.abs(rhob - 2.05) < 0.06)
            & (nphi < 0.04)
            & ~(rt < 200)
        )
        halite = salty & (fast | ((pef > 3.8) & (pef < 5.5) & (nphi < 0.06) & ~(dt > 85)) | bare)
        anhydrite = (rhob > 2.91) & (rhob < 3.1) & (nphi < 0.04) & ~(pef < 4)
        gypsum = (np.abs(rhob - 2.35) < 0.08) & (nphi > 0.45) & (dt < 62)
        bed = halite | anhydrite | gypsum
        # Where halite meets anhydrite or shale, the blurred readings pass for porosity.
        return bed | (near(self.data, halite, 1.0) & (nphi < 0.12))

    @cached_property
    def shoe(self) -> tuple[float, Origin] | None:
        """The header's, unless the logs above it are of open hole; else where the pipe shows."""
        depth, signs = self.data.depth, self._signs_of_pipe()
        stated = self.data.header.get("casing_shoe", -np.inf)
        above = depth < stated
        if above.any() and np.mean(signs[above] > 0) > 0.5:
            return stated, "header"
        # The depth down to which two signs at once most outweigh their absence.
        score = np.cumsum(np.where(signs >= 2, 1, -3))
        last = int(score.argmax())
        is_pipe = score[last] * sample_metres(self.data) > 3 and last < depth.size - 1
        return (float(depth[last + 1]), "derived") if is_pipe else None

    def _signs_of_pipe(self) -> NDArray[np.int_]:
        dt, rt, caliper = map(self.log, ("DT", "RT", "CALI"))
        wander = running_mean(self.data, np.abs(caliper - running_mean(self.data, caliper, 3)), 3)
        blind = (rt < 0.1) | (rt > 1900) | (np.isnan(rt) & ("RT" in self.data.logs))
        dense = (self.log("PEF") > 8) | (np.abs(self.log("DRHO")) > 0.3)
        unlogged = np.isnan(self.log("RHOB")) & ("RHOB" in self.data.logs)
        signs = (np.abs(dt - 57) < 3, (wander < _FLAT) & (blind | dense), blind, dense)
        return np.asarray(np.maximum(np.sum(signs, axis=0), unlogged))

    @cached_property
    def poor_density(self) -> Mask:
        """Bad hole, a wall too rough for the pad, or a density far below what the sonic allows."""
        caliper, phid = self.log("CALI"), self.density_porosity("quartz")
        rough = (
            running_mean(self.data, np.abs(caliper - running_mean(self.data, caliper, 2)), 2) > 0.4
        )
        adrift = phid - eq.raymer_hunt_porosity(self.log("DT"), 47.6, 189) > 0.15
        lost = adrift & (self.log("NPHI") > 0.15) & (phid > self.log("NPHI") + 0.05)
        return np.asarray((self.log("BAD_HOLE") == 1) | rough | lost)

    @cached_property
    def caved(self) -> Mask:
        """With the ledges between washouts, which are too short to believe pay in."""
        return self.poor_density | (running_mean(self.data, self.poor_density, _CAVED) > 0.4)

    @cached_property
    def flagged(self) -> Mask:
        return self.coal | self.evaporite | (self.data.depth < (self.shoe or (-np.inf,))[0])

    def density_porosity(self, matrix: str) -> Array:
        return eq.density_porosity(self.log("RHOB"), _DENSITIES[matrix], 1.0)

    def neutron_porosity(self, matrix: str) -> Array:
        return neutron_on(self.data, MATRIX_SCALES[matrix])

    def separation(self, matrix: str = "quartz") -> Array:
        return self.neutron_porosity(matrix) - self.density_porosity(matrix)

    @cached_property
    def lowest_gamma(self) -> float:
        gamma = np.where(self.flagged, np.nan, self.log(self.gamma_role))
        return float(percentile(gamma, 5).item())

    @cached_property
    def shale(self) -> Mask:
        """Where neutron and density part and the gamma ray is up, which dolomite's is not.

        Where those two were not logged, it is the more radioactive rock of its neighbourhood.
        """
        gamma, apart = self.log(self.gamma_role), self.separation()
        raised = ~(gamma <= max(35, self.lowest_gamma + 10)) & (
            (self.log("NPHI") > 0.2) | (gamma > 70)
        )
        shale = ~self.poor_density & (apart > SHALE_SEPARATION) & raised
        alone = (
            np.isnan(apart)
            & ~self.flagged
            & (gamma > max(45, self.lowest_gamma + LEAST_GAMMA_RANGE))
        )
        if usual := picked_trend(self.data, np.where(alone, gamma, np.nan), 50, 3 * DRIFT):
            shale |= alone & (gamma >= usual.along(self.data))
        return np.asarray(shale & ~self.flagged)

    @cached_property
    def shale_porosity(self) -> Array:
        """Total porosity as shale would have it: by density, or else roughly by the sonic."""
        slow = eq.raymer_hunt_porosity(self.log("DT").clip(max=135), 55.5, 189)
        by_density = self.density_porosity("quartz")
        return np.where(np.isnan(by_density), slow - 0.15, by_density).clip(0.03, 0.5)

    def in_shale(self, values: Array, otherwise: float, among: Mask | bool = True) -> Trend:
        """The median, which a bed of hot or organic shale cannot move."""
        trend = picked_trend(self.data, np.where(self.shale & among, values, np.nan), 50, DRIFT)
        return trend or level(self.data, otherwise)

    def shale_gamma(self, among: Mask | bool = True) -> Trend:
        gamma = self.log(self.gamma_role)
        usual = np.fmax(self.lowest_gamma + 80, percentile(gamma, 90).item())
        return self.in_shale(gamma, float(np.nan_to_num(usual, nan=120)), among)

    @cached_property
    def beds(self) -> Trend:
        """The matrix below each depth, by a vote of the clean rock. Elsewhere it is quartz."""
        votes, data = self._matrix_votes(), self.data
        is_heard = running_mean(data, np.isfinite(votes), _BED) >= 0.3
        carbonate, dolomite = (
            is_heard
            & (running_mean(data, np.where(np.isnan(votes), np.nan, votes >= least), _BED) > 0.5)
            for least in (1, 2)
        )
        kind = sum(running_mean(data, x, _BED / 2) > 0.5 for x in (carbonate, dolomite))
        starts = np.flatnonzero(np.diff(kind, prepend=-1))
        tops = np.r_[data.depth[0], (data.depth[1:] + data.depth[:-1]) / 2][starts].round(2)
        names = np.array(list(MATRIX_SCALES))[np.asarray(kind)[starts]]
        return Trend(tuple(Length(float(top), data.depth_unit) for top in tops), names)

    def _matrix_votes(self) -> Array:
        """0, 1 or 2 for quartz, calcite or dolomite, where the rock is clean enough to tell."""
        gamma, pef = self.log(self.gamma_role), self.log("PEF")
        span = np.maximum(
            self.shale_gamma().along(self.data) - self.lowest_gamma, LEAST_GAMMA_RANGE
        )
        clay = np.nan_to_num(np.clip((gamma - min(self.lowest_gamma, 15)) / span, 0, 1))
        sand, lime, dolomite = (self.separation(name) - 0.25 * clay for name in MATRIX_SCALES)
        votes = np.select(
            [sand < 0.3 * (sand - lime), lime < 0.6 * (lime - dolomite)], [0.0, 1.0], 2.0
        )
        # Unless barite in the mud has raised it everywhere, Pe sees through gas and clay.
        if (
            np.sum(pef > 5.8) < np.isfinite(pef).sum() / 20
            and np.sum(pef[self.shale] > 4.2) <= self.shale.sum() / 2
        ):
            votes = np.select([pef < 2.2, pef > 4.2], [0, 1], votes)
        # No carbonate is as slow or as porous as a young sand.
        votes = np.where((self.log("DT") > 105) | (self.log("NPHI") > 0.38), 0, votes)
        is_quiet = np.where(np.isnan(gamma), self.log("DT") < 80, gamma < 45)  # shale is slow
        clean = (clay < 0.3) & is_quiet & ~self.flagged & ~self.poor_density
        return np.where(clean & (np.isfinite(sand) | (pef < 2.2) | (pef > 4.2)), votes, np.nan)


def neutron_on(data: WellData, scale: str) -> Array:
    """Neutron porosity on a matrix: the file's own curve, or else by the tool's chart."""
    charted = from_limestone(data.logs.get("NPHI", data.depth * np.nan), scale, data.neutron_tool)
    own = data.neutron_on.get(scale, charted)
    return np.where(np.isnan(own) | np.isnan(charted), charted, own)


_LAST: list[Rock] = []


def rock_of(data: WellData) -> Rock:
    """Kept for the last well, as every case, draw and drag asks again."""
    rock = next((rock for rock in _LAST if rock.data is data), None) or Rock(data)
    _LAST[:] = [rock]
    return rock
