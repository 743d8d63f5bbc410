"""Times a whole process and reads its peak memory."""

import os
import statistics
import subprocess
import tempfile
import time
from dataclasses import dataclass


@dataclass(frozen=True)
class Cost:
    seconds: float
    cpu_seconds: float  # of all its processes and threads; a busy machine changes these far less
    mebibytes: float

    def __str__(self):
        return f"{self.seconds:.2f} s, {self.cpu_seconds:.2f} CPU s, {self.mebibytes:.0f} MiB"


def once(command, folder):
    """(cost, standard output). The memory is that of the largest process, children included."""
    environment = os.environ | {"MPLBACKEND": "Agg"}
    with tempfile.TemporaryFile("w+") as out, tempfile.TemporaryFile("w+") as err:
        start = time.perf_counter()
        process = subprocess.Popen(
            [str(part) for part in command], cwd=folder, env=environment, stdout=out, stderr=err
        )
        _, status, usage = os.wait4(process.pid, 0)
        seconds, process.returncode = time.perf_counter() - start, status
        out.seek(0), err.seek(0)
        if status:
            raise SystemExit(f"{command} failed:\n{err.read()[-3000:]}")
        return Cost(seconds, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024), out.read()


def side_by_side(commands, folder, repeats=3, warm_up=True):
    """The median cost of each command. They take turns, so that a busy moment is shared."""
    rounds = [
        {name: once(command, folder)[0] for name, command in commands.items()}
        for _ in range(repeats + warm_up)
    ]
    return {
        name: Cost(
            *(
                statistics.median(getattr(costs[name], field) for costs in rounds[warm_up:])
                for field in ("seconds", "cpu_seconds", "mebibytes")
            )
        )
        for name in commands
    }
