"""One zip that holds a well's inputs, its report and its manifest."""

import io
import posixpath
import zipfile
import zlib
from collections.abc import Mapping, Sequence
from pathlib import Path

from petroreport.engine.loading import load_well
from petroreport.errors import InputError, Problem, refuse
from petroreport.outputs.data.stored_manifest import FORMAT, MANIFEST, is_inner_path, json_bytes
from petroreport.project.building import report_of
from petroreport.project.discovery import template_overrides
from petroreport.project.inventory import Input, input_files
from petroreport.project.job import Options
from petroreport.project.publishing import write_together
from petroreport.provenance import sha256

CONTENTS = "archive.json"
# `inputs` follows the manifest's list. A link says which file a line of a YAML file stands for.
CONTENTS_SHAPE = {
    "manifest_sha256": str,
    "inputs": [str],
    "links": [{"from": str, "typed": str, "to": str}],
}
_NO_DATE = (1980, 1, 1, 0, 0, 0)
_MOST_BYTES = 2_000_000_000
_MOST_MEMBERS = 5_000
# Logs shrink ten or twenty times. Far more than that is a file made to fill memory.
_MOST_RATIO, _ANY_RATIO_BYTES = 200, 20_000_000


def write_archive(well_file: Path, target: Path, options: Options) -> tuple[Problem, ...]:
    """Builds the well afresh into `target`. Returns the formats that could not be made."""
    well, overrides = load_well(well_file), template_overrides(well_file)
    inputs = input_files(well.file, overrides)
    if target.exists() and not options.force:
        raise refuse(
            target,
            "this file exists, and an archive is meant to be kept",
            "Give another name, or --force.",
        )
    if target.resolve() in {entry.location.resolve() for entry in inputs}:
        raise refuse(target, "the archive would overwrite this input", "Give another name.")
    report, names = report_of(well, options, overrides), _member_names(well.id, inputs)
    by_location = {entry.location: name for entry, name in zip(inputs, names, strict=True)}
    links = [
        {"from": by_location[entry.source.where.file], "typed": entry.source.typed, "to": name}
        for entry, name in zip(inputs, names, strict=True)
        if entry.source
    ]
    manifest = json_bytes(report.manifest)
    contents = {
        "format": FORMAT,
        "manifest_sha256": sha256(manifest),
        "inputs": names,
        "links": links,
    }
    members = {CONTENTS: json_bytes(contents), MANIFEST: manifest}
    members |= {
        name: entry.location.read_bytes() for entry, name in zip(inputs, names, strict=True)
    }
    members |= {f"outputs/{name}": data for name, data in report.files.items()}
    write_together(target.parent, {target.name: _zipped(members)})
    return report.left_out


def _member_names(well_id: str, inputs: Sequence[Input]) -> list[str]:
    """Relative paths keep their shape, so the unpacked well builds as it did."""
    paths = [entry.path and posixpath.normpath(entry.path) for entry in inputs]
    levels = max(path.split("/").count("..") for path in paths if path)
    home = "/".join(
        ["inputs", *["up"] * (levels - 1), well_id if is_inner_path(well_id) else "well"]
    )
    names, owners = [], dict[str, Path]()
    for number, (entry, path) in enumerate(zip(inputs, paths, strict=True)):
        path = f"templates/{entry.location.name}" if entry.role == "template" else path
        name = posixpath.normpath(f"{home}/{path}")
        is_free = (
            owners.setdefault(name.casefold(), entry.location.resolve()) == entry.location.resolve()
        )
        if path is None or not is_free or not is_inner_path(name):
            plain = "".join(
                "_" if char in "\\:" or char < " " else char for char in entry.location.name
            )
            name = f"inputs/elsewhere/{number}/{plain}"
        names.append(name)
    return names


def _zipped(members: Mapping[str, bytes]) -> bytes:
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, data in members.items():
            entry = zipfile.ZipInfo(name, _NO_DATE)
            entry.create_system, entry.external_attr = 3, 0o100644 << 16
            is_too_tight = len(data) > _ANY_RATIO_BYTES and len(data) > _MOST_RATIO // 2 * len(
                zlib.compress(data)
            )
            archive.writestr(
                entry, data, zipfile.ZIP_STORED if is_too_tight else zipfile.ZIP_DEFLATED
            )
    return buffer.getvalue()


def outputs_of(members: Mapping[str, bytes]) -> dict[str, bytes]:
    prefix = "outputs/"
    return {
        name.removeprefix(prefix): data for name, data in members.items() if name.startswith(prefix)
    }


def read_archive(path: Path) -> dict[str, bytes]:
    """Every member. The archive may be anyone's, so names and sizes are checked before reading."""
    if not path.is_file():
        raise refuse(path, "there is no such file", "Give a zip made by 'petroreport archive'.")
    try:
        with zipfile.ZipFile(path) as archive:
            entries = [entry for entry in archive.infolist() if not entry.is_dir()]
            _check_entries(path, entries)
            members = {entry.filename: _read(archive, entry) for entry in entries}
    except (zipfile.BadZipFile, zlib.error, EOFError, ValueError, NotImplementedError) as error:
        raise refuse(path, f"this is not a sound zip file ({error})", "Get another copy.") from None
    if not {CONTENTS, MANIFEST} <= members.keys():
        raise refuse(
            path,
            f"this zip has no {CONTENTS} and {MANIFEST}",
            "Give one made by 'petroreport archive'.",
        )
    return members


def _read(archive: zipfile.ZipFile, entry: zipfile.ZipInfo) -> bytes:
    with archive.open(entry) as member:
        # Asking for the stated size bounds the work even if the stream holds more.
        return member.read(entry.file_size + 1)


def _check_entries(path: Path, entries: Sequence[zipfile.ZipInfo]) -> None:
    def unsafe(reason: str) -> InputError:
        return refuse(path, f"this archive was not opened: {reason}", "Get another copy.")

    size = sum(entry.file_size for entry in entries)
    if len(entries) > _MOST_MEMBERS or size > _MOST_BYTES:
        raise unsafe(f"it holds over {_MOST_MEMBERS} files or {_MOST_BYTES // 10**9} GB")
    if size > max(10 * _ANY_RATIO_BYTES, _MOST_RATIO * path.stat().st_size):
        raise unsafe(f"it unpacks to over {_MOST_RATIO} times its size")
    if len({entry.filename for entry in entries}) < len(entries):
        raise unsafe("two of its files have the same name")
    for entry in entries:
        if not is_inner_path(entry.orig_filename) or entry.external_attr >> 28 == 0o12:
            raise unsafe(f"{entry.filename!r} leads outside it")
        if entry.flag_bits & 1 or entry.compress_type not in (
            zipfile.ZIP_STORED,
            zipfile.ZIP_DEFLATED,
        ):
            raise unsafe(f"{entry.filename!r} is encrypted or unusually compressed")
