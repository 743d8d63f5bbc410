"""The short normal and the invasion diameter, computed in place of charts."""

import numpy as np
import pytest
from pytest import approx

import petroreport
from petroreport.equations.borehole import normal_reading
from petroreport.steps.invasion import Computed
from tests.support import BASIC, WELLS, interpreted


def test_the_normals_response_against_values_integrated_elsewhere():
    read = normal_reading(np.array([1.0, 10, 100, 1000]), 16 / (8.75 / 2))
    assert read == approx([1, 11.05, 76.2, 338], rel=0.001)


def test_both_corrections_give_back_the_rock(tmp_path):
    typed = "mud: {rm: 0.5}\nbit_size: 8.75\ninvasion: computed\ncurves: {rdeep: ILD, rt: RT}\n"
    g = np.array([0.2, 0.3, 0])
    logs = {"ILD": 1 / (g / 4 + (1 - g) / 16), "RT": 16, "RXO": 4, "GR": 20, "RHOB": 2.3}
    result = interpreted(tmp_path, BASIC + typed, SN=0.5 * np.array([11.05, 76.2, 338]), **logs)
    assert result.columns["RSHAL_CORR"] == approx([5, 50, 500], rel=0.002)
    assert result.columns["DI"] == approx([70, 100, np.nan], nan_ok=True)


@pytest.mark.parametrize(("well", "difference"), [("pozo-1", 0.17), ("pozo-3", 0.14)])
def test_the_short_normal_against_the_thesiss_charts(well, difference):
    result = petroreport.interpret(petroreport.load(WELLS / well))
    ratios = [
        found.curves["RSHAL_CORR"] / result.columns["RSHAL_CORR"][zone.rows]
        for zone, _, found in result.found(Computed)
    ]
    assert np.nanmedian(np.abs(np.concatenate(ratios) - 1)) == approx(difference, abs=0.005)
