"""The summary opens with the finding, and says what does and does not bear it out."""

import re

import numpy as np
import pytest

import petroreport
from tests.document.well.support import document_of, section_of, words_of
from tests.document.well.test_kinds_of_well import beds
from tests.support import BASIC, cli, interpreted, make_well

TWO_ZONES = "zones: [{name: A, top: 1000, %s}, {name: B, top: 1010, base: 1020, %s}]\n"


def lead_of(folder, settings, logs):
    blocks = section_of(
        document_of(interpreted(folder, BASIC + settings, **logs)), "summary"
    ).blocks
    return " ".join(next(x.text for x in blocks if x.kind == "paragraph").split())


def test_pay_near_its_cutoff_is_called_marginal(tmp_path):
    """Sw is 0.25 in A, and 0.48 in B."""
    logs = beds(("oil", 20)) | {"RT": np.repeat([20, 1.25 / 0.48**2], 10)}
    lead = lead_of(tmp_path, TWO_ZONES % ("", ""), logs)
    assert lead.startswith("The well found 20.0 m of pay")
    assert "The 10.0 m in B is marginal" in lead and "rests on the logs alone" in lead


def test_a_test_of_water_proves_no_pay(tmp_path):
    test = "intervals: [{top: 1012, base: 1018, result: water}]"
    assert "pay itself is unproven" in lead_of(tmp_path, test, beds(("oil", 10), ("water", 10)))


def test_an_accepted_dispute_leaves_the_summary_and_is_no_agreement(tmp_path):
    tests = "intervals: [{top: 1001, base: 1009, result: water}, {top: 1011, base: 1019, "
    tests += "result: water}]\n"
    logs = beds(("oil", 10), ("water", 10))
    assert "at odds with the tests" in lead_of(tmp_path, tests, logs)
    accepted = lead_of(tmp_path, tests + "report: {accept: {test_disagrees: Poor cement.}}", logs)
    assert "at odds" not in accepted and "agrees" not in accepted


def test_a_flow_capacity_from_a_general_law_is_not_stated_as_known(tmp_path):
    settings = "well: {purpose: storage}\npermeability: {method: timur, swi: 0.2}"
    assert "may be out tenfold" in lead_of(tmp_path, settings, beds(("water", 10)))


def test_contacts_at_two_depths_name_their_zones(tmp_path):
    zones = TWO_ZONES % ("contacts: {owc: 1005}", "contacts: {owc: 1015}")
    settings = f"{BASIC}well: {{elevation: 0}}\n{zones}"
    logs = beds(*[("oil", 5), ("water", 5)] * 2)
    summary = words_of(document_of(interpreted(tmp_path, settings, **logs)), "summary")
    assert "1005.0 m (A)" in summary and "1015.0 m (B)" in summary


@pytest.mark.parametrize(("result", "pay"), [("water", 0), ("dry", 1.6)])
def test_a_thin_bed_under_tested_water_is_not_claimed(tmp_path, result, pay):
    settings = "clay: {clean: 20, clay: 120}\nwater: {rw: 0.05}\nporosity: clay-corrected\n"
    settings += f"intervals: [{{top: 1011, base: 1019, result: {result}}}]"
    logs = beds(("shale", 10), ("water", 12), ("oil", 1.6), ("water", 5), step=0.2)
    wobble = 1 + 0.002 * np.sin(np.arange(logs["GR"].size))
    logs["NPHI"] = np.where(logs["GR"] > 20, 0.4, 0.16)
    logs |= {name: logs[name] * wobble for name in ("GR", "RHOB", "RT", "NPHI")}
    found = interpreted(tmp_path, settings, **logs)
    assert (found.total("PAY"), found.total("UNJUDGED")) == pytest.approx((pay, 1.6 - pay))


def test_the_picks_that_init_wrote_keep_their_doubt_and_origin(tmp_path):
    logs = beds(("shale", 30), ("oil", 20), ("shale", 30), step=0.5)
    wobble = 1 + 0.002 * np.sin(np.arange(logs["GR"].size))
    logs |= {"NPHI": np.where(logs["GR"] > 20, 0.4, 0.16), "RT": np.where(logs["GR"] > 20, 2, 40)}
    logs |= {name: logs[name] * wobble for name in ("GR", "RHOB", "RT", "NPHI")}
    make_well(tmp_path / "raw", "", **logs)
    assert cli("init", next((tmp_path / "raw").glob("*.las")), "-o", tmp_path / "a") == 0

    def report():
        return words_of(document_of(petroreport.interpret(petroreport.load(tmp_path / "a"))))

    untouched = report()
    assert "no clear water leg" in untouched
    assert "Ω·m chosen by the program" in untouched
    file = tmp_path / "a/well.yaml"
    file.write_text(re.sub(r"(?m)^water:.*\n( .*\n)*", "water: {rw: 0.05}\n", file.read_text()))
    changed = report()
    assert "no clear water leg" not in changed and "Ω·m given" in changed


@pytest.mark.parametrize(("without_uranium", "is_doubted"), [(10, True), (36, False)])
def test_uranium_that_a_mineral_model_takes_for_clay(tmp_path, without_uranium, is_doubted):
    settings = "lithology: {method: multimineral, minerals: [calcite, clay]}\nporosity: lithology"
    settings += "\ncurves: {cgr: {name: CGR, unit: gAPI}}"
    logs = beds(("oil", 30)) | {"GR": 38, "CGR": without_uranium, "RHOB": 2.51, "NPHI": 0.17}
    notices = interpreted(tmp_path, settings, **logs).notices
    assert any(notice.code == "uranium_as_clay" for notice in notices) == is_doubted
