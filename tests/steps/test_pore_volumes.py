"""Logs made from known rock by a pair of methods' own model give its hydrocarbon back."""

import numpy as np
import pytest
from pytest import approx

from tests.support import interpreted

RW, RCL, PHI_CLAY, CWB, BQV = 0.05, 3.0, 0.12, 12.0, 2.0
DT_CLAY = 110.0


def rock(seed):
    draw = np.random.default_rng(seed).uniform
    return draw(0.08, 0.28, 40), draw(0, 0.35, 40), draw(0.2, 0.9, 40)  # φe, Vcl, Sw


def sonic(phi):
    return 55.5 + phi * (189 - 55.5)


def porosity_logs(phie, vcl):
    """By method: its settings, and the logs of this rock as that method understands them."""
    phit = phie + vcl * PHI_CLAY
    rhob, nphi, bound = 2.65 - 1.65 * phit, -0.035 + 1.035 * phit, f"phi_clay: {PHI_CLAY}"
    wet_clay = f"{{rho: {2.65 - 1.65 * PHI_CLAY}, nphi: 0.4}}"
    with_clay = {"RHOB": rhob, "NPHI": phie + 0.4 * vcl - 0.035 * (1 - phie - vcl)}
    model = f"minerals: [quartz, clay], end_points: {{clay: {wet_clay}}}"
    compacted = (phie + vcl * (DT_CLAY - 55.5) / 133.5) * DT_CLAY / 100
    return {
        "density": (f"density, {bound}}}", {"RHOB": rhob}),
        "clay-corrected": (f"clay-corrected, matrix: quartz, {bound}}}", {"RHOB": rhob}),
        "neutron": (f"neutron, {bound}}}", {"NPHI": nphi}),
        "neutron-density": (f"neutron-density, {bound}}}", {"RHOB": rhob, "NPHI": nphi}),
        "clay point": (
            f"neutron-density, rho_clay: {2.65 - 1.65 * PHI_CLAY}, nphi_clay: 0.4}}",
            with_clay,
        ),
        "wyllie": (f"wyllie, {bound}}}", {"DT": sonic(phit)}),
        "raymer-hunt": (
            f"raymer-hunt, {bound}}}",
            {"DT": 1 / ((1 - phit) ** 2 / 55.5 + phit / 189)},
        ),
        "dresser-atlas": (f"dresser-atlas, dt_clay: {DT_CLAY}}}", {"DT": sonic(compacted)}),
        "given total": (f"given, curve: PHI, {bound}}}", {"PHI": phit}),
        "given effective": (f"given, curve: PHI, kind: effective, {bound}}}", {"PHI": phie}),
        "formula": (f"formula, formula: log.PHI, kind: effective, {bound}}}", {"PHI": phie}),
        "crossplot": (f"crossplot, {model}, {bound}}}", with_clay),
        "lithology": (
            f"lithology, {bound}}}\nlithology: {{method: crossplot, {model}}}",
            with_clay,
        ),
    }


def conductivities(phie, vcl, sw, phit):
    """By method: its settings, and 1/Rt with the hydrocarbon φe (1 − Sw) in the pores."""
    swt, swb = 1 - phie * (1 - sw) / phit, 1 - phie / phit
    return {
        "archie": ("archie", phie**2 * sw**2 / RW),
        "simandoux": (f"simandoux, a: 1, rcl: {RCL}", phie**2 * sw**2 / RW + vcl * sw / RCL),
        "indonesia": (
            f"indonesia, rcl: {RCL}",
            ((vcl ** (1 - vcl / 2) / RCL**0.5 + phie / RW**0.5) * sw) ** 2,
        ),
        "fertl": ("fertl", ((phie * sw) ** 2 + 0.25 * vcl * phie * sw) / RW),
        "dual-water": (
            f"dual-water, cwb: {CWB}",
            (phit * swt) ** 2 * (1 / RW + swb / swt * (CWB - 1 / RW)),
        ),
        "waxman-smits": (
            f"waxman-smits, qv: 0.5, b: {2 * BQV}",
            (phit * swt) ** 2 * (1 / RW + BQV / swt),
        ),
        "formula on φe": ("formula, formula: sqrt(rw / rt) / phie", (phie * sw) ** 2 / RW),
        "formula on φt": ("formula, formula: sqrt(rw / rt) / phit", (phit * swt) ** 2 / RW),
        "ratio": ("ratio", sw ** (8 / 5) / RW),  # with Rxo = Rmf = 1
    }


def hydrocarbon(folder, porosity, saturation, vcl, **logs):
    settings = f"clay: {{clean: 0, clay: 100}}\nwater: {{rw: {RW}}}\nmud: {{rmf: 1}}\n"
    settings += f"saturation: {{method: {saturation}}}\nporosity: {{method: {porosity}\n"
    columns = interpreted(folder, settings, GR=100 * vcl, **logs).columns
    return columns["PHIE"] * (1 - columns["SW"]), columns


@pytest.mark.parametrize("porosity", porosity_logs(*rock(0)[:2]))
def test_every_pair(tmp_path, porosity):
    phie, vcl, sw = rock(len(porosity))
    settings, logs = porosity_logs(phie, vcl)[porosity]
    phit = hydrocarbon(tmp_path, settings, "archie", vcl, RT=10.0, **logs)[1]["PHIT"]
    if " phi_clay" in settings:
        assert phit == approx(phie + vcl * PHI_CLAY)
    for name, (saturation, conductivity) in conductivities(phie, vcl, sw, phit).items():
        found, _ = hydrocarbon(
            tmp_path, settings, saturation, vcl, RT=1 / conductivity, RXO=1.0, **logs
        )
        assert found == approx(phie * (1 - sw), abs=1e-6), name


@pytest.mark.parametrize("porosity", ["wyllie}", "density}", "wyllie, phi_clay: 0.1}"])
def test_dewan_whatever_the_porosity(tmp_path, porosity):
    phid, clay, sw = rock(1)
    phis = phid + 0.3 * clay  # the sonic takes dispersed clay for pores
    q = 1 - phid / phis
    rt = 0.8 * RW / (phis**2 * ((sw * (1 - q)) ** 2 + q * sw * (1 - q)))
    found, _ = hydrocarbon(
        tmp_path, porosity, "dewan", clay, RT=rt, DT=sonic(phis), RHOB=2.65 - 1.65 * phid
    )
    assert found == approx(phid * (1 - sw), abs=1e-6)


@pytest.mark.parametrize(
    ("porosity", "saturation", "code"),
    [
        ("given, curve: PHI}", "indonesia, rcl: 2", "clay_left_in_porosity"),
        (
            "given, curve: PHI, kind: effective}",
            "waxman-smits, qv: 1, b: 3",
            "total_porosity_unknown",
        ),
    ],
)
def test_a_model_given_the_other_porosity_says_so(tmp_path, porosity, saturation, code):
    settings = (
        f"water: {{rw: 0.05}}\nsaturation: {{method: {saturation}}}\nporosity: {{method: {porosity}"
    )
    result = interpreted(tmp_path, settings, GR=np.linspace(20, 120, 9), PHI=0.2, RT=9.0)
    assert code in [notice.code for notice in result.notices]
