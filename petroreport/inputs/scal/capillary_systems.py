"""What a capillary table says of how it was measured, set against what the well file says."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from petroreport.inputs.scal.plug_names import Plug
from petroreport.inputs.tables.reading.table import ReadTable
from petroreport.inputs.tables.reading.vocabulary import words_in
from petroreport.messages.language import Term

MERCURY, AIR_BRINE, OIL_BRINE = "air-mercury", "air-brine", "oil-brine"
_OF_MERCURY = "hg mercury mercurio mercure quecksilber micp"
_OF_GAS = "air aire gas nitrogen"
_OF_OIL = "oil aceite petroleo oleo decane kerosene"
_OF_WATER = "water brine salmuera"
OF_WHOLE_PLUG = "average avg mean promedio media"

# Laboratories print their pressures converted to other fluids beside those that they measured.
WORDS_OF_OTHER_SYSTEMS = {
    MERCURY: f"{_OF_OIL} {_OF_WATER}",
    AIR_BRINE: f"{_OF_OIL} {_OF_MERCURY}",
    OIL_BRINE: f"{_OF_GAS} {_OF_MERCURY}",
}


def system_named_in(text: str) -> str | None:
    """None unless it names just one. Two fluids must stand together, as in 'oil-brine'."""
    words = [word.meanings for word in words_in(text)]
    named = {MERCURY for word in words if not word.isdisjoint(_OF_MERCURY.split())}
    for first, second in pairwise(words):
        both = first | second
        if not both.isdisjoint(_OF_WATER.split()):
            fluids = ((AIR_BRINE, _OF_GAS), (OIL_BRINE, _OF_OIL))
            named |= {system for system, own in fluids if not both.isdisjoint(own.split())}
    return named.pop() if len(named) == 1 else None


def _stated_systems(read: ReadTable, plugs: Sequence[Plug]) -> Iterator[tuple[str, str | None]]:
    """For each plug. The pressure's own heading has the first word, as it may be converted."""
    of_pressure = system_named_in(read.column("pc").heading.label) if "pc" in read else None
    of_table = system_named_in(read.table.titles)
    remarks = [column.texts() for column in read.choice.unclaimed(read.table) if column.is_text]
    for plug in plugs:
        in_rows = (system_named_in(cells[row]) for cells in remarks for row in plug.rows)
        yield plug.name, of_pressure or next(filter(None, in_rows), of_table)


def doubt_other_systems(read: ReadTable, plugs: Sequence[Plug], typed: str) -> None:
    """Oil and air differ less than rocks do, so the curves alone cannot show this slip."""
    by_system: dict[str, list[str]] = {}
    for name, stated in _stated_systems(read, plugs):
        if stated and stated != typed:
            by_system.setdefault(stated, []).append(name)
    for stated, names in by_system.items():
        read.notice(
            "capillary_other_system",
            plugs=names,
            stated=Term(f"scal.system.{stated}"),
            system=Term(f"scal.system.{typed}"),
        )
