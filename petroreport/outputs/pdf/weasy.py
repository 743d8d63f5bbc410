"""The text of report.pdf, laid out by WeasyPrint."""

import logging
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import cache
from multiprocessing.util import Finalize
from pathlib import Path
from typing import Any

from fontTools.ttLib.tables import _h_e_a_d
from weasyprint import HTML
from weasyprint.text.fonts import FontConfiguration
from weasyprint.urls import URLFetcher, URLFetcherResponse

from petroreport.outputs.template_values import Anchors, PrintPage

_POINTS_PER_PIXEL = 0.75
_START_OF_1970 = 2_082_844_800  # a font counts seconds from 1904


class TextPages:
    def __init__(self, page: PrintPage) -> None:
        self._identifier = page.fingerprint.encode()
        is_ours = page.html.lower().count("@font-face") == len(page.fonts)
        html = page.html
        for letter in _in_no_font(page.lacking) if is_ours and page.lacking else ():
            html = html.replace(letter, "\ufffd")  # PDF/A allows no character without a glyph
        self._laid_out = HTML(string=html, url_fetcher=_Fetcher(page.fonts)).render(
            font_config=_our_fonts() if is_ours else FontConfiguration()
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
        with _no_clock():
            return bytes(
                self._laid_out.write_pdf(pdf_variant="pdf/a-2b", pdf_identifier=self._identifier)
            )


def _in_no_font(letters: Sequence[str]) -> list[str]:
    """Of the characters that our fonts lack, those that the machine's own fonts lack too."""
    trial = HTML(string=" ".join(letters)).render()
    trial.write_pdf()
    return [chr(code) for font in trial.fonts.values() for code in font.missing]


@contextmanager
def _no_clock() -> Iterator[None]:
    """Where HarfBuzz cannot subset the fonts, fontTools does, and stamps the time into each.

    SOURCE_DATE_EPOCH would stop that too, but would also date a well built in another thread.
    """
    logging.getLogger("fontTools").setLevel(logging.ERROR)
    clock, _h_e_a_d.timestampNow = _h_e_a_d.timestampNow, lambda: _START_OF_1970
    try:
        yield
    finally:
        _h_e_a_d.timestampNow = clock


@cache
def _our_fonts() -> FontConfiguration:
    """Shared, as each new one keeps 0.3 MiB for good. A template's own fonts stay out of it."""
    fonts = FontConfiguration()
    # It copies the fonts to a temporary folder, and Python does not promise to call __del__ at
    # exit. Unlike atexit, this also runs when a child process ends.
    Finalize(None, fonts.__del__, exitpriority=0)
    return fonts


class _Fetcher(URLFetcher):  # type: ignore[misc]
    """Rendering reads our fonts and embedded data, and nothing else from disk or network."""

    def __init__(self, files: Mapping[str, Path]) -> None:
        super().__init__(allowed_protocols=("data",))
        self._files = files

    def fetch(self, url: str, headers: Any = None) -> Any:
        if url in self._files:
            return URLFetcherResponse(url, self._files[url].read_bytes())
        return super().fetch(url, headers)
