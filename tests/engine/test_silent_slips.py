"""Slips of unit raise a doubt, one cause raises one, and no sentence says more than is known."""

import numpy as np
import pytest
from pytest import approx

from petroreport.document.well import comparisons, sentences
from petroreport.document.well.evidence import other_evidence
from petroreport.messages.language import text_for
from petroreport.steps import volumetrics
from petroreport.views.blocks import PAPERS, Table
from petroreport.views.writer import Writer
from tests.engine.test_doubts import doubt
from tests.engine.test_laws import AT_SEA, run
from tests.steps.beds import OIL, SHALE, WET, beds, codes, warned

VOLUMES = "{area: 1 km2, bo: 1.25}"


def writer(result):
    return Writer(result, text_for("en"), PAPERS["A4"])


def said_of_fluids(result):
    return " ".join(sentences.fluids(writer(result)))


def said_of_volumes(result):
    return " ".join(volumetrics._sentence(writer(result)))


@pytest.mark.parametrize(("level", "gap"), [("6630", 4610), ("6630 ft", None), ("2400", None)])
def test_a_contact_in_feet_typed_as_metres(tmp_path, level, gap):
    result = run(tmp_path, (SHALE, OIL), contacts=f"{{owc: {level}}}", **AT_SEA)
    assert ("contact_far_from_logs" in warned(result)) == bool(gap)
    if gap:
        assert doubt(result, "contact_far_from_logs").values["gap"] == approx(gap, abs=1)


@pytest.mark.parametrize(
    ("azimuth", "units", "is_doubted"),
    [(2.1, "", True), (120, "", False), (2.1, ", units: {inclination: rad, azimuth: rad}", False)],
)
def test_a_survey_in_radians(tmp_path, azimuth, units, is_doubted):
    stations = f"0,0,0\n1000,1.047,{azimuth}\n2100,1.047,{azimuth}\n"
    (tmp_path / "s.csv").write_text("MD,INC,AZI\n" + stations)
    result = run(tmp_path, survey=f"{{file: s.csv{units}}}")
    assert ("survey_in_radians" in warned(result)) == is_doubted
    if is_doubted:
        assert doubt(result, "survey_in_radians").values["angle"] == approx(60, abs=0.1)
    if units:
        assert result.total("PAY_TVD") == approx(5, abs=0.05)


def test_a_permeability_in_darcies(tmp_path):
    result = run(tmp_path, permeability="{formula: 0.3 + 0 * phie}")
    assert doubt(result, "permeability_too_low").values["perm"] == approx(0.3)
    assert warned(run(tmp_path, permeability="{formula: 300 + 0 * phie}")) == set()


def test_pay_under_water_needs_a_seal(tmp_path):
    found = doubt(run(tmp_path, (SHALE, WET, OIL)), "pay_under_water")
    assert found.values["pay"] == approx(10, abs=0.3)
    assert "pay_under_water" not in codes(run(tmp_path, (WET, SHALE, OIL)))


def test_a_pinned_resistivity_gives_one_warning(tmp_path):
    rocks = (SHALE, OIL, OIL, WET)
    rt = beds(*rocks)["RT"]
    rt[20:60] = 5000
    result = run(tmp_path, rocks, {"RT": rt})
    assert warned(result) == {"resistivity_pinned"}
    assert codes(result)["no_water"].level == "note"


def test_core_may_be_named_by_its_file_alone(tmp_path):
    (tmp_path / "c.csv").write_text("Depth (m),Porosity (%)\n2012,25\n2014,24\n")
    assert run(tmp_path, core="c.csv").well.data.core.curves["PHIE"] == approx([0.25, 0.24])


@pytest.mark.parametrize(
    ("top", "outcome", "agrees", "words"),
    [
        (2021, "dry", None, "should have given at least water"),
        (2001, "dry", True, "agrees with the logs"),
        (2011, "gas", True, "no sign of gas"),
    ],
)
def test_what_a_test_bears_out(tmp_path, top, outcome, agrees, words):
    tests = f"[{{top: {top}, base: {top + 8}, label: DST, result: {outcome}}}]"
    (found,) = other_evidence(writer(run(tmp_path, intervals=tests)))
    assert found.agrees is agrees
    assert words in found.words


def test_a_zone_that_gave_oil_is_not_called_water_bearing(tmp_path):
    tests = "[{top: 2011, base: 2019, label: DST, result: oil}]"
    assert "water-bearing" in said_of_fluids(run(tmp_path, (SHALE, WET)))
    assert "water-bearing" not in said_of_fluids(run(tmp_path, (SHALE, WET), intervals=tests))


def test_a_volume_in_streaks_is_not_presented_as_a_find(tmp_path):
    rt = beds(SHALE, WET)["RT"]
    rt[20:22] = 30
    result = run(tmp_path, (SHALE, WET), {"RT": rt}, volumetrics=VOLUMES)
    assert "may not be there" in said_of_volumes(result)
    assert "may not be there" not in said_of_volumes(run(tmp_path, volumetrics=VOLUMES))


def test_an_uncertain_area_gives_a_range_of_volume(tmp_path):
    spread = "{runs: 100, volumetrics.area: {uniform: [0.25 km2, 1.75 km2]}}"
    result = run(tmp_path, volumetrics=VOLUMES, uncertainty=spread)
    runs = result.uncertainty.totals["OOIP_M3"] / result.total("OOIP_M3")
    assert np.percentile(runs, [10, 90]) == approx([0.4, 1.6], abs=0.01)
    assert "(P90)" in said_of_volumes(result)
    *_, swings = (x for x in comparisons.uncertainty(writer(result)) if isinstance(x, Table))
    assert "(0.25, 1.75)" in repr(swings)
    assert "km²" in repr(swings)
    (ranges,) = volumetrics._ranges(writer(result))
    assert len({column.unit for column in ranges.columns[1:]}) == 1
