"""A well's tests of formation pressure, as `tables/pressures.py` reads them."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from petroreport.inputs.table_readings import LeftOut, TableReading
from petroreport.inputs.well import Array
from petroreport.messages.notices import Notice


@dataclass(frozen=True, eq=False)
class PressureTests:
    """From the top down. Depths are in the unit of the outputs."""

    names: tuple[str, ...]
    md: Array  # NaN where the table gives only vertical depths, and no survey places them
    vertical: Array
    datum: str  # of `vertical`: TVDSS, or TVD for a well without an elevation
    bar: Array
    unit: str  # in which to print pressures
    mobility: Array
    faults: tuple[str, ...]  # why the table itself rules a test out; empty if it does not
    notices: tuple[Notice, ...]
    mobility_below: Array  # for a mobility such as <0.1, that limit; else NaN
    mobility_above: Array
    readings: tuple[TableReading, ...]
    lines: tuple[int, ...] = ()  # of each test in the file; empty for a format that has none

    def reading_without(self, reasons: Sequence[str]) -> TableReading:
        """The table's reading, with the tests that were left out later, each for its reason."""
        reading = self.readings[0]
        for reason in dict.fromkeys(filter(None, reasons)):
            rows = [row for row, why in enumerate(reasons) if why == reason]
            lines = tuple(sorted(self.lines[row] for row in rows)) if self.lines else ()
            left_out = (*reading.left_out, LeftOut(reason, len(rows), lines))
            reading = reading._replace(rows=reading.rows - len(rows), left_out=left_out)
        return reading


def plain_test_name(name: str) -> str:
    """A program that saved test 3 as a number may have written 3.0."""
    return re.sub(r"^(\d+)[.,]0+$", r"\1", name)
