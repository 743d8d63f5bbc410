"""curves.csv and zones.csv."""

import re
from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

NUMBER = "%.9g"
_ROWS_AT_ONCE = 10_000  # a cell takes several times more memory as a string than in the file


def as_text(words: str) -> str:
    """A leading apostrophe keeps a spreadsheet from running a name as a formula."""
    is_formula = words.startswith(("=", "+", "-", "@", "\t", "\r"))
    return f"'{words}" if is_formula and not re.fullmatch(r"[+-]\d+(\.\d+)?", words) else words


def _field(words: str | None) -> str:
    words = as_text(words or "")
    return '"' + words.replace('"', '""') + '"' if re.search(r'[",;\r\n]', words) else words


def spell_numbers(values: NDArray[np.float64], missing: str) -> list[str]:
    return [missing if value != value else NUMBER % value for value in (values + 0.0).tolist()]


def _spell(values: NDArray[Any]) -> list[str]:
    if values.dtype != object:
        return spell_numbers(values, "")
    fields = {words: _field(words) for words in set(values)}
    return [fields[words] for words in values]


def csv_bytes(table: Mapping[str, NDArray[Any]]) -> bytes:
    pieces = [f"{','.join(table)}\n".encode()]
    for start in range(0, max(map(len, table.values())), _ROWS_AT_ONCE):
        columns = [_spell(values[start : start + _ROWS_AT_ONCE]) for values in table.values()]
        pieces.append("".join(",".join(row) + "\n" for row in zip(*columns, strict=True)).encode())
    return b"".join(pieces)
