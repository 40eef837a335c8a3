"""The linear dispersion relation ω² = gk tanh kd, and the speeds that follow from it."""

import math

import numpy as np
from numpy.typing import ArrayLike

from wavelab.core import checks
from wavelab.core.constants import GRAVITY
from wavelab.core.types import Array, Values

# Hunt's (1979) series for kd, good to 0.2 %: the start for the iteration.
_HUNT = (0.0065407983, 0.0217540484, 0.0632098765, 0.1608465608, 0.3555555556, 2 / 3, 1.0)
_DEEP = 25.0  # past this kd, tanh kd is 1 in double precision
_BLOCK = 16384  # values solved at a time, so that the temporaries stay in the cache


def wavenumber(omega: ArrayLike, *, depth: ArrayLike = math.inf) -> Values:
    """Return the wave number k (rad/m) that solves ω² = gk tanh kd (lesson 01).

    >>> import math, wavelab as wl
    >>> round(wl.wavenumber(2 * math.pi / 10, depth=30), 8)
    0.04577571
    """
    omega, depth = _arguments(omega, depth)
    k = np.square(omega).ravel() / GRAVITY
    if not np.isinf(depth).all():
        depths = depth.reshape(-1)
        for start in range(0, k.size, _BLOCK):
            block = slice(start, start + _BLOCK)
            k[block] /= _tanh_kd(k[block] * np.minimum(depths[block], 1e150))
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


def _tanh_kd(y: Array) -> Array:
    """Return tanh x where x tanh x = y, by one step each of Halley's and Newton's methods."""
    y = y.clip(1e-200, _DEEP)
    series = _HUNT[0] * y + _HUNT[1]
    for coefficient in _HUNT[2:]:
        series *= y
        series += coefficient
    x = np.sqrt(y * (y + 1 / series))
    t = np.tanh(x)
    xt, sech2 = x * t, 1 - t * t
    miss, slope = xt - y, t + x * sech2
    x -= miss / (slope - miss * sech2 * (1 - xt) / slope)
    t = np.tanh(x)
    sech2 = 1 - t * t
    return t - sech2 * (x * t - y) / (t + x * sech2)
