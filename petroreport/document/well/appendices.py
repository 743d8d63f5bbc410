"""What a reader looks up: the terms and minerals that this report uses, and where it came from."""

from collections.abc import Iterator

from petroreport.document.model import Block, Section
from petroreport.document.well.summary import analyst_text
from petroreport.provenance import Provenance
from petroreport.views.blocks import Facts, Paragraph
from petroreport.views.writer import Writer, parts_of


def appendices(w: Writer, provenance: Provenance) -> list[Section]:
    """Call this last: the glossary holds the terms that the other sections printed."""
    parts = {"minerals": parts_of(w, "minerals"), "provenance": list(_provenance(w, provenance))}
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
