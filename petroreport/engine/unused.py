"""Settings that reach no sample: overridden everywhere, or of no use to their method."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from petroreport.engine.layers import OFF, PARTS, REMARKS, long_form, merge_layers
from petroreport.engine.zone_run import ZoneRun
from petroreport.inputs.well import Well
from petroreport.messages.errors import Where
from petroreport.messages.language import Term
from petroreport.messages.notices import Notice
from petroreport.results.interpretation import BASE_CASE, Interpretation
from petroreport.results.minerals import MineralModel
from petroreport.results.record import StepRecord
from petroreport.steps import STEPS
from petroreport.steps.base.matrix import Matrix
from petroreport.steps.base.minerals import canonical_name
from petroreport.steps.base.setup import Setup
from petroreport.wellfile.first_pass import KEY, is_field_pick
from petroreport.wellfile.yamltree import Node

UNUSED_SETTING = "setting_unused"


class _Setting(NamedTuple):
    """One key of a step, at the line where it was typed."""

    step: str
    key: str
    where: Where


def unused_settings(well: Well, case: str, runs: Sequence[ZoneRun]) -> Iterator[Notice]:
    """A notice for each setting that was typed for this case, and that no zone read."""
    read = {
        setting for run in runs for step in run.steps.values() for setting in _settings_read(step)
    }
    if not _any_step_used_mud_fluid(runs):
        read = {setting for setting in read if not _is_mud_fluid(setting)}
    excused = read | set(_field_picks(well))
    # A step that could not run has a warning of its own, which gives the true cause.
    passed_over = {
        step
        for run in runs
        for step, failure in run.failures.items()
        if getattr(failure, "is_excused", False)
    }
    for setting in dict.fromkeys(_settings_typed(well, case)):
        if setting not in excused and setting.step not in passed_over:
            yield _notice_of(setting)


def _field_picks(well: Well) -> Iterator[_Setting]:
    """Nobody gave these, and they are meant to give way to what the analyst types."""
    for layer in well.file.zone_layers:
        for step in layer.get(KEY, {}):
            if is_field_pick(layer, step):
                yield from _settings_in(step, long_form(layer[step]))


def _notice_of(setting: _Setting) -> Notice:
    values = {
        "step": Term(f"step.{setting.step}"),
        "setting": Term(f"param.{setting.key}"),
        "key": setting.key,
        "place": f"{setting.where.file.name}:{setting.where.line}",
    }
    return Notice(UNUSED_SETTING, values)


def unused_in_any_case(
    main: Interpretation, others: Sequence[Interpretation]
) -> tuple[Notice, ...]:
    """The main result's notices, with those about unused settings and minerals of every case.

    A setting of the base case is not unused if another case inherits it and uses it.
    """
    results = [main, *others]
    used_in_other_cases: set[tuple[Term, str]] = set()
    for result in results:
        if result.case != BASE_CASE:
            used_in_other_cases |= _given_parameters_used(result)

    def is_only_for_other_cases(result: Interpretation, notice: Notice) -> bool:
        parameter = notice.values["step"], notice.values["key"]
        return (
            result.case == BASE_CASE
            and parameter in used_in_other_cases
            and parameter not in _given_parameters_used(result)
        )

    notices = [notice for notice in main.notices if notice.code != UNUSED_SETTING]
    for result in results:
        for notice in result.notices:
            if notice.code == UNUSED_SETTING and not is_only_for_other_cases(result, notice):
                notices.append(notice)
    records = [record for result in results for record in result.all_records]
    if minerals := _unused_minerals(main.well, records):
        notices.append(Notice("mineral_unused", {"names": minerals}))
    return tuple(notices)


def _given_parameters_used(result: Interpretation) -> set[tuple[Term, str]]:
    """Each as its step and its name, in the form in which a notice holds them."""
    return {
        (Term(f"step.{record.method.step}"), name)
        for record in result.all_records
        for name, used in record.used.items()
        if used.origin == "given"
    }


def _is_mud_fluid(setting: _Setting) -> bool:
    return setting.step == "mud" and setting.key.endswith("_fluid")


def _any_step_used_mud_fluid(runs: Sequence[ZoneRun]) -> bool:
    """The mud step reads the pore fluid only to pass it on, so that reading is no proof of use."""
    return any(
        name.endswith("_fluid") and name not in run.steps[record.method.step].values
        for run in runs
        for record in run.records
        for name in record.used
    )


def _settings_read(step: Setup) -> Iterator[_Setting]:
    for key in step.values.read:
        yield _Setting(step.method.step, key, step.values.place(key))
    for part in step.parts.values():
        yield from _settings_read(part)


def _settings_typed(well: Well, case: str) -> Iterator[_Setting]:
    """The settings typed for a case, without the inherited ones that the well file overrides."""
    for step in STEPS:
        for node in _entries_for_step(well, case, step):
            if node:
                yield from _settings_in(step, long_form(node))


def _entries_for_step(well: Well, case: str, step: str) -> list[Node | None]:
    """What a case says of a step: for the whole well, and then for each of its zones."""
    if case == BASE_CASE:
        logged_zones = [zone for zone in well.zones if zone.rows.stop > zone.rows.start]
        of_well = merge_layers(step, well.file.steps[step])
        return [of_well, *(zone.steps.get(step) for zone in logged_zones)]
    settings = well.file.section("cases")[case]
    return [settings.get(step), *(zone.get(step) for zone in settings.get("zones", {}).values())]


def _settings_in(step: str, node: Node) -> Iterator[_Setting]:
    for key, child in node.entries.items():
        if key == PARTS:
            for part in child.entries.values():
                yield from _settings_in(step, long_form(part))
        elif key not in ("method", *REMARKS) and child.value != OFF:
            yield _Setting(step, key, child.where)


def _unused_minerals(well: Well, records: Sequence[StepRecord]) -> list[str]:
    """Only those of the well's own file: a field's file may describe minerals for other wells."""
    used = _minerals_used(records)
    own = dict.fromkeys(
        name for name, where in _minerals_typed(well) if where.file == well.file.path
    )
    return [name for name in own if canonical_name(name) not in used]


def _minerals_used(records: Sequence[StepRecord]) -> set[str]:
    used: set[str] = set()
    for record in records:
        if model := record.found(MineralModel):
            used.update(model.minerals)
        if matrix := record.found(Matrix):
            used.update(mineral.name for mineral in matrix.minerals)
    return used


def _minerals_typed(well: Well) -> Iterator[tuple[str, Where]]:
    """Under `minerals`, and under the `end_points` of any step of the well or of a zone."""
    for name, entry in well.file.section("minerals").items():
        yield name, entry.where
    for step, layers in well.file.steps.items():
        of_zones = [zone.steps[step] for zone in well.zones if step in zone.steps]
        for layer in (*layers, *of_zones):
            if end_points := long_form(layer).entries.get("end_points"):
                for name, point in end_points.entries.items():
                    yield name, point.where
