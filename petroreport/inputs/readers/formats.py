"""Chooses a file's reader by what the file holds, since its name often misleads."""

import re
from dataclasses import replace

from petroreport import limits
from petroreport.decoding import decode, read_bytes
from petroreport.errors import refuse
from petroreport.inputs.readers.dataset import Dataset
from petroreport.inputs.readers.delimited import read_delimited
from petroreport.inputs.readers.grid import IsDepth
from petroreport.notices import Notice
from petroreport.wellfile.reader import Source

_WORKBOOKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_DLIS_LABEL = re.compile(rb"V1\.\d\dRECORD")
_LAS_SECTION = re.compile(r"(?im)^[ \t]*~[vwca]")
_OTHER_FORMATS = {
    b"LASF": "a lidar point cloud, which shares the suffix .las with well logs",
    b"%PDF": "a PDF document",
    b"\x1f\x8b": "compressed with gzip",
    b"II*\0": "a TIFF image",
    b"MM\0*": "a TIFF image",
    b"version https://git-lfs": "a Git LFS pointer, not the data itself",
}


def read_dataset(source: Source, is_depth: IsDepth, kind: str) -> Dataset:
    """`kind` is what is wanted of a LAS 3 file: log, tops, both, core or inclinometry."""
    path, options = source.path, source.options
    data = read_bytes(path, limits.DATA_FILE_BYTES)
    named, decimal = options.get("columns", ()), options.get("decimal")
    _refuse_other_formats(data, source)
    if _DLIS_LABEL.search(data[:300]) or path.suffix.lower() == ".dlis":
        from petroreport.inputs.readers.dlis import read_dlis

        _refuse_columns(source, "DLIS")
        return read_dlis(path, options.get("encoding"))
    if data.startswith(_WORKBOOKS):
        from petroreport.inputs.readers.workbook import read_workbook

        return Dataset((read_workbook(data, path, is_depth, named, decimal, options.get("sheet")),))
    decoded = decode(data, path, options.get("encoding"))
    del data
    dataset = _read_text(decoded.text, source, is_depth, kind)
    if not decoded.guessed:
        return dataset
    note = Notice("code_page", {"file": path.name, "encoding": decoded.guessed}, "note")
    return replace(dataset, notices=(*dataset.notices, note))


def _read_text(text: str, source: Source, is_depth: IsDepth, kind: str) -> Dataset:
    path, named = source.path, source.options.get("columns", ())
    decimal = source.options.get("decimal")
    if not text or text.isspace():
        raise refuse(path, "the file is empty", "Copy or export it again.")
    if "~" in text and _LAS_SECTION.search(text):
        from petroreport.inputs.readers.las.reader import read_las

        _refuse_columns(source, "LAS")
        return read_las(text, path, decimal, kind)
    if path.suffix.lower() == ".las" and not named:
        fix = "Export it again as LAS or, if it is a table, give it the suffix .csv or .txt."
        raise refuse(path, "this is not a LAS file: it has no ~Version or ~Curve section", fix)
    return Dataset((read_delimited(text, path, is_depth, named, decimal),))


def _refuse_other_formats(data: bytes, source: Source) -> None:
    found = next((what for mark, what in _OTHER_FORMATS.items() if data.startswith(mark)), None)
    if source.path.suffix.lower() == ".lis":
        found = "in the LIS tape format"
    if found:
        raise refuse(source.path, f"this file is {found}", "Give a LAS, DLIS, CSV or XLSX file.")


def _refuse_columns(source: Source, format_name: str) -> None:
    if "columns" in source.options:
        message = f"'columns' is for tables, and '{source.typed}' is a {format_name} file"
        raise refuse(source.where, message, "Remove it, and name curves under 'curves'.")
