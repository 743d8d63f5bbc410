"""Makes the synthetic field, with the tool responses of ../demo/forward_model.py.

One oil-water contact runs through four wells. Fault-3 meets the Main Sand twice, and Edge-4's gamma
ray reads high. Run `python wells/demo-field/make_field.py [FOLDER]` to write the files again.
"""

import runpy
import sys
from pathlib import Path
from types import SimpleNamespace

import numpy as np

HERE = Path(__file__).parent
model = SimpleNamespace(**runpy.run_path(str(HERE.parent / "demo" / "forward_model.py")))

CONTACT, RW = 1960.0, 0.04  # metres below sea level; ohm.m in the reservoir
GAMMA_ERROR = {"Edge-4": (1.25, 14)}  # gain and offset
# Clean porosity and clay.
ROCKS = {"Cap Shale": (0.04, 0.82), "Main Sand": (0.25, 0.10), "Barrier Shale": (0.04, 0.78)}
ROCKS |= {"Lower Sand": (0.20, 0.22)}
IN_ORDER = tuple(ROCKS)
FAULTED = (*IN_ORDER[:3], *IN_ORDER[1:])
FAULTED_LIMITS = (1893, 1906, 1937, 1944, 1982, 1994, 2012)
# Wellhead and its elevation; the hole's final inclination and its azimuth; the formations, and
# their limits below sea level.
WELLS = {
    "Crest-1": ((502_000, 4_201_000, 95), (0, 0), IN_ORDER, (1886, 1900, 1942, 1956, 1978)),
    "Flank-2": ((502_000, 4_201_000, 95), (38, 70), IN_ORDER, (1916, 1931, 1980, 1992, 2012)),
    "Fault-3": ((502_000, 4_201_000, 95), (46, 235), FAULTED, FAULTED_LIMITS),
    "Edge-4": ((503_300, 4_201_150, 62), (12, 130), IN_ORDER, (1952, 1968, 2004, 2019, 2043)),
}
CORED, TESTED = ("Crest-1", "Flank-2"), ("Crest-1", "Flank-2", "Edge-4")


def path(name):
    """Measured depth, inclination, depth below sea level, east and north, metre by metre."""
    (x, y, elevation), (final, azimuth), *_ = WELLS[name]
    md = np.arange(0.0, 2701)
    inclination = np.clip((md - 900) / 600, 0, 1) * final
    middle = np.radians(inclination[1:] + inclination[:-1]) / 2
    down, out = (np.r_[0, np.cumsum(part(middle))] for part in (np.cos, np.sin))
    bearing = np.radians(azimuth)
    return md, inclination, down - elevation, x + out * np.sin(bearing), y + out * np.cos(bearing)


def tops(name):
    md, _, subsea, *_ = path(name)
    return np.interp(WELLS[name][3], subsea, md).round(1)


def make_well(name):
    """Measured depths, the logs, and the truth."""
    rng, limits = np.random.default_rng(list(WELLS).index(name)), tops(name)
    depth = np.arange(limits[0] - 3, limits[-1] + 3, 0.15).round(2)
    subsea = np.interp(depth, *path(name)[:3:2])

    def noise(metres):
        return model.wander(rng, metres)[: depth.size]

    bed = (np.searchsorted(limits, depth, side="right") - 1).clip(0, limits.size - 2)
    clean, clay = (
        model.smooth(x[bed], 0.2) for x in np.array([ROCKS[x] for x in WELLS[name][2]]).T
    )
    clay = np.clip(clay + 0.25 * np.sqrt(clay * (1 - clay)) * noise(0.7), 0, 0.98)
    phi = clean * (1 + 0.08 * noise(0.8)) * (1 - clay)
    drained = 1 - np.exp(-np.maximum(CONTACT - subsea, 0) / 1.5)
    sw = 1 - drained * (1 - np.clip(0.04 / phi, 0.1, 1))
    logs = model.nuclear_and_sonic(phi, 0, {"quartz": 1 - phi - clay, "clay": clay}, 0)
    gain, offset = GAMMA_ERROR.get(name, (1, 0))
    logs = {
        "GR": gain * (logs["CGR"] + 4 + 1.8 * noise(0.12)) + offset,
        "RHOB": logs["RHOB"] + 0.007 * noise(0.12),
        "NPHI": logs["NPHI"] + 0.005 * noise(0.12),
        "ILD": model.indonesia(phi, clay, RW, sw) * np.exp(0.015 * noise(0.15)),
    }
    truth = {"PHIE": phi, "SW": sw, "TVDSS": subsea}
    return depth[::2], *({key: x[::2] for key, x in part.items()} for part in (logs, truth))


def table(heading, pattern, rows):
    return "\n".join([heading, *(pattern.format(*row) for row in rows)]) + "\n"


def well_files(name):
    depth, logs, truth = make_well(name)
    rng = np.random.default_rng(len(depth))
    sand = np.flatnonzero((truth["PHIE"] > 0.12) & (depth < tops(name)[-1] - 0.1))
    heading = "Depth (m),GR (gAPI),RHOB (g/cm3),NPHI (v/v),ILD (ohm.m)"
    rows = zip(depth, *logs.values(), strict=True)
    yield "logs.csv", table(heading, "{:.1f},{:.1f},{:.3f},{:.3f},{:.3g}", rows)
    if name in CORED:
        phi = truth["PHIE"][sand[::7]]
        perm = 10 ** (20 * phi - 2 + rng.normal(0, 0.2, phi.size))
        rows = zip(depth[sand[::7]], 100 * phi + rng.normal(0, 0.9, phi.size), perm, strict=True)
        yield "core.csv", table("Depth (m),Porosity (%),K (mD)", "{:.1f},{:.1f},{:.3g}", rows)
    if name in TESTED:
        oil, water = (model.BAR_PER_METRE * model.FLUID_DENSITY[x] for x in ("oil", "water"))
        z = truth["TVDSS"][sand[3::20]]
        bar = 1.013 + water * np.maximum(z, CONTACT) + oil * np.minimum(z - CONTACT, 0)
        rows = zip(depth[sand[3::20]], bar + rng.normal(0, 0.008, z.size), strict=True)
        yield "pressures.csv", table("MD (m),Pressure (bar)", "{:.1f},{:.3f}", rows)


def write_files(folder):
    picks, stations, files = [], [], {}
    for name, (_, (_, azimuth), formations, _) in WELLS.items():
        limits = tops(name)
        picks += [(name, *pick) for pick in zip(formations, limits, limits[1:], strict=False)]
        md, inclination, _, x, y = path(name)
        kept = np.flatnonzero((md % 150 == 0) & (md < limits[-1] + 160))
        stations += [(name, md[i], inclination[i], azimuth, x[i], y[i]) for i in kept]
        files |= {f"{name.lower()}/{file}": text for file, text in well_files(name)}
    files["picks.csv"] = table("Well,Formation,Top (m),Base (m)", "{},{},{},{}", picks)
    heading = "Well,MD (m),Inclination (deg),Azimuth (deg),Easting (m),Northing (m)"
    files["surveys.csv"] = table(heading, "{},{:.0f},{:.2f},{},{:.1f},{:.1f}", stations)
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text, encoding="ascii", newline="\n")


if __name__ == "__main__":
    write_files(Path(sys.argv[1]) if len(sys.argv) > 1 else HERE)
