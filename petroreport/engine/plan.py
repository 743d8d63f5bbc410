"""The steps that a zone runs in a case: their layers merged, their parameters parsed."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from petroreport.engine.layers import (
    OFF,
    PARTS,
    REMARKS,
    fitting,
    long_form,
    merge_layers,
    method_of,
    names_method,
    only_remarks,
)
from petroreport.intake import limits
from petroreport.messages.errors import Problems, nearest, refuse, suggest
from petroreport.messages.language import languages, text_for
from petroreport.messages.phrases import Phrase, any_of, phrase
from petroreport.results.interpretation import BASE_CASE
from petroreport.results.method import Method
from petroreport.steps import METHODS, STEPS
from petroreport.steps.base.setup import Path, Setup
from petroreport.wellfile.fields import Choice, Entries, Field, Record, unknown_key
from petroreport.wellfile.first_pass import is_field_pick
from petroreport.wellfile.reader import WellFile
from petroreport.wellfile.yamltree import Node, merge, node_from


class _StepLayers(NamedTuple):
    """What is typed for one step, each from the most general to the most particular."""

    well: tuple[Node, ...]
    local: tuple[Node, ...]  # of the zone and the case, which override the well's
    own: tuple[Node, ...]  # those of `local` that are for this zone alone
    picked: tuple[
        Node, ...
    ]  # those of `local` that `init` picked for the field, and nobody changed


_NO_LAYERS = _StepLayers((), (), (), ())


class Layers:
    """Everything that is typed for the steps of one zone in one case."""

    def __init__(self, file: WellFile, names: Sequence[str], case: str) -> None:
        """`names` are those under which settings reach the zone."""
        self._file, self._case = file, file.section("cases").get(case, {})
        self._zone = [x for name in names for x in file.zone_layers if x["name"] == name]
        self._case_zone = [self._case.get("zones", {}).get(name, {}) for name in names]
        self._set_in_zone = {key for layer in (*self._zone, *self._case_zone) for key in layer}

    def _is_set_locally(self, name: str) -> bool:
        return name in self._set_in_zone or name in self._case

    def _layers_of(self, name: str, assumed: Node | None) -> _StepLayers:
        well, here = self._file.steps[name], _NO_LAYERS
        if self._is_set_locally(name):
            here = self._local_layers(name, is_assumed=assumed is not None)
        # A zone that changes one value of an assumed step keeps the rest of it.
        if assumed and all(map(only_remarks, well)):
            method = method_of(name, assumed)
            if not (here.local and _has_foreign_keys(method, here.local[0])):
                well = (assumed, *well)
        return _StepLayers(well, here.local, here.own, here.picked)

    def _local_layers(self, name: str, *, is_assumed: bool) -> _StepLayers:
        well = self._file.steps[name]
        typed = [layer for layer in self._zone if not is_field_pick(layer, name)]
        zone, case, case_zone = (
            [long_form(layer[name]) for layer in layers if name in layer]
            for layers in (typed, [self._case], self._case_zone)
        )
        picks = [layer[name] for layer in self._zone if is_field_pick(layer, name)]
        picked = [_with_source(pick) for pick in picks if not _overrules(name, well, pick)]
        zone = [*picked, *zone]
        named = [layer for layer in zone if names_method(layer)]
        if case and named and not names_method(case[0]):
            case = [_for_own_method(name, merge_layers(name, well), named[-1], case[0])]
        if case and not (is_assumed or case_zone) and self._case_passes_by(name, zone, case[0]):
            case = []
        return _StepLayers((), (*zone, *case, *case_zone), (*zone, *case_zone), tuple(picked))

    def _case_passes_by(self, name: str, zone: Sequence[Node], case: Node) -> bool:
        """A case that only changes a step of other zones does not start it in this one."""
        if case.value == OFF or names_method(case) or STEPS[name].chosen_by_data:
            return False
        well = self._file.steps[name]
        here = merge_layers(name, [*well, *zone])
        if here and here.value != OFF:
            return False
        typed = [*well, *(layer[name] for layer in self._file.zone_layers if name in layer)]
        runs_elsewhere = any(long_form(layer).value != OFF for layer in typed)
        required = {param.name for param in method_of(name, case).params if param.required}
        return runs_elsewhere and not required <= case.entries.keys()

    def is_set_in_zone(self, name: str) -> bool:
        return name in self._set_in_zone

    def merged(self, name: str, assumed: Node | None = None) -> Node | None:
        well, local, *_ = self._layers_of(name, assumed)
        return merge_layers(name, [*well, *local])

    def step(self, name: str, assumed: Node | None = None) -> Setup | None:
        """None if the step is off, or is neither typed nor assumed."""
        if not (assumed or self._file.steps[name] or self._is_set_locally(name)):
            return None
        step = _planned(name, self._layers_of(name, assumed), assumed, *METHODS[name].values())
        return step and step.copy()

    def suits(self, name: str, assumed: Node) -> bool:
        """Whether its method takes every key that the zone and case give."""
        if not self._is_set_locally(name):
            return True
        keys = {key for layer in self._layers_of(name, None).local for key in layer.entries}
        return all(method_of(name, assumed).param(key) for key in keys - {"method", *REMARKS})

    def typed(self, name: str) -> Setup | None:
        """The step, if the well file settles it. Changes to an assumed one are only checked."""
        if not (self._file.steps[name] or self._is_set_locally(name)):
            return None
        well, local, *_ = self._layers_of(name, None)
        is_open = all(map(only_remarks, well)) and not any(map(names_method, local))
        if not (STEPS[name].chosen_by_data and is_open):
            return self.step(name)
        _check_changes(name, (*well, *local), *METHODS[name].values())
        return None


# Zones, cases, wells and the app's drafts ask for the same steps again and again. A step's
# methods are part of each key, because a plug-in may add to them.
@lru_cache(maxsize=1024)
def _planned(name: str, layers: _StepLayers, assumed: Node | None, *_: Method) -> Setup | None:
    well, local, own, picked = layers
    node = merge_layers(name, [*well, *local])
    if node is None or node.value == OFF:
        return None
    by_analyst = [*(layer for layer in well if layer is not assumed), *local[len(picked) :]]
    return replace(
        _scoped(parse_step(name, node), _surviving(node, local), _surviving(node, own)),
        supplied=_surviving(node, [assumed] if assumed else []),
        assumed=all(map(only_remarks, by_analyst)),
    )


@lru_cache(maxsize=1024)
def _check_changes(name: str, layers: tuple[Node, ...], *_: Method) -> None:
    """To an assumed step, whose method is not known yet."""
    node = merge_layers(name, layers)
    if node and node.entries:
        parse_step(name, _with_a_method_that_fits(name, node), partial=True)


def _overrules(name: str, well: Sequence[Node], pick: Node) -> bool:
    """Whether what the analyst typed for the whole well leaves no room for a field's pick."""
    typed = merge_layers(name, well)
    if typed is None:
        return False
    method = method_of(name, typed)
    indicator = typed.entries.get("indicator")
    is_of_another_log = indicator is not None and str(indicator.plain()).lower() != "gr"
    clashes = (key in typed.entries or not method.param(key) for key in pick.entries)
    return typed.value == OFF or is_of_another_log or any(clashes)


@lru_cache(maxsize=256)
def _with_source(pick: Node) -> Node:
    """So that the report does not pass it off as the analyst's."""
    source = {language: text_for(language)("field_pick.source") for language in languages()}
    return merge(pick, node_from({"sources": dict.fromkeys(pick.entries, source)}, pick.where))


def _with_a_method_that_fits(name: str, node: Node) -> Node:
    """The settings under the first method that takes all their keys; as they are if none does."""
    for method in METHODS[name]:
        named = merge(node_from({"method": method}, node.where), node)
        if fitting(method_of(name, named), named).entries.keys() >= node.entries.keys():
            return named
    return node


def _has_foreign_keys(method: Method, layer: Node) -> bool:
    """Whether a layer is written for the step's default method, as `water: {rw: 0.05}` is."""
    default = next(iter(METHODS[method.step].values()))
    return any(default.param(key) and not method.param(key) for key in layer.entries)


def _for_own_method(name: str, well: Node | None, zone: Node, case: Node) -> Node:
    """A case's value for the well's method passes by a zone whose own method has no use for it."""
    meant = method_of(name, well or Node({}, case.where))
    if case.value == OFF or not all(meant.param(key) or key in REMARKS for key in case.entries):
        return case
    return fitting(method_of(name, zone), case)


def check_steps(file: WellFile, problems: Problems) -> None:
    """Validate every step of every zone and case. It needs no logs."""
    zones = {entry["name"]: entry for entry in file.settings.get("zones", ())}
    cases: Mapping[str, Entries] = file.section("cases")
    if len(cases) > limits.CASES:
        first_over = list(cases.values())[limits.CASES]
        raise refuse(first_over.where, "too_many_cases", count=len(cases), limit=limits.CASES)
    if BASE_CASE in cases:
        problems.add(cases[BASE_CASE].where, "case_named_base")
    for case in (BASE_CASE, *cases):
        in_case = cases[case].get("zones", {}) if case in cases else {}
        # With typed zones only, the well's settings may be partial and each zone complete them.
        untyped_zone = [] if zones and "tops" not in file.sources else [""]
        for zone in dict.fromkeys([*untyped_zone, *zones, *in_case]):
            formation = zone.rpartition(" (")[0]  # `Hugin (2)` has the settings of `Hugin` too
            layers = Layers(file, (formation, zone), case)
            # A step that a zone leaves alone has been checked with the zone that has no name.
            for name in filter(layers.is_set_in_zone, STEPS) if zone and untyped_zone else STEPS:
                with problems.collect():
                    layers.typed(name)
    for name in STEPS:
        if not file.steps[name]:
            continue
        with problems.collect():
            node = merge_layers(name, file.steps[name])
            if node and node.value != OFF and not only_remarks(node):
                parse_step(name, node, partial=True)


def parse_step(name: str, node: Node, *, partial: bool = False) -> Setup:
    """`partial` excuses missing parameters, in settings that zones go on to complete."""
    method = method_of(name, node)
    kinds: dict[str, Field] = {
        param.name: param.kind_for(node.entries) if param.kind_for else param.kind
        for param in method.params
    } | REMARKS
    problems = Problems()
    known = {key: child for key, child in node.entries.items() if key in kinds}
    for key, child in node.entries.items():
        if key not in (*kinds, "method"):
            with problems.collect():
                _refuse_key(method, key, child, node.entries.get("method"))
    values = Record(kinds).parse_what_is_valid(Node(known, node.where), name, problems)
    for param in method.params:
        is_given = param.name in known or param.unless in known
        if param.required and not is_given and not (partial or problems):
            problems.add(
                node.where, "step_lacks_parameter", step=name, method=method.name, name=param.name
            )
    _check_sources(method, values, problems)
    parts = {}
    for part, child in values.get(PARTS, {}).items():
        with problems.collect():
            if (child := long_form(child)).value != OFF:
                _check_not_nested(name, child)
                parts[part] = parse_step(
                    name, _named_for_its_log(name, part, child), partial=partial
                )
    problems.raise_any()
    return Setup(method, values, kinds, parts)


def _check_sources(method: Method, values: Entries, problems: Problems) -> None:
    known = [param.name for other in METHODS[method.step].values() for param in other.params]
    for name in values.get("sources", {}):
        if name.lower() not in known:
            problems.add(
                values.place("sources"),
                "source_of_unknown_parameter",
                step=method.step,
                name=name,
                fix=suggest(name, known),
            )


def _named_for_its_log(step: str, name: str, part: Node) -> Node:
    """An indicator called `sp` reads the SP unless it says otherwise."""
    param = method_of(step, part).param("indicator")
    if param and isinstance(param.kind, Choice) and name.lower() in param.kind.options:
        return Node({"indicator": Node(name, part.where), **part.entries}, part.where)
    return part


def _check_not_nested(step: str, node: Node) -> None:
    if method_of(step, node).param(PARTS):
        raise refuse(node.where, "nested_indicator")


def _refuse_key(method: Method, key: str, node: Node, named: Node | None) -> None:
    others = [other.name for other in METHODS[method.step].values() if other.param(key)]
    if not others:
        steps = [
            step for step, methods in METHODS.items() if any(m.param(key) for m in methods.values())
        ]
        if steps and nearest(key, (p.name for p in method.params)) is None:
            raise refuse(
                node.where, "key_of_another_step", key=key, step=method.step, steps=any_of(steps)
            )
        names = ("method", *(param.name for param in method.params))
        raise unknown_key(key, node, method.step, names)
    own = [param.name for param in method.params] or phrase("no_parameters")
    set_in: Phrase | str = ""
    if named and named.where != node.where:
        set_in = phrase("method_is_set_in", file=named.where.file.name, line=named.where.line)
    raise refuse(
        node.where,
        "key_of_another_method",
        key=key,
        step=method.step,
        method=method.name,
        parameters=own,
        methods=any_of(others),
        set_in=set_in,
    )


def _leaves(node: Node) -> Iterator[tuple[Path, Node]]:
    if not node.entries:
        yield (), node
    for key, child in node.entries.items():
        yield from (((key.lower(), *path), leaf) for path, leaf in _leaves(child))


def _surviving(merged: Node, layers: Iterable[Node]) -> frozenset[Path]:
    """The key paths, in lower case, whose final value is one that these layers gave."""
    given = {id(leaf) for layer in layers for _, leaf in _leaves(layer)}
    return frozenset(path for path, leaf in _leaves(merged) if path and id(leaf) in given)


def _scoped(step: Setup, local: frozenset[Path], own: frozenset[Path]) -> Setup:
    def inside(part: str, paths: frozenset[Path]) -> frozenset[Path]:
        return frozenset(path[2:] for path in paths if path[:2] == (PARTS, part.lower()))

    parts = {
        name: _scoped(p, inside(name, local), inside(name, own)) for name, p in step.parts.items()
    }
    return replace(step, local=local, own=own, parts=parts)
