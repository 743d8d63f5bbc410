"""The CSV, LAS and Excel files hold the interpretation's own numbers."""

import lasio
import numpy as np
import openpyxl
import pandas as pd
import pytest
from pytest import approx

import petroreport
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
