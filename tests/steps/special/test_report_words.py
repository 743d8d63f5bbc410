"""What the report says of the special steps agrees with what was computed."""

import numpy as np
import pandas as pd

from petroreport.document.well.parameters import changes_by_case
from petroreport.messages.language import text_for
from petroreport.steps.nmr.views import means_table
from petroreport.views.blocks import PAPERS
from petroreport.views.writer import Writer
from tests.steps.special.support import from_frame
from tests.steps.special.test_thin_beds import laminated


def writer(result):
    return Writer(result, text_for("en"), PAPERS["A4"])


def changes(result):
    return [(x.parameter, x.value.text) for x in changes_by_case(writer(result))]


def test_a_case_that_turns_a_step_off_says_so():
    assert changes(laminated(cases={"bulk": {"thin_beds": "none"}})) == [("Thin beds", "Not used")]


def test_the_sands_porosity_is_effective_though_the_rocks_is_total():
    assert writer(laminated(porosity="density", thin_beds="none")).has_total_porosity
    assert not writer(laminated(porosity="density")).has_total_porosity


def test_a_case_shows_published_constants_whole_and_a_fit_that_failed():
    lab = pd.DataFrame({"DEPTH (m)": 1000.0 + np.arange(10), "TOC (wt%)": np.linspace(1, 5, 10)})
    logs = {"RHOB": np.linspace(2.3, 2.6, 10)}
    result = from_frame(
        logs,
        toc={"method": "core-fit", "file": lab},
        cases={"usual": {"toc": "schmoker"}},
    )
    assert ("Schmoker's factor", "154.497") in changes(result)
    [(_, record)] = result.records("toc")
    assert record.value("replaced_by_mean") is True


def test_bound_fluid_is_not_said_to_hold_clay_water_that_was_not_measured():
    def note(more):
        curves = {"MPHI": np.linspace(0.2, 0.3, 10), "MFFI": 0.1, "MCBW": 0.02}
        units = dict.fromkeys(curves, "v/v")
        nmr = {"effective": "MPHI", "free": "MFFI"} | more
        [table] = means_table(writer(from_frame(curves, units, nmr=nmr, porosity="nmr")))
        return table.note

    assert "clay's water" in note({"clay_bound": "MCBW"})
    assert "clay's water" not in note({})
