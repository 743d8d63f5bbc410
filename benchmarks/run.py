"""Times petroreport beside its peers, and against its own targets: `make benchmark`.

Each peer is installed once, from PyPI, in an environment of its own under benchmarks/.peers.
It needs Linux or macOS, and the Wolfcamp well in ../shared. Name parts to run only those.
"""

import compileall
import json
import subprocess
import sys
import tempfile
import venv
from pathlib import Path

import cases
from measure import once, side_by_side

HERE = Path(__file__).resolve().parent
PEERS = {"lasio": "0.32", "petrolib": "1.2.6", "wellplot": "0.3.0", "quick-pp": "0.3.2"}
_UNDECLARED = ("lasio", "jinja2")  # which some of them import without asking for
OURS = (sys.executable, "-m", "petroreport")


def peer(name, script):
    """The command that runs a peer's script. pip compiles the bytecode of what it installs."""
    home = HERE / ".peers" / name
    python, done = home / "bin" / "python", home / PEERS[name]
    if not done.exists():
        venv.create(home, with_pip=True)
        subprocess.run(
            [python, "-m", "pip", "install", "-q", f"{name}=={PEERS[name]}", *_UNDECLARED],
            check=True,
        )
        done.touch()
    return python, HERE / "peers" / script, cases.WOLFCAMP


def build(target, formats, *more):
    return (*OURS, "build", target, "--format", formats, "--force", "-o", f"out-{formats}", *more)


def judge(what, value, sign, target):
    met = value <= target if sign == "<=" else value >= target
    print(f"  {what}: {value:,.2f} (target {sign} {target:,}) {'met' if met else 'MISSED'}")


def show(costs):
    for name, cost in costs.items():
        print(f"{name}: {cost}", flush=True)
    return costs


def against_peers(folder):
    cases.write_wolfcamp(folder)
    commands = {
        "lasio": peer("lasio", "lasio_read.py"),
        "petrolib": peer("petrolib", "petrolib_pay.py"),
        "wellplot plain": peer("wellplot", "wellplot_log.py"),
        "wellplot ruled": (*peer("wellplot", "wellplot_log.py"), "--ruled"),
        "html,pdf": build("report.yaml", "html,pdf"),
        "html,pdf on one core": build("report.yaml", "html,pdf", "--jobs", "1"),
        "pdf": build("report.yaml", "pdf"),
        "csv": build("report.yaml", "csv"),
        "every format": build("report.yaml", "html,pdf,csv,las,xlsx,qmd"),
        "nothing to do": (*OURS, "build", "report.yaml", "--format", "csv", "-o", "out-csv"),
        "--help": (*OURS, "--help"),
    }
    costs = show(side_by_side(commands, folder))
    seconds = {name: cost.seconds for name, cost in costs.items()}
    for log in ("wellplot plain", "wellplot ruled"):
        for report in ("html,pdf", "html,pdf on one core"):
            judge(f"{report} / {log}", seconds[report] / seconds[log], "<=", 1)
    judge("peak MiB on one core", costs["html,pdf on one core"].mebibytes, "<=", 400)
    judge("csv / petrolib", seconds["csv"] / seconds["petrolib"], "<=", 0.33)
    theirs = json.loads(once(peer("quick-pp", "quickpp_rates.py"), folder)[1].splitlines()[-1])
    ours = json.loads(once((sys.executable, HERE / "rates.py", folder), folder)[1])
    for name, target in (("linear", 8), ("dual_water", 1000)):
        print(f"{name}: {ours[name]:,.0f} samples/s, quick-pp {theirs[name]:,.0f}")
        judge("ours / quick-pp", ours[name] / theirs[name], ">=", target)
    print(f"1,000 Monte Carlo runs: {ours['monte_carlo']:.2f} s")
    judge(
        "Monte Carlo / the PDF alone",
        ours["monte_carlo"] / (seconds["pdf"] - seconds["csv"]),
        "<=",
        1,
    )


def more_samples(folder):
    for times in (1, 10):
        cases.write_finer(folder, times)
    for formats in ("csv", "html,pdf"):
        commands = {f"{formats}, samples x{n}": build(f"finer{n}.yaml", formats) for n in (1, 10)}
        few, many = show(side_by_side(commands, folder)).values()
        judge("ten times the samples", many.seconds / few.seconds, "<=", 11)


def more_wells(folder):
    for count in (2, 20):
        cases.write_field(folder, count)
    runs = ((2, 1), (20, 1), (20, 2))
    commands = {
        f"{n} wells, {jobs} job(s)": build(f"field{n}", "html,pdf", "--jobs", jobs)
        for n, jobs in runs
    }
    few, many, shared = show(side_by_side(commands, folder, warm_up=False)).values()
    judge("ten times the wells", many.seconds / few.seconds, "<=", 11)
    judge("two jobs against one", many.seconds / shared.seconds, ">=", 1.7)


PARTS = {"peers": against_peers, "samples": more_samples, "wells": more_wells}

if __name__ == "__main__":
    if not cases.WOLFCAMP.exists():
        raise SystemExit(f"The benchmark well is not at {cases.WOLFCAMP}.")
    compileall.compile_dir(cases.ROOT / "petroreport", quiet=1)
    with tempfile.TemporaryDirectory() as scratch:
        for part in sys.argv[1:] or PARTS:
            PARTS[part](Path(scratch))
