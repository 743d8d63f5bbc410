"""Draws figures onto the pages of a finished PDF, as vectors and at their exact size."""

import io
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from matplotlib.backends.backend_pdf import PdfPages
from pypdf import PdfReader, PdfWriter
from pypdf.generic import ArrayObject, DecodedStreamObject, DictionaryObject, NameObject

from petroreport.figures.picture import RASTER_DPI, Picture, house_style


@dataclass(frozen=True)
class Placement:
    page: int
    left: float  # points from the page's left edge
    top: float  # and from its top
    picture: Picture


def with_figures(pdf: bytes, placements: Sequence[Placement]) -> bytes:
    if not placements:
        return pdf
    reader = PdfReader(io.BytesIO(pdf))
    writer = PdfWriter(clone_from=reader)
    writer.pdf_header = reader.pdf_header
    drawn = PdfReader(io.BytesIO(_drawn_together([p.picture for p in placements])))
    commands: dict[int, list[str]] = {}
    for number, (place, figure) in enumerate(zip(placements, drawn.pages, strict=True)):
        page, name = writer.pages[place.page], NameObject(f"/Figure{number}")
        _forms_of(page)[name] = _as_form(writer, figure)
        bottom = float(page.mediabox.top) - place.top - float(figure.mediabox.height)
        commands.setdefault(place.page, []).append(
            f"q 1 0 0 1 {place.left:.3f} {bottom:.3f} cm {name} Do Q"
        )
    for index, lines in commands.items():
        page = writer.pages[index]
        # First, under the text, so that a draft mark shows across the figures too.
        under = _stream(writer, "\n".join([*lines, ""]).encode())
        page[NameObject("/Contents")] = ArrayObject([under, page.raw_get("/Contents")])
    output = io.BytesIO()
    writer.write(output)
    return output.getvalue()


def _drawn_together(pictures: Sequence[Picture]) -> bytes:
    """One file with a page per picture, so that they share their fonts."""
    buffer = io.BytesIO()
    with house_style(), PdfPages(buffer, metadata={"CreationDate": None}) as pages:
        for picture in pictures:
            pages.savefig(picture.figure, dpi=RASTER_DPI, facecolor="none")
    return buffer.getvalue()


def _forms_of(page: Any) -> Any:
    resources = page["/Resources"]
    return resources.setdefault(NameObject("/XObject"), DictionaryObject()).get_object()


def _stream(writer: PdfWriter, data: bytes) -> Any:
    stream = DecodedStreamObject()
    stream.set_data(data)
    return writer._add_object(stream)  # pypdf has no public way to add an object


def _as_form(writer: PdfWriter, page: Any) -> Any:
    """The page's own compressed content, relabelled so that another page can draw it."""
    form = page["/Contents"].clone(writer)
    form.update(
        {
            NameObject("/Type"): NameObject("/XObject"),
            NameObject("/Subtype"): NameObject("/Form"),
            NameObject("/BBox"): page.mediabox,
            NameObject("/Resources"): page.raw_get("/Resources").clone(writer),
        }
    )
    return form.indirect_reference
