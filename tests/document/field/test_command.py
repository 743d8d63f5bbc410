"""`petroreport field`: what it builds, keeps and refuses."""

import html
import re
import subprocess
import sys
import zipfile
from dataclasses import replace

import pytest
from PIL import Image

from petroreport.outputs.data.stored_manifest import previous_manifest
from petroreport.wellfile.field_file import read_field_file
from tests.document.field.support import document_of, sand_well, study_in, table_of
from tests.support import ROOT, cli, files_in

SAND = "zones: [{name: Sand, top: 1005, base: 1015}]\n"


@pytest.fixture
def wells(tmp_path):
    for name in "ab":
        # Too few samples for histograms, which take most of the time.
        sand_well(tmp_path / "wells" / name, settings=SAND.replace("1015", "1010"))
    return tmp_path / "wells"


def field(wells, *flags):
    return cli("field", wells, "-o", wells.parent / "out", "--jobs", 1, "--format", "html", *flags)


def page_of(wells):
    return (wells.parent / "out" / "field-report.html").read_text("utf-8")


def test_only_what_changed_is_made_again(wells, capsys):
    def said(*flags):
        assert field(wells, *flags) == 0
        return re.findall(r"(\d) built|(?m:^)(\w+) \S+field-report", capsys.readouterr().err)

    assert said() == [("2", ""), ("", "built")]
    first = files_in(wells.parent / "out")
    assert said() == [("0", ""), ("", "unchanged")]
    assert said("--force") == [("2", ""), ("", "built")] and files_in(wells.parent / "out") == first
    assert said("--lang", "es") == [("0", ""), ("", "built")] and "Resumen" in page_of(wells)
    (wells / "field-report.yaml").write_text("name: North")
    assert said("--lang", "es") == [("0", ""), ("", "built")]
    sand_well(wells / "b", 0.3, settings=SAND)
    assert said("--lang", "es") == [("1", ""), ("", "built")]


def test_a_new_process_gives_the_same_bytes_from_the_stored_results(wells):
    assert field(wells) == 0
    first, out = page_of(wells), wells.parent / "out"
    (out / "field-report.html").unlink()
    command = sys.executable, "-m", "petroreport", "field", wells, "-o", out, "--format", "html"
    assert b"0 built" in subprocess.run(command, capture_output=True, check=True).stderr
    assert page_of(wells) == first


def test_a_well_keeps_the_formats_and_language_that_it_was_built_in(wells):
    out = wells.parent / "out"
    assert cli("build", wells / "a", "-o", out, "--format", "las", "--lang", "es") == 0
    sand_well(wells / "a", 0.3, settings=SAND.replace("1015", "1010"))
    assert field(wells) == 0
    manifest = previous_manifest(out / "a")
    assert (list(manifest["outputs"]), manifest["language"]) == (["curves.las"], "es")
    assert manifest["zones"][0]["PHIE"] == pytest.approx(0.3)


def test_an_edited_report_is_kept_and_an_outdated_one_is_not(wells, capsys):
    out = wells.parent / "out"
    assert field(wells, "--format", "html,docx") == 0
    (wells / "field-report.yaml").write_text("name: North")
    assert field(wells) == 0 and not (out / "field-report.docx").exists()
    (out / "field-report.html").write_text(edited := page_of(wells) + "mine", "utf-8")
    assert field(wells) == 2 and page_of(wells) == edited
    assert "was not replaced" in capsys.readouterr().err


def test_a_well_that_fails_is_named_and_its_old_results_are_not_used(wells):
    assert field(wells) == 0
    (wells / "b" / "well.yaml").write_text("logs: gone.las")
    assert field(wells) == 2
    assert "Well b could not be interpreted" in page_of(wells) and "one well" in page_of(wells)
    (wells / "field-report.yaml").write_text("exclude: b")
    assert field(wells) == 0 and "could not be interpreted" not in page_of(wells)


@pytest.mark.parametrize(
    ("typed", "error"),
    [
        ("name: x\nzone: Sands", ":2: zone names 'Sands', which is not a formation of this field"),
        ("key_well: c", "not a well of this field. Choose from: a, b."),
        ("exclude: [a, b]", "no well left"),
        ("keywell: a", "Did you mean 'key_well'?"),
        ("report: {logo: gone.png}", "'gone.png' was not found"),
    ],
)
def test_faults_in_the_fields_file(wells, capsys, typed, error):
    (wells / "field-report.yaml").write_text(typed)
    assert field(wells) == 2 and error in capsys.readouterr().err


def test_the_wells_brand_is_the_fields_and_users_text_stays_text(wells):
    Image.new("RGB", (4, 4)).save(wells / "logo.png")
    brand = "report: {client: Acme, colour: '#123456', logo: logo.png, approved_by: The chief}"
    (wells / "field.yaml").write_text(brand)
    nasty = "<b>x</b> {0} $a$"
    for name in "ab":
        own = f"extends: ../field.yaml\nwell: {{name: '{nasty}', x: 1, y: 2, elevation: 9}}\n"
        sand_well(wells / name, settings=own + SAND.replace("Sand", f"'{nasty}'"), size=20)
    (wells / "field-report.yaml").write_text(f"name: '{nasty}'\nreport: {{summary: '**Good**'}}")
    assert field(wells) == 0
    page = page_of(wells)
    assert all(x in page for x in ("Acme", "#123456", "image/png", "<strong>Good</strong>"))
    assert "<b>x</b>" not in page and f"{nasty} (b)" in html.unescape(page)
    assert "The chief" not in page


def test_bare_logs_make_a_field_and_its_file_is_no_well(tmp_path):
    wells = sand_well(tmp_path / "wells", size=15)
    (wells / "well.yaml").unlink()
    (wells / "field-report.yaml").write_text("report: {summary: 'The logs: old'}")
    assert field(wells) == 0 and "No analyst has checked" in page_of(wells)
    assert cli("check", wells) == 0


def test_the_index_has_the_same_figures_and_lists_a_well_of_the_first_release(wells):
    out = wells.parent / "out"
    for x, name in enumerate("ab"):
        sand_well(wells / name, settings=f"{SAND}well: {{x: {900 * x}, y: 5, elevation: 9}}")
    with zipfile.ZipFile(ROOT / "tests" / "data" / "format-1" / "archive.zip") as archive:
        [old] = (archive.read(x) for x in archive.namelist() if x.endswith("manifest.json"))
    (out / "old").mkdir(parents=True)
    (out / "old" / "manifest.json").write_bytes(old)
    assert cli("build", wells, "-o", out, "--format", "csv", "--jobs", 1) == 0
    page = (out / "index.html").read_text("utf-8")
    assert all(x in page for x in (">Easting (m)<", ">Depth below sea level (m)<", ">old<"))

    (wells / "templates").mkdir()
    (wells / "templates" / "field.html").write_text(
        "{{ map.scale.label }} {{ map.points | map(attribute='name') | join }} {{ panel.track }} "
        "{{ panel.columns[0].zones[0].top }} {{ panel.columns | length }} {{ t('field.map_note') }}"
    )
    assert cli("build", wells, "-o", out, "--format", "csv", "--jobs", 1) == 0
    assert (out / "index.html").read_text("utf-8").startswith("100 m ab 76 1005 3 A filled circle")


def test_the_manuals_example_is_valid(tmp_path):
    sources = re.findall(r"```yml\n(.*?)```", (ROOT / "docs/field.md").read_text("utf-8"), re.S)
    keys = set()
    for source in sources:
        (tmp_path / "field-report.yaml").write_text(source, "utf-8")
        keys |= set(read_field_file(tmp_path).settings)
    assert {"zone", "panels", "report", "volumes"} <= keys


def test_a_large_field_lists_one_formation_and_puts_its_panels_at_the_back(tmp_path):
    zones = "zones: [{name: Cap, top: 1001}, {name: Sand, top: 1005}]\nwell: {elevation: 20}"
    sand_well(tmp_path / "wells" / "a", settings=zones)
    study = study_in(tmp_path / "wells")
    wells = [replace(study.wells[0], id=f"w{n}", name=f"W-{n}") for n in range(200)]
    document = document_of(replace(study, wells=wells, key_well=wells[0]))
    assert len(table_of(document, "Each formation in each well")) == 200
    [panels] = [section for section in document.sections if section.key == "correlation"]
    pictures = [block.items[0].picture for block in panels.walk()]
    assert (panels.number, len(pictures)) == ("A", 2 * 200 / 5)
    assert max(picture.height for picture in pictures) < document.paper.text_height / 2
