"""Times commands against each other."""
import os
import subprocess
import time
from pathlib import Path
from typing import Callable

from table import Row

Command = list[str]
Digest = Callable[[bytes], object]
ENVIRONMENT = {**os.environ, "LC_ALL": "C.UTF-8"}


def output_of(command: Command) -> bytes:
    result = subprocess.run(command, stdout=subprocess.PIPE, env=ENVIRONMENT)
    if result.returncode > 1 and command[0] != "agrep":  # whose status is its count
        raise SystemExit(f"failed: {command}")
    return result.stdout


def seconds_for(command: Command) -> float:
    """Output goes to a file in memory: some tools stop at the first hit if it is /dev/null."""
    with open(os.memfd_create("output"), "wb") as sink:
        started = time.perf_counter()
        pid = os.posix_spawnp(command[0], command, ENVIRONMENT,
                              file_actions=[(os.POSIX_SPAWN_DUP2, sink.fileno(), 1)])
        os.waitpid(pid, 0)
        return time.perf_counter() - started


def best_times(commands: list[Command], turns: int = 7) -> list[float]:
    """The commands take turns; a slow one has fewer of them."""
    times: list[list[float]] = [[] for _ in commands]
    for _ in range(turns):
        for command, taken in zip(commands, times):
            if sum(taken) < 4:
                taken.append(seconds_for(command))
    return [min(taken) for taken in times]


def race(work: str, target: float, ours: Command, peers: list[Command], digest: Digest = bytes,
         turns: int = 7) -> Row:
    """Checks that the digests of all outputs agree, then times ours against the fastest peer."""
    expected = digest(output_of(ours))
    for peer in peers:
        if digest(output_of(peer)) != expected:
            raise SystemExit(f"{work}: {peer} disagrees with {ours}")
    mine, *others = best_times([ours, *peers], turns)
    fastest = Path(peers[others.index(min(others))][0]).name
    return Row(work, "ms", mine * 1e3, fastest, min(others) * 1e3, min(others) / mine, target)


def peak_mib(command: Command) -> float:
    report = subprocess.run(["/usr/bin/time", "-q", "-f%M", *command], capture_output=True).stderr
    return int(report) / 1024
