"""What a field's report must not hide or misstate."""

import lasio
import numpy as np
import pandas as pd
import pytest

from petroreport.engine.field.gradients import shared_gradient
from petroreport.figures.field.contours import can_contour, surface_through
from petroreport.messages.language import Text
from petroreport.results.field.core_law import core_law
from tests.document.field.support import document_of, sand_well, study_in, table_of, words_of
from tests.support import BASIC, cli, make_well

SAND = "zones: [{name: Sand, top: 1005, base: 1015}]\n"


def test_edits_and_made_logs_are_shown(tmp_path):
    wells, scaled = tmp_path / "wells", "{curves: [gr], normalise: {from: [20, 90], to: [25, 99]}}"
    sand_well(wells / "a", settings=f"{SAND}edits: [{scaled}]")
    made = "{curves: [rhob], formula: 2.3 + gr / 2000, top: 1009.9}"
    sand_well(wells / "b", settings=f"{SAND}edits: [{made}]")
    study = study_in(wells)
    document = document_of(study)
    marks = [(row["GR"], row["Dens."]) for row in table_of(document, "the data that each has")]
    assert marks == [("E", "•"), ("•", "M")]
    assert [row["Well"] for row in table_of(document, "Edits to the logs")] == ["a", "b"]
    assert [row["Well"] for row in table_of(document, "in each well")] == ["a", "b †"]
    words = words_of(document)
    assert "Logs were edited in a." in words and "They lie at 26 % of the pay in Sand" in words
    assert "MADE" in study.wells[1].penetrations[0].strip


def test_gas_is_not_taken_for_a_wrong_density_log(tmp_path):
    wells = tmp_path / "wells"
    for name in "abc":
        sand_well(wells / name, rt=1.25, settings=SAND)
    sand_well(wells / "gas", porosity=0.32, rt=200, settings=SAND)
    (wells / "field-report.yaml").write_text("compare_in: Sand")
    compared = [one.well.id for one in study_in(wells).comparisons if one.log == "RHOB"]
    assert compared == ["a", "b", "c"]


def test_gas_above_the_sea_in_wells_of_one_lease(tmp_path):
    wells = tmp_path / "wells"
    for folder, api in (("x", "15-187-20661"), ("y", "15-187-20702")):
        head = f"well: {{name: Newby, api: {api}, elevation: 1200}}\ncontacts: {{gwc: -188}}"
        sand_well(wells / folder, settings=SAND + head)
    sand_well(wells / "z", settings="zones: [{name: Sand, top: 1025}]")
    document = document_of(study_in(wells))
    rows = table_of(document, "Fluid limits")
    assert [row["Well"] for row in rows] == ["Newby (20661)", "Newby (20702)"]
    assert "Gas down to" in rows[0] and "Oil down to" not in rows[0]
    assert "hydrocarbon in Sand down to 185.0 m above sea level" in words_of(document)
    [means] = table_of(document, "Averages by formation")
    assert (means["Wells"], means["Measured in"]) == (3, 2)


def test_the_reservoir_leads_and_the_odd_well_is_explained(tmp_path):
    wells = tmp_path / "wells"
    above = "".join(f"{{name: Cover {i}, top: {1000 + 2 * i}}}, " for i in range(7))
    gamma = np.where(np.arange(60) < 28, 120.0, 20.0)
    for index in range(5):
        own = ", porosity: {rho_matrix: 2.85}" if index == 4 else ""
        zones = f"zones: [{above}{{name: Sand, top: 1014, base: 1024{own}}}]"
        sand_well(wells / f"w{index}", settings=zones, GR=gamma)
    document = document_of(study_in(wells))
    assert [row["Formation"] for row in table_of(document, "Averages by formation")] == ["Sand"]
    assert len(table_of(document, "the other formations")) == 7
    words = words_of(document)
    assert "w4: porosity is 28.6 %, against a median of 20.0 %. It departs from" in words
    assert "matrix density (2.85 g/cm³)" in words
    assert words.count("Source: Archie (1942)") == 1


def test_the_tables_for_a_geomodeller_are_in_one_unit(tmp_path):
    wells, out = tmp_path / "wells", tmp_path / "out"
    (wells / "slant").mkdir(parents=True)
    (wells / "slant" / "s.csv").write_text("MD,Inc,Azi\n0,30,90\n2000,30,90\n")
    head = "well: {elevation: 25, x: 500000, y: 6000000, crs: UTM 31N}\n"
    sand_well(wells / "slant", settings=f"{SAND}{head}survey: s.csv")
    sand_well(wells / "feet", settings=SAND, unit="FT")
    assert cli("build", wells / "slant", "-o", out, "--format", "las") == 0
    assert cli("field", wells, "-o", out, "--format", "csv", "--jobs", 1) == 0
    heads, tops, zones = (
        pd.read_csv(out / f"field-{name}.csv", index_col=0) for name in ("wells", "tops", "zones")
    )
    assert heads.loc["slant", ["X", "ELEVATION", "CRS"]].tolist() == [500000, 25, "UTM 31N"]
    expected = [500_000 + 1005 / 2, 1005 * np.cos(np.radians(30)) - 25]
    assert tops.loc["slant", ["X", "TVDSS"]].tolist() == pytest.approx(expected, abs=0.1)
    assert list(zones.columns[:5]) == ["ZONE", "TOP", "BASE", "DEPTH_UNIT", "GROSS"]
    assert zones.PAY.tolist() == pytest.approx([3.048, 10])
    header = lasio.read(out / "slant" / "curves.las").well
    assert [header[name].value for name in ("EKB", "XCOORD", "YCOORD")] == [25, 500000, 6000000]


def test_contours_honour_the_wells_and_stay_among_them():
    points = np.array([(0, 0), (140, 0), (0, 140), (40, 40), (70, 20), (20, 70)], dtype=float)
    values = np.array([1.0, 2, 3, 9, 4, 5])
    surface = surface_through(points, values)
    assert surface.z[(40, 20, 70), (40, 70, 20)] == pytest.approx([9, 4, 5])
    assert np.isnan(surface.z[np.add.outer(surface.y, surface.x) > 140.01]).all()
    in_a_row = np.column_stack([np.arange(9.0), 2 * np.arange(9.0)])
    assert can_contour(points) and not can_contour(points[:5]) and not can_contour(in_a_row)


def test_a_well_that_disagrees_is_left_out_of_the_law_and_the_gradient():
    phi, depth = np.linspace(0.1, 0.3, 12), np.linspace(2000, 2050, 6)
    plugs = {
        name: np.array([phi, 20 * phi - shift])
        for name, shift in zip("abcd", (2, 2, 2, 4), strict=True)
    }
    law = core_law(plugs, "Sand")
    assert (law.slope, law.intercept, law.apart) == (pytest.approx(20), pytest.approx(-2), ["d"])
    assert core_law({name: plugs[name] for name in "ad"}, "Sand") is None
    tests = {
        name: np.array([depth + lower, 200 + 0.1 * (depth + lower - 2000) - depletion])
        for name, lower, depletion in (("a", 0, 0), ("b", 40, 0), ("c", 300, 3))
    }
    water = shared_gradient("water", tests)
    assert (water.line.slope, water.apart) == (pytest.approx(0.1), ["c"])
    assert shared_gradient("water", {name: tests[name] for name in "ac"}) is None


def test_a_log_that_was_never_run_is_marked_as_made_and_its_error_is_given(tmp_path):
    porosity = 0.2 + 0.05 * np.sin(np.arange(300) / 3)
    sand_well(tmp_path / "teacher", porosity, size=300, NPHI=porosity)
    [teacher] = (tmp_path / "teacher").glob("*.las")
    edit = f"edits: [{{curves: [rhob], predict: [nphi], train: ['{teacher}']}}]"
    logs = {"GR": np.full(300, 20.0), "NPHI": porosity[::-1], "RT": 20.0}
    make_well(tmp_path / "wells/a", BASIC + SAND + edit, 1000 + 0.5 * np.arange(300), "M", **logs)
    sand_well(tmp_path / "wells/b", settings=SAND)
    document = document_of(study_in(tmp_path / "wells"))
    assert [row["Dens."] for row in table_of(document, "the data that each has")] == ["M", "•"]
    [edit] = table_of(document, "Edits to the logs")
    assert "left out of the fit, the density misses by" in edit["Edit"]


def test_a_field_in_feet_says_what_its_cases_and_its_range_rest_on(tmp_path):
    wells = tmp_path / "wells"
    settings = (
        "zones: [{name: Sand, top: 1005, base: 1015}, {name: Under, top: 1015}]\n"
        "cases: {salty: {title: saltier water, water: {rw: 0.03}}}\n"
        "uncertainty: {runs: 100, saturation.m: {normal: [2, 0.1]}}\n"
        "temperature: {surface: 59 degF, gradient: 1.5 degF/100ft}"
    )
    for name in ("SMITH 4", "Smith No. 3", "SMITH 10"):
        sand_well(wells / name, settings=settings, unit="FT")
    (wells / "field-report.yaml").write_text("volumes: {Sand: {oil: {area: 1 mi2, bo: 1.2}}}")
    study = study_in(wells, "ft")
    assert [well.id for well in study.wells] == ["Smith No. 3", "SMITH 4", "SMITH 10"]
    document = document_of(study)
    [change] = table_of(document, "What each case changes")
    assert list(change.values()) == ["Saltier water", "Water resistivity: 0.03 Ω·m"]
    [drawn] = table_of(document, "The log parameters that vary")
    assert list(drawn.values()) == ["Cementation exponent", "normal", "1.87", "2.13"]
    assert table_of(document, "What the volumes are counted from")[0]["Area"] == "640 acres"
    assert {"59 °F", "1.5 °F/100 ft"} <= {row["Value"] for row in table_of(document, "Shared met")}
    [ranges] = (x for x in document.walk() if x.kind == "table" and "Lowest and" in x.caption)
    assert "lower limits" in ranges.note


def test_a_depleted_well_is_measured_against_the_shared_line():
    depth = np.arange(1000.0, 1030, 3)
    drops = {"a": 0, "b": 0, "c": 20}
    tests = {name: np.array([depth, 0.1 * depth - drop]) for name, drop in drops.items()}
    assert shared_gradient("water", tests).offsets == [pytest.approx(-20)]


def test_an_older_translation_falls_back_on_english():
    text = Text("pt", {"study.fluids.deepest": "O mais fundo de {zone}: {depth}, em {well}."})
    said = text("study.fluids.deepest", zone="Sand", level="5 m below sea level", well="a")
    assert said == "The deepest pay in Sand is at 5 m below sea level, in a."
