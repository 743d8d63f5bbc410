"""The keys under `report` that choose and scale its log and crossplots."""

from dataclasses import dataclass
from typing import Any

from petroreport import units
from petroreport.errors import refuse, suggest
from petroreport.wellfile.common_keys import COLOUR, NAME, PROSE, fixed_number
from petroreport.wellfile.fields import (
    Choice,
    Either,
    Field,
    Flag,
    Integer,
    ListOf,
    MapOf,
    Number,
    Record,
)
from petroreport.wellfile.yamltree import Node

_ENDS = ListOf(Number(varies=False), 2, 2)
_SCALED = {"curve": NAME, "scale": _ENDS, "logarithmic": Flag(), "title": PROSE}
_LOOK = {
    "colour": COLOUR,
    "style": Choice(("solid", "dashed", "dotted", "dots")),
    "fill": Choice(("left", "right")),
}
_MOST_CURVES = 8  # whose scales fit in a track's header


@dataclass(frozen=True)
class _OursOrOwn(Either):
    """One of ours by name, or the keys of the analyst's own."""

    example: str

    def parse(self, node: Node, name: str) -> Any:
        assert isinstance(self.first, Choice)
        word = node.value.strip() if isinstance(node.value, str) else None
        if word is None or word.casefold() in self.first.options:
            return super().parse(node, name)
        fix = f"{suggest(word, self.first.options)} For your own, write {self.example}."
        raise refuse(node.where, f"{name} cannot be '{word}'", fix)


def figure_keys(tracks: tuple[str, ...], crossplots: tuple[str, ...]) -> dict[str, Field]:
    on_track = Either(NAME, Record(_SCALED | _LOOK, required=("curve",)))
    track = Record(
        {
            "name": Choice(tracks),
            "title": PROSE,
            "width": fixed_number(units.NUMBER, 0.2, 5),
            "scales": MapOf(_ENDS),
            "curves": ListOf(on_track, most=_MOST_CURVES),
        }
    )
    axis = Either(NAME, Record(_SCALED, required=("curve",)))
    plot = Record(
        {"x": axis, "y": axis, "colour_by": NAME, "zones": ListOf(NAME), "title": PROSE},
        required=("x", "y"),
    )
    return {
        "scale": Either(Choice(("fit",)), Integer(20, 20_000)),
        "log_depth": Choice(("md", "tvd", "tvdss")),
        "tracks": ListOf(_OursOrOwn(Choice(tracks), track, "{curves: [gr, log.NAME]}")),
        "crossplots": ListOf(
            _OursOrOwn(Choice(crossplots), plot, "{x: nphi, y: log.NAME}"), least=0, unique=True
        ),
        "colour_by": NAME,
    }
