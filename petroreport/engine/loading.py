"""From a path to a `Well`, with every fault of the well file reported in one go."""

from functools import partial
from pathlib import Path

from petroreport.engine.distributions import read_settings
from petroreport.engine.plan import check_steps
from petroreport.errors import Problems, refuse
from petroreport.inputs.load import read_data
from petroreport.inputs.logs.logset import ReadLogs, read_logs
from petroreport.inputs.well import Well
from petroreport.inputs.zones import assemble
from petroreport.steps import STEPS
from petroreport.views.plots import CROSSPLOTS
from petroreport.views.track_maker import TRACKS
from petroreport.wellfile.keys import well_file_keys
from petroreport.wellfile.naming import YAML_SUFFIXES
from petroreport.wellfile.reader import Locate, WellFile, beside, read_keys
from petroreport.wellfile.report_keys import report_keys

WELL_FILE = well_file_keys(STEPS, report_keys(tuple(TRACKS), tuple(CROSSPLOTS)))
read_well_file = partial(read_keys, WELL_FILE, STEPS)


def well_file_in(folder: Path) -> Path | None:
    candidates = (folder / f"well{suffix}" for suffix in YAML_SUFFIXES)
    return next((path for path in candidates if path.is_file()), None)


def load_well(
    path: Path, locate: Locate = beside, read: ReadLogs = read_logs, depth_unit: str | None = None
) -> Well:
    """`path` is a well file, the folder that holds one, or a bare log file."""
    if path.is_dir():
        found = well_file_in(path)
        if found is None:
            raise refuse(path, "this folder has no well.yaml", "Make one with 'petroreport init'.")
        path = found
    problems = Problems()
    file = _check(read_well_file(path, problems, locate=locate, depth_unit=depth_unit), problems)
    # Faults in the steps do not stop the data from being read, so zones are checked as well.
    reads = ("logs", "depth_unit", "curves", "aliases", "tops", "zones")
    if all(key in file.settings for key in reads if key in file.settings.places) and _has_files(
        file
    ):
        with problems.collect():
            well = assemble(file, read_data(file, read))
    problems.raise_any()
    return well


def revise_well(well: Well, text: str) -> Well:
    """The well with another text for its well file, without reading its data again."""
    problems = Problems()
    file = _check(read_well_file(well.file.path, problems, text=text), problems)
    problems.raise_any()
    return assemble(file, well.data)


def _has_files(file: WellFile) -> bool:
    has_tops = "tops" in file.sources or "tops" not in file.settings
    return has_tops and 0 < len(file.logs) == len(file.settings.get("logs", ()))


def _check(file: WellFile, problems: Problems) -> WellFile:
    check_steps(file, problems)
    if "uncertainty" in file.settings:
        with problems.collect():
            read_settings(file.settings["uncertainty"])
    return file
