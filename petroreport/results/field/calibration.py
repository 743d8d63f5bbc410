"""Does a log read the same rock alike in two wells?"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from petroreport.inputs.well import Array
from petroreport.results.field.wells import COMPARED_LOGS, SHARES, FieldWell

_LEVELS = (0.05, 0.5, 0.95)
# A shift that is worth a look: so much of the log's unit, or this share of the reading if more.
_TOLERANCES = {"GR": (8.0, 0.15), "RHOB": (0.04, 0.0), "NPHI": (0.03, 0.0), "DT": (5.0, 0.0)}
_STRETCH = 1.5  # of the gamma ray's range, whose gain differs from tool to tool

Weights = Mapping[str, float]  # by formation


@dataclass(frozen=True)
class Distribution:
    """Several lengths of log mixed, each by its readings at `SHARES` and its weight."""

    parts: Sequence[tuple[Array, float]]

    def share_below(self, readings: Array) -> Array:
        shares = [np.interp(readings, spread, SHARES, 0, 1) for spread, _ in self.parts]
        return np.asarray(np.average(shares, axis=0, weights=[w for _, w in self.parts]))

    def levels(self) -> Array:
        """The 5th, 50th and 95th percentiles."""
        readings = np.unique(np.concatenate([spread for spread, _ in self.parts]))
        # A bed that reads one value throughout is a step, which has a foot as well as a top.
        readings = np.column_stack([np.nextafter(readings, -np.inf), readings]).ravel()
        return np.asarray(np.interp(_LEVELS, self.share_below(readings), readings))


def weights_of(well: FieldWell, log: str, formations: Sequence[str]) -> dict[str, float]:
    """The thickness of each of these formations in which the well has the log."""
    weights: dict[str, float] = {}
    for one in well.penetrations:
        if one.logged.get(log, 0) > 0 and one.formation in formations:
            weights[one.formation] = weights.get(one.formation, 0) + one.logged[log]
    return weights


def distribution(well: FieldWell, log: str, weights: Weights) -> Distribution:
    """Formations count by `weights`, so a well with more shale does not seem to read high."""
    own = weights_of(well, log, list(weights))
    return Distribution(
        [
            (one.spread[log], weights[one.formation] * one.logged[log] / own[one.formation])
            for one in well.penetrations
            if one.formation in own and one.logged.get(log, 0) > 0
        ]
    )


@dataclass(frozen=True)
class Comparison:
    """One log of one well against the key well's, over the formations where both have it."""

    well: FieldWell
    log: str
    formations: Sequence[str]
    distribution: Distribution
    own: Array  # the 5th, 50th and 95th percentiles
    key: Array

    @property
    def shifts(self) -> Array:
        """In tolerances."""
        least, share = _TOLERANCES[self.log]
        return np.asarray((self.own - self.key) / np.maximum(least, share * np.abs(self.key)))

    @property
    def stands_apart(self) -> bool:
        """Other rock moves one end of a distribution; a wrong calibration moves all of it."""
        shifts = self.shifts
        is_shifted = abs(np.sign(shifts).sum()) == 3 and np.sum(np.abs(shifts) > 1) >= 2
        narrow, wide = sorted((np.ptp(self.own), np.ptp(self.key)))
        is_stretched = self.log == "GR" and wide > _STRETCH * narrow
        return bool(is_shifted or (is_stretched and min(abs(shifts[[0, 2]])) > 1))

    @property
    def edit(self) -> str:
        """An entry for the well file's `edits`; empty for a log that does not vary."""
        own, key = ([f"{value:.4g}" for value in ends[[0, 2]]] for ends in (self.own, self.key))
        if len(set(own)) == 1 or len(set(key)) == 1:
            return ""
        scaling = f"from: [{', '.join(own)}], to: [{', '.join(key)}]"
        return f"{{curves: [{self.log.lower()}], normalise: {{{scaling}}}}}"


def compare_logs(
    wells: Sequence[FieldWell], key: FieldWell, formations: Sequence[str]
) -> list[Comparison]:
    """By log, then by well. The key well is among them, as it stands against itself."""
    found = []
    for log in COMPARED_LOGS:
        in_key, of_log = weights_of(key, log, formations), []
        for well in wells:
            in_well = weights_of(well, log, list(in_key))
            # By the thinner of the two, so that a sliver never speaks for a whole formation.
            if shared := {name: min(h, in_key[name]) for name, h in in_well.items()}:
                own, theirs = distribution(well, log, shared), distribution(key, log, shared)
                of_log.append(Comparison(well, log, [*shared], own, own.levels(), theirs.levels()))
        found += of_log if len(of_log) > 1 else []
    return found


def typical_well(wells: Sequence[FieldWell], formations: Sequence[str]) -> FieldWell:
    """The one nearest the field's medians, so that the odd well out is never the yardstick."""
    distance = np.zeros(len(wells))
    for log, (tolerance, _) in _TOLERANCES.items():
        for name in formations:
            has = np.array([bool(weights_of(well, log, [name])) for well in wells])
            if has.sum() > 1:
                having = (well for well, yes in zip(wells, has, strict=True) if yes)
                levels = np.array([distribution(w, log, {name: 1}).levels() for w in having])
                away = np.abs(levels - np.median(levels, axis=0)).mean(axis=1) / tolerance
                distance[has] += away
                distance[~has] += away.max() + 1
    return wells[int(np.argmin(distance.round(6)))]
