"""Pay and wells that a field's limits and volumes do not count are named."""

import numpy as np
import pytest

from tests.document.field.support import document_of, sand_well, study_in, words_of

DEPTH = 1000 + 0.5 * np.arange(60)
SHARED = "zones: [{name: Sand, top: 1004.25, base: 1024.25}]\ncontacts: {owc: 1060}\n"
OIL, WATER = 20.0, 1.25


@pytest.fixture(scope="module")
def words(tmp_path_factory):
    folder = tmp_path_factory.mktemp("aside") / "wells"
    streak = np.where((DEPTH >= 1010) & (DEPTH <= 1010.5), OIL, WATER)
    wells = {"full": (0, OIL), "thin": (-30, streak), "wet": (-25, WATER), "low": (-70, WATER)}
    for name, (elevation, rt) in wells.items():
        sand_well(folder / name, rt=rt, settings=f"{SHARED}well: {{elevation: {elevation}}}")
    (folder / "field-report.yaml").write_text("volumes: {Sand: {oil: {area: 1 km2, bo: 1}}}")
    return words_of(document_of(study_in(folder)))


def test_thin_pay_under_the_deepest_limit_is_named(words):
    assert "left aside here; they reach 1040.8 m below sea level in thin" in words
    assert "deeper than any pay" not in words  # the top of the wet well lies above that streak


def test_a_dry_well_above_the_contact_is_named_beside_the_volume(words):
    assert "the rock above the contact has none in wet. If" in words
