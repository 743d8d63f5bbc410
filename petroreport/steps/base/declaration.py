"""A step and its methods are declared once. Validation, order, report and docs follow."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from functools import partial
from importlib import import_module
from pkgutil import iter_modules
from typing import Any, NamedTuple

from petroreport.inputs.well import Array, Well, WellData
from petroreport.messages.notices import Notice
from petroreport.results.columns import CURVES, Columns, add_columns
from petroreport.results.interpretation import Cells, Interpretation
from petroreport.results.method import Method, Param
from petroreport.results.record import StepRecord
from petroreport.steps.base.context import Context
from petroreport.steps.base.deferring import DEFERRING
from petroreport.steps.base.setup import Setup
from petroreport.views.handles import Handle
from petroreport.wellfile.fields import Field
from petroreport.wellfile.reader import Source, WellFile
from petroreport.wellfile.yamltree import Node

Compute = Callable[[Context], None]

REGISTRY: dict[str, dict[str, Method]] = {}  # by step, then by name, as they were declared
PER_WELL: set[str] = set()  # the steps that no zone can change


class StepTable(NamedTuple):
    """A table that a step declares for itself. It is read once, when the well is loaded."""

    keys: Mapping[str, Field]  # `file`, and those that say how to read it
    read: Callable[[Source, WellData, WellFile], Any]


def _once_per_well(compute: Compute, c: Context) -> None:
    """The first zone to get here does the work, and the others take its record."""
    first = c.run.picks.setdefault(c.step.method.key, c.record)
    if first is c.record:
        compute(c)
    c.record = first


def table_params(table: StepTable, required: bool = True) -> tuple[Param, ...]:
    """The keys that name a step's table and say how to read it, for its methods to declare."""
    return tuple(
        Param(name, kind, required=required, fallback="" if required else "none")
        if name == "file"
        else Param(name, kind, fallback="the file")
        for name, kind in table.keys.items()
    )


def table_of(c: Context) -> Any:
    """What the step's reader made of its table when the well was loaded; None without one."""
    if c.step.method.step not in c.data.tables:
        return None
    source, content = c.data.tables[c.step.method.step]
    c.step.values.read.update(source.options)
    for notice in getattr(content, "notices", ()):  # what its reader had to say
        c.notice(notice.code, notice.level, None, **notice.values)
    return content


def method(
    key: str,
    *,
    gives: str,
    needs: str = "",
    params: tuple[Param, ...] = (),
    equations: tuple[str, ...] = (),
    citation: str = "",
    inverts: bool = False,
    per_well: bool = False,
    plugin: str = "",
    corrects: str = "",
) -> Callable[[Compute], Compute]:
    """Declare the decorated function as the method `<step>.<name>`.

    A `per_well` method runs once and gives no curves; every zone has its findings.
    """
    step, name = key.split(".")
    if per_well:
        PER_WELL.add(step)

    def declare(compute: Compute) -> Compute:
        REGISTRY.setdefault(step, {})[name] = Method(
            step=step,
            name=name,
            compute=partial(_once_per_well, compute) if per_well else compute,
            needs=tuple(needs.split()),
            gives=tuple(gives.split()),
            params=params,
            equations=equations,
            citation=citation,
            inverts=inverts,
            plugin=plugin,
            corrects=tuple(corrects.split()),
        )
        return compute

    return declare


# The settings of a step that the well file leaves out, or several to choose from.
Assumed = Mapping[str, object] | list[dict[str, object]] | None


@dataclass(frozen=True)
class Step:
    """What a step's methods share. Its names are the texts `step.` and `title.<name>`."""

    name: str
    order: float = 1000  # in the run. Where two steps give one column, the earlier wins
    default: str = ""  # its method when none is named; otherwise the first that is declared
    report_order: float | None = None  # its place in the report's method, if not `order`
    main: bool = False  # comes first in the browser's form
    # Its settings when the well file is silent, given the well and the steps that were typed.
    # Of several, a zone that changes one value rests on the first whose method takes it.
    assume: Callable[[Well, Callable[[str], Setup | None]], Assumed] | None = None
    first_pass: bool = False  # when assumed, it runs even if no other step needs it
    chosen_by_data: bool = False  # the assumed method is unknown until the logs are read
    # Other ways of saying the same thing. A layer of settings that changes the keys on the left
    # drops those on the right from the layers under it, which would otherwise win over it.
    displaces: Mapping[tuple[str, ...], tuple[str, ...]] = field(default_factory=dict)
    replaces: Callable[[Node, Node], bool] | None = None  # whether a layer drops all under it
    handles: Callable[[StepRecord], Iterable[Handle]] = lambda _: ()  # what the app lets one drag
    # Its columns of zones.csv, from a zone's cells and results.
    summarise: Callable[[WellData, Cells, Mapping[str, Array]], Mapping[str, Any]] | None = None
    ranged: bool = False  # what it adds to zones.csv is also worked out for each Monte Carlo run
    table: StepTable | None = None  # a file of its own; `<step>: FILE` is then its short form
    # For a well that does not run it: the key of a text that `check` prints to suggest it, or "".
    suggestion: Callable[[Well], str] | None = None
    plugin: str = ""  # the name of the plug-in that declared it; empty for our own
    # Its notices about a whole well that runs it, once every zone has its results.
    review: Callable[[Interpretation], Iterable[Notice]] | None = None


DECLARED: list[Step] = []
# What `arrange` makes of the declarations. They change in place, as other modules hold them.
STEPS: dict[str, Step] = {}
METHODS: dict[str, dict[str, Method]] = {}
LATER_COLUMNS = 1000  # the place from which columns are added at the end of their file


def declare_step(step: Step, *columns: Columns, place: float | None = None) -> None:
    """`place` is that of its columns in curves.csv. Leave it out, and no older column moves."""
    DECLARED.append(step)
    add_columns(CURVES, place or LATER_COLUMNS + step.order, *columns)


def declare_our_steps() -> None:
    """Import the modules of `steps`. Each declares what it holds."""
    _import_modules_of("petroreport.steps")
    arrange()


def _import_modules_of(package: str) -> None:
    """A folder that defers its modules makes all its declarations in its `__init__`."""
    folders = import_module(package).__path__
    if package in DEFERRING:
        return
    for module in iter_modules(folders, f"{package}."):
        if module.ispkg:
            _import_modules_of(module.name)
        else:
            import_module(module.name)


def arrange() -> None:
    """Put the steps in the order in which they run, and each one's default method first."""
    STEPS.clear()
    METHODS.clear()
    for step in sorted(DECLARED, key=lambda step: step.order):
        if declared := REGISTRY.get(step.name):
            methods = sorted(declared.values(), key=partial(_rank, step))
            STEPS[step.name] = step
            METHODS[step.name] = {method.name: method for method in methods}


def _rank(step: Step, method: Method) -> tuple[bool, ...]:
    """A method that another module adds to a step must not become its default by coming first."""
    return (
        method.plugin != step.plugin,
        method.name != step.default,
        method.name == "formula",
        _home_of(method) != step.name,
    )


def _home_of(method: Method) -> str:
    """The module or folder of `steps` in which it was written."""
    compute = method.compute
    written = compute.args[0] if isinstance(compute, partial) else compute
    module = getattr(written, "__module__", "")
    return module.removeprefix("petroreport.steps.").partition(".")[0]
