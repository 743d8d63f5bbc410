"""`petroreport init`: writes the files that a new well or a new website starts from."""

import json
import os
from argparse import Namespace
from pathlib import Path

from petroreport.cli.console import DONE, say
from petroreport.engine.schema import well_file_schema
from petroreport.inputs.logs.files import wells_named_in
from petroreport.intake.signatures import format_of
from petroreport.messages.errors import refuse
from petroreport.messages.language import text_for
from petroreport.outputs.quarto.site import site_files
from petroreport.project.discovery import expand_wildcards
from petroreport.project.job import checked_language
from petroreport.project.starter import (
    SCHEMA_FILE,
    check_one_well,
    doubted_picks,
    quick_look,
    starter_text,
)
from petroreport.project.swapping import write_together


def run(args: Namespace) -> int:
    if not args.logs and not args.quarto:
        raise refuse(None, "nothing_to_set_up")
    logs = list(dict.fromkeys(expand_wildcards(args.logs)))
    if len(logs) == 1 and not args.one_well and _is_delivery(logs[0]):
        return _start_field(logs[0], args)
    folder = (args.out or logs[0].parent) if logs else None
    files = site_files(folder) if args.quarto else {}
    if not args.one_well:
        check_one_well(logs)
    if folder:
        files |= _well_files(logs, folder, args.depth_unit, args.lang)
    return _write(files)


def _is_delivery(path: Path) -> bool:
    """A folder, or a zip with the logs of several wells."""
    if path.is_file() and format_of(path) == "zip":
        return len(wells_named_in(path)) > 1
    return path.is_dir()


def _start_field(delivery: Path, args: Namespace) -> int:
    from petroreport.cli.raw_field import tell
    from petroreport.project.delivery.starting import start_field

    folder = args.out or Path("wells")
    tell(start_field(delivery, folder, args.depth_unit))
    return _write(site_files(folder) if args.quarto else {})


def _write(files: dict[Path, bytes]) -> int:
    for path, content in files.items():
        if _is_taken(path):
            say(f"kept {path}")
        else:
            write_together(path.parent, {path.name: content})
            say(f"wrote {path}")
    return DONE


def _is_taken(path: Path) -> bool:
    """These files are the user's from the start, so only an empty one is ever replaced."""
    return os.path.lexists(path) and not (path.is_file() and path.stat().st_size == 0)


def _well_files(
    logs: list[Path], folder: Path, depth_unit: str | None, language: str | None
) -> dict[Path, bytes]:
    for existing in (folder / "well.yaml", folder / "well.yml"):
        if _is_taken(existing):
            raise refuse(existing, "well_file_exists")
    checked_language(language)
    look = quick_look(logs, depth_unit)
    for notice in look.well.notices:
        if notice.level == "warning":
            say(f"warning: {text_for('en').notice(notice)}")
    for doubt in doubted_picks(look):
        say(f"warning: {doubt}")
    schema = json.dumps(well_file_schema(), indent=1, ensure_ascii=False) + "\n"
    text = starter_text(look, folder, language)
    return {folder / SCHEMA_FILE: schema.encode(), folder / "well.yaml": text.encode()}
