"""A report's content, without drawing it."""

from dataclasses import fields, is_dataclass

from petroreport.document.well.compose import compose
from petroreport.project.building import provenance_of
from petroreport.project.job import Options


def document_of(result, language="en"):
    return compose(result, provenance_of(result.well, Options(language=language), ()))


def section_of(parent, key):
    found = (part if part.key == key else section_of(part, key) for part in parent.sections)
    return next(filter(None, found), None)


def strings(item):
    if isinstance(item, str):
        yield item
    elif isinstance(item, list | tuple):
        for inner in item:
            yield from strings(inner)
    elif is_dataclass(item):
        hidden = ("picture", "log", "tex", "style", "name", "all_rows")
        yield from strings([getattr(item, f.name) for f in fields(item) if f.name not in hidden])


def words_of(document, key=None):
    """All that a section prints, or the whole report, with plain spaces."""
    blocks = (section_of(document, key) if key else document).walk()
    return " ".join(" ".join(strings(list(blocks))).split())


def table_of(document, name):
    """As rows of text, the first of which holds the headings."""
    table = next(b for b in document.walk() if b.kind == "table" and b.name == name)
    rows = [*table.rows, table.total] if table.total else table.rows
    return [[column.head for column in table.columns], *([c.text for c in row] for row in rows)]
