"""What a well and a field's files are called. Kept apart because it needs no slow import."""

import os
import re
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


def is_same_well(name: str, folder: str) -> bool:
    """A folder cannot have all the punctuation of a name: 31/2-7 is in 31_2-7."""
    first, second = (re.findall(r"[^\W_]+", words.casefold()) for words in (name, folder))
    return first == second
