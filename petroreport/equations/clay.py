"""Clay volume from one log or two. Volumes are fractions."""

import numpy as np

from petroreport.equations._types import Array, Values, floats, quiet

Point = tuple[Values, Values]

# Upper Th/K limit of each clay type, in ppm per %; above the last lie heavy thorium minerals.
THORIUM_POTASSIUM_LIMITS = (0.6, 2.0, 3.5, 12.0, 25.0)


@quiet
def clay_index(log: Values, clean: Values, clay: Values) -> Array:
    """I = (log − clean) / (clay − clean), not yet limited to 0..1 (AnPer)."""
    return (floats(log) - clean) / (floats(clay) - clean)


def larionov_tertiary(index: Values) -> Array:
    """Vcl = 0.083 (2^(3.7 I) − 1), for unconsolidated rock (Larionov, 1969)."""
    return 0.083 * (np.exp2(3.7 * floats(index)) - 1)


def larionov_older(index: Values) -> Array:
    """Vcl = 0.33 (2^(2 I) − 1), for consolidated rock (Larionov, 1969)."""
    return 0.33 * (np.exp2(2 * floats(index)) - 1)


def steiber(index: Values) -> Array:
    """Vcl = I / (3 − 2 I) (Stieber, 1970)."""
    return floats(index) / (3 - 2 * floats(index))


def clavier(index: Values) -> Array:
    """Vcl = 1.7 − √(3.38 − (I + 0.7)²) (Clavier, Hoyle and Meunier, 1971)."""
    return 1.7 - np.sqrt(3.38 - (floats(index) + 0.7) ** 2)


@quiet
def neutron_density_clay(phin: Values, phid: Values, phin_clay: Values, phid_clay: Values) -> Array:
    """Vcl = (φN − φD) / (φN,clay − φD,clay), with all four on the same matrix."""
    return (floats(phin) - phid) / (floats(phin_clay) - phid_clay)


@quiet
def double_indicator(sample: Point, clean_1: Point, clean_2: Point, clay: Point) -> Array:
    """Distance from the clean line on a crossplot, as a share of the clay point's (AnPer)."""

    def offset(point: Point) -> Array:
        along_x, along_y = floats(clean_2[0]) - clean_1[0], floats(clean_2[1]) - clean_1[1]
        return along_x * (point[1] - clean_1[1]) - along_y * (point[0] - clean_1[0])

    return offset(sample) / offset(clay)


@quiet
def clay_type(thorium: Values, potassium: Values) -> Array:
    """Which band of `THORIUM_POTASSIUM_LIMITS` Th/K (ppm per %) falls in, from 0 to 5."""
    ratio = floats(thorium) / potassium
    return np.where(ratio >= 0, np.searchsorted(THORIUM_POTASSIUM_LIMITS, ratio), np.nan)
