"""What a method sees while it runs: curves, parameters, and a place for its results."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from petroreport.inputs.well import Array, Mask, WellData, Zone
from petroreport.messages.errors import InputError, Problem, Where, refuse, suggest
from petroreport.messages.language import Term
from petroreport.messages.notices import Level, Notice
from petroreport.messages.phrases import phrase
from petroreport.quantities.units import Length, Quantity, convert_depth
from petroreport.results.columns import CURVES, DEPTH, family
from petroreport.results.laminae import OF_THE_SAND, SAND_SHARE, sand_permeability
from petroreport.results.pores import Pores
from petroreport.results.record import Formula, Found, Origin, StepRecord, Used
from petroreport.steps.base.setup import Path, Setup
from petroreport.steps.base.trends import Drifting, Trend
from petroreport.steps.base.zone import ZoneState
from petroreport.wellfile.chains import Circle, needed_first
from petroreport.wellfile.expressions import Expression
from petroreport.wellfile.fields import Depth, Either, Field, Number

_ROUNDING = 1e-9  # a result that passes its limit by no more is not counted as limited
_NUMBER_WITH_UNIT = re.compile(r"[-+\d.]+\s*[^\d\seE.+*/-].*")


class Unavailable(InputError):
    """The data cannot support a step. An error if the user asked for the step, else a notice."""

    lacking: str = ""  # the curve that is absent, if that is the cause


@dataclass(frozen=True)
class Fallback:
    """The value of a parameter that was not typed, and where it came from."""

    value: Any
    origin: Origin = "assumed"
    note: str = ""
    shown: Any = None  # what the report prints, when `value` is already evaluated


class Context:
    """Curves are (samples,), or (runs, samples) under Monte Carlo; methods just broadcast."""

    def __init__(self, run: ZoneState, step: Setup, part: str = "") -> None:
        self.run = run
        self.step = step
        sources = {key.lower(): x for key, x in step.values.get("sources", {}).items()}
        note = step.values.get("note", "")
        self.record = StepRecord(step.method, step.assumed, part, sources=sources, note=note)
        self.results: dict[str, Array] = {}
        self.limited_samples: dict[str, Mask] = {}
        self._terms: dict[str, Any] = {}
        self._read_in_expressions: Callable[[str], Array] | None = None

    @property
    def data(self) -> WellData:
        return self.run.data

    @property
    def zone(self) -> Zone:
        return self.run.zone

    def curve(self, name: str) -> Array:
        """A log or a result, running the step that gives it if need be."""
        return self.results[name] if name in self.results else self.run.curve(name, self.step)

    def optional(self, name: str) -> Array | None:
        """As `curve`, but None if the well cannot give it."""
        return self.results[name] if name in self.results else self.run.optional(name, self.step)

    def of_reservoir(self, name: str) -> Array:
        """As `curve`; but in thin beds VCL, PHIT, PHIE, SW and PERM are those of the sand."""
        if name == "PERM" and (share := self.optional(SAND_SHARE)) is not None:
            return sand_permeability(self.curve(name), share)
        if name not in OF_THE_SAND or (share := self.optional(SAND_SHARE)) is None:
            return self.curve(name)
        if (own := self.optional(OF_THE_SAND[name])) is None:
            return self.curve(name)
        whole = self.optional(name)
        return np.where(share > 0, own, np.nan if whole is None else whole)

    def along_laminae(self, of_sand: Any) -> Any:
        """The sand's permeability as PERM, which is that of the whole rock along its beds."""
        if (share := self.optional(SAND_SHARE)) is None:
            return of_sand
        self.show_too(r"K = K_{sand}\,(1 - V_{lam})")
        return of_sand * np.where(share > 0, share, 1.0)

    def pores_known(self) -> str:
        """Which porosity the porosity step knows: `total`, `effective` or `both`."""
        self.optional("PHIE")
        return next((x.known for record in self.run.records if (x := record.found(Pores))), "both")

    def raw(self, mnemonic: str, where: Where) -> Array:
        """A curve of the log files, as it is there. The report lists it with the curves used."""
        self.record.raw[mnemonic.upper()] = None
        return self.run.raw(mnemonic, where)

    def raw_in(self, mnemonic: str, quantity: Quantity, name: str = "") -> Array:
        """A curve of the log files in the quantity's unit. The parameter `name` asked for it."""
        values = self.raw(mnemonic, self.where(name))
        unit = self.data.raw_units.get(mnemonic.upper(), "")
        conversion = quantity.conversion(unit) if unit else None
        if conversion is None:
            raise refuse(
                self.where(name),
                "curve_unit_for_step",
                curve=mnemonic,
                unit=unit,
                examples=quantity.examples,
            )
        return conversion(values)

    def along_well(self, column: str) -> Array:
        """A log over the whole well, or a result over all the zones and missing between them."""
        if column in self.data.logs and column != "RT":  # which a step may correct
            self.run.read.add(column)
            return self.data.logs[column]

        def in_zone(run: ZoneState) -> Any:
            values = run.optional(column)
            return np.nan if values is None else values

        return self.by_zone(in_zone, between=self.data.logs.get(column, np.nan))

    def by_zone(self, read: Callable[[ZoneState], Any], between: Any = np.nan) -> NDArray[Any]:
        """What `read` gives for each zone, in its place along the whole well."""
        parts = [(run.zone.rows, read(run)) for run in self.run.siblings]
        runs_shape = np.broadcast_shapes(*(np.shape(values)[:-1] for _, values in parts))
        whole = np.full((*runs_shape, self.data.depth.size), between)
        for rows, values in parts:
            whole[..., rows] = values
        return whole

    def vertical_depth(self) -> Array:
        """TVD when the well has it, otherwise measured depth."""
        return self.curve("TVD" if "TVD" in self.data.logs else "DEPTH")

    def given(self, name: str) -> bool:
        """Whether the parameter is among the step's settings, typed or assumed."""
        return name in self.step.values

    def typed(self, name: str) -> bool:
        """Given by the user, not by the product on the user's behalf."""
        return self.given(name) and (name,) not in self.step.supplied

    def setting(self, name: str) -> Any:
        """A parameter as the well file has it, or None. The report does not list it for this."""
        return self.step.values.get(name)

    def method_of(self, step: str) -> str:
        """The name of the method that this zone has for a step; empty if it has no such step."""
        return self.run.steps[step].method.name if step in self.run.steps else ""

    def used_by(self, step: str, name: str) -> Any:
        """The value that a parameter took in a step that has run; None if it did not read it."""
        return self.run.parameters.get((step, "", name))

    def where(self, name: str = "") -> Where:
        """The line of the well file that holds a parameter, or else the step."""
        return self.step.values.place(name)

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
            value, source = self._drifting(name, value, source)
        if isinstance(value, Length):
            value = self.data.length(value)
        elif isinstance(value, Expression):
            value = Formula(value.text)
        elif isinstance(value, np.ndarray | np.floating):
            is_uniform = not self.run.is_trial and np.ptp(value) == 0
            value = float(value.flat[0]) if is_uniform else None
        typed = self.step.values.typed.get(name, "") if isinstance(value, float) else ""
        typed = typed if _NUMBER_WITH_UNIT.fullmatch(typed) else ""
        self.record.used[name] = Used(name, symbol, value, unit, source.origin, source.note, typed)

    def _drifting(self, name: str, trend: Trend, source: Fallback) -> tuple[Any, Fallback]:
        """One number if it is level in this zone; otherwise the report gives its range."""
        values = trend.along(self.data, self.run.zone.rows).round(9)
        if not self.run.is_trial and name not in self.record.used:
            self.found(Drifting.of(name, trend, self.data))
        if source.origin == "given" and _misses_the_logs(trend, self.data):
            self.notice("trend_outside_logs", setting=Term(f"param.{name}"), key=name)
        span = f"{values.min():.3g}–{values.max():.3g}" if np.ptp(values) else source.note
        return values, replace(source, note=span)

    def resolve(self, value: Any, path: Path) -> Any:
        """A typed value as numbers: expressions evaluated, depths converted, draws applied."""
        if isinstance(value, Expression):
            read = {name: self._lookup(name, value) for name in value.names}
            value = value.evaluate(read.__getitem__)
        elif isinstance(value, Length):
            value = self.data.length(value)
        elif isinstance(value, Trend):
            value = value.along(self.data, self.run.zone.rows)
        variation = self.step.variations.get(path)
        return self.run.this_draw(variation.apply(value)) if variation else value

    def borrowed(
        self, step: str, name: str, read: Callable[["Context", str], Any] | None = None
    ) -> Fallback | None:
        """What another step of this zone was given for a parameter, so that it is typed once.

        `read` is how that step finds the parameter when it is drawn but not typed.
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
        """Count the samples of a result that were brought into range. Tables star them."""
        if adjusted.any():
            self.limited_samples[name] = self.limited_samples.get(name, False) | adjusted
            self.record.limited[name] = int(self.limited_samples[name].sum())

    def found(self, finding: Found) -> Found:
        """Keep what was worked out beside the curves, for the step's plots and tables."""
        self.record.findings.append(finding)
        return finding

    def show_only(self, *equations: str) -> None:
        """Of the method's equations, those that its parameters brought into play."""
        self.record.equations = equations

    def show_too(self, *equations: str) -> None:
        """Print these equations after the method's own."""
        self.record.more_equations += equations

    def notice(
        self, code: str, level: Level = "warning", where: Mask | None = None, **values: object
    ) -> None:
        """Tell the reader of the report. Its sentence is the text `notice.<code>`.

        `where` marks the samples that it is about, which gives it its depths and its rank.
        """
        if self.run.is_trial:
            return
        about = {"zone": self.run.zone.name, "step": Term(f"step.{self.step.method.step}")}
        spans = () if where is None else self.run.spans_of(where)
        self.run.notices.append(Notice(code, about | values, level, spans))

    def unavailable(self, code: str, /, *, at: str = "", **values: object) -> Unavailable:
        """A refusal at the line of the parameter `at`. A step that was only assumed is skipped."""
        return Unavailable(Problem(self.where(at), code, values))

    def refusal(self, message: str, fix: str = "", name: str = "") -> Unavailable:
        """An error in a plug-in's own words, at the line of the parameter `name` or of the step."""
        words = {"message": message.rstrip("."), "fix": fix}
        return Unavailable(Problem(self.where(name), "own_words", words))

    def run_part(self, name: str) -> "Context":
        """Run one of the steps inside this one."""
        part = replace(self.step.parts[name], assumed=self.step.assumed)
        inner = Context(self.run, part, name)
        part.method.compute(inner)
        self.run.records.append(inner.record)
        return inner

    def _within_range(self, name: str, value: Any, kind: Number) -> Any:
        """An expression can stray at some depths. Those get no result rather than a wrong one."""
        strays = (value < kind.low) | (value > kind.high)
        if not np.any(strays):
            return value
        if not self.run.is_trial:
            if np.ndim(value) == 0:
                kind.check(float(value), self.where(name), f"{self.step.method.step}.{name}")
            self.notice("parameter_range", name=name, count=int(np.sum(strays)))
        return np.where(strays, np.nan, value)

    def _lookup(self, name: str, expression: Expression) -> Any:
        terms: Mapping[str, Any] = self.step.values.get("where", {})
        if name in terms:
            return self._term(name, expression.where)
        if name.startswith("log."):
            return self.raw(name.removeprefix("log."), expression.where)
        column = name.upper()
        if column in self.run.definitions:
            return self.curve(column)
        if name != name.lower() or family(column) not in CURVES:
            known = [
                *terms,
                *map(str.lower, self.run.definitions),
                *(key.lower() for key in CURVES if "*" not in key),
            ]
            define = phrase("define_the_term")
            fix = suggest(name, known, define)
            if column in self.data.raw and name.lower() not in known:
                fix = phrase("write_log_name", curve=column)
            raise refuse(
                expression.where,
                "unknown_name_in_expression",
                name=name,
                expression=expression.text,
                fix=fix,
            )
        if CURVES[family(column)].unit == DEPTH:
            unit = expression.depth_unit or self.data.bare_unit
            return convert_depth(self.curve(column), self.data.depth_unit, unit)
        return (self._read_in_expressions or self.curve)(column)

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


def _misses_the_logs(trend: Trend, data: WellData) -> bool:
    """As when its depths are in feet and the logs in metres."""
    top, base = (data.length(trend.depths[i]) for i in (0, -1))
    return bool(top < base and (top > data.depth[-1] or base < data.depth[0]))


def number_kind(kind: Field) -> Field:
    """The numeric form of a parameter that may also be a keyword."""
    return number_kind(kind.second) if isinstance(kind, Either) else kind
