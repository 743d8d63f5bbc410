"""What is printed together multiplies out, and no sentence speaks of what a table shows as nothing.

The law is held against the printed words and cells, found by their headings, so it also binds a
table or a sentence that is added later.
"""

import html
import re

import pytest

import petroreport
from petroreport.views.blocks import Highlights, Table
from tests.document.field import support as field
from tests.document.well.support import document_of, section_of, words_of
from tests.document.well.varied_wells import varied_well

SEEDS = range(12)  # each path with each unit and step
# A product, and the headings of its factors. "1-" stands for one minus that column.
PRODUCTS = [
    ("HCPT", ["Pay", "φt in pay", "1-Sw in pay"]),
    ("φ·h", ["Net", "φt"]),
    ("k·h", ["Net", "K arith."]),
    ("Net", ["Gross", "N/G"]),
]
NUMBER = r"(\d+\.?\d*)"


@pytest.fixture(scope="module")
def wells(tmp_path_factory):
    folder = tmp_path_factory.mktemp("varied") / "wells"
    return [varied_well(folder / f"w{seed}", seed) for seed in SEEDS]


@pytest.fixture(scope="module")
def reports(wells):
    results = [petroreport.interpret(petroreport.load(well)) for well in wells]
    return [(result, document_of(result)) for result in results]


def bounds(printed, head=""):
    """The least and the most that a printed number can stand for."""
    half = 0.5001 * 10.0 ** -len(printed.partition(".")[2])
    value = float(printed.replace("\u202f", ""))
    if head in ("k·h", "K arith.") and value >= 1000:  # these have three significant digits
        half *= 10 ** (len(str(int(value))) - 3)
    return max(value - half, 0), value + half


def multiplies_out(product, *factors):
    low = high = 1.0
    for least, most in factors:
        low, high = low * least, high * most
    return low <= product[1] and product[0] <= high


def rest_of(share):
    return 1 - share[1], 1 - share[0]


def check_row(row):
    """Gives the number of products that the row prints with their factors."""
    row = {head.replace("φe", "φt"): cell for head, cell in row.items()}
    row["Gross"] = row.get("Logged", row.get("Gross"))
    if "HCPT" in row and "Pay" in row and re.match(r"[\d.]*[1-9]", row["HCPT"]):
        assert "φt in pay" in row, f"pore thickness is printed without its own means: {row}"
    checked = 0
    for product, heads in PRODUCTS:
        cells = [row.get(head.removeprefix("1-")) or "" for head in (product, *heads)]
        if all(re.fullmatch(r"[\d.\u202f]+", cell) for cell in cells):
            factors = [
                rest_of(bounds(cell)) if head.startswith("1-") else bounds(cell, head)
                for head, cell in zip(heads, cells[1:], strict=True)
            ]
            assert multiplies_out(bounds(cells[0], product), *factors), (product, row)
            checked += 1
    return checked


def rows_in(document):
    for table in (block for block in document.walk() if isinstance(block, Table)):
        heads = [column.head for column in table.columns]
        for cells in (*table.rows, *filter(None, [table.total])):
            yield table, dict(zip(heads, (cell.text for cell in cells), strict=True))


def test_every_row_of_every_table_multiplies_out(reports):
    rows = [row for _, document in reports for _, row in rows_in(document)]
    rows = [{"Pay": row.get("Thickness", "")} | row for row in rows if "Thickness" not in row]
    assert sum(map(check_row, rows)) > 400


def test_a_volume_is_its_area_times_the_pore_thickness_beside_it(reports):
    checked = 0
    for result, document in reports:
        metres = 0.3048 if result.depth_unit == "ft" else 1
        tables = {id(t): t for t, _ in rows_in(document) if t.name == "Volumes in place"}
        for table in tables.values():
            heads = [(column.head, column.unit) for column in table.columns]
            for row in table.rows:
                cells = dict(zip(heads, (cell.value for cell in row), strict=True))
                for (head, unit), volume in cells.items():
                    if head == "OOIP" and unit.endswith("m³") and volume:
                        pores = cells["HCPT", result.depth_unit] * metres * 1e6
                        assert volume * (1e6 if "10⁶" in unit else 1) == pytest.approx(pores / 1.25)
                        checked += 1
    assert checked > 5


def share(percentage):
    return tuple(end / 100 for end in bounds(percentage))


def test_the_summary_and_the_conclusions_multiply_out(reports):
    checked = 0
    for result, document in reports:
        [highlights] = (x for x in section_of(document, "summary").blocks if type(x) is Highlights)
        figures = {label: value for label, value, _ in highlights.items}
        if "Sw in pay" not in figures:
            continue
        is_vertical = "Pay, vertical" in figures
        pay = next(
            value for label, value in figures.items() if re.match("Pay|Length in pay", label)
        )
        hcpt = result.total("HCPT_TVD" if is_vertical else "HCPT")
        porosity, water = share(figures["Total porosity in pay"]), share(figures["Sw in pay"])
        assert multiplies_out((hcpt, hcpt), bounds(pay), porosity, rest_of(water))
        summary = words_of(document, "summary")
        assert f"porosity of {figures['Total porosity in pay']} %" in summary
        # Rw hardly varies, so the range must hold the pay that it is printed with.
        if said := re.search(rf"ranges from {NUMBER} \w+ \(P90\) to {NUMBER}", summary):
            assert float(said[1]) <= float(pay) <= float(said[2])
        else:  # a range of no width is not printed
            assert result.zones.PAY_P10.sum() == pytest.approx(result.zones.PAY_P90.sum(), abs=0.1)
        said = rf"{NUMBER} \w+ of (?:\w+ )?pay[^.]*\. That pay averages {NUMBER} % total porosity"
        said += rf" and {NUMBER} % water saturation, for a hydrocarbon pore thickness of {NUMBER}"
        for pay, porosity, water, hcpt in re.findall(said, words_of(document, "conclusions")):
            assert multiplies_out(bounds(hcpt), bounds(pay), share(porosity), rest_of(share(water)))
            checked += 1
    assert checked > 8


def test_no_sentence_gives_pay_or_a_fluid_to_a_zone_that_shows_none(reports):
    traces = 0
    for result, document in reports:
        rows = [row for table, row in rows_in(document) if table.name == "Zones"]
        barren = {row["Zone"] for row in rows if row.get("Pay", "0.0") == "0.0"}
        traces += sum(x.zone.name in barren and x.summary["PAY"] > 0 for x in result.results)
        blocks = [
            *section_of(document, "summary").blocks,
            *section_of(document, "conclusions").blocks,
        ]
        prose = [block.text for block in blocks if block.kind == "paragraph"]
        prose += [item for b in blocks if b.kind == "bullets" and not b.title for item in b.items]
        for sentence in re.split(r"(?<=\.) (?=[A-Z])", " ".join(prose)):
            assert not re.search(r"(?<![\d.])0\.0\s(m|ft)\b(?! \(P90)", sentence)
            if re.search(r"(?i)\b(oil|gas|(?<!no )(?<!as )pay)\b", sentence):
                assert not barren & set(re.findall(r"Z\d", sentence)), sentence
        for table, row in rows_in(document):
            if any("down to" in head.lower() and row[head] != "–" for head in row):
                assert row["Zone"] not in barren, (table.name, row)
    assert traces


def test_the_index_and_the_fields_report_multiply_out(reports, tmp_path):
    for seed in range(4):
        varied_well(tmp_path / f"wells/w{seed}", seed)
    study = field.study_in(tmp_path / "wells")
    page = (tmp_path / "out/index.html").read_text("utf-8")

    def rows_of(table):
        heads, *rows = (
            [
                html.unescape(re.sub("<.*?>", "", x))
                for x in re.findall("(?s)<t[hd]\\b.*?</t[hd]>", row)
            ]
            for row in re.findall("(?s)<tr>.*?</tr>", table)
        )
        return [dict(zip(heads, row, strict=True)) for row in rows]

    by_well, by_zone = map(rows_of, re.findall("(?s)<table>.*?</table>", page))
    assert sum(map(check_row, by_zone)) > 16
    for row, (result, _) in zip(by_well, reports, strict=False):
        is_vertical = "vertical thickness" in row["Well"]
        assert is_vertical == result.has("TVD")
        assert float(row["Pay"]) == pytest.approx(
            result.total("PAY_TVD" if is_vertical else "PAY"), abs=0.051
        )
    rows = [row for _, row in rows_in(field.document_of(study))]
    assert sum(check_row(row) for row in rows if "HCPT" in row) > 30
