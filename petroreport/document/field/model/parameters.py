"""The parameters that the wells share, and where a well departs from them."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby, pairwise
from typing import Any

import numpy as np

from petroreport.document.field.writer import FieldWriter
from petroreport.document.model import Block
from petroreport.document.well.method.values import spelled
from petroreport.equations.water import fahrenheit
from petroreport.inputs.well import Array
from petroreport.messages.language import in_sentence, pretty_unit
from petroreport.quantities.units import METRES_PER
from petroreport.results.field.parameters import Departure, Shared, compare_parameters
from petroreport.results.field.wells import Setting
from petroreport.views.blocks import Cell, Column, Paragraph
from petroreport.views.numbers import MISSING, plain
from petroreport.views.writer import Series

_MOST_VALUES = 4  # of one parameter that are listed one by one
_LONGEST_LIST = 6  # items of one value that are printed
_LENDERS = {"clay": "porosity", "water": "saturation"}  # of values that both steps use


def parameter_tables(w: FieldWriter) -> Iterator[Block]:
    text = w.text
    shared, departures = compare_parameters(w.study.wells, w.study.reservoirs)
    if not shared and not departures:
        return
    when_agreed = "same_or_varying" if any(one.setting.value is None for one in shared) else "same"
    intro = text(f"study.parameters.{'intro' if departures else when_agreed}")
    yield Paragraph(intro, leads_on=True)
    if shared := _each_once(shared):
        values = [_cell(w, one.setting, one.is_assumed) for one in shared]
        series = [
            *_names(w, [one.setting for one in shared]),
            Series(Column(text("head.value")), values),
            _formations(w, [one.formations for one in shared]),
            w.labels("source", (_source(w, one) for one in shared)),
        ]
        table = w.table("shared", series)
        is_assumed = any(one.is_assumed for one in shared)
        yield replace(table, note=text("study.parameters.assumed") if is_assumed else "")
    if rows := list(_condensed(departures)):
        usual = [_cell(w, one.usual) if one.usual else Cell(MISSING) for one in rows]
        series = [
            *_names(w, [one.setting for one in rows]),
            w.labels("well", (_wells(w, one.wells) for one in rows)),
            Series(Column(text("head.value")), [_own_cell(w, one.setting) for one in rows]),
            Series(Column(text("study.head.shared")), usual),
            _formations(w, [one.formations for one in rows]),
        ]
        yield w.table("departures", series)


def _each_once(shared: Sequence[Shared]) -> list[Shared]:
    """The matrix, the fluid and the exponents are listed under the step that lends them."""

    def is_borrowed(one: Shared) -> bool:
        step, _, name = one.setting.path.partition(".")
        lent = one.setting._replace(path=f"{_LENDERS.get(step)}.{name}")
        return name != "method" and any(
            other.setting == lent and {*one.formations} <= {*other.formations} for other in shared
        )

    return [one for one in shared if not is_borrowed(one)]


class _Range(tuple[float, float]):
    """The lowest and highest of many wells' values."""


def _condensed(departures: Sequence[Departure]) -> Iterator[Departure]:
    """A number that is picked well by well becomes one row, with its range."""
    for _, group in groupby(departures, lambda one: one.setting.path):
        rows = _with_own_readings_joined(list(group))
        numbers = [one for one in rows if isinstance(one.setting.value, float)]
        is_each_its_own = sum(len(one.wells) for one in numbers if not one.usual) > _MOST_VALUES
        if len(numbers) > _MOST_VALUES or (len(numbers) > 1 and is_each_its_own):
            values, usual = [one.setting.value for one in numbers], {one.usual for one in numbers}
            yield Departure(
                numbers[0].setting._replace(value=_Range((min(values), max(values)))),
                usual.pop() if len(usual) == 1 else None,
                list(dict.fromkeys(name for one in numbers for name in one.formations)),
                sorted({well for one in numbers for well in one.wells}),
            )
            rows = [one for one in rows if not isinstance(one.setting.value, float)]
        yield from rows


def _with_own_readings_joined(rows: Sequence[Departure]) -> list[Departure]:
    """Wells that read a parameter from their own logs get one row, whatever the formations."""
    kept = [one for one in rows if one.setting.value is not None]
    own = [one for one in rows if one.setting.value is None]
    if len(own) < 2:
        return list(rows)
    usual = own[0].usual
    values = [one.usual.value if one.usual else None for one in own]
    if usual and all(isinstance(value, float) for value in values):
        numbers = [value for value in values if isinstance(value, float)]
        usual = usual._replace(value=_Range((min(numbers), max(numbers))))
    elif len(set(values)) > 1:
        usual = None
    formations = list(dict.fromkeys(name for one in own for name in one.formations))
    wells = list(dict.fromkeys(well for one in own for well in one.wells))
    return [Departure(own[0].setting, usual, formations, wells), *kept]


def _own_cell(w: FieldWriter, setting: Setting) -> Cell:
    return Cell(w.text("study.own_value")) if setting.value is None else _cell(w, setting)


def _wells(w: FieldWriter, names: Sequence[str]) -> str:
    return w.names(names) if len(names) <= _MOST_VALUES else w.text("field.count", count=len(names))


def _formations(w: FieldWriter, groups: Sequence[Sequence[str]]) -> Series:
    """Empty, and so left out, if every row holds for them all."""
    partial = [len(names) < len(w.study.reservoirs) for names in groups]
    every = w.text("study.all_formations") if any(partial) else ""
    pairs = zip(groups, partial, strict=True)
    return w.labels(
        "formations", (w.zones(names) if is_some else every for names, is_some in pairs)
    )


def _source(w: FieldWriter, shared: Shared) -> str:
    """Where the analyst says that it came from, if all who say anything agree."""
    step, name, *_ = shared.setting.path.split(".")
    said = set()
    for well in w.study.wells:
        zones = {
            one.zone
            for one in well.penetrations
            if one.formation in shared.formations
            and any(used.setting == shared.setting for used in one.parameters)
        }
        runs = (run for run in well.runs if run.step == step and zones & {*run.zones})
        said |= {w.text.prose(run.sources[name]) for run in runs if name in run.sources}
    return said.pop() if len(said) == 1 else ""


def setting_in_words(w: FieldWriter, setting: Setting) -> str:
    name = in_sentence(_meaning(w, setting.path))
    return name if setting.value is None else f"{name} ({_cell(w, setting).text})"


def step_title(w: FieldWriter, step: str) -> str:
    """A well may have been built with a plug-in that is not here."""
    return w.text.get(f"title.{step}", step.replace("_", " ").capitalize())


def _names(w: FieldWriter, settings: Sequence[Setting]) -> list[Series]:
    steps = [step_title(w, setting.path.split(".")[0]) for setting in settings]
    first = (new if new != old else "" for old, new in pairwise(["", *steps]))
    return [
        w.labels("step", first),
        w.labels("parameter", (_meaning(w, setting.path) for setting in settings)),
    ]


def _meaning(w: FieldWriter, path: str) -> str:
    step, *keys = path.split(".")
    if keys[-1] == "method":
        return w.text("head.method") + "".join(f" ({part.upper()})" for part in keys[1:-1])
    if keys[0] == "where":  # the analyst's formula knows it by this name
        meaning = w.text.parameter((step, *keys))
        return keys[-1] if keys[-1].replace("_", " ") in meaning else f"{meaning} ({keys[-1]})"
    return w.text.parameter((step, *keys))


def _is_short(items: tuple[Any, ...]) -> bool:
    return len(items) <= _LONGEST_LIST and not any(isinstance(item, tuple) for item in items)


def _cell(w: FieldWriter, setting: Setting, is_assumed: bool = False) -> Cell:
    (step, *keys), value, text = setting.path.split("."), setting.value, w.text
    style: Any = "assumed" if is_assumed else ""
    if keys[-1] == "method":
        title = text.get(f"method.{step}.{value}.title", text.get(f"method.{value}.title", value))
        return Cell(title, style=style)
    if isinstance(value, tuple) and not isinstance(value, _Range) and not _is_short(value):
        value = None  # it varies, and a well's own report shows how
    if value is None:
        return Cell(text("study.varies"), style=style)
    is_keyword = keys[-1] in ("matrix", "minerals", "indicator") or f"word.{value}" in text
    if isinstance(value, str) and not is_keyword:  # the analyst's own formula or name
        return Cell(value, style=style or ("" if value.isalpha() else "code"))
    if not isinstance(value, float | _Range):
        return Cell(spelled(text, keys[-1], value), style=style)
    values, unit = _in_field_units(w, np.atleast_1d(value), setting.unit)
    numbers = "–".join(dict.fromkeys(plain(x, 4) for x in values.tolist()))
    return Cell(f"{numbers} {pretty_unit(unit)}".strip(), style=style)


def _in_field_units(w: FieldWriter, values: Array, unit: str) -> tuple[Array, str]:
    """A field in feet has its temperatures in Fahrenheit, as its wells' own reports do."""
    is_in_feet = w.study.unit == "ft"
    if unit == "degC" and is_in_feet:
        return fahrenheit(values), "degF"
    if unit == "degC/m" and is_in_feet:
        per_hundred_feet = 100 * METRES_PER["ft"] * values
        return fahrenheit(per_hundred_feet) - fahrenheit(0.0), "°F/100 ft"
    if unit == "degC/m":
        return 100 * values, "°C/100 m"
    return values, w.study.unit if unit == "depth" else unit
