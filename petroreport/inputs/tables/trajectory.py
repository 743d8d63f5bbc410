"""True vertical depth by minimum curvature: the hole follows a circular arc between stations."""

import numpy as np

from petroreport.inputs.well import Array


def vertical_depth(depth: Array, stations: Array, inclination: Array, azimuth: Array) -> Array:
    """How far each depth lies below the first station, vertically. Angles are in degrees.

    A depth between two stations is placed on their arc. Beyond either end the hole is taken
    to run straight on.
    """
    dip, bearing = np.radians(inclination), np.radians(azimuth)
    down = np.cos(dip)
    direction = np.stack([np.sin(dip) * np.cos(bearing), np.sin(dip) * np.sin(bearing), down])
    # The chord gives small angles accurately, where the arc cosine of a dot product does not.
    dogleg = 2 * np.arcsin(np.minimum(np.linalg.norm(np.diff(direction), axis=0) / 2, 1))
    length = np.diff(stations)
    whole = length * _descent(np.ones_like(length), dogleg, down[:-1], down[1:])
    at_station = np.concatenate([[0], np.cumsum(whole)])

    within = np.clip(depth, stations[0], stations[-1])
    leg = np.minimum(np.searchsorted(stations, within, side="right") - 1, length.size - 1)
    share = (within - stations[leg]) / length[leg]
    on_arc = length[leg] * _descent(share, dogleg[leg], down[leg], down[leg + 1])
    beyond = (depth - within) * np.where(depth < within, down[0], down[-1])
    result: Array = at_station[leg] + on_arc + beyond
    return result


def _descent(share: Array, dogleg: Array, start: Array, end: Array) -> Array:
    """The vertical drop over a share of a leg of unit length.

    It is the integral of the direction, which turns evenly from `start` to `end`. Products of
    sines stand in for differences of cosines, which lose their digits in a straight hole.
    """
    angle = np.maximum(dogleg, 1e-9)
    half = share * angle / 2
    weights = start * np.sin(angle - half) + end * np.sin(half)
    drop: Array = 2 * np.sin(half) * weights / (angle * np.sin(angle))
    return drop
