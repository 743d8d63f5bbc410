"""Paths and small helpers that several test files share."""

from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent
WELLS = ROOT / "wells"
DATA = ROOT / "tests" / "data"


def shared(relative):
    """A file of the public data that is kept beside the project; skips the test without it."""
    path = ROOT.parent / "shared" / relative
    if not path.exists():
        pytest.skip(f"the public data is not at ../shared/{relative}")
    return path
