"""Each equation against a printed value, or one worked by hand."""

import numpy as np
import pytest
from pytest import approx

from petroreport import equations as eq
from petroreport.steps.base.minerals import FLUIDS, catalogue
from petroreport.steps.lithology.triangles import m_n_point


def celsius(fahrenheit):
    return (fahrenheit - 32) / 1.8


@pytest.mark.parametrize(
    ("transform", "at_half"),
    [
        (eq.larionov_tertiary, 0.2162),
        (eq.larionov_older, 0.33),
        (eq.steiber, 0.25),
        (eq.clavier, 0.3072),
    ],
)
def test_clay_transforms(transform, at_half):
    assert transform(eq.clay_index(70, 20, 120)) == approx(at_half, abs=5e-5)
    assert transform(np.array([0, 1])) == approx([0, 1], abs=0.011)


def test_two_log_clay_indicators():
    assert eq.neutron_density_clay(0.25, 0.15, 0.4, 0.0) == approx(0.25)
    clean_1, clean_2, clay = np.array([[0, 2.65], [0.3, 2.15], [0.35, 2.55]])
    sample = 0.6 * (0.3 * clean_1 + 0.7 * clean_2) + 0.4 * clay
    assert eq.double_indicator(sample, clean_1, clean_2, clay) == approx(0.4)


def test_clay_type_bands():
    assert eq.clay_type(10.6, 3.9) == 2  # SARP's example: illite
    assert list(eq.clay_type(np.array([0.5, 1, 3, 10, 20, 30]), 1)) == [0, 1, 2, 3, 4, 5]
    assert np.isnan(eq.clay_type(np.nan, 1))


def test_porosities():
    assert eq.density_porosity(2.32, 2.65, 1) == approx(0.2)
    assert eq.neutron_porosity(0.16, -0.05) == approx(0.2)
    assert eq.wyllie_porosity(82.2, 55.5, 189) == approx(0.2)
    assert eq.compaction_correction(np.array([90, 125])) == approx([1, 0.8])
    assert eq.raymer_hunt_porosity(1 / (0.64 / 55.5 + 0.2 / 189), 55.5, 189) == approx(0.2)
    assert eq.clay_corrected_porosity(0.2, 0.25, 0.12) == approx(0.17)
    assert eq.dresser_atlas_porosity(95.55, 0.1, 55.5, 189, 122.25) == approx(30 / 122.25 - 0.05)
    assert eq.gas_porosity(0.1, 0.7) == approx(0.5)
    assert eq.gas_porosity(-0.05, -0.1) == 0


@pytest.mark.parametrize(("first", "phi"), [((0, 2.71), 0.141), ((-0.05, 2.65), 0.142)])
def test_sarp_crossplot_example(first, phi):
    end_points = np.array([(1, 1), first, (0.085, 2.87)]).T
    assert eq.solve_volumes(np.array([[0.20], [2.58]]), end_points)[0] == approx(phi, abs=5e-4)


@pytest.mark.parametrize(
    ("name", "m", "n"),
    [
        ("quartz", 0.810, 0.628),
        ("calcite", 0.827, 0.585),
        ("dolomite", 0.778, 0.516),
        ("anhydrite", 0.702, 0.505),
        ("gypsum", 1.015, 0.378),
        ("halite", 1.16, 0.914),
    ],
)
def test_minerals_plot_where_the_chart_book_has_them(name, m, n):
    assert m_n_point(catalogue()[name], FLUIDS["fresh"]) == approx((n, m), abs=0.002)


@pytest.mark.parametrize(("name", "u"), [("quartz", 4.79), ("calcite", 13.77), ("dolomite", 9.0)])
def test_photoelectric_absorption_of_minerals(name, u):
    assert catalogue()[name].reading("pef") == approx(u, abs=0.03)


def test_apparent_matrix():
    assert eq.apparent_matrix(2.368, 0.2, 1.0) == approx(2.71)
    assert eq.apparent_transit_time_field(70, 0.17) == approx(52.5)
    assert eq.point_from_m_n(0.55, 0.48, 2.7, 189, 1.0) == approx((0.184, 95.5))


def test_arps_and_temperature():
    assert eq.arps(1.0, celsius(75), celsius(156.77)) == approx(0.5)
    assert eq.linear_temperature(3000, 111, 2800, 0.026) == approx(116.2)


@pytest.mark.parametrize(("ppm", "chart"), [(1000, 5.6), (2000, 2.9), (35_000, 0.2)])
def test_salinity_against_the_nacl_chart_at_20_degrees(ppm, chart):
    assert eq.rw_from_salinity(ppm, 20) == approx(chart, rel=0.04)


@pytest.mark.parametrize(
    ("degrees", "rwe", "chart"),
    [
        (196, 0.0537, 0.058),
        (196, 0.0265, 0.033),
        (199, 0.0415, 0.046),
        (199, 0.112, 0.12),
        (210, 0.0865, 0.087),
    ],
)
def test_rw_fit_against_chart_readings(degrees, rwe, chart):
    assert eq.rw_from_equivalent(rwe, celsius(degrees)) == approx(chart, rel=0.08)


def test_equivalent_resistivities():
    hot = celsius(200)
    assert eq.equivalent_rw(-87.6, 1.0, hot) == approx(0.085)  # K is 87.6 at 200 degF
    assert eq.rw_from_equivalent(eq.equivalent_rmf(0.03, hot), hot) == approx(0.03)
    assert np.isnan(eq.rw_from_equivalent(5.0, hot))


def test_pickett_fit_recovers_a_line():
    phi = np.array([0.05, 0.1, np.nan, 0.2, 0.3])
    assert np.ravel(eq.pickett_fit(phi, 0.04 / phi**2.2)) == approx([0.04, 2.2])
    assert eq.pickett_fit(phi, 0.04 / phi**2, 2.0)[0] == approx(0.04)


def test_invasion():
    assert eq.invasion_corrected_rt(1 / (0.2 / 5 + 0.8 / 40), 5, 0.2) == approx(40)
    assert np.isnan(eq.invasion_corrected_rt(100, 1, 0.2))


def test_saturations_by_hand():
    assert eq.archie(0.2, 20, 0.05) == approx(0.25)
    assert eq.formation_factor(0.1, 0.62, 2.15) == approx(87.58, abs=0.01)
    assert eq.ratio_saturation(256, 10, 0.05, 0.5) == approx(1 / 32)
    closed = 0.4 * 0.05 / 0.04 * (np.sqrt(0.1**2 + 5 * 0.04 / (10 * 0.05)) - 0.1)
    assert eq.simandoux(0.2, 10, 0.05, 0.2, 2, 0.8, 2, 2) == approx(closed)
    assert eq.fertl(0.2, 10, 0.016, 0.24, 0.25) == approx(0.1)
    assert eq.dewan(0.25, 0.1, 4, 0.05) == approx(0.5)
    assert eq.indonesia(0.2, 4, 0.04, 1.0, 1, 1, 2, 2) == approx(0.25)
    assert eq.bound_water_conductivity(22) == approx(6.8)
    # Waxman and Smits measured B near 3.83 for salty water at 25 degC.
    assert eq.counterion_conductance(25, 0.1) == approx(3.83, rel=0.03)
    assert eq.effective_saturation(0.6, 0.2) == approx(0.5)


def test_permeabilities():
    assert eq.tixier(0.2, 0.1) == approx(400)
    assert eq.timur(0.2, 0.1) == approx(8581 * 0.2**4.4 / 0.01, rel=1e-3)
    assert eq.coates(0.2, 0.2) == approx(256)


def test_production():
    assert (eq.jones_krw(0.55, 0.1), eq.jones_kro(0.5, 0.1)) == approx((0.125, 0.25))
    assert eq.oil_volume_factor(9000) == approx(1.5)
    assert eq.live_oil_viscosity(2, 1.5) == approx(0.6)
    assert eq.water_cut(eq.water_oil_ratio(0.125, np.array([0.25, 0]), 0.6, 0.45, 1.5)) == approx(
        [0.5, 1]
    )
    assert eq.recoverable_oil(0.2, 0.25, 0.75, 1.0) == approx(775.8)
    assert eq.oil_in_place(10e6, 15, 0.2, 0.3, 1.2) == approx(17_500_000)


def test_mobility_verdicts():
    phi_sw, phi_sxo = (
        np.array([0.2, 0.1, 0.1, 0.1, np.nan]),
        np.array([0.201, 0.101, 0.15, 0.25, 0.1]),
    )
    np.testing.assert_equal(eq.mobility_verdict(0.2, phi_sw, phi_sxo, 0.002), [0, 1, 2, 3, np.nan])
