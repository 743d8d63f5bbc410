"""Small documents with no well behind them, and ways to read their PDFs."""

import io
from dataclasses import replace

from pypdf import PdfReader

from petroreport.document.model import Cover, Document, Section
from petroreport.language import text_for
from petroreport.outputs.files import document_files
from petroreport.views.blocks import PAPERS, Cell, Column, Table

COVER = Cover("Evaluation", "W-1", "", [], "", "", "", [], "#17456e", None, None, "")


def document(*sections, **cover):
    """Each section is a list of blocks."""
    numbered = [
        Section(f"part{n}", f"Part {n}", blocks, number=str(n))
        for n, blocks in enumerate(sections, 1)
    ]
    return Document(text_for("en"), PAPERS["A4"], replace(COVER, **cover), numbered, "0123abcd")


def table(heads, rows, **more):
    """The first column is text, and the others are numbers."""
    columns = [Column(head, numeric=bool(index)) for index, head in enumerate(heads)]
    return Table("t", "Values", columns, [[Cell(x) for x in row] for row in rows], number=1, **more)


def printed(content, engine, overrides=None):
    return document_files(content, ["pdf"], overrides or {}, pdf_engine=engine)


def pages_of(made):
    return PdfReader(io.BytesIO(made.files["report.pdf"])).pages


def words_of(page):
    return " ".join(page.extract_text().replace("\u200b", "").split())


def placed_words(page):
    """Each piece of text with its start, in points. In a figure, that is from the figure's corner."""
    found = []

    def visit(words, outer, inner, *_):
        x, y = inner[4:]
        if words.strip():
            across = x * outer[0] + y * outer[2] + outer[4]
            found.append((words.strip(), across, x * outer[1] + y * outer[3] + outer[5]))

    page.extract_text(visitor_text=visit)
    return found
