"""Special core is told from the other tables, and proposed."""

import shutil

import pytest

from petroreport.app.questions import Question, entry_for
from petroreport.inputs.scal.kinds import key_for_table
from petroreport.project.starter import quick_look, starter_text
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


def test_the_app_asks_for_the_fluids():
    with pytest.raises(Question):
        entry_for(DEMO / "capillary.csv", "scal.capillary", {})
    entry = entry_for(DEMO / "capillary.csv", "scal.capillary", {"system": "air-brine"})
    assert entry == {"file": "capillary.csv", "system": "air-brine"}
