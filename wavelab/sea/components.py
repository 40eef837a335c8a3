"""A sea as a finite sum of regular waves."""

from __future__ import annotations

import math

import numpy as np
from numpy.typing import ArrayLike

from wavelab.core import checks
from wavelab.core.errors import InputError
from wavelab.core.numerics.threads import one_thread
from wavelab.core.record import Record, adopted
from wavelab.core.spectrum import Spectrum
from wavelab.core.transfer import declared, evaluate_finite
from wavelab.core.types import Array, Transfer, Values

from .dispersion import wavenumber
from .fft_sums import inverse_fft_sum, nonuniform_fft_sum


class Components:
    """Regular waves whose sum is a sea: η = Σ aᵢ cos(ωᵢt − kᵢx + φᵢ) (lesson 03).

    `wave_components` draws them from a spectrum. To build them yourself, give `omega` (rad/s),
    `amplitude` (m) and `phase` (degrees).

    Attributes
    ----------
    omega
        The frequencies (rad/s).
    complex_amplitude
        aᵢ exp(iφᵢ), so that η = Re Σ complex_amplitude · exp(iωt) at x = 0.
    repeat_period
        2π/Δω (s) if the waves were drawn at Δω, 2Δω, 3Δω and so on; otherwise infinite.

    Examples
    --------
    >>> import wavelab as wl
    >>> waves = wl.Components(omega=[0.5, 0.6], amplitude=[1.0, 2.0])
    >>> waves.elevation(t=0), waves.record(duration=60, dt=0.5)
    (3.0, Record(120 samples, dt=0.5 s))
    """

    def __init__(self, *, omega: ArrayLike, amplitude: ArrayLike, phase: ArrayLike = 0.0) -> None:
        omega, amplitude, phase = checks.same_shape(
            omega=checks.numbers("omega", omega, at_least=0),
            amplitude=checks.numbers("amplitude", amplitude, at_least=0),
            phase=checks.numbers("phase", phase),
        )
        self.omega = checks.frozen(omega.ravel())
        self.complex_amplitude = checks.frozen((amplitude * np.exp(1j * np.radians(phase))).ravel())
        self.repeat_period = math.inf

    @property
    def amplitude(self) -> Array:
        """The amplitudes aᵢ (m)."""
        return np.abs(self.complex_amplitude)

    @property
    def phase(self) -> Array:
        """The phases φᵢ (degrees, from 0 to 360)."""
        return np.angle(self.complex_amplitude, deg=True) % 360

    @property
    def hs(self) -> float:
        """The significant height 4√(Σ ½aᵢ²) (m)."""
        return 4 * math.sqrt(np.sum(self.amplitude**2) / 2)

    def through(self, transfer: Transfer) -> Components:
        """Return the components of a linear response: each one times H(ω), with its phase."""
        transfer = declared(transfer)
        if transfer.tabulated and np.unique(self.omega).size > 1:
            omega, line = np.unique(self.omega, return_inverse=True)
            steps = np.bincount(line, self.amplitude**2) / np.gradient(omega)
            transfer.check_coverage(Spectrum.from_table(omega=omega, density=steps))
        response = self.complex_amplitude.copy()
        active = response != 0
        response[active] *= evaluate_finite(transfer, self.omega[active])
        return from_complex(self.omega, response, self.repeat_period)

    @one_thread
    def elevation(self, *, t: ArrayLike, x: ArrayLike = 0.0, depth: float = math.inf) -> Values:
        """Return η (m) at any times `t` (s) and places `x` (m), which broadcast."""
        t, x = checks.same_shape(t=checks.numbers("t", t), x=checks.numbers("x", x))
        k = wavenumber(self.omega, depth=checks.water_depth(depth))
        amplitude, phase = self.amplitude, np.angle(self.complex_amplitude)
        times, places, eta = t.reshape(-1, 1), x.reshape(-1, 1), np.empty(t.size)
        step = max(1, 2**18 // max(len(self), 1))
        for start in range(0, t.size, step):
            rows = slice(start, start + step)
            eta[rows] = np.cos(times[rows] * self.omega - places[rows] * k + phase) @ amplitude
        return checks.unwrap(eta.reshape(t.shape))

    def record(
        self, *, duration: float, dt: float, x: float = 0.0, depth: float = math.inf
    ) -> Record:
        """Return the surface at the place `x` (m), sampled every `dt` for `duration` seconds.

        Waves above the Nyquist frequency alias, as they would for a real instrument.
        """
        count = sample_count(duration, dt)
        x, depth = checks.number("x", x), checks.water_depth(depth)
        amplitudes = self.complex_amplitude
        if x:
            amplitudes = amplitudes * np.exp(-1j * x * wavenumber(self.omega, depth=depth))
        # Both sums give the values of `elevation`, in far less time.
        if math.isclose(count * dt, self.repeat_period, rel_tol=1e-14) and 2 * len(self) < count:
            return adopted(inverse_fft_sum(amplitudes, count), dt)
        return adopted(nonuniform_fft_sum(self.omega, amplitudes, count, dt), dt)

    def __len__(self) -> int:
        return self.omega.size

    def __repr__(self) -> str:
        return f"Components({len(self)} waves, hs={self.hs:.4g})"


def from_complex(omega: Array, amplitudes: Array, repeat_period: float = math.inf) -> Components:
    """Wrap arrays that the library has just made, without checking or copying them."""
    waves = Components.__new__(Components)
    omega.flags.writeable = amplitudes.flags.writeable = False
    waves.omega, waves.complex_amplitude, waves.repeat_period = omega, amplitudes, repeat_period
    return waves


def sample_count(duration: float, dt: float) -> int:
    """Return the number of samples in a record, refusing one that cannot fit in memory."""
    dt = checks.number("dt", dt, above=0)
    count = checks.number("duration", duration, above=0) / dt
    checks.fits_in_memory(
        f"a record of {count:.3g} samples (duration={duration:g}, dt={dt:g})", 56 * count
    )
    if round(count) < 3:
        raise InputError(f"duration must be at least 3 steps of dt={dt:g}, not {duration:g}")
    return round(count)
