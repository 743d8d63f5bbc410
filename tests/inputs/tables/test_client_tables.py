"""Tables as laboratories, drillers and geologists lay them out."""

from pathlib import Path

import numpy as np
import pytest

from petroreport.messages.errors import InputError
from tests.inputs.files import NAN, codes, notice, same
from tests.inputs.tables.test_reading import LOG, TOPS, pressures, tops
from tests.support import cli


def core(folder, text, options=""):
    return folder.read(f"core: {{file: c.csv, {options}}}", a_las=LOG, c_csv=text)


@pytest.mark.parametrize(
    ("heading", "cell", "millidarcies"),
    [
        ("Permeability (×10⁻³ µm²)", "20", 20.265),
        ("Кпр, 10-3 мкм2", "20", 20.265),
        ("K×10^-3 (um2)", "20", 20.265),
        ("Permeability\n;;x10-3 um2", "20", 20.265),
        ("渗透率(10-3μm2)", "20", 20.265),
        ("Permeability (µm²)", "2", 2026.5),
        ("Permeability (1e-3 mD)", "20", 0.02),
        ("Permeability (10^-15 m2)", "20", 20.265),
        ("Permeabilität [m²]", "2e-14", 20.265),
        ("Permeability", "2e-14", 20.265),
    ],
)
def test_a_factor_belongs_to_its_unit(folder, heading, cell, millidarcies):
    data = core(folder, f"Depth (m);Porosity (%);{heading}\n1010;20;{cell}\n1020;21;{cell}\n")
    same(data.core.curves["PERM"], [millidarcies] * 2)


@pytest.mark.parametrize("heading", ["K x1000 (mD)", "Permeability ×10³ (µm²)"])
def test_a_factor_that_may_go_either_way_is_a_question(folder, heading):
    text = f"Depth (m),Porosity (%),{heading}\n1010,20,5\n1020,21,6\n"
    with pytest.raises(InputError, match=r"units: \{perm"):
        core(folder, text)
    same(core(folder, text, "units: {perm: uD}").core.curves["PERM"], [0.005, 0.006])


def test_a_unit_in_a_footnote_is_a_warning(folder):
    text = "Depth (m),Permeability\n1010,500\n1020,600\nNote: permeability is in {}\n"
    found = notice(core(folder, text.format("microdarcies")), "unit_in_notes")
    assert (found.level, found.values["other"]) == ("warning", "microdarcies")
    assert "unit_in_notes" not in codes(core(folder, text.format("millidarcies")))


def test_percent_cells_of_an_old_workbook_are_read_as_they_show(folder):
    """percent.xls is synthetic: under Porosity (%) it holds 0.125 and 0.2, formatted as 0.0%."""
    book = (Path(__file__).parents[2] / "data/workbooks/percent.xls").read_bytes()
    same(
        folder.read("core: {file: c.xls}", a_las=LOG, c_xls=book).core.curves["PHIE"], [0.125, 0.2]
    )


def test_a_logarithm_is_no_permeability(folder):
    data = core(folder, "Depth (m),log K (mD),Porosity (%)\n1010,0.5,20\n1020,1.5,21\n")
    assert list(data.core.curves) == ["PHIE"]


def test_rows_of_averages_are_no_plugs(folder):
    rows = "1,1010,20\n2,1020,22\n3,1030,24\nAverage,1020,22\nMax. value,1030,24\n"
    data = core(folder, f"Sample,Depth (m),Porosity (%)\n{rows}")
    same(data.core.depth, [1010, 1020, 1030])
    assert data.readings[0].left_out == (("summary", 2, (5, 6)),)


@pytest.mark.parametrize("marks", [("H", "V"), ("12", "12V"), ("Horizontal", "Vertical")])
def test_vertical_plugs_among_horizontal_ones_are_a_warning(folder, marks):
    text = "Plug,Depth (m),Porosity (%),K (mD)\n{},1010,20,50\n{},1011,21,2\n".format(*marks)
    assert notice(core(folder, text), "vertical_plugs").values["column"] == "Plug"
    assert "vertical_plugs" not in codes(core(folder, text, "headings: {orientation: none}"))
    curves = core(folder, text, "headings: {orientation: Plug}").core.curves
    same([curves["PHIE"], curves["PERM"]], [[0.2, 0.21], [50, NAN]])


COMPASS = """\
  Measured                         Vertical
     Depth  Inclination  Azimuth      Depth
       (m)          (°)      (°)        (m)
      0.00        24.75    10.00       0.00
  2,000.00        24.75    10.00   1,816.29
"""


@pytest.mark.parametrize(
    "text",
    [
        "Глубина, м;Зенитный угол, град.мин;Азимут\n0;24.45;10\n2000;24.45;10\n",
        "MD (m),Inc (deg.min),Azi\n0,24.75,10\n2000,24.75,10\n",  # no angle has 75 minutes
        "Depth (m),Drift angle,Direction\n0,24°45',N10E\n2000,24° 45',N10E\n",
        COMPASS,
        f"Well: A-1   TVD: KB\n\n{COMPASS}",
    ],
)
def test_surveys_give_the_true_depth(folder, text):
    data = folder.read("survey: s.txt", a_las=LOG, s_txt=text)
    same(data.logs["TVD"], data.depth * np.cos(np.radians(24.75)), 1e-6)


def test_the_electric_log_is_preferred_to_samples(folder):
    text = "Formation,Sample Top,Datum,E-Log Top,Datum\nElm,1002,-902,1000,-900\nOak,1103,-1003,1100,-1000"
    found, data = tops(folder, text)
    assert (found, notice(data, "column_chosen").values["others"]) == (TOPS, ["Sample Top"])


def test_a_question_warns_of_the_wrong_answer(folder):
    with pytest.raises(InputError, match="another measure stands under Depth below sea"):
        tops(folder, "Formation,Depth below sea (m)\nElm,1100\nOak,1200\n")


@pytest.mark.parametrize(
    "headings", ["IHP bara,FSIP bara", "Final pressure (bar),Formation pressure (bar)"]
)
def test_the_pressure_of_the_formation_is_found(folder, headings):
    same(pressures(folder, f"MD (m),{headings}\n1010,130,101\n1020,131,102\n").bar, [101, 102])


@pytest.mark.parametrize("excluded", ["2", "2.0"])
def test_check_shows_the_tests_that_the_step_drops(folder, capsys, excluded):
    rows = "".join(f"{n}.0,{1000 + 10 * n},{100 + n},{n}\n" for n in range(1, 7))
    text = f"Test,MD (m),Pressure (bar),Mobility\n{rows}"
    tests = pressures(folder, text, f"exclude: [{excluded}], min_mobility: 1.5")
    assert tests.names == tuple("123456")
    cli("check", folder.path / "well.yaml")
    said = "".join(capsys.readouterr())
    assert "pressures, 4 rows read" in said
    assert "Left out, line 2: low mobility" in said
    assert "Left out, line 3: at the analyst's request" in said
