import numpy as np

from tests.inputs.files import NAN, codes, column, las, notice, same

BOTH = "logs: [a.las, b.las]\n"


def test_other_steps_and_units_are_interpolated_to_the_first_file(folder):
    feet = np.arange(3270, 3300, 0.5)
    rows = [(depth, 2 + (depth * 0.3048 - 1000) / 100) for depth in feet]
    gamma = column("GR.GAPI", [50, 60, 70], step=0.5)
    data = folder.read(BOTH, a_las=gamma, b_las=las("DEPT.FT RHOB.G/C3", rows))
    same(data.logs["RHOB"], 2 + (data.depth - 1000) / 100)
    same(data.depth[np.isfinite(data.logs["GR"])], [1000, 1000.5, 1001])
    same(data.depth[[0, -1]], feet[[0, -1]] * 0.3048)
    assert (data.sources["GR"].file, data.sources["RHOB"].file) == ("a.las", "b.las")
    assert notice(data, "resampled").values["step"] == 0.1524


def test_neither_missing_readings_nor_missing_rows_are_bridged(folder):
    rows = [(0.5, 1), (1.5, 100), (2.5, -999.25), (3.5, 4), (4.5, 4), (7.5, 9), (8.5, 16)]
    gamma = column("GR.GAPI", [50] * 10, top=0, step=1)
    data = folder.read(BOTH, a_las=gamma, b_las=las("DEPT.M ILD.OHMM", rows))
    same(data.logs["RT"], [NAN, 10, NAN, NAN, 4, NAN, NAN, NAN, 12, NAN])


def test_flags_are_not_averaged(folder):
    flags = column("COAL.", [0, 1, 1, 0], top=999.9)
    data = folder.read(BOTH, a_las=column("GR.GAPI", [5] * 3), b_las=flags)
    same([data.depth, data.raw["COAL"]], [[1000, 1000.25, 1000.5, 1000.65], [0, 1, 1, 0]])


def test_runs_are_spliced_and_the_gap_between_them_stays(folder):
    runs = {
        "a_las": column("GR.GAPI", [10, 11, 12], parameters="BS.IN 12.25 :"),
        "b_las": column("GR.GAPI", [22, 23], top=1000.5, parameters="BS.IN 8 1/2 :"),
        "c_las": column("SGR.GAPI", [30, 31], top=1010),
    }
    data = folder.read("logs: [a.las, b.las, c.las]", **runs)
    same(data.depth, [1000, 1000.25, 1000.5, 1000.75, 1010, 1010.25])
    same(data.logs["GR"], [10, 11, 12, 23, 30, 31])
    same(data.logs["BS"], [12.25, 12.25, 12.25, 8.5, NAN, NAN])
    assert data.sources["GR"].file == "a.las, b.las, c.las"
    assert notice(data, "depth_gaps").values["length"] == 9.25
    only = folder.read(BOTH + "curves: {gr: {file: b.las}}", **runs)
    same(only.logs["GR"], [NAN, NAN, 22, 23])


def test_files_of_different_wells_are_pointed_out(folder):
    files = {f"{n}_las": column("GR.GAPI", [5], well=f"WELL. {n}-1 : WELL") for n in "ab"}
    assert "different_wells" in codes(folder.read(BOTH, **files))


def test_the_report_unit_converts_the_index_but_not_bare_depths(folder):
    settings = "report: {depth_unit: ft}\nwell: {elevation: 30.48}"
    data = folder.read(settings, a_las=column("GR.GAPI", [5], top=304.8))
    assert (data.depth_unit, data.bare_unit) == ("ft", "m")
    same([data.depth[0], data.info["elevation"]], [1000, 100])


def test_a_main_pass_outranks_a_repeat_pass_and_a_frame_against_time(folder):
    frames = (
        "~Curve\nTIME.S :\nDEPT.M :\nGR.GAPI :\n~A\n0 2 7\n1 2 8\n2 2 9\n",
        "~Curve\nDEPT.M :\nGR.GAPI :\n~A\n2 25\n3 35\n",
        "~Curve\nDEPT.M :\nGR.GAPI :\n~A\n1 10\n2 20\n3 30\n4 40\n",
    )
    same(folder.read(a_las="".join(frames)).logs["GR"], [10, 20, 30, 40])
