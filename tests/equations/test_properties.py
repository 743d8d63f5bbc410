"""What must hold for any rock, tried on seeded random ones."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.optimize import nnls

from petroreport import equations as eq
from petroreport.steps.base.minerals import FLUIDS, catalogue
from petroreport.steps.lithology.components import LOG_ERRORS

SIZE = 2000
MODELS = {
    "archie": lambda r, rt, vcl: eq.archie(r["phi"], rt, r["rw"], *r["amn"]),
    "simandoux": lambda r, rt, vcl: eq.simandoux(r["phi"], rt, r["rw"], vcl, r["rcl"], *r["amn"]),
    "indonesia": lambda r, rt, vcl: eq.indonesia(r["phi"], rt, r["rw"], vcl, r["rcl"], *r["amn"]),
    "dual-water": lambda r, rt, vcl: eq.dual_water(r["phi"], rt, r["rw"], vcl, r["cwb"], *r["amn"]),
    "waxman-smits": lambda r, rt, vcl: eq.waxman_smits(r["phi"], rt, r["rw"], 9 * vcl, *r["amn"]),
    "fertl": lambda r, rt, vcl: eq.fertl(r["phi"], rt, r["rw"], vcl),
    "dewan": lambda r, rt, vcl: eq.dewan(r["phi"], r["phi"] * (1 - vcl), rt, r["rw"]),
}
OWN_CONSTANTS = {"fertl": (1, 2, 2), "dewan": (0.8, 2, 2)}


@pytest.fixture(params=["n is 2", "n varies"])
def rock(request):
    between = np.random.default_rng(7).uniform
    n = 2.0 if request.param == "n is 2" else between(1.1, 4, SIZE)
    return {
        "phi": between(0.01, 0.4, SIZE),
        "rw": 10 ** between(-2, 0.5, SIZE),
        "rt": 10 ** between(-0.5, 3.5, SIZE),
        "vcl": between(0, 0.9, SIZE),
        "rcl": between(0.5, 20, SIZE),
        "cwb": between(3, 40, SIZE),
        "amn": (between(0.6, 1.2, SIZE), between(1.5, 2.6, SIZE), n),
    }


@pytest.mark.parametrize("name", [name for name in MODELS if name != "archie"])
def test_without_clay_every_model_is_archie(rock, name):
    archie = eq.archie(rock["phi"], rock["rt"], rock["rw"], *OWN_CONSTANTS.get(name, rock["amn"]))
    assert_allclose(MODELS[name](rock, rock["rt"], 0.0), archie, rtol=1e-9)


@pytest.mark.parametrize("name", MODELS)
def test_saturation_is_positive_and_falls_as_rt_rises(rock, name):
    wetter, drier = (MODELS[name](rock, rock["rt"] * factor, rock["vcl"]) for factor in (1, 1.5))
    assert (drier > 0).all()
    assert (drier <= wetter).all()
    assert np.mean(drier < wetter) > 0.99


@pytest.mark.parametrize("name", MODELS)
def test_a_missing_reading_gives_a_missing_saturation(rock, name):
    assert np.isnan(MODELS[name](rock, np.nan, rock["vcl"])).all()


def test_the_solved_models_satisfy_their_equations(rock):
    phi, rw, vcl, cwb, (a, m, n) = (rock[key] for key in ("phi", "rw", "vcl", "cwb", "amn"))
    sw = vcl + (1 - vcl) * np.random.default_rng(8).uniform(0.05, 1, SIZE)
    pores = phi**m * sw**n / a
    conductivities = {
        "simandoux": pores / rw + vcl * sw / rock["rcl"],
        "dual-water": pores * (1 / rw + vcl / sw * (cwb - 1 / rw)),
        "waxman-smits": pores * (1 / rw + 9 * vcl / sw),
    }
    for name, conductivity in conductivities.items():
        assert_allclose(MODELS[name](rock, 1 / conductivity, vcl), sw, rtol=1e-8, err_msg=name)


def end_points(names, logs=tuple(LOG_ERRORS)):
    parts = [FLUIDS["fresh"], *(catalogue()[name] for name in names)]
    matrix = np.array([[part.reading(log) for part in parts] for log in logs])
    return matrix, np.array([LOG_ERRORS[log] for log in logs])


MIXES = [
    ("quartz", "clay"),
    ("quartz", "calcite", "dolomite", "clay"),
    ("halite", "anhydrite", "gypsum", "dolomite", "clay"),
    ("quartz", "calcite", "illite", "pyrite", "coal"),
]


@pytest.mark.parametrize("names", MIXES)
def test_logs_made_from_volumes_give_them_back(names):
    matrix, errors = end_points(names)
    volumes = np.random.default_rng(1).dirichlet(np.full(len(names) + 1, 0.4), SIZE).T
    assert_allclose(eq.multimineral_volumes(matrix @ volumes, matrix, errors), volumes, atol=1e-7)
    square = matrix[: len(names)]
    assert_allclose(eq.solve_volumes(square @ volumes, square), volumes, atol=1e-8)


@pytest.mark.parametrize("noise", [1, 30])
@pytest.mark.parametrize("names", MIXES)
def test_multimineral_agrees_with_scipy(names, noise):
    rng, (matrix, errors) = np.random.default_rng(2), end_points(names)
    logs = matrix @ rng.dirichlet(np.full(len(names) + 1, 0.4), 400).T
    logs += noise * errors[:, None] * rng.normal(size=logs.shape)
    heavy = 1e7  # scipy has no equality constraint, so unity is one more, very certain, log
    system = np.vstack([matrix / errors[:, None], np.full(len(names) + 1, heavy)])
    expected = [nnls(system, np.r_[sample / errors, heavy])[0] for sample in logs.T]
    assert_allclose(eq.multimineral_volumes(logs, matrix, errors).T, expected, atol=1e-6)


def test_multimineral_refuses_twins_and_skips_missing_samples():
    twins, errors = end_points(("quartz", "chert"))
    with pytest.raises(ValueError, match="cannot tell"):
        eq.multimineral_volumes(twins[:, :1], twins, errors)
    matrix, errors = end_points(("quartz", "clay"))
    logs = matrix.copy()
    logs[2, 1] = np.nan
    assert list(np.isnan(eq.multimineral_volumes(logs, matrix, errors)).all(axis=0)) == [0, 1, 0]
