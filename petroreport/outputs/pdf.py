"""The text of report.pdf. WeasyPrint lays it out and keeps a place for each figure.

`overlay` then has matplotlib draw straight into those places. That is quicker than going through
SVG, and it lets the log start wherever the text ends and still keep its true scale.
"""

import contextlib
import logging
import os
from collections.abc import Iterator, Mapping
from itertools import pairwise
from pathlib import Path
from typing import Any

import numpy as np
from weasyprint import HTML
from weasyprint.text.fonts import FontConfiguration
from weasyprint.urls import URLFetcher, URLFetcherResponse

from petroreport.document.model import Document, LogFigure
from petroreport.outputs.fonts import print_fonts
from petroreport.outputs.htmlpage import page_values
from petroreport.outputs.templating import render
from petroreport.outputs.views import Strip

# By page, the top left corner of each element that has an id, in points from the page's own.
Anchors = list[dict[str, tuple[float, float]]]

# The least log that is worth starting a page with, or carrying over to one, in millimetres.
_FIRST_STRIP, _STRIP, _LAST_STRIP = 32.0, 8.0, 24.0
_POINTS_PER_PIXEL = 0.75


def strips(block: LogFigure) -> list[Strip]:
    """The log cut into thin rows, between any two of which a page may end."""
    length = block.log.roll.length
    starts = [stretch.start for stretch in block.log.roll.stretches]
    # A page may end at a break in the log, but not a few millimetres after one.
    rows = [
        x
        for x in np.arange(0, length, _STRIP).tolist()
        if not any(-_STRIP < x - s < _LAST_STRIP for s in starts)
    ]
    cuts = (
        []
        if block.log.fitted
        else sorted(x for x in starts + rows if _FIRST_STRIP <= x <= length - _LAST_STRIP)
    )
    ends = pairwise([0.0, *cuts, length])
    return [Strip(f"strip-{block.number}-{index}", *pair) for index, pair in enumerate(ends)]


class TextPages:
    def __init__(self, document: Document, overrides: Mapping[str, Path]) -> None:
        rules, files = print_fonts()
        html = render(
            "report.html",
            overrides,
            **page_values(document),
            medium="print",
            fonts=rules,
            downloads=(),
            strips=strips,
            log_header=lambda block: block.log.header,
        )
        self._identifier = document.fingerprint.encode()
        self._laid_out = HTML(string=html, url_fetcher=_Fetcher(files)).render(
            font_config=FontConfiguration()
        )

    def anchors(self) -> Anchors:
        return [
            {
                name: (x * _POINTS_PER_PIXEL, y * _POINTS_PER_PIXEL)
                for name, (x, y, *_) in page.anchors.items()
            }
            for page in self._laid_out.pages
        ]

    def pdf(self) -> bytes:
        with no_clock():
            return bytes(
                self._laid_out.write_pdf(pdf_variant="pdf/a-2b", pdf_identifier=self._identifier)
            )


class _Fetcher(URLFetcher):  # type: ignore[misc]
    """Rendering reads our fonts and embedded data, and nothing else from disk or network."""

    def __init__(self, files: Mapping[str, Path]) -> None:
        super().__init__(allowed_protocols=("data",))
        self._files = files

    def fetch(self, url: str, headers: Any = None) -> Any:
        if url in self._files:
            return URLFetcherResponse(url, self._files[url].read_bytes())
        return super().fetch(url, headers)


@contextlib.contextmanager
def no_clock() -> Iterator[None]:
    """The font subsetter stamps the time into each font unless this variable is set."""
    before = os.environ.get("SOURCE_DATE_EPOCH")
    os.environ["SOURCE_DATE_EPOCH"] = "0"
    logging.getLogger("fontTools").setLevel(logging.ERROR)
    try:
        yield
    finally:
        if before is None:
            del os.environ["SOURCE_DATE_EPOCH"]
        else:
            os.environ["SOURCE_DATE_EPOCH"] = before
