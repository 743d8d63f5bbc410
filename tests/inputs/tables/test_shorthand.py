"""What laboratories and geologists leave unsaid, or say in a column or a mark of its own."""

import numpy as np
import pytest

from petroreport.messages.errors import InputError
from tests.inputs.files import codes, notice, same
from tests.inputs.tables.test_as_delivered import survey
from tests.inputs.tables.test_client_tables import core
from tests.inputs.tables.test_reading import LOG, TOPS, pressures, tops
from tests.inputs.tables.test_table_laws import read


@pytest.mark.parametrize(
    "text",
    [
        "MD (m),Por (%),Flag,Kh (mD)\n1000,20,,5\n1001,8,<,0.1\n1002,22,,7\n",
        "MD (m),Kh (mD),,Por (%)\n1000,5,,20\n1001,0.1,<,8\n1002,7,,22\n",
        "MD (m),Kh (mD),Kh flag,Kv (mD)\n1000,5,,2\n1001,0.1,<,0.05\n1002,7,,3\n",
    ],
)
def test_a_sign_in_its_own_column_makes_a_limit(folder, text):
    data = core(folder, text)
    same(data.core.curves["PERM"], [5, np.nan, 7])
    same(data.core.below["PERM"], [np.nan, 0.1, np.nan])
    assert notice(data, "signs_joined").level == "note"
    assert "grades_unknown" not in codes(data)


def test_a_sign_between_two_permeabilities_is_a_warning(folder):
    data = core(folder, "MD (m),Kh (mD),,Kv (mD)\n1000,5,,2\n1001,0.1,<,0.1\n")
    assert notice(data, "signs_joined").level == "warning"


@pytest.mark.parametrize(
    "depths", [("1098.5", "99.5", "00.5"), ("1098.0-99.0", "99.0-00.0", "00.0-01.0")]
)
def test_shortened_depths_take_their_digits_from_above(folder, depths):
    data = core(folder, "Depth (m),Por (%)\n" + "".join(f"{depth},20\n" for depth in depths))
    same(data.core.depth, [1098.5, 1099.5, 1100.5])
    assert "depths_shortened" in codes(data)


def test_a_depth_that_lost_a_digit_is_a_warning(folder):
    data = core(folder, "Depth (m),Por (%)\n1000,20\n101,21\n1002,22\n")
    assert notice(data, "sample_far_above").values["depth"] == 101


@pytest.mark.parametrize(
    "text",
    [
        "MD (m),Porosity (%),Porosity\n1000,20.14,0.201\n1001,8.26,0.083\n",
        "MD (m),He porosity (%),Porosity (v/v)\n1000,20.14,0.20\n1001,8.26,0.08\n",
        "MD (m),Gas Filled Porosity (%),Total Porosity (%)\n1000,9,20.14\n1001,2,8.26\n",
    ],
)
def test_a_second_porosity_that_needs_no_question(folder, text):
    assert core(folder, text).core.curves["PHIE"] == pytest.approx([0.2014, 0.0826], abs=5e-4)


def test_metros_desarrollados_beside_verticales(folder):
    assert tops(folder, "Cima,Prof. (mv),Prof. (md)\nElm,990,1000\nOak,1080,1100\n")[0] == TOPS
    text = "Prof. (md),Prof. (mv),Presión (bar)\n1000,990,100\n1010,999,101\n"
    uses = {use.key: use.unit for use in pressures(folder, text).readings[0].columns}
    assert (uses["md"], uses["tvd"]) == ("m", "m")


@pytest.mark.parametrize("heading", ["Depth", "Depth (ft)"])
@pytest.mark.parametrize("second", ["3,600'", "3600"])
def test_thousands_of_feet(folder, heading, second):
    found, _ = tops(folder, f'Name,{heading}\nElm,"3,300\'"\nOak,"{second}"\n')
    assert found == [("Elm", 1005.84), ("Oak", 1097.28)]


def test_an_old_name_is_no_rival(folder):
    found, data = tops(folder, "OLD_FORMATION,FORMATION,TOP (m)\nE,Elm,1000\nO,Oak,1100\n")
    assert (found, notice(data, "column_chosen").level) == (TOPS, "note")


def test_a_remark_may_say_not_reached(folder):
    text = "Name,MD (m),Remarks\nElm,1000,\nOak,1100,base not reached\nYew,1150,plan - not reached"
    found, data = tops(folder, text)
    assert (found, notice(data, "tops_not_reached").values["tops"]) == (TOPS, ["Yew"])


def test_aligned_text_with_blanks_at_the_end_of_a_row(folder):
    text = "FORMATION   LOG TOP   SUBSEA\nElm A       1000      -980\nElm B       1100\n"
    assert tops(folder, text)[0] == [("Elm A", 1000), ("Elm B", 1100)]
    text = "NAME   SAMPLE TOP   LOG TOP\nElm    1001         1000\nOak    1101\n"
    assert notice(tops(folder, text)[1], "tops_without_depth").values["tops"] == ["Oak"]


def test_a_subsea_depth_ties_in_a_deep_survey(folder):
    data = survey(folder, "MD (m),Inc,Azi,TVDSS (m)\n900,60,0,-780\n1300,60,0,-980\n")
    assert data.logs["TVD"][0] == pytest.approx(850)


def test_only_a_dip_is_turned_when_it_is_positive(folder):
    text = "MD (m),Inc,Azi\n0,88,0\n3000,88,0\n"
    tvd, levels, _ = read(folder, "survey", text)
    assert tvd[0] == pytest.approx(1000 * np.cos(np.radians(88)))
    assert levels["survey_starts_flat"] == "warning"
    entry = "{file: s.csv, columns: [MD (m), Dip, Azi], headings: {inclination: Dip}}"
    from_dip = folder.read(f"survey: {entry}", a_las=LOG, s_csv=text)
    assert from_dip.logs["TVD"][0] == pytest.approx(1000 * np.sin(np.radians(88)))


def test_dates_are_no_names(folder):
    with pytest.raises(InputError) as refusal:
        tops(folder, "MD (m),Picked\n1000,2013-08-21\n1100,2013-08-22\n")
    assert refusal.value.problems[0].code == "table_no_column"
