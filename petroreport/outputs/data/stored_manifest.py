"""Reads a manifest back. It may be old, damaged or someone else's, so its shape is checked."""

import json
import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from petroreport.messages.errors import InputError, refuse

FORMAT = 1
MANIFEST = "manifest.json"
DEFAULT_FORMATS = ("html", "pdf", "csv", "las", "xlsx", "qmd")
FORMATS = (*DEFAULT_FORMATS, "docx", "log")

Manifest = dict[str, Any]

_NONE = type(None)
_NUMBER = (int, float)
# A list holds the shape of its items, and the key "*" that of every value of a mapping.
_NUMBERS = {
    "parameters": {"*": {"*": {"value": object, "unit": str, "origin": str}}},
    "zones": [{"ZONE": str, "TOP": _NUMBER, "BASE": _NUMBER, "*": (*_NUMBER, _NONE)}],
}
_SHAPE: dict[str, Any] = {
    **dict.fromkeys(
        ("id", "fingerprint", "case", "language", "date", "depth_unit", "software_sha256"), str
    ),
    "well": {"name": str, "*": (str, *_NUMBER)},
    "quick_look": bool,
    "formats": [str],
    "versions": {"*": str},
    "inputs": [{"role": str, "name": str, "sha256": str, "path": (str, _NONE)}],
    "outputs": {"*": str},
    **_NUMBERS,
    "cases": {"*": _NUMBERS},
    "notices": [{"code": str, "level": str, "text": {"en": str, "*": str}}],
}
# Keys that the first manifests lack.
_LATER_KEYS = {
    "options": {"*": str},
    "pdf_engine": (str, _NONE),
    "plugins": {"*": {"version": str, "*": str}},
}
_DEFAULTS: Manifest = {"options": {}, "pdf_engine": None, "plugins": {}}


def format_of(name: str) -> str:
    """The format that a report's file belongs to. Only Quarto's has files in a folder."""
    if "/" in name:
        return "qmd"
    stem, _, suffix = name.rpartition(".")
    return stem if stem in FORMATS else suffix


def is_inner_path(name: str) -> bool:
    """Whether a name stays inside the folder that it is joined to, on every system."""
    parts = name.split("/")
    return not re.search(r"[\\:\x00-\x1f]", name) and all(part.strip(". ") for part in parts)


def fits(value: Any, shape: Any) -> bool:
    if isinstance(shape, list):
        return isinstance(value, list) and all(fits(item, shape[0]) for item in value)
    if isinstance(shape, dict):
        return isinstance(value, dict) and _entries_fit(value, shape)
    return isinstance(value, shape)


def _entries_fit(entries: Mapping[str, Any], shape: Mapping[str, Any]) -> bool:
    if shape.keys() - entries.keys() - {"*"}:
        return False
    of_others = shape.get("*", object)
    return all(fits(item, shape.get(key, of_others)) for key, item in entries.items())


def parse_versioned(
    data: bytes, origin: Path, name: str, shape: Mapping[str, Any]
) -> dict[str, Any]:
    damaged = refuse(origin, "stored_file_damaged", name=name)
    try:
        parsed = json.loads(data)
    except (ValueError, RecursionError):
        raise damaged from None
    if not fits(parsed, {"format": int}):
        raise damaged
    if parsed["format"] > FORMAT:
        raise refuse(origin, "stored_file_too_new", name=name, found=parsed["format"], known=FORMAT)
    if not fits(parsed, shape):
        raise damaged
    return dict(parsed)


def parse_manifest(data: bytes, origin: Path) -> Manifest:
    manifest = parse_versioned(data, origin, MANIFEST, _SHAPE)
    if not fits({**_DEFAULTS, **manifest}, _LATER_KEYS):
        raise refuse(origin, "stored_file_damaged", name=MANIFEST)
    if not all(map(is_inner_path, manifest["outputs"])):
        raise refuse(origin, "manifest_leads_outside", manifest=MANIFEST)
    return manifest


def previous_manifest(folder: Path) -> Manifest | None:
    """That of an earlier build into this folder, if one can be read."""
    try:
        return parse_manifest((folder / MANIFEST).read_bytes(), folder)
    except (OSError, InputError):
        return None


def json_bytes(content: Mapping[str, Any]) -> bytes:
    return (json.dumps(content, indent=1, ensure_ascii=False, allow_nan=False) + "\n").encode()
