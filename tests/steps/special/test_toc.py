"""Organic carbon: worked values, kerogen in the rock, and the verdict of the laboratory."""

import numpy as np
import pandas as pd
import pytest

from petroreport.messages.errors import InputError
from petroreport.messages.language import text_for
from petroreport.steps.toc.lab import compare
from petroreport.views.blocks import PAPERS
from petroreport.views.writer import Writer, parts_of
from tests.steps.special.support import calc, codes, from_file, from_frame, refusal
from tests.support import shared

# Lean shale at the baselines, then shale whose ΔlogR is 1.
SHALE = {
    "GR": np.repeat([100.0, 70], 5),
    "RHOB": np.repeat([2.6, 2.45], 5),
    "DT": np.repeat([70.0, 85], 5),
    "RT": np.repeat([10, 10**1.7], 5),
}
PASSEY = {"rt_baseline": 10, "dt_baseline": 70, "lom": 10.5}
FOUR_PERCENT = PASSEY | {"background": 4 - 10 ** (2.297 - 0.1688 * 10.5)}
DENSITY = {"method": "density", "rho_matrix": 2.71}
CLAY = {"clean": 20, "clay": 120}


def shale(**settings):
    return from_frame(SHALE, **({"clay": CLAY, "porosity": DENSITY} | settings))


def test_worked_values():
    assert calc("passey", rt=50, dt=85, **PASSEY)["TOC"] == pytest.approx(3.34, abs=0.005)
    assert calc("schmoker", rhob=2.5)["TOC"] == pytest.approx(4.54, abs=0.005)
    overmature = calc("passey", rt=10, rhob=2.2, rt_baseline=10, rhob_baseline=2.6, lom=13)
    assert overmature["TOC"] == pytest.approx(3.35, abs=0.005)


def test_kerogen_is_taken_out_of_porosity_before_any_step_reads_it():
    result = shale(toc=FOUR_PERCENT, water={"rw": 0.05}, saturation="archie")
    row = result.curves.iloc[-1]
    assert pytest.approx([4, 0.082, 0.082], abs=5e-4) == [row.TOC, row.PHIT, row.PHIE]
    minerals = 1 - row.PHIT - row.V_KEROGEN
    assert 2.71 * minerals + 1.35 * row.V_KEROGEN + row.PHIT == pytest.approx(2.45)
    assert pytest.approx(np.sqrt(0.05 / row.RT) / row.PHIE) == row.SW
    assert "toc_unchecked" in codes(result)


def test_an_estimate_that_fails_in_one_zone_is_not_called_supported(tmp_path):
    lab = [0.1, 0.0, 0.1, 0.0, 0.0, 2.4, 2.5, 2.6, 2.5, 2.4]  # the logs give 0, then 3.35
    pd.DataFrame({"Depth (m)": 1000 + np.arange(10), "TOC (wt%)": lab}).to_csv(
        tmp_path / "toc.csv", index=False
    )
    zones = [{"name": "Lean", "top": 1000}, {"name": "Rich", "top": 1004.5, "base": 1009}]
    result = shale(toc=PASSEY | {"file": str(tmp_path / "toc.csv")}, zones=zones)
    assert compare(result).verdict == "holds"
    [notice] = (x for x in result.notices if x.code == "toc_fails_in_zones")
    assert notice.values["zones"] == ["Rich"]


def test_clay_kerogen_and_pores_add_up():
    effective = DENSITY | {"phi_clay": 0}  # a total porosity shares its water with the clay
    curves = shale(toc=FOUR_PERCENT, clay={"clean": 20, "clay": 70}, porosity=effective).curves
    assert list(curves.VCL + curves.V_KEROGEN + curves.PHIE) == pytest.approx([1] * 10)
    assert curves.V_KEROGEN.iloc[-1] > 0.08


def test_zones_cases_and_monte_carlo():
    result = shale(
        toc=FOUR_PERCENT,
        zones=[{"name": "A", "top": 1000, "toc": "none"}, {"name": "B", "top": 1005}],
        cases={"density": {"toc": "schmoker"}},
        cutoffs={"phie": 0.01},
        uncertainty={"runs": 20, "toc.lom": {"uniform": [9, 10.5]}},
    )
    assert np.isnan(result.curves.V_KEROGEN[0])
    assert result.curves.PHIT[0] == pytest.approx(0.11 / 1.71)
    assert result.cases["density"].curves.TOC.iloc[-1] == pytest.approx(5.8, abs=0.005)
    assert result.zones.PHIE_P90[1] < result.zones.PHIE_P10[1] < result.zones.PHIE[1]


def test_a_porosity_formula_may_read_the_kerogen():
    result = shale(toc=FOUR_PERCENT, porosity={"formula": "0.2 - v_kerogen"})
    assert list(result.curves.PHIT + result.curves.V_KEROGEN) == pytest.approx([0.2] * 10)


def test_a_mineral_called_kerogen_keeps_its_place():
    minerals = {"kerogen": {"rho": 1.35, "dt": 160, "nphi": 0.65}}
    model = {"method": "multimineral", "minerals": ["kerogen", "calcite"]}
    columns = list(from_frame(SHALE, minerals=minerals, lithology=model).curves)
    assert columns.index("V_KEROGEN") + 1 == columns.index("V_CALCITE")


def test_a_reflectance_typed_as_maturity_is_refused():
    with pytest.raises(InputError, match="from 4 to 20"):
        shale(toc=PASSEY | {"lom": 0.9})


def test_baselines_are_not_guessed():
    assert refusal(lambda: shale(toc={"rt_baseline": 10, "lom": 10})) == "toc_needs_one_baseline"
    assert refusal(lambda: shale(toc="core-fit")) == "toc_fit_without_lab"
    assert "toc_baseline_outside" in codes(shale(toc=PASSEY | {"dt_baseline": 230}))
    assert "toc_baseline_outside" not in codes(shale(toc=PASSEY))


def test_a_fit_that_is_no_better_than_the_mean_gives_the_mean(tmp_path):
    lab = pd.DataFrame({"Depth (m)": 1000 + np.arange(10), "COT (%)": [1, 3, 2, 1, 3] * 2})
    lab.to_csv(tmp_path / "lab.csv", index=False)
    result = shale(toc={"method": "core-fit", "file": str(tmp_path / "lab.csv")})
    assert list(result.curves.TOC) == pytest.approx([2] * 10)
    assert "toc_fit_fails" in codes(result)


def test_the_fit_to_a_gas_shale_beats_the_mean():
    toc = {"method": "core-fit", "file": str(shared("lab/toc/shale-plugs.csv"))}
    toc |= {"rt_baseline": 37.2, "dt_baseline": 69.6}
    result = from_file("lab/toc/shale-logs.csv", depth_unit="m", toc=toc)
    comparison = compare(result)
    assert comparison.error_of_mean == pytest.approx(1.21, abs=0.005)
    assert comparison.error == pytest.approx(0.93, abs=0.005)  # by the hat matrix, in numpy
    assert not {"toc_fit_fails", "toc_unchecked"} & codes(result)


@pytest.mark.parametrize("well", [1, 2, 3, 4, 5])
def test_the_report_says_that_passey_fails_in_santos(well):
    path = shared("lab/toc/santos.csv")
    logs = pd.read_csv(path).query(f"WELL == {well}")
    toc = {"rt_baseline": logs.RT.median(), "dt_baseline": logs.DT.median(), "lom": 10}
    result = from_file(
        "lab/toc/santos.csv",
        logs={"well": well},
        depth_unit="m",
        toc=toc | {"file": str(path), "well": well},
        **dict.fromkeys(("clay", "porosity", "water", "saturation", "cutoffs"), "none"),
    )
    assert "toc_fails" in codes(result)
    assert "fails" in " ".join(parts_of(Writer(result, text_for("en"), PAPERS["A4"]), "summary"))
