"""What exports and laboratories list beside the readings: events, authors, datums and shifts."""

import pytest

from petroreport.inputs.tables.kinds import kind_of_table
from petroreport.inputs.tables.pick_names import is_event
from petroreport.messages.errors import InputError
from tests.inputs.files import codes, notice, same
from tests.inputs.tables.test_client_tables import core
from tests.inputs.tables.test_reading import LOG, TOPS, pressures, tops

STATIONS = "MD (m),Inc,Azi\n0,0,0\n1300,0,0\n"


def survey(folder, text, well="well: {elevation: 20}"):
    return folder.read(f"{well}\nsurvey: s.csv", a_las=LOG, s_csv=text)


@pytest.mark.parametrize(
    "event",
    ["OWC", "Elm GOC", "Oil-water contact", "9 5/8 casing shoe", "KOP", "Fault 2", "Top Core 1"],
)
def test_an_event_does_not_cut_its_formation_short(folder, event):
    found, data = tops(folder, f"Name,MD (m)\nElm,1000\n{event},1040\nOak,1100\n")
    assert found == TOPS
    assert notice(data, "tops_not_rock").values["tops"] == [event]


@pytest.mark.parametrize("rock", ["Horseshoe", "Cap Rock", "Zapata 2", "Fault Block Sand", "Gocha"])
def test_a_rock_is_no_event(rock):
    assert not is_event(rock)


def test_a_contact_that_is_meant_as_a_zone_is_one(folder):
    text = "Name,MD (m)\nElm,1000\nOWC,1040\n"
    data = folder.read("tops: t.csv\nzones: [{name: OWC}]", a_las=LOG, t_csv=text)
    assert [top.name for top in data.tops] == ["Elm", "OWC"]
    found, _ = tops(folder, "Name,Top (m),Base (m)\nElm,1000,1040\nOWC,1040,1100\n")
    assert found == [("Elm", 1000), ("OWC", 1040)]


@pytest.mark.parametrize("end", ["LTD", "RTD", "P.T."])
def test_a_total_depth_starts_no_zone(folder, end):
    found, data = tops(folder, f"Name,MD (m)\nElm,1000\nOak,1100\n{end},1150\n")
    assert (found, data.tops[-1].base) == (TOPS, 1150)


def test_two_sources_of_a_pick_are_two_opinions(folder):
    found, data = tops(folder, "Name,Source,MD (m)\nElm,AB,1000\nElm,CD,1004\nOak,AB,1100\n")
    assert found == TOPS
    assert "tops_disputed" in codes(data)


def test_picks_of_mixed_sources_are_still_checked_for_order(folder):
    rows = "Elm,AB,1000\nOak,CD,1150\nAsh,AB,1080\nFir,CD,1100\nYew,AB,1120\n"
    assert "tops_out_of_order" in codes(tops(folder, f"Name,Source,MD (m)\n{rows}")[1])


def test_subsea_depths_and_isopachs_are_no_formations(folder):
    text = "Well,Elm_MD,Elm_SS,Oak_MD,Elm_ISO\nA-1,1000,-980,1100,100\nB-2,900,-880,950,50\n"
    assert tops(folder, text)[0] == TOPS


@pytest.mark.parametrize(
    ("text", "kind"),
    [
        ("Well,Elm,Oak,Ash\nA-1,1000,1100,1150\nB-2,900,,990\n", "tops"),
        ("Well,Oil,Gas,Brine\nA-1,1000,5100,150\nB-2,900,3000,90\n", None),
    ],
)
def test_tops_with_a_row_for_each_well_are_recognised(folder, text, kind):
    assert kind_of_table(folder.write("file.csv", text)) == kind


@pytest.mark.parametrize(
    ("title", "is_other"),
    [
        ("# WELL NAME:    B-7", True),
        ("Pozo: A-11", True),
        ("# WELL NAME:    A-1", False),
        ("Well: North A-1 (final)", False),
        ("# WELL TYPE: OIL\n# WELL HEAD X-COORDINATE: 5000 (m)", False),
    ],
)
def test_a_title_that_names_another_well_is_a_warning(folder, title, is_other):
    assert ("other_well" in codes(survey(folder, f"{title}\n{STATIONS}"))) == is_other


@pytest.mark.parametrize(
    "text",
    [
        f"# WELL DATUM (KB, from MSL): 57 (m)\n{STATIONS}",
        "MD (m),Inc,Azi,TVD (m),Z (m)\n0,0,0,0,57\n1300,0,0,1300,-1243\n",
        "MD (m),TVD (m),TVDSS (m)\n0,0,-57\n1300,1300,1243\n",
    ],
)
def test_a_surveys_own_datum_is_compared_with_the_wells(folder, text):
    assert notice(survey(folder, text), "survey_datum_differs").values["own"] == 57
    assert "survey_datum_differs" not in codes(survey(folder, text, "well: {elevation: 57.3}"))
    assert notice(survey(folder, text, ""), "survey_has_elevation").values["own"] == 57


@pytest.mark.parametrize(
    "text",
    [
        "MD Inc Azi Dogleg Vert Sec\n0 60 0 0 0\n500 60 0 0 433\n1300 60 0 0 1126\n",
        "MD Inc Azi DLS VS\n0 60 0 0 0\nStart Hold 60.00\n500 60 0 0 433\n1300 60 0 0 1126\n",
    ],
)
def test_a_printed_survey_is_read(folder, text):
    data = survey(folder, text)
    same(data.logs["TVD"], data.depth / 2)


def test_a_listed_shift_is_not_passed_over(folder):
    text = "Core Depth (m),Shift (m),Porosity (%)\n1010,2.4,20\n1020,-1,21\n"
    assert "core_shift_unread" in codes(core(folder, text))
    data = core(folder, text, "headings: {offset: Shift}")
    same(data.core.depth, [1012.4, 1019])
    assert "core_shift_unread" not in codes(data)


def test_log_depths_are_not_shifted_again_in_silence(folder):
    text = "Core Depth (m),Log Depth (m),Porosity (%)\n1010,1012,20\n1020,1022,21\n"
    assert "core_shifted_twice" in codes(core(folder, text, "shift: 2"))
    assert "core_shifted_twice" not in codes(core(folder, text, "shift: 2, depth: Core Depth"))


@pytest.mark.parametrize(
    ("heading", "is_corrected"),
    [
        ("Klinkenberg Permeability", True),
        ("Permeabilidad Klinkenberg", True),
        ("Kl", True),
        ("CKHL", True),
        ("Kair", False),
        ("CKHG", False),
        ("Permeability without Klinkenberg", False),
    ],
)
def test_slippage_is_not_corrected_again_in_silence(folder, heading, is_corrected):
    text = f"Depth (m),{heading} (mD)\n1010,20\n1020,50\n"
    for naming in ("", f"curves: {{perm: {heading}}}"):
        found = codes(core(folder, text, f"klinkenberg: 0.9, {naming}"))
        assert ("core_corrected_twice" in found) == is_corrected
    assert "core_corrected_twice" not in codes(core(folder, text))


@pytest.mark.parametrize(
    ("porosity", "permeability", "overburden", "is_doubted"),
    [
        ("Porosity at NOB", "Kair", "0.96", True),
        ("Porosidad a sobrecarga", "Kair", "{porosity: 0.96}", True),
        ("Ambient porosity", "Kair", "0.96", False),
        ("Porosity", "Stressed permeability", "0.96", False),
        ("Porosity", "Stressed permeability", "{permeability: 0.8}", True),
    ],
)
def test_overburden_is_not_applied_again_in_silence(
    folder, porosity, permeability, overburden, is_doubted
):
    text = f"Depth (m),{porosity} (%),{permeability} (mD)\n1010,18,20\n1020,21,50\n"
    found = codes(core(folder, text, f"overburden: {overburden}"))
    assert ("core_stressed_twice" in found) == is_doubted


@pytest.mark.parametrize(
    ("porosities", "is_mixed"),
    [([24, 28, 19, 0.14, 0.27, 0.29], True), ([24, 9, 1.2, 0.4, 0.3, 0.4], False)],
)
def test_percent_and_fractions_in_one_column(folder, porosities, is_mixed):
    rows = "".join(f"{1010 + place},{value}\n" for place, value in enumerate(porosities))
    data = core(folder, f"Depth (m),Porosity\n{rows}")
    assert ("porosity_in_two_units" in codes(data)) == is_mixed


@pytest.mark.parametrize("mud", ["Hydrostatic", "Presión hidrostática", "Гидростатическое"])
def test_a_hydrostatic_pressure_is_never_the_formations(folder, mud):
    with pytest.raises(InputError, match="formation pressure"):
        pressures(folder, f"MD (m),{mud} (bar)\n1010,120\n1020,121\n1030,122\n")
