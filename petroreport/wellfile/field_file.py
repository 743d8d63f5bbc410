"""field-report.yaml: a field's title, text and choices. The file is optional, as is every key."""

from dataclasses import dataclass
from pathlib import Path

from petroreport.intake import limits
from petroreport.intake.decoding import read_text
from petroreport.messages.errors import Where, refuse
from petroreport.messages.phrases import phrase
from petroreport.wellfile.common_keys import DEPTH_UNIT, NAME, PROSE
from petroreport.wellfile.fields import Entries, Field, Integer, ListOf, MapOf, Raw, Record
from petroreport.wellfile.naming import is_field_file
from petroreport.wellfile.reader import Source, beside
from petroreport.wellfile.report_keys import report_keys
from petroreport.wellfile.yamltree import parse_yaml

_FROM_A_WELLS_REPORT = (
    *("title", "client", "author", "approved_by", "date", "revision", "revisions", "draft"),
    *("summary", "conclusions", "credits", "automatic_text"),
    *("language", "logo", "colour", "paper", "depth_unit", "pdf_engine"),
)
_REPORT = Record(
    {key: kind for key, kind in report_keys((), ()).fields.items() if key in _FROM_A_WELLS_REPORT}
)
_NAMES = ListOf(NAME, most=10_000)
# Each value is a number or a distribution, and is read with the engine's distributions.
_SIZE: dict[str, Field] = {"area": Raw(), "grv": Raw(), "source": PROSE}
_VOLUMES = Record(
    {
        "oil": Record(_SIZE | {"bo": Raw()}, required=("bo",)),
        "gas": Record(_SIZE | {"bg": Raw()}, required=("bg",)),
    }
)
FIELD_FILE = Record(
    {
        "format": Integer(1, 1),
        **dict.fromkeys(("name", "zone", "datum", "key_well", "crs"), NAME),
        **dict.fromkeys(("formations", "compare_in", "order", "exclude"), _NAMES),
        "panels": ListOf(ListOf(NAME, least=2, most=10_000)),
        "accept_logs": MapOf(PROSE),
        "volumes": MapOf(_VOLUMES),
        "wells_per_volume": Integer(25, 10_000),
        "map_unit": DEPTH_UNIT,
        "report": _REPORT,
    }
)


@dataclass(frozen=True)
class FieldFile:
    folder: Path
    path: Path | None
    settings: Entries
    logo: Source | None = None


def read_field_file(folder: Path) -> FieldFile:
    found = sorted(path for path in folder.iterdir() if is_field_file(path) and path.is_file())
    if len(found) > 1:
        raise refuse(found[0], "two_field_files", other=found[1].name)
    if not found:
        return FieldFile(folder, None, Entries(Where(folder)))
    [path] = found
    root = parse_yaml(read_text(path, limits.WELL_FILE_BYTES), path)
    settings = Entries(Where(path)) if root.value is None else FIELD_FILE.parse(root, "")
    report, logo = settings.get("report", {}), None
    if "logo" in report:
        logo = Source(beside(path, report["logo"]), report["logo"], report.place("logo"))
        if not logo.path.is_file():
            fix = phrase("paths_are_relative")
            raise refuse(logo.where, "named_file_not_found", file=logo.typed, fix=fix)
    return FieldFile(folder, path, settings, logo)
