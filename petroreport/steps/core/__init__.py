"""What is made of the core plugs. They are read and shifted in `inputs/tables`."""

from petroreport.plugin import (
    Interpretation,
    Number,
    Param,
    Step,
    crossplot,
    data_file,
    declare_step,
    deferred,
    method,
    reported,
)


def _has_core(result: Interpretation) -> bool:
    return result.well.data.core is not None


declare_step(Step("rock_types", 132))

_USUAL_UNITS = 4

_rock_types = deferred("petroreport.steps.core.rock_types")
method(
    "rock_types.winland",
    per_well=True,
    equations=(r"\log_{10} R_{35} = 0.732 + 0.588\,\log_{10} K - 0.864\,\log_{10} (100\,\phi)",),
    citation="Kolodzie (1980)",
)(_rock_types("winland"))
method(
    "rock_types.fzi",
    per_well=True,
    params=(Param("count", Number(low=1, high=10, varies=False), default=_USUAL_UNITS),),
    equations=(r"RQI = 0.0314\,\sqrt{K / \phi}", r"FZI = RQI\,\dfrac{1 - \phi}{\phi}"),
    citation="Amaefule et al. (1993)",
)(_rock_types("flow_units"))


_means = deferred("petroreport.steps.core.means", only_if=_has_core)
reported("core", 20)(_means("means_table"))


_rock_type_views = deferred("petroreport.steps.core.rock_type_views", only_if=_has_core)
_of_logs = deferred("petroreport.steps.core.rock_type_views")  # which needs no core
crossplot("lorenz", 910, "PHIE PERM NET", wanted=lambda _: False)(_of_logs("lorenz_of_logs"))
reported("core", 30)(_rock_type_views("rock_types_part"))

_depths = deferred("petroreport.steps.core.depths", only_if=_has_core)
data_file("core-shifted.csv")(_depths("shifted_table"))
