"""NMR: worked values, the vendors' own answers, and what must not be guessed."""

import json

import numpy as np
import pandas as pd
import pytest

from petroreport.figures.log.choice import choose_tracks
from petroreport.figures.log.curve_lines import Samples
from petroreport.figures.log.spectrum import spectrum_boxes
from petroreport.messages.errors import InputError
from petroreport.messages.language import text_for
from tests.steps.special.support import calc, codes, from_file, from_frame, refusal
from tests.support import cli, shared

# Six bins, in p.u. The usual cutoffs fall on their edges.
BINS = {f"BIN{i}": value for i, value in enumerate([1.0, 2, 3, 8, 5, 1], 1)}
TIMES = {"bins": "BIN*", "t2": {"edges": [0.3, 1, 3, 33, 100, 1000, 3000]}}


def binned(unit="pu", bins=BINS, **settings):
    return from_frame(bins, dict.fromkeys(bins, unit), **({"nmr": TIMES} | settings))


def test_worked_values():
    assert calc("nmr", bins=[5, 15], t2=[10, 200])["T2LM"] == pytest.approx(94.6, abs=0.05)
    split = calc("nmr", bins=[0, 10, 0], t2=[32 / 2**0.5, 32, 32 * 2**0.5])
    assert split["NMR_BOUND"] == pytest.approx(0.0589, abs=5e-5)
    assert calc("nmr-coates", phi_nmr=0.2, nmr_free=0.14)["PERM"] == pytest.approx(87.1, abs=0.05)
    assert calc("nmr-sdr", phi_nmr=0.2, t2lm=100)["PERM"] == pytest.approx(64)


def test_it_feeds_porosity_and_irreducible_water():
    timur = {"method": "timur", "swi": "nmr_swi"}
    row = binned(porosity="nmr", permeability=timur).curves.iloc[0]
    found = row[["PHIT", "PHIE", "NMR_BOUND", "NMR_FREE", "NMR_SWI", "NMR_SWIT"]]
    assert list(found) == pytest.approx([0.2, 0.17, 0.06, 0.14, 3 / 17, 0.3])
    assert pytest.approx(0.136 * 17**4.4 / (300 / 17) ** 2) == row.PERM


def test_zones_cases_and_monte_carlo():
    result = binned(
        porosity="nmr",
        zones=[{"name": "A", "top": 1000}, {"name": "B", "top": 1005, "nmr": {"cutoff": 100}}],
        cases={"clayey": {"nmr": {"clay_cutoff": 33}}},
        saturation={"formula": "nmr_swi"},
        cutoffs={"phie": 0.05},
        uncertainty={"runs": 20, "nmr.clay_cutoff": {"uniform": [1, 3]}},
    )
    assert list(result.curves.NMR_FREE.iloc[[0, -1]]) == pytest.approx([0.14, 0.06])
    assert result.cases["clayey"].curves.PHIE[0] == pytest.approx(0.14)
    assert 0.17 < result.zones.PHIE_P90[0] < result.zones.PHIE_P10[0] < 0.19


@pytest.mark.parametrize(
    ("unit", "nmr", "code"),
    [
        ("pu", {"bins": "BIN*"}, "nmr_times_unknown"),
        ("pu", {"bins": "BIN*", "t2": [1, 10, 100]}, "nmr_times_miscounted"),
        ("pu", {"bins": "BIN*", "t2": [1, 10, 5, 20, 30, 40]}, "nmr_times_unordered"),
        ("pu", TIMES | {"bins": "BIN[1]"}, "nmr_bins_not_found"),
        ("pu", TIMES | {"cutoff": 0.5}, "nmr_cutoffs_out_of_order"),
        ("v/v", TIMES, "nmr_porosity_impossible"),
        ("ms", TIMES, "nmr_not_a_porosity"),
        ("pu", {"free": "BIN4"}, "nmr_sums_too_few"),
    ],
)
def test_what_is_not_known_is_refused(unit, nmr, code):
    assert refusal(lambda: binned(unit, nmr=nmr)) == code


@pytest.mark.parametrize("bins", [BINS | {"BINSUM": 20.0}, BINS | {"BIN8": 1.0}])
def test_a_pattern_must_match_one_series(bins):
    with pytest.raises(InputError, match="unbroken series"):
        binned(bins=bins)


def test_sums_that_do_not_add_up_are_doubted():
    sums = {"T": 20.0, "F": 14.0, "BVI": 3.0}
    wrong = binned(bins=sums, nmr={"total": "T", "free": "F", "bound": "BVI"})
    right = binned(bins=sums, nmr={"total": "T", "free": "F", "capillary_bound": "BVI"})
    assert "nmr_sums_disagree" in codes(wrong) - codes(right)
    assert right.curves.NMR_CLAY_BOUND[0] == pytest.approx(0.03)


def test_a_part_cannot_exceed_its_whole():
    sums = {"T": 20.0, "E": 17.0, "F": 14.0}
    swapped = {"total": "E", "effective": "T", "free": "F"}
    assert refusal(lambda: binned(bins=sums, nmr=swapped)) == "nmr_part_over_whole"


def test_the_track_is_darkest_at_the_peak():
    result = binned()
    tracks = [track for group in choose_tracks(result, text_for("en")) for track in group]
    [spectrum] = next(track for track in tracks if track.name == "t2").spectra
    *_, (_, (left, right, top, base)) = spectrum_boxes(spectrum, Samples.of(result.depth), 5)
    assert [*left, *right] == pytest.approx(np.log10(np.array([33, 100]) / 0.3) / 4)
    assert [*top, *base] == pytest.approx([999.5, 1009.5])


def test_an_array_is_suggested_and_then_drawn(tmp_path, capsys):
    curves = [{"name": "MD", "unit": "m"}, {"name": "T2_DIST", "unit": "pu", "dimensions": 6}]
    rows = [[1000 + row, list(BINS.values())] for row in range(10)]
    (tmp_path / "a.json").write_text(json.dumps([{"header": {}, "curves": curves, "data": rows}]))
    (tmp_path / "well.yaml").write_text("logs: a.json\n")
    assert cli("check", tmp_path) == 0
    assert "nmr: {bins: T2_DIST, t2:" in capsys.readouterr().err
    typed = "logs: a.json\nnmr: {bins: T2_DIST, t2: {first: 1, last: 1 s}}\n"
    (tmp_path / "well.yaml").write_text(typed)
    assert cli("build", tmp_path, "-o", tmp_path / "out", "--format", "html", "--lang", "es") == 0
    page = next((tmp_path / "out").glob("*/report.html")).read_text("utf-8")
    assert '"spectra":[' in page
    assert "T2_DIST[1] – T2_DIST[6]" in page


def test_volve_matches_the_vendor():
    nmr = {"bins": "TPOR*", "t2": {"first": 0.5, "last": 4096}, "clay_cutoff": 3.3}
    result = from_file("lab/nmr/volve-f1.json", nmr=nmr)
    raw, deep = result.well.data.raw, result.depth > 3200
    for ours, theirs in {"NMR_CLAY_BOUND": "MCBW", "NMR_BOUND": "MBW", "NMR_FREE": "MBVM"}.items():
        assert np.nanmax(np.abs(100 * result.columns[ours] - raw[theirs])[deep]) < 0.05


@pytest.mark.parametrize(("law", "theirs"), [("nmr-coates", "KTIM"), ("nmr-sdr", "KSDR")])
def test_bakken_permeability_matches_the_vendor(law, theirs):
    nmr = {"total": "TCMR", "free": "CMFF", "t2lm": "T2LM"}
    result = from_file("lab/nmr/bakken.csv", depth_unit="ft", nmr=nmr, permeability=law)
    vendor = result.well.data.raw[theirs]
    readable = vendor > 0.01  # it has four decimals
    assert result.columns["PERM"][readable] == pytest.approx(vendor[readable], rel=0.02)


def test_palo_blanco_has_running_totals():
    nmr = {"bins": "MPOC*", "t2": {"first": 1, "last": 4096}}
    zones = [{"name": "A", "top": 1200, "base": 1220}]
    result = from_file("wells/palo-blanco/PALO BLANCO 791.las", nmr=nmr, zones=zones)
    inside, last = result.in_zones, result.well.data.raw["MPOC13"]
    assert 100 * result.columns["PHI_NMR"][inside] == pytest.approx(last[inside])
    assert "nmr_bins_cumulative" in codes(result)


def test_the_fit_to_core_is_judged_on_plugs_left_out():
    cores = shared("lab/nmr/cmr-cores.csv")
    result = from_file(
        "lab/nmr/cmr-log.csv",
        depth_unit="ft",
        core={"file": str(cores), "curves": {"perm": "Kair"}},
        nmr={"effective": "CMRP_3MS", "free": "CMFF"},
        permeability={"method": "nmr-coates", "fit_to_core": True},
    )
    [fit] = result.records("permeability")[0][1].findings
    assert fit.depth.size == len(pd.read_csv(cores))
    assert fit.error < 0.21 < fit.error_unfitted < 0.3 < 0.6 < fit.error_by_porosity


@pytest.mark.parametrize(("clay", "is_doubted"), [(0.85, False), (0.95, True)])
def test_clay_does_not_take_the_free_fluid_in_silence(clay, is_doubted):
    result = binned(porosity="nmr", clay={"formula": clay})
    assert result.columns["PHIE"] == pytest.approx(1 - clay)
    assert ("clay_takes_free_fluid" in codes(result)) == is_doubted


def test_free_fluid_that_clay_takes_is_weighed_against_the_rock_that_has_any():
    is_logged = np.arange(100) < 5
    bins = {name: np.where(is_logged, value, np.nan) for name, value in BINS.items()}
    result = binned(bins=bins, porosity="nmr", clay={"formula": 0.95})
    assert "clay_takes_free_fluid" in codes(result)


def test_calc_takes_seconds_and_refuses_more_free_fluid_than_pores():
    assert calc("nmr-sdr", phi_nmr=0.2, t2lm="0.1 s")["PERM"] == pytest.approx(64)
    assert refusal(lambda: calc("nmr-coates", phi_nmr=0.2, nmr_free=0.25)) == "nmr_part_over_whole"
