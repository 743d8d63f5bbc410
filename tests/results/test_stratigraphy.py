"""True stratigraphic thickness, against the textbook's equation for a straight hole."""

import numpy as np
import pytest

from petroreport import InputError
from tests.document.well.support import document_of, table_of, words_of
from tests.support import BASIC, SAND, interpreted


def dipping(folder, dip, stations="", columns="MD,INC,AZI"):
    settings = f"{BASIC}zones: [{{name: A, top: 1002, base: 1018, {dip}}}]\n"
    if stations:
        (folder / "survey.csv").write_text("\n".join([columns, *stations.split()]))
        settings += "survey: survey.csv\ndepth_unit: m\n"
    return interpreted(folder, settings, **SAND)


@pytest.mark.parametrize(
    ("inclination", "bearing", "dip", "azimuth"),
    [(0, 0, 30, 200), (40, 120, 15, 120), (40, 300, 15, 120), (60, 30, 20, 120), (88, 90, 10, 90)],
)
def test_a_straight_hole(tmp_path, inclination, bearing, dip, azimuth):
    stations = f"0,0,{bearing} 500,{inclination},{bearing} 2000,{inclination},{bearing}"
    result = dipping(tmp_path, f"dip: {dip}, dip_azimuth: {azimuth}", stations)
    hole, beds, apart = np.radians([inclination, dip, bearing - azimuth])
    factor = abs(np.cos(hole) * np.cos(beds) - np.sin(hole) * np.sin(beds) * np.cos(apart))
    [row] = (zone.summary for zone in result.results)
    for name in ("GROSS", "NET", "PAY"):
        assert row[f"{name}_TST"] == pytest.approx(factor * row[name], abs=1e-4)


def test_a_well_without_a_survey_needs_no_azimuth_and_its_report_gives_the_thickness(tmp_path):
    report = document_of(dipping(tmp_path, "dip: 60"))
    assert "the hole crosses 8.0 m of A. Of that, 2.5 m is pay" in words_of(report, "summary")
    assert table_of(report, "Stratigraphic thickness")[1] == ["A", "60.0", "8.0", "4.2", "2.5"]


@pytest.mark.parametrize(
    ("dip", "stations", "columns", "said"),
    [
        ("dip: 10", "0,40,90 2000,40,90", "MD,INC,AZI", "needs a direction"),
        ("dip: 10, dip_azimuth: 5", "0,0 2000,1500", "MD,TVD", "direction of the hole"),
        ("dip_azimuth: 5", "", "", "but no 'dip'"),
    ],
)
def test_half_of_what_is_needed_is_refused(tmp_path, dip, stations, columns, said):
    with pytest.raises(InputError, match=said):
        dipping(tmp_path, dip, stations, columns)
