"""Settings that reach no sample: overridden everywhere, or of no use to their method."""

from collections.abc import Iterator, Sequence

from petroreport.engine.layers import OFF, PARTS, REMARKS, long_form, merge_layers
from petroreport.engine.zone_run import ZoneRun
from petroreport.errors import Where
from petroreport.inputs.well import Well
from petroreport.language import Term
from petroreport.notices import Notice
from petroreport.results.interpretation import BASE_CASE
from petroreport.results.minerals import MineralModel
from petroreport.steps import STEPS
from petroreport.steps.base.matrix import Matrix
from petroreport.steps.base.minerals import canonical_name
from petroreport.steps.base.setup import Setup
from petroreport.wellfile.yamltree import Node

UNUSED_SETTING = "setting_unused"


def unused_settings(well: Well, case: str, runs: Sequence[ZoneRun]) -> Iterator[Notice]:
    read = {place for run in runs for step in run.steps.values() for place in _read(step)}
    idle = {place: None for place in _typed(well, case) if place not in read}
    for step, key, where in idle:
        values = {"step": Term(f"step.{step}"), "setting": Term(f"param.{key}"), "key": key}
        yield Notice(UNUSED_SETTING, values | {"place": f"{where.file.name}:{where.line}"})
    if case == BASE_CASE and (minerals := _unused_minerals(well, runs)):
        yield Notice("mineral_unused", {"names": minerals})


Place = tuple[str, str, Where]  # step, key


def _read(step: Setup) -> Iterator[Place]:
    yield from ((step.method.step, key, step.values.place(key)) for key in step.values.read)
    for part in step.parts.values():
        yield from _read(part)


def _typed(well: Well, case: str) -> Iterator[Place]:
    """What a file changes in the one it extends was meant to be overridden, and is left out."""
    cases, logged = (
        well.file.section("cases"),
        [z for z in well.zones if z.rows.stop > z.rows.start],
    )
    for step in STEPS:
        if case == BASE_CASE:
            nodes = [
                merge_layers(step, well.file.steps[step]),
                *(z.steps.get(step) for z in logged),
            ]
        else:
            holders = cases[case], *cases[case].get("zones", {}).values()
            nodes = [holder.get(step) for holder in holders]
        yield from (place for node in nodes if node for place in _keys(step, long_form(node)))


def _keys(step: str, node: Node) -> Iterator[Place]:
    for key, child in node.entries.items():
        if key == PARTS:
            yield from (x for part in child.entries.values() for x in _keys(step, long_form(part)))
        elif key not in ("method", *REMARKS) and child.value != OFF:
            yield step, key, child.where


def _unused_minerals(well: Well, runs: Sequence[ZoneRun]) -> list[str]:
    records = [record for run in runs for record in run.records]
    used = {name for r in records if (model := r.found(MineralModel)) for name in model.minerals}
    used |= {m.name for r in records if (matrix := r.found(Matrix)) for m in matrix.minerals}
    own = (
        name for name, x in well.file.section("minerals").items() if x.where.file == well.file.path
    )
    return [] if well.cases else [name for name in own if canonical_name(name) not in used]
