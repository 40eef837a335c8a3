"""Spectra given as one value for each band."""

import math
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from . import checks
from .errors import InputError
from .spectrum import Spectrum
from .types import Array, Values


class TabulatedSpectrum(Spectrum):
    """A stepped spectrum: ``density[i]`` holds from ``lower[i]`` to ``upper[i]`` (lesson 02).

    `Spectrum.from_table` makes one from your values, and the estimators return one. Moments are
    the exact integrals of the steps, and the peak is the frequency of the highest band.

    Attributes
    ----------
    omega
        Each band's frequency (rad/s), ascending.
    density
        Each band's S (m² s/rad).
    lower, upper
        Each band's ends (rad/s).
    """

    def __init__(self, *, omega: Array, density: Array, lower: Array, upper: Array) -> None:
        self.omega, self.density = checks.frozen(omega), checks.frozen(density)
        self.lower, self.upper = checks.frozen(lower), checks.frozen(upper)
        super().__init__(self._inside, low=self.lower[0], high=self.upper[-1])

    @property
    def f(self) -> Array:
        """Each band's frequency in hertz."""
        return self.omega / (2 * math.pi)

    @cached_property
    def breaks(self) -> Array:
        """The ends of the bands (rad/s)."""
        return checks.frozen(np.union1d(self.lower, self.upper))

    def variance_below(self, omega: ArrayLike) -> Values:
        """Return the area under the steps from 0 to `omega` (m²)."""
        omega = checks.numbers("omega", omega, at_least=0, infinite=True)
        return checks.unwrap(np.interp(omega, *self._cumulative))

    def _inside(self, omega: Array) -> Array:
        band = np.searchsorted(self.lower, omega, side="right") - 1
        return np.where(omega <= self.upper[band], self.density[band], 0.0)

    def _cut(self, low: float, high: float) -> Spectrum:
        keep = (self.upper > low) & (self.lower < high)
        if not keep.any():
            return super()._cut(low, high)
        return TabulatedSpectrum(
            omega=self.omega[keep].clip(low, high),
            density=self.density[keep],
            lower=self.lower[keep].clip(low, high),
            upper=self.upper[keep].clip(low, high),
        )

    @cached_property
    def _cumulative(self) -> tuple[Array, Array]:
        edges = self.breaks
        areas = self._inside((edges[:-1] + edges[1:]) / 2) * np.diff(edges)
        return edges, np.concatenate([[0], np.cumsum(areas)])

    def _moment(self, n: float) -> float:
        used = self.density != 0
        density, lower, upper = self.density[used], self.lower[used], self.upper[used]
        if n <= -1 and lower.size and lower[0] == 0:
            raise InputError(
                f"moment {n:g} of this spectrum diverges, because its first band has energy down "
                f"to ω = 0. Leave that band out first, as in sea.band({upper[0]:.4g}, sea.high)"
            )
        if n == -1:
            return float(density @ np.log(upper / lower))
        return float(density @ (upper ** (n + 1) - lower ** (n + 1)) / (n + 1))

    def _find_peak(self) -> float:
        self._variance()
        band = self.density.argmax()
        return float(self.omega[band] or self.upper[band] / 2)


def from_table(
    density: ArrayLike, omega: ArrayLike | None, f: ArrayLike | None, widths: ArrayLike | None
) -> TabulatedSpectrum:
    """Check a user's table and find its bands. See `Spectrum.from_table`."""
    name = checks.exactly_one(omega=omega, f=f)
    centres = checks.numbers(name, f if omega is None else omega, at_least=0)
    values = checks.numbers("density", density, at_least=0)
    if centres.ndim != 1 or values.shape != centres.shape:
        raise InputError(
            f"{name} and density must be two lists of the same length, not of shapes "
            f"{centres.shape} and {values.shape}"
        )
    if centres.size < (2 if widths is None else 1):
        raise InputError(f"{name} must hold at least two frequencies, not {centres.size}")
    order = np.argsort(centres)
    centres, values = centres[order], values[order]
    steps = np.diff(centres)
    if (steps == 0).any():
        raise InputError(f"{name} must not repeat, but holds {centres[steps.argmin()]:g} twice")
    if widths is None:
        edges = np.r_[
            centres[0] - steps[0] / 2, centres[:-1] + steps / 2, centres[-1] + steps[-1] / 2
        ]
        lower, upper = edges[:-1], edges[1:]
    else:
        widths = checks.numbers("widths", widths, above=0)
        if widths.shape not in ((), centres.shape):
            raise InputError(f"widths must hold 1 or {centres.size} values, not {widths.size}")
        half = np.broadcast_to(widths, centres.shape)[order] / 2
        lower, upper = centres - half, centres + half
        overlap = upper[:-1] - lower[1:] > 1e-6 * steps
        if overlap.any():
            raise InputError(
                f"widths must not make bands overlap, as they do above {name} = "
                f"{centres[overlap.argmax()]:g}"
            )
        upper[:-1] = np.minimum(upper[:-1], lower[1:])
    scale = 2 * math.pi if name == "f" else 1.0
    return TabulatedSpectrum(
        omega=centres * scale,
        density=values / scale,
        lower=lower.clip(0) * scale,
        upper=upper * scale,
    )
