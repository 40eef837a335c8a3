"""What the wind does to the water: currents, the growth of waves and the decay of swell."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from wavelab.core import checks
from wavelab.core.constants import GRAVITY
from wavelab.core.types import Values

from .dispersion import wavenumber
from .kinematics import level

_MILE, _HOUR = 1609.344, 3600.0


class Development(NamedTuple):
    """The `fetch` (m) and `duration` (s) over which a `wind` (m/s) raises its full sea."""

    beaufort: str
    wind: float
    fetch: float
    duration: float


FULL_DEVELOPMENT = tuple(
    Development(force, mph * _MILE / _HOUR, miles * _MILE, hours * _HOUR)
    for force, mph, miles, hours in (
        ("3–4", 12, 15, 3),
        ("5–6", 25, 100, 12),
        ("7", 35, 400, 28),
        ("9", 50, 1050, 50),
    )
)
"""Fetch and time to full development, after Techet's MIT 13.42 notes (2005) (lesson 01)."""


def current_profile(
    z: ArrayLike,
    *,
    depth: float,
    tide: ArrayLike = 0.0,
    circulation: ArrayLike = 0.0,
    wind: ArrayLike = 0.0,
    thermocline: float = 50.0,
) -> Values:
    """Return Isaacson's current (m/s) at the levels `z` (m, from −depth to 0) (lesson 01).

    U = (tide + circulation) ((z+d)/d)^(1/7) + 0.03 · wind · max(0, (z+d₀)/d₀), where `tide` and
    `circulation` are surface speeds, `wind` is the speed at 10 m, all in m/s along one line, and
    d₀ is the depth of the `thermocline` or 50 m, whichever is less.

    >>> import wavelab as wl
    >>> wl.current_profile([0, -25, -100], depth=100, tide=1, wind=20).round(2)
    array([1.6 , 1.26, 0.  ])
    """
    depth = checks.number("depth", depth, above=0)
    layer = min(checks.number("thermocline", thermocline, above=0, infinite=True), 50.0)
    z, tide, circulation, wind = checks.same_shape(
        z=level(z, depth),
        tide=checks.numbers("tide", tide),
        circulation=checks.numbers("circulation", circulation),
        wind=checks.numbers("wind", wind),
    )
    drift = 0.03 * wind * np.maximum(0, 1 + z / layer)
    return checks.unwrap((tide + circulation) * (1 + z / depth) ** (1 / 7) + drift)


def limiting_frequency(*, wind: ArrayLike) -> Values:
    """Return g/U (rad/s): deep-water waves below it outrun a `wind` of U m/s (lesson 01).

    >>> import wavelab as wl
    >>> round(wl.limiting_frequency(wind=20), 3)
    0.49
    """
    return checks.unwrap(GRAVITY / checks.numbers("wind", wind, above=0))


def swell_decay(omega: ArrayLike, *, time: ArrayLike, viscosity: ArrayLike = 1e-6) -> Values:
    """Return the share exp(−2νk²t) of a deep-water amplitude left after `time` s (lesson 01).

    `viscosity` ν is in m²/s; the default is that of water.

    >>> import wavelab as wl
    >>> wl.swell_decay([0.6, 6.0], time=86400).round(3)
    array([1.   , 0.097])
    """
    k, time, viscosity = checks.same_shape(
        omega=np.asarray(wavenumber(omega)),
        time=checks.numbers("time", time, at_least=0),
        viscosity=checks.numbers("viscosity", viscosity, at_least=0),
    )
    return checks.unwrap(np.exp(-2 * viscosity * k**2 * time))
