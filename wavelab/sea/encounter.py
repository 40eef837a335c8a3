"""The frequencies at which a moving ship meets the waves."""

from __future__ import annotations

import math
from types import MappingProxyType

import numpy as np
from numpy.typing import ArrayLike

from wavelab.core import checks
from wavelab.core.constants import GRAVITY
from wavelab.core.numerics.roots import solve
from wavelab.core.types import Array, Values

from .dispersion import group_speed, wavenumber

MOTIONS = MappingProxyType(
    {
        "surge": "forward and back",
        "sway": "side to side",
        "heave": "up and down",
        "roll": "about the fore-and-aft axis",
        "pitch": "about the crosswise axis",
        "yaw": "about the vertical axis",
    }
)
"""A ship's six motions, in their usual order (lesson 10)."""


def encounter_frequency(
    omega: ArrayLike, *, speed: ArrayLike, off_bow: ArrayLike, depth: ArrayLike = math.inf
) -> Values:
    """Return ωe = ω + kU cos μ (rad/s), negative where the ship overtakes the wave (lesson 10).

    `speed` U is in m/s. `off_bow` μ is the angle the waves come from: 0° for head seas, 90° for
    beam seas and 180° for following seas. Most RAO tables count the other way round.

    >>> import wavelab as wl
    >>> round(wl.encounter_frequency(0.6, speed=10, off_bow=0), 6)
    0.967098
    """
    omega, closing = checks.same_shape(
        omega=checks.numbers("omega", omega, at_least=0), speed=closing_speed(speed, off_bow)
    )
    return checks.unwrap(omega + wavenumber(omega, depth=depth) * closing)


def encounter_roots(
    omega_e: float, *, speed: float, off_bow: float, depth: float = math.inf
) -> Array:
    """Return the one to three wave frequencies that are all met at ±`omega_e` (lesson 10).

    >>> import wavelab as wl
    >>> wl.encounter_roots(0.2, speed=10, off_bow=180).round(4)
    array([0.2799, 0.7008, 1.1511])
    """
    omega_e = checks.number("omega_e", omega_e, above=0)
    course = Course(speed, off_bow, depth)
    roots = course.roots(np.array([omega_e]))[:, 0]
    return np.unique(
        roots[:1] if course.chase <= 0 else roots[0 if omega_e <= course.fold else 2 :]
    )


def resonance_speed(
    omega: ArrayLike,
    *,
    natural_period: ArrayLike,
    off_bow: ArrayLike,
    depth: ArrayLike = math.inf,
    overtaking: bool = False,
) -> Values:
    """Return the speed (m/s) at which waves of `omega` are met at a natural period (lesson 10).

    It solves ωe = 2π/Tn, or ωe = −2π/Tn if `overtaking`. Where no forward speed does, as on the
    beam, the result is infinite.

    >>> import math, wavelab as wl
    >>> round(wl.resonance_speed(2 * math.pi / 10, natural_period=15, off_bow=180), 2)
    5.2
    """
    omega, period, cosine = checks.same_shape(
        omega=checks.numbers("omega", omega, above=0),
        natural_period=checks.numbers("natural_period", natural_period, above=0),
        off_bow=closing_speed(1, off_bow),
    )
    shift = (-2 if overtaking else 2) * math.pi / period - omega
    with np.errstate(divide="ignore", invalid="ignore"):
        speed = np.where(shift == 0, 0.0, shift / (wavenumber(omega, depth=depth) * cosine))
    return checks.unwrap(np.where(speed >= 0, speed, math.inf))


def closing_speed(speed: ArrayLike, off_bow: ArrayLike) -> Array:
    """Return U cos μ, exactly 0 on the beam."""
    speed, angle = checks.same_shape(
        speed=checks.numbers("speed", speed, at_least=0), off_bow=checks.numbers("off_bow", off_bow)
    )
    return speed * np.where(angle % 180 == 90, 0.0, np.cos(np.radians(angle)))


class Course:
    """One speed, heading and depth: the map from ω to ωe, and back.

    Attributes
    ----------
    chase
        The ship's speed along the waves' direction of travel (m/s); negative in head seas.
    turn, fold
        In following seas, the ω at which ωe peaks, and that peak. Both are 0 if there is none.
    """

    def __init__(self, speed: float, off_bow: float, depth: float) -> None:
        self.depth = checks.water_depth(depth)
        self.chase = -float(
            closing_speed(checks.number("speed", speed), checks.number("off_bow", off_bow))
        )
        self.turn = self.fold = 0.0
        if 0 < self.chase < math.sqrt(GRAVITY * self.depth):
            self.turn = GRAVITY / (2 * self.chase)
            if math.isfinite(self.depth):
                self.turn = float(solve(self.slope, 0.0, 0.0, 2 * self.turn))
            self.fold = float(self.signed(np.array(self.turn)))

    def signed(self, omega: Array) -> Array:
        """Return ωe."""
        return omega - self.chase * wavenumber(omega, depth=self.depth)

    def slope(self, omega: Array) -> Array:
        """Return dωe/dω."""
        return 1 - self.chase / np.asarray(group_speed(omega, depth=self.depth))

    def roots(self, omega_e: Array) -> Array:
        """Return three rows: the ω before the turn, after it, and where the ship overtakes.

        Above the fold the first two both equal the turn. In head seas the last two are infinite.
        So the waves met more slowly than `omega_e` are those below the first row and those
        between the other two.
        """
        if self.chase <= 0:
            first = 2 * omega_e / (1 + np.sqrt(1 - 4 * omega_e * self.chase / GRAVITY))
            if math.isfinite(self.depth):
                first = solve(self.signed, omega_e, 0.0, omega_e)
            return np.array([first, *np.full((2, omega_e.size), math.inf)])
        below = np.minimum(omega_e, self.fold)
        surf = GRAVITY / self.chase  # the wave that keeps pace with the ship in deep water
        last = surf * (1 + np.sqrt(1 + 4 * omega_e / surf)) / 2
        if math.isinf(self.depth):
            second = self.turn * (1 + np.sqrt(1 - below / self.fold))
            return np.array([below * surf / second, second, last])
        turn = np.full(omega_e.shape, self.turn)
        # Shallow water shortens the waves, so the deep-water roots bound these from above.
        return solve(
            self.signed, [below, below, -omega_e], [0 * turn, turn, turn], [turn, last, last]
        )
