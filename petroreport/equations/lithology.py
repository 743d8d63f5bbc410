"""Lithology parameters, and mineral volumes from as many equations as unknowns."""

import numpy as np
from numpy.typing import NDArray

from petroreport.equations._types import Array, Values, floats, quiet


@quiet
def m_parameter(dt: Values, rhob: Values, dt_fluid: Values, rho_fluid: Values) -> Array:
    """The lithology parameter M = 0.01 (Δtf − Δt) / (ρb − ρf).

    Args:
        dt: Transit time (us/ft).
        rhob: Bulk density (g/cm3).
        dt_fluid: Pore fluid transit time (us/ft).
        rho_fluid: Pore fluid density (g/cm3).

    Returns:
        M (us/ft per g/cm3, over 100); the example is calcite.

    References:
        Burke et al. (1969)

    Examples:
        >>> print(m_parameter(dt=47.6, rhob=2.71, dt_fluid=189, rho_fluid=1.0).round(3))
        0.827
    """
    return 0.01 * (dt_fluid - floats(dt)) / (floats(rhob) - rho_fluid)


@quiet
def n_parameter(nphi: Values, rhob: Values, rho_fluid: Values) -> Array:
    """The lithology parameter N = (φNf − φN) / (ρb − ρf), where the fluid reads φNf = 1.

    Args:
        nphi: Neutron reading (fraction, limestone scale).
        rhob: Bulk density (g/cm3).
        rho_fluid: Pore fluid density (g/cm3).

    Returns:
        N (cm3/g); the example is calcite.

    References:
        Burke et al. (1969)

    Examples:
        >>> print(n_parameter(nphi=0.0, rhob=2.71, rho_fluid=1.0).round(3))
        0.585
    """
    return (1 - floats(nphi)) / (floats(rhob) - rho_fluid)


def point_from_m_n(
    m: float, n: float, rho: float, dt_fluid: float, rho_fluid: float
) -> tuple[float, float]:
    """The readings of a mineral at M, N: φN = 1 − N (ρ − ρf), Δt = Δtf − 100 M (ρ − ρf).

    Args:
        m, n: Its place on the M-N plot (as `m_parameter` and `n_parameter` give it).
        rho: The mineral's density (g/cm3).
        dt_fluid: Pore fluid transit time (us/ft).
        rho_fluid: Pore fluid density (g/cm3).

    Returns:
        Its neutron reading (fraction, limestone scale) and transit time (us/ft).

    References:
        Burke et al. (1969)

    Examples:
        >>> nphi, dt = point_from_m_n(m=0.55, n=0.48, rho=2.7, dt_fluid=189, rho_fluid=1.0)
        >>> print(round(nphi, 3), round(dt, 1))
        0.184 95.5
    """
    return 1 - n * (rho - rho_fluid), dt_fluid - 100 * m * (rho - rho_fluid)


@quiet
def apparent_matrix(log: Values, phi: Values, fluid: Values) -> Array:
    """The matrix value of a log that mixes by volume: (log − φ fluid) / (1 − φ).

    Args:
        log: Density (g/cm3), transit time (us/ft) or U (barns/cm3).
        phi: Apparent total porosity (fraction).
        fluid: The pore fluid's reading (the log's unit).

    Returns:
        ρmaa, Δtmaa or Umaa (the log's unit).

    References:
        Clavier and Rust (1976); Gardner and Dumanoir (1980)

    Examples:
        >>> print(apparent_matrix(log=2.368, phi=0.2, fluid=1.0).round(3))
        2.71
    """
    return (floats(log) - floats(phi) * fluid) / (1 - floats(phi))


def apparent_transit_time_field(dt: Values, phi: Values, c: Values = 0.68) -> Array:
    """Apparent matrix transit time by the field-observation relation: Δtmaa = Δt (1 − φ / c).

    Args:
        dt: Transit time (us/ft).
        phi: Apparent total porosity (fraction).
        c: Empirical constant (unitless).

    Returns:
        Δtmaa (us/ft).

    References:
        Schlumberger (1989)

    Examples:
        >>> print(apparent_transit_time_field(dt=70, phi=0.17).round(3))
        52.5
    """
    return floats(dt) * (1 - floats(phi) / c)


def volumetric_photoelectric(pef: Values, rhob: Values) -> Array:
    """Photoelectric absorption by volume: U = Pe ρe, with ρe = (ρb + 0.1883) / 1.0704.

    Args:
        pef: Photoelectric factor (barns/electron).
        rhob: Bulk density (g/cm3).

    Returns:
        U (barns/cm3); the example is calcite.

    References:
        Gardner and Dumanoir (1980)

    Examples:
        >>> print(volumetric_photoelectric(pef=5.08, rhob=2.71).round(1))
        13.8
    """
    return floats(pef) * (floats(rhob) + 0.1883) / 1.0704


def solve_volumes(logs: Array, end_points: Array) -> Array:
    """Volumes that give every log L exactly: L = Σ Vi Li, with Σ Vi = 1.

    Args:
        logs: Readings (each in its log's unit), shaped (logs, samples).
        end_points: Li, each pure component's readings (the same units), shaped (logs, logs + 1).

    Returns:
        Volumes (fraction), shaped (components, samples). Some may be negative.

    References:
        Burke et al. (1969)

    Examples:
        >>> import numpy as np
        >>> logs = np.array([[0.20], [2.58]])  # neutron, density
        >>> water_calcite_dolomite = np.array([[1.0, 0.0, 0.085], [1.0, 2.71, 2.87]])
        >>> print(solve_volumes(logs, water_calcite_dolomite)[:, 0].round(3))
        [0.141 0.165 0.694]
    """
    system = np.vstack([end_points, np.ones(end_points.shape[1])])
    readings = np.vstack([logs, np.ones(logs.shape[1])])
    return apply_matrix(floats(np.linalg.inv(system)), readings)


def apply_matrix(matrix: Array, columns: Array) -> Array:
    """matrix @ columns, summed in a fixed order so that no thread count changes a last digit."""
    product: Array = np.einsum("ij,jn->in", matrix, columns)
    return product


def drop_negative_volumes(volumes: Array) -> tuple[Array, NDArray[np.bool_]]:
    """Set negative volumes to zero and rescale the rest: Vi' = max(Vi, 0) / Σ max(Vj, 0).

    Args:
        volumes: Volumes (fraction), shaped (components, samples).

    Returns:
        The new volumes (fraction), and a mask of those that were negative.

    References:
        Mollinedo Jiménez (n.d.)

    Examples:
        >>> import numpy as np
        >>> kept, dropped = drop_negative_volumes(np.array([[0.25], [1.0], [-0.25]]))
        >>> print(kept[:, 0].tolist(), dropped[:, 0].tolist())
        [0.2, 0.8, 0.0] [False, False, True]
    """
    kept = np.maximum(volumes, 0.0)
    return kept / kept.sum(axis=0), volumes < -1e-9


def distance_to_outline(x: Array, y: Array, corners: Array) -> Array:
    """Distance from each point to the closed outline through `corners`, which is (corners, 2)."""
    start = corners[:, :, None]
    edge = np.roll(corners, -1, axis=0)[:, :, None] - start
    offset = np.array([x, y]) - start
    along = np.clip((offset * edge).sum(axis=1) / (edge**2).sum(axis=1), 0, 1)
    distances: Array = np.linalg.norm(offset - along[:, None] * edge, axis=1).min(axis=0)
    return distances
