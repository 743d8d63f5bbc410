"""Units as people and logging companies spell them, and their canonical equivalents."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

from petroreport.quantities.unit_parts import by_parts

Values = TypeVar("Values", float, NDArray[np.float64])

METRES_PER = {"m": 1.0, "ft": 0.3048}
_MICROSECONDS = ("us", "usec", "useg", "microsec", "microseg", "мкс")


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
        plain = normalise(unit)
        if plain in self.spellings:
            return self.spellings[plain]
        reading = by_parts(plain)
        if reading is None or reading.unit not in self.spellings:
            return None
        rule = self.spellings[reading.unit]
        return Conversion(rule.factor * reading.size, rule.offset)


@lru_cache(maxsize=1024)
def normalise(unit: str) -> str:
    """Case, spaces, dots, dashes and degree signs carry no meaning in a unit."""
    plain = unit.casefold().translate(str.maketrans("μµ³²", "uu32"))
    return re.sub(r"[\s._\-·⋅•*^°º()\[\]]", "", plain)


def _quantity(unit: str, examples: str, groups: Mapping[str, float | Conversion]) -> Quantity:
    """Each group is some spellings with spaces between them, and their factor or conversion."""
    spellings = {}
    for group, rule in groups.items():
        conversion = rule if isinstance(rule, Conversion) else Conversion(rule)
        for spelling in group.split():
            spellings[normalise(spelling)] = conversion
    return Quantity(unit, spellings, examples)


def _microseconds_per(*lengths: str) -> str:
    return " ".join(f"{time}/{length}" for time in _MICROSECONDS for length in lengths)


NUMBER = _quantity("", "", {})
FRACTION = _quantity(
    "v/v",
    "v/v, %",
    {
        "v/v frac fract fraction fracción fraccion dec decp deci decimal v/v_decimal vol/vol": 1,
        "m3/m3 ft3/ft3 cf/cf cfcf cm3/cm3 vv д.ед доли": 1,
        "% pu percent pct perc percnt prcnt porcentaje porciento %v/v vol% %vol %pu pu% su": 0.01,
        "lpu spu dpu pu_ls pu_ss": 0.01,
    },
)
DENSITY = _quantity(
    "g/cm3",
    "g/cm3, kg/m3",
    {
        "g/cm3 g/cc g/c3 gm/cc gr/cc gr/cm3 gm/cm3 grs/cc gram/cc g/ml gcc gcm3 gmcc gpcc": 1,
        "kg/l kg/dm3 t/m3 sg г/см3": 1,
        "kg/m3 k/m3 k/m kgm3 кг/м3": 0.001,
    },
)
SLOWNESS = _quantity(
    "us/ft",
    "us/ft, us/m",
    {
        _microseconds_per("ft", "f", "foot", "feet", "pie"): 1,
        _microseconds_per("m", "м"): 0.3048,
        "uspf usft usf": 1,
        "uspm usm": 0.3048,
    },
)
VELOCITY = _quantity(
    "m/s",
    "m/s, km/s, ft/s",
    {
        "m/s m/sec m/seg mps м/с": 1,
        "km/s km/sec km/seg m/ms км/с": 1000,
        "ft/s f/s ft/sec f/sec feet/s feet/sec fps pie/s pies/s": 0.3048,
        "kft/s kft/sec kf/s ft/ms": 304.8,
    },
)
RESISTIVITY = _quantity(
    "ohm.m",
    "ohm.m",
    {"ohm.m Ω.m ohm ohms ohms.m ohm/m ohm.m2/m ohm.meter ohm.metre ohm.metro ohmio.m омм": 1},
)
CONDUCTIVITY = _quantity(
    "S/m",
    "S/m, mmho/m",
    {
        "S/m mho/m mhos/m см/м": 1,
        "mS/m mmho/m mmhos/m mmho mmhos mmo/m mmh/m millimho/m мсм/м": 0.001,
    },
)
GAMMA = _quantity("gAPI", "gAPI", {"gapi api aapi apiu uapi api-gr api_units unidades_api": 1})
POTENTIAL = _quantity("mV", "mV", {"mv mvolt mvolts millivolt millivolts мв": 1, "v volt": 1000})
DIAMETER = _quantity(
    "in",
    "in, mm, cm",
    {
        'in ins inch inches " pulg plg pulgada pulgadas pol': 1,
        "mm мм": 1 / 25.4,
        "cm см": 1 / 2.54,
        "m м": 1 / 0.0254,
    },
)
PERMEABILITY = _quantity(
    "mD",
    "mD, D, uD, nD",
    {
        "md mdarcy millidarcy millidarcys millidarcies milidarcy milidarcys мд": 1,
        "d darcy darcys darcies": 1000,
        "uD microdarcy microdarcys microdarcies": 1e-3,
        "nD nanodarcy nanodarcys nanodarcies": 1e-6,
        "um2 мкм2": 1013.25,
        "10-3um2 10-3мкм2": 1.01325,
    },
)
VISCOSITY = _quantity("cP", "cP", {"cp mPa.s": 1})
PHOTOELECTRIC = _quantity(
    "b/e", "b/e", {"b/e be b/el b/elec barn barns barn/e barns/e barn/electron barns/electron": 1}
)
POTASSIUM = _quantity(
    "%", "%", {"% percent pct perc percnt wt% %wt": 1, "v/v frac dec decp w/w kg/kg lbf/lbf": 100}
)
PPM = _quantity("ppm", "ppm", {"ppm mg/kg ug/g": 1})
SALINITY = _quantity("ppm", "ppm, kppm", {"ppm": 1, "kppm": 1000})
MUD_WEIGHT = _quantity(
    "lb/gal",
    "lb/gal, g/cm3",
    {"lb/gal lb/g lbs/gal lbm/gal lb/ga ppg": 1, "lb/ft3 lb/f3 pcf": 231 / 1728}
    | {spelling: rule.factor * 8.345404 for spelling, rule in DENSITY.spellings.items()},
)
LENGTH = _quantity(
    "m",
    "m, ft",
    {
        "m metre metres meter meters metro metros mt mts mtr mtrs м метр метер метры": 1,
        "ft f feet foot fts pie pies pés ftus usft '": 0.3048,
    },
)
ANGLE = _quantity(
    "deg",
    "deg, rad",
    {"deg dega degs degree degrees grado grados graus град": 1, "rad radians": 180 / np.pi},
)
AREA = _quantity(
    "m2",
    "km2, ha, acre, m2",
    {"m2": 1, "km2": 1e6, "ha": 1e4, "acre acres ac": 4046.8564224, "mi2": 1609.344**2},
)
ROCK_VOLUME = _quantity(
    "m3",
    "km3, m3, acre-ft",
    {"m3": 1, "km3": 1e9, "hm3": 1e6, "acre-ft acre-feet ac-ft": 4046.8564224 * 0.3048},
)
# Gauge and absolute pressures are not told apart: they give the same gradients and contacts.
PRESSURE = _quantity(
    "bar",
    "bar, psi, kPa, MPa",
    {
        "bar bars bara barsa barg бар": 1,
        "psi psia psig lpc lpca lb/in2 lb/pg2": 0.06894757293168,
        "kPa kPaa kPag кПа": 0.01,
        "MPa MPaa MPag МПа": 10,
        "kg/cm2 kgf/cm2 кгс/см2": 0.980665,
        "atm атм": 1.01325,
    },
)
_BAR_PER_METRE = 0.0980665  # under a fluid of 1 g/cm3
# Reservoir engineers give a fluid's density as the gradient of pressure in it.
FLUID_DENSITY = Quantity(
    DENSITY.unit,
    {
        f"{pressure}/{length}": Conversion(rule.factor / metres / _BAR_PER_METRE)
        for pressure, rule in PRESSURE.spellings.items()
        for length, metres in (METRES_PER | {"pie": METRES_PER["ft"]}).items()
    }
    | dict(DENSITY.spellings),
    "g/cm3, kg/m3, psi/ft, bar/m",
)
GAS_VOLUME_FACTOR = _quantity(
    "",
    "m3/sm3, ft3/scf, rb/scf, rb/Mscf",
    {
        "m3/m3 m3/sm3 rm3/sm3 ft3/scf rcf/scf cf/scf": 1,
        "rb/scf bbl/scf": 9702 / 1728,
        "rb/Mscf bbl/Mscf": 9.702 / 1728,
    },
)
TIME = _quantity("ms", "ms, s", {"ms msec mseg мс": 1, "s sec seg": 1000, "us usec": 0.001})
MODULUS = _quantity(
    "GPa",
    "GPa, MPa, Mpsi, psi",
    {
        "GPa ГПа": 1,
        "MPa МПа": 0.001,
        "Pa": 1e-9,
        "kbar": 0.1,
        "bar": 1e-4,
        "Mpsi": 6.894757,
        "kpsi ksi": 6.894757e-3,
        "psi": 6.894757e-6,
    },
)
WEIGHT_PERCENT = _quantity(
    "wt%",
    "wt%, w/w",
    {
        "wt% %wt % weight% w% %w %w/w %peso %p/p percent pct wtpct": 1,
        "w/w g/g kg/kg lbf/lbf frac fraction dec": 100,
        "mg/g g/kg": 0.1,
    },
)
TENSION = _quantity("mN/m", "mN/m, dyn/cm", {"mN/m dyn/cm dyne/cm dynes/cm": 1})
TEMPERATURE = _quantity(
    "degC",
    "degC, degF",
    {
        "degC C dgC oC celsius centigrade gradosC": 1,
        "degF F dgF oF fahrenheit gradosF": Conversion(5 / 9, -160 / 9),
        "K degK kelvin": Conversion(1, -273.15),
    },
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


_MEASURES = (
    *(FRACTION, DENSITY, SLOWNESS, RESISTIVITY, CONDUCTIVITY, GAMMA, POTENTIAL, DIAMETER),
    *(PERMEABILITY, PHOTOELECTRIC, PPM, LENGTH, ANGLE, TEMPERATURE, PRESSURE),
)
_LISTED = frozenset(spelling for quantity in _MEASURES for spelling in quantity.spellings)
_NO_UNIT = re.compile(r"|unknown|unkn?|none|unitless|unl|n/?a|null|undefined|euc|''|\"\"|\?+")
_COUNTS = re.compile(
    r"cp[sm]|c/s|1/s|hz|co?u?nts?(/s(ec)?)?|cts|n?api-?n?|cuentas|imp/min|имп/мин|у(сл)?ед?|u(sl)?ed?"
)
_DATUM = re.compile(
    r"(md|ah)?(b?r?kb|b?rt|b?df|bmr|mr|md|ah|gl|tvd(ss|rkb|kb)?|ss|msl)?"
    r"|[dv]bmr|bbp|v?bnm|snmm?"  # Spanish: below the rotary table or wellhead, or from the sea
    r"|[uo]h"  # Norwegian: under and over the sea
)
# How many of each make a metre or a foot. Dividing keeps whole depths exact.
_SMALL_DEPTH_UNITS = {
    **dict.fromkeys(("01in", "1in", "01inch", "in/10"), (120.0, "ft")),
    **dict.fromkeys(("in", "inch", "inches"), (12.0, "ft")),
    "cm": (100.0, "m"),
    "mm": (1000.0, "m"),
    "05mm": (2000.0, "m"),
}


def is_blank(unit: str) -> bool:
    """Whether a file's unit says nothing, as UNKNOWN does."""
    return bool(_NO_UNIT.fullmatch(normalise(unit)))


def is_counts(unit: str) -> bool:
    """Whether this is a detector's count rate, which only a calibration turns into porosity."""
    return bool(_COUNTS.fullmatch(normalise(unit)))


def is_known(unit: str) -> bool:
    plain = normalise(unit)
    # The lists are tried first, as reading a unit by its parts is slow.
    if plain in _LISTED or depth_scale(unit) is not None:
        return True
    reading = by_parts(plain)
    return reading is not None and reading.unit in _LISTED


def depth_scale(unit: str) -> tuple[float, str] | None:
    """What to divide depths by, and whether that gives `m` or `ft`. A datum may follow: m RKB."""
    plain = normalise(unit)
    if plain in _SMALL_DEPTH_UNITS:
        return _SMALL_DEPTH_UNITS[plain]
    for spelling, rule in LENGTH.spellings.items():
        if plain.startswith(spelling) and _DATUM.fullmatch(plain[len(spelling) :]):
            return 1.0, "m" if rule.factor == 1 else "ft"
    return None
