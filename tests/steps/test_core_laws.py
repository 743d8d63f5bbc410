"""Laws of the plugs: their corrections, and fits that keep their limits and their means."""

import numpy as np
import pandas as pd
import pytest
from pytest import approx
from scipy import optimize, stats

import petroreport
from petroreport.messages.errors import InputError
from petroreport.results.agreement import compare
from petroreport.steps.core.grain_density import implied_by_logs
from petroreport.steps.core.means import plugs_in_net
from petroreport.steps.core.plugs import Permeabilities, coefficients, expected_logarithms
from tests.steps.test_core import page_of, plugs, well
from tests.support import shared

KLINKENBERG = "klinkenberg: k / (1 + 0.45 * k ** -0.361)"
STRESS = "overburden: {porosity: 0.981 * phi - 0.13 * phi ** 2, permeability: 0.8 * k ** 1.01}"


def warnings_of(result):
    return {notice.code for notice in result.notices if notice.level == "warning"}


def test_plugs_are_corrected_from_gas_to_liquid_and_then_for_stress(tmp_path):
    table = plugs().astype({"K (mD)": object})
    table.loc[:1, ["POR (%)", "K (mD)"]] = [[25, 13.8], [5, "<0.01"]]
    core = well(tmp_path / "w", table, f"{STRESS}, {KLINKENBERG}").data.core
    assert core.curves["PHIE"][0] == approx(0.2371, abs=5e-5)
    assert core.curves["PERM"][0] == approx(0.8 * 11.75**1.01, rel=1e-3)
    assert core.below["PERM"][1] == approx(0.8 * 0.002965**1.01, rel=1e-3)
    page = page_of(tmp_path / "w")
    assert "Permeability, for gas slippage" in page and "as a share of that before it" in page


def test_a_power_law_does_not_raise_the_best_plugs(tmp_path):
    table = plugs()
    table.loc[:1, "K (mD)"] = [10, 5000]
    made = well(tmp_path, table, "klinkenberg: 0.68 * k ** 1.06")
    assert made.data.core.curves["PERM"][:2] == approx([7.807, 5000], rel=1e-3)
    assert "core_law_raises" in warnings_of(made)


@pytest.mark.parametrize(
    ("typed", "code"),
    [
        ("overburden: 0.981 * phi - 1.3", "core_law_implausible"),
        ("klinkenberg: k * (1 + 0.9 * k ** -0.2)", "core_law_implausible"),
        ("overburden: {permeability: 0.7 + phi}", "core_law_is_a_factor"),
        ("overburden: {permeability: 0.1 * log10(k) + 0.4}", "core_law_is_a_factor"),
        ("klinkenberg: 0.9 * kair", "core_law_unknown_name"),
    ],
)
def test_a_law_that_is_no_correction_is_refused(tmp_path, typed, code):
    with pytest.raises(InputError) as refused:
        well(tmp_path, plugs(), typed)
    assert refused.value.problems[0].code == code


def test_a_klinkenberg_law_gives_volves_liquid_permeability(tmp_path):
    lab = pd.read_csv(shared("lab/other/volve-19a-klinkenberg.csv"))
    table = pd.DataFrame({"Depth (m)": 1001 + lab.index / 10, "POR (%)": 20, "GD": 2.65})
    table["K (mD)"] = lab.K_GAS
    core = well(tmp_path, table, KLINKENBERG).data.core
    assert np.median(np.abs(core.curves["PERM"] / lab.K_LIQUID - 1)) < 0.03  # 0.14 uncorrected


def test_limits_give_the_line_of_greatest_likelihood():
    rng = np.random.default_rng(0)
    phi = rng.uniform(0.02, 0.2, 150)
    true = -4 + 25 * phi + rng.normal(0, 0.5, phi.size)
    side = np.select([true < -2, true > 0.7], [1.0, -1.0])
    seen, terms = true.clip(-2, 0.7), np.column_stack([np.ones(phi.size), phi])

    def unlikelihood(x):
        z, measured = (seen - terms @ x[:2]) / x[2], side == 0
        tails = stats.norm.logcdf(side * z)[~measured]
        return -tails.sum() - (stats.norm.logpdf(z[measured]) - np.log(x[2])).sum()

    best = optimize.minimize(unlikelihood, [-4, 25, 0.5], method="Nelder-Mead").x
    logarithm, _ = expected_logarithms(terms, Permeabilities(10**seen, side))
    assert coefficients(terms, logarithm) == approx(best[:2], rel=1e-3)


def test_quantiles_keep_the_means_that_a_line_loses(tmp_path):
    table = plugs()
    table["K (mD)"] *= 10 ** np.random.default_rng(9).normal(0, 0.65, len(table))

    def run(fit):
        steps = f"permeability: {{method: core-fit, fit: {fit}}}"
        return petroreport.interpret(well(tmp_path, table, steps=steps))

    line, quantiles = run("regression"), run("quantiles")
    cored = quantiles.curves.query("1005 <= DEPTH < 1035").PERM
    measured = table["K (mD)"][:100]
    assert cored.mean() == approx(measured.mean(), rel=0.25)
    assert stats.gmean(cored) == approx(stats.gmean(measured), rel=0.1)
    assert "core_mean_missed" in warnings_of(line) - warnings_of(quantiles)


def test_a_law_used_beyond_its_plugs_is_doubted(tmp_path):
    table = plugs()
    steps = "permeability: {method: core-fit, plugs: well}"
    for chosen, is_doubted in ((table, False), (table[table["POR (%)"] < 18], True)):
        result = petroreport.interpret(well(tmp_path, chosen, steps=steps))
        assert ("core_law_extrapolated" in warnings_of(result)) == is_doubted


def test_quantiles_keep_the_means_of_volve_19a(tmp_path):
    folder = shared("wells/volve-19a")
    (tmp_path / "well.yaml").write_text(f"""
        logs: {folder}/logs.csv
        core: {{file: {folder}/core.csv, depth: DEPTH, curves: {{phie: CPOR, perm: CKHG}}}}
        zones: [{{name: Hugin, top: 3821.5, base: 3919.59}}]
        permeability: {{method: core-fit, fit: quantiles}}
    """)
    means = plugs_in_net(petroreport.interpret(petroreport.load(tmp_path))).means([0])
    assert 1 / 1.5 < means.arithmetic_of_log / means.arithmetic_of_plugs < 1.5
    assert 1 / 1.5 < means.geometric_of_log / means.geometric_of_plugs < 1.5


def test_porous_shale_gets_no_permeability_from_a_law_of_sand(tmp_path):
    steps = "permeability: {method: core-fit, plugs: well}\n"
    well(tmp_path, plugs(), steps=steps)
    path = tmp_path / "well.yaml"
    path.write_text(path.read_text().replace("top: 1080}", "top: 1080, clay: {formula: 0.9}}"))
    curves = petroreport.interpret(petroreport.load(tmp_path)).curves
    assert curves.query("ZONE == 'C'").PERM.max() < 0.2 < curves.query("ZONE == 'A'").PERM.median()
    assert "The pores of shale hold bound water" in page_of(tmp_path)


def test_plugs_meet_the_porosity_and_the_grain_density_of_the_logs(tmp_path):
    """The plugs measure total porosity, and the density log was made with grains of 2.65."""
    well(tmp_path, plugs(), steps="permeability: core-fit\n")
    path = tmp_path / "well.yaml"
    path.write_text(path.read_text().replace("density}", "density, phi_clay: 0.2}"))
    result = petroreport.interpret(petroreport.load(tmp_path))
    porosity = compare(result, result.well.data.core)[0]
    assert porosity.column == "PHIT" and porosity.errors()[1] == approx(0, abs=0.002)
    assert np.median(implied_by_logs(result, result.well.data.core)) == approx(2.65, abs=0.005)
