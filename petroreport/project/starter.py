"""The text of a first well file: the curves that were found, and a quick look's parameters."""

import json
import os
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory

from petroreport.engine.loading import read_well_file
from petroreport.engine.plan import check_steps
from petroreport.engine.run import interpret_well
from petroreport.errors import InputError, Problems, Where, refuse
from petroreport.inputs.load import read_data
from petroreport.inputs.well import WellData
from petroreport.inputs.zones import assemble
from petroreport.results.interpretation import Interpretation
from petroreport.results.record import StepRecord
from petroreport.wellfile.keys import FORMAT
from petroreport.wellfile.naming import YAML_SUFFIXES
from petroreport.wellfile.reader import Source

SCHEMA_FILE = "well.schema.json"

# For each step: what to tell the analyst, the parameters worth showing, and an example for
# when the logs do not allow the step.
_STEPS = {
    "clay": (
        "Readings in clean rock and in clay, here the 5th and 95th percentiles.",
        ("indicator", "clean", "clay"),
        "{method: linear, clean: 20, clay: 120}",
    ),
    "porosity": (
        "The matrix is a guess: use calcite or dolomite in carbonates.",
        ("matrix",),
        "{method: density, matrix: quartz}",
    ),
    "water": (
        "A measured Rw is better: {method: given, rw: 0.05}.",
        (),
        "{method: given, rw: 0.05}",
    ),
    "saturation": ("Textbook exponents.", ("a", "m", "n"), "{method: archie, a: 1, m: 2, n: 2}"),
    "cutoffs": (
        "Net reservoir passes vcl and phie; pay also passes sw.",
        ("vcl", "phie", "sw"),
        "{vcl: 0.4, phie: 0.08, sw: 0.5}",
    ),
}


def quick_look(logs: Sequence[Path]) -> Interpretation:
    """Several log files interpreted as one well, on the product's own assumptions."""
    problems = Problems()
    for log in logs:
        if not log.is_file() or log.suffix.lower() in YAML_SUFFIXES:
            problems.add(Where(log), "there is no such log file", "Give LAS, DLIS, CSV or XLSX.")
    problems.raise_any()
    sources = tuple(Source(log, log.name, Where(log)) for log in logs)
    file = replace(read_well_file(logs[0], problems), logs=sources)
    problems.raise_any()
    return interpret_well(assemble(file, read_data(file)))


def starter_text(look: Interpretation, folder: Path) -> str:
    """A well file for `folder`. A suggestion that would not build is left as a comment."""
    data = look.well.data
    paths = [_relative(source.path, folder) for source in look.well.file.logs]
    head = [
        f"# yaml-language-server: $schema={SCHEMA_FILE}",
        "# The parameters come from a quick look. Review each one before you sign the report.",
        f"format: {FORMAT}",
        f"logs: {_flow(paths) if len(paths) > 1 else _scalar(paths[0])}",
        f"depth_unit: {data.depth_unit}",
        *_curves(data),
        *_temperature(look),
    ]
    steps: list[str] = []
    for step, (advice, shown, example) in _STEPS.items():
        record = next((record for _, record in look.records(step)), None)
        line = f"{step}: {_settings(record, shown) if record else example}"
        if record and _builds([*head, *steps, line], look):
            steps += ["", f"# {_picked_rw(record)}{advice}", line]
        else:
            steps += ["", f"# These logs do not settle '{step}'. For example:", f"# {line}"]
    report = ["", "# report: {client: NAME, author: NAME, language: en}"]
    return "\n".join([*head, *steps, *_zones(data), *report, ""])


def _relative(log: Path, folder: Path) -> str:
    target = log.parent.resolve() / log.name
    try:
        typed = Path(os.path.relpath(target, folder.resolve())).as_posix()
    except ValueError:  # on another Windows drive
        typed = target.as_posix()
    if "\\" in typed or not typed.isprintable():
        raise refuse(log, "this name cannot be written in a well file", "Rename the file.")
    return typed


def _scalar(value: object) -> str:
    if isinstance(value, float):
        return f"{value:.4g}"
    text = str(value)
    is_plain = re.fullmatch(r"[A-Za-z_./][\w./-]*", text) and text.lower() != "null"
    return text if is_plain else json.dumps(text, ensure_ascii=not text.isprintable())


def _flow(values: Sequence[str] | Mapping[str, object]) -> str:
    if isinstance(values, Mapping):
        return "{" + ", ".join(f"{key}: {_scalar(value)}" for key, value in values.items()) + "}"
    return "[" + ", ".join(map(_scalar, values)) + "]"


def _curves(data: WellData) -> Iterator[str]:
    # A role spliced from curves with different names has no single name to write.
    named = {
        role: source.mnemonic
        for role, source in data.sources.items()
        if source.mnemonic.upper() in data.raw and source.mnemonic.isprintable()
    }
    yield ""
    if named:
        yield "# The curves that were found. To correct a unit: nphi: {name: NEU, unit: '%'}."
        yield "curves:"
        yield from (f"  {role.lower()}: {_scalar(name)}" for role, name in named.items())
    else:
        yield f"# No curve was recognised among {_flow(list(data.raw)[:20])}. Name them:"
        yield "# curves: {gr: NAME, rhob: NAME, rt: NAME}"


def _temperature(look: Interpretation) -> Iterator[str]:
    yield ""
    if "bht" in look.well.data.header:
        yield "# Temperature comes from the log header unless you give it:"
    else:
        yield "# The log header gives no temperature. To have Rw follow it:"
    bottom = f"{look.depth[-1]:.0f}"
    yield f"# temperature: {{surface: 20 degC, bottom: 90 degC, depth: {bottom}}}"


def _settings(record: StepRecord, shown: Sequence[str]) -> str:
    values = {name: record.value(name) for name in shown if record.value(name) is not None}
    return _flow({"method": record.method.name, **values})


def _picked_rw(record: StepRecord) -> str:
    rw = record.number("rw") if record.method.step == "water" else None
    return f"Picked in clean, porous rock: about {rw:.2g} ohm.m.\n# " if rw else ""


def _zones(data: WellData) -> Iterator[str]:
    yield ""
    if data.tops:
        yield f"# The zones are the log file's {len(data.tops)} tops. To change a step in one:"
        yield "# zones:"
        yield f"#   - {{name: {_scalar(data.tops[0].name)}, saturation: {{m: 2.1}}}}"
    else:
        extent = f"top: {data.depth[0]:.2f}, base: {data.depth[-1]:.2f}"
        yield "# The logged interval is one zone until you list zones, or give 'tops: tops.csv'."
        yield "# zones:"
        yield f"#   - {{name: Reservoir, {extent}, saturation: {{m: 2.1}}}}"


def _builds(lines: Sequence[str], look: Interpretation) -> bool:
    """A step that a quick look skips in some zones is an error once the well file asks for it."""
    problems = Problems()
    with TemporaryDirectory() as scratch:
        path = Path(scratch, "well.yaml")
        path.write_text("\n".join(lines), encoding="utf-8")
        file = read_well_file(path, problems, locate=lambda *_: look.well.file.path)
    try:
        check_steps(file, problems)
        problems.raise_any()
        interpret_well(assemble(file, look.well.data))
    except InputError:
        return False
    return True
