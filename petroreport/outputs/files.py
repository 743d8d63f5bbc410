"""Every file of one well's report, in memory. Each format imports only what it needs."""

import threading
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from petroreport.errors import InputError, Problem
from petroreport.interpret.results import Interpretation
from petroreport.outputs.csvfiles import csv_bytes
from petroreport.outputs.lasfile import las_bytes
from petroreport.outputs.manifest import manifest_of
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
) -> Report:
    wanted, left_out, renderer = [kind for kind in FORMATS if kind in formats], (), {}
    if "pdf" in wanted:
        from petroreport.outputs import pdf

        try:
            pdf.load_weasyprint()
            renderer = {"pango": pdf.pango_version()}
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
        with _ONE_AT_A_TIME:
            files |= _document_files(result, provenance, wanted, overrides)
    manifest = manifest_of(result, provenance, wanted, files)
    manifest["versions"] |= renderer
    return Report(files, manifest, left_out)


def _document_files(
    result: Interpretation,
    provenance: Provenance,
    formats: Sequence[str],
    overrides: Mapping[str, Path],
) -> dict[str, bytes]:
    from petroreport.document.compose import compose

    document, files = compose(result, provenance), {}
    if "html" in formats:
        from petroreport.outputs.htmlpage import html_bytes

        files["report.html"] = html_bytes(document, formats, overrides)
    if "pdf" in formats:
        from petroreport.outputs.pdf import pdf_bytes

        files["report.pdf"] = pdf_bytes(document, overrides)
    if "xlsx" in formats:
        from petroreport.outputs.workbook import report_workbook

        files["tables.xlsx"] = report_workbook(document, result)
    if "qmd" in formats:
        from petroreport.outputs.quarto import quarto_files

        files |= quarto_files(document, formats, overrides)
    return files
