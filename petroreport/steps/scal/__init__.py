"""Special core analysis in the report. Its tables are read and fitted in `inputs/scal`."""

from petroreport.plugin import (
    Interpretation,
    data_file,
    deferred,
    reported,
)


def _has_exponents(result: Interpretation) -> bool:
    return bool(result.well.data.scal.exponents)


def _has_curves(result: Interpretation) -> bool:
    return result.well.data.scal.capillary is not None


_exponents = deferred("petroreport.steps.scal.exponents", only_if=_has_exponents)
reported("core", 50)(_exponents("exponents_part"))


_capillary = deferred("petroreport.steps.scal.capillary", only_if=_has_curves)
data_file("capillary-fits.csv")(_capillary("fits_file"))
reported("core", 60)(_capillary("capillary_part"))
