"""The method: for each step its equations, their source, and the parameters by zone."""

from collections.abc import Iterator

import numpy as np

from petroreport.document.model import Block, Section
from petroreport.document.well.formulas import typeset_formulas
from petroreport.document.well.parameters import Runs, step_table, zones_phrase
from petroreport.document.writer import Writer, has_values
from petroreport.figures.crossplots.resultplots import with_depth
from petroreport.results.interpretation import StepRecord
from petroreport.results.method import Method
from petroreport.views.blocks import Equations, Paragraph
from petroreport.wellfile.keys import STEPS

# The steps as a reader follows them, from the hole to the pay.
_FIRST = ("temperature", "mud", "water", "invasion", "permeable")
_ORDER = (*_FIRST, *(step for step in STEPS if step not in _FIRST))


def method_section(w: Writer) -> Section:
    steps = []
    for step in _ORDER:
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
    yield from _sp_picks(w, runs)
    yield from _limited(w, runs)
    if step == "mud" and w.result.has("TEMP", "RM") and np.nanstd(w.result.columns["RM"]) > 1e-9:
        yield from w.figures(
            with_depth(w.result, w.text, x, w.temperature_unit) for x in ("TEMP", "RM")
        )


def _equations(runs: Runs) -> list[str]:
    """Those that the parameters really brought into play."""

    def of(record: StepRecord) -> list[str]:
        declared = record.method.equations
        if record.method.name == "formula":
            declared = tuple(typeset_formulas(record))
        chosen = record.details.get("equations", range(len(declared)))
        return [*(declared[index] for index in chosen), *record.details.get("more_equations", ())]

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


def _sp_picks(w: Writer, runs: Runs) -> Iterator[Block]:
    picks = list(
        dict.fromkeys(pick for _, record in runs for pick in record.details.get("picks", ()))
    )
    if not picks:
        return
    temperatures = (w.temperature(pick.temperature) for pick in picks)
    series = [
        w.zone_figure("TOP", (pick.top for pick in picks)),
        w.zone_figure("BASE", (pick.base for pick in picks)),
        w.numbers(w.short("SSP"), "mV", (pick.ssp for pick in picks), 1),
        w.numbers(w.short("TEMP"), w.temperature_unit, temperatures, 1),
        w.numbers(w.short("RMF"), "ohm.m", (pick.rmf for pick in picks), 3),
        w.numbers(w.short("RWE"), "ohm.m", (pick.rwe for pick in picks), 4),
        w.numbers(w.short("RW"), "ohm.m", (pick.rw for pick in picks), 3),
        w.numbers(w.text("head.rw_chart"), "ohm.m", (pick.chart or np.nan for pick in picks), 3),
    ]
    yield w.table("sp", [one for one in series if has_values(one)])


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
