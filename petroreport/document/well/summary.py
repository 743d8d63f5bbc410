"""What was found: a summary of one page, and the conclusions. The analyst speaks first."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from petroreport.document.client_notes import said_to_client
from petroreport.document.figure_rows import with_figures
from petroreport.document.model import Block, Section
from petroreport.document.well import horizontal, lead, sentences
from petroreport.document.well.findings import findings
from petroreport.document.well.logs import overview_log
from petroreport.document.well.zone_tables import headline_table
from petroreport.messages.language import pretty_unit
from petroreport.results.columns import ZONES, unit_of
from petroreport.results.first_pass import is_first_pass
from petroreport.results.totals import is_measurable
from petroreport.views.blocks import Bullets, Highlights, Markdown, Paragraph, Table
from petroreport.views.numbers import fixed, permeability
from petroreport.views.writer import Writer, parts_of

_MOST_CAUTIONS = 3
# What each part takes of the summary's page, in millimetres.
_ALWAYS_TAKEN = 25.0  # the heading, the log's caption, and some to spare
_HIGHLIGHTS = 23.0
_AROUND_CAUTIONS = 11.0
_AROUND_TABLE = 25.0
_TABLE_ROW = 3.7
_LETTER_WIDTH, _LINE_HEIGHT, _PARAGRAPH_GAP = 1.54, 4.9, 2.1
_FAIR_LOG, _LEAST_LOG = 70.0, 55.0
_TALLEST_PATH = 105.0


def summary(w: Writer) -> Section:
    """The words take what they need of the page, then the zones, and a figure has the rest."""
    blocks = [*_opening(w), *_cautions(w)]

    def room() -> float:
        return w.paper.text_height - _ALWAYS_TAKEN - sum(_height(w, block) for block in blocks)

    blocks += headline_table(w, int((room() - _FAIR_LOG - _AROUND_TABLE) / _TABLE_ROW))
    height = round(max(room(), _LEAST_LOG))
    if w.is_horizontal:
        blocks += with_figures(w, [horizontal.path_plot(w, min(height, _TALLEST_PATH))])
    else:
        blocks += overview_log(w, height)
    return Section("summary", w.text("section.summary"), blocks)


def _opening(w: Writer) -> Iterator[Block]:
    is_unchecked = is_first_pass(w.result)
    if is_unchecked:
        yield Bullets([w.text("summary.quick_look")], w.text("cover.quick_look"))
    if figures := _highlights(w):
        yield Highlights(figures)
    yield from analyst_text(w, "summary")
    if _is_automatic(w):
        yield Paragraph(" ".join(lead.sentences_of(w)))
        for topic, said in _topics(w, is_unchecked).items():
            if words := " ".join(said):
                yield Paragraph(words, lead=w.text(f"summary.topic.{topic}"))
        if more := " ".join(parts_of(w, "summary")):
            yield Paragraph(more)
        yield from parts_of(w, "errors")


def _topics(w: Writer, is_unchecked: bool) -> dict[str, list[str]]:
    """After the finding, a few lines on each. A step adds to one under `summary-<topic>`."""
    extent = horizontal.extent(w) if w.is_horizontal else sentences.extent(w)
    assumed = () if is_unchecked else sentences.assumed(w)
    own = {
        "fluids": [*sentences.fluids(w)],
        "contacts": [],
        "volumes": [],
        "interval": [*extent, *sentences.stratigraphic(w)],
        "open": [*sentences.lack_of_readings(w), *sentences.unchecked_water(w), *assumed],
    }
    return {topic: [*said, *parts_of(w, f"summary-{topic}")] for topic, said in own.items()}


def _height(w: Writer, block: Block) -> float:
    def of_text(paragraphs: Sequence[str]) -> float:
        lines = (math.ceil(len(words) * _LETTER_WIDTH / w.paper.text_width) for words in paragraphs)
        return sum(count * _LINE_HEIGHT + _PARAGRAPH_GAP for count in lines)

    if isinstance(block, Bullets):
        return _AROUND_CAUTIONS + of_text(block.items)
    if isinstance(block, Table):
        return _AROUND_TABLE + _TABLE_ROW * len(block.rows)
    if isinstance(block, Markdown):
        return of_text(block.source.split("\n\n"))
    return of_text([block.lead + block.text]) if isinstance(block, Paragraph) else _HIGHLIGHTS


def _is_automatic(w: Writer) -> bool:
    return bool(w.result.well.report.get("automatic_text", True))


def analyst_text(w: Writer, key: str) -> Iterator[Block]:
    if source := w.text.prose(w.result.well.report.get(key, "")):
        yield Markdown(source)


def _highlights(w: Writer) -> list[tuple[str, str, str]]:
    known = [name for name in _highlighted(w) if np.isfinite(w.totals.get(w.mean(name), np.nan))]
    return [_highlight(w, name) for name in known] if len(known) > 1 else []


def _highlighted(w: Writer) -> Sequence[str]:
    if w.is_horizontal and w.is_about_pay and w.shows_pay:
        return "PAY", "NET", "GROSS", "PHIE_PAY", "SW_PAY"
    if w.is_horizontal:
        return "NET", "GROSS", "PHIE"
    if not w.is_about_pay:
        return "NET", "PHIH", "KH", "PHIE", "GROSS"
    if w.shows_pay:
        return "GROSS", "NET", "PAY", "PHIE_PAY", "SW_PAY"
    if is_measurable(w.totals[w.thickness("UNJUDGED")]):  # or it would pass for a dry hole
        return "GROSS", "NET", "PAY", "UNJUDGED"
    return "GROSS", "NET", "PAY", "PHIE", "SW"


def _highlight(w: Writer, name: str) -> tuple[str, str, str]:
    column, value = ZONES[name], w.totals[w.mean(name)]
    if column.unit == "v/v":
        return w.text(f"highlight.{name}"), fixed(100 * value, 1), "%"
    key = f"horizontal.highlight.{name}" if w.is_horizontal else f"highlight.{w.thickness(name)}"
    number = permeability(value) if name == "KH" else fixed(value, column.decimals)
    return w.text(key), number, pretty_unit(unit_of(column, w.unit))


def _cautions(w: Writer) -> Iterator[Block]:
    """The engine has ranked them: most at stake first."""
    items = [said_to_client(w, x) for x in w.result.notices if x.level == "warning"]
    if len(items) > _MOST_CAUTIONS + 1 and "data" in w.sections:
        rest = w.text("summary.more_cautions", count=len(items) - _MOST_CAUTIONS)
        items = [*items[:_MOST_CAUTIONS], rest]
    if items:
        is_along_hole = sentences.is_shorter_than_hole(w)
        key = "summary.cautions_along_hole" if is_along_hole else "summary.cautions"
        yield Bullets(items, w.text(key))


def conclusions(w: Writer) -> Section:
    blocks = list(analyst_text(w, "conclusions"))
    if _is_automatic(w) and (items := list(findings(w))):
        blocks.append(Bullets(items))
    return Section("conclusions", w.text("section.conclusions"), blocks)
