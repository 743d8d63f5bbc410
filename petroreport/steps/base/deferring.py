"""Lets a step be declared without importing the code that works it out or draws it."""

from collections.abc import Callable
from importlib import import_module
from typing import Any

from petroreport.results.interpretation import Interpretation

Wanted = Callable[[Interpretation], object]

DEFERRING: set[str] = set()  # the packages that hold a deferred module


def deferred(module: str, only_if: Wanted | None = None) -> Callable[[str], Callable[..., Any]]:
    """Gives a module's functions by name, and imports it when one of them is first called.

    Tracks, plots, tables and data files are asked of every well. With `only_if`, they give nothing
    and import nothing, unless that holds for the interpretation or for one of its cases.

        views = deferred("house.views", only_if=lambda result: result.records("buckles"))
        track("buckles")(views("buckles_track"))
    """
    DEFERRING.add(module.rpartition(".")[0])

    def function_named(name: str) -> Callable[..., Any]:
        def call(*arguments: Any) -> Any:
            if only_if and not _holds(only_if, arguments[0]):
                return {}  # no items for a track or a section, and no columns for a data file
            return getattr(import_module(module), name)(*arguments)

        call.__module__, call.__name__, call.__qualname__ = module, name, name
        return call

    return function_named


def _holds(only_if: Wanted, given: Any) -> bool:
    """`given` is an interpretation, or the `Tracks` or `Writer` of one."""
    result = given if isinstance(given, Interpretation) else given.result
    return any(map(only_if, (result, *result.cases.values())))
