"""The linear dispersion relation ω² = gk tanh kd, and the speeds that follow from it."""

from __future__ import annotations

import math

import numpy as np
from numpy.polynomial.polynomial import polyval
from numpy.typing import ArrayLike

from wavelab.core import checks
from wavelab.core.constants import GRAVITY
from wavelab.core.types import Array, Values

# Hunt's (1979) series for kd, good to 0.2 %: the start for the iteration.
_HUNT = (1.0, 2 / 3, 0.3555555556, 0.1608465608, 0.0632098765, 0.0217540484, 0.0065407983)
_DEEP = 25.0  # past this kd, tanh kd is 1 in double precision
_BLOCK = 16384  # values solved at a time, so that the temporaries stay in the cache


def wavenumber(omega: ArrayLike, *, depth: ArrayLike = math.inf) -> Values:
    """Return the wave number k (rad/m) that solves ω² = gk tanh kd (lesson 01).

    >>> import math, wavelab as wl
    >>> round(wl.wavenumber(2 * math.pi / 10, depth=30), 8)
    0.04577571
    """
    omega, depth = _arguments(omega, depth)
    k = omega.ravel() ** 2 / GRAVITY  # in deep water
    if not np.isinf(depth).all():
        depths = depth.reshape(-1)
        for start in range(0, k.size, _BLOCK):
            block = slice(start, start + _BLOCK)
            y = np.clip(k[block] * np.minimum(depths[block], 1e150), 1e-200, _DEEP)
            k[block] *= _solve_for_kd(y) / y
    return checks.unwrap(k.reshape(omega.shape))


def wavelength(omega: ArrayLike, *, depth: ArrayLike = math.inf) -> Values:
    """Return the wavelength 2π/k (m) (lesson 01).

    >>> import math, wavelab as wl
    >>> round(wl.wavelength(2 * math.pi / 10), 1)
    156.1
    """
    return 2 * math.pi / wavenumber(checks.numbers("omega", omega, above=0), depth=depth)


def phase_speed(omega: ArrayLike, *, depth: ArrayLike = math.inf) -> Values:
    """Return the speed of the crests, c = ω/k (m/s). At ω = 0 it is √(gd) (lesson 01).

    >>> import wavelab as wl
    >>> round(wl.phase_speed(0.5), 2), round(wl.phase_speed(0.0, depth=10), 2)
    (19.61, 9.9)
    """
    omega, depth = _arguments(omega, depth)
    k = np.asarray(wavenumber(omega, depth=depth))
    return checks.unwrap(np.divide(omega, k, out=np.array(np.sqrt(GRAVITY * depth)), where=k > 0))


def group_speed(omega: ArrayLike, *, depth: ArrayLike = math.inf) -> Values:
    """Return the speed of the energy, ½c(1 + 2kd/sinh 2kd) (m/s) (lesson 01).

    >>> import wavelab as wl
    >>> round(wl.group_speed(0.5), 2)
    9.81
    """
    kd = relative_depth(omega, depth)
    return checks.unwrap(phase_speed(omega, depth=depth) * (0.5 + kd / np.sinh(2 * kd)))


def relative_depth(omega: ArrayLike, depth: ArrayLike) -> Array:
    """Return kd, kept within the range where sinh 2kd neither overflows nor vanishes."""
    omega, depth = _arguments(omega, depth)
    return np.clip(wavenumber(omega, depth=depth) * np.minimum(depth, 1e150), 1e-150, 300)


def _arguments(omega: ArrayLike, depth: ArrayLike) -> tuple[Array, ...]:
    return checks.same_shape(
        omega=checks.numbers("omega", omega, at_least=0),
        depth=checks.numbers("depth", depth, above=0, infinite=True),
    )


def _solve_for_kd(y: Array) -> Array:
    """Return the x = kd that solves x tanh x = y, where y = ω²d/g.

    Hunt's series gives three digits. Each step of Newton's method doubles them.
    """
    x = np.sqrt(y**2 + y / polyval(y, _HUNT))
    for _ in range(3):
        t = np.tanh(x)
        x -= (x * t - y) / (t + x * (1 - t**2))
    return x
