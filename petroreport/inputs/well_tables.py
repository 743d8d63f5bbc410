"""A well's tops, survey, core and reference. A reader is imported only if its table is named."""

from dataclasses import replace

import numpy as np

from petroreport.inputs.logs.logset import LogSet
from petroreport.inputs.logs.vertical_depth import VerticalDepth
from petroreport.inputs.reported_depths import Scope
from petroreport.inputs.tables.reading.table import Setting
from petroreport.inputs.tables.survey import read_survey
from petroreport.inputs.well import Array, Top, WellData
from petroreport.messages.errors import Problems
from petroreport.messages.notices import Notice
from petroreport.wellfile.reader import Source, WellFile


def tops_of(file: WellFile, logset: LogSet, setting: Setting) -> tuple[Top, ...]:
    """Those of the table of tops; or else those that a log file lists, if they reach the logs."""
    if not (given := file.sources.get("tops") or logset.tops):
        return ()
    from petroreport.inputs.tables.tops import read_tops, tops_in_log

    typed = tuple(zone["name"] for zone in file.settings.get("zones", ()) if "top" in zone)
    named = tuple(zone["name"] for zone in file.settings.get("zones", ()))
    setting = replace(setting, typed_tops=typed, named_zones=named)
    if isinstance(given, Source):
        return read_tops(given, setting)
    tops = tops_in_log(*given, setting)
    base = np.inf if tops[-1].base is None else tops[-1].base
    if tops[0].depth <= logset.depth[-1] and base >= logset.depth[0]:
        return tops
    setting.notices.append(Notice("tops_outside_logs", {"file": given[0].path.name}, "note"))
    return ()


def vertical_depths(
    file: WellFile, logged: VerticalDepth | None, setting: Setting, scope: Scope
) -> dict[str, Array]:
    """TVD from the survey or else from the logs, with TVDSS if the elevation is known."""
    if "survey" in file.sources:
        tvd = read_survey(file.sources["survey"], scope.depth, setting, scope)
    elif logged:
        tvd = logged.tvd
    else:
        return {}
    elevation = setting.info.get("elevation")
    return {"TVD": tvd} if elevation is None else {"TVD": tvd, "TVDSS": tvd - float(elevation)}


def with_core_and_reference(
    file: WellFile, data: WellData, setting: Setting, problems: Problems
) -> WellData:
    if source := file.sources.get("core"):
        from petroreport.inputs.tables.core import read_core

        with problems.collect():
            data = replace(data, core=read_core(source, data, setting))
    if source := file.sources.get("reference"):
        from petroreport.inputs.tables.core_and_reference import read_reference

        with problems.collect():
            data = replace(data, reference=read_reference(source, data.depth, setting))
    return data


def with_special_core(
    file: WellFile, data: WellData, setting: Setting, problems: Problems
) -> WellData:
    scal = data.scal
    sources = [source for key, source in file.sources.items() if key.startswith("scal.electrical")]
    if sources:
        from petroreport.inputs.scal.electrical import read_exponents

        with problems.collect():
            scal = replace(scal, exponents=read_exponents(sources, setting))
    if source := file.sources.get("scal.capillary"):
        from petroreport.inputs.scal.capillary import read_capillary

        with problems.collect():
            scal = replace(scal, capillary=read_capillary(source, setting))
    return replace(data, scal=scal)
