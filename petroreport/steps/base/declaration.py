"""A method is declared once. Validation, step order, the report and the docs follow from it."""

from collections.abc import Callable
from typing import TYPE_CHECKING

from petroreport.results.method import Method, Param

if TYPE_CHECKING:
    from petroreport.steps.base.context import Context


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
