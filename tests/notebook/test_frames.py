"""Tables as pandas hands them over, and several wells in memory at once."""

import warnings

import numpy as np
import pandas as pd
import pytest
from pytest import approx

from petroreport import InputError, build, interpret, load, load_field
from tests.notebook.test_wells import SETTINGS, UNITS
from tests.support import SAND

FRAME = pd.DataFrame({"DEPTH": 1000.0 + np.arange(20), **SAND})


def well_of(frame, name="A"):
    return load(frame, units=UNITS).with_settings(well={"name": name}, **SETTINGS)


@pytest.fixture(scope="module")
def well():
    return well_of(FRAME)


def test_a_new_trend_replaces_the_old(well):
    first = well.with_settings(water={"rw": {1000: 0.05, 1010: 0.03}})
    second = first.with_settings(water={"rw": {1002: 0.2, 1012: 0.1}})
    assert interpret(second).curves.RW[[0, 5, 10]].tolist() == approx([0.2, 0.17, 0.12])


def test_wells_saved_in_one_folder_keep_their_own_logs(well, tmp_path):
    well.save(tmp_path / "a.yaml")
    well_of(FRAME.assign(RHOB=2.0)).save(tmp_path / "b.yaml", overwrite=True)
    assert interpret(load(tmp_path / "a.yaml")).curves.RHOB.tolist() == approx(list(FRAME.RHOB))
    assert set(interpret(load(tmp_path / "b.yaml")).curves.RHOB) == {2.0}


def test_a_second_level_of_headings_holds_units():
    columns = {("DEPTH", "ft  "): FRAME.DEPTH, ("RHOB", "kg/m3"): FRAME.RHOB * 1000}
    result = interpret(load(pd.DataFrame(columns | {("NOTE", "Unnamed: 2_level_1"): 1})))
    assert result.units["DEPTH"] == "ft"
    assert result.curves.RHOB.tolist() == approx(list(FRAME.RHOB))


@pytest.mark.parametrize(
    "columns",
    [
        {"name": ["S"], "top (ft)": [3300], "base [ft]": [3325]},
        {"ZONE": ["S"], "TOP": [3300], "BASE": [3325], "DEPTH_UNIT": ["ft"]},
    ],
)
def test_a_frame_of_zones_may_state_its_unit(well, columns):
    frame = pd.DataFrame(columns)
    for zones in (frame, frame.set_index(frame.columns[0])):
        result = interpret(well.with_settings(zones=zones))
        assert result.zones.loc[0, ["TOP", "BASE"]].tolist() == approx([1005.84, 1013.46])
        assert result.units["NET"] == result.units["PAY"] == "m"


def test_a_frame_stands_for_core(well):
    core = pd.DataFrame({"DEPTH (m)": [1006, 1007, 1008], "Porosity (%)": [20, 21, 22]})
    assert well.with_settings(core=core).data.core.curves["PHIE"] == approx([0.2, 0.21, 0.22])


def test_a_field_of_wells_in_memory(well):
    assert load_field([well, well_of(FRAME, "B")]).zones.WELL.tolist() == ["a", "b"]
    with pytest.raises(InputError, match="the same id, 'a'"):
        load_field([well, well])


def test_advice_is_about_what_is_in_memory(well, tmp_path):
    with pytest.raises(InputError, match="rename_axis"):
        load(FRAME.set_index("DEPTH").rename_axis(None), depth_unit="m")
    with pytest.raises(InputError, match="Put it in the column's name"):
        well.with_settings(logs=FRAME)
    with pytest.raises(InputError, match=r"^settings: there is no case 'x'"):
        build(well, tmp_path, formats=["csv"], case="x")
    with pytest.raises(InputError, match="Use no unit") as refused:
        well.with_settings(saturation={"m": "2 ft"})
    assert refused.value.problems[0].code == "value_takes_no_unit"


def test_a_path_may_start_at_the_home_folder(well, tmp_path, monkeypatch):
    for variable in ("HOME", "USERPROFILE"):
        monkeypatch.setenv(variable, str(tmp_path))
    assert well.save("~/a") == tmp_path / "a" / "well.yaml"
    assert load("~/a").name == "A"


@pytest.mark.parametrize("kind", [dict, pd.Series])
def test_tops_may_be_depths_by_name(well, kind):
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        picked = well.with_settings(zones=None, tops=kind({"Upper": 1002, "Lower": 1010.5}))
    zones = interpret(picked).zones
    assert zones[["ZONE", "TOP"]].to_numpy().tolist() == [["Upper", 1002], ["Lower", 1010.5]]


def test_a_result_can_be_loaded_again_with_its_own_units(well):
    first = interpret(well)
    again = interpret(load(first.curves, units=first.units).with_settings(**SETTINGS))
    assert again.curves.SW.tolist() == approx(first.curves.SW.tolist(), nan_ok=True)
    assert again.zones.PAY.tolist() == first.zones.PAY.tolist()


def test_an_array_for_a_parameter_is_pointed_to_a_formula(well):
    with pytest.raises(InputError, match=r"log\.NAME reads any column"):
        well.with_settings(water={"rw": np.full(len(FRAME), 0.05)})


def test_a_series_of_tops_may_state_its_unit(well):
    tops = pd.Series({"Upper": 3300}, name="top (ft)")
    assert interpret(well.with_settings(zones=None, tops=tops)).zones.TOP[0] == approx(1005.84)


def test_a_well_whose_survey_is_in_memory_builds(well, tmp_path):
    survey = pd.DataFrame({"MD (m)": [0, 2000], "INC (deg)": [60, 60], "AZI (deg)": [0, 0]})
    [folder] = build(well.with_settings(survey=survey), tmp_path, formats=["csv", "las"])
    curves = pd.read_csv(folder / "curves.csv")
    assert curves.TVD.tolist() == approx((curves.DEPTH / 2).tolist())
