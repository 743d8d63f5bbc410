"""What an analyst would otherwise mend by hand before sending a report."""

import numpy as np
import pytest

import petroreport
from petroreport.messages.errors import InputError
from petroreport.views.numbers import permeability
from tests.document.well.support import document_of, words_of
from tests.support import interpreted, make_well

STEPS = """
clay: {clean: 20, clay: 120}
porosity: {method: density, matrix: quartz}
water: {rw: 0.05}
saturation: archie
"""
LOGS = {"GR": np.full(20, 20.0), "RHOB": 2.3, "RT": 20.0}


def with_header(folder, section, lines, settings=STEPS):
    path = make_well(folder, settings, **LOGS) / "logs.las"
    path.write_text(path.read_text().replace("~C", f"{section}{lines}\n~C", 1))
    return petroreport.interpret(petroreport.load(folder))


@pytest.mark.parametrize(
    ("value", "printed"),
    [(4.2e-9, "< 0.001"), (0.00157, "0.00157"), (5057, "5060"), (20280, "20 300"), (0, "0")],
)
def test_permeability_has_no_more_digits_than_are_known(value, printed):
    assert permeability(value).split() == printed.split()


@pytest.mark.parametrize(
    ("company", "operator"),
    [("ACME  Wireline", None), ("Halliburton Energy", None), ("Acme Oil", "Acme Oil")],
)
def test_the_logging_company_is_not_the_operator(tmp_path, company, operator):
    result = with_header(tmp_path, "", f"COMP. {company} :\nSRVC. Acme Wireline :")
    assert result.well.data.info.get("operator") == operator


def test_header_values_are_put_into_words(tmp_path):
    result = with_header(tmp_path, "~P\n", "DFT. SODICO :\nRM.CP 54 :")
    words = words_of(document_of(result, "es"), "data")
    assert "Base agua, sódico" in words
    assert "lo que mide: la resistividad del lodo" in words
    assert [n.level for n in result.notices if n.code == "header_rejected"] == ["note"]


def test_the_log_starts_where_the_results_do(tmp_path):
    blank = np.where(np.arange(100) < 60, np.nan, 1.0)
    result = interpreted(tmp_path, STEPS, GR=20 * blank, RHOB=2.3 * blank, RT=20.0)
    figure = next(block for block in document_of(result).walk() if block.kind == "log")
    assert figure.log.roll.stretches[0].top == pytest.approx(1060, abs=0.5)
    assert "interpreted above 1060.0" in figure.caption


def test_oil_mud_gives_no_flushed_zone(tmp_path):
    result = interpreted(tmp_path, STEPS + "mud: {type: oil}", RXO=30.0, **LOGS)
    assert result.columns["PHIE"] == pytest.approx((2.65 - 2.3) / (2.65 - 0.9))
    assert not result.has("SXO")
    assert "does not conduct" in words_of(document_of(result), "data")


@pytest.mark.parametrize(
    "settings",
    [
        STEPS + "mud: {type: oil, rmf: 0.5}",
        STEPS + "mud: {type: oil}\nmobility: movable-oil",
        "mud: {type: oil}\nclay: {indicator: sp, clean: -80, clay: 0}",
        "mud: {type: oil}\ntemperature: {value: 60 degC}\n"
        "water: {method: sp, rmf: 0.5, picks: [{top: 1001, base: 1005, ssp: -60}]}",
    ],
)
def test_oil_mud_refuses_what_needs_a_conductive_filtrate(tmp_path, settings):
    with pytest.raises(InputError, match="oil-based mud"):
        interpreted(tmp_path, settings, RXO=30.0, SP=-40.0, **LOGS)
