"""A field with a gas cap, contacts that differ by block, and wells that stop in the reservoir."""

from types import SimpleNamespace

import numpy as np
import pytest

from petroreport.messages.errors import InputError
from petroreport.project.delivery.picks import Evidence, is_on_another_scale
from petroreport.results.field.parameters import compare_parameters
from petroreport.results.field.wells import Setting, Used
from tests.document.field.support import document_of, sand_well, study_in, table_of, words_of

COMMON = """
zones: [{name: Sand, top: 1005, base: 1025}]
contacts: {goc: 990.25, owc: 995.25}
cases: {deep: {contacts: {owc: 1002.25}, comment: If the fault seals.}}
wells:
  31/2-7: {contacts: {owc: 1000.25}}
"""


def field_of(tmp_path, common, names=("31_2-7", "31_2-70"), **curves):
    wells = tmp_path / "wells"
    for name in names:
        head = f"extends: ../common.yaml\nwell: {{name: {name}, elevation: 20}}"
        sand_well(wells / name, settings=head, **curves)
    (wells / "common.yaml").write_text(common)
    return wells


def test_the_shared_file_gives_one_well_its_own_contact(tmp_path):
    wells = field_of(tmp_path, COMMON)
    volumes = "volumes: {Sand: {oil: {grv: 1 km3, bo: 1.2, source: From the map of 2020.}}}"
    (wells / "field-report.yaml").write_text(volumes)
    document = document_of(study_in(wells))
    rows = table_of(document, "Gas pay and oil pay")
    assert [(row["Fluid"], row["Well"], row["Pay"]) for row in rows] == [
        ("gas", "31_2-7", pytest.approx(5.25)),
        ("gas", "31_2-70", pytest.approx(5.25)),
        ("oil", "31_2-7", pytest.approx(10)),
        ("oil", "31_2-70", pytest.approx(5)),
    ]
    assert rows[2]["HCPT"] == pytest.approx(10 * 0.2 * 0.75)
    words = words_of(document)
    assert "The oil-water contact is taken well by well, from 995" in words
    assert "the gross rock volume is taken to grow or shrink" in words
    assert table_of(document, "What each case changes")[0]["Why"] == "If the fault seals."


def test_settings_for_a_misspelt_well_are_refused(tmp_path):
    wells = field_of(tmp_path, COMMON, names=["31_2-1"])
    with pytest.raises(InputError, match="'31/2-7', which is not the folder of any well"):
        study_in(wells)


def test_a_formation_that_the_well_ends_in_is_no_measure_of_its_thickness(tmp_path):
    wells = field_of(tmp_path, "tops: {file: tops.csv, use: [Sand, Lower]}", names="ab")
    rows = ["a,Sand,1005,1020", "a,Lower,1020,1025", "b,Sand,1005,1024"]
    (wells / "tops.csv").write_text("\n".join(["Well,Formation,Top MD (m),Base MD (m)", *rows]))
    (wells / "field-report.yaml").write_text("zone: Sand")
    document = document_of(study_in(wells))
    means = table_of(document, "Averages by formation")[0]
    assert (means["Measured in"], means["Gross"]) == (1, pytest.approx(15))
    assert "no pick of" not in str(list(document.walk()))


def test_thin_beds_far_down_the_water_leg_are_not_passed_off_as_the_column(tmp_path):
    depth = 1000 + 0.5 * np.arange(400)
    has_oil = (depth < 1040) | ((depth >= 1060) & (depth < 1062))
    common = "zones: [{name: Sand, top: 1005, base: 1190}]"
    wells = field_of(tmp_path, common, names="a", size=400, rt=np.where(has_oil, 20, 1.25))
    words = words_of(document_of(study_in(wells)))
    assert "All but 2.0 m of that well's pay ends at 10" in words
    assert "The figure stops a little below the deepest pay" in words


def test_wells_that_read_their_own_logs_do_not_outvote_a_value():
    def well(name, reading, slowness=False):
        settings = [Setting("clay.clay", reading, "gAPI"), Setting("porosity.dt_fluid", 189.0, "")]
        used = [Used(setting, False) for setting in settings]
        rock = {"Upper": used, "Lower": used if slowness else used[:1]}
        return SimpleNamespace(name=name, within=lambda x: [SimpleNamespace(parameters=rock[x])])

    wells = [well("a", None), well("b", None), well("c", 80.0), well("d", 80.0, slowness=True)]
    shared, departures = compare_parameters(wells, ["Upper", "Lower"])
    assert [(x.setting.value, x.formations) for x in shared] == [
        (80, ["Upper", "Lower"]),
        (189, ["Upper", "Lower"]),
    ]
    assert [(x.setting.value, x.usual.value, x.wells) for x in departures] == [
        (None, 80, ["a", "b"])
    ]


@pytest.mark.parametrize(("deepest", "is_apart"), [((104, 100), True), ((104, 84), False)])
def test_a_gamma_ray_that_is_off_in_one_run_keeps_its_own_readings(deepest, is_apart):
    readings = dict(zip("ABCDE", (78, 80, 82, *deepest), strict=True))
    own = [Evidence("w", name, 0, 40, clay, 0.05, 0.05) for name, clay in readings.items()]
    assert is_on_another_scale(own, dict.fromkeys(readings, 80.0)) == is_apart
