"""field-report.json: what a field's report was made from, so an unchanged one is left alone."""

import json
from collections.abc import Collection, Mapping, Sequence
from pathlib import Path
from typing import Any

from petroreport.outputs.data.stored_manifest import FORMAT, fits, json_bytes
from petroreport.project.ledger import locked
from petroreport.project.ownership import has_hash, sealed_page
from petroreport.project.publishing import write_files
from petroreport.project.swapping import write_together
from petroreport.provenance import sha256
from petroreport.wellfile.field_naming import FIELD_REPORT

FORMATS = ("html", "pdf", "docx")
_RECORD = f"{FIELD_REPORT}.json"
_SHAPE = {"fingerprint": str, "pdf_engine": (str, type(None)), "outputs": {"*": str}}


def _previous(out: Path) -> dict[str, Any]:
    try:
        record = json.loads((out / _RECORD).read_bytes())
    except (OSError, ValueError, RecursionError):
        record = None
    return record if fits(record, _SHAPE) else {"fingerprint": "", "outputs": {}}


def _intact(out: Path, record: Mapping[str, Any]) -> dict[str, str]:
    """The recorded files that are still as they were written."""
    names = (f"{FIELD_REPORT}.{kind}" for kind in FORMATS)
    recorded = {name: record["outputs"][name] for name in names if name in record["outputs"]}
    return {
        name: digest
        for name, digest in recorded.items()
        if (out / name).is_file() and has_hash((out / name).read_bytes(), digest)
    }


def is_written(out: Path, fingerprint: str, formats: Collection[str], engine: str | None) -> bool:
    record = _previous(out)
    return (
        record["fingerprint"] == fingerprint
        and ("pdf" not in formats or record["pdf_engine"] == engine)
        and {f"{FIELD_REPORT}.{kind}" for kind in formats} <= _intact(out, record).keys()
    )


def write_report(
    out: Path, files: Mapping[str, bytes], record: Mapping[str, Any], inputs: Sequence[Path]
) -> None:
    """Also removes a format that was not asked for and would now contradict the others."""
    written = {
        name: sha256(sealed_page(data) if name.endswith(".html") else data)
        for name, data in files.items()
    }
    with locked(out):
        previous = _previous(out)
        others = {name: x for name, x in _intact(out, previous).items() if name not in files}
        if previous["fingerprint"] == record["fingerprint"]:
            if f"{FIELD_REPORT}.pdf" in others:
                record = {**record, "pdf_engine": previous["pdf_engine"]}
            written, others = written | others, {}
        record = {"format": FORMAT, **record, "outputs": dict(sorted(written.items()))}
        write_files(out, {**files, _RECORD: json_bytes(record)}, inputs)
        write_together(out, {}, remove=list(others))
