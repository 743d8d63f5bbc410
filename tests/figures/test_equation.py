"""A typeset equation is kept for the next build, which gets the same outline."""

import matplotlib as mpl
import pytest

from petroreport.figures import equation

TEX = r"S_w = \dfrac{a}{b}"
typeset = equation.typeset.__wrapped__  # as in a new process


@pytest.fixture
def kept(tmp_path, monkeypatch):
    monkeypatch.setattr(mpl, "get_cachedir", lambda: str(tmp_path))
    return tmp_path / "petroreport"


def test_it_is_typeset_once(kept, monkeypatch):
    first, other = typeset(TEX), typeset("a")
    monkeypatch.delattr(equation, "_made")
    assert (typeset(TEX), typeset("a")) == (first, other)
    assert first != other
    assert len(list(kept.iterdir())) == 2


def test_a_damaged_file_is_made_again(kept):
    first = typeset(TEX)
    [file] = kept.iterdir()
    sound = file.read_bytes()
    for damaged in (b"", b"words", sound[:-40], sound[:400] + b"\x55" * 8 + sound[408:]):
        file.write_bytes(damaged)
        assert typeset(TEX) == first
        assert file.read_bytes() != damaged


def test_it_needs_no_place_to_keep_it(kept):
    kept.write_text("not a folder")
    assert typeset(TEX).width > 20
