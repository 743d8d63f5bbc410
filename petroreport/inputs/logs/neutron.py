"""Which matrix a neutron log was recorded on, and its equivalent in limestone units."""

import re
from collections.abc import Sequence

from petroreport.inputs.logs.aliases import MATRICES
from petroreport.inputs.readers.cells import number_in
from petroreport.inputs.readers.dataset import HeaderItem, Heading
from petroreport.inputs.well import Array
from petroreport.wellfile.reader import WellFile

LIMESTONE, MIXED = "limestone", "mixed"

_WORDS = {
    "limestone": r"lime(stone)?|lim|lm|ls|lst|lpu|calcite|caliza|calcita|calc[aá]rio",
    "sandstone": r"sand(stone)?|san|ss|sst|spu|quartz|arena|arenisca|arenito",
    "dolomite": r"dolo?(mite|stone)?|dpu|dolom[ií]a|dolomita",
}
_HEADER_ITEMS = ("MATR", "NMAT", "MATRIX", "NMATR", "NEUMAT")
_MINERALS = {"sandstone": "quartz", "dolomite": "dolomite"}
# What each mineral reads in limestone units, as in the mineral table.
MATRIX_READINGS = {
    "sidewall": {"quartz": -0.035, "dolomite": 0.035},
    "compensated": {"quartz": -0.05, "dolomite": 0.085},
}


def recorded_matrix(heading: Heading, group: str, header: Sequence[HeaderItem]) -> str:
    """By the mnemonic, else the curve's description, else the header; limestone if none says."""
    if group in MATRICES:
        return group
    described = _matrices_in(f"{heading.name} {heading.unit} {heading.description}")
    if len(described) == 1:
        return described.pop()
    stated = {name for item in header if item.mnemonic in _HEADER_ITEMS for name in _stated(item)}
    return MIXED if len(stated) > 1 else next(iter(stated), LIMESTONE)


def _matrices_in(text: str) -> set[str]:
    words = re.findall(r"[^\W\d_]+", text.casefold())
    return {name for name, known in _WORDS.items() if any(re.fullmatch(known, w) for w in words)}


def _stated(item: HeaderItem) -> set[str]:
    """A numeric code counts only with its key, as in 'MATRIX (0=LIME, 1=SAND)'."""
    code = number_in(item.value)
    if code is None:
        return _matrices_in(item.value)
    key = dict(re.findall(r"(\d)\s*=\s*(\w+)", item.description))
    return _matrices_in(key.get(f"{code:g}", ""))


def matrix_reading(matrix: str, file: WellFile) -> float:
    mineral = _MINERALS[matrix]
    own = {name.lower(): entry for name, entry in file.section("minerals").items()}
    default = MATRIX_READINGS[file.settings.get("neutron_tool", "sidewall")][mineral]
    return float(own.get(mineral, own.get(matrix, {})).get("nphi", default))


def in_limestone_units(porosity: Array, reading: float) -> Array:
    """The inverse of neutron porosity, φ = (φN − φNma) / (1 − φNma)."""
    return reading + porosity * (1 - reading)
