"""Made-up wells whose Sw follows a known capillary law, with errors that run on along the hole.

`python -m tests.steps.capillary_wells 300` measures how well their free-water level comes back, on
wells that each have a law and errors of their own.
"""

import sys
import tempfile
from pathlib import Path
from typing import NamedTuple

import numpy as np

import petroreport
from petroreport.steps.saturation_height.methods import FittedLevel
from tests.support import make_well

DEPTH = (1000 + 0.2 * np.arange(350)).round(1)  # and TVDSS, as the rig is at sea level
FLUIDS = "rho_water: 1.05, rho_hydrocarbon: 0.75"
STEPS = """\
well: {elevation: 0}
clay: {clean: 20, clay: 120}
porosity: {method: density}
water: {rw: 0.05}
saturation: archie
permeability: {formula: 10 ** (15 * phie - 1)}
cutoffs: {vcl: 0.4, phie: 0.08, sw: 0.6}
"""
METHODS = {
    "leverett-j": f"method: leverett-j, a: 0.3, b: -0.7, swirr: 0.12, sigma_cos_theta: 26, {FLUIDS}",
    "scal-fit": f"method: scal-fit, {FLUIDS}",
    "log-fit": "method: log-fit",
}


def wander(rng, metres):
    """Noise of unit spread whose correlation falls to 1/e over this distance."""
    likeness = np.exp(-0.2 / metres)
    kernel = np.sqrt(1 - likeness**2) * likeness ** np.arange(DEPTH.size)
    return np.convolve(rng.normal(size=2 * DEPTH.size - 1), kernel, "valid")


class Truth(NamedTuple):
    """A well's capillary law, and the errors of its Sw."""

    a: float = 0.3
    b: float = -0.7
    swirr: float = 0.12
    thomeer: float = 0.0  # G, for a curve of Thomeer's from the same entry pressure
    error: float = 0.06  # in proportion, running on along the hole
    jitter: float = 0.0  # in Sw, and new at each sample

    def sw(self, bar, tension, phi, perm):
        j = 3.141 * np.maximum(bar, 1e-9) * np.sqrt(perm / phi) / tension
        if self.thomeer:
            decades = np.maximum(np.log10(j * self.a ** (1 / self.b)), 1e-9)
            return 1 - (1 - self.swirr / 2) * np.exp(-self.thomeer / decades)
        return self.swirr + (1 - self.swirr) * np.minimum(self.a * j**self.b, 1)


def drawn_truth(seed, is_thomeer):
    rng = np.random.default_rng([seed, 26])
    entry, b = rng.uniform(0.08, 0.3), -rng.uniform(0.5, 1.5)
    shape = rng.uniform(0.1, 0.4) if is_thomeer else 0.0
    errors = rng.uniform(0.02, 0.08), rng.uniform(0, 0.01)
    return Truth(entry**-b, b, rng.uniform(0.08, 0.25), shape, *errors)


def plugs_text(rng, scatter, truth):
    """Porous plate. Each plug's entry pressure strays from the law by `scatter` decades."""
    lines, bar = (
        ["Plug,Porosity (v/v),Permeability (mD),Pc (bar),Sw (v/v)"],
        0.02 * 2.0 ** np.arange(10),
    )
    for number, phi in enumerate(np.linspace(0.12, 0.3, 8), 1):
        perm = 10 ** (15 * phi - 1)
        sw = truth.sw(bar * 10 ** rng.normal(0, scatter), 72, phi, perm)
        lines += [
            f"{number},{phi:.4f},{perm:.4g},{p:g},{s:.4f}" for p, s in zip(bar, sw, strict=True)
        ]
    return "\n".join(lines)


def made_well(
    folder,
    method,
    level,
    seed=0,
    *,
    noise=1.0,
    bias=1.0,
    goc=None,
    keys="fwl: auto",
    more="",
    truth=None,
):
    """Sw is out by 6 %, porosity by 0.005 and permeability by 0.1 decade, each times `noise`.

    `bias` multiplies the true capillary pressure, so that the law as typed is wrong.
    """
    rng = np.random.default_rng(seed)
    truth, length = truth or Truth(), rng.uniform(0.3, 2)
    phi = (0.21 + 0.03 * wander(rng, 1.5)).clip(0.1, 0.32)
    perm = 10 ** (15 * phi - 1 + 0.1 * noise * wander(rng, length))
    in_gas = np.maximum((goc or 0) - DEPTH, 0)
    bar = 0.0980665 * (0.3 * np.maximum(level - DEPTH, 0) + 0.55 * in_gas)
    sw = truth.sw(bias * bar, np.where(in_gas > 0, 50, 26), phi, perm)
    sw = sw * np.exp(truth.error * noise * wander(rng, length))
    if truth.jitter:
        sw += rng.normal(0, truth.jitter, sw.size)
    rt = 0.05 / (phi * sw) ** 2
    rhob = 2.65 - 1.65 * (phi + 0.005 * noise * wander(rng, length))
    typed = f"{STEPS}saturation_height: {{{METHODS[method]}, {keys}}}\n{more}"
    typed = typed.replace("a: 0.3, b: -0.7, swirr: 0.12", "a: {}, b: {}, swirr: {}".format(*truth))
    if method == "scal-fit":
        typed += "\nscal: {capillary: {file: pc.csv, system: air-brine}}\n"
    make_well(
        folder, typed, DEPTH, GR=20 + rng.uniform(0, 2, DEPTH.size), RHOB=rhob, RT=rt, TVD=DEPTH
    )
    (folder / "pc.csv").write_text(plugs_text(rng, 0.08 * noise, truth))
    return petroreport.interpret(petroreport.load(folder))


def level_of(result):
    return result.found(FittedLevel)[0][2].depths


def trial(folder, method, count, is_thomeer=False):
    """For each well: the level's error, whether its interval holds the truth, and its width."""
    rows = []
    for seed, level in enumerate(np.linspace(1045, 1062, count), 2000):
        result = made_well(folder, method, level, seed, truth=drawn_truth(seed, is_thomeer))
        best, shallowest, deepest = level_of(result)
        is_close = result.found(FittedLevel)[0][2].level.is_close
        covered = shallowest <= level <= deepest
        rows.append((abs(best - level), covered, deepest - shallowest, is_close))
    return np.array(rows).T


if __name__ == "__main__":
    count, *names = sys.argv[1:]
    with tempfile.TemporaryDirectory() as scratch:
        for name in names or METHODS:
            method, _, law = name.partition(":")
            errors, covered, widths, close = trial(
                Path(scratch), method, int(count), law == "thomeer"
            )
            print(
                f"{name}: median error {np.median(errors):.2f} m, {np.mean(errors < 1):.0%} within"
                f" 1 m, {covered.mean():.0%} covered, median width {np.median(widths):.1f} m,"
                f" {np.sum((errors >= 1) & (close == 1))} out by more and called close",
                flush=True,
            )
