"""A DataFrame, or a lasio or welly object, as the files that our readers then read.

Neither library is imported: their objects are known by what they have.
"""

import re
import sys
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from petroreport.messages.errors import refuse, suggest
from petroreport.results.columns import ZONES

_NULL = "-999.25"
_DEPTHS = ("DEPTH", "DEPT", "MD")
_OF_THE_INDEX = ("STRT", "STOP", "STEP")
_UNIT_IN_NAME = re.compile(r"\s*[(\[][^()\[\]]*[)\]]\s*$")


class _Line(NamedTuple):
    """Of a LAS file's header."""

    mnemonic: str
    unit: str = ""
    value: str = ""
    description: str = ""


class _Curve(NamedTuple):
    line: _Line
    values: Any


def is_frame(value: object) -> bool:
    pandas = sys.modules.get("pandas")  # slow to import, and whoever has a frame has imported it
    return pandas is not None and isinstance(value, pandas.DataFrame)


def _is_lasio(value: object) -> bool:
    return all(hasattr(value, name) for name in ("curves", "well", "params"))


def _is_welly(value: object) -> bool:
    return isinstance(getattr(value, "data", None), Mapping) and hasattr(value, "df")


def holds_logs(value: object) -> bool:
    return is_frame(value) or _is_lasio(value) or _is_welly(value)


def files_of(value: Any, units: Mapping[str, str]) -> tuple[list[tuple[str, bytes]], list[str]]:
    """The suffix and contents of each file, and the names of the columns that `units` may name."""
    if is_frame(value):
        frame = _with_index(_with_one_heading(value), units)
        names = [str(name) for name in frame.columns]
        depths = [name for name in names if _bare(name).upper() in _DEPTHS]
        if len(depths) == 1 and (unit := _unit_of("DEPTH", units)):  # whatever it is called
            units, names = {depths[0]: unit, **units}, [*names, "DEPTH"]
        return [(".csv", _csv(frame, units))], names
    header, runs = _of_lasio(value) if _is_lasio(value) else _of_welly(value)
    names = [curve.line.mnemonic for curves in runs for curve in curves]
    return [(".las", _las(header, curves, units)) for curves in runs], [*names, "DEPTH"]


def check_units(units: Mapping[str, str], columns: Sequence[str]) -> None:
    """A misspelt name would leave its curve's unit to be guessed.

    The columns of a table of zones are let pass, because a result's `units` lists them too.
    """
    known = {form for name in columns for form in (name.upper(), _bare(name).upper())}
    for name, unit in units.items():
        if unit and name.upper() not in known and name not in ZONES:
            raise refuse(None, "unit_of_no_column", name=name, fix=suggest(name, columns))


def split_heading(heading: str) -> tuple[str, str]:
    """The name and the unit of `top (m)`. The unit is empty if there is none."""
    name = _bare(heading)
    return name, heading.removeprefix(name).strip(" ()[]")


def _with_one_heading(frame: Any) -> Any:
    """Two levels of headings are names over units, as `read_csv(header=[0, 1])` gives them."""
    if frame.columns.nlevels != 2:
        return frame

    def heading(name: object, unit: object) -> str:
        is_blank = not _text(unit) or _text(unit).startswith("Unnamed:")  # as pandas calls it
        return _text(name) if is_blank else f"{_text(name)} [{_text(unit)}]"

    return frame.set_axis([heading(*levels) for levels in frame.columns], axis="columns")


def _bare(name: str) -> str:
    return _UNIT_IN_NAME.sub("", name) or name


def _unit_of(name: str, units: Mapping[str, str]) -> str | None:
    """A name in the same letter case wins, since a frame may have both `gr` and `GR`."""
    by_capitals = {key.upper(): unit for key, unit in units.items()}
    found = (units.get(name), by_capitals.get(name.upper()), by_capitals.get(_bare(name).upper()))
    return next((unit for unit in found if unit is not None), None)


def _with_index(frame: Any, units: Mapping[str, str]) -> Any:
    """An index is a column if it has a name. Without one, it may be mere row numbers."""
    columns = {_bare(str(name)).upper() for name in frame.columns}
    names = [name for name in frame.index.names if name is not None]
    if names:
        new = [name for name in names if str(name).upper() not in columns]
        return frame.reset_index(level=new) if new else frame
    spare = [name for name in units if name.upper() in _DEPTHS]
    is_counted = type(frame.index).__name__ == "RangeIndex" and frame.index.start == 0
    if spare and columns.isdisjoint(_DEPTHS) and not is_counted:
        return frame.rename_axis(spare[0]).reset_index()
    return frame


def _csv(frame: Any, units: Mapping[str, str]) -> bytes:
    def heading(name: str) -> str:
        unit = _unit_of(name, units)
        return f"{_bare(name)} [{unit}]" if unit else name

    headings = [heading(str(name)) for name in frame.columns]
    table = frame.set_axis(range(len(headings)), axis="columns")
    table = table.astype(dict.fromkeys(table.select_dtypes(["bool", "boolean"]).columns, "Int64"))
    return str(table.to_csv(index=False, header=headings, lineterminator="\n")).encode()


def _text(value: object) -> str:
    is_missing = value is None or (isinstance(value, float) and np.isnan(value))
    return "" if is_missing else " ".join(str(value).split())


def _line_of(item: Any) -> _Line:
    name = getattr(item, "original_mnemonic", "") or item.mnemonic
    return _Line(_text(name), _text(item.unit), _text(item.value), _text(item.descr))


def _of_lasio(las: Any) -> tuple[dict[str, list[_Line]], list[list[_Curve]]]:
    header = {"Well": list(map(_line_of, las.well)), "Parameter": list(map(_line_of, las.params))}
    curves = [_Curve(_line_of(curve), curve.data) for curve in las.curves]
    # A new LASFile says metres there unasked, but has no value.
    start = next((x for x in header["Well"] if x.mnemonic == "STRT" and x.value), None)
    if curves and start and not curves[0].line.unit:
        curves[0] = _Curve(curves[0].line._replace(unit=start.unit), curves[0].values)
    return header, [curves]


def _of_welly(well: Any) -> tuple[dict[str, list[_Line]], list[list[_Curve]]]:
    """Each of its curves has depths of its own. Those that share them go in one file."""
    runs: dict[tuple[bytes, str], list[_Curve]] = {}
    for name, curve in well.data.items():
        if hasattr(curve, "basis"):
            depth, values = curve.basis, getattr(curve, "values", curve)
        else:
            depth, values = (column := well.df()[name]).index, column
        depth = _numbers(depth)
        if depth is None:
            raise refuse(None, "no_logs_in_object")
        unit = _text(getattr(curve, "index_units", None) or getattr(curve, "basis_units", None))
        run = runs.setdefault((depth.tobytes(), unit), [_Curve(_Line("DEPT", unit), depth)])
        own_unit, about = (_text(getattr(curve, key, None)) for key in ("units", "description"))
        columns = np.asarray(values).reshape(depth.size, -1).T
        for number, column in enumerate(columns, 1):
            mnemonic = f"{name}[{number}]" if len(columns) > 1 else str(name)
            run.append(_Curve(_Line(mnemonic, own_unit, "", about), column))
    return _header_of_welly(well), list(runs.values()) or [[]]


def _header_of_welly(well: Any) -> dict[str, list[_Line]]:
    header: dict[str, list[_Line]] = {"Well": [], "Parameter": []}
    table: Any = getattr(well, "header", None)
    for row in table.itertuples() if is_frame(table) else ():
        if getattr(row, "section", "") in header:
            header[row.section].append(_line_of(row))
    if not any(line.mnemonic == "WELL" for line in header["Well"]):
        header["Well"].append(_Line("WELL", value=_text(getattr(well, "name", ""))))
    return header


def _las(
    header: Mapping[str, list[_Line]], curves: list[_Curve], units: Mapping[str, str]
) -> bytes:
    """Numbers keep every digit, and curves of text are left out."""
    numeric = [(curve.line, x) for curve in curves if (x := _numbers(curve.values)) is not None]
    if not curves or _numbers(curves[0].values) is None or not numeric[0][1].size:
        raise refuse(None, "no_logs_in_object")
    if len({values.shape for _, values in numeric}) > 1:
        raise refuse(None, "curves_differ_in_length")
    lines = [line._replace(unit=_unit_of(line.mnemonic, units) or line.unit) for line, _ in numeric]
    lines[0] = lines[0]._replace(unit=_unit_of("DEPTH", units) or lines[0].unit)
    null = next((x.value for x in header["Well"] if x.mnemonic == "NULL" and x.value), _NULL)
    well = [x for x in header["Well"] if x.mnemonic not in (*_OF_THE_INDEX, "NULL")]
    sections = {
        "Version": [_Line("VERS", value="2.0"), _Line("WRAP", value="NO")],
        "Well": [*_index_lines(lines[0].unit, numeric[0][1]), _Line("NULL", value=null), *well],
        "Curve": lines,
        "Parameter": header["Parameter"],
    }
    head = [
        text for name, items in sections.items() for text in (f"~{name}", *map(_spelled, items))
    ]
    cells = [np.where(np.isnan(values), null, values.astype(str)) for _, values in numeric]
    rows = map(" ".join, zip(*(column.tolist() for column in cells), strict=True))
    return "\n".join([*head, "~ASCII", *rows, ""]).encode()


def _numbers(values: Any) -> Any:
    array = np.asarray(values)
    try:
        return array if array.dtype.kind == "f" else array.astype(float)
    except (TypeError, ValueError):
        return None


def _index_lines(unit: str, depth: Any) -> list[_Line]:
    """The object's own may be those of the file that it was cut from."""
    values = (str(depth[0]), str(depth[-1]), "0")
    return [_Line(name, unit, x) for name, x in zip(_OF_THE_INDEX, values, strict=True)]


def _spelled(line: _Line) -> str:
    mnemonic = re.sub(r"[.:~#\s]", "_", re.sub(r":\d+$", "", line.mnemonic))
    unit, description = line.unit.replace(" ", ""), line.description.replace(":", ";")
    return f" {mnemonic} .{unit}  {line.value} : {description}"
