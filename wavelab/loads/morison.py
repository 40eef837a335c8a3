"""Morison's equation, and the regimes in which it applies."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from wavelab.core import checks
from wavelab.core.constants import WATER_DENSITY
from wavelab.core.summary import summary
from wavelab.core.types import Values
from wavelab.sea.dispersion import relative_depth, wavelength


class MorisonForce(NamedTuple):
    """The `inertia` and `drag` terms of the force per length (N/m), and their `total`."""

    inertia: Values
    drag: Values
    total: Values

    def __repr__(self) -> str:
        return summary(self, "inertia", "drag", "total")


class LoadRegime(NamedTuple):
    """Which loads matter for a cylinder in a regular wave.

    Attributes
    ----------
    keulegan_carpenter
        UT/D, with U the largest horizontal velocity at the surface.
    relative_size
        The diameter over the wavelength, D/L.
    drag, diffraction
        Whether each matters: drag for KC above 5, diffraction for D/L above 0.2.
    """

    keulegan_carpenter: Values
    relative_size: Values
    drag: Values
    diffraction: Values

    def __repr__(self) -> str:
        return summary(self, "keulegan_carpenter", "relative_size", "drag", "diffraction")


def load_regime(
    *, diameter: ArrayLike, height: ArrayLike, period: ArrayLike, depth: float = math.inf
) -> LoadRegime:
    """Return the load regime of a cylinder in a wave of `height` (m) and `period` (s) (lesson 11).

    >>> import wavelab as wl
    >>> regime = wl.load_regime(diameter=1, height=10, period=12)
    >>> round(regime.keulegan_carpenter, 1), regime.drag, regime.diffraction
    (31.4, True, False)
    """
    diameter, height, period = checks.same_shape(
        diameter=checks.numbers("diameter", diameter, above=0),
        height=checks.numbers("height", height, at_least=0),
        period=checks.numbers("period", period, above=0),
    )
    omega, depth = 2 * math.pi / period, checks.water_depth(depth)
    number = math.pi * height / (diameter * np.tanh(relative_depth(omega, depth)))
    size = diameter / wavelength(omega, depth=depth)
    return LoadRegime(*map(checks.unwrap, (number, size, number > 5, size > 0.2)))


def morison_force(
    *,
    u: ArrayLike,
    du_dt: ArrayLike,
    diameter: ArrayLike,
    cm: ArrayLike = 2.0,
    cd: ArrayLike = 1.0,
    current: ArrayLike = 0.0,
) -> MorisonForce:
    """Return the force per length on a slender cylinder (lesson 11).

    f = ρ(πD²/4) C_M du/dt + ½ρD C_D abs(v) v, where v is the waves' velocity `u` plus the
    `current` (m/s).

    >>> import wavelab as wl
    >>> wl.morison_force(u=1, du_dt=0, diameter=2, current=1).total
    4100.0
    """
    u, du_dt, diameter, cm, cd, current = checks.same_shape(
        u=checks.numbers("u", u),
        du_dt=checks.numbers("du_dt", du_dt),
        diameter=checks.numbers("diameter", diameter, above=0),
        cm=checks.numbers("cm", cm, at_least=0),
        cd=checks.numbers("cd", cd, at_least=0),
        current=checks.numbers("current", current),
    )
    inertia = WATER_DENSITY * math.pi * diameter**2 / 4 * cm * du_dt
    drag = WATER_DENSITY * diameter / 2 * cd * np.abs(u + current) * (u + current)
    return MorisonForce(*map(checks.unwrap, (inertia, drag, inertia + drag)))
