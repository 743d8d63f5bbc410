"""Puts finished files in place so that a failure, or a second build, leaves no half report."""

import signal
import threading
from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import TYPE_CHECKING

from petroreport.outputs.data.stored_manifest import MANIFEST, json_bytes, previous_manifest
from petroreport.provenance import file_sha256

if TYPE_CHECKING:
    from petroreport.outputs.files import Report

_LOCK = ".petroreport.lock"


@contextmanager
def locked(out: Path) -> Iterator[None]:
    """One writer at a time in an output folder. The system frees the lock if its holder dies."""
    from filelock import FileLock

    out.mkdir(parents=True, exist_ok=True)
    with FileLock(out / _LOCK):
        yield


def publish(folder: Path, report: "Report", keep: Collection[Path] = ()) -> None:
    """Write a report, and remove what an earlier build wrote that would now contradict it."""
    with locked(folder.parent):
        previous, manifest = previous_manifest(folder), dict(report.manifest)
        # A file that was edited since is no longer ours to remove.
        left = {
            name: digest
            for name, digest in (previous["outputs"] if previous else {}).items()
            if name not in report.files and _is_ours(folder, name, digest, keep)
        }
        if previous and previous["fingerprint"] == manifest["fingerprint"]:
            manifest["outputs"], left = dict(sorted((left | manifest["outputs"]).items())), {}
        write_together(folder, {**report.files, MANIFEST: json_bytes(manifest)}, remove=left)


def _is_ours(folder: Path, name: str, digest: str, keep: Collection[Path]) -> bool:
    path = (folder / name).resolve()
    inside = path.is_relative_to(folder.resolve()) and path not in keep
    return inside and path.is_file() and file_sha256(path) == digest


def write_together(folder: Path, files: Mapping[str, bytes], remove: Collection[str] = ()) -> None:
    """All the files or none: each is written beside its place, then all are renamed at once."""
    staged = {folder / name: _beside(folder / name, "new") for name in files}
    try:
        for (target, temporary), data in zip(staged.items(), files.values(), strict=True):
            if target.is_dir():
                raise IsADirectoryError(0, "a folder is in the way", str(target))
            target.parent.mkdir(parents=True, exist_ok=True)
            temporary.unlink(missing_ok=True)
            temporary.write_bytes(data)
        with _uninterrupted():
            _swap(staged)
            for name in remove:
                (folder / name).unlink()
                with suppress(OSError):
                    (folder / name).parent.rmdir()
    finally:
        for temporary in staged.values():
            with suppress(OSError):
                temporary.unlink()


def _beside(path: Path, kind: str) -> Path:
    return path.with_name(f".{path.name}.petroreport-{kind}")


def _swap(staged: Mapping[Path, Path]) -> None:
    """If a rename fails, as it does on Windows for a PDF that is open, undo the earlier ones."""
    done: list[Path] = []
    try:
        for target, temporary in staged.items():
            _set_aside(target)
            done.append(target)
            temporary.replace(target)
    except OSError:
        for target in done:
            if _beside(target, "old").exists():
                _beside(target, "old").replace(target)
            else:
                target.unlink(missing_ok=True)
        raise
    finally:
        for target in done:
            _beside(target, "old").unlink(missing_ok=True)


def _set_aside(target: Path) -> None:
    old = _beside(target, "old")
    old.unlink(missing_ok=True)
    if target.exists():
        try:
            old.hardlink_to(target)  # so that the name is never absent
        except OSError:
            target.replace(old)


@contextmanager
def _uninterrupted() -> Iterator[None]:
    """Ctrl-C and a polite kill wait until the renames are over."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    received: list[int] = []
    handlers = {
        number: signal.signal(number, lambda number, _: received.append(number))
        for number in (signal.SIGINT, signal.SIGTERM)
    }
    try:
        yield
    finally:
        for number, handler in handlers.items():
            signal.signal(number, handler)
        if received:
            signal.raise_signal(received[0])
