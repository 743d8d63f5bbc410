"""Wrong declarations are refused at once, and faults while running name the plug-in."""

import re
import sys
from pathlib import Path

import numpy as np
import pytest
from pytest import approx

import petroreport
from petroreport import InputError, plugin
from petroreport.plugin import DeclarationError
from petroreport.plugin.registry import withdraw
from petroreport.steps import METHODS
from tests.support import BASIC, SAND, cli, interpreted, make_well


@pytest.fixture
def declare():
    """Runs code as a notebook would, and takes back what it declared."""
    names = {name: getattr(plugin, name) for name in plugin.__all__}
    yield lambda code: exec(code, names | {"__name__": "notebook", "np": np, "sys": sys})
    withdraw("notebook")


def law(more="", body='c.give("PERM", c.curve("PHIE"))'):
    return f'@method("permeability.house", gives="PERM", {more})\ndef house(c):\n    {body}\n'


@pytest.mark.parametrize(
    ("code", "words"),
    [
        ('method("house", gives="PERM")', "does not name a step and a method"),
        ("@method\ndef house(c): pass", "does not name a step and a method"),
        ('method("permeabilty.house", gives="PERM")', "Did you mean 'permeability'?"),
        ('method("permeability.timur", gives="PERM")', "the name 'timur' is taken"),
        ('method("permeability.House", gives="PERM")', "Use small letters"),
        ('method("permeability.house", gives="SW")', "gives none of the curves of its step"),
        (
            'method("permeability.house", gives="PERM KV")',
            "gives 'KV', and there is no such column",
        ),
        ('method("permeability.house", gives="PERM")(lambda: 0)', "a function that takes (c)"),
        (law('needs="phie"'), "Did you mean 'PHIE'?"),
        (law('params=("slope",)'), "must each be a Param"),
        (law('params=[Param("slope", Number)]'), "with its brackets"),
        (law('params=[Param("slope", Number(), 10)]'), "write default=10"),
        (law('params=[Param("slope", Number(0, 1))]'), "Number(low=0, high=1)"),
        (law('params=[Param("slope", Number(high=5), default=10)]'), "out of range"),
        (law('params=[Param("slope", Number(), default="ten")]'), "Give a number"),
        (law('params=[Param("kind", Choice(("a", "b")), default="c")]'), "cannot be 'c'"),
        (law('params=[Param("s", Number()), Param("s", Number())]'), "the name 's' is taken"),
        (law('params=[Param("note", Words())]'), "the name 'note' is taken"),
        (law('equations="K = \\frac{a}{b}"'), "has lost a backslash"),
        ('declare_step(Step("report"))', "the name 'report' is taken"),
        ('declare_step(Step("porosity"))', "the name 'porosity' is taken"),
        ('declare_step(Step("mine", first_pass=True))', "only where a well file names it"),
        ('declare_step(Step("mine"), new_columns("PHIE", "v/v", 3))', "the name 'PHIE' is taken"),
        ('declare_step(Step("mine"), "MINE")', "does not declare columns"),
        ('track("porosity")', "the name 'porosity' is taken"),
        ('on_track("porosty")', "Did you mean 'porosity'?"),
        ('crossplot("pickett")', "the name 'pickett' is taken"),
        ('data_file("../zones.csv")', "cannot be called"),
        ('add_texts("xx", {})', "there is no language 'xx'"),
        ('add_texts("en", {"track.mine": "a { b"})', "lone brace"),
    ],
)
def test_a_wrong_declaration(declare, code, words):
    with pytest.raises(DeclarationError) as refusal:
        declare(code)
    assert words in str(refusal.value)
    assert "house" not in METHODS["permeability"]


@pytest.mark.parametrize(
    ("body", "words"),
    [
        ("1 / 0", "line 3: ZeroDivisionError"),
        ("sys.exit(3)", "SystemExit"),
        ('return c.curve("PHIE")', "it gave no curve"),
        ('c.give("PERM", c["slope"])', "declares no parameter 'slope'"),
        ('c.give("PERM", c.curve("PHIE")[:, None])', "not one value for each depth"),
        ('phi = c.curve("PHIE"); phi *= 100', "read-only"),
        ('c.give("PERM", 1); c.give("PHIE", 0.1)', "it gave PHIE without declaring it"),
        ('c.give("PERM", 1); c.give("RHOB", 2.0)', "it gave RHOB without declaring it"),
        ('c.give("PERM", 1); c.notice("mine")', "no text 'notice.mine'"),
    ],
)
def test_a_fault_while_it_runs_names_it_at_the_line_that_uses_it(declare, tmp_path, body, words):
    declare(law(body=body))
    with pytest.raises(InputError) as refusal:
        interpreted(tmp_path, BASIC + "permeability: house\n", **SAND)
    [problem] = refusal.value.problems
    assert (problem.code, problem.where.line) == ("plugin_failed", 7)
    assert "notebook failed in 'permeability.house'" in problem.message
    assert words in problem.message


def test_a_broken_track_or_equation_stops_only_the_wells_that_use_the_plugin(declare, tmp_path):
    def build(name, settings):
        well = make_well(tmp_path / name, BASIC + settings, **SAND)
        return petroreport.build(well, tmp_path / "out", formats=["html"])

    declare(law(r'equations=[r"K = \nosuch{1}"]'))
    with pytest.raises(InputError, match="parts from the plug-in notebook"):
        build("user", "permeability: house\n")
    declare('@on_track("porosity")\ndef mine(t):\n    yield 5')
    with pytest.raises(InputError, match="it gave int, where Trace"):
        build("user", "permeability: house\n")
    assert (build("other", "permeability: timur\n")[0] / "report.html").exists()


def test_a_default_may_carry_a_unit_and_is_drawn_by_monte_carlo(declare, tmp_path):
    params = 'params=[Param("share", Number(units.FRACTION, 0, 1), default="20 %")]'
    declare(
        f'@method("porosity.flat", gives="PHIT PHIE", {params} + list(usual_params("porosity")))\n'
        'def flat(c):\n    give_as_usual(c, c["share"])'
    )
    settings = BASIC.replace("density", "flat")
    drawn = "uncertainty: {runs: 200, porosity.share: {uniform: [0.19, 0.21]}}\n"
    result = interpreted(tmp_path, settings + drawn, **SAND)
    assert result.curves["PHIT"].to_numpy() == approx(0.2)
    assert result.zones.loc[0, ["PHIE_P90", "PHIE_P10"]].tolist() == approx(
        [0.192, 0.208], abs=1e-3
    )


def test_a_method_may_go_on_using_an_array_that_it_gave(declare, tmp_path):
    declare(law(body='work = 100 * c.curve("PHIE"); c.give("PERM", work); work *= 0'))
    curves = interpreted(tmp_path, BASIC + "permeability: house\n", **SAND).curves
    assert curves["PERM"].to_numpy() == approx(100 * curves["PHIE"].to_numpy())


def test_the_manuals_table(declare, tmp_path):
    manual = (Path(__file__).parents[2] / "docs" / "plugins.md").read_text(encoding="utf-8")
    [example] = re.findall(r"```python\n(@reported.*?)```", manual, re.DOTALL)
    declare(law(body='c.give("PERM", 4321.0)') + example)
    well = make_well(tmp_path / "well", BASIC + "permeability: house\n", **SAND)
    [folder] = petroreport.build(well, tmp_path / "out", formats=["html"])
    page = (folder / "report.html").read_text(encoding="utf-8")
    table = page.rpartition("Mean porosity and permeability by zone")[2].partition("</table>")[0]
    assert re.search(r"4\W?321", table)


def test_a_cell_can_be_run_again_and_our_default_method_stays(declare, tmp_path):
    default = next(iter(METHODS["permeability"]))
    declare(law())
    declare(law(body='c.give("PERM", 7)'))
    assert next(iter(METHODS["permeability"])) == default
    assert set(interpreted(tmp_path, BASIC + "permeability: house\n", **SAND).curves["PERM"]) == {7}


def test_a_step_reads_a_curve_in_its_unit_and_check_suggests_it(declare, tmp_path, capsys):
    declare(
        'declare_step(Step("bins", suggestion=lambda well: "Type bins."), new_columns("SUM", "", 3))\n'
        '@method("bins.sum", gives="SUM", params=[Param("curve", Words())])\n'
        'def total(c):\n    c.give("SUM", c.raw_in(c["curve"], units.FRACTION, "curve"))'
    )
    assert cli("check", make_well(tmp_path, BASIC, **SAND)) == 0
    assert "suggestion: Type bins." in capsys.readouterr().err
    result = interpreted(tmp_path, BASIC + "bins: {curve: POTA}\n", POTA=3.0, **SAND)
    assert result.curves["SUM"].to_numpy() == approx(0.03)
    with pytest.raises(InputError, match="cannot use the curve GR"):
        interpreted(tmp_path, BASIC + "bins: {curve: GR}\n", **SAND)


def test_its_columns_do_not_take_a_name_from_a_well_that_defines_it(declare, tmp_path):
    settings = BASIC + "define: {first: phie, mine: 2 * phie}\n"
    before = interpreted(tmp_path, settings, **SAND)
    declare(
        'declare_step(Step("own"), {"MINE": OutputColumn("mD", labels=("a", "b"))})\n'
        'method("own.one", gives="MINE")(lambda c: c.give("MINE", 1))'
    )
    after = interpreted(tmp_path, settings, **SAND)
    assert after.curves.equals(before.curves)
    assert after.units == before.units
    with pytest.raises(InputError, match="already a column called MINE"):
        interpreted(tmp_path, settings + "own: one\n", **SAND)


def test_a_step_reads_a_table_of_its_own_which_is_on_record(declare, tmp_path):
    declare(
        'LAB = depth_table("assay", sulphur=units.FRACTION)\n'
        'declare_step(Step("assay", table=LAB), new_columns("SULPHUR", "v/v", 3))\n'
        '@method("assay.between", gives="SULPHUR", params=table_params(LAB))\n'
        "def between(c):\n    lab = table_of(c)\n"
        '    c.give("SULPHUR", np.interp(c.curve("DEPTH"), lab.depth, lab.columns["sulphur"]))'
    )
    (tmp_path / "lab.csv").write_text("Depth (m),Sulphur (%)\n1010,4\n,9\n1000,2\n")
    result = interpreted(tmp_path, BASIC + "assay: lab.csv\n", **SAND)
    assert result.curves.SULPHUR[5] == approx(0.03)
    assert "rows_without_depth" in result.doubts.CODE.tolist()
    [folder] = petroreport.build(tmp_path, tmp_path / "out", formats=["html"])
    assert "lab.csv" in (folder / "report.html").read_text("utf-8")


def test_a_section_whose_name_starts_like_one_of_ours_is_printed(declare, tmp_path):
    declare(law() + '@reported("minerals_by_xrd")\ndef xrd(w):\n    yield Paragraph("Illite.")\n')
    folder = make_well(tmp_path / "a", BASIC + "permeability: house\n", **SAND)
    [report] = petroreport.build(folder, tmp_path / "out", formats=["html"])
    assert "Illite." in (report / "report.html").read_text(encoding="utf-8")


def test_a_fault_is_said_once_though_each_zone_has_its_own_settings(declare, tmp_path):
    declare(law(body="1 / 0"))
    zones = """zones:
  - {name: A, top: 1000, permeability: house}
  - {name: B, top: 1001, permeability: house}
"""
    with pytest.raises(InputError) as refusal:
        interpreted(tmp_path, BASIC + zones, **SAND)
    assert [problem.code for problem in refusal.value.problems] == ["plugin_failed"]
