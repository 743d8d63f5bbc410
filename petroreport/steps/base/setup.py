"""One step of one zone, with its method chosen and its parameters parsed."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from petroreport.inputs.well import Array
from petroreport.results.method import Method
from petroreport.wellfile.fields import Entries, Field

Path = tuple[str, ...]


@dataclass(frozen=True)
class Variation:
    """Monte Carlo draws, shaped (runs, 1), that stand in for a parameter or move it."""

    draws: Array
    centre: float | None  # when set, the zone keeps its own value and takes only the spread
    scales: bool  # the spread multiplies, as a lognormal one does
    low: float
    high: float

    def apply(self, value: Any) -> Any:
        if self.centre is None:
            return self.draws
        if self.scales:
            moved = value * self.draws / self.centre
        else:
            moved = value + self.draws - self.centre
        return moved.clip(self.low, self.high)


@dataclass(frozen=True)
class Setup:
    method: Method
    values: Entries  # what was typed or supplied, without defaults
    kinds: Mapping[str, Field]
    parts: Mapping[str, "Setup"]
    local: frozenset[Path] = frozenset()  # the values that a zone or case set, over the well's
    own: frozenset[Path] = frozenset()  # those of them that were typed for this zone alone
    supplied: frozenset[Path] = frozenset()  # values that the product assumed
    assumed: bool = False  # nothing at all was typed for this step
    variations: Mapping[Path, Variation] = field(default_factory=dict)
    # One object for all the setups that were planned from the very same settings.
    plan: object = field(default_factory=object, compare=False, repr=False)

    def copy(self) -> "Setup":
        """With its own note of which values have been read."""
        parts = {name: part.copy() for name, part in self.parts.items()}
        return replace(self, values=self.values.copy(), parts=parts)

    def with_parts(self) -> Iterator["Setup"]:
        yield self
        for part in self.parts.values():
            yield from part.with_parts()

    @property
    def corrects(self) -> tuple[str, ...]:
        """A method that offers `use_for_pay` is only a check on the others unless that is asked."""
        is_only_a_check = "use_for_pay" in self.kinds and not dict(self.values).get("use_for_pay")
        return () if is_only_a_check else self.method.corrects
