"""Units as people and logging companies spell them, and their canonical equivalents."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

Values = TypeVar("Values", float, NDArray[np.float64])

METRES_PER = {"m": 1.0, "ft": 0.3048}


@dataclass(frozen=True)
class Conversion:
    """canonical = value * factor + offset."""

    factor: float = 1.0
    offset: float = 0.0

    def __call__(self, value: Values) -> Values:
        return value * self.factor + self.offset


@dataclass(frozen=True)
class Quantity:
    """Something measured: its canonical unit and the spellings that convert to it."""

    unit: str
    spellings: Mapping[str, Conversion]
    examples: str

    def conversion(self, unit: str) -> Conversion | None:
        return self.spellings.get(normalise(unit))


def normalise(unit: str) -> str:
    """Case, spaces, dots, dashes and degree signs carry no meaning in a unit."""
    plain = unit.casefold().translate(str.maketrans("μµ³²", "uu32"))
    return re.sub(r"[\s._\-·*^°º()\[\]]", "", plain)


def _quantity(unit: str, examples: str, groups: Mapping[str, float | Conversion]) -> Quantity:
    spellings = {
        normalise(spelling): rule if isinstance(rule, Conversion) else Conversion(rule)
        for group, rule in groups.items()
        for spelling in group.split()
    }
    return Quantity(unit, spellings, examples)


NUMBER = _quantity("", "no unit", {})
FRACTION = _quantity("v/v", "v/v, %", {"v/v frac dec decp v/v_decimal": 1, "% pu percent": 0.01})
DENSITY = _quantity("g/cm3", "g/cm3, kg/m3", {"g/cm3 g/cc g/c3": 1, "kg/m3 k/m3": 0.001})
SLOWNESS = _quantity("us/ft", "us/ft, us/m", {"us/ft us/f": 1, "us/m": 0.3048})
RESISTIVITY = _quantity("ohm.m", "ohm.m", {"ohm.m Ω.m": 1})
CONDUCTIVITY = _quantity("S/m", "S/m, mmho/m", {"S/m mho/m": 1, "mS/m mmho/m": 0.001})
GAMMA = _quantity("gAPI", "gAPI", {"gapi api": 1})
POTENTIAL = _quantity("mV", "mV", {"mv": 1})
DIAMETER = _quantity("in", "in, mm, cm", {"in inch inches": 1, "mm": 1 / 25.4, "cm": 1 / 2.54})
PERMEABILITY = _quantity("mD", "mD, D", {"md": 1, "d darcy": 1000})
VISCOSITY = _quantity("cP", "cP", {"cp mPa.s": 1})
PHOTOELECTRIC = _quantity("b/e", "b/e", {"b/e": 1})
POTASSIUM = _quantity("%", "%", {"% percent": 1, "v/v": 100})
PPM = _quantity("ppm", "ppm", {"ppm": 1})
SALINITY = _quantity("ppm", "ppm, kppm", {"ppm": 1, "kppm": 1000})
MUD_WEIGHT = _quantity("lb/gal", "lb/gal, g/cm3", {"lb/gal lb/g ppg": 1, "g/cm3 g/cc": 8.345404})
LENGTH = _quantity("m", "m, ft", {"m metres meters": 1, "ft f feet": 0.3048})
AREA = _quantity(
    "m2", "km2, ha, acre, m2", {"m2": 1, "km2": 1e6, "ha": 1e4, "acre acres ac": 4046.8564224}
)
TEMPERATURE = _quantity(
    "degC",
    "degC, degF",
    {"degC C": 1, "degF F": Conversion(5 / 9, -160 / 9), "K degK": Conversion(1, -273.15)},
)
GRADIENT = _quantity(
    "degC/m",
    "degC/m, degC/100m, degC/km, degF/ft, degF/100ft",
    {
        f"deg{scale}/{span} {scale}/{span}": size / metres
        for scale, size in (("C", 1), ("F", 5 / 9))
        for span, metres in (
            ("m", 1),
            ("100m", 100),
            ("km", 1000),
            ("ft", 0.3048),
            ("100ft", 30.48),
            ("1000ft", 304.8),
        )
    },
)


@dataclass(frozen=True)
class Length:
    """A depth or thickness as typed. A bare number has no unit until the well gives it one."""

    value: float
    unit: str | None = None


def convert_depth(value: Values, unit: str, to: str) -> Values:
    """Between `m` and `ft`."""
    return value if unit == to else value * METRES_PER[unit] / METRES_PER[to]
