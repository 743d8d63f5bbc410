"""Water saturation as a fraction, not yet limited to 0..1. R is in ohm.m, C in S/m."""

import numpy as np

from petroreport.equations._types import Array, Values, floats, quiet


@quiet
def formation_factor(phi: Values, a: Values = 1.0, m: Values = 2.0) -> Array:
    """F = a / φ^m."""
    return a / floats(phi) ** m


@quiet
def archie(
    phi: Values, rt: Values, rw: Values, a: Values = 1.0, m: Values = 2.0, n: Values = 2.0
) -> Array:
    """Sw = (F Rw / Rt)^(1/n) (Archie, 1942). With Rxo and Rmf it gives Sxo."""
    return (formation_factor(phi, a, m) * rw / rt) ** (1 / n)


@quiet
def ratio_saturation(rt: Values, rxo: Values, rw: Values, rmf: Values) -> Array:
    """Sw = ((Rxo/Rt) / (Rmf/Rw))^(5/8), which takes Sxo to be Sw^(1/5)."""
    return (floats(rxo) / rt * rw / rmf) ** 0.625


@quiet
def simandoux(
    phi: Values, rt: Values, rw: Values, vcl: Values, rcl: Values, a: Values, m: Values, n: Values
) -> Array:
    """Solves 1/Rt = φ^m Sw^n / (a Rw) + Vcl Sw / Rcl (Simandoux, 1963).

    The closed form that the textbooks print is a = 0.8, m = 2, n = 2.
    """
    ro = formation_factor(phi, a, m) * rw
    power = _solve_product(1 / (floats(n) - 1), 1.0, ro * vcl / rcl, ro / rt)
    return np.where(np.isinf(ro), floats(rcl) / vcl / rt, power ** (1 / (floats(n) - 1)))


@quiet
def fertl(phi: Values, rt: Values, rw: Values, vcl: Values, alpha: Values = 0.25) -> Array:
    """Sw = (√(Rw/Rt + (α Vcl/2)²) − α Vcl/2) / φ (Fertl, 1975)."""
    half = alpha * floats(vcl) / 2
    return (np.sqrt(floats(rw) / rt + half**2) - half) / phi


@quiet
def dewan(phis: Values, phid: Values, rt: Values, rw: Values) -> Array:
    """Sw = (√(0.8 Rw/(φS² Rt) + (q/2)²) − q/2) / (1 − q), q = (φS − φD)/φS (Dewan, 1983).

    q is the share of the pores that dispersed clay fills, so it is limited to 0..1.
    """
    q = np.clip((floats(phis) - phid) / phis, 0, 1)
    sw = (np.sqrt(0.8 * rw / (floats(phis) ** 2 * rt) + (q / 2) ** 2) - q / 2) / (1 - q)
    return np.where(floats(phis) <= 0, np.inf + 0 * floats(phid) * rt * rw, sw)


@quiet
def indonesia(
    phi: Values, rt: Values, rw: Values, vcl: Values, rcl: Values, a: Values, m: Values, n: Values
) -> Array:
    """1/√Rt = (Vcl^(1 − Vcl/2)/√Rcl + √(φ^m/(a Rw))) Sw^(n/2) (Poupon and Leveaux, 1971)."""
    clay = floats(vcl) ** (1 - floats(vcl) / 2) / np.sqrt(rcl)
    sand = 1 / np.sqrt(formation_factor(phi, a, m) * rw)
    return floats((np.sqrt(rt) * (clay + sand)) ** (-2 / n))


def counterion_conductance(temperature: Values, rw: Values) -> Array:
    """B of Waxman and Smits, in S/m per meq/cm3, from °C and Rw (Juhász, 1981)."""
    t = floats(temperature)
    return (-1.28 + 0.225 * t - 0.0004059 * t**2) / (1 + floats(rw) ** 1.23 * (0.045 * t - 0.27))


def waxman_smits(
    phit: Values, rt: Values, rw: Values, bqv: Values, a: Values, m: Values, n: Values
) -> Array:
    """Swt from Ct = (φt^m Swt^n / a) (Cw + B Qv / Swt) (Waxman and Smits, 1968)."""
    return _total_saturation(phit, rt, rw, bqv, a, m, n)


def bound_water_conductivity(temperature: Values) -> Array:
    """Cwb = 6.8 (T + 8.5) / 30.5 in S/m, with T in °C (SARP)."""
    return 6.8 * (floats(temperature) + 8.5) / 30.5


def dual_water(
    phit: Values, rt: Values, rw: Values, swb: Values, cwb: Values, a: Values, m: Values, n: Values
) -> Array:
    """Swt from Ct = (φt^m Swt^n / a) (Cw + (Swb/Swt)(Cwb − Cw)) (Clavier et al., 1984)."""
    return _total_saturation(phit, rt, rw, swb * (cwb - 1 / floats(rw)), a, m, n)


@quiet
def effective_saturation(swt: Values, swb: Values) -> Array:
    """Sw = (Swt − Swb) / (1 − Swb); 1 where bound water fills the pores."""
    return np.where(floats(swb) >= 1, 1 + 0 * floats(swt), (floats(swt) - swb) / (1 - floats(swb)))


@quiet
def sarp_bound_water(phi: Values, nphi: Values) -> tuple[Array, Array]:
    """(φt, Swb) from SARP's chart: φt = (φ + φN)/2, Swb = (atan(φN/φt) in degrees − 45)/27.84."""
    phit = np.maximum((floats(phi) + nphi) / 2, 0)
    return phit, np.clip((np.degrees(np.arctan2(nphi, phit)) - 45) / 27.84, 0, 1)


@quiet
def dual_water_sarp(phit: Values, rt: Values, rw: Values, swb: Values, cwb: Values) -> Array:
    """Swt as the SARP program found it, kept only to reproduce its table V.2.

    It has 1/Cwb where Cwb belongs, and stops substituting when two values are within 0.01.
    Missing where the substitution never settles.
    """
    cw, wet = 1 / floats(rw), 1 / (floats(phit) ** 2 * rt)
    swt = np.full(np.broadcast(wet, cw, swb, cwb).shape, 0.5)
    settled = np.zeros(swt.shape, dtype=bool)
    for _ in range(200):
        following = np.sqrt(np.abs(wet / (cw + swb / swt * (1 / floats(cwb) - cw))))
        close = ~(np.abs(following - swt) > 0.01)
        swt = np.where(settled, swt, following)
        settled |= close
        if settled.all():
            break
    return np.where(settled, swt, np.nan)


@quiet
def _total_saturation(
    phit: Values, rt: Values, rw: Values, excess: Values, a: Values, m: Values, n: Values
) -> Array:
    """Solves Ct F = S^n Cw + S^(n−1) excess, that is S^(n−1) (S + excess Rw) = F Rw / Rt."""
    shift, target = floats(excess) * rw, formation_factor(phit, a, m) * rw / rt
    salty, power = shift < 0, floats(n) - 1
    if np.all(power == 1):
        root = _solve_product(1.0, 1.0, np.abs(shift), target)
    else:
        p, q = np.where(salty, 1, power), np.where(salty, power, 1)
        root = _solve_product(p, q, np.abs(shift), target)
    return np.where(salty, root - shift, root)


def _solve_product(p: Values, q: Values, shift: Array, target: Array) -> Array:
    """The positive z with z^p (z + shift)^q = target, for positive p and q and shift >= 0."""
    if np.all(p == 1) and np.all(q == 1):
        z = 2 * target / (shift + np.sqrt(shift**2 + 4 * target))
    else:
        # In log z the equation is convex and rising, so Newton's method cannot miss.
        goal = np.log(target)
        log_z = goal / (p + q)
        for _ in range(100):
            z = np.exp(log_z)
            change = (p * log_z + q * np.log(z + shift) - goal) / (p + q * z / (z + shift))
            log_z = log_z - change
            if not np.any(np.abs(change) > 1e-12):
                break
        z = np.exp(log_z)
    return np.where(np.isinf(target) & ~np.isnan(shift), np.inf, z)
