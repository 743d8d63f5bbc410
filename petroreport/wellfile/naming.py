"""What a well and a field's files are called. Kept apart because it needs no slow import."""

import os
from pathlib import Path

YAML_SUFFIXES = (".yaml", ".yml")
FIELD_REPORT = "field-report"


def is_field_file(path: Path) -> bool:
    return path.stem.lower() == FIELD_REPORT and path.suffix.lower() in YAML_SUFFIXES


def well_id(path: Path) -> str:
    """The folder's name for a `well.yaml`, otherwise the file's stem."""
    if path.stem.lower() == "well" and path.suffix.lower() in YAML_SUFFIXES:
        return Path(os.path.abspath(path)).parent.name or "well"  # noqa: PTH100 (keeps links)
    return path.stem
