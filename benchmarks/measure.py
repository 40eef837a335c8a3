"""Timing and memory."""

import statistics
import time
import tracemalloc
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True)
class Peer:
    """Another way to do a job, how many times faster we aim to be, and how the answers compare.

    `difference` takes our result and the peer's, and must come out under `tolerance`. `share` is
    the part of the job that `run` does, if it is too slow to do whole.
    """

    name: str
    run: Callable[[], Any]
    target: float | None
    difference: Callable[[Any, Any], float]
    tolerance: float
    share: float = 1.0


@dataclass(frozen=True)
class Job:
    """Our way to do a job, and the peers'. `target` is a time (s), if we have one."""

    run: Callable[[], Any]
    peers: tuple[Peer, ...] = ()
    target: float = 0.0


def timed(function: Callable[[], Any], most: int = 51) -> tuple[float, Any]:
    """Return the median time of the `most` runs that fit in two seconds, and a result.

    The first run is a warm-up, unless it takes over three seconds and so is the only one.
    """
    times: list[float] = []
    while not times or (
        times[0] < 3 and len(times) <= most and (len(times) < 4 or sum(times[1:]) < 2)
    ):
        start = time.perf_counter()
        result = function()
        times.append(time.perf_counter() - start)
    return statistics.median(times[1:] or times), result


def in_turns(ours: Callable[[], Any], theirs: Callable[[], Any]) -> tuple[float, float, Any]:
    """Return the median times of two functions, and the second's result.

    They take turns, a few runs at a time, so that a slow spell of the machine falls on both.
    """
    their_time, result = timed(theirs, most=3)
    if their_time > 0.2:
        return timed(ours)[0], their_time, result
    rounds = [[timed(f, most=5)[0] for f in (ours, theirs)] for _ in range(11)]
    our_time, their_time = map(statistics.median, zip(*rounds, strict=True))
    return our_time, their_time, result


def under_load(*functions: Callable[[], Any]) -> list[float]:
    """Return mean times, taken in turns. A median would jump with the scheduler's slices."""

    def mean(function: Callable[[], Any]) -> float:
        start, runs = time.perf_counter(), 0
        while (elapsed := time.perf_counter() - start) < 0.3:
            function()
            runs += 1
        return elapsed / runs

    rounds = [[mean(function) for function in functions] for _ in range(6)]
    return [statistics.mean(times) for times in zip(*rounds[1:], strict=True)]


def memory(function: Callable[[], Any]) -> float:
    """Return the peak of the memory (bytes) that Python and NumPy allocate in one run."""
    tracemalloc.start()
    function()
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    return peak


def seconds(value: float) -> str:
    """Return a time for a table."""
    return f"{value:.3g} s" if value >= 1 else f"{1000 * value:.3g} ms"


def megabytes(value: float) -> str:
    """Return a size for a table."""
    return f"{float(f'{value / 1e6:.2g}'):,g} MB"
