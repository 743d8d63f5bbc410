"""Which tracks a report shows: those named in the well file, or those that suit the well."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from petroreport.errors import refuse, suggest
from petroreport.figures.trackmodel import Track
from petroreport.figures.tracks import Tracks
from petroreport.interpret.results import Interpretation
from petroreport.language import Text

_FRAME = ("zones", "depth")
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
    main, moved = _filled(tracks, _MAIN), []
    for name in _SPARE:
        if sum(track.width for track in main) > _WIDEST:
            moved += [track for track in main if track.name == name]
            main = [track for track in main if track.name != name]
    steps = {record.method.step for zone in result.results for record in zone.steps}
    wanted = {"spectral": "clay_type" in steps, "microlog": "permeable" in steps, "misfit": True}
    extra = _filled(tracks, [name for name in _SUPPORTING if wanted[name]])
    if len(main) + len(extra) <= 10 and sum(t.width for t in main + extra) <= _WIDEST:
        return [*main[:-1], *extra, main[-1]], _supporting(tracks, moved)
    return main, _supporting(tracks, moved + extra)


def _supporting(tracks: Tracks, extra: list[Track]) -> list[Track]:
    return [*_filled(tracks, _FRAME), *extra] if extra else []


def _as_typed(tracks: Tracks, result: Interpretation, entry: Any) -> Track:
    settings = {"name": entry} if isinstance(entry, str) else entry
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
