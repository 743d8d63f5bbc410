"""Real wells and the LAS standard's examples."""

import lasio
import numpy as np
import pytest

import petroreport
from petroreport.messages.errors import InputError
from tests.inputs.files import notice, read, refusal, same
from tests.support import shared

REFUSED = {
    "sample_curve_api.las": "in the column that the ~Curve section gives to",
    "sample_2.0_based.las": "not by depth",
    "sample_3.0.las": "no data section",
    "issue-264-dot-delimiter.las": "STRT is in M but",
    "blank_line.las": "no log data",
    "missing_a_section.las": "no log data",
    "header_only.las": "no data section",
    "issue79.las": "no data section",
    "not_a_las_file.las": "not a LAS file",
    "excess_curves.las": "this row has 4 values",
    "issue83.las": "this row has 4 values",
    "null_policy_runon.las": "this row has 6 values",
    "sample_lastcolblanked.las": "this row has 7 values",
}


def test_las_1_and_2_samples_agree_with_lasio_or_are_refused_with_their_cause():
    paths = [path for path in shared("las-samples").rglob("*.las") if path.parent.name != "3.0"]
    compared = 0
    for path in paths:
        if path.name in REFUSED:
            assert REFUSED[path.name] in refusal(path)
            continue
        data = read(path)
        if "utf16" in path.name or path.name in ("data_characters.las", "lasio_issue_271.las"):
            continue
        theirs = lasio.read(path, ignore_header_errors=True)
        order = np.argsort(theirs.index)
        same(data.depth * (120 if "point_one_inch" in path.name else 1), theirs.index[order], 1e-6)
        for curve in theirs.curves[1:]:
            ours = data.raw.get(curve.mnemonic)
            if ours is not None and curve.data.dtype.kind == "f":
                same(ours[np.isfinite(ours)], curve.data[order][np.isfinite(ours)])
                compared += int(np.isfinite(ours).sum())
    assert compared > 25_000


def test_las_3_samples():
    outcomes = {}
    for path in shared("las-samples").glob("*/3.0/*"):
        try:
            data = read(path)
            outcomes[path.name] = (data.depth.size, float(data.depth[0]))
        except InputError as error:
            assert "not by depth" in str(error) or "no data section" in str(error)
    assert outcomes == {
        "sample_las3.0_spec.las": (3, 1669.75),
        "0-d Array #2 (MS).las": (109, 4392),
        "0-d Array #3 (MS).las": (61, 500),
        "Curve-Param Error #11 (SS).las": (96, 1480),
        "Reshape Error #1 (SS).las": (401, 18400),
    }


def test_wellington():
    data = read(shared("wells/wellington/logs.las"))
    row = np.searchsorted(data.depth, 3700)
    assert (data.depth.size, len(data.tops), data.depth_unit) == (7583, 17, "ft")
    same([data.logs[role][row] for role in ("GR", "RHOB", "NPHI")], [15.4478, 2.3747, 0.1974])
    assert data.depth[np.isfinite(data.logs["THOR"])][0] == 644.5
    salt = np.searchsorted(data.depth, 300)
    assert (data.logs["BS"][salt], data.logs["BAD_HOLE"][salt]) == (7.875, 1)


def test_wolfcamp_header_and_tops(folder):
    well = shared("wells/wolfcamp")
    data = folder.read(f"logs: '{well / 'logs.las'}'\ntops: '{well / 'tops.csv'}'")
    assert (data.depth.size, data.info["name"]) == (13047, "UNIVERSITY 6-17 NO.1")
    assert [top.depth for top in data.tops] == [6993.5, 7294, 7690.5, 8028]
    assert "rm" not in data.header and data.header["bht"] == pytest.approx(60.556, abs=0.001)
    assert "RM = 54.0000 CP" in notice(data, "header_rejected").values["items"]


def test_volve_f12_survey_and_reference():
    data = read(shared("wells/volve-f12/well.yaml"))
    same(np.interp(3126, data.depth, data.logs["TVD"]), 2873.29, 0.02)
    assert data.reference.curves["PHIE"][0] == 0.26989999
    assert [found.code for found in data.notices if found.level == "warning"] == []


def test_volve_f4_reads_the_same_from_dlis_and_las():
    pytest.importorskip("dlisio")
    first, second = (read(shared(f"wells/volve-f4/{n}")) for n in ("input.dlis", "input-feet.las"))
    hugin = slice(*np.searchsorted(first.depth * 0.3048, [3249.31, 3423.53]))
    same(first.depth[hugin], second.depth[hugin])
    assert list(first.logs) == list(second.logs)
    for role, values in first.logs.items():
        ours, theirs = values[hugin], second.logs[role][hugin]
        if role == "DTS":  # the LAS file has one reading that the DLIS file lacks
            assert np.sum(np.isnan(ours) != np.isnan(theirs)) == 1
            theirs = np.where(np.isnan(ours), np.nan, theirs)
        np.testing.assert_allclose(ours, theirs, rtol=1e-4, atol=1e-4)
    assert np.nanmin(second.logs["RHOB"]) > 1


def test_a_dlis_file_cut_short_is_refused(folder):
    pytest.importorskip("dlisio")
    content = shared("wells/volve-f4/input.dlis").read_bytes()[:500_001]
    assert "damaged or cut short" in folder.refusal(a_dlis=content)


def test_volve_19a_operator_porosity_against_core(folder):
    well = shared("wells/volve-19a")
    data = folder.read(
        f"logs: '{well / 'logs.csv'}'\n"
        f"core: {{file: '{well / 'core.csv'}', curves: {{phie: CPOR, perm: CKHG}}}}\n"
        f"reference: {{file: '{well / 'operator.las'}', curves: {{phie: PHIF}}}}"
    )
    core, operator = data.core, data.reference
    hugin = (core.depth >= 3821.5) & (core.depth <= 3919.59)
    logged = np.interp(core.depth[hugin], operator.depth, operator.curves["PHIE"])
    same(np.nanmean(np.abs(logged - core.curves["PHIE"][hugin])), 0.024, 0.001)


def test_volve_19a_tape():
    pytest.importorskip("dlisio")
    data = read(shared("wells/volve-19a/L898CPI.LTI"))
    row = np.abs(data.depth - 3946.09).argmin()
    same([data.logs[role][row] for role in ("GR", "RHOB", "RT")], [74.098, 2.477, 1.31], 1e-4)
    assert data.info["name"] == "15/9-19 A"


@pytest.mark.parametrize(
    ("name", "hugin"),
    [
        ("15/9-F-14", [(3000.6, 3208.3), (3286.78, 3680.2)]),
        ("15/9-F-4", [(3249.31, 3423.53)]),
        ("15/9-19 A", [(3821.5, 3919.59)]),
    ],
)
def test_volve_picks_give_the_published_intervals_beside_logs_in_feet(folder, name, hugin):
    field = shared("wells/volve-field")
    settings = (
        f"well: {{name: {name}}}\nreport: {{depth_unit: m}}\n"
        f"tops: '{field / 'picks.csv'}'\nsurvey: '{field / 'surveys.csv'}'"
    )
    well = petroreport.load(folder.well(settings, a_csv="MD (ft),GR\n10000,50\n11000,60\n"))
    same([(top.depth, top.base) for top in well.data.tops if "Hugin" in top.name], hugin)
    assert not any("Base" in zone.name for zone in well.zones)
    path = well.data.path  # computed from the angles, against the operator's coordinates
    same([path.east, path.north], [path.x - path.x[0], path.y - path.y[0]], 1)
