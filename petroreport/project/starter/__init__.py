"""The text of a first well file: the first pass written out, so that it stays as it is."""

import os
import textwrap
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from petroreport.engine.loading import load_well, read_well_file
from petroreport.engine.plan import check_steps
from petroreport.engine.run import interpret_well
from petroreport.equations.water import fahrenheit
from petroreport.inputs.load import read_data
from petroreport.inputs.logs.files import wells_named_in
from petroreport.inputs.logs.identity import distinct_wells
from petroreport.inputs.scal.kinds import CAPILLARY_KEY, ELECTRICAL_KEY, SPECIAL_CORE
from petroreport.inputs.tables.kinds import core_curves
from petroreport.inputs.well import WellData
from petroreport.inputs.zones import assemble
from petroreport.messages.errors import InputError, Problems, Where, refuse
from petroreport.messages.language import text_for
from petroreport.project.building import missing_unit
from petroreport.project.starter.neighbours import Neighbour, names_its_wells, tables_beside
from petroreport.project.starter.proposed_zones import proposed_zones
from petroreport.project.starter.yaml_lines import entry, flow, relative, scalar
from petroreport.results.interpretation import Interpretation
from petroreport.results.record import StepRecord
from petroreport.steps import METHODS
from petroreport.steps.base.rock import rock_of
from petroreport.steps.base.trends import Drifting
from petroreport.wellfile.first_pass import KEPT_DOUBTS, mark_of
from petroreport.wellfile.first_pass import KEY as FIRST_PASS
from petroreport.wellfile.keys import FORMAT
from petroreport.wellfile.naming import YAML_SUFFIXES
from petroreport.wellfile.yamltree import parse_yaml

SCHEMA_FILE = "well.schema.json"

# For each step: what to tell the analyst, and an example for when the logs do not allow it.
_STEPS = {
    "flags": ("Kept out of net. Each is auto, none or an expression; casing takes the shoe.", "{}"),
    "clay": (
        "Readings in clean rock and in shale. {depth: value} drifts with depth.",
        "{method: linear, clean: 20, clay: 120}",
    ),
    "porosity": (
        "The matrix that the logs show, from each depth down.",
        "{method: density, matrix: quartz}",
    ),
    "water": (
        "From the wettest clean rock. A measured one is better: rw: 0.05, at: 25 degC.",
        "{method: given, rw: 0.05}",
    ),
    "saturation": ("Textbook exponents.", "{method: archie, a: 1, m: 2, n: 2}"),
    "cutoffs": (
        "Net reservoir passes vcl and phie; pay also passes sw.",
        "{vcl: 0.5, phie: 0.08, sw: 0.5}",
    ),
}
_DOUBTS_OF_WATER = ("no_water_leg", "pay_if_brine", "rw_held_at_brine", "fresh_water")
_STEP_OF_DOUBT = dict.fromkeys(_DOUBTS_OF_WATER, "water")
_STEP_OF_DOUBT |= {"matrix_not_seen": "porosity", "shale_not_seen": "clay"}
_IMPLIED = (
    "rho_matrix",
    "dt_matrix",
    "nphi_matrix",
    "rho_fluid",
    "dt_fluid",
)  # from matrix and mud


def check_one_well(logs: Sequence[Path]) -> None:
    """A wildcard brings in every log of a folder, whichever well it is of."""
    if len(logs) < 2:
        return
    wells = distinct_wells(label for log in logs for label in wells_named_in(log))
    if len(wells) > 1:
        raise refuse(None, "logs_of_several_wells", count=len(wells), wells=list(map(str, wells)))


def quick_look(logs: Sequence[Path], depth_unit: str | None = None) -> Interpretation:
    """Several log files interpreted as one well, on the product's own assumptions."""
    problems = Problems()
    for log in logs:
        if not log.is_file() or log.suffix.lower() in YAML_SUFFIXES:
            problems.add(Where(log), "no_such_log_file")
    problems.raise_any()
    files = [read_well_file(x, problems, depth_unit=missing_unit(x, depth_unit)) for x in logs]
    problems.raise_any()
    file = replace(files[0], logs=tuple(each.logs[0] for each in files))
    return interpret_well(assemble(file, read_data(file)))


def starter_text(look: Interpretation, folder: Path, language: str | None = None) -> str:
    """A well file for `folder`. A suggestion that would not build is left as a comment."""
    lines, zoned = _with_tables(_heading(look, folder), look, folder)
    data = zoned.well.data
    lines += [*_curves(data), *_temperature(look)]
    marks = {}
    # The picks are those of the whole log: tops may leave out its shale or its water leg.
    for step, (advice, example) in _STEPS.items():
        typed = entry(step, settings) if (settings := _settings(look, step)) else []
        if typed and _tried([*lines, *typed], folder, data):
            lines += ["", f"# {advice}", *_cautions(look, step), *typed]
            marks[step] = mark_of(parse_yaml("\n".join(typed), folder).entries[step])
        else:
            heading = f"# These logs are not enough to choose '{step}'. For example:"
            lines += ["", heading, f"# {step}: {example}"]
        lines += _brine_analyses(look) if step == "water" else []
    doubted = (notice.code for notice in look.notices if notice.code in KEPT_DOUBTS)
    marks |= {code: _STEP_OF_DOUBT[code] for code in doubted if _STEP_OF_DOUBT[code] in marks}
    zones = list(_zones(zoned, language or "en"))
    lines += zones if _tried([*lines, *zones], folder, data) else []
    report = "# report: {client: NAME, author: NAME, language: en}"
    if language:
        report = f"report: {{language: {language}}}  # and client, author, date"
    return "\n".join([*lines, "", report, *_stamp(marks)])


def _brine_analyses(look: Interpretation) -> Iterator[str]:
    for notice in (x for x in look.notices if x.code == "brine_analyses"):
        yield "# The log file has brine analyses. If they are of formation water, use instead:"
        yield f"# {notice.values['setting']}"


def _stamp(marks: dict[str, str]) -> list[str]:
    return [
        "",
        "# Until you change a step above, the report is stamped as a quick look. If you have",
        "# checked them and they need no change, delete this key.",
        *entry(FIRST_PASS, marks),
        "",
    ]


def doubted_picks(look: Interpretation, step: str = "") -> list[str]:
    """What the first pass said of its own picks as it made them."""
    doubts = (
        x for x in look.notices if x.code in _STEP_OF_DOUBT and step in ("", _STEP_OF_DOUBT[x.code])
    )
    return [text_for("en").notice(notice) for notice in doubts]


def _cautions(look: Interpretation, step: str) -> list[str]:
    wrapped = (textwrap.wrap(f"Caution: {doubt}", 98) for doubt in doubted_picks(look, step))
    return [f"# {line}" for lines in wrapped for line in lines]


def _heading(look: Interpretation, folder: Path) -> list[str]:
    logs: list[Any] = []
    for source in look.well.file.logs:
        name = relative(source.path, folder)
        logs.append({**source.options, "file": name} if source.options else name)
    return [
        f"# yaml-language-server: $schema={SCHEMA_FILE}",
        "# The parameters come from a first pass. Review each one before you sign the report.",
        f"format: {FORMAT}",
        f"logs: {scalar(logs if len(logs) > 1 else logs[0])}",
        f"depth_unit: {look.depth_unit}",
    ]


def _with_tables(
    lines: list[str], look: Interpretation, folder: Path
) -> tuple[list[str], Interpretation]:
    """Each table beside the logs that is the only one of its kind, and can be this well's."""
    unused = "# Not used until you choose it and check that it is this well's:"
    beside = tables_beside([source.path for source in look.well.file.logs])
    special = {kind: beside.pop(kind) for kind in SPECIAL_CORE if kind in beside}
    for kind, tables in beside.items():
        offered = [f"{kind}: {scalar(_table_entry(kind, table, folder))}" for table in tables]
        with_table = _tried([*lines, *offered], folder) if len(tables) == 1 else None
        if with_table and _is_this_wells(tables[0], with_table):
            lines, look = [*lines, *offered], with_table
        else:
            lines = [*lines, *(f"{unused} {line}" for line in offered)]
    entries = {
        kind: [_table_entry(kind, x, folder) for x in tables] for kind, tables in special.items()
    }
    return [*lines, *special_core_lines(entries)], look


def special_core_lines(entries: Mapping[str, Sequence[Any]]) -> Iterator[str]:
    """As comments: plugs often come from other wells, and few tables tell their own fluids."""
    if not any(entries.values()):
        return
    yield from ("", "# Special core. Check that its plugs stand for the rock here.", "# scal:")
    if electrical := list(entries.get(ELECTRICAL_KEY, ())):
        named = scalar(electrical if len(electrical) > 1 else electrical[0])
        yield f"#   electrical: {named}  # for 'm: scal' and 'n: scal' in the saturation step"
    for table in entries.get(CAPILLARY_KEY, ()):
        keys = table if isinstance(table, dict) else {"file": table}
        named = scalar(keys | {"system": "FLUIDS"})
        yield f"#   capillary: {named}  # air-mercury, air-brine or oil-brine"


def _is_this_wells(table: Neighbour, with_table: Interpretation) -> bool:
    """Its own rows have the last word, if they name a well."""
    for notice in with_table.well.notices:
        if notice.code == "other_well" and notice.values["file"] == table.path.name:
            return False
    return not table.is_in_doubt or names_its_wells(table.path)


def _table_entry(kind: str, table: Neighbour, folder: Path) -> Any:
    keys: dict[str, Any] = {"file": relative(table.in_zip or table.path, folder)}
    if table.in_zip:
        keys["member"] = table.path.relative_to(table.in_zip).as_posix()
    if kind == "core":
        keys["curves"] = core_curves(table.path)
    return keys if len(keys) > 1 else keys["file"]


def _curves(data: WellData) -> Iterator[str]:
    # A role spliced from curves with different names has no single name to write.
    named = {
        role: source.mnemonic
        for role, source in data.sources.items()
        if source.mnemonic.upper() in data.raw and source.mnemonic.isprintable()
    }
    if data.neutron_on:  # naming one curve would set aside the same pass on other matrices
        named.pop("NPHI", None)
    yield ""
    if named:
        yield "# The curves that were found. To correct a unit: nphi: {name: NEU, unit: '%'}."
        yield "curves:"
        yield from (f"  {role.lower()}: {scalar(name)}" for role, name in named.items())
    else:
        yield f"# No curve was recognised among {flow(list(data.raw)[:20])}. Name them:"
        yield "# curves: {gr: NAME, rhob: NAME, rt: NAME}"


def _temperature(look: Interpretation) -> Iterator[str]:
    yield ""
    if "bht" in look.well.data.header:
        yield "# Temperature comes from the log header unless you give it:"
    else:
        yield "# The log header gives no temperature. To have Rw follow it:"
    bottom = f"{look.depth[-1]:.0f}"
    yield f"# temperature: {{surface: 20 degC, bottom: 90 degC, depth: {bottom}}}"


def _settings(look: Interpretation, step: str) -> dict[str, Any]:
    """Every value that the step read in any zone, and that nothing else in the file implies."""
    records = [record for _, record in look.records(step)]
    if not records:
        return {}
    method = records[0].method
    method = METHODS[step]["given"] if method.name == "wet-rock" else method
    values: dict[str, Any] = {"method": method.name} if len(METHODS[step]) > 1 else {}
    for name in (param.name for param in method.params if param.name not in _IMPLIED):
        if record := next((record for record in records if name in record.used), None):
            values[name] = _value(record, name, look.depth_unit)
    if step == "flags":
        shoe = rock_of(look.well.data).shoe  # which may lie above every zone
        return {"coal": "auto", "evaporite": "auto", "casing": shoe[0] if shoe else "none"}
    borrowed = ("clay", "matrix"), ("porosity", "separation")  # each from the other
    return {name: x for name, x in values.items() if (step, name) not in borrowed}


def _value(record: StepRecord, name: str, depth_unit: str) -> Any:
    drifts = (x.at for x in record.findings if isinstance(x, Drifting) and x.name == name)
    if at := next(drifts, None):
        return dict(at) if len(set(at.values())) > 1 else next(iter(at.values()))
    value = record.value(name)
    if record.used[name].unit == "degC":
        return f"{fahrenheit(value):g} degF" if depth_unit == "ft" else f"{value:g} degC"
    return float(f"{value:.6g}") if isinstance(value, float) else value


def _zones(look: Interpretation, language: str) -> Iterator[str]:
    yield ""
    if tops := look.well.data.tops:
        yield f"# The zones are the {len(tops)} tops. To change a step in one:"
        yield "# zones:"
        yield f"#   - {{name: {scalar(tops[0].name)}, saturation: {{m: 2.1}}}}"
    elif proposed := proposed_zones(look, language):
        yield "# Proposed from the logs. Each runs to the next top: rename, move or remove them."
        yield "zones:"
        yield from (f"  - {{name: {name}, top: {top:.10g}}}" for name, top in proposed)
    else:
        extent = f"top: {look.depth[0]:.2f}, base: {look.depth[-1]:.2f}"
        yield "# The logged interval is one zone until you list zones, or give 'tops: tops.csv'."
        yield "# zones:"
        yield f"#   - {{name: Reservoir, {extent}, saturation: {{m: 2.1}}}}"


def _tried(
    lines: Sequence[str], folder: Path, data: WellData | None = None
) -> Interpretation | None:
    """What these lines would give in `folder`, which need not exist yet; None if a fault."""
    problems = Problems()
    with TemporaryDirectory() as scratch, suppress(InputError):
        path = Path(scratch, "well.yaml")
        path.write_text("\n".join(lines), encoding="utf-8")

        def locate(_: Path, typed: str) -> Path:
            return Path(os.path.normpath(folder.resolve() / typed))

        if data is None:
            return interpret_well(load_well(path, locate))
        file = read_well_file(path, problems, locate=locate)
        check_steps(file, problems)
        problems.raise_any()
        return interpret_well(assemble(file, data))
    return None
