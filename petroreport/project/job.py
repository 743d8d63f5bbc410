"""What is asked for one well, and whether it needs doing. Imports nothing slow."""

import datetime
import os
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Literal

from petroreport.installation.plugins import edition_of
from petroreport.installation.provenance import file_sha256, software_sha256, versions
from petroreport.messages.errors import InputError, Problem, Problems, refuse, suggest
from petroreport.messages.language import languages
from petroreport.messages.phrases import Phrase, phrase
from petroreport.outputs.data.stored_manifest import (
    DEFAULT_FORMATS,
    FORMATS,
    Manifest,
    format_of,
    previous_manifest,
)
from petroreport.outputs.pdf.engines import ENGINES
from petroreport.project.discovery import template_overrides
from petroreport.project.ownership import was_edited

if TYPE_CHECKING:
    from petroreport.inputs.well import Well

Progress = Callable[[int, int], None]
Stage = Callable[[str], None]  # is told "logs", then each format, as work on it starts
DEPTH_UNITS = ("m", "ft")


@dataclass(frozen=True)
class Options:
    formats: tuple[str, ...] = DEFAULT_FORMATS
    case: str | None = None
    language: str | None = None
    date: str = ""
    force: bool = False
    spare_core: bool = False  # one well may use two processes
    pdf_engine: str | None = None  # over the well file's choice
    depth_unit: str | None = None  # of a bare table that does not state its own

    def recorded(self) -> dict[str, str]:
        """The flags that a manifest does not show in another way."""
        engine = self.pdf_engine if "pdf" in self.formats else None
        given = {"depth_unit": self.depth_unit, "pdf_engine": engine}
        return {name: value for name, value in given.items() if value}


@dataclass(frozen=True)
class Job:
    id: str
    path: Path
    out: Path
    options: Options
    well: "Well | None" = None  # one that is held in memory, and differs from any file at `path`
    # The well as it was read a moment ago. Since then, only its steps and zones may have changed.
    draft: "Well | None" = None

    @property
    def folder(self) -> Path:
        return self.out / self.id


@dataclass(frozen=True)
class Outcome:
    id: str
    status: Literal["built", "unchanged", "failed"]
    warnings: tuple[str, ...] = ()
    problems: tuple[Problem, ...] = ()
    notes: tuple[Phrase, ...] = ()


def checked_options(
    formats: str | Iterable[str] | None,
    case: str | None,
    language: str | None,
    force: bool,
    pdf_engine: str | None = None,
    depth_unit: str | None = None,
) -> Options:
    typed = formats.split(",") if isinstance(formats, str) else formats
    chosen = DEFAULT_FORMATS if typed is None else tuple(name.strip().lower() for name in typed)
    for name in chosen or ("",):
        if name not in FORMATS:
            raise refuse(None, "no_such_format", name=name, fix=suggest(name, FORMATS))
    return Options(
        chosen,
        case,
        checked_language(language),
        _date_from_environment(),
        force,
        pdf_engine=_one_of(ENGINES, pdf_engine, phrase("pdf_engine")),
        depth_unit=_one_of(DEPTH_UNITS, depth_unit, phrase("depth_unit")),
    )


def checked_language(language: str | None) -> str | None:
    return _one_of(languages(), language, phrase("language"))


def _one_of(choices: tuple[str, ...], typed: str | None, kind: Phrase) -> str | None:
    if typed is not None and typed.lower() not in choices:
        raise refuse(
            None, "no_such_option_value", kind=kind, typed=typed, fix=suggest(typed, choices)
        )
    return typed and typed.lower()


def _date_from_environment() -> str:
    typed = os.environ.get("SOURCE_DATE_EPOCH", "")
    try:
        return (
            typed and datetime.datetime.fromtimestamp(int(typed), datetime.UTC).date().isoformat()
        )
    except (ValueError, OverflowError, OSError):
        raise refuse(None, "bad_source_date", typed=typed) from None


def is_current(job: Job) -> bool:
    """Whether the folder already holds this build, whole."""
    manifest = None if job.options.force or job.well else previous_manifest(job.folder)
    if manifest is None or not _same_request(job.options, manifest):
        return False
    try:
        inputs = [file_sha256(path) for path in _input_paths(job, manifest)]
        return inputs == [file["sha256"] for file in manifest["inputs"]] and all(
            _needs_no_writing(job, name, digest) for name, digest in manifest["outputs"].items()
        )
    except (OSError, InputError):
        return False


def _needs_no_writing(job: Job, name: str, digest: str) -> bool:
    """An edit to a file that was not asked for is no reason to build."""
    path = job.folder / name
    if file_sha256(path) == digest:
        return True
    return format_of(name) not in job.options.formats and was_edited(path, digest)


def _same_request(options: Options, manifest: Manifest) -> bool:
    return bool(
        set(options.formats) <= set(manifest["formats"])
        and (options.case or "base") == manifest["case"]
        and (options.language or manifest.get("default_language")) == manifest["language"]
        and (manifest.get("dated_by_well_file") or options.date == manifest["date"])
        and software_sha256() == manifest["software_sha256"]
        and versions().items() <= manifest["versions"].items()
        and all(edition_of(name) == then for name, then in manifest.get("plugins", {}).items())
        and options.depth_unit == manifest.get("options", {}).get("depth_unit")
        and ("pdf" not in options.formats or _same_engine(options.pdf_engine, manifest))
    )


def _same_engine(asked: str | None, manifest: Manifest) -> bool:
    """Whether the request is the same as then, or names the engine that was then used."""
    asked_then = manifest.get("options", {}).get("pdf_engine")
    return asked == asked_then or (asked is not None and asked == manifest.get("pdf_engine"))


def _input_paths(job: Job, manifest: Manifest) -> list[Path]:
    """In the manifest's order. If the well file is unchanged, so are the paths that it names."""
    first, *named = (file for file in manifest["inputs"] if file["role"] != "template")
    overrides = template_overrides(job.path)
    templates = [file["name"] for file in manifest["inputs"] if file["role"] == "template"]
    if first["name"] != job.path.name or sorted(overrides) != templates:
        return []
    if all(file["path"] for file in named):
        paths = [job.path, *(job.path.parent / file["path"] for file in named)]
    else:  # an absolute path is not recorded, so the well file must be read for it
        from petroreport.engine.loading import read_well_file
        from petroreport.project.inventory import input_files

        paths = [entry.location for entry in input_files(read_well_file(job.path, Problems()), {})]
    return [*paths, *(overrides[name] for name in templates)]
