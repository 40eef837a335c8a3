"""How a sea's energy is spread over direction."""

import math

import numpy as np
from numpy.typing import ArrayLike

from ..core import checks
from ..core.types import Array, Values


def spreading(angle: ArrayLike, *, n: float | None = None, s: float | None = None) -> Values:
    """Return the share of the variance per degree, at `angle` degrees off the mean direction.

    Give `n` for the law cosⁿθ on ±90°, or `s` for cos²ˢ(θ/2) on ±180°. With neither it is the
    cos² law. Each integrates to one over degrees; times 180/π it is per radian, where the cos²
    law reads (2/π) cos²θ (lesson 02).

    >>> import wavelab as wl
    >>> round(wl.spreading(0) * 90, 9), wl.spreading(120)
    (1.0, 0.0)
    """
    theta = np.radians((checks.numbers("angle", angle) + 180) % 360 - 180)
    if s is None:
        power = checks.number("n", 2 if n is None else n, at_least=0)
        return checks.unwrap(_cosine_power(theta, power))
    checks.exactly_one(n=n, s=s)
    return checks.unwrap(_cosine_power(theta / 2, 2 * checks.number("s", s, at_least=0)) / 2)


def _cosine_power(theta: Array, power: float) -> Array:
    area = math.sqrt(math.pi) * math.exp(math.lgamma(power / 2 + 0.5) - math.lgamma(power / 2 + 1))
    lobe = np.abs(np.cos(theta)) ** power / math.degrees(area)
    return np.where(np.abs(theta) <= math.pi / 2, lobe, 0.0)
