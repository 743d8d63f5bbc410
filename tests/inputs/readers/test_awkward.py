"""One small well, saved in many ways."""

import pytest

from tests.inputs.files import NAN, notice, read, refusal, same
from tests.support import DATA

AWKWARD = DATA / "awkward"
CLEAN = {
    "GR": [112, 86.5, 41, 28.5, 25, 30.5, 33, 104],
    "RHOB": [2.52, 2.46, 2.31, NAN, 2.27, 2.29, 2.3, 2.5],
    "NPHI": [0.33, 0.27, 0.21, 0.19, 0.2, 0.22, 0.23, 0.31],
    "DT": [98, 92.5, 84, 82.5, 83, 85.5, 86, 96.5],
    "RDEEP": [2, 4, 20, 40, 50, 8, 1.25, 2.5],
    "RT": [2, 4, 20, 40, 50, 8, 1.25, 2.5],
}


@pytest.mark.parametrize("path", sorted(AWKWARD.glob("*.*")), ids=lambda path: path.name)
def test_every_spelling_gives_the_clean_curves(path):
    data = read(path)
    same(data.depth, [999 + 0.25 * index for index in range(8)])
    assert data.depth_unit == "m"
    assert list(data.logs) == list(CLEAN)
    for role, values in CLEAN.items():
        same(data.logs[role], values, 1e-6)


def test_refusals_name_the_file_and_the_line():
    assert "short-row.las:22: this row has 4 values" in refusal(AWKWARD / "refuse/short-row.las")
    assert "no-data.las: the file has no data section" in refusal(AWKWARD / "refuse/no-data.las")


def test_what_was_done_is_reported():
    assert "NPHI (%)" in notice(read(AWKWARD / "no-units.las"), "unit_inferred").values["curves"]
    nulls = notice(read(AWKWARD / "undeclared-null.las"), "undeclared_nulls").values
    assert (nulls["curves"], nulls["count"], nulls["top"]) == (["RHOB"], 1, 999.75)
    assert notice(read(AWKWARD / "conductivity.las"), "from_conductivity").values["curve"] == "CILD"
    assert read(AWKWARD / "spanish-cp1252.las").info["name"] == "CAÑÓN 1"


def test_the_data_cannot_be_changed_and_knows_its_sources():
    data = read(AWKWARD / "si-units.las")
    source = data.sources["RHOB"]
    assert (source.mnemonic, source.unit, source.file) == ("DEN", "K/M3", "si-units.las")
    assert "RT" not in data.sources
    assert (data.raw["DEN"][0], data.raw_units["DEN"]) == (2520, "K/M3")
    for values in (data.depth, *data.logs.values(), *data.raw.values()):
        assert not values.flags.writeable
