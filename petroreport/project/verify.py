"""Proves that an archive is intact and that its inputs, alone, still give its report."""

import tempfile
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, Literal

from petroreport.engine.loading import load_well
from petroreport.errors import InputError, refuse
from petroreport.language import languages
from petroreport.outputs.changes.compare import Build, compare_builds, describe_numbers
from petroreport.outputs.data.stored_manifest import (
    MANIFEST,
    Manifest,
    parse_manifest,
    parse_versioned,
)
from petroreport.outputs.files import Report
from petroreport.project.archive import CONTENTS, CONTENTS_SHAPE, outputs_of, read_archive
from petroreport.project.building import report_of
from petroreport.project.job import Options
from petroreport.provenance import sha256
from petroreport.wellfile.reader import Locate

Members = Mapping[str, bytes]


@dataclass(frozen=True)
class Verdict:
    kind: Literal["identical", "same numbers", "different"]
    details: tuple[str, ...]


def verify_archive(path: Path) -> Verdict:
    members = read_archive(path)
    contents = parse_versioned(members[CONTENTS], path, CONTENTS, CONTENTS_SHAPE)
    manifest = parse_manifest(members[MANIFEST], path)
    if not 0 < len(contents["inputs"]) == len(manifest["inputs"]):
        raise refuse(path, f"{CONTENTS} and {MANIFEST} list different inputs", "Get another copy.")
    damage = list(_damage(members, contents, manifest))
    if any(name not in members for name in contents["inputs"]):
        return Verdict("different", tuple(damage))
    try:
        report = _recompute(members, contents, manifest)
    except InputError as error:
        return Verdict(
            "different",
            (*damage, *(f"it cannot be recomputed: {p.message}" for p in error.problems)),
        )
    stored = outputs_of(members)
    change = compare_builds(
        Build(manifest, stored, path), Build(report.manifest, report.files, path)
    )
    if moved := [*damage, *describe_numbers(change)]:
        return Verdict("different", tuple(moved))
    return _by_bytes(manifest, report)


def _damage(members: Members, contents: Mapping[str, Any], manifest: Manifest) -> Iterator[str]:
    expected = [(MANIFEST, contents["manifest_sha256"])]
    expected += zip(
        contents["inputs"], (file["sha256"] for file in manifest["inputs"]), strict=True
    )
    expected += [(f"outputs/{name}", digest) for name, digest in manifest["outputs"].items()]
    for name, digest in expected:
        if name not in members:
            yield f"{name} is missing"
        elif sha256(members[name]) != digest:
            yield f"{name} does not match its recorded SHA-256"
    for name in sorted(members.keys() - dict(expected).keys() - {CONTENTS}):
        yield f"{name} is not in the manifest"


def _recompute(members: Members, contents: Mapping[str, Any], manifest: Manifest) -> Report:
    if manifest["language"] not in languages():
        raise refuse(None, f"this version has no language '{manifest['language']}'")
    options = Options(
        tuple(manifest["formats"]), manifest["case"], manifest["language"], manifest["date"]
    )
    with tempfile.TemporaryDirectory() as folder:
        paths = [Path(folder, name) for name in contents["inputs"]]
        for path, name in zip(paths, contents["inputs"], strict=True):
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(members[name])
        roles = zip(paths, manifest["inputs"], strict=True)
        overrides = {path.name: path for path, file in roles if file["role"] == "template"}
        well = load_well(paths[0], _archived_only(Path(folder), contents))
        return report_of(
            replace(well, file=replace(well.file, id=manifest["id"])), options, overrides
        )


def _archived_only(root: Path, contents: Mapping[str, Any]) -> Locate:
    """Whatever path the well file holds, it can reach nothing but the archive's own inputs."""
    links = {(root / link["from"], link["typed"]): link["to"] for link in contents["links"]}
    first = root / contents["inputs"][0]
    links.setdefault((first, first.name), contents["inputs"][0])  # a bare log file names itself

    def locate(yaml_file: Path, typed: str) -> Path:
        name = links.get((yaml_file, typed))
        if name not in contents["inputs"]:
            raise refuse(None, f"{yaml_file.name} names '{typed}', which is not in the archive")
        return root / str(name)

    return locate


def _by_bytes(manifest: Manifest, report: Report) -> Verdict:
    """The numbers agree. Other bytes are excused only by other software."""
    then, now = (
        {**m["versions"], "code": m["software_sha256"][:12]} for m in (manifest, report.manifest)
    )
    software = [
        f"{name} was {then.get(name, 'absent')} and is {now.get(name, 'absent')}"
        for name in then | now
        if then.get(name) != now.get(name)
    ]
    made = report.manifest["outputs"]
    files = [
        name
        for name in manifest["outputs"] | made
        if manifest["outputs"].get(name) != made.get(name)
    ]
    if software:
        return Verdict("same numbers", tuple(software))
    if files:
        return Verdict(
            "different", tuple(f"{name} is not what these inputs give" for name in files)
        )
    if manifest != report.manifest:
        return Verdict("different", (f"{MANIFEST} is not what these inputs give",))
    return Verdict("identical", (f"{len(made)} files were made again, byte for byte",))
