"""An output folder's own notes: where each report came from, and files that have no manifest.

They depend on where the wells lie, so they are kept out of the reports. Paths are relative to
the folder, so that a project can be moved or cloned whole.
"""

import json
import os
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path

from petroreport.outputs.data.stored_manifest import FORMAT, fits, json_bytes
from petroreport.project.swapping import write_together

_LEDGER, _LOCK = ".petroreport.json", ".petroreport.lock"


@dataclass
class Ledger:
    out: Path
    # By id, the path to the well file. Ids ignore case, as folders do on Windows and macOS.
    wells: dict[str, str] = field(default_factory=dict)
    files: dict[str, str] = field(default_factory=dict)  # by name, SHA-256

    def source(self, well_id: str) -> Path | None:
        typed = self.wells.get(well_id.casefold())
        return Path(os.path.normpath(self.out.resolve() / typed)) if typed else None

    def set_source(self, well_id: str, well_file: Path) -> None:
        self.wells[well_id.casefold()] = relative_path(well_file, self.out)

    def as_file(self) -> dict[str, bytes]:
        wells, files = (dict(sorted(part.items())) for part in (self.wells, self.files))
        return {_LEDGER: json_bytes({"format": FORMAT, "wells": wells, "files": files})}


def relative_path(file: Path, folder: Path) -> str:
    """From `folder` to `file`, with forward slashes. A link keeps its own name."""
    path = file.parent.resolve() / file.name
    try:
        return Path(os.path.relpath(path, folder.resolve())).as_posix()
    except ValueError:  # on another Windows drive
        return path.as_posix()


def read_ledger(out: Path) -> Ledger:
    try:
        stored = json.loads((out / _LEDGER).read_bytes())
    except (OSError, ValueError, RecursionError):
        return Ledger(out)
    is_sound = fits(stored, {"wells": {"*": str}, "files": {"*": str}})
    return Ledger(out, stored["wells"], stored["files"]) if is_sound else Ledger(out)


@contextmanager
def locked(out: Path) -> Iterator[None]:
    """One writer at a time in an output folder. The system frees the lock if its holder dies."""
    from filelock import FileLock

    out.mkdir(parents=True, exist_ok=True)
    with FileLock(out / _LOCK):
        yield


def adopt_reports(out: Path, wells: Mapping[str, Path]) -> None:
    """These wells' reports are up to date. Any that had lost its well, by a move, has it again."""
    ledger = read_ledger(out)
    lost = [name for name in wells if not ((path := ledger.source(name)) and path.is_file())]
    if lost:
        with locked(out):
            ledger = read_ledger(out)
            for name in lost:
                ledger.set_source(name, wells[name])
            write_together(out, ledger.as_file())
