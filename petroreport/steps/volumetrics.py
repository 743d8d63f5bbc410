"""Oil in place."""

from collections.abc import Iterator
from typing import Any

from petroreport import equations as eq
from petroreport import units
from petroreport.equations.production import CUBIC_METRES_PER_BARREL
from petroreport.inputs.well import WellData
from petroreport.results.columns import ZONES, add_columns, alike
from petroreport.results.interpretation import Cells
from petroreport.results.method import Param
from petroreport.results.zone_summary import Curves, total
from petroreport.steps.base.context import Context, Fallback
from petroreport.steps.base.declaration import Step, declare_step, method
from petroreport.steps.base.shared import VOLUME_FACTOR, depth_in_feet, holds_gas
from petroreport.views.numbers import significant
from petroreport.views.writer import Writer, reported
from petroreport.wellfile.fields import Number


def _volumes(data: WellData, cells: Cells, curves: Curves) -> dict[str, Any]:
    if "OIL_PER_METRE" not in curves or "PAY" not in curves:
        return {}
    thickness = cells.thickness if cells.vertical is None else cells.vertical
    volume = total(
        curves["PAY"], thickness * units.METRES_PER[data.depth_unit] * curves["OIL_PER_METRE"]
    )
    return {"OOIP_M3": volume, "OOIP_BBL": volume / CUBIC_METRES_PER_BARREL}


declare_step(Step("volumetrics", 160, summarise=_volumes, ranged=True))
add_columns(
    ZONES, 30, alike("OOIP_M3", "m3", 0, summed=True), alike("OOIP_BBL", "bbl", 0, summed=True)
)
add_columns(ZONES, 50, alike("OOIP_M3_P90 OOIP_M3_P50 OOIP_M3_P10", "m3", 0))


def _is_first_pass_through(c: Context) -> bool:
    """A formation has one volume, however often the hole meets it, unless each pass has an area."""
    zone = c.run.zone
    if zone.repeats and "volumetrics" not in zone.steps:
        c.notice("volume_counted_once", "note")
        return False
    return True


@method(
    "volumetrics.ooip",
    needs="PHIE SW",
    gives="OIL_PER_METRE",
    params=(
        Param("area", Number(units.AREA, 1, 1e11, False, needs_unit=True), "A", required=True),
        Param("bo", VOLUME_FACTOR, "B_o", fallback="production's, else from depth"),
    ),
    equations=(r"OOIP = \dfrac{A}{B_o}\,\sum_{pay} h\,\phi_e\,(1 - S_w)",),
    citation="Dake (1978)",
)
def oil_in_place(c: Context) -> None:
    if not _is_first_pass_through(c):
        return
    if holds_gas(c):
        c.notice("gas_is_not_oil")
        return
    fallback = None
    if not c.given("bo"):
        bo = c.optional("BO")
        by_depth = bo is None
        fallback = Fallback(
            eq.oil_volume_factor(depth_in_feet(c)) if by_depth else bo,
            "assumed" if by_depth else "derived",
        )
    bo = c.param("bo", fallback)
    c.give("OIL_PER_METRE", eq.oil_in_place(c["area"], 1.0, c.curve("PHIE"), c.curve("SW"), bo))


@reported("summary", 30)
def _sentence(w: Writer) -> Iterator[str]:
    if (oil := w.result.total("OOIP_M3")) > 0:
        zones = [zone.zone.name for zone in w.result.results if zone.summary.get("OOIP_M3", 0) > 0]
        m3, bbl = (significant(volume / 1e6) for volume in (oil, w.result.total("OOIP_BBL")))
        yield w.text("summary.ooip", zones=zones, m3=m3, bbl=bbl)
