"""A zip is read as the files in it."""

import io
import zipfile

import pytest

from petroreport.intake import limits
from tests.inputs.files import column, notice, same
from tests.support import DATA

GAMMA, DENSITY = column("GR.GAPI", [50, 60]), column("RHOB.G/C3", [2.3, 2.4])
TOPS = "Name,MD (m)\nSand,1000\nShale,1000.2\n"


def zipped(members, method=zipfile.ZIP_DEFLATED):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", method) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return buffer.getvalue()


def of_well(name, value):
    return column("GR.GAPI", [value], well=f"WELL. {name} :")


def test_its_logs_are_merged_and_the_rest_is_named(folder):
    timed = "~V\nVERS. 2.0 :\n~C\nTIME.S :\nGR.GAPI :\n~A\n1 5\n"
    members = {"run/a.las": GAMMA, "../../b.dat": DENSITY, "__MACOSX/._a.las": b"\0\5"}
    members |= {"print.pdf": "%PDF", "time.las": timed, "tables/tops.csv": TOPS}
    data = folder.read("tops: {file: mail.bin, member: tops.csv}", mail_bin=zipped(members))
    same([data.logs["GR"], data.logs["RHOB"]], [[50, 60], [2.3, 2.4]])
    assert (data.sources["RHOB"].file, data.tops[1].name) == ("b.dat", "Shale")
    assert notice(data, "zip_left_out").values["names"] == ["print.pdf", "time.las"]
    assert sorted(path.name for path in folder.path.iterdir()) == ["mail.bin", "well.yaml"]


def test_a_dlis_file_in_it(folder):
    pytest.importorskip("dlisio")
    content = zipped({"a": (DATA / "dlis" / "arrays.dlis").read_bytes()})
    same(folder.read(a_zip=content).logs["GR"], [10, 20, 30, 40, 50])


def test_two_wells_in_it_are_merged_only_if_each_file_is_listed(folder):
    content = zipped({"a.las": of_well("A-1", 10), "b.las": of_well("B-2", 20)})
    assert "several wells (A-1, B-2)" in folder.refusal(a_zip=content)
    same(folder.read("logs: {file: a.zip, well: b 2}").logs["GR"], [20])
    both = folder.read("logs: [{file: a.zip, member: a.las}, {file: a.zip, member: b.las}]")
    assert notice(both, "different_wells").values["wells"] == ["A-1", "B-2"]


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (zipped({"a.las": GAMMA})[:-30], "damaged"),
        (zipped({"a.las": GAMMA}, zipfile.ZIP_STORED).replace(b" 50", b" 51"), "damaged"),
        (zipped({"a.las": GAMMA}, zipfile.ZIP_BZIP2), "Unpack the zip"),
        (zipped({"b.zip": zipped({"a.las": GAMMA})}), "inside a zip"),
        (zipped({}), "no file in this zip"),
        (zipped({"a.las": GAMMA + "1001 1 2\n1002 1\n", "b.las": DENSITY}), "a.las:13"),
    ],
    ids=range(6),
)
def test_one_that_cannot_be_read(folder, content, words):
    assert words in folder.refusal(a_zip=content)


def test_the_limits_hold_for_what_it_unpacks_to(folder, monkeypatch):
    monkeypatch.setattr(limits, "DATA_FILE_BYTES", 10_000)
    monkeypatch.setattr(limits, "ZIP_MEMBERS", 2)
    assert "unpacks to" in folder.refusal(a_zip=zipped(dict.fromkeys("ab", " " * 6000)))
    assert "3 files" in folder.refusal(a_zip=zipped(dict.fromkeys("abc", GAMMA)))
