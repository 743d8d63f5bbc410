"""The crossplots on which points and lines are dragged: double indicators, M-N and Pickett."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from petroreport import equations as eq
from petroreport.inputs.well import Array
from petroreport.results.interpretation import StepRecord, ZoneResult
from petroreport.steps.components import POROSITY_LOGS
from petroreport.steps.triangles import SECONDARY, m_n_point
from petroreport.tune.edits.drags import Grip
from petroreport.tune.edits.settings import Place, most_pay
from petroreport.tune.edits.waterline import PIVOTS, WaterLine
from petroreport.tune.view.readings import CLAY, CLEAN, handle_id, handle_tip
from petroreport.tune.view.scene import Json, Scene
from petroreport.views import palette as ink
from petroreport.views.numbers import plain

Point = Sequence[float]

_SPANS = {
    "NPHI": (-0.08, 0.5),
    "RHOB": (2.95, 1.95),
    "DT": (40.0, 120.0),
    "MN_N": (0.35, 0.75),
    "MN_M": (0.45, 0.98),
}
_SATURATIONS = (0.5, 0.2, 0.1)
_PICKETT_POROSITY = (0.01, 0.6)


@dataclass
class _Shared:
    """Zones that plot together, since the same settings place the same points for them."""

    record: StepRecord
    grip: Grip
    owner: str | None
    zones: list[ZoneResult] = field(default_factory=list)


def crossplots(scene: Scene) -> list[Json]:
    return [
        *(_double(scene, group) for group in _shared(scene, "clay", "point", _double_points)),
        *(_separation(scene, g) for g in _shared(scene, "clay", "separation", _separation_point)),
        *(_m_n(scene, group) for group in _shared(scene, "lithology", "m-n", _minerals)),
        *_pickett(scene),
    ]


def _shared(
    scene: Scene, step: str, kind: str, placed: Callable[[StepRecord], object]
) -> list[_Shared]:
    groups: dict[tuple[object, ...], _Shared] = {}
    for zone, record in scene.records(step):
        if points := placed(record):
            grip = scene.grip(
                kind, zone, record, "nphi_clay" if kind == "separation" else "clay_point"
            )
            owner = grip.target(scene.settings).zone
            key = record.part, points, owner
            groups.setdefault(key, _Shared(record, grip, owner)).zones.append(zone)
    return list(groups.values())


def _double_points(record: StepRecord) -> object:
    points = record.details["points"] if record.method.name == "double" else ()
    is_fixed = all(np.ndim(value) == 0 for point in points for value in point)
    return points and is_fixed and (record.details["logs"], points)


def _separation_point(record: StepRecord) -> tuple[float, float] | None:
    nphi, rho = record.number("nphi_clay"), record.number("rho_clay")
    return None if nphi is None or rho is None else (nphi, rho)


def _minerals(record: StepRecord) -> object:
    minerals = tuple(record.details.get("minerals", {}).values())
    known = all(m.reading(log) is not None for m in minerals for log in POROSITY_LOGS)
    uses_sonic = record.method.name != "umaa" and "dt" in record.value("logs", ("dt",))
    is_plotted = minerals and known and uses_sonic and record.method.name != "crossplot"
    return is_plotted and (minerals, record.details["fluid"])


def _axis(scene: Scene, column: str, values: Sequence[float]) -> Json:
    start, end = _SPANS[column]
    room = 0.08 * abs(end - start)
    low, high = min(start, end, min(values) - room), max(start, end, max(values) + room)
    return scene.axis(column, *((low, high) if start < end else (high, low)))


def _plot(
    scene: Scene, group: _Shared, title: str, curves: dict[str, Array], points: Sequence[Point]
) -> Json:
    (x, xs), (y, ys) = curves.items()
    is_everywhere = scene.zone or len(group.zones) == len(scene.focus)
    names = [] if is_everywhere else [zone.zone.name for zone in group.zones]
    where = ", ".join(names[:2]) + ("…" if names[2:] else "")
    return {
        "key": handle_id(group.record.part, group.grip.kind, names[0] if names else None),
        "title": " · ".join(filter(None, (title, group.record.part, where))),
        "x": _axis(scene, x, [point[0] for point in points]),
        "y": _axis(scene, y, [point[1] for point in points]),
        "xs": scene.arrays.add(xs),
        "ys": scene.arrays.add(ys),
        "groups": scene.groups(group.zones),
        "lines": [],
        "marks": [],
        "handles": [],
        "caption": scene.text(f"tune.caption.{group.grip.kind}"),
    }


def _handle(scene: Scene, grip: Grip, at: Point, label: str, colour: str, meaning: str) -> Json:
    owner = grip.target(scene.settings, "rw" if grip.kind == "water" else "").zone
    name = grip.kind if grip.kind == "clean-line" else grip.name
    return {
        "id": handle_id(
            grip.part, f"water.{name}".strip(".") if grip.kind == "water" else name, owner
        ),
        "x": float(at[0]),
        "y": float(at[1]),
        "label": label,
        "tip": handle_tip(scene, scene.text(meaning), grip.part, owner),
        "colour": colour,
        "grip": grip.as_json(),
    }


def _clay_handle(scene: Scene, group: _Shared, at: Point) -> Json:
    x, y = (plain(value, 3) for value in at)
    label = scene.text("chart.clay") + (
        f" M {y}, N {x}" if group.grip.kind == "m-n" else f" {x}, {y}"
    )
    return _handle(scene, group.grip, at, label, CLAY, "param.clay_point")


def _line(points: Sequence[Point], label: str = "", *, dashed: bool = False) -> Json:
    return {"points": np.array(points, dtype=float).tolist(), "label": label, "dashed": dashed}


def _double(scene: Scene, group: _Shared) -> Json:
    first, second, clay = points = np.array(group.record.details["points"], dtype=float)
    curves = {
        log.upper(): scene.result.columns[log.upper()] for log in group.record.details["logs"]
    }
    plot = _plot(scene, group, scene.text("method.clay.double.title"), curves, points.tolist())
    plot["lines"] = [_line([first, clay, second], dashed=True)] + [
        _line(points[:2] * (1 - share) + clay * share, f"{share:.0%}", dashed=True)
        for share in (0.25, 0.5, 0.75)
    ]
    whole = replace(group.grip, kind="clean-line", name="clean_1")
    plot["handles"] = [
        _handle(scene, whole, first, "", CLEAN, "tune.clean_line") | {"to": second.tolist()},
        *(
            _handle(scene, replace(group.grip, name=name), at, label, CLEAN, f"param.{name}")
            for name, at, label in (
                ("clean_1", first, scene.text("chart.clean")),
                ("clean_2", second, ""),
            )
        ),
        _clay_handle(scene, group, clay),
    ]
    return plot


def _separation(scene: Scene, group: _Shared) -> Json:
    point = _separation_point(group.record) or ()
    curves = {column: scene.result.columns[column] for column in ("NPHI", "RHOB")}
    plot = _plot(scene, group, scene.text("method.clay.neutron-density.title"), curves, [point])
    clean = group.record.details["points"][:2]
    if all(np.ndim(value) == 0 for end in clean for value in end):
        plot["lines"] = [_line(clean, scene.text("chart.clean"))]
    return plot | {"handles": [_clay_handle(scene, group, point)]}


def _m_n(scene: Scene, group: _Shared) -> Json:
    details, columns = group.record.details, scene.result.columns
    fluid = details["fluid"]
    rhob, nphi, dt = (
        columns.get(log.upper(), scene.result.depth * np.nan) for log in POROSITY_LOGS
    )
    curves = {
        "MN_N": eq.n_parameter(nphi, rhob, fluid.rho),
        "MN_M": eq.m_parameter(dt, rhob, fluid.dt, fluid.rho),
    }
    points = {name: m_n_point(mineral, fluid) for name, mineral in details["minerals"].items()}
    points = {name: point for name, point in points.items() if np.isfinite(point).all()}
    plot = _plot(scene, group, "M-N", curves, list(points.values()))
    for triangle in details.get("triangles", [details["minerals"].values()]):
        corners = [points[m.name] for m in triangle if m.name != SECONDARY and m.name in points]
        plot["lines"] += [_line([*corners, corners[0]])] if len(corners) <= 3 else []
    clay = points.pop("clay", None)
    plot["marks"] = [
        {"x": n, "y": m, "label": scene.text.mineral(k)} for k, (n, m) in points.items()
    ]
    if clay is None:
        return plot | {"caption": scene.text("tune.caption.no_clay")}
    return plot | {"handles": [_clay_handle(scene, group, clay)]}


def _pickett(scene: Scene) -> Iterator[Json]:
    result, columns = scene.result, scene.result.columns
    lines = {z.zone.name: WaterLine.of(result, z) for z, _ in scene.records("water")}
    zones = [zone for zone in scene.focus if lines.get(zone.zone.name)]
    if not (zones and "RT" in columns and "PHIE" in columns):
        return
    # Of the saved result, or a drag could hand the line to another zone half-way.
    saved = [scene.saved.zones.get(zone.zone.name, zone) for zone in zones]
    zone = scene.settings.zones[most_pay(saved).zone.name]
    line, record = lines[zone.zone.name], zone.step("water")
    assert line is not None and record is not None
    lowest = float(10 ** np.floor(np.log10(line.resistivity(0.5))))
    constants = {name: plain(getattr(line, name), 3) for name in ("a", "m", "n", "rw")}
    yield {
        "key": "pickett",
        "title": "Pickett",
        "x": scene.axis("RT", lowest, lowest * 100_000),
        "y": scene.axis("PHIE", *_PICKETT_POROSITY) | {"log": True},
        "xs": scene.arrays.add(columns["RT"]),
        "ys": scene.arrays.add(columns["PHIE"]),
        "groups": scene.groups(zones),
        "lines": [_line(_ends(line, sw), f"{sw:.0%}", dashed=True) for sw in _SATURATIONS],
        "marks": [],
        "handles": list(_water_handles(scene, scene.grip("water", zone, record), line)),
        "caption": scene.text(
            "tune.caption.water", zone=scene.text.zone(zone.zone.name), **constants
        ),
    }


def _ends(line: WaterLine, sw: float = 1.0) -> list[Point]:
    return [(line.resistivity(phi, sw), phi) for phi in (_PICKETT_POROSITY[0], 0.45)]


def _water_handles(scene: Scene, grip: Grip, line: WaterLine) -> Iterator[Json]:
    low, high = _ends(line)
    whole = _handle(scene, grip, high, "100%", ink.BLUE, "param.rw")
    yield whole | {"to": low, "along": "x"}
    place = Place(grip.zone, "saturation")
    method, record = scene.settings.method(place), scene.settings.record(place)
    # An m that follows an expression would be lost by turning the line.
    if method and method.param("m") and record and record.number("m"):
        for name, phi in PIVOTS.items():
            at = line.resistivity(phi), phi
            knob = _handle(scene, replace(grip, name=name), at, "", ink.BLUE, "tune.turn_line")
            yield knob | {"along": "x"}
