"""A well as the interpretation sees it: one depth index, canonical units, nothing mutable."""

from collections.abc import Callable, Hashable, Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple, TypeVar

import numpy as np
from numpy.typing import NDArray

from petroreport.inputs.scal.data import Scal
from petroreport.inputs.table_readings import TableReading
from petroreport.messages.errors import Where
from petroreport.messages.language import Text
from petroreport.messages.notices import Notice
from petroreport.quantities.units import Length, convert_depth
from petroreport.wellfile.reader import Source, WellFile
from petroreport.wellfile.yamltree import Node

Array = NDArray[np.float64]
Mask = NDArray[np.bool_]
Rows = NDArray[np.intp]
Kept = TypeVar("Kept")
Prose = str | Mapping[str, str]  # the same for every language, or by language


def frozen(values: Array) -> Array:
    values.flags.writeable = False
    return values


@dataclass(frozen=True)
class CurveSource:
    """Where the log of one role came from."""

    mnemonic: str
    unit: str  # as in the file; empty when it had none
    file: str  # the file's name, without folders
    description: str = ""


@dataclass(frozen=True)
class CurveFate:
    """What became of one curve of a log file."""

    mnemonic: str
    unit: str
    file: str
    fate: str  # its sentence is the text `curve_fate.<fate>`
    role: str = ""


@dataclass(frozen=True)
class Edit:
    """One of the analyst's edits, as it was carried out. Depths are in the unit of the outputs."""

    kind: str  # its key in the well file
    curves: tuple[str, ...]  # roles, or log.NAME
    top: float  # infinite where none was typed
    base: float
    # By curve: a shift; ties; readings and what they became; depths and a baseline; a formula;
    # a `Prediction`.
    settings: Mapping[str, Any]
    changed: Mask  # the samples at which any of its curves changed
    note: Prose = ""
    is_of_all: bool = False  # every curve was named at once
    inputs: tuple[str, ...] = ()  # the other curves that it read: roles, or log.NAME


class Prediction(NamedTuple):
    """How a log's readings were made. Errors are in its unit, or in decades of resistivity."""

    inputs: tuple[str, ...]
    error: float  # root mean square, on what was left out of the fit
    error_of_mean: float
    left_out: str  # wells or depths
    wells: int  # that it learned from
    is_from_this_well: bool  # among them
    files: tuple[str, ...]  # of the other wells
    share_unseen: float  # of the made samples, whose other logs read beyond those learned from
    not_made: int  # samples at which another log is missing too


@dataclass(frozen=True)
class EditedCurve:
    unit: str
    before: Array
    after: Array  # every edit, and before the quality checks remove anything


@dataclass(frozen=True)
class Top:
    name: str
    depth: float
    base: float | None = None  # when the table gives one; otherwise it runs to the next top


@dataclass(frozen=True)
class Interval:
    """A tested or perforated interval."""

    top: float
    base: float
    label: Prose = ""
    result: str = ""  # what a test of it gave: oil, gas, water or dry


@dataclass(frozen=True)
class Comparison:
    """Core plugs or another interpretation, at their own ascending depths."""

    name: str  # empty when the well file gives none
    depth: Array
    curves: Mapping[str, Array]  # keyed by our column: VCL, PHIT, PHIE, SW, PERM, PAY


@dataclass(frozen=True)
class Match:
    """How well some readings follow a log at each trial shift."""

    trials: Array
    correlations: Array
    verdict: str  # found, few, weak or unclear
    shift: float = np.nan  # the best
    spread: float = np.nan  # the furthest from it that the readings allow


@dataclass(frozen=True)
class CoreRun:
    name: str
    top: float  # as drilled
    base: float
    plugs: int
    shift: float
    basis: str  # given, none, or the verdict of the search
    match: Match
    correlations: tuple[float, float]  # with the log, as drilled and as shifted


class Correction(NamedTuple):
    """One correction of the plugs, with their readings in the order of the driller's depths."""

    stage: str  # klinkenberg or overburden
    quantity: str  # porosity or permeability
    law: float | str  # a factor, or the text of an expression
    before: Array
    after: Array


@dataclass(frozen=True)
class Core(Comparison):
    """Plugs at log depths and under overburden, as far as the well file asks for either."""

    drilled: Array
    run: NDArray[np.object_]  # the name of each plug's
    grain_density: Array | None
    corrections: tuple[Correction, ...] = ()  # in the order in which they were made
    runs: tuple[CoreRun, ...] = ()  # from the top down; empty when no shift was asked for
    matched: tuple[str, ...] = ()  # the plugs' curve and the log that were correlated, if any
    # By curve. A plug given as <0.01 or >5000 is NaN in `curves`, and has that limit here.
    below: Mapping[str, Array] = field(default_factory=dict)
    above: Mapping[str, Array] = field(default_factory=dict)


class WellPath(NamedTuple):
    """One value for each station. `md`, `tvd`, `east` and `north` are in `unit`."""

    md: Array
    tvd: Array
    east: Array | None  # from the wellhead; None without azimuths or listed positions
    north: Array | None
    unit: str
    x: Array | None = None  # on the map, in `map_unit`, when the file says where that is
    y: Array | None = None
    map_unit: str = ""
    coordinate_system: str = ""  # in the file's own words


@dataclass(frozen=True)
class WellData:
    """Everything read from the files that a well file names.

    All depths are in `depth_unit`, the unit of the outputs. `bare_unit` is the unit of the
    numbers typed in the well file. Arrays are read-only, with NaN for a missing reading.
    """

    depth: Array  # strictly ascending
    depth_unit: str
    bare_unit: str
    # By role, in canonical units, plus TVD, TVDSS and BAD_HOLE (0 or 1) when they are known.
    # RT and RDEEP fill in for each other, as do RXO and RMICRO. No array is entirely missing.
    logs: Mapping[str, Array] = field(default_factory=dict)
    # Roles that were really logged, so not one that only stands in for its pair.
    sources: Mapping[str, CurveSource] = field(default_factory=dict)
    # Every numeric curve of the log files by upper-case mnemonic, in the file's own unit.
    raw: Mapping[str, Array] = field(default_factory=dict)
    raw_units: Mapping[str, str] = field(default_factory=dict)
    # The keys of the well file's `well`, with the log header as default; elevation is a depth.
    info: Mapping[str, str | float] = field(default_factory=dict)
    # Header values that passed their unit and range check, in canonical units: bht,
    # surface_temperature, total_depth, rm, rm_at, rmf, rmf_at, rmc, rmc_at, mud_weight, ph,
    # casing_shoe. Depths are in `depth_unit`.
    header: Mapping[str, float] = field(default_factory=dict)
    mud_type: str = ""  # the header's own words
    tops: tuple[Top, ...] = ()
    path: WellPath | None = None  # None without a survey
    core: Core | None = None
    reference: Comparison | None = None
    notices: tuple[Notice, ...] = ()
    # As typed, else one of `neutron_tools.TOOLS` if the log shows which; empty when unknown.
    neutron_tool: str = ""
    # The file's own neutron porosity on sandstone or dolomite, where it has the pass of NPHI so.
    neutron_on: Mapping[str, Array] = field(default_factory=dict)
    curve_fates: tuple[CurveFate, ...] = ()  # in the order of the files
    edits: tuple[Edit, ...] = ()  # `logs`, `raw` and `neutron_on` are as these left them
    edited: Mapping[str, EditedCurve] = field(default_factory=dict)
    # By step, for those that read a table of their own: its file, and what was made of it.
    tables: Mapping[str, tuple[Source, Any]] = field(default_factory=dict)
    own_readings: tuple[TableReading, ...] = ()  # of the tables that are no step's
    scal: Scal = field(default_factory=Scal)
    made: Mapping[str, Mask] = field(default_factory=dict)  # by role: readings that were predicted

    @property
    def readings(self) -> tuple[TableReading, ...]:
        """What was made of each table. A step's table is among them if it has `readings` too."""
        of_steps = (getattr(content, "readings", ()) for _, content in self.tables.values())
        return (*self.own_readings, *(reading for found in of_steps for reading in found))

    tests: tuple[Interval, ...] = ()  # those of the log files, if the well file lists none
    _kept: dict[Hashable, Any] = field(default_factory=dict, init=False, repr=False, compare=False)

    def kept(self, key: Hashable, work_out: Callable[[], Kept]) -> Kept:
        """Something that every zone, case and drag would otherwise work out again.

        It must depend on nothing but this data and its key.
        """
        if key not in self._kept:
            self._kept[key] = work_out()
        found: Kept = self._kept[key]
        return found

    def length(self, typed: Length) -> float:
        """A depth from the well file, in `depth_unit`."""
        return convert_depth(typed.value, typed.unit or self.bare_unit, self.depth_unit)


@dataclass(frozen=True)
class Zone:
    name: str
    top: float
    base: float
    rows: slice  # its samples in the depth index
    where: Where
    comment: Prose = ""
    steps: Mapping[str, Node] = field(default_factory=dict)  # the last word on each
    fluid: str = ""  # oil, gas or water, when the analyst has said
    repeats: str = ""  # the zone whose formation the hole meets again here

    @property
    def names(self) -> tuple[str, ...]:
        """Those under which settings reach it, the most general first."""
        return (self.repeats, self.name) if self.repeats else (self.name,)


@dataclass(frozen=True, eq=False, repr=False)
class Well:
    """A well file and its data, ready to interpret. Only `id`, `name`, `cases` are public."""

    file: WellFile
    data: WellData
    zones: tuple[Zone, ...]  # from the top down
    intervals: tuple[Interval, ...]
    notices: tuple[Notice, ...]

    @property
    def id(self) -> str:
        return self.file.id

    @property
    def name(self) -> str:
        return str(self.data.info.get("name") or self.id)

    @property
    def cases(self) -> tuple[str, ...]:
        return tuple(self.file.section("cases"))

    def case_prose(self, case: str, key: str, text: Text) -> str:
        """A case's `title` or `comment`; empty if it has none."""
        return text.prose(self.file.section("cases").get(case, {}).get(key, ""))

    def case_title(self, case: str, text: Text) -> str:
        return self.case_prose(case, "title", text) or case

    @property
    def report(self) -> Mapping[str, Any]:
        return self.file.section("report")

    def __repr__(self) -> str:
        return f"<Well {self.name}: {self.data.depth.size} samples, {len(self.zones)} zones>"
