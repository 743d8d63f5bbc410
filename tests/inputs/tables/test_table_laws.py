"""What must hold of any table as it was read, and the layouts that are made into one list."""

import io
from types import SimpleNamespace

import numpy as np
import pytest
import xlsxwriter

from petroreport.inputs.scal.electrical import read_exponents
from petroreport.inputs.tables.core_and_reference import CORE, read_curves
from petroreport.inputs.tables.heads import read_well_head
from petroreport.inputs.tables.kinds import core_curves
from petroreport.inputs.tables.pressures import read_pressures
from petroreport.inputs.tables.reading.table import Setting
from petroreport.inputs.tables.survey import read_survey
from petroreport.inputs.tables.tops import read_tops
from petroreport.inputs.well import WellData
from petroreport.messages.errors import InputError, Where
from petroreport.messages.language import languages, text_for
from petroreport.steps.toc import LAB
from petroreport.wellfile.reader import Source

INFO = {"name": "A-1", "elevation": 30.0}
LOGS = WellData(np.array([1000.0, 1200]), "m", "m", info=INFO)
WHOLE_WELL = SimpleNamespace(notice=lambda *_, **__: [])


def with_own_notices(found, setting):
    setting.notices.extend(found.notices)
    return found


READERS = {
    "tops": read_tops,
    "core": lambda source, setting: read_curves(source, CORE, setting),
    "survey": lambda source, setting: read_survey(source, LOGS.depth, setting, WHOLE_WELL),
    "heads": read_well_head,
    "scal": lambda source, setting: read_exponents([source], setting),
    "toc": lambda source, setting: with_own_notices(LAB.read(source, LOGS, None), setting),
    "pressures": lambda source, setting: with_own_notices(
        read_pressures(source, LOGS, SimpleNamespace(sources={})), setting
    ),
}


def read(folder, kind, content, **options):
    """The result, the level of each notice by its code, and the setting."""
    path = folder.write("t.csv" if isinstance(content, str) else "t.xlsx", content)
    setting = Setting(INFO, "m", "m", [], 1200.0)
    found = READERS[kind](Source(path, path.name, Where(path), options), setting)
    for language in languages():
        assert all(text_for(language).notice(notice) for notice in setting.notices)
    return found, {notice.code: notice.level for notice in setting.notices}, setting


def book(**sheets):
    stream = io.BytesIO()
    with xlsxwriter.Workbook(stream, {"in_memory": True}) as workbook:
        for name, rows in sheets.items():
            sheet = workbook.add_worksheet(name.replace("_", " "))
            for place, row in enumerate(rows):
                sheet.write_row(place, 0, row)
    return stream.getvalue()


# An arc of 30° in 600 m has a radius of 1145.92 m: it goes 572.96 m down and 153.52 m across.
ARC = "MD (m),Inc,Azi,{}\n0,0,90,{}\n600,0,90,{}\n1200,30,90,{}\n"
DOUBTED = [
    ("tops", "Name,Depth (mAHD)\nElm,1000\nOak,1100", "depth_word_unknown"),
    ("tops", "Name,MD (m GL)\nElm,1000\nOak,1100", "depth_datum_unknown"),
    ("tops", "Name,Depth (m),Hossz (m)\nElm,1000,1040\nOak,1100,1160", "column_chosen"),
    ("tops", "Name,MD (m),TVD (m)\nElm,1000,1040\nOak,1100,1160", "depth_less_than_vertical"),
    ("tops", "Name,MD (m)\nElm,1000\nOak,1500\nAsh,1100\nFir,1150", "tops_out_of_order"),
    ("tops", "Well,Elm,Oak,Év\nA-1,2000,2100,1985", "tops_out_of_order"),
    ("tops", "Name,Top (m),Thickness (m)\nElm,1000,20\nOak,1100,30", "thickness_disagrees"),
    ("tops", "Name,Top (m),Base (m)\nElm,1000,1150\nOak,1100,1180", "tops_overlap"),
    ("tops", "Name,Depth (m),Datum\nElm,1000,MSL\nOak,1100,MSL", "depth_noted_as_vertical"),
    ("tops", "Depths below ground level\nName,MD (m)\nElm,1000\nOak,1100", "depth_datum_unknown"),
    ("core", "MD,Load,Por\n900,80,20\n900,300,19\n901,80,21\n901,300,20", "rows_in_series"),
    ("pressures", "TVD,P (bar),Of\n900,90,A\n900,99,B\n910,91,A\n910,99,B", "rows_in_series"),
    ("core", "MD (m),Perm,Unit\n1000,0.2,D\n1001,0.3,D", "unit_in_notes"),
    ("core", "MD (m),Por (%)\n1000,120\n1001,85\n1002,300", "comparison_dropped"),
    ("core", "Depth (m),Por (%)\n1000,20\n1000,21\n1000,22", "depths_shared"),
    ("core", "Depth (m),Por (%),Áteresztő (mD)\n1000,20,5\n1001,21,9", "column_may_serve"),
    ("core", "MD (m),Por (%)\n1000,20\n10010,21\n1002,22", "sample_far_below"),
    ("core", "Depth,Por (%)\n3400,20\n3410,21", "depth_unit_doubtful"),
    ("core", "Depth (m),TVD (m),Por (%)\n1000,1050,20\n1001,1052,21", "depth_less_than_vertical"),
    ("toc", "Depth (m),TOC (wt%)\n1000,2\n1000,3\n1000,4", "depths_shared"),
    ("toc", "Depth (m),TOC (wt%)\n1000,2\n1001,430", "values_impossible"),
    ("toc", "Depth BSL (m),TOC (wt%)\n1000,2\n1001,3", "depth_word_unknown"),
    ("heads", "Well,KB (m)\nA-1,9999", "values_impossible"),
    ("pressures", "TVD (m GL),Pressure (bar)\n1000,100\n1010,101", "depth_datum_unknown"),
    ("survey", ARC.format("TVDSS (m)", -30, 570, 1170), "survey_columns_disagree"),
    ("survey", ARC.format("East,North", "0,0", "0,0", "0,153.5"), "survey_columns_disagree"),
    ("survey", ARC.format("DLS", 0, 0, 2.5), "survey_columns_disagree"),
    ("survey", "MD (m),Inc,Azi\n0,0,0\n30,2,0\n60,75,0\n1200,4,0", "survey_bends_sharply"),
    ("survey", "MD,Inc,Azi\n0,0,0\n3900,5,0", "depth_unit_doubtful"),
]
SOUND = [
    ("tops", "KB 30 m above MSL\nName,Depth (m)\nElm,1000\nOak,1100"),
    ("tops", "Name,MD (m),TVD (m),Thickness (m)\nElm,1000,900,80\nOak,1100,980,50"),
    ("tops", "Name,Top (m),Thickness (m)\nX Gp,1000,150\nElm,1000,100\nOak,1100,50\nY Gp,1150,9"),
    ("tops", "Name,MD (m)\nAsh,1100\nElm,1000\nFir,1150\nOak,1050"),
    ("core", "Depth (m),Length (cm),Por (%)\n1000,4,20\n1000,5,21\n1001,4.2,9\n1001,5.1,8"),
    ("survey", ARC.format("TVDSS (m)", 30, -570, -1143)),
    ("survey", ARC.format("East,North,DLS", "0,0,0", "0,0,0", "153.5,0,1.5")),
]


@pytest.mark.parametrize(("kind", "text", "code"), DOUBTED)
def test_what_cannot_be_or_was_not_understood_is_a_warning(folder, kind, text, code):
    assert read(folder, kind, text + "\n")[1].get(code) == "warning"


@pytest.mark.parametrize(("kind", "text"), SOUND)
def test_a_sound_table_raises_no_warning(folder, kind, text):
    assert "warning" not in read(folder, kind, text + "\n")[1].values()


@pytest.mark.parametrize(
    ("kind", "text"),
    [
        ("core", "Depth (m),Porosity XRQ (%)\n1000,20\n1001,21\n"),
        ("toc", "Depth (m),TOC XRQ (wt%)\n1000,2\n1001,3\n"),
        ("scal", "Sample,Porosity (%),Formation factor XRQ\n1,20,25\n2,10,100\n"),
        ("survey", "MD (m),Inclination XRQ,Azi\n0,0,0\n1200,5,0\n"),
        ("pressures", "TVD (m),Pressure XRQ (bar)\n1000,100\n1010,101\n"),
    ],
)
def test_an_unknown_word_of_any_chosen_heading_is_quoted(folder, kind, text):
    [said] = [x for x in read(folder, kind, text)[2].notices if x.code == "heading_word_unknown"]
    assert said.values["words"] == ["XRQ"]


def test_cells_without_a_reading_are_shown(folder):
    text = "Depth (m),TOC (wt%)\n1000,2\n1001,n.d.\n1002,\n1003,-999.25\n1004,<0.1\n"
    [reading] = read(folder, "toc", text)[0].readings
    assert list(reading.omissions(text_for("en"))) == ["No reading in 2 cells of TOC (lines 3, 5)"]


@pytest.mark.parametrize(
    ("text", "options", "bases"),
    [
        ("Name,Top (m),Thickness (m)\nElm,1000,100\nOak,1100,30\n", {}, [None, 1130]),
        ("Name,Top (m),Thickness (m)\nElm,1000,20\nOak,1100,30\n", {}, [None, None]),
        (
            "Name,Top (m),Thickness (m)\nElm,1000,20\nOak,1100,30\n",
            {"headings": {"thickness": "Thickness"}},
            [1020, 1130],
        ),
        ("Name,Base depth (m)\nAsh,1000\nElm,1100\nOak,1130\n", {}, [1100, 1130]),
        ('Name,Interval\nElm,"1,000-1,020"\nOak,"1,100-1,130"\n', {}, [1020, 1130]),
        ("Name,Interval (m)\nElm,1000-1020\nOak,1100-TD\n", {}, [1020, None]),
        ("Name,TVD (m),MD (m)\nElm,900-915,1000-1020\nOak,990-999,1100-1130\n", {}, [1020, 1130]),
        (
            "Well,KB,Elm MD,Elm TVD,Oak MD,Oak TVD,TD\nA-1,30,1000,900,1100,990,1300\n",
            {},
            [None] * 2,
        ),
        ("Well,Elm,,Oak,\n,MD,TVD,MD,TVD\nB-2,7,6,9,8\nA-1,1000,900,1100,990\n", {}, [None] * 2),
    ],
)
def test_tops_and_their_bases(folder, text, options, bases):
    found = read(folder, "tops", text, **options)[0]
    assert [(top.name, top.depth) for top in found] == [("Elm", 1000), ("Oak", 1100)]
    assert [top.base for top in found] == bases


@pytest.mark.parametrize(
    "text",
    [
        "Tops in TVDSS\nWell,Elm,Oak\nA-1,1000,1100\n",
        "Well,Elm TVD,Oak TVD\nA-1,1000,1100\n",
        "Formation,A-1 TVD,A-2 TVD\nElm,1000,1010\nOak,1100,1110\n",
        "Formation,Interval (m TVDSS)\nElm,1000-1100\nOak,1100-1200\n",
    ],
)
def test_vertical_tops_are_not_read_in_any_layout(folder, text):
    with pytest.raises(InputError):
        read(folder, "tops", text)


def test_angles_from_the_horizontal(folder):
    tvd, levels, _ = read(folder, "survey", "MD (m),Inc,Azi\n0,-90,0\n600,-90,0\n1200,-60,0\n")
    assert (round(tvd[-1], 2), levels["survey_from_horizontal"]) == (1172.96, "warning")


def test_minutes_in_a_column_of_their_own(folder):
    text = "MD (m),Inc (deg),Inc (min),Azi\n0,30,30,0\n1200,30,30,0\n"
    assert read(folder, "survey", text)[0][0] == pytest.approx(1000 * np.cos(np.radians(30.5)))


def test_names_between_a_merged_heading_and_the_units(folder):
    text = "Pressure,Depth,\n,MD,TVDSS\nbar,m,ft\n100,1000,3000\n101,1010,3030\n"
    found = read(folder, "pressures", text)[0]
    assert found.vertical == pytest.approx([914.4, 923.544])


def test_plugs_below_the_top_of_their_core(folder):
    text = "Core top (m),Offset (cm),Por (%)\n1000,10,20\n1000,85,21\n1009,20,9\n1009,50,8\n"
    assert list(read(folder, "core", text)[0].depth) == [1000.1, 1000.85, 1009.2, 1009.5]
    declined, levels, _ = read(folder, "core", text, headings={"offset": "none"})
    assert (list(declined.depth), levels) == ([1000, 1000, 1009, 1009], {})


PLUGS = ["Depth (m)", "Por (%)"]
UPPER, LOWER = [PLUGS, [1000, 20], [1001, 21]], [PLUGS, [1010, 9], [1011, 8]]


def test_a_sheet_for_each_core(folder):
    found = read(folder, "core", book(Core_1=UPPER, Core_2=LOWER))[0]
    assert found.curves["PHIE"] == pytest.approx([0.2, 0.21, 0.09, 0.08])


@pytest.mark.parametrize(
    "sheets", [{"Sacha_12": UPPER, "Sacha_13": LOWER}, {"Core_1": UPPER, "Core_2": UPPER}]
)
def test_sheets_that_may_be_other_wells_or_rivals_are_asked_about(folder, sheets):
    with pytest.raises(InputError, match="sheet: all"):
        read(folder, "core", book(**sheets))
    assert read(folder, "core", book(**sheets), sheet="all")[0].depth.size == 4


def test_blocks_side_by_side_at_the_same_depths_are_rivals(folder):
    text = "Depth (m),Por (%),Depth (m),Por (%)\n1000,20,{},18\n1001,21,{},19\n"
    assert core_curves(folder.write("c.csv", text.format(1002, 1003))) == {"phie": "Por"}
    with pytest.raises(InputError, match=r"phie: 2.* or .*phie: 4"):
        read(folder, "core", text.format(1000, 1001))


def test_formulas_that_were_never_worked_out(folder):
    rows = [["Core depth (m)", "Log depth (m)", "Por (%)"], [1000, "=A2+2", 20], [1001, "=A3+2", 9]]
    assert read(folder, "core", book(Plugs=rows))[1]["formulas_unsaved"] == "warning"
