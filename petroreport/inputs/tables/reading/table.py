"""A table whose columns have been chosen: its values by purpose, and a record of their reading."""

import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np

from petroreport.inputs.readers import depth_column, nulls
from petroreport.inputs.readers.cells import first_damaged, limit_in
from petroreport.inputs.readers.dataset import FileColumn, Table
from petroreport.inputs.table_readings import ColumnUse, LeftOut, TableReading, UnreadCells
from petroreport.inputs.tables.layouts import unit_columns
from petroreport.inputs.tables.reading import notations, questions
from petroreport.inputs.tables.reading.choice import Choice, name_for, unit_of
from petroreport.inputs.tables.reading.declaration import TableKind
from petroreport.inputs.tables.reading.vocabulary import sense_of
from petroreport.inputs.well import Array, Mask, Rows
from petroreport.messages.errors import Where, refuse
from petroreport.messages.notices import Level, Notice
from petroreport.messages.phrases import Phrase
from petroreport.quantities import units
from petroreport.wellfile.reader import Source

Scale = tuple[float, str]  # what to divide by, and whether that gives m or ft

_LARGEST_READING = 1e6  # a top can lie at 999.25, and a plug can have 9999 mD
_NO_DEPTH = 99_999
_HIGHEST_MEDIAN_FRACTION = 1.5
_DARCIES = re.compile(r"\b(?:[mµμun]D|md|(?i:\w+darcy|\w*darcies))\b")
_SAME_UNIT = 1.5  # two columns of depths that differ by a larger factor may be in two units


@dataclass(frozen=True)
class Setting:
    """What the logs and the well file have settled before the other tables are read."""

    info: Mapping[str, str | float]
    bare_unit: str
    depth_unit: str
    notices: list[Notice]
    logs_end: float | None = None  # the deepest sample, in `depth_unit`
    typed_tops: tuple[str, ...] = ()  # the zones whose top the well file gives
    named_zones: tuple[str, ...] = ()  # all that it lists
    tables: list["ReadTable"] = field(default_factory=list)  # each that was read

    @property
    def readings(self) -> tuple[TableReading, ...]:
        return tuple(table.reading() for table in self.tables)


class Limits(NamedTuple):
    """For cells such as <0.1 and >5000, the number that they give. NaN for any other cell."""

    below: Array
    above: Array


@dataclass(eq=False)
class ReadTable:
    """Every array has a value for each row of `table`, which holds this well's rows alone."""

    kind: TableKind
    table: Table
    choice: Choice
    source: Source
    setting: Setting
    nulls: list[float] = field(default_factory=list)
    header_unit: str = ""  # of depths that state none, such as that of STRT in a LAS file
    dropped: list[LeftOut] = field(default_factory=list)  # what never became a row of `table`
    typed_units: dict[str, str] = field(default_factory=dict)  # by key; they overrule the file
    _left_out: dict[int, str] = field(default_factory=dict)
    _without_reading: dict[str, Mask] = field(default_factory=dict)  # by key
    _annotated: set[str] = field(default_factory=set)  # what was reported of its cells already
    _also_read: dict[FileColumn, str] = field(default_factory=dict)
    _rows_read: list[ColumnUse] = field(default_factory=list)
    _units: dict[str, str] = field(default_factory=dict)
    _remarks: dict[str, str] = field(default_factory=dict)

    def __contains__(self, key: str) -> bool:
        return key in self.choice.columns

    @property
    def size(self) -> int:
        return int(self.table.columns[0].values.size)

    def column(self, key: str) -> FileColumn:
        return self.choice.columns[key]

    def meanings(self, key: str) -> frozenset[str]:
        """Of the words in the column's heading."""
        return sense_of(self.column(key).heading).meanings

    def typed_name(self, column: FileColumn) -> str:
        """What to type under `headings` to get this column."""
        return questions.quoted(name_for(column, self.table))

    def texts(self, key: str) -> list[str]:
        """Empty texts if the table has no such column."""
        return self.column(key).texts() if key in self else [""] * self.size

    def numbers(self, key: str) -> Array:
        """As the file has them, with NaN for nulls, words and limits, or for want of the column."""
        if key not in self:
            return np.full(self.size, np.nan)
        column = self.column(key)
        if self.kind[key].holds is units.ANGLE:
            column = notations.in_decimal_degrees(column)
        column = self._without_annotations(key, self._with_typed_cells(column))
        self._check(column)
        if key == "md" and self.kind.section == "core":
            column = self._with_leading_digits(column)
        values = column.values
        is_null = nulls.is_customary(values) & ((values < 0) | (values > _LARGEST_READING))
        numbers = np.where(is_null | nulls.is_declared(values, self.nulls), np.nan, values)
        self.discard(key, np.isnan(numbers))
        if listed := self._unit_column(key):
            self.also_read(listed, "unit")
            return numbers * unit_columns.factors_to_first(listed)
        return numbers

    def values(self, key: str) -> Array:
        """In the canonical unit of what the column holds. For depths, see `depths`."""
        return self._if_possible(key, self.conversion(key)(self.numbers(key)))

    def limits(self, key: str) -> Limits:
        """In the same unit as `values`."""
        below, above = self.raw_limits(key)
        conversion = self.conversion(key)
        return Limits(conversion(below), conversion(above))

    def depths(self, key: str, beyond: float = np.inf) -> Array:
        """In the unit of the outputs. A number from `beyond` on stands for no depth."""
        if key not in self:
            return np.full(self.size, np.nan)
        column, numbers, (divisor, unit) = self.column(key), self.numbers(key), self.scale(key)
        numbers[numbers >= beyond] = np.nan
        lengths = units.convert_depth(numbers / divisor, unit, self.setting.depth_unit)
        for row in np.flatnonzero(np.abs(lengths) > depth_column.DEEPEST)[:1]:
            raise refuse(
                self.where(row),
                "table_absurd_depth",
                value=column.values[row],
                column=column.heading.label,
                skip=self.skip(row),
            )
        return self._if_possible(key, lengths, units.METRES_PER[self.setting.depth_unit])

    def unit(self, key: str) -> str:
        """As typed under `units`, in the heading or in a column of units. Empty if in none."""
        if typed := self.typed_units.get(key):
            return typed
        if listed := self._unit_column(key):
            return unit_columns.first_unit(listed)
        heading, purpose = self.column(key).heading, self.kind[key]
        unit = unit_of(heading, purpose)
        if isinstance(purpose.holds, str):
            return unit
        return notations.whole_unit(heading, unit, purpose.holds)

    def conversion(self, key: str) -> units.Conversion:
        """From the column's unit to the canonical one."""
        if key not in self:
            return units.Conversion()
        quantity, name = self.kind[key].holds, self.column(key).heading.label
        if isinstance(quantity, str):
            self._units[key] = self.unit(key)
            return units.Conversion()
        unit, where = self.unit(key), self.table.where()
        fix = questions.unit_line(self.source, key, quantity)
        unit = unit or self.kind[key].usual_unit or self._unit_by_values(key, fix)
        conversion = notations.conversion_of(unit, quantity)
        if conversion is None:
            raise refuse(where, "table_wrong_unit", column=name, unit=unit, key=key, fix=fix)
        if key not in self.typed_units and _is_mislabelled(self.numbers(key), quantity, conversion):
            raise refuse(where, "table_unlike_unit", column=name, unit=unit, key=key, fix=fix)
        self._units[key] = unit
        return conversion

    def scale(self, key: str) -> Scale:
        """The unit of a column of depths. One that states none takes that of those beside it."""
        scale = self.stated_scale(key) or self._borrowed_scale(key)
        if scale is None:
            bare, notices = self.setting.bare_unit, self.setting.notices
            scale = depth_column.assumed_scale(bare, self.table, self.source, notices)
            if key == "md" and key not in self._units:
                self._check_unit_against_logs(bare)
            self._remarks.setdefault(key, "unit_assumed")
        self._units[key] = scale[1] if scale[0] == 1 else self.unit(key)
        return scale

    def stated_scale(self, key: str) -> Scale | None:
        column, unit = self.column(key), self.unit(key)
        if scale := units.depth_scale(self.typed_units.get(key, "")):
            return scale
        scale = units.depth_scale(unit)
        if scale and "depth_unit" not in self.source.options:
            return scale
        bare = replace(column, heading=replace(column.heading, unit=unit))
        return depth_column.stated_scale(bare, self.table, self.source)

    def rows_with(self, depth: Array) -> Rows:
        """The rows that have a depth. Leaving out one that holds readings is reported."""
        known = np.isfinite(depth)
        if not known.any():
            fix = questions.headings_line(self.source, "md", "NAME")
            raise refuse(self.table.where(), "table_no_depths", line=fix)
        numeric = (key for key in self.choice.columns if key in self._numeric_keys())
        has_readings = np.any([np.isfinite(self.column(key).values) for key in numeric], axis=0)
        is_end_marker = nulls.is_customary(self.table.columns[0].values)
        if count := int((~known & has_readings & ~is_end_marker).sum()):
            self.notice("rows_without_depth", count=count)
        self.leave_out(np.flatnonzero(~known), "no_depth")
        return np.flatnonzero(known)

    def leave_out(self, rows: Iterable[int | np.intp], reason: str) -> None:
        """Records that these rows were not used. `reason` is a text `table_left_out.<reason>`."""
        for row in rows:
            self._left_out.setdefault(int(row), reason)

    def discard(self, key: str, cells: Mask) -> None:
        """Records that these cells of a column gave no reading."""
        self._without_reading[key] = self._without_reading.get(key, False) | cells

    def also_read(self, column: FileColumn, key: str) -> None:
        """Records the use of a column of which there may be any number, such as remarks."""
        self._also_read[column] = key

    def also_read_row(self, label: str, key: str, unit: str) -> None:
        """Records the use of a row that says something of each column."""
        self._rows_read.append(ColumnUse(key, label, unit))

    def remark(self, key: str, word: str) -> None:
        """Records how a column was understood. `word` is a text `table_how.<word>`."""
        self._remarks[key] = word

    def notice(self, code: str, level: Level = "warning", **values: object) -> None:
        self.setting.notices.append(Notice(code, {"file": self.table.path.name, **values}, level))

    def where(self, row: int | np.intp) -> Where:
        return self.table.where(int(row))

    def skip(self, row: int | np.intp) -> Phrase:
        """The advice for a faulty row: how to leave it out without touching the file."""
        return questions.skip_line(self.source, self.where(row).line)

    def reading(self) -> TableReading:
        table, lines = self.table, self.table.lines
        uses = [
            ColumnUse(key, self._label(column), self._unit_used(key), self._how(key))
            for key, column in sorted(self.choice.columns.items(), key=self._place_in_kind)
        ]
        uses += [ColumnUse(key, self._label(column), "") for column, key in self._also_read.items()]
        uses += self._rows_read
        left_out = list(self.dropped)
        for reason in dict.fromkeys(self._left_out.values()):
            rows = sorted(row for row, why in self._left_out.items() if why == reason)
            found = () if lines is None else tuple(int(lines[row]) for row in rows)
            left_out.append(LeftOut(reason, len(rows), found))
        unread = [
            c
            for c in self.choice.unclaimed(table)
            if c not in self._also_read and (c.name or any(c.texts()))
        ]
        return TableReading(
            self.kind.name,
            table.path.name,
            table.sheet,
            tuple(uses),
            (*map(self._label, unread), *(table.reshaped.unread if table.reshaped else ())),
            self.size - len(self._left_out),
            tuple(left_out),
            tuple(self._unread_cells()),
        )

    def _unread_cells(self) -> Iterator[UnreadCells]:
        """Empty cells and limits such as <0.1 are no loss, and whole rows are listed apart."""
        for key, is_lost in self._without_reading.items():
            if key not in self or not is_lost.any():
                continue
            cells, lines = self.texts(key), self.table.lines
            rows = [
                row
                for row in map(int, np.flatnonzero(is_lost))
                if cells[row] and not limit_in(cells[row]) and row not in self._left_out
            ]
            if rows:
                found = () if lines is None else tuple(sorted(map(int, lines[rows])))
                yield UnreadCells(self._label(self.column(key)), len(rows), found)

    def _unit_column(self, key: str) -> FileColumn | None:
        """For a length or a coordinate whose unit is neither typed nor in its heading."""
        column, purpose = self.column(key), self.kind[key]
        is_length = purpose.holds is units.LENGTH or key in ("x", "y")
        if not is_length or key in self.typed_units or unit_of(column.heading, purpose):
            return None
        return unit_columns.unit_column_of(column, self.table)

    def _if_possible(self, key: str, values: Array, to_canonical: float = 1) -> Array:
        if key not in self or (possible := self.kind[key].possible) is None:
            return values
        is_beyond = (values * to_canonical < possible[0]) | (values * to_canonical > possible[1])
        for row in np.flatnonzero(is_beyond)[:1]:
            self.discard(key, is_beyond)
            self.notice(
                "values_impossible",
                column=self.column(key).heading.label,
                count=int(is_beyond.sum()),
                cell=self.texts(key)[row],
                what=self.kind[key].term,
            )
        return np.where(is_beyond, np.nan, values)

    def _check_unit_against_logs(self, unit: str) -> None:
        """Depths without a unit should end in the lower half of the hole, or not far below it."""
        end, numbers = self.setting.logs_end, self.numbers("md")
        deepest = float(numbers[numbers < _NO_DEPTH].max(initial=0))
        other = "m" if unit == "ft" else "ft"
        fits = [
            end is not None
            and end / 2 < units.convert_depth(deepest, each, self.setting.depth_unit) < end * 1.5
            for each in (unit, other)
        ]
        if fits == [False, True]:
            code = "tops_unit_doubtful" if self.kind.name == "tops" else "depth_unit_doubtful"
            self.notice(code, unit=unit, other=other)

    def _place_in_kind(self, chosen: tuple[str, FileColumn]) -> int:
        keys = [column.key for column in self.kind.columns]
        return keys.index(chosen[0]) if chosen[0] in keys else len(keys)

    def _unit_used(self, key: str) -> str:
        if key in self._units:
            return self._units[key]
        return self.unit(key) if key in self._numeric_keys() else ""

    def _label(self, column: FileColumn) -> str:
        """With its unit or its number, if that is what tells it from another."""
        label, name = column.heading.label, name_for(column, self.table)
        if not label:
            return name
        if sum(other.heading.label == label for other in self.table.columns_called(label)) == 1:
            return label
        return f"{name} ({label})" if name.isdecimal() else name

    def _how(self, key: str) -> tuple[str, ...]:
        basis = self.choice.basis[key]
        return tuple(filter(None, (basis if basis != "heading" else "", self._remarks.get(key))))

    def _numeric_keys(self) -> list[str]:
        return [column.key for column in self.kind.columns if column.holds != "text"]

    def _with_typed_cells(self, column: FileColumn) -> FileColumn:
        """With the numbers that `read_as` gives for cells that are none."""
        typed = self.source.options.get("read_as")
        if not typed:
            return column
        given = np.array([typed.get(cell, np.nan) for cell in column.texts()], dtype=float)
        return replace(column, values=np.where(np.isnan(column.values), given, column.values))

    def _without_annotations(self, key: str, column: FileColumn) -> FileColumn:
        """Reads numbers that bear a footnote's mark, and the intervals of samples, and says so."""
        if column.fault is None:
            return column
        unmarked = notations.without_footnote_marks(column, self.kind[key].holds)
        rows = np.flatnonzero(np.isnan(column.values) & np.isfinite(unmarked.values))
        if rows.size and key not in self._annotated:
            cell, name = column.texts()[rows[0]], column.heading.label
            self.notice("cells_marked", column=name, cell=cell, count=int(rows.size))
            self._annotated.add(key)
        if key != "md" or self.kind.section != "core":
            return unmarked
        middles = notations.at_middles(unmarked)
        if np.isnan(middles.values).sum() < np.isnan(unmarked.values).sum():
            self.remark(key, "middles")
        return middles

    def _with_leading_digits(self, column: FileColumn) -> FileColumn:
        whole = notations.with_leading_digits(column)
        rows = np.flatnonzero(whole.values > column.values)
        if rows.size and "depths_shortened" not in self._annotated:
            cell, depth = column.texts()[rows[0]], float(whole.values[rows[0]])
            self.notice("depths_shortened", "note", cell=cell, depth=depth)
            self._annotated.add("depths_shortened")
        return whole

    def _check(self, column: FileColumn) -> None:
        """A damaged number in another well's row does no harm."""
        if column.fault is None or column.cells is None or column.fault.code == "ambiguous_number":
            column.check()
        elif (row := first_damaged(column.cells, column.values)) is not None:
            cell, name = column.cells[row][:40], column.heading.label
            line, skip = questions.read_as_line(self.source, column.cells[row]), self.skip(row)
            where = self.where(row)
            raise refuse(where, "table_not_a_number", cell=cell, column=name, line=line, skip=skip)

    def raw_limits(self, key: str) -> Limits:
        """In the file's own unit."""
        limits = Limits(np.full(self.size, np.nan), np.full(self.size, np.nan))
        if key in self and (cells := self.column(key).cells) is not None:
            for row in np.flatnonzero(np.isnan(self.column(key).values)):
                if found := limit_in(cells[row]):
                    (limits.below if found[0] == "<" else limits.above)[row] = found[1]
        return limits

    def _unit_by_values(self, key: str, fix: Phrase) -> str:
        unit_by_values, name = self.kind[key].unit_of, self.column(key).heading.label
        if unit_by_values is None:
            raise refuse(self.table.where(), "table_no_unit", column=name, key=key, fix=fix)
        known = np.concatenate([self.numbers(key), *self.raw_limits(key)])
        unit = unit_by_values(known) if np.isfinite(known).any() else ""
        if not unit:
            raise refuse(
                self.table.where(), "table_percent_or_fraction", column=name, key=key, fix=fix
            )
        if key not in self._units:
            self.notice("comparison_unit", "note", curve=name, unit=unit)
            if other := self._other_unit_in_notes(key, unit):
                self.notice("unit_in_notes", column=name, unit=unit, other=other, key=key)
        return unit

    def _other_unit_in_notes(self, key: str, unit: str) -> str:
        """For a permeability, whose values suit any unit: another named in a title or note."""
        if self.kind[key].holds is not units.PERMEABILITY:
            return ""
        notes = " ".join([self.table.titles, *(aside.text for aside in self.table.asides)])
        # A column of its own may give the unit on every row.
        worded = (set(c.texts()) - {""} for c in self.choice.unclaimed(self.table) if c.is_text)
        in_cells = [
            x for cells in worded if all(map(units.PERMEABILITY.conversion, cells)) for x in cells
        ]
        words = (*_DARCIES.findall(notes), *sorted(in_cells))
        named = {word: units.PERMEABILITY.conversion(word) for word in words}
        assumed = units.PERMEABILITY.conversion(unit)
        if assumed in named.values() and not in_cells:
            return ""
        return next((word for word, rule in named.items() if rule not in (None, assumed)), "")

    def _borrowed_scale(self, key: str) -> Scale | None:
        """The first column of depths lends its unit to all; the others, to those of like size."""
        others = [c.key for c in self.kind.columns if c.holds is units.LENGTH and c.key in self]
        for other in others:
            scale = None if other == key else units.depth_scale(self.unit(other))
            if scale and (other == others[0] or self._are_of_like_size(key, other)):
                return scale
        return units.depth_scale(self.header_unit)

    def _are_of_like_size(self, key: str, other: str) -> bool:
        ours, theirs = (np.abs(self.column(each).values) for each in (key, other))
        both = np.isfinite(ours + theirs)
        sizes = sorted((ours[both].sum(), theirs[both].sum()))
        return bool(both.any() and sizes[1] < _SAME_UNIT * sizes[0])


def _is_mislabelled(values: Array, quantity: units.Quantity, conversion: units.Conversion) -> bool:
    """Percent under a heading that says fraction, or the other way about."""
    if quantity is not units.FRACTION or np.isnan(values).all():
        return False
    if conversion.factor == 1:
        return bool(np.nanmedian(values) > _HIGHEST_MEDIAN_FRACTION)
    return bool(0 < np.nanmax(values) <= 1)
