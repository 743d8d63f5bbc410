"""Takes plugs from the laboratory to the reservoir: from gas to liquid, and then under stress."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from petroreport.inputs.well import Array, Core, Correction
from petroreport.messages.errors import refuse, suggest
from petroreport.messages.language import Term
from petroreport.messages.notices import Notice
from petroreport.wellfile.expressions import Expression

_CURVES = {"porosity": ("PHIE", "PHIT"), "permeability": ("PERM",)}
_TERMS = {"phi": "porosity", "k": "permeability"}
# The least share of its porosity that a typical plug keeps. Less means a law written in percent.
_LEAST_KEPT = {"porosity": 0.5, "permeability": 1e-4}
_MOST_KEPT = 1.02  # both corrections lower a reading, but a fitted law may stray a little
# Twice the reading gives about twice the corrected value, but much the same factor.
_LEAST_GAIN_ON_DOUBLING = 1.3


def corrected(core: Core, options: Mapping[str, Any], notices: list[Notice]) -> Core:
    """Every law of one stage reads the plugs as that stage found them."""
    overburden = options.get("overburden", {})
    stages = {
        "klinkenberg": {"permeability": options["klinkenberg"]} if "klinkenberg" in options else {},
        "overburden": overburden if isinstance(overburden, Mapping) else {"porosity": overburden},
    }
    for stage, laws in stages.items():
        before = core
        for quantity, law in laws.items():
            core = _with_law(core, before, stage, quantity, law, notices)
    return core


def _with_law(
    core: Core,
    before: Core,
    stage: str,
    quantity: str,
    law: float | Expression,
    notices: list[Notice],
) -> Core:
    names = [name for name in _CURVES[quantity] if name in core.curves]
    if not names:
        if isinstance(law, Expression):
            raise refuse(law.where, "core_law_lacks_curve", what=Term(f"table_column.{quantity}"))
        return core

    def by_law(values: Array) -> Array:
        return _apply(law, quantity, values, before)

    def applied(curves: Mapping[str, Array]) -> dict[str, Array]:
        """A power law that was fitted to tight plugs would raise the best, which carry the flow."""
        if not isinstance(law, Expression):
            return {**curves, **{x: by_law(curves[x]) for x in names}}
        return {**curves, **{x: np.minimum(by_law(curves[x]), curves[x]) for x in names}}

    curves = applied(core.curves)
    measured, result = before.curves[names[0]], curves[names[0]]
    named = Term(f"plugs.law.{stage}")
    if isinstance(law, Expression):
        _check(law, quantity, measured, by_law)
        if raised := int(np.sum(by_law(measured) > _MOST_KEPT * measured)):
            what = Term(f"table_column.{quantity}")
            notices.append(Notice("core_law_raises", {"count": raised, "law": named, "what": what}))
    limits = [own[names[0]] for own in (before.below, before.above)]
    if lost := sum(int(np.sum((x > 0) & np.isnan(by_law(x)))) for x in (measured, *limits)):
        notices.append(Notice("core_law_gaps", {"count": lost, "law": named}))
    shown = law.text if isinstance(law, Expression) else law
    return replace(
        core,
        curves=curves,
        below=applied(core.below),
        above=applied(core.above),
        corrections=(*core.corrections, Correction(stage, quantity, shown, measured, result)),
    )


def _apply(law: float | Expression, quantity: str, values: Array, plugs: Core) -> Array:
    """`values` are readings or limits of the quantity. One that comes out negative is lost."""
    if not isinstance(law, Expression):
        return values * law

    def read(term: str) -> Array:
        if term not in _TERMS:
            raise refuse(law.where, "core_law_unknown_name", name=term, fix=suggest(term, _TERMS))
        if _TERMS[term] == quantity:
            return values
        for name in _CURVES[_TERMS[term]]:
            if name in plugs.curves:
                return plugs.curves[name]
        raise refuse(law.where, "core_law_lacks_curve", what=Term(f"table_column.{_TERMS[term]}"))

    result = law.evaluate(read)
    result = np.where(np.isfinite(values + result) & (result >= 0), result, np.nan)
    return np.where(values == 0, 0.0, result)


def _check(
    law: Expression, quantity: str, measured: Array, by_law: Callable[[Array], Array]
) -> None:
    """A law gives the corrected reading. One that gives a factor, or raises it, is a slip."""
    own = next(term for term, meant in _TERMS.items() if meant == quantity)
    if own not in law.names:
        raise refuse(law.where, "core_law_is_a_factor", term=own, law=law.text)
    if not (known := measured > 0).any():
        return
    result = np.nan_to_num(by_law(measured)[known])
    kept = float(np.median(result / measured[known]))
    if not _LEAST_KEPT[quantity] <= kept <= _MOST_KEPT:
        what = Term(f"table_column.{quantity}")
        raise refuse(law.where, "core_law_implausible", what=what, factor=kept)
    if np.median(by_law(2 * measured)[known]) < _LEAST_GAIN_ON_DOUBLING * np.median(result):
        raise refuse(law.where, "core_law_is_a_factor", term=own, law=law.text)
