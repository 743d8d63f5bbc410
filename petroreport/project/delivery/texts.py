"""The text of a field's `common.yaml` and of its well files, and whether one was edited since."""

import hashlib
from collections.abc import Collection, Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

from petroreport.inputs.scal.kinds import SPECIAL_CORE
from petroreport.inputs.tables.kinds import core_curves, has_rival_curves
from petroreport.intake.signatures import format_of
from petroreport.project.delivery.files import Item
from petroreport.project.delivery.wells import FoundWell
from petroreport.project.starter import SCHEMA_FILE, special_core_lines
from petroreport.project.starter.yaml_lines import flow, scalar
from petroreport.wellfile.keys import FORMAT

COMMON = "common.yaml"
_SEAL = "# Once you edit this file, 'init' leaves it alone. It knows by this mark: "


def sealed(lines: Iterable[str]) -> str:
    body = "\n".join([*lines, "", ""])
    return f"{body}{_SEAL}{_mark(body)}\n"


def is_unedited(text: str) -> bool:
    body, _, mark = text.rpartition(_SEAL)
    return mark.strip() == _mark(body)


def _mark(body: str) -> str:
    return hashlib.sha256(body.encode()).hexdigest()[:8]


def common_lines(
    shared: Mapping[str, Item], special: Sequence[Item], depth_unit: str, folder: Path
) -> list[str]:
    lines = [
        "# What the wells share. Each well file extends this one, and may change any of it.",
        f"format: {FORMAT}",
    ]
    if depth_unit:
        lines.append(f"depth_unit: {depth_unit}  # of the reports, and of depths that state none")
    lines += [f"{kind}: {flow(_table_keys(table, folder))}" for kind, table in shared.items()]
    if "tops" in shared:
        lines.append("# To report on some formations only, add to 'tops': use: [NAME, NAME]")
    entries = {kind: [x.entry(folder) for x in special if x.kind == kind] for kind in SPECIAL_CORE}
    return [
        *lines,
        *special_core_lines(entries),
        "",
        "# These are assumed until you give them, here for the field or below for a formation:",
        "# saturation: {method: archie, a: 1, m: 2, n: 2}",
        "# cutoffs: {vcl: 0.5, phie: 0.08, sw: 0.5}",
    ]


def _table_keys(table: Item, folder: Path) -> dict[str, Any]:
    keys = table.entry(folder)
    if table.kind == "core" and not table.sheet and has_rival_curves(table.path):
        keys["curves"] = core_curves(table.path)
    return keys


def well_lines(
    well: FoundWell, shared: Mapping[str, Item], folder: Path, unreadable: Collection[str] = ()
) -> list[str]:
    """For a well file in `folder`. `unreadable` are the kinds of table to do without."""
    logs = [log.entry(folder) for log in well.logs]
    lines = [f"# yaml-language-server: $schema=../{SCHEMA_FILE}", f"extends: ../{COMMON}", "logs:"]
    lines += [f"  - {scalar(log if len(log) > 1 else log['file'])}" for log in logs]
    if well.is_named_by_file:
        lines.append(f"well: {flow({'name': well.title})}  # from the name of a file or folder")
    elif all(format_of(log.path) in ("text", "workbook") for log in well.logs):  # no headers
        lines.append(f"well: {flow({'name': well.title})}")
    for kind in dict.fromkeys([*shared, *well.tables]):
        if kind in unreadable:
            lines.append(f"{kind}: none  # could not be read; 'init' says why")
        elif kind not in well.tables:
            lines.append(f"{kind}: none  # no rows of this well were found")
        elif keys := _own_keys(*well.tables[kind], shared.get(kind), folder):
            is_short = keys.keys() == {"file"} and kind != "core"
            lines.append(f"{kind}: {scalar(keys['file'] if is_short else keys)}")
    return lines


def _own_keys(table: Item, label: str, shared: Item | None, folder: Path) -> dict[str, Any]:
    keys = {} if table == shared else _table_keys(table, folder)
    return keys | {"well": label} if label else keys
