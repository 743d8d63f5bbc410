"""Special core is told from the other tables, and proposed."""

import shutil

import pytest

from petroreport.app.questions import Question, entry_for
from petroreport.inputs.scal.kinds import key_for_table
from petroreport.inputs.tables.kinds import core_curves
from petroreport.project.delivery.starting import start_field
from petroreport.project.starter import quick_look, starter_text
from tests.steps.test_core import page_of
from tests.support import BASIC, WELLS, make_well

DEMO = WELLS / "demo"


def test_the_demos_tables_are_told_apart():
    names = ("electrical", "capillary", "core", "pressures")
    keys = [key_for_table(DEMO / f"{name}.csv") for name in names]
    assert keys == ["scal.electrical", "scal.capillary", "core", "pressures"]


def test_a_first_well_file_proposes_them(tmp_path):
    make_well(tmp_path, BASIC, GR=40, RHOB=2.3, RT=10)
    for name in ("electrical.csv", "capillary.csv"):
        shutil.copy(DEMO / name, tmp_path)
    text = starter_text(quick_look([tmp_path / "logs.las"]), tmp_path)
    assert "#   electrical: electrical.csv" in text
    assert "#   capillary: {file: capillary.csv, system: FLUIDS}" in text


def test_a_folder_of_wells_proposes_them_and_takes_none_for_routine_core(tmp_path):
    raw, wells = tmp_path / "raw", tmp_path / "wells"
    make_well(raw, BASIC, GR=40, RHOB=2.3, RT=10)
    shutil.copy(DEMO / "capillary.csv", raw)
    (raw / "ff.csv").write_text("Depth (m),Porosity (%),FF\n1001,20,25\n1002,10,100\n1003,25,16\n")
    start = start_field(raw, wells)
    text = (wells / "common.yaml").read_text()
    assert "#   electrical: {file: ../raw/ff.csv}" in text
    assert "#   capillary: {file: ../raw/capillary.csv, system: FLUIDS}" in text
    assert not any(line.startswith("core") for line in start.matched)


def test_the_app_asks_for_the_fluids():
    with pytest.raises(Question):
        entry_for(DEMO / "capillary.csv", "scal.capillary", {})
    entry = entry_for(DEMO / "capillary.csv", "scal.capillary", {"system": "air-brine"})
    assert entry == {"file": "capillary.csv", "system": "air-brine"}


def test_saturation_and_grain_density_are_proposed_with_the_plugs(tmp_path):
    path = tmp_path / "c.csv"
    path.write_text("Depth,CPOR,So,Sw (%),CGD,CGDV\n1,20,50,30,2.65,2.6\n2,21,40,35,2.66,2.6\n")
    assert core_curves(path) == {"phie": "CPOR", "sw": "Sw", "grain_density": "CGD"}


def test_a_column_for_each_plug_is_told_of_once(tmp_path):
    typed = f"{BASIC}scal: {{capillary: {{file: pc.csv, system: air-brine}}}}"
    make_well(tmp_path, typed, GR=40, RHOB=2.3, RT=10)
    rows = "Porosity (%),21,18,12", "1,100,100,100", "2,60,90,100", "4,40,60,90", "8,30,45,70"
    (tmp_path / "pc.csv").write_text("\n".join(["Pc (psi),A1,A2,A3", *rows]))
    assert key_for_table(tmp_path / "pc.csv") == "scal.capillary"
    assert "saturation from 3 columns (“A1” to “A3”) and porosity from" in page_of(tmp_path)
