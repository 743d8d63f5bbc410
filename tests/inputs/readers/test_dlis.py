"""frames.dlis is synthetic: a frame against time, an upward one with a waveform, a finer one."""

import sys

import pytest

from tests.inputs.files import NAN, read, refusal, same
from tests.support import DATA

FRAMES = DATA / "dlis" / "frames.dlis"


def test_frames_are_merged_and_parameters_keep_their_units():
    pytest.importorskip("dlisio")
    data = read(FRAMES)
    same(data.depth, [1000, 1000.05, 1000.1, 1000.15, 1000.2, 1000.25, 1000.3])
    same(data.logs["GR"], [10, 15, 20, NAN, NAN, NAN, 40])
    same(data.logs["RHOB"], [2, 2.1, 2.2, 2.3, 2.4, 2.5, 2.6])
    assert set(data.raw) == {"GR", "RHOZ"}
    assert (data.info["name"], data.header["bht"]) == ("EXAMPLE 1", pytest.approx(100))


def test_without_dlisio_the_message_says_what_to_install(monkeypatch):
    monkeypatch.setitem(sys.modules, "dlisio", None)
    assert "pip install dlisio" in refusal(FRAMES)
