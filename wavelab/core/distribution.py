"""The base of the distributions that SciPy does not have."""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import checks
from .numerics.quadrature import gauss_rule
from .types import Array, Rng, Values


class Distribution(ABC):
    """A distribution used like one of SciPy's frozen ones, with `sf` and `isf` exact in the tail.

    Subclasses give `_pdf`, `_sf` and `_isf` on arrays, within the `_support`.
    """

    _support = (0.0, math.inf)

    def pdf(self, x: ArrayLike) -> Values:
        """Return the probability density at `x`."""
        return self._within(self._pdf, x, 0.0, 0.0)

    def cdf(self, x: ArrayLike) -> Values:
        """Return the chance of a value up to `x`."""
        return self._within(self._cdf, x, 0.0, 1.0)

    def sf(self, x: ArrayLike) -> Values:
        """Return the chance of a value above `x`."""
        return self._within(self._sf, x, 1.0, 0.0)

    def ppf(self, p: ArrayLike) -> Values:
        """Return the value that is not exceeded with chance `p`."""
        return self._inverse(self._ppf, p, *self._support)

    def isf(self, p: ArrayLike) -> Values:
        """Return the value that is exceeded with chance `p`."""
        return self._inverse(self._isf, p, *reversed(self._support))

    def support(self) -> tuple[float, float]:
        """Return the least and the greatest possible value."""
        return self._support

    def median(self) -> float:
        """Return the value exceeded half of the time."""
        return self.isf(0.5)

    def mean(self) -> float:
        """Return the expected value."""
        return (tail_mean(self.isf, 0.5) + tail_mean(self.ppf, 0.5)) / 2

    def var(self) -> float:
        """Return the variance."""
        mean = self.mean()
        return tail_mean(lambda p: (self.isf(p) - mean) ** 2 + (self.ppf(p) - mean) ** 2, 0.5) / 2

    def std(self) -> float:
        """Return the standard deviation."""
        return math.sqrt(self.var())

    def rvs(self, size: int | tuple[int, ...] | None = None, *, rng: Rng = None) -> Values:
        """Return random values."""
        checks.fits_in_memory(f"size={size}", 40.0 * np.prod(size or 1, dtype=float))
        return self.isf(1 - checks.generator(rng).random(size))

    def __repr__(self) -> str:
        return f"Distribution(median={self.median():.4g}, one_in_1000={self.isf(1e-3):.4g})"

    @abstractmethod
    def _pdf(self, x: Array) -> Array: ...

    @abstractmethod
    def _sf(self, x: Array) -> Array: ...

    @abstractmethod
    def _isf(self, p: Array) -> Array: ...

    def _cdf(self, x: Array) -> Array:
        return 1 - self._sf(x)

    def _ppf(self, p: Array) -> Array:
        return self.isf(1 - np.maximum(p, 1e-16))

    def _within(
        self, function: Callable[[Array], Array], x: ArrayLike, below: float, above: float
    ) -> Values:
        x = checks.numbers("x", x, infinite=True)
        low, high = self._support
        result = np.where(x <= low, below, above)
        inside = (x >= low) & (x < high) & np.isfinite(x)
        with np.errstate(over="ignore", divide="ignore"):
            result[inside] = function(x[inside])
        return checks.unwrap(result)

    @staticmethod
    def _inverse(
        function: Callable[[Array], Array], p: ArrayLike, at_0: float, at_1: float
    ) -> Values:
        p = checks.numbers("p", p, at_least=0, at_most=1)
        result = np.where(p == 0, at_0, at_1)
        inside = (p > 0) & (p < 1)
        with np.errstate(over="ignore", divide="ignore"):
            result[inside] = function(p[inside])
        return checks.unwrap(result)


def tail_mean(quantile: Callable[[Any], Any], share: float) -> float:
    """Return the mean of `quantile`(p) over 0 < p < `share`."""
    # p = share · exp(−s²) smooths both the long tail and the square-root start of a Rayleigh law.
    edges = np.linspace(0, 5.5, 23)
    s, weights = gauss_rule(edges[:-1], edges[1:])
    return float(np.sum(quantile(share * np.exp(-(s**2))) * 2 * s * np.exp(-(s**2)) * weights))
