from functools import cache

import pytest

from petroreport.outputs.pdf.engines import ENGINES, choose_engine
from tests.support import BASIC, SAND, WELLS, cli, make_well

NASTY = (
    '<b>x</b> {{ 7*7 }} {{< env HOME >}} $a^2$ \\frac `c` "q" </style></script> [l](u) @fig-9 | é φ'
)


@pytest.fixture(params=ENGINES)
def engine(request):
    if request.param == "weasyprint" != choose_engine(None):
        pytest.skip("WeasyPrint cannot load Pango")
    return request.param


@pytest.fixture
def pdf_of(engine):
    """The PDF that each engine makes of one of the wells below."""
    return lambda built: _pdf_by(engine, built)


@cache
def _pdf_by(engine, built):
    if engine == choose_engine(None):
        return built / "report.pdf"
    well = WELLS / built.name if built.name != "w" else built.parents[1] / "w"
    out = built.parent.with_name(f"{built.parent.name}-{engine}")
    assert cli("build", well, "-o", out, "--format", "pdf", "--pdf-engine", engine) == 0
    return out / built.name / "report.pdf"


@pytest.fixture(scope="session")
def sarp(tmp_path_factory):
    """The SARP well in every format, in its own Spanish."""
    out = tmp_path_factory.mktemp("sarp")
    assert cli("build", WELLS / "sarp", "-o", out, "--jobs", 1) == 0
    return out / "sarp"


@pytest.fixture(scope="session")
def demo(tmp_path_factory):
    out = tmp_path_factory.mktemp("demo")
    assert cli("build", WELLS / "demo", "-o", out, "--jobs", 1) == 0
    return out / "demo"


@pytest.fixture(scope="session")
def nasty(tmp_path_factory):
    """A well with markup in every place where a user can type."""
    folder = tmp_path_factory.mktemp("nasty")
    (folder / "secret.txt").write_text("TOP SECRET")
    (folder / "logo.svg").write_text(
        f'<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><image href="{(folder / "secret.txt").as_uri()}"/></svg>'
    )
    typed = f"""
well: {{name: &t '{NASTY}', field: *t, operator: '~A: 1'}}
zones: [{{name: '=1+1', top: 1000, comment: *t}}, {{name: *t, top: 1004}}]
intervals: [{{top: 1005, base: 1019, label: *t}}]
cases: {{'{{{{< env HOME >}}}}': {{water: {{rw: 0.06}}}}, b: {{title: *t, comment: *t}}}}
report:
  title: *t
  client: *t
  author: *t
  date: *t
  logo: ../logo.svg
  draft: true
  paper: letter
  revisions: [{{revision: '=A1', description: *t}}]
  summary: |
    **Bold** <script>alert(1)</script> ![i]({(folder / "secret.txt").as_uri()}) [j](javascript:alert(1))

    - one {{{{< env HOME >}}}}
    - [two](https://example.com/a_b)

    ```{{python}}
    print(1)
    ```
"""
    assert (
        cli(
            "build",
            make_well(folder / "w", BASIC + typed, **SAND),
            "-o",
            folder / "out",
            "--jobs",
            1,
        )
        == 0
    )
    return folder / "out" / "w"
