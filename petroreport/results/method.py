"""A method and its parameters, as a result refers to them."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

from petroreport.wellfile.fields import Field, Number
from petroreport.wellfile.yamltree import Node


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
    unless: str = ""  # another parameter that may stand in for a required one

    def __post_init__(self) -> None:
        # Reports tell a measure from a count by its type, and 10 is meant as 10.0.
        if isinstance(self.kind, Number) and type(self.default) is int:
            object.__setattr__(self, "default", float(self.default))


@dataclass(frozen=True, eq=False)
class Method:
    """One way to do a step. Its title and description are the texts under `method.<step>`."""

    step: str
    name: str
    compute: Callable[[Any], None] = field(repr=False)  # takes a `Context`
    needs: tuple[str, ...]  # curves that it always reads; its parameters may ask for more
    gives: tuple[str, ...]
    params: tuple[Param, ...]
    equations: tuple[str, ...]  # TeX that both mathtext and pandoc can set
    citation: str
    # A method that inverts a matrix of its parameters is run once per Monte Carlo draw.
    inverts: bool = False
    plugin: str = ""  # the name of the plug-in that declared it; empty for our own
    corrects: tuple[str, ...] = ()  # results of another step that it may give anew

    @property
    def key(self) -> str:
        return f"{self.step}.{self.name}"

    @property
    def text_key(self) -> str:
        return "method.formula" if self.name == "formula" else f"method.{self.key}"

    def param(self, name: str) -> Param | None:
        return next((param for param in self.params if param.name == name), None)
