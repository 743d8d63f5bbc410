"""Small values that are made for templates, beside the `Document` itself."""

from dataclasses import dataclass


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
