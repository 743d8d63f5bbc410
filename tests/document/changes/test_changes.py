"""`diff` in the terminal, on a page and in a PDF."""

import re

import pytest

import petroreport
from petroreport.document.changes.totals import well_total
from petroreport.results.totals import well_totals
from tests.support import BASIC, SAND, cli, make_well, pdf_text

ZONES = "zones: [{name: Cap, top: 1000}, {name: Oil, top: 1004.5}, {name: Wet, top: 1012, base: 1019}]\n"
CASE = "cases: {tight: {cutoffs: {phie: 0.21}}}\n"


def built(folder, old, new, **options):
    for side, settings in (("old", old), ("new", new)):
        well = make_well(folder / "a", settings, **SAND)
        petroreport.build(well, folder / side, formats=["csv"])
    return folder / "old" / "a", folder / "new" / "a"


@pytest.fixture(scope="module")
def rw_and_a_top(tmp_path_factory):
    old = BASIC + ZONES + CASE
    new = old.replace("0.05", "0.128").replace("1004.5", "1006.5")
    return built(tmp_path_factory.mktemp("diff"), old, new)


def test_the_terminal_leads_with_the_edits_then_the_totals_then_the_log(rw_and_a_top, capsys):
    assert cli("diff", *rw_and_a_top) == 1
    lines = [line.strip() for line in capsys.readouterr().out.splitlines()]
    assert lines[:6] == [
        "a: changed",
        "Edited",
        "Top (Oil): 1004.5 m -> 1006.5 m",
        "Formation water: water resistivity (all zones): 0.05 ohm.m -> 0.128 ohm.m",
        "The file well.yaml changed.",
        "Well totals",
    ]
    # Sw goes from 0.25 to 0.4 in 5 m of 20 % porosity.
    assert "Hydrocarbon pore thickness: 0.75 -> 0.60 m, -0.15 (-20.0 %)" in lines
    assert "Sw in pay: 25.0 -> 40.0 %, +15.0" in lines
    assert lines[-2:] == [
        "Water saturation: 5 samples in 1005.0 - 1009.0 m, by up to 0.15 v/v",
        "Also: Formation water resistivity; Bulk volume of water.",
    ]
    assert not re.search(r"\.\d{4}|[A-Z]_[A-Z]", " ".join(lines))


def test_the_page_and_the_pdf_say_the_same_in_that_order(rw_and_a_top, tmp_path):
    page, pdf = tmp_path / "d.html", tmp_path / "elsewhere" / "d.pdf"
    assert cli("diff", *rw_and_a_top, "--html", page, "--pdf", pdf) == 1
    for words in (page.read_text("utf-8"), " ".join(pdf_text(pdf)[1:])):
        places = [
            words.index(x)
            for x in ("1006.5 m", "0.128 Ω·m", "Hydrocarbon pore", "The log where it")
        ]
        assert places == sorted(places)


def test_a_projects_own_page_gets_its_values(rw_and_a_top, tmp_path):
    old, new = rw_and_a_top
    (own := new / "templates").mkdir()
    rows = "{% for row in wells[0].parameters %}{{ row.name }} {{ row.old }} {{ row.new }};{% endfor %}"
    (own / "diff.html").write_text(rows + '{% include "default/diff.html" %}')
    assert cli("diff", old, new, "--html", tmp_path / "d.html") == 1
    (own / "diff.html").unlink()
    page = (tmp_path / "d.html").read_text("utf-8")
    assert page.startswith("water.rw 0.05 0.128;") and "<svg" in page


def test_a_new_method_zone_or_case_is_one_line(tmp_path, capsys):
    new = BASIC.replace("archie}", "simandoux, rcl: 2}") + CASE
    new += ZONES.replace("1012,", "1012}, {name: Deep, top: 1016,")
    assert cli("diff", *built(tmp_path, BASIC + ZONES, new)) == 1
    said = capsys.readouterr().out.partition("The file")[0]
    assert [line.strip() for line in said.splitlines()[2:-1]] == [
        "Other case: none -> tight",
        "Base (Wet): 1019 m -> 1016 m",
        "New zone (Deep): none -> 1016 - 1019 m",
        "Water saturation: method (all zones): Archie -> Simandoux",
        "Water saturation: clay resistivity (all zones): none -> 2 ohm.m",
    ]


def test_another_depth_unit_moves_nothing(tmp_path, capsys):
    old = BASIC + ZONES
    assert cli("diff", *built(tmp_path, old, old + "report: {depth_unit: ft}")) == 1
    said = capsys.readouterr().out
    assert "Depth unit: m -> ft" in said and "None moved." in said and "Top" not in said


def test_totals_from_the_zones_equal_the_reports(tmp_path):
    settings = BASIC.replace("sw: 0.5", "sw: 1") + ZONES
    result = petroreport.interpret(petroreport.load(make_well(tmp_path, settings, **SAND)))
    rows = [{k: v if v == v else None for k, v in zone.summary.items()} for zone in result.results]
    for name in ("NET", "PAY", "HCPT", "PHIE", "PHIE_PAY", "SW_PAY"):
        assert well_total(rows, name) == pytest.approx(well_totals(result)[name])


def test_edits_defined_curves_core_and_fluids_are_named(tmp_path, capsys):
    (tmp_path / "core.csv").write_text("Depth (m),POR (%)\n1006,20\n1007,21\n1008,19\n")
    old = (
        BASIC
        + ZONES
        + (
            "edits: [{curves: [rhob], shift: 1}, {curves: [gr], normalise: {from: [20, 120], to: [20, 130]}}]\n"
            "define: {HALF: gr / 2}\n"
            "core: {file: ../core.csv, shift: 0.5, overburden: 0.96, curves: {phie: POR}}\n"
        )
    )
    new = old.replace("shift: 1}", "shift: 2}, {curves: [dt], top: 1002, remove: true}")
    for pair in ("gr / 2", "gr / 3"), ("0.96", "0.9"), ("130", "140"), ("t: 0.5", "t: 1"):
        new = new.replace(*pair)
    new = new.replace("name: Wet,", "name: Wet, fluid: water,")
    assert cli("diff", *built(tmp_path, old, new)) == 1
    said = capsys.readouterr().out
    for line in (
        "Depth shift (density): 1 m -> 2 m",
        "Readings removed (sonic): none -> yes",
        "Top of an edit (sonic): none -> 1002 m",
        "(gamma ray): 20 and 120 become 20 and 130 -> 20 and 120 become 20 and 140",
        "Defined curve (HALF): gr / 2 -> gr / 3",
        "Overburden factor on core porosity: 0.96 -> 0.9",
        "0.5 m -> 1 m",
        "Fluid (Wet): none -> water",
    ):
        assert line in said
