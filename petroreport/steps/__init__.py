"""Every step on offer, one module or folder each. Importing a module declares what it holds."""

from importlib import import_module
from pkgutil import walk_packages

from petroreport.steps.base.declaration import DECLARED, REGISTRY
from petroreport.views import log_tracks  # noqa: F401
from petroreport.views.plots import CROSSPLOTS

__all__ = ["CROSSPLOTS", "METHODS", "STEPS"]

for _module in walk_packages(__path__, f"{__name__}."):
    import_module(_module.name)

STEPS = {step.name: step for step in sorted(DECLARED, key=lambda step: step.order)}
# The default first, and a formula last.
METHODS = {
    name: dict(
        sorted(
            REGISTRY[name].items(), key=lambda item: (item[0] != step.default, item[0] == "formula")
        )
    )
    for name, step in STEPS.items()
}
