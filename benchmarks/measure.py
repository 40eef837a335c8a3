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
    """Our way to do a job, and the peers'. With no peer, the `target` is a time (s)."""

    run: Callable[[], Any]
    peers: tuple[Peer, ...] = ()
    target: float = 0.0


def timed(function: Callable[[], Any]) -> tuple[float, Any]:
    """Return the median time of up to 51 runs in about two seconds, after a warm-up, and a result.

    A function that takes over three seconds is run only once.
    """
    times: list[float] = []
    while not times or (
        times[0] < 3 and len(times) < 52 and (len(times) < 4 or sum(times[1:]) < 2)
    ):
        start = time.perf_counter()
        result = function()
        times.append(time.perf_counter() - start)
    return statistics.median(times[1:] or times), result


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
