"""The tracks of a log as compact JSON, for the script that lets a reader zoom and scroll."""

import base64
import json
import zlib
from typing import Any

import numpy as np
from markupsafe import Markup

from petroreport.figures.log.curve_lines import Samples
from petroreport.figures.log.pages import Log
from petroreport.inputs.well import Array
from petroreport.language import pretty_unit
from petroreport.results.columns import CURVES, curve_column, family
from petroreport.views.tracks import Trace, Track

_DEPTH_DECIMALS = 3
_ROUNDING = 2e-3  # what those decimals can add to a spacing
_LOG_DECIMALS = 4  # of the logarithm: four significant digits
_MISSING = -(2**31)


class _Packer:
    """Curves as whole numbers, each a step from the last, which deflate to a few bits a sample."""

    def __init__(self) -> None:
        self._parts: list[bytes] = []
        self._offset = 0

    def add(self, values: Array, decimals: int, logarithmic: bool = False) -> dict[str, Any]:
        scaled = np.log10(np.maximum(values, 1e-12)) if logarithmic else values
        known = np.isfinite(scaled)
        whole = np.clip(scaled[known] * 10**decimals, -1e9, 1e9).round().astype(np.int64)
        steps = np.full(values.size, _MISSING, dtype="<i4")
        steps[known] = np.diff(whole, prepend=0)
        self._parts.append(steps.tobytes())
        self._offset += values.size
        return {
            "at": self._offset - values.size,
            "size": values.size,
            "decimals": decimals,
            "log": logarithmic,
        }

    def encoded(self) -> str:
        return base64.b64encode(zlib.compress(b"".join(self._parts), 6)).decode()


def viewer_data(log: Log) -> Markup:
    result, packer = log.result, _Packer()
    top, base = log.roll.stretches[0].top, log.roll.stretches[-1].base
    rows = slice(*np.searchsorted(result.depth, [top, base]))
    data = {
        "unit": result.depth_unit,
        "top": round(top, 3),
        "base": round(base, 3),
        "maxGap": round(log.samples.max_gap, 4) + _ROUNDING,
        "depth": packer.add(result.depth[rows], _DEPTH_DECIMALS),
        "tracks": [_track(track, rows, (top, base), packer) for track in log.tracks],
        "zones": [[span.label, span.top, span.base] for span in log.zones],
    }
    text = json.dumps(data | {"packed": packer.encoded()}, separators=(",", ":"))
    return Markup(text.replace("<", "\\u003c").replace(">", "\\u003e").replace("&", "\\u0026"))


def _track(
    track: Track, rows: slice, extent: tuple[float, float], packer: _Packer
) -> dict[str, Any]:
    edges = (edge for shade in track.shades for edge in (shade.left, shade.right))
    traces = list(dict.fromkeys([*track.traces, *(e for e in edges if isinstance(e, Trace))]))

    def edge(value: Trace | float) -> dict[str, float]:
        return {"trace": traces.index(value)} if isinstance(value, Trace) else {"at": value}

    return {
        "name": track.name,
        "title": track.title,
        "width": track.width,
        "traces": [_trace(trace, rows, extent, packer) for trace in traces],
        "shades": [
            {"left": edge(s.left), "right": edge(s.right), "colour": s.colour, "label": s.label}
            for s in track.shades
        ],
        "bars": [
            {
                "label": bar.label,
                "spans": [
                    [round(s.top, 3), round(s.base, 3), s.colour or bar.colour, s.label]
                    for s in bar.spans
                ],
            }
            for bar in track.bars
        ],
    }


def _trace(
    trace: Trace, rows: slice, extent: tuple[float, float], packer: _Packer
) -> dict[str, Any]:
    own: dict[str, Any] = {}
    if trace.depth is not None:
        rows = slice(*np.searchsorted(trace.depth, extent))
        own["depth"] = packer.add(trace.depth[rows], _DEPTH_DECIMALS)
        own["maxGap"] = round(Samples.of(trace.depth).max_gap, 4) + _ROUNDING
    decimals = curve_column(trace.column).decimals if family(trace.column) in CURVES else 3
    return own | {
        "label": trace.label,
        "unit": pretty_unit(trace.unit),
        "scale": [trace.left, trace.right],
        "colour": trace.colour,
        "style": trace.style,
        "values": packer.add(
            trace.values[rows], _LOG_DECIMALS if trace.logarithmic else decimals, trace.logarithmic
        ),
    }
