"""How the main formation's results move with the analyst's cases, and with each cutoff."""

from collections.abc import Iterator, Mapping, Sequence
from statistics import mode

import numpy as np

from petroreport.document.field.in_place import volume_unit
from petroreport.document.field.writer import FieldWriter, capitalised
from petroreport.document.model import Block, Section
from petroreport.results.field.averages import measurements
from petroreport.results.field.wells import TRIED_CUTOFFS, FieldWell, Penetration
from petroreport.results.totals import is_measurable
from petroreport.views import palette as ink
from petroreport.views.blocks import Paragraph, Table
from petroreport.views.plots import Area, Axis, Key, Layer, Line, Plot, column_label, rules
from petroreport.views.writer import Series

_MOST_RULES = 4  # cutoffs that are marked; more would hatch the plot
_COLOURS = {"PAY": ink.GREEN, "HCPT": ink.PURPLE}

Measured = Sequence[tuple[FieldWell, Penetration]]


def sensitivity_section(w: FieldWriter) -> Section:
    measured = measurements(w.study.wells, w.study.zone)
    return w.section("sensitivity", [*_cases(w, measured), *_cutoffs(w, measured)])


def _cases(w: FieldWriter, measured: Measured) -> Iterator[Table]:
    names = list(dict.fromkeys(case for _, one in measured for case in one.cases))
    if not names:
        return

    def means(key: str) -> list[float]:
        base = [one.thickness for _, one in measured]
        cases = ([one.cases.get(case, one.thickness) for _, one in measured] for case in names)
        return [float(np.mean([x.get(key, np.nan) for x in sums])) for sums in (base, *cases)]

    typed = {case: words.title for well, _ in measured for case, words in well.cases.items()}
    titles = {case: capitalised(w.text.prose(typed.get(case, case))) for case in names}
    pay, pores, hcpt = (np.array(means(key)) for key in ("PAY", "PORES", "HCPT"))
    pores = np.where(pores > 0, pores, np.nan)
    changes = [100 * (x / hcpt[0] - 1) if hcpt[0] else np.nan for x in hcpt[1:]]
    counts = [len({well.id for well, one in measured if case in one.cases}) for case in names]
    series = [
        w.labels("case", [w.text("study.base_case"), *titles.values()]),
        w.numbers("wells", "", [len({well.id for well, _ in measured}), *counts], 0),
        w.quantity("NET", means("NET")),
        w.quantity("PAY", pay),
        w.quantity("PHIE_PAY", pores / pay),
        w.quantity("SW_PAY", 1 - hcpt / pores),
        w.quantity("HCPT", hcpt),
        w.numbers("hcpt_change", "%", [np.nan, *changes], 0),
        *_volumes_by_case(w, names),
    ]
    yield w.table("cases", series, zone=w.text.zone(w.study.zone))
    yield from _changes(w, measured, titles)


def _changes(w: FieldWriter, measured: Measured, titles: Mapping[str, str]) -> Iterator[Table]:
    """What each case changes in the main formation, in the words that most wells have."""
    usual, reasons = {}, []
    for case, title in titles.items():
        having = [(well.cases[case], one.zone) for well, one in measured if case in well.cases]
        if said := [w.text.prose(x.changes[zone]) for x, zone in having if zone in x.changes]:
            usual[title] = mode(said)
            reasons.append(mode(w.text.prose(x.comment) for x, _ in having))
    if usual:
        series = [
            w.labels("case", usual),
            w.labels("case_change", usual.values()),
            w.labels("case_reason", reasons),
        ]
        yield w.table("case_changes", series, zone=w.text.zone(w.study.zone))


def _volumes_by_case(w: FieldWriter, names: Sequence[str]) -> Iterator[Series]:
    for one in w.in_place:
        if one.formation == w.study.zone:
            unit = volume_unit(w, one.fluid)
            volumes = np.array([one.best, *(one.cases.get(case, one.best) for case in names)])
            yield w.numbers(
                f"{one.fluid}_IN_PLACE", unit.words, volumes * unit.per_cubic_metre, None
            )


def _cutoffs(w: FieldWriter, measured: Measured) -> Iterator[Block]:
    main = w.formations[w.study.zone]
    names = [x for x in TRIED_CUTOFFS if any(f"PAY.{x}" in one.sweeps for _, one in measured)]
    if names and main.with_pay and is_measurable(main.figures["PAY"].mean):
        said = w.text("study.cutoffs", zone=w.text.zone(main.name), count=main.measuring)
        yield Paragraph(said, leads_on=True)
        yield from w.plots([_sweep(w, measured, name) for name in names], across=3)


def _sweep(w: FieldWriter, measured: Measured, name: str) -> Plot:
    """A well that does not use the cutoff keeps its own figures throughout."""
    tried, text = TRIED_CUTOFFS[name], w.text
    shares = {}
    for key in _COLOURS:
        each = [
            one.sweeps.get(f"{key}.{name}", np.full(tried.size, one.thickness[key]))
            for _, one in measured
        ]
        shares[key] = 100 * np.sum(each, axis=0) / sum(one.thickness[key] for _, one in measured)
    x = Axis(column_label(text, name.upper()), (tried[0], tried[-1]))
    y = Axis(text("study.axis.of_reported"), (0, 1.08 * max(100, *map(np.max, shares.values()))))
    settings = (used.setting for _, one in measured for used in one.parameters)
    chosen = {
        s.value for s in settings if s.path == f"cutoffs.{name}" and isinstance(s.value, float)
    }
    layers: list[Layer] = [
        Area(tried, shares["PAY"], ink.GREEN, 0.1),
        *(Line(tried, shares[key], 1.1, colour=colour) for key, colour in _COLOURS.items()),
        *rules(sorted(chosen) if len(chosen) <= _MOST_RULES else (), y),
        Key([(text(f"short.{key}"), colour, "s") for key, colour in _COLOURS.items()]),
    ]
    return Plot("field_cutoff", x, y, layers, {"name": text(f"short.{name.upper()}")}, (57.0, 52.0))
