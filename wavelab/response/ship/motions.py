"""A ship's heave and pitch from her main dimensions, after Jensen, Mansour and Olsen (2004)."""

import math
from dataclasses import dataclass
from functools import partial

import numpy as np
from numpy.typing import ArrayLike

from wavelab.core import checks
from wavelab.core.constants import GRAVITY
from wavelab.core.errors import InputError, warn
from wavelab.core.messages import Advice
from wavelab.core.numerics.threads import one_thread
from wavelab.core.types import Array
from wavelab.response.rao import RAO, FormulaRAO
from wavelab.sea.directional.spectrum import DirectionalSpectrum

from .seakeeping import Seakeeping, swept

_UNITS = {"heave": "m/m", "pitch": "deg/m", "vertical": "m/m", "relative": "m/m"}
_FASTEST = 0.4  # the Froude number U/√(gL), beyond which a hull begins to plane
_FLATTEST = 2 * math.pi  # b/T, beyond which the formula's damping falls as the beam grows


@dataclass(frozen=True, kw_only=True)
class Ship:
    """A ship taken as a box, in deep water (lesson 15). **It is for teaching, and errs low.**

    Against strip theory for the S175 container ship, in a sea of Tp 10 s, heave and pitch are 0.7
    and 0.6 of the reference at rest, and 0.35 and 0.5 at 20 knots. At Tp 14 s they are 0.80 to
    1.05 of it. There is no roll. For design, use `read_rao`.

    `length`, `beam`, `draught` and the `freeboard` at the bow are in metres. `block` is the share
    of the enclosing box that the hull fills under water.

    >>> import wavelab as wl
    >>> ship = wl.Ship(length=175, beam=25.4, draught=9.5, block=0.57, freeboard=7)
    >>> round(abs(ship.rao("heave", speed=8).transfer(0)(0.5)), 5)
    0.80221
    """

    length: float
    beam: float
    draught: float
    block: float
    freeboard: float | None = None

    def __post_init__(self) -> None:
        for name in ("length", "beam", "draught", *["freeboard"] * (self.freeboard is not None)):
            object.__setattr__(self, name, checks.number(name, getattr(self, name), above=0))
        object.__setattr__(self, "block", checks.number("block", self.block, above=0, at_most=1))
        if self.beam >= self.length:
            raise InputError(f"beam must be under the length of {self.length:g}, not {self.beam:g}")
        if self.beam * self.block > _FLATTEST * self.draught:
            warn(
                f"this hull is {self.beam * self.block / self.draught:.3g} times as wide as it is "
                "deep, and beyond 6.3 the formula's damping fails, so its resonance is too sharp",
                kind="outside the theory",
            )

    def rao(self, motion: str, *, speed: float = 0.0, x: float | None = None) -> RAO:
        """Return the `RAO` of a motion at a `speed` (m/s). It is exact at any ω and heading.

        The motions are ``"heave"`` (up), ``"pitch"`` (bow down), and two at `x` metres forward of
        midships, by default the bow: ``"vertical"`` is heave − x·pitch, and ``"relative"`` is that
        less the undisturbed wave there. Phases are leads on the wave at midships.
        """
        unit = _UNITS[checks.one_of("motion", motion, _UNITS)]
        if x is not None and motion in ("heave", "pitch"):
            raise InputError(f"{motion} is the same at every x; for one place use 'vertical'")
        formula = partial(
            self._motion, motion, float(self._speeds(checks.number("speed", speed))), self._place(x)
        )
        omega = math.sqrt(GRAVITY / self.draught) * np.arange(1, 201) / 80
        return FormulaRAO(formula, omega, name=motion, unit=unit, speed=speed)

    @one_thread
    def seakeeping(
        self,
        sea: DirectionalSpectrum,
        *,
        heading: ArrayLike,
        speed: ArrayLike = 0.0,
        x: float | None = None,
        passengers: ArrayLike = 0.0,
    ) -> Seakeeping:
        """Return the chances of green water, slamming and seasickness, at each heading and speed.

        `heading` is where the bow points (degrees from north). The deck and keel are judged `x`
        metres forward of midships, by default at the bow, and seasickness at `passengers` metres
        forward. `heading`, `speed` (m/s) and `passengers` broadcast.

        Waves shorter than the draught are left out, as they do not reach the keel. Some cut-off is
        needed: under way, an ω⁻⁵ tail gives an infinite relative velocity.

        >>> import wavelab as wl
        >>> ship = wl.Ship(length=175, beam=25.4, draught=9.5, block=0.57, freeboard=7)
        >>> storm = wl.jonswap(hs=6, tp=11).spread(direction=270)
        >>> ship.seakeeping(storm, heading=[270, 90], speed=8).green_water.round()
        array([49.,  0.])
        """
        if not isinstance(sea, DirectionalSpectrum):
            raise InputError(
                f"sea must be a DirectionalSpectrum, not a {type(sea).__name__}",
                Advice("give a Spectrum its direction with sea.spread(direction=…)"),
            )
        half, bow = self.length / 2, self._place(x)
        headings, speeds, cabins = checks.same_shape(
            heading=checks.numbers("heading", heading),
            speed=self._speeds(speed),
            passengers=checks.numbers("passengers", passengers, at_least=-half, at_most=half),
        )

        def squares(speed: Array, omega: Array, off_bow: Array) -> list[Array]:
            """Return what is integrated: relative m₀ and m₂; m₂ and m₄ of heave and of pitch."""
            k, cosine = omega**2 / GRAVITY, np.cos(np.radians(off_bow))
            alpha = 1 + omega * cosine * speed / GRAVITY
            section, met = self._section(k, alpha), (alpha * omega) ** 2
            wave = np.exp(1j * k * bow * cosine)
            relative = np.abs(section * self._hull(k * cosine, bow) - wave) ** 2
            line, velocity = self._hull(k * cosine, 1), met * np.abs(section) ** 2
            heave, pitch = velocity * line.real**2, velocity * line.imag**2
            return [relative, relative * met, heave, heave * met, pitch, pitch * met]

        shortest = math.sqrt(2 * math.pi * GRAVITY / self.draught)
        moments = swept(sea, squares, headings, speeds, shortest)
        # A box's heave and pitch are a quarter of a period apart, so their variances add.
        in_cabin = moments[2:4] + cabins**2 * moments[4:]
        motion, velocity = map(checks.unwrap, np.sqrt(moments[:2]))
        cabin_velocity, acceleration = map(checks.unwrap, np.sqrt(in_cabin))
        return Seakeeping(
            relative_motion=motion,
            relative_velocity=velocity,
            acceleration=acceleration,
            frequency=checks.unwrap(acceleration / np.maximum(cabin_velocity, 1e-300)),
            draught=self.draught,
            freeboard=self.freeboard,
            slamming_velocity=0.093 * math.sqrt(GRAVITY * self.length),
        )

    def _motion(self, motion: str, speed: float, x: float, omega: Array, off_bow: Array) -> Array:
        k, cosine = omega**2 / GRAVITY, np.cos(np.radians(off_bow))
        section = self._section(k, 1 + omega * cosine * speed / GRAVITY)
        if motion == "pitch":  # the slope of the hull, whose imaginary part alone grows with x
            return -1j * section * self._hull(k * cosine, 1).imag * (180 / math.pi)
        vertical = section * self._hull(k * cosine, 0 if motion == "heave" else x)
        return vertical - np.exp(1j * k * x * cosine) if motion == "relative" else vertical

    def _hull(self, along: Array, x: float) -> Array:
        """Return the straight line that best fits a wave exp(i·along·x) over the hull, at `x`."""
        q = along * self.length / 2
        mean = np.sinc(q / math.pi)
        slope = np.where(np.abs(q) < 1e-4, q / 3, (mean - np.cos(q)) / np.where(q == 0, 1, q))
        return mean + 6j * slope * x / self.length

    def _section(self, k: Array, alpha: Array) -> Array:
        """Return the heave of one slice of the hull, which meets its waves at ωe = αω."""
        width, felt = self.beam * self.block, k * alpha**2
        # The wave that a heaving slice makes, over kbα². So written, it has no 0/0 at α = 0.
        made = np.sinc(felt * width / (2 * math.pi)) * np.exp(-felt * self.draught)
        damping = made**2 * k * width * np.abs(alpha)
        force = np.exp(-k * self.draught) * (1 - k * self.draught + 1j * damping)
        return force / (1 - 2 * felt * self.draught + 1j * damping * alpha)

    def _place(self, x: float | None) -> float:
        half = self.length / 2
        return half if x is None else checks.number("x", x, at_least=-half, at_most=half)

    def _speeds(self, speed: ArrayLike) -> Array:
        speeds = checks.numbers("speed", speed, at_least=0)
        froude = speeds.max(initial=0) / math.sqrt(GRAVITY * self.length)
        if froude > _FASTEST:
            warn(
                f"at {speeds.max():g} m/s this ship's Froude number is {froude:.2f}, and the "
                f"formula is for hulls under {_FASTEST:g}; speed is in m/s, not knots",
                kind="outside the theory",
            )
        return speeds
