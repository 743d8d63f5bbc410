"""Every file of one well's report, in memory. Each format imports only what it needs."""

import gc
import threading
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

from petroreport.document.model import Document
from petroreport.errors import InputError, Problem
from petroreport.interpret.results import Interpretation
from petroreport.outputs.csvfiles import csv_bytes
from petroreport.outputs.lasfile import las_bytes
from petroreport.outputs.manifest import manifest_of
from petroreport.outputs.pango import pango_version
from petroreport.outputs.secondcore import in_background
from petroreport.outputs.stored import FORMATS, Manifest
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
    wanted, renderer = [kind for kind in FORMATS if kind in formats], {}
    left_out: tuple[Problem, ...] = ()
    if "pdf" in wanted:
        try:
            renderer = {"pango": pango_version()}
        except InputError as error:
            wanted.remove("pdf")
            left_out = error.problems
    files = {}
    if "csv" in wanted:
        files["curves.csv"] = csv_bytes(result.curve_table())
        files["zones.csv"] = csv_bytes(result.zone_table())
    if "las" in wanted:
        files["curves.las"] = las_bytes(result, provenance)
    if set(wanted) - {"csv", "las"}:
        with _ONE_AT_A_TIME, _without_collections():
            files |= _document_files(result, provenance, wanted, overrides, spare_core)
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


def _document_files(
    result: Interpretation,
    provenance: Provenance,
    formats: Sequence[str],
    overrides: Mapping[str, Path],
    spare_core: bool,
) -> dict[str, bytes]:
    from petroreport.document.compose import compose

    document, files = compose(result, provenance), {}
    work = partial(_without_figures, document, result, formats, overrides)
    with in_background(work, spare_core and "pdf" in formats) as finished:
        if "html" in formats:
            from petroreport.outputs.htmlpage import html_bytes

            files["report.html"] = html_bytes(document, formats, overrides)
        if "qmd" in formats:
            from petroreport.outputs.quarto import quarto_files

            files |= quarto_files(document, formats, overrides)
        if "pdf" in formats:
            from petroreport.outputs.overlay import Overlay

            overlay = Overlay(document, await_layout=partial(next, finished))
            files["report.pdf"] = overlay.onto(pdf=next(finished))
        if "xlsx" in formats:
            files["tables.xlsx"] = next(finished)
    return files


def _without_figures(
    document: Document,
    result: Interpretation,
    formats: Sequence[str],
    overrides: Mapping[str, Path],
) -> Iterator[Any]:
    """The work that can go on while the figures are drawn, in the order it is needed."""
    if "pdf" in formats:
        from petroreport.outputs.pdf import TextPages

        pages = TextPages(document, overrides)
        yield pages.anchors()
        yield pages.pdf()
    if "xlsx" in formats:
        from petroreport.outputs.workbook import report_workbook

        yield report_workbook(document, result)
