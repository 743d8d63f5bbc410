"""However a table is dressed, it gives the result of the clean one or a question: never another.

Set TABLE_SEEDS to try more dressings than the suite has time for.
"""

import os
from contextlib import suppress
from types import SimpleNamespace

import numpy as np
import pytest

from petroreport.inputs.tables.core_and_reference import CORE, REFERENCE, read_curves
from petroreport.inputs.tables.pressures import read_pressures
from petroreport.inputs.tables.reading.table import Setting
from petroreport.inputs.tables.survey import read_stations
from petroreport.inputs.tables.tops import read_tops
from petroreport.inputs.well import WellData
from petroreport.messages.errors import InputError, Where
from petroreport.wellfile.reader import Source
from tests.inputs.tables import dressing
from tests.inputs.tables.dressing import WELL, Col, dressed

SEEDS = int(os.environ.get("TABLE_SEEDS", "60"))
QUESTIONS = {"table_which_column", "table_no_column"}
INFO = {"name": WELL, "elevation": 1500.0}
MD = [2005.5, 2010.25, 2021.75, 2030.5, 2044.25]
DEPTH = ("MD", "Measured Depth", "Depth", "Profundidad", "Teufe", "Глубина", "Profondeur mesurée")
TVD = Col(("TVD", "Vertical Depth", "Prof. vertical"), [depth - 40 for depth in MD], "m")
NAMES = ["Upper Sand", "Elm Shale", "B2", "Lower Sand", "Lime"]
ANGLES, BEARINGS = [0.5, 10.5, 22.25, 31.5, 40.5], [15.5, 20.5, 33.25, 41.5, 44.5]
POROSITY, PERMEABILITY = [21.5, 8.25, 17.5, 25.75, 12.5], [140.5, "<0.1", 31.25, 820.5, 2.5]
BAR = [200.05, 200.41, 201.22, 201.84, 202.81]


def setting():
    return Setting(INFO, "m", "m", [])


def shifted(values, by):
    return [value + by for value in values]


def tops(source):
    found = read_tops(source, setting())
    return [top.name.title() for top in found], [top.depth for top in found]


def survey(source):
    found = read_stations(source, setting())
    return [], [found.md, found.inclination, found.azimuth]


def core(source):
    found = read_curves(source, CORE, setting())
    return [], [found.depth, found.curves["PHIE"], found.curves["PERM"], found.limits["PERM"].below]


def reference(source):
    named = Source(
        source.path, source.typed, source.where, {**source.options, "curves": {"sw": "SWE"}}
    )
    found = read_curves(named, REFERENCE, setting())
    return [], [found.depth, found.curves["SW"]]


def pressures(source):
    data = WellData(np.array([2000.0, 2050]), "m", "m", info=INFO)
    found = read_pressures(source, data, SimpleNamespace(sources={}))
    return [*found.names, *found.faults], [found.md, found.vertical, found.bar]


nan = np.nan
PLANNED = (0, "Actual", Col((), shifted(MD, -9), "m", "Prognosed"))
KINDS = {
    tops: (
        [
            Col((*DEPTH, "Top MD", "Top", "Cima", "Bovenkant"), MD, "m"),
            Col(("Formation", "Fm Name", "Surface", "Formación", "Пласт", "Réteg"), NAMES),
        ],
        [
            PLANNED,
            (0, "", TVD),
            (0, "", Col(("Thickness", "Espesor"), [4.5, 11.5, 9.5, 13.5, 7.5], "m")),
        ],
        (NAMES, MD),
    ),
    survey: (
        [
            Col(DEPTH, MD, "m"),
            Col(("Inc", "Inclination", "Hole Angle", "Neigung", "Зенитный угол"), ANGLES, "deg"),
            Col(("Azi", "Azimuth", "Azim Grid", "Hole Direction", "Azimut"), BEARINGS, "deg"),
        ],
        [
            (0, "", TVD),
            (0, "", Col(("Closure Azimuth", "Toolface Angle"), shifted(BEARINGS, 3), "deg")),
            (1, "Actual", Col((), shifted(ANGLES, 2), "deg", "Planned")),
        ],
        ([], [MD, ANGLES, BEARINGS]),
    ),
    core: (
        [
            Col((*DEPTH, "Sample Depth"), MD, "m"),
            Col(("Porosity", "He Por", "CPOR", "Porosidad", "Пористость"), POROSITY, "%"),
            Col(("Kh", "Permeability", "Kair", "Permeabilidad"), PERMEABILITY, "mD"),
        ],
        [
            (0, "", Col(("Grain Density",), [2.65, 2.66, 2.64, 2.65, 2.68], "g/cm3")),
            (2, "Horizontal", Col((), [14.5, 0.5, 3.5, 82.5, 0.25], "mD", "Vertical")),
            (1, "Stage A", Col((), shifted(POROSITY, 1), "%", "Stage B")),  # nothing favours either
        ],
        (
            [],
            [
                MD,
                np.divide(POROSITY, 100),
                [140.5, nan, 31.25, 820.5, 2.5],
                [nan, 0.1, nan, nan, nan],
            ],
        ),
    ),
    reference: (
        [Col(DEPTH, MD, "m"), Col(("SWE",), POROSITY, "%")],
        [(0, "", TVD)],
        ([], [MD, np.divide(POROSITY, 100)]),
    ),
    pressures: (
        [
            Col(DEPTH, MD, "m"),
            Col(("Pressure", "Presión", "Druck", "Давление", "Pres"), BAR, "bar"),
            Col(
                ("TVDSS", "Subsea Depth", "Elevation", "Cota"), [1500 - depth for depth in MD], "m"
            ),
            Col(("Test", "Test nr.", "Pretest No", "Prueba"), [5, 4, 3, 2, 1]),
            Col(
                ("Quality", "Test Comments", "Resultado", "Ítélet"),
                ["Good", "Dry gas", "Supercharged", "", "Lost seal"],
            ),
        ],
        [
            (1, "Formation", Col((), shifted(BAR, 35), "bar", "Hydrostatic")),
            (0, "", Col(("Mud Pressure", "Hyd. before"), shifted(BAR, 35), "bar")),
        ],
        ([*"54321", "", "", "supercharged", "", "seal"], [MD, shifted(MD, -1500), BAR]),
    ),
}


def is_right(found, right):
    return (
        found[0] == right[0]
        and np.shape(found[1]) == np.shape(right[1])
        and np.allclose(found[1], right[1], rtol=1e-6, equal_nan=True)
    )


def outcome(read, path):
    """right, asked (and one of the answers offered gives the right result), or what went wrong."""
    right = KINDS[read][2]
    try:
        found = read(Source(path, path.name, Where(path)))
    except InputError as error:
        [problem] = error.problems
        if problem.code not in QUESTIONS:
            return str(problem)
        answers = (
            {"headings": {problem.values["key"]: name}} for name in problem.values["choices"]
        )
        results = (read(Source(path, path.name, Where(path), answer)) for answer in answers)
        return "asked" if any(is_right(result, right) for result in results) else str(problem)
    return "right" if is_right(found, right) else repr(found)


@pytest.mark.parametrize("read", KINDS, ids=lambda read: read.__name__)
def test_a_dressed_table_gives_the_same_result_or_a_question(read, folder):
    columns, decoys, _ = KINDS[read]
    outcomes = {
        seed: outcome(read, folder.write(*dressed(columns, decoys, seed))) for seed in range(SEEDS)
    }
    assert {seed: said for seed, said in outcomes.items() if said not in ("right", "asked")} == {}
    assert list(outcomes.values()).count("right") > 0.7 * SEEDS


@pytest.mark.parametrize(
    ("read", "layout"),
    [
        (tops, dressing.formations_across),
        (tops, dressing.wells_across),
        (tops, dressing.as_intervals),
        (tops, dressing.with_thickness),
        (core, dressing.side_by_side),
        (core, dressing.below_core_top),
    ],
    ids=lambda function: function.__name__,
)
def test_so_does_one_that_is_laid_out_otherwise(read, layout, folder):
    """A title that passes for headings may hide such a table, which is then refused."""
    columns, _, right = KINDS[read]
    results = []
    for seed in range(SEEDS // 4):
        path = folder.write(*dressed(columns, [], seed, layout))
        with suppress(InputError):
            results.append(is_right(read(Source(path, path.name, Where(path))), right))
    assert all(results)
    assert len(results) > 0.9 * (SEEDS // 4)
