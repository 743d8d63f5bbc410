"""The `report` key: who a report is for, and how it looks."""

from petroreport.language import languages
from petroreport.wellfile.common_keys import (
    COLOUR,
    DEPTH_UNIT,
    FILE,
    PROSE,
    TEXT,
)
from petroreport.wellfile.fields import (
    Choice,
    Depth,
    Either,
    Flag,
    ListOf,
    Record,
)
from petroreport.wellfile.figure_keys import figure_keys

_REVISION = Record(dict.fromkeys(("revision", "date", "author"), TEXT) | {"description": PROSE})


def report_keys(tracks: tuple[str, ...], crossplots: tuple[str, ...]) -> Record:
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
            "draft": Flag(),
            "revisions": ListOf(_REVISION),
            "listing": Either(Choice(("all", "none")), Depth(positive=True)),
            **figure_keys(tracks, crossplots),
            "pdf_engine": Choice(("weasyprint", "typst")),
        }
    )
