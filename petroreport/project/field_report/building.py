"""A field from its wells' manifests to its report."""

import json
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from petroreport.errors import InputError, Problem, Problems, refuse
from petroreport.outputs.data.stored_manifest import Manifest, previous_manifest
from petroreport.project.discovery import template_overrides
from petroreport.project.field_report.record import is_written, write_report
from petroreport.project.job import Job, Options
from petroreport.provenance import file_sha256, sha256, software_sha256, versions
from petroreport.results.field.calibration import compare_logs
from petroreport.results.field.positions import place_wells
from petroreport.results.field.stored import stored_well
from petroreport.results.field.study import Study, study_of
from petroreport.wellfile.field_file import FieldFile
from petroreport.wellfile.field_naming import FIELD_REPORT
from petroreport.wellfile.reader import Source


@dataclass(frozen=True)
class FieldOutcome:
    files: Sequence[str]  # none if the report was up to date
    notes: Sequence[str] = ()
    left_out: Sequence[Problem] = ()  # formats that this machine cannot make


def report_field(
    file: FieldFile, jobs: Sequence[Job], failed: Sequence[str], options: Options
) -> FieldOutcome:
    """`jobs` are the wells whose stored results are up to date."""
    out, overrides = jobs[0].out, template_overrides(file.folder / FIELD_REPORT)
    wells = {job.id: _particulars(_manifest(job)) for job in jobs}
    own = [path for path in (file.path, file.logo and file.logo.path) if path]
    inputs = {path.name: file_sha256(path) for path in (*own, *overrides.values())}
    fingerprints = {name: well["fingerprint"] for name, well in wells.items()}
    facts = [wells, inputs, failed, options.language, options.date, versions(), software_sha256()]
    fingerprint = sha256(json.dumps(facts, sort_keys=True).encode())
    if not options.force and is_written(out, fingerprint, options.formats, options.pdf_engine):
        return FieldOutcome(())

    from petroreport.document.field.compose import compose_field
    from petroreport.document.field.cover import Edition
    from petroreport.document.well.cover import read_logo
    from petroreport.outputs.files import document_files

    typed, units = file.settings.get("report", {}), [well["unit"] for well in wells.values()]
    unit = typed.get("depth_unit", max(("m", "ft"), key=units.count))
    found = (stored_well(job.id, _manifest(job), unit) for job in jobs)
    study = study_of(file, [well for well in found if well], unit, failed)
    unread = sorted({job.id for job in jobs} - {well.id for well in study.wells})
    report = {"date": options.date, **_agreed([well.report for well in study.wells]), **typed}
    logo = file.logo or _shared_logo(jobs, {well["logo"] for well in wells.values()})
    language = options.language or report.get("language", "en")
    edition = Edition(
        report, language, read_logo(logo) if logo else None, fingerprint, versions()["petroreport"]
    )
    engine = options.pdf_engine or report.get("pdf_engine")
    made = document_files(
        compose_field(study, edition), options.formats, overrides, FIELD_REPORT, engine
    )
    if not made.files:
        raise InputError(*made.left_out)
    record = {"fingerprint": fingerprint, "wells": fingerprints, "inputs": inputs}
    write_report(out, made.files, record | {"pdf_engine": options.pdf_engine}, own)
    notes = [f"{name} has no log samples in its zones, and is left out." for name in unread]
    return FieldOutcome(sorted(made.files), [*notes, *_advice(study), *made.notes], made.left_out)


def _manifest(job: Job) -> Manifest:
    """Read again each time it is needed, so that a large field's are never all in memory."""
    if manifest := previous_manifest(job.folder):
        return manifest
    raise refuse(job.folder, "this well's results can no longer be read", "Run the command again.")


def _particulars(manifest: Manifest) -> dict[str, str]:
    logo = next((file["sha256"] for file in manifest["inputs"] if file["role"] == "logo"), "")
    return {"fingerprint": manifest["fingerprint"], "unit": manifest["depth_unit"], "logo": logo}


def _agreed(reports: Sequence[Mapping[str, Any]]) -> dict[str, Any]:
    """What every well's report says alike. Approval of the wells is no approval of the field."""
    alike = (key for key, value in reports[0].items() if all(r.get(key) == value for r in reports))
    return {key: reports[0][key] for key in alike if key != "approved_by"}


def _shared_logo(jobs: Sequence[Job], hashes: set[str]) -> Source | None:
    if len(hashes) > 1 or "" in hashes:
        return None
    from petroreport.engine.loading import read_well_file

    return read_well_file(jobs[0].path, Problems()).sources.get("logo")


def _advice(study: Study) -> Iterator[str]:
    """What the analyst can type about things that the report tells the client."""
    typed = study.settings
    for one in compare_logs(study.wells, study.key_well, study.compared):
        if one.stands_apart and one.edit and one.well.id not in study.accepted:
            yield (
                f"{one.log} of {one.well.id} stands apart from {study.key_well.id}'s. If the tool "
                f"and not the rock is the cause, end its 'edits' with: - {one.edit}"
            )
    charts = place_wells(study.wells, study.unit, typed.get("crs", "")).charts
    if any(not chart.system and not chart.is_geographic for chart in charts):
        yield f"Name the coordinate system with 'crs' in {FIELD_REPORT}.yaml."
    elif len(charts) > 1:
        yield "Wells share a map only if 'well: {crs: ...}' names the same coordinate system."
    if lacking := [well.id for well in study.wells if "elevation" not in well.info]:
        yield f"Depths below sea level need 'well: {{elevation: ...}}' in {', '.join(lacking)}."
