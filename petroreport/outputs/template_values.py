"""Small values that pass between the templates and the writers, beside the `Document` itself."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from petroreport.document.model import Document, Figures, LogFigure, Section

_CONTENTS_LINES = 22  # that fit on the cover

# By page, the top left corner of each element that has an id, in points from the page's own.
Anchors = list[dict[str, tuple[float, float]]]


@dataclass(frozen=True)
class Download:
    file: str
    label: str


@dataclass(frozen=True)
class Strip:
    """A length of log that the PDF layout keeps a place for, in millimetres along the roll."""

    anchor: str
    start: float
    end: float

    @property
    def height(self) -> float:
        return self.end - self.start


@dataclass(frozen=True)
class PrintPage:
    html: str
    fonts: Mapping[str, Path]  # the file behind each font address in it
    fingerprint: str
    lacking: Sequence[str]  # the characters in it that those fonts cannot draw


def contents(document: Document) -> list[tuple[Section, bool]]:
    """Each section, and whether it is an inner one.

    Readers look for figures, so the sections that have most are opened, as far as there is room.
    """

    def figures(section: Section) -> int:
        return sum(isinstance(block, Figures | LogFigure) for block in section.walk())

    room, opened = _CONTENTS_LINES - len(document.sections), set()
    for section in sorted(filter(figures, document.sections), key=figures, reverse=True):
        if len(section.sections) <= room:
            room -= len(section.sections)
            opened.add(section.key)
    return [
        (listed, listed is not section)
        for section in document.sections
        for listed in (section, *(section.sections if section.key in opened else ()))
    ]
