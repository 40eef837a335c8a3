"""Factors on a load: from a long-crested sea to a real one, and from a model to full scale."""

from __future__ import annotations

import math

from numpy.typing import ArrayLike

from wavelab.core import checks
from wavelab.core.types import Values

# Each quantity's power of the length scale, and whether it also goes with the water's density.
_FROUDE = {
    "length": (1, False),
    "time": (0.5, False),
    "frequency": (-0.5, False),
    "velocity": (0.5, False),
    "acceleration": (0, False),
    "pressure": (1, True),
    "mass": (3, True),
    "force": (3, True),
    "moment": (4, True),
}


def short_crested_factors(*, n: float | None = None, s: float | None = None) -> tuple[float, float]:
    """Return the in-line and transverse rms load on a cylinder, over the long-crested (lesson 11).

    `n` or `s` picks the law, as in `spreading`; the default is cos².

    >>> import wavelab as wl
    >>> [round(factor, 3) for factor in wl.short_crested_factors()]
    [0.866, 0.5]
    """
    if s is None:
        across = 1 / (checks.number("n", 2 if n is None else n, at_least=0) + 2)
    else:
        checks.exactly_one(n=n, s=s)
        s = checks.number("s", s, at_least=0)
        across = (2 * s + 1) / ((s + 1) * (s + 2))
    return math.sqrt(1 - across), math.sqrt(across)


def froude_factor(quantity: str, *, scale: ArrayLike, density_ratio: ArrayLike = 1.0) -> Values:
    """Return a quantity at full scale over the same in a 1:`scale` model (lesson 11).

    `quantity` is length, time, frequency, velocity, acceleration, pressure, mass, force or moment.
    `density_ratio` is the sea's density over the tank's: 1.025 for fresh water.

    >>> import wavelab as wl
    >>> wl.froude_factor("time", scale=100), wl.froude_factor("force", scale=100)
    (10.0, 1000000.0)
    """
    power, with_density = _FROUDE[checks.one_of("quantity", quantity, _FROUDE)]
    scale, ratio = checks.same_shape(
        scale=checks.numbers("scale", scale, above=0),
        density_ratio=checks.numbers("density_ratio", density_ratio, above=0),
    )
    return checks.unwrap(scale**power * ratio if with_density else scale**power)
