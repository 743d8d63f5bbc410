import pytest

pytest.register_assert_rewrite("tests.tune.support")


@pytest.fixture
def tune(tmp_path):
    """Opens a well file with the given text, or the usual three sands."""
    from tests.tune.support import Tuner, write_well

    return lambda *text, **others: Tuner(write_well(tmp_path / "sands", *text, **others))
