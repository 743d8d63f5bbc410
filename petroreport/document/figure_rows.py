"""Turns the plots among some blocks into figures, as many to a row as fit."""

from collections.abc import Iterable

from petroreport.document.model import Block, Figure, Figures
from petroreport.figures.crossplots.draw import picture_of
from petroreport.views.plots import Plot
from petroreport.views.writer import Writer


def with_figures(w: Writer, items: Iterable[Block | Plot]) -> list[Block]:
    blocks: list[Block] = []
    for item in items:
        if not isinstance(item, Plot):
            blocks.append(item)
            continue
        figure = Figure(
            w.text(f"figure.{item.key}", **item.values), picture_of(item, w.result, w.text)
        )
        row = blocks[-1].items if blocks and isinstance(blocks[-1], Figures) else ()
        taken = sum(other.picture.width + 2 for other in row)
        if row and taken + figure.picture.width <= w.paper.text_width:
            blocks[-1] = Figures((*row, figure))
        else:
            blocks.append(Figures((figure,)))
    return blocks
