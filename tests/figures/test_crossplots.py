"""Where labels land on a crossplot, and the key that plots share."""

import numpy as np
import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg

from petroreport.document.figure_rows import with_figures
from petroreport.figures.canvas import words_on
from petroreport.figures.crossplots.choice import crossplots
from petroreport.figures.crossplots.draw import picture_of
from petroreport.language import text_for
from petroreport.views.blocks import PAPERS
from petroreport.views.plots import Axis, Label, Line, Mark, Plot
from petroreport.views.writer import Writer
from tests.support import BASIC, SAND, interpreted


@pytest.mark.parametrize("logarithmic", [False, True])
def test_labels_keep_off_the_points_and_each_other_and_inside_the_frame(logarithmic):
    x, y = np.random.default_rng(1).uniform(4.2, 5.8, (2, 3000))
    layers = [
        Line(x, y, 0, "", marker="o", size=1),
        Line([2, 9], [2, 9]),
        Label((5, 5), "Its line", along=((5, 5), (6, 6))) if not logarithmic else Line([], []),
        *(Mark((5 + step, 5), name) for step, name in ((0, "Quartz"), (0.1, "Chert"))),
        Mark((9.9, 9.9), "Halite"),
    ]
    plot = Plot("any", Axis("x", (1, 10), logarithmic), Axis("y", (1, 10)), layers)
    figure = picture_of(plot, None, None).figure
    FigureCanvasAgg(figure).draw()
    [axes] = figure.axes
    boxes = [label.get_window_extent() for label in axes.texts]
    assert len(boxes) == 4 - logarithmic
    points = axes.transData.transform(np.c_[x, y])
    for box, label in zip(boxes, axes.texts, strict=True):
        assert axes.bbox.contains(*box.min) and axes.bbox.contains(*box.max)
        if not label.get_rotation():
            assert (box.count_contains(points), box.count_overlaps(boxes)) == (0, 1)
    if not logarithmic:
        centre = (boxes[0].min + boxes[0].max) / 2
        across, up = axes.transData.inverted().transform(centre)
        assert across == pytest.approx(up, abs=0.15) and abs(across - 5) > 1.2


def test_the_plots_of_a_section_share_one_key(tmp_path):
    zones = "zones: [{name: Upper, top: 1000}, {name: Lower, top: 1010, base: 1019}]"
    w = Writer(interpreted(tmp_path, BASIC + zones, **SAND), text_for("en"), PAPERS["A4"])
    rows = with_figures(w, crossplots(w.result, w.text))
    figures = [figure for row in rows for figure in row.items]
    assert [figure.picture.width for figure in figures] == [178, 178, 86, 86]
    assert ["Upper Lower" in words_on(x.picture.figure) for x in figures] == [True, *[False] * 3]
    assert "share this key" in figures[0].caption
