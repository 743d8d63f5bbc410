"""A field on high ground, whose tops were picked by many hands."""

import numpy as np
import pytest

import petroreport
from petroreport.cli.main import main
from petroreport.document.field.maps import _MAPPED_BY_FLUID, _post
from petroreport.figures.field.property_map import _Contour, _label_contours
from tests.document.field.support import document_of, sand_well, study_in, table_of, words_of

DEPTH = 1000 + 0.5 * np.arange(120)
USUAL = {"Seal": 1000, "Sand": 1010, "Shale": 1030, "Lime": 1050}


def field_of(tmp_path, tops, common="", report="zone: Sand", **curves):
    """The rig floors are 1100 above the sea, so the top of the sand is 90 above it."""
    wells = tmp_path / "wells"
    rows = [f"{well},{name},{top}" for well, own in tops.items() for name, top in own.items()]
    for name, own in tops.items():
        head = f"extends: ../common.yaml\nwell: {{name: {name}, elevation: 1100}}"
        sand_well(wells / name, settings=head + ("" if own else "\ntops: none"), size=120, **curves)
    (wells / "tops.csv").write_text("\n".join(["Well,Formation,Top MD (m)", *rows]))
    (wells / "common.yaml").write_text(f"tops: {{file: tops.csv}}\n{common}")
    (wells / "field-report.yaml").write_text(report)
    return wells


def test_a_formation_in_capitals_is_the_same_one_and_has_its_settings(tmp_path):
    shouted = {"SEAL": 1000, "SAND FM": 1020, "SHALE": 1030, "LIME": 1050}
    common = "zones: [{name: Sand, water: {rw: 0.2}}]"
    study = study_in(field_of(tmp_path, {"a": USUAL, "b": USUAL, "c": shouted}, common))
    assert study.formations == list(USUAL)
    means = table_of(document_of(study), "Averages by formation")[0]
    assert (means["Wells"], means["Gross"]) == (3, pytest.approx(50 / 3))
    assert means["Sw"] == pytest.approx(np.sqrt(0.2 / 20) / 0.2, abs=1e-3)


def test_tops_that_would_move_the_means_are_named_in_the_summary(tmp_path):
    tops = {
        "a": USUAL,
        "b": USUAL,
        "renamed": {"Seal": 1000, "Ss": 1010, "Shale": 1030},
        "baseless": {"Seal": 1000, "Sand": 1010, "Lime": 1050},
        "short": {"Soil": 1000, "Seal": 1040},
        "bare": {},
    }
    words = words_of(document_of(study_in(field_of(tmp_path, tops))))
    assert "It is not picked, or not logged, in bare, renamed and short." in words
    assert "bare has no tops, and so counts in no mean" in words
    assert "Where Sand would lie, the tops of renamed have Ss instead." in words
    assert "Shale underlies Sand in most wells, but is not picked in baseless," in words


@pytest.mark.parametrize(("contact", "is_doubted"), [(80, True), (-80, False)])
def test_a_contact_with_the_wrong_sign_is_doubted(tmp_path, capsys, contact, is_doubted):
    rt = np.where(DEPTH < 1020, 20, 1.25)
    wells = field_of(tmp_path, {"a": USUAL}, f"contacts: {{owc: {contact}}}", rt=rt)
    main(["field", str(wells), "-o", str(tmp_path / "out"), "--format", "csv"])
    assert ("one above sea level is negative" in capsys.readouterr().err) == is_doubted
    words = words_of(document_of(study_in(wells)))
    assert ("show water in Sand up to 160 m above the contact" in words) == is_doubted
    assert "rests directly on water" in words


def test_oil_on_a_shale_on_water_marks_no_contact(tmp_path):
    gr = np.where((DEPTH >= 1018) & (DEPTH < 1020), 120, 20)
    wells = field_of(tmp_path, {"a": USUAL}, GR=gr, rt=np.where(DEPTH < 1018, 20, 1.25))
    words = words_of(document_of(study_in(wells)))
    assert "A single contact would explain both" in words
    assert "rests directly on water" not in words


def test_a_spread_about_a_formations_own_value_is_not_printed_as_its_range(tmp_path):
    common = """
zones: [{name: Sand, water: {rw: 0.02}}]
uncertainty: {runs: 100, water.rw: {lognormal: [0.05, 0.2]}}
"""
    report = "volumes: {Sand: {oil: {area: 1 km2, bo: 1.2}}}"
    document = document_of(study_in(field_of(tmp_path, {"a": USUAL}, common, report)))
    [row] = table_of(document, "The log parameters that vary")
    assert (row["Low value"], row["High value"]) == ("× 0.774", "× 1.29")  # exp(±1.2816 × 0.2)


def test_sections_show_the_seal_and_share_a_scale(tmp_path):
    thin = {"Seal": 1000, "Sand": 1002, "Shale": 1005}
    report = "formations: [Sand]\npanels: [[a, c], [b, d]]"
    study = study_in(
        field_of(tmp_path, {"a": USUAL, "b": thin, "c": USUAL, "d": thin}, report=report)
    )
    drawn = study.about_the_reservoir(study.wells[1])
    assert [one.formation for one in drawn.penetrations] == ["Seal", "Sand", "Shale"]
    assert drawn.penetrations[-1].strip["DEPTH"][-1] == pytest.approx(1005 + 25)
    captions = words_of(document_of(study)).split("below sea level, at 1:")[1:]
    assert len(captions) == 2
    assert len({caption.split(".")[0] for caption in captions}) == 1


def test_gas_and_oil_get_maps_of_their_own(tmp_path):
    wells = field_of(tmp_path, dict.fromkeys("abc", USUAL), "contacts: {goc: -84.75, owc: -60}")
    for place, path in enumerate(sorted(wells.glob("*/well.yaml"))):
        at = f"x: {500 * place}, y: {300 * place**2}, elevation"
        path.write_text(path.read_text().replace("elevation", at))
    study = study_in(wells)
    assert "Vertical thickness of oil pay in Sand." in words_of(document_of(study))
    placed = study.positions.charts[0].wells[0]
    posted = {one.key: _post(placed, "Sand", one).value for one in _MAPPED_BY_FLUID}
    assert (posted["GAS_PAY"], posted["OIL_PAY"]) == pytest.approx((5.25, 14.75))
    assert posted["OIL"] == pytest.approx(14.75 * 0.2 * 0.75)


def test_shale_is_not_listed_well_by_well(tmp_path):
    gr = np.where((DEPTH >= 1010) & (DEPTH < 1030), 20, 120)
    document = document_of(study_in(field_of(tmp_path, {"a": USUAL}, GR=gr)))
    assert [row["Formation"] for row in table_of(document, "in each well")] == ["Sand"]
    assert "No well shows net reservoir in Seal, Shale and Lime" in words_of(document)


def test_the_terminal_says_a_shared_warning_once(tmp_path, capsys):
    wells = field_of(tmp_path, {"a": USUAL, "b": USUAL}, "contacts: {owc: -60}")
    main(["field", str(wells), "-o", str(tmp_path / "out"), "--format", "csv", "--jobs", "1"])
    said = capsys.readouterr().err
    assert said.count("The well has no survey") == 1
    assert "In all 2 wells:" in said


def test_a_wells_own_edit_keeps_the_fields_prediction_and_tells_of_the_rest(tmp_path):
    (tmp_path / "common.yaml").write_text(
        "edits: [{curves: [rt], shift: 1}, {curves: [rhob], predict: [dt]}]"
    )
    dt = 80 + 10 * np.sin(np.arange(600) / 7)
    rhob = np.where(np.arange(600) < 550, 3.1 - dt / 100, np.nan)
    own = "extends: ../common.yaml\nedits: [{curves: [gr], formula: gr * 1.1}]"
    path = sand_well(tmp_path / "a", settings=own, size=600, DT=dt, RHOB=rhob)
    result = petroreport.interpret(petroreport.load(path))
    assert result.curves["RHOB"].to_numpy()[550:] == pytest.approx(3.1 - dt[550:] / 100, abs=0.01)
    assert "shared_edits_replaced" in list(result.doubts["CODE"])


def test_a_contour_is_labelled_on_its_line_and_clear_of_the_wells():
    class Sheet:
        def fill(self, *_):
            pass

        def text(self, x, y, words, *_, turn):
            written.append((x, y, words, turn))

    written, along = [], np.linspace(0, 40, 81)
    line = _Contour(-380.0, np.column_stack([along, along]), "#ffffff")
    _label_contours(Sheet(), [line], [(0, 0, 25, 25)])
    [(x, y, words, turn)] = written
    assert (y, words, turn) == (x, "−380", -45)
    assert x > 27
