"""Tables with one row per depth: whole for a short well, and on request for a long one."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from petroreport.document.model import Block
from petroreport.document.writer import Series, Writer, has_values
from petroreport.errors import refuse
from petroreport.units import Length
from petroreport.views.blocks import Paragraph, Table

_SHORT_WELL = 300
_LONGEST_LISTING = 5000


def level_tables(w: Writer) -> Iterator[Block]:
    rows = _listed_rows(w)
    if rows is None:
        return
    for make in (
        _readings,
        _screening,
        _lithology,
        _porosities,
        _saturation,
        _mobility,
        _production,
    ):
        yield from make(_Listing(w, rows))


def listing_note(w: Writer) -> Iterator[Block]:
    if _listed_rows(w) is None:
        yield Paragraph(w.text("results.workbook"))


def _listed_rows(w: Writer) -> Any:
    rows = np.flatnonzero(w.result.in_zones)
    listing = w.result.well.report.get("listing", "all" if rows.size <= _SHORT_WELL else "none")
    if isinstance(listing, Length):
        # The first sample at or below each multiple of the step.
        steps = np.floor(w.result.depth[rows] / w.result.well.data.length(listing) + 1e-6)
        rows = rows[np.unique(steps, return_index=True)[1]]
    if listing != "none" and rows.size > _LONGEST_LISTING:
        where = w.result.well.file.settings["report"].place("listing")
        message = (
            f"the listing would have {rows.size} levels, and at most {_LONGEST_LISTING} are printed"
        )
        raise refuse(where, message, "Give a larger step; tables.xlsx holds every level.")
    return None if listing == "none" else rows


class _Listing:
    def __init__(self, w: Writer, rows: Any) -> None:
        self.w, self.rows, self.has = w, rows, w.result.has

    def curves(self, names: str, percent: int = 0) -> list[Series]:
        return [self.w.curve(x, self.rows, percent=percent) for x in names.split() if self.has(x)]

    def logged(self, names: str) -> list[Series]:
        sources = self.w.result.well.data.sources
        return self.curves(" ".join(name for name in names.split() if name in sources))

    def other_cases(self, names: str, percent: int = 0) -> list[Series]:
        """The same columns from each case that gives other values for them."""
        w = self.w
        return [
            w.curve(
                name,
                self.rows,
                head=f"{w.short(name)} ({w.case_name(case.case)})",
                of=case,
                percent=percent,
            )
            for case in list(w.result.cases.values())[:4]
            for name in names.split()
            if self.has(name) and case.has(name)
            if not np.allclose(
                case.columns[name], w.result.columns[name], rtol=0, atol=1e-9, equal_nan=True
            )
        ]

    def table(self, key: str, series: Sequence[Series]) -> Iterator[Table]:
        if series := [one for one in series if has_values(one)]:
            yield self.w.table(key, [self.w.curve("DEPTH", self.rows), *series], dense=True)


def _readings(listing: _Listing) -> Iterator[Table]:
    """Each reading beside its corrected value, when any was corrected."""
    w = listing.w
    if w.result.records("invasion") or {"RT", "RDEEP"} <= set(w.result.well.data.sources):
        conditions = listing.curves("TEMP RM") if listing.has("RM") else []
        readings = listing.curves("MUDCAKE RMICRO RXO RSHAL RSHAL_CORR RDEEP RT DI")
        yield from listing.table("readings", conditions + readings)


def _screening(listing: _Listing) -> Iterator[Table]:
    if listing.has("RWA"):
        series = listing.logged("RHOB") + listing.curves("PHIE F RWA RMFA FR FA FLUID")
        yield from listing.table("screening", series)


def _lithology(listing: _Listing) -> Iterator[Table]:
    w = listing.w
    volumes = [name for name in w.result.columns if name.startswith("V_") and listing.has(name)]
    if not volumes:
        return
    porosity = "PHI_LITH" if listing.has("PHI_LITH") else "PHIT"
    series = listing.logged("RHOB") + listing.curves("NPHI", 3) + listing.logged("DT")
    series += listing.curves("MN_M MN_N RHOMAA DTMAA UMAA MISFIT") + listing.curves(porosity, 3)
    series += [w.curve(name, listing.rows, percent=3) for name in volumes]
    yield from listing.table("lithology", series)


def _porosities(listing: _Listing) -> Iterator[Table]:
    if listing.has("PHI_ND") or listing.has("PHI_NS") or listing.has("PHI_SECONDARY"):
        series = listing.curves("PHI_ND PHI_NS PHI_DS PHI_MEAN PHI_LITH PHIT PHI_SECONDARY", 2)
        yield from listing.table("porosities", series + listing.curves("TRIANGLE OUTSIDE"))


def _saturation(listing: _Listing) -> Iterator[Table]:
    if listing.has("MOVE_INDEX"):
        return
    columns = listing.w.result.columns
    differs = listing.has("PHIT") and not np.array_equal(
        columns["PHIT"], columns["PHIE"], equal_nan=True
    )
    series = listing.logged("GR") + listing.curves("RT")
    series += listing.curves(f"VCL {'PHIT' * differs} PHIE SWB SWT SW", 2) + listing.other_cases(
        "SW", 2
    )
    yield from listing.table("saturation", series + listing.curves("PERM PAY"))


def _mobility(listing: _Listing) -> Iterator[Table]:
    if listing.has("MOVE_INDEX"):
        series = listing.curves("VCL SW") + listing.other_cases("SW")
        series += listing.curves("SW_RATIO SXO MOVE_INDEX MOVABLE PHIE PHI_SXO PHI_SW VERDICT")
        yield from listing.table("mobility", series)


def _production(listing: _Listing) -> Iterator[Table]:
    if listing.has("WATER_CUT"):
        flow = "KRW KRO WOR WATER_CUT KRW_RATIO KRO_RATIO WOR_RATIO WATER_CUT_RATIO"
        series = listing.curves(f"PERM BO MU_OIL {flow} OIL_PER_ACRE_FT")
        yield from listing.table("production", series + listing.other_cases("OIL_PER_ACRE_FT"))
