"""The casing shoe, the bit size, and header values that are no values."""

import numpy as np
import pytest

from petroreport.inputs.logs.hole import bits_from_caliper
from tests.inputs.files import codes, column, notice, read, same
from tests.support import shared


def log(parameters, top=1000, **more):
    return column("GR.GAPI", [50, 60, 70], top=top, step=500, parameters=parameters, **more)


@pytest.mark.parametrize(
    ("parameters", "shoe"),
    [
        ("CBD.M 1100 :\nCBL.M 1098 :", 1098),
        ("CSGL.M :\nCSGD.F 3500 :", 1066.8),
        ("CBL1.M 300 :\nCBL2.M 1050 :", 1050),
        ("CBL1.M 990 :\nCBL2.M 1800 :", 990),  # the first run logged the hole between them
        ("ZAP.M 1020 : Profundidad de la zapata", 1020),
        ("BK.M 1020 : Башмак кондуктора", 1020),
        ("BSDF.M 1010 : Bit Size Depth From", 1010),
        ("CSGD. 13.375 : Casing diameter", None),
        ("CBL.M 0 :\nCBD.M -999.25 :\nCSGL.M 999 :", None),
        ("CBD.M 2000 :", None),  # set after logging
    ],
)
def test_casing_shoe(folder, parameters, shoe):
    assert folder.read(a_las=log(parameters)).header.get("casing_shoe") == shoe


def test_a_later_runs_shoe_does_not_case_an_earlier_run(folder):
    runs = {"a_las": log(""), "b_las": log("CBL.M 2000 :", top=2000)}
    assert "casing_shoe" not in folder.read("logs: [a.las, b.las]", **runs).header


def test_half_a_log_in_washout_does_not_set_the_bit(folder):
    data = folder.read(a_las=column("CALI.IN", [18] * 20 + [8.55] * 20, step=0.5))
    same([data.logs["BS"], data.logs["BAD_HOLE"]], [[8.5] * 40, [1] * 20 + [0] * 20])
    assert notice(data, "bit_size_inferred").level == "note"


def test_hole_sections_are_told_from_washouts():
    depth = np.arange(0, 3000, 0.5)
    bit = np.select([depth < 800, depth < 2000], [17.5, 12.25], 8.5)
    caliper = bit + np.random.default_rng(1).exponential(0.4, depth.size) - 0.2
    caliper[(depth > 1000) & (depth < 1300)] = 17.6
    caliper[depth > 2990] = 4  # the arms are still closed
    assert np.mean(bits_from_caliper(caliper, depth) == bit) > 0.998


@pytest.mark.parametrize("well", ["31_6-8", "34_10-19", "16_2-16"])
def test_real_calipers_give_the_bits_that_drilled(well):
    data = read(shared(f"experts/force-{well}.csv"))
    error = bits_from_caliper(data.logs["CALI"], data.depth) - data.logs["BS"]
    assert np.nanpercentile(np.abs(error), 90) < 0.2


@pytest.mark.parametrize(
    ("parameters", "bht", "code"),
    [
        ("BHT.DEGF 212 :\nMRT.DEGF 104 :", 40, "bht_placeholder"),
        ("BHT.DEGC 100 :\nTMAX.DEGC 131 :", 131, "bht_placeholder"),
        ("BHT.DEGC 100 :\nMRT.DEGC 99 :", 100, None),
        ("BHT.DEGC 85 :\nMRT.DEGC 70 :", 85, None),
    ],
)
def test_a_default_temperature_loses_to_a_measured_one(folder, parameters, bht, code):
    data = folder.read(a_las=log(parameters))
    assert (data.header["bht"], codes(data)) == (pytest.approx(bht), [code] if code else [])


def test_a_default_temperature_in_a_shallow_well_is_doubted(folder):
    text = column("GR.GAPI", [50], top=400, parameters="BHT.DEGF 212 :")
    assert codes(folder.read(a_las=text)) == ["bht_doubtful"]


@pytest.mark.parametrize("junk", ["N.R.", "X=", "X= Y=", "n/d", "???", "S/D", "нет"])
def test_junk_is_no_value(folder, junk):
    data = folder.read(a_las=log(f"RMF.OHMM {junk} :", well=f"LOC. {junk} :\nSTAT. ND :"))
    assert (dict(data.info), dict(data.header), codes(data)) == ({"state": "ND"}, {}, [])


def test_a_header_fault_warns_only_if_it_bears_on_the_result(folder):
    text = log("RMF.OHMM 7400 :\nPH. 40 :")
    assert notice(folder.read(a_las=text), "header_rejected").level == "warning"
    typed = notice(folder.read("mud: {rmf: 0.4}", a_las=text), "header_rejected")
    assert (typed.level, typed.values["items"]) == ("note", ["PH = 40"])
