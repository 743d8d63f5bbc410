"""The edit `predict`: a log rebuilt from the others."""

import json
import re
import zipfile

import numpy as np
import pytest

import petroreport
from petroreport.steps.base.rock import rock_of
from tests.support import cli, make_well, shared, write_las

SIZE = 400
DEPTH = 1000 + 0.25 * np.arange(SIZE)
GAP = (DEPTH >= 1040) & (DEPTH < 1050)
NOISE = 0.02


def logs(seed):
    """Density by Gardner's law from the sonic, with noise. The gamma ray tells nothing."""
    rng = np.random.default_rng(seed)
    dt = 85 + 25 * np.sin(DEPTH / 1.3 + seed) + rng.normal(0, 2, SIZE)
    rhob = 0.23 * (1e6 / dt) ** 0.25 + rng.normal(0, NOISE, SIZE)
    return {"DT": dt, "RHOB": rhob, "GR": rng.uniform(20, 120, SIZE)}


def edited(folder, edits, more="", **changes):
    curves = {name: x for name, x in (logs(0) | changes).items() if x is not None}
    return petroreport.load(make_well(folder, f"edits: [{edits}]\n{more}", DEPTH, **curves))


def with_gap():
    return np.where(GAP, np.nan, logs(0)["RHOB"])


def miss(well, rows=slice(None)):
    return np.sqrt(np.mean((well.data.logs["RHOB"] - logs(0)["RHOB"])[rows] ** 2))


def test_a_gap_is_filled_and_the_stated_error_is_the_true_one(tmp_path):
    well = edited(tmp_path, "{curves: [rhob], predict: [dt]}", RHOB=with_gap())
    made = well.data.edits[0].settings["RHOB"]
    assert miss(well, ~GAP) == 0 and miss(well, GAP) < 1.5 * NOISE
    assert made.left_out == "depths" and made.error == pytest.approx(NOISE, rel=0.25)
    assert made.error_of_mean == pytest.approx(logs(0)["RHOB"].std(), rel=0.1)
    curves = petroreport.interpret(well).curves
    assert curves.columns[-1] == "RHOB_MADE" and np.array_equal(curves.RHOB_MADE, GAP)


def test_bad_hole_is_neither_learned_from_nor_removed_again(tmp_path):
    spoiled = {"RHOB": np.where(GAP, 1.5, logs(0)["RHOB"]), "CALI": np.where(GAP, 14, 8.5)}
    edit = "{curves: [rhob], predict: [dt], where: bad-hole}"
    well = edited(tmp_path, edit, "quality: {bad_hole: remove}", **spoiled)
    assert miss(well, GAP) < 1.5 * NOISE and np.array_equal(well.data.made["RHOB"], GAP)
    assert not rock_of(well.data).poor_density[GAP].any()


def test_the_marks_follow_a_later_shift(tmp_path):
    edits = "{curves: [rhob], predict: [dt]}, {curves: [rhob], shift: 1}"
    well = edited(tmp_path, edits, RHOB=with_gap())
    assert np.array_equal(well.data.made["RHOB"], np.roll(GAP, 4))


@pytest.mark.parametrize(
    ("edit", "code"),
    [
        ("predict: [gr]", "prediction_no_better_than_mean"),
        ("predict: [dt, rhob]", "log_predicts_itself"),
        ("predict: [dt], where: bad-hole", "bad_hole_cannot_be_told"),
        ("predict: [dt], train: [bare.las]", "training_file_lacks_logs"),
        ("shift: 1, where: missing", "key_only_for_predict"),
    ],
)
def test_refusals(tmp_path, edit, code):
    write_las(tmp_path / "bare.las", DEPTH, DT=logs(1)["DT"])
    with pytest.raises(petroreport.InputError) as error:
        edited(tmp_path, f"{{curves: [rhob], {edit}}}", RHOB=with_gap())
    assert [problem.code for problem in error.value.problems] == [code]


def test_a_tool_that_reads_high_in_one_well_shows_in_the_error_on_wells_left_out(tmp_path):
    write_las(tmp_path / "a.las", DEPTH, **logs(1))
    write_las(tmp_path / "b.las", DEPTH, **logs(2) | {"RHOB": logs(2)["RHOB"] + 0.05})
    well = edited(tmp_path, "{curves: [rhob], predict: [dt], train: [a.las, b.las]}", RHOB=None)
    made = well.data.edits[0].settings["RHOB"]
    assert made.left_out == "wells"
    assert made.error == pytest.approx(np.hypot(0.05, NOISE), rel=0.15)


def test_a_fields_prediction_passes_by_a_well_that_lacks_its_logs(tmp_path):
    (tmp_path / "common.yaml").write_text("edits: [{curves: [rhob], predict: [dt]}]")
    well = petroreport.load(make_well(tmp_path, "extends: common.yaml", DEPTH, GR=logs(0)["GR"]))
    assert "RHOB" not in well.data.logs
    assert "prediction_lacks_log" in [notice.code for notice in well.notices]


def test_training_files_are_inputs_and_every_output_marks_the_made_samples(tmp_path):
    write_las(tmp_path / "other.las", DEPTH, **logs(1))
    edited(tmp_path / "w", "{curves: [rhob], predict: [dt], train: [../other.las]}", RHOB=None)
    build = ("build", tmp_path / "w", "-o", tmp_path / "out", "--format", "html,csv,las")
    assert cli(*build) == 0
    out = tmp_path / "out/w"
    inputs = json.loads((out / "manifest.json").read_text())["inputs"]
    assert [file["name"] for file in inputs if file["role"] == "train"] == ["other.las"]
    assert "RHOB_MADE" in (out / "curves.las").read_text()
    assert "made from other logs and not measured" in (out / "report.html").read_text("utf-8")
    before = (out / "curves.csv").read_text()
    assert cli("archive", tmp_path / "w", "-o", tmp_path / "w.zip", "--format", "csv") == 0
    write_las(tmp_path / "other.las", DEPTH, **logs(2))
    assert cli(*build[:-1], "csv") == 0 and (out / "curves.csv").read_text() != before
    assert any(x.endswith("other.las") for x in zipfile.ZipFile(tmp_path / "w.zip").namelist())
    assert cli("verify", tmp_path / "w.zip") == 0


@pytest.mark.slow
def test_density_of_each_costa_well_from_the_others(tmp_path):
    files, errors = sorted(shared("experts").glob("costa-*.csv")), []
    for file in files:
        train = [str(other) for other in files if other != file]
        edits = [
            {"curves": ["rhob"], "remove": True},
            {"curves": ["rhob"], "predict": ["nphi", "gr", "rt"], "train": train},
        ]
        (tmp_path / "well.yaml").write_text(json.dumps({"logs": str(file), "edits": edits}))
        density = petroreport.load(tmp_path).data.edited["RHOB"]
        errors.append(np.sqrt(np.nanmean((density.after - density.before) ** 2)))
    assert len(errors) == 7 and np.median(errors) <= 0.06


def test_a_delivery_teaches_from_each_other_well_that_has_the_logs(tmp_path):
    wells = {"A": logs(1), "B": logs(2), "BARE": {"DT": logs(3)["DT"]}, "OURS": logs(0)}
    with zipfile.ZipFile(tmp_path / "all.zip", "w") as delivery:
        for name, curves in wells.items():
            write_las(tmp_path / "one.las", DEPTH, **curves)
            text = re.sub(r"(?m)^\s*WELL\s*\..*$", "", (tmp_path / "one.las").read_text())
            text = re.sub(r"(?m)^\s*NULL", f"WELL. {name} :\nNULL", text)
            delivery.writestr(f"{name}.las", text)
    edit = "{curves: [rhob], predict: [dt], train: [../all.zip]}"
    well = edited(tmp_path / "w", edit, "well: {name: Ours}", RHOB=None)
    made = well.data.edits[0].settings["RHOB"]
    assert (made.wells, made.is_from_this_well, made.files) == (2, False, ("all.zip",))
    assert miss(well) < 1.5 * NOISE
