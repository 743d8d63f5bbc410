"""What a field's own file and its report are called. Apart, as it needs no slow import."""

from pathlib import Path

from petroreport.wellfile.naming import YAML_SUFFIXES

FIELD_REPORT = "field-report"


def is_field_file(path: Path) -> bool:
    return path.stem.lower() == FIELD_REPORT and path.suffix.lower() in YAML_SUFFIXES
