"""Nuclear magnetic resonance: porosity, the fluids in it, and permeability."""

import re
from collections import Counter
from collections.abc import Iterator

from petroreport.plugin import (
    Choice,
    Either,
    Flag,
    Handle,
    Interpretation,
    ListOf,
    Number,
    Param,
    Record,
    Step,
    StepRecord,
    Well,
    Words,
    declare_step,
    deferred,
    method,
    new_columns,
    phrase,
    reported,
    track,
    units,
    usual_params,
)

_FEWEST_BINS = 6
_NUMBERED = re.compile(r"(.+?)\s*\[?\d+\]?")
_NAME_OF_BINS = re.compile(r"T2|BIN|NMR|CMR|CBP|TPOR|MPO|^P$")
# Total porosity and free fluid, as Schlumberger, Baker Hughes and Halliburton name them.
_USUAL_SUMS = (("TCMR", "CMFF"), ("MRP", "FFV"), ("MPHS", "MBVM"), ("MSIG", "MFFI"))


def _suggestion(well: Well) -> str:
    stems: Counter[str] = Counter()
    for name, unit in well.data.raw_units.items():
        found = _NUMBERED.fullmatch(name)
        if found and (units.FRACTION.conversion(unit) or units.is_blank(unit)):
            stems[found[1]] += 1
    for stem, count in stems.most_common():
        if count >= _FEWEST_BINS and _NAME_OF_BINS.search(stem):
            pattern = stem if f"{stem}[1]" in well.data.raw else f"{stem}*"
            return str(phrase("suggest_nmr_bins", count=count, pattern=pattern))
    for total, free in _USUAL_SUMS:
        if total in well.data.raw and free in well.data.raw:
            return str(phrase("suggest_nmr_sums", total=total, free=free))
    return ""


def _handles(record: StepRecord) -> Iterator[Handle]:
    if (cutoff := record.number("cutoff")) is not None:
        yield Handle("cutoff", (cutoff,), "T2LM")


declare_step(
    Step("nmr", 72, handles=_handles, suggestion=_suggestion),
    new_columns("PHI_NMR NMR_CLAY_BOUND NMR_BOUND NMR_FREE", "v/v", 4),
    new_columns("T2LM", "ms", 2),
    new_columns("NMR_SWI NMR_SWIT", "v/v", 3),
)

SUMS = ("total", "effective", "clay_bound", "capillary_bound", "bound", "free")
_TIME = Number(units.TIME, 0.01, 100_000, varies=False)
_TIMES = ListOf(_TIME, least=2)
_CUTOFF = Number(units.TIME, 0.1, 5000)
BY_CUTOFF = r"BFV = \sum_{T_2 < T_{2,cut}} p_i"
FREE = r"FFI = \phi_{NMR} - BFV"
LOG_MEAN = r"T_{2,LM} = \exp\left(\dfrac{\sum p_i\,\ln T_{2,i}}{\sum p_i}\right)"

_partition = deferred("petroreport.steps.nmr.partition")
method(
    "nmr.partition",
    gives="PHI_NMR NMR_CLAY_BOUND NMR_BOUND NMR_FREE T2LM NMR_SWI NMR_SWIT",
    params=(
        Param("bins", ListOf(Words()), fallback="none: the vendor's sums are used"),
        Param(
            "t2",
            Either(Record({"first": _TIME, "last": _TIME, "edges": _TIMES}), _TIMES),
            "T_2",
            fallback="needed with `bins`",
        ),
        Param("cutoff", _CUTOFF, "T_2,cut", 33),
        Param("clay_cutoff", _CUTOFF, "T_2,clay", 3),
        Param("cumulative", Flag(), fallback="seen in the bins"),
        *(Param(name, Words(), fallback="from the bins or the other sums") for name in SUMS),
        Param("t2lm", Words(), fallback="from the bins"),
        Param("unit", Choice(("v/v", "%")), fallback="the file's"),
    ),
    equations=(BY_CUTOFF, FREE, LOG_MEAN),
    citation="Coates et al. (1999)",
)(_partition("partition"))

_EXPONENTS = (
    Param("b", Number(low=0.1, high=10), "b", 2),
    Param("phi_exponent", Number(low=0.1, high=20), "p", fallback="twice `b`"),
)
_FIT = Param("fit_to_core", Flag(), default=False)

_feeds = deferred("petroreport.steps.nmr.feeds")
method("porosity.nmr", needs="PHI_NMR", gives="PHIT PHIE", params=usual_params("porosity"))(
    _feeds("nmr_porosity")
)
method(
    "permeability.nmr-coates",
    needs="PHI_NMR NMR_FREE",
    gives="PERM",
    params=(
        Param("c", Number(low=0.1, high=1000), "C", 10),
        *_EXPONENTS,
        Param("min_bound", Number(units.FRACTION, 0.001, 0.2, varies=False), "BFV_min", 0.02),
        _FIT,
        *usual_params("permeability"),
    ),
    equations=(
        r"K = \left(\dfrac{100\,\phi_{NMR}}{C}\right)^{p}\left(\dfrac{FFI}{BFV}\right)^{b}",
    ),
    citation="Coates et al. (1999)",
)(_feeds("coates"))
method(
    "permeability.nmr-sdr",
    needs="PHI_NMR T2LM",
    gives="PERM",
    params=(
        Param("a", Number(low=1e-6, high=1e6), "a", 4),
        *_EXPONENTS,
        _FIT,
        *usual_params("permeability"),
    ),
    equations=(r"K = a\,\phi_{NMR}^{\,p}\,T_{2,LM}^{\,b}",),
    citation="Kenyon et al. (1988)",
)(_feeds("sdr"))


def _reads_nmr(result: Interpretation) -> bool:
    """The laws of permeability may be given their curves by another step."""
    return has_nmr(result) or result.has("PHI_NMR")


def has_nmr(result: Interpretation) -> bool:
    return bool(result.records("nmr"))


_views = deferred("petroreport.steps.nmr.views", only_if=_reads_nmr)
track("t2", 102, width=26.0, wanted=has_nmr)(_views("t2_track"))
track("nmr", 101, width=22.0, room="spare", wanted=has_nmr)(_views("fluids_track"))
reported("nmr", 60)(_views("means_table"))
reported("nmr", 60)(_views("fit_to_core"))
reported("core")(_views("not_independent"))
