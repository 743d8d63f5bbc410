"""What kind of rock the logs show, before any parameter is picked. Each is for the whole well."""

from collections.abc import Callable
from functools import cached_property

import numpy as np

from petroreport import equations as eq
from petroreport.inputs.well import Array, Mask, WellData, frozen
from petroreport.quantities.neutron_tools import from_limestone
from petroreport.quantities.units import Length
from petroreport.results.record import Origin
from petroreport.steps.base import false_logs, false_reservoir
from petroreport.steps.base import thresholds as limit
from petroreport.steps.base.trends import (
    Trend,
    knots_of,
    level,
    percentile,
    picked_trend,
    roughness,
    running_mean,
    trend_through,
)

MATRIX_SCALES = {"quartz": "sandstone", "calcite": "limestone", "dolomite": "dolomite"}
_QUARTZ, _CALCITE, _DOLOMITE = range(3)


class Rock:
    def __init__(self, data: WellData) -> None:
        self.data = data

    def log(self, role: str) -> Array:
        """Missing where it was not run, and where its readings are not the rock's."""

        def true_readings() -> Array:
            false = false_logs.made_up(self.data, role)
            if role == "DT":
                false = false | false_logs.ringing(self.data)
            return frozen(np.where(false, np.nan, false_logs.log_of(self.data, role)))

        return self.data.kept(("log", role), true_readings)

    def measured(self, role: str, values: Array, rows: slice) -> Array:
        """Values made from a log at some rows, missing where that log is not the rock's."""
        return np.where(np.isnan(self.log(role)[rows]), np.nan, values)

    @cached_property
    def gamma_role(self) -> str:
        return "CGR" if "GR" not in self.data.logs and "CGR" in self.data.logs else "GR"

    @cached_property
    def coal(self) -> Mask:
        return false_reservoir.coal(self.data)

    @cached_property
    def evaporite(self) -> Mask:
        return false_reservoir.evaporite(self.data)

    @cached_property
    def shoe(self) -> tuple[float, Origin] | None:
        return false_logs.casing_shoe(self.data)

    @cached_property
    def cased(self) -> Mask:
        return self.data.depth < (self.shoe[0] if self.shoe else -np.inf)

    @cached_property
    def steel(self) -> Mask:
        """Gas too can drive the resistivity off its scale, in a hole as smooth as pipe."""
        return false_logs.steel(self.data) & ~(self.separation() < -limit.GAS_CROSSOVER)

    @cached_property
    def flagged(self) -> Mask:
        return self.coal | self.evaporite | self.cased

    @cached_property
    def poor_density(self) -> Mask:
        """Bad hole, a wall too rough for the pad, or a density that the other logs rule out."""
        phid, nphi = self.density_porosity("quartz"), self.log("NPHI")
        rough = roughness(self.data, self.log("CALI"), limit.ROUGH_LENGTH) > limit.ROUGH_WALL
        over_sonic = phid - self.sonic_porosity("calcite") > limit.LIGHTER_THAN_SONIC
        over_neutron = phid > nphi + limit.LIGHTER_THAN_NEUTRON
        lost = over_sonic & over_neutron & (nphi > limit.GAS_FREE_NEUTRON)
        # Only gas crosses neutron and density so far, and gas does not conduct.
        crosses = self.separation() < -limit.GAS_CROSSOVER
        false_gas = crosses & (self.log("RT") < limit.LEAST_GAS_RT)
        # A density that was made from other logs never touched the wall.
        is_off_wall = ((self.log("BAD_HOLE") == 1) | rough) & ~self.data.made.get("RHOB", np.False_)
        return np.asarray(is_off_wall | lost | false_gas)

    @cached_property
    def caved(self) -> Mask:
        """With the ledges between washouts, which are too short to believe pay in."""
        share = running_mean(self.data, self.poor_density, limit.CAVED_LENGTH)
        return self.poor_density | (share > limit.CAVED_SHARE)

    def density_porosity(self, matrix: str) -> Array:
        rho_matrix = limit.MATRIX_DENSITY[matrix]
        return eq.density_porosity(self.log("RHOB"), rho_matrix, limit.WATER_DENSITY)

    def sonic_porosity(self, matrix: str, slowest: float = np.inf) -> Array:
        dt = np.minimum(self.log("DT"), slowest)
        return eq.raymer_hunt_porosity(dt, limit.MATRIX_DT[matrix], limit.WATER_DT)

    def neutron_porosity(self, matrix: str) -> Array:
        return self.measured("NPHI", neutron_on(self.data, MATRIX_SCALES[matrix]), slice(None))

    def separation(self, matrix: str = "quartz") -> Array:
        return self.data.kept(
            ("separation", matrix),
            lambda: frozen(self.neutron_porosity(matrix) - self.density_porosity(matrix)),
        )

    def on_each_bed(self, read: Callable[[str], Array]) -> Array:
        """What `read` gives for the matrix that the logs show at each depth."""
        names = self.beds.named(self.data)
        return np.select([names == name for name in MATRIX_SCALES], list(map(read, MATRIX_SCALES)))

    @cached_property
    def bed_separation(self) -> Array:
        """On the matrix of each bed, so that clean wet rock has none."""
        return self.on_each_bed(self.separation)

    @cached_property
    def clean(self) -> Mask:
        """Porous rock or carbonate in which neutron and density agree, however radioactive."""
        phid, (least, most) = self.density_porosity("quartz"), limit.CLEAN_POROSITY
        is_rock = (self.beds.named(self.data) != "quartz") | ((phid > least) & (phid < most))
        agree = self.bed_separation < limit.CLEAN_SEPARATION
        return np.asarray(is_rock & agree & ~self.poor_density)

    @cached_property
    def lowest_gamma_trend(self) -> Trend:
        """That of clean rock. A log that stays high, and within half its top, has met none."""
        gamma = np.where(self.flagged, np.nan, self.log(self.gamma_role))
        low = picked_trend(self.data, gamma, limit.LOW_RANK, limit.WIDE_WINDOW)
        high = picked_trend(self.data, gamma, limit.HIGH_RANK, limit.WIDE_WINDOW)
        if low is None or high is None:
            return level(self.data, 0.0)
        hottest = np.maximum(limit.HOTTEST_CLEAN_GR, limit.CLEAN_SHARE_OF_SHALE * high.values)
        return trend_through(self.data, knots_of(self.data, low), np.minimum(low.values, hottest))

    @cached_property
    def lowest_gamma(self) -> Array:
        return self.lowest_gamma_trend.along(self.data)

    @cached_property
    def shale(self) -> Mask:
        """Where neutron and density part. Without those, the sonic or the gamma ray must tell."""
        return self._shale_in_any_hole & ~(self.poor_density & np.isfinite(self.separation()))

    @cached_property
    def _shale_in_any_hole(self) -> Mask:
        """A washout spoils the density of a shale, but hardly its gamma ray."""
        unpaired = np.isnan(self.separation()) & ~self.flagged
        without_pair = unpaired & (self._shale_by_sonic() | self._shale_by_gamma(unpaired))
        return (self._shale_by_separation() | without_pair) & ~self.flagged

    def _shale_by_separation(self) -> Mask:
        """Dolomite parts the logs too, but is neither radioactive nor slow."""
        gamma = self.log(self.gamma_role)
        raised = ~(gamma <= np.maximum(limit.SHALE_GR, self.lowest_gamma + limit.ABOVE_LOWEST_GR))
        radioactive = raised & ((self.log("NPHI") > limit.SHALE_NEUTRON) | (gamma > limit.HOT_GR))
        beyond_dolomite = self.separation("dolomite") > limit.SHALE_SEPARATION
        is_quiet = gamma <= limit.QUIET_GR
        quiet_shale = is_quiet & (beyond_dolomite | self._is_slow_and_compact())
        parted = self.separation() > limit.SHALE_SEPARATION
        shale = parted & (radioactive | quiet_shale)
        return np.asarray(shale & ~self._is_shaly_sand(shale, parted))

    def _is_shaly_sand(self, shale: Mask, parted: Mask) -> Mask:
        """Where all the rock parts the logs, its sands do too. They are its quieter half."""
        gamma = self.log(self.gamma_role)
        of_paired = np.where(np.isnan(self.separation()), np.nan, parted)
        is_all_parted = running_mean(self.data, of_paired, limit.PARTED_LENGTH) >= limit.ALL_PARTED
        of_shale = np.where(shale, gamma, np.nan)
        usual = picked_trend(self.data, of_shale, limit.MEDIAN, limit.SHALE_WINDOW)
        if usual is None:
            return np.zeros(gamma.size, bool)
        return np.asarray(is_all_parted & (gamma < limit.ROUNDING_MARGIN * usual.along(self.data)))

    def _is_slow_and_compact(self) -> Mask:
        return (self.log("DT") > limit.SLOW_DT) & (self.log("RHOB") > limit.COMPACTED_DENSITY)

    def _shale_by_sonic(self) -> Mask:
        """Far slower than its density allows a clean rock to be, whatever the gamma ray reads."""
        apart = self.sonic_porosity("quartz", limit.SLOWEST_SHALE) - self.density_porosity("quartz")
        is_compact = self.log("RHOB") > limit.COMPACTED_DENSITY
        return np.asarray((apart > limit.SONIC_SEPARATION) & is_compact & ~self.poor_density)

    def _shale_by_gamma(self, among: Mask) -> Mask:
        """The more radioactive half of the radioactive rock nearby."""
        gamma = self.log(self.gamma_role)
        least = np.maximum(limit.QUIET_GR, self.lowest_gamma + limit.LEAST_GAMMA_RANGE)
        hot = np.where(among & (gamma > least), gamma, np.nan)
        usual = picked_trend(self.data, hot, limit.MEDIAN, limit.WIDE_WINDOW)
        if usual is None:
            return np.zeros(gamma.size, bool)
        return hot >= limit.ROUNDING_MARGIN * usual.along(self.data)

    @cached_property
    def shale_porosity(self) -> Array:
        """Total porosity as shale would have it: by density, or roughly by sonic or neutron."""
        by_sonic = self.sonic_porosity("quartz", limit.SLOWEST_SHALE) - limit.SONIC_EXCESS
        by_neutron = self.neutron_porosity("quartz") - limit.USUAL_SEPARATION
        best_first = [self.density_porosity("quartz"), by_sonic, by_neutron]
        best = np.select([np.isfinite(x) for x in best_first], best_first, np.nan)
        return np.asarray(best.clip(*limit.SHALE_POROSITY_RANGE))

    def shale_rwa(self, rt: Array) -> Array:
        """The apparent water resistivity at each depth, if its rock and grains are shale's."""
        quartz, water = limit.MATRIX_DENSITY["quartz"], limit.WATER_DENSITY
        density = quartz - self.shale_porosity * (quartz - water)
        porosity = eq.density_porosity(density, limit.SHALE_GRAIN_DENSITY, water)
        return np.asarray(rt * np.maximum(porosity, limit.USUAL_SHALE_POROSITY) ** 2)

    def in_shale(self, values: Array, otherwise: float, among: Mask | bool = True) -> Trend:
        """The median, which a bed of hot or organic shale cannot move."""
        of_shale = np.where(self.shale & among, values, np.nan)
        trend = self.data.kept(
            ("median in shale", of_shale.shape, of_shale.tobytes()),
            lambda: picked_trend(self.data, of_shale, limit.MEDIAN, limit.SHALE_WINDOW),
        )
        return trend or level(self.data, otherwise)

    def shale_gamma(self, among: Mask | bool = True) -> Trend:
        key = "shale gamma", np.asarray(among).tobytes()
        return self.data.kept(key, lambda: self._pick_shale_gamma(among))

    def _pick_shale_gamma(self, among: Mask | bool) -> Trend:
        gamma = self.log(self.gamma_role)
        hottest = percentile(gamma, limit.HOT_RANK).item()
        usual = np.maximum(self.lowest_gamma.min() + limit.USUAL_GAMMA_RANGE, hottest)
        of_shale = np.where(self._shale_in_any_hole & among, gamma, np.nan)
        trend = picked_trend(self.data, of_shale, limit.MEDIAN, limit.SHALE_WINDOW)
        return trend or level(self.data, float(np.nan_to_num(usual, nan=limit.USUAL_SHALE_GR)))

    @cached_property
    def beds(self) -> Trend:
        """The matrix below each depth, by a vote of the clean rock. Elsewhere it is quartz."""
        votes, data = self._matrix_votes(), self.data
        is_heard = running_mean(data, np.isfinite(votes), limit.BED_LENGTH) >= limit.VOTING_SHARE

        def mostly(least: int) -> Mask:
            in_favour = np.where(np.isnan(votes), np.nan, votes >= least)
            wins = is_heard & (running_mean(data, in_favour, limit.BED_LENGTH) > 1 / 2)
            return running_mean(data, wins, limit.BED_LENGTH / 2) > 1 / 2

        kind = mostly(_CALCITE).astype(int) + mostly(_DOLOMITE)
        starts = np.flatnonzero(np.diff(kind, prepend=-1))
        tops = np.r_[data.depth[0], (data.depth[1:] + data.depth[:-1]) / 2][starts].round(2)
        names = np.array(list(MATRIX_SCALES))[kind[starts]]
        depths = tuple(Length(float(top), data.depth_unit) for top in tops)
        return Trend(depths, names, is_guess=not self._could_vote())

    def _could_vote(self) -> bool:
        """It takes Pe or both neutron and density, and a log that tells shale from carbonate."""
        logs = self.data.logs.keys()
        has_lithology = logs >= {"RHOB", "NPHI"} or np.isfinite(self._rock_pe).any()
        return bool(has_lithology) and not logs.isdisjoint({self.gamma_role, "DT"})

    @cached_property
    def _rock_pe(self) -> Array:
        return np.where(false_logs.barite(self.data, self.shale), np.nan, self.log("PEF"))

    def _matrix_votes(self) -> Array:
        """For quartz, calcite or dolomite, where the rock is clean enough to tell."""
        gamma, dt, pef = self.log(self.gamma_role), self.log("DT"), self._rock_pe
        span = self.shale_gamma().along(self.data) - self.lowest_gamma
        purest = np.minimum(self.lowest_gamma, limit.PUREST_GR)
        index = (gamma - purest) / np.maximum(span, limit.LEAST_GAMMA_RANGE)
        clay = np.nan_to_num(index.clip(0, 1))
        sand, lime, dolomite = (
            self.separation(matrix) - limit.USUAL_SEPARATION * clay for matrix in MATRIX_SCALES
        )
        is_sand = sand < limit.TOWARDS_LIMESTONE * (sand - lime)
        is_lime = lime < limit.TOWARDS_DOLOMITE * (lime - dolomite)
        votes = np.select(
            [np.isnan(sand), is_sand, is_lime], [np.nan, _QUARTZ, _CALCITE], _DOLOMITE
        )
        # Pe sees through gas and clay.
        votes = np.select(
            [pef < limit.QUARTZ_PE, pef > limit.CALCITE_PE], [_QUARTZ, _CALCITE], votes
        )
        # Few carbonates are as slow or as porous as a young sand.
        is_loose = (dt > limit.SLOWEST_CARBONATE) | (
            self.log("NPHI") > limit.MOST_CARBONATE_NEUTRON
        )
        votes = np.where(is_loose & np.isfinite(votes), _QUARTZ, votes)
        is_quiet = np.where(np.isnan(gamma), dt < limit.FASTEST_SHALE, gamma < limit.QUIET_GR)
        clean = (clay < limit.VOTING_CLAY) & is_quiet & ~self.flagged & ~self.poor_density
        return np.where(clean, votes, np.nan)


def neutron_on(data: WellData, scale: str) -> Array:
    """Neutron porosity on a matrix: the file's own curve, or else by the tool's chart."""

    def convert() -> Array:
        charted = from_limestone(false_logs.log_of(data, "NPHI"), scale, data.neutron_tool)
        own = data.neutron_on.get(scale, charted)
        return frozen(np.where(np.isnan(own) | np.isnan(charted), charted, own))

    return data.kept(("neutron", scale), convert)


def rock_of(data: WellData) -> Rock:
    return data.kept("rock", lambda: Rock(data))
