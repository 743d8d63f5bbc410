"""The brine analyses of a LAS 3 file, each reduced to its depths and its salinity."""

from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path

from petroreport.inputs.readers.dataset import Brine, HeaderItem
from petroreport.inputs.readers.las.header import Section, header_items
from petroreport.inputs.readers.las.well_tests import Row, first_called, number_of, row_of

_TITLES = ("brine", "water")
_TOPS, _BASES = ("TOP", "DTOP", "STRT", "DEPT", "DEPTH"), ("BASE", "DBOT", "BOT", "STOP")
_IONS = ("NA", "K", "LI", "CA", "MG", "SR", "BA", "FE", "CL", "BR", "SO4", "CO3", "HCO3")
_DENSITY_PER_MG_L = 0.67e-6  # g/cm3; 200 g/l of sodium chloride weighs 1.13
_LEAST_SALT = 0.8  # the share of sodium and chloride, from which a brine conducts as they do
_LEAST_SODIUM = 0.4  # of the chloride: 0.65 in salt, and far less if the analysis is incomplete


def brines(sections: Sequence[Section], path: Path) -> Iterator[Brine]:
    columns: list[HeaderItem] = []
    for section in (x for x in sections if any(word in x.name for word in _TITLES)):
        if section.name.endswith("_definition"):
            columns = header_items(section, path)
        elif section.name.endswith("_data") and (top := first_called(columns, _TOPS)):
            base = first_called(columns, _BASES) or top
            for _, line in section.content():
                row = row_of(line, columns)
                ends = [number_of(row.get(end.mnemonic, "")) for end in (top, base)]
                if ends[0] and (salinity := _salinity(row, columns)):
                    yield Brine((ends[0] + (ends[1] or ends[0])) / 2, top.unit, salinity)


def _salinity(row: Row, columns: Sequence[HeaderItem]) -> float | None:
    """In ppm by weight; None unless the water is chiefly of sodium chloride."""
    units = {item.mnemonic: item.unit.lower() for item in columns if item.mnemonic in _IONS}
    ions = {name: number_of(row.get(name, "")) or 0.0 for name in units}
    if not _is_sodium_chloride(ions):
        return None
    total, stated = sum(ions.values()), set(units.values())
    if stated == {"mg/l"}:
        return total / (1 + _DENSITY_PER_MG_L * total)
    return total if stated <= {"ppm", "mg/kg"} else None


def _is_sodium_chloride(ions: Mapping[str, float]) -> bool:
    sodium, chloride = ions.get("NA", 0.0), ions.get("CL", 0.0)
    is_whole = chloride > 0 and sodium >= _LEAST_SODIUM * chloride
    return is_whole and sodium + chloride >= _LEAST_SALT * sum(ions.values())
