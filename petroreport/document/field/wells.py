"""The wells: what data each has, what was edited in it, and what is in doubt."""

from collections.abc import Iterator, Sequence

import numpy as np

from petroreport.document.field.maps import location_maps
from petroreport.document.field.writer import FieldWriter, capitalised
from petroreport.document.model import Block, Section
from petroreport.quantities.units import METRES_PER
from petroreport.results.field.names import number_of
from petroreport.results.field.wells import Change, Doubt, FieldWell, Penetration
from petroreport.views.blocks import Paragraph, Table

_MOST_CLEAR = 6  # wells without a doubt that are named
_MOST_DOUBTS = 12  # rows, beyond which those of one kind share a row
_OF_MISSING_READINGS = ("missing_thickness", "curve_gaps")
_LEAST_UNREAD = 1.0  # metres of a formation; less is a splice, or the end of a tool string
# The logs that a reader looks for, and the roles that count as each.
_LOGS = {
    "GR": ("GR", "CGR"),
    "SP": ("SP",),
    "CALI": ("CALI",),
    "RHOB": ("RHOB",),
    "NPHI": ("NPHI",),
    "DT": ("DT",),
    "PEF": ("PEF",),
    "RT": ("RT", "RDEEP"),
    "RXO": ("RXO", "RMICRO"),
}


def wells_section(w: FieldWriter) -> Section:
    tables = [_data_table(w), *_edits(w)] if w.listed else []
    maps = location_maps(w) if w.volume == 1 else ()
    return w.section("wells", [*maps, *tables])


def _data_table(w: FieldWriter) -> Table:
    text, wells = w.text, w.listed

    def along(well: FieldWell, end: str, which: int) -> float:
        return well.penetrations[which].along_hole[end] if well.penetrations else np.nan

    def marks(key: str, roles: tuple[str, ...]) -> list[str]:
        found = [_standing(well, roles) for well in wells]
        w.terms |= {key} if any(found) else set()
        return [standing and text(f"study.mark.{standing}") for standing in found]

    series = [
        w.labels("well", (well.name for well in wells)),
        w.labels("number", map(number_of, wells)),
        w.depths("elevation", (well.elevation for well in wells)),
        w.depths("TOP_MD", (along(well, "TOP", 0) for well in wells)),
        w.depths("BASE_MD", (along(well, "BASE", -1) for well in wells)),
        *(w.labels(key, marks(key, roles)) for key, roles in _LOGS.items()),
        w.labels("survey", (text("label.yes" if x.has_survey else "label.no") for x in wells)),
        w.numbers("plugs", "", (well.plug_count or np.nan for well in wells), 0),
        w.numbers("tests", "", (well.test_count or np.nan for well in wells), 0),
    ]
    is_any_changed = any(well.changes for well in wells)
    return w.table("wells", series, notes=["marks"] if is_any_changed else [])


def _standing(well: FieldWell, roles: Sequence[str]) -> str:
    """Whether a log is as logged, edited or made; empty if the well lacks it."""
    kinds = {x.kind for x in well.changes if not x.curves or {*roles} & {*x.curves}}
    if "made" in kinds:
        return "made"
    if not {*roles} & {*well.logs}:
        return ""
    return "edited" if kinds else "logged"


def _edits(w: FieldWriter) -> Iterator[Table]:
    text = w.text

    def logs(change: Change) -> str:
        names = ", ".join(text.log(curve).removeprefix("log.") for curve in change.curves)
        return capitalised(names) if names else text("edits.all")

    def account(change: Change) -> str:
        sentences = (text.prose(words).strip() for words in (change.words, change.note))
        return ". ".join(sentence.rstrip(".") for sentence in sentences if sentence)

    if rows := [(well, change) for well in w.listed for change in well.changes]:
        series = [
            w.labels("well", (well.name for well, _ in rows)),
            w.labels("log", (logs(change) for _, change in rows)),
            w.labels("change", (account(change) for _, change in rows)),
            w.depths("TOP_MD", (change.top for _, change in rows)),
            w.depths("BASE_MD", (change.base for _, change in rows)),
        ]
        yield w.table("changes", series)


def doubts_in_reservoirs(w: FieldWriter, well: FieldWell) -> list[Doubt]:
    """Those of the whole well too.

    A well's own words on missing readings are mostly of its overburden, so the field has its own.
    """
    met = [one for one in well.penetrations if one.formation in w.study.reservoirs]
    zones = {one.zone for one in met}
    held = [x for x in well.doubts if not x.zones or zones & {*x.zones}]
    others = [doubt for doubt in held if doubt.code not in _OF_MISSING_READINGS]
    return others if len(others) == len(held) else [*others, *_unread(w, met)]


def _unread(w: FieldWriter, met: Sequence[Penetration]) -> Iterator[Doubt]:
    unread = {one.zone: one.thickness["GROSS"] - one.thickness["JUDGED"] for one in met}
    least = _LEAST_UNREAD / METRES_PER[w.study.unit]
    if zones := [zone for zone, length in unread.items() if length >= least]:
        length = w.length(sum(unread[zone] for zone in zones))
        words = w.text("study.doubts.unread", length=length, names=w.zones(zones))
        yield Doubt("missing_thickness", words, zones)


def doubts_section(w: FieldWriter) -> Section:
    return w.section("doubts", _doubts(w))


def _doubts(w: FieldWriter) -> Iterator[Block]:
    text, wells = w.text, w.listed
    if not any(well.doubts for well in wells):
        is_elsewhere = not wells and any(well.doubts for well in w.study.wells)
        none = "none" if w.volume == 1 else "none_here"
        yield Paragraph(text(f"study.doubts.{'further' if is_elsewhere else none}"))
        return
    held = [(well, doubt) for well in wells for doubt in doubts_in_reservoirs(w, well)]
    said = [text("study.doubts.intro")] if held else []
    if others := sum(len(well.doubts) for well in wells) - len(held):
        said.append(text("study.doubts.elsewhere", count=others, names=w.zones(w.study.reservoirs)))
    if clear := [well for well in wells if not well.doubts]:
        named = (
            w.names(clear) if len(clear) <= _MOST_CLEAR else text("field.count", count=len(clear))
        )
        said.append(text("study.doubts.clear", wells=named))
    yield Paragraph(" ".join(said), leads_on=bool(held))
    if rows := list(_doubt_rows(w, held)):
        names, words = zip(*rows, strict=True)
        yield w.table("doubts", [w.labels("well", names), w.labels("doubt", words)])


def _doubt_rows(
    w: FieldWriter, held: Sequence[tuple[FieldWell, Doubt]]
) -> Iterator[tuple[str, str]]:
    """A doubt that several wells have in the same words is printed once."""
    by_kind: dict[str, dict[str, list[str]]] = {}
    for well, doubt in held:
        by_words = by_kind.setdefault(doubt.code, {})
        by_words.setdefault(w.text.prose(doubt.words), []).append(well.name)

    def listed(names: Sequence[str]) -> str:
        count = len({*names})
        if count == len(w.study.wells) > _MOST_CLEAR:
            return capitalised(w.text("study.all_wells", count=count))
        return ", ".join(names)

    is_long = sum(map(len, by_kind.values())) > _MOST_DOUBTS
    for by_words in by_kind.values():
        (first, holders), *rest = by_words.items()
        also = [name for _, names in rest for name in names if name not in holders]
        if is_long and also:
            also_said = w.text("study.doubts.also", wells=list(dict.fromkeys(also)))
            yield listed(holders), f"{first} {also_said}"
        else:
            yield from ((listed(names), words) for words, names in by_words.items())
