"""What a caption, a title, a footnote or a second column says of the numbers beside it."""

import pytest

from petroreport.messages.errors import InputError
from tests.inputs.files import codes, notice
from tests.inputs.tables.test_client_tables import core
from tests.inputs.tables.test_heads import loaded
from tests.inputs.tables.test_reading import TOPS, pressures, tops

TESTS = "MD (m),Pressure (bar)\n1000,100\n1010,101\n"
PICKS = "Name,MD (m)\nElm,1000\nOak,1100\n"
BLOCKS = "Name,MD (m),Name,MD (m)\nElm,1000,{},1150\nOak,1100,{},1180\n"


@pytest.mark.parametrize(
    ("first", "second", "skip"),
    [
        ("Formation pressures", "Mud column pressures", "8, 9"),
        ("Presiones de lodo", "Presiones de formación", "1, 3, 4, 6"),
    ],
)
def test_pressures_of_the_mud_are_a_warning(folder, first, second, skip):
    text = f"{first}\n{TESTS}\n{second}\n{TESTS}"
    assert notice(pressures(folder, text), "rows_of_mud").values["skip"] == skip
    mended = pressures(folder, text, f"skip: [{skip}]")
    assert mended.md.tolist() == [1000, 1010]
    assert "rows_of_mud" not in codes(mended)


def test_a_title_may_give_the_weight_of_the_mud(folder):
    assert "rows_of_mud" not in codes(pressures(folder, f"Mud weight: 1.2 g/cm3\n{TESTS}"))


@pytest.mark.parametrize(
    ("heading", "datum", "elevation"),
    [("Elevation", "GR", None), ("Elevation", "KB", 6228), ("KB", "GL", 6228)],
)
def test_an_elevation_whose_datum_is_the_ground(tmp_path, heading, datum, elevation):
    heads = f"Well,{heading} (ft),Datum\nA 1,6228,{datum}\nB 1,6300,KB\n"
    data = loaded(tmp_path, "headers: heads.csv\nwell: {name: A 1}", heads=heads).data
    assert data.info.get("elevation") == elevation
    assert ("elevation_of_ground" in codes(data)) == (elevation is None)


@pytest.mark.parametrize(
    ("title", "is_ground"),
    [
        ("MD Reference: GL @ 1898.0m", True),
        ("Referencia de profundidad: nivel del terreno 1898.3 msnm", True),
        ("Depths below ground level (GL 1898 m; KB 1905 m)", True),
        ("MD Reference: GL 1898 + 7 @ 1905.0m", False),
        ("Depths below KB (7 m above ground level)", False),
    ],
)
def test_a_title_that_counts_depths_from_the_ground(folder, title, is_ground):
    found, data = tops(folder, f"{title}\n{PICKS}")
    assert found == TOPS
    assert ("depth_datum_unknown" in codes(data)) == is_ground


def test_tops_side_by_side_are_one_list(folder):
    text = BLOCKS.format("Ash", "Fir")
    assert tops(folder, text)[0] == [*TOPS, ("Ash", 1150), ("Fir", 1180)]
    found, data = tops(folder, text, "headings: {md: 2, name: 1}")
    assert (found, notice(data, "tops_beside").values["tops"]) == (TOPS, ["Ash", "Fir"])


def test_the_same_tops_side_by_side_are_not_joined(folder):
    with pytest.raises(InputError, match="which column"):
        tops(folder, BLOCKS.format("Elm", "Oak"))


def test_a_footnote_that_names_a_top_is_quoted(folder):
    _, data = tops(folder, f"{PICKS}\nNote: Oak top is prognosed; not yet drilled.\n")
    assert notice(data, "rows_footnote").level == "warning"


def test_remarks_and_footnotes_on_plugs_are_quoted(folder):
    text = "Depth (m),Por (%),K (mD),Remarks\n1000,20,5,(1)\n1002,22,7,Vuggy\n1003,21,6,\n"
    data = core(folder, f"{text}\n(1) Denotes a fractured or chipped sample.\n")
    assert "Vuggy" in notice(data, "remarks_unknown").values["words"]
    assert "chipped" in notice(data, "rows_footnote").values["note"]


@pytest.mark.parametrize(
    ("base", "options", "depths", "said"),
    [
        (1005, "", [1000.5, 1003], {"samples_at_middles"}),
        (1019, "", [1000, 1001], {"samples_at_tops"}),
        (1005, "headings: {md: From}", [1000, 1001], set()),
    ],
)
def test_samples_from_and_to(folder, base, options, depths, said):
    data = core(folder, f"From (m),To (m),Por (%)\n1000,1001,20\n1001,{base},22\n", options)
    assert data.core.depth.tolist() == depths
    assert {code for code in codes(data) if code.startswith("samples_at")} == said
