"""The correlation panels: below sea level, and flattened on a top."""

from collections.abc import Iterator

from petroreport.document.field.writer import FieldWriter
from petroreport.document.model import Block, Section
from petroreport.figures.field.panel import Hanging, Panel, below_sea, flattened
from petroreport.views.blocks import Paragraph

_ROOM_FOR_WORDS = 52.0  # millimetres of a page, for its headings and the caption


def correlation_section(w: FieldWriter) -> Section:
    study, text = w.study, w.text
    hangings = {
        "structure": below_sea(study.wells, text, study.unit),
        "flattened": flattened(study.wells, study.datum, text, study.unit),
    }
    inner = [w.section(key, _panels(w, key, hanging)) for key, hanging in hangings.items()]
    return w.section("correlation", (), *inner)


def _panels(w: FieldWriter, key: str, hanging: Hanging) -> Iterator[Block]:
    study, text, datum = w.study, w.text, w.text.zone(w.study.datum)
    if left_out := [x for wells in study.panels for x in wells if x.id not in hanging.zeros]:
        yield Paragraph(text(f"study.panel.{key}_lacks", wells=w.names(left_out), zone=datum))
    height = (w.paper.text_height - _ROOM_FOR_WORDS) / (2 if w.is_large else 1)
    about = text("study.panel.about")
    for wells in study.panels:
        panel = Panel(wells, hanging, study.formations, text, study.unit)
        for page in panel.pages(w.paper.text_width, height):
            values = {"wells": w.names(page.wells), "scale": page.scale, "zone": datum}
            yield w.figure(page.picture, text(f"study.panel.{key}", **values), about)
            about = ""
