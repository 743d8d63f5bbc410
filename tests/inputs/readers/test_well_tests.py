"""The drill-stem tests of a LAS 3 file are read, and given a result only when it is plain."""

import pytest

import petroreport
from petroreport.inputs.readers.las.well_tests import result_of
from tests.support import SAND, make_well, shared

IN_ROWS = """~Test_Definition
DST. : Number
DTOP.FT : Top
DBOT.FT : Base
DDES. : Recovery
~Test_Data | Test_Definition
1,3297,3310,"Gassy oil, 20 m"
2,3340,3330,Water
3,9000,9010,Water
"""
ONE_BY_ONE = """~Test_Parameter[1]
ID. DST A : Name
STRT.M 1015 : Top
STOP.M 1019 : Base
~Test_Definition[1]
_T_TYPE. : Kind of row
_T_LEN.FT : Length
_T_DESC. : Description
~Test_Data[1] | Test_Definition[1]
"Recovery",30,"drilling mud"
"Recovery",400,"SW 95%w 5%m"
"Summary",-999.25,"Oil gauge"
"""


def well_with(folder, sections, settings=""):
    las = make_well(folder, settings, **SAND) / "logs.las"
    las.write_text(las.read_text().replace("~A", sections + "~A").replace("2.0 :", "3.0 :"))
    return petroreport.load(folder)


def intervals_of(well):
    return [(x.label, round(x.top, 1), round(x.base, 1), x.result) for x in well.intervals]


def test_both_layouts_are_read_in_the_wells_own_unit(tmp_path):
    well = well_with(tmp_path, IN_ROWS)
    assert intervals_of(well) == [("DST 1", 1004.9, 1008.9, "oil")]
    assert [x.values["test"] for x in well.notices if x.code == "test_without_depths"] == ["DST 2"]
    assert intervals_of(well_with(tmp_path, ONE_BY_ONE)) == [("DST A", 1015, 1019, "water")]


def test_typed_intervals_replace_them(tmp_path):
    assert not well_with(tmp_path, IN_ROWS, "intervals: []").intervals
    typed = well_with(tmp_path, IN_ROWS, "intervals: [{top: 1001, base: 1002}]")
    assert intervals_of(typed) == [("", 1001, 1002, "")]


@pytest.mark.parametrize(
    ("recovered", "result"),
    [
        ("Oil to surface", "oil"),
        ("mud-cut oil", "oil"),
        ("GOCM 10%g 30%o 60%m", "oil"),
        ("Gas to surface in 5 min", "gas"),
        ("muddy salt water, no shows of oil", "water"),
        ("MCW", "water"),
        ("drilling mud", "dry"),
        ("oil-cut mud", ""),
        ("SOCM", ""),
        ("water with specks of oil", ""),
        ("2%o 98%w", ""),
        ("Packer failure, 900 ft mud", ""),
        ("TSTM", ""),
    ],
)
def test_what_a_recovery_means(recovered, result):
    assert result_of([(recovered, 100)]) == result


def test_the_tests_of_a_real_well():
    """Its fourth test has its top below its base."""
    well = petroreport.load(shared("wells/wellington-1-32/logs.las"))
    assert intervals_of(well) == [
        ("DST 1", 3664, 3690, "water"),
        ("DST 3", 4280, 4390, "water"),
        ("DST 2", 4465, 4575, "water"),
    ]


BRINES = """~Brine_Definition
TOP.FT : Top
BASE.FT : Base
Na.mg/l : Sodium
Cl.mg/l : Chloride
SO4.mg/l : Sulphate
~Brine_Data | Brine_Definition
3297,3310,42100,64900,-999.25
3320,3330,900,1000,2500
3340,3350,-999.25,64900,10
"""


def test_a_whole_analysis_of_salt_water_offers_its_rw(tmp_path):
    """107 g/l is 100,000 ppm, which has 0.073 ohm.m at 75 degF."""
    log = make_well(tmp_path, **SAND) / "logs.las"
    log.write_text(log.read_text().replace("~A", BRINES + "~A", 1))
    [offer] = [x.values for x in petroreport.load(log).notices if x.code == "brine_analyses"]
    assert (offer["count"], offer["top"]) == (1, 1007)
    assert offer["low"] == pytest.approx(0.073, abs=0.001)
