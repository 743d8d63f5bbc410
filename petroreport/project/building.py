"""One well from its files to its report."""

import sys
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from petroreport.engine.loading import load_well, revise_well
from petroreport.engine.run import interpret_well
from petroreport.inputs.well import Well
from petroreport.installation.plugins import edition_of
from petroreport.installation.provenance import Provenance, software_sha256, versions
from petroreport.messages.errors import InputError
from petroreport.messages.language import text_for
from petroreport.messages.phrases import Phrase, phrase
from petroreport.outputs.files import Report, make_report
from petroreport.plugin.guards import suspecting
from petroreport.plugin.registry import NOT_INSTALLED, plugins_used
from petroreport.project.discovery import template_overrides
from petroreport.project.inventory import Input, input_files
from petroreport.project.job import Job, Options, Outcome, Progress, Stage
from petroreport.project.publishing import publish
from petroreport.results.interpretation import Interpretation
from petroreport.wellfile.naming import YAML_SUFFIXES
from petroreport.wellfile.reader import Locate, beside


def provenance_of(
    well: Well, options: Options, inputs: Sequence[Input], plugins: Sequence[str] = ()
) -> Provenance:
    """`plugins` are the names of those that the well uses."""
    editions = {name: edition_of(name) or {"version": NOT_INSTALLED} for name in plugins}
    return Provenance(
        inputs=tuple(entry.record() for entry in inputs),
        case=options.case or "base",
        language=options.language or well.report.get("language", "en"),
        date="" if "date" in well.report else options.date,
        versions={**versions(), **{name: x["version"] for name, x in editions.items()}},
        software=software_sha256(),
        plugins=editions,
    )


def missing_unit(path: Path, depth_unit: str | None, locate: Locate = beside) -> str | None:
    """`depth_unit`, if this file is in need of it. One flag may meet many files, and must not
    turn the metres of one into feet."""
    if depth_unit and path.suffix.lower() not in YAML_SUFFIXES:
        try:
            load_well(path, locate)
        except InputError:
            return depth_unit
    return None


def open_well(path: Path, depth_unit: str | None, locate: Locate = beside) -> Well:
    return load_well(path, locate, depth_unit=missing_unit(path, depth_unit, locate))


def report_of(
    result: Interpretation,
    options: Options,
    overrides: Mapping[str, Path],
    stage: Stage | None = None,
) -> Report:
    inputs = input_files(result.well.file, overrides)
    provenance = provenance_of(result.well, options, inputs, plugins_used(result))
    formats, spare_core, engine = options.formats, options.spare_core, options.pdf_engine
    with suspecting(result):
        report = make_report(result, provenance, formats, overrides, spare_core, engine, stage)
    return replace(report, manifest=report.manifest | {"options": options.recorded()})


def outcome_of(result: Interpretation, options: Options, report: Report) -> Outcome:
    """What the analyst is told. Advice is for the terminal alone, so the manifest has none."""
    text = text_for("en")
    advice = {
        text.notice(notice): " " + text(f"advice.{notice.code}", **notice.values)
        for notice in result.notices
        if f"advice.{notice.code}" in text
    }
    said = [n["text"]["en"] for n in report.manifest["notices"] if n["level"] == "warning"]
    warnings = tuple(words + advice.get(words, "") for words in said)
    notes = (*report.notes, *_notes(result.well, options, report))
    return Outcome(result.well.id, "built", warnings, report.left_out, notes)


def _notes(well: Well, options: Options, report: Report) -> Iterator[Phrase]:
    took_depth_unit = well.file.quick_look and well.data.depth_unit == options.depth_unit
    if options.depth_unit and not took_depth_unit:
        yield phrase("depth_unit_not_used")
    # A byte-order mark would mend this, and break the programs that read the first heading.
    if sys.platform == "win32" and not report.files.get("zones.csv", b"").isascii():
        yield phrase("excel_garbles_accents")


def _well_of(job: Job) -> Well:
    if job.draft:
        return revise_well(job.draft, job.path.read_text("utf-8"))
    return job.well or open_well(job.path, job.options.depth_unit)


def build_well(job: Job, progress: Progress | None = None, stage: Stage | None = None) -> Outcome:
    if stage:
        stage("logs")
    well = _well_of(job)
    overrides = template_overrides(job.path)
    result = interpret_well(well, job.options.case, progress)
    report = report_of(result, job.options, overrides, stage)
    outcome = outcome_of(result, job.options, report)
    if report.left_out and not report.files:
        return outcome
    inputs = [entry.location for entry in input_files(well.file, overrides)]
    notes = publish(job.folder, report.files, report.manifest, inputs)
    return replace(outcome, notes=(*outcome.notes, *notes))
