"""Times commands against each other."""
import os
import re
import subprocess
import time
from typing import Callable, NamedTuple, Optional, Sequence

from table import Row

Command = list[str]
Digest = Callable[[bytes], object]
ENVIRONMENT = {**os.environ, "LC_ALL": "C.UTF-8"}
ENOUGH_SECONDS = 2  # for timing one command
FAR_BEHIND = 2
MODE_PATIENCE_SECONDS = 15
MOST_SERIAL_PERCENT = 10


def output_of(command: Command) -> bytes:
    result = subprocess.run(command, stdout=subprocess.PIPE, env=ENVIRONMENT)
    if result.returncode > 1:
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
            if sum(taken) < ENOUGH_SECONDS:
                taken.append(seconds_for(command))
    return [min(taken) for taken in times]


def peak_mib(command: Command) -> float:
    report = subprocess.run(["/usr/bin/time", "-q", "-f%M", *command], capture_output=True).stderr
    return int(report) / 1024


class Entrant(NamedTuple):
    """A command in a contest, and how to boil its output down to what all must agree on."""
    name: str
    command: Command
    digest: Digest = bytes
    may_fail: bool = False  # one of a peer's modes, which may not take this input, or be far too slow

    def first_run(self) -> Optional[tuple[float, object]]:
        """The seconds and the digest, or None for a failure that is allowed."""
        with open(os.memfd_create("output"), "w+b") as sink:
            started = time.perf_counter()
            limit = ["timeout", str(MODE_PATIENCE_SECONDS)] if self.may_fail else []
            result = subprocess.run([*limit, *self.command], stdout=sink, stderr=subprocess.PIPE, env=ENVIRONMENT)
            seconds = time.perf_counter() - started
            if result.returncode in (0, 1) or self.command[0] == "agrep":  # whose status is its count
                sink.seek(0)
                return seconds, self.digest(sink.read())
        if self.may_fail:
            return None
        raise SystemExit(f"failed: {self.command}: {result.stderr[-500:]!r}")

    def seconds_within(self, limit: float) -> Optional[float]:
        seconds = seconds_for(["timeout", str(limit), *self.command])
        return seconds if seconds < limit else None


def time_entrants(work: str, entrants: list[Entrant], turns: int) -> dict[str, float]:
    """Checks that all digests agree, and gives each entrant's best time. The run that is checked is
    timed too, and a peer far behind the fastest gets no other."""
    seconds_for(entrants[0].command)  # so that the inputs are cached for the first run too
    runs = [(entrant, *run) for entrant in entrants if (run := entrant.first_run())]
    ours, _, expected = runs[0]
    if not expected or len(runs) < 2:
        raise SystemExit(f"{work}: there is nothing to compare")
    for entrant, _, digest in runs:
        if digest != expected:
            raise SystemExit(f"{work}: {entrant.command} disagrees with {ours.command}")

    times = {entrant.name: seconds for entrant, seconds, _ in runs}
    fastest_peer = min(seconds for _, seconds, _ in runs[1:])
    contenders = [ours, *(entrant for entrant, seconds, _ in runs[1:] if seconds < FAR_BEHIND * fastest_peer)]
    best = best_times([entrant.command for entrant in contenders], turns,
                      [times[entrant.name] for entrant in contenders])
    return times | {entrant.name: seconds for entrant, seconds in zip(contenders, best)}


def contest(work: str, target: float, *draws: list[Entrant], turns: int = 4) -> Row:
    """Each draw of patterns has the same entrants, Hayfork first. The row has their mean times, and
    the peer, or mode of a peer, that is fastest over all draws."""
    times = [time_entrants(work, entrants, turns) for entrants in draws]
    means = {name: sum(draw[name] for draw in times) / len(times)
             for name in times[0] if all(name in draw for draw in times)}
    mine = means.pop(draws[0][0].name)
    fastest = min(means, key=lambda name: means[name])
    return Row(work, "ms", mine * 1e3, fastest, means[fastest] * 1e3, means[fastest] / mine, target)


def serial_share(work: str, command: Command) -> Row:
    """The share of CPU time in sections that one thread runs at a time, as --stats measures it."""
    with open(os.memfd_create("output"), "wb") as sink:
        stats = subprocess.run([*command, "--stats"], stdout=sink, stderr=subprocess.PIPE, text=True).stderr
    percent = float(re.findall(r"serial: ([\d.]+)%", stats)[0])
    return Row(work, "%", percent, "limit", MOST_SERIAL_PERCENT, MOST_SERIAL_PERCENT / max(percent, 0.1), 1)
