"""The motion and pressure of the water under linear waves."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import partial

import numpy as np
from numpy.typing import ArrayLike

from wavelab.core import checks
from wavelab.core.constants import GRAVITY, WATER_DENSITY
from wavelab.core.errors import InputError
from wavelab.core.summary import summary
from wavelab.core.transfer import of_waves
from wavelab.core.types import Array, Transfer, Values

from .components import Components
from .dispersion import wavenumber


@dataclass(frozen=True)
class Kinematics:
    """The state of the water at some places and times. x is along the waves and z is up.

    Attributes
    ----------
    u, w
        Horizontal and vertical velocity (m/s).
    du_dt, dw_dt
        Horizontal and vertical acceleration (m/s²).
    pressure
        Dynamic pressure (Pa): the total less the still-water pressure −ρgz.
    dx, dz
        A particle's displacement from its rest position (m), which traces its orbit.
    """

    u: Values
    w: Values
    du_dt: Values
    dw_dt: Values
    pressure: Values
    dx: Values
    dz: Values

    def __repr__(self) -> str:
        return summary(self, "u", "w", "pressure")


def regular_wave(*, height: float, period: float) -> Components:
    """Return one wave of the given crest-to-trough `height` (m) and `period` (s) (lesson 01).

    >>> import wavelab as wl
    >>> wl.regular_wave(height=2, period=10).elevation(t=5)
    -1.0
    """
    return Components(
        omega=2 * math.pi / checks.number("period", period, above=0),
        amplitude=checks.number("height", height, at_least=0) / 2,
    )


def wave_energy(*, amplitude: ArrayLike) -> Values:
    """Return a regular wave's energy per square metre of sea, ½ρga² (J/m²) (lesson 01).

    >>> import wavelab as wl
    >>> round(wl.wave_energy(amplitude=1))
    5026
    """
    amplitude = checks.numbers("amplitude", amplitude, at_least=0)
    return checks.unwrap(WATER_DENSITY * GRAVITY * amplitude**2 / 2)


def kinematics(
    waves: Components, *, z: ArrayLike, t: ArrayLike, x: ArrayLike = 0.0, depth: float = math.inf
) -> Kinematics:
    """Return velocity, acceleration, pressure and orbit under a sum of waves (lesson 01).

    With θ = ωt − kx + φ, each wave adds u = aω cosh k(z+d)/sinh kd · cos θ,
    w = −aω sinh k(z+d)/sinh kd · sin θ and p = ρga cosh k(z+d)/cosh kd · cos θ. The level `z` (m)
    runs from −depth to 0: linear theory says nothing above still water. `x`, `z` and `t` broadcast.

    >>> import wavelab as wl
    >>> flow = wl.kinematics(wl.regular_wave(height=2, period=10), z=[0, -20], t=0)
    >>> flow.u.round(3)
    array([0.628, 0.281])
    """
    checks.instance("waves", waves, Components)
    depth = checks.water_depth(depth)
    x, t, z = checks.numbers("x", x), checks.numbers("t", t), level(z, depth)
    shape = checks.same_shape(x=x, z=z, t=t)[0].shape
    if not waves.omega.all():
        raise InputError("waves must all have a frequency above 0")
    totals = {name: np.zeros(shape) for name in Kinematics.__annotations__}
    step = max(1, 2**18 // max(math.prod(shape), 1))
    for start in range(0, len(waves), step):
        omega = waves.omega[start : start + step]
        k = wavenumber(omega, depth=depth)
        surface = waves.complex_amplitude[start : start + step] * np.exp(
            1j * (t[..., None] * omega - x[..., None] * k)
        )
        for name, gain in _gains(omega, z[..., None], depth).items():
            totals[name] += np.einsum("...i,...i->...", gain, surface).real
    return Kinematics(**{name: checks.unwrap(total) for name, total in totals.items()})


def kinematic_transfer(quantity: str, *, z: float, depth: float = math.inf) -> Transfer:
    """Return the transfer function from the surface to one field of `Kinematics` (lesson 01).

    >>> import wavelab as wl
    >>> velocity = wl.jonswap(hs=6, tp=10).through(wl.kinematic_transfer("u", z=-20, depth=50))
    >>> round(velocity.std, 3)
    0.402
    """
    checks.one_of("quantity", quantity, Kinematics.__annotations__)
    depth = checks.water_depth(depth)
    return of_waves(partial(_gain, quantity, level(checks.number("z", z), depth), depth))


def level(z: ArrayLike, depth: float) -> Array:
    """Return levels between the sea bed and still water."""
    return checks.numbers("z", z, at_least=-depth if depth < math.inf else None, at_most=0)


def _gain(quantity: str, z: Array, depth: float, omega: ArrayLike) -> Values:
    return checks.unwrap(_gains(checks.numbers("omega", omega, above=0), z, depth)[quantity])


def _gains(omega: Array, z: Array, depth: float) -> dict[str, Array]:
    # The hyperbolic ratios are written with decaying exponentials, which cannot overflow.
    k = wavenumber(omega, depth=depth)
    decay, bed, whole = np.exp(k * z), np.expm1(-2 * k * (z + depth)), np.expm1(-2 * k * depth)
    horizontal, vertical = -decay * (2 + bed) / whole, decay * bed / whole
    return {
        "u": omega * horizontal,
        "w": 1j * omega * vertical,
        "du_dt": 1j * omega**2 * horizontal,
        "dw_dt": -(omega**2) * vertical,
        "pressure": WATER_DENSITY * GRAVITY * decay * (2 + bed) / (2 + whole),
        "dx": -1j * horizontal,
        "dz": vertical,
    }
