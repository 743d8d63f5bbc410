"""DLIS through dlisio: each frame that is indexed by depth becomes a table."""

import logging
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np

from petroreport.errors import refuse
from petroreport.inputs.readers.dataset import (
    Dataset,
    FileColumn,
    HeaderItem,
    Heading,
    Table,
    check_size,
)
from petroreport.notices import Notice

_ORIGIN = {"WELL": "well_name", "FLD": "field_name", "COMP": "company", "SRVC": "producer_name"}
# The standard has no null value, but every logging company writes this one.
_NULL = HeaderItem("NULL", "", "-999.25")


def read_dlis(path: Path, encoding: str | None) -> Dataset:
    try:
        from dlisio import common, dlis
    except ImportError:
        fix = "Install it with 'pip install dlisio', or install petroreport with its 'dlis' extra."
        raise refuse(path, "reading DLIS needs the package dlisio", fix) from None
    logging.getLogger("dlisio").addHandler(logging.NullHandler())
    common.set_encodings([encoding or "latin1"])
    # A major fault is one that dlisio gets past by guessing what was meant.
    guesses: list[str] = []
    handler = common.ErrorHandler(major=guesses.append)
    try:
        with dlis.load(str(path), error_handler=handler) as files:
            tables = [_table(frame, path) for file in files for frame in file.frames]
            header = [item for file in files for item in _header(file)]
    except (RuntimeError, EOFError, OSError, ValueError, LookupError, TypeError) as error:
        reason = " ".join(str(error).split())[:200]
        fix = "Ask for the file again, or convert it to LAS."
        raise refuse(path, f"the DLIS file is damaged or cut short ({reason})", fix) from None
    filled = tuple(table for table in tables if table.columns and table.columns[0].values.size)
    if not filled:
        raise refuse(path, "the DLIS file holds no log data", "Export it again with its curves.")
    if len({item.value for item in header if item.mnemonic == "WELL"}) > 1:
        raise refuse(path, "the DLIS file holds several wells", "Export each to its own file.")
    notices = (Notice("dlis_irregular", {"file": path.name}),) if guesses else ()
    return Dataset(filled, (_NULL, *header), notices)


def _table(frame: Any, path: Path) -> Table:
    """Images and waveforms have many values at each depth, and are left out."""
    if any(channel is None for channel in frame.channels):
        raise ValueError(f"frame {frame.name} lists a channel that is not in the file")
    samples = frame.curves(strict=False)
    check_size(path, len(samples), len(frame.channels))
    columns: list[FileColumn] = []
    for channel, field in zip(frame.channels, samples.dtype.names[1:], strict=True):
        values = samples[field]
        if values.ndim == 1 and values.dtype.kind in "fiu":
            described = channel.long_name if isinstance(channel.long_name, str) else ""
            heading = Heading(_text(channel.name).upper(), _text(channel.units), described)
            # Single precision stores 3500.1 as 3500.10009; its shortest spelling is what was meant.
            exact = values.astype(str) if not columns and values.dtype == np.float32 else values
            with np.errstate(invalid="ignore"):
                numbers = exact.astype(np.float64)
            columns.append(FileColumn(heading, np.where(np.isfinite(numbers), numbers, np.nan)))
    return Table(path, tuple(columns), indexed=frame.index_type is not None)


def _header(file: Any) -> Iterator[HeaderItem]:
    for origin in file.origins[:1]:
        for mnemonic, attribute in _ORIGIN.items():
            if value := _text(getattr(origin, attribute)):
                yield HeaderItem(mnemonic, "", value)
    for parameter in file.parameters:
        try:
            stored = parameter.attic["VALUES"]
        except KeyError:
            continue
        for value in stored.value or ():
            if isinstance(value, str | int | float):
                typed = f"{value:.7g}" if isinstance(value, float) else _text(value)
                yield HeaderItem(_text(parameter.name).upper(), _text(stored.units), typed)


def _text(value: object) -> str:
    return "" if value is None else str(value).strip()
