"""The method: for each step its equations, their source, and the parameters by zone."""

from collections.abc import Iterator

from petroreport.document.figure_rows import with_figures
from petroreport.document.model import Block, Section
from petroreport.document.well.formulas import typeset_formulas
from petroreport.document.well.parameters import step_table
from petroreport.results.interpretation import Runs
from petroreport.results.method import Method
from petroreport.results.record import StepRecord
from petroreport.steps import STEPS
from petroreport.views.blocks import Equations, Paragraph
from petroreport.views.writer import Writer, parts_of, zones_phrase


def method_section(w: Writer) -> Section:
    steps = []
    for step in sorted(STEPS, key=lambda name: STEPS[name].told or STEPS[name].order):
        runs = [(zone, r) for zone, r in w.result.records(step) if r.used or not r.assumed]
        if runs:
            steps.append(
                Section(f"method-{step}", w.text(f"title.{step}"), list(_step(w, step, runs)))
            )
    intro = [Paragraph(w.text("method.intro"), leads_on=True)] if steps else []
    return Section("method", w.text("section.method"), intro, steps)


def _step(w: Writer, step: str, runs: Runs) -> Iterator[Block]:
    methods = {
        record.method.key: record.method
        for _, record in sorted(runs, key=lambda run: bool(run[1].part))
    }
    shown: set[str] = set()
    for method in methods.values():
        own = [(zone, record) for zone, record in runs if record.method is method]
        equations = [tex for tex in _equations(own) if tex not in shown]
        shown.update(equations)
        yield _description(w, method, own, cites=bool(_equations(own)) or not method.equations)
        if equations:
            yield Equations(equations)
    if table := step_table(w, step, runs):
        yield table
    yield from with_figures(w, parts_of(w, f"method-{step}"))
    yield from _limited(w, runs)


def _equations(runs: Runs) -> list[str]:
    """Those that the parameters really brought into play."""

    def of(record: StepRecord) -> list[str]:
        declared = record.method.equations if record.equations is None else record.equations
        if record.method.name == "formula":
            declared = tuple(typeset_formulas(record))
        return [*declared, *record.more_equations]

    return list(dict.fromkeys(tex for _, record in runs for tex in of(record)))


def _description(w: Writer, method: Method, runs: Runs, cites: bool) -> Paragraph:
    text, key = w.text, method.text_key
    variant = "text" if cites or f"{key}.constant" not in text else "constant"
    parts = [text(f"{key}.{variant}")]
    if method.key == "water.sp" and any(r.used["rw"].origin == "given" for _, r in runs):
        parts.append(text(f"{key}.adopted"))
    if method.citation and cites:
        w.terms.update(f"source.{name.strip()}" for name in method.citation.split(";"))
        parts.append(text("method.source", citation=method.citation.replace(" and ", " & ")))
    zones = zones_phrase(w, list(dict.fromkeys(zone.name for zone, _ in runs)))
    if zones != text("common.all_zones"):
        parts.append(text("method.zones", zones=zones))
    if all(record.assumed for _, record in runs):
        parts.append(text("method.assumed"))
    title = text.get(f"{key}.{variant}_title", text(f"{key}.title"))
    return Paragraph(" ".join(parts), lead=f"{title}.", leads_on=True)


def _limited(w: Writer, runs: Runs) -> Iterator[Block]:
    counts: dict[str, int] = {}
    for _, record in runs:
        for column, count in record.limited.items():
            name = w.short(column) + (f" ({record.part.upper()})" if record.part else "")
            counts[name] = counts.get(name, 0) + count
    if counts:
        samples = sum(
            zone.rows.stop - zone.rows.start for zone in {z.name: z for z, _ in runs}.values()
        )
        listed = ", ".join(f"{name} {count}" for name, count in counts.items())
        yield Paragraph(w.text("method.limited", samples=samples, counts=listed))
