"""Refusals, advice and questions in the words of the page."""

import pytest

from petroreport.app.advice import in_page_words
from petroreport.app.questions import Question
from petroreport.app.tasks.variants import by_step
from petroreport.app.workbench.new_well import Drop
from petroreport.messages.language import text_for
from tests.app.support import SANDS, Tuner, write_well


@pytest.mark.parametrize(
    ("step", "name", "value", "said"),
    [
        (
            "cutoffs",
            "sw",
            "50",
            " vale 50, que está fuera de rango. Dé un valor de 0 a 1 v/v. Para un porcentaje escriba '50 %' o 0.5.",
        ),
        (
            "clay",
            "clay",
            "10",
            "en la zona 'Gas' la lectura de arcilla no está por encima de la limpia.",
        ),
        ("porosity", "matrix", "a depth", "no existe el mineral 'a depth'. Elija entre: quartz"),
    ],
)
def test_page_in_spanish_is_refused_in_spanish(tmp_path, step, name, value, said):
    tuner = Tuner(write_well(tmp_path), "es")
    error = tuner.ask("type", step=step, name=name, value=value)["errors"][0]
    assert said in error and f"{step}.{name}" not in error


@pytest.mark.parametrize(
    ("step", "name", "value", "said"),
    [
        ("water", "rw", "0,07 @ 20 C", "Give 0.07 alone, and the temperature as a value"),
        ("water", "rw", "0.07 ohmm at 68 degF", "Give 0.07 ohmm alone"),
        ("cutoffs", "phie", "O.06", "Write 0.06."),
    ],
)
def test_a_slip_in_a_number_gets_advice_of_its_own(tmp_path, step, name, value, said):
    tuner = Tuner(write_well(tmp_path))
    assert said in tuner.ask("type", step=step, name=name, value=value)["errors"][0]


@pytest.mark.parametrize(
    ("advice", "worded"),
    [
        ("Use 'plugs: well'.", "Use “Plugs that are fitted: those of all zones”."),
        ("Try 'permeability: core-fit'.", "Try “Permeability: Fitted to core”."),
        ("Give 'goc' under 'contacts'.", "Give “Gas-oil contact” under “Fluid contacts”."),
        ("Give it 'porosity: {matrix: calcite}'.", "Give it “Matrix: calcite”."),
        # These are an edit's and a table's, though steps have keys of the same names.
        ("Check its 'top'.", "In the well file: Check its 'top'."),
        ("List it under 'skip'.", "In the well file: List it under 'skip'."),
    ],
)
def test_advice_names_the_fields_of_the_page(advice, worded):
    assert in_page_words(advice, text_for("en")) == worded


def test_a_label_that_two_steps_share_names_its_step():
    groups = by_step({"water.m": "m", "saturation.m": "m", "saturation.n": "n"}, text_for("en"))
    labels = [label for _, options in groups for _, label in options]
    assert labels == ["m (Formation water)", "m (Water saturation)", "n"]


def test_logs_that_name_no_well_are_asked_for_its_name(tmp_path):
    rows = "".join(f"{1000 + row / 2},{30 + row},20,2.3\n" for row in range(80))
    drop = Drop(tmp_path)
    drop.receive("logs.csv", [f"DEPTH (m),GR (gAPI),RT (ohm.m),RHOB (g/cm3)\n{rows}".encode()])
    with pytest.raises(Question) as asked:
        drop.make_wells("en")
    assert asked.value.name == "well_name"
    drop.answer("logs.csv", "well_name", "Alfa 1")
    [made] = drop.make_wells("en")
    assert made.parent.name == "Alfa 1" and "name: Alfa 1" in made.read_text()


def test_a_keyword_that_is_lost_by_a_detour_of_methods_is_said(tmp_path):
    tuner = Tuner(write_well(tmp_path))
    tuner.type("saturation", "kind", "total")
    tuner.do("save")
    tuner.do("method", step="saturation", value="indonesia")
    notes = tuner.do("method", step="saturation", value="archie")["notes"]
    assert "Kind of porosity changed with the method, from total to effective." in notes


def test_crossed_contacts_are_named_as_their_fields_are(tmp_path):
    tuner = Tuner(write_well(tmp_path, SANDS + "well: {elevation: 30 m}\ncontacts: {owc: 2060}\n"))
    [error] = tuner.ask("type", step="contacts", name="goc", value="2070")["errors"]
    assert error.startswith("Gas-oil contact (2070) lies below Oil-water contact (2060)")
