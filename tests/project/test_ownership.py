"""No command replaces a file unless it is empty, or ours and unedited."""

import json
import shutil
import zipfile
from pathlib import Path

import openpyxl
import pytest

from petroreport import InputError
from petroreport.project.publishing import write_files
from tests.support import BASIC, DATA, SAND, cli, files_in, make_well


@pytest.fixture(autouse=True)
def project(tmp_path, monkeypatch):
    make_well(tmp_path / "project" / "north" / "w1", BASIC, **SAND)
    monkeypatch.chdir(tmp_path / "project")


def build(path="north", *flags, formats="csv,las"):
    return cli("build", path, "--format", formats, "--jobs", 1, *flags)


def change_rw(path="north/w1/well.yaml"):
    Path(path).write_text(Path(path).read_text().replace("rw: 0.05", "rw: 0.055"))


def users_file(path, content=b"mine"):
    Path(path).parent.mkdir(parents=True, exist_ok=True)
    Path(path).write_bytes(content)
    return Path(path)


@pytest.mark.parametrize(
    "name", ["w1/curves.las", "w1/zones.csv", "w1/manifest.json", "index.html", "field.xlsx"]
)
def test_a_users_file_is_named_and_kept_but_an_empty_one_is_not(name, capsys):
    path, formats = users_file(f"reports/{name}"), "csv,las" + ",xlsx" * ("xlsx" in name)
    assert build("north", "--force", formats=formats) == 2
    assert f"{path}: this file is not" in capsys.readouterr().err
    assert path.read_bytes() == b"mine"
    path.write_bytes(b"")
    assert build(formats=formats) == 0 and path.stat().st_size


@pytest.mark.parametrize(
    ("name", "old", "new"),
    [
        ("w1/zones.csv", b"ALL", b"Sand"),
        ("w1/manifest.json", b'"format": 1,', b'"format": 1, "checked": true,'),
        ("index.html", b"<h1>", b"<h1>Our "),
        ("index.html", b"<!-- petroreport", b"<!--"),
    ],
)
def test_an_edited_output_is_kept(name, old, new, capsys):
    assert build() == 0
    path = Path("reports", name)
    edited = path.read_bytes().replace(old, new)
    path.write_bytes(edited)
    change_rw()
    assert build("north", "--force") == 2
    assert str(path) in capsys.readouterr().err and path.read_bytes() == edited


@pytest.mark.parametrize("ledger", ["kept", "lost"])
def test_the_fields_workbook_is_ours_until_someone_saves_it(ledger):
    def rebuild():
        change_rw()
        if ledger == "lost":
            Path("reports/.petroreport.json").unlink(missing_ok=True)
        return build(formats="xlsx")

    assert (rebuild(), rebuild()) == (0, 0)
    openpyxl.load_workbook("reports/field.xlsx").save("reports/field.xlsx")
    saved = Path("reports/field.xlsx").read_bytes()
    assert rebuild() == 2 and Path("reports/field.xlsx").read_bytes() == saved


def test_what_the_first_release_wrote_is_ours():
    with zipfile.ZipFile(DATA / "format-1" / "archive.zip") as archive:
        manifest = json.loads(archive.read("manifest.json"))
        folder = Path("reports", manifest["id"])
        users_file(folder / "manifest.json", archive.read("manifest.json"))
        for name in manifest["outputs"]:
            users_file(folder / name, archive.read(f"outputs/{name}"))
    mark = f'<meta name="generator" content="petroreport {"a" * 24} ">'
    users_file("reports/index.html", mark.encode())
    assert build() == 0 and "out of date" in Path("reports/index.html").read_text("utf-8")
    shutil.copytree(DATA / "format-1" / "well", manifest["id"])
    assert build(manifest["id"]) == 0
    assert "out of date" not in Path("reports/index.html").read_text("utf-8")


def test_another_well_of_the_same_name_does_not_take_the_folder(capsys):
    make_well(Path("south/w1"), BASIC.replace("0.05", "0.08"), **SAND)
    assert build("north/w1") == 0
    before = files_in(Path("reports"))
    assert build("south/w1", "--force") == 2
    assert str(Path("north/w1/well.yaml")) in capsys.readouterr().err
    assert files_in(Path("reports")) == before
    make_well(Path("south/w2"), BASIC, **SAND)
    assert build("south") == 2 and "north" not in Path("reports/index.html").read_text("utf-8")
    shutil.rmtree("north")
    assert build("south/w1") == 0 and "no longer there" in capsys.readouterr().err


def test_a_well_file_takes_over_from_its_logs_quick_look():
    make_well(Path("logs"), BASIC, **SAND)
    assert (build("logs/logs.las"), build("logs")) == (0, 0)


@pytest.mark.parametrize("move", [shutil.copytree, shutil.move])
def test_a_project_can_be_cloned_or_moved_with_its_reports(tmp_path, monkeypatch, capsys, move):
    assert build() == 0
    assert not any(tmp_path.name.encode() in data for data in files_in(Path("reports")).values())
    monkeypatch.chdir(tmp_path)
    monkeypatch.chdir(move("project", tmp_path / "elsewhere" / "copy"))
    for name in ("index.html", "w1/zones.csv", "w1/manifest.json"):  # as git does on Windows
        path = Path("reports", name)
        path.write_bytes(path.read_bytes().replace(b"\n", b"\r\n"))
    change_rw()
    assert build() == 0 and "replaces" not in capsys.readouterr().err


def test_diff_replaces_only_its_own_page():
    build()
    well_file = Path("north/w1/well.yaml")
    before = well_file.read_bytes()
    assert cli("diff", "reports", "reports", "--html", well_file) == 2
    assert well_file.read_bytes() == before
    for language in ("en", "es"):
        assert cli("diff", "reports", "reports", "--html", "d/d.html", "--lang", language) == 0
    assert list(files_in(Path("d"))) == ["d.html"]


def test_force_replaces_only_an_untouched_archive():
    def archive(target, *flags):
        return cli("archive", "north/w1", "-o", target, "--format", "csv", *flags)

    assert archive(users_file("notes.txt"), "--force") == 2
    assert [archive("a.zip"), archive("a.zip"), archive("a.zip", "--force")] == [0, 2, 0]
    with zipfile.ZipFile("a.zip", "a") as zipped:
        zipped.writestr("letter.txt", "mine")
    assert archive("a.zip", "--force") == 2


def test_init_replaces_only_an_empty_file():
    path = users_file("north/w1/well.yaml", b"")
    assert cli("init", "north/w1/logs.las") == 0 and b"logs: logs.las" in path.read_bytes()


def test_files_of_any_format_are_written_together_or_not_at_all():
    folder = Path("out")
    for data in (b"1", b"2"):
        write_files(folder, {"a.pdf": data, "a.docx": data})
    users_file("out/a.docx")
    with pytest.raises(InputError, match=r"a\.docx: this file was edited"):
        write_files(folder, {"a.pdf": b"3", "a.docx": b"3"})
    assert (folder / "a.pdf").read_bytes() == b"2"


def test_a_file_that_is_held_open_is_named_and_nothing_is_left(monkeypatch, capsys):
    build()
    before, original = files_in(Path("reports")), Path.replace

    def as_on_windows(source, target):
        if "zones.csv" in (source.name, Path(target).name):
            raise PermissionError(13, "Access is denied")
        return original(source, target)

    change_rw()
    monkeypatch.setattr(Path, "replace", as_on_windows)
    assert build() == 2 and files_in(Path("reports")) == before
    assert "zones.csv: this file is open in another program" in capsys.readouterr().err
