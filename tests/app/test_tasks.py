"""The report's figures, core, pressures, cases and revisions, as the page asks for them."""

import io
import zipfile
from dataclasses import replace

import numpy as np
import pytest

from petroreport.app.server import WellSite
from petroreport.engine.run import interpret_well
from petroreport.figures.crossplots.choice import crossplots
from petroreport.figures.log.choice import choose_tracks
from petroreport.steps.pressures.methods import pressures_in
from tests.app.support import SANDS
from tests.support import WELLS

PLUGS = "Depth (m),Core,Porosity (%),K (mD),Other (%)\n" + "".join(
    f"{2076 + n},{1 + n // 15},{15 + n % 9},{10 ** (n % 9 / 3):.1f},5\n" for n in range(30)
)
TESTS = "Test,MD (m),Pressure (bar)\n" + "".join(
    f"T{n},{2115 + 4 * n},{210 + 0.4 * n + (n == 3):.2f}\n" for n in range(7)
)


def printed(tuner):
    tracks, _ = choose_tracks(tuner.result, tuner.actions.text)
    return {
        t.name: {x.column: (x.left, x.right) for x in t.visible}
        for t in tracks
        if t.visible or t.shades
    }


def on_view(tuner):
    return {
        track["key"]: {x["column"]: (x["x"]["from"], x["x"]["to"]) for x in track["traces"]}
        for track in tuner.view["log"]["tracks"]
    }


def test_the_log_that_is_arranged_is_the_one_that_prints(tune):
    tuner = tune()

    def arrange(what, **more):
        tuner.do("arrange", what=what, stage="all", panel="interpret", **more)

    arrange("track", name="density-neutron", value="")
    arrange("curve", given={"curve": "log.ILM", "track": ""})
    arrange("curve", given={"curve": "phit", "track": "porosity"})
    arrange("scale", name="track/gr/GR", **{"from": "10", "to": "170"})
    (own,) = (key for key in on_view(tuner) if key.startswith("own"))
    arrange("scale", name=f"track/{own}/log.ILM", **{"from": "1", "to": "100"})
    assert list(printed(tuner).items()) == list(on_view(tuner).items())
    assert printed(tuner)["gr"]["GR"] == (10, 170) and printed(tuner)[own] == {"log.ILM": (1, 100)}
    assert "density-neutron" not in printed(tuner) and "PHIT" in printed(tuner)["porosity"]
    arrange("no_curve", name=own, value="log.ILM")
    assert own not in printed(tuner)
    arrange("usual", name="track")
    assert tuner.text == SANDS


def test_a_stages_log_prints_only_when_asked(tune):
    tuner = tune()
    tuner.do("show", what="curve", given={"curve": "dt", "track": "gr"}, stage="clay")
    assert "DT" in on_view(tuner)["gr"] and tuner.text == SANDS
    tuner.do("arrange", stage="clay")
    assert (
        list(printed(tuner)) == ["gr", "density-neutron", "clay"] and "DT" in printed(tuner)["gr"]
    )


def test_any_pair_is_plotted_and_put_in_the_report(tune):
    def in_report():
        return [plot.key for plot in crossplots(tuner.result, tuner.actions.text)]

    tuner = tune()
    before = in_report()
    tuner.do("show", what="pair", given={"x": "log.ILM", "y": "gr"}, panel="interpret")
    (plot,) = tuner.view["crossplots"]
    np.testing.assert_allclose(
        tuner.arrays[plot["layers"][0]["ys"]], tuner.result.columns["GR"], 1e-6
    )
    tuner.do("print_plot", panel="interpret")
    assert (
        sorted(in_report()) == sorted([*before, "own"]) and tuner.view["crossplots"][0]["isPrinted"]
    )
    tuner.do("print_plot", panel="interpret")
    tuner.do("show", what="plot", value="pickett")
    tuner.do("print_plot")
    assert set(in_report()) == set(before) - {"pickett"}


def test_the_operators_curves_lie_over_ours(tune):
    tuner = tune()
    name = tuner.actions.receive("theirs.las", [(WELLS / "demo" / "truth.las").read_bytes()])
    fields = tuner.ask("attach", file=name, kind="reference")["ask"]["fields"]
    proposed = {field["name"]: field["value"] for field in fields}
    assert proposed["phie"] == "PHIE"
    tuner.do("attach", file=name, kind="reference", given=proposed | {"sw": ""})
    behind = [
        t["key"] for t in tuner.view["log"]["tracks"] if any(x["isBehind"] for x in t["traces"])
    ]
    assert "porosity" in behind and "saturation" not in behind


def test_core_columns_are_chosen_a_run_is_dragged_and_the_law_is_shown(tune):
    tuner = tune(SANDS + "core: {file: core.csv, curves: {phie: Other}}\n", core_csv=PLUGS)
    fields = tuner.ask("attach", file="core.csv", kind="core")["ask"]["fields"]
    given = {field["name"]: field["value"] for field in fields}
    given |= {"phie": "Porosity", "perm": "K", "run": "Core", "overburden": "0,9"}
    tuner.do("attach", file="core.csv", kind="core", given=given)
    assert tuner.result.well.data.core.curves["PHIE"][0] == pytest.approx(0.15 * 0.9)
    tuner.drag("core:2", y=2091.6)
    tuner.drag("core:1", y=2075.75)
    core = tuner.result.well.data.core
    np.testing.assert_allclose(core.depth - core.drilled, [-0.25] * 15 + [0.6] * 15)
    tuner.do("method", step="permeability", value="core-fit", panel="interpret")
    assert tuner.view["plots"]["chosen"] == "core-fit"
    tuner.save_and_compare()


def test_the_cores_form_shows_the_columns_in_use_and_changes_them(tune):
    def shown():
        fields = tuner.ask("attach", file="core.csv", kind="core")["ask"]["fields"]
        return {field["name"]: field["value"] for field in fields}

    def apply(**changes):
        tuner.do("attach", file="core.csv", kind="core", given=shown() | changes)
        return {key: values[0] for key, values in tuner.result.well.data.core.curves.items()}

    plugs = "DEPTH,CPOR,CKHG,CKHL,CGD\n2080,20,100,80,2.65\n2081,22,200,170,2.66\n"
    tuner = tune(SANDS + "core: {file: core.csv, headings: {perm: CKHL}}\n", core_csv=plugs)
    assert (shown()["perm"], shown()["grain_density"]) == ("CKHL", "")
    assert apply() == pytest.approx({"PHIE": 0.2, "PERM": 80})
    assert apply(perm="CKHG")["PERM"] == 100
    assert "PERM" not in apply(perm="")
    assert apply(perm="CKHL")["PERM"] == 80


def test_a_shift_is_typed_and_the_law_and_rw_are_spelled_out(tune):
    core = "core: {file: core.csv, run: Core, curves: {phie: Porosity, perm: K}}\n"
    tuner = tune(SANDS + core + "permeability: core-fit\n", core_csv=PLUGS)
    tuner.do("core_shift", of="2", value="0,6")
    tuner.do("core_shift", of="1", value="-1 ft", zone="Oil")
    plugs = tuner.result.well.data.core
    np.testing.assert_allclose(plugs.depth - plugs.drilled, [-0.3048] * 15 + [0.6] * 15)
    found = {step["step"]: step["found"] for step in tuner.view["form"]}
    slope, constant = np.polyfit(plugs.curves["PHIE"], np.log10(plugs.curves["PERM"]), 1)
    assert f"Oil: log₁₀ K = −{-constant:.3f} + {slope:.3f} φe (30 plugs" in found["permeability"][0]
    assert "0.04" in found["water"][0]  # 0.09 at 25 °C is about 0.041 at 82 °C, by Arps


def test_switching_the_depth_unit_strikes_out_no_saved_number(tune):
    tuner = tune()
    tuner.do("set", section="report", name="depth_unit", value="ft")
    table = tuner.view["table"]
    assert table["rows"][1]["cells"][0]["text"] == f"{2074 / 0.3048:.3f}"
    assert not any(cell["was"] for row in [*table["rows"], table["total"]] for cell in row["cells"])


def test_a_test_is_left_out_by_a_click_and_a_contact_is_dragged(tune):
    more = "well: {elevation: 100}\npressures: tests.csv\ncontacts: {owc: 2012}\n"
    tuner = tune(SANDS + more, tests_csv=TESTS)
    tuner.drag("test:3")
    found = pressures_in(tuner.result)
    assert [name for name, fault in zip(found.tests.names, found.faults, strict=True) if fault] == [
        "T3"
    ]
    tuner.drag("test:3")
    assert not any(pressures_in(tuner.result).faults)
    tuner.drag("owc", y=1995.04)  # on the plot, below sea level
    assert "owc: 1995}" in tuner.text
    (on_log,) = tuner.view["log"]["levels"]
    assert on_log["y"] == pytest.approx(2095)
    tuner.do("drag", grip=on_log["grip"], x=0, y=2090)
    assert "owc: 1990}" in tuner.text
    tuner.save_and_compare()


def test_cases_and_uncertainty_are_set_and_what_would_not_build_is_refused(tune):
    tuner = tune()
    assert "saturation.m" in str(tuner.ask("case")["ask"]["fields"][1]["options"])
    tuner.do("case", given={"case": "Fresh", "path": "water.rw", "value": "0,3"})
    spread = {"path": "saturation.m", "shape": "uniform", "first": "2.2", "second": "1.8"}
    assert tuner.ask("uncertain", given=spread)["errors"] and "uncertainty" not in tuner.text
    tuner.do("uncertain", given=spread | {"first": "1.6"})
    assert tuner.view["variants"]["cases"][0]["values"] == ["Water resistivity = 0.3"]
    result = interpret_well(tuner.result.well)
    assert result.cases["Fresh"].total("HCPT") < result.total("HCPT")
    assert result.uncertainty.swings[0].arguments == (1.6, 1.8)
    tuner.do("no_case", case="Fresh")
    tuner.do("certain", path="saturation.m")
    assert tuner.text == SANDS


def test_an_issued_revision_is_archived_once_and_later_changes_are_shown(tune):
    tuner = tune()
    reports = tuner.actions.reports
    reports.options = replace(reports.options, formats=("csv",))
    given = {"revision": "A", "date": "2026-01-05", "description": "First issue"}
    tuner.do("issue", given=given, panel="report")
    assert (tuner.path.parent / "issued" / "sands-A.zip").is_file()
    assert tuner.view["report"]["issued"] == "A" and "First issue" in tuner.path.read_text()
    assert "never replaced" in tuner.ask("issue", given=given)["errors"][0]
    assert tuner.ask("issue")["ask"]["fields"][0]["value"] == "B"
    tuner.type("cutoffs", "sw", "0.237")
    assert b"0.237" in WellSite(tuner.actions).get("changes", "").body


def test_the_tables_download_as_one_zip_in_the_chosen_depth_unit(tune):
    tuner = tune(SANDS + "report: {crossplots: [], scale: fit}\n")
    tuner.do("set", section="report", name="depth_unit", value="ft")
    assert tuner.limits()["Oil"][0] == pytest.approx(2074 / 0.3048)
    download = tuner.do("build", format="csv")["download"]
    data = tuner.actions.reports.file(download["from"].removeprefix("report/"))
    assert b",ft," in zipfile.ZipFile(io.BytesIO(data)).read("zones.csv")
