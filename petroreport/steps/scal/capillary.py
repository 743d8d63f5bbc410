"""The capillary curves and their laws: in the report, and in capillary-fits.csv."""

from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from petroreport import equations as eq
from petroreport.equations.plugs import BAR_PER_PSI
from petroreport.inputs.scal.data import (
    BROOKS_COREY,
    LEVERETT,
    THOMEER,
    Capillary,
    CapillaryFunction,
    CurveFit,
    wetting_saturation,
)
from petroreport.plugin import (
    Axis,
    Interpretation,
    Layer,
    Line,
    Paragraph,
    Plot,
    Table,
    Term,
    Writer,
)
from petroreport.plugin import palette as ink
from petroreport.views.blocks import Equations
from petroreport.views.numbers import fixed, plain, significant
from petroreport.views.plots import decades
from petroreport.views.writer import has_values

_CITATIONS = {
    THOMEER: "Thomeer (1960)",
    BROOKS_COREY: "Brooks and Corey (1964)",
    LEVERETT: "Leverett (1941)",
}
_LAWS = {
    THOMEER: r"S_w = 1 - S_\infty\,\exp\left(\dfrac{-G}{\log_{10}(P_c / P_d)}\right)",
    BROOKS_COREY: r"S_w = S_{wirr} + (1 - S_{wirr})\,(P_e / P_c)^{\lambda}",
    LEVERETT: r"S_w = S_{wirr} + (1 - S_{wirr})\,a\,J^{\,b}",
}
_HEADS = {"PE_BAR": "Pe", "PD_BAR": "Pd", "LAMBDA": "λ", "SWIRR": "Swirr", "S_INF": "S∞"}
_HEADS |= {"G": "G", "A": "a", "B": "b", "PD2_BAR": "Pd₂", "G2": "G₂", "S_INF2": "S∞₂"}
_MOST_LISTED = 30  # plugs in the report's table; the data file has them all
_POINTS_OF_CURVE = 120


def _parameters(capillary: Capillary, fit: CurveFit) -> dict[str, float]:
    """By their columns in the data file. Pressures are the laboratory's."""
    (entry, shape, share), curve = fit.systems[0], fit.curve
    if capillary.model == BROOKS_COREY:
        return {"PE_BAR": entry, "LAMBDA": shape, "SWIRR": 1 - share}
    if capillary.model == LEVERETT:
        j = eq.leverett_j(entry, curve.permeability, curve.porosity, capillary.tension)
        return {"A": float(j**shape), "B": -shape, "SWIRR": 1 - share}
    second = fit.systems[1] if len(fit.systems) > 1 else np.full(3, np.nan)
    percent_of_bulk = 100 * curve.porosity
    return {
        "PD_BAR": entry,
        "G": shape,
        "S_INF": share,
        "BV_INF": percent_of_bulk * share,
        "PD2_BAR": second[0],
        "G2": second[1],
        "S_INF2": second[2],
        "BV_INF2": percent_of_bulk * second[2],
    }


def _columns(capillary: Capillary) -> dict[str, NDArray[Any]]:
    fits = capillary.fits
    rows = [_parameters(capillary, fit) for fit in fits]
    return {
        "PLUG": np.array([fit.curve.name for fit in fits], dtype=object),
        "MODEL": np.full(len(fits), capillary.model, dtype=object),
        "RMS_SW": np.array([fit.misfit for fit in fits]),
        "K_SWANSON": np.array([fit.swanson for fit in fits]),
        **{name: np.array([row[name] for row in rows]) for name in rows[0]},
        "POROSITY": np.array([fit.curve.porosity for fit in fits]),
        "PERM": np.array([fit.curve.permeability for fit in fits]),
        "CLOSURE": np.array([fit.closure for fit in fits]),
    }


def fits_file(result: Interpretation) -> dict[str, NDArray[Any]]:
    capillary = result.well.data.scal.capillary
    return _columns(capillary) if capillary else {}


def _pressure_unit(w: Writer) -> tuple[str, float]:
    """Its name, and how many of it make a bar."""
    return ("psi", 1 / BAR_PER_PSI) if w.unit == "ft" else ("bar", 1.0)


def capillary_part(w: Writer) -> Iterator[Paragraph | Equations | Table | Plot]:
    if (capillary := w.result.well.data.scal.capillary) is None:
        return
    yield Paragraph(" ".join(_account(w, capillary)), w.text("scal.lead.capillary"), leads_on=True)
    yield Equations([_LAWS[capillary.model]])
    if len(capillary.fits) <= _MOST_LISTED:
        yield _fits_table(w, capillary)
    if function := capillary.function:
        yield Paragraph(_about_function(w, function), leads_on=True)
        yield Equations(_function_equations(function))
    else:
        yield Paragraph(w.text("scal.no_function"))
    yield _curves_plot(w, capillary)
    if function:
        yield _function_plot(w, capillary, function)


def _account(w: Writer, capillary: Capillary) -> Iterator[str]:
    fits, text = capillary.fits, w.text
    yield text(
        "scal.measured",
        count=len(fits),
        system=Term(f"scal.system.{capillary.system}"),
        tension=plain(capillary.tension),
        origin=Term("scal.tension_given" if capillary.is_tension_given else "scal.tension_usual"),
    )
    if capillary.excluded:
        yield text("scal.excluded", plugs=list(capillary.excluded), count=len(capillary.excluded))
    if any(fit.closure for fit in fits):
        yield text("scal.closure")
    misfit = fixed(float(np.median([fit.misfit for fit in fits])), 3)
    yield text("scal.each_fitted", citation=w.cite(_CITATIONS[capillary.model]), misfit=misfit)
    if any(len(fit.systems) > 1 for fit in fits):
        yield text("scal.two_systems")


@np.errstate(all="ignore")
def _fits_table(w: Writer, capillary: Capillary) -> Table:
    columns, (unit, per_bar) = _columns(capillary), _pressure_unit(w)
    series = [
        w.words("plug", columns["PLUG"]),
        w.numbers("φ", "v/v", columns["POROSITY"], 3),
        w.numbers("K", "mD", columns["PERM"], None),
    ]
    for name in (name for name in columns if name in _HEADS):
        if name.endswith("_BAR"):
            series.append(w.numbers(_HEADS[name], unit, columns[name] * per_bar, None))
        else:
            series.append(w.numbers(_HEADS[name], "", columns[name], 3))
    closures = np.where(columns["CLOSURE"] > 0, columns["CLOSURE"], np.nan)
    series.append(w.numbers(w.text("head.closure"), "v/v", closures, 3))
    series.append(w.numbers(w.text("head.sw_misfit"), "v/v", columns["RMS_SW"], 3))
    series.append(w.numbers(w.text("head.swanson"), "mD", columns["K_SWANSON"], None))
    notes = []
    if has_values(series[-1]):
        notes.append(w.text("scal.swanson", citation=w.cite("Swanson (1981)")))
    gaps = np.abs(np.log10(columns["K_SWANSON"] / columns["PERM"]))
    if np.isfinite(gaps).any():
        factor = significant(10 ** float(np.median(gaps[np.isfinite(gaps)])), 2)
        notes.append(w.text("scal.swanson_gap", factor=factor))
    if capillary.model == THOMEER:
        notes.append(w.text("scal.thomeer_share"))
    note = " ".join(notes)
    return w.table("capillary_fits", [one for one in series if has_values(one)], note=note)


def _about_function(w: Writer, function: CapillaryFunction) -> str:
    sentences = [w.text("scal.function" if function.uses_porosity else "scal.function_of_k")]
    if function.rivals:
        misfits = {"misfit": fixed(function.misfit, 3), "plain": fixed(function.plain_misfit, 3)}
        sentences.append(w.text("scal.function_judged", **misfits))
    else:
        sentences.append(w.text("scal.function_of_one_plug"))
    return " ".join(sentences)


def _function_equations(function: CapillaryFunction) -> list[str]:
    """With its numbers, about a quality of zero, so that a reader can use it as it stands."""
    terms, is_thomeer = function.terms, function.model == THOMEER
    entry = terms.entry - terms.entry_slope * function.centre
    share = terms.share - terms.share_slope * function.centre
    quality = r"K / \phi" if function.uses_porosity else "K"
    lines = [
        rf"q = \log_{{10}} \sqrt{{{quality}}}",
        rf"\log_{{10}} \dfrac{{P_{'d' if is_thomeer else 'e'}}}{{\sigma \cos\theta}}"
        f" = {_in_quality(entry, terms.entry_slope)}",
    ]
    if is_thomeer:
        return [
            *lines,
            rf"S_\infty = {_in_quality(share, terms.share_slope)}",
            f"G = {terms.shape:.3f}",
        ]
    lines += [
        rf"S_{{wirr}} = {_in_quality(1 - share, -terms.share_slope)}",
        rf"\lambda = {terms.shape:.3f}",
    ]
    if function.model == LEVERETT:
        j = float(eq.leverett_j(10**entry, 1, 1, 1))
        return [lines[0], lines[2], f"a = {j**terms.shape:.4g}", f"b = {-terms.shape:.3f}"]
    return lines


def _in_quality(constant: float, slope: float) -> str:
    return rf"{constant:.3f} {slope:+.3f}\,q" if round(slope, 3) else f"{constant:.3f}"


def _curves_plot(w: Writer, capillary: Capillary) -> Plot:
    unit, per_bar = _pressure_unit(w)
    drained = np.concatenate([fit.curve.pressure[fit.curve.wetting < 1] for fit in capillary.fits])
    low, high = decades(per_bar * np.r_[drained, drained.min() / 2])
    layers: list[Layer] = []
    for index, fit in enumerate(capillary.fits):
        curve, colour = fit.curve, ink.series(index)[0]
        pressure = np.geomspace(low / per_bar, curve.pressure[-1], _POINTS_OF_CURVE)
        fitted = wetting_saturation(capillary.model, pressure, fit.systems)
        size = 2.6 if curve.pressure.size < _MOST_LISTED else 1.3
        layers.append(Line(fitted, per_bar * pressure, 0.5, colour=colour))
        layers.append(Line(curve.wetting, per_bar * curve.pressure, 0, "", colour, "o", size))
    x = Axis(w.text("chart.wetting"), (0, 1.02))
    y = Axis(f"{w.text('chart.lab_pressure')} ({unit})", (low, high), True)
    return Plot("capillary_curves", x, y, layers)


def _function_plot(w: Writer, capillary: Capillary, function: CapillaryFunction) -> Plot:
    measured, fitted = [], []
    for curve in (fit.curve for fit in capillary.fits):
        pressure = curve.pressure / capillary.tension
        shown, quality = (
            pressure <= function.reach,
            function.quality(curve.permeability, curve.porosity),
        )
        measured.append(curve.wetting[shown])
        fitted.append(function.saturation(pressure[shown], quality))
    x, y = (Axis(w.text(f"chart.sw_{name}"), (0, 1.02)) for name in ("measured", "of_function"))
    across, up = np.concatenate(measured), np.concatenate(fitted)
    dots = Line(across, up, 0, "", ink.BLUE, "o", 2.6 if across.size < 400 else 1.3)
    low, high = (significant(x, 2) for x in _permeability_range(capillary))
    layers = [Line((0, 1), (0, 1), style="--"), dots]
    return Plot("capillary_function", x, y, layers, {"low": low, "high": high})


def _permeability_range(capillary: Capillary) -> tuple[float, float]:
    values = [fit.curve.permeability for fit in capillary.fits]
    return float(np.nanmin(values)), float(np.nanmax(values))
