"""What every section is written with: the results, the language, and ways to make tables."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np

from petroreport.equations.water import fahrenheit
from petroreport.inputs.logs.resampling import usual_step
from petroreport.inputs.well import Array
from petroreport.messages.language import Text, in_sentence, pretty_unit
from petroreport.results.columns import DEPTH, ZONES, curve_column, is_mineral_volume, unit_of
from petroreport.results.interpretation import BASE_CASE, Interpretation, ZoneResult
from petroreport.results.minerals import minerals_used
from petroreport.results.pores import is_total
from petroreport.results.totals import (
    is_horizontal,
    is_measurable,
    is_more_than_a_trace,
    reports_vertical_thickness,
    vertical_thickness,
    well_totals,
)
from petroreport.results.zone_summary import weighted_mean
from petroreport.views.blocks import Cell, Column, Paper, Row, Table
from petroreport.views.hydrocarbon import gas_bearing
from petroreport.views.numbers import MISSING, measure, number_cell, permeability, three_digits
from petroreport.wellfile.report_keys import APPENDICES, BODY

_CHARACTER, _PADDING = 1.45, 2.2  # millimetres, in a dense table
_LONGEST_LINE = 24  # characters, after which a cell wraps
_UNBROKEN = 16  # characters, up to which it never does
_MOST_ROOMY_COLUMNS = 11  # a table with more is set densely
_MOST_UPRIGHT_COLUMNS = 10  # so few always fit an upright page, if need be by wrapping


@dataclass(frozen=True)
class Series:
    """A column of a table with its cells."""

    column: Column
    cells: Sequence[Cell]


@dataclass
class Writer:
    result: Interpretation
    text: Text
    paper: Paper
    terms: set[str] = field(default_factory=set)  # for the glossary: what was really printed
    cited: set[str] = field(default_factory=set)  # for the list of references

    @property
    def sections(self) -> Sequence[str]:
        """The keys of those that the report has, in order."""
        return tuple(self.result.well.report.get("sections", (*BODY, *APPENDICES)))

    @cached_property
    def has_total_porosity(self) -> bool:
        return is_total(self.result)

    @cached_property
    def is_vertical(self) -> bool:
        """Whether vertical thickness leads."""
        return reports_vertical_thickness(self.result) and not self.is_horizontal

    @cached_property
    def is_horizontal(self) -> bool:
        """Then lengths along the hole lead, unless the analyst asks for vertical thickness."""
        return self.result.well.report.get("thickness") != "vertical" and is_horizontal(self.result)

    @cached_property
    def is_about_pay(self) -> bool:
        """If not, the well is for water, heat or storage, and its pores and their flow lead."""
        pay, net = (self.totals[self.thickness(name)] for name in ("PAY", "NET"))
        if "purpose" in self.result.well.data.info or np.isnan(pay):
            return False
        is_any_water = any(zone.fluid == "water" for zone in self.result.well.zones)
        is_any_hydrocarbon = any(zone.fluid in ("oil", "gas") for zone in self.result.well.zones)
        return is_any_hydrocarbon or not is_any_water or is_more_than_a_trace(pay, net, self.unit)

    def thickness(self, name: str) -> str:
        """The column of zones.csv that leads for a thickness, such as PAY or HCPT."""
        return f"{name}_TVD" if self.is_vertical else name

    def mean(self, name: str) -> str:
        """The column for a mean, such as SW_PAY, that is weighted by the thickness that leads."""
        return self.thickness(name)

    def meaningful(self, names: Iterable[str]) -> list[str]:
        """Of figures along the hole. In a level one, a length times a porosity means nothing."""
        return [x for x in names if not (self.is_horizontal and x in ("HCPT", "PHIH", "KH"))]

    @cached_property
    def totals(self) -> dict[str, float]:
        return well_totals(self.result)

    def shows(self, zone: ZoneResult, name: str) -> bool:
        """Whether the summary's table gives the zone any NET, PAY or other thickness."""
        return is_measurable(zone.summary.get(self.thickness(name), 0.0))

    @property
    def shows_pay(self) -> bool:
        return is_measurable(self.totals[self.thickness("PAY")])

    def cite(self, citation: str) -> str:
        """Works of references.toml, set apart by semicolons. The references will list them."""
        works = [work.strip() for work in citation.split(";")]
        self.cited.update(works)
        return "; ".join(map(self.text.citation, works))

    @property
    def unit(self) -> str:
        return self.result.depth_unit

    @property
    def temperature_unit(self) -> str:
        usual = "degF" if self.unit == "ft" else "degC"
        return str(self.result.well.report.get("temperature_unit", usual))

    @property
    def depth_decimals(self) -> int:
        """Enough to tell the levels apart."""
        depth = self.result.depth
        if np.allclose(depth, depth.round(), rtol=0, atol=1e-6):
            return 0
        is_tenths = np.allclose(depth, depth.round(1), rtol=0, atol=1e-6)
        return 1 if is_tenths or usual_step(depth) > 1 else 2

    def length(self, value: float, decimals: int = 1) -> str:
        return measure(value, self.unit, decimals)

    def temperature(self, celsius: Any) -> Any:
        return fahrenheit(celsius)[()] if self.temperature_unit == "degF" else celsius

    def short(self, name: str) -> str:
        """A column's heading. The glossary will explain it."""
        self.terms.add(name if name.startswith(("TOP", "BASE")) else name.removesuffix("_TVD"))
        if is_mineral_volume(name, self.result.columns):
            known = {mineral.column: key for key, mineral in minerals_used(self.result).items()}
            return self.text.mineral(known.get(name, name))
        return self.text.get(f"short.{name}", name)

    def quantity(self, name: str) -> str:
        """A column's name in running text."""
        return in_sentence(self.text.get(f"column.{name}", "") or self.short(name))

    def case_name(self, case: str) -> str:
        if case == BASE_CASE:
            return self.text("common.base_case")
        return self.result.well.case_title(case, self.text)

    def words(self, key: str, values: Iterable[str], style: Any = "") -> Series:
        cells = [Cell(value, style=style) for value in values]
        return Series(Column(self.text(f"head.{key}")), cells)

    def numbers(
        self,
        head: str,
        unit: str,
        values: Iterable[float],
        decimals: int | None,
        asterisks: Any = None,
    ) -> Series:
        values = list(values)
        asterisks = np.zeros(len(values), dtype=bool) if asterisks is None else asterisks
        cells = [
            number_cell(v, decimals, bool(has_asterisk))
            for v, has_asterisk in zip(values, asterisks, strict=True)
        ]
        return Series(Column(head, pretty_unit(unit), True, decimals, bool(asterisks.any())), cells)

    def zone_figure(self, name: str, values: Iterable[float], largest: float = 0.0) -> Series:
        """A column of zones.csv. Columns of volumes that have one `largest` share a unit."""
        column, values = ZONES[name], list(values)
        # A column without values is not printed, and so is not explained.
        head = self.short(name) if np.isfinite(values).any() else self.text(f"short.{name}")
        if is_volume(name):
            power, factor = _power_for_volumes(max([largest, *filter(np.isfinite, values)]))
            scaled = (value / factor for value in values)
            series = self.numbers(head, power + pretty_unit(column.unit), scaled, None)
            return spelled(series, three_digits)
        unit = unit_of(column, self.unit)
        if unit.startswith("mD"):
            return spelled(self.numbers(head, unit, values, None), permeability)
        return self.numbers(head, unit, values, column.decimals)

    def curve(
        self,
        name: str,
        rows: Any,
        *,
        head: str = "",
        of: Interpretation | None = None,
        percent: int = 0,
    ) -> Series:
        """A column of curves.csv at some rows; with `percent`, in % to that many decimals."""
        result, column = of or self.result, curve_column(name)
        values: Array = (result.depth if name == "DEPTH" else result.columns[name])[rows]
        head, unit, decimals = head or self.short(name), unit_of(column, self.unit), column.decimals
        labels = ("no", "yes") if name in ("MOVABLE", "NET", "PAY", "OUTSIDE") else column.labels
        if labels:
            words = (
                MISSING if np.isnan(v) else self.text(f"label.{labels[int(v)]}") for v in values
            )
            return Series(Column(head), [Cell(word) for word in words])
        if name == "TEMP":
            values, unit = self.temperature(values), self.temperature_unit
        if percent and unit == "v/v":
            values, unit, decimals = 100 * values, "%", percent
        decimals = self.depth_decimals if name == "DEPTH" else decimals
        asterisks = result.limited_samples[name][rows] if name in result.limited_samples else None
        return self.numbers(head, unit, values, decimals, asterisks)

    def table(
        self,
        key: str,
        series: Sequence[Series],
        values: dict[str, Any] | None = None,
        **options: Any,
    ) -> Table:
        """Its words are the texts `table.<key>.name`, `.caption` and, if there is one, `.note`."""
        text, values = self.text, values or {}
        notes = [text(f"table.{key}.note", **values)] if f"table.{key}.note" in text else []
        if any(one.column.starred for one in series):
            notes.append(text("table.star"))
        if "note" in options:
            notes.append(options.pop("note"))
        options.setdefault("dense", len(series) > _MOST_ROOMY_COLUMNS)
        width = sum(width_of(one, wrapped=True) for one in series)
        rows = rows_of(series)
        if options.pop("last_is_total", False):
            options["total"] = [Cell("") if cell.text == MISSING else cell for cell in rows.pop()]
        return Table(
            text(f"table.{key}.name"),
            text(f"table.{key}.caption", **values),
            [one.column for one in series],
            rows,
            " ".join(filter(None, notes)),
            wide=width > self.paper.text_width and len(series) > _MOST_UPRIGHT_COLUMNS,
            **options,
        )

    def zones_with(self, column: str) -> list[ZoneResult]:
        values = self.result.columns[column]
        return [zone for zone in self.result.results if np.isfinite(values[zone.zone.rows]).any()]

    def zone_names(self, zones: Sequence[ZoneResult]) -> Series:
        return self.words("zone", (self.text.zone(zone.zone.name) for zone in zones))

    def zone_means(
        self, names: str | Iterable[str], zones: Sequence[ZoneResult]
    ) -> Iterator[Series]:
        """A column of means over whole zones, for each of these curves that the well has.

        Fractions are in %. The names may be one text, with spaces between them.
        """
        if isinstance(names, str):
            names = names.split()
        for name in filter(self.result.has, names):
            column = curve_column(name)
            means = np.array([zone_mean(zone, self.result.columns[name]) for zone in zones])
            if column.unit == "v/v":
                yield self.numbers(self.short(name), "%", 100 * means, 1)
            else:
                decimals = 0 if column.unit == "m/s" else column.decimals
                yield self.numbers(self.short(name), column.unit, means, decimals)

    def oil_flagged(self, column: str, key: str) -> list[str]:
        """The sentence on a flag for oil, unless the cutoffs have shown that there is no pay."""
        is_settled = self.result.has("PAY") and not (self.shows_pay and self.is_about_pay)
        if is_settled or not self.result.has(column):
            return []
        along_hole = self.result.thickness_in(self.result.results)
        thickness = vertical_thickness(self.result) if self.is_vertical else along_hole
        is_flagged = self.result.columns[column] == 1
        if self.result.has("NET"):
            is_flagged &= self.result.columns["NET"] == 1
        flagged = float(np.nansum(thickness[is_flagged]))
        if not is_measurable(flagged):
            return [self.text(f"summary.{key}_none")]
        is_any_gas = (is_flagged & gas_bearing(self.result)).any()
        fluid = self.text("summary.flagged_hydrocarbon" if is_any_gas else "fluid.oil")
        amount = self.length(flagged)
        if self.result.has("NET"):
            amount = self.text("summary.of_the_net", thickness=amount)
        return [self.text(f"summary.{key}_thickness", fluid=fluid, thickness=amount)]


def spelled(series: Series, spell: Callable[[float], str]) -> Series:
    """With its numbers printed in another way. A spreadsheet still gets them whole."""
    cells = [x if x.value is None else replace(x, text=spell(x.value)) for x in series.cells]
    return Series(series.column, cells)


def _power_for_volumes(largest: float) -> tuple[str, float]:
    """The power of ten that stands before the unit, and its value."""
    if largest >= 1e10:
        return "10⁹ ", 1e9
    if 0 < largest < 1e6:
        return "", 1.0
    return "10⁶ ", 1e6


def is_volume(name: str) -> bool:
    """Whether a column of zones.csv is a volume in place, or a percentile of one."""
    column = ZONES.get(re.sub(r"_P\d+$", "", name))
    return column is not None and column.summed and DEPTH not in column.unit


def rows_of(series: Sequence[Series]) -> list[Row]:
    return list(zip(*(one.cells for one in series), strict=True))


def has_values(series: Series) -> bool:
    return any(cell.text not in (MISSING, "") for cell in series.cells)


def width_of(series: Series, wrapped: bool = False) -> float:
    """Millimetres, in a dense table. A long name may be `wrapped` to spare a landscape page."""
    words = [*series.column.head.split(), series.column.unit]
    for cell in series.cells:
        words += cell.text.split(" ") if wrapped and len(cell.text) > _UNBROKEN else [cell.text]
    longest = max(map(len, words))
    return _CHARACTER * min(longest, _LONGEST_LINE) + _PADDING


def zones_phrase(w: Writer, zones: Sequence[str], among: Sequence[str] = ()) -> str:
    """A short way to name some zones: all (of those `among`), a list, or all but a few."""
    others = [x.zone.name for x in w.result.results if x.steps and x.zone.name not in zones]
    if not others or (among and set(among) <= set(zones)):
        return w.text("common.all_zones")
    if 2 * len(others) + 2 < len(zones):  # the exceptions make a much shorter list
        return w.text("common.all_but", zones=others)
    return w.text.join([w.text.zone(zone) for zone in zones])


def zone_mean(zone: ZoneResult, values: Array) -> float:
    return float(weighted_mean(values[zone.zone.rows], zone.cells.thickness))


# Gives tables, paragraphs and plots; for `summary` and its topics, sentences.
Part = Callable[[Writer], Iterable[Any]]
PARTS_OF_REPORT: list[tuple[float, str, Part]] = []


def reported(section: str, order: float = 500) -> Callable[[Part], Part]:
    """Add to a section of the report. A new name makes one, titled by the text `section.<name>`."""

    def declare(write: Part) -> Part:
        PARTS_OF_REPORT.append((order, section, write))
        PARTS_OF_REPORT.sort(key=lambda entry: entry[0])
        return write

    return declare


def parts_of(w: Writer, section: str) -> list[Any]:
    return [item for _, of, write in PARTS_OF_REPORT if of == section for item in write(w)]
