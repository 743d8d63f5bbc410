"""Small inputs that once went wrong, each beside its right result in `expect.json`."""

import csv
import html
import json
import re

import pytest

from tests.support import DATA, cli

CASES = sorted(path.parent for path in (DATA / "faults").rglob("expect.json"))


def agrees(cell, wanted):
    if isinstance(wanted, str):
        return (cell or "") == wanted
    low, high = (
        wanted
        if isinstance(wanted, list)
        else (wanted - abs(wanted) * 0.002, wanted + abs(wanted) * 0.002)
    )
    return bool(cell) and low <= float(cell) <= high


def rows(path):
    return list(csv.DictReader(path.read_text("utf-8-sig").splitlines()))


def words(page):
    return " ".join(
        html.unescape(re.sub(r"(?s)<(script|style|svg)\b.*?</\1>|<[^>]*>", " ", page)).split()
    )


@pytest.mark.parametrize("case", CASES, ids=lambda case: case.name)
def test_it_is_right_or_says_why_not(case, tmp_path, capsys, monkeypatch):
    expect = json.loads((case / "expect.json").read_text("utf-8"))
    has_page = expect.keys() & {"page_has", "page_lacks"}
    monkeypatch.chdir(case)
    status = cli(
        "build",
        expect.get("input", "."),
        "-o",
        tmp_path,
        "--format",
        "csv,html" if has_page else "csv",
    )
    said = " ".join(
        x for x in capsys.readouterr().err.splitlines() if not x.startswith(("built", "failed"))
    )
    if "says" in expect and re.search(expect["says"], said, re.I):
        return
    assert status == 0, said
    assert has_page or expect.keys() & {"values", "zones"}, said
    folder = next(tmp_path.glob("*/curves.csv")).parent
    if "values" in expect:
        row = next(
            r
            for r in rows(folder / "curves.csv")
            if abs(float(r["DEPTH"]) - expect["depth"]) < 0.01
        )
        assert all(agrees(row.get(key), x) for key, x in expect["values"].items()), row
    for name, cells in expect.get("zones", {}).items():
        [row] = (zone for zone in rows(folder / "zones.csv") if zone["ZONE"] == name)
        assert all(agrees(row.get(key), x) for key, x in cells.items()), row
    if has_page:
        page = words((folder / "report.html").read_text("utf-8"))
        assert re.search(expect.get("page_has", ""), page)
        assert not re.search(expect.get("page_lacks", "(?!)"), page)
