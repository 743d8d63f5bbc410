"""python .ci/commands.py FOLDER: a user's jobs with the installed product, on any system.

It leaves FOLDER/made-here.zip for another system to verify, and verifies any zip already there.
"""

import os
import shutil
import subprocess
import sys
from pathlib import Path

WELLS = Path(__file__).resolve().parent.parent / "wells"


def run(*arguments: str | Path, status: int = 0, says: str = "") -> None:
    print("petroreport", *arguments, flush=True)
    ran = subprocess.run(
        [sys.executable, "-m", "petroreport", *arguments],
        input="",
        capture_output=True,
        text=True,
        errors="replace",
    )
    said = ran.stdout + ran.stderr
    if ran.returncode != status or says not in said:
        sys.exit(f"expected status {status} and {says!a}, got {ran.returncode}:\n{said}")


def contents(folder: str) -> dict[Path, bytes]:
    return {path: path.read_bytes() for path in Path(folder).rglob("*") if path.is_file()}


def main(folder: Path) -> None:
    project = folder / "campo año 1"
    shutil.copytree(WELLS, project / "wells")
    os.chdir(project)
    sarp, pdf = Path("wells", "sarp"), Path("reports", "sarp", "report.pdf")

    run("build", sarp)
    assert pdf.read_bytes().startswith(b"%PDF")
    run("build", sarp, says="1 unchanged")
    if os.name == "nt":
        before = contents("reports")
        with pdf.open("rb"):  # as a viewer holds it
            again = ("build", sarp, "--format", "pdf,csv", "--lang", "en")
            run(*again, status=2, says="report.pdf: this file is open in another program")
        assert contents("reports") == before

    run(
        "build",
        "wells/pozo-*",
        "-o",
        "field",
        "--format",
        "csv,xlsx",
        "--jobs",
        "2",
        says="3 built",
    )

    for archive in sorted(folder.glob("*.zip")):
        run("verify", archive)
    run("archive", sarp, "-o", folder / "made-here.zip", "--format", "html,pdf,las,xlsx")
    run("verify", folder / "made-here.zip", says="identical")


if __name__ == "__main__":
    main(Path(sys.argv[1]).resolve())
