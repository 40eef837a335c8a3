"""Spectra made of JONSWAP-like peaks, for one sea state or for thousands at once.

A peak is S = area · base(ω/ωp)/ωp · γ^r. As γ^r = Σ (r ln γ)ᵏ/k!, every integral over it is a
power series in ln γ, whose coefficients serve all values of γ.
"""

import math
from collections.abc import Callable
from functools import cache, reduce
from typing import NamedTuple

import numpy as np

from wavelab.core.numerics.quadrature import gauss_rule
from wavelab.core.spectrum import model_spectrum
from wavelab.core.types import Array, Values

Base = Callable[[Array], Array]

_WIDTHS = 0.07, 0.09  # JONSWAP's s, below and above the peak
_TERMS = 40  # of the series, which is then exact up to γ = 1000


class Peak(NamedTuple):
    """The `area` before enhancement, the frequency `omega` and `gamma`: numbers or arrays."""

    base: Base
    area: Values
    omega: Values
    gamma: Values

    def density(self, omega: Array) -> Array:
        """Return S, with a row for each sea state if there are several."""
        area, peak, gamma = (np.asarray(values)[..., None] for values in self[1:])
        x = omega / peak
        density = area / peak * self.base(x)
        return density * np.exp(np.log(gamma) * exponent(x)) if (gamma != 1).any() else density

    def moment(self, n: int) -> Values:
        """Return mₙ."""
        return self.area * self.omega**n * shape_moment(self.base, self.gamma, n)


def fifth_power(x: Array) -> Array:
    """Return Bretschneider's curve, with its peak at 1 and an area of 1."""
    return 4 / x * _hump(1.25, x)


def fourth_power(x: Array) -> Array:
    """Return Torsethaugen's curve, with its peak at 1 and an area within 0.2 % of 1."""
    return 3.26 * _hump(1.0, x)


def exponent(x: Array) -> Array:
    """Return JONSWAP's r at x = ω/ωp."""
    return np.exp(-0.5 * (np.minimum(x - 1, 2) / np.where(x <= 1, *_WIDTHS)) ** 2)


def shape_moment(base: Base, gamma: Values, n: int) -> Values:
    """Return ∫ xⁿ base(x) γ^r dx."""
    power = math.log(gamma) if np.ndim(gamma) == 0 else np.log(gamma)
    return reduce(lambda total, coefficient: total * power + coefficient, _series(base, n))


def _hump(factor: float, x: Array) -> Array:
    """Return u exp(−u), with u = factor/x⁴. In place, since a climate asks for a million values."""
    u = x * x
    u *= u
    np.divide(factor, u, out=u)
    u[u > 200] = 0  # the result is under 10⁻⁸⁴ there, and an exponential that underflows is slow
    u *= np.exp(-u)
    return u


@cache
def _series(base: Base, n: int) -> list[float]:
    """Return the coefficients of the powers of ln γ, the highest first."""
    edges = np.linspace(0.25, 2, 141)
    x, weights = (part.ravel() for part in gauss_rule(edges[:-1], edges[1:]))
    near, r = weights * x**n * base(x), exponent(x)
    enhanced = [near @ r**k / math.factorial(k) for k in range(_TERMS, 0, -1)]
    return [*map(float, enhanced), model_spectrum(base, low=0.1).moment(n)]
