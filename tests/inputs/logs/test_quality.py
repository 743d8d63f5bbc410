import pytest

from tests.inputs.files import NAN, codes, column, las, notice, same

SPIKY = [2.3, 2.31, 2.32, 2.9, 2.31, 2.3, 2.32]
HOLE = las(
    "DEPT.M CALI.IN DRHO.G/C3 RHOB.G/C3 GR.GAPI",
    [(1, 8.6, 0.01, 2.3, 50), (2, 12, 0.01, 2.0, 51), (3, 8.6, -0.2, 2.1, 52), (4, 10, 0, 2.4, 53)],
    parameters="BS.MM 215.9 :",
)


def test_impossible_values_and_undeclared_nulls_become_missing(folder):
    data = folder.read(a_las=column("ILD.OHMM", [2, 0, -3, -999, 1e30, "****", 99999, 4, 5, 6]))
    same(data.logs["RT"], [2, *[NAN] * 6, 4, 5, 6])
    same(data.raw["ILD"], data.logs["RT"])
    assert notice(data, "impossible_values").values["count"] == 2
    assert notice(data, "undeclared_nulls").values["count"] == 4


def test_a_real_reading_that_looks_like_a_null_is_kept(folder):
    same(folder.read(a_las=column("ILD.OHMM", [800, 999.25])).logs["RT"], [800, 999.25])


def test_only_faults_inside_the_zones_are_reported(folder):
    text = column("RHOB.G/C3", [-4636, 2.3, 2.4, 2.5])
    assert "impossible_values" in codes(folder.read(a_las=text))
    zoned = folder.read("zones: [{name: A, top: 1000.25}]", a_las=text)
    assert zoned.notices == ()
    same(zoned.logs["RHOB"], [NAN, 2.3, 2.4, 2.5])


def test_spikes_are_flagged_and_removed_only_when_asked(folder):
    text = column("RHOB.G/C3", SPIKY)
    flagged = folder.read(a_las=text)
    same(flagged.logs["RHOB"], SPIKY)
    assert notice(flagged, "spikes").values["top"] == 1000.75
    removed = folder.read("quality: {spikes: remove}", a_las=text)
    same(removed.logs["RHOB"], [*SPIKY[:3], NAN, *SPIKY[4:]])


def test_a_bed_boundary_or_a_sparse_level_is_not_a_spike(folder):
    assert codes(folder.read(a_las=column("RHOB.G/C3", [2.1] * 4 + [2.9] * 4))) == []
    assert codes(folder.read(a_las=column("RHOB.G/C3", SPIKY, step=2))) == []


def test_a_flat_line_is_reported_and_kept(folder):
    data = folder.read(a_las=column("GR.GAPI", [41, *[50] * 30, 42]))
    found = notice(data, "flat_lines").values
    assert (found["count"], found["top"], data.logs["GR"][5]) == (30, 1000.25, 50)


def test_a_neutron_that_changes_scale_is_reported(folder):
    values = [0.2 + index / 1000 for index in range(30)] + [20 + index / 10 for index in range(30)]
    assert (
        notice(folder.read(a_las=column("NPHI.%", values)), "neutron_scale").values["count"] == 30
    )


@pytest.mark.parametrize("line", ["NULL.555 :", "NULL 555 : null value", "null . 555,0 :"])
def test_the_declared_null_however_it_is_written(folder, line):
    text = column("GR.GAPI", [555, 60]).replace("NULL. -999.25 :", line)
    same(folder.read(a_las=text).logs["GR"], [NAN, 60])


def test_repeated_and_disordered_depths(folder):
    rows = [(1, -999.25), (1, 10), (2, 20), (4, 40), (3, 30), (5, 50), (5, 55), (-999.25, 7)]
    data = folder.read(a_las=las("DEPT.M GR.GAPI", rows))
    same([data.depth, data.logs["GR"]], [[1, 2, 3, 4, 5], [10, 20, 30, 40, 50]])
    tops = {c: notice(data, f"depths_{c}").values["top"] for c in ("repeated", "conflict")}
    assert tops == {"repeated": 1, "conflict": 5}
    assert {"depths_disordered", "rows_without_depth"} <= set(codes(data))


def test_bad_hole(folder):
    flagged = folder.read(a_las=HOLE)
    same([flagged.logs["BAD_HOLE"], flagged.logs["RHOB"]], [[0, 1, 1, 0], [2.3, 2, 2.1, 2.4]])
    removed = folder.read("quality: {bad_hole: remove, washout: 1, drho: 0.25}", a_las=HOLE)
    same([removed.logs["RHOB"], removed.logs["GR"]], [[2.3, NAN, 2.1, NAN], [50, 51, 52, 53]])
    blind = folder.read("quality: {bad_hole: remove}", a_las=column("RHOB.G/C3", [2.3]))
    assert codes(blind) == ["bad_hole_unknown"]


def test_bit_size_precedence(folder):
    text = column("BS.IN", [-999.25, 9, 9], parameters="BS.IN 8 :")
    same(folder.read(a_las=text).logs["BS"], [8, 9, 9])
    settings = "bit_size: 10\nzones: [{name: A, top: 1000.4, bit_size: 11}]"
    same(folder.read(settings, a_las=text).logs["BS"], [10, 10, 11])


@pytest.mark.parametrize(
    ("parameters", "expected", "code"),
    [
        ("RMF.OHMM 0,43 :\nMFST.DEGF 77 :", {"rmf": 0.43, "rmf_at": 25}, None),
        ("BHT.DEG F 140 :\nRMF.OHM M 0.5 :", {"bht": 60, "rmf": 0.5}, None),
        ("RM. 0.67 @ 77 degF :", {"rm": 0.67, "rm_at": 25}, None),
        ("DFD.K/M3 1200 :\nTDL.FT 10000 :", {"mud_weight": 10.0145, "total_depth": 3048}, None),
        ("BHT.DEGC 80 :\nBHT.DEGC 95 :", {"bht": 95}, None),
        ("RM.OHMM -999.25 :\nBHT.DEGF 0 :", {}, None),
        ("RM.CP 54 :\nBHT. 150 :\nRMF.OHMM 7400 :", {}, "header_rejected"),
        ("RM.OHMM 0.5 :\nRM.OHMM 1.5 :", {}, "header_varies"),
    ],
)
def test_header_values_are_used_only_when_they_fit(folder, parameters, expected, code):
    data = folder.read(a_las=column("GR.GAPI", [50], parameters=parameters))
    assert dict(data.header) == pytest.approx(expected, abs=1e-4)
    assert codes(data) == ([code] if code else [])


def test_the_elevation_is_that_of_the_depth_datum(folder):
    text = column("GR.GAPI", [50], parameters="EKB.M 30 :\nEDF.M 29 :\nEGL.M 20 :\nLMF. D.F. :")
    assert folder.read(a_las=text).info["elevation"] == 29
