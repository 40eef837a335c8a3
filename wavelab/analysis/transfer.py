"""Transfer functions measured from an input record and an output record."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
from scipy.special import fdtri

from wavelab.core import checks
from wavelab.core.errors import InputError
from wavelab.core.numerics.threads import one_thread
from wavelab.core.record import Record
from wavelab.core.types import Array

from .segments import Segments, power
from .stretches import simultaneous


@dataclass(frozen=True, repr=False, eq=False)
class TransferEstimate:
    """A transfer function estimated in irregular waves (lesson 12).

    Attributes
    ----------
    omega
        The frequencies (rad/s).
    input_density, output_density, cross_density
        Sxx, Syy and the complex Sxy, per rad/s. Trust the estimate only where Sxx is large.
    dof
        The degrees of freedom of each.
    """

    omega: Array
    input_density: Array
    output_density: Array
    cross_density: Array
    dof: float

    @property
    def gain(self) -> Array:
        """abs(Sxy)/Sxx, which noise on the output does not bias."""
        return np.abs(self.cross_density) / self.input_density

    @property
    def phase(self) -> Array:
        """The angle (degrees) by which the output leads the input."""
        return np.angle(self.cross_density, deg=True)

    @property
    def spectral_ratio(self) -> Array:
        """√(Syy/Sxx), which counts noise on the output as response."""
        return np.sqrt(self.output_density / self.input_density)

    @property
    def coherence(self) -> Array:
        """γ², the share of the output's variance that is linear in the input."""
        return np.minimum((self.gain / self.spectral_ratio) ** 2, 1)

    def interval(self, level: float = 0.95) -> tuple[Array, Array]:
        """Return gain ∓ r, where r² = 2F(2, n−2; level)(1−γ²) Syy/((n−2) Sxx), never below 0.

        r is the radius of a circle that holds the complex H with chance `level`, so it bounds gain
        and phase together. The gain alone falls within it more often than that.
        """
        spread = 2 * fdtri(2, self.dof - 2, 1 - 2 * checks.confidence(level)) / (self.dof - 2)
        radius = self.spectral_ratio * np.sqrt(spread * (1 - self.coherence))
        return np.maximum(self.gain - radius, 0), self.gain + radius

    def __repr__(self) -> str:
        return f"TransferEstimate({self.omega.size} frequencies, dof={self.dof:.4g})"


def estimate_transfer(
    waves: Record,
    response: Record,
    *,
    segment: float = 256.0,
    overlap: float = 0.5,
    window: str = "hann",
    gaps: str = "refuse",
) -> TransferEstimate:
    """Estimate the transfer function from `waves` to a simultaneous `response` (lesson 12).

    The options are those of `welch`. At least two segments must fit, as one alone always shows a
    coherence of 1.

    >>> import wavelab as wl
    >>> waves = wl.synthesize(wl.jonswap(hs=4, tp=10), duration=1800, dt=0.5, rng=1)
    >>> estimate = wl.estimate_transfer(waves, wl.Record(3 * waves.values, dt=0.5))
    >>> round(float(estimate.gain[25]), 6)
    3.0
    """
    x, y = simultaneous({"waves": waves, "response": response}, gaps)
    parts = Segments(waves, np.isnan(x + y), segment, overlap, window)
    if parts.dof < 3:
        raise InputError(f"segment={segment:g} s must fit into the records at least twice")
    sums = [
        (power(a), power(b), (a.conj() * b).sum(axis=0))
        for a, b in zip(parts.transforms(x), parts.transforms(y), strict=True)
    ]
    sxx, syy, sxy = parts.scale * np.sum(sums, axis=0)
    return TransferEstimate(
        parts.omega, np.maximum(sxx.real, 1e-300), np.maximum(syy.real, 1e-300), sxy, parts.dof
    )


@one_thread
def regular_wave_transfer(waves: Record, response: Record, *, omega: float) -> complex:
    """Return the complex H at `omega` (rad/s) from a test in regular waves (lesson 12).

    A sinusoid is fitted to each record by least squares, and H is the ratio of the two.

    >>> import numpy as np, wavelab as wl
    >>> t = 0.1 * np.arange(500)
    >>> waves, force = wl.Record(np.cos(0.7 * t), dt=0.1), wl.Record(2 * np.sin(0.7 * t), dt=0.1)
    >>> round(wl.regular_wave_transfer(waves, force, omega=0.7).imag, 6)
    -2.0
    """
    x, y = simultaneous({"waves": waves, "response": response}, "refuse")
    slowest = 2 * math.pi / waves.duration
    angle = checks.number("omega", omega, at_least=slowest, below=waves.nyquist) * waves.t
    basis = np.column_stack([np.cos(angle), -np.sin(angle), np.ones(x.size)])
    real, imaginary, _ = np.linalg.lstsq(basis, np.column_stack([x, y]))[0]
    wave, answer = real + 1j * imaginary
    if abs(wave) ** 2 / 2 < 0.25 * x.var():
        raise InputError(f"waves is not a regular wave of omega={omega:g} rad/s")
    return complex(answer / wave)
