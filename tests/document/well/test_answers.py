"""The analyst answers a warning, and the report does not warn of what bears on nothing."""

import json

import numpy as np
import pytest

import petroreport
from petroreport.engine.run import interpret_case
from petroreport.engine.zone_run import ZoneRun
from petroreport.results.answers import _idle_logs, with_answers
from tests.document.well.support import document_of, words_of
from tests.support import BASIC, SAND, WELLS, cli, interpreted, make_well

WITH_A_GAP = np.where(np.arange(20) == 7, np.nan, 1.0)
GAPPED = SAND | {"RHOB": SAND["RHOB"] * WITH_A_GAP}


def levels(result):
    return {notice.code: notice.level for notice in with_answers(result).notices}


def test_an_accepted_warning_moves_to_the_data_section_with_its_reason(tmp_path):
    before = interpreted(tmp_path, BASIC, **GAPPED)
    assert "is missing" in words_of(document_of(before), "summary")
    accept = "report: {accept: {CURVE_Gaps: {en: A casing collar., es: Un cople.}, washout: None.}}"
    after = interpreted(tmp_path, BASIC + accept, **GAPPED)
    assert levels(after)["curve_gaps"] == "accepted"
    assert with_answers(with_answers(after)).notices == with_answers(after).notices
    assert "is missing" not in words_of(document_of(after), "summary")
    assert "Accepted by the analyst: A casing collar." in words_of(document_of(after), "data")
    assert "Un cople." in words_of(document_of(after, "es"), "data")


@pytest.mark.parametrize(
    ("typed", "said"),
    [
        ("{curve_gap: Why.}", "no warning has the code 'curve_gap'. Did you mean 'curve_gaps'"),
        ("{zzz: Why.}", "'petroreport check' prints the codes"),
        ("{curve_gaps: ''}", "accepted without a reason"),
    ],
)
def test_a_bad_answer_is_refused(tmp_path, typed, said):
    with pytest.raises(petroreport.InputError, match=said):
        interpreted(tmp_path, f"report: {{accept: {typed}}}", **SAND)


def test_a_gap_warns_only_in_a_curve_that_a_step_reads(tmp_path):
    curves = SAND | {"DT": SAND["DT"] * WITH_A_GAP}
    assert levels(interpreted(tmp_path, BASIC, **curves))["curve_gaps"] == "note"
    for reading in ("method: wyllie", "formula: dt / 400", "formula: log.DT / 400"):
        result = interpreted(tmp_path, BASIC.replace("method: density", reading), **curves)
        assert levels(result)["curve_gaps"] == "warning"


def test_a_curve_that_a_formula_reads_is_not_called_unused(tmp_path):
    make_well(tmp_path, BASIC, **SAND, NEUT=np.linspace(600, 1700, 20))
    las = tmp_path / "logs.las"
    las.write_text(las.read_text().replace("NEUT.OHMM", "NEUT.CPS").replace("NPHI.V/V", "X.FOO"))

    def codes():
        return set(levels(petroreport.interpret(petroreport.load(tmp_path))))

    assert "unusable_counts" in codes()
    with (tmp_path / "well.yaml").open("a") as file:
        file.write("define: {INDEX: (1750 - log.NEUT) / 1050}\n")
    assert "unusable_counts" not in codes()


@pytest.mark.parametrize("well", ["demo", "sarp", "pozo-1"])
def test_no_log_that_a_step_really_reads_is_taken_for_idle(well, monkeypatch):
    read, find = set(), ZoneRun._find
    monkeypatch.setattr(ZoneRun, "_find", lambda run, x, by: read.add(x) or find(run, x, by))
    result = interpret_case(petroreport.load(WELLS / well))
    assert "RT" in read and not read & _idle_logs(result, result.all_records)


def test_a_build_does_not_repeat_an_accepted_warning(tmp_path, capsys):
    well = make_well(tmp_path / "w", BASIC + "report: {accept: {curve_gaps: A collar.}}", **GAPPED)
    assert cli("build", well, "-o", tmp_path / "out", "--format", "csv") == 0
    said = "".join(capsys.readouterr())
    assert "could not be evaluated" in said and "is missing" not in said
    notices = json.loads((tmp_path / "out/w/manifest.json").read_text("utf-8"))["notices"]
    [gap] = (notice for notice in notices if notice["code"] == "curve_gaps")
    assert (gap["level"], gap["reason"]) == ("accepted", "A collar.")
    assert cli("check", well) == 0
    assert "accepted [curve_gaps]" in "".join(capsys.readouterr())
