"""What the program makes of logs alone: on known rock, and beside experts' answers."""

import numpy as np
import pandas as pd
import pytest
from pytest import approx

import petroreport
from petroreport.messages.language import Text, text_for
from petroreport.quantities.neutron_tools import to_limestone
from tests.steps.beds import OIL, SHALE, WET, beds, codes
from tests.support import BASIC, SAND, WELLS, cli, interpreted, shared


def first_pass(path):
    return petroreport.interpret(petroreport.load(path))


def pay_between(result, top, base):
    return result.curves.query("@top <= DEPTH <= @base").PAY.fillna(0).mean()


@pytest.fixture(scope="module")
def demo():
    return first_pass(WELLS / "demo" / "demo.las")


def test_the_demo_has_its_gas_oil_and_dolomite_and_none_in_the_salt(demo):
    for top, base in ((2029, 2040), (2083, 2092), (2096, 2106), (2224, 2242), (2252, 2274)):
        assert pay_between(demo, top, base) > 0.9
    for top, base in ((2000, 2027), (2057, 2073), (2113, 2221), (2277, 2300)):
        assert pay_between(demo, top, base) == 0
    assert set(demo.curves.query("2177 < DEPTH < 2190").NON_RESERVOIR) == {"evaporite"}
    # The forward model's water: 0.09 at 25 degC, at 83 degC in the water sand.
    rw = demo.curves.query("2113 < DEPTH < 2130").RW.median()
    assert rw == approx(0.09 * (25 + 21.5) / (83 + 21.5), rel=0.11)


def test_init_fixes_the_first_pass_and_finds_the_tables(demo, tmp_path):
    assert cli("init", WELLS / "demo" / "demo.las", "-o", tmp_path) == 0
    written = first_pass(tmp_path)
    assert written.columns["PHIE"] == approx(demo.columns["PHIE"], abs=1e-6, nan_ok=True)
    assert written.total("PAY") == approx(demo.total("PAY"), abs=0.5)
    assert {"Sand 1", "Evaporite 1", "Dolomite 1"} <= set(written.zones.ZONE)
    assert {"survey", "core"} <= written.well.file.sources.keys()
    picks = (used for record in written.all_records for used in record.used.values())
    assert {x.name for x in picks if x.origin == "derived"}.isdisjoint(
        {"clean", "clay", "rw", "matrix"}
    )


@pytest.mark.parametrize(
    ("rock", "flag"),
    [
        ((30, 1.4, 0.55, 125, 200), "coal"),
        ((5, 2.05, 0.0, 67, 900), "evaporite"),
        ((5, 2.97, 0.0, 50, 900), "evaporite"),
        ((55, 2.02, 0.5, 105, 25), "coal"),  # shaly
        ((450, 1.86, -0.02, 74, 1000), "evaporite"),  # sylvite
        ((200, 1.57, 0.6, 80, 1000), "evaporite"),  # carnallite
        ((10, 2.35, 0.5, 52, 1000), "evaporite"),  # gypsum
        ((82, 1.7, 0.55, 96, 13), None),  # washout in hard shale
        ((12, 2.0, 0.15, 110, 30), None),  # gas chalk
        ((20, 2.08, 0.05, 95, 150), None),  # gas sand
        ((60, 1.85, 0.55, 160, 0.9), None),  # young shale
        ((20, 2.05, 0.38, 130, 100), None),  # tar sand
        ((15, 2.85, 0.03, 45, 500), None),  # tight dolomite
    ],
)
def test_what_is_flagged_and_what_only_looks_like_it(tmp_path, rock, flag):
    result = interpreted(tmp_path, BASIC, **beds(SHALE, rock, WET))
    found = result.curves.iloc[30]
    assert (found.NON_RESERVOIR if pd.notna(found.NON_RESERVOIR) else None) == flag
    assert found.NET == 0 or not flag


def test_the_analyst_overrides_the_flags(tmp_path):
    logs = beds(SHALE, (30, 1.4, 0.55, 125, 200), OIL)
    kept = interpreted(tmp_path, BASIC + "flags: {coal: none}", **logs)
    assert kept.curves.PAY[30] == 1
    assert codes(kept)["pay_in_coal_or_salt"].spans == ((2009.75, 2019.75),)
    typed = "flags: {casing: 2005, coal: depth > 2025}\nzones: [{name: A, top: 2000}, {name: B, top: 2028, flags: {coal: none}}]"
    flags = interpreted(tmp_path, BASIC + typed, **logs).curves.NON_RESERVOIR.fillna("")
    assert list(flags[[5, 30, 52, 58]]) == ["casing", "", "coal", ""]


def test_casing_is_seen_in_the_logs(tmp_path):
    result = interpreted(tmp_path, **beds((40, 2.2, 0.25, 57, 2000), SHALE, WET))
    assert list(result.curves.NON_RESERVOIR.notna()) == [True] * 20 + [False] * 40


def test_hot_shale_does_not_set_the_clay_line(tmp_path):
    result = interpreted(tmp_path, **beds(SHALE, (350, 2.3, 0.42, 115, 8), SHALE, WET, SHALE))
    assert result.curves.VCL[[10, 70]].tolist() == approx([1, 0], abs=0.05)


def test_end_points_drift_with_depth(tmp_path):
    cool = (60, 2.3, 0.42, 120, 1.5)
    result = interpreted(
        tmp_path, **beds(cool, WET, cool, cool, SHALE, SHALE, WET, SHALE, size=150)
    )
    assert result.curves.VCL[[75, 1125]].tolist() == approx([1, 1], abs=0.05)


def test_an_oil_column_is_not_taken_for_water(tmp_path):
    result = interpreted(tmp_path, **beds(SHALE, OIL, SHALE))
    assert result.curves.PAY[30] == 1
    assert "no_water_leg" in codes(result)
    assert "no_water_leg" not in codes(interpreted(tmp_path, **beds(SHALE, OIL, WET)))


def test_rw_is_never_below_that_of_brine(tmp_path):
    result = interpreted(
        tmp_path, "temperature: {value: 75 degF}", **beds(SHALE, (20, 2.24, 0.2, 85, 0.05))
    )
    assert result.curves.RW[0] == approx(0.037, abs=0.001)
    assert "rw_held_at_brine" in codes(result)


def test_a_washout_is_no_pay_and_takes_the_sonics_porosity(tmp_path):
    logs = beds(SHALE, (20, 1.8, 0.35, 85, 30), WET, SHALE)
    result = interpreted(tmp_path, "bit_size: 8.5", CALI=np.repeat([8.6, 14, 8.5, 8.6], 20), **logs)
    assert (result.curves.PAY[30], result.curves.PHIT[30]) == (0, approx(0.235, abs=0.01))
    assert "pay_left_out_of_bad_hole" in codes(result)


@pytest.mark.parametrize(
    ("tool", "porosity"),
    [
        ("halliburton-dsn", 0.086),
        ("schlumberger-nphi", 0.039),
        ("sidewall", 0.065 / 0.965),
        ("compensated", 0.015 / 0.915),
    ],
)
def test_ten_units_of_limestone_in_dolomite(tmp_path, tool, porosity):
    typed = f"neutron_tool: {tool}\nporosity: {{method: neutron, matrix: dolomite}}"
    assert interpreted(tmp_path, typed, NPHI=np.full(3, 0.1)).curves.PHIT[0] == approx(
        porosity, abs=1e-4
    )


@pytest.mark.parametrize("method", ["crossplot", "multimineral"])
def test_a_mineral_model_follows_the_tools_curve(tmp_path, method):
    phi, share = np.array([0.05, 0.1, 0.2]), 0.7
    nphi = share * to_limestone(phi, "dolomite", "schlumberger-nphi") + (1 - share) * phi
    typed = f"neutron_tool: schlumberger-nphi\nlithology: {{method: {method}, minerals: [calcite, dolomite]}}"
    curves = interpreted(
        tmp_path, typed, NPHI=nphi, RHOB=phi + (1 - phi) * (2.71 + 0.16 * share)
    ).curves
    assert (curves.PHIT.values, curves.V_DOLOMITE.values) == (
        approx(phi, abs=2e-4),
        approx(share * (1 - phi), abs=2e-3),
    )


def test_thin_beds_and_total_cutoffs(tmp_path):
    logs = {"PHI": np.array([0.2, 0, 0.2, 0.2, 0.2, 0, 0.2, 0.2, 0]), "S": 0.3, "GR": 50}
    typed = "clay: {clean: 0, clay: 100}\nporosity: {method: given, curve: PHI, phi_clay: 0.1}\nsaturation: {formula: log.S}\n"
    zones = "zones: [{name: A, top: 1000}, {name: B, top: 1004}]\n"
    pay = interpreted(
        tmp_path, typed + zones + "cutoffs: {phit: 0.18, min_thickness: 2.5}", **logs
    ).curves.PAY
    assert list(pay) == [0, 0, 1, 1, 1, 0, 0, 0, 0]  # the one thick bed straddles two zones
    # Swt = 1 − 0.15 × 0.7 / 0.2 = 0.475
    found = [
        interpreted(tmp_path, typed + f"cutoffs: {{phit: 0.1, swt: {x}}}", **logs).curves.PAY[0]
        for x in (0.47, 0.48)
    ]
    assert found == [0, 1]


@pytest.mark.parametrize(
    ("rocks", "change", "code"),
    [
        ((SHALE, (100, 2.35, 0.42, 110, 9), WET), ("clay: 120", "clay: 300"), "pay_in_shale"),
        ((SHALE, (20, 1.8, 0.3, 85, 30), WET), ("", ""), "porosity_implausible"),
        ((SHALE, WET, WET), ("0.05", "0.01"), "wet_rock_under_one"),
        ((SHALE, (20, 2.24, 0.2, 85, 6), WET, WET), ("0.05", "0.2"), "wet_rock_over_one"),
        ((SHALE, (20, 2.24, 0.2, 85, 3.5), WET), ("", ""), "pay_hangs_on_cutoff"),
    ],
)
def test_a_typed_interpretation_doubts_itself(tmp_path, rocks, change, code):
    doubt = codes(interpreted(tmp_path, BASIC.replace(*change), **beds(*rocks)))[code]
    assert doubt.spans[0][0] == 2009.75
    assert doubt.values["pay"] >= 10


def test_a_doubt_fills_the_placeholders_of_a_users_older_translation(tmp_path):
    rocks = beds(SHALE, (20, 1.8, 0.3, 85, 30), WET)
    doubt = codes(interpreted(tmp_path, BASIC, **rocks))["porosity_implausible"]
    older = Text("xx", text_for("en").entries | {f"notice.{doubt.code}": "{count} in {zones}"})
    assert older.notice(doubt) == "20 in the logged interval"


def test_pinned_resistivity_is_doubted_and_sound_pay_is_not(tmp_path):
    assert "resistivity_pinned" in codes(
        interpreted(tmp_path, BASIC, **SAND | {"RT": np.repeat([2, 1000, 100, 0.8], 5)})
    )
    assert [
        x.code
        for x in interpreted(tmp_path, BASIC, **beds(SHALE, OIL, WET)).notices
        if x.level == "warning"
    ] == []


def test_real_washouts_salt_and_casing_hold_no_pay():
    assert pay_between(first_pass(shared("wells/wolfcamp/logs.las")), 5190, 5420) == 0
    assert pay_between(first_pass(shared("wells/wellington/logs.las")), 0, 650) == 0


def f1(ours, theirs):
    ours, theirs = ours[theirs.notna()] > 0, theirs.dropna() > 0
    return 2 * (ours & theirs).sum() / (ours.sum() + theirs.sum())


def scores(logs, theirs):
    ours = (
        first_pass(logs)
        .curves.set_index("DEPTH")
        .reindex(theirs.index, method="nearest", tolerance=0.01)
    )
    ours = ours.reindex(columns=["PHIT", "PHIE", "SW", "NET", "PAY"]).fillna(0)
    for name in {"PHIT", "PHIE"} & set(theirs):
        error = (ours[name] - theirs[name]).abs()
        yield "porosity", (error[theirs.NET > 0] if "NET" in theirs else error).mean()
    if "NET" in theirs and theirs.NET.sum() > 50:
        yield "net", f1(ours.NET, theirs.NET)
    if "ROCK" in theirs:
        yield "false pay", ours.PAY[theirs.NET == 0].mean()
    elif "PAY" in theirs:
        found = (ours.PAY * ours.PHIE * (1 - ours.SW))[theirs.PAY.notna()].sum()
        yield "pay", f1(ours.PAY, theirs.PAY)
        yield "hcpt", abs(found / (theirs.PAY * theirs.PHIT * (1 - theirs.SW)).sum() - 1)


def test_against_21_experts_answers():
    """The figures of docs/validation.md."""
    folder = shared("experts")
    rows = [
        dict(scores(x, pd.read_csv(folder / "answers" / x.name, index_col=0)))
        for x in sorted(folder.glob("*.csv"))
    ]
    mean = pd.DataFrame(rows).mean()
    assert (mean[["net", "pay"]] >= [0.855, 0.88]).all(), mean
    assert (mean[["porosity", "hcpt", "false pay"]] <= [0.011, 0.12, 0.003]).all(), mean


def test_a_typed_percentile_keeps_its_samples_until_flags_are_typed(tmp_path):
    logs, typed = beds(SHALE, (5, 2.05, 0.0, 67, 900), WET), BASIC.replace("clean: 20", "clean: p5")
    kept = interpreted(tmp_path, typed, **logs)
    assert "pick_holds_flagged_rock" in codes(kept)
    others = (
        interpreted(tmp_path, x, **logs)
        for x in (typed + "flags: {coal: auto}", BASIC.replace("clean: 20,", ""))
    )
    assert [x.results[0].step("clay").number("clean") for x in (kept, *others)] == approx(
        [5, 20, 20], rel=0.02
    )
