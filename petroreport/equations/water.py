"""Temperature, and the resistivity of water and mud. Temperatures are in °C, R in ohm.m."""

import numpy as np

from petroreport.equations._types import Array, Values, floats, quiet

ROOM_TEMPERATURE = (75 - 32) / 1.8  # the 75 °F of the charts


def fahrenheit(celsius: Values) -> Array:
    return floats(celsius) * 1.8 + 32


def linear_temperature(depth: Values, value: Values, at_depth: Values, gradient: Values) -> Array:
    """T = T0 + G (z − z0), with the gradient per unit of `depth`."""
    return value + gradient * (floats(depth) - at_depth)


def arps(resistivity: Values, at: Values, to: Values) -> Array:
    """R2 = R1 (T1 + 6.77) / (T2 + 6.77), in °F (Arps, 1953). Give both temperatures in °C."""
    return resistivity * (fahrenheit(at) + 6.77) / (fahrenheit(to) + 6.77)


def rw_from_salinity(ppm: Values, temperature: Values) -> Array:
    """Rw at 75 °F = 0.0123 + 3647.5 / ppm^0.955 for NaCl, then Arps (Bateman and Konen, 1977)."""
    return arps(0.0123 + 3647.5 / floats(ppm) ** 0.955, ROOM_TEMPERATURE, temperature)


@quiet
def _chart_terms(temperature: Values) -> tuple[Array, Array]:
    degrees = fahrenheit(temperature)
    offset = 0.131 * 10 ** (1 / np.log10(degrees / 19.9) - 2)
    return offset, 10 ** (0.0426 / np.log10(degrees / 50.8))


@quiet
def rw_from_equivalent(rwe: Values, temperature: Values) -> Array:
    """A fit to the Rwe-to-Rw chart. Missing past its pole, in very fresh water."""
    offset, scale = _chart_terms(temperature)
    rw = (rwe + offset) / (scale - 0.5 * floats(rwe))
    return np.where((rw > 0) & np.isfinite(rw), rw, np.nan)


def equivalent_rmf(rmf: Values, temperature: Values) -> Array:
    """Rmfe = 0.85 Rmf when Rmf at 75 °F is above 0.1; otherwise the chart read backwards."""
    offset, scale = _chart_terms(temperature)
    salty = (rmf * scale - offset) / (1 + 0.5 * floats(rmf))
    return np.where(arps(rmf, temperature, ROOM_TEMPERATURE) > 0.1, 0.85 * floats(rmf), salty)


def equivalent_rw(ssp: Values, rmf: Values, temperature: Values) -> Array:
    """Rwe = Rmfe · 10^(SSP / K), K = 61 + 0.133 T(°F), with SSP in mV and Rmf at T (ESPOL)."""
    return equivalent_rmf(rmf, temperature) * 10 ** (ssp / (61 + 0.133 * fahrenheit(temperature)))


@quiet
def pickett_fit(phi: Array, rt: Array, m: Values | None = None) -> tuple[Array, Array]:
    """(a·Rw, m) of the water line log Rt = log(a Rw) − m log φ (Pickett, 1973).

    Least squares along the last axis, skipping missing samples; `m` is fitted unless given.
    """
    x, y = np.broadcast_arrays(np.log(phi), np.log(rt))
    valid = np.isfinite(x) & np.isfinite(y)

    def mean(values: Array) -> Array:
        total: Array = np.where(valid, values, 0).sum(axis=-1, keepdims=True)
        return floats(total / valid.sum(axis=-1, keepdims=True))

    if m is None:
        m = -mean((x - mean(x)) * (y - mean(y))) / mean((x - mean(x)) ** 2)
    return np.exp(mean(y + m * x)), floats(m)


@quiet
def invasion_corrected_rt(rdeep: Values, rxo: Values, g: Values) -> Array:
    """Rt from 1/Rdeep = G/Rxo + (1 − G)/Rt. Missing where no positive Rt fits (ESPOL)."""
    conductivity = (1 / floats(rdeep) - g / floats(rxo)) / (1 - floats(g))
    return np.where(conductivity > 0, 1 / conductivity, np.nan)
