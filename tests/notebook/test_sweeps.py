"""Changing one value, or saving one well, changes nothing else without a word."""

import ast
import re

import numpy as np
import pandas as pd
import pytest
from pandas.testing import assert_frame_equal
from pytest import approx

from petroreport import InputError, interpret, load

LOGS = pd.DataFrame(
    {
        "DEPTH (m)": 1000.0 + np.arange(40),
        "GR (gAPI)": np.repeat([30.0, 110.0], 20),
        "RHOB (g/cm3)": np.repeat([2.32, 2.4], 20),
        "NPHI (v/v)": np.repeat([0.2, 0.35], 20),
        "RT (ohm.m)": 20.0,
    }
)
ARCHIE = {"porosity": "density", "water": {"rw": 0.05}, "saturation": "archie"}


def sand_sw(well):
    return interpret(well).curves.SW[0]


@pytest.mark.parametrize(
    ("step", "same"),
    [("cutoffs", {"phie": 0.08}), ("saturation", {"m": 2}), ("porosity", {"rho_fluid": 1})],
)
def test_a_value_that_displaces_an_assumed_step_warns_of_what_would_keep_it(step, same):
    well = load(LOGS).with_settings(water={"rw": 0.05})
    with pytest.warns(UserWarning, match=f"The {step} step was assumed") as caught:
        well.with_settings(**{step: same})
    advised = ast.literal_eval(re.search(r"\{.*\}", str(caught[0].message))[0])
    kept = well.with_settings(**{step: same | advised})
    assert_frame_equal(interpret(kept).zones, interpret(well).zones)


def test_naming_the_method_in_use_keeps_its_values():
    well = load(LOGS).with_settings(**ARCHIE).with_settings(saturation={"m": np.array(1.8)})
    assert sand_sw(well.with_settings(saturation="archie")) == approx((0.05 / 0.2**1.8 / 20) ** 0.5)


def test_saving_over_a_well_leaves_the_logs_that_other_files_read(tmp_path):
    load(LOGS).with_settings(**ARCHIE).save(tmp_path)
    beside = load(tmp_path).with_settings(water={"rw": 0.2}).save(tmp_path / "fresh.yaml")
    other = load(LOGS.assign(**{"RT (ohm.m)": 80.0})).with_settings(**ARCHIE)
    other.save(tmp_path, overwrite=True)
    saved = other.save(tmp_path)
    assert sand_sw(load(beside)) == approx(0.5)
    assert sand_sw(load(saved)) == approx(0.125)
    assert sorted(path.name for path in tmp_path.glob("*.csv")) == ["logs-2.csv", "logs.csv"]


@pytest.mark.parametrize(
    ("settings", "code"),
    [
        ({"survey": pd.Series({1000: 30})}, "setting_is_a_series"),
        ({"water": {"rw": pd.Series([0.05])}}, "setting_is_a_series"),
        ({"water.rw": 0.05}, "setting_has_a_dot"),
    ],
)
def test_a_slip_in_python_gets_advice_in_python(settings, code):
    with pytest.raises(InputError) as caught:
        load(LOGS).with_settings(**settings)
    assert [problem.code for problem in caught.value.problems] == [code]
