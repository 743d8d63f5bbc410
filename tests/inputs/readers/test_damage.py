"""Damage that leaves no doubt is read with a notice. The rest is refused."""

import pytest

from tests.inputs.files import codes, column, las, notice, refusal, same

CURVES = "DEPT.M GR.GAPI SP.MV ILD.OHMM"
ROWS = ["1 50 -20 2", "2 40 -30 9", "3 70 -10 4"]
CLEAN = las(CURVES, ROWS)
WRAPPED = las(CURVES, [p for r in ROWS for p in r.split(" ", 1)], version="WRAP. YES :")
DEPTH_THIRD = las("GR.GAPI SP.MV DEPT.M ILD.OHMM", ROWS)


@pytest.mark.parametrize(
    ("text", "code"),
    [
        (CLEAN + "47\n", "stray_lines"),
        (CLEAN + "End of run 2, logged by J. Pérez\n", "stray_lines"),
        (CLEAN + "4 80\n", "last_row_cut"),
        (CLEAN.replace("2 40", "-----\n2 40"), "stray_lines"),
        (CLEAN.replace("2 40", "47\n2 40"), "stray_lines"),
        (CLEAN.replace("2 40", "DEPT GR SP ILD\n2 40"), "stray_lines"),
        (CLEAN.replace("~A\n", "~A\nm API mV ohmm\n"), "stray_lines"),
        (CLEAN.replace("2 40", "~Run two\n2 40"), "stray_lines"),
        (CLEAN.replace("~Curve\n", "~Curve\n~Company : Acme\n"), "stray_lines"),
        (CLEAN.replace("SP.MV", "~Second tool\nSP.MV"), "stray_lines"),
        (CLEAN.replace("SP.MV", "Second tool follows\nSP.MV"), "stray_lines"),
        (WRAPPED + "END\n", "stray_lines"),
        (WRAPPED + "47\n", "stray_lines"),
        (
            "~V\n~A\n" + "\n".join(ROWS) + "\n" + CLEAN[CLEAN.index("~C") : CLEAN.index("~A")],
            "curves_after_data",
        ),
        (DEPTH_THIRD.replace("~A", "~A Depth GR SP ILD"), "depth_moved"),
        (DEPTH_THIRD.replace("~Well", "~Well\nSTRT.M 1 :"), "depth_moved"),
    ],
)
def test_damage_that_leaves_no_doubt(folder, text, code):
    data = folder.read(a_las=text)
    same(data.depth, [1, 2, 3])
    same([data.logs[r] for r in ("GR", "SP", "RT")], [[50, 40, 70], [-20, -30, -10], [2, 9, 4]])
    assert code in codes(data)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (CLEAN.replace("2 40 -30 9", "2"), "a.las:14: this row has 1 values"),
        (CLEAN.replace("2 40 -30", "2 40\n-30"), "a.las:14: this row has 2 values"),
        (CLEAN.replace("2 40", "Z2 40"), "'Z2' in column DEPT is not a number"),
        (DEPTH_THIRD, "the first column looks like the depth"),
    ],
)
def test_doubt_is_refused(folder, text, expected):
    assert expected in folder.refusal(a_las=text)


def test_a_depth_that_really_is_the_third_column_stays_there(folder):
    rows = ["10 -20 1 2", "20 -30 2 9", "30 -10 3 4"]
    data = folder.read(a_las=las("GR.GAPI SP.MV DEPT.M ILD.OHMM", rows))
    same([data.depth, data.logs["GR"]], [[1, 2, 3], [10, 20, 30]])


def test_a_null_below_a_false_title_still_counts(folder):
    text = column("GR.GAPI", [50, 77], well="~Logged in May\nNULL. 77 :")
    same(folder.read(a_las=text).logs["GR"], [50, float("nan")])


@pytest.mark.parametrize("encoding", ["cp866", "cp1251", "koi8_r"])
@pytest.mark.parametrize(("name", "unit"), [("1", "мВ"), ("Южная 7", "mV"), ("скв. 12", "мВ")])
def test_a_few_cyrillic_letters_tell_their_code_page(folder, encoding, name, unit):
    text = column(f"SP.{unit}", [-20], well=f"WELL. {name} : WELL")
    data = folder.read(a_las=text.encode(encoding))
    assert (data.info["name"], data.logs["SP"][0]) == (name, -20)


@pytest.mark.parametrize("name", ["Å 1", "Puits à 20 °C", "São João", "1 ½", "Ærø µ"])
def test_lone_western_signs_are_not_cyrillic(folder, name):
    text = column("GR.GAPI", [50], well=f"WELL. {name} : WELL")
    assert folder.read(a_las=text.encode("cp1252")).info["name"] == name


@pytest.mark.parametrize(
    "names",
    ["Depth   (ft)   Density   [kg/m3]", "Depth ft Density kg/m3", "Depth(ft) Density  (kg/m3)"],
)
def test_a_unit_apart_from_its_heading(folder, names):
    data = folder.read(a_txt=f"{names}\n1000 2500\n1001 2300\n")
    same(data.logs["RHOB"], [2.5, 2.3])
    assert data.depth_unit == "ft"


def test_remarks_under_no_heading_need_rows_of_one_width(folder):
    text = "MD (m),GR (API),\n1,50,washout\n2,60,\n"
    same(folder.read(a_csv=text).logs["GR"], [50, 60])
    assert "a.csv:4: this row has 4" in folder.refusal(a_csv=text + "3,70,5,\n")


def test_a_bare_table_is_told_the_flag_for_its_depth_unit(folder):
    assert "--depth-unit m" in refusal(folder.write("a.csv", "DEPTH,GR\n1,50\n2,60\n"))
    assert notice(folder.read("depth_unit: m\nlogs: a.csv"), "depth_unit_assumed")
