"""A field reads each of its files once, and the short cuts change no result."""

import sys
from collections import Counter
from pathlib import Path

import pytest

from petroreport.inputs.readers import formats
from petroreport.outputs.background import can_fork
from petroreport.outputs.data.stored_manifest import json_bytes
from petroreport.project.ownership import SEAL, sealed_json, sealed_manifest
from petroreport.wellfile.reader import beside
from tests.project.raw_field import write_tables, write_well
from tests.support import cli, files_in

NAMES = {1: "SMITH #1", 2: "SMITH #2"}


@pytest.fixture
def reads(tmp_path, monkeypatch):
    """A raw folder, and a count of the times that each of its files is parsed, in any process."""
    monkeypatch.chdir(tmp_path)
    for number, name in NAMES.items():
        write_well(tmp_path / "raw", number, name)
    write_tables(tmp_path / "raw", NAMES)
    record, read_text = tmp_path / "reads.txt", formats._read_text

    def recorded(text, source, *more):
        with record.open("a") as file:
            file.write(f"{source.path.name}\n")
        return read_text(text, source, *more)

    monkeypatch.setattr(formats, "_read_text", recorded)
    return lambda: Counter(record.read_text().splitlines())


def test_a_raw_folder_s_logs_are_read_once_on_one_core_or_two(reads):
    if not can_fork():
        pytest.skip("workers that are not forked read the logs again")
    for jobs in (1, 2):
        assert cli("field", "raw", "-o", f"out{jobs}", "--format", "csv", "--jobs", jobs) == 0
        assert {count for name, count in reads().items() if name.endswith(".las")} == {jobs}
        # Once to learn what it holds, and once for all the wells.
        assert 0 < reads()["picks.csv"] <= 2 * jobs
    assert files_in(Path("out1")) == files_in(Path("out2"))
    assert not Path("out1/index.html").exists()


@pytest.mark.skipif(sys.platform == "win32", reason="links need privileges there")
def test_wells_know_a_shared_file_by_one_name_unless_a_link_leads_elsewhere(tmp_path):
    for folder in ("wells/a", "elsewhere/b"):
        (tmp_path / folder).mkdir(parents=True)
    wells = tmp_path / "wells"
    (wells / "b").symlink_to(tmp_path / "elsewhere/b")
    assert beside(wells / "a/well.yaml", "..\\common.yaml") == wells / "common.yaml"
    through_link = beside(wells / "b/well.yaml", "../common.yaml")
    assert through_link.resolve() == (tmp_path / "elsewhere/common.yaml").resolve()


def test_a_seal_added_to_the_bytes_is_that_of_the_whole_record():
    record = {"format": 1, SEAL: "stale", "well": {"name": "Añelo }", "zones": [{}]}}
    assert sealed_json(record) == json_bytes(sealed_manifest(record))
