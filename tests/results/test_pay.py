"""Thicknesses, averages and Monte Carlo, on wells small enough to sum by hand."""

from statistics import NormalDist

import numpy as np
import pytest
from pytest import approx

from petroreport.steps.cutoffs.views import pay_against
from tests.support import BASIC, SAND, interpreted

GIVEN = """
porosity: {method: given, curve: PHI}
saturation: {formula: log.S}
cutoffs: {phie: 0.1, sw: 0.5}
"""


def test_zone_summary(tmp_path):
    typed = (
        BASIC
        + "permeability: {formula: 10 ** (20 * phie - 3)}\nvolumetrics: {area: 1 km2, bo: 1.25}"
    )
    zone = interpreted(tmp_path, typed, **SAND).zones.iloc[0]
    # The last sample's cell is cut at the base, so the water sand is 4.5 m.
    assert approx((19, 9.5, 5, 0.5)) == (zone.GROSS, zone.NET, zone.PAY, zone.NTG)
    assert approx((5 * 0.2 + 4.5 * 0.25) / 9.5) == zone.PHIE
    assert approx((1.0 * 0.25 + 1.125 * 1) / 2.125) == zone.SW
    assert approx((0.2, 0.25, 0.75, 600_000)) == (
        zone.PHIE_PAY,
        zone.SW_PAY,
        zone.HCPT,
        zone.OOIP_M3,
    )
    assert approx(500 / 9.5) == zone.PERM_ARITH
    assert approx(10 ** (14 / 9.5)) == zone.PERM_GEOM
    assert approx(9.5 / 0.545) == zone.PERM_HARM


def test_zone_limits_cut_cells_and_decide_membership(tmp_path):
    zones = "zones: [{name: A, top: 1000.8, base: 1003}, {name: B, top: 1003, base: 1005}]"
    result = interpreted(tmp_path, GIVEN + zones, PHI=[0.2] * 8, S=0.2)
    assert list(result.curves.ZONE.fillna("-")) == list("-AABBB--")
    assert list(result.zones.PAY) == approx([2.2, 2])
    assert list(result.curves.PHIE.isna()) == [1, 0, 0, 0, 0, 0, 1, 1]


@pytest.mark.parametrize(("extra", "pay", "missing"), [("", 6, 7), (", max_gap: 10", 13, 0)])
def test_a_gap_is_missing_thickness_not_pay(tmp_path, extra, pay, missing):
    depth = [1000, 1001, 1002, 1010, 1011, 1012, 1013]
    typed = GIVEN.replace("sw: 0.5", "sw: 0.5" + extra)
    zone = interpreted(tmp_path, typed, depth=depth, PHI=0.2, S=0.2).zones.iloc[0]
    assert approx((pay, missing)) == (zone.PAY, zone.MISSING)


def test_a_zone_without_readings_has_no_figures_rather_than_zeros(tmp_path):
    zones = "zones: [{name: A, top: 1000}, {name: B, top: 1002}]"
    result = interpreted(tmp_path, GIVEN + zones, PHI=[np.nan, np.nan, 0.05, 0.05], S=0.2)
    np.testing.assert_equal(result.zones.NET.to_numpy(), [np.nan, 0])
    assert "missing_thickness" in [notice.code for notice in result.notices]


def test_oil_in_place_uses_vertical_thickness(tmp_path):
    (tmp_path / "survey.csv").write_text("MD (m),Inc (deg),Azi (deg)\n0,60,0\n2000,60,0\n")
    typed = BASIC + "survey: survey.csv\nvolumetrics: {area: 100 ha, bo: 1.25}"
    zone = interpreted(tmp_path, typed, **SAND).zones.iloc[0]
    assert approx((9.5, 2.5, 300_000)) == (zone.GROSS_TVD, zone.PAY_TVD, zone.OOIP_M3)


def test_the_cutoff_curves_pass_through_the_pay(tmp_path):
    result = interpreted(tmp_path, BASIC, **SAND)
    for name, chosen in {"vcl": 0.4, "phie": 0.1, "sw": 0.5}.items():
        assert pay_against(result, name, np.array([chosen])) == approx([5])
    assert pay_against(result, "sw", np.array([0.2, 1])) == approx([0, 9.5])


OIL = "zones: [{name: Oil, top: 1005, base: 1009}]\n"


@pytest.mark.parametrize(
    ("typed", "parameter"),
    [
        (BASIC, "saturation.m: {normal: [2, 0]}"),
        (BASIC, "clay.clay: {uniform: [120, 120]}"),
        (BASIC.replace("clean: 20", "clean: p5"), "clay.clean: {normal: [33, 0]}"),
        (BASIC.replace("rw: 0.05", "method: rwa"), "porosity.rho_matrix: {triangular: [2.65, 2.65, 2.65]}"),
        (BASIC + "zones: [{name: A, top: 1000, water: {rw: 0.07}}]\n", "water.rw: {lognormal: [0.05, 0]}"),
        ("lithology: {end_points: {calcite: {dt: 48}}}\n", "lithology.end_points.calcite.dt: {normal: [48, 0]}"),
        ("porosity: {formula: k - rhob / 2, where: {k: 1.4}}\n", "porosity.where.k: {normal: [1.4, 0]}"),
        ("clay: {method: combined, indicators: {g: {clay: 90}}}\n", "clay.indicators.g.clay: {normal: [90, 0]}"),
    ],
)  # fmt: skip
def test_with_no_spread_monte_carlo_is_the_base_case(tmp_path, typed, parameter):
    zone = interpreted(
        tmp_path, f"{typed}uncertainty: {{runs: 20, {parameter}}}", **SAND
    ).zones.iloc[0]
    assert zone.PAY > 0
    for name in ("PAY", "PHIE", "SW", "HCPT"):
        assert [zone[f"{name}_{rank}"] for rank in ("P90", "P50", "P10")] == approx(
            [zone[name]] * 3
        )


Z = NormalDist().inv_cdf(0.9)


@pytest.mark.parametrize(
    ("distribution", "rw"),
    [
        ("normal: [0.05, 0.01]", [0.05 - 0.01 * Z, 0.05, 0.05 + 0.01 * Z]),
        ("uniform: [0.02, 0.12]", [0.03, 0.07, 0.11]),
        ("triangular: [0.02, 0.02, 0.12]", 0.12 - 0.1 * np.sqrt([0.9, 0.5, 0.1])),
        ("lognormal: [0.05, 0.3]", 0.05 * np.exp([-0.3 * Z, 0, 0.3 * Z])),
    ],
)
def test_one_uncertain_parameter_gives_the_analytic_percentiles(tmp_path, distribution, rw):
    typed = f"{BASIC}{OIL}uncertainty: {{runs: 4000, water.rw: {{{distribution}}}}}"
    result = interpreted(tmp_path, typed, **SAND)
    zone, sw = result.zones.iloc[0], np.sqrt(np.array(rw) / 0.8)
    assert approx(sw, rel=1e-3) == [zone.SW_P90, zone.SW_P50, zone.SW_P10]
    assert approx(0.8 * (1 - sw), rel=1e-3) == [zone.HCPT_P10, zone.HCPT_P50, zone.HCPT_P90]
    assert result.uncertainty.swings[0].hcpt == approx(0.8 * (1 - sw[::2]))


def test_an_uncertain_end_point_moves_the_results_as_a_case_would(tmp_path):
    model = "lithology: {method: multimineral, minerals: [quartz, clay], end_points: {quartz: {rho: %s}}}\n"
    rest = "water: {rw: 0.05}\n" + OIL
    spread = "uncertainty: {runs: 10, lithology.end_points.quartz.rho: {uniform: [2.6, 2.7]}}"
    swing = interpreted(tmp_path, model % 2.65 + rest + spread, **SAND).uncertainty.swings[0]
    ends = [interpreted(tmp_path, model % rho + rest, **SAND).zones.HCPT[0] for rho in (2.61, 2.69)]
    assert swing.hcpt == approx(ends)
    assert ends[0] < ends[1]


def test_the_seed_fixes_the_runs_and_a_zone_can_be_singled_out(tmp_path):
    zones = "zones: [{name: A.1, top: 1005}, {name: B, top: 1007}]\n"
    typed = BASIC + zones + "uncertainty: {runs: 50, seed: %d, zones.A.1.water.rw: {uniform: [0.02, 0.1]}, zones.A.1.saturation.m: {normal: [2, 0.1]}}"  # fmt: skip
    first, again, other = (interpreted(tmp_path, typed % seed, **SAND).zones for seed in (1, 1, 2))
    assert first.equals(again)
    assert first.SW_P50[0] != other.SW_P50[0]
    assert first.SW_P90[0] < first.SW_P10[0]
    assert first.SW_P90[1] == first.SW_P10[1]


@pytest.mark.parametrize(("median", "warns"), [(0.052, False), (0.09, True)])
def test_a_distribution_that_misses_its_parameter_is_pointed_out(tmp_path, median, warns):
    typed = f"{BASIC}uncertainty: {{runs: 10, water.rw: {{lognormal: [{median}, 0.1]}}}}"
    assert ("off_centre" in [n.code for n in interpreted(tmp_path, typed, **SAND).notices]) == warns


@pytest.mark.parametrize(("rt", "warns"), [(20, False), (10_000, True)])
def test_salt_taken_for_pay_is_pointed_out(tmp_path, rt, warns):
    result = interpreted(tmp_path, BASIC, GR=10, RHOB=[2.05, 2.06], RT=rt)
    assert ("no_water" in [notice.code for notice in result.notices]) == warns
