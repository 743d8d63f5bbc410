"""From well logs and one YAML file to a finished petrophysical report.

The public API is what `__all__` lists here and in `petroreport.equations`. Heavy imports wait
until a function is called, so that the command line starts at once.
"""

import os
from collections.abc import Iterable
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING, Any

from petroreport.errors import InputError
from petroreport.version import __version__

if TYPE_CHECKING:
    from petroreport import equations
    from petroreport.inputs.model import Well
    from petroreport.interpret.results import Interpretation

__all__ = [
    "InputError",
    "Interpretation",
    "Well",
    "__version__",
    "build",
    "equations",
    "interpret",
    "load",
]

# Python binds a subpackage to its name when first imported. Importing this empty one now keeps
# that from happening later, over the function of the same name.
import_module("petroreport.interpret")


def load(path: str | os.PathLike[str]) -> "Well":
    """Read a well file, the folder that holds one, or a bare log file."""
    from petroreport.interpret.loading import load_well

    return load_well(Path(path))


def interpret(well: "Well", *, case: str | None = None) -> "Interpretation":
    """Run the well's steps. The result has the DataFrames `curves` and `zones`."""
    from petroreport.interpret.engine import interpret_well

    return interpret_well(well, case)


def __getattr__(name: str) -> Any:
    homes = {"Well": "inputs.model", "Interpretation": "interpret.results"}
    if name == "equations":
        return import_module("petroreport.equations")
    if name in homes:
        return getattr(import_module(f"petroreport.{homes[name]}"), name)
    raise AttributeError(f"module 'petroreport' has no attribute '{name}'")
