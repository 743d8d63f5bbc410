"""A known capillary law gives its free-water level back, or the report says that it cannot."""

import re

import numpy as np
import pytest
from pytest import approx

import petroreport
from petroreport.messages.errors import InputError
from petroreport.steps.contacts.limits import fluid_limits
from petroreport.steps.saturation_height import WATER
from petroreport.steps.saturation_height.level import Level, Logs, under_hydrocarbon
from petroreport.steps.saturation_height.log_fit import LawOfLogs
from tests.steps.capillary_wells import DEPTH, FLUIDS, METHODS, STEPS, level_of, made_well, trial
from tests.steps.test_core import page_of
from tests.support import BASIC, WELLS, interpreted, make_well, shared


def warnings_of(result):
    return {notice.code for notice in result.notices if notice.level == "warning"}


@pytest.mark.parametrize("method", METHODS)
def test_exact_logs_under_a_gas_cap_give_the_level_and_their_own_saturation(tmp_path, method):
    keys = "fwl: auto, rho_gas: 0.2, sigma_cos_theta_gas: 50"
    result = made_well(
        tmp_path, method, 1055.3, noise=0, goc=1020.1, keys=keys, more="contacts: {goc: 1020.1}"
    )
    assert level_of(result)[0] == approx(1055.3, abs=0.1)
    assert result.columns["SW_HEIGHT"] == approx(result.columns["SW"], abs=0.005)
    assert not warnings_of(result) & {"level_not_fixed", "gas_density_assumed", "setting_unused"}


def test_the_interval_covers_the_truth(tmp_path):
    """docs/validation.md has the same for some hundreds of wells, and for each method."""
    errors, covered, widths, _ = trial(tmp_path, "leverett-j", 30)
    # An honest 95 % misses more than 5 of 30 once in 300 tries.
    assert np.sum(errors < 1) >= 28 and covered.sum() >= 25 and np.median(widths) < 2


def test_a_law_that_is_wrong_widens_the_interval(tmp_path):
    best, shallowest, deepest = level_of(made_well(tmp_path, "leverett-j", 1055, bias=0.4))
    assert shallowest < 1055 < deepest and best < 1054


@pytest.mark.parametrize("level", [900, 1250])
def test_a_level_far_from_the_logs_is_not_fixed(tmp_path, level):
    assert "level_not_fixed" in warnings_of(made_well(tmp_path / "w", "leverett-j", level))
    assert "The logs do not fix the free-water level" in page_of(tmp_path / "w")


def test_a_level_that_cuts_off_the_logs_pay_is_doubted_though_height_serves_for_pay(tmp_path):
    result = made_well(tmp_path, "leverett-j", 1055, keys="fwl: 1010, use_for_pay: true")
    assert "height_disagrees" in warnings_of(result)


@pytest.mark.parametrize(("bias", "is_doubted"), [(1.0, False), (0.45, True)])
def test_a_biased_law_does_not_move_the_volumes_in_silence(tmp_path, bias, is_doubted):
    """With this bias the logs average 0.44 and the law 0.33: a sixth of the oil."""
    keys = "fwl: 1055, use_for_pay: true"
    found = warnings_of(made_well(tmp_path, "leverett-j", 1055, noise=0, bias=bias, keys=keys))
    assert ("height_moves_volume" in found) == is_doubted


def test_a_level_too_shallow_in_one_zone_is_not_hidden_by_the_others(tmp_path):
    own = "saturation_height: {fwl: 1020}"
    zones = f"zones: [{{name: A, top: 1000, {own}}}, {{name: B, top: 1012, base: 1069}}]"
    keys = "fwl: 1055, use_for_pay: true"
    result = made_well(tmp_path, "leverett-j", 1055, noise=0, keys=keys, more=zones)
    (doubt,) = (notice for notice in result.notices if notice.code == "height_moves_volume")
    assert doubt.values["zones"] == ["A"]


def test_the_summary_says_why_pay_by_height_has_no_range(tmp_path):
    more = "uncertainty: {runs: 20, saturation.n: {uniform: [1.9, 2.1]}}"
    made_well(tmp_path / "w", "leverett-j", 1055, keys="fwl: 1055, use_for_pay: true", more=more)
    assert "which the uncertain parameters hardly move" in page_of(tmp_path / "w")


def test_a_fitted_level_is_among_the_conclusions_and_in_the_tables_to_a_tenth(tmp_path):
    more = "uncertainty: {runs: 20, saturation_height.fwl: {uniform: [1054.3, 1056.3]}}"
    keys = "fwl: auto, use_for_pay: true"
    made_well(tmp_path / "w", "leverett-j", 1055.3, noise=0, keys=keys, more=more)
    page = page_of(tmp_path / "w")
    assert "puts the free-water level at 1055.3 m" in page.rpartition("Conclusions")[2]
    words = " ".join(re.sub("<[^>]+>", " ", page).split())
    assert "1055.3 m derived" in words and "1054.5 1056.1" in words


def test_gas_on_water_needs_no_density_of_oil(tmp_path):
    def heights(fluids, contacts):
        law = "method: leverett-j, a: 0.3, b: -0.7, sigma_cos_theta: 50"
        step = f"saturation_height: {{{law}, fwl: 1055, rho_water: 1.05, {fluids}}}"
        make_well(tmp_path, f"{STEPS}{step}\n{contacts}", DEPTH, GR=20, RHOB=2.3, RT=9)
        return petroreport.interpret(petroreport.load(tmp_path)).columns["SW_HEIGHT"]

    gas_on_water = "contacts: {gwc: 1054}"
    expected = heights("rho_hydrocarbon: 0.15", gas_on_water)
    assert heights("rho_gas: 0.15", gas_on_water) == approx(expected)
    with pytest.raises(InputError, match="lacks 'rho_hydrocarbon'"):
        heights("rho_gas: 0.15", "contacts: {goc: 1020}")


def test_the_logs_give_their_law_back(tmp_path):
    result = made_well(tmp_path, "log-fit", 1055, noise=0, keys="fwl: 1055")
    assert result.found(LawOfLogs)[0][2].printed == approx(
        {"a": 0.3, "b": -0.7, "swirr": 0.12}, rel=0.01
    )


def test_without_permeability_bulk_water_follows_height(tmp_path):
    phi, height = 0.2 + 0.04 * np.sin(DEPTH), np.maximum(1060 - DEPTH, 1e-9)
    sw = np.minimum(0.25 * height**-0.5 / phi, 1)
    typed = f"{BASIC}well: {{elevation: 0}}\nsaturation_height: {{method: log-fit, fwl: auto}}"
    result = interpreted(
        tmp_path, typed, depth=DEPTH, GR=20, RHOB=2.65 - 1.65 * phi, RT=0.05 / (phi * sw) ** 2
    )
    assert level_of(result)[0] == approx(1060, abs=0.1)
    assert result.columns["SW_HEIGHT"] == approx(sw, abs=0.005)


def test_its_saturation_can_serve_for_pay_in_zones_that_share_a_level(tmp_path):
    zones = "zones: [{name: A, top: 1000, base: 1030}, {name: B, top: 1030, base: 1069}]"
    more = zones + "\nuncertainty: {runs: 50, saturation_height.fwl: {uniform: [1050, 1060]}}"
    check = made_well(tmp_path, "log-fit", 1055, more=zones)
    used = made_well(
        tmp_path / "w", "log-fit", 1055, keys="fwl: auto, use_for_pay: true", more=more
    )
    assert level_of(used) == level_of(check) and "SW_LOGS" not in check.columns
    assert used.columns["SW_LOGS"] == approx(check.columns["SW"], nan_ok=True)
    assert used.columns["SW"] == approx(check.columns["SW_HEIGHT"], nan_ok=True)
    rows, zone = used.curves.query("ZONE == 'B' and PAY == 1"), used.zones.iloc[1]
    assert approx(0.2 * (rows.PHIE * (1 - rows.SW_HEIGHT)).sum(), rel=0.01) == zone.HCPT
    level = level_of(used)[0]
    for shift, pay in ((-4, zone.PAY_P90), (4, zone.PAY_P10)):  # of the level, at those ranks
        law = used.found(LawOfLogs)[0][2].printed
        keys = ", ".join(f"{key}: {x}" for key, x in law.items())
        path = tmp_path / "well.yaml"
        typed = f"method: leverett-j, {keys}, sigma_cos_theta: 26, {FLUIDS}, use_for_pay: true"
        path.write_text(
            f"logs: logs.las\n{STEPS}{zones}\nsaturation_height: {{{typed}, fwl: {level + shift}}}"
        )
        assert pay == approx(petroreport.interpret(petroreport.load(path)).zones.PAY[1], abs=0.5)
    assert "Pay and volumes rest on the water saturation from height" in page_of(tmp_path / "w")


@pytest.mark.parametrize(("report", "metres"), [("m", 1), ("ft", 0.3048)])
def test_contacts_vary_in_monte_carlo(tmp_path, report, metres):
    typed = f"""{BASIC}well: {{elevation: 0}}
contacts: {{goc: 1010, owc: 1040}}
volumetrics: {{area: 1 km2, bo: 1.2}}
report: {{depth_unit: {report}}}
uncertainty: {{runs: 100, contacts.owc: {{uniform: [1030, 1050]}}, contacts.goc: {{normal: [1010, 1]}}}}"""
    zone = interpreted(
        tmp_path, typed, depth=DEPTH, GR=20, RHOB=2.32, RT=np.full(DEPTH.size, 20.0)
    ).zones.iloc[0]
    assert [metres * zone.PAY_P90, metres * zone.PAY_P10] == approx([32, 48], abs=0.3)
    assert approx(30 * 0.2 * 0.75 * 1e6 / 1.2, rel=0.03) == zone.OOIP_M3_P50


def test_a_law_used_on_other_rock_than_its_plugs_is_doubted(tmp_path):
    result = made_well(tmp_path, "scal-fit", 1055, keys="fwl: 1055")
    assert "height_law_extrapolated" not in warnings_of(result)
    path = tmp_path / "well.yaml"
    path.write_text(path.read_text().replace("air-brine", "air-brine, exclude: [4, 5, 6, 7, 8]"))
    assert "height_law_extrapolated" in warnings_of(
        petroreport.interpret(petroreport.load(tmp_path))
    )


def test_a_wet_well_gives_no_law(tmp_path):
    with pytest.raises(InputError, match="samples with hydrocarbon"):
        made_well(tmp_path, "log-fit", 900, keys="fwl: 1055", noise=0)


def test_the_demo_gives_back_its_level_and_its_exponents():
    well = petroreport.load(WELLS / "demo").with_settings(uncertainty=None, cases=None)
    best, shallowest, deepest = level_of(petroreport.interpret(well))
    assert best == approx(1966.9, abs=0.5) and shallowest < 1966.9 < deepest
    for fit in well.data.scal.capillary.fits:
        assert 0.4 < fit.swanson / fit.curve.permeability < 2.5
    assert [one.value for one in well.data.scal.exponents.values()] == [2, 2]


def test_the_interval_of_volve_19a_holds_the_operators_level(tmp_path):
    law = "a: 2.222, b: -1.111, sigma_cos_theta: 2, swirr: 0.45 - 0.105 * log10(perm)"
    (tmp_path / "well.yaml").write_text(f"""
        logs: {shared("wells/volve-19a")}/operator.las
        survey: {{file: {shared("wells/volve-field/surveys.csv")}, well: 15-9-19-A}}
        well: {{elevation: 25}}
        zones: [{{name: Hugin, top: 3821.5, base: 3919.59}}, {{name: Sleipner, top: 3919.59, base: 3966.3}}]
        clay: {{formula: 1 - log.SAND_FLAG}}
        porosity: {{method: given, curve: PHIF}}
        permeability: {{formula: log.KLOGH}}
        saturation: {{formula: log.SW}}
        cutoffs: {{vcl: 0.5}}
        saturation_height: {{fwl: auto, rho_water: 1.065, rho_hydrocarbon: 0.72, {law}}}
    """)
    best, shallowest, deepest = level_of(petroreport.interpret(petroreport.load(tmp_path)))
    assert shallowest < 3120 < deepest and best == approx(3120, abs=15)  # as the operator gives it


def test_a_water_leg_limits_the_level_though_the_law_is_of_other_rock(tmp_path):
    made_well(tmp_path, "leverett-j", 1055, noise=0.3)
    path = tmp_path / "well.yaml"
    path.write_text(path.read_text().replace("swirr: 0.12", "swirr: 0.25"))
    _, shallowest, deepest = level_of(petroreport.interpret(petroreport.load(tmp_path)))
    assert 1045 < shallowest < 1055 < deepest < 1100


def test_plugs_of_total_porosity_leave_water_in_shaly_rock(tmp_path):
    keys = "fwl: 1055, porosity: total"
    total = made_well(tmp_path, "scal-fit", 1055, noise=0, keys=keys).columns["SW_HEIGHT"]
    path = tmp_path / "well.yaml"
    typed = path.read_text().replace("clean: 20", "clean: 0").replace("15 * phie", "15 * phit")
    path.write_text(typed.replace("density}", "density, phi_clay: 0.3}"))
    shaly = petroreport.interpret(petroreport.load(tmp_path)).columns
    restated = 1 - shaly["PHIT"] / shaly["PHIE"] * (1 - total)
    assert restated.min() < 0
    assert shaly["SW_HEIGHT"] == approx(np.maximum(restated, total / 2), abs=1e-6)


@pytest.mark.parametrize(("contacts", "is_doubted"), [("", True), ("contacts: {goc: 1020}", False)])
def test_a_zone_of_gas_over_oil_needs_its_contact(tmp_path, contacts, is_doubted):
    zones = "zones: [{name: A, top: 1000, fluid: gas}, {name: B, top: 1020, base: 1069}]\n"
    keys = "fwl: 1055, rho_gas: 0.2"
    result = made_well(tmp_path, "leverett-j", 1055, goc=1020, keys=keys, more=zones + contacts)
    assert ("gas_column_over_oil" in warnings_of(result)) == is_doubted


def test_the_limits_of_the_fluids_stay_those_of_the_logs(tmp_path):
    check = made_well(tmp_path, "leverett-j", 1055, keys="fwl: 1065")
    used = made_well(tmp_path, "leverett-j", 1055, keys="fwl: 1065, use_for_pay: true")
    assert used.zones.PAY[0] > check.zones.PAY[0] + 5
    assert fluid_limits(used) == fluid_limits(check)
    assert fluid_limits(used)["ALL"]["WUT"].level < 1055


def test_a_wet_zone_over_the_seal_has_no_say_in_the_level(tmp_path):
    zones = "zones: [{name: A, top: 1000}, {name: B, top: 1015, base: 1069}]\n"
    made_well(tmp_path, "leverett-j", 1055, noise=0, more=zones)
    path = tmp_path / "well.yaml"
    path.write_text(path.read_text().replace("top: 1000}", "top: 1000, saturation: {formula: 1}}"))
    assert level_of(petroreport.interpret(petroreport.load(tmp_path)))[0] == approx(1055, abs=0.1)


@pytest.mark.parametrize(
    ("own", "of_contacts", "is_doubted"),
    [(1065, 1055, True), (1055, 1055, False), ("auto", 1060, True), ("auto", 1055, False)],
)
def test_the_contacts_and_the_height_have_one_level(tmp_path, own, of_contacts, is_doubted):
    contacts = f"contacts: {{fwl: {of_contacts}}}"
    result = made_well(tmp_path, "leverett-j", 1055, keys=f"fwl: {own}", more=contacts)
    assert ("two_water_levels" in warnings_of(result)) == is_doubted


def test_water_up_to_stays_under_the_logs_oil_though_the_level_leaves_no_pay(tmp_path):
    typed = f"{STEPS}saturation_height: {{{METHODS['leverett-j']}, fwl: 990, use_for_pay: true}}"
    rt = np.where((DEPTH >= 1010) & (DEPTH < 1050), 50, 1)
    make_well(tmp_path, typed, DEPTH, GR=20, RHOB=2.3, RT=rt)
    limits = fluid_limits(petroreport.interpret(petroreport.load(tmp_path)))
    assert limits["ALL"]["WUT"].level == approx(1049.9)


@pytest.mark.parametrize(("best", "shallowest"), [(1060, 1049.9), (1030, 1005)])
def test_the_interval_starts_under_the_hydrocarbon_of_its_column(best, shallowest):
    sw = np.where((DEPTH < 1020) | ((DEPTH >= 1049) & (DEPTH < 1050)), 0.3, 0.9)
    sw[DEPTH == 1055] = 0.3  # one stray reading
    fitted = Level(best, 1005, 1080, False, DEPTH, DEPTH)
    level = under_hydrocarbon(fitted, Logs(sw), DEPTH)
    assert level[:3] == approx((best, shallowest, 1080))
    assert level.has_hydrocarbon_below == (best < 1049)


@pytest.mark.parametrize(("unit", "gradient"), [("psi/ft", 0.4552), ("bar/m", 0.10297)])
def test_a_density_may_be_typed_as_a_gradient(unit, gradient):
    assert WATER.kind.quantity.conversion(unit)(gradient) == approx(1.05, abs=1e-4)


def test_the_report_gives_the_levels_that_were_drawn_and_the_height_plot_once(tmp_path):
    more = """\
uncertainty: {runs: 20, saturation_height.fwl: {uniform: [1049, 1051]}}
report: {crossplots: [saturation-height]}
"""
    keys = "fwl: auto, use_for_pay: true"
    made_well(tmp_path / "w", "leverett-j", 1055.3, noise=0, keys=keys, more=more)
    words = " ".join(re.sub("<[^>]+>", " ", page_of(tmp_path / "w")).split())
    assert "1054.5 1056.1" in words
    assert len(re.findall(r"\d\. Water saturation against height", words)) == 1
