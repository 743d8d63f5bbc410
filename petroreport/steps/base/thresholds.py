"""Every number by which the first pass reads the logs and the laws judge, with its reason.

Lengths are in metres, gamma ray in gAPI, density in g/cm3, transit time in us/ft, resistivity in
ohm.m, Pe in b/e, caliper in inches, and porosities as fractions. The neutron is in limestone
units. Mineral readings are the chart-book values, with a margin for impure and thin beds.
"""

from typing import NamedTuple


class Window(NamedTuple):
    """The rock from which a parameter is picked at one depth."""

    above: float
    below: float
    spacing: float  # picks are made at multiples of this depth, wherever the file starts
    least: float  # the thickness of suitable rock without which no pick is made there
    is_tapered: bool = False  # the nearer the rock, the more it counts


# Picks. None looks far upward, so that cutting off the overburden changes nothing below it.
# The shale's is short, to follow compaction and changes of mud. It is tapered, or the tail of a
# thick shale at its edge would outvote the thin shales within the reservoir.
SHALE_WINDOW = Window(60, 60, 60, 5, is_tapered=True)
CLEAN_WINDOW = Window(60, 60, 60, 3)  # a reservoir may be a single thin bed
WIDE_WINDOW = Window(60, 300, 60, 9)  # long enough to hold both shale and clean rock
WATER_WINDOW = Window(100, 300, 100, 3)  # the water leg lies below its oil
NEAR_WATER_WINDOW = Window(100, 100, 100, 3)  # but nearer water is the better guide
TAPER_STEPS = 10  # how many times the nearest rock counts, where the furthest counts once
CLEAN_CARRIED = 120.0  # how far a clean reading holds beyond the rock that gave it
LEAST_FOR_PICK = 1.0  # of rock in the whole well; less is a spike
LEAST_SHARE_FOR_PICK = 0.05  # or this share of a very short log
MEDIAN = 50  # the percentile that a hot or organic bed cannot move
LOW_RANK, HIGH_RANK = 5, 95  # the ends of a log's range, without its spikes
CLAYEST_RANK, LEAST_CLAY = 90.0, 0.5  # the percentile and the volume of clay in what is called clay
SAME_PICK = 0.02  # picks within this share of each other give the same answer

# Matrix and fluid.
MATRIX_DENSITY = {"quartz": 2.65, "calcite": 2.71, "dolomite": 2.87}
MATRIX_DT = {"quartz": 55.5, "calcite": 47.6, "dolomite": 43.5}
WATER_DENSITY, WATER_DT = 1.0, 189.0
LOOSEST_SAND = 0.45  # the porosity of freshly laid sand
SEA_WATER = 30_000.0  # ppm of sodium chloride that conduct as the sea does
SURFACE_TEMPERATURE, GRADIENT = 15.0, 0.03  # degC and degC/m: the world's averages

# Logs that were drawn, not measured. Noise alone bends a real log by more than this.
STRAIGHT_WITHIN = {"GR": 0.02, "CGR": 0.02, "RHOB": 0.0006, "NPHI": 0.0006, "DT": 0.02}
SHORTEST_RAMP = 10.0  # no bed is uniform to the last digit for so long
FEWEST_IN_RAMP = 20  # samples, so that a coarse log is not straight by chance
RAMP_CHORD = 2.0  # each way. Over this, a smoothed or resampled log still bends
LOWEST_PINS = {"GR": 100.0, "CGR": 100.0, "RT": 200.0}  # the tops of the narrowest usual scales
MEASURED_SHARE = 0.25  # of a log that must bend. With less, it is a model or a blocked log

# Casing.
STEEL_DT, STEEL_DT_MARGIN = 57.0, 3.0
RINGING_ROUGHNESS = 0.5  # a free pipe rings steadily; tight rock of the same speed varies
TIGHT_DENSITY, TIGHT_NEUTRON = 2.5, 0.15  # rock that is as fast and as resistive as pipe looks
SHORTED_RT, SATURATED_RT = 0.1, 1900.0  # steel drives a resistivity to one end of its scale
STEEL_RT_RATIO, MUD_RT = 30.0, 0.5  # or the deep one runs wild while the medium reads the mud
# Mud rock that holds this much hydrogen conducts. If it reads hundreds of ohm.m, and then a
# hundred times less with no change in the other logs, the induction tool has left the casing.
BLINDED_NEUTRON, BLINDED_RT, LEAVING_PIPE = 0.35, 300.0, 100.0
SAME_ROCK_NEUTRON = 0.1
STEEL_PE, STEEL_DRHO = 8.0, 0.3  # iron is beyond any common rock, and beyond correction
BARITE_EVERYWHERE_PE, BARITE_RANK = 6.0, 10  # even the lowest of the open hole reads this
ROCK_DENSITY = 2.0  # above this, with a live resistivity, a high Pe is the mud's
PIPE_ROUGHNESS = 0.03  # by which a caliper wanders inside a pipe
SAME_DIAMETER = 0.1  # a caliper this close to that of the open hole may be in gauge hole
SIGNS_OF_PIPE = 2  # tight rock, barite and a gauge hole each mimic one
OPEN_HOLE_WEIGHT = 3  # a metre without those signs outweighs so many metres with them
ROCK_RT, SAME_RT = (0.2, 100.0), 2.0  # two resistivities in this range, and ratio, read rock
SOUND_DRHO = 0.1  # a density that needs less correction is not looking through steel
SHORTEST_PIPE = 3.0  # a shorter stretch is a spike or a tight streak
LONGEST_OVERLAP = 30.0  # that a logging run usually goes on into the casing

# Barite in the mud, which makes Pe useless.
BARITE_PE, BARITE_SHARE = 5.8, 0.05  # calcite, the highest common mineral, reads 5.1
BARITE_SHALE_PE = 4.2  # shale reads 3 to 3.5
BARITE_LENGTH = 300.0  # of hole drilled with one mud

# Coal: density 1.2 to 1.8, neutron over 0.5, transit time over 105, Pe 0.2, and resistive.
COAL_DENSITY, COAL_NEUTRON, COAL_RT = 1.95, 0.4, 3.0  # when all three agree
PURE_COAL_DENSITY, PURE_COAL_RT = 1.75, 5.0  # lighter than any sand, so it needs less support
PURE_COAL_NEUTRON, PURE_COAL_DT = 0.5, 110.0  # likewise, where there is no density
SHALY_COAL_DENSITY, SHALY_COAL_NEUTRON, SHALY_COAL_RT = 2.1, 0.47, 10.0
FASTEST_COAL, FASTEST_HOT_COAL, HOT_COAL_GR = 90.0, 100.0, 75.0  # faster is washed-out shale
HIGHEST_COAL_PE = 3.5  # half of it ash, a coal still reads less than shale does
CHALK_DENSITY, CHALK_LENGTH = 1.85, 3.0  # half pores. A seam this thick would read lighter
COAL_EDGE, COAL_EDGE_DENSITY, COAL_EDGE_NEUTRON = 0.5, 2.25, 0.3  # blurred by the tools

# Evaporites have no pores, so none conducts, and each has its own density, speed and Pe.
LEAST_EVAPORITE_RT, LEAST_EVAPORITE_PE = 5.0, 3.0  # even in a thin bed or a washout
SALT_DENSITY, SALT_DT, SALT_PE = (1.75, 2.2), (62.0, 76.0), (3.8, 5.5)  # with sylvite
SLOWEST_SALT = 80.0  # gas sand as light as salt is slower
SALT_NEUTRON, PURE_SALT_NEUTRON, DRY_NEUTRON = 0.08, 0.045, 0.02  # the less support, the lower
SALT_RT, PURE_SALT_RT, UNSUPPORTED_SALT_RT, SONIC_SALT_RT = 100.0, 200.0, 500.0, 1000.0
SALT_BY_PE_NEUTRON = 0.05  # gas in limestone has the same Pe, but more hydrogen
HALITE_DENSITY, HALITE_DT = (1.99, 2.11), (64.0, 70.0)  # pure, it reads 2.04 and 67
SALT_EDGE, SALT_EDGE_NEUTRON = 1.0, 0.12  # blurred by the tools
HYDRATE_NEUTRON = 0.45  # the water of crystallisation of gypsum and carnallite
SLOWEST_CARNALLITE = 90.0  # it reads 80
ANHYDRITE_DENSITY, ANHYDRITE_NEUTRON = (2.91, 3.1), 0.04  # it reads 2.98, and dolomite 2.87
LEAST_ANHYDRITE_PE = 4.0  # it reads 5.1, and dolomite 3.1
GYPSUM_DENSITY, GYPSUM_DT = (2.27, 2.43), 62.0  # it reads 2.35 and 52
SLOWEST_SULPHATE = 70.0  # both read about 50

# A density that cannot be believed.
ROUGH_WALL, ROUGH_LENGTH = 0.4, 2.0  # the pad, about 0.5 m long, rides off such a wall
LIGHTER_THAN_SONIC, LIGHTER_THAN_NEUTRON = 0.15, 0.05  # in porosity: the pad is reading mud
GAS_FREE_NEUTRON = 0.15  # under this, gas could explain the same readings
GAS_CROSSOVER = 0.08  # of density over neutron porosity. Oil and lithology give less
LEAST_GAS_RT = 1.0
CAVED_LENGTH, CAVED_SHARE = 15.0, 0.4  # ledges between so many washouts are no better

# Shale.
SHALE_SEPARATION = 0.15  # of neutron over density porosity on sandstone. Limestone gives 0.08
ALL_PARTED, PARTED_LENGTH = 0.95, 120.0  # all but the odd streak, through a whole shale window
USUAL_SEPARATION = 0.25  # that of illite shale, where none was logged
SONIC_SEPARATION = 0.12  # of sonic over density porosity, which clay raises as it slows the rock
COMPACTED_DENSITY = 2.25  # a lighter rock may be loose sand, which is slow too
SLOW_DT = 90.0  # no dolomite is slower
SHALE_GR, HOT_GR = 35.0, 70.0  # dolomite parts the logs too, but reads under the first
SHALE_NEUTRON = 0.2  # between those two, the neutron must be as high as this
ABOVE_LOWEST_GR = 10.0  # more than the counting noise
QUIET_GR = 45.0  # the most that clean quartz or carbonate usually reads
HOTTEST_CLEAN_GR = 50.0  # unless neutron and density vouch for more
LEAST_GAMMA_RANGE = 25.0  # from clean rock to shale
CLEAN_SHARE_OF_SHALE = 0.5  # or this share, as old tools read low throughout
USUAL_GAMMA_RANGE, USUAL_SHALE_GR, HOT_RANK = 80.0, 120.0, 90  # where no shale was logged
ROUNDING_MARGIN = 0.99  # picks are rounded to three digits
SLOWEST_SHALE, SONIC_EXCESS = 135.0, 0.15  # for shale's porosity from its transit time
SHALE_POROSITY_RANGE = (0.03, 0.5)  # from deeply buried to the sea floor
USUAL_SHALE_POROSITY, USUAL_SHALE_NEUTRON, USUAL_SHALE_DT = 0.1, 0.35, 100.0
USUAL_SHALE_RT = 3.0  # this and the line above: a compacted marine shale, where none was logged

# Clay volume.
CLEAN_SEPARATION = 0.05  # what noise and a little cement give
CLEAN_POROSITY = (0.05, 0.4)  # less is a cemented streak, and more is ooze or mud
CLEAN_RANK = 25  # the lower quartile, as such rock still holds some clay
MOST_EXCUSED = 0.35  # of the gamma-ray index, that neutron and density alone can overrule
RESOLUTION = 0.8  # the logs are averaged over this, or their noise would make thin beds
ORGANIC_GR, ORGANIC_NEUTRON = 1.25, 0.3  # times the clay reading: source rock is resistive too
LEAST_ORGANIC_GR = 100.0  # uranium puts source rock above this, however cool the other shale
HOT_BED, AS_HOT_AS_SHALE = 8.0, 0.9  # a thin shale within oil reads resistive too
HOT_SAND_CLAY = 0.4  # the gamma ray is overruled only so far as to let such a sand be net
NEUTRON_IN_SAND = 0.1  # its weight in porosity, where it reads higher than the clay explains

# The vote on the matrix.
BED_LENGTH, VOTING_SHARE = 20.0, 0.3  # a formation, of which so much must be clean
VOTING_CLAY, PUREST_GR = 0.3, 10.0  # more clay hides the matrix; pure carbonate reads 10
TOWARDS_LIMESTONE, TOWARDS_DOLOMITE = 0.3, 0.6  # of the way between two lines of the crossplot
QUARTZ_PE, CALCITE_PE = 2.2, 4.2  # they read 1.8 and 5.1; dolomite and clay lie between
SLOWEST_CARBONATE, MOST_CARBONATE_NEUTRON = 105.0, 0.38  # beyond is loose sand, or chalk
FASTEST_SHALE = 80.0  # with no gamma ray, faster rock is taken to be clean

# Water.
WET_ROCK_CLAY = 0.25  # more clay conducts enough to bias Archie's equation
WET_ROCK_POROSITY, LEAST_WET_POROSITY = 0.15, 0.04  # Rwa goes with the square of its error
SHALE_GRAIN_DENSITY = 2.7  # illite, chlorite and pyrite are all denser than quartz
SHALE_WATER_RANK = 25  # organic matter, cement and oil in its silt only ever raise a shale's Rwa
OVER_SHALE = 2.0  # times that, which free water may reach: clay conducts as well as its water
WETTEST_RANK = 5  # the percentile of Rwa that is taken for water
SCATTER = 1.1  # by which the wettest rock of one stretch may exceed its neighbours by chance
OTHER_WATER = 3.0  # up to this many times the deeper Rwa, rock is wet with another water
WET_RWA = 2.0  # times Rw, which is an Sw of 0.7
WATER_LEG, WATER_LEG_SHARE = 3.0, 0.25  # a thickness, or this share of scarce clean rock
UNDER_BRINE, UNDER_BRINE_UNKNOWN = 0.8, 0.6  # the error of a pick, with and without temperature

# Saturation of the free pores, which exaggerates any error in the clay.
LEAST_FREE_SHARE, LEAST_FREE_POROSITY = 0.4, 0.02  # with less, it divides noise by noise
MOST_DRYING = 0.15  # by which taking out the bound water may lower Sw

# Fresh water, which comes from the surface and so lies above the salt.
USUAL_FRESH_DEPTH, DEEPEST_FRESH = (
    600.0,
    2000.0,
)  # common to the one, rare below the other
AQUIFER_HEIGHT, AQUIFER_SANDS = 200.0, 3  # few traps fill so many sands over such a height
LEVEL_RWA = 1.35  # median over lowest. Water is level; oil varies with the rock and the height
MOST_GAS_IN_AQUIFER = 0.1  # the share of its rock that may cross over by chance
SEAL_CLAY = 0.5  # rock that is mostly clay parts one sand from the next

# The first pass's cutoffs, in common use for oil.
CUTOFFS = {"vcl": 0.5, "phie": 0.08, "max_porosity": LOOSEST_SAND, "sw": 0.5}

# Pay that the logs cannot vouch for.
SHALY = 0.15  # the clay volume from which Archie's equation needs a correction
CLEAR_SW = 0.25  # Rwa is 16 times Rw, which no likely error in porosity or Rw explains
CLEAR_CONTRAST = 3.0  # times the shale's resistivity, which silt and marl do not reach
LEAST_CONTRAST = 1.5  # shale itself varies by this much
SOFT_DT = 110.0  # slower rock is uncompacted, and its silt as porous as sand
LOW_RT = 2.0  # pay under this is low-resistivity pay, which takes more than these logs to prove
SLOWEST_SAND, LOOSEST_NEUTRON = 150.0, 0.42  # sand of 45 % porosity reads less than either
SONIC_SHORTFALL = 0.85  # of the porosity. Less is vugs, a cemented streak or a bad density
THINNEST_PAY = 1.2  # 4 ft: a deep resistivity resolves no less, so a lone streak proves nothing
THIN_BED_REACH = 2.0  # pay within this counts as one bed, as a cemented streak may split it
THIN_PAY_REACH = 25.0  # a thicker bed as near as this bears a streak out
MUCH_UNJUDGED = 10.0  # less is the usual scatter of streaks along a well, and earns no warning
CALIBRATION_REACH = 150.0  # clean rock further off than this is of another formation
SANDY_INDEX, LEAST_PORES = 0.65, 0.06  # a gamma-ray index and a porosity that tight sand can have

# The mineral that a typed grain density stands for.
LIGHTEST_CARBONATE = 2.70  # g/cm3 of grains; calcite has 2.71, and few sandstones pass 2.69
HIGHEST_PE_OF_SAND = 2.6  # quartz has 1.8, dolomite 3.1 and calcite 5.1; over 5.8 is barite
# The ranges of grain density and of Pe in rock that is mostly each.
CARBONATES = {
    "calcite": ((LIGHTEST_CARBONATE, 2.79), (3.8, 5.8)),
    "dolomite": ((2.79, 2.92), (HIGHEST_PE_OF_SAND, 4.2)),
}

# Doubts: what is at stake.
MATERIAL_SHARE = 0.05  # of the pay: about what the choice between two fair methods moves it by
MATERIAL_METRES = 5.0  # a bed that would be perforated, however much other pay there is
TRACE = 0.001  # of the evaluated thickness. Less is noise, however little pay there is
DECISIVE_SHARE = 0.25  # of the pay: about the spread from P50 to P90 of a well-known reservoir
THIN_PAY = 10.0  # pay that might be gained is measured against at least this, even in a dry hole
CONTRADICTED = 0.5  # the least stake when other evidence disagrees: one of the two is wrong
UNWEIGHED = 0.2  # the rank of a warning whose effect cannot be measured: just short of decisive
BESIDE_THE_PAY = 0.1  # the rank of a doubt about figures other than the main result's pay
# Roughly how far each fault of a model moves the hydrocarbon of the zones that it is in.
SWAY = {
    "no_water_leg": 0.5,  # Rw may be out fourfold, and so Sw twofold
    "sw_mostly_limited": 0.5,  # likewise
    "rw_held_at_brine": 0.3,
    "matrix_not_seen": 0.2,  # three or four points of porosity in twenty
    "clay_left_in_porosity": 0.2,
    "total_porosity_unknown": 0.2,
    "two_exponents": 0.2,
    "matrix_mixed": 0.1,  # two points in twenty
    "two_clay_volumes": 0.1,
    "poor_fit": 0.1,
}
MUCH_MISSING = 0.05  # of a zone's thickness: more than the ends of its tools' passes account for
HARDLY_ANY, MOSTLY = 0.1, 0.75  # shares of the samples; noise alone would put half on each side
FEWEST_SAMPLES = 20  # without which a percentile or a share of them means nothing

# Doubts: rock.
CLEAN_ROCK = 0.25  # clay volume under which its correction is smaller than the errors sought
FAIRLY_CLEAN = 0.3  # clay volume that passes any usual cutoff
SHALE_CLAY = 0.6  # clay volume that fails any usual cutoff
SHALE_INDEX = 0.75  # of the way from the cleanest gamma ray to that of shale
INDICATORS_APART = 0.4  # two clay indicators that differ so much describe different rocks
CLAY_GAP = 0.12  # mean difference of two clay volumes, beyond the error of either
GOOD_POROSITY = 0.12  # above which a clean rock is too permeable to stay wet in a column of oil
POROSITY_NOISE = 0.02  # the density tool's accuracy, with that of a well-chosen matrix
PLAIN_POROSITY = 0.18, 0.4  # by density: reservoir on any matrix, and not yet coal or washout
PLAIN_SEPARATION = 0.08  # of neutron over density porosity: a third of that of shale
MATRIX_FREE_ERROR = 0.05  # of the mean of neutron and density: 0.03 in dolomite, and tool noise
CLAY_APPARENT_POROSITY = 0.3  # what that mean reads in shale
NO_GAS_CROSSOVER = 0.04  # on sandstone; less is within the error of the two logs
ALIKE_RT, ALIKE_GAMMA, ALIKE_DENSITY = 2.0, 15.0, 0.08  # a factor, gAPI, g/cm3: one bed varies so
THINNEST_BED = 0.5  # a thinner one is too often the shoulder of its neighbour
TESTABLE_PAY = 1.0  # that a test would be expected to show
PLAINLY_CHARGED = 0.65  # an Sw that no usual error in Rw or porosity makes of wet rock
HEIGHT_VOLUME_GAP = 0.12  # of the hydrocarbon; more than the usual doubt in Rw, m and n explains
NOTABLE_BED = 2.0  # thick enough for the deep resistivity to read it truly
NUDGES = {"vcl": 0.05, "phie": 0.01, "phit": 0.01, "sw": 0.05, "swt": 0.05}  # their usual errors

# Doubts: resistivity and saturation.
LOWEST_PIN = 200.0  # ohm.m, the top of the narrowest usual scale
PINNED_SAMPLES, PINNED_WITHIN = 5, 1e-4  # real rock does not repeat its peak to four digits
DRIEST_PAY = 0.02  # Sw; capillarity holds more than this in the best of rock
WELL_WITHIN_CUTOFF = 0.7  # of the Sw cutoff, which leaves room for Rw to be out twofold
ARCHIE_CLAY, ARCHIE_POROSITY = 0.2, 0.1  # rock in which Archie's law holds without correction
WETTEST_RANKS = 92, 80  # percentiles of Sw: the wettest rock short of spikes, and the next
WET_ROCK_SW = 0.75, 1.35  # what wet rock reads when Rw is out by a factor of 1.8
LEVEL_FLOOR = 0.88  # the next wettest over the wettest. A level floor is water, a slope transition
IRREDUCIBLE_FLOOR = 0.35  # Sw; a level floor under this is irreducible water in pay
LEG_CONTRAST = 2.5  # Sw of a water leg over that of its pay: more than like rock varies by height
AS_POROUS = 0.85  # of another rock's porosity, within which the two hold like irreducible water
FLOWS_WATER = 0.8  # Sw, from which the report's limits of the fluids call rock water
MOST_IRREDUCIBLE = 0.7  # Sw; reservoir that holds more has water that moves
FULLY_WET = 0.9  # Sw; one, within its error
SW_OVERSHOOT = 1.1  # the median Sw, before it is limited, that error alone does not reach
SW_GAP = 0.15  # from logs and from height; a good function is within 0.1

# Doubts: fluids.
OTHER_SALTS = 0.8  # of the resistivity of saturated sodium chloride, which other brines may reach
FILTRATE_OVER_MUD = 1.5  # a filtrate usually has three quarters of the resistivity of its mud
DRINKING_WATER = 500.0  # ppm
DENSEST_BRINE = 1.3  # g/cm3; saturated sodium chloride has 1.2, and calcium brines a little more
DENSEST_GAS, LIGHTEST_OIL = 0.55, 0.4  # g/cm3; rich condensate and volatile oil overlap
# g/cm3 per bar, by the gas law: methane at 200 °C with z 1.3, and a rich gas at 20 °C with z 0.4.
GAS_DENSITY_PER_BAR = 0.0003, 0.003
COMPRESSED_METHANE = 0.15  # g/cm3, from which a gas no longer follows its pressure in proportion
LIGHT_OIL_CROSSOVER = 0.35  # the most that it gives, as a share of porosity
FAINT_CROSSOVER = 0.15  # likewise, the least that gas gives where it shows at all
GAS_BED = 3.0  # over which the crossover is judged
LEAST_Z = 0.5  # the deviation factor of a rich, cold gas
LEAST_PRESSURE = 0.02  # bar/m: a fifth of hydrostatic, under any known discovery
OVERBURDEN = 0.23  # bar/m, 1 psi/ft: no pore pressure is higher
DEAD_OIL_BO = 1.15  # by heat alone
BO_PER_METRE = 0.001  # about twice what a light oil saturated at hydrostatic pressure gains

# Doubts: temperature, in °C.
COLDEST_SURFACE, HOTTEST_SURFACE = -10.0, 35.0  # yearly means
LEAST_HEATING, MOST_HEATING = 0.005, 0.1  # per metre, from the coldest shield to a geothermal field
HOTTEST_ROCK = 300.0  # beyond the rating of any logging tool
HOTTEST_INTERCEPT = 60.0  # at the surface, to which the gradient of a deep, hot interval may lead

# Doubts: depths and contacts.
DEPTH_SLACK = 1.0  # between two tables of one well
DEPTH_STRETCH = 0.001  # of the depth: the usual gap between driller and logger
FAR_OFF = 2.5  # times deeper or shallower than any log: most of the way from a metre to a foot
TALLEST_COLUMN = 1000.0  # of hydrocarbon; only a handful of giant fields have more
LIKE_A_FOOT = 0.03  # how near to 0.3048 a ratio must be to suggest the wrong unit
CONTACT_SLACK = 5.0  # by which a contact may differ from well to well with their surveys' errors
ENTRY_HEIGHT = 15.0  # over the free-water level, to which good rock may stay fully wet

# Doubts: core.
FEWEST_PLUGS = 8  # in a zone, for their median to be good to about a point of porosity
POROSITY_BIAS = 0.03  # twice what unloading a plug adds
PERMEABILITY_BIAS = 1.0  # decades; a fair law from logs is within half of one

# Doubts: permeability.
TIGHT_AS_CHALK = 2.0  # mD; clean sand of PLAIN_POROSITY has tens, and seldom over two darcies
CHALK_PE = 4.0  # between dolomite and calcite

# Doubts: Monte Carlo.
MOST_CLIPPED = 0.2  # of the draws; with more at a parameter's limit, P90 or P10 lies there too
WIDEST_LOGNORMAL = 1.5  # its standard deviation, which puts P10 at about 50 times P90

# Beyond these, a slip of the unit or of the point is likelier than the rock. By step and
# parameter, or by parameter alone where it means the same in any step.
USUAL = {
    "saturation.a": (0.3, 3.0),
    "saturation.m": (1.05, 4.0),
    "saturation.n": (1.05, 5.0),
    "cutoffs.vcl": (0.02, 1.0),
    "cutoffs.phie": (0.0, 0.35),
    "cutoffs.phit": (0.0, 0.4),
    "cutoffs.sw": (0.05, 1.0),
    "cutoffs.swt": (0.05, 1.0),
    "volumetrics.area": (1e3, 1e10),  # m2
    "rho_matrix": (2.0, 3.2),  # g/cm3, from opal to a rock rich in siderite
    "dt_matrix": (38.0, 75.0),  # us/ft, from dolomite to beyond halite
    "rho_fluid": (0.05, DENSEST_BRINE),  # g/cm3, from shallow gas
    "rho_water": (0.88, DENSEST_BRINE),  # g/cm3, from fresh water at 180 °C
}
