"""The CSV, LAS and Excel files hold the interpretation's own numbers."""

import io
import re

import lasio
import numpy as np
import openpyxl
import pandas as pd
import pytest
from pytest import approx

import petroreport
from petroreport.outputs.data import workbook
from petroreport.outputs.data.ascii_text import to_ascii
from petroreport.outputs.data.csv_files import csv_bytes
from petroreport.views.blocks import Column
from tests.support import BASIC, WELLS, make_well


@pytest.fixture(scope="module")
def result():
    return petroreport.interpret(petroreport.load(WELLS / "demo"))


@pytest.mark.parametrize("name", ["curves", "zones"])
def test_csv_files_equal_the_data_frames(demo, result, name):
    written = pd.read_csv(demo / f"{name}.csv")
    pd.testing.assert_frame_equal(
        written, getattr(result, name), check_dtype=False, rtol=1e-8, atol=0
    )


def test_columns_keep_their_agreed_names_and_order(result):
    assert list(result.curves)[:7] == ["DEPTH", "DEPTH_UNIT", "ZONE", "TVD", "TVDSS", "GR", "CGR"]
    agreed = "ZONE TOP BASE DEPTH_UNIT GROSS NET PAY NTG VCL PHIE SW PERM_ARITH PERM_GEOM PERM_HARM HCPT PHIE_PAY SW_PAY"
    assert " ".join(result.zones).startswith(agreed)


def test_the_las_file_reads_back_through_lasio(demo):
    las, curves = lasio.read(demo / "curves.las"), pd.read_csv(demo / "curves.csv")
    assert (las.version.VERS.value, las.well.STEP.value, las.index_unit) == (2.0, 0.15, "M")
    for name, values in curves.select_dtypes("number").items():
        np.testing.assert_array_equal(las["DEPT" if name == "DEPTH" else name], values)
    assert (las.params.Z4_NAME.value, las.params.Z4_WATER_RW.value) == ("Oil Sand", 0.09)


def test_the_workbook_has_numbers_units_and_frozen_headings(demo, result):
    book = openpyxl.load_workbook(demo / "tables.xlsx")
    assert {"Zone summary", "Pay intervals", "Cases", "Parameters", "Curves"} <= set(
        book.sheetnames
    )
    assert {sheet.freeze_panes for sheet in book} == {"B2"}
    zones = pd.read_excel(demo / "tables.xlsx", "Zone summary", engine="openpyxl")
    assert list(zones["Pay (m)"]) == approx([*result.zones.PAY, result.zones.PAY.sum()])
    curves = pd.read_excel(demo / "tables.xlsx", "Curves", engine="openpyxl")
    assert list(curves["SW (v/v)"]) == approx(list(result.curves.SW))


def test_a_zone_of_one_missing_sample_can_be_written(tmp_path):
    typed = BASIC + "permeability: timur\nzones: [{name: A, top: 999}, {name: B, top: 1001}]"
    well = make_well(tmp_path / "w", typed, GR=30, RHOB=2.3, RT=[np.nan, 20, 20])
    [folder] = petroreport.build(well, tmp_path / "out", formats=["xlsx"])
    assert list(
        pd.read_excel(folder / "tables.xlsx", "Zones", engine="openpyxl")["PAY (m)"].isna()
    ) == [True, False]


def test_the_las_file_keeps_to_the_standard(tmp_path):
    typed = BASIC + "permeability: timur\nwell: {name: Cañón Ø-1}\nzones: [{name: Юра φ, top: 999}]"
    well = make_well(tmp_path / "w", typed, GR=20, RHOB=[2.6499, 2.3, np.nan], RT=20)
    [folder] = petroreport.build(well, tmp_path / "out", formats=["las", "csv"])
    data = (folder / "curves.las").read_bytes()
    assert re.fullmatch(rb"~V([ -~]*\r\n)+", data)
    assert re.fullmatch(rb"[-\d. \r\n]+", data.split(b"~ASCII")[1])
    las, perm = lasio.read(folder / "curves.las"), pd.read_csv(folder / "curves.csv").PERM
    assert 0 < perm[0] < 1e-6
    np.testing.assert_allclose(las["PERM"], perm, rtol=1e-8)
    assert (las.well.WELL.value, las.params.Z1_NAME.value) == ("Canon O-1", "Yura phi")


@pytest.mark.parametrize(
    ("words", "plain"),
    [("Åsgard Sør", "Asgard Sor"), ("8½″\tΩ·m", '81/2" Omega.m'), ("井1", "U+4E951")],
)
def test_text_in_ascii(words, plain):
    assert to_ascii(words) == plain


def test_csv_cells():
    table = {"A": np.array([1 / 3, np.nan, -0.0]), "B": np.array(["nan", None, "a,b"], object)}
    assert csv_bytes(table) == b'A,B\n0.333333333,nan\n,\n0,"a,b"\n'


@pytest.mark.parametrize("engine", ["openpyxl", "calamine"])
def test_rows_past_excels_limit_go_on_in_further_sheets(monkeypatch, engine):
    monkeypatch.setattr(workbook, "_MOST_ROWS", 2)
    table = {
        "A": np.array([np.nan, 1e-12, 3, np.nan, 5]),
        "B": np.array(["=1+1", " <a> & é", None, "%s", "x"], object),
        "C": np.arange(5.0),
    }
    rows = list(zip(*(values.tolist() for values in table.values()), strict=True))
    sheets = [
        workbook.data_sheet("Curves", table, {}, "m"),
        workbook.Sheet("Rows", [Column(name) for name in table], rows),
    ]
    data = workbook.workbook_bytes(sheets, "", "", "#000000")
    book = pd.read_excel(io.BytesIO(data), None, engine=engine)
    for name in ("Curves", "Rows"):
        whole = pd.concat([book[name], book[f"{name} 2"], book[f"{name} 3"]], ignore_index=True)
        pd.testing.assert_frame_equal(whole, pd.DataFrame(table), check_dtype=False, atol=0)
