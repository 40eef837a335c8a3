"""An evenly sampled time series."""

from __future__ import annotations

import math

import numpy as np
from numpy.typing import ArrayLike

from . import checks
from .errors import InputError
from .types import Array


class Record:
    """Values at even steps of `dt` seconds, the first at time `start` (lesson 03).

    NaN marks a missing sample. Statistics refuse a record that has one, so that nothing is ever
    computed across a gap. A record does not change: its methods return new records.

    >>> import wavelab as wl
    >>> record = wl.Record([1.0, -1.0, 1.0, -1.0], dt=0.5)
    >>> record.t, record.duration, record.hs
    (array([0. , 0.5, 1. , 1.5]), 2.0, 4.0)
    """

    def __init__(self, values: ArrayLike, dt: float, *, start: float = 0.0) -> None:
        array = checks.real_array("values", values)
        if array.ndim != 1 or array.size < 2:
            raise InputError(
                f"values must be one series of at least 2 samples, not of shape {array.shape}"
            )
        if np.isinf(array).any():
            raise InputError(
                f"values must be finite, or NaN where missing, but sample "
                f"{np.isinf(array).argmax()} is infinite"
            )
        self._values = checks.frozen(array)
        self._dt = checks.number("dt", dt, above=0)
        self._start = checks.number("start", start)

    @property
    def values(self) -> Array:
        """The samples (m for a sea surface), read-only."""
        return self._values

    @property
    def dt(self) -> float:
        """The time step (s)."""
        return self._dt

    @property
    def start(self) -> float:
        """The time of the first sample (s)."""
        return self._start

    @property
    def t(self) -> Array:
        """The time of each sample (s)."""
        return self.start + self.dt * np.arange(len(self))

    @property
    def duration(self) -> float:
        """The number of samples times the step (s)."""
        return len(self) * self.dt

    @property
    def nyquist(self) -> float:
        """The highest frequency that the sampling can show, π/dt (rad/s)."""
        return math.pi / self.dt

    @property
    def mean(self) -> float:
        """The mean level."""
        return float(complete(self).values.mean())

    @property
    def std(self) -> float:
        """The standard deviation σ about the mean."""
        return float(complete(self).values.std())

    @property
    def hs(self) -> float:
        """The significant height 4σ."""
        return 4 * self.std

    @property
    def skewness(self) -> float:
        """The third central moment over σ³: 0 for a Gaussian sea."""
        return self._shape(3)

    @property
    def kurtosis(self) -> float:
        """The fourth central moment over σ⁴: 3 for a Gaussian sea."""
        return self._shape(4)

    def between(self, start: float, stop: float) -> Record:
        """Return the samples with start ≤ t < stop (s). They keep their times."""
        start = checks.number("start", start, infinite=True)
        stop = checks.number("stop", stop, above=start, infinite=True)
        position = (np.array([start, stop]) - self.start) / self.dt
        first, last = np.ceil(position - 1e-6).clip(0, len(self)).astype(int)
        if last - first < 2:
            raise InputError(
                f"start={start:g} and stop={stop:g} must enclose at least 2 samples of this "
                f"record, which runs from {self.start:g} to {self.start + self.duration:g} s"
            )
        return Record(self.values[first:last], self.dt, start=self.start + first * self.dt)

    def detrended(self) -> Record:
        """Return the record less its least-squares straight line. Gaps stay gaps."""
        present = ~np.isnan(self.values)
        if present.sum() < 2:
            raise InputError("the record needs at least 2 samples that are not missing")
        steps = np.arange(len(self)) - np.flatnonzero(present).mean()
        values = self.values - self.values[present].mean()
        slope = steps[present] @ values[present] / (steps[present] @ steps[present])
        return Record(values - slope * steps, self.dt, start=self.start)

    def upsampled(self, factor: int) -> Record:
        """Return the band-limited record at `factor` times the sampling rate (lesson 06).

        Coarse sampling misses the tops of crests; this restores them. The given samples are kept.
        The record is continued past each end by reflection through the end point, so the ends
        need not match each other.
        """
        from scipy import fft

        factor = checks.whole("factor", factor)
        values, count = complete(self).values, len(self)
        checks.fits_in_memory(f"a record of {count * factor:,} samples", 64.0 * count * factor)
        slope = (values[-1] - values[0]) / (count - 1)
        rest = values - values[0] - slope * np.arange(count)
        period = np.concatenate([rest, -rest[-2:0:-1]])
        fine = fft.irfft(fft.rfft(period), period.size * factor)[: count * factor] * factor
        line = values[0] + slope * np.arange(count * factor) / factor
        return Record(fine + line, self.dt / factor, start=self.start)

    def __len__(self) -> int:
        return self._values.size

    def __repr__(self) -> str:
        missing = int(np.isnan(self.values).sum())
        gaps = f", {missing} missing" if missing else ""
        return f"{type(self).__name__}({len(self)} samples{gaps}, dt={self.dt:.6g} s)"

    def _shape(self, order: int) -> float:
        if np.ptp(complete(self).values) == 0:
            raise InputError("the record is constant, so it has no skewness or kurtosis")
        scaled = (self.values - self.mean) / self.std
        return float(np.mean(scaled * scaled * scaled ** (order - 2)))


def complete(record: Record, name: str = "record") -> Record:
    """Return `record` if it is a Record with no missing sample."""
    missing = np.isnan(checks.instance(name, record, Record).values)
    if missing.any():
        raise InputError(
            f"{name} has a gap: {missing.sum()} missing samples, the first at "
            f"t = {record.start + missing.argmax() * record.dt:.10g} s. Take one of "
            "good_stretches(record), or use welch or zero_crossing with gaps='skip'"
        )
    return record
