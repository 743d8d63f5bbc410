"""Rock that the porosity logs mistake for reservoir: coal, evaporites, and the inside of casing."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from petroreport.results.columns import OutputColumn
from petroreport.results.interpretation import Mask
from petroreport.results.method import Param
from petroreport.steps.base.context import Context, Fallback
from petroreport.steps.base.declaration import Step, declare_step, method
from petroreport.steps.base.rock import Rock, rock_of
from petroreport.views import palette as ink
from petroreport.views.track_maker import Tracks, flagged_spans, on_track
from petroreport.views.tracks import Bar
from petroreport.views.writer import Writer, reported
from petroreport.wellfile.fields import Choice, Depth, Either, Number

_KINDS = {"coal": ink.INK, "evaporite": "#d9709b", "casing": ink.RULE}
_CHOICE = Choice(("auto", "none"))

declare_step(
    Step("flags", 5, told=45, main=True, assume=lambda *_: {}, first_pass=True),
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
    c.give("NON_RESERVOIR", np.select(found, [2.0, 1.0, 0.0], np.nan))


def _flag(c: Context, name: str, seen: Mask) -> Any:
    """The report speaks of a flag only if the analyst set it or the logs raised it."""
    setting = c[name] if c.given(name) or seen.any() else "none"
    if isinstance(setting, str):
        return seen & (setting == "auto")
    return np.nan_to_num(setting) * np.ones(seen.size) != 0


def _cased(c: Context, rock: Rock) -> Mask:
    depth, shoe = c.data.depth[c.run.zone.rows], -np.inf
    if c.step.values.get("casing", "auto") != "auto":
        shoe = -np.inf if isinstance(typed := c["casing"], str) else typed
    elif rock.shoe and rock.shoe[0] > depth[0]:
        shoe = c.settle("casing", Fallback(*rock.shoe))
    return depth < shoe


def sound_rock(c: Context) -> Mask:
    """Over the whole well: not flagged. Inside the zones, the analyst's overrides hold."""
    sound = ~rock_of(c.data).flagged
    for run in c.run.siblings:
        flag = run.optional("NON_RESERVOIR")
        sound[run.zone.rows] = True if flag is None else np.isnan(flag).reshape(-1, run.size)[0]
    return sound


@on_track("flags", 5)
def _bars(t: Tracks) -> Iterator[Bar]:
    for code, (name, colour) in enumerate(_KINDS.items()) if t.result.has("NON_RESERVOIR") else ():
        if spans := flagged_spans(t.result, "NON_RESERVOIR", code):
            yield Bar(t.text(f"flag.{name}"), colour, spans)


def _thickness(w: Writer, code: int) -> list[float]:
    flag = w.result.columns["NON_RESERVOIR"]
    return [float(z.cells.thickness[flag[z.zone.rows] == code].sum()) for z in w.result.results]


@reported("summary", 5)
def _sentence(w: Writer) -> Iterator[str]:
    if w.result.has("NON_RESERVOIR"):
        totals = {name: sum(_thickness(w, code)) for code, name in enumerate(_KINDS)}
        parts = [
            w.text(f"summary.of_{name}", thickness=w.length(x)) for name, x in totals.items() if x
        ]
        yield w.text("summary.flagged", parts=parts)
