"""How commands write their results: all together, and never over someone's work."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from pathlib import Path

from petroreport.installation.provenance import sha256
from petroreport.messages.errors import refuse
from petroreport.messages.phrases import Phrase, phrase
from petroreport.outputs.data.stored_manifest import MANIFEST, Manifest, previous_manifest
from petroreport.project.ledger import journalled, locked, read_ledger, unfinished_files
from petroreport.project.ownership import (
    check_replaceable,
    has_hash,
    sealed_json,
    sealed_page,
    was_edited,
)
from petroreport.project.swapping import write_together


def write_files(
    folder: Path, files: Mapping[str, bytes], inputs: Collection[Path] = ()
) -> list[str]:
    """Write files of any format so that a later call knows them, or refuse and write none.

    In an output folder, which builds may share, call it inside `locked(folder)`. Returns what
    the analyst should be told.
    """
    pages = {name: sealed_page(data) for name, data in files.items() if _is_page(data)}
    others = {name: data for name, data in files.items() if name not in pages}
    copies = check_replaceable(folder, others | pages, inputs)
    if others:
        ledger = read_ledger(folder)
        ledger.files |= {name: sha256(data) for name, data in others.items()}
        with journalled(folder, others):
            write_together(folder, copies | others | pages | ledger.as_file())
    else:
        write_together(folder, copies | pages)
    return [str(note) for note in _notes_on_copies(copies)]


def publish(
    folder: Path, files: Mapping[str, bytes], manifest: Manifest, inputs: Sequence[Path]
) -> list[Phrase]:
    """Write a well's report, and remove what an earlier build wrote that would now contradict it.

    `inputs` starts with the well file. Returns what the analyst should be told.
    """
    out = folder.parent
    with locked(out):
        ledger, previous = read_ledger(out), previous_manifest(folder)
        needed = {path.resolve() for path in inputs}
        notes = []
        if previous and previous["inputs"] != manifest["inputs"]:
            notes += _check_same_well(folder, ledger.source(folder.name), needed)

        recorded: dict[str, str] = previous["outputs"] if previous else {}
        left_over = {name: digest for name, digest in recorded.items() if name not in files}
        outdated = _removable(folder, left_over.items(), needed)
        edited = [name for name, digest in left_over.items() if was_edited(folder / name, digest)]
        if previous and _build_facts(previous) == _build_facts(manifest):
            # The other formats still hold for these inputs, so they stay.
            outputs = dict(sorted((outdated | manifest["outputs"]).items()))
            manifest, outdated = manifest | {"outputs": outputs}, {}
        outdated |= _removable(folder, unfinished_files(folder), needed)
        remove = [name for name in outdated if name not in (*manifest["outputs"], MANIFEST)]

        files = {**files, MANIFEST: sealed_json(manifest)}
        copies = check_replaceable(folder, files, inputs, recorded.items())
        if inputs[0].is_file():
            ledger.set_source(folder.name, inputs[0])
        else:  # a well in memory, which the index must not show as removed
            ledger.wells.pop(folder.name.casefold(), None)
        placed = {f"{folder.name}/{name}": data for name, data in (copies | files).items()}
        with journalled(folder, files):
            write_together(
                out, placed | ledger.as_file(), [f"{folder.name}/{name}" for name in remove]
            )
    notes += [phrase("edited_file_stays", name=name) for name in edited if name not in remove]
    return notes + _notes_on_copies(copies)


def _is_page(data: bytes) -> bool:
    return data.rstrip().endswith(b"</html>")


def _notes_on_copies(names: Iterable[str]) -> list[Phrase]:
    return [phrase("copy_was_kept", name=name) for name in names]


def _check_same_well(folder: Path, source: Path | None, inputs: Collection[Path]) -> list[Phrase]:
    """Two wells may have one id, as north/w1 and south/w1 do."""
    if source and source.resolve() in inputs:  # itself, or the log that its well file now names
        return []
    if source and source.is_file():
        raise refuse(source, "report_of_another_well", name=folder.name)
    if source:
        return [phrase("replaces_report_of_lost_file", file=source)]
    return [phrase("replaces_other_report")]


def _build_facts(manifest: Manifest) -> tuple[str, str | None]:
    return manifest["fingerprint"], manifest.get("options", {}).get("depth_unit")


def _removable(
    folder: Path, recorded: Iterable[tuple[str, str]], inputs: Collection[Path]
) -> dict[str, str]:
    """Those of the recorded files that are unedited, lie inside the folder, and are no input."""
    found = {}
    for name, digest in recorded:
        path = (folder / name).resolve()
        if path in inputs or not path.is_relative_to(folder.resolve()):
            continue
        if path.is_file() and has_hash(path.read_bytes(), digest):
            found[name] = digest
    return found
