"""Keeps index.html and field.xlsx in step with the wells that an output folder holds."""

import json
from collections.abc import Iterator, Sequence
from pathlib import Path

from petroreport.errors import Problem, refuse
from petroreport.outputs.data.stored_manifest import MANIFEST, Manifest, previous_manifest
from petroreport.project.discovery import template_overrides
from petroreport.project.job import Options, Outcome
from petroreport.project.publishing import locked, write_together
from petroreport.provenance import file_sha256, sha256, software_sha256

INDEX, WORKBOOK = "index.html", "field.xlsx"
_MARK = '<meta name="generator" content="petroreport'


def update_index(out: Path, outcomes: Sequence[Outcome], options: Options, a_well: Path) -> None:
    failures = {
        o.id: [_without_folders(p) for p in o.problems] for o in outcomes if o.status == "failed"
    }
    overrides = template_overrides(a_well)
    facts = [
        failures,
        options.language,
        software_sha256(),
        [file_sha256(p) for p in overrides.values()],
    ]
    if _is_current(out, _stamp(out, facts)):
        return
    from petroreport.outputs.field.page import field_files

    with locked(out):
        if (out / INDEX).exists() and _MARK not in _opening(out):
            message = "the wells were built, but this page is not ours and was left as it is"
            raise refuse(out / INDEX, message, "Move it, or give another folder with -o.")
        files = field_files(
            _manifests(out), failures, options.language, _stamp(out, facts), overrides
        )
        write_together(out, files)


def _folders(out: Path) -> list[Path]:
    return sorted((path.parent for path in out.glob(f"*/{MANIFEST}")), key=lambda path: path.name)


def _manifests(out: Path) -> Iterator[tuple[str, Manifest]]:
    """One at a time, so that a large field is never in memory whole."""
    for folder in _folders(out):
        if manifest := previous_manifest(folder):
            yield folder.name, manifest


def _stamp(out: Path, facts: Sequence[object]) -> str:
    wells = [(folder.name, file_sha256(folder / MANIFEST)) for folder in _folders(out)]
    return sha256(json.dumps([facts, wells]).encode())[:24]


def _opening(out: Path) -> str:
    with (out / INDEX).open("rb") as file:
        return file.read(2000).decode(errors="replace")


def _is_current(out: Path, stamp: str) -> bool:
    if not (out / INDEX).is_file():
        return False
    opening = _opening(out)
    return stamp in opening and ((out / WORKBOOK).is_file() or WORKBOOK not in opening)


def _without_folders(problem: Problem) -> str:
    """The page may be published, and must be the same wherever it was built."""
    where = problem.where
    place = (where.file.name + (f":{where.line}" if where.line else "") + ": ") if where else ""
    return place + str(Problem(None, problem.message, problem.fix))
