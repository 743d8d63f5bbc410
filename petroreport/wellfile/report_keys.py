"""The `report` key: who a report is for, and how it looks."""

from petroreport import units
from petroreport.language import languages
from petroreport.wellfile.common_keys import (
    COLOUR,
    DEPTH_UNIT,
    FILE,
    NAME,
    PROSE,
    TEXT,
    fixed_number,
)
from petroreport.wellfile.fields import (
    Choice,
    Depth,
    Either,
    Flag,
    Integer,
    ListOf,
    MapOf,
    Number,
    Record,
)

_REVISION = Record(dict.fromkeys(("revision", "date", "author"), TEXT) | {"description": PROSE})


def report_keys(tracks: tuple[str, ...], crossplots: tuple[str, ...]) -> Record:
    track = Record(
        {
            "name": Choice(tracks),
            "width": fixed_number(units.NUMBER, 0.2, 5),
            "scales": MapOf(ListOf(Number(varies=False), 2, 2)),
        },
        required=("name",),
    )
    return Record(
        dict.fromkeys(("client", "author", "approved_by", "date", "revision"), TEXT)
        | dict.fromkeys(("title", "summary", "conclusions", "credits"), PROSE)
        | {
            "language": Choice(languages()),
            "logo": FILE,
            "colour": COLOUR,
            "paper": Choice(("A4", "Letter")),
            "depth_unit": DEPTH_UNIT,
            "temperature_unit": Choice(("degC", "degF")),
            "scale": Either(Choice(("fit",)), Integer(20, 20_000)),
            "draft": Flag(),
            "revisions": ListOf(_REVISION),
            "listing": Either(Choice(("all", "none")), Depth(positive=True)),
            "tracks": ListOf(Either(Choice(tracks), track)),
            "crossplots": ListOf(Choice(crossplots), least=0, unique=True),
            "colour_by": NAME,
            "pdf_engine": Choice(("weasyprint", "typst")),
        }
    )
