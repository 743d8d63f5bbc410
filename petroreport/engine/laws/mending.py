"""Laws that leave only one right answer. A result is mended before any other step can read it."""

from collections.abc import Callable, Collection
from typing import Any

import numpy as np

from petroreport.inputs.well import Array, frozen
from petroreport.messages.language import Term
from petroreport.messages.notices import Notice
from petroreport.results.pores import Pores
from petroreport.results.record import StepRecord
from petroreport.steps.base.zone import ZoneState

# Gives a curve of the zone, or None if it cannot be had at this point of the run.
Lookup = Callable[[str], Array | None]

# These exist to repeat a thesis's printout with its errors, and warn that they do.
AS_PUBLISHED = ("production.espol-1130", "saturation.dual-water-sarp")

_FRACTIONS = ("VCL", "PHIT", "PHIE", "SW", "SWT", "SWB", "SXO", "SW_HEIGHT", "WATER_CUT")
_RANGES = dict.fromkeys(_FRACTIONS, (0.0, 1.0)) | {"PERM": (0.0, np.inf)}
_OIL_FLOW = ("KRW", "KRO", "WOR", "WATER_CUT")
_OF_OIL = ("BO", "MU_OIL", "OIL_PER_ACRE_FT", *_OIL_FLOW, *(f"{x}_RATIO" for x in _OIL_FLOW))
_ROUNDING = 1e-9
ADDS_UP = r"\phi_e \leq 1 - V_{cl}"


def mend(run: ZoneState, given: Collection[str], lookup: Lookup) -> None:
    """Hold to the laws the columns that a step has just given."""
    for column in given:
        if column in _RANGES:
            _keep_in_range(run, column)
    if _holds_kerogen(run) and ("V_KEROGEN" in given or "VCL" in given):
        _leave_room_for_kerogen(run, lookup("VCL"))
    if "PHIE" in run.results and any(x in given for x in ("PHIE", "VCL", "V_KEROGEN")):
        _make_rock_add_up(run, lookup("VCL"))
    if "PHIE" in given and "PHIT" in given:
        _keep_effective_within_total(run)
    if "PAY" in given:
        _keep_pay_within(run, run.results.get("NET"))
        _keep_pay_within(run, lookup("ABOVE_WATER"))
    if any(column in given for column in (*_OF_OIL, "OIL_PER_METRE")):
        _take_oil_out_of_gas(run, given, lookup("IS_GAS"))
    for column in ("OIL_PER_ACRE_FT", "MOVABLE"):
        if column in given:
            _take_oil_out_of_water(run, column, lookup("ABOVE_WATER"))


def _keep_in_range(run: ZoneState, column: str) -> None:
    """Our own methods limit their results, and know when that is to be expected. Others may not."""
    low, high = _RANGES[column]
    values = run.results[column]
    strays = (values < low - _ROUNDING) | (values > high + _ROUNDING)
    if not strays.any():
        return
    run.results[column] = frozen(values.clip(low, high))
    if not run.is_trial:
        _mark_limited(run, column, strays)
        said = {"zone": run.zone.name, "quantity": Term(f"column.{column}")}
        run.notices.append(Notice("result_out_of_range", said, spans=run.spans_of(strays)))


def _holds_kerogen(run: ZoneState) -> bool:
    return "toc" in run.steps and "V_KEROGEN" in run.results


def _leave_room_for_kerogen(run: ZoneState, vcl: Array | None) -> None:
    """The clay yields, as the uranium in kerogen makes the gamma ray overstate it."""
    if vcl is None:
        return
    room = 1 - run.results["V_KEROGEN"]
    too_much = vcl > room + _ROUNDING
    if too_much.any():
        run.results["VCL"] = frozen(np.where(too_much, room, vcl))
        if not run.is_trial:
            _mark_limited(run, "VCL", too_much)


def _make_rock_add_up(run: ZoneState, vcl: Array | None) -> None:
    """Clay, with the water that it binds, leaves only the rest of the rock for free pores.

    Where no clay was taken out, PHIE is total porosity, and shares that water with the clay.
    """
    is_total = any(pores.known == "total" for x in run.records if (pores := x.found(Pores)))
    if vcl is None or is_total:
        return
    phie, room = run.results["PHIE"], 1 - vcl
    if _holds_kerogen(run):
        room = np.maximum(room - np.nan_to_num(run.results["V_KEROGEN"]), 0)
    too_many = phie > room + _ROUNDING
    if not too_many.any():
        return
    run.results["PHIE"] = frozen(np.where(too_many, room, phie))
    if not run.is_trial and (record := _mark_limited(run, "PHIE", too_many)):
        record.more_equations += (ADDS_UP,)


def _keep_effective_within_total(run: ZoneState) -> None:
    phit, phie = run.results["PHIT"], run.results["PHIE"]
    too_few = phit < phie - _ROUNDING
    if too_few.any():
        run.results["PHIT"] = frozen(np.where(too_few, phie, phit))
        if not run.is_trial:
            _mark_limited(run, "PHIT", too_few)


def _keep_pay_within(run: ZoneState, allowed: Array | None) -> None:
    if allowed is not None:
        pay = run.results["PAY"]
        outside = (pay == 1) & (allowed == 0)
        if outside.any():
            run.results["PAY"] = frozen(np.where(outside, 0.0, pay))


def _take_oil_out_of_gas(run: ZoneState, given: Collection[str], is_gas: Any) -> None:
    """A gas cap holds no barrels. Without contacts, the analyst's word for the zone decides."""
    if is_gas is None:
        is_gas = _is_called_gas(run)
    in_gas = np.asarray(is_gas) == 1
    if not in_gas.any():
        return
    for column in given:
        if column in _OF_OIL:
            run.results[column] = frozen(np.where(in_gas, np.nan, run.results[column]))
        elif column == "OIL_PER_METRE":  # which is summed, so that it must not go missing
            run.results[column] = frozen(np.where(in_gas, 0.0, run.results[column]))


def _is_called_gas(run: ZoneState) -> bool:
    if run.zone.fluid:
        return run.zone.fluid == "gas"
    return "volumetrics" in run.steps and run.steps["volumetrics"].method.name == "giip"


def _take_oil_out_of_water(run: ZoneState, column: str, above_water: Array | None) -> None:
    """Whatever oil lies under the water contact is residual, and will not flow."""
    if above_water is not None:
        values = run.results[column]
        run.results[column] = frozen(np.where((above_water == 0) & (values > 0), 0.0, values))


def _mark_limited(run: ZoneState, column: str, limited: Any) -> StepRecord | None:
    """So that the tables star these samples and the method counts them. Gives the step's record."""
    run.limited_samples[column] = run.limited_samples.get(column, False) | limited
    record = next((r for r in run.records if column in r.method.gives and not r.part), None)
    if record:
        record.limited[column] = int(run.limited_samples[column].sum())
    return record
