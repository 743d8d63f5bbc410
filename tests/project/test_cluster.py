"""Fields built in local processes and on a Dask cluster, with workers killed on the way."""

import multiprocessing
import os
import signal
import subprocess
import sys
import threading
import time

import psutil
import pytest
from distributed import Client, LocalCluster

from petroreport.project.field import build_field
from petroreport.project.job import Job, Options
from petroreport.project.runners import in_processes
from tests.support import BASIC, SAND, cli, files_in, make_well

pytestmark = pytest.mark.slow

WELLS = 60
FEW = 6
CSV = Options(formats=("csv",))


@pytest.fixture
def cluster():
    loopback = {
        "host": "127.0.0.1",
        "dashboard_address": "127.0.0.1:0",
        "worker_dashboard_address": "127.0.0.1:0",
    }
    with LocalCluster(n_workers=2, threads_per_worker=2, **loopback) as started:
        yield started


def make_field(folder, size):
    for number in range(size):
        make_well(folder / f"w{number}", BASIC.replace("0.05", f"0.0{300 + number}"), **SAND)
    return folder


def worker_pids(cluster):
    with Client(cluster) as client:
        return sorted(client.run(os.getpid).values())


def kill(pid):
    os.kill(pid, signal.SIGTERM if os.name == "nt" else signal.SIGKILL)


def wait_until(condition):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.01)


def reports_in(out):
    return len(list(out.glob("*/manifest.json")))


def test_a_field_is_the_same_locally_and_on_dask(tmp_path, capsys, cluster):
    def build(out, *flags):
        assert cli("build", wells, "-o", tmp_path / out, "--format", "csv,las", *flags) == 0
        return capsys.readouterr().err

    def kill_midway():
        wait_until(lambda: reports_in(tmp_path / "dask") >= 10)
        kill(pid)
        killed_at.append(reports_in(tmp_path / "dask"))

    wells, pid, killed_at = make_field(tmp_path / "wells", WELLS), worker_pids(cluster)[0], []
    assert f"{WELLS} built, 0 unchanged" in build("local", "--jobs", 2)

    killer = threading.Thread(target=kill_midway)
    killer.start()
    assert f"{WELLS} built, 0 unchanged" in build("dask", "--scheduler", cluster.scheduler_address)
    killer.join()
    assert 10 <= killed_at[0] < WELLS
    assert files_in(tmp_path / "dask") == files_in(tmp_path / "local")

    assert f"0 built, {WELLS} unchanged" in build("dask")
    make_well(wells / "w7", BASIC, **SAND)
    assert f"1 built, {WELLS - 1} unchanged" in build("dask")


def test_outcomes_that_die_with_their_workers_are_made_again(tmp_path, cluster):
    def held():
        return sum(task.state == "memory" for task in list(cluster.scheduler.tasks.values()))

    def alive():
        return {worker.pid for worker in list(cluster.scheduler.workers.values())} & set(pids)

    def lose_the_other_outcomes(*_):
        if alive():
            wait_until(lambda: reports_in(out) == FEW and held() >= FEW - 1)
            for pid in pids:
                kill(pid)
            wait_until(lambda: not alive())
            time.sleep(0.2)  # for the news to reach the client

    wells, out, pids = make_field(tmp_path / "wells", FEW), tmp_path / "out", worker_pids(cluster)
    assert len(alive()) == 2
    outcomes = build_field(
        [wells], out, CSV, scheduler=cluster.scheduler_address, watch=lose_the_other_outcomes
    )
    assert not alive()
    assert [outcome.status for outcome in outcomes] == ["built"] * FEW


def test_a_local_process_that_dies_costs_no_well(tmp_path):
    def kill_one(*_):
        if not killed:
            killed.extend(set(multiprocessing.active_children()) - others)
            kill(killed[0].pid)

    wells, killed = make_field(tmp_path / "wells", 20), []
    others = set(multiprocessing.active_children())
    outcomes = build_field([wells], tmp_path / "out", CSV, jobs=2, watch=kill_one)
    assert [outcome.status for outcome in outcomes] == ["built"] * 20


def test_workers_end_with_the_build(tmp_path):
    def has_ended(process):
        try:
            return process.status() == psutil.STATUS_ZOMBIE
        except psutil.NoSuchProcess:
            return True

    make_field(tmp_path / "wells", WELLS)
    command = [sys.executable, "-m", "petroreport", "build", "--format", "csv", "--jobs", "2"]
    with subprocess.Popen(command, cwd=tmp_path, stderr=subprocess.DEVNULL) as build:
        wait_until(lambda: reports_in(tmp_path / "reports") > 0)
        workers = psutil.Process(build.pid).children(recursive=True)
        build.terminate()
    assert len(workers) >= 2
    wait_until(lambda: all(map(has_ended, workers)))
    assert reports_in(tmp_path / "reports") < WELLS
    assert list(tmp_path.rglob("*.petroreport-*")) == []


class Fatal(str):
    """Ends the process that receives it, as a well too large for the memory would."""

    def __reduce__(self):
        return os._exit, (1,)


def test_a_well_that_kills_its_process_fails_alone(tmp_path):
    wells = make_field(tmp_path / "wells", FEW)
    jobs = [
        Job(Fatal(well.name) if well.name == "w2" else well.name, well / "well.yaml", tmp_path, CSV)
        for well in sorted(wells.iterdir())
    ]
    outcomes = list(in_processes(jobs, 2))
    (failed,) = (outcome for outcome in outcomes if outcome.status != "built")
    assert (len(outcomes), failed.id) == (FEW, "w2")
    assert "its process died" in str(failed.problems[0])
