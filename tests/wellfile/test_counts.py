"""The stated limits on how many zones and cases a well may have."""

import pytest

from tests.support import BASIC, SAND, cli, make_well


@pytest.mark.parametrize(("count", "status"), [(50, 0), (51, 2)])
def test_fifty_cases_are_the_most(tmp_path, capsys, count, status):
    cases = "".join(f"  c{n}: {{water: {{rw: 0.1}}}}\n" for n in range(count))
    assert cli("check", make_well(tmp_path / "w", f"{BASIC}cases:\n{cases}", **SAND)) == status
    assert ("51 cases, and the limit is 50" in capsys.readouterr().err) == bool(status)


def test_too_many_zones_are_refused(tmp_path, capsys):
    zones = "".join(f"  - {{name: z{n}, top: {1000 + n / 100}}}\n" for n in range(1001))
    assert cli("check", make_well(tmp_path / "w", f"{BASIC}zones:\n{zones}", **SAND)) == 2
    assert "zones has 1001 entries" in capsys.readouterr().err
