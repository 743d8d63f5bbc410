"""Pairs the wells of two build folders or archives, to see what moved."""

from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

from petroreport.errors import refuse
from petroreport.outputs.changes.compare import Build, Change, compare_builds
from petroreport.outputs.data.stored_manifest import MANIFEST, parse_manifest
from petroreport.project.archive_file import outputs_of, read_archive

Opener = Callable[[], Build]


def changes_between(old: Path, new: Path) -> Iterator[tuple[str, Change | str]]:
    """By well: what changed, or 'added' or 'removed'. One pair is in memory at a time."""
    before, after = _builds(old), _builds(new)
    if _is_one_well(old) and _is_one_well(new):  # whatever they are called
        before = dict(zip(after, before.values(), strict=True))
    for name in sorted(before.keys() | after.keys()):
        if name in before and name in after:
            yield name, compare_builds(before[name](), after[name]())
        elif not (_is_one_well(old) or _is_one_well(new)) or name in (
            before if _is_one_well(old) else after
        ):
            yield name, "removed" if name in before else "added"


def _is_one_well(path: Path) -> bool:
    return path.is_file() or (path / MANIFEST).is_file()


def _builds(path: Path) -> dict[str, Opener]:
    if _is_one_well(path):
        build = _from_archive(path) if path.is_file() else _from_folder(path)
        return {build.manifest["id"]: lambda: build}
    folders = [manifest.parent for manifest in path.glob(f"*/{MANIFEST}")]
    if not folders:
        raise refuse(
            path, "no build was found here", "Give a folder that 'build' wrote, or an archive."
        )
    return {folder.name: partial(_from_folder, folder) for folder in folders}


def _from_folder(folder: Path) -> Build:
    manifest = parse_manifest((folder / MANIFEST).read_bytes(), folder)
    listed = [name for name in ("curves.csv", "zones.csv") if name in manifest["outputs"]]
    return Build(manifest, {name: (folder / name).read_bytes() for name in listed}, folder)


def _from_archive(path: Path) -> Build:
    members = read_archive(path)
    files = outputs_of(members)
    return Build(parse_manifest(members[MANIFEST], path), files, path)
