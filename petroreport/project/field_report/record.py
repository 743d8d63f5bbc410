"""field-report.json: what a field's report was made from, so an unchanged one is left alone."""

import re
from collections.abc import Collection, Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

from petroreport.installation.provenance import sha256
from petroreport.outputs.data.stored_manifest import FORMAT
from petroreport.project.ledger import locked
from petroreport.project.ownership import (
    FIELD_RECORD,
    field_record,
    has_hash,
    sealed_json,
    sealed_page,
)
from petroreport.project.publishing import write_files
from petroreport.project.swapping import write_together
from petroreport.wellfile.naming import FIELD_REPORT

DOCUMENTS = ("html", "pdf", "docx")
FORMATS = (*DOCUMENTS, "csv")
TABLES = ("field-wells.csv", "field-tops.csv", "field-zones.csv")
_OF_A_VOLUME = re.compile(rf"{FIELD_REPORT}(-\d+)?\.({'|'.join(DOCUMENTS)})")


def _previous(out: Path) -> dict[str, Any]:
    return field_record(out) or {"fingerprint": "", "outputs": {}}


def stem_of(volume: int) -> str:
    return FIELD_REPORT if volume == 1 else f"{FIELD_REPORT}-{volume}"


def _intact(out: Path, record: Mapping[str, Any]) -> dict[str, str]:
    """The recorded files that are still as they were written."""
    return {
        name: digest
        for name, digest in record["outputs"].items()
        if (name in TABLES or _OF_A_VOLUME.fullmatch(name))
        and (out / name).is_file()
        and has_hash((out / name).read_bytes(), digest)
    }


def is_written(out: Path, fingerprint: str, formats: Collection[str], engine: str | None) -> bool:
    record = _previous(out)
    stems = {FIELD_REPORT, *(Path(name).stem for name in record["outputs"] if name not in TABLES)}
    return (
        record["fingerprint"] == fingerprint
        and ("pdf" not in formats or record["pdf_engine"] == engine)
        and {*file_names(stems, formats)} <= _intact(out, record).keys()
    )


def file_names(stems: Iterable[str], formats: Collection[str]) -> list[str]:
    names = [f"{stem}.{kind}" for stem in stems for kind in formats if kind in DOCUMENTS]
    return [*names, *TABLES] if "csv" in formats else names


def write_volume(out: Path, files: Mapping[str, bytes], inputs: Sequence[Path]) -> dict[str, str]:
    """Returns the hash of each file as it is on disk."""
    with locked(out):
        write_files(out, files, inputs)
    return {
        name: sha256(sealed_page(data) if name.endswith(".html") else data)
        for name, data in files.items()
    }


def write_record(out: Path, written: Mapping[str, str], record: Mapping[str, Any]) -> list[str]:
    """Also removes a format or volume that was not made, and would now contradict the others.

    Returns what the analyst should be told.
    """
    with locked(out):
        previous = _previous(out)
        others = {name: x for name, x in _intact(out, previous).items() if name not in written}
        if previous["fingerprint"] == record["fingerprint"]:
            if f"{FIELD_REPORT}.pdf" in others:
                record = {**record, "pdf_engine": previous["pdf_engine"]}
            written, others = {**written, **others}, {}
        record = {"format": FORMAT, **record, "outputs": dict(sorted(written.items()))}
        notes = write_files(out, {FIELD_RECORD: sealed_json(record)})
        write_together(out, {}, remove=list(others))
    return notes
