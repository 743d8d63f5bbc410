"""The report leads with the answer, in the analyst's words and in vertical thickness."""

import numpy as np
import pytest

from petroreport.document.well.results import results_section
from petroreport.messages.language import text_for
from petroreport.views.blocks import PAPERS
from petroreport.views.writer import Writer
from tests.document.well.support import document_of, section_of, table_of, words_of
from tests.support import BASIC, SAND, interpreted

ZONES = "zones: [{name: Upper, top: 1000, %s}, {name: Lower, top: 1009.5, base: 1019}]\n"
OWN = "summary: My summary., conclusions: My conclusions."


def document(folder, settings="", language="en", **curves):
    return document_of(interpreted(folder, BASIC + settings, **SAND | curves), language)


def keys(document):
    return [section.key for section in document.sections]


def test_results_come_before_method_and_the_analyst_before_the_program(tmp_path):
    report = document(tmp_path, f"report: {{{OWN}}}")
    assert keys(report)[:6] == ["summary", "results", "conclusions", "data", "method", "references"]
    summary = words_of(report, "summary")
    assert summary.index("My summary.") < summary.index("The well found 5.0 m of pay")
    assert words_of(report, "conclusions").startswith(
        "My conclusions. The well found 5.0 m of pay."
    )


def test_without_automatic_text_only_the_analyst_speaks(tmp_path):
    report = document(tmp_path, f"report: {{{OWN}, automatic_text: false}}")
    kinds = [block.kind for block in section_of(report, "summary").blocks]
    assert kinds[:2] == ["highlights", "markdown"] and "paragraph" not in kinds
    assert words_of(report, "conclusions") == "My conclusions."


def test_sections_are_chosen_and_ordered(tmp_path):
    report = document(tmp_path, "report: {sections: [Method, pay, summary, provenance]}")
    assert keys(report) == ["method", "pay", "summary", "references", "provenance"]
    assert [section.number for section in report.sections] == list("123AB")
    assert keys(document(tmp_path, "report: {sections: [summary]}")) == ["summary"]


@pytest.mark.parametrize(
    ("fluid", "said", "unsaid"),
    [
        ("water", "The reservoir in Upper and Lower is water-bearing", "all of it in"),
        ("oil", "Upper holds 5.0 m of oil pay", "suggests gas"),
        ("gas", "The fluid in Upper is interpreted as gas", "suggests gas"),
    ],
)
def test_the_analysts_fluid_stands(tmp_path, fluid, said, unsaid):
    crossed = {"NPHI": np.where(SAND["RT"] == 20, 0.02, SAND["NPHI"])}
    assert unsaid in words_of(document(tmp_path, ZONES % "", **crossed))
    words = words_of(document(tmp_path, ZONES % f"fluid: {fluid}", **crossed))
    assert said in words and unsaid not in words


def test_a_deviated_well_leads_with_vertical_thickness(tmp_path):
    """At 60 degrees, 5 m of pay along the hole is 2.5 m of rock."""
    (tmp_path / "survey.csv").write_text("MD,INC,AZI\n0,60,0\n2000,60,0\n")
    deviated = ZONES % "" + "survey: survey.csv\ndepth_unit: m\nwell: {elevation: 30}\n"
    report = document(tmp_path, deviated)
    assert ("Pay, vertical", "2.5", "m") in report.sections[0].blocks[0].items
    assert "The well found 2.5 m of pay" in words_of(report, "summary")
    assert "along the hole it measures 5.0 m" in words_of(report, "summary")
    heads, upper, *_ = table_of(report, "Zones")
    row = dict(zip(heads, upper, strict=True))
    assert (row["Top MD"], row["Top TVDSS"], row["Pay"]) == ("1000.0", "470.0", "2.5")
    measured = document(tmp_path, deviated + "report: {thickness: measured}")
    assert "The well found 5.0 m of pay" in words_of(measured, "summary")


def test_many_zones_leave_the_summary_those_that_matter(tmp_path):
    zones = ", ".join(f"{{name: Z{n}, top: {1000 + 5 * n}}}" for n in range(60))
    report = document(tmp_path, f"zones: [{zones}]", **{k: np.tile(v, 15) for k, v in SAND.items()})
    shown = [row[0] for row in table_of(report, "Zones")[1:-1]]
    assert len(shown) < 30 and {f"Z{n}" for n in range(1, 60, 4)} <= set(shown)
    assert len(table_of(report, "Zone summary")) == 62


def test_porosity_is_called_total_when_no_clay_was_taken_out(tmp_path):
    total = words_of(document(tmp_path))
    assert "mean total porosity" in total and "φe" not in total and "ffective" not in total
    assert "porosidad total media" in words_of(document(tmp_path, language="es"))
    no_clay = document_of(interpreted(tmp_path, "porosity: {method: density}", RHOB=SAND["RHOB"]))
    assert "otal porosity" in words_of(no_clay) and "φe" not in words_of(no_clay)
    corrected = BASIC.replace("method: density", "method: density, phi_clay: 0.1")
    assert "mean porosity" in words_of(document_of(interpreted(tmp_path, corrected, **SAND)))


def test_every_part_of_the_results_can_be_chosen(tmp_path):
    w = Writer(interpreted(tmp_path, BASIC, **SAND), text_for("en"), PAPERS["A4"])
    parts = [section.key for section in results_section(w).sections]
    assert "pay" in keys(document(tmp_path, f"report: {{sections: {parts}}}"))


@pytest.mark.parametrize(("area", "said"), [("100 m2", "75.0 m³"), ("4 km2", "3.00 million m³")])
def test_a_volume_is_in_millions_only_if_there_are_that_many(tmp_path, area, said):
    """5 m of pay, with a porosity of 0.2 and an Sw of 0.25."""
    volume = ZONES % f"volumetrics: {{area: {area}, bo: 1}}"
    assert f"Oil in place in Upper is {said}" in words_of(document(tmp_path, volume), "summary")
