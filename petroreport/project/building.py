"""One well from its files to its report."""

from collections.abc import Mapping, Sequence
from pathlib import Path

from petroreport.engine.loading import load_well
from petroreport.engine.run import interpret_well
from petroreport.errors import InputError, problem_of, refuse
from petroreport.inputs.well import Well
from petroreport.outputs.files import Report, make_report
from petroreport.project.discovery import template_overrides
from petroreport.project.inventory import Input, input_files
from petroreport.project.job import Job, Options, Outcome, Progress
from petroreport.project.publishing import publish
from petroreport.provenance import Provenance, software_sha256, versions


def provenance_of(well: Well, options: Options, inputs: Sequence[Input]) -> Provenance:
    return Provenance(
        inputs=tuple(entry.record() for entry in inputs),
        case=options.case or "base",
        language=options.language or well.report.get("language", "en"),
        date="" if "date" in well.report else options.date,
        versions=versions(),
        software=software_sha256(),
    )


def report_of(
    well: Well, options: Options, overrides: Mapping[str, Path], progress: Progress | None = None
) -> Report:
    provenance = provenance_of(well, options, input_files(well.file, overrides))
    return make_report(
        interpret_well(well, options.case, progress),
        provenance,
        options.formats,
        overrides,
        options.spare_core,
        options.pdf_engine,
    )


def build_well(job: Job, progress: Progress | None = None) -> Report:
    well, overrides = load_well(job.path), template_overrides(job.path)
    report = report_of(well, job.options, overrides, progress)
    inputs = {entry.location.resolve() for entry in input_files(well.file, overrides)}
    for name in report.files:
        if (job.folder / name).resolve() in inputs:
            raise refuse(
                job.folder / name,
                "the report would overwrite this input",
                "Give another folder with -o.",
            )
    if report.files:
        publish(job.folder, report, keep=inputs)
    return report


def run_job(job: Job, progress: Progress | None = None) -> Outcome:
    """Never raises for bad input: a field goes on past one bad well."""
    try:
        report = build_well(job, progress)
    except InputError as error:
        return Outcome(job.id, "failed", problems=error.problems)
    except OSError as error:
        return Outcome(job.id, "failed", problems=(problem_of(error),))
    notices = report.manifest["notices"]
    warnings = tuple(notice["text"]["en"] for notice in notices if notice["level"] == "warning")
    return Outcome(job.id, "built", warnings, report.left_out)
