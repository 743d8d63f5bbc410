"""A field too large for one document."""

import gc
import re
import tracemalloc
from dataclasses import replace

import pytest

from petroreport.messages.errors import InputError
from petroreport.project.field_report import building
from petroreport.project.field_report.wells import jobs_of
from petroreport.project.job import Options
from petroreport.results.field.wells import Doubt
from petroreport.wellfile.field_file import read_field_file
from tests.document.field.support import document_of, sand_well, study_in, table_of, words_of
from tests.support import cli, files_in, pdf_text

SAND = "zones: [{name: Sand, top: 1005, base: 1010}]\nwell: {elevation: 20, name: W-%d}\n"
NAMES = [f"W-{number}" for number in range(26)]


@pytest.fixture(scope="module")
def wells(tmp_path_factory):
    folder = tmp_path_factory.mktemp("field") / "wells"
    for number in range(len(NAMES)):
        sand_well(folder / f"w{number}", 0.1 + number / 200, settings=SAND % number)
    return folder


def field(wells, typed, *flags):
    (wells / "field-report.yaml").write_text(typed)
    return cli("field", wells, "-o", wells.parent / "out", "--jobs", 1, "--format", "html", *flags)


def reports(wells):
    files = files_in(wells.parent / "out").items()
    return {str(name): data for name, data in files if str(name).startswith("field-report")}


def volumes_of(wells, typed, language="en"):
    (wells / "field-report.yaml").write_text(typed)
    study = study_in(wells)
    doubtful = [
        replace(well, doubts=[Doubt(well.id, f"About {well.name}", ())]) for well in study.wells
    ]
    study = replace(study, wells=doubtful)
    return [document_of(study, language, number) for number in (1, *study.further_volumes)]


@pytest.mark.slow
def test_the_volumes_together_hold_what_one_document_would(wells):
    [whole] = volumes_of(wells, "")
    first, *further = volumes_of(wells, "wells_per_volume: 25")
    assert table_of(first, "Averages by formation") == table_of(whole, "Averages by formation")
    for caption in ("the data that each has", "in each well", "Fluid limits", "Open doubts"):
        rows = [row for volume in further for row in table_of(volume, caption)]
        assert rows == table_of(whole, caption) and [row["Well"] for row in rows] == NAMES
        assert not any(caption in block.caption for block in first.walk() if block.kind == "table")
    assert table_of(first, "further volume") == [
        {"Volume": "2", "Wells": 13, "From": "W-0", "To": "W-12"},
        {"Volume": "3", "Wells": 13, "From": "W-13", "To": "W-25"},
    ]
    assert "doubts are in the volume that lists it" in words_of(first)
    assert further[1].cover.footer == "Volume 3 of 3: W-13 to W-25"
    assert re.findall(r"W-\d+", words_of(further[1])) == NAMES[13:] * 2  # both kinds of panel


def test_two_hundred_wells_are_one_document_and_more_go_in_hundreds(wells):
    (wells / "field-report.yaml").write_text("")
    study = study_in(wells)

    def sizes(count):
        field = replace(study, wells=study.wells[:1] * count)
        return [len(group) for group in field.further_volumes.values()]

    assert (sizes(200), sizes(201), sizes(400)) == ([], [67] * 3, [100] * 4)


def test_the_analysts_panels_are_in_the_first_volume(wells):
    first, *further = volumes_of(wells, "wells_per_volume: 25\npanels: [[w0, w25]]", "es")
    assert "W-0 y W-25" in words_of(first)
    assert not any(part.key == "correlation" for volume in further for part in volume.sections)


@pytest.mark.slow
def test_volumes_are_written_kept_and_removed_together(wells, capsys):
    out, typed = wells.parent / "out", "wells_per_volume: 25"
    both = "--format", "html,pdf", "--pdf-engine", "typst"
    assert field(wells, typed, *both) == 0
    made = reports(wells)
    assert len(made) == 7
    assert re.findall(rb'href="(field-[^"]+)"', made["field-report-2.html"]) == [
        b"field-report.html",
        b"field-report-3.html",
    ]
    linked = re.findall(r'href="(field-report[^"]+)"', (out / "index.html").read_text("utf-8"))
    assert set(linked) == made.keys() - {"field-report.json"}
    assert "Volume 2 of 3: W-0 to W-12" in pdf_text(out / "field-report-2.pdf")[-1]
    (out / "field-report-3.html").unlink()
    assert field(wells, typed, *both) == 0 and reports(wells) == made
    capsys.readouterr()
    assert field(wells, typed) == 0 and "built " + str(out) not in capsys.readouterr().err

    (out / "field-report-3.html").write_text("My own")
    edited = reports(wells)
    assert field(wells, typed + "\nname: North") == 2 and reports(wells) == edited
    assert field(wells, "") == 0
    assert sorted(reports(wells)) == [
        "field-report-3.html",
        "field-report.html",
        "field-report.json",
    ]


def stored_wells(folder):
    out, prints = (
        folder.parent / "out",
        {well.id: well.fingerprint for well in study_in(folder).wells},
    )
    return building._stored_wells(
        jobs_of(read_field_file(folder), out, Options(("csv",))), prints, "m"
    )


@pytest.fixture
def long_wells(tmp_path, monkeypatch):
    monkeypatch.setattr(building, "MOST_IN_ONE", 1)
    for number in range(6):
        sand_well(tmp_path / "wells" / f"w{number}", 0.1 + number / 100, size=2500)
    return tmp_path / "wells"


def test_curves_are_read_when_they_are_drawn_and_not_kept(long_wells):
    found = stored_wells(long_wells)
    tracemalloc.start()
    wells = list(found)
    strips = [well.penetrations[0].strip for well in wells]
    porosities = [float(strip["PHIE"][10]) for strip in strips]
    gc.collect()
    held = tracemalloc.get_traced_memory()[0]
    tracemalloc.stop()
    assert porosities == pytest.approx([0.1, 0.11, 0.12, 0.13, 0.14, 0.15])
    assert held < sum(curve.nbytes for strip in strips for curve in strip.values()) / 2


def test_a_well_that_is_rebuilt_meanwhile_is_not_mixed_with_its_old_sums(long_wells):
    first, *_ = stored_wells(long_wells)
    sand_well(long_wells / "w0", 0.3, size=2500)
    study_in(long_wells)
    with pytest.raises(InputError, match="was built again while"):
        first.penetrations[0].strip["PHIE"]
