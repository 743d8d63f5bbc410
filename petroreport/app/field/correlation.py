"""Wells side by side, in depth or flattened on a top, with tops to drag."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from petroreport.app.field.wells import formations_of
from petroreport.app.protocol import Json
from petroreport.app.session import Draft
from petroreport.app.view.display import Display
from petroreport.app.view.logtracks import limits_of, track_view
from petroreport.app.view.scene import Arrays, Scene
from petroreport.app.view.stages import reservoir
from petroreport.inputs.logs.resampling import GAP_STEPS, usual_step
from petroreport.inputs.well import Array
from petroreport.messages.language import Text
from petroreport.quantities.units import METRES_PER
from petroreport.steps.contacts.methods import below_sea
from petroreport.views import palette as ink
from petroreport.views.track_maker import Tracks, flagged_spans
from petroreport.views.tracks import Track

# The curves that each track keeps, on scales that every well shares.
_TRACKS = {
    "gr": {"GR": (0.0, 150.0), "CGR": (0.0, 150.0)},
    "resistivity": {"RT": (0.2, 2000.0), "RDEEP": (0.2, 2000.0)},
    "porosity": {"PHIE": (0.4, 0.0)},
}


class Hung(NamedTuple):
    """A well's measured depths, and where each lies on the panel."""

    md: Array
    down: Array
    offset: float  # the depth that lies at zero on the panel

    def place(self, md: float | Array) -> Array:
        return np.asarray(np.interp(md, self.md, self.down))

    def measured(self, down: float) -> float:
        return float(np.interp(down, self.down, self.md))


def _steadily_down(draft: Draft) -> Array | None:
    """Depth below sea level, if the hole never climbs. Past its survey it is vertical."""
    md, subsea = draft.result.depth, below_sea(draft.result.well.data)
    if subsea is None or not (known := np.isfinite(subsea)).any():
        return None
    down: Array = md - np.interp(md, md[known], (md - subsea)[known])
    return down if np.all(np.diff(down) >= 0) else None


def hang(drafts: Mapping[str, Draft], datum: str) -> tuple[dict[str, Hung], str]:
    """By key, the wells that have the datum; and what their depths are. The unit is the first's."""
    subsea = {key: _steadily_down(draft) for key, draft in drafts.items()}
    is_subsea = all(depth is not None for depth in subsea.values())
    hung, unit = {}, next(iter(drafts.values())).result.depth_unit
    for key, draft in drafts.items():
        md, vertical = draft.result.depth, subsea[key]
        down = vertical if is_subsea and vertical is not None else md
        down = down * METRES_PER[draft.result.depth_unit] / METRES_PER[unit]
        zone = draft.settings.zones.get(datum)
        if not datum or (zone and md[0] <= zone.zone.top <= md[-1]):
            offset = float(np.interp(zone.zone.top, md, down)) if zone else 0.0
            hung[key] = Hung(md, down - offset, offset)
    return hung, "TVDSS" if is_subsea else "MD"


def correlation(drafts: Mapping[str, Draft], datum: str, text: Text, arrays: Arrays) -> Json:
    formations = formations_of(drafts.values())
    datum = datum if datum in formations else ""
    hung, axis = hang(drafts, datum)
    scenes = {
        key: Scene(draft.settings, draft.settings, None, text, Display(), None, arrays)
        for key, draft in drafts.items()
    }
    unit = next(iter(drafts.values())).result.depth_unit
    lacking = [draft.result.well.name for key, draft in drafts.items() if key not in hung]
    return {
        "datum": datum,
        "formations": [[name, text.zone(name)] for name in formations],
        "note": text("tune.field.no_datum", wells=lacking) if lacking else "",
        "wells": [
            _well(key, scenes[key], well, formations) | {"axis": axis, "unit": unit}
            for key, well in hung.items()
        ],
    }


def _tracks(scene: Scene) -> Iterator[Track]:
    maker = Tracks(scene.result, scene.text)
    for name, scales in _TRACKS.items():
        track = maker.make(name, scales)
        kept = [trace for trace in track.visible if trace.column in scales and trace.depth is None]
        shades = tuple(replace(shade, label="") for shade in track.shades)
        if kept:  # the gamma ray's later shades are the caliper's
            yield replace(track, traces=(kept[-1],), shades=shades[:1] if name == "gr" else shades)


def _well(key: str, scene: Scene, hung: Hung, formations: Sequence[str]) -> Json:
    result = scene.result
    pay = flagged_spans(result, "PAY") if result.has("PAY") else ()
    ends = hung.place(np.array([(span.top, span.base) for span in pay]).ravel())
    flag = {"label": scene.text("flag.PAY"), "colour": ink.GREEN, "spans": scene.arrays.add(ends)}
    zones = [
        {
            "name": zone.name,
            "label": scene.text.zone(zone.name),
            "top": float(hung.place(zone.top)),
            "base": float(hung.place(zone.base)),
            "colour": ink.series(formations.index(zone.names[0]))[0],
        }
        for zone in (one.zone for one in scene.settings.logged)
    ]
    limits = [
        limit | {"id": f"{key}/{limit['id']}", "y": float(hung.place(limit["y"]))}
        for limit in limits_of(scene)
        if hung.md[0] <= limit["y"] <= hung.md[-1]
    ]
    focus = reservoir(result) or [hung.md[0], hung.md[-1]]
    return {
        "key": key,
        "name": result.well.name,
        "offset": hung.offset,
        "focus": hung.place(np.array(focus)).tolist(),
        "depth": scene.arrays.add(hung.down),
        "md": scene.arrays.add(hung.md),
        "maxGap": GAP_STEPS
        * max(usual_step(hung.down), float(np.percentile(np.diff(hung.down), 99))),
        "zones": zones,
        "log": {
            "tracks": [track_view(scene, track, []) for track in _tracks(scene)],
            "depths": [],
            "flags": [flag],
            "limits": limits,
        },
    }
