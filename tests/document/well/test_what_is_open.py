"""The summary owns up to guesses and to other cases, and tables hold no empty rows."""

import pytest

from tests.document.well.support import document_of, table_of, words_of
from tests.support import BASIC, SAND, interpreted

ZONES = "zones: [{name: Upper, top: 1000}, {name: Lower, top: 1009.5, base: 1019}]\n"


@pytest.mark.parametrize(
    ("source", "is_listed"), [("Supuesto, sin muestra", True), ("Sample, not assumed", False)]
)
def test_a_value_whose_source_calls_it_a_guess_is_still_open(tmp_path, source, is_listed):
    settings = BASIC.replace("rw: 0.05", f"rw: 0.05, sources: {{rw: '{source}'}}")
    summary = words_of(document_of(interpreted(tmp_path, settings, **SAND), "es"), "summary")
    assert ("confirmarse: resistividad del agua y exponentes" in summary) == is_listed


def test_cases_have_totals_and_reach_the_summary(tmp_path):
    settings = BASIC + ZONES + "cases: {fresh: {water: {rw: 0.5}}}"
    report = document_of(interpreted(tmp_path, settings, **SAND))
    assert "In the case “fresh”, the pay is 0.0 m." in words_of(report, "summary")
    heads, *rows = table_of(report, "Cases")
    assert [row[heads.index("Pay")] for row in rows if row[0] == "All"] == ["5.0", "0.0"]


def test_imported_tops_above_the_logs_are_only_noted(tmp_path):
    (tmp_path / "tops.csv").write_text("name,top\nCover,200\nSeal,900\nSand,1005\n")
    result = interpreted(tmp_path, BASIC + "tops: tops.csv", **SAND)
    assert [one.level for one in result.notices if one.code == "zone_empty"] == ["note"]
    assert "Cover" not in words_of(document_of(result), "results")


def test_pay_below_the_oil_down_to_is_owned_up_to(tmp_path):
    curves = {
        "GR": [20.0] * 4 + [120.0] * 4 + [20.0] * 6,
        "RHOB": [2.32] * 14,
        "RT": [20.0] * 9 + [0.8] * 5,
    }
    summary = words_of(document_of(interpreted(tmp_path, BASIC, **curves)), "summary")
    assert "In the logged interval, the logs show hydrocarbon down to 1003.5 m" in summary
    assert "The pay between those depths is too thin" in summary


def test_a_case_that_moves_permeability_shows_its_flow_capacity(tmp_path):
    settings = "permeability: {formula: 100 + 0 * phie}\n"
    settings += "cases: {poor: {permeability: {formula: 10 + 0 * phie}}}"
    result = interpreted(tmp_path, BASIC + ZONES + settings, **SAND)
    heads, *rows = table_of(document_of(result), "Cases")
    assert [float(row[heads.index("k·h")]) for row in rows[-2:]] == [950, 95]
