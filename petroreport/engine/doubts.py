"""Would a petrophysicist believe this pay? Each doubt gives its depths and what is at stake."""

import math
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np

from petroreport import equations as eq
from petroreport import units
from petroreport.inputs.well import Array
from petroreport.language import Term
from petroreport.notices import Level, Notice
from petroreport.results.interpretation import Interpretation, Mask, ZoneResult
from petroreport.results.thickness import bed_thickness, runs_of
from petroreport.steps.base.rock import rock_of
from petroreport.steps.base.trends import percentile
from petroreport.steps.cutoffs.methods import CUTOFFS, Conditions
from petroreport.steps.cutoffs.views import cutoff_curve
from petroreport.steps.saturation.views import constants_of

_SHARE, _METRES = 0.05, 5.0  # a doubt is raised for this share of the pay, or this much of it
_MOST_SPANS = 3
_NUDGES = {"vcl": 0.05, "phie": 0.01, "phit": 0.01, "sw": 0.05, "swt": 0.05}


@np.errstate(all="ignore")
def doubts_about(result: Interpretation) -> list[Notice]:
    if not result.has("PAY"):
        return []
    doubt = _Doubter(result)
    found = [
        *(doubt.raised(code, where) for code, where in doubt.rock()),
        *doubt.water(),
        doubt.cutoff(),
    ]
    return [notice for notice in found if notice]


class _Doubter:
    def __init__(self, result: Interpretation) -> None:
        self._result, self._rock = result, rock_of(result.well.data)
        self._pay, self._net = self._curve("PAY") == 1, self._curve("NET") == 1
        self._thickness = np.zeros(result.depth.size)
        for zone in result.results:
            self._thickness[zone.zone.rows] = zone.cells.thickness

    def _curve(self, name: str) -> Array:
        return self._result.columns.get(name, self._result.depth * np.nan)

    def _by_zone(self, read: Callable[[ZoneResult], Any]) -> Array:
        values = self._result.depth * np.nan
        for zone in self._result.results:
            values[zone.zone.rows] = np.nan if (value := read(zone)) is None else value
        return values

    def raised(
        self, code: str, where: Mask, level: Level = "warning", **more: object
    ) -> Notice | None:
        result, stake = self._result, float(self._thickness[where].sum())
        enough = _METRES / units.METRES_PER[result.depth_unit]
        if not stake or stake < min(_SHARE * self._thickness[self._pay].sum(), enough):
            return None
        zones = [zone for zone in result.results if where[zone.zone.rows].any()]
        spans = _joined(
            [
                (float(z.cells.top[r.start]), float(z.cells.base[r.stop - 1]))
                for z in zones
                for r in runs_of(where[z.zone.rows], z.cells)
            ],
            enough,
        )
        chief = sorted(sorted(spans, key=lambda span: span[0] - span[1])[:_MOST_SPANS])
        values = {
            "zones": [zone.zone.name for zone in zones],
            "pay": stake,
            "unit": result.depth_unit,
            "depths": [f"{top:.0f}–{max(base, top + 1):.0f}" for top, base in chief],
            "chiefly": Term("notice.chiefly_at" if len(spans) > _MOST_SPANS else "notice.at"),
        }
        return Notice(code, values | more, level, tuple(spans))

    def rock(self) -> Iterator[tuple[str, Mask]]:
        curve, rock, pay = self._curve, self._rock, self._pay
        cased = self._result.depth < (rock.shoe or (-np.inf,))[0]
        hot = (
            curve(rock.gamma_role)
            > 0.75 * rock.shale_gamma().along(rock.data) + 0.25 * rock.lowest_gamma
        )
        shale = (curve("VCL") > 0.6) | (rock.shale & hot & np.isfinite(rock.separation()))
        yield "pay_in_shale", pay & shale
        yield "pay_in_casing", pay & cased
        yield "pay_in_coal_or_salt", pay & (rock.coal | rock.evaporite) & ~cased
        yield "pay_in_bad_hole", pay & rock.poor_density & ~cased
        yield "pay_left_out_of_bad_hole", self._fails_only("bad_hole") & ~cased
        yield "porosity_implausible", pay & (curve("PHIE") > 0.45)
        yield "resistivity_pinned", pay & self._pinned(curve("RT"))
        yield "no_water", pay & (np.fmax(curve("SW"), curve("SWT")) < 0.02)
        if (
            len(parts := [x for name, x in self._result.columns.items() if name.startswith("VCL_")])
            > 1
        ):
            most, limit = np.fmax.reduce(parts), self._limit("vcl")
            yield (
                "clay_indicators_disagree",
                pay & ~shale & (most > limit) & (most - np.fmin.reduce(parts) > 0.4),
            )

    @staticmethod
    def _pinned(rt: Array) -> Mask:
        """At the very top of its range again and again, as a tool or a scale that has run out."""
        highest = np.fmax.reduce(rt)
        at_top = rt >= highest * (1 - 1e-4)
        return np.asarray(at_top & (at_top.sum() > 4) & (highest >= 200))

    def _limit(self, name: str) -> Array:
        return self._by_zone(lambda zone: (record := zone.step("cutoffs")) and record.number(name))

    def _fails_only(self, name: str) -> Mask:
        def read(zone: ZoneResult) -> Any:
            found = (record := zone.step("cutoffs")) and record.found(Conditions)
            if not found or name not in found.passed:
                return None
            others = math.prod(passed for key, passed in found.passed.items() if key != name)
            return (others == 1) & (found.passed[name] == 0)

        return np.asarray((self._by_zone(read) == 1) & np.isfinite(self._curve("PAY")))

    def water(self) -> Iterator[Notice | None]:
        """The wettest clean rock should read 100 % water, before any limit is applied."""
        curve, records = self._curve, self._result.records("water")
        if all(r.method.name == "wet-rock" for _, r in records):
            return  # which was made to, and has its own say
        a, m, n = (self._by_zone(lambda zone, i=i: constants_of(zone)[i]) for i in range(3))  # type: ignore[misc]
        clean = self._net & ~(curve("VCL") > 0.2) & (curve("PHIE") > 0.1) & ~self._rock.poor_density
        porosity = np.where(np.isnan(curve("SWT")), curve("PHIE"), curve("PHIT"))
        sw = np.where(clean, eq.archie(porosity, curve("RT"), curve("RW"), a, m, n), np.nan)
        if np.isfinite(sw).sum() < 20:
            return
        wettest, next_wettest, limit = (
            percentile(sw, 92).item(),
            percentile(sw, 80).item(),
            self._limit("sw"),
        )
        values = {"wettest": 100 * wettest}
        if wettest > 1.35:
            yield self.raised(
                "wet_rock_over_one",
                self._net & ~self._pay & (curve("SW") <= limit * wettest) & (sw < limit * wettest),
                "warning",
                **values,
            )
        elif 0.35 < wettest < 0.75 and next_wettest > 0.88 * wettest:  # a level floor is water
            yield self.raised(
                "wet_rock_under_one",
                self._pay & (curve("SW") > limit * wettest),
                "warning",
                **values,
            )
        elif wettest < 0.75:
            yield self.raised("rw_unchecked", self._pay, "note")

    def cutoff(self) -> Notice | None:
        """Whether most of the thickest pay would go if one cutoff were a little stricter."""
        thickness = bed_thickness(self._pay, self._result.depth)
        bed = self._pay & (thickness == thickness.max())
        for name, nudge in _NUDGES.items():
            if np.isfinite(limit := self._limit(name)).any():
                lost = bed & ((cutoff_curve(self._result, name) - limit) * CUTOFFS[name] < nudge)
                if lost.sum() > bed.sum() / 2:
                    quantity = Term(f"column.{name.upper()}")
                    return self.raised(
                        "pay_hangs_on_cutoff", lost, quantity=quantity, nudge=100 * nudge
                    )
        return None


def _joined(spans: list[tuple[float, float]], gap: float) -> list[tuple[float, float]]:
    joined: list[tuple[float, float]] = []
    for top, base in spans:
        start = joined.pop()[0] if joined and top - joined[-1][1] < gap else top
        joined.append((start, base))
    return joined
