import io

import pytest
import xlsxwriter

from tests.inputs.files import NAN, codes, notice, same


def workbook(**sheets):
    stream = io.BytesIO()
    with xlsxwriter.Workbook(stream) as book:
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for index, row in enumerate(rows):
                sheet.write_row(index + 2, 1, row)
    return stream.getvalue()


@pytest.mark.parametrize(
    "text",
    [
        "depth_ft,rhob,nphi_pct\n1000.5,2.31,21\n1001,2.125,19.5\n",
        "Depth [ft]\tRhob [g/cc]\tNphi [%]\n1000.5\t2.31\t21\n\n1001\t2.125\t19.5\n",
        "DEPTH (ft) RHOB (g/cc) NPHI (%)\n1000,5 2,31 21\n1001 2,125 19,5\n",
        "# Well 7\n# DEPTH RHOB NPHI\n# ft g/cc pu\n1000.5 2.31 21\n1001 2.125 19.5\n",
        "sep=;\nMD, ft;RHOB;NPHI\n1.000,5;2,31;21%\n1.001;2,125;19,5%\n",
        'Depth,100\nDepth (ft),RHOB,NPHI\n"1,000.5",2.31,21\n"1,001",2.125,19.5\nEnd of data\n',
        "Depth|RHOB|NPHI\n(ft)|(g/cc)|(%)\n--|--|--\n1 000.5|2.31|21\n1 001|2.125|19.5\n",
        ",Depth,RHOB,NPHI\n0,1000.5 ft,2.31,21\n1,1001 ft,2.125,19.5\n",
        "Depth（ft）,RHOB,NPHI\n１０００．５,2.31,21\n1001,2.125,19.5\n",
    ],
)
def test_tables_as_people_save_them(folder, text):
    data = folder.read(a_csv=text)
    assert data.depth_unit == "ft"
    same([data.depth, *data.logs.values()], [[1000.5, 1001], [2.31, 2.125], [0.21, 0.195]])


@pytest.mark.parametrize(
    ("text", "point", "comma"),
    [
        ("MD (m);RT\n10;1.250\n11;3\n", 1.25, 1250),
        ("MD (m)\tRT\n10\t1,250\n11\t3\n", 1250, 1.25),
    ],
)
def test_a_mark_that_may_be_thousands_is_not_guessed(folder, text, point, comma):
    assert "a.csv:2: '1" in folder.refusal(a_csv=text)
    assert "is ambiguous" in folder.refusal(a_csv=text)
    for decimal, value in (("point", point), ("comma", comma)):
        data = folder.read(f"logs: {{file: a.csv, decimal: {decimal}}}", a_csv=text)
        assert data.logs["RT"][0] == value


def test_a_cell_that_contradicts_the_stated_decimal_mark_is_refused(folder):
    text = "MD (m);RT\n10;1.250\n11;3.5\n"
    assert "a.csv:3: '3.5'" in folder.refusal("logs: {file: a.csv, decimal: comma}", a_csv=text)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("MD (m),GR,RT\n10,50,2\n11,3\n", "a.csv:3: this row has 2 values"),
        ("MD (m),GR,RT\n10,50,2,5\n11,60,3,5\n", "a.csv:2: this row has 4 values"),
        ('MD (m),GR,NOTE\n10,50,a\n11,60,"b\n12,70,c\n', "a.csv:3: a quote opens"),
        ("MD (m),NPHI\n10,21%\n11,0.2\n", "a.csv:2: '21%'"),
        ("MD (m),GR\n10,50\n11 ft,60\n", "a.csv:3: '11 ft'"),
        ("10 50 2\n11 60 3\n", "columns: [depth (m), gr, rhob]"),
        ("MD (m),GR,MD (m),RT\n10,50,20,2\n", "two columns are called MD"),
        ("MD (m),GR\n-10,50\n", "negative"),
        ("Depth (m TVDSS),GR\n10,50\n", "vertical depths"),
    ],
)
def test_faults_are_named(folder, text, expected):
    assert expected in folder.refusal(a_csv=text)


@pytest.mark.parametrize(("delimiter", "mark"), [(",", "."), (";", ","), ("\t", "."), ("\t", ",")])
def test_long_tables(folder, delimiter, mark):
    rows = [
        f"{1000 + i / 4}|{i % 90 + 0.125 if i % 7 else ''}|{1.5 if i % 5 else ''}"
        for i in range(3000)
    ]
    text = "\n".join(["MD (m)|GR|RT", "", *rows]).replace(".", mark).replace("|", delimiter)
    data = folder.read(a_csv=text)
    same(data.logs["GR"], [i % 90 + 0.125 if i % 7 else NAN for i in range(3000)])
    same(data.logs["RT"], [1.5 if i % 5 else NAN for i in range(3000)])
    assert "a.csv:3003: this row has 2" in folder.refusal(a_csv=f"{text}\n1750{delimiter}5")


def test_a_damaged_column_that_nothing_uses_does_no_harm(folder):
    data = folder.read(a_csv="MD (m),GR,TENS\n10,50,1x0\n11,60,100\n")
    assert list(data.raw) == ["GR"]


def test_a_row_without_depth_is_reported(folder):
    data = folder.read(a_csv="MD (m),GR\n,40\n10,50\n11,60\nMean,55\n")
    same(data.logs["GR"], [50, 60])
    assert notice(data, "rows_without_depth").values["count"] == 2


def test_a_file_without_names_takes_them_from_the_well_file(folder):
    text = "POZO SARP\n3072.2 15.3 2.633 79.2 5.12 3.1 4.2\n3072.5 14 2.661 76.5 -1 3.2 4.3\n"
    entry = "logs: {file: a.dat, null_value: -1, columns: [depth (m), CNL, FDC, BHC, LLD, MSFL%s]}"
    data = folder.read(entry % ", rshal", a_dat=text)
    first = {role: data.logs[role][0] for role in data.sources}
    expected = {"NPHI": 0.153, "RHOB": 2.633, "DT": 79.2, "RDEEP": 5.12, "RMICRO": 3.1}
    assert first == pytest.approx(expected | {"RSHAL": 4.2})
    same(data.logs["RT"], [5.12, NAN])
    assert "impossible_values" not in codes(data)
    assert "a.dat:2: this row has 7 values" in folder.refusal(entry % "", a_dat=text)


def test_logs_of_several_wells_are_never_mixed(folder):
    text = "Well,MD (m),GR\nA-1,10,50\nA-1,11,60\nB-2,10,90\n"
    assert "lists several wells (A-1, B-2)" in folder.refusal(a_csv=text)
    same(folder.read("well: {name: b 2}", a_csv=text).logs["GR"], [90])


def test_a_workbook(folder):
    rows = [["Run 2"], [], ["Depth", "RHOB"], ["m", "g/cc"], [10, 2.125], ["10,5", "2,31"]]
    data = folder.read(a_xlsx=workbook(Notes=[["Logged in May"]], Logs=rows))
    same([data.depth, data.logs["RHOB"]], [[10, 10.5], [2.125, 2.31]])
    assert "a.xlsx:9: '2.x'" in folder.refusal(a_xlsx=workbook(Logs=[*rows, [11, "2.x"]]))


def test_a_sheet_is_never_guessed(folder):
    book = workbook(Main=[["MD (m)", "GR"], [10, 50]], Repeat=[["MD (m)", "GR"], [10, 55]])
    assert "several sheets hold a table: Main, Repeat" in folder.refusal(a_xlsx=book)
    same(folder.read("logs: {file: a.xlsx, sheet: repeat}", a_xlsx=book).logs["GR"], [55])
    assert "'Repeat'?" in folder.refusal("logs: {file: a.xlsx, sheet: Repet}", a_xlsx=book)


def test_a_stray_cell_far_from_the_table_is_refused_at_once(folder):
    stream = io.BytesIO()
    with xlsxwriter.Workbook(stream) as book:
        sheet = book.add_worksheet()
        sheet.write("A1", "MD")
        sheet.write("ALL1000000", "x")
    assert "over the limit" in folder.refusal(a_xlsx=stream.getvalue())
