"""Contacts and levels in Monte Carlo, and the pay that rests on them."""

import numpy as np
import pytest
from pytest import approx

from petroreport.messages.language import pretty_unit
from tests.steps.capillary_wells import DEPTH, made_well
from tests.steps.test_saturation_height import warnings_of
from tests.support import BASIC, interpreted

SPLIT_AT_THE_CONTACT = """well: {elevation: 0}
contacts: {goc: 1020, owc: 1040}
uncertainty: {runs: 100, contacts.goc: {uniform: [1010, 1030]}}
"""


def split_well(folder, more):
    typed = BASIC + SPLIT_AT_THE_CONTACT + more
    return interpreted(folder, typed, depth=DEPTH, GR=20, RHOB=2.32, RT=np.full(DEPTH.size, 20.0))


def test_a_fluid_that_is_drawn_into_the_next_zone_is_counted(tmp_path):
    zones = "zones: [{name: Cap, top: 1000}, {name: Rim, top: 1020}]\n"
    result = split_well(tmp_path, zones + "volumetrics: {area: 1 km2, bo: 1.2, bg: 0.005}")
    per_metre = 0.2 * 0.75 * 1e6
    for volume, factor in (("OOIP_M3", 1.2), ("GIIP_M3", 0.005)):
        metres = result.uncertainty.totals[volume] * factor / per_metre
        assert np.percentile(metres, [10, 50, 90]) == approx([12, 20, 28], abs=0.3)
    rim = result.results[1].summary
    assert rim["GIIP_M3_P90"] == 0
    assert rim["GIIP_M3_P10"] == approx(8 * per_metre / 0.005, rel=0.03)
    assert not {"drawn_gas_not_counted", "drawn_oil_not_counted"} & warnings_of(result)


def test_a_drawn_fluid_without_its_factor_is_a_warning(tmp_path):
    zones = """zones:
  - {name: Cap, top: 1000, volumetrics: {method: giip, area: 1 km2, bg: 0.005}}
  - {name: Rim, top: 1020, volumetrics: {area: 1 km2, bo: 1.2}}"""
    result = split_well(tmp_path, zones)
    assert {"drawn_gas_not_counted", "drawn_oil_not_counted"} <= warnings_of(result)


@pytest.mark.parametrize("own_level", ["", "fwl: 1055, "])
def test_height_follows_the_drawn_level_of_the_contacts_or_says_not(tmp_path, own_level):
    more = "contacts: {fwl: 1055}\nuncertainty: {runs: 20, contacts.fwl: {normal: [1055, 3]}}"
    keys = own_level + "use_for_pay: true"
    result = made_well(tmp_path, "leverett-j", 1055, keys=keys, more=more)
    zone = result.results[0].summary
    assert (zone["SW_P10"] == approx(zone["SW_P90"])) == bool(own_level)
    assert ("drawn_level_not_followed" in warnings_of(result)) == bool(own_level)


def test_a_shale_without_permeability_is_judged_though_height_serves_for_pay(tmp_path):
    typed = f"""{BASIC}well: {{elevation: 0}}
zones: [{{name: Seal, top: 1000, permeability: {{formula: log.K}}}}]
saturation_height: {{formula: 0.2 + 0 * perm, fwl: 1100, use_for_pay: true}}"""
    is_shale = DEPTH < 1010
    logs = {"GR": np.where(is_shale, 110, 20), "K": np.where(is_shale, np.nan, 100)}
    result = interpreted(tmp_path, typed, depth=DEPTH, RHOB=2.32, RT=20, **logs)
    assert result.results[0].summary["MISSING"] == 0
    assert result.columns["SW"][~is_shale] == approx(0.2)


def test_a_unit_taken_from_a_heading_in_capitals_is_printed_as_millidarcies():
    assert pretty_unit("MD") == "mD"
