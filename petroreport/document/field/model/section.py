"""The model, once for all the wells: its equations and their sources, and its parameters."""

from collections.abc import Iterator, Sequence

import numpy as np

from petroreport.document.field.model.parameters import parameter_tables, step_title
from petroreport.document.field.writer import FieldWriter
from petroreport.document.model import Block, Section
from petroreport.document.well.method.equations import Line, set_out
from petroreport.results.field.parameters import STEPS_BEHIND_FIGURES
from petroreport.results.field.wells import FieldWell, Run, meetings
from petroreport.views.blocks import Markdown, Paragraph, Table

_MOST_NOTES = 3  # of one method; more are notes on single wells, and belong in their reports

Users = Sequence[tuple[FieldWell, Run]]


def model_section(w: FieldWriter) -> Section:
    equations = w.section("equations", _methods(w))
    parameters = w.section("parameters", parameter_tables(w))
    return w.section("model", (), equations, parameters, picks_section(w))


def _methods(w: FieldWriter) -> Iterator[Block]:
    by_method: dict[tuple[str, str], list[tuple[FieldWell, Run]]] = {}
    for well in w.study.wells:
        for run in well.runs:
            if _formations(w, [(well, run)]):
                by_method.setdefault((run.step, run.key), []).append((well, run))
    for step in STEPS_BEHIND_FIGURES:
        of_step = [users for (name, _), users in by_method.items() if name == step]
        every = [user for users in of_step for user in users]
        for users in sorted(of_step, key=len, reverse=True):
            yield from _method(w, users, every)


def _formations(w: FieldWriter, users: Users) -> list[str]:
    """The reservoirs in which these ran."""
    met = {x.formation for well, run in users for x in well.penetrations if x.zone in run.zones}
    return [name for name in w.study.reservoirs if name in met]


def _scope(w: FieldWriter, users: Users, among: Users) -> str:
    """Where these apply, if that is not everywhere that those they are `among` do."""
    formations, wells = _formations(w, users), {well.id: well for well, _ in users}
    could = {well.id for well, run in among if {*_formations(w, [(well, run)])} & {*formations}}
    parts = [w.zones(formations)] if formations != _formations(w, among) else []
    parts += [w.names(wells.values())] if wells.keys() != could else []
    return (
        w.text("study.model.scope", count=len(parts), parts=parts[0], wells=parts[-1])
        if parts
        else ""
    )


def _method(w: FieldWriter, users: Users, of_step: Users) -> Iterator[Block]:
    text, (_, run) = w.text, users[0]
    said = [text.get(f"{run.key}.title", run.key.rpartition(".")[2]) + "."]
    sets = _equation_sets(w, users)
    if sets:  # without any, the method is a constant, which its text would not describe
        said.append(text(f"{run.key}.text") if f"{run.key}.text" in text else "")
        said.append(text("method.source", citation=w.cite(run.citation)) if run.citation else "")
    elif f"{run.key}.constant" in text:
        said = [text(f"{run.key}.constant")]
    elif f"{run.key}.text" in text:
        said.append(text(f"{run.key}.text"))
    said.append(_scope(w, users, of_step))
    lead = f"{step_title(w, run.step)}."
    yield Paragraph(" ".join(filter(None, said)), lead, leads_on=bool(sets))
    for scope, lines in sets.items():
        if scope:
            where = scope.removesuffix(".")
            lead = text("study.model.also", where=where) if "" in sets else f"{where}:"
            yield Paragraph(lead, leads_on=True)
        yield from set_out(lines)
    notes = dict.fromkeys(text.prose(run.note) for _, run in users if run.note)
    yield from map(Markdown, notes if len(notes) <= _MOST_NOTES else ())


def _equation_sets(w: FieldWriter, users: Users) -> dict[str, list[Line]]:
    """By where they apply. Those that hold everywhere come first."""
    users_of: dict[Line, list[tuple[FieldWell, Run]]] = {}
    for well, run in users:
        for words, is_tex in run.lines.get(w.text.language, run.lines["en"]):
            users_of.setdefault((words, is_tex), []).append((well, run))
    sets: dict[str, list[Line]] = {}
    for line, own in users_of.items():
        sets.setdefault(_scope(w, own, users), []).append(line)
    return dict(sorted(sets.items(), key=lambda item: bool(item[0])))


def picks_section(w: FieldWriter) -> Section:
    return w.section("picks", _picks(w))


def _picks(w: FieldWriter) -> Iterator[Table]:
    """What each well's own logs say, beside the values that it was worked out with."""
    zone = w.study.zone
    rows = [(well, one) for well, one in meetings(w.listed, zone) if one is well.within(zone)[0]]
    if len(w.study.wells) < 2 or not any(one.readings for _, one in rows):
        return

    def readings(key: str) -> list[float]:
        return [one.readings.get(key, np.nan) for _, one in rows]

    series = [
        w.labels("well", (well.name for well, _ in rows)),
        *(w.numbers(key, "ohm.m", readings(key), None) for key in ("RW_USED", "RW_OWN")),
        *(
            w.numbers(key, "gAPI", readings(key), 0)
            for key in ("CLEAN_USED", "CLEAN_OWN", "CLAY_USED", "CLAY_OWN")
        ),
    ]
    yield w.table("picks", series, zone=w.text.zone(zone))
