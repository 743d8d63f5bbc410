"""The analyst answers a warning, and the report does not warn of what bears on nothing."""

import numpy as np
import pytest

import petroreport
from petroreport.results.answers import with_answers
from tests.document.well.support import document_of, words_of
from tests.support import BASIC, SAND, interpreted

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
