"""The keys under `report` that choose and scale its log and crossplots."""

from petroreport import units
from petroreport.wellfile.common_keys import NAME, fixed_number
from petroreport.wellfile.fields import (
    Choice,
    Either,
    Field,
    Integer,
    ListOf,
    MapOf,
    Number,
    Record,
)


def figure_keys(tracks: tuple[str, ...], crossplots: tuple[str, ...]) -> dict[str, Field]:
    track = Record(
        {
            "name": Choice(tracks),
            "width": fixed_number(units.NUMBER, 0.2, 5),
            "scales": MapOf(ListOf(Number(varies=False), 2, 2)),
        },
        required=("name",),
    )
    return {
        "scale": Either(Choice(("fit",)), Integer(20, 20_000)),
        "tracks": ListOf(Either(Choice(tracks), track)),
        "crossplots": ListOf(Choice(crossplots), least=0, unique=True),
        "colour_by": NAME,
    }
