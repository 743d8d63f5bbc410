"""A crossplot's numbers stand where its points do."""

import re

import pytest
from pytest import approx

from petroreport.figures.crossplots.draw import picture_of
from petroreport.views.plots import Axis, Key, Plot, through


@pytest.mark.parametrize(
    ("x", "y", "point"),
    [
        (Axis("x", (-0.05, 0.45)), Axis("y", (3.0, 1.9)), (0.3, 2.2)),
        (
            Axis("x", (0.2, 2000), logarithmic=True),
            Axis("y", (0.004, 0.6), logarithmic=True),
            (100, 0.01),
        ),
    ],
    ids=["linear and reversed", "logarithmic"],
)
def test_a_point_lies_on_the_lines_of_its_two_numbers(x, y, point):
    dot = through([point], style="", colour="#1f77b4", marker="o", size=6)
    plot = Plot("any", x, y, [dot, Key([("moves the frame up", "#000000", "s")])])
    svg = picture_of(plot, None, None).svg("f")
    across, down = map(
        float, re.search(r'<use [^>]*x="([\d.]+)" y="([\d.]+)"[^>]*#1f77b4', svg).groups()
    )
    written = re.findall(r"translate\(([\d.]+) ([\d.]+)\)[^>]*>([^<]+)</text>", svg)
    places = {words: (float(left), float(baseline)) for left, baseline, words in written}
    below, beside = (f"{value:g}" for value in point)
    half_width = 6.8 * 0.25 * len(below)  # a digit is about half an em wide
    assert places[below][0] + half_width == approx(across, abs=1.2)
    assert places[beside][1] - 6.8 / 3 == approx(down, abs=0.3)
    lines = [
        [float(n) for n in ends]
        for ends in re.findall(r"M ([\d.]+) ([\d.]+) ([\d.]+) ([\d.]+)", svg)
    ]
    assert any([x0, x1] == approx([across] * 2, abs=0.1) for x0, _, x1, _ in lines)
    assert any([y0, y1] == approx([down] * 2, abs=0.1) for _, y0, _, y1 in lines)
