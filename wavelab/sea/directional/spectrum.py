"""The spectrum of a sea over frequency and direction."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from wavelab.core import checks
from wavelab.core.errors import InputError, warn
from wavelab.core.messages import Advice
from wavelab.core.spectrum import Spectrum, TabulatedSpectrum, at_rest
from wavelab.core.types import Array, Transfer, Values
from wavelab.sea.dispersion import phase_speed

from .response import response_spectrum
from .spreading import DEGREES, entropy_shares, law_shares, realisable
from .wave_system import WaveSystem, direction_of, harmonics, spread_of, steps_between

_WAVE_AGE = 1.7  # the wind drives the waves that are slower than this many times its own speed
_UNKNOWN = 0.05  # of the variance, that may lack a direction without a warning
_BALANCED = 1e-6  # abs(c₁) below which the waves have no mean direction


class SeaAndSwell(NamedTuple):
    """The wind `sea` and the `swell` of one directional spectrum."""

    sea: DirectionalSpectrum
    swell: DirectionalSpectrum


class DirectionalSpectrum:
    """A variance density S(ω, θ) per rad/s and degree, for one sea state (lesson 14).

    θ is where the waves come **from**, in degrees clockwise from north. Make one with
    ``sea.spread(direction=…)``, `estimate_directional`, ``read_spectra(…).directional(0)``,
    `from_table` or `from_coefficients`. They add, and `synthesize` takes them.

    Attributes
    ----------
    notes
        What was changed or assumed in making it.

    Examples
    --------
    >>> import wavelab as wl
    >>> short = wl.jonswap(hs=4, tp=10).spread(direction=350, n=2)
    >>> short + wl.jonswap(hs=4, tp=10).spread(direction=30, n=2)
    DirectionalSpectrum(hs=5.657, mean_direction=10, spread=36.45)
    """

    def __init__(self, systems: Sequence[WaveSystem], notes: Sequence[str] = ()) -> None:
        if not isinstance(systems, Sequence) or not all(isinstance(s, WaveSystem) for s in systems):
            raise InputError(
                "make a DirectionalSpectrum with sea.spread(direction=…), or with its from_table "
                "or from_coefficients"
            )
        self.systems, self.notes = tuple(systems), tuple(notes)

    @staticmethod
    def from_table(
        *,
        density: ArrayLike,
        direction: ArrayLike,
        omega: ArrayLike | None = None,
        f: ArrayLike | None = None,
    ) -> DirectionalSpectrum:
        """Make one from a table with a row for each frequency and a column for each `direction`.

        The `density` is per degree, and per rad/s with `omega` or per hertz with `f`. The
        directions are evenly spaced, and are where the waves come from.

        >>> import wavelab as wl
        >>> table = [[1, 0], [1, 0]]
        >>> wl.DirectionalSpectrum.from_table(f=[0.1, 0.2], direction=[80, 90], density=table)
        DirectionalSpectrum(hs=5.657, mean_direction=80, spread=0)
        """
        name = checks.exactly_one(omega=omega, f=f)
        centres = checks.numbers(name, f if omega is None else omega, at_least=0)
        angles = checks.numbers("direction", direction)
        table = checks.numbers("density", density, at_least=0)
        if centres.ndim != 1 or angles.ndim != 1 or table.shape != (centres.size, angles.size):
            raise InputError(
                f"density must have a row for each of {centres.size} frequencies and a column for "
                f"each of {angles.size} directions, not the shape {table.shape}"
            )
        angles, columns = np.unique(angles.round(6) % 360, return_index=True)  # 360° repeats 0°
        width = _even_step(angles)
        table = table[:, columns]
        spectrum = Spectrum.from_table(density=table.sum(axis=1) * width, omega=omega, f=f)
        return of_grid(spectrum, angles, table[np.argsort(centres)])

    @staticmethod
    def from_coefficients(
        spectrum: TabulatedSpectrum, *, c1: ArrayLike, c2: ArrayLike
    ) -> DirectionalSpectrum:
        """Give each band of a `spectrum` the maximum-entropy shape with a buoy's coefficients.

        `c1` and `c2` are a₁ + ib₁ and a₂ + ib₂, for where the waves come from. A band with NaN
        keeps its variance, spread evenly. Pairs that no sea could have are shrunk, and counted in
        the `notes`.
        """
        checks.instance("spectrum", at_rest(spectrum), TabulatedSpectrum)
        given = [checks.complex_numbers(n, c, missing=True) for n, c in (("c1", c1), ("c2", c2))]
        if any(c.shape != spectrum.omega.shape for c in given):
            raise InputError(
                f"c1 and c2 must each hold a value for each of {spectrum.omega.size} bands, not "
                f"{given[0].size} and {given[1].size}"
            )
        coefficients = np.column_stack(given)
        known = ~np.isnan(coefficients).any(axis=1, keepdims=True)
        first, second = np.where(known, coefficients, 0).T
        largest = np.abs([first, second]).max()
        checks.number("the size of c1 and c2", largest, at_most=1.01)
        first, second, shrunk = realisable(first, second)
        system = WaveSystem(
            spectrum,
            spectrum.upper[:-1],
            DEGREES,
            entropy_shares(first, second),
            np.where(known, coefficients, np.nan),
        )
        counts = {
            "bands whose coefficients no sea could have, and were shrunk": shrunk,
            "bands with waves but no direction": np.sum(~known[:, 0] & (spectrum.density > 0)),
        }
        return DirectionalSpectrum([system], [f"{what}: {n}" for what, n in counts.items() if n])

    def __call__(self, omega: ArrayLike, direction: ArrayLike) -> Values:
        """Return S(ω, θ) in m² s/rad per degree. The arguments broadcast."""
        omega, direction = checks.same_shape(
            omega=checks.numbers("omega", omega, at_least=0),
            direction=checks.numbers("direction", direction),
        )
        return checks.unwrap(sum(system.density(omega, direction) for system in self.systems))

    @cached_property
    def spectrum(self) -> Spectrum:
        """The spectrum S(ω) of all directions together, as a gauge at one point would see it."""
        first, *rest = (system.spectrum for system in self.systems)
        return sum(rest, first)

    @property
    def hs(self) -> float:
        """The significant height 4√m₀ (m)."""
        return self.spectrum.hs

    @property
    def mean_direction(self) -> float:
        """The direction of the whole sea: arg c₁, with c₁ averaged by variance (degrees)."""
        return _direction(self._mean_c1)

    @property
    def peak_direction(self) -> float:
        """The mean direction at the peak frequency (degrees), which buoys report as "the" one."""
        return _direction(self.coefficients(self.spectrum.peak_omega)[0])

    @property
    def spread(self) -> float:
        """The spread of the whole sea about its mean direction, √(2(1 − abs(c₁))) in degrees."""
        return float(spread_of(self._mean_c1))

    def coefficients(self, omega: ArrayLike) -> tuple[Values, Values]:
        """Return c₁ and c₂, the means of exp(iθ) and exp(2iθ), at each frequency.

        They are NaN where there are no waves, or no direction was measured.
        """
        omega = checks.numbers("omega", omega, at_least=0)
        c1, c2 = _averaged(
            np.array([system.spectrum(omega) for system in self.systems]),
            np.array([system.coefficients[system.band_of(omega)] for system in self.systems]),
        )
        return checks.unwrap(c1), checks.unwrap(c2)

    def band(self, low: float, high: float) -> DirectionalSpectrum:
        """Return the waves between the frequencies `low` and `high` (rad/s)."""
        self.spectrum.band(low, high)  # which refuses a band outside all of the systems
        inside = [s for s in self.systems if low < s.spectrum.high and s.spectrum.low < high]
        return self._with([replace(s, spectrum=s.spectrum.band(low, high)) for s in inside])

    def split(
        self,
        *,
        omega: float | None = None,
        f: float | None = None,
        wind: float | None = None,
        wind_direction: float | None = None,
        depth: float = math.inf,
    ) -> SeaAndSwell:
        """Return the wind sea and the swell, whose variances add up to this one's.

        Either the sea is all above a frequency, `omega` (rad/s) or `f` (Hz). Or it is where
        1.7 U cos(θ − θwind) exceeds the phase speed, for a `wind` U (m/s, at 10 m) that comes from
        `wind_direction`. A part with no waves has ``hs`` 0.

        >>> import wavelab as wl
        >>> both = wl.jonswap(hs=3, tp=7).spread(direction=0)
        >>> both += wl.jonswap(hs=2, tp=15).spread(direction=200, s=40)
        >>> [round(part.hs, 1) for part in both.split(wind=18, wind_direction=0)]
        [3.0, 2.0]
        """
        name = checks.exactly_one(omega=omega, f=f, wind=wind)
        if (wind is None) != (wind_direction is None):
            raise InputError("give wind and wind_direction together, or neither")
        if name != "wind":
            cut = checks.number(name, omega if f is None else f, above=0)
            cut *= 2 * math.pi if name == "f" else 1
            return SeaAndSwell(self._or_calm(cut, math.inf), self._or_calm(0, cut))
        speed = checks.number("wind", wind, at_least=0)
        angle = checks.number("wind_direction", wind_direction)
        seas, swells = [], []
        for system, frequencies in (s.sliced() for s in self.systems if s.variances.any()):
            push = _WAVE_AGE * speed * np.cos(np.radians(system.directions - angle))
            driven = push > phase_speed(frequencies, depth=checks.water_depth(depth))[:, None]
            seas.append(system.only(driven))
            swells.append(system.only(~driven))
        return SeaAndSwell(self._with(seas or self.systems), self._with(swells or self.systems))

    def through(
        self, transfer: Transfer, *, heading: float, speed: float = 0.0, depth: float = math.inf
    ) -> Spectrum:
        """Return the response spectrum of a ship whose bow points to `heading` (lesson 14).

        `transfer` is an `RAO` with headings, which is read at θ − heading off the bow. A plain
        function of the waves' own ω is taken to be the same from every side. At a `speed` (m/s) the
        result is over the encounter frequency, with exact moments and a stepped density.

        >>> import wavelab as wl
        >>> sway = wl.RAO(omega=[0, 50], off_bow=range(0, 181, 45), values=[[0, 1, 2, 1, 0]] * 2)
        >>> short = wl.jonswap(hs=4, tp=10).spread(direction=270, n=2)
        >>> [round(short.through(sway, heading=bow).std, 2) for bow in (270, 0)]
        [0.72, 1.46]
        """
        self.check_directions()
        return response_spectrum(self.systems, transfer, heading, speed, depth)

    def check_directions(self) -> None:
        """Warn if much of the variance has no measured direction, and so is spread evenly."""
        unknown = sum(s.variances @ np.isnan(s.coefficients[:, 0]) for s in self.systems)
        if unknown > _UNKNOWN * self.spectrum.moment(0):
            warn(
                f"{100 * unknown / self.spectrum.moment(0):.0f} % of this sea's variance has no "
                "measured direction, and is taken to come evenly from all sides",
                kind="missing directions",
            )

    def __add__(self, other: DirectionalSpectrum) -> DirectionalSpectrum:
        """Return two independent seas together."""
        if isinstance(other, Spectrum):
            raise InputError(
                "a Spectrum has no direction", Advice("give it one first with .spread(…)")
            )
        if not isinstance(other, DirectionalSpectrum):
            return NotImplemented
        return DirectionalSpectrum(self.systems + other.systems, self.notes + other.notes)

    def __radd__(self, other: Any) -> DirectionalSpectrum:
        return self if other == 0 else self.__add__(other)  # so that sum() works

    def __mul__(self, factor: float) -> DirectionalSpectrum:
        """Return the sea with its variance multiplied by `factor`."""
        return self._with([replace(s, spectrum=s.spectrum * factor) for s in self.systems])

    __rmul__ = __mul__

    def __repr__(self) -> str:
        c1 = self._sum_c1()
        if not abs(c1) > _BALANCED:
            return f"DirectionalSpectrum(hs={self.hs:.4g})"
        about = f"mean_direction={direction_of(c1):.4g}, spread={spread_of(c1).round(4):.4g}"
        return f"DirectionalSpectrum(hs={self.hs:.4g}, {about})"

    @cached_property
    def _mean_c1(self) -> Array:
        c1 = self._sum_c1()
        if np.isnan(c1):
            raise InputError("this sea holds no waves with a direction")
        self.check_directions()
        return c1

    def _sum_c1(self) -> Array:
        return _averaged(
            np.concatenate([system.variances for system in self.systems]),
            np.concatenate([system.coefficients for system in self.systems]),
        )[0]

    def _with(self, systems: Sequence[WaveSystem]) -> DirectionalSpectrum:
        return DirectionalSpectrum(systems, self.notes)

    def _or_calm(self, low: float, high: float) -> DirectionalSpectrum:
        if low < self.spectrum.high and self.spectrum.low < high:
            return self.band(low, high)
        return self._with([replace(self.systems[0], spectrum=Spectrum(np.zeros_like, high=1.0))])


def of_law(
    sea: Spectrum, direction: float, n: float | None, s: float | None
) -> DirectionalSpectrum:
    """Return a spectrum spread by one law at every frequency. See `Spectrum.spread`."""
    mean = checks.number("direction", direction) % 360
    shares = np.roll(law_shares(n, s), math.floor(mean))[None]
    directions = DEGREES + mean % 1
    coefficients = shares @ harmonics(directions)
    return DirectionalSpectrum(
        [WaveSystem(at_rest(sea), np.empty(0), directions, shares, coefficients)]
    )


def of_grid(spectrum: TabulatedSpectrum, directions: Array, table: Array) -> DirectionalSpectrum:
    """Return a spectrum whose bands are shared among rising `directions` as in the `table`."""
    return DirectionalSpectrum(
        [WaveSystem.of_weights(spectrum, spectrum.upper[:-1], directions, table)]
    )


def _even_step(angles: Array) -> float:
    """Return the step between directions, which may cover only a sector of the circle."""
    steps = steps_between(angles)
    if not steps.size or np.ptp(steps) > 0.01 * steps[0]:
        raise InputError(f"direction must be two or more evenly spaced angles, not {angles}")
    if angles.size > 7 and abs(steps[0] * angles.size - 2 * math.pi) < 0.02:
        raise InputError("direction must be in degrees, but these go once round in radians")
    return float(steps.mean())


def _averaged(weights: Array, coefficients: Array) -> tuple[Array, Array]:
    """Average c₁ and c₂ along the first axis, over those that are known."""
    known = ~np.isnan(coefficients)
    weights = weights[..., None] * known
    total = weights.sum(axis=0)
    mean = (weights * np.where(known, coefficients, 0)).sum(axis=0) / np.maximum(total, 1e-300)
    mean = np.where(total > 0, mean, np.nan)
    return mean[..., 0], mean[..., 1]


def _direction(c1: Any) -> float:
    if not abs(c1) > _BALANCED:
        raise InputError(
            "these waves have no mean direction: none was measured, or opposite ones cancel"
        )
    return float(direction_of(c1))
