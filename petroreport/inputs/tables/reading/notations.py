"""Units and numbers that are more than they seem: 10⁻³ µm², 8°15', 6.81* and 6628-29."""

import re
from dataclasses import replace

import numpy as np

from petroreport.inputs.readers.cells import number_in
from petroreport.inputs.readers.dataset import FileColumn, Heading
from petroreport.inputs.tables.reading.vocabulary import meanings_in
from petroreport.inputs.well import Array
from petroreport.quantities import units

# Not among the units of logs, where M2 at the end of a name is part of that name.
_SQUARE_METRE = units.Conversion(1.01325e15)  # to mD
_RAISED = re.compile(r"(?<=10)[⁻⁰¹²³⁴-⁹]+")
_LOWERED = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹−–", "-0123456789--")
_SMALL_FACTOR = re.compile(
    r"(?<![\d/.-])(?:10 ?\^?\(?|1[eE]|10[eE])- ?(\d\d?)\)?[\s*·,(\[]*([^\W\d][^\s,;()\[\]]*)"
)
_ANY_FACTOR = re.compile(r"(?:(?<![^\W\d])[xх]|[×*·]) ?10+(?:\^?-?\d+)?|10\^-?\d+|\b1[eE][-+]?\d+")
_WITH_POWER = re.compile(r"10\^(-\d\d?) (.+)")
_DEGREES_POINT_MINUTES = re.compile(r"(?i)(?:deg|град|gra?d|dd|°)\w*\.? ?[.,] ?(?:min|мин|mm)")
_DEGREES_AND_MINUTES = re.compile(
    r"""(\d{1,3}) ?[°º] ?(?:([0-5]?\d(?:[.,]\d+)?) ?['′’]? ?(?:([0-5]?\d) ?(?:["″”]|''))?)?"""
)
_MINUTES = 60
# Not 1,250 or 1.250, whose mark may part thousands.
_PLAIN = r"(?![1-9]\d{0,2}[.,]\d{3}(?!\d))\d+(?:[.,]\d+)?"
_MARKED = re.compile(rf"({_PLAIN})(?: ?[*?†‡]+| ?\(([^()]+)\)| ([^\W\d]+)\.?)")
_OF_OTHER_DEPTHS = frozenset(("vertical", "subsea", "height"))
_INTERVAL = re.compile(rf"({_PLAIN}) ?(?:[-–]|to) ?(?:({_PLAIN})|TD)?")
_IN_THOUSANDS = re.compile(r"(?:\d{1,2},)?\d{3}(?:\.\d+)? ?(?:[-–]|to) ?\d{1,2},\d{3}(?:\.\d+)?")
_LONGEST_SAMPLE = 5  # feet or metres; a piece of whole core is shorter
_SHORTENED = 100  # a shortened depth keeps its tens and units
_DEEP = 1000  # below this, no next sample lies at a depth of two digits
_LONGEST_STEP = 30  # to the next sample; after a longer gap the depth is printed in full


def whole_unit(heading: Heading, unit: str, quantity: units.Quantity) -> str:
    """`unit` with the factor that the heading gives it, as in 10^-3 µm².

    Any other factor gives a unit that does not convert, so that the analyst is asked: some
    laboratories mean by K ×10³ that K was multiplied, and others that it has to be.
    """
    if quantity in (units.LENGTH, units.FRACTION):  # their values show such a factor
        return unit
    text = _RAISED.sub(lambda found: f"^{found[0]}", f"{heading.label} {heading.unit}")
    text = text.translate(_LOWERED)
    if (found := _SMALL_FACTOR.search(text)) and conversion_of(found[2], quantity):
        return f"10^-{found[1]} {found[2]}"
    if not unit and conversion_of(heading.unit, quantity):
        unit = heading.unit
    found = _ANY_FACTOR.search(text)
    return f"{found[0]} {unit or '?'}" if found else unit


def conversion_of(unit: str, quantity: units.Quantity) -> units.Conversion | None:
    """For any unit that `whole_unit` gives."""
    if found := _WITH_POWER.fullmatch(unit):
        rule = conversion_of(found[2], quantity)
        return replace(rule, factor=rule.factor * 10.0 ** int(found[1])) if rule else None
    if quantity is units.PERMEABILITY and units.normalise(unit) in ("m2", "м2"):
        return _SQUARE_METRE
    return quantity.conversion(unit)


def in_decimal_degrees(column: FileColumn) -> FileColumn:
    """For cells such as 8°15', and for 8.15 under a heading that says degrees and minutes."""
    values = column.values.copy()
    if _DEGREES_POINT_MINUTES.search(f"{column.heading.label} {column.heading.unit}"):
        fraction, degrees = np.modf(values)
        minutes = (100 * fraction).round(6)
        if not np.any(np.abs(minutes) >= _MINUTES):  # else the heading is wrong
            values = degrees + minutes / _MINUTES
    cells = column.texts()
    for row in np.flatnonzero(np.isnan(values)):
        if found := _DEGREES_AND_MINUTES.fullmatch(cells[row]):
            parts = (number_in(part or "0") or 0 for part in found.groups())
            values[row] = sum(part / _MINUTES**place for place, part in enumerate(parts))
    return replace(column, values=values)


def without_footnote_marks(column: FileColumn, holds: units.Quantity | str) -> FileColumn:
    """For cells such as 6.81*, 2060.2?, 7690.5 est and 6993.5 (-4340)."""
    values, cells = column.values.copy(), column.texts()
    for row in np.flatnonzero(np.isnan(values)):
        found = _MARKED.fullmatch(cells[row])
        if found and _is_aside(found[2] or found[3] or "", holds):
            values[row] = _number(found[1])
    return replace(column, values=values)


def _is_aside(remark: str, holds: units.Quantity | str) -> bool:
    """Not a unit or a datum, which would give the number another meaning than its column's."""
    if not any(map(str.isalpha, remark)) or any(map(str.isdecimal, remark)):
        return True  # a sign, or a number of its own
    if isinstance(holds, str):
        is_unit = units.is_known(remark)
    elif holds is units.LENGTH:
        is_unit = units.depth_scale(remark) is not None
    else:
        is_unit = conversion_of(remark, holds) is not None
    return not (is_unit or meanings_in(remark) & _OF_OTHER_DEPTHS)


def ends_of_intervals(column: FileColumn) -> tuple[Array, Array]:
    """For cells such as 6628.0-6629.0, or 6628-29 for short. A plain number is a top."""
    tops, bases = column.values.copy(), np.full(column.values.size, np.nan)
    cells = column.texts()
    for row in np.flatnonzero(np.isnan(tops)):
        cell = cells[row].replace(",", "") if _IN_THOUSANDS.fullmatch(cells[row]) else cells[row]
        if found := _INTERVAL.fullmatch(cell):
            top, base = _number(found[1]), _number(found[2] or "nan")
            digits_of_top, digits = (len(re.split("[.,]", end)[0]) for end in found.groups(""))
            if 0 < digits < digits_of_top:  # the base gives its last digits alone, as in 6699-00
                base = top + (base - top) % 10**digits
            tops[row], bases[row] = top, base
    return tops, bases


def at_middles(column: FileColumn) -> FileColumn:
    """For the depths of samples that are given as short intervals."""
    tops, bases = ends_of_intervals(column)
    bases[(bases < tops) & (tops < _SHORTENED)] += _SHORTENED  # as in 99.0-00.0
    is_sample = (bases > tops) & (bases - tops <= _LONGEST_SAMPLE)
    return replace(column, values=np.where(is_sample, (tops + bases) / 2, column.values))


def with_leading_digits(column: FileColumn) -> FileColumn:
    """Laboratories print a depth in full now and then, and go on with 01.5 for 7001.5."""
    values, last = column.values.copy(), np.nan
    for row in np.flatnonzero(np.isfinite(values)):
        step = (values[row] - last) % _SHORTENED
        if 0 <= values[row] <= _SHORTENED and last >= _DEEP and step <= _LONGEST_STEP:
            if values[row] == 0 and not column.texts()[row].startswith("00"):
                continue  # it stands for no depth
            values[row] = round(last + step, 6)
        last = values[row]
    return replace(column, values=values)


def _number(text: str) -> float:
    return float(text.replace(",", "."))
