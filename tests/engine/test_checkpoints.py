"""A run that starts from a checkpoint gives all that a fresh one does."""

import numpy as np
import pytest

from petroreport.engine import zone_run
from petroreport.engine.checkpoints import GATHERED, Checkpoints
from petroreport.engine.loading import load_well, revise_well
from petroreport.engine.run import interpret_again, interpret_case, zone_steps
from tests.support import WELLS

# Rw is picked with the saturation step's m, so that step is looked at before its turn.
START = """\
logs: demo.las
zones:
  - {name: Gas, top: 2020, base: 2074}
  - {name: Oil, top: 2074, base: 2150}
clay: {method: linear, clean: 16, clay: 154}
saturation: {method: archie, m: 2}
cutoffs: {vcl: 0.3, phie: 0.07, sw: 0.5}
define: {wet_pores: phie * sw}
"""
CHANGES = [
    ("sw: 0.5", "sw: 0.15"),
    ("m: 2", "m: 1.7"),
    ("sw: 0.15", "sw: 0.15, max_gap: 0.01"),
    ("clay: 154", "clay: 100"),
    ("phie * sw", "phit * sw"),
    ("base: 2150", "base: 2140"),
    ("define:", "minerals: {quartz: {rho: 2.7}}\ndefine:"),
    ("m: 1.7", "m: 1.7, preset: humble, a: 1"),
    ("define:", "permeability: timur\ndefine:"),
]


@pytest.fixture(scope="module")
def well():
    return load_well(WELLS / "demo" / "well.yaml", text=START)


def everything_in(result):
    zones = [(dict(zone.summary), zone.read) for zone in result.results]
    records = [(x.method.key, x.used, x.limited, x.more_equations) for x in result.all_records]
    masks = dict(result.limited_samples)
    return [dict(result.columns), masks, zones, repr(records), repr(list(result.notices))]


def test_each_change_gives_what_a_fresh_run_gives_and_leaves_earlier_results_alone(well):
    checkpoints, text, pairs = Checkpoints(), START, []
    interpret_again(well, checkpoints)
    for old, new in CHANGES:
        assert old in text
        text = text.replace(old, new)
        revised = revise_well(well, text)
        pairs.append((interpret_again(revised, checkpoints), interpret_case(revised)))
    for resumed, fresh in pairs:
        np.testing.assert_equal(everything_in(resumed), everything_in(fresh))


def test_only_the_steps_that_a_change_can_affect_run_again(well, monkeypatch):
    checkpoints, ran = Checkpoints(), set()
    interpret_again(well, checkpoints)
    compute = zone_run.ZoneRun._compute

    def noted(run, step):
        ran.add(step.method.step)
        return compute(run, step)

    monkeypatch.setattr(zone_run.ZoneRun, "_compute", noted)
    interpret_again(revise_well(well, START.replace("sw: 0.5", "sw: 0.4")), checkpoints)
    assert ran == {"cutoffs", "define"}
    interpret_again(revise_well(well, START.replace("m: 2", "m: 1.9")), checkpoints)
    assert "water" in ran and "clay" not in ran


def test_checkpoints_know_of_all_that_a_run_holds(well):
    """Whatever is added to a run must be kept at a checkpoint, or compared before resuming."""
    run = zone_run.start_runs(well, zone_steps(well, "base"))[0]
    compared = {"data", "zone", "size", "tests", "steps", "definitions"}
    compared |= {"minerals", "given_minerals", "extended_files"}
    shared, idle_between_steps = {"siblings", "picks"}, {"main", "_draws", "_draw", "_running"}
    assert vars(run).keys() == {*GATHERED, *compared, *shared, *idle_between_steps}
