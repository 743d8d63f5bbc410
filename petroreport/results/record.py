"""How one step ran in one zone: the parameters that it read, and what it found."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any, Literal, TypeVar

from petroreport.inputs.well import Prose
from petroreport.results.method import Method

Origin = Literal["given", "header", "derived", "assumed"]


class Formula(str):
    """The text of an expression, as distinct from a keyword that can be translated."""


@dataclass(frozen=True)
class Used:
    """A parameter value that a step really read, in canonical units."""

    name: str
    symbol: str
    value: Any  # a number, a word, a tuple of those, a Formula, or None if it varies
    unit: str
    origin: Origin
    note: str = ""  # how it was picked, such as P95
    typed: str = field(default="", compare=False)  # the number with its unit, if it was given one


class Finding:
    """What a step works out beside its curves, for its figures and tables."""

    def parameters(self) -> Iterator[tuple[str, Any, str]]:
        """Values for the manifest that the parameter table leaves out: name, value, origin."""
        return iter(())


Found = TypeVar("Found", bound=Finding)


@dataclass
class StepRecord:
    """How one step ran in one zone."""

    method: Method
    assumed: bool  # the well file did not ask for this step
    part: str = ""  # the indicator's name, inside a combined clay step
    used: dict[str, Used] = field(default_factory=dict)
    sources: Mapping[str, Prose] = field(default_factory=dict)  # the analyst's, by parameter
    note: Prose = ""
    limited: dict[str, int] = field(default_factory=dict)  # samples brought into range, by column
    raw: dict[str, None] = field(default_factory=dict)  # curves of the log files read by name
    equations: tuple[str, ...] | None = None  # when only some of the method's came into play
    more_equations: tuple[str, ...] = ()
    findings: list[Finding] = field(default_factory=list)

    def found(self, kind: type[Found]) -> Found | None:
        return next((finding for finding in self.findings if isinstance(finding, kind)), None)

    def value(self, name: str, otherwise: Any = None) -> Any:
        return self.used[name].value if name in self.used else otherwise

    def number(self, name: str) -> float | None:
        """A parameter's value when it is one number for the whole zone."""
        value = self.value(name)
        return value if isinstance(value, float) else None
