"""Results as data, figures, HTML and pickles; and the examples that show them."""

import doctest
import json
import pickle
import shutil
import subprocess
import sys

import pandas as pd
import pytest
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.text import Text
from pandas.testing import assert_frame_equal
from pytest import approx

import petroreport
from petroreport import InputError, interpret, load
from petroreport.notebook import well as notebook_well
from petroreport.views import palette
from tests.support import BASIC, ROOT, SAND, WELLS, interpreted, make_well

HOSTILE = "<img src=x onerror=alert(1)> $a^$"


@pytest.fixture(scope="module")
def result(tmp_path_factory):
    names = f"well: {{name: '{HOSTILE}'}}\nzones: [{{name: '{HOSTILE}', top: 1000, base: 1019}}]\n"
    return interpreted(tmp_path_factory.mktemp("well"), BASIC + names, **SAND)


@pytest.fixture(scope="module")
def demo():
    return interpret(load(WELLS / "demo").with_settings(uncertainty={"runs": 100}))


def test_parameters_units_and_doubts(result, tmp_path):
    rw = result.parameters.set_index(["STEP", "PARAMETER"]).sort_index().loc["water", "rw"]
    assert (rw.VALUE, rw.UNIT, rw.ORIGIN) == (0.05, "ohm.m", "given")
    assert set(result.units) == {*result.curves, *result.zones}
    assert [result.units[name] for name in ("DEPTH", "RHOB", "SW", "HCPT")] == [
        "m",
        "g/cm3",
        "v/v",
        "m",
    ]
    well = result.well.with_settings(zones=[{"name": "A", "top": 1000, "base": 1040}])
    [folder] = petroreport.build(well, tmp_path, formats=["csv"])
    notices = json.loads((folder / "manifest.json").read_bytes())["notices"]
    doubts = interpret(well).doubts
    assert set(zip(doubts.LEVEL, doubts.TEXT, strict=True)) == {
        (x["level"], x["text"]["en"]) for x in notices
    }
    assert doubts.LEVEL[0] == "warning"


def test_users_text_stays_text(result):
    for shown in (result._repr_html_(), result.well._repr_html_()):
        assert "<img" not in shown
        assert shown.count("&lt;img src=x") >= 2
    figure = result.plot()
    assert HOSTILE in [text.get_text() for text in figure.findobj(Text)]
    with_name = figure._repr_png_()
    figure.findobj(lambda x: isinstance(x, Text) and x.get_text() == HOSTILE)[0].set_visible(False)
    assert figure._repr_png_() != with_name  # it is really drawn


def test_the_log_lies_under_axes_with_its_own_scales(result):
    figure = result.plot(top=1003, base=1012)
    assert isinstance(figure, Figure)
    [axes] = [axes for axes in figure.axes if axes.get_label() == "gr"]
    line = next(
        x
        for x in figure.findobj(Line2D)
        if x.get_color() == palette.GREEN and len(x.get_xdata()) > 5
    )
    drawn = axes.transData.inverted().transform(line.get_transform().transform(line.get_xydata()))
    by_depth = {round(depth): reading for reading, depth in drawn if depth > 0}
    assert (by_depth[1004], by_depth[1005]) == (approx(120, abs=0.5), approx(20, abs=0.5))


def test_the_oil_sand_lies_where_the_axes_of_a_pickett_plot_say(result):
    figure = result.crossplot("pickett")
    [axes] = figure.axes
    dots = [
        x for x in figure.findobj(Line2D) if x.get_linestyle() == "None" and len(x.get_xdata()) > 2
    ]
    drawn = [point for x in dots for point in x.get_transform().transform(x.get_xydata())]
    assert any(
        tuple(x) == approx((20, 0.2), rel=0.01) for x in axes.transData.inverted().transform(drawn)
    )


@pytest.mark.parametrize(
    ("draw", "words"),
    [
        (lambda result: result.plot(2000, 2100), "The logs run from 1000 to 1019 m"),
        (lambda result: result.plot(1010, 1005), "1010 m, is below the base"),
        (lambda result: result.plot("deep"), "top is not a number"),
        (lambda result: result.crossplot("picket"), "Did you mean 'pickett'"),
        (lambda result: result.crossplot("thorium-potassium"), "crossplot 'thorium-potassium'"),
    ],
)
def test_a_figure_that_cannot_be_drawn(result, draw, words):
    with pytest.raises(InputError, match=words):
        draw(result)


@pytest.mark.slow
def test_a_result_with_every_step_unpickles_in_a_fresh_process(demo):
    program = (
        "import pickle, sys; result = pickle.load(sys.stdin.buffer); import petroreport;"
        "again = petroreport.interpret(result.well.with_settings(uncertainty=None));"
        "assert not result.columns['SW'].flags.writeable;"
        "tables = result.zones, result.parameters, result.cases['archie'].curves, again.curves;"
        "pickle.dump(tables, sys.stdout.buffer)"
    )
    said = subprocess.check_output(
        [sys.executable, "-c", program], input=pickle.dumps(demo), cwd=ROOT
    )
    expected = demo.zones, demo.parameters, demo.cases["archie"].curves, demo.curves
    for theirs, ours in zip(pickle.loads(said), expected, strict=True):
        assert_frame_equal(theirs, ours)


def test_the_worked_notebook(tmp_path, monkeypatch):
    shutil.copytree(WELLS / "demo", tmp_path / "wells" / "demo")
    monkeypatch.chdir(tmp_path)
    cells, names = json.loads((ROOT / "docs/notebook.ipynb").read_bytes())["cells"], {}
    for cell in cells:
        if cell["cell_type"] == "code":
            exec("".join(cell["source"]), names)
    assert names["trials"].is_monotonic_decreasing
    built = pd.read_csv(names["report"] / "zones.csv")
    assert built.HCPT[0] == approx(names["trials"][0.04])


def test_the_examples_in_docstrings(tmp_path, monkeypatch):
    for name in ("demo", "sarp"):  # small stand-ins, which are quicker
        make_well(tmp_path / "wells" / name, BASIC, depth=range(2060, 2120, 3), **SAND)
    monkeypatch.chdir(tmp_path)
    names = {"petroreport": petroreport, "pandas": pd, "result": interpret(load("wells/demo"))}
    outcomes = [
        doctest.testmod(module, extraglobs=names) for module in (petroreport, notebook_well)
    ]
    assert [(x.failed, x.attempted > 5) for x in outcomes] == [(0, True), (0, True)]
