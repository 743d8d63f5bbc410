"""Numbers as a report prints them."""

import math
from collections.abc import Callable, Sequence

from petroreport.views.blocks import Cell

MISSING = "–"
_THIN_SPACE = "\u202f"
_LEAST_PERMEABILITY = 0.001  # mD; routine core analysis measures no less, so no law is fitted there
_SUPERSCRIPTS = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")


def fixed(value: float, decimals: int) -> str:
    """With a true minus sign, and thousands set apart from a hundred thousand up."""
    if not math.isfinite(value):
        return MISSING
    grouping = "," if abs(value) >= 100_000 else ""
    value = float(f"{value:.9g}")  # as in the CSV files, so that 25.05 rounds one way everywhere
    digits = f"{value:z{grouping}.{decimals}f}"
    return digits.replace(",", _THIN_SPACE).replace("-", "−")


def significant(value: float, digits: int = 3) -> str:
    """For values that span decades, such as permeability."""
    if not math.isfinite(value) or value == 0:
        return fixed(value, 0)
    decimals = digits - 1 - math.floor(math.log10(abs(value)))
    if abs(value) < 1e-5:
        mantissa, power = f"{value:.1e}".replace("-", "−").split("e−")
        return f"{mantissa}\u00a0×\u00a010⁻{power.lstrip('0').translate(_SUPERSCRIPTS)}"
    return fixed(value, max(decimals, 0))


def plain(value: float, digits: int = 6) -> str:
    """A parameter: as many digits as it has, up to a limit."""
    text = significant(value, digits)
    return text.rstrip("0").rstrip(".") if "." in text and "×" not in text else text


def share_of(part: float, whole: float) -> str:
    """A percentage that is never rounded to none or to all."""
    share = part / whole if whole else math.nan
    if 0 < share < 0.0005:
        return f"<\u00a0{percent(0.001)}"
    return percent(share, 1 if 0 < share < 0.01 or 0.995 <= share < 0.9995 else 0)


def grouped(value: float, separator: str) -> str:
    """To three significant digits, with the thousands set apart."""
    rounded = float(f"{value:.3g}")
    return f"{rounded:,.0f}".replace(",", separator) if rounded >= 1000 else significant(rounded)


def three_digits(value: float) -> str:
    """For a volume or a flow capacity, which is known no better however large it is."""
    rounded = float(f"{value:.3g}")
    is_long = math.isfinite(rounded) and rounded >= 10_000
    return grouped(rounded, _THIN_SPACE) if is_long else significant(rounded)


def permeability(value: float, spell: Callable[[float], str] = three_digits) -> str:
    """A mean permeability, or its product with a thickness."""
    return f"<\u00a0{_LEAST_PERMEABILITY}" if 0 < value < _LEAST_PERMEABILITY else spell(value)


def percent(value: float, decimals: int = 1) -> str:
    return f"{fixed(100 * value, decimals)}\u00a0%"


def measure(value: float, unit: str, decimals: int = 1) -> str:
    return f"{fixed(value, decimals)}\u00a0{unit}"


def round_step(least: float, steps: Sequence[float] = (1, 2, 5, 10)) -> float:
    """The smallest of these steps, times a power of ten, that is no less than `least`."""
    decade = 10.0 ** math.floor(math.log10(least))
    return next(step * decade for step in steps if step * decade >= least * (1 - 1e-9))


def number_cell(value: float, decimals: int | None, has_asterisk: bool = False) -> Cell:
    """`decimals` of None means three significant digits."""
    text = significant(value) if decimals is None else fixed(value, decimals)
    return Cell(text, float(value) if math.isfinite(value) else None, has_asterisk)
