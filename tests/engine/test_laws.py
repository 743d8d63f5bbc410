"""Each law, on a small well that breaks it and on one that does not."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from petroreport.engine.laws.doubts import ABSURD
from petroreport.messages.language import languages, text_for
from petroreport.steps import METHODS
from petroreport.steps.pressures.methods import pressures_in
from tests.engine.test_doubts import doubt, typed
from tests.steps.beds import OIL, SHALE, WET, beds, by_bed, codes, warned
from tests.support import interpreted

LIGHT_SHALE = (100, 2.1, 0.45, 130, 2.5)  # a third of it is pores by density, and 0.8 is clay
LESS_CLAY = "{method: density, phi_clay: 0.1}"
EFFECTIVE = "{formula: 0.33, kind: effective}"
AT_SEA = {"well": "{elevation: 0}"}
HEIGHT = "{{method: leverett-j, fwl: 2020, a: 1, b: -1, sigma_cos_theta: 26, rho_water: 1, {}}}"


def run(folder, rocks=(SHALE, OIL, WET), more=None, **changes):
    """By default shale, then oil from 2010 m and water from 2020 m."""
    return interpreted(folder, typed(**changes), **beds(*rocks) | (more or {}))


def pressures(folder, *lines):
    """Each line is its depths, its density, and its pressure at 2020 m."""
    rows = [
        f"{z},{z},{at + 0.0980665 * density * (z - 2020):.3f}\n"
        for depths, density, at in lines
        for z in depths
    ]
    (folder / "p.csv").write_text("MD (m),TVDSS (m),Pressure (bar)\n" + "".join(rows))
    return {"pressures": "p.csv", **AT_SEA}


@pytest.mark.parametrize(
    "change",
    [
        {},
        {"porosity": LESS_CLAY},
        {"porosity": "density", "saturation": "{method: dual-water, phi_clay: 0.1, cwb: 10}"},
        {"flags": "{coal: phie > 0.9}", "clay": "{clean: p0, clay: 120}"},
        {"clay": "{formula: (gr - 20) / 100 + 0 * phie}"},
    ],
)
def test_clay_leaves_only_the_rest_for_pores_whatever_made_either(tmp_path, change):
    result = run(tmp_path, (LIGHT_SHALE, OIL), **({"porosity": EFFECTIVE} | change))
    assert by_bed(result, "PHIE")[0] == approx(0.2, abs=0.005)
    assert by_bed(result, "PHIT")[0] == approx(0.33, abs=0.01)
    assert result.limited_samples["PHIE"].tolist() == [True] * 20 + [False] * 20


@pytest.mark.parametrize("porosity", ["density", "{formula: 0.33}"])
def test_total_porosity_shares_its_water_with_the_clay(tmp_path, porosity):
    result = run(tmp_path, (LIGHT_SHALE, OIL), porosity=porosity)
    assert by_bed(result, "PHIE")[0] == approx(0.33, abs=0.01)


def test_each_draw_adds_up(tmp_path):
    spread = "{runs: 20, porosity.rho_matrix: {uniform: [2.6, 2.7]}}"
    result = run(
        tmp_path, (LIGHT_SHALE,), porosity=LESS_CLAY, cutoffs="{phie: 0.1}", uncertainty=spread
    )
    assert result.zones.loc[0, ["PHIE_P90", "PHIE_P10"]].tolist() == approx([0.2, 0.2], abs=0.002)


def test_a_method_that_limits_nothing_is_limited_and_doubted(tmp_path, monkeypatch):
    def in_percent(c):
        c.give("SW", np.full(c.run.size, 35.0))

    def all_pay(c):
        c.give("NET", c.curve("VCL") < 0.5)
        c.give("PAY", 1)

    for step, name, compute in (
        ("saturation", "archie", in_percent),
        ("cutoffs", "limits", all_pay),
    ):
        monkeypatch.setitem(METHODS[step], name, replace(METHODS[step][name], compute=compute))
    result = run(tmp_path)
    assert by_bed(result, "SW") == [1, 1, 1]
    assert by_bed(result, "PAY") == [0, 1, 1]
    assert doubt(result, "result_out_of_range").level == "warning"


@pytest.mark.parametrize(
    ("change", "code"),
    [
        ({"clay": "{clean: 20 + 4 * (depth - 2000), clay: 120}"}, "clean_beyond_clay"),
        (
            {"clay": "{method: gr-neutron-density, clean: {2000: 20, 2030: 150}, clay: 120}"},
            "clean_beyond_clay",
        ),
        (
            {"clay": "{method: neutron-density, rho_clay: 2.3, nphi_clay: 20.4 - depth / 100}"},
            "clean_beyond_clay",
        ),
        ({"volumetrics": "{method: giip, area: 1 km2, bg: 0.3 + 0 * depth}"}, "bg_impossible"),
        ({"volumetrics": "{area: 1 km2, bo: 3.9}"}, "bo_impossible"),
        ({"porosity": "{method: density, rho_fluid: 1 + (depth - 2000) / 70}"}, "value_unusual"),
        ({"porosity": "{method: density, rho_matrix: 2.1}"}, "porosity_mostly_limited"),
        ({"porosity": "{method: neutron-density, rho_matrix: 2.71}"}, "matrix_mixed"),
        ({"water": "{rw: 5}"}, "sw_mostly_limited"),
        ({"contacts": "{owc: 2100}", **AT_SEA}, "water_above_contact"),
        (
            {"saturation_height": "{method: formula, formula: 0.7, fwl: 2020}", **AT_SEA},
            "height_disagrees",
        ),
        (
            {
                "contacts": "{owc: 2020}",
                "saturation_height": "{method: formula, formula: 0.2, fwl: 2015}",
                **AT_SEA,
            },
            "contacts_out_of_order",
        ),
        (
            {
                "contacts": "{gwc: 2020}",
                "permeability": "{formula: 100}",
                "saturation_height": HEIGHT.format("rho_hydrocarbon: 0.8"),
                **AT_SEA,
            },
            "fluid_density",
        ),
        ({"cases": "{x: {water: {rw: 0.001}}}"}, "case_breaks_law"),
        ({"uncertainty": "{runs: 20, clay.clean: {uniform: [0, 150]}}"}, "draws_break_law"),
    ],
)
def test_a_broken_law_is_a_warning_with_a_stake(tmp_path, change, code):
    found = doubt(run(tmp_path, **change), code)
    assert found.level == "warning" and 0 < found.stake <= 1


def test_a_right_well_with_all_its_evidence_is_quiet(tmp_path):
    oil, water = (range(2011, 2020, 2), 0.75, 205), (range(2021, 2030, 2), 1.03, 205)
    result = run(
        tmp_path,
        **pressures(tmp_path, oil, water),
        contacts="{owc: 2019.8}",
        saturation_height="{method: formula, formula: 0.17, fwl: 2020}",
        volumetrics="{area: 1 km2, bo: 1.3}",
        intervals="[{top: 2011, base: 2019, result: oil}, {top: 2021, base: 2029, result: water}]",
        uncertainty="{runs: 20, clay.clean: {uniform: [10, 30]}}",
    )
    assert [meeting.kind for meeting in pressures_in(result).meetings] == ["contact"]
    assert warned(result) - {"taken_as_vertical"} == set()


def test_the_draws_that_break_a_law_are_counted(tmp_path):
    result = run(tmp_path, uncertainty="{runs: 20, clay.clean: {uniform: [0, 150]}}")
    assert doubt(result, "draws_break_law").values["share"] == approx(100 * (150 - 120) / 150)


def test_every_absurdity_has_its_phrase():
    assert all(f"laws.broken.{code}" in text_for(x) for code in ABSURD for x in languages())


@pytest.mark.parametrize(
    ("interval", "said"),
    [
        ("top: 2011, base: 2019, result: water", "gave water, but this interpretation finds pay"),
        ("top: 2011, base: 2019, result: dry", "was dry, but this interpretation finds pay"),
        ("top: 2021, base: 2029, result: oil", "gave oil, but this interpretation finds no pay"),
        ("top: 2011, base: 2019, result: gas", "gave gas, but this interpretation counts only oil"),
    ],
)
def test_a_test_that_disagrees_comes_first(tmp_path, interval, said):
    result = run(tmp_path, intervals=f"[{{{interval}}}]", volumetrics="{area: 1 km2}")
    assert said in text_for("en").notice(result.notices[0])


@pytest.mark.parametrize(
    ("lines", "change", "code"),
    [
        ([(range(2011, 2020, 2), 1.03, 205)], {}, "pressures_disagree"),
        ([(range(2021, 2030, 2), 0.75, 205)], {}, "pressures_disagree"),
        ([(range(2011, 2020), 0.01, 600)], {}, "gradient_impossible"),
        (
            [(range(2011, 2020), 0.75, 205), (range(2021, 2030), 1.03, 205)],
            {"contacts": "{fwl: 2032}"},
            "contact_disagrees",
        ),
    ],
)
def test_pressures_that_disagree(tmp_path, lines, change, code):
    assert doubt(run(tmp_path, **pressures(tmp_path, *lines), **change), code).level == "warning"


@pytest.mark.parametrize(
    ("between", "kind"),
    [
        (([2019], 1, 212), "contact"),  # one high test may be supercharged
        (([2019, 2019.5], 1, 212), "divided"),
        (([2019], 1, 198), "divided"),
    ],
)
def test_no_contact_is_drawn_across_another_regime(tmp_path, between, kind):
    oil, water = (range(1980, 2010, 5), 0.75, 205), (range(2030, 2060, 5), 1.03, 205)
    settings = pressures(tmp_path, oil, between, water)
    settings["pressures"] = (
        "{file: p.csv, gradients: [{top: 1980, base: 2010}, {top: 2030, base: 2060}]}"
    )
    assert [meeting.kind for meeting in pressures_in(run(tmp_path, **settings)).meetings] == [kind]


@pytest.mark.parametrize(
    ("porosity", "perm", "expected"),
    [
        (0.25, 100, set()),
        (0.19, 100, {"core_porosity_disagrees"}),
        (0.25, 2, {"core_permeability_disagrees"}),
    ],
)
def test_core_that_disagrees(tmp_path, porosity, perm, expected):
    plugs = "".join(f"{z},{porosity},{perm}\n" for z in range(2011, 2029))
    (tmp_path / "core.csv").write_text("DEPTH (m),POR (v/v),K (mD)\n" + plugs)
    core = "{file: core.csv, curves: {phie: POR, perm: K}}"
    result = run(tmp_path, core=core, permeability="{formula: 100}")
    assert {doubt(result, code).code for code in warned(result)} == expected


@pytest.mark.parametrize(("pe", "matrix"), [(5.0, "calcite"), (1.9, "quartz")])
def test_the_neutron_follows_a_grain_density_that_pe_confirms(tmp_path, pe, matrix):
    porosity = "{method: neutron-density, rho_matrix: 2.71"
    noisy = {"PEF": pe + np.arange(60) / 1000}
    alone = run(tmp_path, more=noisy, porosity=porosity + "}")
    named = run(tmp_path, more=noisy, porosity=porosity + f", matrix: {matrix}}}")
    assert by_bed(alone, "PHIT") == by_bed(named, "PHIT")
    assert "matrix_mixed" not in codes(alone)


@pytest.mark.parametrize(
    ("edits", "row"),
    [
        ("[{curves: [rhob], shift: 1}]", 32),
        ("[{curves: [log.RHOB], shift: 1}, {curves: [drho], shift: 1}]", 32),
        ("[{curves: [nphi], shift: 1}]", 30),
    ],
)
def test_the_density_correction_moves_once_with_its_density(tmp_path, edits, row):
    result = run(tmp_path, more={"DRHO": np.where(np.arange(60) == 30, 0.3, 0.01)}, edits=edits)
    assert np.flatnonzero(result.columns["BAD_HOLE"] == 1).tolist() == [row]


@pytest.mark.parametrize(("bed", "expected"), [(0, set()), (1, {"pay_in_bad_hole"})])
def test_a_washout_is_one_warning_in_pay_and_none_in_shale(tmp_path, bed, expected):
    caliper = {"CALI": np.where(np.arange(60) // 20 == bed, 10.6, 10.4)}
    result = run(tmp_path, more=caliper, bit_size="8.5")
    assert warned(result) == expected
    assert codes(result)["washout"].spans == (
        (approx(2000 + 10 * bed, abs=0.3), 2009.75 + 10 * bed),
    )


@pytest.mark.parametrize(("bed", "level"), [(0, "note"), (1, "warning")])
def test_lost_readings_matter_where_they_may_hide_pay(tmp_path, bed, level):
    rt = beds(SHALE, OIL, WET)["RT"]
    rt[20 * bed + 5 : 20 * bed + 15] = np.nan
    result = run(tmp_path, more={"RT": rt})
    assert codes(result)["missing_thickness"].level == level
    assert codes(result)["curve_gaps"].level == level


def test_vertical_depths_in_the_wrong_unit(tmp_path):
    depth = beds(SHALE, OIL, WET)["depth"]
    assert "vertical_depth_unit" in warned(run(tmp_path, more={"TVD": 0.3048 * depth}))
    rows = "".join(f"{z / 0.3048},{205 + 0.07 * (z - 2020)}\n" for z in range(2011, 2020))
    (tmp_path / "p.csv").write_text("TVDSS (m),Pressure (bar)\n" + rows)
    result = run(tmp_path, pressures="p.csv", **AT_SEA)
    assert doubt(result, "pressures_far_from_logs").level == "warning"


def test_warnings_come_in_the_order_of_what_is_at_stake(tmp_path):
    caliper = {"CALI": np.where(np.arange(60) // 4 == 6, 10.6, 10.4)}  # 2 m of the 10 m of pay
    volumes = "{method: giip, area: 1 km2, bg: 0.8}"
    result = run(tmp_path, more=caliper, bit_size="8.5", volumetrics=volumes)
    ranked = [(notice.code, notice.stake) for notice in result.notices if notice.level == "warning"]
    assert ranked == [("bg_impossible", 1), ("pay_in_bad_hole", approx(0.2))]
