"""What can be dragged in the browser, and which parameters follow it."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

from petroreport.views import palette as ink

CLEAN_INK, CLAY_INK = "#b45f00", "#5b4a9e"


class Sets(NamedTuple):
    """A parameter, or one key of it, that takes the drop's x or y (or neither) plus `offset`."""

    name: str
    key: str = ""
    axis: Literal[0, 1] | None = 0
    offset: float = 0.0


@dataclass(frozen=True)
class Handle:
    """A line across `column` wherever it is drawn, or else a point on the plot of its run."""

    name: str
    at: tuple[float, ...]
    column: str = ""
    label: str = "{x}"  # may also hold {y} and {words}
    words: str = ""  # a text key
    colour: str = ink.RED
    sets: tuple[Sets, ...] = ()  # by default, the parameter `name` takes x
    to: tuple[float, ...] = ()  # the far end, when a whole line is dragged
    meaning: str = ""  # a text key; by default, the parameter's
