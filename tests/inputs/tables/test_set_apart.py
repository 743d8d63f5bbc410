"""Captions between rows, remarks within cells, nested headings and heights above the ground."""

import pytest

from petroreport.messages.errors import InputError
from tests.inputs.files import codes, notice, same
from tests.inputs.tables.test_as_delivered import survey
from tests.inputs.tables.test_client_tables import core
from tests.inputs.tables.test_heads import loaded
from tests.inputs.tables.test_reading import TOPS, pressures, tops

PLUGS = "Depth (m),Por (%),K (mD)\n1000,20,5\n1002,22,7\n"
STATIONS = "MD (m),Inc,Azi,Type\n0,0,0,Survey\n900,0,0,Survey\n"


@pytest.mark.parametrize("cell", ["1100 est", "1100 (-1080)", "1100(2)", "1100 (335 ft)"])
def test_a_remark_after_a_number_is_a_mark(folder, cell):
    found, data = tops(folder, f"Name,MD (m)\nElm,1000\nOak,{cell}\n")
    assert found == TOPS
    assert notice(data, "cells_marked").values["cell"] == cell


@pytest.mark.parametrize("cell", ["1080 TVD", "1080 (SS)", "c. 1100"])
def test_any_other_cell_can_be_answered_in_the_well_file(folder, cell):
    text = f"Name,MD (m)\nElm,1000\nOak,{cell}\n"
    with pytest.raises(InputError, match="read_as"):
        tops(folder, text)
    assert tops(folder, text, f'read_as: {{"{cell}": 1100}}')[0] == TOPS


def test_picks_under_the_name_of_another_well_are_a_warning(folder):
    _, data = tops(folder, "Name,MD (m)\nElm,1000\nOak,1100\nOffset well: B-7\nAsh,1150\n")
    assert notice(data, "rows_under_caption").values["skip"] == "5"


@pytest.mark.parametrize(
    ("caption", "depth", "is_apart"),
    [("At 2500 psi", 1001, True), ("VERTICAL PLUGS", 1003, True), ("Core No. 2", 1003, False)],
)
def test_plugs_under_a_caption(folder, caption, depth, is_apart):
    found = codes(core(folder, f"{PLUGS}{caption}\n{depth},19,2\n1004,21,3\n"))
    assert ("rows_under_caption" in found) == is_apart
    assert "depth_noted_as_vertical" not in found


def test_tests_under_a_caption_that_condemns_them_are_a_warning(folder):
    text = "MD (m),Pressure (bar)\n1000,100\n1010,101\nSupercharged tests\n1020,110\n"
    assert notice(pressures(folder, text), "rows_under_caption").values["skip"] == "5"


@pytest.mark.parametrize(("label", "level"), [("Plan", "warning"), ("Projection to bit", "note")])
def test_a_station_that_was_not_measured(folder, label, level):
    found = notice(survey(folder, f"{STATIONS}1300,9,0,{label}\n"), "rows_not_measured")
    assert (found.level, found.values["skip"]) == (level, "4")


def test_a_casing_between_stations_is_no_station(folder):
    text = 'MD Inc Azi TVD\n0 0 0 0\n900 0 0 900\n9 5/8" Casing\n1300 0 0 1300\n'
    data = survey(folder, f"TVD Reference: KB @\n\n{text}")
    same(data.logs["TVD"], data.depth)


def test_a_title_that_counts_depths_from_the_ground(folder):
    rows = "\nName,MD (m)\nElm,1000\nOak,1100\n"
    assert "depth_datum_unknown" in codes(tops(folder, f"Depths from ground (383 m){rows}")[1])
    assert "depth_datum_unknown" not in codes(tops(folder, f"Depths from KB; 3 m to GL{rows}")[1])


@pytest.mark.parametrize(
    "headings",
    [
        "Depth,Permeability (mD),,,,Porosity (%)\n(m),Vertical,,Horizontal,,\n,Kg,Kl,Kg,Kl,",
        ",Permeability (mD),,,,\n,Vertical,,Horizontal,,\nDepth (m),Kg,Kl,Kg,Kl,Porosity (%)",
    ],
)
def test_a_heading_of_three_rows_keeps_them_all(folder, headings):
    text = f"{headings}\n1000,2,1,9,8,20\n1001,4,3,7,6,22\n"
    with pytest.raises(InputError, match="Horizontal Kl") as error:
        core(folder, text)
    choices = error.value.problems[0].values["choices"]
    assert all("Horizontal" in choice for choice in choices)
    plugs = core(folder, text, f"headings: {{perm: {choices[1]}}}").core
    same(plugs.curves["PERM"], [8, 6])


def test_actual_depths_under_a_merged_heading(folder):
    text = (
        "Formación,Programado,,Real,,Diferencia\n,mvbnm,mdbmr,mvbnm,mdbmr,m\n"
        "Elm,900,990,910,1000,10\nOak,983,1092,993,1100,10\n"
    )
    assert tops(folder, text)[0] == TOPS


def test_a_height_above_the_ground_is_added_to_it(tmp_path):
    heads = "Well,KB (ft),Ground Elevation (ft)\nA 1,9,1257\nB 1,20,8\n"
    settings = "headers: heads.csv\nwell: {name: %s}"
    assert loaded(tmp_path, settings % "A 1", heads=heads).data.info["elevation"] == 1266
    assert loaded(tmp_path, settings % "B 1", heads=heads).data.info["elevation"] == 20
    alone = loaded(tmp_path, settings % "A 1", heads="Well,KB Height (ft)\nA 1,9\n")
    assert "elevation_may_be_height" in codes(alone.data)
