"""curves.csv and zones.csv."""

import io
import re
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

NUMBER = "%.9g"
_ROWS_AT_ONCE = 5_000  # a cell takes several times more memory as a string than in the file


def as_text(words: str) -> str:
    """A leading apostrophe keeps a spreadsheet from running a name as a formula."""
    is_formula = words.startswith(("=", "+", "-", "@", "\t", "\r"))
    return f"'{words}" if is_formula and not re.fullmatch(r"[+-]\d+(\.\d+)?", words) else words


def _field(words: str) -> str:
    words = as_text(words)
    return '"' + words.replace('"', '""') + '"' if re.search(r'[",;\r\n]', words) else words


def spell_numbers(values: NDArray[np.float64], missing: str, pattern: str = NUMBER) -> list[str]:
    """Each distinct value is spelled once, and all in one call, as this is most of the work."""
    distinct, places = np.unique(values + 0.0, return_inverse=True)
    spelled = (f"{pattern}\n" * distinct.size % tuple(distinct.tolist())).split("\n")
    words = np.array(spelled[:-1], dtype=object)
    words[np.isnan(distinct)] = missing
    cells: list[str] = words[places].tolist()
    return cells


def spell_words(values: NDArray[Any], spell: Callable[[str], str]) -> list[str]:
    cells = {words: spell(words or "") for words in set(values)}
    return [cells[words] for words in values]


def in_blocks(columns: Collection[NDArray[Any]]) -> Iterator[list[NDArray[Any]]]:
    for start in range(0, max(map(len, columns)), _ROWS_AT_ONCE):
        yield [values[start : start + _ROWS_AT_ONCE] for values in columns]


def joined_rows(columns: Iterable[list[str]], between: str, end: str) -> bytes:
    return (end.join(map(between.join, zip(*columns, strict=True))) + end).encode()


def _spell(values: NDArray[Any]) -> list[str]:
    return spell_words(values, _field) if values.dtype == object else spell_numbers(values, "")


def csv_bytes(table: Mapping[str, NDArray[Any]]) -> bytes:
    file = io.BytesIO()
    file.write(f"{','.join(map(_field, table))}\n".encode())
    for block in in_blocks(table.values()):
        file.write(joined_rows(map(_spell, block), ",", "\n"))
    return file.getvalue()
