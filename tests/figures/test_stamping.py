"""Dots that are stamped as pixels have the right place, area and colour."""

import numpy as np
import pytest

from petroreport.figures.sheet import Dots
from petroreport.figures.stamping import stamped


def pixels(*marks):
    """A pixel to a point."""
    return stamped(marks, 40, 30, 72, np.array([100.0, 200.0]))


def dots(*places, colour="#000000", shape="o"):
    return Dots(np.add(places, (100.0, 200.0)), colour, 10, shape)


@pytest.mark.parametrize(
    ("shape", "area", "drop"), [("o", 25 * np.pi, 0), ("s", 100, 0), ("^", 50, 10 / 6)]
)
def test_a_dot_has_the_area_and_the_centre_of_its_shape(shape, area, drop):
    cover = pixels(dots((25, 12), shape=shape))[..., 3] / 255
    down, across = np.indices(cover.shape) + 0.5
    assert cover.sum() == pytest.approx(area, rel=0.01)
    centre = np.average(across, weights=cover), np.average(down, weights=cover)
    assert centre == pytest.approx((25, 12 + drop), abs=0.05)


def test_faded_dots_build_up_and_later_ones_lie_on_top():
    red = dots((10, 10), (10, 10), (30, 10), colour="#ff000099")
    drawn = pixels(red, dots((30, 10), colour="#0000ff99"))
    opacity = 1 - 0.4**2
    assert drawn[10, 10].tolist() == [255, 0, 0, round(255 * opacity)]
    on_top = np.rint(255 * np.array([0.6 * 0.4 / opacity, 0, 0.6 / opacity, opacity]))
    assert drawn[10, 30].tolist() == on_top.tolist()


def test_dots_are_cut_at_the_edges_and_do_not_come_round_the_other_side():
    outside = (-7, 15), (47, 15), (20, -7), (20, 37), (900, 900), (np.nan, 3)
    cover = pixels(dots((0, 0), (40, 30), *outside, shape="s"))[..., 3] / 255
    assert cover[:5, :5].all()
    assert cover[-5:, -5:].all()
    assert cover.sum() == 50
