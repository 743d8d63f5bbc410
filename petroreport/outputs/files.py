"""Every file of one well's report, in memory. Each format imports only what it needs."""

import threading
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from petroreport.document.model import Document
from petroreport.errors import InputError, Problem
from petroreport.outputs.background import Worker, in_background
from petroreport.outputs.data.csv_files import csv_bytes
from petroreport.outputs.data.las_file import las_bytes
from petroreport.outputs.data.manifest import manifest_of
from petroreport.outputs.data.stored_manifest import FORMATS, Manifest
from petroreport.outputs.garbage_collection import without_collections
from petroreport.outputs.pdf.pango import pango_version
from petroreport.outputs.template_values import PrintPage
from petroreport.provenance import Provenance
from petroreport.results.interpretation import Interpretation

# matplotlib's settings belong to the whole process, and a Dask worker runs jobs in threads.
_ONE_AT_A_TIME = threading.Lock()


@dataclass(frozen=True)
class Report:
    files: Mapping[str, bytes]
    manifest: Manifest
    left_out: tuple[Problem, ...]  # formats that this machine cannot make


@dataclass
class _Made:
    files: dict[str, bytes] = field(default_factory=dict)
    versions: Mapping[str, str] = field(default_factory=dict)
    why_no_pdf: tuple[Problem, ...] = ()

    def possible(self, formats: Sequence[str]) -> list[str]:
        return [kind for kind in formats if kind != "pdf" or not self.why_no_pdf]


def make_report(
    result: Interpretation,
    provenance: Provenance,
    formats: Sequence[str],
    overrides: Mapping[str, Path],
    spare_core: bool = False,
    pdf_engine: str | None = None,
) -> Report:
    wanted = [kind for kind in FORMATS if kind in formats]
    made = _Made()
    if set(wanted) - {"csv", "las"}:
        with _ONE_AT_A_TIME, without_collections():
            made = _from_the_document(result, provenance, wanted, overrides, spare_core)
    files = made.files
    if "csv" in wanted:
        files["curves.csv"] = csv_bytes(result.curve_table())
        files["zones.csv"] = csv_bytes(result.zone_table())
    if "las" in wanted:
        files["curves.las"] = las_bytes(result, provenance)
    manifest = manifest_of(result, provenance, made.possible(wanted), files)
    manifest["versions"] |= made.versions
    return Report(dict(sorted(files.items())), manifest, made.why_no_pdf)


def _from_the_document(
    result: Interpretation,
    provenance: Provenance,
    wanted: Sequence[str],
    overrides: Mapping[str, Path],
    spare_core: bool,
) -> _Made:
    shared = spare_core and "pdf" in wanted
    with in_background(_printing, shared) as printer:
        from petroreport.document.well.compose import compose

        document = compose(result, provenance)
        made = _start_pdf(document, overrides, printer) if "pdf" in wanted else _Made()
        with in_background(
            lambda _: _workbook(document, result), shared and "xlsx" in wanted
        ) as workbook:
            made.files |= _pages(document, made.possible(wanted), overrides, printer)
            if "xlsx" in wanted:
                made.files["tables.xlsx"] = workbook.result()
    return made


def _start_pdf(document: Document, overrides: Mapping[str, Path], printer: Worker) -> _Made:
    """First of all, so that the layout goes on while the figures are drawn."""
    from petroreport.outputs.pdf.print_page import print_page

    printer.tell(print_page(document, overrides))
    try:
        return _Made(versions={"pango": printer.result()})
    except InputError as error:
        return _Made(why_no_pdf=error.problems)


def _pages(
    document: Document, formats: Sequence[str], overrides: Mapping[str, Path], printer: Worker
) -> dict[str, bytes]:
    files = {}
    if "html" in formats:
        from petroreport.outputs.html.page import html_bytes

        files["report.html"] = html_bytes(document, formats, overrides)
    if "qmd" in formats:
        from petroreport.outputs.quarto import quarto_files

        files |= quarto_files(document, formats, overrides)
    if "pdf" in formats:
        from petroreport.outputs.pdf.overlay import Overlay

        files["report.pdf"] = Overlay(document, await_layout=printer.result).onto(printer.result())
    return files


def _printing(told: Iterator[PrintPage]) -> Iterator[Any]:
    """All that needs WeasyPrint, which can then load while matplotlib does."""
    yield pango_version()
    from petroreport.outputs.pdf.weasy import TextPages

    pages = TextPages(next(told))
    yield pages.anchors()
    yield pages.pdf()


def _workbook(document: Document, result: Interpretation) -> Iterator[bytes]:
    from petroreport.outputs.data.workbook import report_workbook

    yield report_workbook(document, result)
