"""Turns the plots among some blocks into figures, as many to a row as fit."""

from collections.abc import Iterable

from petroreport.document.model import Block, Figure, Figures
from petroreport.figures.crossplots.draw import picture_of
from petroreport.figures.crossplots.samples import Samples
from petroreport.views.plots import Plot
from petroreport.views.writer import Writer


def with_figures(w: Writer, items: Iterable[Block | Plot]) -> list[Block]:
    items, blocks = list(items), list[Block]()
    plots, keyed = Samples(w.result, w.text).with_one_key([x for x in items if isinstance(x, Plot)])
    figures = (_figure(w, plot, index == keyed) for index, plot in enumerate(plots))
    for item in items:
        if not isinstance(item, Plot):
            blocks.append(item)
            continue
        figure = next(figures)
        row = blocks[-1].items if blocks and isinstance(blocks[-1], Figures) else ()
        taken = sum(other.picture.width + 2 for other in row)
        if row and taken + figure.picture.width <= w.paper.text_width:
            blocks[-1] = Figures((*row, figure))
        else:
            blocks.append(Figures((figure,)))
    return blocks


def _figure(w: Writer, plot: Plot, has_the_key: bool) -> Figure:
    caption = w.text(f"figure.{plot.key}", **plot.values)
    if has_the_key:
        caption += " " + w.text("figure.one_key")
    return Figure(caption, picture_of(plot, w.result, w.text))
