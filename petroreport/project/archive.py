"""One zip that holds a well's inputs, its report and its manifest."""

import posixpath
import re
from collections.abc import Sequence
from pathlib import Path

from petroreport.engine.run import interpret_well
from petroreport.installation.provenance import sha256
from petroreport.messages.errors import InputError, refuse
from petroreport.outputs.data.stored_manifest import FORMAT, MANIFEST, is_inner_path, json_bytes
from petroreport.project.archive_file import CONTENTS, open_archive, zipped
from petroreport.project.building import open_well, outcome_of, report_of
from petroreport.project.discovery import template_overrides
from petroreport.project.inventory import Input, input_files
from petroreport.project.job import Options, Outcome
from petroreport.project.ownership import check_replaceable, sealed_json
from petroreport.project.swapping import write_together


def write_archive(well_file: Path, target: Path, options: Options) -> Outcome:
    """Builds the well afresh into `target`."""
    well = open_well(well_file, options.depth_unit)
    overrides = template_overrides(well_file)
    inputs = input_files(well.file, overrides)
    if not _is_intact_archive(target):
        check_replaceable(target.parent, {target.name: b""}, [entry.location for entry in inputs])
    if target.exists() and target.stat().st_size and not options.force:
        raise refuse(target, "archive_exists")
    result = interpret_well(well, options.case)
    report, names = report_of(result, options, overrides), _member_names(well.id, inputs)
    named = list(zip(inputs, names, strict=True))
    by_location = {entry.location: name for entry, name in named}
    links = [
        {"from": by_location[entry.source.where.file], "typed": entry.source.typed, "to": name}
        for entry, name in named
        if entry.source
    ]
    manifest = sealed_json(report.manifest)
    contents = {
        "format": FORMAT,
        "manifest_sha256": sha256(manifest),
        "inputs": names,
        "links": links,
    }
    members = {CONTENTS: json_bytes(contents), MANIFEST: manifest}
    members |= {name: entry.location.read_bytes() for entry, name in named}
    members |= {f"outputs/{name}": data for name, data in report.files.items()}
    write_together(target.parent, {target.name: zipped(members)})
    return outcome_of(result, options, report)


def _is_intact_archive(path: Path) -> bool:
    try:
        return not any(open_archive(path).damage())
    except InputError:
        return False


def _member_names(well_id: str, inputs: Sequence[Input]) -> list[str]:
    """Relative paths keep their shape, so the unpacked well builds as it did."""
    paths = [entry.path and posixpath.normpath(entry.path) for entry in inputs]
    # The well's folder lies deep enough for each '..' in a path to stay inside `inputs`.
    levels_up = max(path.split("/").count("..") for path in paths if path)
    fillers = ["up"] * (levels_up - 1)
    home = "/".join(["inputs", *fillers, well_id if is_inner_path(well_id) else "well"])
    names: list[str] = []
    owners: dict[str, Path] = {}  # by name, ignoring case as some systems do
    for number, (entry, path) in enumerate(zip(inputs, paths, strict=True)):
        if entry.role == "template":
            path = f"templates/{entry.location.name}"
        name = posixpath.normpath(f"{home}/{path}")
        owner = owners.setdefault(name.casefold(), entry.location.resolve())
        if path is None or owner != entry.location.resolve() or not is_inner_path(name):
            safe_name = re.sub(r"[\\:\x00-\x1f]", "_", entry.location.name)
            name = f"inputs/elsewhere/{number}/{safe_name}"
        names.append(name)
    return names
