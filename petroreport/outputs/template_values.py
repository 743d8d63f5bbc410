"""Small values that pass between the templates and the writers, beside the `Document` itself."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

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
