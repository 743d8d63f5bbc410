"""Every public equation says how to call it and where it comes from, and its example is true."""

import doctest
import inspect
import re
import tomllib
from importlib.resources import files

import pytest

from petroreport import equations

REFERENCES = tomllib.loads((files(equations) / "references.toml").read_text(encoding="utf-8"))
UNIT = re.compile(r"\(.+\)")
each_equation = pytest.mark.parametrize("name", equations.__all__)


def section(name, heading):
    """The entries under a heading, one to a line, with hanging lines joined to their entry."""
    docstring = inspect.getdoc(getattr(equations, name)) or ""
    found = re.search(rf"^{heading}:\n((?:    .+\n?)+)", docstring, re.MULTILINE)
    assert found, f"{name} has no '{heading}:' section"
    return [line.strip() for line in re.sub(r"\n {8}", " ", found[1]).splitlines()]


@each_equation
def test_every_argument_and_the_result_have_a_unit(name):
    entries = [entry.split(": ", 1) for entry in section(name, "Args")]
    described = [argument for arguments, _ in entries for argument in arguments.split(", ")]
    assert described == list(inspect.signature(getattr(equations, name)).parameters)
    for meaning in [*(meaning for _, meaning in entries), " ".join(section(name, "Returns"))]:
        assert UNIT.search(meaning), f"give the unit in brackets: {meaning}"


@each_equation
def test_the_works_cited_are_in_the_list_of_references(name):
    cited = " ".join(section(name, "References")).split("; ")
    assert [work for work in cited if work not in REFERENCES] == []


@each_equation
def test_the_example_calls_the_equation_and_prints_what_it_shows(name):
    function = getattr(equations, name)
    # Only the equation is in scope, so the example also runs for a reader who has imported it.
    test = doctest.DocTestParser().get_doctest(function.__doc__, {name: function}, name, None, 0)
    assert any(f"{name}(" in example.source for example in test.examples)
    assert any(example.want for example in test.examples)
    report = []
    assert not doctest.DocTestRunner(verbose=False).run(test, out=report.append).failed, report[0]


def test_each_reference_has_the_authors_and_year_of_its_citation():
    for citation, reference in REFERENCES.items():
        authors, year = re.fullmatch(r"(.+?)(?: et al\.)? (\(.+\))", citation).groups()
        byline, dated, _ = reference.partition(year)
        assert dated, citation
        assert all(author in byline for author in authors.split(" and ")), citation
