"""Whatever rests on an untouched first pass says so, however the well file came to be."""

import json
import re
import zipfile

import numpy as np
import pytest

import petroreport
from tests.document.field import support as field
from tests.document.well.support import document_of, words_of
from tests.support import BASIC, SAND, cli, make_well, write_las

STAMP = "Quick look on assumed parameters"
LOGS = {name: np.tile(np.repeat(values, 3), 2) for name, values in SAND.items()}


def report(folder, case=None):
    return document_of(petroreport.interpret(petroreport.load(folder), case=case))


def is_stamped(folder, case=None):
    cover = report(folder, case).cover
    assert (STAMP in cover.stamps) != ("Approved by" in dict(cover.facts))
    return STAMP in cover.stamps


@pytest.mark.parametrize(
    ("own", "shared", "stamped"),
    [
        ("", "", True),
        ("permeability: timur\nzones: [{name: A, top: 1000, fluid: oil}]", "", True),
        ("", ", reviewed: true", False),
        ("report: {reviewed: false}", ", reviewed: true", True),
        ("report: {reviewed: true}", "", False),
        ("water: {rw: 0.05}", "", False),
        (BASIC, "", False),
    ],
)
def test_a_well_file_that_leaves_all_to_the_program_has_no_approver(tmp_path, own, shared, stamped):
    (tmp_path / "common.yaml").write_text(f"report: {{approved_by: The chief{shared}}}")
    assert is_stamped(make_well(tmp_path, f"extends: common.yaml\n{own}", **LOGS)) == stamped


def test_init_does_not_pass_the_first_pass_off_as_the_analysts(tmp_path):
    write_las(tmp_path / "a.las", 1000 + np.arange(120) / 2, **LOGS)
    assert cli("init", tmp_path / "a.las") == 0
    file = tmp_path / "well.yaml"
    written = file.read_text("utf-8") + "report: {approved_by: The chief}\n"

    def stamped_with(text, case=None):
        file.write_text(text, "utf-8")
        return is_stamped(tmp_path, case)

    assert stamped_with(written)
    assert stamped_with(re.sub("(?m)^#.*\n", "", written).replace(", ", ",  "))
    assert not stamped_with(re.sub(r"(?m)^first_pass:.*\n( .*\n)*", "", written))
    with_case = written + "cases: {low: {saturation: {m: 1.8}}}\n"
    assert stamped_with(with_case) and not stamped_with(with_case, "low")
    assert not stamped_with(re.sub(r"\bm: 2\b", "m: 1.9", written))
    [unconfirmed] = re.findall("to be confirmed: (.*?)\\.", words_of(report(tmp_path), "summary"))
    assert "porosity" in unconfirmed and "saturation" not in unconfirmed


def test_the_stamp_is_in_every_file_that_has_words_and_in_the_fields_report(tmp_path):
    well = make_well(tmp_path / "wells/a", "report: {sections: [summary]}", **LOGS)
    assert cli("build", well, "-o", tmp_path / "out", "--format", "html,docx,xlsx,las") == 0
    for name in ("a/report.html", "a/curves.las", "index.html"):
        assert STAMP in (tmp_path / "out" / name).read_text("utf-8"), name
    for name in ("a/report.docx", "a/tables.xlsx", "field.xlsx"):
        with zipfile.ZipFile(tmp_path / "out" / name) as parts:
            assert any(STAMP.encode() in parts.read(part) for part in parts.namelist()), name
    assert json.loads((tmp_path / "out/a/manifest.json").read_text("utf-8"))["quick_look"]
    assert STAMP in field.document_of(field.study_in(tmp_path / "wells")).cover.stamps
