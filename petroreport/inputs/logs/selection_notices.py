"""Tells the reader which curves were chosen and what was done to them."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from petroreport.inputs.logs import conversion, neutron
from petroreport.inputs.logs.evidence.aliases import MATRICES, POROSITY
from petroreport.inputs.logs.evidence.verdict import propagation_reading
from petroreport.inputs.logs.identity import printable
from petroreport.inputs.logs.quality import DISPLAY_ONLY
from petroreport.inputs.logs.recognition import Candidate
from petroreport.inputs.logs.selection import Choice, Reading
from petroreport.inputs.reported_depths import Scope
from petroreport.inputs.well import Array, Mask
from petroreport.messages.language import Term
from petroreport.messages.notices import Level, Notice
from petroreport.quantities import neutron_tools
from petroreport.quantities.roles import SPECIAL_ROLES
from petroreport.wellfile.reader import WellFile

_CLUES = ("described", "code", "horizontal")
_LONGEST_QUOTE = 80  # letters of a curve's description


def describe_choices(choices: Sequence[Choice], scope: Scope, file: WellFile) -> list[Notice]:
    """One about a special log names it under `only_for`, to be dropped if nothing reads it."""
    notices = _described([c for c in choices if c.role not in SPECIAL_ROLES], scope, file)
    for choice in choices:
        if choice.role in SPECIAL_ROLES and choice.used:
            for notice in _described([choice], scope, file):
                notices.append(replace(notice, values={**notice.values, "only_for": choice.role}))
    return notices


def _described(choices: Sequence[Choice], scope: Scope, file: WellFile) -> list[Notice]:
    used = [reading for choice in choices for reading in choice.used]
    notices = [notice for choice in choices for notice in _selection(choice)]
    notices += [notice for reading in used for notice in _recognition(reading)]
    notices += [notice for reading in used for notice in _conversion(reading, file)]
    guessed = [r for r in used if r.measured.basis in ("assumed", "inferred")]
    if labels := list(dict.fromkeys(f"{r.name} ({r.measured.unit})" for r in guessed)):
        notices.append(Notice("unit_inferred", {"curves": labels, "count": len(labels)}, "note"))
    undeclared = _depths_by_curve(used, [r.candidate.curve.undeclared for r in used])
    impossible = _depths_by_curve(used, [r.measured.impossible for r in used])
    notices += scope.curves_notice("undeclared_nulls", undeclared, "note")
    return notices + scope.curves_notice("impossible_values", impossible)


def _depths_by_curve(used: Sequence[Reading], masks: Sequence[Mask]) -> dict[str, Array]:
    found: dict[str, Array] = {}
    for reading, mask in zip(used, masks, strict=True):
        depth = reading.candidate.frame.depth[mask]
        found[reading.name] = np.concatenate([found.get(reading.name, depth[:0]), depth])
    return found


def _selection(choice: Choice) -> Iterator[Notice]:
    for candidate, outcome in choice.unusable:
        values = {"curve": candidate.curve.name, "file": candidate.frame.file}
        values |= {"role": choice.role, "key": choice.role.lower(), "unit": candidate.heading.unit}
        yield Notice(f"unusable_{outcome.reason}", values)
    if not choice.used:
        return
    first, *later = choice.used
    chosen = {"role": choice.role, "curve": first.name, "file": first.candidate.frame.file}
    # A density porosity is no rival to a true density, only to another such porosity.
    comparable = (c for c in choice.passed_over if c.alias.group != POROSITY or first.scale)
    others = dict.fromkeys(_label(other, first) for other in comparable)
    if rivals := [other for other in others if other != first.name]:
        reason = Term(f"curve_rank.{_reason(choice)}")
        if any(other.curve.name == first.name for other in choice.passed_over):
            chosen_here = {**chosen, "curve": f"{first.name} ({chosen['file']})"}
        else:
            chosen_here = chosen
        yield Notice("curve_chosen", {**chosen_here, "others": rivals, "reason": reason}, "note")
    elif others:
        yield Notice("curve_repeated", chosen, "note")
    if later:
        fillers = dict.fromkeys(_label(reading.candidate, first) for reading in later)
        yield Notice("curve_spliced", {**chosen, "others": list(fillers)}, "note")


def _label(other: Candidate, first: Reading) -> str:
    is_same_file = other.frame.source is first.candidate.frame.source
    return other.curve.name if is_same_file else f"{other.curve.name} ({other.frame.file})"


def _reason(choice: Choice) -> str:
    best = choice.used[0]
    rank = best.candidate.alias.rank
    if best.candidate.alias.group == neutron.LIMESTONE or any(
        other.alias.group in MATRICES[1:] for other in choice.passed_over
    ):
        return "limestone" if best.matrix == neutron.LIMESTONE else "readings"
    rivals = {propagation_reading(other.heading) for other in choice.passed_over}
    if propagation_reading(best.candidate.heading) == "phase" and "attenuation" in rivals:
        return "phase"
    if any(
        other.alias.rank < rank and other.alias.group != POROSITY for other in choice.passed_over
    ):
        return "readings"
    return "deepest" if choice.role == "RDEEP" else "name"


def _recognition(reading: Reading) -> Iterator[Notice]:
    alias, heading = reading.candidate.alias, reading.candidate.heading
    values = {"curve": reading.name, "file": reading.candidate.frame.file, "role": alias.role}
    if alias.is_weak:
        clue = Term(f"curve_clue.{alias.basis if alias.basis in _CLUES else 'name'}")
        level: Level = "note" if alias.role in DISPLAY_ONLY else "warning"
        yield Notice("curve_guessed", {**values, "clue": clue, "key": alias.role.lower()}, level)
    elif alias.basis == "described" and heading.description:
        words = printable(heading.description)[:_LONGEST_QUOTE]
        yield Notice("curve_described", {**values, "description": words}, "note")
    if base := conversion.logarithm_base(reading.measured.unit):
        yield Notice("from_logarithm", {**values, "base": "10" if base == 10 else "e"}, "note")
    if scale := reading.scale:
        densities = {**values, "matrix": scale.matrix, "fluid": scale.fluid}
        if scale.is_borrowed:
            yield Notice("density_by_neutron_matrix", densities)
        else:
            yield Notice("density_from_porosity", densities, "note")


def _conversion(reading: Reading, file: WellFile) -> Iterator[Notice]:
    measured, stated = reading.measured, reading.candidate.heading.unit
    curve = {"curve": reading.name, "file": reading.candidate.frame.file}
    if measured.basis == "corrected":
        yield Notice("unit_corrected", curve | {"stated": stated, "unit": measured.unit})
    if measured.basis == "foreign":
        yield Notice("gamma_not_api", curve | {"unit": stated})
    if measured.basis == "given":
        yield Notice("unit_given", curve | {"unit": measured.unit}, "note")
    if reading.is_from_velocity:
        yield Notice("from_velocity", curve, "note")
    elif measured.is_inverted:
        yield Notice("from_conductivity", curve, "note")
    if reading.matrix == neutron.MIXED:
        yield Notice("neutron_mixed", curve)
    elif reading.matrix != neutron.LIMESTONE:
        values = {**curve, "matrix": Term(f"neutron_matrix.{reading.matrix}")}
        if (zero := neutron.straight_line(reading.matrix, file)) is not None:
            yield Notice("neutron_converted", {**values, "reading": zero}, "note")
            return
        tool = neutron.tool_of(reading.candidate.heading, reading.candidate.frame, file)
        used = neutron_tools.curve_used(reading.matrix, tool)
        code = "neutron_by_tool" if used == tool else "neutron_by_other_tool"
        yield Notice(code, {**values, "tool": Term(f"neutron_chart.{used}")}, "note")
