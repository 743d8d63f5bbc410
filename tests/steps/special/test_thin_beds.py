"""Thin beds: a well made from known sand and shale must give back its hydrocarbon."""

import numpy as np
import pytest

from petroreport.cli.main import main
from petroreport.engine.laws.stakes import Stakes
from petroreport.figures.log.overview import overview
from petroreport.messages.language import text_for
from petroreport.results.totals import flagged_between, flagged_stretches, well_totals
from tests.steps.special.support import calc, codes, from_file, from_frame, refusal

PHI_SAND, PHI_SHALE, RSH, RW, SW = 0.3, 0.12, 1.0, 0.05, 0.2
SHALE = np.r_[np.ones(6), np.tile([0.2, 0.45, 0.6, 0.75], 6), np.ones(6)]
SAND = np.sum(1 - SHALE)
HYDROCARBON = SAND * PHI_SAND * (1 - SW)
THIN_BEDS = {"phi_sand": PHI_SAND, "phi_shale": PHI_SHALE}


def laminated(logs=("RT",), shale=SHALE, rsh_vertical=RSH, **settings):
    rsand = RW / (PHI_SAND * SW) ** 2
    along = 1 / ((1 - shale) / rsand + shale / RSH)
    every = {"RT": along, "RH": along, "RV": (1 - shale) * rsand + shale * rsh_vertical}
    porosity = (1 - shale) * PHI_SAND + shale * PHI_SHALE
    curves = {"GR": 20 + 100 * shale, "RHOB": 2.65 - 1.65 * porosity}
    usual = {
        "clay": {"clean": 20, "clay": 120},
        "porosity": {"method": "density", "phi_clay": PHI_SHALE},
        "water": {"rw": RW},
        "cutoffs": {"vcl": 0.4, "phie": 0.1, "sw": 0.5},
        "thin_beds": THIN_BEDS,
    }
    return from_frame(curves | {name: every[name] for name in logs}, **(usual | settings))


def test_worked_values():
    found = calc("thomas-stieber", phit=0.22, vcl=0.4, **THIN_BEDS)
    assert [found["V_LAMINATED"], found["PHI_SAND"]] == pytest.approx([0.389, 0.284], abs=5e-4)
    logs = {"phit": 0.216, "vcl": 0.4, "rh": 2.3256, "rv": 12.4, "rsh": 1, "rw": 0.05}
    found = calc("thomas-stieber", phi_sand=0.28, phi_shale=0.12, **logs)
    assert [found["RT_SAND"], found["SW_SAND"]] == pytest.approx([20, 0.1786], rel=1e-3)


def test_structural_shale_leaves_the_sand_its_pores():
    found = calc("thomas-stieber", phit=0.5 * 0.3 + 0.6 * 0.12, vcl=0.6, **THIN_BEDS)
    assert [found[x] for x in ("V_LAMINATED", "PHIE_SAND", "SAND_VCL")] == pytest.approx(
        [0.5, 0.3, 0.2]
    )


@pytest.mark.parametrize("logs", [("RT",), ("RT", "RV", "RH"), ("RV", "RH")])
@pytest.mark.parametrize("unit", ["m", "ft"])
def test_the_hydrocarbon_comes_back(logs, unit):
    result = laminated(logs, depth_unit=unit)
    for row in (result.zones.iloc[0], well_totals(result)):
        found = [row[name] for name in ("NET", "PAY", "HCPT", "PHIE", "SW_PAY", "VCL")]
        assert found == pytest.approx([SAND, SAND, HYDROCARBON, PHI_SAND, SW, 0], abs=1e-6)
    [stretch] = flagged_stretches(result, "PAY")
    assert stretch.figures["HCPT"] == pytest.approx(HYDROCARBON)
    assert not {"pay_in_shale", "laminae_disagree", "laminae_outside_diagram"} & codes(result)
    assert ("sand_resistivity_unsure" in codes(result)) == ("RV" not in logs)


def test_the_bulk_model_misses_it():
    assert laminated(thin_beds="none").zones.HCPT[0] < HYDROCARBON / 2


@pytest.mark.parametrize("typed", [{"rsh_vertical": 3}, {"rsh": RSH}, {}])
def test_anisotropic_shale(typed):
    result = laminated(("RV", "RH"), rsh_vertical=3, thin_beds=THIN_BEDS | typed)
    assert result.zones.HCPT[0] == pytest.approx(HYDROCARBON)


@pytest.mark.parametrize(
    ("law", "of_sand"),
    [
        ("timur", 0.136 * 30**4.4 / 20**2),
        ({"formula": "10 ** (10 * phie_sand)"}, 1000),
        ({"formula": "10 ** (10 * phie_sand) * (1 - v_laminated)"}, 1000),
        ({"formula": "500 * (1 - vcl)"}, 500),
    ],
)
def test_the_sand_carries_all_the_flow(law, of_sand):
    result = laminated(permeability=law, cutoffs={"phie": 0.1, "perm": 0.9 * of_sand, "sw": 0.5})
    zone = result.zones.iloc[0]
    found = [zone.NET, zone.PERM_ARITH, zone.PERM_GEOM, zone.KH, np.nansum(result.columns["PERM"])]
    assert found == pytest.approx([SAND, of_sand, of_sand, of_sand * SAND, of_sand * SAND])


def test_tested_intervals_and_doubts_count_the_sand():
    result = laminated(contacts={"owc": 2000}, well={"elevation": 0})
    assert flagged_between(result, "PAY", 1005.5, 1007) == pytest.approx(0.8 + 0.55 / 2)
    stakes = Stakes(result)
    assert stakes.doubt("pay_in_shale", stakes.pay).values["pay"] == pytest.approx(SAND)
    assert "water_above_contact" not in codes(result)


def test_substitution_exchanges_the_hydrocarbon_of_the_sand():
    to_water = {"k_hydrocarbon": 0.9, "rho_hydrocarbon": 0.79, "to": {"sw": 1}}
    edits = [{"curves": ["dt"], "formula": "95 + 0 * gr"}]
    columns = laminated(fluid_substitution=to_water, edits=edits).columns
    gained = (columns["RHOB_SUB"] - columns["RHOB"])[6]
    assert gained == pytest.approx((1 - SHALE[6]) * PHI_SAND * (1 - SW) * (1.09 - 0.79))


def test_the_summary_draws_the_sand():
    log, _ = overview(laminated(), text_for("en"), 170, 100)
    drawn = {x.column: x.values[8] for track in log.tracks for x in track.visible}
    assert [drawn["PHIE"], drawn["SW"]] == pytest.approx([PHI_SAND, SW])


def test_sand_that_the_shale_hides_is_not_called_unlogged():
    found = codes(laminated(thin_beds=THIN_BEDS | {"rsh": RSH / 2}))
    assert found & {"sand_not_judged", "missing_thickness"} == {"sand_not_judged"}


def test_volumes_contacts_and_monte_carlo_count_the_sand():
    zone = laminated(
        volumetrics={"area": "1 ha", "bo": 1.25},
        contacts={"owc": 2000},
        well={"elevation": 0},
        uncertainty={"runs": 20, "thin_beds.phi_shale": {"uniform": [0.119, 0.12]}},
    ).zones.iloc[0]
    assert pytest.approx(10_000 * HYDROCARBON / 1.25) == zone.OOIP_M3
    assert pytest.approx(SAND) == zone.PAY_OIL
    assert pytest.approx(SAND, rel=0.005) == zone.PAY_P50
    assert pytest.approx(zone.OOIP_M3, rel=0.02) == zone.OOIP_M3_P50


def test_one_zone_may_be_laminated_and_a_case_may_not():
    zones = [{"name": "A", "top": 1000, "thin_beds": "none"}, {"name": "B", "top": 1017.5}]
    result = laminated(zones=zones, cases={"bulk": {"thin_beds": "none"}})
    assert list(result.zones.NET) == pytest.approx([3, SAND / 2])
    assert well_totals(result)["PHIE"] == pytest.approx((3 * 0.24 + SAND * 0.15) / (3 + SAND / 2))
    assert list(result.cases["bulk"].zones.NET) == pytest.approx([3, 3])


def test_curves_of_the_analysts_own_change_no_sum():
    own = {"v_laminated": "vcl", "phi_sand": "2 * phit"}
    assert laminated(thin_beds="none", define=own).zones.NET[0] == pytest.approx(6)


def test_nothing_is_guessed():
    assert refusal(lambda: laminated(shale=SHALE[6:-6])) == "no_shale_for_resistivity"
    effective = {"method": "formula", "kind": "effective", "formula": "0.3 * (1 - vcl)"}
    assert refusal(lambda: laminated(porosity=effective)) == "laminae_need_total_porosity"
    own_law = {"formula": "(rw / rt / phie ** 1.7) ** 0.5"}
    assert "sand_constants_assumed" in codes(laminated(saturation=own_law))
    swapped = laminated(("RV", "RH"), curves={"rv": "RH", "rh": "RV", "rdeep": "RH"})
    assert "rv_under_rh" in codes(swapped)
    curved = {"method": "steiber", "clean": 20, "clay": 120}
    assert "laminae_need_linear_clay" in codes(laminated(clay=curved))
    assert "laminae_outside_diagram" in codes(laminated(thin_beds=THIN_BEDS | {"phi_sand": 0.2}))


def test_shale_that_is_not_known_to_be_isotropic_is_doubted():
    def doubted(shale, **typed):
        result = laminated(("RV", "RH"), shale, thin_beds=THIN_BEDS | {"rsh": RSH} | typed)
        return "shale_taken_as_isotropic" in codes(result)

    assert doubted(SHALE[6:-6])
    assert not doubted(SHALE[6:-6], rsh_vertical=RSH)
    assert not doubted(SHALE)
    assert not doubted(np.zeros(12))


def test_two_unlike_shales_are_not_averaged_in_silence():
    edits = [{"curves": ["rt"], "formula": "where(depth < 1006, 10 * rt, rt)"}]
    assert "shales_differ" in codes(laminated(edits=edits))
    assert "shales_differ" not in codes(laminated(edits=edits, thin_beds=THIN_BEDS | {"rsh": RSH}))
    assert "shales_differ" not in codes(laminated())


def with_nmr(shale, law):
    """The sand has 0.24 of free fluid and a T2 of 100 ms; the shale has none, and 2 ms."""
    of_sand, of_shale = (1 - shale) * PHI_SAND, shale * PHI_SHALE
    total = of_sand + of_shale
    t2 = 100 ** (of_sand / total) * 2 ** (of_shale / total)
    logs = {"GR": 20 + 100 * shale, "RHOB": 2.65 - 1.65 * total}
    return from_frame(
        logs | {"TCMR": total, "CBW": of_shale / 2, "CMFF": 0.24 * (1 - shale), "T2LM": t2},
        units={"TCMR": "v/v", "CBW": "v/v", "CMFF": "v/v", "T2LM": "ms"},
        clay={"clean": 20, "clay": 120},
        porosity="density",
        nmr={"total": "TCMR", "clay_bound": "CBW", "free": "CMFF", "t2lm": "T2LM"},
        thin_beds=THIN_BEDS,
        permeability=law,
    )


@pytest.mark.parametrize(
    ("law", "of_sand"), [("nmr-coates", 3**4 * 4**2), ("nmr-sdr", 4 * 0.3**4 * 100**2)]
)
def test_the_laws_of_nmr_are_worked_in_the_sand(law, of_sand):
    result = with_nmr(SHALE, law)
    assert result.columns["PERM"][6:-6] == pytest.approx(of_sand * (1 - SHALE[6:-6]))
    assert "permeability_of_laminae" not in codes(result)


@pytest.mark.parametrize("swi", ["nmr_swi", "nmr_swit", "nmr_bound / phi_nmr", "0.06 / phie"])
def test_irreducible_water_is_that_of_the_sand(swi):
    result = with_nmr(SHALE, {"method": "timur", "swi": swi})
    of_sand = 0.136 * 30**4.4 / 20**2
    assert result.columns["PERM"][6:-6] == pytest.approx(of_sand * (1 - SHALE[6:-6]))


def test_without_pure_shale_the_t2_of_the_sand_is_doubted():
    assert "permeability_of_laminae" in codes(with_nmr(SHALE[6:-6], "nmr-sdr"))


def test_a_law_of_plugs_is_worked_in_the_sand(tmp_path):
    porosity = np.tile([0.26, 0.3, 0.34], 5)
    rows = (f"{1006 + n},{x},{10 ** (10 * x)}" for n, x in enumerate(porosity))
    (tmp_path / "c.csv").write_text("\n".join(["Depth (m),Porosity (v/v),K (mD)", *rows]))
    result = laminated(core=str(tmp_path / "c.csv"), permeability="core-fit")
    assert result.zones.PERM_ARITH[0] == pytest.approx(1000)
    assert not {"core_porosity_disagrees", "core_mean_missed"} & codes(result)


@pytest.mark.parametrize(
    ("well", "upper", "lower"),
    [({}, {}, {"thin_beds": THIN_BEDS}), (THIN_BEDS, {"thin_beds": "none"}, {})],
)
def test_a_case_changes_the_step_only_where_it_runs(well, upper, lower):
    zones = [{"name": "A", "top": 1000} | upper, {"name": "B", "top": 1017.5} | lower]
    cases = {"strict": {"thin_beds": {"min_sand": 0.5}}}
    result = laminated(thin_beds=well or "none", zones=zones, cases=cases)
    assert list(result.cases["strict"].zones.NET) == pytest.approx([3, 3 * (0.8 + 0.55)])


def test_calc_prints_zero_for_rounding_error(capsys):
    main(["calc", "thomas-stieber", "phit=0.192", "vcl=0.6", "phi_sand=0.3", "phi_shale=0.12"])
    printed = {line.split()[0]: line.split()[2] for line in capsys.readouterr().out.splitlines()}
    assert printed["SAND_VCL"] == "0"


def test_another_authors_sand():
    # He adds the gamma ray of the shale in the pores to that of the sand around it.
    when_filled = 0.358 * 91.5 / (91.5 - 53.7)
    result = from_file(
        "lab/other/laminated.csv",
        depth_unit="ft",
        clay={"clean": 53.7, "clay": 91.5},
        porosity={"method": "given", "curve": "PHIT", "unit": "v/v"},
        thin_beds={"phi_sand": 0.358, "phi_shale": 0.191, "vcl_dispersed": when_filled},
    )
    his, ours = result.well.data.raw, result.columns
    dispersed = his["XSN"] == 0
    assert dispersed.sum() > 500
    assert 1 - ours["V_LAMINATED"][dispersed] == pytest.approx(his["SF"][dispersed], abs=1e-5)
    assert ours["PHI_SAND"][dispersed] == pytest.approx(his["PHI_SAND"][dispersed], abs=1e-5)


def test_the_two_resistivities_of_the_shale_cannot_be_swapped():
    swapped = THIN_BEDS | {"rsh": 3, "rsh_vertical": 1}
    assert refusal(lambda: laminated(("RV", "RH"), thin_beds=swapped)) == "shale_conducts_across"


@pytest.mark.parametrize(
    ("logs", "angle", "is_doubted"), [(["RT"], 60, True), (["RT"], 20, False), (["RH"], 60, False)]
)
def test_an_ordinary_log_is_doubted_in_a_deviated_hole(tmp_path, logs, angle, is_doubted):
    (tmp_path / "s.csv").write_text(f"MD (m),INC,AZI\n0,0,0\n900,{angle},0\n1100,{angle},0\n")
    result = laminated(logs, survey=str(tmp_path / "s.csv"))
    assert ("laminae_in_deviated_hole" in codes(result)) == is_doubted


def test_the_water_is_judged_by_the_saturation_of_the_sand():
    salty = RW / SW**2  # with which the sand reads exactly as water
    shale = np.r_[np.ones(3), np.full(24, 0.5)]
    assert "sw_mostly_limited" not in codes(laminated(shale=shale, water={"rw": salty}))
    assert "sw_mostly_limited" in codes(laminated(shale=shale, water={"rw": 2 * salty}))
