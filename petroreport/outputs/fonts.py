"""The fonts that come with the install, and how they are embedded."""

import base64
import contextlib
import logging
import os
from collections.abc import Iterator
from functools import cache
from pathlib import Path

from markupsafe import Markup

from petroreport.resources import FONT_FAMILY, FONTS

_FACES = {
    "ReportSans-Regular": "font-weight:400",
    "ReportSans-Semibold": "font-weight:600",
    "ReportSans-Italic": "font-weight:400;font-style:italic",
}
_SCHEME = "font:"


def _face(family: str, url: str, descriptors: str) -> str:
    return f'@font-face{{font-family:"{family}";src:url({url});{descriptors}}}'


@cache
def embedded_fonts() -> Markup:
    """For a page that must stand alone."""
    encoded = {
        name: base64.b64encode((FONTS / f"{name}.woff2").read_bytes()).decode() for name in _FACES
    }
    rules = (
        _face(FONT_FAMILY, f"data:font/woff2;base64,{encoded[name]}", look)
        for name, look in _FACES.items()
    )
    return Markup("\n".join(rules))


def print_fonts() -> tuple[Markup, dict[str, Path]]:
    """Rules for the PDF, and the file behind each address that they use.

    The families have names of their own, so that no font installed on the machine can stand in.
    """
    import matplotlib

    dejavu = Path(matplotlib.get_data_path()) / "fonts" / "ttf"
    faces = [(FONT_FAMILY, FONTS / f"{name}.ttf", look) for name, look in _FACES.items()]
    faces += [
        ("Report Symbols", dejavu / "DejaVuSans.ttf", ""),
        ("Report Code", dejavu / "DejaVuSansMono.ttf", ""),
    ]
    rules = (_face(family, _SCHEME + path.name, look) for family, path, look in faces)
    return Markup("\n".join(rules)), {_SCHEME + path.name: path for _, path, _ in faces}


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
