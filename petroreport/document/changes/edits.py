"""What was edited between two builds: tops, zones and parameters, in words and with their units."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from petroreport.document.changes.change import EDITED, Change, Moved, same
from petroreport.messages.language import Text, pretty_unit
from petroreport.quantities.units import convert_depth
from petroreport.results.columns import DEPTH
from petroreport.views.numbers import MISSING, plain

_Entries = Mapping[str, Mapping[str, Any]]  # a zone's parameters: value, unit and origin of each


@dataclass(frozen=True)
class Edit:
    what: str
    where: str
    before: str
    after: str
    is_typed: bool = True  # or else the program chose the value, both before and after


def edits(change: Change, text: Text) -> list[Edit]:
    """Those that were typed come first."""
    found = [*_settings(change, text), *_zones(change, text), *_choices(change, text)]
    main = list(_parameters(change, change.old, change.new, text))
    found += main
    for case, new in change.new["cases"].items():
        if case in change.old["cases"]:
            own = (x for x in _parameters(change, change.old["cases"][case], new, text))
            found += [_in_case(x, case, text) for x in own if not any(_follows(x, y) for y in main)]
    return sorted(found, key=lambda edit: not edit.is_typed)


def _follows(in_case: Edit, main: Edit) -> bool:
    return replace(in_case, where="") == replace(main, where="")


def _in_case(edit: Edit, case: str, text: Text) -> Edit:
    return replace(edit, where=text("diff.in_case", name=edit.where, case=case))


def input_status(move: Moved) -> str:
    if move.old is None:
        return "added"
    return "removed" if move.new is None else "changed"


def about_the_files(change: Change, text: Text) -> Iterator[str]:
    """Sentences on the inputs, and on anything else that could explain a change."""
    for status in ("changed", "added", "removed"):
        if names := [move.name for move in change.inputs if input_status(move) == status]:
            yield text(f"diff.files_{status}", names=names, count=len(names))
    for move in change.settings:
        if move.name == EDITED:
            yield text("diff.by_hand", names=move.new or move.old)
    if change.old["software_sha256"] != change.new["software_sha256"]:
        yield text("diff.other_software")


def _settings(change: Change, text: Text) -> Iterator[Edit]:
    for move in change.settings:
        if move.name != EDITED:
            yield Edit(text(f"diff.setting.{move.name}"), "", move.old, move.new)
    old, new = change.old["cases"], change.new["cases"]
    for case in {**new, **old}:
        if (case in old) != (case in new):
            was, now = (case if case in side else MISSING for side in (old, new))
            yield Edit(text("diff.setting.other_case"), "", was, now)


def _choices(change: Change, text: Text) -> Iterator[Edit]:
    def spelled(kind: str, side: tuple[list[Any], str] | None) -> str:
        if side is None:
            return MISSING
        values, unit = side
        words = [x if isinstance(x, str) else plain(x, 7) for x in values]
        if kind == "fluid":
            words = [text.get(f"fluid.{x}", x) for x in words]
        if kind in ("ties", "baseline"):
            words = [": ".join(words[i : i + 2]) for i in range(0, len(words), 2)]
        if kind == "normalise":
            return text("edits.rescaled", old=words[:2], new=words[2:])
        return f"{', '.join(words) or text('label.yes')} {unit}".strip()

    for move in change.choices:
        is_of_logs = move.name not in ("fluid", "define") and not move.name.startswith("core_")
        names = [text.log(x).removeprefix("log.") if is_of_logs else x for x in move.zones]
        where = ", ".join(names) or (text("diff.all_curves") if is_of_logs else "")
        what = text.get(f"diff.choice.{move.name}", move.name)
        sides = spelled(move.name, move.old), spelled(move.name, move.new)
        yield Edit(what, where, *sides, is_typed=move.name != "core_found")


def _zones(change: Change, text: Text) -> Iterator[Edit]:
    builds = change.old, change.new
    old, new = ({row["ZONE"]: row for row in build["zones"]} for build in builds)
    units = [build["depth_unit"] for build in builds]
    tops = [(old[name]["TOP"], row["TOP"]) for name, row in new.items() if name in old]
    for name in {**new, **old}:
        rows = old.get(name), new.get(name)
        if not (rows[0] and rows[1]):
            was, now = (
                f"{plain(row['TOP'], 7)} – {plain(row['BASE'], 7)} {unit}" if row else MISSING
                for row, unit in zip(rows, units, strict=True)
            )
            yield Edit(
                text(f"diff.zone_{'removed' if rows[0] else 'added'}"), text.zone(name), was, now
            )
            continue
        for edge in ("TOP", "BASE"):
            pair = rows[0][edge], rows[1][edge]
            is_next_top = edge == "BASE" and pair in tops
            if not is_next_top and not same(convert_depth(pair[0], *units), pair[1]):
                was, now = (f"{plain(x, 7)} {unit}" for x, unit in zip(pair, units, strict=True))
                yield Edit(text(f"short.{edge}"), text.zone(name), was, now)


def _parameters(
    change: Change, old: Mapping[str, Any], new: Mapping[str, Any], text: Text
) -> Iterator[Edit]:
    """One for each change, however many zones it was made in."""
    zones = {
        z: (old["parameters"][z], x) for z, x in new["parameters"].items() if z in old["parameters"]
    }
    groups: dict[tuple[str, Edit], list[str]] = {}
    for zone, sides in zones.items():
        for name in _moved_names(*sides):
            entries = [side.get(name) for side in sides]
            is_typed = any(entry and entry["origin"] == "given" for entry in entries)
            edit = Edit(_title(name, text), "", *_spelled(change, name, entries, text), is_typed)
            groups.setdefault((name, edit), []).append(zone)
    for (name, edit), changed in groups.items():
        having = [zone for zone, sides in zones.items() if any(name in side for side in sides)]
        yield replace(edit, where=_where(changed, having, len(zones), text))


def _where(changed: Sequence[str], having: Sequence[str], zones: int, text: Text) -> str:
    if zones > 1 and len(changed) == zones:
        return text("diff.all_zones")
    if len(changed) > 3 and len(changed) == len(having):
        return text("diff.wherever_used", count=len(changed))
    return ", ".join(map(text.zone, changed))


def _moved_names(old: _Entries, new: _Entries) -> Iterator[str]:
    """A new method stands for the parameters that left with the old one, and for its defaults."""
    moved = [
        name
        for name in {**new, **old}
        if name not in old or name not in new or not same(old[name]["value"], new[name]["value"])
    ]
    remade = tuple(name.removesuffix("method") for name in moved if name.endswith(".method"))
    for name in moved:
        is_kept = name in new and (name in old or new[name]["origin"] == "given")
        if is_kept or name.endswith(".method") or not name.startswith(remade):
            yield name


def _title(name: str, text: Text) -> str:
    step, *keys = name.split(".")
    within = keys[1:2] if keys[:1] == ["indicators"] and len(keys) > 2 else []
    key, *rest = (keys[2:] if within else keys) or [""]
    usual = text("diff.method") if key == "method" else key.replace("_", " ")
    meaning = text.get(f"param.{step}.{key}", text.get(f"param.{key}", usual))
    meaning = meaning[0].lower() + meaning[1:] if meaning[1:2].islower() else meaning
    details = ", ".join([*within, *rest])
    words = f"{text.get(f'step.{step}', step)}: {meaning}" + (f" ({details})" if details else "")
    return words[0].upper() + words[1:]


def _spelled(change: Change, name: str, entries: Sequence[Any], text: Text) -> tuple[str, str]:
    """With four digits, or as many more as it takes to tell the two apart."""

    def one(entry: Any, depth_unit: str, digits: int) -> str:
        if entry is None:
            return MISSING
        if (value := entry["value"]) is None:
            return text("diff.varies")
        if name.endswith(".method"):
            return text.get(f"method.{name.split('.')[0]}.{value}.title", str(value))
        items = value if isinstance(value, list) else [value]
        words = ", ".join(plain(x, digits) if isinstance(x, float) else str(x) for x in items)
        unit = depth_unit if entry["unit"] == DEPTH else pretty_unit(entry["unit"])
        return words if isinstance(value, str) else f"{words} {unit}".strip()

    for digits in range(4, 10):
        old = one(entries[0], change.old["depth_unit"], digits)
        if old != (new := one(entries[1], change.unit, digits)):
            break
    return old, new
