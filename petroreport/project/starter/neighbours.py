"""The tops, survey, core and pressures that lie beside a well's logs."""

import re
from collections.abc import Sequence
from pathlib import Path

from petroreport.inputs.tables.kinds import kind_of_table

_SUFFIXES = (
    ".csv",
    ".txt",
    ".tsv",
    ".dat",
    ".asc",
    ".prn",
    ".dev",
    ".xlsx",
    ".xls",
    ".ods",
    ".las",
)
_MOST_FILES, _LARGEST = 200, 5_000_000


def tables_beside(logs: Sequence[Path]) -> dict[str, list[Path]]:
    """By kind. One named for these logs is preferred, and one named for others is left out."""
    folder, given = logs[0].parent, {log.resolve() for log in logs}
    if (folder / "manifest.json").exists():  # a report's own files
        return {}
    files = [x for x in sorted(folder.iterdir()) if x.suffix.lower() in _SUFFIXES and x.is_file()]
    files = [x for x in files if x.resolve() not in given][:_MOST_FILES]
    kinds = {x: kind_of_table(x) if x.stat().st_size < _LARGEST else "logs" for x in files}
    others = [file for file, kind in kinds.items() if kind == "logs"]
    found: dict[str, list[Path]] = {}
    for file, kind in kinds.items():
        if kind and kind != "logs" and (_named_for(file, logs) or not _named_for(file, others)):
            found.setdefault(kind, []).append(file)
    return {kind: [x for x in some if _named_for(x, logs)] or some for kind, some in found.items()}


def _named_for(file: Path, logs: Sequence[Path]) -> bool:
    return any(
        re.search(rf"(?i)(?<![^\W_]){re.escape(log.stem)}(?![^\W_])", file.stem) for log in logs
    )
