"""Long columns as text, without a Python string for each cell, which takes three times as long.

A column of `Cells` has a row of bytes for each value. The places that a value does not need hold a
filler, which is taken out when the columns are joined.
"""

from collections.abc import Callable, Collection, Iterable, Iterator
from functools import cache
from itertools import product
from typing import Any

import numpy as np
from numpy.typing import NDArray

Cells = NDArray[np.uint8]

NUMBER = "%.9g"
_FILLER = b"\xff"  # UTF-8 never has this byte
_ROWS_AT_ONCE = 5_000
_LEAST, _MOST = -4, 8  # the powers of ten that NUMBER spells without an exponent
_POWERS = np.array([float(10**power) for power in range(_MOST - _LEAST + 1)])
# Every number is a choice among the places of -0.000d.d.d.d.d.d.d.d.d. in four words of 8 bytes.
_LEAD, _WIDTH = b"-0.000" + 2 * _FILLER, 32


def in_blocks(columns: Collection[NDArray[Any]]) -> Iterator[list[NDArray[Any]]]:
    for start in range(0, max(map(len, columns)), _ROWS_AT_ONCE):
        yield [values[start : start + _ROWS_AT_ONCE] for values in columns]


def joined_rows(columns: Iterable[Cells], between: str, end: str) -> bytes:
    parts = [part for cells in columns for part in (cells, _repeated(between, len(cells)))]
    parts[-1] = _repeated(end, len(parts[-1]))
    return np.hstack(parts).tobytes().translate(None, _FILLER)


def spell_words(values: NDArray[Any], spell: Callable[[str], str]) -> Cells:
    row_of = {words: row for row, words in enumerate(set(values))}
    return _cells([spell(words or "") for words in row_of])[[row_of[words] for words in values]]


def spell_numbers(
    values: NDArray[Any], missing: str, around: str = "{}", respell: Callable[[str], str] = str
) -> Cells:
    """As NUMBER has them, each in the braces of `around`.

    `respell` is given those that have an exponent or no end, and must leave any other as it is.
    """
    values = np.asarray(values, float)
    known = np.flatnonzero(~np.isnan(values))
    cells, is_done = _plain(values[known])
    if not is_done.all():
        rest = _cells([respell(NUMBER % x) for x in values[known[~is_done]].tolist()], _WIDTH)
        cells = _widened(cells, rest.shape[1])
        cells[~is_done] = rest
    cells = cells[:, cells.min(axis=0, initial=_FILLER[0]) < _FILLER[0]]
    before, after = (_repeated(words, known.size) for words in around.split("{}"))
    cells = np.hstack([before, cells, after])
    column = np.repeat(_cells([missing], cells.shape[1]), values.size, axis=0)
    column[known] = _widened(cells, column.shape[1])
    return column


def _plain(values: NDArray[np.float64]) -> tuple[Cells, NDArray[np.bool_]]:
    """The cells, and which are sure: not one with an exponent, nor one too near a tie to round."""
    size, is_zero = np.abs(values), values == 0
    power = np.floor(np.log10(np.where(is_zero, 1, size))).clip(_LEAST, _MOST).astype(np.intp)
    scaled = np.minimum(size, 1e9) * _POWERS[_MOST - power]
    digits = np.rint(scaled)
    is_sure = is_zero | ((scaled >= 1e8) & (digits < 1e9) & (np.abs(scaled - digits) < 0.4999))
    upper, low = np.divmod((digits * is_sure).astype(np.uint32), 1000)
    high, middle = np.divmod(upper, 1000)
    threes, figures, hidden = _tables()
    count = np.where(low, 6 + figures[low], np.where(middle, 3 + figures[middle], figures[high]))
    words = hidden.take(((power - _LEAST) * 10 + count) * 2 + (values < 0), axis=0)
    for place, part in enumerate((high, middle, low), 1):
        words[:, place] |= threes.take(part)
    return words.view(np.uint8), is_sure


@cache
def _tables() -> tuple[Any, Any, Any]:
    """For 0 to 999, its word and its digits before any last zeros. Then, for each power of ten,
    count of figures and sign, the lead and a filler over each place that does not show."""
    spelled = [f"{number:03}" for number in range(1000)]
    threes = b"".join(".".join(three).encode() + b"." + 2 * _FILLER for three in spelled)
    hidden = bytearray()
    for power, count, is_negative in product(range(_LEAST, _MOST + 1), range(10), (0, 1)):
        row = bytearray(_FILLER * _WIDTH)
        for place in (*range(is_negative), *range(1, 2 - power if power < 0 else 0)):
            row[place] = _LEAD[place]
        for digit in range(max(count, power + 1)):
            place = 8 + 8 * (digit // 3) + 2 * (digit % 3)
            row[place] = 0
            if digit == power < count - 1:
                row[place + 1] = 0
        hidden += row
    figures = np.array([len(three.rstrip("0")) for three in spelled])
    return (
        np.frombuffer(threes, np.uint64),
        figures,
        np.frombuffer(hidden, np.uint64).reshape(-1, 4),
    )


def _cells(texts: Iterable[str], least: int = 0) -> Cells:
    encoded = [text.encode() for text in texts]
    width = max(least, *map(len, encoded))
    joined = b"".join(one.ljust(width, _FILLER) for one in encoded)
    return np.frombuffer(joined, np.uint8).reshape(len(encoded), width)


def _repeated(words: str, count: int) -> Cells:
    row = _cells([words])
    return np.broadcast_to(row, (count, row.size))


def _widened(cells: Cells, width: int) -> Cells:
    more = width - cells.shape[1]
    return np.pad(cells, ((0, 0), (0, more)), constant_values=_FILLER[0]) if more else cells
