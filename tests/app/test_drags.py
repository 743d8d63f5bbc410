"""Zone limits, crossplot points and the water line end up where they are dropped."""

import shutil

import numpy as np
import pytest

from petroreport.engine.loading import load_well
from petroreport.steps.clay.methods import ClayTriangle
from tests.app.support import SANDS, Tuner
from tests.support import WELLS, shared

STEPS = SANDS[: SANDS.index("zones:")]
TOPS = "name,depth\nGas,2020\nOil,2074\nWater,2112\n"
LAS_3 = """\
~Version
VERS. 3.0 :
WRAP. NO :
DLM . COMMA :
~Well
NULL. -999.25 :
~Log_Definition
DEPT.M :
GR  .GAPI :
~Log_Data | Log_Definition
{rows}
~Tops_Definition
TOPN. : Top name {{S}}
TOPT.M : Top depth {{F}}
~Tops_Data | Tops_Definition
Upper,100
Middle,110
Lower,120
""".format(rows="\n".join(f"{depth},{depth % 7 * 20}" for depth in range(100, 131)))


def test_top_takes_the_base_above_with_it(tune):
    tuner = tune()
    tuner.drag("top:Oil", y=2066.04)
    assert tuner.text == SANDS.replace("2074", "2066")
    tuner.drag("base:Water", y=2140)
    tuner.do("base", of="Oil", value="2100.25")
    assert tuner.limits() == {"Gas": (2020, 2066), "Oil": (2066, 2100.25), "Water": (2100.25, 2140)}
    tuner.save_and_compare()


def test_top_leaves_a_zone_that_it_does_not_touch(tune):
    tuner = tune(SANDS.replace("base: 2074", "base: 2056"))
    tuner.drag("top:Oil", y=2066)
    assert tuner.limits()["Gas"] == (2020, 2056)
    assert "overlaps" in tuner.ask("top", of="Oil", value="2050")["errors"][0]


def test_base_that_was_left_out_stays_out_and_tops_cannot_cross(tune):
    text = SANDS.replace(", base: 2074", "")
    tuner = tune(text)
    tuner.drag("top:Oil", y=2066)
    assert tuner.text == text.replace("2074", "2066")
    assert "above its base" in tuner.ask("top", of="Oil", value="2010")["errors"][0]


def test_imported_top_is_overridden_in_the_well_file(tune):
    tuner = tune(STEPS + "tops: tops.csv\n", tops_csv=TOPS)
    for depth in (2066, 2080):
        tuner.drag("top:Oil", y=depth)
        assert tuner.limits() == {"Gas": (2020, depth), "Oil": (depth, 2112), "Water": (2112, 2300)}
    tuner.save_and_compare()


def test_moving_a_top_of_the_log_file_keeps_the_other_tops(tune):
    tuner = tune("logs: tops.las\n", tops_las=LAS_3)
    before = tuner.limits()
    tuner.drag("top:Lower", y=123)
    assert tuner.limits() == {"Upper": (100, 110), "Middle": (110, 123), "Lower": (123, 130)}
    tuner.do("undo")
    assert tuner.limits() == before


def test_depths_are_in_the_reports_unit_and_saved_with_it(tune):
    tuner = tune(SANDS + "report: {depth_unit: ft}\n")
    assert tuner.handle("top:Oil")["y"] == pytest.approx(2074 / 0.3048)
    tuner.drag("top:Oil", y=6780)
    assert "top: 6780 ft" in tuner.text and tuner.limits()["Oil"][0] == pytest.approx(6780)
    tuner.save_and_compare()


def test_bit_size_of_a_zone_follows_its_top(tune):
    text = SANDS.replace("base: 2074}", "base: 2074, bit_size: 6}")
    tuner = tune(text.replace("sw: 0.5}", "sw: 0.5, bad_hole: exclude}"))
    tuner.drag("top:Oil", y=2090)
    assert tuner.view["table"]["rows"][0]["cells"][3]["text"] == "0.0"  # all of it is washed out
    tuner.save_and_compare()
    np.testing.assert_array_equal(tuner.result.columns["BS"], load_well(tuner.path).data.logs["BS"])


def test_moved_tops_give_the_data_and_warnings_of_a_fresh_load(tune):
    tuner = tune(SANDS + "quality: {bad_hole: remove, spikes: remove}\n")
    for depth in (2072, 2030):  # past the washout at 2065, and back
        tuner.drag("top:Gas", y=depth)
        tuner.save_and_compare()
        ours, fresh = tuner.result.well.data, load_well(tuner.path).data
        assert ours.notices == fresh.notices
        assert any("washout" in notice.code for notice in ours.notices) == (depth < 2065)
        np.testing.assert_equal(dict(ours.logs), dict(fresh.logs))


@pytest.mark.parametrize("more", ["", "quality: {bad_hole: remove}\n"])
def test_a_moved_top_keeps_the_table_of_a_step(tune, more):
    table = (WELLS / "demo" / "pressures.csv").read_text("utf-8")
    typed = f"{SANDS}{more}well: {{elevation: 120}}\npressures: pressures.csv\n"
    tuner = tune(typed, pressures_csv=table)
    tuner.drag("top:Gas", y=2072)
    assert "pressures" in tuner.result.well.data.tables
    tuner.save_and_compare()


def test_double_indicator_points_and_line(tune):
    tuner = tune()
    tuner.do("method", step="clay", value="double")
    tuner.drag("clay_point", 0.4, 2.6)
    tuner.drag("clean_1", 0.0, 2.65)
    tuner.drag("clean_2", 0.3, 2.15)
    tuner.drag("clean-line", -0.02, 2.64)
    points = tuner.result.results[0].step("clay").found(ClayTriangle).points
    assert points == ((-0.02, 2.64), (0.28, 2.14), (0.4, 2.6))
    tuner.type("clay", "pair", "density-sonic")
    assert tuner.view["crossplots"][0]["x"]["label"].startswith("Sonic")


def test_clay_point_of_the_neutron_density_separation(tune):
    tuner = tune()
    tuner.do("method", step="clay", value="neutron-density")
    tuner.drag("nphi_clay", 0.4, 2.6)
    assert [tuner.used("Gas", "clay", name) for name in ("nphi_clay", "rho_clay")] == [0.4, 2.6]


def test_m_n_point_moves_without_changing_the_clays_density(tune):
    tuner = tune(SANDS + "lithology: {method: m-n, minerals: [quartz, calcite, clay]}\n")
    tuner.drag("clay_point", 0.45, 0.6)
    assert "clay_point: {m: 0.6, n: 0.45, rho: 2.55}" in tuner.text
    handle = tuner.handle("clay_point")
    assert (handle["x"], handle["y"]) == pytest.approx((0.45, 0.6))


@pytest.mark.parametrize(
    "water",
    [
        "{method: given, rw: 0.09, at: 25 degC}",
        "{method: rwa}",
        "{method: pickett, zone: Water, fit_m: true}",
        "{method: salinity, salinity: 70000}",
        "{method: sp, rmf: 0.2, picks: [{top: 2115, base: 2135, ssp: -50}]}",
    ],
)
def test_water_line_goes_through_the_drop_at_the_same_slope(tune, water):
    tuner = tune(SANDS.replace("{method: given, rw: 0.09, at: 25 degC}", water))
    before = tuner.handle("water")
    tuner.drag("water", 2 * before["x"], before["y"])
    after = tuner.handle("water")
    assert after["x"] == pytest.approx(2 * before["x"], rel=0.01)
    assert after["to"][0] == pytest.approx(2 * before["to"][0], rel=0.03)


def test_turning_the_water_line_changes_m_about_the_other_knob(tune):
    tuner = tune()
    high, low = (tuner.handle(f"water.{name}")["x"] for name in ("high", "low"))
    tuner.drag("water.low", 2 * low, 0.03)
    assert tuner.used("Oil", "saturation", "m") == 2.3  # a decade of porosity, and log 2 more
    assert tuner.handle("water.high")["x"] == pytest.approx(high, rel=0.01)


def test_volve_keeps_its_expression_for_m(tmp_path):
    source = shared("wells/volve-f12")
    for name in ("well.yaml", "input.las", "operator.las", "survey.csv"):
        (tmp_path / name).write_bytes((source / name).read_bytes())
    tuner = Tuner(tmp_path)
    tuner.path = tmp_path / "well.yaml"
    assert [handle["id"] for handle in tuner.view["crossplots"][0]["handles"]] == ["water"]
    tuner.drag("water", 2 * tuner.handle("water")["x"], tuner.handle("water")["y"])
    assert tuner.text == (source / "well.yaml").read_text().replace("rw: 0.07", "rw: 0.14")
    tuner.save_and_compare()


def test_pickett_axis_stays_where_it_is_after_a_drag(tune):
    def axis():
        return next(plot["x"] for plot in tuner.view["crossplots"] if plot["key"] == "pickett")

    tuner = tune()
    before, line = axis(), tuner.handle("water")
    tuner.drag("water", 12 * line["x"], line["y"])
    assert axis() == before
    tuner.do("show", what="usual", name="plot")
    assert axis()["from"] == pytest.approx(10 * before["from"])


@pytest.mark.parametrize(
    "settings",
    [
        STEPS.replace("20 degC", "68 degF").replace("3 degC/100m", "1.6 degF/100ft"),
        STEPS + "report: {temperature_unit: degF}\n",
    ],
)
def test_dragged_rw_is_written_in_the_wells_temperature_unit(tune, settings):
    tuner = tune(settings.replace("{method: given, rw: 0.09, at: 25 degC}", "{method: rwa}"))
    before, line = tuner.result.columns["RW"], tuner.handle("water")
    tuner.drag("water", 2 * line["x"], line["y"])
    assert " degF}\nclay" in tuner.text
    np.testing.assert_allclose(tuner.result.columns["RW"], 2 * before, rtol=0.01)


def test_readings_that_drift_with_depth_keep_their_shape_when_dragged(tune):
    text = "logs: demo.las\nclay: {method: gr-neutron-density, clay: {2000: 120, 2300: 150}}\n"
    tuner = tune(text + "water: {rw: {2000: 0.04, 2300: 0.06}}\n")
    line = tuner.handle("clay")
    assert line["x"] == pytest.approx(135, abs=0.1) and line["drift"] == [[2000, 120], [2300, 150]]
    tuner.drag("clay", 125)
    water = tuner.handle("water")
    tuner.drag("water", 2 * water["x"], water["y"])
    assert "{2000: 110, 2300: 140}" in tuner.text and "{2000: 0.08, 2300: 0.12}" in tuner.text
    tuner.type("clay", "clay", "2000: 100, 2200: 130")
    assert "clay: {2000: 100, 2200: 130}" in tuner.text


@pytest.mark.slow
def test_every_handle_of_the_demo_well_can_be_dragged_and_put_back(tmp_path):
    shutil.copytree(WELLS / "demo", tmp_path / "demo")
    tuner = Tuner(tmp_path / "demo" / "well.yaml")
    typed, log = tuner.text, tuner.view["log"]
    handles = [
        one for drawing in (*log["tracks"], *tuner.view["crossplots"]) for one in drawing["handles"]
    ]
    for handle in [*handles, *log["limits"][:2]]:
        x, y = handle.get("x", 0.0), handle.get("y", 0.0)
        is_depth = y > 1000  # a zone's limit or a contact, which must not cross the next
        tuner.do("drag", grip=handle["grip"], x=1.1 * x, y=y + 1 if is_depth else 1.05 * y)
        assert tuner.text != typed, handle["id"]
        tuner.do("undo")
    assert len(handles) > 5 and tuner.text == typed


def test_drag_may_have_its_figures_before_its_doubts(tune):
    tuner = tune()
    before = tuner.view["table"]
    first = tuner.drag("clay", 100, figuresFirst=True)["view"]
    whole = tuner.do("view")["view"]
    assert "doubts" not in first and "doubts" in whole
    assert first["table"] == whole["table"] != before
    assert first["log"] == whole["log"]
