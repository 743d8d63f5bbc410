"""Whole columns are spelled as Python spells each number."""

import numpy as np
import pytest

from petroreport.outputs.data.spelling import joined_rows, spell_numbers, spell_words

RANDOM = np.random.default_rng(1)
DECADES = 10.0 ** np.arange(-12, 13)
COLUMNS = {
    "any size": RANDOM.normal(size=50_000) * RANDOM.choice(DECADES, 50_000),
    "few digits": RANDOM.integers(-9999, 9999, 20_000) * RANDOM.choice(DECADES, 20_000),
    "ties": (RANDOM.integers(10**8, 10**9, 20_000) + 0.5) / RANDOM.choice(DECADES[12:], 20_000),
    "about a decade": np.outer(DECADES, 1 + np.arange(-60, 60) * 1e-10).ravel(),
    "next to a decade": np.r_[np.nextafter(DECADES, 0), np.nextafter(DECADES, np.inf)],
    "odd": np.array([0, -0.0, np.nan, np.inf, -np.inf, 5e-324, -1.7e308, 7000, 0.5]),
    "nothing known": np.full(3, np.nan),
    "whole": np.arange(-3, 2000),
}


@pytest.mark.parametrize("values", COLUMNS.values(), ids=COLUMNS)
def test_numbers_have_nine_figures_rounded_as_python_does(values):
    spelled = joined_rows([spell_numbers(values, "none at all", "<{}>")], "", "\n").decode()
    expected = ["none at all" if np.isnan(x) else f"<{x + 0.0:.9g}>" for x in values.tolist()]
    assert spelled.splitlines() == expected


def test_words_and_respelled_numbers_keep_every_letter():
    words = spell_words(np.array(["ÿñ\0", None, "a"], dtype=object), str.upper)
    numbers = spell_numbers(np.array([1e40, 2, np.nan]), "", respell=lambda x: f"{float(x):.0f}")
    rows = joined_rows([words, numbers], ",", "\r\n").decode()
    assert rows == f"ŸÑ\0,{1e40:.0f}\r\n,2\r\nA,\r\n"
