"""Small logs of known rock, for the first pass and the doubts."""

import numpy as np

SHALE, WET, OIL = (100, 2.45, 0.35, 100, 2.5), (20, 2.24, 0.2, 85, 0.8), (20, 2.24, 0.2, 85, 30)
GAS = (20, 2.1, 0.08, 95, 80)


def beds(*rocks, size=20, without=""):
    """Logs of 10 m beds, each (GR, RHOB, NPHI, DT, RT), with a little noise."""
    noise = 1 + 0.002 * np.random.default_rng(1).normal(size=(5, size * len(rocks)))
    readings = np.repeat(np.array(rocks, float).T, size, axis=1) * noise
    logs = zip(("GR", "RHOB", "NPHI", "DT", "RT"), readings, strict=True)
    kept = {name: values for name, values in logs if name not in without.split()}
    return kept | {"depth": 2000 + np.arange(size * len(rocks)) / 2}


def by_bed(result, column):
    return result.columns[column][10::20].tolist()


def codes(result):
    return {notice.code: notice for notice in result.notices}


def warned(result):
    return {notice.code for notice in result.notices if notice.level == "warning"}
