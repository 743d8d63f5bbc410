"""What a reader looks up: the terms and minerals that this report uses, and where it came from."""

from collections.abc import Iterator

import numpy as np

from petroreport.document.model import Block, Section
from petroreport.document.well.parameters import zones_phrase
from petroreport.document.well.summary import analyst_text
from petroreport.document.writer import Series, Writer, has_values
from petroreport.provenance import Provenance
from petroreport.steps.shared.minerals import Mineral
from petroreport.views.blocks import Cell, Facts, Paragraph

_PROPERTIES = (
    ("rho", "RHOB", "g/cm3", 3),
    ("nphi", "NPHI", "v/v", 3),
    ("dt", "DT", "us/ft", 1),
    ("pe", "PEF", "b/e", 2),
    ("gr", "GR", "gAPI", 0),
)


def appendices(w: Writer, provenance: Provenance) -> list[Section]:
    """Call this last: the glossary holds the terms that the other sections printed."""
    parts = {"minerals": list(_minerals(w)), "provenance": list(_provenance(w, provenance))}
    parts = {"glossary": list(_glossary(w))} | parts
    return [Section(key, w.text(f"section.{key}"), blocks) for key, blocks in parts.items()]


def _glossary(w: Writer) -> Iterator[Block]:
    text = w.text
    pairs = (
        (
            text.get(f"short.{name}", name),
            text.get(f"glossary.{name}", text.get(f"column.{name}", "")),
        )
        for name in sorted(w.terms)
    )
    entries = {term: meaning for term, meaning in pairs if meaning not in ("", term)}
    if items := sorted(entries.items(), key=lambda item: item[0].casefold()):
        yield Facts(items, glossary=True)


def _minerals(w: Writer) -> Iterator[Block]:
    groups: dict[Mineral, tuple[dict[str, str], list[str]]] = {}
    for zone in w.result.results:
        for record in zone.steps:
            for name, mineral in record.details.get("minerals", {}).items():
                origins, zones = groups.setdefault(mineral, ({}, []))
                origins |= {k: o for (of, k), o in record.details["origins"].items() if of == name}
                zones.append(zone.zone.name)
    if not groups:
        return
    lines = [(mineral, groups[mineral][0]) for mineral in sorted(groups, key=lambda m: m.name)]
    series = [w.words("mineral", (w.text.mineral(mineral.name) for mineral, _ in lines))]
    for key, log, unit, decimals in _PROPERTIES:
        values = (getattr(mineral, key) if key in origins else np.nan for mineral, origins in lines)
        numbers = w.numbers(log, unit, values, decimals)
        cells = [
            Cell(cell.text, cell.value, style="assumed" if origins.get(key) == "assumed" else "")
            for cell, (_, origins) in zip(numbers.cells, lines, strict=True)
        ]
        series.append(Series(numbers.column, cells))
    if len(w.result.results) > 1:
        series.append(w.words("zones", (zones_phrase(w, groups[m][1]) for m, _ in lines)))
    yield w.table("minerals", [one for one in series if has_values(one)])
    names = dict.fromkeys(mineral.name for mineral, _ in lines)
    if notes := [
        (w.text.mineral(n), w.text(f"mineral.{n}.note"))
        for n in names
        if f"mineral.{n}.note" in w.text
    ]:
        yield Facts(notes, glossary=True)


def _provenance(w: Writer, provenance: Provenance) -> Iterator[Block]:
    text = w.text
    yield from analyst_text(w, "credits")
    software = ", ".join(
        f"{name} {version}"
        for name, version in provenance.versions.items()
        if name != "petroreport"
    )
    yield Paragraph(
        text(
            "provenance.intro",
            version=provenance.versions["petroreport"],
            fingerprint=provenance.short,
            software=software,
        )
    )
    series = [
        w.words("file", (file.name for file in provenance.inputs)),
        w.words("sha256", (file.sha256 for file in provenance.inputs), "code"),
    ]
    yield w.table("inputs", series, dense=True)
    if sources := sorted(term for term in w.terms if term.startswith("source.") and term in text):
        yield Facts([(term.removeprefix("source."), text(term)) for term in sources], glossary=True)
