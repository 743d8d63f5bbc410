"""`petroreport init`: writes the files that a new well or a new website starts from."""

import json
import os
from argparse import Namespace
from pathlib import Path

from petroreport.cli.console import DONE, say
from petroreport.engine.schema import well_file_schema
from petroreport.errors import refuse
from petroreport.language import text_for
from petroreport.project.starter import SCHEMA_FILE, quick_look, starter_text
from petroreport.resources import TEMPLATES

_QUARTO = {Path("_quarto.yml"): "_quarto.yml", Path("reports", "wells.qmd"): "wells.qmd"}


def run(args: Namespace) -> int:
    if not args.logs and not args.quarto:
        raise refuse(None, "there is nothing to set up", "Give one or more log files, or --quarto.")
    files = _quarto_files() if args.quarto else {}
    if args.logs:
        files |= _well_files(list(dict.fromkeys(args.logs)), args.out or args.logs[0].parent)
    for path, content in files.items():
        _write_new(path, content)
    return DONE


def _quarto_files() -> dict[Path, bytes]:
    files = {path: (TEMPLATES / "quarto" / name).read_bytes() for path, name in _QUARTO.items()}
    for path, content in files.items():
        if path.exists() and path.read_bytes() != content:
            raise refuse(path, "this file already exists", "Move it away to get a new one.")
    return files


def _well_files(logs: list[Path], folder: Path) -> dict[Path, bytes]:
    for existing in (folder / "well.yaml", folder / "well.yml"):
        if os.path.lexists(existing):
            raise refuse(
                existing, "this file already exists", "Edit it, or choose a folder with -o."
            )
    look = quick_look(logs)
    for notice in look.well.notices:
        if notice.level == "warning":
            say(f"warning: {text_for('en').notice(notice)}")
    schema = json.dumps(well_file_schema(), indent=1, ensure_ascii=False) + "\n"
    text = starter_text(look, folder)
    return {folder / SCHEMA_FILE: schema.encode(), folder / "well.yaml": text.encode()}


def _write_new(path: Path, content: bytes) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    try:
        with path.open("xb") as file:
            file.write(content)
    except FileExistsError:
        say(f"kept {path}")
    else:
        say(f"wrote {path}")
