"""The one rule for replacing a file: it is empty, or we wrote it and nobody has edited it since.

A page or a manifest holds its own hash. Other files are known by the hashes in a well's manifest,
in the field's record or in the output folder's ledger, and any one of these is enough. A file of
ours with no hash anywhere may have been edited, so a copy of it is kept.
"""

import json
import os
import re
import zipfile
from collections.abc import Collection, Iterable, Mapping
from itertools import count
from pathlib import Path
from typing import Any, Literal

from petroreport.installation.provenance import sha256
from petroreport.messages.errors import Problems, Where
from petroreport.outputs.data.stored_manifest import (
    MANIFEST,
    Manifest,
    fits,
    json_bytes,
    previous_manifest,
)
from petroreport.project.ledger import read_ledger, unfinished_files
from petroreport.project.swapping import held_open
from petroreport.wellfile.naming import FIELD_REPORT

SEAL = "contents_sha256"  # a manifest's hash of its other keys
FIELD_RECORD = f"{FIELD_REPORT}.json"
HEAD_BYTES = 2000  # a page's <meta name="generator"> lies within these

_RECORD_SHAPE = {"fingerprint": str, "pdf_engine": (str, type(None)), "outputs": {"*": str}}
_PAGE_SEAL = re.compile(rb"<!-- petroreport ([0-9a-f]{64}) -->\r?\n\Z")
_SEAL_BYTES = 100  # the seal lies within these, at the page's end
# The first release marked its index, but kept no hash of it or of the workbook beside it.
_UNSEALED_INDEX = re.compile(rb'<meta name="generator" content="petroreport [0-9a-f]{24} ')
_NEVER_SAVED = re.compile(rb"<dcterms:modified[^>]*>2000-01-01T00:00:00Z<")

Standing = Literal["replaceable", "perhaps edited", "not ours"]


def check_replaceable(
    folder: Path,
    files: Mapping[str, bytes],
    inputs: Collection[Path] = (),
    recorded: Iterable[tuple[str, str]] = (),
) -> dict[str, bytes]:
    """Refuses, naming each one, unless `files` can be written without losing anyone's work.

    `recorded` has the name and hash of further files that the caller wrote here. Returns the
    copies to write with `files`, of those in which an edit could not be detected.
    """
    problems, copies = Problems(), {}
    needed = {path.resolve() for path in inputs}
    known = _hashes_by_name(folder, recorded)
    for name, data in files.items():
        path = folder / name
        if path.resolve() in needed:
            problems.add(Where(path), "output_over_input")
            continue
        standing = _standing(path, data, known.get(name, []))
        if standing == "perhaps edited":
            copies[_name_for_copy(folder, name)] = path.read_bytes()
        elif standing == "not ours" and name in known:
            problems.add(Where(path), "output_was_edited")
        elif standing == "not ours":
            problems.add(Where(path), "output_is_not_ours")
    problems.raise_any()
    return copies


def field_record(out: Path) -> dict[str, Any] | None:
    """What the field's report in this folder was made from, if that can be read."""
    try:
        record = json.loads((out / FIELD_RECORD).read_bytes())
    except (OSError, ValueError, RecursionError):
        return None
    return record if fits(record, _RECORD_SHAPE) else None


def _hashes_by_name(folder: Path, recorded: Iterable[tuple[str, str]]) -> dict[str, list[str]]:
    entries = [*recorded, *read_ledger(folder).files.items(), *unfinished_files(folder)]
    if record := field_record(folder):
        entries += record["outputs"].items()
    known: dict[str, list[str]] = {}
    for name, digest in entries:
        known.setdefault(name, []).append(digest)
    return known


def _standing(path: Path, new: bytes, digests: Collection[str]) -> Standing:
    if not os.path.lexists(path):
        return "replaceable"
    if not path.is_file():
        return "not ours"
    try:
        old = path.read_bytes()
    except PermissionError:
        raise held_open(path) from None
    if old in (b"", new) or any(has_hash(old, digest) for digest in digests):
        return "replaceable"
    standing = _standing_by_contents(path, old)
    if standing == "perhaps edited" and digests:  # it has a hash after all, which it fails
        return "not ours"
    return standing


def _standing_by_contents(path: Path, data: bytes) -> Standing:
    if path.name == MANIFEST:
        return _standing_of_record(previous_manifest(path.parent))
    if path.name == FIELD_RECORD:
        return _standing_of_record(field_record(path.parent))
    if seal := _PAGE_SEAL.search(data, max(len(data) - _SEAL_BYTES, 0)):
        return "replaceable" if has_hash(data[: seal.start()], seal[1].decode()) else "not ours"
    if path.name == "index.html" and _UNSEALED_INDEX.search(data[:HEAD_BYTES]):
        return "perhaps edited"
    if path.name == "field.xlsx" and _is_unsaved_workbook(path):
        return "replaceable"
    return "not ours"


def _standing_of_record(record: Manifest | None) -> Standing:
    if record is None or not is_unedited(record):
        return "not ours"
    return "replaceable" if SEAL in record else "perhaps edited"


def _name_for_copy(folder: Path, name: str) -> str:
    """index.html is kept as index.kept-1.html, or under the next number that is free."""
    stem, _, suffix = name.rpartition(".")
    names = (f"{stem}.kept-{number}.{suffix}" for number in count(1))
    return next(free for free in names if not os.path.lexists(folder / free))


def has_hash(data: bytes, digest: str) -> bool:
    """Git may change the line ends of a clone's files, which is no edit."""
    if sha256(data) == digest:
        return True
    plain = data.replace(b"\r\n", b"\n")
    return digest in (sha256(plain), sha256(plain.replace(b"\n", b"\r\n")))


def was_edited(path: Path, digest: str) -> bool:
    """Whether a recorded file holds someone's work. One that is missing or empty holds none."""
    data = path.read_bytes() if path.is_file() else b""
    return bool(data) and not has_hash(data, digest)


def sealed_page(page: bytes) -> bytes:
    return page + f"<!-- petroreport {sha256(page)} -->\n".encode()


def sealed_manifest(manifest: Manifest) -> Manifest:
    rest = {key: value for key, value in manifest.items() if key != SEAL}
    return rest | {SEAL: sha256(json_bytes(rest))}


def sealed_json(manifest: Manifest) -> bytes:
    """The bytes of `sealed_manifest`. The seal comes last, so the rest is written only once."""
    rest = json_bytes({key: value for key, value in manifest.items() if key != SEAL})
    seal = json_bytes({SEAL: sha256(rest)})
    return rest.removesuffix(b"\n}\n") + b"," + seal.removeprefix(b"{")


def is_unedited(manifest: Manifest) -> bool:
    try:
        return SEAL not in manifest or sealed_manifest(manifest)[SEAL] == manifest[SEAL]
    except ValueError:  # it holds what we never write, such as NaN
        return False


def _is_unsaved_workbook(path: Path) -> bool:
    """Our index links to it, and no spreadsheet has stamped it with the time of saving."""
    try:
        with (path.parent / "index.html").open("rb") as index, zipfile.ZipFile(path) as book:
            return bool(
                re.search(rb'content="petroreport \w+ field\.xlsx"', index.read(HEAD_BYTES))
                and _NEVER_SAVED.search(book.read("docProps/core.xml"))
            )
    except (OSError, KeyError, zipfile.BadZipFile):
        return False
