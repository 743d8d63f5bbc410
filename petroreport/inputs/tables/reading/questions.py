"""What the reader asks when it is unsure, with the line of the well file that answers it.

A refusal about a column has the values `key` and `choices`, from which the app asks the same.
"""

import json
import re
from collections.abc import Sequence

from petroreport.inputs.readers.dataset import FileColumn, Table
from petroreport.inputs.tables.reading.choice import has_numbers, heading_fit, name_for
from petroreport.inputs.tables.reading.declaration import Column, column_term
from petroreport.inputs.tables.reading.vocabulary import sense_of
from petroreport.messages.errors import InputError, refuse
from petroreport.messages.phrases import Phrase, any_of, phrase
from petroreport.quantities.units import Quantity
from petroreport.wellfile.reader import Source

_MOST_LISTED = 30
_MOST_SPELLED_OUT = 4


def quoted(text: str) -> str:
    """As it must be typed between braces in a well file."""
    is_plain = re.fullmatch(r"\w[\w ./()\\-]*", text)
    return text if is_plain else json.dumps(text, ensure_ascii=False)


def headings_line(source: Source, key: str, name: str) -> str:
    return f"{{file: {quoted(source.typed)}, headings: {{{key}: {quoted(name)}}}}}"


def unit_line(source: Source, key: str, quantity: Quantity) -> Phrase:
    return phrase("table_give_unit", units=quantity.examples, file=quoted(source.typed), key=key)


def skip_line(source: Source, line: int | None) -> Phrase:
    if line is None:
        return phrase("table_leave_file_out")
    lines = [*map(int, source.options.get("skip", ())), line]
    return phrase("table_skip_line", file=quoted(source.typed), lines=lines)


def read_as_line(source: Source, cell: str) -> str:
    typed = {**source.options.get("read_as", {}), cell: "NUMBER"}
    pairs = (f"{json.dumps(text, ensure_ascii=False)}: {value}" for text, value in typed.items())
    return f"{{file: {quoted(source.typed)}, read_as: {{{', '.join(pairs)}}}}}"


def which_column(key: str, tied: Sequence[FileColumn], table: Table, source: Source) -> InputError:
    choices = [name_for(column, table) for column in tied]
    return refuse(
        table.where(),
        "table_which_column",
        what=column_term(key),
        columns=[_described(column, table) for column in tied],
        line=any_of(headings_line(source, key, name) for name in choices[:_MOST_SPELLED_OUT]),
        key=key,
        choices=choices,
    )


def no_column(
    purpose: Column, free: Sequence[FileColumn], table: Table, source: Source
) -> InputError:
    """`free` are the columns that serve no other purpose."""
    filled = [column for column in table.columns if any(column.texts())]
    able = [column for column in filled if purpose.holds == "text" or has_numbers(column)]
    choices = [name_for(c, table) for c in sorted(able, key=lambda column: column not in free)]
    others = [_described(c, table) for c in able if _is_another_measure(c, purpose)]
    return refuse(
        table.where(),
        "table_no_column",
        caution=phrase("table_other_measure", columns=others) if others else "",
        what=purpose.term,
        columns=[_described(column, table) for column in filled[:_MOST_LISTED]],
        line=headings_line(source, purpose.key, "NAME"),
        key=purpose.key,
        choices=choices,
    )


def _is_another_measure(column: FileColumn, purpose: Column) -> bool:
    """Such as a subsea depth or a mud pressure, headed much like the column that is sought."""
    is_alike = any(way <= sense_of(column.heading).meanings for way in purpose.ways)
    return is_alike and heading_fit(purpose, column.heading) is None


def _described(column: FileColumn, table: Table) -> str:
    """One that only its place tells from another is given with its heading or its first cell."""
    name, label = name_for(column, table), column.heading.label
    if not name.isdecimal():
        return name
    hint = label if label and label != name else next(filter(None, column.texts()), "")
    return f"{name} ({hint[:30]})"
