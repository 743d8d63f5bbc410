"""quick-pp: samples per second of its multimineral solver, alone and with dual water."""

import json
import statistics
import sys
import time

import lasio
from quick_pp.lithology.multi_mineral import MultiMineral

logs = lasio.read(sys.argv[1]).df().loc[6993.5:8027.5]
curves = [logs[name].to_numpy() for name in ("GR", "NPHI", "RHOB", "PE", "DT", "ILD")]


def rate(model, repeats):
    seconds = []
    for _ in range(repeats):
        start = time.perf_counter()
        MultiMineral(conductivity_model=model).estimate_lithology(*curves[: 6 if model else 5])
        seconds.append(time.perf_counter() - start)
    return len(logs) / statistics.median(seconds)


print(json.dumps({"linear": rate(None, 21), "dual_water": rate("dual_water", 3)}))
