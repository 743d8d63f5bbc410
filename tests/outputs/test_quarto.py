"""The website's files, and its pages as pandoc renders them."""

import shlex
import shutil
import subprocess
from pathlib import Path

import numpy as np
import pypandoc
import pytest
from ruamel.yaml import YAML

from petroreport.messages.errors import InputError
from petroreport.outputs.quarto.page import quarto_files
from petroreport.outputs.quarto.site import site_files
from tests.outputs.word.support import Opened, document_of, find, millimetres, numbers_table
from tests.support import BASIC, ROOT, SAND, WELLS, cli, make_well


def front_matter(page):
    return YAML(typ="safe").load(page.read_text("utf-8").split("---\n")[1])


def as_word(folder, target):
    reference = folder / front_matter(folder / "index.qmd")["format"]["docx"]["reference-doc"]
    flags = ["--fail-if-warnings", f"--resource-path={folder}", f"--reference-doc={reference}"]
    pypandoc.convert_file(folder / "index.qmd", "docx", "markdown", flags, outputfile=target)
    return Opened(target.read_bytes())


def write(files, folder=Path()):
    for name, data in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(data)


def pre_render(files):
    return shlex.split(YAML(typ="safe").load(files[Path("_quarto.yml")])["project"]["pre-render"])


@pytest.fixture
def project(tmp_path, monkeypatch):
    (folder := tmp_path / "project").mkdir()
    monkeypatch.chdir(folder)
    return folder


@pytest.mark.slow
def test_in_word_the_log_keeps_its_scale_and_pages_have_numbers(sarp, tmp_path):
    file = as_word(sarp, tmp_path / "a.docx")
    log = next(sarp.glob("figures/figure-*-1.png")).name
    [width] = file.find(f"//wp:inline[.//@descr[contains(., '{log}')]]/wp:extent/@cx")
    assert int(width) / 36000 == pytest.approx(178, abs=25.4 / 72)  # pandoc counts whole points
    assert " PAGE " in file.find("//w:instrText/text()", "footer1")
    assert "34.572" in file.find("//w:p[w:pPr/w:jc/@w:val='right']//w:t/text()")


@pytest.mark.parametrize(("columns", "size"), [(10, 8.5), (14, 6.5)])
def test_in_word_numbers_have_room(tmp_path, columns, size):
    write(quarto_files(document_of(numbers_table(columns)), [], {}), tmp_path)
    [table] = as_word(tmp_path, tmp_path / "a.docx").find("//w:tbl")
    widths = [millimetres(x) for x in find(table, "w:tblGrid/w:gridCol/@w:w")]
    assert 178 * min(widths[1:]) / sum(widths) - 2 > 3.792 * size * 25.4 / 72  # ems of −1000.25
    assert bool(find(table, ".//w:rStyle[@w:val='Small']")) == (size == 6.5)


@pytest.mark.parametrize(
    ("survey", "pay"), [({}, "5.0"), ({"TVD": 900 + 0.8 * np.arange(20)}, "4.0")]
)
def test_the_list_of_wells_has_each_wells_figures(tmp_path, survey, pay):
    assert (
        cli(
            "build",
            make_well(tmp_path / "w", BASIC, **SAND, **survey),
            "-o",
            tmp_path / "o",
            "--format",
            "qmd",
        )
        == 0
    )
    page = front_matter(tmp_path / "o/w/index.qmd")
    fields = front_matter(ROOT / "reports/wells.qmd")["listing"]["fields"]
    # The oil sand: five levels a metre apart, with a porosity of 0.2 and Sw = (0.05 / 0.8) ** 0.5.
    assert [page[name].split() for name in fields[-3:]] == [
        [pay, "m"],
        ["20.0", "%"],
        ["25.0", "%"],
    ]
    assert all(page[name] != "–" for name in fields)


@pytest.mark.parametrize("folder", [".", "a b", "wells/a", "../out side"])
def test_the_site_builds_the_well_that_it_was_set_up_with(project, folder):
    make_well(Path(folder), BASIC, **SAND)
    program, *arguments = pre_render(site_files(Path(folder)))
    assert program == "petroreport" and cli(*arguments, "--format", "csv") == 0
    assert len(list(project.glob("reports/*/zones.csv"))) == 1


def test_a_well_that_is_added_under_a_site_with_a_well_at_its_root_is_built(project):
    make_well(Path(), BASIC, **SAND)
    write(files := site_files(Path()))
    make_well(Path("wells/b"), BASIC, **SAND)
    assert cli(*pre_render(files)[1:], "--format", "csv", "--jobs", 1) == 0
    assert {path.parent.name for path in project.glob("reports/*/zones.csv")} == {"project", "b"}
    assert cli("archive", ".", "--format", "csv") == 0


def test_our_own_site_is_what_any_project_gets(project):
    write({".venv/bin/petroreport": b""})  # which another machine will not have
    files = site_files()
    assert pre_render(files) == ["petroreport", "build", "wells"]
    assert {path: (ROOT / path).read_bytes() for path in files} == files


def test_the_site_has_what_it_names(project):
    write(site_files())
    settings = YAML(typ="safe").load(project / "_quarto.yml")
    sheet = project / settings["format"]["html"]["css"]
    fonts = [part.split('"')[0] for part in sheet.read_text("utf-8").split('url("')[1:]]
    assert len(fonts) == 3 and all((sheet.parent / font).is_file() for font in fonts)
    field = ["index.html", "field.xlsx", "field-report.html", "field-report.pdf"]
    write(dict.fromkeys(field, b""), project / "reports")
    published = {
        path.name for found in settings["project"]["resources"] for path in project.glob(found)
    }
    assert published >= set(field)


def test_another_projects_settings_are_refused_and_our_own_are_not(project):
    write(site_files())
    assert site_files(Path("a"))
    write({"_quarto.yml": b"project: {type: book}"})
    with pytest.raises(InputError, match="already exists"):
        site_files()


@pytest.mark.skipif(not shutil.which("quarto"), reason="Quarto is not on PATH")
def test_quarto_renders_the_site_and_word(project):
    shutil.copytree(WELLS / "sarp", project / "wells" / "sarp")
    write(site_files())
    subprocess.run(["quarto", "render"], check=True)
    site = project / "_site/reports"
    assert {"index.html", "index.docx", "report.pdf"} <= {p.name for p in (site / "sarp").iterdir()}
    assert {"index.html", "field.xlsx", "wells.html"} <= {p.name for p in site.iterdir()}
