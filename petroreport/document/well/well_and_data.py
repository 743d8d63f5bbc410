"""The well, its mud, the curves that were used, and what was wrong with them."""

import re
from collections.abc import Iterator, Sequence
from itertools import groupby

import numpy as np

from petroreport.document.client_notes import is_choice_of_file, said_to_client, without_file_names
from petroreport.document.figure_rows import with_figures
from petroreport.document.model import Block, Section
from petroreport.document.well.method.values import Setting, values_and_unit
from petroreport.inputs.logs.identity import kind_of_mud
from petroreport.inputs.well import Array, CurveSource
from petroreport.messages.language import Term, pretty_unit
from petroreport.messages.notices import Notice
from petroreport.quantities.roles import SPECIAL_ROLES
from petroreport.quantities.units import MUD_WEIGHT
from petroreport.results.answers import answers_to
from petroreport.results.use import idle_logs
from petroreport.steps.pressures.methods import table_readings
from petroreport.views.blocks import Bullets, Facts, Paragraph
from petroreport.views.numbers import fixed, plain
from petroreport.views.writer import Writer, has_values, parts_of

_SHORTEST_SERIES = 6  # curves; an array induction has five, which are better listed
_FEW_CURVES = 8
_FEW_NOTES = 2  # of one kind; more share a line
_HEADER_UNITS = {"mud_weight": "lb/gal", "ph": "", "rm": "ohm.m", "rmf": "ohm.m", "rmc": "ohm.m"}


def well_and_data(w: Writer) -> Section:
    text = w.text
    return Section(
        "data",
        text("section.data"),
        [Facts(well_facts(w)), *_curves(w), *_tables(w)],
        [
            Section("quality", text("section.quality"), list(_quality(w))),
            Section("edits", text("section.edits"), with_figures(w, parts_of(w, "edits"))),
        ],
    )


def well_facts(w: Writer) -> list[tuple[str, str]]:
    return [*_hole_facts(w), *_mud_facts(w)]


def _hole_facts(w: Writer) -> Iterator[tuple[str, str]]:
    data, text = w.result.well.data, w.text
    for key, value in ({"name": w.result.well.name} | dict(data.info)).items():
        if key in ("elevation", "water_depth"):
            value = w.length(float(value))
        elif key == "purpose":
            value = text(f"purpose.{value}")
        elif key in ("latitude", "longitude"):
            value = f"{plain(float(value), 9)}°"
        yield text.get(f"well.{key}", key), value if isinstance(value, str) else plain(value, 9)
    yield text("well.logged"), f"{fixed(data.depth[0], 1)} – {w.length(data.depth[-1])}"
    if "total_depth" in data.header:
        yield text("well.total_depth"), w.length(data.header["total_depth"])
    if "BS" in data.logs and np.isfinite(sizes := data.logs["BS"][w.result.in_zones]).any():
        listed = np.unique(sizes[np.isfinite(sizes)].round(3))[::-1][:5]
        yield text("column.BS"), ", ".join(map(plain, listed)) + " in"


def _degrees(w: Writer, celsius: float) -> str:
    return f"{plain(w.temperature(celsius), 4)} {pretty_unit(w.temperature_unit)}"


def _mud_facts(w: Writer) -> Iterator[tuple[str, str]]:
    """From the log header, except where the well file says otherwise."""
    data, text = w.result.well.data, w.text
    facts = dict(data.header)
    typed: dict[str, str] = {}
    kind = kind_of_mud(data.mud_type)
    for _, record in w.result.records("mud")[:1]:
        if record.value("type") == "oil":
            kind = "oil"
        if (weight := record.used.get("weight")) and isinstance(weight.value, float):
            [cell], unit = values_and_unit(w, [Setting("", record, weight)])
            typed["mud_weight"] = f"{cell.text} {unit}"
        for name in (*_HEADER_UNITS, "weight"):
            if (number := record.number(name)) is not None:
                facts["mud_weight" if name == "weight" else name] = number
                facts[f"{name}_at"] = record.value(f"{name}_at", record.value("at", np.nan))
    for _, record in w.result.records("temperature")[:1]:
        facts["bht"] = record.value("bottom", facts.get("bht", np.nan))
    if kind or data.mud_type:
        yield text("well.mud"), text(f"mud_kind.{kind}") if kind else data.mud_type
    for name, unit in _HEADER_UNITS.items():
        if name in facts:
            value = f"{plain(facts[name], 4)} {pretty_unit(unit)}".strip()
            if name == "mud_weight":
                value = typed.get(name) or _header_weight(facts[name])
            if unit == "ohm.m" and np.isfinite(at := facts.get(f"{name}_at", np.nan)):
                value = text("well.at", value=value, temperature=_degrees(w, at))
            yield text(f"well.{name}"), value
    if np.isfinite(facts.get("bht", np.nan)):
        yield text("param.bottom"), _degrees(w, facts["bht"])


def _header_weight(pounds_per_gallon: float) -> str:
    """In the header's own unit, which is the one in which it has the fewest digits."""
    spellings = (
        f"{plain(pounds_per_gallon / rule.factor)} {pretty_unit(unit)}"
        for unit in ("lb/gal", "g/cm3", "lb/ft3")
        if (rule := MUD_WEIGHT.conversion(unit))
    )
    return min(spellings, key=lambda spelling: spelling.index(" "))


def _curves(w: Writer) -> Iterator[Block]:
    result, data = w.result, w.result.well.data
    idle = idle_logs(result)
    special = [role for role in SPECIAL_ROLES if role not in idle and role not in result.columns]
    lines = [
        (role, w.text(f"column.{role}"), source, data.logs[role])
        for role in (*result.columns, *special)
        if (source := data.sources.get(role))
    ]
    lines += _named_curves(w)
    if not lines:
        yield Paragraph(w.text("data.no_curves", curves=list(data.raw)[:40]))
        return
    known = [np.isfinite(line[3]) for line in lines]
    series = [
        w.words("curve", (line[0] for line in lines)),
        w.words("measures", (line[1] for line in lines)),
        w.words("mnemonic", (line[2].mnemonic for line in lines)),
        w.words("unit_in_file", (line[2].unit for line in lines)),
        w.words("file", (line[2].file for line in lines)),
        w.numbers(w.text("head.first"), w.unit, (data.depth[rows][0] for rows in known), 1),
        w.numbers(w.text("head.last"), w.unit, (data.depth[rows][-1] for rows in known), 1),
        w.numbers(
            w.text("head.coverage"), "%", (_coverage(rows[result.in_zones]) for rows in known), 0
        ),
    ]
    yield w.table(
        "curves", [one for one in series if has_values(one)], dense=len(lines) > _FEW_CURVES
    )


def _tables(w: Writer) -> Iterator[Block]:
    """A line for each table beside the logs."""
    if readings := table_readings(w.result):
        yield Bullets([reading.sentence(w.text) for reading in readings])


def _named_curves(w: Writer) -> Iterator[tuple[str, str, CurveSource, Array]]:
    """Curves of the log files that an edit or a step reads by name, each with what it feeds."""
    data, logs, text = w.result.well.data, w.result.well.file.logs, w.text
    feeds = {
        name.removeprefix("log."): text.join([text.log(curve) for curve in edit.curves])
        for edit in data.edits
        for name in edit.inputs
        if name.startswith("log.")
    }
    for zone in w.result.results:
        for record in (*zone.defined, *zone.steps):
            feeds |= dict.fromkeys(record.raw, text(f"step.{record.method.step}"))
    file = logs[0].path.name if len(logs) == 1 else ""
    for names in _in_series([name for name in feeds if np.isfinite(data.raw[name]).any()]):
        first = names[0]
        label = first if len(names) == 1 else f"{first} – {names[-1]}"
        source = CurveSource(label, data.raw_units[first], file)
        yield label, text("data.read_by", step=feeds[first]), source, data.raw[first]


def _in_series(names: Sequence[str]) -> Iterator[list[str]]:
    """Many curves that differ only in a number, as the bins of NMR do, share a line."""
    for _, group in groupby(names, lambda name: re.sub(r"\d+", "", name)):
        series = list(group)
        if len(series) >= _SHORTEST_SERIES:
            yield series
        else:
            yield from ([name] for name in series)


def _coverage(known: np.ndarray) -> float:
    """Never rounded up to a whole hundred."""
    return 100.0 if known.all() else min(100 * float(known.mean()), 99.0)


def _chosen_alike(notices: Sequence[Notice], *reasons: Term) -> list[Notice]:
    """The curves that were chosen for one of these reasons, if they can share a line."""
    chosen = (n for n in notices if n.code == "curve_chosen" and not n.reason)
    alike = [n for n in chosen if n.values["reason"] in reasons]
    return alike if len(alike) > 1 else []


def _is_said_twice(notice: Notice, every: Sequence[Notice]) -> bool:
    """Gaps that are only the readings which another notice says were treated as missing."""
    causes = (n for n in every if n.code in ("impossible_values", "undeclared_nulls"))
    return (notice.code, notice.level) == ("curve_gaps", "note") and any(
        all(cause.values[key] == notice.values[key] for key in ("count", "top", "base"))
        and cause.values["curves"] == notice.values["curves"]
        for cause in causes
    )


def _with_its_answers(w: Writer, notice: Notice) -> str:
    """An answer that is tied to depths says which, as the warning may also stand elsewhere."""
    words, depth = said_to_client(w, notice), w.result.depth
    for answer in answers_to(w.result, notice):
        reason = w.text.prose(answer.reason)
        if answer.is_tied:
            top, base = max(answer.top, depth[0]), min(answer.base, depth[-1])
            key = "data.accepted_at" if notice.reason else "data.accepted_only_at"
            words = w.text(
                key, warning=words, reason=reason, top=fixed(top, 1), base=w.length(base)
            )
        else:
            words = w.text("data.accepted", warning=words, reason=reason)
    return words


def _on_merging(w: Writer, notices: Sequence[Notice]) -> Iterator[str]:
    """One line for each thing that was done to several files alike."""
    resampled = [notice.values for notice in notices if notice.code == "resampled"]
    if resampled:
        # A user's own wording may name the files.
        files = [values["file"] for values in resampled]
        yield w.text("merged.resampled", files=files, index=resampled[0]["index"])
    if roles := [str(x.values["role"]) for x in notices if x.code == "curve_spliced"]:
        yield w.text("merged.spliced", logs=[w.text.log(role) for role in roles])


def _on_units(w: Writer, notices: Sequence[Notice]) -> Iterator[str]:
    """One line for all the columns of tables that state no unit."""
    by_file: dict[str, list[str]] = {}
    for values in (notice.values for notice in notices if notice.code == "comparison_unit"):
        curve = values["curve"]
        name = w.text(curve.key) if isinstance(curve, Term) else curve
        column = f"{name} ({pretty_unit(str(values['unit']))})"
        by_file.setdefault(str(values["file"]), []).append(column)
    if by_file:
        listed = (w.text("merged.columns_of", columns=x, file=file) for file, x in by_file.items())
        yield w.text("merged.units", columns="; ".join(listed))


def _choices(w: Writer, notices: Sequence[Notice]) -> str:
    choices = (without_file_names(w, notice).values for notice in notices)
    return "; ".join(
        w.text("data.choice", **{**values, "role": w.text.log(str(values["role"]))})
        for values in choices
    )


def _is_one_of_many(notice: Notice, every: Sequence[Notice]) -> bool:
    if notice.code not in ("resampled", "curve_spliced", "comparison_unit") or notice.reason:
        return False
    return sum(other.code == notice.code for other in every) > _FEW_NOTES


def _quality(w: Writer) -> Iterator[Block]:
    text, order = w.text, ("warning", "accepted", "note")
    notices = [n for n in w.result.notices if not _is_said_twice(n, w.result.notices)]
    notices = [n for n in notices if not is_choice_of_file(n)]
    routine = _chosen_alike(notices, Term("curve_rank.name"), Term("curve_rank.deepest"))
    by_phase = _chosen_alike(notices, Term("curve_rank.phase"))
    repeated = [n for n in notices if _is_one_of_many(n, notices)]
    items = [
        _with_its_answers(w, n)
        for n in sorted(notices, key=lambda notice: order.index(notice.level))
        if n not in (*routine, *by_phase, *repeated)
    ]
    items += [*_on_merging(w, repeated), *_on_units(w, repeated)]
    if routine:
        items.append(text("data.choices", choices=_choices(w, routine)))
    if by_phase:
        reason = text("curve_rank.phase")
        items.append(text("merged.chosen", reason=reason, choices=_choices(w, by_phase)))
    yield Bullets(items) if items else Paragraph(text("data.clean"))
