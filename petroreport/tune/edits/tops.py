"""Moves the top or the base of a zone, and with it the limit of a zone that it touches."""

from typing import Literal

from petroreport.inputs.well import Well, Zone
from petroreport.inputs.zones import TOLERANCE
from petroreport.tune.edits.editor import Editor, get, put
from petroreport.tune.refusal import Refusal
from petroreport.units import Length, convert_depth
from petroreport.wellfile.fields import Depth
from petroreport.wellfile.yamltree import node_from

Edge = Literal["top", "base"]


def touching(well: Well, zone: Zone, edge: Edge) -> Zone | None:
    """The zone on the other side of a limit."""
    opposite = "base" if edge == "top" else "top"
    others = (other for other in well.zones if other is not zone and other.base > other.top)
    near = (o for o in others if abs(getattr(o, opposite) - getattr(zone, edge)) <= TOLERANCE)
    return next(near, None)


def move_limit(editor: Editor, name: str, edge: Edge, typed: str) -> None:
    """A bare number is in the unit that the page shows, which may not be the file's."""
    well = editor.settings.well
    zone, data = editor.settings.zones[name].zone, well.data
    length = Depth().parse(node_from(typed, editor.settings.where), edge)
    depth = convert_depth(length.value, length.unit or data.depth_unit, data.depth_unit)
    other = touching(well, zone, edge)
    upper, lower = (other, zone) if edge == "top" else (zone, other)
    editor.bounds = {z.name: (z.top, z.base) for z in well.zones}
    _type_tops_from_log(editor)
    if lower:
        editor.bounds[lower.name] = depth, lower.base
        put(editor.zone(lower.name), "top", _spelled(well, length))
    if upper:
        editor.bounds[upper.name] = upper.top, depth
        runs_to_next = lower and "tops" not in well.file.sources
        if get(editor.zone(upper.name), "base") or not runs_to_next:
            put(editor.zone(upper.name), "base", _spelled(well, length))
    if any(editor.bounds[z.name][0] >= editor.bounds[z.name][1] for z in (upper, lower) if z):
        raise Refusal("crossed")


def _spelled(well: Well, length: Length) -> str:
    unit = length.unit or well.data.depth_unit
    return f"{length.value:.12g}" + ("" if unit == well.data.bare_unit else f" {unit}")


def _type_tops_from_log(editor: Editor) -> None:
    """Tops in a log file count only while the well file types none, so all are typed at once."""
    well = editor.settings.well
    if well.file.gives_tops:
        return
    for zone in well.zones:
        for edge in ("top", "base"):
            put(editor.zone(zone.name), edge, _spelled(well, Length(getattr(zone, edge))))
    editor.note("tops_typed")


def check_bounds(well: Well, wanted: dict[str, tuple[float, float]]) -> None:
    """A zone without a base runs to the next top, so one limit can move others unasked."""
    for zone in well.zones:
        top, base = wanted[zone.name]
        if max(abs(zone.top - top), abs(zone.base - base)) > TOLERANCE:
            raise Refusal("moves_other", zone=zone.name)
