"""Sets a case that repeats a thesis program's mistake beside one that does not."""

import numpy as np

from petroreport.results.interpretation import Interpretation
from petroreport.views.writer import Writer


def faulty_and_sound(w: Writer, step: str, method: str, column: str) -> list[Interpretation]:
    cases = [case for case in (w.result, *w.result.cases.values()) if case.has(column, "RW")]
    faulty = [
        c for c in cases if any(record.method.name == method for _, record in c.records(step))
    ]
    sound = [case for case in cases if case not in faulty]
    return [faulty[0], sound[0]] if faulty and sound else []


def shared_means(cases: list[Interpretation], column: str) -> list[float]:
    """Over the levels at which every case has a value."""
    values = np.array([case.columns[column] for case in cases])
    return [float(mean) for mean in values[:, np.isfinite(values).all(axis=0)].mean(axis=1)]
