"""Level crossings and maxima of a Gaussian sea."""

from __future__ import annotations

import math

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import ndtr

from wavelab.core import checks
from wavelab.core.distribution import Distribution
from wavelab.core.errors import InputError
from wavelab.core.numerics.roots import solve
from wavelab.core.spectrum import Spectrum
from wavelab.core.types import Array, Values

from .largest import Highest

_ROOT_2PI = math.sqrt(2 * math.pi)


def upcrossing_rate(sea: Spectrum, level: ArrayLike = 0.0) -> Values:
    """Return how often (1/s) the surface rises through `level`: exp(−y²/2m₀)/Tz (lesson 06).

    The mean wait between such crossings is one over this.

    >>> import wavelab as wl
    >>> round(1 / wl.upcrossing_rate(wl.ittc(hs=4, tz=7), 3.0))
    630
    """
    rate = 1 / checks.instance("sea", sea, Spectrum).tz
    return checks.unwrap(
        rate * np.exp(-(checks.numbers("level", level) ** 2) / (2 * sea.moment(0)))
    )


class RiceMaxima(Distribution):
    """The height of a local maximum above the mean level. Made by `rice_maxima`."""

    def __init__(self, sigma: float, epsilon: float, positive: bool) -> None:
        self.sigma = checks.number("sigma", sigma, above=0)
        self.epsilon = checks.number("epsilon", epsilon, at_least=0, at_most=1)
        self.irregularity = math.sqrt((1 - self.epsilon) * (1 + self.epsilon))
        self.positive = positive
        self._share = (1 + self.irregularity) / 2 if positive else 1.0
        self._support = (0.0 if positive or self.epsilon == 0 else -math.inf, math.inf)

    def mean(self) -> float:
        """Return the expected value: σα√(π/2) when negative maxima count too."""
        return super().mean() if self.positive else self.sigma * self.irregularity * _ROOT_2PI / 2

    def approximate_highest(self, n: float) -> Highest:
        """Return the textbook 1/N level of the positive maxima, and the mean above it.

        The level is σ√(2 ln(2αN/(1+α))), which keeps only the Rayleigh part of the tail.
        `highest_fraction` gives the exact values.
        """
        count = 2 * self.irregularity * checks.number("n", n, at_least=1) / (1 + self.irregularity)
        if count < 1:
            raise InputError(f"n={n:g} is too small for the approximation at ε = {self.epsilon:g}")
        level = math.sqrt(2 * math.log(count))
        mean = level + count * _ROOT_2PI * float(ndtr(-level))
        return Highest(self.sigma * level, self.sigma * mean)

    def _parts(self, x: Array) -> tuple[Array, Array]:
        """Return ξ/ε and the Rayleigh term α exp(−ξ²/2) Φ(αξ/ε)."""
        xi = x / self.sigma
        ratio = xi / max(self.epsilon, 1e-300)
        normal_cdf = ndtr(self.irregularity * ratio) if self.irregularity else 0.5
        return ratio, self.irregularity * np.exp(-(xi**2) / 2) * normal_cdf

    def _pdf(self, x: Array) -> Array:
        ratio, rayleigh = self._parts(x)
        normal = self.epsilon * np.exp(-(ratio**2) / 2) / _ROOT_2PI
        return np.maximum(normal + rayleigh * x / self.sigma, 0) / (self.sigma * self._share)

    def _sf(self, x: Array) -> Array:
        ratio, rayleigh = self._parts(x)
        return np.minimum((ndtr(-ratio) + rayleigh) / self._share, 1)

    def _cdf(self, x: Array) -> Array:
        ratio, rayleigh = self._parts(x)
        return np.clip((ndtr(ratio) - rayleigh - (1 - self._share)) / self._share, 0, 1)

    def _isf(self, p: Array) -> Array:
        low = max(self._support[0], -9 * self.sigma)
        top = self.sigma * (np.sqrt(-2 * np.log(p)) + 1)
        return solve(lambda x: np.log(np.maximum(self._sf(x), 1e-320)), np.log(p), low, top)

    def _ppf(self, p: Array) -> Array:
        return solve(self._cdf, p, max(self._support[0], -38 * self.sigma), 9 * self.sigma)

    def __repr__(self) -> str:
        return f"RiceMaxima(sigma={self.sigma:.4g}, epsilon={self.epsilon:.4g})"


def rice_maxima(*, sigma: float, epsilon: float, positive: bool = False) -> RiceMaxima:
    """Return Rice's distribution of the local maxima of a Gaussian sea (lesson 06).

    With ξ = y/σ and α = √(1−ε²), the density of ξ is ε φ(ξ/ε) + αξ exp(−ξ²/2) Φ(αξ/ε): Rayleigh
    at ε = 0 and normal at ε = 1. A share (1−α)/2 of the maxima is negative; `positive` leaves
    them out and rescales the rest. ``scipy.stats.rice`` is a different distribution.

    >>> import wavelab as wl
    >>> maxima = wl.rice_maxima(sigma=1, epsilon=0.6)
    >>> round(maxima.cdf(0), 6), round(maxima.sf(2), 6)
    (0.1, 0.108283)
    """
    return RiceMaxima(sigma, epsilon, positive)
