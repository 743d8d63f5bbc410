"""What a report was made from: input files, software and options, summed up in a fingerprint."""

import hashlib
import json
import os
import platform
import sys
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cache, cached_property
from io import FileIO
from pathlib import Path

from petroreport.installation.resources import PACKAGE, TEMPLATES
from petroreport.version import __version__

# Those whose version can change a number or a byte.
_LIBRARIES = (
    "numpy",
    "lasio",
    "matplotlib",
    "pillow",
    "fonttools",
    "jinja2",
    "markdown-it-py",
    "weasyprint",
    "pydyf",
    "pypdf",
    "typst",
    "xlsxwriter",
)


@dataclass(frozen=True)
class InputFile:
    role: str  # well, extends, logs, tops, survey, core, reference, logo or template
    name: str
    sha256: str
    path: str | None  # from the well file's folder; None if it is not named that way


@dataclass(frozen=True)
class Provenance:
    inputs: tuple[InputFile, ...]
    case: str
    language: str
    date: str  # used when the well file gives none; empty without SOURCE_DATE_EPOCH
    versions: Mapping[str, str]
    software: str  # SHA-256 of this program's own code and templates
    # Those that the well uses, by name: each one's `version`, and the `sha256` of its files.
    plugins: Mapping[str, Mapping[str, str]] = field(default_factory=dict)

    @cached_property
    def fingerprint(self) -> str:
        inputs = [(file.role, file.name, file.sha256) for file in self.inputs]
        facts = [inputs, self.case, self.language, self.date, dict(self.versions), self.software]
        if self.plugins:
            facts.append(self.plugins)
        return sha256(json.dumps(facts, sort_keys=True).encode())

    @property
    def short(self) -> str:
        return self.fingerprint[:16]


def sha256(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()


def file_sha256(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


@cache
def versions() -> Mapping[str, str]:
    found = {"petroreport": __version__, "python": platform.python_version()}
    listed = _listed_versions()
    for name in _LIBRARIES:
        if version := listed.get(name.replace("-", "_")) or _recorded_version(name):
            found[name] = version
    return found


def _listed_versions() -> dict[str, str]:
    """From the names of the folders that installers leave, which is quicker than reading them."""
    listed: dict[str, str] = {}
    for folder in sys.path:
        with suppress(OSError):
            for entry in list(os.scandir(folder or ".")):
                if entry.name.endswith((".dist-info", ".egg-info")):
                    name, _, version = entry.name.rpartition(".")[0].partition("-")
                    is_standard = entry.name.endswith(".dist-info")
                    listed.setdefault(name.lower(), version if is_standard else "")
    return listed


def _recorded_version(name: str) -> str | None:
    from importlib import metadata

    with suppress(metadata.PackageNotFoundError):
        return metadata.version(name)
    return None


def machine() -> Mapping[str, str]:
    """For the manifest alone, so that a report has the same bytes on every system."""
    return {"platform": f"{sys.platform}-{platform.machine()}"}


@cache
def software_sha256() -> str:
    """Tells two states of the program apart even when they carry the same version number."""
    files = {f"templates/{name}": path for name, path in files_in(TEMPLATES)}
    for name, path in files_in(PACKAGE):
        is_example = name.startswith(("wells/", "docs/"))  # only a wheel has these in the package
        if name.endswith((".py", ".toml")) and not is_example:
            files[name] = path
    return files_sha256(files)


def files_sha256(files: Mapping[str, str]) -> str:
    """One hash for several files, given by name and path."""
    listed = []
    for name, path in sorted(files.items()):
        # Of many small files, making a `Path` and a buffer for each takes as long as hashing it.
        with FileIO(path) as file:
            listed.append(f"{name} {sha256(file.readall())}")
    return sha256("\n".join(listed).encode())


def files_in(folder: str | Path, prefix: str = "") -> Iterator[tuple[str, str]]:
    """Each name and path. An idle build waits for this, and `Path.rglob` takes much longer."""
    for entry in list(os.scandir(folder)):
        if entry.is_dir():
            if entry.name != "__pycache__":
                yield from files_in(entry.path, f"{prefix}{entry.name}/")
        elif entry.name.find(".") > 0:
            yield prefix + entry.name, entry.path
