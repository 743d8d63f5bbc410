"""Clay volume from one log or two. Volumes are fractions."""

import numpy as np

from petroreport.equations._types import Array, Values, floats, quiet

Point = tuple[Values, Values]

# Upper Th/K limit of each clay type, in ppm per %; above the last lie heavy thorium minerals.
THORIUM_POTASSIUM_LIMITS = (0.6, 2.0, 3.5, 12.0, 25.0)


@quiet
def clay_index(log: Values, clean: Values, clay: Values) -> Array:
    """Clay index from one log: I = (log − clean) / (clay − clean).

    Args:
        log: Reading of the indicator (any unit, such as gAPI).
        clean, clay: Its readings in clean rock and in clay (the same unit).

    Returns:
        The index (fraction), not limited to 0..1.

    References:
        Asquith and Krygowski (2004)

    Examples:
        >>> print(clay_index(log=70, clean=20, clay=120).round(3))
        0.5
    """
    return (floats(log) - clean) / (floats(clay) - clean)


def larionov_tertiary(index: Values) -> Array:
    """Clay volume in unconsolidated rock: Vcl = 0.083 (2^(3.7 I) − 1).

    Args:
        index: Clay index I (fraction).

    Returns:
        Clay volume (fraction).

    References:
        Larionov (1969)

    Examples:
        >>> print(larionov_tertiary(index=0.5).round(4))
        0.2162
    """
    return 0.083 * (np.exp2(3.7 * floats(index)) - 1)


def larionov_older(index: Values) -> Array:
    """Clay volume in consolidated rock: Vcl = 0.33 (2^(2 I) − 1).

    Args:
        index: Clay index I (fraction).

    Returns:
        Clay volume (fraction).

    References:
        Larionov (1969)

    Examples:
        >>> print(larionov_older(index=0.5).round(3))
        0.33
    """
    return 0.33 * (np.exp2(2 * floats(index)) - 1)


def steiber(index: Values) -> Array:
    """Clay volume by Stieber's curve: Vcl = I / (3 − 2 I).

    Args:
        index: Clay index I (fraction).

    Returns:
        Clay volume (fraction).

    References:
        Stieber (1970)

    Examples:
        >>> print(steiber(index=0.5).round(3))
        0.25
    """
    return floats(index) / (3 - 2 * floats(index))


def clavier(index: Values) -> Array:
    """Clay volume by Clavier's curve: Vcl = 1.7 − √(3.38 − (I + 0.7)²).

    Args:
        index: Clay index I (fraction).

    Returns:
        Clay volume (fraction).

    References:
        Clavier et al. (1971)

    Examples:
        >>> print(clavier(index=0.5).round(4))
        0.3072
    """
    return 1.7 - np.sqrt(3.38 - (floats(index) + 0.7) ** 2)


@quiet
def neutron_density_clay(phin: Values, phid: Values, phin_clay: Values, phid_clay: Values) -> Array:
    """Clay volume from neutron-density separation: Vcl = (φN − φD) / (φN,clay − φD,clay).

    Args:
        phin, phid: Neutron and density porosity, on the same matrix (fraction).
        phin_clay, phid_clay: The two in clay, on that matrix (fraction).

    Returns:
        Clay volume (fraction).

    References:
        Dewan (1983)

    Examples:
        >>> vcl = neutron_density_clay(phin=0.25, phid=0.15, phin_clay=0.45, phid_clay=0.05)
        >>> print(vcl.round(3))
        0.25
    """
    return (floats(phin) - phid) / (floats(phin_clay) - phid_clay)


@quiet
def double_indicator(sample: Point, clean_1: Point, clean_2: Point, clay: Point) -> Array:
    """Clay volume on a crossplot: Vcl = (P2 − P1) × (S − P1) / ((P2 − P1) × (C − P1)).

    This is the sample's distance from the clean line, as a share of the clay point's.

    Args:
        sample: S, the readings of two logs as a pair (each in its log's unit).
        clean_1, clean_2: P1 and P2, two points on the clean line (the same units).
        clay: C, the clay point (the same units).

    Returns:
        Clay volume (fraction).

    References:
        García Mora and Valera González (2016)

    Examples:
        >>> quartz, water, clay = (0.0, 2.65), (1.0, 1.0), (0.4, 2.45)  # neutron, density
        >>> print(double_indicator((0.1, 2.6), quartz, water, clay).round(3))
        0.25
    """

    def offset(point: Point) -> Array:
        along_x, along_y = floats(clean_2[0]) - clean_1[0], floats(clean_2[1]) - clean_1[1]
        return along_x * (point[1] - clean_1[1]) - along_y * (point[0] - clean_1[0])

    return offset(sample) / offset(clay)


@quiet
def clay_type(thorium: Values, potassium: Values) -> Array:
    """The main clay mineral, from the band that Th/K falls in.

    Args:
        thorium: Thorium (ppm).
        potassium: Potassium (percent, not a fraction).

    Returns:
        A code (unitless): 0 feldspar and potash, for Th/K up to 0.6; 1 glauconite and mica, to 2; 2
        illite, to 3.5; 3 mixed-layer and smectite, to 12; 4 kaolinite and chlorite, to 25; 5 heavy
        thorium minerals. NaN for a negative ratio.

    References:
        Quirein et al. (1982); Schlumberger (2013)

    Examples:
        >>> print(clay_type(thorium=10.6, potassium=3.9))
        2.0
    """
    ratio = floats(thorium) / potassium
    return np.where(ratio >= 0, np.searchsorted(THORIUM_POTASSIUM_LIMITS, ratio), np.nan)
