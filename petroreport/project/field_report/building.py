"""A field from its wells' manifests to its report."""

import json
import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import TYPE_CHECKING, Any

from petroreport.installation.provenance import file_sha256, sha256, software_sha256, versions
from petroreport.messages.errors import InputError, Problem, Problems, refuse
from petroreport.messages.phrases import Phrase, phrase
from petroreport.outputs.data.stored_manifest import Manifest, previous_manifest
from petroreport.project.discovery import template_overrides
from petroreport.project.field_report.record import (
    DOCUMENTS,
    TABLES,
    file_names,
    is_written,
    stem_of,
    write_record,
    write_volume,
)
from petroreport.project.job import Job, Options
from petroreport.project.ownership import FIELD_RECORD, check_replaceable
from petroreport.results.field.on_demand import on_demand
from petroreport.results.field.stored import stored_well
from petroreport.results.field.study import MOST_IN_ONE, Study, study_of
from petroreport.results.field.tops import other_names
from petroreport.results.field.wells import FieldWell, meetings
from petroreport.wellfile.field_file import FieldFile
from petroreport.wellfile.naming import FIELD_REPORT
from petroreport.wellfile.reader import Source

if TYPE_CHECKING:
    from petroreport.document.model import Document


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

    from petroreport.document.cover import read_logo
    from petroreport.document.field.compose import compose_field
    from petroreport.document.field.cover import Edition
    from petroreport.outputs.files import document_files

    typed, units = file.settings.get("report", {}), [well["unit"] for well in wells.values()]
    unit = typed.get("depth_unit", max(("m", "ft"), key=units.count))
    study = study_of(file, list(_stored_wells(jobs, fingerprints, unit)), unit, failed)
    unread = sorted({job.id for job in jobs} - {well.id for well in study.wells})
    report = {"date": options.date, **_agreed([well.report for well in study.wells]), **typed}
    logo = file.logo or _shared_logo(jobs, {well["logo"] for well in wells.values()})
    language = options.language or report.get("language", "en")
    picture = read_logo(logo) if logo else None
    edition = Edition(report, language, picture, fingerprint[:16], versions()["petroreport"])
    engine = options.pdf_engine or report.get("pdf_engine")
    documents = [kind for kind in options.formats if kind in DOCUMENTS]
    volumes = (1, *study.further_volumes) if documents else ()
    if study.further_volumes or "csv" in options.formats:
        # Files are written as they are made, so look for an edited one first.
        names = [FIELD_RECORD, *file_names(map(stem_of, volumes), options.formats)]
        check_replaceable(out, dict.fromkeys(names, b""), own)
    written, said, left_out = dict[str, str](), list[str](), list[Problem]()
    for volume in volumes:
        document = _with_links(compose_field(study, edition, volume), volume, volumes)
        made = document_files(document, documents, overrides, stem_of(volume), engine)
        if not made.files:
            raise InputError(*made.left_out)
        written |= write_volume(out, made.files, own)
        said += map(str, made.notes)
        left_out = list(made.left_out)
    if "csv" in options.formats:
        written |= write_volume(out, _tables(study, jobs), own)
    record = {"fingerprint": fingerprint, "wells": fingerprints, "inputs": inputs}
    said += write_record(out, written, record | {"pdf_engine": options.pdf_engine})
    notes = [str(phrase("field_well_without_samples", well=name)) for name in unread]
    notes += [*map(str, _advice(study)), *dict.fromkeys(said)]
    return FieldOutcome(list(written), notes, left_out)


def _tables(study: Study, jobs: Sequence[Job]) -> dict[str, bytes]:
    from petroreport.outputs.field.tables import field_tables

    by_id = {job.id: job for job in jobs}
    tables = field_tables(study, lambda name: _manifest(by_id[name]))
    return dict(zip(TABLES, tables, strict=True))


def _with_links(document: "Document", volume: int, volumes: Sequence[int]) -> "Document":
    """The web page of each volume links to the others."""
    links = []
    for number in volumes:
        if number != volume:
            label = document.text("study.volumes.number", number=number, last=volumes[-1])
            links.append((label, f"{stem_of(number)}.html"))
    return replace(document, cover=replace(document.cover, volumes=links))


def _stored_wells(
    jobs: Sequence[Job], fingerprints: Mapping[str, str], unit: str
) -> Iterator[FieldWell]:
    by_id = {job.id: job for job in jobs}

    @lru_cache(maxsize=MOST_IN_ONE)
    def read(name: str) -> FieldWell | None:
        return stored_well(name, _manifest(by_id[name]), unit)

    def read_again(name: str) -> FieldWell:
        if (well := read(name)) and well.fingerprint == fingerprints[name]:
            return well
        raise refuse(by_id[name].folder, "well_rebuilt_meanwhile")

    return (on_demand(well, read_again) for well in map(read, by_id) if well)


def _manifest(job: Job) -> Manifest:
    """Read again each time it is needed, so that a large field's are never all in memory."""
    if manifest := previous_manifest(job.folder):
        return manifest
    raise refuse(job.folder, "results_unreadable")


def _particulars(manifest: Manifest) -> dict[str, str]:
    logo = next((file["sha256"] for file in manifest["inputs"] if file["role"] == "logo"), "")
    return {"fingerprint": manifest["fingerprint"], "unit": manifest["depth_unit"], "logo": logo}


def _agreed(reports: Sequence[Mapping[str, Any]]) -> dict[str, Any]:
    """What every well's report says alike. Approval of the wells is no approval of the field."""
    agreed = (key for key, value in reports[0].items() if all(r.get(key) == value for r in reports))
    return {key: reports[0][key] for key in agreed if key != "approved_by"}


def _shared_logo(jobs: Sequence[Job], hashes: set[str]) -> Source | None:
    if len(hashes) > 1 or "" in hashes:
        return None
    from petroreport.engine.loading import read_well_file

    return read_well_file(jobs[0].path, Problems()).sources.get("logo")


def _advice(study: Study) -> Iterator[Phrase]:
    """What the analyst can type about things that the report tells the client."""
    for one in study.comparisons:
        if one.stands_apart and one.well.id not in study.accepted:
            yield phrase(
                "field_log_stands_apart",
                log=one.log,
                well=one.well.id,
                key_well=study.key_well.id,
                formations=list(one.formations),
                edit=one.edit,
            )
    for well, name in other_names(study.in_full, study.zone):
        yield phrase("field_other_name", well=well.id, name=name, zone=study.zone)
    met = (one for _, one in meetings(study.wells, study.zone))
    if any(one.fluids.get("WUT", math.inf) < 0 < one.water_contact < math.inf for one in met):
        yield phrase("field_contact_sign", zone=study.zone)
    charts = study.positions.charts
    if any(not chart.system and not chart.is_geographic for chart in charts):
        yield phrase("field_lacks_crs", file=f"{FIELD_REPORT}.yaml")
    elif len(charts) > 1:
        yield phrase("field_mixes_crs")
    if study.unit == "ft" and any(chart.is_unit_assumed for chart in charts):
        yield phrase("field_lacks_map_unit", file=f"{FIELD_REPORT}.yaml")
    if lacking := [well.id for well in study.wells if "elevation" not in well.info]:
        yield phrase("field_lacks_elevations", wells=lacking)
