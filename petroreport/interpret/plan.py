"""Merges the layers of settings (extends, well, zone, case) into the steps that a zone runs."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace

from petroreport.errors import Problems, refuse, suggest
from petroreport.inputs.fields import Entries, Field, Record, mapping_of, unknown_key
from petroreport.inputs.layout import STEPS
from petroreport.inputs.wellfile import WellFile
from petroreport.inputs.yamltree import Node, merge
from petroreport.interpret.declaration import Method
from petroreport.interpret.methods import METHODS
from petroreport.interpret.results import BASE_CASE
from petroreport.interpret.step import Path, Step

OFF = "none"
PARTS = "indicators"  # the parameter whose entries are steps themselves


@dataclass
class Plan:
    """The steps of one zone in one case, and those that the well file turned off."""

    steps: dict[str, Step] = field(default_factory=dict)
    off: set[str] = field(default_factory=set)


def plan_zone(file: WellFile, zone: str, overrides: Mapping[str, Node], case: str) -> Plan:
    in_case = file.section("cases").get(case, {})
    in_case_zone = in_case.get("zones", {}).get(zone, {})
    plan, problems = Plan(), Problems()
    for name in STEPS:
        local = [layer[name] for layer in (overrides, in_case, in_case_zone) if name in layer]
        own = [layer[name] for layer in (overrides, in_case_zone) if name in layer]
        with problems.collect():
            node = merge_layers(name, [*file.steps[name], *local])
            if node and node.value == OFF:
                plan.off.add(name)
            elif node:
                plan.steps[name] = _scoped(parse_step(name, node), _paths(local), _paths(own))
    problems.raise_any()
    return plan


def check_steps(file: WellFile, problems: Problems) -> None:
    """Validate every step of every zone and case. It needs no logs."""
    zones = {entry["name"]: entry for entry in file.settings.get("zones", ())}
    cases: Mapping[str, Entries] = file.section("cases")
    if BASE_CASE in cases:
        problems.add(cases[BASE_CASE].where, "'base' is the main case's own name", "Rename it.")
    for case in (BASE_CASE, *cases):
        in_case = cases[case].get("zones", {}) if case in cases else {}
        # With typed zones only, the well's settings may be partial and each zone complete them.
        plain = [] if zones and "tops" not in file.sources else [""]
        for zone in dict.fromkeys([*plain, *zones, *in_case]):
            with problems.collect():
                plan_zone(file, zone, zones.get(zone, {}), case)
    for name in STEPS:
        with problems.collect():
            node = merge_layers(name, file.steps[name])
            if node and node.value != OFF:
                parse_step(name, node, partial=True)


def merge_layers(step: str, layers: Iterable[Node]) -> Node | None:
    merged: Node | None = None
    for layer in map(long_form, layers):
        if merged and layer.value == {} and merged.value != OFF:
            continue
        merged = _override(step, merged, layer)
    return merged


def _override(step: str, base: Node | None, layer: Node) -> Node:
    """Merge, unless the layer names another method: then it replaces the step."""
    if base is None or OFF in (base.value, layer.value):
        return layer
    names_method = "method" in layer.entries or "formula" in layer.entries
    if names_method and method_of(step, layer) is not method_of(step, base):
        return layer
    merged = merge(base, layer)
    if PARTS in base.entries and layer.entries.get(PARTS, base).entries and PARTS in layer.entries:
        parts = {name: long_form(part) for name, part in base.entries[PARTS].entries.items()}
        for name, part in layer.entries[PARTS].entries.items():
            parts[name] = _override(step, parts.get(name), long_form(part))
        merged = Node({**merged.entries, PARTS: Node(parts, layer.where)}, merged.where)
    return merged


def long_form(node: Node) -> Node:
    """`saturation: archie` is short for `{method: archie}`, and keys may be in any case."""
    if node.value is None:
        return Node({}, node.where)
    if isinstance(node.value, str):
        if node.value.lower() in (OFF, "off", "false", "no"):
            return Node(OFF, node.where)
        return Node({"method": node}, node.where)
    entries: dict[str, Node] = {}
    for key, child in mapping_of(node, "a step").items():
        if entries.setdefault(key.lower(), child) is not child:
            raise refuse(child.where, f"'{key}' is given twice", "Keep one.")
    return Node(entries, node.where)


def method_of(step: str, node: Node) -> Method:
    methods = METHODS[step]
    named = node.entries.get("method")
    if named is None:
        is_formula = "formula" in node.entries and "formula" in methods
        return methods["formula"] if is_formula else next(iter(methods.values()))
    name = str(named.plain()).strip().lower()
    if name not in methods:
        raise refuse(named.where, f"{step} has no method '{named.plain()}'", suggest(name, methods))
    return methods[name]


def parse_step(name: str, node: Node, *, partial: bool = False) -> Step:
    """`partial` excuses missing parameters, in settings that zones go on to complete."""
    method = method_of(name, node)
    kinds: dict[str, Field] = {
        param.name: param.kind_for(node.entries) if param.kind_for else param.kind
        for param in method.params
    }
    problems = Problems()
    known = {key: child for key, child in node.entries.items() if key in kinds}
    for key, child in node.entries.items():
        if key not in (*kinds, "method"):
            with problems.collect():
                _refuse_key(method, key, child)
    values = Record(kinds).parse_what_is_valid(Node(known, node.where), name, problems)
    for param in method.params:
        if param.required and param.name not in known and not (partial or problems):
            problems.add(node.where, f"{name} ({method.name}) lacks '{param.name}'", "Add it.")
    parts = {}
    for part, child in values.get(PARTS, {}).items():
        with problems.collect():
            if (child := long_form(child)).value != OFF:
                _check_not_nested(name, child)
                parts[part] = parse_step(name, child, partial=partial)
    problems.raise_any()
    return Step(method, values, kinds, parts)


def _check_not_nested(step: str, node: Node) -> None:
    if method_of(step, node).param(PARTS):
        raise refuse(node.where, "an indicator cannot be combined itself", "List each one.")


def _refuse_key(method: Method, key: str, node: Node) -> None:
    others = [other.name for other in METHODS[method.step].values() if other.param(key)]
    if not others:
        steps = [
            step for step, methods in METHODS.items() if any(m.param(key) for m in methods.values())
        ]
        if steps and not suggest(key, (p.name for p in method.params)).startswith("Did"):
            fix = f"It belongs to the {' or '.join(steps)} step."
            raise refuse(node.where, f"unknown key '{key}' in {method.step}", fix)
        names = ("method", *(param.name for param in method.params))
        raise unknown_key(key, node, method.step, names)
    own = ", ".join(param.name for param in method.params) or "no parameters"
    fix = f"It takes {own}. '{key}' belongs to method {' or '.join(others)}."
    raise refuse(node.where, f"unknown key '{key}' for {method.step} method {method.name}", fix)


def _paths(layers: Iterable[Node]) -> frozenset[Path]:
    """Every key path that these layers of a step set, in lower case."""

    def below(node: Node) -> list[Path]:
        return [
            (key.lower(), *rest)
            for key, child in node.entries.items()
            for rest in below(child) or [()]
        ]

    return frozenset(path for layer in layers for path in below(long_form(layer)))


def _scoped(step: Step, local: frozenset[Path], own: frozenset[Path]) -> Step:
    def inside(part: str, paths: frozenset[Path]) -> frozenset[Path]:
        return frozenset(path[2:] for path in paths if path[:2] == (PARTS, part.lower()))

    parts = {
        name: _scoped(p, inside(name, local), inside(name, own)) for name, p in step.parts.items()
    }
    return replace(step, local=local, own=own, parts=parts)
