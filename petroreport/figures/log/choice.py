"""Which tracks a report shows: those named in the well file, or those that suit the well."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from petroreport.errors import refuse, suggest
from petroreport.language import Text
from petroreport.results.interpretation import Interpretation
from petroreport.views.track_maker import TRACKS, Tracks
from petroreport.views.tracks import Track

_FRAME = ("zones", "gr", "depth")
_WIDEST = 192.0  # millimetres of tracks that can be squeezed onto a page


def _filled(tracks: Tracks, names: Sequence[str]) -> list[Track]:
    made = map(tracks.make, names)
    return [track for track in made if track.traces or track.bars or track.name == "depth"]


def choose_tracks(result: Interpretation, text: Text) -> tuple[list[Track], list[Track]]:
    """The tracks of the interpreted log, and of the supporting log if one is needed."""
    tracks = Tracks(result, text)
    if "tracks" in result.well.report:
        return [_as_typed(tracks, result, entry) for entry in result.well.report["tracks"]], []
    kinds = dict(sorted(TRACKS.items(), key=lambda item: item[1].order))
    wanted = [name for name, kind in kinds.items() if not kind.wanted or kind.wanted(result)]
    # The sonic is worth seeing whenever there is room.
    every = _filled(tracks, [name for name in kinds if name in (*wanted, "sonic")])
    if _fits(every):
        return every, []
    main = [x for x in every if x.name in wanted and kinds[x.name].room != "supporting"]
    extra = [x for x in every if kinds[x.name].room == "supporting"]
    for spare in [track for track in main if kinds[track.name].room == "spare"]:
        if not _fits(main):
            main, extra = [track for track in main if track is not spare], [spare, *extra]
    if _fits([*main, *extra]):
        return sorted([*main, *extra], key=lambda track: track.name == "flags"), []
    return main, [*_filled(tracks, _FRAME), *extra] if extra else []


def _fits(tracks: Sequence[Track]) -> bool:
    return sum(track.width for track in tracks) <= _WIDEST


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
