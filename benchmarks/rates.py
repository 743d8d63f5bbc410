"""Our own samples per second and Monte Carlo time, inside one process. Prints JSON."""

import json
import statistics
import sys
import time
from pathlib import Path

import petroreport


def median_seconds(well_file, repeats):
    well, seconds = petroreport.load(well_file), []
    for _ in range(repeats):
        start = time.perf_counter()
        result = petroreport.interpret(well)
        seconds.append(time.perf_counter() - start)
    return int(result.in_zones.sum()), statistics.median(seconds)


if __name__ == "__main__":
    folder, found = Path(sys.argv[1]), {}
    for name in ("linear", "dual_water"):
        samples, seconds = median_seconds(folder / f"{name}.yaml", 21)
        found[name] = samples / seconds
    found["monte_carlo"] = median_seconds(folder / "monte_carlo.yaml", 3)[1]
    print(json.dumps(found))
