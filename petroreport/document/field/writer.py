"""What every section of a field's report is written with."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, cast

from petroreport.document.model import Block, Figure, Figures, Section
from petroreport.engine.field.in_place import InPlace, volumes_in_place
from petroreport.figures.crossplots.draw import picture_of
from petroreport.figures.field.plots import Looks
from petroreport.figures.picture import Picture
from petroreport.messages.language import Text, pretty_unit
from petroreport.results.columns import ZONES, unit_of
from petroreport.results.field.averages import Formation, formation_summary
from petroreport.results.field.calibration import Comparison
from petroreport.results.field.outliers import Outlier, outliers
from petroreport.results.field.study import Study
from petroreport.results.field.wells import FieldWell
from petroreport.views.blocks import Cell, Column, Markdown, Paper, Table
from petroreport.views.numbers import measure, number_cell, permeability
from petroreport.views.plots import Plot
from petroreport.views.writer import Series, has_values, rows_of, spelled

_MOST_NAMED = 8
_LARGE = 25  # wells


@dataclass
class FieldWriter:
    study: Study
    text: Text
    paper: Paper
    volume: int = 1
    terms: set[str] = field(default_factory=set)  # for the glossary
    cited: set[str] = field(default_factory=set)  # for the list of references

    @property
    def listed(self) -> Sequence[FieldWell]:
        """The wells that have their rows and panels in this volume."""
        further = self.study.further_volumes
        return further.get(self.volume, ()) if further else self.study.wells

    @property
    def is_large(self) -> bool:
        """Then lists are kept to the main formation, and the panels go to the back."""
        return len(self.study.wells) > _LARGE

    @property
    def has_automatic_text(self) -> bool:
        return bool(self.study.settings.get("report", {}).get("automatic_text", True))

    @cached_property
    def formations(self) -> dict[str, Formation]:
        return {name: formation_summary(self.study.wells, name) for name in self.study.formations}

    @cached_property
    def apart(self) -> list[Comparison]:
        """The logs that stand apart from the key well's, the furthest first."""
        found = (one for one in self.study.comparisons if one.stands_apart)
        return sorted(found, key=lambda one: -abs(one.shifts).sum())

    @cached_property
    def outliers(self) -> list[Outlier]:
        return outliers(self.study)

    @cached_property
    def in_place(self) -> list[InPlace]:
        return volumes_in_place(self.study)

    def cite(self, citation: str) -> str:
        works = [work.strip() for work in citation.split(";")]
        self.cited.update(works)
        return "; ".join(map(self.text.citation, works))

    def looks(self, first: Iterable[FieldWell]) -> Looks:
        return Looks.of(self.study.wells, list(first), self.text)

    def length(self, value: float, decimals: int = 1) -> str:
        return measure(value, self.study.unit, decimals)

    def level(self, below_sea: float) -> str:
        key = "study.level.above" if below_sea < 0 else "study.level.below"
        return self.text(key, depth=self.length(abs(below_sea)))

    def zones(self, formations: Iterable[str]) -> str:
        return self.names(map(self.text.zone, formations))

    def names(self, wells: Iterable[FieldWell | str]) -> str:
        """For running text, so a long list is cut short."""
        names = list(dict.fromkeys(w if isinstance(w, str) else w.name for w in wells))
        if len(names) > _MOST_NAMED + 1:
            names[_MOST_NAMED:] = [self.text("study.others", count=len(names) - _MOST_NAMED)]
        return self.text.join(names)

    def analysts(self, key: str) -> Iterator[Block]:
        if source := self.text.prose(self.study.settings.get("report", {}).get(key, "")):
            yield Markdown(source)

    def section(self, key: str, blocks: Iterable[Block], *inner: Section, **values: str) -> Section:
        return Section(key, self.text(f"study.section.{key}", **values), list(blocks), inner)

    def labels(self, key: str, values: Iterable[str], style: Any = "") -> Series:
        cells = [Cell(value, style=style) for value in values]
        return Series(Column(self.text(f"study.head.{key}")), cells)

    def numbers(
        self,
        key: str,
        unit: str,
        values: Iterable[float],
        decimals: int | None = 1,
        asterisks: Sequence[bool] = (),
    ) -> Series:
        """`key` is one of the field's headings, or a column of zones.csv."""
        head = self.text.get(f"study.head.{key}", "") or self.text(f"short.{key}")
        cells = [number_cell(v, decimals, any(asterisks[i : i + 1])) for i, v in enumerate(values)]
        if any(cell.value is not None for cell in cells):
            self.terms.add(key)
        return Series(Column(head, pretty_unit(unit), True, decimals, any(asterisks)), cells)

    def quantity(
        self, name: str, values: Iterable[float], asterisks: Sequence[bool] = ()
    ) -> Series:
        """A column of zones.csv, in its usual unit and digits."""
        column = ZONES[name]
        unit = unit_of(column, self.study.unit)
        if unit.startswith("mD"):
            return spelled(self.numbers(name, unit, values, None, asterisks), permeability)
        return self.numbers(name, unit, values, column.decimals, asterisks)

    def depths(self, key: str, values: Iterable[float]) -> Series:
        return self.numbers(key, self.study.unit, values)

    def table(
        self, key: str, series: Sequence[Series], /, notes: Sequence[str] = (), **values: Any
    ) -> Table:
        """Its words are the texts `study.table.<key>`. Columns with no value are left out."""
        text, series = self.text, [one for one in series if has_values(one)]
        parts = ["note", *notes]
        if any(one.column.starred for one in series):
            parts.append("star")  # what the asterisks mean
        keys = (f"study.table.{key}.{part}" for part in parts)
        caption = text(f"study.table.{key}.caption", **values)
        return Table(
            caption,
            caption,
            [one.column for one in series],
            rows_of(series),
            " ".join(text(name, **values) for name in keys if name in text),
            dense=len(series) > 11 or len(series[0].cells) > 16,
        )

    def figure(self, picture: Picture, *sentences: str) -> Figures:
        return Figures((Figure(" ".join(filter(None, sentences)), picture),))

    def plots(self, plots: Sequence[Plot], across: int = 2) -> Iterator[Figures]:
        no_well = cast(Any, None)  # only a cloud of one well's samples needs one
        figures = [
            Figure(self.text(f"figure.{p.key}", **p.values), picture_of(p, no_well, self.text))
            for p in plots
        ]
        for start in range(0, len(figures), across):
            yield Figures(tuple(figures[start : start + across]))


def capitalised(words: str) -> str:
    """Unlike `str.capitalize`, it leaves the names among them alone."""
    return words[:1].upper() + words[1:]
