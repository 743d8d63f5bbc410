"""Which of the two engines lays out the PDF."""

from collections.abc import Callable

from petroreport.errors import InputError
from petroreport.outputs.pdf.pango import pango_version

WEASYPRINT, TYPST = ENGINES = ("weasyprint", "typst")


def choose_engine(asked: str | None, load_pango: Callable[[], object] = pango_version) -> str:
    """The engine that was asked for; otherwise WeasyPrint where it loads, and Typst elsewhere."""
    if asked:
        return asked
    try:
        load_pango()
    except InputError:
        return TYPST
    return WEASYPRINT
