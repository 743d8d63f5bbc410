"""Every method on offer. Importing a module declares its methods."""

from petroreport.steps import (  # noqa: F401
    clay,
    conditions,
    formula,
    lithology,
    multimineral,
    pay,
    porosity,
    production,
    saturation,
    screening,
    triangles,
    water,
)
from petroreport.steps.base.declaration import REGISTRY
from petroreport.wellfile.keys import STEPS

formula.declare_formulas()

METHODS = {step: REGISTRY[step] for step in STEPS}
