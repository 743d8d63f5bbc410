"""The path of a hole in space, for maps."""

import numpy as np

from petroreport.inputs.tables import coordinates
from petroreport.inputs.tables.reading.table import Setting
from petroreport.inputs.tables.survey import Survey, read_stations
from petroreport.inputs.well import Array, WellData, WellPath
from petroreport.quantities import units
from petroreport.wellfile.reader import Source


def read_path(source: Source, data: WellData) -> WellPath:
    """Its notices are dropped, because they are given where the survey yields the TVD."""
    quiet = Setting(data.info, data.bare_unit, data.depth_unit, [])
    return path_of(read_stations(source, quiet))


def path_of(survey: Survey) -> WellPath:
    read, unit = survey.read, survey.read.setting.depth_unit
    listed = [
        coordinates.Plan(plan.x[survey.rows], plan.y[survey.rows], plan.unit, plan.is_on_map)
        for plan in coordinates.plans(read, survey.depths)
        if np.isfinite((plan.x + plan.y)[survey.rows]).all()
    ]
    head = coordinates.wellhead(read)
    on_map = next((plan for plan in listed if plan.is_on_map), None)
    offsets = _offsets(survey, listed, head)
    if on_map is None and head and offsets:
        x, y = (units.convert_depth(offset, unit, head.unit) for offset in offsets)
        on_map = coordinates.Plan(head.x + x, head.y + y, head.unit, True)
    east, north = offsets or (None, None)
    path = survey.md, survey.tvd_at(survey.md), east, north, unit
    if on_map is None:
        return WellPath(*path)
    return WellPath(*path, on_map.x, on_map.y, on_map.unit, coordinates.coordinate_system(read))


def _offsets(
    survey: Survey, listed: list[coordinates.Plan], head: coordinates.Plan | None
) -> tuple[Array, Array] | None:
    unit = survey.read.setting.depth_unit
    offsets = survey.offsets()
    if offsets is None and listed:
        x, y = listed[0].moved(unit)
        offsets = x - x[0], y - y[0]
    if offsets is None or not survey.is_tied:
        return offsets
    # The hole has left the wellhead by its first station, and only the file can say how far.
    for plan in listed:
        x, y = plan.moved(unit)
        if not plan.is_on_map:
            return offsets[0] + x[0], offsets[1] + y[0]
        if head:
            head_x, head_y = head.moved(unit)
            return offsets[0] + x[0] - head_x, offsets[1] + y[0] - head_y
    return None
