"""The short cuts at start-up change nothing but the time."""

import dataclasses
import gc
from importlib import metadata

import pytest

from petroreport.cli.quick_start import start_quickly
from petroreport.provenance import versions


def test_a_dataclass_is_still_compared_hashed_shown_and_frozen(monkeypatch):
    monkeypatch.setattr(gc, "set_threshold", lambda *_: None)
    monkeypatch.setattr(dataclasses, "_create_fn", vars(dataclasses).get("_create_fn"), False)
    start_quickly()
    zone = dataclasses.make_dataclass("Zone", ["top", "name"], frozen=True, order=True)
    assert zone(1, "A") == zone(1, "A") < zone(2, "A")
    assert len({zone(1, "A"), zone(1, "A"), zone(1, "B")}) == 2
    assert repr(zone(1, "A")) == "Zone(top=1, name='A')"
    with pytest.raises(dataclasses.FrozenInstanceError):
        zone(1, "A").top = 2


def test_versions_are_those_that_the_libraries_record():
    libraries = versions().keys() - {"petroreport", "python"}
    assert {"numpy", "markdown-it-py", "xlsxwriter"} <= libraries
    assert all(versions()[name] == metadata.version(name) for name in libraries)
