"""Every method on offer. Importing a module declares its methods."""

from petroreport.inputs.layout import STEPS
from petroreport.interpret.declaration import REGISTRY
from petroreport.interpret.methods import (  # noqa: F401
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

formula.declare_formulas()

METHODS = {step: REGISTRY[step] for step in STEPS}
