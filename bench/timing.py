"""Times commands against each other."""
import os
import subprocess
import time
from pathlib import Path
from typing import Callable, NamedTuple, Optional, Sequence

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
                              file_actions=[(os.POSIX_SPAWN_DUP2, sink.fileno(), stream) for stream in (1, 2)])
        os.waitpid(pid, 0)
        return time.perf_counter() - started


def best_times(commands: list[Command], turns: int = 7, first_times: Sequence[float] = ()) -> list[float]:
    """The commands take turns; a slow one has fewer of them."""
    times = [[seconds] for seconds in first_times] or [[] for _ in commands]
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


class Entrant(NamedTuple):
    """A command in a contest, and how to boil its output down to what all must agree on."""
    name: str
    command: Command
    digest: Digest = bytes
    may_fail: bool = False  # one of a peer's modes, which may not take this input

    def first_run(self) -> Optional[tuple[float, object]]:
        """The seconds and the digest, or None for a failure that is allowed."""
        with open(os.memfd_create("output"), "w+b") as sink:
            started = time.perf_counter()
            result = subprocess.run(self.command, stdout=sink, stderr=subprocess.PIPE, env=ENVIRONMENT)
            seconds = time.perf_counter() - started
            if result.returncode in (0, 1):
                sink.seek(0)
                return seconds, self.digest(sink.read())
        if self.may_fail:
            return None
        raise SystemExit(f"failed: {self.command}: {result.stderr[-500:]!r}")

    def best_seconds(self) -> float:
        return best_times([self.command], turns=3)[0]

    def seconds_within(self, limit: float) -> Optional[float]:
        seconds = seconds_for(["timeout", str(limit), *self.command])
        return seconds if seconds < limit else None


def contest(work: str, target: float, entrants: list[Entrant], turns: int = 5) -> Row:
    """As race, for slow peers: the run that is checked is timed too. Hayfork is the first entrant."""
    runs = [(entrant, run) for entrant in entrants if (run := entrant.first_run())]
    expected = runs[0][1][1]
    if not expected or len(runs) < 2:
        raise SystemExit(f"{work}: there is nothing to compare")
    for entrant, (_, digest) in runs:
        if digest != expected:
            raise SystemExit(f"{work}: {entrant.command} disagrees with {entrants[0].command}")

    fastest_peer = min(seconds for _, (seconds, _) in runs[1:])
    contenders = [runs[0], *(run for run in runs[1:] if run[1][0] < 1.5 * fastest_peer)]
    mine, *others = best_times([entrant.command for entrant, _ in contenders], turns,
                               [seconds for _, (seconds, _) in contenders])
    fastest = contenders[1 + others.index(min(others))][0].name
    return Row(work, "ms", mine * 1e3, fastest, min(others) * 1e3, min(others) / mine, target)
