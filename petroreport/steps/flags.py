"""Rock that the porosity logs mistake for reservoir: coal, evaporites, and the inside of casing."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from petroreport.messages.errors import refuse
from petroreport.plugin import (
    Array,
    Bar,
    Choice,
    Context,
    Depth,
    Either,
    Fallback,
    Interpretation,
    Mask,
    Number,
    OutputColumn,
    Param,
    Step,
    Tracks,
    Writer,
    declare_step,
    method,
    on_track,
    reported,
)
from petroreport.plugin import palette as ink
from petroreport.results.minerals import Mineral
from petroreport.results.totals import is_measurable
from petroreport.steps.base import thresholds as limit
from petroreport.steps.base.minerals import catalogue
from petroreport.steps.base.rock import Rock, rock_of
from petroreport.views.track_maker import flagged_spans

_KINDS = {"coal": ink.INK, "evaporite": "#d9709b", "casing": ink.RULE}
COAL, EVAPORITE, CASING = range(3)  # the values of NON_RESERVOIR
_YES = ("on", "auto"), ("yes", "auto"), ("true", "auto")
_NO = ("off", "none"), ("no", "none"), ("false", "none")
_CHOICE = Choice(("auto", "none"), _YES + _NO)

declare_step(
    Step("flags", 5, report_order=45, main=True, assume=lambda *_: {}, first_pass=True),
    {"NON_RESERVOIR": OutputColumn(labels=tuple(_KINDS))},
)


@method(
    "flags.logs",
    gives="NON_RESERVOIR",
    params=(
        Param("coal", Either(_CHOICE, Number()), default="auto"),
        Param("evaporite", Either(_CHOICE, Number()), default="auto"),
        Param("casing", Either(_CHOICE, Depth()), default="auto"),
    ),
    citation="Asquith and Krygowski (2004)",
)
def flags(c: Context) -> None:
    rock, rows = rock_of(c.data), c.run.zone.rows
    found = [
        _cased(c, rock),
        _flag(c, "evaporite", rock.evaporite[rows]),
        _flag(c, "coal", rock.coal[rows]),
    ]
    c.give("NON_RESERVOIR", np.select(found, [CASING, EVAPORITE, COAL], np.nan))


def _flag(c: Context, name: str, seen: Mask) -> Any:
    """The report speaks of a flag only if the analyst set it or the logs raised it."""
    setting = c[name] if c.given(name) or seen.any() else "none"
    if isinstance(setting, str):
        return seen & (setting == "auto")
    if isinstance(c.step.values[name], float) and c.step.values[name] not in (0, 1):
        raise refuse(c.where(name), "flag_is_a_number", name=name)
    return np.nan_to_num(setting) * np.ones(seen.size) != 0


def _cased(c: Context, rock: Rock) -> Any:
    depth = c.data.depth[c.run.zone.rows]
    if c.step.values.get("casing", "auto") == "auto":
        if rock.shoe and rock.shoe[0] > depth[0]:
            return depth < c.adopt("casing", Fallback(*rock.shoe))
        if not rock.shoe and (stated := c.data.header.get("casing_shoe", -np.inf)) > depth[0]:
            c.notice("shoe_not_believed", "note", shoe=stated, unit=c.data.depth_unit)
    elif not isinstance(shoe := c["casing"], str):
        if shoe > c.data.depth[-1]:
            c.notice("shoe_below_logs", shoe=shoe, unit=c.data.depth_unit)
        return depth < shoe
    return np.zeros(depth.size, bool)


def sound_rock(c: Context) -> Mask:
    """Over the whole well: not flagged. Inside the zones, the analyst's overrides hold."""
    sound = ~rock_of(c.data).flagged
    for run in c.run.siblings:
        flag = run.optional("NON_RESERVOIR")
        sound[run.zone.rows] = True if flag is None else np.isnan(flag).reshape(-1, run.size)[0]
    return sound


def flagged_rock(
    result: Interpretation, volumes: list[tuple[Mineral, Array]], solved: Mask
) -> list[tuple[Mineral, Array]]:
    """Volumes to draw, with coal and evaporite as themselves where no model has `solved` them."""
    flag = np.where(solved, np.nan, result.columns.get("NON_RESERVOIR", np.nan))
    rock = rock_of(result.well.data)
    rhob, is_evaporite = rock.log("RHOB"), flag == EVAPORITE
    is_hydrate = rock.log("NPHI") > limit.HYDRATE_NEUTRON
    gypsum = is_evaporite & is_hydrate & (rhob > limit.GYPSUM_DENSITY[0])
    anhydrite = is_evaporite & ~gypsum & (rhob > limit.TIGHT_DENSITY)
    halite = is_evaporite & ~gypsum & ~anhydrite
    beds = {"coal": flag == COAL, "halite": halite, "anhydrite": anhydrite, "gypsum": gypsum}
    drawn = {m.name: (m, np.where(np.isnan(flag), x, 0 * x)) for m, x in volumes}
    for name, bed in beds.items():
        if bed.any():
            mineral, elsewhere = drawn.get(name, (catalogue()[name], 0.0))
            drawn[name] = mineral, np.where(bed, 1.0, elsewhere)
    # A flag stands even where readings are missing, and a gap in one volume hides those after it.
    is_bed = (flag == COAL) | is_evaporite
    return [(m, np.where(is_bed, np.nan_to_num(x), x)) for m, x in drawn.values()]


@on_track("flags", 5)
def _bars(t: Tracks) -> Iterator[Bar]:
    if not t.result.has("NON_RESERVOIR"):
        return
    for code, (name, colour) in enumerate(_KINDS.items()):
        if spans := flagged_spans(t.result, "NON_RESERVOIR", code):
            yield Bar(t.text(f"flag.{name}"), colour, spans)


def flagged_thickness(w: Writer, column: str, code: int) -> float:
    """Of the rock with one value in a column of classes, measured as the summary measures pay."""
    flagged, total = w.result.columns[column] == code, 0.0
    for zone in w.result.results:
        vertical = zone.cells.vertical if w.is_vertical else None
        thickness = zone.cells.thickness if vertical is None else vertical
        total += float(np.nansum(thickness[flagged[zone.zone.rows]]))
    return total


@reported("summary-interval", 5)
def _sentence(w: Writer) -> Iterator[str]:
    if w.result.has("NON_RESERVOIR"):
        totals = {
            name: flagged_thickness(w, "NON_RESERVOIR", code) for code, name in enumerate(_KINDS)
        }
        parts = [
            w.text(f"summary.of_{name}", thickness=w.length(x))
            for name, x in totals.items()
            if is_measurable(x)
        ]
        if parts:
            yield w.text("summary.flagged", parts=parts)
