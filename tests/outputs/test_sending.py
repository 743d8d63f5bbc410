"""A file that is sent alone is whole, and reads well wherever it is opened or printed."""

import io
import re

import openpyxl
import pytest
from pypdf import PdfReader

from petroreport.messages.language import languages, text_for
from petroreport.outputs.data.workbook import Sheet, workbook_bytes
from petroreport.outputs.files import document_files
from petroreport.views.blocks import Cell, Column, Paragraph
from tests.browser import browser_page
from tests.outputs.pdf.documents import document, table


def links_of(page):
    return set(re.findall(r'<a href="([^#"][^"]*)"', page.read_text("utf-8")))


def test_the_web_page_links_to_no_other_file(sarp):
    assert links_of(sarp / "report.html") == set()
    assert {"sarp/report.pdf", "sarp/tables.xlsx"} <= links_of(sarp.parent / "index.html")


@pytest.mark.parametrize("language", languages())
def test_no_sentence_of_a_report_counts_on_the_workbook(language):
    entries = text_for(language).entries
    printed = [x for key, x in entries.items() if key.startswith(("results.", "table.", "study."))]
    assert printed and not [x for x in printed if re.search("workbook|libro de Excel", x)]


def test_the_workbook_shows_the_digits_that_the_report_prints():
    cells = [Cell("340", 339.531334), Cell("0.0123", 0.01234567), Cell("<0.01", 0.00123456), 2 / 3]
    sheet = Sheet("k", [Column("k", "mD", numeric=True)], [[cell] for cell in cells])
    book = openpyxl.load_workbook(io.BytesIO(workbook_bytes([sheet], "W", "", "#17456e")))
    column = book["k"]["A"][1:]
    assert [cell.number_format for cell in column] == ["0", "0.0000", "0.000000", "0.0000"]
    assert column[0].value == 339.531334


@pytest.mark.slow
def test_a_browser_prints_no_heading_at_the_foot_of_a_page():
    def rows(count):
        return table(["Zone", "Pay"], [["Sand", "1.0"]] * count)

    # Sections of every length, so that some heading falls at the end of a page.
    sections = [[rows(count), Paragraph("The end.")] for count in range(1, 20)]
    html = document_files(document(*sections), ["html"], {}).files["report.html"]
    with browser_page() as (page, _):
        page.set_content(html.decode())
        printed = PdfReader(io.BytesIO(page.pdf(prefer_css_page_size=True)))
    last_lines = [page.extract_text().splitlines()[-1] for page in printed.pages[1:]]
    assert len(last_lines) > 3 and not [x for x in last_lines if re.search("Part|Values", x)]
