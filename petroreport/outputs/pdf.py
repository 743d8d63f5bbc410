"""report.pdf. WeasyPrint lays out the text and keeps a place for each figure.

The figures are then drawn by matplotlib straight into those places. That is quicker than going
through SVG, and it lets the log start wherever the text ends and still keep its true scale.
"""

import contextlib
import io
import logging
import os
from collections.abc import Iterator, Mapping
from itertools import pairwise
from pathlib import Path
from typing import Any

import numpy as np

from petroreport.document.model import Document, Figures, LogFigure
from petroreport.errors import refuse
from petroreport.outputs.fonts import print_fonts
from petroreport.outputs.htmlpage import page_values
from petroreport.outputs.overlay import Placement, with_figures
from petroreport.outputs.templating import render
from petroreport.outputs.views import Strip

# The least log that is worth starting a page with, or carrying over to one, in millimetres.
_FIRST_STRIP, _STRIP, _LAST_STRIP = 45.0, 6.0, 24.0
_POINTS_PER_PIXEL = 0.75
_INSTALL_PANGO = (
    "Install it with 'apt install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0' "
    "(Debian, Ubuntu), 'brew install pango' (macOS), or 'pacman -S mingw-w64-x86_64-pango' in "
    "MSYS2 (Windows). To build without a PDF, give --format html,csv,las,xlsx,qmd."
)


def load_weasyprint() -> Any:
    try:
        with contextlib.redirect_stdout(io.StringIO()):  # it prints its own, longer advice
            import weasyprint
    except (OSError, ImportError) as error:
        message = f"no PDF was written: WeasyPrint needs the Pango library ({str(error)[:90]})"
        raise refuse(None, message, _INSTALL_PANGO) from None
    return weasyprint


def pango_version() -> str:
    """Pango breaks the lines, so another version can give another PDF."""
    from weasyprint.text.ffi import pango

    return str(pango.pango_version())


def strips(block: LogFigure) -> list[Strip]:
    """The log cut into thin rows, between any two of which a page may end."""
    length = block.log.roll.length
    is_whole = block.log.fitted or length < _FIRST_STRIP + _LAST_STRIP
    cuts = [] if is_whole else np.arange(_FIRST_STRIP, length - _LAST_STRIP, _STRIP).tolist()
    ends = pairwise([0.0, *cuts, length])
    return [Strip(f"strip-{block.number}-{index}", *pair) for index, pair in enumerate(ends)]


def pdf_bytes(document: Document, overrides: Mapping[str, Path]) -> bytes:
    weasyprint = load_weasyprint()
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
    with _no_clock():
        laid_out = weasyprint.HTML(string=html, url_fetcher=_fetcher(weasyprint, files)).render(
            font_config=weasyprint.text.fonts.FontConfiguration()
        )
        text = laid_out.write_pdf(
            pdf_variant="pdf/a-2b", pdf_identifier=document.fingerprint.encode()
        )
        return with_figures(text, list(_placements(document, laid_out.pages)))


def _fetcher(weasyprint: Any, files: Mapping[str, Path]) -> Any:
    """Rendering reads our fonts and embedded data, and nothing else from disk or network."""

    class Fetcher(weasyprint.urls.URLFetcher):  # type: ignore[misc]
        def fetch(self, url: str, headers: Any = None) -> Any:
            if url in files:
                return weasyprint.urls.URLFetcherResponse(url, files[url].read_bytes())
            return super().fetch(url, headers)

    return Fetcher(allowed_protocols=("data",))


@contextlib.contextmanager
def _no_clock() -> Iterator[None]:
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


def _placements(document: Document, pages: list[Any]) -> Iterator[Placement]:
    corners = [
        {
            name: (box[0] * _POINTS_PER_PIXEL, box[1] * _POINTS_PER_PIXEL)
            for name, box in page.anchors.items()
        }
        for page in pages
    ]
    for block in document.walk():
        if isinstance(block, Figures):
            for figure in block.items:
                anchor = f"place-{figure.number}"
                for index in (i for i, found in enumerate(corners) if anchor in found):
                    yield Placement(index, *corners[index][anchor], figure.picture)
        elif isinstance(block, LogFigure):
            every = strips(block)
            for index, found in enumerate(corners):
                if here := [strip for strip in every if strip.anchor in found]:
                    left, top = found[here[0].anchor]
                    picture = block.log.page(here[0].start, here[-1].end)
                    yield Placement(index, left, top - block.log.header * 72 / 25.4, picture)
