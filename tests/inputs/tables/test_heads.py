"""A table of well heads, and tables that list wells of one lease."""

import pytest

import petroreport
from tests.support import make_well, shared

HEADS = """Well Name,API,Operator,Ground Elevation (ft),KB (ft),Latitude,Longitude,BH Latitude
SMITH,15-187-20001,Acme,3280,3291,37.51,-101.52,37.9
SMITH,15-187-20002,Acme,3300,3312,37.53,-101.55,37.8
JONES 1,15-187-20003,Acme,3310,3320,37.54,-101.57,37.7
"""


def loaded(folder, settings, **tables):
    make_well(folder, settings, unit="FT", GR=[30.0, 60, 90, 120] * 10)
    for name, text in tables.items():
        (folder / f"{name}.csv").write_text(text)
    return petroreport.load(folder)


def test_the_number_decides_between_wells_of_one_name_and_what_is_typed_wins(tmp_path):
    settings = "headers: heads.csv\nwell: {name: Smith, api: '1518720002', operator: Ours}"
    info = loaded(tmp_path, settings, heads=HEADS).data.info
    assert (info["elevation"], info["latitude"], info["longitude"]) == (3312, 37.53, -101.55)
    assert info["operator"] == "Ours"


def test_a_name_that_two_rows_share_is_refused(tmp_path):
    with pytest.raises(petroreport.InputError) as error:
        loaded(tmp_path, "headers: heads.csv\nwell: {name: Smith}", heads=HEADS)
    assert error.value.problems[0].code == "heads_disagree"


def test_the_heads_give_the_number_by_which_the_tops_are_found(tmp_path):
    tops = "API,Formation,Top (ft)\n1518720001,A,1001\n1518720003,A,1007\n"
    settings = "headers: heads.csv\ntops: tops.csv\nwell: {name: 'Jones #1'}"
    assert loaded(tmp_path, settings, heads=HEADS, tops=tops).zones[0].top == 1007


def test_an_empty_number_is_not_that_of_the_well_above(tmp_path):
    tops = "Well,API,Formation,Top (ft)\nA 1,1518720001,X,1001\nA 1,,Y,1005\nB 1,,Z,1020\n"
    well = loaded(tmp_path, "tops: tops.csv\nwell: {api: '1518720001'}", tops=tops)
    assert [zone.name for zone in well.zones] == ["X", "Y"]


def test_lease_and_number_may_stand_in_two_columns(tmp_path):
    tops = "Lease,Well No,Formation,Top (ft)\nSmith,1,X,1001\nSmith,2,X,1005\nJones,2,X,1020\n"
    assert loaded(tmp_path, "tops: tops.csv\nwell: {name: Smith 2}", tops=tops).zones[0].top == 1005


def test_the_elevation_of_the_ground_is_not_that_of_the_rig(tmp_path):
    heads = (
        "Well,Elevation (ft),Elev Ref,Lat,Long\nA 1,3280,GL,37.5,-101.5\nB 1,3290,KB,37.6,-101.6\n"
    )
    settings = "headers: heads.csv\nwell: {name: %s}"
    assert "elevation" not in loaded(tmp_path, settings % "A 1", heads=heads).data.info
    assert loaded(tmp_path, settings % "B 1", heads=heads).data.info["elevation"] == 3290


def test_a_well_may_decline_a_table_that_it_inherits(tmp_path):
    (tmp_path / "common.yaml").write_text("headers: heads.csv")
    settings = "extends: common.yaml\nheaders: none\nwell: {water_depth: 100 m}"
    info = loaded(tmp_path, settings, heads=HEADS).data.info
    assert dict(info) == {"water_depth": pytest.approx(328.084)}


def test_the_norwegian_regulators_table(tmp_path):
    heads = shared("wells/troll/wellbore_exploration_all.csv")
    make_well(tmp_path, f"headers: {heads}\nwell: {{name: 31/2-1}}", GR=[30.0, 60, 90] * 10)
    info = petroreport.load(tmp_path).data.info
    assert (info["elevation"], info["water_depth"], info["crs"]) == (24, 324, "ED50 UTM 31")
    assert (round(info["latitude"], 1), round(info["longitude"], 1)) == (60.8, 3.6)
    assert (round(info["x"], -4), round(info["y"], -4)) == (530_000, 6_740_000)


@pytest.mark.parametrize("cell", ["101.500-", "101.5 W", "101°30'00W", "-101.5", "", "-999.25"])
def test_a_longitude_is_not_lost_in_silence(tmp_path, cell):
    heads = f"Well,KB (ft),Latitude,Longitude\nA 1,3290,37.5,{cell}\n"
    data = loaded(tmp_path, "headers: heads.csv\nwell: {name: A 1}", heads=heads).data
    unread = [notice.values["cell"] for notice in data.notices if notice.code == "angle_unread"]
    assert unread == ([cell] if cell.startswith("101") else [])
    assert data.info.get("longitude") == (-101.5 if cell == "-101.5" else None)


@pytest.mark.parametrize(
    "heads",
    [
        "Well,KB,KB unit\nA,82,ft\nB,30.48,m\n",
        "Well,Elev UOM,TD,TD unit,KB\nA,ft,900,m,82\nB,m,3000,ft,30.48\n",
        "Well,TD,Unit,KB,Unit\nA,900,m,82,ft\nB,3000,ft,30.48,m\n",
        "Well,KB,XY unit\nA,82,m\nB,100,m\n",
        "Well,KB\nA,82 ft\nB,30.48 m\n",
        "Well,KB\nA,82'\nB,30.48m\n",
    ],
)
def test_each_row_may_have_its_own_unit(tmp_path, heads):
    well = loaded(tmp_path, "headers: heads.csv\nwell: {name: B}", heads=heads)
    assert well.data.info["elevation"] == pytest.approx(100)


@pytest.mark.parametrize("heading", ["Depth unit", "Unit"])
def test_tops_take_the_unit_of_their_rows(tmp_path, heading):
    tops = f"Formation,MD,{heading}\nX,1001,ft\nY,307.848,m\n"
    zones = loaded(tmp_path, "tops: tops.csv", tops=tops).zones
    assert {zone.name: zone.top for zone in zones} == pytest.approx({"X": 1001, "Y": 1010})


@pytest.mark.parametrize(
    ("heads", "typed", "unit"),
    [
        ("Well,Easting (m),Northing (m)\nB,251200,2601500\n", "", "m"),
        ("Well,X,Y,XY unit\nB,251200,2601500,m\n", "", "m"),
        ("Well,X,Y,KB,Unit\nB,251200,2601500,82,ft\n", "", None),
        ("Well,Easting (m),Northing (m)\nB,251200,2601500\n", ", x: 824100, y: 8535100", None),
    ],
)
def test_coordinates_keep_their_own_unit_in_a_well_in_feet(tmp_path, heads, typed, unit):
    well = loaded(tmp_path, f"headers: heads.csv\nwell: {{name: B{typed}}}", heads=heads)
    assert well.data.info.get("map_unit") == unit


def test_an_easting_in_a_log_header_keeps_its_unit(tmp_path):
    loaded(tmp_path, "")
    [las] = tmp_path.glob("*.las")
    las.write_text(las.read_text().replace("~C", "XCOORD.M 251200 :\nYCOORD.M 2601500 :\n~C", 1))
    assert petroreport.load(tmp_path).data.info["map_unit"] == "m"
