"""Total and effective porosity."""

from petroreport.inputs.well import Well
from petroreport.results.columns import alike
from petroreport.steps.base.declaration import Step, declare_step
from petroreport.steps.base.formula import declare_formula
from petroreport.steps.base.shared import BY_MATRIX
from petroreport.steps.porosity.methods import KIND, PHI_CLAY, give_either


def _porosity_method(well: Well) -> str:
    logs = well.data.logs
    if "RHOB" in logs and "NPHI" in logs:
        return "neutron-density"
    by_log = {"RHOB": "density", "DT": "wyllie", "NPHI": "neutron"}
    return next((name for log, name in by_log.items() if log in logs), "density")


declare_step(
    Step(
        "porosity",
        80,
        main=True,
        assume=lambda well, typed: {
            "method": "lithology" if typed("lithology") else _porosity_method(well)
        },
        first_pass=True,
        chosen_by_data=True,
        displaces=BY_MATRIX
        | {
            ("phi_clay",): ("rho_clay", "nphi_clay"),
            ("rho_clay",): ("phi_clay",),
            ("nphi_clay",): ("phi_clay",),
        },
    ),
    alike("PHIT PHIE", "v/v", 3),
    place=70,
)
declare_formula("porosity", "PHIT PHIE", give_either, KIND, PHI_CLAY)
