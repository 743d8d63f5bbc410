"""The first page: what the wells found, and what to be careful of."""

from collections.abc import Iterator, Sequence

import numpy as np

from petroreport.document.field.fluids import contact_cautions, fluid_sentences
from petroreport.document.field.formations import averages_table
from petroreport.document.field.in_place import in_place_sentences
from petroreport.document.field.wells import doubts_in_reservoirs
from petroreport.document.field.writer import FieldWriter
from petroreport.document.model import Block, Section
from petroreport.results.field.averages import measurements
from petroreport.results.field.tops import lost_bases, other_names, without_tops
from petroreport.results.field.wells import FieldWell, Penetration, meetings
from petroreport.results.totals import is_measurable
from petroreport.views.blocks import Bullets, Highlights, Paragraph
from petroreport.views.numbers import fixed, percent, share_of

# What each figure is multiplied by, to be printed. Pay goes with its own porosity, not the net's.
_WITH_PAY = {"GROSS": 1, "NTG": 100, "PAY": 1, "PHIE_PAY": 100, "SW_PAY": 100}
_WITHOUT_PAY = {"GROSS": 1, "NTG": 100, "PHIE": 100, "PAY": 1}
_MOST_SPELLED_OUT = 3  # wells that are named even if they are all that there are


def summary_section(w: FieldWriter) -> Section:
    return w.section("summary", _blocks(w))


def _blocks(w: FieldWriter) -> Iterator[Block]:
    text, figures = w.text, w.formations[w.study.zone].figures
    shown = _WITH_PAY if is_measurable(figures["PAY"].mean) else _WITHOUT_PAY
    highlights = [
        (
            text(f"study.highlight.{name}"),
            fixed(factor * figures[name].mean, 1),
            w.study.unit if factor == 1 else "%",
        )
        for name, factor in shown.items()
        if np.isfinite(figures[name].mean)
    ]
    if len(highlights) > 1:
        main = w.formations[w.study.zone]
        passes = len(measurements(w.study.wells, main.name))
        key = "means_of" if passes == main.measuring else "means_of_passes"
        of_wells = text(f"study.summary.{key}", count=main.measuring, passes=passes)
        if 0 < main.with_pay < main.measuring == main.wells:
            of_wells += " " + text("study.summary.paying", count=main.with_pay)
        yield Paragraph(of_wells, f"{text.zone(main.name)}.", leads_on=True)
        yield Highlights(highlights)
    yield from w.analysts("summary")
    if w.has_automatic_text:
        yield Paragraph(" ".join(_overview(w)))
        for sentences in (_pay, in_place_sentences, fluid_sentences):
            if found := " ".join(sentences(w)):
                yield Paragraph(found)
    yield averages_table(w, w.study.reservoirs)
    if cautions := [*_doubtful_tops(w), *contact_cautions(w), *_cautions(w)]:
        yield Bullets(cautions, text("summary.cautions"))
    if volumes := w.study.further_volumes:
        yield Paragraph(text("study.volumes.further"), leads_on=True)
        series = [
            w.labels("volume", map(str, volumes)),
            w.numbers("wells", "", map(len, volumes.values()), 0),
            w.labels("first_well", (wells[0].name for wells in volumes.values())),
            w.labels("last_well", (wells[-1].name for wells in volumes.values())),
        ]
        yield w.table("volumes", series)


def _overview(w: FieldWriter) -> Iterator[str]:
    text, main = w.text, w.formations[w.study.zone]
    zone, gross = text.zone(main.name), main.figures["GROSS"]
    yield text("study.summary.scope", count=len(w.study.wells))
    thickness = {"low": w.length(gross.low), "high": w.length(gross.high)}
    key = "logged" if main.is_partial else "thickness"
    is_in_all = main.wells == len(w.study.wells) > 1
    yield text(
        "study.summary.in_all" if is_in_all else "study.summary.met", zone=zone, count=main.wells
    )
    if absent := [well for well in w.study.wells if not well.within(main.name)]:
        yield text("study.summary.absent", wells=w.names(absent))
    yield text(f"study.summary.{key}", count=len(set(thickness.values())), **thickness)
    if main.measuring < main.wells:
        yield text("study.summary.fewer", count=main.measuring)
    if again := [well for well in w.study.wells if len(well.within(main.name)) > 1]:
        yield text("study.summary.repeated", wells=w.names(again), count=len(again))
    ntg, phie = main.figures["NTG"], main.figures["PHIE"]
    if np.isfinite(ntg.mean + phie.mean):
        shares = {"ntg": ntg.mean, "phie": phie.mean, "low": phie.low, "high": phie.high}
        values = {name: percent(share) for name, share in shares.items()}
        yield text("study.summary.rock", count=len({values["low"], values["high"]}), **values)


def _pay(w: FieldWriter) -> Iterator[str]:
    text, study, zone = w.text, w.study, w.text.zone(w.study.zone)

    def with_pay(formation: str) -> list[tuple[FieldWell, Penetration]]:
        return [row for row in meetings(study.wells, formation) if row[1].has_pay]

    paying = {well.id for well, _ in with_pay(study.zone)}
    if paying:
        pay, best = max((one.thickness["PAY"], well.name) for well, one in with_pay(study.zone))
        yield text("study.summary.pay", count=len(paying), zone=zone, well=best, pay=w.length(pay))
        yield from _gas(w, with_pay(study.zone))
    judged = {x.id for x, one in meetings(study.wells, study.zone) if one.has_pay is not None}
    if dry := [well for well in study.wells if well.id in judged and well.id not in paying]:
        yield text("study.summary.no_pay", wells=w.names(dry), zone=zone)
    if lacking := [x for x, _ in meetings(study.wells, study.zone) if x.id not in judged]:
        yield text("study.summary.no_logs_for_pay", wells=w.names(lacking))
    more = [name for name in study.formations if name != study.zone and with_pay(name)]
    if major := [name for name in more if name in study.reservoirs]:
        yield text("study.summary.more_pay", names=w.zones(major))
    printed = (name for name in more if is_measurable(w.formations[name].figures["PAY"].mean))
    if minor := [name for name in printed if name not in major]:
        rows = (row for name in minor for row in with_pay(name))
        pay, best = max((one.thickness["PAY"], well.name) for well, one in rows)
        yield text("study.summary.minor_pay", names=w.zones(minor), pay=w.length(pay), well=best)


def _gas(w: FieldWriter, paying: Sequence[tuple[FieldWell, Penetration]]) -> Iterator[str]:
    with_gas = [well for well, one in paying if one.holds("GAS")]
    with_oil = [well for well, one in paying if one.holds("OIL")]
    if not all(one.is_fluid_given for _, one in paying):
        unsaid = (well for well, one in paying if one.holds("GAS") and not one.is_fluid_given)
        if wells := w.names(unsaid):
            yield w.text("study.summary.gas_effect", wells=wells)
    elif with_gas and with_oil:
        yield w.text("study.summary.gas_and_oil", gas=w.names(with_gas), oil=w.names(with_oil))
    elif with_gas or with_oil:
        yield w.text("study.summary.gas" if with_gas else "study.summary.oil")


def _doubtful_tops(w: FieldWriter) -> Iterator[str]:
    """These move every mean, and no well can see them by itself."""
    text, wells, main = w.text, w.study.in_full, w.study.zone
    zone = text.zone(main)
    if bare := [well for well in without_tops(wells) if not well.within(main)]:
        yield text("study.caution.no_tops", wells=w.names(bare), count=len(bare), zone=zone)
    if found := list(other_names(wells, main)):
        names, holders = w.zones(x.formation for x in found), w.names(x.well for x in found)
        yield text("study.caution.other_name", names=names, wells=holders, zone=zone)
    if lost := list(lost_bases(wells, main)):
        holders, lacking = w.names(x.well for x in lost), text.zone(lost[0].lacking)
        yield text("study.caution.lost_base", wells=holders, lacking=lacking, zone=zone)


def _cautions(w: FieldWriter) -> Iterator[str]:
    study = w.study
    groups = {
        "failed": study.failed,
        "quick_look": [well.name for well in study.wells if well.is_quick_look],
        "no_survey": [well.name for well in study.wells if not well.has_survey],
        "total": [
            x.name for x in study.wells if x.is_total_porosity and not study.is_total_porosity
        ],
        "edited": [x.name for x in study.wells if any(c.kind != "made" for c in x.changes)],
        "made": [x.name for x in study.wells if any(c.kind == "made" for c in x.changes)],
        "apart": [one.well.name for one in w.apart if one.well.id not in study.accepted],
        "astray": [well.name for well in study.positions.astray],
        "doubts": [well.name for well in study.wells if doubts_in_reservoirs(w, well)],
    }
    for key, names in groups.items():
        if names:
            count = len(set(names))
            is_all = key != "failed" and count == len(study.wells) > _MOST_SPELLED_OUT
            wells = w.text("study.all_wells", count=count) if is_all else w.names(names)
            values = {"wells": wells, "count": count}
            of_all = "_all" if is_all and f"study.caution.{key}_all" in w.text else ""
            said = w.text(f"study.caution.{key}{of_all}", key=study.key_well.name, **values)
            said = said[0].upper() + said[1:] if is_all else said
            yield f"{said} {_pay_on_made_logs(w)}".strip() if key == "made" else said
    if len(study.positions.charts) > 1:
        yield w.text("study.caution.systems")


def _pay_on_made_logs(w: FieldWriter) -> str:
    sums = [one.thickness for _, one in meetings(w.study.wells, w.study.zone)]
    made, pay = (np.nansum([x.get(key, 0) for x in sums]) for key in ("MADE_PAY", "PAY"))
    if not is_measurable(made):
        return ""
    zone = w.text.zone(w.study.zone)
    return w.text("study.caution.made_pay", share=share_of(made, pay), zone=zone)
