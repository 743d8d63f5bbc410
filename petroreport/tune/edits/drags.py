"""Turns the place where something was dropped into settings."""

from collections.abc import Callable
from dataclasses import asdict, dataclass
from typing import Any

from petroreport.results.interpretation import StepRecord
from petroreport.tune.edits.editor import Editor, put
from petroreport.tune.edits.methods import change_method
from petroreport.tune.edits.settings import Place, Settings
from petroreport.tune.edits.tops import move_limit
from petroreport.tune.edits.values import set_number
from petroreport.tune.edits.waterline import RW_DECIMALS, WaterLine, known_water
from petroreport.tune.edits.yaml_text import picked
from petroreport.tune.refusal import Refusal


@dataclass(frozen=True)
class Grip:
    """What a handle on the page stands for. The page sends it back with the place of the drop."""

    kind: str
    zone: str  # whose values the handle shows
    step: str = ""
    part: str = ""
    name: str = ""
    local: bool = False  # that zone is selected, so the change is for it alone

    def target(self, settings: Settings, name: str = "", step: str = "") -> Place:
        """With no zone selected, a value is changed where it is typed."""
        place = Place(self.zone, step or self.step, self.part)
        return place if self.local else settings.owner(place, name or self.name)

    def record(self, settings: Settings) -> StepRecord:
        record = settings.record(Place(self.zone, self.step, self.part))
        if record is None:
            raise Refusal("stale")
        return record

    def as_json(self) -> dict[str, Any]:
        return asdict(self)


def apply_drag(editor: Editor, grip: Grip, x: float, y: float) -> None:
    if grip.kind not in _DRAGS:
        raise Refusal("stale")
    _DRAGS[grip.kind](editor, grip, x, y)


def _reading(editor: Editor, grip: Grip, x: float, y: float) -> None:
    set_number(editor, grip.target(editor.settings), grip.name, picked(x))


def _set_point(editor: Editor, grip: Grip, name: str, x: float, y: float) -> None:
    logs = grip.record(editor.settings).details["logs"]
    for log, value in zip(logs, (x, y), strict=True):
        set_number(editor, grip.target(editor.settings, name), name, picked(value), log)


def _point(editor: Editor, grip: Grip, x: float, y: float) -> None:
    _set_point(editor, grip, grip.name, x, y)


def _clean_line(editor: Editor, grip: Grip, x: float, y: float) -> None:
    """The drop is where the line's first point goes; the second keeps its distance."""
    first, second, _ = grip.record(editor.settings).details["points"]
    _set_point(editor, grip, "clean_1", x, y)
    _set_point(editor, grip, "clean_2", x + second[0] - first[0], y + second[1] - first[1])


def _separation_point(editor: Editor, grip: Grip, x: float, y: float) -> None:
    for name, value in (("nphi_clay", x), ("rho_clay", y)):
        set_number(editor, grip.target(editor.settings, name), name, picked(value))


def _m_n_point(editor: Editor, grip: Grip, n: float, m: float) -> None:
    record, place = grip.record(editor.settings), grip.target(editor.settings)
    set_number(editor, place, grip.name, picked(m), "m")
    set_number(editor, place, grip.name, picked(n), "n")
    if "clay_point.rho" not in record.used:  # or the catalogue's clay would change density too
        set_number(editor, place, grip.name, f"{record.details['minerals']['clay'].rho:g}", "rho")


def _water_line(editor: Editor, grip: Grip, rt: float, phi: float) -> None:
    settings, record = editor.settings, grip.record(editor.settings)
    old = WaterLine.of(settings.result, settings.zones[grip.zone])
    if old is None:
        raise Refusal("stale")
    new = old.turned(grip.name, rt) if grip.name else old.through(rt, phi)
    _set_rw(editor, grip, old.rw, new.rw / old.rw)
    # A fitted m would be lost with the fit.
    saturation = settings.method(Place(grip.zone, "saturation"))
    if (grip.name or record.value("fit_m")) and saturation and saturation.param("m"):
        put(editor.layer(grip.target(settings, "m", "saturation")), "m", picked(new.m))


def _set_rw(editor: Editor, grip: Grip, in_formation: float, factor: float) -> None:
    settings, record = editor.settings, grip.record(editor.settings)
    place, typed = grip.target(settings, "rw"), record.number("rw")
    if record.method.name == "given" and typed:  # Arps is linear, so any temperature serves
        set_number(editor, place, "rw", picked(typed * factor, RW_DECIMALS))
    elif record.method.name == "sp":
        set_number(editor, place, "rw", picked(in_formation * factor, RW_DECIMALS))
    else:
        values = known_water(settings.result, settings.zones[grip.zone], factor)
        change_method(editor, place, "given", values)
        editor.note("water_given")


def _limit(editor: Editor, grip: Grip, x: float, depth: float) -> None:
    move_limit(editor, grip.zone, "top" if grip.name == "top" else "base", f"{depth:.1f}")


_DRAGS: dict[str, Callable[[Editor, Grip, float, float], None]] = {
    "reading": _reading,
    "point": _point,
    "clean-line": _clean_line,
    "separation": _separation_point,
    "m-n": _m_n_point,
    "water": _water_line,
    "limit": _limit,
}
