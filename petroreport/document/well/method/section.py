"""The method: for each step its equations, where each applies, their source, and its parameters."""

from collections.abc import Iterator
from itertools import groupby

import numpy as np

from petroreport.document.figure_rows import with_figures
from petroreport.document.model import Block, Section
from petroreport.document.well import parameters
from petroreport.document.well.method import values
from petroreport.document.well.method.by_zone import zones_against_parameters
from petroreport.document.well.method.equations import Line, lines_of, set_out
from petroreport.engine.laws.mending import ADDS_UP
from petroreport.messages.language import pretty_unit
from petroreport.results.interpretation import Runs
from petroreport.results.method import Method
from petroreport.views.blocks import Markdown, Paragraph
from petroreport.views.numbers import fixed, significant
from petroreport.views.writer import Writer, parts_of, zones_phrase

_SHORT_NOTE = 400  # letters; such a note stays on the page of its method


def method_section(w: Writer) -> Section:
    text = w.text
    by_step = groupby(parameters.runs_of(w.result), lambda run: run[1].method.step)
    steps = [
        Section(f"method-{step}", text(f"title.{step}"), list(_step(w, step, list(runs))))
        for step, runs in by_step
    ]
    assumed = [parameters.assumptions_table(w)] if parameters.chosen_records(w.result) else []
    sections = [
        Section("assumptions", text("section.assumptions"), assumed),
        Section("by-zone", text("section.by_zone"), list(zones_against_parameters(w))),
        Section("defined", text("section.defined"), list(_defined(w))),
        *steps,
    ]
    intro = [Paragraph(text("method.intro"), leads_on=True)] if steps else []
    return Section("method", text("section.method"), intro, sections)


def _step(w: Writer, step: str, runs: Runs) -> Iterator[Block]:
    yield from _notes(w, runs)
    shown: set[Line] = set()
    for method in dict.fromkeys(r.method for _, r in sorted(runs, key=lambda x: bool(x[1].part))):
        own = [(zone, record) for zone, record in runs if record.method is method]
        has_equations = any(lines_of(w, record) for _, record in own)
        yield _description(w, method, own, cites=has_equations or not method.equations)
        yield from _equations(w, own, shown)
    # The values of a step that the program chose stand in the table of assumptions.
    is_assumed = all(parameters.is_chosen(record) for _, record in runs)
    if not is_assumed and (table := parameters.step_table(w, step, runs)):
        yield table
    yield from _other_sources(w, step, runs)
    if step == "water":
        yield from _water_in_place(w)
    yield from with_figures(w, parts_of(w, f"method-{step}"))
    yield from _limited(w, runs)


def _zones(runs: Runs) -> list[str]:
    return list(dict.fromkeys(zone.name for zone, _ in runs))


def _notes(w: Writer, runs: Runs) -> Iterator[Block]:
    by_note: dict[str, list[str]] = {}
    for zone, record in runs:
        if note := w.text.prose(record.note):
            by_note.setdefault(note, []).append(zone.name)
    for note, zones in by_note.items():
        where = zones_phrase(w, list(dict.fromkeys(zones)), _zones(runs))
        is_everywhere = where == w.text("common.all_zones")
        lead = "" if is_everywhere else w.text("method.in", zones=where)
        yield Markdown(note, lead, leads_on=len(note) < _SHORT_NOTE)


def _other_sources(w: Writer, step: str, runs: Runs) -> Iterator[Block]:
    """Those given for a formula, or a value that the step works out or leaves to its indicators."""
    rows = (x for group in parameters.listed(w, parameters.groups_of(runs)) for x in group)
    listed = {(x.key[2].split(".")[0], values.source_of(w, x)) for x in rows}
    given: dict[tuple[str, str], dict[str, None]] = {}
    for zone, record in runs:
        for name, source in record.sources.items():
            given.setdefault((name, w.text.prose(source)), {})[zone.name] = None
    for (name, source), zones in given.items():
        if (name, source) not in listed:
            where = zones_phrase(w, list(zones), _zones(runs))
            where = "" if where == w.text("common.all_zones") else f" ({where})"
            what = w.text("formula.source") if name == "formula" else w.text.parameter((step, name))
            yield Paragraph(source, lead=f"{what}{where}:")


def _equations(w: Writer, runs: Runs, shown: set[Line]) -> Iterator[Block]:
    """Those of every zone first, then each other set under the names of its zones."""
    zones_of: dict[Line, dict[str, None]] = {}
    for zone, record in runs:
        for line in lines_of(w, record):
            zones_of.setdefault(line, {})[zone.name] = None
    every = _zones(runs)
    if (ADDS_UP, True) in zones_of:  # it holds in every zone, though only some reached it
        zones_of[ADDS_UP, True] = dict.fromkeys(every)
    sets: dict[tuple[str, ...], list[Line]] = {tuple(every): []}
    for line, zones in zones_of.items():
        if line not in shown or len(zones) < len(every):
            sets.setdefault(tuple(zones), []).append(line)
    shown.update(sets[tuple(every)])
    for own, lines in sets.items():
        if len(own) < len(every):
            where = zones_phrase(w, own, every)
            yield Paragraph(w.text("method.in", zones=where), leads_on=True)
        yield from set_out(lines)


def _defined(w: Writer) -> Iterator[Block]:
    records = (record for zone in w.result.results for record in zone.defined)
    if curves := {record.method.name: record for record in records}:
        yield Paragraph(w.text("method.defined", count=len(curves)), leads_on=True)
    for record in curves.values():
        yield from set_out(lines_of(w, record))


def _description(w: Writer, method: Method, runs: Runs, cites: bool) -> Paragraph:
    text, key = w.text, method.text_key
    variant = "text" if cites or f"{key}.constant" not in text else "constant"
    parts = [text(f"{key}.{variant}")]
    if method.key == "water.sp" and any(r.used["rw"].origin == "given" for _, r in runs):
        parts.append(text(f"{key}.adopted"))
    if method.citation and cites:
        parts.append(text("method.source", citation=w.cite(method.citation)))
    every = w.result.records(method.step)
    users = [run for run in every if run[1].method is method and parameters.has_run(run[1])]
    zones = zones_phrase(w, _zones(users or runs))
    if zones != text("common.all_zones"):
        parts.append(text("method.zones", zones=zones))
    if all(parameters.is_chosen(record) for _, record in runs) and not runs[0][1].part:
        parts.append(text("method.assumed"))
    title = text.get(f"{key}.{variant}_title", text(f"{key}.title"))
    return Paragraph(" ".join(parts), lead=f"{title}.", leads_on=True)


def _water_in_place(w: Writer) -> Iterator[Block]:
    result = w.result
    if not result.has("RW", "TEMP"):
        return
    rw, heat = (result.columns[name][result.in_zones] for name in ("RW", "TEMP"))
    known = np.isfinite(rw + heat)
    rw, heat = rw[known], w.temperature(heat[known])

    def span(low: str, high: str) -> str:
        return low if low == high else w.text("common.range", low=low, high=high)

    ohms = span(significant(rw.min()), significant(rw.max()))
    degrees = span(fixed(heat.min(), 0), fixed(heat.max(), 0))
    temperature = f"{degrees}\u00a0{pretty_unit(w.temperature_unit)}"
    yield Paragraph(w.text("method.rw_in_place", rw=ohms, temperature=temperature))


def _limited(w: Writer, runs: Runs) -> Iterator[Block]:
    counts: dict[str, int] = {}
    for _, record in runs:
        for column, count in record.limited.items():
            if not (w.has_total_porosity and column == "PHIT" and "PHIE" in record.limited):
                name = w.quantity(column)
                if record.part:
                    name += f" ({w.text.word(record.part)})"
                counts[name] = counts.get(name, 0) + count
    if counts:
        zones = {zone.name: zone for zone, _ in runs}.values()
        samples = sum(zone.rows.stop - zone.rows.start for zone in zones)
        listed = [w.text("method.limited_at", name=x, count=n) for x, n in counts.items()]
        yield Paragraph(w.text("method.limited", samples=samples, counts=listed))
