"""A porosity that is typed for a whole field, in a well that lacks its log."""

import pytest

import petroreport
from tests.support import make_well

MODEL = """\
clay: {clean: 20, clay: 120}
porosity: {method: density, matrix: calcite}
water: {rw: 0.05}
saturation: archie
cutoffs: {phie: 0.1, sw: 0.5}
cases: {salty: {water: {rw: 0.02}}}
uncertainty: {runs: 100, water.rw: {lognormal: [0.05, 0.2]}}
"""
LOGS = {"GR": [70.0] * 40, "RT": [20.0] * 40}


def test_the_well_keeps_its_clay_and_is_warned_once(tmp_path):
    (tmp_path / "common.yaml").write_text(MODEL)
    well = make_well(tmp_path / "w", "extends: ../common.yaml", **LOGS)
    result = petroreport.interpret(petroreport.load(well))
    assert result.columns["VCL"] == pytest.approx(0.5) and not result.has("PHIE")
    [skipped] = [x for x in result.notices if x.code.startswith(("skipped", "setting"))]
    assert (skipped.values["curve"], len(skipped.values["step"])) == ("RHOB", 3)


def test_a_porosity_typed_for_the_well_itself_is_refused(tmp_path):
    with pytest.raises(petroreport.InputError, match="needs RHOB"):
        petroreport.interpret(petroreport.load(make_well(tmp_path, MODEL, **LOGS)))


def test_the_report_says_where_a_zone_keeps_its_own_rw(tmp_path):
    zones = "zones: [{name: A, top: 1000}, {name: B, top: 1005, water: {rw: 0.2}}]"
    well = make_well(tmp_path / "w", MODEL + zones, RHOB=[2.3] * 40, **LOGS)
    petroreport.build(well, out=tmp_path / "out", formats=["html"])
    page = (tmp_path / "out/w/report.html").read_text()
    assert "in B, the draws are centred on the value used there" in page
