"""The first pass claims only what the logs can show, and reports the rest apart."""

from types import SimpleNamespace

import numpy as np
import pandas as pd
import pytest
from pytest import approx

import petroreport
from petroreport.messages.language import text_for
from petroreport.steps.lithology.tracks import _volumes
from tests.steps.beds import GAS, OIL, SHALE, WET, beds, by_bed, warned
from tests.support import BASIC, cli, interpreted, make_well

NAN = np.nan
FRESH = (20, 2.24, 0.2, 85, 30)  # the very readings of OIL
SOFT_SHALE = (100, 2.2, 0.5, 135, 1.1)


def from_depth(top, logs):
    return logs | {"depth": logs["depth"] - logs["depth"][0] + top}


def reasons(result):
    return result.curves.UNJUDGED.astype(object).fillna("")[10::20].tolist()


def test_a_ramp_in_the_sonic_is_no_rock(tmp_path):
    unlogged = (20, NAN, NAN, 0, 30)
    logs = beds(unlogged, unlogged, SHALE, OIL, SHALE, WET)
    logs["DT"][:40] = np.linspace(110, 100, 40).round(2)
    result = interpreted(tmp_path, **logs)
    assert np.isnan(result.columns["PHIT"][:38]).all()
    assert result.total("PAY") == approx(10, abs=0.6)


def test_a_model_without_noise_is_not_taken_for_drawn_lines(tmp_path):
    logs = beds(SHALE, OIL, SHALE, WET, size=60, without="NPHI DT")
    logs["RHOB"] = np.repeat([2.45, 2.24, 2.45, 2.24], 60) + np.linspace(0, 0.05, 240)
    assert interpreted(tmp_path, **logs).total("PAY") == approx(30, abs=0.6)


def test_a_sonic_that_rings_with_steel_gives_no_porosity(tmp_path):
    pipe = (20, NAN, NAN, 57, 30)
    porosity = by_bed(interpreted(tmp_path, **beds(SHALE, pipe, pipe, SHALE, WET)), "PHIT")
    assert np.isnan(porosity[1:3]).all()


def test_picks_stay_when_the_overburden_is_cut_off(tmp_path):
    cool_shale, salty = (60, 2.3, 0.42, 120, 0.6), (8, 2.24, 0.2, 85, 0.25)
    overburden, reservoir = [cool_shale, salty] * 15, [SHALE, OIL, SHALE, WET] * 20
    logs = beds(*overburden, *reservoir)
    whole = interpreted(tmp_path, **logs).curves.set_index("DEPTH")
    cut = interpreted(tmp_path, **{name: x[617:] for name, x in logs.items()}).curves
    columns = ["VCL", "PHIE", "RW", "SW", "PAY"]
    below = cut.set_index("DEPTH").loc[2510:, columns]
    pd.testing.assert_frame_equal(whole.loc[2510:, columns], below, rtol=0.01, atol=0.002)


def test_the_clean_reading_stays_under_the_clay_reading(tmp_path):
    hot_sand, hot_shale = (90, 2.24, 0.2, 85, 0.8), (130, 2.45, 0.35, 100, 2.5)
    cool_shale = (70, 2.45, 0.35, 100, 2.5)
    result = interpreted(tmp_path, **beds(hot_sand, *[hot_shale] * 10, *[cool_shale] * 20))
    picks = {x.name: x.at for x in result.results[0].step("clay").findings if hasattr(x, "at")}
    clean, clay = (
        np.interp(result.depth, *zip(*picks[x].items(), strict=True)) for x in ("clean", "clay")
    )
    assert (clay - clean).min() > 24


def test_a_sand_as_hot_as_its_shale_is_found_and_source_rock_is_not(tmp_path):
    hot_oil, organic = (100, 2.24, 0.2, 85, 30), (190, 2.2, 0.27, 105, 30)
    result = interpreted(tmp_path, **beds(SHALE, hot_oil, SHALE, organic, SHALE, WET))
    assert by_bed(result, "PAY") == [0, 1, 0, 0, 0, 0]


@pytest.mark.parametrize(
    ("top", "rocks", "is_fresh"),
    [
        (200, (SHALE, FRESH, SHALE, WET), True),
        (2000, (SHALE, OIL, SHALE, WET), False),  # too deep
        (200, (SHALE, OIL, WET), False),  # it has a contact
        (200, (WET, SHALE, OIL, SHALE), False),  # salt water lies above
        (200, (SHALE, GAS, SHALE, WET), False),
    ],
)
def test_shallow_resistive_sand_is_fresh_water_unless_the_logs_deny_it(
    tmp_path, top, rocks, is_fresh
):
    result = interpreted(tmp_path, **from_depth(top, beds(*rocks)))
    assert ("fresh_water" in warned(result)) == is_fresh
    expected = (0, 10) if is_fresh else (10, 0)
    assert (result.total("PAY"), result.total("UNJUDGED")) == approx(expected, abs=1.1)


def test_oil_above_a_fresh_water_leg_is_pay(tmp_path):
    oil = (20, 2.24, 0.2, 85, 400)
    result = interpreted(tmp_path, **from_depth(300, beds(SHALE, oil, FRESH, SHALE)))
    assert by_bed(result, "PAY") == [0, 1, 0, 0]


@pytest.mark.parametrize(
    ("rock", "reason"),
    [
        ((20, NAN, NAN, 175, 6), "too-few-logs"),  # mud
        ((45, 2.05, 0.4, 130, 1.4), "low-contrast"),  # silt
        ((20, 2.24, 0.26, 62, 4), "logs-disagree"),  # moulds
    ],
)
def test_doubtful_pay_is_set_apart_until_the_analyst_keeps_it(tmp_path, rock, reason):
    logs = beds(SOFT_SHALE, rock, SOFT_SHALE, (20, 2.24, 0.2, 85, 0.5), SOFT_SHALE)
    result = interpreted(tmp_path, **logs)
    assert (reasons(result)[1], by_bed(result, "PAY")[1]) == (reason, 0)
    kept = interpreted(tmp_path, "cutoffs: {vcl: 0.5, phie: 0.08, unjudged: keep}", **logs)
    assert by_bed(kept, "PAY")[1] == 1
    assert "UNJUDGED" not in kept.columns


def test_pipe_between_two_runs_is_set_apart(tmp_path):
    pipe = (20, 2.24, 0.2, 57, 2000)
    result = interpreted(tmp_path, **beds(SHALE, WET, SHALE, pipe, SHALE, WET))
    assert (reasons(result)[3], by_bed(result, "PAY")[3]) == ("steel", 0)


def test_tight_sand_with_no_clean_rock_to_go_by_is_reported(tmp_path):
    shale, tight = (80, 2.54, 0.27, 86, 3), (57, 2.52, 0.22, 77, 6)
    result = interpreted(tmp_path, **beds(shale, shale, tight, shale, shale))
    assert reasons(result) == ["", "", "no-clean-rock", "", ""]


def test_a_gamma_ray_with_no_shale_to_scale_it_is_doubted(tmp_path):
    logs = beds((32, NAN, NAN, 100, 2), (16, NAN, NAN, 70, 6), without="RHOB NPHI")
    assert "shale_not_seen" in {notice.code for notice in interpreted(tmp_path, **logs).notices}


def test_a_lone_streak_is_too_thin_but_one_beside_a_bed_is_pay(tmp_path):
    logs = beds(SHALE, WET, WET, WET, WET, WET, OIL, SHALE)
    logs["RT"][[30, 110]] = 30
    result = interpreted(tmp_path, **logs)
    assert (reasons(result)[1], by_bed(result, "PAY")[5]) == ("too-thin", 1)


def test_every_draw_sets_the_same_rock_apart(tmp_path):
    logs = from_depth(200, beds(SHALE, FRESH, SHALE, WET, SHALE, OIL, SHALE))
    typed = "uncertainty: {runs: 21, porosity.rho_matrix: {normal: [2.65, 0.005]}}"
    zone = interpreted(tmp_path, typed, **logs).zones
    assert zone.PAY_P10[0] == approx(10, abs=0.6)


def test_init_writes_a_well_file_that_keeps_fresh_water_out_of_pay(tmp_path):
    log = make_well(tmp_path, **from_depth(200, beds(SHALE, FRESH, SHALE, WET))) / "logs.las"
    (tmp_path / "well.yaml").unlink()
    assert cli("init", log) == 0
    result = petroreport.interpret(petroreport.load(tmp_path))
    assert result.total("PAY") == 0 and "fresh_water" in warned(result)


def test_init_keeps_the_pay_that_a_saltier_water_would_give(tmp_path):
    def pay_if_brine(result):
        return [x.values["pay"] for x in result.notices if x.code == "pay_if_brine"]

    first = interpreted(tmp_path, **beds((20, 2.6, 0.01, 60, 90), OIL))
    (tmp_path / "well.yaml").unlink()
    assert cli("init", tmp_path / "logs.las") == 0
    written = petroreport.interpret(petroreport.load(tmp_path))
    assert pay_if_brine(written) == pay_if_brine(first) == [approx(10, abs=1.1)]


@pytest.mark.parametrize(("pef", "drawn"), [(5.0, "Calcite"), (2.7, "Mixed carb.")])
def test_rock_on_the_limestone_line_is_drawn_as_calcite_only_if_pe_allows(tmp_path, pef, drawn):
    carbonate = (12, 2.54, 0.10, 60, 5)
    logs = beds(SHALE, *[carbonate] * 4, SHALE) | {"PEF": np.repeat([3.1, *[pef] * 4, 3.1], 20)}
    result = interpreted(tmp_path, **logs)
    text = text_for("en")
    volumes = {text.mineral(m.name): v[60] for m, v in _volumes(SimpleNamespace(result=result))}
    assert volumes[drawn] == approx(0.9, abs=0.03)


@pytest.mark.parametrize(
    ("rock", "pef", "flag"),
    [
        ((20, 1.82, 0.48, 120, 30), 4.6, None),  # chalk of half pores
        ((20, 1.82, 0.48, 120, 30), 0.9, "coal"),
        ((20, 1.93, 0.42, 115, 30), NAN, None),  # too dense for so thick a seam
        ((5, 2.97, 0.0, 50, 0.8), 5.0, None),  # conducts, as pyrite does and anhydrite cannot
        ((5, 2.97, 0.0, 95, 900), 5.0, None),  # too slow for anhydrite
        ((10, 2.35, 0.5, 52, 1000), 1.9, None),  # Pe too low for gypsum
    ],
)
def test_any_log_can_deny_a_flag(tmp_path, rock, pef, flag):
    logs = beds(SHALE, rock, WET) | {"PEF": np.repeat([3.1, pef, 1.9], 20)}
    found = interpreted(tmp_path, BASIC, **logs).curves.NON_RESERVOIR[30]
    assert (found if pd.notna(found) else None) == flag
