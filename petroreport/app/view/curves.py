"""The well's files, every curve in them with a preview, and the curve that fills each role."""

from collections.abc import Iterator

import numpy as np

from petroreport.app.edits.keys import TOOL_KEYS, curve_keys
from petroreport.app.protocol import Json
from petroreport.app.tasks.comparisons import FORMS
from petroreport.app.view.report import key_field
from petroreport.app.view.scene import Scene
from petroreport.inputs.logs.frames import Curve, Frame
from petroreport.inputs.logs.logset import LogSet
from petroreport.inputs.well import Array
from petroreport.quantities import units
from petroreport.quantities.roles import ROLES
from petroreport.steps.pressures.methods import table_readings
from petroreport.views.numbers import plain

_MAIN_ROLES = ("GR", "RT", "RDEEP", "RHOB", "NPHI", "DT", "PEF", "CALI", "SP")
_DETAILS = ("name", "field", "operator", "country", "elevation")
_SLICES = 140


def data_panel(scene: Scene, logs: LogSet) -> Json:
    well, text = scene.result.well, scene.text
    files = [("logs", source) for source in well.file.logs] + [*well.file.sources.items()]
    details = [
        key_field(scene, "well", name, text(f"well.{name}"), _detail(scene, name))
        for name in _DETAILS
    ]
    details += [key_field(scene, "", name, text(f"tune.key.{name}"), "") for name in TOOL_KEYS]
    return {
        "files": [
            {
                "name": source.path.name,
                "kind": text.get(f"tune.kind.{kind.partition('.')[0]}", kind),
                "key": "" if kind == "logs" else kind,
                "hasForm": kind in FORMS,
            }
            for kind, source in files
            if kind != "logo"
        ],
        "details": details,
        "roles": [
            _role(scene, role)
            for role in dict.fromkeys((*_main_roles(scene), *ROLES))
            if curve_keys(role.lower())
        ],
        "curves": list(_curves(scene, logs)),
        "tables": [
            {
                "title": reading.title(text),
                "uses": reading.uses(text),
                "omissions": list(reading.omissions(text)),
            }
            for reading in table_readings(scene.result)
        ],
        "tableWords": {word: text(f"table_read.{word}") for word in ("heading", "column")},
        "extent": [plain(float(logs.depth[end]), 6) for end in (0, -1)],
    }


def _main_roles(scene: Scene) -> list[str]:
    """Of the true and the deep resistivity, the one that saturation is computed from."""
    idle = "RDEEP" if "RT" in scene.result.well.data.sources else "RT"
    return [role for role in _MAIN_ROLES if role != idle]


def _detail(scene: Scene, name: str) -> str:
    value = scene.result.well.data.info.get(name, "")
    return value if isinstance(value, str) else f"{plain(value, 6)} {scene.result.depth_unit}"


def _role(scene: Scene, role: str) -> Json:
    well = scene.result.well
    typed, source = well.file.section("curves").get(role.lower(), ""), well.data.sources.get(role)
    entry = {"name": typed} if isinstance(typed, str) else typed
    matrices = getattr(curve_keys(role.lower()).get("matrix"), "options", ())
    return {
        "role": role.lower(),
        "label": scene.long(role),
        **{key: entry.get(key, "") for key in ("name", "unit", "matrix")},
        "fileUnit": source.unit if source else "",
        "matrices": [[word, scene.text(f"tune.option.{word}")] for word in matrices],
        "used": source.mnemonic if source else "",
        "spare": not (typed or role in _main_roles(scene)),
    }


def _curves(scene: Scene, logs: LogSet) -> Iterator[Json]:
    fates = iter(scene.result.well.data.curve_fates)
    for frame in logs.frames:
        seen: list[str] = []
        for curve, fate in zip(frame.curves, fates, strict=False):
            seen.append(curve.name.casefold())
            repeat, heading = seen.count(seen[-1]), curve.column.heading
            yield {
                "name": curve.name + (f":{repeat}" if repeat > 1 else ""),
                "unit": heading.unit,
                "description": heading.description,
                "file": frame.file,
                "fate": scene.text(f"curve_fate.{fate.fate}", role=fate.role),
                "isUsed": fate.fate in ("used", "guessed", "spliced"),
                "fits": [name.lower() for name in ROLES if ROLES[name].conversion(heading.unit)],
                **_preview(frame, curve, logs.depth),
            }


def _preview(frame: Frame, curve: Curve, depth: Array) -> Json:
    """The least and the most in each slice of the well, from 0 to 100; None where there is none."""
    known = np.isfinite(curve.values)
    if not known.any():
        return {"range": "", "slices": []}
    values = curve.values[known]
    low, high = np.percentile(values, [1, 99])
    spelled = f"{plain(float(low), 3)} – {plain(float(high), 3)}"
    if low > 0 and units.RESISTIVITY.conversion(curve.column.heading.unit):
        values, low, high = np.log(np.maximum(values, low)), np.log(low), np.log(high)
    if high > low:
        shares = np.clip(100 * (values - low) / (high - low), 0, 100)
    else:
        shares = np.full(values.shape, 50.0)
    edges = np.searchsorted(frame.depth[known], np.linspace(depth[0], depth[-1], _SLICES + 1)[1:-1])
    parts = np.split(shares, edges)
    return {
        "range": spelled,
        "slices": [[round(p.min()), round(p.max())] if p.size else None for p in parts],
    }
