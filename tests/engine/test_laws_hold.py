"""On wells drawn at random, no law is broken in silence. The arithmetic here is the test's own."""

import numpy as np
import pytest
from pytest import approx

import petroreport
from petroreport.messages.language import languages, text_for
from tests.engine.drawn_wells import STEP, draw_well

SEEDS = range(20)
TINY = 1e-8


def check_rock(well, result):
    """These laws are mended, so no warning excuses them."""
    curves, zones = result.curves, result.zones
    for name in curves.columns.intersection(["VCL", "PHIT", "PHIE", "SW", "SXO", "WATER_CUT"]):
        assert curves[name].dropna().between(-TINY, 1 + TINY).all(), name
    is_effective = curves.PHIE != curves.PHIT
    assert not (curves.VCL + curves.PHIE > 1 + TINY)[is_effective].any()
    assert not (curves.PHIE > curves.PHIT + TINY).any()
    assert not (curves.PAY > curves.NET).any()
    assert not ((zones.PAY > zones.NET + TINY) | (zones.NET > zones.GROSS + TINY)).any()
    held = (curves.PHIE * (1 - curves.SW))[curves.PAY == 1].sum()
    assert zones.HCPT.sum() == approx(held * STEP * well.per_metre, rel=1e-3)
    if "PAY_P10" in zones:
        assert not ((zones.PAY_P90 > zones.PAY_P10) | (zones.PAY_P10 > zones.GROSS + TINY)).any()
    if "shift" in well.typed:
        shift = well.typed["shift"]
        assert curves.DRHO.to_numpy()[shift + 1 :] == approx(well.logs["DRHO"][1:-shift], abs=1e-3)
    if "owc" in well.typed:
        check_barrels(well, curves, zones)


def check_barrels(well, curves, zones):
    in_gas, in_water = well.subsea < well.typed["goc"], well.subsea > well.typed["owc"]
    assert not (curves.PAY[in_water] == 1).any()
    flow = curves.reindex(columns=["OIL_PER_ACRE_FT", "WATER_CUT"])
    assert flow[in_gas].isna().all(axis=None)
    assert not (flow.OIL_PER_ACRE_FT[in_water] > 0).any()
    held = (curves.PHIE * (1 - curves.SW))[(curves.PAY == 1) & ~in_gas].sum()
    oil = 2e6 * held * (well.tvd[1] - well.tvd[0]) / 1.2
    assert zones.reindex(columns=["OOIP_M3"]).OOIP_M3.sum() == approx(oil, rel=1e-3)


def broken_laws(well, curves):
    """For each law that this well plainly breaks, the codes of which one must be a warning."""
    typed, pay, net = well.typed, curves.PAY == 1, curves.NET == 1
    if "clean" in typed and (typed["clean"] >= typed["clay"]).any():
        yield {"clean_beyond_clay"}
    if "bg" in typed and pay[well.subsea < typed["goc"]].any():
        bar_per_metre = 1 / typed["bg"] / well.tvd.mean()
        if bar_per_metre < 0.005:
            yield {"bg_impossible"}
    if typed.get("stretch", 1) > 1:
        yield {"vertical_depth_impossible", "pressures_off_survey"}
    if "test" in typed:
        rows, fluid = typed["test"]
        flows, judged = fluid in ("oil", "gas"), curves.PAY[rows].notna().all()
        if judged and (not pay[rows].any() if flows else pay[rows].mean() > 0.3):
            yield {"test_disagrees"}
    if "plugs" in typed:
        rows, plugs = typed["plugs"]
        gap = curves.PHIE[rows] - plugs
        if (curves.VCL[rows] < 0.2).all() and (gap.min() > 0.04 or gap.max() < -0.04):
            yield {"core_porosity_disagrees"}
    if "owc" in typed:
        wet = net & (curves.SW > 0.95) & (curves.PHIE > 0.15) & (curves.VCL < 0.2)
        under_pay = well.subsea > well.subsea[pay].min() if pay.any() else True
        sound = curves.get("BAD_HOLE", 0) != 1
        if (wet & under_pay & sound & (well.subsea < typed["owc"] - 30)).sum() * STEP > 8:
            yield {"water_above_contact"}
    if typed["model"] == "archie":
        sw = np.sqrt(typed["rw"] / (curves.PHIE**2 * curves.RT))
        for _, of_zone in sw[net].groupby(curves.ZONE):
            if (
                of_zone.size >= 24
                and (of_zone > 1.2).mean() >= 0.9
                and of_zone.size > net.sum() / 4
            ):
                yield {"sw_mostly_limited"}


def check(seed, folder):
    """Gives the laws that the well broke."""
    well = draw_well(seed)
    try:
        result = petroreport.interpret(petroreport.load(well.save(folder / str(seed))))
    except petroreport.InputError:
        # To refuse is not to be silent, but only an impossible input may be refused.
        is_crossed = np.any(well.typed.get("clean", 0) >= well.typed.get("clay", 1))
        assert is_crossed or well.typed.get("stretch", 1) > 1
        return []
    for case in (result, *result.cases.values()):
        check_rock(well, case)
    warnings = [notice for notice in result.notices if notice.level == "warning"]
    broken = list(broken_laws(well, result.curves))
    for codes in broken:
        assert codes & {notice.code for notice in warnings}, (seed, codes)
    stakes = [notice.stake for notice in warnings if notice.stake is not None]
    assert stakes == sorted(stakes, reverse=True)
    assert all(text_for(x).notice(notice) for notice in result.notices for x in languages())
    return broken


@pytest.mark.filterwarnings("error")
def test_no_law_is_broken_in_silence(tmp_path):
    broken = {min(codes) for seed in SEEDS for codes in check(seed, tmp_path)}
    assert len(broken) == 7, f"the seeds must break every law that raises a doubt: {broken}"
