"""The fast way through data that is nothing but full rows of plain numbers.

Each function gives None for anything else, and the careful reader then finds out why.
"""

import re
from collections.abc import Sequence
from itertools import accumulate

import numpy as np

from petroreport.inputs.well import Array


def plain_block(lines: Sequence[str], delimiter: str | None, width: int) -> Array | None:
    """One row of the result for each column."""
    try:
        block = np.loadtxt(lines, delimiter=delimiter, comments=None, ndmin=2)
    except ValueError:
        return None
    block[np.isinf(block)] = np.nan
    return np.ascontiguousarray(block.T) if block.shape == (len(lines), width) else None


def wrapped_block(lines: Sequence[str], width: int) -> Array | None:
    """Rows that all span the same lines, in depth order."""
    counts = [len(line.split()) for line in lines]
    totals = list(accumulate(counts[:width]))
    span = totals.index(width) + 1 if width in totals else 0
    if not span or counts != counts[:span] * (len(lines) // span):
        return None
    rows = [" ".join(lines[start : start + span]) for start in range(0, len(lines), span)]
    block = plain_block(rows, None, width)
    if block is None:
        return None
    steps = np.diff(block[0])
    return block if np.all(steps >= 0) or np.all(steps <= 0) else None


def delimited_block(lines: Sequence[str], delimiter: str, width: int) -> Array | None:
    """Cells may be empty. With semicolons, the first rows must show a decimal comma."""
    if delimiter.startswith(" "):
        return plain_block(lines, None, width)
    text = "\n".join((*lines, ""))
    if delimiter == ";":
        if "." in text or not re.search(r",(\d{1,2}|\d{4,})\b|\b(0|\d{4}),\d", text[:10_000]):
            return None
        text = text.replace(",", ".")
    for following in (delimiter, delimiter, "\n"):
        text = text.replace(f"{delimiter}{following}", f"{delimiter}nan{following}")
    return plain_block(text.split("\n")[:-1], delimiter, width)
