"""Positions by minimum curvature: the hole follows a circular arc between stations."""

import numpy as np

from petroreport.inputs.well import Array


def vertical_depth(depth: Array, stations: Array, inclination: Array, azimuth: Array) -> Array:
    down: Array = displacement(depth, stations, inclination, azimuth)[2]
    return down


def displacement(depth: Array, stations: Array, inclination: Array, azimuth: Array) -> Array:
    """How far each depth lies north of, east of and below the first station: three rows.

    Angles are in degrees. A depth between two stations is placed on their arc. Beyond either
    end the hole is taken to run straight on.
    """
    aim, dogleg = _aims(inclination, azimuth), doglegs(inclination, azimuth)
    length = np.diff(stations)
    whole = length * _advance(np.ones_like(length), dogleg, aim[:, :-1], aim[:, 1:])
    at_station = np.pad(np.cumsum(whole, axis=1), ((0, 0), (1, 0)))

    within = np.clip(depth, stations[0], stations[-1])
    leg = np.minimum(np.searchsorted(stations, within, side="right") - 1, length.size - 1)
    share = (within - stations[leg]) / length[leg]
    on_arc = length[leg] * _advance(share, dogleg[leg], aim[:, leg], aim[:, leg + 1])
    beyond = (depth - within) * np.where(depth < within, aim[:, :1], aim[:, -1:])
    result: Array = at_station[:, leg] + on_arc + beyond
    return result


def doglegs(inclination: Array, azimuth: Array) -> Array:
    """The angle, in radians, through which the hole turns from each station to the next."""
    # The chord gives small angles accurately, where the arc cosine of a dot product does not.
    chord = np.linalg.norm(np.diff(_aims(inclination, azimuth)), axis=0)
    angles: Array = 2 * np.arcsin(np.minimum(chord / 2, 1))
    return angles


def _aims(inclination: Array, azimuth: Array) -> Array:
    dip, bearing = np.radians(inclination), np.radians(azimuth)
    return np.stack([np.sin(dip) * np.cos(bearing), np.sin(dip) * np.sin(bearing), np.cos(dip)])


def _advance(share: Array, dogleg: Array, start: Array, end: Array) -> Array:
    """The displacement over a share of a leg of unit length.

    It is the integral of the direction, which turns evenly from `start` to `end`. Products of
    sines stand in for differences of cosines, which lose their digits in a straight hole.
    """
    angle = np.maximum(dogleg, 1e-9)
    half = share * angle / 2
    weights = start * np.sin(angle - half) + end * np.sin(half)
    moved: Array = 2 * np.sin(half) * weights / (angle * np.sin(angle))
    return moved
