"""The gradients and the tests, in tables and in sentences."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from petroreport.inputs.pressure_tests import PressureTests
from petroreport.plugin import Interpretation, Paragraph, Table, Text, Writer, reported, units
from petroreport.results.interpretation import DATA_FILES
from petroreport.steps.pressures.lines import Gradient, Meeting
from petroreport.steps.pressures.methods import Pressures, pressures_in
from petroreport.views.blocks import Bullets, Cell
from petroreport.views.numbers import MISSING, fixed, measure
from petroreport.views.writer import Series, has_values

_CONTACTS = {("gas", "oil"): "goc", ("gas", "water"): "fwl", ("oil", "water"): "fwl"}


class Printed(NamedTuple):
    """Pressures are printed in the unit of their table."""

    unit: str
    per_bar: float
    decimals: int

    @classmethod
    def of(cls, found: Pressures) -> "Printed":
        per_bar = 1 / units.PRESSURE.spellings[found.tests.unit.lower()].factor
        return cls(found.tests.unit, per_bar, 2 - round(np.log10(per_bar)))

    def __call__(self, bar: float) -> str:
        return measure(bar * self.per_bar, self.unit, self.decimals)


def contact_name(meeting: Meeting) -> str:
    return _CONTACTS.get((meeting.upper.fluid, meeting.lower.fluid), "contact")


def fluid_name(text: Text, line: Gradient) -> str:
    return text(f"fluids.name.{line.fluid or 'unknown'}")


def gradient_table(result: Interpretation) -> dict[str, NDArray[Any]]:
    """gradients.csv by column. Each error is half the width of the 95 % interval."""
    if not (found := pressures_in(result)):
        return {}
    lines, tests, nothing = found.gradients, found.tests, (np.nan,) * 3
    below = {meeting.upper: meeting for meeting in found.meetings}

    def figure(name: str) -> NDArray[Any]:
        return np.array([np.nan if line.doubt else getattr(line, name) for line in lines])

    def ends(depth: NDArray[Any], suffix: str = "") -> dict[str, NDArray[Any]]:
        top, base = (
            np.array([end(depth[x.rows]) for x in lines])
            for end in (np.fmin.reduce, np.fmax.reduce)
        )
        return {f"TOP{suffix}": top, f"BASE{suffix}": base}

    def meeting(kind: str) -> list[Meeting | None]:
        return [x if (x := below.get(line)) and x.kind == kind else None for line in lines]

    crossings = [(x.depth, *x.limits) if x else nothing for x in meeting("contact")]
    contact, shallowest, deepest = np.reshape(crossings, (-1, 3)).T / found.metres
    return {
        "FLUID": np.array([line.fluid or None for line in lines], dtype=object),
        **ends(tests.md),
        "POINTS": np.array([float(line.rows.size) for line in lines]),
        "GRADIENT_BAR_M": figure("slope"),
        "DENSITY": figure("density"),
        "CONTACT_TVDSS": contact * np.nan,
        f"CONTACT_{tests.datum}": contact,  # takes the place above, if the well has an elevation
        "CONTACT_SHALLOWEST": shallowest,
        "CONTACT_DEEPEST": deepest,
        "GRADIENT_ERROR": figure("slope_error"),
        "DENSITY_ERROR": figure("density_error"),
        "STEP_BAR": np.array([x.step if x else np.nan for x in meeting("step")]),
        **ends(tests.vertical, f"_{tests.datum}"),
        "DEPTH_UNIT": np.full(len(lines), result.depth_unit, dtype=object),
    }


DATA_FILES["gradients.csv"] = gradient_table


def _gradients(w: Writer, found: Pressures) -> Table:
    table, printed, datum = gradient_table(w.result), Printed.of(found), found.tests.datum
    slope_unit, scale = f"{printed.unit}/{w.unit}", printed.per_bar * found.metres
    decimals = 4 - round(np.log10(scale))
    series = [
        w.words("gradient_line", (str(found.number(line)) for line in found.gradients)),
        w.words("pore_fluid", (fluid_name(w.text, x).capitalize() for x in found.gradients)),
        *(w.numbers(w.text(f"pressures.{x}"), w.unit, table[x], 1) for x in ("TOP", "BASE")),
        *(
            w.numbers(w.text(f"pressures.{x}_at", datum=datum), w.unit, table[f"{x}_{datum}"], 1)
            for x in ("TOP", "BASE")
        ),
        w.numbers(w.text("pressures.tests"), "", table["POINTS"], 0),
        w.numbers(
            w.text("pressures.gradient"), slope_unit, table["GRADIENT_BAR_M"] * scale, decimals
        ),
        w.numbers("±", slope_unit, table["GRADIENT_ERROR"] * scale, decimals),
        w.numbers(w.text("pressures.density"), "g/cm3", table["DENSITY"], 3),
        w.numbers("±", "g/cm3", table["DENSITY_ERROR"], 3),
    ]
    return w.table("gradients", [one for one in series if has_values(one)])


def _meeting_sentence(w: Writer, found: Pressures, meeting: Meeting) -> str:
    printed, (low, high) = Printed.of(found), meeting.limits
    values = {
        "upper": found.number(meeting.upper),
        "lower": found.number(meeting.lower),
        "depth": f"{w.length(meeting.depth / found.metres)} {found.tests.datum}",
    }
    if meeting.kind == "contact":
        name = w.text(f"fluids.level.{contact_name(meeting)}")
        top, base = fixed(low / found.metres, 1), w.length(high / found.metres)
        return w.text("pressures.contact", name=name, top=top, base=base, **values)
    if meeting.kind in ("unclear", "divided"):
        return w.text(f"pressures.{meeting.kind}", **values)
    size = f"{fixed(abs(meeting.step) * printed.per_bar, printed.decimals)} ± "
    size += printed((high - low) / 2)
    key = "pressures.step_up" if meeting.step > 0 else "pressures.step_down"
    return w.text(key, size=size, **values)


def _findings(w: Writer, found: Pressures) -> Iterator[str]:
    yield from (_meeting_sentence(w, found, meeting) for meeting in found.meetings)
    for line in found.gradients:
        if line.doubt:
            yield w.text(f"pressures.doubt.{line.doubt}", number=found.number(line))
    if found.gradients and (strays := [found.tests.names[row] for row in found.strays]):
        yield w.text("pressures.strays", tests=strays, count=len(strays))


@reported("pressures", 10)
def _gradients_and_contacts(w: Writer) -> Iterator[Paragraph | Table | Bullets]:
    if not (found := pressures_in(w.result)):
        return
    w.terms.add(found.tests.datum)
    w.terms.update(contact_name(x).upper() for x in found.meetings if x.kind == "contact")
    total, good = len(found.faults), found.good.size
    words = [w.text("pressures.count", count=total)]
    if good < total:
        words.append(w.text("pressures.left_out", count=total - good))
    how = "none"
    if found.clear:
        how = "typed" if found.is_typed else "found"
    yield Paragraph(" ".join([*words, w.text(f"pressures.how.{how}")]))
    if found.clear:
        yield _gradients(w, found)
    if items := list(_findings(w, found)):
        yield Bullets(items)


@reported("pressures", 30)
def _tests(w: Writer) -> Iterator[Table]:
    if not (found := pressures_in(w.result)):
        return
    tests, printed = found.tests, Printed.of(found)
    uses = [w.text(f"pressures.fault.{fault or 'stray'}") for fault in found.faults]
    misfit = np.full(len(uses), np.nan)
    for line in found.clear:
        misfit[line.rows] = tests.bar[line.rows] - line.at(line.depths)
    for line in found.gradients:
        for row in line.rows:
            uses[row] = w.text("pressures.line", number=found.number(line))
    pressure, off = (
        w.numbers(w.text(f"pressures.{key}"), printed.unit, x * printed.per_bar, printed.decimals)
        for key, x in (("pressure", tests.bar), ("misfit", misfit))
    )
    series = [
        w.words("pressure_test", (name or MISSING for name in tests.names)),
        w.numbers(w.text("pressures.md"), w.unit, tests.md, 1),
        w.numbers(tests.datum, w.unit, tests.vertical, 1),
        pressure,
        _mobilities(w, tests),
        off,
        w.words("test_use", uses),
    ]
    yield w.table("pressure_tests", [one for one in series if has_values(one)], dense=True)


def _mobilities(w: Writer, tests: PressureTests) -> Series:
    """One that was beyond what the tool can measure is printed as its limit, such as <0.1."""
    series = w.numbers(w.text("pressures.mobility"), "mD/cP", tests.mobility, 1)
    cells = list(series.cells)
    for sign, limits in (("<", tests.mobility_below), (">", tests.mobility_above)):
        for row in np.flatnonzero(np.isfinite(limits)):
            cells[row] = Cell(f"{sign}{limits[row]:g}")
    return Series(series.column, cells)


@reported("summary-contacts", 36)
def _sentence(w: Writer) -> Iterator[str]:
    if not (found := pressures_in(w.result)):
        return
    levels = [
        w.text(
            "pressures.level",
            name=w.text(f"fluids.level.{contact_name(x)}"),
            depth=f"{w.length(x.depth / found.metres)} {found.tests.datum}",
            top=fixed(x.limits[0] / found.metres, 1),
            base=fixed(x.limits[1] / found.metres, 1),
        )
        for x in found.meetings
        if x.kind == "contact"
    ]
    if levels:
        yield w.text("pressures.summary_levels", levels=levels)
    elif fluids := list(dict.fromkeys(fluid_name(w.text, x) for x in found.clear if x.fluid)):
        yield w.text("pressures.summary_fluids", fluids=fluids)
    if any(meeting.kind == "divided" for meeting in found.meetings):
        yield w.text("pressures.summary_divided")
    if steps := sum(meeting.kind == "step" for meeting in found.meetings):
        yield w.text("pressures.summary_steps", count=steps)
