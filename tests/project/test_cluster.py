"""A field of 200 wells, built in local processes and on a Dask cluster that loses a worker."""

import os
import signal
import threading
import time

from distributed import Client, LocalCluster

from tests.support import BASIC, SAND, cli, files_in, make_well

WELLS = 200


def kill_midway(pid, out, killed_at):
    deadline = time.monotonic() + 120
    while (built := len(list(out.glob("*/manifest.json")))) < 20 and time.monotonic() < deadline:
        time.sleep(0.01)
    os.kill(pid, signal.SIGTERM if os.name == "nt" else signal.SIGKILL)
    killed_at.append(built)


def test_a_field_is_the_same_locally_and_on_dask(tmp_path, capsys):
    def build(out, *flags):
        assert (
            cli("build", tmp_path / "wells", "-o", tmp_path / out, "--format", "csv,las", *flags)
            == 0
        )
        return capsys.readouterr().err

    for number in range(WELLS):
        make_well(
            tmp_path / "wells" / f"w{number}", BASIC.replace("0.05", f"0.0{300 + number}"), **SAND
        )
    assert "200 built, 0 unchanged" in build("local", "--jobs", 2)

    killed_at = []
    loopback = {
        "host": "127.0.0.1",
        "dashboard_address": "127.0.0.1:0",
        "worker_dashboard_address": "127.0.0.1:0",
    }
    with LocalCluster(n_workers=2, threads_per_worker=2, **loopback) as cluster:
        with Client(cluster) as client:
            pid = min(client.run(os.getpid).values())
        killer = threading.Thread(target=kill_midway, args=(pid, tmp_path / "dask", killed_at))
        killer.start()
        assert "200 built, 0 unchanged" in build("dask", "--scheduler", cluster.scheduler_address)
        killer.join()
    assert 20 <= killed_at[0] < WELLS
    assert files_in(tmp_path / "dask") == files_in(tmp_path / "local")

    assert "0 built, 200 unchanged" in build("dask")
    make_well(tmp_path / "wells" / "w7", BASIC, **SAND)
    assert "1 built, 199 unchanged" in build("dask")
