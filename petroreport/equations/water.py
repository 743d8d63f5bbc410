"""Temperature, and the resistivity of water and mud. Temperatures are in °C, R in ohm.m."""

import numpy as np

from petroreport.equations._types import Array, Values, floats, quiet

ROOM_TEMPERATURE = (75 - 32) / 1.8  # the 75 °F of the charts


def fahrenheit(celsius: Values) -> Array:
    return floats(celsius) * 1.8 + 32


def linear_temperature(depth: Values, value: Values, at_depth: Values, gradient: Values) -> Array:
    """Temperature along a constant gradient: T = T0 + G (z − z0).

    Args:
        depth: z, the vertical depth (m or ft).
        value: T0, a known temperature (°C).
        at_depth: z0, its vertical depth (the unit of `depth`).
        gradient: G (°C per unit of `depth`).

    Returns:
        Temperature (°C).

    References:
        Asquith and Krygowski (2004)

    Examples:
        >>> print(linear_temperature(depth=3000, value=111, at_depth=2800, gradient=0.026).round(1))
        116.2
    """
    return value + gradient * (floats(depth) - at_depth)


def arps(resistivity: Values, at: Values, to: Values) -> Array:
    """A brine's resistivity at another temperature: R2 = R1 (1.8 T1 + 38.77) / (1.8 T2 + 38.77).

    This is the usual (T1 + 6.77) / (T2 + 6.77) in °F, for temperatures given in °C.

    Args:
        resistivity: R1, the measured resistivity (ohm.m).
        at: T1, the temperature of the measurement (°C).
        to: T2, the temperature wanted (°C).

    Returns:
        R2 (ohm.m).

    References:
        Arps (1953)

    Examples:
        >>> print(arps(resistivity=1.0, at=20, to=80).round(3))
        0.409
    """
    return resistivity * (fahrenheit(at) + 6.77) / (fahrenheit(to) + 6.77)


def rw_from_salinity(ppm: Values, temperature: Values) -> Array:
    """Resistivity of NaCl brine: Rw = 0.0123 + 3647.5 / ppm^0.955 at 75 °F, then `arps`.

    Args:
        ppm: NaCl concentration (ppm).
        temperature: Formation temperature (°C).

    Returns:
        Rw at that temperature (ohm.m).

    References:
        Bateman and Konen (1977)

    Examples:
        >>> print(rw_from_salinity(ppm=35_000, temperature=20).round(3))
        0.196
    """
    return arps(0.0123 + 3647.5 / floats(ppm) ** 0.955, ROOM_TEMPERATURE, temperature)


@quiet
def _chart_terms(temperature: Values) -> tuple[Array, Array]:
    degrees = fahrenheit(temperature)
    offset = 0.131 * 10 ** (1 / np.log10(degrees / 19.9) - 2)
    return offset, 10 ** (0.0426 / np.log10(degrees / 50.8))


@quiet
def rw_from_equivalent(rwe: Values, temperature: Values) -> Array:
    """A fit to the Rwe-to-Rw chart: Rw = (Rwe + A) / (B − 0.5 Rwe).

    A = 0.131 · 10^(1/log10(F/19.9) − 2) and B = 10^(0.0426/log10(F/50.8)), where F is the
    temperature in °F. The fit needs more than 50.8 °F, which is 10.4 °C.

    Args:
        rwe: Equivalent water resistivity at formation temperature (ohm.m).
        temperature: Formation temperature (°C).

    Returns:
        Rw at that temperature (ohm.m). NaN past the fit's pole, in very fresh water.

    References:
        Bateman and Konen (1977)

    Examples:
        >>> print(rw_from_equivalent(rwe=0.112, temperature=92.8).round(3))
        0.111
    """
    offset, scale = _chart_terms(temperature)
    rw = (rwe + offset) / (scale - 0.5 * floats(rwe))
    return np.where((rw > 0) & np.isfinite(rw), rw, np.nan)


def equivalent_rmf(rmf: Values, temperature: Values) -> Array:
    """Equivalent filtrate resistivity: Rmfe = 0.85 Rmf, when Rmf at 75 °F is above 0.1 ohm.m.

    In saltier mud it is the inverse of `rw_from_equivalent`.

    Args:
        rmf: Mud filtrate resistivity at formation temperature (ohm.m).
        temperature: Formation temperature (°C).

    Returns:
        Rmfe at that temperature (ohm.m).

    References:
        Bateman and Konen (1977)

    Examples:
        >>> print(equivalent_rmf(rmf=0.4, temperature=90).round(3))
        0.34
    """
    offset, scale = _chart_terms(temperature)
    salty = (rmf * scale - offset) / (1 + 0.5 * floats(rmf))
    return np.where(arps(rmf, temperature, ROOM_TEMPERATURE) > 0.1, 0.85 * floats(rmf), salty)


def equivalent_rw(ssp: Values, rmf: Values, temperature: Values) -> Array:
    """Equivalent water resistivity from the SP: Rwe = Rmfe · 10^(SSP / K).

    Rmfe is `equivalent_rmf`, and K = 61 + 0.133 F, where F is the temperature in °F.

    Args:
        ssp: Static SP (mV), negative where the water is saltier than the filtrate.
        rmf: Mud filtrate resistivity at formation temperature (ohm.m).
        temperature: Formation temperature (°C).

    Returns:
        Rwe at that temperature (ohm.m), for `rw_from_equivalent`.

    References:
        Doll (1948); Bateman and Konen (1977)

    Examples:
        >>> print(equivalent_rw(ssp=-89.2, rmf=1.0, temperature=100).round(3))
        0.085
    """
    return equivalent_rmf(rmf, temperature) * 10 ** (ssp / (61 + 0.133 * fahrenheit(temperature)))


@quiet
def pickett_fit(phi: Array, rt: Array, m: Values | None = None) -> tuple[Array, Array]:
    """Fit the water line log Rt = log(a Rw) − m log φ by least squares, skipping missing samples.

    Args:
        phi: Porosity of water-bearing rock (fraction), with samples along the last axis.
        rt: True resistivity of the same samples (ohm.m).
        m: Cementation exponent (unitless), or None to fit it too.

    Returns:
        a·Rw (ohm.m) and m (unitless). What is fitted keeps a last axis of length 1.

    References:
        Pickett (1973)

    Examples:
        >>> import numpy as np
        >>> a_rw, m = pickett_fit(phi=np.array([0.05, 0.1, 0.2]), rt=np.array([16.0, 4.0, 1.0]))
        >>> print(a_rw.round(3), m.round(3))
        [0.04] [2.]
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
    """True resistivity from an induction log, by 1/Rdeep = G/Rxo + (1 − G)/Rt.

    Args:
        rdeep: Deep induction reading (ohm.m).
        rxo: Flushed-zone resistivity (ohm.m).
        g: G, the geometric factor of the invaded zone (fraction).

    Returns:
        Rt (ohm.m). NaN where no positive value fits.

    References:
        Doll (1949)

    Examples:
        >>> print(invasion_corrected_rt(rdeep=10, rxo=4, g=0.2).round(3))
        16.0
    """
    conductivity = (1 / floats(rdeep) - g / floats(rxo)) / (1 - floats(g))
    return np.where(conductivity > 0, 1 / conductivity, np.nan)
