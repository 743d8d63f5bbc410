"""The columns of curves.csv and zones.csv: their order, units and printed decimals."""

from collections.abc import Iterable
from dataclasses import dataclass

DEPTH = "depth"  # stands for the well's depth unit


@dataclass(frozen=True)
class OutputColumn:
    unit: str = ""
    decimals: int = 3
    labels: tuple[str, ...] = ()  # for a class, held as its position in this list


def _alike(names: str, unit: str, decimals: int) -> dict[str, OutputColumn]:
    return dict.fromkeys(names.split(), OutputColumn(unit, decimals))


CLAY_TYPES = ("feldspar", "mica", "illite", "smectite", "kaolinite", "thorium")

# A name that ends in `*` holds the place of a family, such as the mineral volumes.
CURVES: dict[str, OutputColumn] = {
    **_alike("DEPTH TVD TVDSS", DEPTH, 1),
    **_alike("GR CGR", "gAPI", 1),
    "THOR": OutputColumn("ppm", 1),
    "POTA": OutputColumn("%", 2),
    "URAN": OutputColumn("ppm", 1),
    "SP": OutputColumn("mV", 1),
    **_alike("CALI BS", "in", 2),
    **_alike("RHOB DRHO", "g/cm3", 3),
    "PEF": OutputColumn("b/e", 2),
    "NPHI": OutputColumn("v/v", 3),
    "DT": OutputColumn("us/ft", 1),
    **_alike("RDEEP RMED RSHAL RMICRO RT RXO MINV MNOR RSHAL_CORR", "ohm.m", 2),
    "MUDCAKE": OutputColumn("in", 3),
    "DI": OutputColumn("in", 0),
    **_alike("BAD_HOLE PERMEABLE", "", 0),
    "TEMP": OutputColumn("degC", 1),
    **_alike("RM RMF RMC RW", "ohm.m", 3),
    **_alike("VCL VCL_* PHIT PHIE SW SWT SWB SXO BVW", "v/v", 3),
    "PERM": OutputColumn("mD", 1),
    **_alike("NET PAY", "", 0),
    **_alike("V_* PHI_LITH", "v/v", 3),
    **_alike("MN_M MN_N", "", 3),
    "RHOMAA": OutputColumn("g/cm3", 3),
    "DTMAA": OutputColumn("us/ft", 1),
    "UMAA": OutputColumn("b/cm3", 2),
    **_alike("PHI_SECONDARY PHI_ND PHI_NS PHI_DS PHI_MEAN", "v/v", 3),
    **_alike("TRIANGLE OUTSIDE", "", 0),
    "RHOB_REC": OutputColumn("g/cm3", 3),
    "NPHI_REC": OutputColumn("v/v", 3),
    "DT_REC": OutputColumn("us/ft", 1),
    "PEF_REC": OutputColumn("b/e", 2),
    "GR_REC": OutputColumn("gAPI", 1),
    "MISFIT": OutputColumn("", 2),
    "TH_K": OutputColumn("ppm/%", 2),
    "CLAY_TYPE": OutputColumn(labels=CLAY_TYPES),
    "F": OutputColumn("", 2),
    **_alike("RWA RMFA", "ohm.m", 3),
    **_alike("FR FA", "", 2),
    "FLUID": OutputColumn(labels=("water", "oil")),
    "SW_RATIO": OutputColumn("v/v", 3),
    "MOVE_INDEX": OutputColumn("", 3),
    "MOVABLE": OutputColumn("", 0),
    **_alike("PHI_SW PHI_SXO", "v/v", 3),
    "VERDICT": OutputColumn(labels=("water", "heavy", "movable", "undetermined")),
    "BO": OutputColumn("", 3),
    "MU_OIL": OutputColumn("cP", 3),
    **_alike("KRW KRO WOR", "", 3),
    "WATER_CUT": OutputColumn("v/v", 3),
    "OIL_PER_ACRE_FT": OutputColumn("bbl/acre-ft", 1),
    **_alike("KRW_RATIO KRO_RATIO WOR_RATIO", "", 3),
    "WATER_CUT_RATIO": OutputColumn("v/v", 3),
}

ZONES: dict[str, OutputColumn] = {
    **_alike("TOP BASE", DEPTH, 1),
    **_alike("GROSS NET PAY", DEPTH, 1),
    "NTG": OutputColumn("", 3),
    **_alike("VCL PHIE SW", "v/v", 3),
    **_alike("PERM_ARITH PERM_GEOM PERM_HARM", "mD", 1),
    "HCPT": OutputColumn(DEPTH, 2),
    **_alike("PHIE_PAY SW_PAY", "v/v", 3),
    **_alike("MISSING TOP_TVD BASE_TVD GROSS_TVD NET_TVD PAY_TVD", DEPTH, 1),
    "HCPT_TVD": OutputColumn(DEPTH, 2),
    "OOIP_M3": OutputColumn("m3", 0),
    "OOIP_BBL": OutputColumn("bbl", 0),
    **_alike("PAY_P90 PAY_P50 PAY_P10", DEPTH, 1),
    **_alike("PHIE_P90 PHIE_P50 PHIE_P10 SW_P90 SW_P50 SW_P10", "v/v", 3),
    **_alike("HCPT_P90 HCPT_P50 HCPT_P10", DEPTH, 2),
    **_alike("OOIP_M3_P90 OOIP_M3_P50 OOIP_M3_P10", "m3", 0),
}

_POSITION = {name: position for position, name in enumerate(CURVES)}


def family(name: str) -> str:
    """The key of `CURVES` that describes a column."""
    return name if name in CURVES else name.split("_")[0] + "_*"


def curve_column(name: str) -> OutputColumn:
    return CURVES[family(name)]


def in_order(names: Iterable[str]) -> list[str]:
    """The published columns among `names`. Others are working values that steps pass on."""
    known = [name for name in names if family(name) in CURVES]
    return sorted(known, key=lambda name: _POSITION[family(name)])


def unit_of(column: OutputColumn, depth_unit: str) -> str:
    return depth_unit if column.unit == DEPTH else column.unit
