"""Rock types and cutoffs from the plugs."""

from itertools import combinations

import numpy as np
import pandas as pd
import pytest
from pytest import approx

import petroreport
from petroreport.messages.errors import InputError
from petroreport.results.interpretation import DATA_FILES
from petroreport.steps.core.rock_type_views import lorenz_coefficient
from petroreport.steps.core.rock_types import cluster_limits
from tests.steps.test_core import page_of, plugs, well
from tests.support import shared


def typed_plugs(folder, porosity, permeability, method):
    table = pd.DataFrame({"POR (%)": 100 * np.array(porosity), "K (mD)": permeability, "GD": 2.65})
    table.insert(0, "Depth (m)", 1001 + table.index / 10)
    result = petroreport.interpret(well(folder, table, steps=f"rock_types: {method}"))
    return pd.DataFrame(DATA_FILES["core-shifted.csv"](result))


def test_the_values_worked_by_hand(tmp_path):
    found = typed_plugs(tmp_path / "w", [0.2, 0.2, 0.1, 0.1], [100, 1000, 0.01, None], "winland")
    assert list(found)[-4:] == ["RQI", "FZI", "R35", "ROCK_TYPE"]
    assert list(found.loc[0, ["RQI", "FZI", "R35"]]) == approx([0.702, 2.809, 6.08], abs=2e-3)
    assert list(found.ROCK_TYPE.fillna("")) == ["macro", "mega", "nano", ""]
    page = page_of(tmp_path / "w")
    assert "Macroporous" in page and "Lorenz plot of the plugs" in page


def test_the_arab_d_plugs(tmp_path):
    lab = pd.read_csv(shared("lab/other/arab-d-plugs.csv"))
    found = typed_plugs(tmp_path, lab.Porosity, lab.Permeability, "fzi")
    assert found.FZI.to_numpy() == approx(lab.FZI.to_numpy(), rel=1e-4)
    assert found.R35.to_numpy() == approx(lab.Winland_r35.to_numpy(), rel=1e-4)
    assert found.groupby("ROCK_TYPE").FZI.min().is_monotonic_decreasing


def test_flow_units_have_the_least_scatter_of_any():
    values = np.sort(np.random.default_rng(0).normal(size=14)).round(2)

    def scatter(cuts):
        return sum(part.var() * part.size for part in np.split(values, cuts))

    best = min(combinations(range(1, 14), 3), key=scatter)
    assert tuple(np.searchsorted(values, cluster_limits(values, 4))) == best
    assert cluster_limits(np.ones(5), 3) == []


def test_the_lorenz_coefficient():
    assert lorenz_coefficient(np.array([1, 2.0]), np.array([5, 10.0])) == approx(0)
    assert lorenz_coefficient(np.ones(2), np.array([1, 9.0])) == approx(0.4)


def test_the_cutoff_is_the_porosity_at_which_the_plugs_reach_a_permeability(tmp_path):
    """Zone A's law of -2 + 20 φ reaches 100 mD at 0.2."""
    steps = "saturation: {formula: 0.2}\ncutoffs: {phie: {perm: 100}}"
    result = petroreport.interpret(well(tmp_path / "w", plugs(((1005, 1035, 0),)), steps=steps))
    cutoff, rows = (
        result.results[1].step("cutoffs").number("phie"),
        result.curves.dropna(subset="NET"),
    )
    assert cutoff == approx(0.2, abs=0.003)
    assert list(rows.NET == 1) == list(cutoff <= rows.PHIE)
    assert f"The plugs reach 100 mD at a porosity of {cutoff:.3f}" in page_of(tmp_path / "w")


def test_a_cutoff_that_the_plugs_do_not_show_is_doubted_or_refused(tmp_path):
    table, steps = plugs(((1005, 1035, 0),)), "cutoffs: {phie: {perm: 0.05}}"
    result = petroreport.interpret(well(tmp_path, table, steps=steps))
    assert "cutoff_beyond_plugs" in {notice.code for notice in result.notices}
    table["K (mD)"] = np.random.default_rng(1).lognormal(3, 1, len(table))
    with pytest.raises(InputError, match="give no cutoff"):
        petroreport.interpret(well(tmp_path, table, steps=steps))


@pytest.mark.parametrize(("scatter", "is_doubted"), [(0, False), (1.5, True)])
def test_a_cutoff_is_judged_beside_none(tmp_path, scatter, is_doubted):
    table = plugs(((1005, 1035, 0),))
    table["K (mD)"] *= 10 ** np.random.default_rng(1).normal(0, scatter, len(table))
    result = petroreport.interpret(well(tmp_path, table, steps="cutoffs: {phie: {perm: 20}}"))
    assert ("cutoff_sorts_poorly" in {notice.code for notice in result.notices}) == is_doubted


def test_plugs_under_a_limit_above_the_cutoff_are_on_neither_side_of_it(tmp_path):
    table = plugs(((1005, 1035, 0),))
    exact = 10 ** (-2 + 0.2 * table["POR (%)"])
    table["K (mD)"] = [f"{k:.5g}" if k > 150 else "<150" for k in exact]
    steps = "saturation: {formula: 0.2}\ncutoffs: {phie: {perm: 50}}\nrock_types: winland"
    well(tmp_path / "w", table, steps=steps)
    page = page_of(tmp_path / "w")
    assert "of 0.185, which is taken as the cutoff. It puts 100" in page
    assert "the rock is less uniform than" in page
