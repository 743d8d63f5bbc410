"""A method is declared once. Validation, step order, the report and the docs follow from it."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from petroreport.inputs.fields import Field
from petroreport.inputs.yamltree import Node

if TYPE_CHECKING:
    from petroreport.interpret.context import Context


@dataclass(frozen=True)
class Param:
    """One parameter. Its description in the report is the text `param.<name>`."""

    name: str
    kind: Field
    symbol: str = ""  # what follows `_` is a subscript
    default: Any = None
    required: bool = False
    fallback: str = ""  # for the docs: where the value comes from when there is no plain default
    # For a parameter whose unit depends on another key of the same step.
    kind_for: Callable[[Mapping[str, Node]], Field] | None = None


@dataclass(frozen=True, eq=False)
class Method:
    """One way to do a step. Its title and description are the texts under `method.<step>`."""

    step: str
    name: str
    compute: Callable[["Context"], None] = field(repr=False)
    needs: tuple[str, ...]  # curves that it always reads; its parameters may ask for more
    gives: tuple[str, ...]
    params: tuple[Param, ...]
    equations: tuple[str, ...]  # TeX that both mathtext and pandoc can set
    citation: str
    # A method that inverts a matrix of its parameters is run once per Monte Carlo draw.
    inverts: bool = False

    @property
    def key(self) -> str:
        return f"{self.step}.{self.name}"

    @property
    def text_key(self) -> str:
        return "method.formula" if self.name == "formula" else f"method.{self.key}"

    def param(self, name: str) -> Param | None:
        return next((param for param in self.params if param.name == name), None)


Compute = Callable[["Context"], None]

# By step, then by name. The first method declared for a step is its default.
REGISTRY: dict[str, dict[str, Method]] = {}


def method(
    key: str,
    *,
    gives: str,
    needs: str = "",
    params: tuple[Param, ...] = (),
    equations: tuple[str, ...] = (),
    citation: str = "",
    inverts: bool = False,
) -> Callable[[Compute], Compute]:
    """Declare the decorated function as the method `<step>.<name>`."""
    step, name = key.split(".")

    def declare(compute: Compute) -> Compute:
        curves = tuple(needs.split()), tuple(gives.split())
        declared = Method(step, name, compute, *curves, params, equations, citation, inverts)
        REGISTRY.setdefault(step, {})[name] = declared
        return compute

    return declare
