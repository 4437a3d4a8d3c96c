"""Times Python calls against each other."""
import operator
import time
from typing import Any, Callable, NamedTuple

from table import Row

HEAT_SHARE = 0.02  # of the work
FAR_BEHIND = 2
TURNS = 5
ENOUGH_SECONDS = 0.7  # for timing one call


class Call(NamedTuple):
    """An entrant in a contest, and how to boil its result down to what all must agree on."""
    name: str
    run: Callable[[Any], Any]
    digest: Callable[[Any], Any]


class Draw(NamedTuple):
    """The calls for one draw of patterns, Hayfork's first, and the text or list that each is given."""
    calls: list[Call]
    given: Any


Agreement = Callable[[Any, Any], bool]


def timed(call: Call, given: Any) -> tuple[float, Any]:
    started = time.perf_counter()
    result = call.run(given)
    return time.perf_counter() - started, result


def best_times(work: str, draw: Draw, agree: Agreement) -> dict[str, float]:
    """Checks the first result of each call. Then the calls take turns; a slow one has fewer of them."""
    times: dict[str, list[float]] = {}
    expected = None
    for call in draw.calls:
        seconds, result = timed(call, draw.given)
        times[call.name] = [seconds]
        if call is draw.calls[0]:
            expected = call.digest(result)
        elif not agree(expected, call.digest(result)):
            raise SystemExit(f"{work}: {call.name} disagrees with Hayfork")
        del result
    if not expected:
        raise SystemExit(f"{work}: there is nothing to compare")

    # Or the garbage collector would walk it during every call.
    del expected
    for _ in range(TURNS - 1):
        for call in draw.calls:
            if sum(times[call.name]) < ENOUGH_SECONDS:
                times[call.name].append(timed(call, draw.given)[0])
    return {name: min(taken) for name, taken in times.items()}


def contest(work: str, target: float, draws: list[Draw], agree: Agreement = operator.eq,
            heat_share: float = HEAT_SHARE) -> Row:
    """A heat on the start of the work drops the peers, or modes of a peer, that are far behind the fastest.
    The row has the mean times over all draws, and the peer that is fastest by them."""
    calls, given = draws[0]
    heat = best_times(work, Draw(calls, given[:int(len(given) * heat_share)]), agree)
    fastest_in_heat = min(heat[call.name] for call in calls[1:])
    finalists = [calls[0].name, *(call.name for call in calls[1:] if heat[call.name] < FAR_BEHIND * fastest_in_heat)]

    times = [best_times(work, Draw([call for call in draw.calls if call.name in finalists], draw.given), agree)
             for draw in draws]
    means = {name: sum(taken[name] for taken in times) / len(times) for name in finalists}
    mine = means.pop(finalists[0])
    fastest = min(means, key=lambda name: means[name])
    return Row(work, "ms", mine * 1e3, fastest, means[fastest] * 1e3, means[fastest] / mine, target)
