"""The product works from any folder when installed from a wheel, or from a git address."""

import os
import shutil
import subprocess
import sys

import pytest

from tests.support import ROOT, WELLS, pdf_text

# The dependencies are this environment's, so nothing is downloaded.
PIP = [sys.executable, "-m", "pip", "--quiet", "--disable-pip-version-check"]
OFFLINE = ["--no-deps", "--no-index", "--no-build-isolation"]


def wheel(tmp_path):
    subprocess.run([*PIP, "wheel", *OFFLINE, "--wheel-dir", tmp_path, ROOT], check=True)
    return next(tmp_path.glob("*.whl"))


def git_address(_):
    if not ((ROOT / ".git").exists() and shutil.which("git")):
        pytest.skip("this is not a git checkout")
    return f"git+{ROOT.as_uri()}"


@pytest.mark.parametrize(("source", "engine"), [(wheel, "weasyprint"), (git_address, "typst")])
@pytest.mark.slow
def test_an_installed_copy_builds_a_report(tmp_path, source, engine):
    target = tmp_path / "installed"
    install = [*PIP, "install", *OFFLINE, "--no-compile", "--target", target, source(tmp_path)]
    subprocess.run(install, check=True)
    shutil.copytree(WELLS / "sarp", tmp_path / "wells" / "sarp")
    code = "import petroreport.installation.resources as r, petroreport.cli.main as m; print(r.TEMPLATES); m.run()"
    environment = os.environ | {"PYTHONPATH": str(target)}
    command = [sys.executable, "-c", code, "build", "--format", "html,pdf", "--pdf-engine", engine]
    ran = subprocess.run(
        command, cwd=tmp_path, env=environment, capture_output=True, text=True, check=True
    )
    assert ran.stdout.strip() == str(target / "petroreport" / "templates")
    assert "34.572" in " ".join(pdf_text(tmp_path / "reports" / "sarp" / "report.pdf"))
