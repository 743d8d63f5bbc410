import pytest

from petroreport.inputs.tables.kinds import core_curves, kind_of_table
from tests.inputs.files import las
from tests.inputs.tables.test_exported_tops import OPENWORKS, PETREL
from tests.support import ROOT


@pytest.mark.parametrize(
    ("text", "kind"),
    [
        (las("DEPT.M XYZ.", ["1 2"]), "logs"),
        ("Depth,GR,Zone\n" + "".join(f"{i},50,A\n" for i in range(30)), "logs"),
        ("Depth,PHIE,SW\n" + "".join(f"{i},0.2,1\n" for i in range(600)), "logs"),
        (PETREL, "tops"),
        (OPENWORKS, "tops"),
        ("Sand,1000\nLime,1100\n", "tops"),
        ("Formación;Cima;TVD;Azi\nA;1000;990;5\nB;1100;1080;5\n", "tops"),
        ("MD,Inc,Azi,Comment\n0,0,0,tie\n900,5,20,kick\n", "survey"),
        (las("DEPT.M INC.DEG AZI.DEG", ["0 0 0", "30 1 5"]), "survey"),
        ("X Y Z\n5 5 0\n5 9 -900\n", "survey"),
        ("Profundidad;Porosidad (%);Permeabilidad (mD)\n1000,2;21;350\n1000,9;8;1\n", "core"),
        ("Plug,Depth,Formation,Por\n1,1000,A,21\n2,1003,B,8\n", "core"),
        ("Zone,TVDSS,P (psia)\nA,900,1500\nB,950,1520\n", "pressures"),
        ("Date,Oil\n2020-01-01,55\n", None),
        ("Pens,12\nPaper,3\n", None),
        ("", None),
    ],
    ids=lambda value: str(value)[:12],
)
def test_a_table_is_known_by_its_content(folder, text, kind):
    assert kind_of_table(folder.write("file.txt", text)) == kind


def test_the_demo_folder():
    names = ("demo.las", "core.csv", "survey.csv", "well.yaml", "absent")
    kinds = [kind_of_table(ROOT / "wells/demo" / name) for name in names]
    assert kinds == ["logs", "core", "survey", None, None]


def test_horizontal_plugs_are_proposed(folder):
    text = "Depth,Pore volume,Kv (mD),Kh (mD),K (%),He Por (%)\n1,3,5,,2,20\n2,3,5,9,2,21\n"
    assert core_curves(folder.write("c.csv", text)) == {"phie": "He Por", "perm": "Kh"}
