"""Surveys given as positions, and the path that any survey gives."""

import numpy as np
import pytest

import petroreport
from petroreport.inputs.tables.trajectory import displacement
from tests.inputs.files import codes, column, same

LOG = column("GR.GAPI", [50, 60, 70], step=100)
# Straight down for 500 m from a rig 25 m above the sea, then 4 down for each 3 to the east.
MD, EAST, TVD = np.array([[0, 500, 1500], [0, 0, 600], [0, 500, 1300]])


def table(names, *columns):
    return "\n".join([names, *(",".join(map(str, row)) for row in zip(*columns, strict=True))])


def path(folder, text):
    return petroreport.load(folder.well("survey: s.txt", a_las=LOG, s_txt=text)).data.path


@pytest.mark.parametrize("z", [TVD, -TVD, 25 - TVD, TVD - 25])
@pytest.mark.parametrize("has_md", [True, False])
def test_x_y_and_z_however_z_is_counted(folder, z, has_md):
    columns = (400_000 + EAST, [6_000_000] * 3, z)
    text = table("MD,X,Y,Z", MD, *columns) if has_md else table("X,Y,Z", *columns)
    data = folder.read("survey: s.csv\nwell: {elevation: 25}", a_las=LOG, s_csv=text)
    same(data.logs["TVD"], [900, 980, 1060])
    assert ("survey_no_md" in codes(data)) != has_md


def test_heights_that_start_in_a_deviated_hole_need_the_elevation(folder):
    text = table("MD,X,Y,Z", [1000, 1500], [300, 600], [0, 0], [-875, -1275])
    assert "has no known datum" in folder.refusal("survey: s.csv", a_las=LOG, s_csv=text)
    data = folder.read("survey: s.csv\nwell: {elevation: 25}", a_las=LOG, s_csv=text)
    same(data.logs["TVD"], [900, 980, 1060])


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (
            table("X,Y,Z", [2.1, 2.1, 2.11], [58.4] * 3, -TVD),
            "which column to read as measured depth",
        ),
        (table("X,Y,Z", EAST[::-1], [0] * 3, -TVD[::-1]), "from the wellhead down"),
        (table("X,Y,Z", EAST[::-1], [0] * 3, TVD[::-1]), "from the wellhead down"),
        (table("MD,X,Y,Z", MD, EAST, [0] * 3, TVD * 3.28), "TVD changes by more"),
    ],
)
def test_positions_that_give_no_depths(folder, text, expected):
    assert expected in folder.refusal("survey: s.csv", a_las=LOG, s_csv=text)


def test_a_quarter_circle_ends_one_radius_along_its_bearing():
    ends = np.array([0, 250 * np.pi])
    moved = displacement(ends, ends, np.array([0, 90]), np.array([30, 30]))
    same(moved[:, 1], [500 * np.sqrt(3) / 2, 250, 500])


def test_a_petrel_trace_in_feet_on_a_map_in_metres(folder):
    found = path(
        folder,
        "# WELL HEAD X-COORDINATE: 400000.0 (m)\n# WELL HEAD Y-COORDINATE: 6000000.0 (m)\n"
        "# XYZ TRACE IS GIVEN IN COORDINATE SYSTEM ED50 / UTM 31N\n"
        "# DEPTH (Z, tvd_z) GIVEN IN ft-UNITS\nMD AZIM INCL\n0 90 30\n5000 90 30\n",
    )
    same([found.md, found.east, found.north], [[0, 1524], [0, 762], [0, 0]])
    same([found.x, found.y], [[400_000, 400_762], [6e6, 6e6]])
    assert (found.map_unit, found.coordinate_system) == ("m", "ED50 / UTM 31N")


def test_offsets_come_from_positions_or_a_tie_in_and_are_never_invented(folder):
    same(path(folder, table("X,Y,Z", 400_000 + EAST, [6e6] * 3, -TVD)).east, EAST)
    assert path(folder, "MD,INC\n0,0\n1500,30\n").east is None
    assert path(folder, "MD,INC,AZI,TVD\n900,30,90,800\n1300,30,90,1146.4\n").east is None
    tied = path(folder, "MD,INC,AZI,TVD,DX,DY\n900,30,90,800,70,5\n1300,30,90,1146.4,270,5\n")
    same([tied.east, tied.north], [[70, 270], [5, 5]])
    assert tied.x is None
