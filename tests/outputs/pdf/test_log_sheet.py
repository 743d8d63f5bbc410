"""log.pdf: one long sheet, at its true scale."""

import re
from collections import defaultdict

import numpy as np
import pytest
from pypdf import PdfReader

from tests.support import BASIC, cli, make_well, pdf_text

POINTS_PER_MM = 72 / 25.4
LONGEST_PAGE = 14_400  # points: the limit of the PDF standard


def sheet_of(tmp_path, report, length, unit="M"):
    depth = np.linspace(1000, 1000 + length, 401)
    curves = {"GR": 40 + 20 * np.sin(depth), "RHOB": 2.3, "RT": 20}
    well = make_well(tmp_path / "a", f"{BASIC}report: {report}", depth, unit, **curves)
    assert cli("build", well, "-o", tmp_path / "out", "--format", "log") == 0
    return tmp_path / "out/a/log.pdf"


def depths_on(page):
    return [int(line) for line in re.findall(r"^1\d{3}$", page.extract_text(), re.MULTILINE)]


def scale_of(page, millimetres_per_unit):
    """From the step between the printed depths, which are the longest column of text."""
    columns = defaultdict(list)

    def visit(operator, _, outer, inner):
        if operator in (b"Tj", b"TJ"):
            x, y = np.array([*inner[4:], 1]) @ np.reshape(outer, (3, 2))
            columns[round(x)].append(y / POINTS_PER_MM)

    page.extract_text(visitor_operand_before=visit)
    on_paper = -np.median(np.diff(max(columns.values(), key=len)))
    return np.median(np.diff(depths_on(page))) * millimetres_per_unit / on_paper


@pytest.mark.parametrize(("unit", "millimetres", "scale"), [("M", 1000, 200), ("F", 304.8, 240)])
def test_the_sheet_has_its_header_and_its_true_scale(tmp_path, unit, millimetres, scale):
    report = "{client: '*Andes* #oil', draft: true, tracks: [gr, depth]}"
    file = sheet_of(tmp_path, report, 300, unit)
    [page], [words] = PdfReader(file).pages, pdf_text(file)
    assert scale_of(page, millimetres) == pytest.approx(scale, rel=2e-3)
    assert f"Interpreted log, 1:{scale}" in words
    assert "*Andes* #oil" in words and "DRAFT" in words.replace(" ", "")


@pytest.mark.slow
def test_a_log_too_long_for_a_page_keeps_its_scale_on_several(tmp_path, capsys):
    file = sheet_of(tmp_path, "{scale: 100, tracks: [gr, depth], language: es}", 480)
    first, second = pages = PdfReader(file).pages
    for page in pages:
        assert page.mediabox.height <= LONGEST_PAGE and page.user_unit == 1
        assert scale_of(page, 1000) == pytest.approx(100, rel=2e-3)
    assert {*depths_on(first), *depths_on(second)} >= set(range(1002, 1480, 2))
    assert "Hoja 2 de 2" in pdf_text(file)[1]
    assert "has 2 sheets at that scale" in "".join(capsys.readouterr())
