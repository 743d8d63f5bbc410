"""What a method sees while it runs: curves, parameters, and a place for its results.

`Context` has all of it. Its parts are in this folder, each built on the one before: `ZoneStep`,
`CurveReader` and `ParameterReader`.
"""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np

from petroreport.inputs.well import Array, Mask
from petroreport.steps.base.context.parameters import Fallback, ParameterReader, number_kind
from petroreport.steps.base.context.zone_step import Unavailable

__all__ = ["Context", "Fallback", "Unavailable", "number_kind"]

_ROUNDING = 1e-9  # a result that passes its limit by no more is not counted as limited


class Context(ParameterReader):
    """A curve has one value for each sample. Under Monte Carlo it may have a row for each run."""

    def give(self, name: str, values: Any, low: float = -np.inf, high: float = np.inf) -> Array:
        """Publish a result, limited to its physical range. Limited samples are counted."""
        values = np.asarray(values, dtype=float)
        if values.flags.writeable:  # the method may go on to use its array for something else
            values = values.copy()
        if values.shape[-1:] != (self.run.size,):
            values = np.broadcast_to(values, np.broadcast_shapes(values.shape, (self.run.size,)))
        if np.isfinite(low) or np.isfinite(high):
            if not self.run.is_trial:
                self.run.unlimited[name] = values
                self.mark_limited(name, (values < low - _ROUNDING) | (values > high + _ROUNDING))
            values = values.clip(low, high)
        if np.isinf(values).any():
            values = np.where(np.isinf(values), np.nan, values)
        values.flags.writeable = False  # or `phi *= 100` in a later step would change it
        self.results[name] = values
        return self.results[name]

    def mark_limited(self, name: str, adjusted: Mask) -> None:
        """Count the samples of a result that were brought into range. Tables mark them with *."""
        if adjusted.any():
            self.limited_samples[name] = self.limited_samples.get(name, False) | adjusted
            self.record.limited[name] = int(self.limited_samples[name].sum())

    def borrowed(
        self, step: str, name: str, read: Callable[["Context", str], Any] | None = None
    ) -> Fallback | None:
        """What another step of this zone was given for a parameter, so that it is typed once.

        `read` is how that step finds the parameter if it has a distribution but no typed value.
        """
        other = self.run.steps.get(step)
        if other is None or other is self.step:
            return None
        declared = other.method.param(name)
        if declared is None or not (name in other.values or (name,) in other.variations):
            return None
        lender = Context(self.run, other)
        lender.results = self.results
        value = (read or Context.param)(lender, name)
        if name in lender.record.sources:
            self.record.sources = {name: lender.record.sources[name], **self.record.sources}
        return Fallback(value, lender.record.used[name].origin, shown=other.values.get(name))

    def run_part(self, name: str) -> "Context":
        """Run one of the steps inside this one."""
        part = replace(self.step.parts[name], assumed=self.step.assumed)
        inner = Context(self.run, part, name)
        part.method.compute(inner)
        self.run.records.append(inner.record)
        return inner
