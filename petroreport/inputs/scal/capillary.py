"""From a laboratory's capillary readings to drainage curves, their fits, and one function."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from petroreport.equations.fluids import leverett_j
from petroreport.equations.plugs import LABORATORY_TENSIONS
from petroreport.inputs.scal.capillary_fits import fit_curve, fit_function
from petroreport.inputs.scal.capillary_systems import MERCURY, OF_WHOLE_PLUG, doubt_other_systems
from petroreport.inputs.scal.capillary_table import Readings, direction, read_curves
from petroreport.inputs.scal.data import BROOKS_COREY, LEVERETT, THOMEER, Capillary, Curve, CurveFit
from petroreport.inputs.scal.plug_names import excluded_among, named_in, tidy_name
from petroreport.inputs.tables.reading import questions
from petroreport.inputs.tables.reading.table import ReadTable, Setting
from petroreport.inputs.tables.reading.vocabulary import sense_of
from petroreport.messages.errors import refuse
from petroreport.messages.language import Term
from petroreport.messages.notices import Level
from petroreport.wellfile.reader import Source

_FEWEST_READINGS = 4  # one more than a curve has parameters
_LEAST_DRAINED = 0.05  # of the pores; less says nothing of the curve's shape
_SLACK = 0.05  # of saturation, by which a reading may stray from its range or turn back
_POOR_FIT = 0.05  # in Sw; a plug of one pore system fits to half of this
_POOR_FUNCTION = 0.12  # in Sw; the logs themselves do better than this
_USUAL_J = 0.06, 1.5  # where half of what drains has done so; most rock lies near 0.3
_AIR_BRINE_REACH = 100.0  # bar; no plate or centrifuge goes so high
_LIKE_THE_POROSITY = 0.15  # relative


def read_capillary(source: Source, setting: Setting) -> Capillary:
    options: Mapping[str, Any] = source.options
    found = read_curves(source, setting)
    read = found.table
    if "system" not in options:
        file, systems = questions.quoted(source.typed), list(LABORATORY_TENSIONS)
        raise refuse(source.where, "capillary_needs_system", file=file, systems=systems)
    system = options["system"]
    tension = options.get("sigma_cos_theta", LABORATORY_TENSIONS[system])
    model = options.get("model", THOMEER if system == MERCURY else BROOKS_COREY)
    excluded = excluded_among(source, found.plugs)
    for plug in found.plugs:
        if plug.name in excluded:
            read.leave_out(plug.rows, "skipped")
    curves = [x for x in _with_typed_properties(found, source) if x.name not in excluded]
    curves = _usable(read, _of_the_wetting_phase(found, _first_drainage(read, curves)))
    if model == LEVERETT:
        _check_for_leverett(source, curves)
    has_closure = system == MERCURY and options.get("closure", True)
    fits = tuple(fit_curve(curve, model, tension, has_closure) for curve in curves)
    left_out = tuple(plug.name for plug in found.plugs if plug.name in excluded)
    function = fit_function([fit.curve for fit in fits], model, tension)
    made = Capillary(system, tension, "sigma_cos_theta" in options, model, fits, left_out, function)
    used = {curve.name for curve in curves}
    doubt_other_systems(read, [plug for plug in found.plugs if plug.name in used], system)
    if system != MERCURY and not sense_of(found.heading).meanings.isdisjoint(OF_WHOLE_PLUG.split()):
        read.notice("capillary_mean_saturation", column=found.heading.label)
    _doubt_the_system(read, made)
    _doubt_the_fits(read, made)
    return made


def _with_typed_properties(found: Readings, source: Source) -> list[Curve]:
    named_in(source, "plugs", [curve.name for curve in found.curves])
    typed = {tidy_name(name): entry for name, entry in source.options.get("plugs", {}).items()}
    curves = [curve._replace(**typed.get(curve.name, {})) for curve in found.curves]
    return [
        curve._replace(
            porosity=curve.porosity if 0 < curve.porosity < 1 else np.nan,
            permeability=curve.permeability if curve.permeability > 0 else np.nan,
        )
        for curve in curves
    ]


def _first_drainage(read: ReadTable, curves: Sequence[Curve]) -> list[Curve]:
    """Once the pressure falls, the plug takes its water back along another curve."""
    drainage, cut_short = [], []
    for curve in curves:
        rows = np.flatnonzero(np.isfinite(curve.pressure + curve.wetting) & (curve.pressure >= 0))
        if rows.size and np.all(np.diff(curve.pressure[rows]) <= 0):
            rows = rows[::-1]
        if rows.size and (last := int(curve.pressure[rows].argmax())) < rows.size - 1:
            if curve.pressure[rows[-1]] < curve.pressure[rows[last]]:
                cut_short.append(curve.name)
            rows = rows[: last + 1]
        rows = rows[np.argsort(curve.pressure[rows], kind="stable")]
        drainage.append(curve._replace(pressure=curve.pressure[rows], wetting=curve.wetting[rows]))
    if cut_short:
        read.notice("capillary_drainage_only", "note", plugs=cut_short)
    return drainage


def _of_the_wetting_phase(found: Readings, curves: Sequence[Curve]) -> list[Curve]:
    """Pressure drives the wetting phase out, so a saturation that rises is the other one's."""
    read, typed = found.table, found.table.source.options.get("phase")
    rises = sum(direction(curve.pressure, curve.wetting) for curve in curves) > 0
    phase = typed or _phase_by_evidence(found, curves, rises)
    if rises == (phase == "wetting"):
        way = Term("scal.rises" if rises else "scal.falls")
        raise refuse(read.source.where, "capillary_phase_contradicted", phase=phase, way=way)
    if not typed:
        read.notice("capillary_phase", "note", phase=Term(f"scal.phase.{phase}"))
    if phase == "bulk":
        return [curve._replace(wetting=1 - curve.wetting / curve.porosity) for curve in curves]
    if phase == "non-wetting":
        return [curve._replace(wetting=1 - curve.wetting) for curve in curves]
    return list(curves)


def _phase_by_evidence(found: Readings, curves: Sequence[Curve], rises: bool) -> str:
    """The heading and the values must agree."""
    said = sense_of(found.heading).meanings
    says_wetting = bool(said & {"wetting", "water"}) and "non_wetting" not in said
    ends = [x.wetting[-1] / x.porosity for x in curves if x.wetting.size and x.porosity > 0]
    may_be_bulk = bool(ends) and np.median(ends) < 1 + _LIKE_THE_POROSITY
    if not rises:
        return "wetting"
    if "bulk" in said and may_be_bulk:
        return "bulk"
    if says_wetting or may_be_bulk or "bulk" in said:
        raise refuse(
            found.table.table.where(),
            "capillary_which_phase",
            column=found.heading.label,
            file=questions.quoted(found.table.source.typed),
        )
    return "non-wetting"


def _usable(read: ReadTable, curves: Sequence[Curve]) -> list[Curve]:
    usable, unusable = [], []
    for curve in curves:
        wetting = curve.wetting
        if np.sum(curve.pressure > 0) < _FEWEST_READINGS or not wetting.min() < 1 - _LEAST_DRAINED:
            unusable.append(curve.name)
            continue
        turns_back = np.max(wetting - np.minimum.accumulate(wetting)) > 2 * _SLACK
        if turns_back or wetting.min() < -_SLACK or wetting.max() > 1 + _SLACK:
            file, typed = questions.quoted(read.source.typed), questions.quoted(curve.name)
            raise refuse(
                read.table.where(), "capillary_no_curve", plug=curve.name, file=file, typed=typed
            )
        kept = curve.pressure > 0
        usable.append(
            curve._replace(pressure=curve.pressure[kept], wetting=wetting[kept].clip(0, 1))
        )
    if not usable:
        raise refuse(read.table.where(), "capillary_too_short", fewest=_FEWEST_READINGS)
    if unusable:
        read.notice("capillary_unusable", plugs=unusable)
    return usable


def _check_for_leverett(source: Source, curves: Sequence[Curve]) -> None:
    if lacking := [x.name for x in curves if np.isnan(x.porosity + x.permeability)]:
        typed = questions.quoted(lacking[0])
        raise refuse(source.where, "capillary_lacks_properties", plugs=lacking, typed=typed)


def _middle_j(fit: CurveFit, tension: float) -> float:
    curve = fit.curve
    falling = np.minimum.accumulate(curve.wetting)
    pressure = np.exp(np.interp(-(1 + falling[-1]) / 2, -falling, np.log(curve.pressure)))
    return float(leverett_j(pressure, curve.permeability, curve.porosity, tension))


def _doubt_the_system(read: ReadTable, made: Capillary) -> None:
    """J is much the same in all rock, so the wrong fluids or the wrong unit show in it."""
    known = [j for fit in made.fits if np.isfinite(j := _middle_j(fit, made.tension))]
    ratio = float(np.median(known)) if known else np.nan
    highest = max(fit.curve.pressure[-1] for fit in made.fits)
    is_too_high = made.system != MERCURY and highest > _AIR_BRINE_REACH
    if is_too_high or ratio < _USUAL_J[0] or ratio > _USUAL_J[1]:
        side = Term("scal.too_low" if ratio < _USUAL_J[0] else "scal.too_high")
        read.notice(
            "capillary_system_doubted", system=Term(f"scal.system.{made.system}"), side=side
        )


def _doubt_the_fits(read: ReadTable, made: Capillary) -> None:
    if poor := [fit.curve.name for fit in made.fits if fit.misfit > _POOR_FIT]:
        level: Level = "warning" if len(poor) > len(made.fits) / 2 else "note"
        read.notice("capillary_poor_fit", level, plugs=poor, limit=_POOR_FIT)
    if made.function is None:
        return
    if made.function.plugs < len(made.fits):
        read.notice("capillary_partly_used", count=len(made.fits) - made.function.plugs)
    if made.function.misfit > _POOR_FUNCTION:
        read.notice("capillary_poor_function", misfit=made.function.misfit)
