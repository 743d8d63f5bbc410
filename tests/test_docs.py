"""The manual's examples run, and what it lists is what the product has."""

import re
import shlex
import shutil

import pytest

import petroreport
from petroreport import plugin
from petroreport.engine.distributions import read_settings
from petroreport.engine.loading import WELL_FILE, read_well_file
from petroreport.engine.plan import check_steps
from petroreport.messages.errors import Problems
from petroreport.results.columns import CURVES
from petroreport.steps import STEPS
from petroreport.views.plots import CROSSPLOTS
from petroreport.views.track_maker import TRACKS
from tests.support import DATA, ROOT, WELLS, cli, pdf_text

PAGES = {path.name: path for path in (ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md")))}


def text_of(page):
    return PAGES[page].read_text("utf-8")


def blocks(page, *languages):
    return re.findall(rf"^```({'|'.join(languages)})\n(.*?)^```", text_of(page), flags=re.S | re.M)


@pytest.fixture
def clone(tmp_path, monkeypatch):
    shutil.copytree(WELLS, tmp_path / "wells")
    monkeypatch.chdir(tmp_path)
    return tmp_path


def run_commands(source):
    for line in source.splitlines():
        program, *arguments = shlex.split(line, comments=True)
        assert (program, cli(*arguments)) == ("petroreport", 0), line


def test_the_methods_page_is_up_to_date(capsys):
    assert cli("methods", "--markdown") == 0
    assert capsys.readouterr().out == text_of("methods.md"), "run `make docs`"


@pytest.mark.slow
def test_the_tutorial_step_by_step(clone):
    for language, source in blocks("tutorial.md", "sh", "yaml"):
        if language == "yaml":
            (clone / "mine" / "well.yaml").write_text(source)
        else:
            run_commands(source)
    pay = re.search(r"gives ([\d.]+) m of pay", text_of("tutorial.md"))[1]
    assert f"The well found {pay} m of" in pdf_text(clone / "reports" / "mine" / "report.pdf")[1]


@pytest.mark.slow
def test_the_review_commands(clone):
    run_commands("".join(source for _, source in blocks("review.md", "sh")))
    assert (clone / "changes.html").is_file()


@pytest.mark.parametrize(
    "source",
    [source for page in PAGES for _, source in blocks(page, "yaml")],
    ids=lambda source: source[:20],
)
def test_well_file_examples_are_valid(tmp_path, source):
    path, problems = tmp_path / "well.yaml", Problems()
    path.write_text(source if "logs:" in source else f"logs: a.las\n{source}", "utf-8")
    common = tmp_path / "common.yaml"
    common.write_text("tops: {file: tops.csv}\n")
    file = read_well_file(path, problems, locate=lambda *_: common)
    check_steps(file, problems)
    problems.raise_any()
    assert len(file.settings) > 1
    if "uncertainty" in file.settings:
        assert read_settings(file.settings["uncertainty"]).requests


@pytest.mark.parametrize(("page", "printed"), [("README.md", "Oil Sand"), ("python.md", "0.25")])
def test_python_examples(clone, capsys, page, printed):
    [(_, source)] = blocks(page, "python")
    exec(source, {})
    assert printed in capsys.readouterr().out


def test_the_template_example(clone):
    [(_, source)] = blocks("outputs.md", "jinja")
    (clone / "templates").mkdir()
    (clone / "templates" / "cover.html").write_text(source)
    assert cli("build", "wells/sarp", "--format", "html") == 0
    assert "Confidential to SARP partners" in (clone / "reports/sarp/report.html").read_text(
        "utf-8"
    )


def test_the_first_plugin_is_the_one_that_the_tests_install():
    _, source = blocks("plugins.md", "python")[0]
    assert source == (DATA / "plugin/house_laws/permeability.py").read_text("utf-8")


@pytest.mark.parametrize(("page", "module"), [("python.md", petroreport), ("plugins.md", plugin)])
def test_every_public_name_is_documented(page, module):
    assert set(module.__all__) <= set(re.findall(r"\w+", text_of(page)))


def test_every_key_track_and_column_is_documented():
    report = WELL_FILE.fields["report"].fields
    columns = [name for name in CURVES if "*" not in name]
    assert {*WELL_FILE.fields, *STEPS} <= set(re.findall(r"`(\w+)`", text_of("well-file.md")))
    assert {*report, *TRACKS, *CROSSPLOTS, *columns} <= set(
        re.findall(
            r"[\w-]+", "".join(map(text_of, ("outputs.md", "report.md", "figures.md", "fluids.md")))
        )
    )


@pytest.mark.parametrize("page", PAGES)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\(([^)#:]+)(?:#[\w-]+)?\)", text_of(page))
    assert [target for target in targets if not (PAGES[page].parent / target).exists()] == []


def anchors_of(page):
    headings = re.findall(r"^#+ (.*)", text_of(page), flags=re.M)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES)
def test_links_to_headings_find_them(page):
    links = re.findall(r"\]\((?:docs/|\.\./)?([\w-]+\.md)?#([\w-]+)\)", text_of(page))
    assert [link for link in links if link[1] not in anchors_of(link[0] or page)] == []
