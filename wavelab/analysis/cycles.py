"""Rainflow counting: the cycles in a history of stress."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from wavelab.core import checks
from wavelab.core.errors import InputError, warn
from wavelab.core.messages import Advice
from wavelab.core.numerics.threads import one_thread
from wavelab.core.record import Record
from wavelab.core.types import Array

from .stretches import runs

_MOST_LOST = 0.1  # of the damage, by sampling too coarsely, before there is a warning
_LOOKS = 4000  # samples from which that is judged


@dataclass(frozen=True, repr=False, eq=False)
class Cycles:
    """The cycles of a history, from `rainflow`.

    Attributes
    ----------
    range, mean
        Each cycle's size from bottom to top, which is twice its amplitude, and its middle.
    count
        1 for a whole cycle, and ½ for each swing that was left open at the end.
    duration
        The time that was counted (s), or None for plain values.
    """

    range: Array
    mean: Array
    count: Array
    duration: float | None = None

    @one_thread
    def equivalent_range(self, *, slope: float, cycles: float | None = None) -> float:
        """Return the one range of which so many `cycles` do the same damage, (ΣnSᵏ/N)^(1/k).

        `slope` is the S–N curve's k. By default there are as many cycles as were counted.
        """
        k = checks.number("slope", slope, above=0)
        number = self.count.sum() if cycles is None else checks.number("cycles", cycles, above=0)
        if not len(self):
            return 0.0
        top = self.range.max()
        return float(top * (self.count @ (self.range / top) ** k / number) ** (1 / k))

    def __len__(self) -> int:
        return self.range.size

    def __repr__(self) -> str:
        return f"Cycles({self.count.sum():.10g}, largest range {self.range.max(initial=0):.4g})"


def rainflow(record: Record | ArrayLike, *, gaps: str = "refuse") -> Cycles:
    """Count the cycles of a `Record`, or of plain values, exactly and with no bins (lesson 16).

    The result is that of ASTM E1049: what stays open at the end counts as half cycles. Coarse
    sampling clips the peaks, and gets a warning: pass ``record.upsampled(8)``. With
    ``gaps="skip"``, each stretch between missing samples is counted on its own.

    >>> import wavelab as wl
    >>> cycles = wl.rainflow([0, 1, 1, 2, 2, 0, 0, 3])
    >>> cycles.range, cycles.mean, cycles.count
    (array([2., 3.]), array([1. , 1.5]), array([1. , 0.5]))
    """
    if isinstance(record, Record):
        values, dt = record.values, record.dt
    else:
        values, dt = checks.real_array("record", record), None
    if values.ndim != 1 or values.size < 2:
        raise InputError(f"record must be one series of at least 2 samples, not {values.shape}")
    stretches = [values]
    if checks.one_of("gaps", gaps, ("refuse", "skip")) == "skip":
        stretches = [values[start:stop] for start, stop in runs(~np.isnan(values))]
        if not stretches:
            raise InputError("record has no sample that is not missing")
    parts = [_counted(stretch) for stretch in stretches]
    ranges, means, counts = (
        parts[0] if len(parts) == 1 else map(np.hstack, zip(*parts, strict=True))
    )
    if dt is None:
        return Cycles(ranges, means, counts)
    _check_sampling(values)
    return Cycles(ranges, means, counts, duration=dt * sum(map(len, stretches)))


def _counted(values: Array) -> tuple[Array, Array, Array]:
    from .four_point import count

    history = np.ascontiguousarray(values).view()
    history.flags.writeable = False  # so that one compiled version serves records and arrays
    ranges, means, stack = (np.empty(values.size) for _ in range(3))
    whole, halves = count(history, ranges, means, stack)
    if whole < 0:
        first = int(np.argmin(np.isfinite(values)))
        raise InputError(
            f"record has a gap: sample {first} is {values[first]}, and a cycle cannot be followed "
            "across it",
            Advice("give gaps='skip' to count each stretch on its own", "gaps"),
        )
    for array in ranges, means:
        array.resize(whole + halves, refcheck=False)
    counts = np.ones(whole + halves)
    counts[whole:] = 0.5
    return ranges, means, counts


def _check_sampling(values: Array) -> None:
    """Samples miss a peak by (ω dt)²/24 on average, and the damage goes with its cube."""
    if values.size < 100:
        return
    picks = (np.arange(_LOOKS) * (math.sqrt(5) - 1) / 2 % 1 * (values.size - 1)).astype(int)
    here, steps = values[picks], values[picks + 1] - values[picks]
    here, steps = here[~np.isnan(steps)], steps[~np.isnan(steps)]
    if here.size and np.mean(steps**2) > 8 * _MOST_LOST * here.var() > 0:
        samples = math.pi / math.asin(min(math.sqrt(np.mean(steps**2) / here.var()) / 2, 1))
        warn(
            f"this record has only about {samples:.0f} samples a cycle, which clips its peaks and "
            f"loses over {100 * _MOST_LOST:.0f} % of the damage",
            Advice("count record.upsampled(8)"),
            kind="coarse sampling",
        )
