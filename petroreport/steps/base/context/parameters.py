"""The parameters that a method can read. Each is turned into numbers, and listed in the report."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from petroreport.inputs.well import Array, WellData
from petroreport.messages.errors import InputError, Where, refuse, suggest
from petroreport.messages.language import Term
from petroreport.messages.phrases import phrase
from petroreport.quantities.units import Length, convert_depth
from petroreport.results.columns import CURVES, DEPTH, family
from petroreport.results.record import Formula, Origin, Used
from petroreport.steps.base.context.curves import CurveReader
from petroreport.steps.base.setup import Path, Setup
from petroreport.steps.base.trends import Drifting, Trend
from petroreport.steps.base.zone import ZoneState
from petroreport.wellfile.chains import Circle, needed_first
from petroreport.wellfile.expressions import Expression
from petroreport.wellfile.fields import Depth, Either, Field, Number

_NUMBER_WITH_UNIT = re.compile(r"[-+\d.]+\s*[^\d\seE.+*/-].*")


@dataclass(frozen=True)
class Fallback:
    """The value of a parameter that was not typed, and where it came from."""

    value: Any
    origin: Origin = "assumed"
    note: str = ""
    shown: Any = None  # what the report prints, when `value` is already evaluated


class ParameterReader(CurveReader):
    def __init__(self, run: ZoneState, step: Setup, part: str = "") -> None:
        super().__init__(run, step, part)
        self._terms: dict[str, Any] = {}
        self._read_in_expressions: Callable[[str], Array] | None = None

    def given(self, name: str) -> bool:
        """Whether the parameter is among the step's settings, typed or assumed."""
        return name in self.step.values

    def typed(self, name: str) -> bool:
        """Given by the user, not by the product on the user's behalf."""
        return self.given(name) and (name,) not in self.step.supplied

    def setting(self, name: str) -> Any:
        """A parameter as the well file has it, or None. The report does not list it for this."""
        return self.step.values.get(name)

    def __getitem__(self, name: str) -> Any:
        return self.param(name)

    def if_given(self, name: str, otherwise: Any = None) -> Any:
        """A parameter that the report lists only when it was given."""
        return self[name] if self.given(name) else otherwise

    def param(self, name: str, fallback: Fallback | None = None) -> Any:
        """The typed value, else `fallback`, else the declared default. The report lists it."""
        declared = self.step.method.param(name)
        if declared is None:
            raise LookupError(f"{self.step.method.key} declares no parameter '{name}'")
        if self.given(name):
            source = Fallback(self.step.values[name], "given" if self.typed(name) else "assumed")
        else:
            source = fallback or Fallback(declared.default)
        if source.value is None:
            raise self.unavailable(
                "step_lacks_parameter",
                step=self.step.method.step,
                method=self.step.method.name,
                name=name,
            )
        return self.adopt(name, source)

    def param_reading(self, name: str, read: Callable[[str], Array]) -> Any:
        """A typed parameter. If it is an expression, `read` gives it the curves that it names."""
        self._read_in_expressions = read
        try:
            return self[name]
        finally:
            self._read_in_expressions = None

    def entry(self, name: str, key: str, symbol: str, unit: str, usual: Any) -> Any:
        """One key of a parameter that is a mapping: as typed, else `usual`. The report lists it."""
        typed = self.step.values.get(name, {})
        source = Fallback(typed[key], "given") if key in typed else Fallback(usual)
        self.note(f"{name}.{key}", symbol, source, unit)
        return self.resolve(source.value, (name, key))

    def in_header(self, key: str) -> Fallback | None:
        """A value of the log's header, as the fallback of a parameter."""
        return Fallback(self.data.header[key], "header") if key in self.data.header else None

    def adopt(self, name: str, source: Fallback) -> Any:
        """Record the value that a declared parameter takes, and give it ready for arithmetic."""
        declared, kind = self.step.method.param(name), number_kind(self.step.kinds[name])
        assert declared is not None
        self.note(name, declared.symbol, source, _unit_of(kind))
        value = self.resolve(source.value, (name,))
        if isinstance(source.value, Expression) and isinstance(kind, Number):
            value = self._within_range(name, value, kind)
        self.run.parameters[self.step.method.step, self.record.part, name] = value
        return value

    def note(self, name: str, symbol: str, source: Fallback, unit: str = "") -> None:
        """List a value in the report's parameter table."""
        value = source.value if source.shown is None else source.shown
        if isinstance(value, Trend):
            value, source = self._trend_for_report(name, value, source)
        if isinstance(value, Length):
            value = self.data.length(value)
        elif isinstance(value, Expression):
            value = Formula(value.text)
        elif isinstance(value, np.ndarray | np.floating):
            is_uniform = not self.run.is_trial and np.ptp(value) == 0
            value = float(value.flat[0]) if is_uniform else None
        typed = self.step.values.typed.get(name, "")
        if not (isinstance(value, float) and _NUMBER_WITH_UNIT.fullmatch(typed)):
            typed = ""  # the report repeats what was typed only if it carried a unit
        self.record.used[name] = Used(name, symbol, value, unit, source.origin, source.note, typed)

    def _trend_for_report(self, name: str, trend: Trend, source: Fallback) -> tuple[Any, Fallback]:
        """A trend's values in this zone, and its source with their range as a note if they vary."""
        values = trend.along(self.data, self.run.zone.rows).round(9)
        if not self.run.is_trial and name not in self.record.used:
            self.found(Drifting.of(name, trend, self.data))
        if source.origin == "given" and _lies_outside_the_logs(trend, self.data):
            self.notice("trend_outside_logs", setting=Term(f"param.{name}"), key=name)
        span = f"{values.min():.3g}–{values.max():.3g}" if np.ptp(values) else source.note
        return values, replace(source, note=span)

    def resolve(self, value: Any, path: Path) -> Any:
        """A typed value as numbers: expressions evaluated, depths converted, draws applied."""
        if isinstance(value, Expression):
            read = {name: self._value_of_name(name, value) for name in value.names}
            value = value.evaluate(read.__getitem__)
        elif isinstance(value, Length):
            value = self.data.length(value)
        elif isinstance(value, Trend):
            value = value.along(self.data, self.run.zone.rows)
        variation = self.step.variations.get(path)
        return self.run.this_draw(variation.apply(value)) if variation else value

    def _within_range(self, name: str, value: Any, kind: Number) -> Any:
        """An expression may leave the parameter's range at some depths, which get no result."""
        strays = (value < kind.low) | (value > kind.high)
        if not np.any(strays):
            return value
        if not self.run.is_trial:
            if np.ndim(value) == 0:
                kind.check(float(value), self.where(name), f"{self.step.method.step}.{name}")
            self.notice("parameter_range", name=name, count=int(np.sum(strays)))
        return np.where(strays, np.nan, value)

    def _value_of_name(self, name: str, expression: Expression) -> Any:
        """A name in an expression: a `where` term, a log, a defined curve or a column."""
        terms: Mapping[str, Any] = self.step.values.get("where", {})
        if name in terms:
            return self._term(name, expression.where)
        if name.startswith("log."):
            return self.raw(name.removeprefix("log."), expression.where)
        column = name.upper()
        if column in self.run.definitions:
            return self.curve(column)
        if name != name.lower() or family(column) not in CURVES:
            raise self._unknown_name(name, expression)
        if CURVES[family(column)].unit == DEPTH:
            unit = expression.depth_unit or self.data.bare_unit
            return convert_depth(self.curve(column), self.data.depth_unit, unit)
        return (self._read_in_expressions or self.curve)(column)

    def _unknown_name(self, name: str, expression: Expression) -> InputError:
        known = [
            *self.step.values.get("where", {}),
            *map(str.lower, self.run.definitions),
            *(key.lower() for key in CURVES if "*" not in key),
        ]
        fix = suggest(name, known, phrase("define_the_term"))
        if name.upper() in self.data.raw and name.lower() not in known:
            fix = phrase("write_log_name", curve=name.upper())
        return refuse(
            expression.where,
            "unknown_name_in_expression",
            name=name,
            expression=expression.text,
            fix=fix,
        )

    def _term(self, name: str, where: Where) -> Any:
        """A name of the step's `where`, worked out once, after the terms that it uses."""
        terms: Mapping[str, Any] = self.step.values["where"]

        def still_needed(term: str) -> list[str]:
            names = terms[term].names if isinstance(terms[term], Expression) else ()
            return [other for other in names if other in terms and other not in self._terms]

        if name not in self._terms:
            try:
                order = [*needed_first(name, still_needed), name]
            except Circle as circle:
                raise refuse(where, "term_needs_itself", name=circle.names[0]) from None
            for term in order:
                self._terms[term] = self.resolve(terms[term], ("where", term))
                self.note(f"where.{term}", term, Fallback(terms[term], "given"))
        return self._terms[name]


def _unit_of(kind: Field) -> str:
    if isinstance(kind, Number):
        return kind.quantity.unit
    return DEPTH if isinstance(kind, Depth) else ""


def _lies_outside_the_logs(trend: Trend, data: WellData) -> bool:
    """This happens when a trend's depths were typed in feet and the logs are in metres."""
    top, base = (data.length(trend.depths[i]) for i in (0, -1))
    return bool(top < base and (top > data.depth[-1] or base < data.depth[0]))


def number_kind(kind: Field) -> Field:
    """The numeric form of a parameter that may also be a keyword."""
    return number_kind(kind.second) if isinstance(kind, Either) else kind
