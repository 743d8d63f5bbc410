"""wells/demo-field, against the rock that it was made from."""

import re
import runpy

import pytest

from petroreport.messages.language import text_for
from petroreport.results.field.core_law import core_law, plugs_by_well
from tests.document.field.support import document_of, study_in, table_of, words_of
from tests.support import WELLS, cli, files_in, pdf_text

FOLDER = WELLS / "demo-field"


@pytest.fixture(scope="module")
def out(tmp_path_factory):
    return tmp_path_factory.mktemp("field")


@pytest.fixture(scope="module")
def study(out):
    return study_in(FOLDER, out=out)


@pytest.fixture(scope="module")
def document(study):
    return document_of(study)


@pytest.fixture(scope="module")
def maker():
    return runpy.run_path(str(FOLDER / "make_field.py"))


def test_the_files_are_the_forward_models(maker, tmp_path):
    maker["write_files"](tmp_path)
    assert files_in(tmp_path).items() <= files_in(FOLDER).items()


def test_tops_thicknesses_and_porosity_are_the_true_ones(document, maker):
    rows = [
        x
        for x in table_of(document, "Each formation in each well")
        if x["Formation"] == "Main Sand"
    ]
    assert [x["Well"] for x in rows] == ["Fault-3", "Fault-3 (2)", "Crest-1", "Flank-2", "Edge-4"]
    assert [x["Top TVDSS"] for x in rows] == pytest.approx([1906, 1944, 1900, 1931, 1968], abs=0.1)
    assert [x["Gross"] for x in rows] == pytest.approx([31, 38, 42, 49, 36], abs=0.1)
    truth = maker["make_well"]("Flank-2")[2]
    inside = (truth["TVDSS"] > 1931) & (truth["TVDSS"] < 1980)
    assert rows[3]["φe"] == pytest.approx(truth["PHIE"][inside].mean(), abs=0.003)


def test_the_wrong_gamma_ray_alone_stands_apart(study, document):
    [found] = [one for one in study.comparisons if one.stands_apart]
    assert (found.well.name, found.log) == ("Edge-4", "GR")
    low, high, *to = map(float, re.findall(r"[\d.]+", found.edit))
    assert (low - 14) / 1.25 == pytest.approx(to[0], abs=2)
    # The cap shale's own clay wanders, so its true reading is known only from the sound wells.
    sound = [x.own.max() for x in study.comparisons if x.log == "GR" and not x.stands_apart]
    assert min(sound) <= (high - 14) / 1.25 <= max(sound) < min(sound) + 10
    assert to[1] == pytest.approx(found.key.max(), abs=0.05)
    assert {row["Well"] for row in table_of(document, "logs that stand apart")} == {"Edge-4"}
    assert "reads differently" not in words_of(document)  # the analyst has answered it


def test_core_agrees_with_the_logs(document):
    rows = table_of(document, "Core plugs")
    plugs = sum(len(path.read_text().splitlines()) - 1 for path in FOLDER.glob("*/core.csv"))
    assert sum(row["Core plugs"] for row in rows) == plugs
    assert all(0.004 < row["MAD"] < 0.014 for row in rows)  # the plugs' noise is 0.009


def test_logs_and_pressures_find_the_one_contact(document):
    limits = {x["Well"]: x for x in table_of(document, "Fluid limits") if "Main" in x["Formation"]}
    assert (limits["Crest-1"]["Oil down to"], limits["Edge-4"]["Water up to"]) == pytest.approx(
        (1942, 1968), abs=0.4
    )
    assert 1957.5 < limits["Flank-2"]["Oil down to"] < limits["Flank-2"]["Water up to"] < 1960.2
    assert "A single contact would explain both" in words_of(document)
    oil, water = (x for x in table_of(document, "each well by itself") if x["Well"] == "Flank-2")
    assert (oil["Density"], water["Density"]) == pytest.approx((0.75, 1.03), abs=0.02)
    assert oil["Contact below"] == pytest.approx(1960, abs=1)


def test_one_set_of_gradients_and_one_core_law_are_the_true_ones(study, document):
    oil, water = table_of(document, "fitted to the wells that agree")
    assert (oil["Wells"], water["Wells"]) == ("Crest-1 and Flank-2", "Crest-1, Flank-2 and Edge-4")
    assert (oil["Density"], water["Density"]) == pytest.approx((0.75, 1.03), abs=0.01)
    assert oil["Contact below"] == pytest.approx(1960, abs=1)
    law = core_law(plugs_by_well(study.wells, "Main Sand"), "Main Sand")
    assert law.intercept + law.slope * 0.22 == pytest.approx(20 * 0.22 - 2, abs=0.1)
    assert law.error < law.error_of_mean


@pytest.mark.slow
def test_the_pdf_in_spanish(out):
    flags = "--format", "pdf", "--lang", "es", "--pdf-engine", "typst", "--jobs", 1
    assert cli("field", FOLDER, "-o", out, *flags) == 0
    pages = pdf_text(out / "field-report.pdf")
    assert "Example client" in pages[0] and "Este campo es sintético" in pages[1]
    assert any("Profundidad vertical bajo la cima de Main Sand" in page for page in pages)
    english = {x for key, x in text_for("en").entries.items() if key.startswith("study.")}
    english -= {"density log"}  # it is in the title of a work that is cited
    assert [x for x in english if " " in x and len(x) > 10 and x in " ".join(pages)] == []
