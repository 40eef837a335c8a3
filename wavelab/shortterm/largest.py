"""Wave heights, the highest fraction of them, and the largest in a storm."""

from __future__ import annotations

import math
from typing import Any, NamedTuple

import numpy as np

from wavelab.core import checks
from wavelab.core.distribution import Distribution, tail_mean
from wavelab.core.errors import InputError
from wavelab.core.spectrum import Spectrum
from wavelab.core.types import Array

from .tails import Weibull


class Highest(NamedTuple):
    """The `level` that the highest 1/N pass, and their `mean`."""

    level: float
    mean: float


def rayleigh_heights(*, hs: float) -> Distribution:
    """Return the distribution of wave heights, P(H > h) = exp(−2h²/Hs²) (lesson 06).

    >>> import wavelab as wl
    >>> round(wl.rayleigh_heights(hs=4).sf(4), 4)
    0.1353
    """
    return Weibull(checks.number("hs", hs, above=0) / math.sqrt(2), 2)


def highest_fraction(source: Any, n: float) -> Highest:
    """Return the level passed by the highest 1/`n`, and their mean (lesson 06).

    `source` is a distribution or a sample. In a sample, the top is the largest ⌊size/n⌋ values,
    and the level is the largest value outside it. H1/3 is ``highest_fraction(heights, 3).mean``.

    >>> import wavelab as wl
    >>> wl.highest_fraction([6, 5, 3, 4, 7, 11, 8, 9, 5, 4, 2, 5], 3)
    Highest(level=6.0, mean=8.75)
    >>> round(wl.highest_fraction(wl.rayleigh_heights(hs=4), 10).mean, 4)
    5.0909
    """
    n = checks.number("n", n, above=1)
    if hasattr(source, "isf"):
        return Highest(float(source.isf(1 / n)), tail_mean(source.isf, 1 / n))
    values = np.sort(checks.numbers("source", source), axis=None)[::-1]
    top = math.floor(values.size / n)
    if top == 0:
        raise InputError(f"the highest 1/{n:g} needs at least {n:g} values, not {values.size}")
    return Highest(float(values[top]), float(values[:top].mean()))


class Largest(Distribution):
    """The largest of `count` independent values. Made by `largest_of`."""

    def __init__(self, single: Any, count: float) -> None:
        if not hasattr(single, "isf"):
            raise InputError(f"single must be a distribution, not {single!r}")
        self.single, self.count = single, checks.number("count", count, at_least=1)
        self._support = tuple(map(float, single.support()))  # type: ignore[assignment]

    @property
    def most_probable(self) -> float:
        """The level passed once in `count` on average, which the largest exceeds 63 % of the time.

        This is the customary "most probable largest", Hs√(ln N/2) for heights. The density's true
        peak approaches it from above as N grows: it is 0.5 % higher at N = 1000.
        """
        return float(self.single.isf(1 / self.count))

    def _pdf(self, x: Array) -> Array:
        return self.count * self.single.pdf(x) * self.single.cdf(x) ** (self.count - 1)

    def _cdf(self, x: Array) -> Array:
        return np.exp(self.count * np.log1p(-self.single.sf(x)))

    def _sf(self, x: Array) -> Array:
        return -np.expm1(self.count * np.log1p(-self.single.sf(x)))

    def _isf(self, p: Array) -> Array:
        return self.single.isf(-np.expm1(np.log1p(-p) / self.count))

    def _ppf(self, p: Array) -> Array:
        return self.single.isf(-np.expm1(np.log(p) / self.count))

    def __repr__(self) -> str:
        return f"Largest(count={self.count:.6g}, most_probable={self.most_probable:.4g})"


def largest_of(single: Any, count: float) -> Largest:
    """Return the distribution of the largest of `count` independent values (lesson 06).

    >>> import wavelab as wl
    >>> largest = wl.largest_of(wl.rayleigh_heights(hs=1), 1000)
    >>> round(largest.most_probable, 5), round(largest.mean(), 5)
    (1.85846, 1.92795)
    """
    return Largest(single, count)


def largest_amplitude(spectrum: Spectrum, *, duration: float) -> Largest:
    """Return the distribution of a linear response's largest peak in `duration` s (lesson 12).

    Its most probable value is σ√(2 ln N), with N = duration/Tz cycles.

    >>> import wavelab as wl
    >>> round(wl.largest_amplitude(wl.ittc(hs=4, tz=10.8), duration=10800).most_probable, 3)
    3.717
    """
    period = checks.instance("spectrum", spectrum, Spectrum).tz
    duration = checks.number("duration", duration, at_least=period)
    return Largest(Weibull(math.sqrt(2) * spectrum.std, 2), duration / period)
