"""What `init` and `field` do with a folder or zip that has no well files yet."""

from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from petroreport.cli.console import say
from petroreport.messages.errors import Where, refuse
from petroreport.project.discovery import is_raw_field
from petroreport.project.field_report.wells import jobs_of
from petroreport.project.job import Job, Options
from petroreport.wellfile.field_file import FieldFile, read_field_file
from petroreport.wellfile.fields import Entries

if TYPE_CHECKING:
    from petroreport.project.delivery.starting import Start

_WELL_FILES = "_wells"  # among the reports; a search for wells passes by such a name


def tell(start: "Start") -> None:
    for line in start.written:
        say(line)
    lists = {"Matched": start.matched, "To check": start.doubts, "Not used": start.unused}
    for heading, lines in lists.items():
        if lines:
            say(f"{heading}:")
        for line in dict.fromkeys(lines):
            say(f"  {line}")


def field_and_jobs(folder: Path, out: Path, options: Options) -> tuple[FieldFile, list[Job]]:
    """Files that have no well files are given some, which are kept with the reports."""
    is_zip = folder.is_file() and folder.suffix.lower() == ".zip"
    if not (is_zip or folder.is_dir()):
        raise refuse(folder, "not_a_folder")
    wells = out / _WELL_FILES
    file = FieldFile(wells, None, Entries(Where(folder))) if is_zip else read_field_file(folder)
    if not (is_zip or is_raw_field(folder)):
        return file, jobs_of(file, out, options)
    from petroreport.project.delivery.starting import start_field

    start = start_field(folder, wells, for_report=True)
    tell(start)
    jobs = jobs_of(replace(file, folder=wells), out, options, formats=())
    return file, [replace(job, draft=start.wells.get(job.id)) for job in jobs]
