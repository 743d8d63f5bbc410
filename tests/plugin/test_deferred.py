"""A well that does not use a step does not import its code."""

import subprocess
import sys
from importlib import import_module

import pytest

from petroreport import plugin
from petroreport.plugin.registry import withdraw
from petroreport.results.interpretation import DATA_FILES
from petroreport.steps import CROSSPLOTS, METHODS
from petroreport.views.track_maker import FILLERS
from petroreport.views.writer import PARTS_OF_REPORT
from tests.support import BASIC, ROOT, SAND, interpreted, make_well

_FOLDERS = ("nmr", "toc", "thin_beds", "elastic", "scal", "saturation_height", "core")
_MODULES = {
    f"petroreport.steps.{folder}.{file.stem}"
    for folder in _FOLDERS
    for file in (ROOT / "petroreport" / "steps" / folder).glob("[a-z]*.py")
}
# Porosity, permeability and the cutoffs can each be fitted to core with these.
_OF_USUAL_STEPS = {"petroreport.steps.core.plugs", "petroreport.steps.core.grain_density"}


def test_a_plain_well_imports_no_step_that_it_does_not_use(tmp_path):
    well = make_well(tmp_path / "plain", BASIC, **SAND)
    program = (
        "import sys, petroreport;"
        "petroreport.build(*sys.argv[1:], formats=['csv', 'html']); print(*sys.modules)"
    )
    command = [sys.executable, "-c", program, well, tmp_path / "out"]
    imported = set(subprocess.check_output(command, text=True).split())
    assert (tmp_path / "out" / "plain" / "report.html").is_file()
    assert "petroreport.steps.nmr.views" in _MODULES
    assert imported & _MODULES == _OF_USUAL_STEPS
    readers = ("scal.capillary", "scal.electrical", "tables.core", "tables.pressures")
    assert not imported & {f"petroreport.inputs.{name}" for name in readers}


def test_each_deferred_function_exists_and_none_is_declared_in_its_own_module():
    """A declaration there would be made late, and only for wells built after one that uses it."""
    modules = {name: import_module(name) for name in _MODULES}
    computes = [method.compute for methods in METHODS.values() for method in methods.values()]
    functions = [
        *(compute.args[0] if hasattr(compute, "args") else compute for compute in computes),
        *(function for *_, function in (*FILLERS, *PARTS_OF_REPORT)),
        *(kind.make for kind in CROSSPLOTS.values()),
        *DATA_FILES.values(),
    ]
    deferred = [function for function in functions if function.__module__ in modules]
    assert deferred
    for function in deferred:
        assert getattr(modules[function.__module__], function.__name__) is not function


def test_a_plugin_can_defer_its_code(tmp_path, monkeypatch, request):
    (tmp_path / "house_law.py").write_text(
        'def law(c):\n    c.give("PERM", 7 + 0 * c.curve("GR"))\n'
    )
    monkeypatch.syspath_prepend(tmp_path)
    request.addfinalizer(lambda: withdraw("tests"))
    plugin.method("permeability.house", gives="PERM")(plugin.deferred("house_law")("law"))
    interpreted(tmp_path / "without", BASIC, **SAND)
    assert "house_law" not in sys.modules
    result = interpreted(tmp_path / "with", BASIC + "permeability: house\n", **SAND)
    assert result.curves.PERM.tolist() == pytest.approx([7] * len(result.curves))
