"""The correlation panels: below sea level, and flattened on a top."""

from collections.abc import Iterator, Sequence
from string import ascii_uppercase

from petroreport.document.field.writer import FieldWriter
from petroreport.document.model import Block, Section
from petroreport.figures.field.panel import Hanging, Panel, below_sea, flattened, wells_across
from petroreport.figures.field.well_map import SectionLine
from petroreport.messages.language import WHOLE_WELL
from petroreport.results.field.wells import formations_of, in_groups
from petroreport.views.blocks import Paragraph

_HEADINGS, _CAPTION = 30.0, 20.0  # millimetres of a page
_LEGIBLE = 3000  # the scale down to which two panels share a page
_MOST_LETTERED = 8  # lines, or the map would be lost under them


def section_lines(w: FieldWriter) -> list[SectionLine]:
    """The analyst's own are in the first volume, wherever their wells are listed.

    They have letters if the map can show them.
    """
    study = w.study
    if study.panels:
        lines = list(study.panels) if w.volume == 1 else []
    else:
        listed = {well.id for well in w.listed}
        wells = [well for well in study.section_order if well.id in listed]
        lines = in_groups(wells, wells_across(w.paper.text_width))
    placed = {one.well.id for chart in study.positions.charts[:1] for one in chart.wells}
    letters = iter(ascii_uppercase if w.volume == 1 and len(lines) <= _MOST_LETTERED else "")
    return [
        (next(letters, "") if len(line) > 1 and all(x.id in placed for x in line) else "", line)
        for line in lines
    ]


def correlation_section(w: FieldWriter) -> Section:
    study, text = w.study, w.text
    lines = [
        (letter, [study.about_the_reservoir(well) for well in line])
        for letter, line in section_lines(w)
    ]
    wells = [*{well.id: well for _, line in lines for well in line}.values()]
    hangings = {
        "structure": below_sea(wells, text, study.unit),
        "flattened": flattened(wells, study.datum, text, study.unit),
    }
    hung, flat = (hanging.zeros.keys() for hanging in hangings.values())
    if flat <= hung and (len(flat) < 2 or study.datum == WHOLE_WELL):
        del hangings["flattened"]  # it would show nothing more
    inner = [w.section(key, _panels(w, lines, key, hanging)) for key, hanging in hangings.items()]
    return w.section("correlation", (), *inner)


def _panels(
    w: FieldWriter, lines: Sequence[SectionLine], key: str, hanging: Hanging
) -> Iterator[Block]:
    study, text, datum = w.study, w.text, w.text.zone(w.study.datum)
    left_out = [x for _, wells in lines for x in wells if x.id not in hanging.zeros]
    notes = [text("study.panel.about")]
    if bare := [well for well in left_out if not well.penetrations]:
        notes.append(text("study.panel.no_reservoir", wells=w.names(bare)))
    if lacking := [well for well in left_out if well.penetrations]:
        notes.append(text(f"study.panel.{key}_lacks", wells=w.names(lacking), zone=datum))
    whole = w.paper.text_height - _HEADINGS - _CAPTION
    half = (w.paper.text_height - _HEADINGS) / 2 - _CAPTION
    width, every = w.paper.text_width, formations_of(study.in_full)
    panels = [Panel(wells, hanging, every, text, study.unit) for _, wells in lines]
    # Lines that share a page share a scale. One with a page to itself fills it.
    shared = max((panel.scale_in(width, half) for panel in panels), default=0)
    is_small = w.is_large or (len(lines) > 1 and shared <= _LEGIBLE)
    height, scale = (half, shared) if is_small else (whole, 0)
    for (letter, _), panel in zip(lines, panels, strict=True):
        for page in panel.pages(width, height, scale):
            line = text("study.panel.line", letter=letter) if letter else ""
            caption = text(
                f"study.panel.{key}", wells=w.names(page.wells), scale=page.scale, zone=datum
            )
            yield w.figure(page.picture, line, caption, *notes)
            notes = []
    if notes[1:]:
        yield Paragraph(" ".join(notes[1:]))
