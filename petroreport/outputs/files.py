"""Every file of one well's report, in memory. Each format imports only what it needs."""

import gc
import threading
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from petroreport.document.model import Document
from petroreport.errors import InputError, Problem
from petroreport.interpret.results import Interpretation
from petroreport.outputs.csvfiles import csv_bytes
from petroreport.outputs.lasfile import las_bytes
from petroreport.outputs.manifest import manifest_of
from petroreport.outputs.pango import pango_version
from petroreport.outputs.secondcore import Worker, in_background
from petroreport.outputs.stored import FORMATS, Manifest
from petroreport.outputs.views import PrintPage
from petroreport.provenance import Provenance

# matplotlib's settings belong to the whole process, and a Dask worker runs jobs in threads.
_ONE_AT_A_TIME = threading.Lock()


@dataclass(frozen=True)
class Report:
    files: Mapping[str, bytes]
    manifest: Manifest
    left_out: tuple[Problem, ...]  # formats that this machine cannot make


def make_report(
    result: Interpretation,
    provenance: Provenance,
    formats: Sequence[str],
    overrides: Mapping[str, Path],
    spare_core: bool = False,
) -> Report:
    wanted, renderer, files = [kind for kind in FORMATS if kind in formats], {}, {}
    left_out: tuple[Problem, ...] = ()
    if set(wanted) - {"csv", "las"}:
        shared = spare_core and "pdf" in wanted
        with _ONE_AT_A_TIME, _without_collections(), in_background(_printing, shared) as printer:
            from petroreport.document.compose import compose

            document = compose(result, provenance)
            try:
                renderer = {"pango": printer.result()} if "pdf" in wanted else {}
            except InputError as error:
                wanted.remove("pdf")
                left_out = error.problems
            with in_background(
                lambda _: _workbook(document, result), shared and "xlsx" in wanted
            ) as workbook:
                files = _pages(document, wanted, overrides, printer)
                if "xlsx" in wanted:
                    files["tables.xlsx"] = workbook.result()
    if "csv" in wanted:
        files["curves.csv"] = csv_bytes(result.curve_table())
        files["zones.csv"] = csv_bytes(result.zone_table())
    if "las" in wanted:
        files["curves.las"] = las_bytes(result, provenance)
    manifest = manifest_of(result, provenance, wanted, files)
    manifest["versions"] |= renderer
    return Report(dict(sorted(files.items())), manifest, left_out)


@contextmanager
def _without_collections() -> Iterator[None]:
    """Layout makes millions of objects that live to its end; sweeping them costs a fifth of it."""
    was_enabled = gc.isenabled()
    gc.collect()  # what the previous well left
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


def _pages(
    document: Document, formats: Sequence[str], overrides: Mapping[str, Path], printer: Worker
) -> dict[str, bytes]:
    files = {}
    if "pdf" in formats:  # first, so that the layout goes on while the figures are drawn
        from petroreport.outputs.printpage import print_page

        printer.tell(print_page(document, overrides))
    if "html" in formats:
        from petroreport.outputs.htmlpage import html_bytes

        files["report.html"] = html_bytes(document, formats, overrides)
    if "qmd" in formats:
        from petroreport.outputs.quarto import quarto_files

        files |= quarto_files(document, formats, overrides)
    if "pdf" in formats:
        from petroreport.outputs.overlay import Overlay

        files["report.pdf"] = Overlay(document, await_layout=printer.result).onto(printer.result())
    return files


def _printing(told: Iterator[PrintPage]) -> Iterator[Any]:
    """All that needs WeasyPrint, which can then load while matplotlib does."""
    yield pango_version()
    from petroreport.outputs.pdf import TextPages

    pages = TextPages(next(told))
    yield pages.anchors()
    yield pages.pdf()


def _workbook(document: Document, result: Interpretation) -> Iterator[bytes]:
    from petroreport.outputs.workbook import report_workbook

    yield report_workbook(document, result)
