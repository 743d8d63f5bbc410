"""Lithology parameters, and mineral volumes from as many equations as unknowns."""

import numpy as np
from numpy.typing import NDArray

from petroreport.equations._types import Array, Values, floats, quiet


@quiet
def m_parameter(dt: Values, rhob: Values, dt_fluid: Values, rho_fluid: Values) -> Array:
    """M = 0.01 (Δtf − Δt) / (ρb − ρf) (Burke, Campbell and Schmidt, 1969)."""
    return 0.01 * (dt_fluid - floats(dt)) / (floats(rhob) - rho_fluid)


@quiet
def n_parameter(nphi: Values, rhob: Values, rho_fluid: Values) -> Array:
    """N = (φNf − φN) / (ρb − ρf), where the fluid's neutron reading φNf is 1."""
    return (1 - floats(nphi)) / (floats(rhob) - rho_fluid)


def point_from_m_n(
    m: float, n: float, rho: float, dt_fluid: float, rho_fluid: float
) -> tuple[float, float]:
    """The neutron reading and transit time of a mineral of density `rho` that plots at M, N."""
    return 1 - n * (rho - rho_fluid), dt_fluid - 100 * m * (rho - rho_fluid)


@quiet
def apparent_matrix(log: Values, phi: Values, fluid: Values) -> Array:
    """(log − φ fluid) / (1 − φ): ρmaa, Δtmaa or Umaa, for a log that mixes by volume."""
    return (floats(log) - floats(phi) * fluid) / (1 - floats(phi))


def apparent_transit_time_field(dt: Values, phi: Values, c: Values = 0.68) -> Array:
    """Δtmaa = Δt (1 − φ / c), the field-observation relation."""
    return floats(dt) * (1 - floats(phi) / c)


def volumetric_photoelectric(pef: Values, rhob: Values) -> Array:
    """U = Pe ρe in barns/cm3, with the electron density ρe = (ρb + 0.1883) / 1.0704."""
    return floats(pef) * (floats(rhob) + 0.1883) / 1.0704


def solve_volumes(logs: Array, end_points: Array) -> Array:
    """Volumes that give the logs exactly and sum to one; some may be negative.

    `logs` is (logs, samples) and `end_points` is (logs, logs + 1), one column per component.
    The result is (components, samples).
    """
    system = np.vstack([end_points, np.ones(end_points.shape[1])])
    readings = np.vstack([logs, np.ones(logs.shape[1])])
    return apply_matrix(floats(np.linalg.inv(system)), readings)


def apply_matrix(matrix: Array, columns: Array) -> Array:
    """matrix @ columns, summed in a fixed order so that no thread count changes a last digit."""
    product: Array = np.einsum("ij,jn->in", matrix, columns)
    return product


def drop_negative_volumes(volumes: Array) -> tuple[Array, NDArray[np.bool_]]:
    """Set negative volumes to zero and rescale the rest to one; also says which were set (SARP)."""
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
