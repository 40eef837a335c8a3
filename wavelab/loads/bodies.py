"""Linear wave loads on fixed bodies: a leg, a base tank, and the platform they make.

Each body has two transfer functions of ω, per metre of wave amplitude at x = 0: `force`, along the
waves (N/m), and `moment`, overturning about the sea bed (N·m/m). They are complex, for a surface
that goes as exp(iωt).
"""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from wavelab.core import checks
from wavelab.core.constants import GRAVITY, WATER_DENSITY
from wavelab.core.errors import InputError, warn
from wavelab.core.messages import Advice
from wavelab.core.transfer import of_waves
from wavelab.core.types import Array, Values
from wavelab.sea.dispersion import wavenumber

_WEIGHT = WATER_DENSITY * GRAVITY


class _Body(ABC):
    depth: float

    @of_waves
    def force(self, omega: ArrayLike) -> Values:
        """Return the complex horizontal force per metre of wave amplitude (N/m)."""
        return checks.unwrap(self._loads(self._wavenumber(omega))[0])

    @of_waves
    def moment(self, omega: ArrayLike) -> Values:
        """Return the complex overturning moment about the sea bed, per metre (N·m/m)."""
        checks.number("depth, for a moment about the sea bed,", self.depth)
        return checks.unwrap(self._loads(self._wavenumber(omega))[1])

    @abstractmethod
    def _loads(self, k: Array) -> Array:
        """Return the force and the moment as two rows."""

    def _wavenumber(self, omega: ArrayLike) -> Array:
        return np.maximum(wavenumber(omega, depth=self.depth), 1e-60)

    def _pressure(self, k: Array, height: float) -> tuple[Array, Array]:
        """Return cosh ks/cosh kd and sinh ks/cosh kd at `height` s above the bed."""
        depth = min(self.depth, 1e100)
        height = min(height, depth)
        scale = np.exp(k * (height - depth)) / (1 + np.exp(-2 * k * depth))
        return scale * (1 + np.exp(-2 * k * height)), -scale * np.expm1(-2 * k * height)

    def _wall(self, k: Array, top: float) -> Array:
        """Return k ∫ cosh ks/cosh kd ds from the bed to `top`, and the same with the arm s."""
        top = min(top, 1e100)
        _, sinh = self._pressure(k, top)
        return np.array([sinh, sinh * (top - np.tanh(k * top / 2) / k)])


@dataclass(frozen=True, kw_only=True)
class Leg(_Body):
    """A vertical cylinder that pierces the surface (lesson 11).

    Parameters
    ----------
    diameter, depth
        In metres.
    theory
        ``"maccamy_fuchs"`` includes diffraction; over the full depth its force is
        4ρg tanh kd/(k² √(J₁′(ka)² + Y₁′(ka)²)). ``"morison"`` is the inertia term alone,
        C_M ρg(πD²/4) tanh kd, which overstates the load once D/L passes 0.2.
    cm
        Morison's inertia coefficient. MacCamy–Fuchs has none, and tends to 2 in long waves.
    x
        The leg's position along the waves (m).
    foot
        The height above the sea bed at which the leg begins (m).

    Examples
    --------
    >>> import math, wavelab as wl
    >>> round(abs(wl.Leg(diameter=20, depth=100).force(2 * math.pi / 6)) / 1e6, 5)
    3.84486
    """

    diameter: float
    depth: float = math.inf
    theory: str = "maccamy_fuchs"
    cm: float = 2.0
    x: float = 0.0
    foot: float = 0.0

    def __post_init__(self) -> None:
        checks.number("diameter", self.diameter, above=0)
        checks.number("foot", self.foot, at_least=0, below=checks.water_depth(self.depth))
        checks.number("x", self.x)
        checks.one_of("theory", self.theory, ("maccamy_fuchs", "morison"))
        if checks.number("cm", self.cm, above=0) != 2 and self.theory != "morison":
            raise InputError(
                f"cm={self.cm:g} has no part in MacCamy–Fuchs",
                Advice("add theory='morison'", "theory"),
            )

    def _loads(self, k: Array) -> Array:
        radius = self.diameter / 2
        if self.theory == "morison":
            section = 1j * self.cm * math.pi * radius**2
        else:
            ka = k * radius
            j1_slope = special.j0(ka) - special.j1(ka) / ka  # J₁′(ka)
            y1_slope = special.y0(ka) - special.y1(ka) / ka  # Y₁′(ka)
            section = 4 / (k**2 * (j1_slope - 1j * y1_slope))
        wall = self._wall(k, self.depth) - self._wall(k, self.foot)
        return _WEIGHT * section * wall * np.exp(-1j * k * self.x)


@dataclass(frozen=True, kw_only=True)
class BaseTank(_Body):
    """A round, submerged tank that stands on the sea bed at x = 0 (lesson 11).

    Its force is `froude_krylov` times `diffraction_factor`. Its moment is that of the same wall
    pressure, less that of the undisturbed pressure on its roof; pressure under the base is not
    counted. The factor was fitted for ka up to 1, so asking for a shorter wave gives a warning
    unless `extrapolate` is set.

    >>> import math, wavelab as wl
    >>> tank, omega = wl.BaseTank(radius=45, height=50, depth=140), 2 * math.pi / 15
    >>> round(abs(tank.froude_krylov(omega)) / 1e6, 4), round(tank.diffraction_factor(omega), 3)
    (9.5696, 1.494)
    """

    radius: float
    height: float
    depth: float
    extrapolate: bool = False

    def __post_init__(self) -> None:
        checks.number("radius", self.radius, above=0)
        checks.number(
            "height", self.height, above=0, below=checks.number("depth", self.depth, above=0)
        )

    @of_waves
    def froude_krylov(self, omega: ArrayLike) -> Values:
        """Return the undisturbed wave's force, i·2πρga J₁(ka) sinh kh/(k cosh kd) (N/m)."""
        return checks.unwrap(self._on_wall(self._wavenumber(omega))[0])

    @of_waves
    def diffraction_factor(self, omega: ArrayLike) -> Values:
        """Return Hogben and Standing's 1 + 0.75 (h/2a)^⅓ (1 − 0.3k²a²), but never less than 1."""
        return checks.unwrap(self._factor(self._wavenumber(omega)))

    def _factor(self, k: Array) -> Array:
        ka = k * self.radius
        if not self.extrapolate and (ka > 1).any():
            omega = math.sqrt(GRAVITY / self.radius * math.tanh(self.depth / self.radius))
            period = 2 * math.pi / omega
            warn(
                f"the tank's diffraction factor holds up to ka = 1, that is for periods above "
                f"{period:.1f} s; shorter waves are extrapolated (extrapolate=True accepts this)",
                kind="outside the theory",
            )
        slenderness = self.height / (2 * self.radius)
        return 1 + 0.75 * slenderness ** (1 / 3) * np.maximum(1 - 0.3 * ka**2, 0)

    def _on_wall(self, k: Array) -> Array:
        ring = 2j * math.pi * _WEIGHT * self.radius * special.j1(k * self.radius) / k
        return ring * self._wall(k, self.height)

    def _loads(self, k: Array) -> Array:
        loads = self._on_wall(k) * self._factor(k)
        roof = 2j * math.pi * _WEIGHT * self.radius**2 * special.jv(2, k * self.radius) / k
        loads[1] -= roof * self._pressure(k, self.height)[0]
        return loads


@dataclass(frozen=True, kw_only=True)
class GravityPlatform(_Body):
    """A `BaseTank` with `Leg`s standing on it at `leg_positions` along the waves (lesson 11).

    The parts' loads add, each with its phase kx, so they cancel at some periods. The parts do not
    shelter each other. `theory` is the legs', and `extrapolate` the tank's. Lengths are in metres.

    >>> import math, wavelab as wl
    >>> platform = wl.GravityPlatform(
    ...     depth=140, tank_radius=45, tank_height=50, leg_diameter=12, leg_positions=[-25, 25]
    ... )
    >>> round(abs(platform.force(2 * math.pi / 15)) / 1e6, 1)
    17.7
    """

    depth: float
    tank_radius: float
    tank_height: float
    leg_diameter: float
    leg_positions: Sequence[float]
    theory: str = "maccamy_fuchs"
    extrapolate: bool = False

    def __post_init__(self) -> None:
        checks.number(
            "tank_height", self.tank_height, above=0, below=checks.number("depth", self.depth)
        )
        diameter = checks.number("leg_diameter", self.leg_diameter, above=0)
        reach = checks.number("tank_radius", self.tank_radius, at_least=diameter / 2) - diameter / 2
        name = "leg_positions, for the legs to stand on the tank,"
        positions = checks.numbers(name, self.leg_positions, at_least=-reach, at_most=reach)
        object.__setattr__(self, "leg_positions", tuple(positions.ravel().tolist()))
        checks.one_of("theory", self.theory, ("maccamy_fuchs", "morison"))

    @cached_property
    def tank(self) -> BaseTank:
        """The base."""
        return BaseTank(
            radius=self.tank_radius,
            height=self.tank_height,
            depth=self.depth,
            extrapolate=self.extrapolate,
        )

    @cached_property
    def legs(self) -> tuple[Leg, ...]:
        """The legs, from the tank's roof to the surface."""
        return tuple(
            Leg(
                diameter=self.leg_diameter,
                depth=self.depth,
                theory=self.theory,
                x=x,
                foot=self.tank_height,
            )
            for x in self.leg_positions
        )

    def _loads(self, k: Array) -> Array:
        return sum((leg._loads(k) for leg in self.legs), self.tank._loads(k))
