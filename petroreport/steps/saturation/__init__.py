"""Water saturation."""

from petroreport.results.columns import alike
from petroreport.results.method import Param
from petroreport.steps.base.declaration import Step, declare_step
from petroreport.steps.base.formula import declare_formula
from petroreport.steps.base.shared import BY_MATRIX
from petroreport.steps.saturation.methods import give_formula
from petroreport.wellfile.fields import Choice

declare_step(
    Step(
        "saturation",
        100,
        main=True,
        assume=lambda _, typed: (
            {} if typed("porosity") or typed("lithology") else [{"kind": "total"}, {}]
        ),
        first_pass=True,
        displaces=BY_MATRIX
        | {("preset",): ("a", "m"), ("phi_clay",): ("swb",), ("swb",): ("phi_clay",)},
    ),
    alike("SW SWT SWB SXO BVW", "v/v", 3),
    place=80,
)
declare_formula(
    "saturation",
    "SW BVW",
    give_formula,
    Param("kind", Choice(("total", "effective")), fallback="total if it reads `phit` alone"),
)
