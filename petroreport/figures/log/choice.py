"""Which tracks a report shows: those named in the well file, or those that suit the well."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from petroreport.errors import refuse, suggest
from petroreport.figures.log.standard import Tracks
from petroreport.language import Text
from petroreport.results.interpretation import Interpretation
from petroreport.views.tracks import Track

_FRAME = ("zones", "gr", "depth")
_MAIN = (
    "zones",
    "gr",
    "depth",
    "resistivity",
    "density-neutron",
    "sonic",
    "clay",
    "screening",
    "saturation",
    "porosity",
    "minerals",
    "permeability",
    "flags",
)
# When the page is too narrow, these move to the supporting log, the first first.
_SPARE = ("sonic", "clay", "screening")
_SUPPORTING = ("spectral", "microlog", "misfit")
_WIDEST = 192.0  # millimetres of tracks that can be squeezed onto a page


def _filled(tracks: Tracks, names: Sequence[str]) -> list[Track]:
    made = map(tracks.make, names)
    return [track for track in made if track.traces or track.bars or track.name == "depth"]


def choose_tracks(result: Interpretation, text: Text) -> tuple[list[Track], list[Track]]:
    """The tracks of the interpreted log, and of the supporting log if one is needed."""
    tracks = Tracks(result, text)
    if "tracks" in result.well.report:
        return [_as_typed(tracks, result, entry) for entry in result.well.report["tracks"]], []
    wanted = _called_for(result)
    main = _filled(tracks, [name for name in _MAIN if wanted.get(name, True)])
    extra = _filled(tracks, [name for name in _SUPPORTING if wanted[name]])
    if _fits([*main, *extra, *_filled(tracks, ["sonic"] * (not wanted["sonic"]))]):
        order = [name for name in _MAIN if wanted.get(name, True) or name == "sonic"]
        return [*_filled(tracks, order[:-1]), *extra, *_filled(tracks, order[-1:])], []
    for name in _SPARE:
        if not _fits(main):
            extra = [track for track in main if track.name == name] + extra
            main = [track for track in main if track.name != name]
    if _fits([*main, *extra]):
        return sorted([*main, *extra], key=lambda track: track.name == "flags"), []
    return main, _supporting(tracks, extra)


def _fits(tracks: Sequence[Track]) -> bool:
    return sum(track.width for track in tracks) <= _WIDEST


def _called_for(result: Interpretation) -> dict[str, bool]:
    """Tracks that earn their room only when the interpretation rests on them."""
    records = [record for zone in result.results for record in zone.steps]
    steps = {record.method.step for record in records}
    return {
        "sonic": any("DT" in r.method.needs or "dt_fluid" in r.used for r in records),
        "clay": any(record.part for record in records) or not result.has("PHIE"),
        "spectral": "clay_type" in steps,
        "microlog": "permeable" in steps,
        "misfit": True,
    }


def _supporting(tracks: Tracks, extra: list[Track]) -> list[Track]:
    return [*_filled(tracks, _FRAME), *extra] if extra else []


def _as_typed(tracks: Tracks, result: Interpretation, entry: Any) -> Track:
    settings: Any = {"name": entry} if isinstance(entry, str) else entry
    where = getattr(entry, "where", None) or result.well.file.settings["report"].place("tracks")
    track = tracks.make(settings["name"], settings.get("scales"))
    if not (track.traces or track.bars or track.name == "depth"):
        raise refuse(where, f"this well has no curve for the track '{track.name}'", "Remove it.")
    columns = {trace.column: trace for trace in track.visible}
    if track.name == "resistivity":  # RT stands for the whole track
        columns.setdefault("RT", track.traces[-1])
    for typed, (left, right) in settings.get("scales", {}).items():
        if typed.upper() not in columns:
            raise refuse(where, f"the {track.name} track has no '{typed}'", suggest(typed, columns))
        if left == right or (columns[typed.upper()].logarithmic and min(left, right) <= 0):
            fix = "Give two different ends, both above zero on a logarithmic track."
            raise refuse(where, f"{typed} cannot be drawn from {left:g} to {right:g}", fix)
    return replace(track, width=track.width * settings.get("width", 1.0))
