"""report.pdf, laid out by Typst, which needs nothing but its wheel."""

import json
import re
import shutil
import tempfile
from collections.abc import Iterator, Mapping, Sequence
from itertools import count, groupby
from pathlib import Path
from typing import Any

import typst

from petroreport.document.model import Document, LogFigure
from petroreport.figures.picture import Picture
from petroreport.messages.errors import InputError, Where, refuse
from petroreport.outputs.fonts import font_files, lacking
from petroreport.outputs.pdf.print_page import strips
from petroreport.outputs.pdf.typst_data import TypstData
from petroreport.outputs.pdf.typst_templates import MAIN, typst_templates

_PAGE_OF_STRIPS = "query(<strip>).map(strip => (strip.value, strip.location().page())).to-dict()"
_LAYOUTS_KEPT = 10  # by Typst, in memory
_reports_made = count()


def typst_pdf(document: Document, overrides: Mapping[str, Path]) -> tuple[bytes, list[str]]:
    """The file, and the characters that its fonts lack."""
    logs = [block for block in document.walk() if isinstance(block, LogFigure)]
    return typeset_pdf(MAIN, TypstData(document), overrides, logs)


def typeset_pdf(
    main: str, data: TypstData, overrides: Mapping[str, Path], logs: Sequence[LogFigure] = ()
) -> tuple[bytes, list[str]]:
    """From the template `main`. `logs` are those that it cuts into pages."""
    with tempfile.TemporaryDirectory(prefix="petroreport-") as scratch:
        folder = _Folder(Path(scratch), main)
        if next(_reports_made):
            _forget_layouts(folder)
        for name, source in typst_templates(overrides).items():
            (folder.root / name).write_bytes(source.encode())
        for name, picture in data.logo.items():
            (folder.root / name).write_bytes(picture)
        folder.write(data.pictures | {"report.json": _json(data.report), "logs.json": "{}"})
        try:
            _draw_logs(logs, folder)
            pdf = folder.compiler().compile(pdf_standards=["a-2b"], pdf_tags=False)
        except typst.TypstError as error:
            raise _explained(error, overrides) from None
    return bytes(pdf), sorted(folder.lacking)


class _Folder:
    """All that Typst can read."""

    def __init__(self, root: Path, main: str) -> None:
        self.root, self.main = root, main
        self.lacking: set[str] = set()
        (root / "fonts").mkdir()
        for file in font_files():
            shutil.copyfile(file, root / "fonts" / file.name)
        self._fonts = typst.Fonts(False, False, [root / "fonts"])

    def write(self, files: Mapping[str, str]) -> None:
        """PDF/A allows no character without a glyph, so each becomes a visible mark."""
        for name, text in files.items():
            absent = lacking(text)
            self.lacking.update(absent)
            for letter in absent:
                text = text.replace(letter, "\ufffd")
            (self.root / name).write_bytes(text.encode())

    def compiler(self) -> Any:
        nowhere = self.root / "packages"
        return typst.Compiler(
            self.root / self.main,
            root=self.root,
            font_paths=self._fonts,
            package_path=nowhere,
            package_cache_path=nowhere,
        )


def _forget_layouts(folder: _Folder) -> None:
    """Frees the last report's layout, by making empty documents until Typst has dropped it."""
    folder.write({folder.main: ""})
    compiler = folder.compiler()
    for _ in range(_LAYOUTS_KEPT + 1):
        compiler.compile(format="svg")


def _json(data: Any) -> str:
    """With a space for each control character but the line break."""
    text = json.dumps(data, ensure_ascii=False)

    def plain(escape: re.Match[str]) -> str:
        return escape[0] if escape[1] in ('"', "\\", "n") else " "

    return re.sub(r"\\(u00..|.)", plain, text)


def _draw_logs(logs: Sequence[LogFigure], folder: _Folder) -> None:
    """A log starts wherever the text ends, so its pages are known only after a first layout."""
    if not logs:
        return
    page_of = json.loads(folder.compiler().eval(_PAGE_OF_STRIPS))
    drawn = {}
    for block in logs:
        for anchor, picture in _log_pages(block, page_of):
            folder.write({f"{anchor}.svg": picture.svg()})
            drawn[anchor] = {"file": f"{anchor}.svg", "height": picture.height}
    folder.write({"logs.json": _json(drawn)})


def _log_pages(block: LogFigure, page_of: Mapping[str, int]) -> Iterator[tuple[str, Picture]]:
    placed = (strip for strip in strips(block) if strip.anchor in page_of)
    for _, group in groupby(placed, lambda strip: page_of[strip.anchor]):
        here = list(group)
        yield here[0].anchor, block.log.page(here[0].start, here[-1].end)


def _explained(error: typst.TypstError, overrides: Mapping[str, Path]) -> InputError:
    theirs = {name: path for name, path in overrides.items() if name.endswith(".typ")}
    places = re.findall(r"(?<![\w-])([a-z]+\.typ):(\d+)", error.diagnostic)
    if "SVG" in error.message or "decode image" in error.message:
        return refuse(None, "typst_cannot_draw_picture", reason=error.message)
    if not theirs:
        return refuse(None, "typst_layout_failed", reason=error.message)
    found = [Where(theirs[name], int(line)) for name, line in places if name in theirs]
    return refuse(
        found[0] if found else next(iter(theirs.values())), "template_failed", reason=error.message
    )
