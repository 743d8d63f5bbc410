"""Each kind of well leads with what it found, and the conclusions weigh the other evidence."""

import numpy as np
import pytest

from petroreport.messages.language import text_for
from petroreport.steps.contacts.limits import fluid_limits
from petroreport.views.track_maker import Tracks
from tests.document.well.support import document_of, section_of, table_of, words_of
from tests.support import BASIC, SAND, interpreted


def beds(*layers, step=1.0):
    """Logs from (kind, thickness) pairs. Sand has a porosity of 0.2, and oil an Sw of 0.25."""
    readings = {"oil": (20, 20), "water": (20, 1.25), "shale": (120, 20)}
    gamma, resistivity = np.array(
        [readings[kind] for kind, thickness in layers for _ in range(round(thickness / step))],
        float,
    ).T
    depth = 1000 + step * (np.arange(gamma.size) + 0.5)
    return {"depth": depth, "GR": gamma, "RHOB": 2.32, "RT": resistivity}


def surveyed(folder, inclination, azimuth=90):
    stations = (0, 0), (500, inclination), (2000, inclination)
    rows = "".join(f"{md},{angle},{azimuth}\n" for md, angle in stations)
    (folder / "survey.csv").write_text(f"MD,INC,AZI\n{rows}")
    return BASIC + "survey: survey.csv\ndepth_unit: m\n"


def highlights(report):
    return section_of(report, "summary").blocks[0].items


def test_a_horizontal_well_leads_with_its_length_in_pay(tmp_path):
    logs = beds(("oil", 120), ("shale", 50), ("oil", 30))
    settings = surveyed(tmp_path, 88) + "zones: [{name: Lateral, top: 1000, base: 1200}]\n"
    settings += "volumetrics: {area: 1 km2, bo: 1}\n"
    report = document_of(interpreted(tmp_path, settings, **logs))
    assert highlights(report)[0] == ("Length in pay", "150.0", "m")
    summary = words_of(report, "summary")
    assert "stretch of it is 120 m" in summary and "the hole spans 7.0 m" in summary
    assert "no measure of the reservoir's volume" in summary and "path of the hole" in summary
    assert words_of(report, "conclusions").startswith(
        "This horizontal well runs for 150.0 m in pay."
    )
    assert "HCPT" not in table_of(report, "Zone summary")[0]
    assert "Length" in table_of(report, "Pay intervals")[0]
    asked = document_of(interpreted(tmp_path, settings + "report: {thickness: vertical}", **logs))
    assert ("Pay, vertical", "5.2", "m") in highlights(asked)
    assert "no measure of the reservoir's volume" in words_of(asked, "summary")


@pytest.mark.parametrize(
    "purpose", ["well: {purpose: heat}", "zones: [{name: A, top: 1000, fluid: water}]"]
)
def test_a_well_for_water_leads_with_its_pores_and_their_flow(tmp_path, purpose):
    settings = f"{BASIC}permeability: {{formula: 50}}\n{purpose}"
    result = interpreted(tmp_path, settings, **beds(("shale", 5), ("oil", 30), ("shale", 5)))
    assert (result.total("PHIH"), result.total("KH")) == pytest.approx((6, 1500))
    report = document_of(result)
    assert [item[1:] for item in highlights(report)[:3]] == [
        ("30.0", "m"),
        ("6.00", "m"),
        ("1500", "mD·m"),
    ]
    assert section_of(report, "pay").title == "Reservoir"
    assert "Pay" not in table_of(report, "Zone summary")[0]
    assert words_of(report, "conclusions").startswith("The well found 30.0 m of net reservoir.")


@pytest.mark.parametrize(
    ("test", "verdict", "said"),
    [
        ("top: 1005, base: 1015, result: oil", "agrees with the tests", "gave oil, which agrees"),
        ("top: 1005, base: 1015, result: water", "at odds with the tests", "does not bear out"),
        (
            "top: 1016, base: 1024, result: water",
            "agrees with the tests",
            "gave water, which agrees",
        ),
        ("top: 1000, base: 1004, result: water", "pay itself is unproven", "find no net reservoir"),
    ],
)
def test_the_conclusions_weigh_a_test_even_if_its_doubt_is_accepted(tmp_path, test, verdict, said):
    settings = (
        f"{BASIC}intervals: [{{{test}}}]\nreport: {{accept: {{test_disagrees: Poor cement.}}}}"
    )
    result = interpreted(tmp_path, settings, **beds(("shale", 5), ("oil", 10), ("water", 10)))
    words = words_of(document_of(result), "conclusions")
    assert words.startswith("The well found 10.0 m of pay.") and verdict in words[:90]
    assert said in words and "logs alone" not in words


@pytest.mark.parametrize(
    ("porosity", "verdict"), [(0.205, "agrees with"), (0.12, "is at odds with")]
)
def test_the_conclusions_weigh_the_core(tmp_path, porosity, verdict):
    plugs = "".join(f"{1001 + n},{porosity}\n" for n in range(25))
    (tmp_path / "core.csv").write_text(f"DEPTH,PHI\n{plugs}")
    core = "core: {file: core.csv, depth_unit: m, curves: {phit: {name: PHI, unit: v/v}}}"
    report = document_of(interpreted(tmp_path, BASIC + core, **beds(("oil", 30))))
    assert f"The interpretation {verdict} the core" in words_of(report, "conclusions")


@pytest.mark.parametrize(
    ("below", "down_to"),
    [
        ((("water", 5), ("oil", 0.8)), 1004),
        ((("shale", 5), ("oil", 0.8)), 1004),
        ((("water", 1), ("oil", 0.8)), 1004),
        ((("shale", 1), ("oil", 0.8)), 1005.8),
        ((("shale", 5), ("oil", 0.8), ("shale", 0.4), ("oil", 0.8)), 1011),
    ],
)
def test_a_streak_sets_no_oil_down_to(tmp_path, below, down_to):
    result = interpreted(tmp_path, BASIC, **beds(("oil", 4), *below, ("water", 3), step=0.2))
    assert fluid_limits(result)["ALL"]["ODT"].md == pytest.approx(down_to)


def test_streaks_are_not_presented_as_a_find(tmp_path):
    logs = beds(*[("water", 5), ("oil", 0.8)] * 3, ("water", 5), step=0.2)
    report = document_of(interpreted(tmp_path, BASIC, **logs))
    assert words_of(report, "conclusions").startswith("The logs show no bed of pay: the 2.4 m")
    assert section_of(report, "fluids") is None


def test_a_well_in_feet_counts_in_barrels_and_acres(tmp_path):
    """7758 barrels fill an acre-foot: 40 acres of 10 ft, at 0.2 and 0.75, hold 465,500."""
    settings = BASIC + "volumetrics: {area: 40 acre, bo: 1}"
    logs = beds(("shale", 5), ("oil", 10), ("shale", 5))
    report = document_of(interpreted(tmp_path, settings, unit="FT", **logs))
    assert "466,000 barrels (74,000 m³), for an area of 40 acres" in words_of(report, "summary")


def test_scales_suit_the_readings_and_only_net_is_shaded(tmp_path):
    logs = beds(("shale", 5), ("oil", 10), ("shale", 5))
    logs |= {"GR": np.where(logs["GR"] > 20, 25.0, 7.0), "RT": 500 * logs["RT"]}
    result = interpreted(tmp_path, BASIC.replace("20, clay: 120", "7, clay: 40"), **logs)
    tracks = Tracks(result, text_for("en"))
    [gamma], [deep] = tracks.make("gr").visible, tracks.make("resistivity").visible
    assert (gamma.left, gamma.right, deep.left, deep.right) == (0, 50, 2, 20_000)
    [shade] = tracks.make("saturation").shades
    assert (result.columns["SW"] < 0.5).all()
    assert np.array_equal(np.isfinite(shade.right.values), result.columns["NET"] == 1)


def test_a_title_promises_no_more_than_its_section_holds(tmp_path):
    settings = BASIC + "permeable: {tests: [sp], shale_line: 0}"
    report = document_of(interpreted(tmp_path, settings, **SAND, SP=SAND["GR"] / 2 - 60))
    assert section_of(report, "rock") is None and table_of(report, "Permeable intervals")


def test_the_summary_says_between_which_depths_the_contact_lies(tmp_path):
    logs = beds(("oil", 10), ("shale", 3), ("water", 10))
    report = document_of(interpreted(tmp_path, BASIC + "zones: [{name: A, top: 1000}]", **logs))
    assert "down to 1010.0 m and water up to 1013.0 m MD" in words_of(report, "summary")
    assert "may go deeper" not in words_of(report)


def test_a_lateral_that_ends_in_pay_claims_neither_its_base_nor_its_thickness(tmp_path):
    streaks = [("oil", 1), ("shale", 3)] * 16
    logs = beds(*streaks, ("oil", 60), ("shale", 4), ("oil", 70), ("shale", 2), ("oil", 60))
    zones = "zones: [{name: A, top: 1000}, {name: B, top: 1126}, {name: C, top: 1199}]"
    words = words_of(document_of(interpreted(tmp_path, surveyed(tmp_path, 88) + zones, **logs)))
    assert "3 zones, with the greatest length in A" in words
    assert "may go deeper" in words and "Vertical thickness" not in words
    assert "True vertical depths and thicknesses" not in words
    assert "the 10 longest of 19 intervals, with 96 % of their length" in words
