"""The `report` key: who a report is for, and how it looks."""

from dataclasses import dataclass
from typing import Any

from petroreport.errors import Problems, suggest
from petroreport.language import languages, text_for
from petroreport.wellfile.common_keys import COLOUR, DEPTH_UNIT, FILE, PROSE, TEXT
from petroreport.wellfile.fields import Choice, Depth, Either, Flag, ListOf, MapOf, Record
from petroreport.wellfile.figure_keys import figure_keys
from petroreport.wellfile.yamltree import Node

BODY = ("summary", "results", "conclusions", "data", "method")
APPENDICES = ("glossary", "minerals", "provenance")
_OF_RESULTS = (
    "log pay oil rock fluids pressures heights supporting crossplots levels cases core reference"
    " uncertainty"
)
_REVISION = Record(dict.fromkeys(("revision", "date", "author"), TEXT) | {"description": PROSE})


@dataclass(frozen=True)
class _Answers(MapOf):
    """Reasons by the code of a warning, in any letter case."""

    def parse(self, node: Node, name: str) -> dict[str, Any]:
        reasons, problems = super().parse(node, name), Problems()
        keys = (key.split(".", 1) for key in text_for("en").entries if key.startswith("notice."))
        codes = [code for _, code in keys if not code.endswith("_one")]
        for typed, reason in reasons.items():
            where = node.entries[typed].where
            if typed.lower() not in codes:
                fix = suggest(typed, codes, "'petroreport check' prints the codes.")
                problems.add(where, f"no warning has the code '{typed}'", fix)
            elif not reason or (isinstance(reason, dict) and not all(reason.values())):
                fix = "Say why it does not matter: the report prints that beside the warning."
                problems.add(where, f"'{typed}' is accepted without a reason", fix)
        problems.raise_any()
        return {typed.lower(): reason for typed, reason in reasons.items()}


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
            "automatic_text": Flag(),
            "sections": ListOf(Choice((*BODY, *APPENDICES, *_OF_RESULTS.split())), unique=True),
            "thickness": Choice(("vertical", "measured")),
            "accept": _Answers(PROSE),
            "revisions": ListOf(_REVISION),
            "listing": Either(Choice(("all", "none")), Depth(positive=True)),
            **figure_keys(tracks, crossplots),
            "pdf_engine": Choice(("weasyprint", "typst")),
        }
    )
