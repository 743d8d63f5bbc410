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
    # In tenths of a point. The last dot, as the key's is drawn first.
    across, down = map(int, re.findall(r'<use [^>]*x="(\d+)" y="(\d+)"', svg)[-1])
    written = re.findall(r'<text x="(\d+)" y="(\d+)"[^>]*>([^<]+)</text>', svg)
    places = {words: (int(left), int(baseline)) for left, baseline, words in written}
    below, beside = (f"{value:g}" for value in point)
    half_width = 68 * 0.25 * len(below)  # a digit is about half an em wide
    assert places[below][0] + half_width == approx(across, abs=12)
    assert places[beside][1] - 68 / 3 == approx(down, abs=3)
    assert re.search(rf"M{across} \d+l0 \d+", svg) and re.search(rf"M\d+ {down}l\d+ 0", svg)


@pytest.mark.parametrize("logarithmic", [False, True])
@pytest.mark.parametrize("span", [(5, 5), (0, 0), (0, 10), (float("nan"), 1)])
def test_an_axis_of_no_length_and_values_off_any_scale_still_give_a_plot(span, logarithmic):
    wild = [0, -1, float("inf"), float("nan"), 1e30, 5]
    layers = [through(list(zip(wild, wild, strict=True)), marker="o", size=2)]
    picture = picture_of(
        Plot("any", Axis("x", span, logarithmic), Axis("y", (1, 9)), layers), None, None
    )
    numbers = [
        float(n)
        for path in re.findall(r' d="([^"]*)"', picture.svg())
        for n in re.findall(r"[\d.]+", path)
    ]
    assert max(numbers) < 3000 and picture.png().startswith(b"\x89PNG")
