"""Makes the synthetic demo well: known rock and fluids in, logs out.

It imports nothing from petroreport, so that the truth it writes is an independent check.
Run `python wells/demo/forward_model.py [FOLDER]` to write the files again.
"""

import sys
from pathlib import Path

import numpy as np

SEED = 1130
DEPTH = np.round(np.arange(2000, 2300.01, 0.15), 2)
BIT = 8.5
RW, RMF, MEASURED_AT = 0.09, 0.45, 25.0  # ohm.m, ohm.m, degC
CLAY_RESISTIVITY = 2.2

# Density, neutron, sonic, Pe and uranium-free gamma ray of each solid.
SOLIDS = {
    "quartz": (2.65, -0.035, 55.5, 1.81, 15),
    "calcite": (2.71, 0.0, 47.6, 5.08, 10),
    "dolomite": (2.87, 0.035, 43.5, 3.14, 15),
    "anhydrite": (2.98, 0.0, 50.0, 5.05, 5),
    "halite": (2.05, 0.04, 67.0, 4.65, 5),
    "clay": (2.55, 0.35, 100.0, 3.4, 150),
}
# Top, clean porosity, vugs, clay, fluid, and the shares of the other solids.
BEDS = (
    (2000, 0.04, 0, 0.82, "water", {"quartz": 1}),
    (2028, 0.26, 0, 0.06, "gas", {"quartz": 1}),
    (2041, 0.18, 0, 0.42, "gas", {"quartz": 1}),
    (2044, 0.24, 0, 0.10, "gas", {"quartz": 1}),
    (2056, 0.04, 0, 0.86, "water", {"quartz": 1}),
    (2074, 0.21, 0, 0.24, "oil", {"quartz": 0.95, "calcite": 0.05}),
    (2082, 0.25, 0, 0.07, "oil", {"quartz": 1}),
    (2093, 0.04, 0, 0.04, "oil", {"quartz": 0.6, "calcite": 0.4}),
    (2095, 0.24, 0, 0.09, "oil", {"quartz": 1}),
    (2112, 0.23, 0, 0.05, "water", {"quartz": 1}),
    (2128, 0.19, 0, 0.22, "water", {"quartz": 0.95, "calcite": 0.05}),
    (2140, 0.03, 0, 0.80, "water", {"quartz": 0.7, "calcite": 0.3}),
    (2162, 0.003, 0, 0.02, "water", {"anhydrite": 1}),
    (2176, 0.002, 0, 0.01, "water", {"halite": 1}),
    (2191, 0.003, 0, 0.12, "water", {"anhydrite": 0.8, "halite": 0.2}),
    (2195, 0.002, 0, 0.01, "water", {"halite": 1}),
    (2208, 0.003, 0, 0.02, "water", {"anhydrite": 1}),
    (2222, 0.09, 0.05, 0.0, "oil", {"dolomite": 0.9, "calcite": 0.1}),
    (2243, 0.04, 0.01, 0.0, "oil", {"dolomite": 0.6, "calcite": 0.4}),
    (2250, 0.10, 0.04, 0.0, "oil", {"dolomite": 0.85, "calcite": 0.15}),
    (2276, 0.025, 0, 0.07, "water", {"calcite": 0.85, "dolomite": 0.15}),
)
OIL_WATER_CONTACT, CARBONATES = 2112.0, 2222.0
WASHOUT = (2065.0, 2.2, 5.0)  # centre and half-width in metres, enlargement in inches
CORE_RUNS = ((2076, 2103, 1.4), (2105, 2132, -0.6))  # top and base on the logs, and the shift
OVERBURDEN = 0.96  # porosity in the reservoir, as a share of that in the laboratory
SLIPPAGE = (0.45, -0.361)  # a liquid sees k / (1 + 0.45 k^-0.361) of the k measured with gas
ENTRY_HEIGHT = 1.0  # metres along the hole over free water, at which oil enters the typical sand
PORE_SIZE_INDEX = 1.5  # Brooks and Corey's lambda
BULK_WATER = {"sands": 0.04, "carbonates": 0.028}  # of the rock, high above the contact
SPECIAL_PLUGS = (0.13, 0.15, 0.17, 0.19, 0.21, 0.23, 0.25, 0.27)  # their porosities
TYPICAL_POROSITY = 0.22  # of the sand in which the transition zone lies
PLATE_PRESSURES = (0.07, 0.14, 0.28, 0.55, 1.1, 2.2, 4.4, 10.0)  # bar, of air against brine
TENSION = {"air-brine": 72.0, "oil-brine": 26.0}  # mN/m, in the laboratory and in the reservoir
ELEVATION = 120.0
FLUID_DENSITY = {"gas": 0.2, "oil": 0.75, "water": 1.03}  # g/cm3, in the reservoir
BAR_PER_METRE = 0.0980665  # for each g/cm3
GAS_OIL_CONTACT = 2065.0  # in a shale, so only the pressures show it
CARBONATE_OVERPRESSURE = 14.0  # bar; the evaporite seals them off from the sands


def smooth(values, metres):
    reach = round(3 * metres / 0.15)
    kernel = np.exp(-0.5 * (np.arange(-reach, reach + 1) * 0.15 / metres) ** 2)
    return np.convolve(np.pad(values, reach, mode="edge"), kernel / kernel.sum(), mode="valid")


def wander(rng, metres):
    """Noise of unit spread that varies over about this distance."""
    noise = smooth(rng.normal(size=DEPTH.size), metres)
    return noise / noise.std()


def by_bed(pick):
    index = np.searchsorted([bed[0] for bed in BEDS], DEPTH, side="right") - 1
    return smooth(np.array([float(pick(bed)) for bed in BEDS])[index], 0.2)


def make_rock(rng):
    clay = by_bed(lambda bed: bed[3])
    clay = np.clip(clay + 0.2 * np.sqrt(clay * (1 - clay)) * wander(rng, 0.45), 0, 0.98)
    vugs = by_bed(lambda bed: bed[2]) * np.clip(1 + 0.45 * wander(rng, 0.5), 0, None)
    phi = by_bed(lambda bed: bed[1]) * (1 + 0.09 * wander(rng, 0.6)) * (1 - clay) + vugs
    rest = 1 - phi - clay
    volumes = {name: rest * by_bed(lambda bed, n=name: bed[5].get(n, 0)) for name in SOLIDS}
    return phi, vugs, volumes | {"clay": clay}


def permeability(phi):
    return 10 ** (20 * phi - 2)


def throat_size(phi, perm):
    """As a multiple of the typical sand's, scaled as Leverett did."""
    return np.sqrt(perm / phi / (permeability(TYPICAL_POROSITY) / TYPICAL_POROSITY))


def drainable(phi, bulk_water):
    """1 - Sw far above the contact, where the bulk water is constant."""
    return 1 - np.clip(bulk_water / phi, 0.1, 1)


def drained_sand(phi, perm, height):
    """1 - Sw by the law of Brooks and Corey, for the logs and the plugs alike."""
    over_entry = np.maximum(height * throat_size(phi, perm) / ENTRY_HEIGHT, 1)
    return drainable(phi, BULK_WATER["sands"]) * (1 - over_entry**-PORE_SIZE_INDEX)


def make_fluids(phi):
    gas, oil = (by_bed(lambda bed, f=fluid: bed[4] == f) for fluid in ("gas", "oil"))
    sands = drained_sand(phi, permeability(phi), OIL_WATER_CONTACT - DEPTH)
    carbonates = drainable(phi, BULK_WATER["carbonates"])
    sw = 1 - (gas + oil) * np.where(DEPTH < CARBONATES, sands, carbonates)
    return sw, sw**0.25, gas


def indonesia(phi, clay, rw, sw):
    root = clay ** (1 - clay / 2) / np.sqrt(CLAY_RESISTIVITY) + phi / np.sqrt(rw)
    return 1 / (root * sw) ** 2


def nuclear_and_sonic(phi, vugs, volumes, gas):
    """`gas` is the volume of gas left in the flushed zone. The sonic does not see vugs."""
    rho, nphi, dt, _, gr = sum(np.outer(SOLIDS[name], v) for name, v in volumes.items())
    u = sum(v * SOLIDS[n][3] * (SOLIDS[n][0] + 0.1883) / 1.0704 for n, v in volumes.items())
    rhob = rho + phi - 0.8 * gas
    return {
        "RHOB": rhob,
        "NPHI": nphi + phi - 0.8 * gas,
        "DT": dt + 189 * (phi - vugs) + SOLIDS["dolomite"][2] * vugs,
        "PEF": (u + 0.398 * (phi - gas)) * 1.0704 / (rhob + 0.1883),
        "CGR": gr,
    }


def electrical(phi, clay, sw, sxo, permeable):
    temperature = 20 + 0.03 * true_vertical_depth()
    arps = (MEASURED_AT * 1.8 + 38.77) / (temperature * 1.8 + 38.77)
    rt, rxo = indonesia(phi, clay, RW * arps, sw), indonesia(phi, clay, RMF * arps, sxo)
    static = -(61 + 0.133 * (temperature * 1.8 + 32)) * np.log10(0.85 * RMF / RW)
    pad = np.minimum(rxo, 8) * (1 - 0.6 * permeable)
    return {
        "SP": smooth(static * (1 - clay) * np.clip(phi / 0.1, 0, 1), 0.5),
        "ILD": rt,
        "ILM": 1 / (0.2 / rxo + 0.8 / rt),
        "SFL": 1 / (0.6 / rxo + 0.4 / rt),
        "MSFL": rxo,
        "MINV": pad,
        "MNOR": pad * (0.97 + 0.5 * permeable),
    }


def survey():
    """A well that builds from 1200 m to 18 degrees."""
    md = np.arange(0.0, 2401, 60)
    return md, np.clip((md - 1200) / 600, 0, 1) * 18


def true_vertical_depth():
    md = np.arange(0.0, 2400, 0.5)
    dip = np.cos(np.radians(np.interp(md + 0.25, *survey())))
    return np.interp(DEPTH, md + 0.5, np.cumsum(dip) * 0.5)


def make_well(seed=SEED):
    """(logs, truth), each a mapping from mnemonic to values."""
    rng = np.random.default_rng(seed)
    phi, vugs, volumes = make_rock(rng)
    clay, (sw, sxo, gas) = volumes["clay"], make_fluids(phi)
    permeable = np.clip((phi - 0.06) / 0.03, 0, 1)
    logs = nuclear_and_sonic(phi, vugs, volumes, gas * phi * (1 - sxo))
    logs |= electrical(phi, clay, sw, sxo, permeable)
    logs["THOR"], logs["POTA"] = 0.8 + 13 * clay, 0.15 + 4.3 * clay
    logs["URAN"] = np.clip(0.5 + 0.2 * wander(rng, 1.0), 0.05, None)
    logs["GR"] = logs["CGR"] + 8 * logs["URAN"]
    washout = WASHOUT[2] * np.exp(-(((DEPTH - WASHOUT[0]) / WASHOUT[1]) ** 2))
    logs["CALI"] = BIT + 0.1 + 0.4 * clay - 0.4 * permeable + washout
    logs["DRHO"] = 0.04 * washout
    logs["RHOB"] = logs["RHOB"] - 0.045 * washout
    errors = {"GR": 1.8, "CGR": 1.5, "THOR": 0.45, "POTA": 0.1, "SP": 0.5, "CALI": 0.03}
    errors |= {"RHOB": 0.007, "DRHO": 0.005, "NPHI": 0.005, "DT": 0.5, "PEF": 0.04}
    for name, error in errors.items():
        logs[name] = logs[name] + error * wander(rng, 0.12)
    for name in ("ILD", "ILM", "SFL", "MSFL", "MINV", "MNOR"):
        logs[name] = np.minimum(logs[name], 20_000) * np.exp(0.015 * wander(rng, 0.15))
    logs["THOR"], logs["POTA"] = np.abs(logs["THOR"]), np.abs(logs["POTA"])
    truth = {"VCL": clay, "PHIE": phi, "SW": sw, "VUGS": vugs, "PERM": permeability(phi)}
    return logs, truth | {name.upper(): v for name, v in volumes.items() if name != "clay"}


UNITS = {"RHOB": "G/C3", "DRHO": "G/C3", "DT": "US/F", "PEF": "B/E", "GR": "GAPI", "CGR": "GAPI"}
UNITS |= {"SP": "MV", "THOR": "PPM", "URAN": "PPM", "POTA": "%", "CALI": "IN", "PERM": "MD"}
UNITS |= dict.fromkeys(("ILD", "ILM", "SFL", "MSFL", "MINV", "MNOR"), "OHMM")


def las_text(curves):
    header = [
        "~Version\nVERS. 2.0 : CWLS log ASCII standard\nWRAP. NO : One line per depth\n~Well",
        f"STRT.M {DEPTH[0]} :\nSTOP.M {DEPTH[-1]} :\nSTEP.M 0.15 :\nNULL. -999.25 :",
        "WELL. DEMO-1 (SYNTHETIC) : Well\n~Curve\nDEPT.M : Measured depth",
        *(f"{name}.{UNITS.get(name, 'V/V')} :" for name in curves),
        f"~Parameter\nBS.IN {BIT} : Bit size",
        "~Other\nSynthetic: written by forward_model.py. This is no real well.\n~ASCII",
    ]
    table = np.round(list(curves.values()), 4).T + 0.0
    rows = (
        f"{z:.2f} " + " ".join(f"{v:.4g}" for v in row) for z, row in zip(DEPTH, table, strict=True)
    )
    return "\n".join([*header, *rows]) + "\n"


def to_gas(liquid):
    """The permeability that gas would show, as it slips along the walls of the pores."""
    gas = liquid
    for _ in range(40):
        gas = liquid * (1 + SLIPPAGE[0] * gas ** SLIPPAGE[1])
    return gas


def core_text(truth):
    """Plugs at the driller's depths, measured with gas and without the weight of the rock above."""
    rng = np.random.default_rng(SEED + 1)
    grains = sum(truth["VCL" if n == "clay" else n.upper()] * SOLIDS[n][0] for n in SOLIDS)
    lines = ["Core,Depth (m),Porosity (%),Permeability (mD),Grain density (g/cm3)"]
    for run, (top, base, shift) in enumerate(CORE_RUNS, 1):
        rows = np.flatnonzero((top < DEPTH) & (base > DEPTH))[::3]
        phi = 100 * truth["PHIE"][rows] / OVERBURDEN + rng.normal(0, 0.7, rows.size)
        perm = truth["PERM"][rows] * 10 ** rng.normal(0, 0.2, rows.size)
        perm = to_gas(np.array([float(f"{k:.3g}") for k in perm]))
        grain = (grains / (1 - truth["PHIE"]))[rows] + rng.normal(0, 0.008, rows.size)
        plugs = zip(DEPTH[rows] - shift, phi, perm, grain, strict=True)
        lines += [f"{run},{z:.2f},{p:.1f},{k:.5g},{g:.2f}" for z, p, k, g in plugs]
    return "\n".join(lines) + "\n"


def electrical_text():
    """Clean plugs, whose m and n scatter about the 2 of the logs and as a whole give just that."""
    rng, phi = np.random.default_rng(SEED + 3), np.array(SPECIAL_PLUGS)
    m, n = rng.normal(0, 0.06, phi.size), rng.normal(0, 0.12, phi.size)
    m, n = 2 + m - np.average(m, weights=np.log(phi) ** 2), 2 + n - n.mean()
    lines = ["Plug,Porosity (%),Formation factor,Sw (%),Resistivity index"]
    for plug, porosity in enumerate(phi):
        sample = f"E{plug + 1},{100 * porosity:.1f},{porosity ** -m[plug]:.2f}"
        lines += [f"{sample},{100 * sw:.0f},{sw ** -n[plug]:.3f}" for sw in (0.8, 0.55, 0.35)]
    lines.append("E9,20.0,11.20,60,1.900")  # a crack conducts along it
    return "\n".join(lines) + "\n"


def capillary_text():
    """Porous plate, by the law of the sands, from which each plug strays a little."""
    rng, bar = np.random.default_rng(SEED + 4), np.array(PLATE_PRESSURES)
    buoyancy = BAR_PER_METRE * (FLUID_DENSITY["water"] - FLUID_DENSITY["oil"])
    vertical = bar * TENSION["oil-brine"] / TENSION["air-brine"] / buoyancy
    along_hole = vertical / np.cos(np.radians(survey()[1][-1]))
    lines = ["Plug,Porosity (%),Permeability (mD),Pc (bar),Sw (%)"]
    for plug, phi in enumerate(SPECIAL_PLUGS, 1):
        perm = permeability(phi) * 10 ** rng.normal(0, 0.1)
        sw = 1 - drained_sand(phi, perm, along_hole * 10 ** rng.normal(0, 0.05))
        readings = zip(bar, np.minimum(sw + rng.normal(0, 0.003, bar.size), 1), strict=True)
        lines += [f"P{plug},{100 * phi:.1f},{perm:.3g},{p:g},{100 * s:.1f}" for p, s in readings]
    return "\n".join(lines) + "\n"


def subsea(depth):
    return np.interp(depth, DEPTH, true_vertical_depth()) - ELEVATION


def pressure(depth):
    """In bar: water open to sea level, with oil and then gas standing on it in the sands."""
    gas, oil, water = (BAR_PER_METRE * FLUID_DENSITY[fluid] for fluid in ("gas", "oil", "water"))
    z, owc, goc = subsea(depth), subsea(OIL_WATER_CONTACT), subsea(GAS_OIL_CONTACT)
    sands = water * np.maximum(z, owc) + oil * (z.clip(goc, owc) - owc)
    sands += gas * np.minimum(z - goc, 0)
    carbonates = water * subsea(CARBONATES) + CARBONATE_OVERPRESSURE
    carbonates += oil * (z - subsea(CARBONATES))
    return 1.013 + np.where(depth < CARBONATES, sands, carbonates)


def pressures_text():
    """The test in the cemented streak is supercharged: it reads towards the mud's pressure."""
    sands = (2030, 2035, 2039, 2047, 2051, 2054, 2078, 2084, 2090, 2094, 2099, 2104, 2109)
    depth = np.array([*sands, 2115, 2120, 2125, 2131, 2137, 2226, 2238, 2254, 2263, 2272], float)
    is_bad = depth == 2094
    read = pressure(depth) + np.random.default_rng(SEED + 2).normal(0, 0.008, depth.size)
    tests = zip(depth, read + 3.1 * is_bad, np.where(is_bad, "Supercharged", "Good"), strict=True)
    lines = (f"{z:.1f},{bar:.3f},{quality}" for z, bar, quality in tests)
    return "\n".join(["MD (m),Pressure (bar),Quality", *lines]) + "\n"


def write_files(folder):
    logs, truth = make_well()
    stations = (f"{md:.0f},{inclination:.1f},45" for md, inclination in zip(*survey(), strict=True))
    files = {
        "demo.las": las_text(logs),
        "truth.las": las_text(truth),
        "core.csv": core_text(truth),
        "electrical.csv": electrical_text(),
        "capillary.csv": capillary_text(),
        "pressures.csv": pressures_text(),
        "survey.csv": "\n".join(["MD (m),Inclination (deg),Azimuth (deg)", *stations]) + "\n",
    }
    for name, text in files.items():
        (folder / name).write_text(text, encoding="ascii", newline="\n")


if __name__ == "__main__":
    write_files(Path(sys.argv[1]) if len(sys.argv) > 1 else Path(__file__).parent)
