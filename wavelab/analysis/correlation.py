"""The autocorrelation of a record or a spectrum, the way back, and aliasing."""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import partial

import numpy as np
from numpy.typing import ArrayLike
from scipy import fft

from wavelab.core import checks
from wavelab.core.errors import InputError
from wavelab.core.numerics.quadrature import gauss_rule
from wavelab.core.record import Record
from wavelab.core.spectrum import Spectrum, TabulatedSpectrum, model_spectrum, panel_edges
from wavelab.core.types import Array
from wavelab.sea.components import sample_count
from wavelab.sea.fft_sums import nonuniform_fft_sum

from .stretches import centred, samples_in

# Each lag window as a function of τ/τm, and its degrees of freedom per T/τm.
LAG_WINDOWS: dict[str, tuple[Callable[[Array], Array], float]] = {
    "hann": (lambda u: np.cos(math.pi * u / 2) ** 2, 8 / 3),
    "bartlett": (lambda u: 1 - u, 3.0),
    "boxcar": (np.ones_like, 1.0),
}
_MOST_PANELS = 20_000
_FOLDS = 16  # folds summed one by one; the little beyond them is spread evenly


class Autocorrelation:
    """R(τ), the mean of η(t) η(t+τ): `values` (m²) at the lags ``lag`` = 0, dt, 2dt… (lesson 04).

    >>> import numpy as np, wavelab as wl
    >>> lag = 0.01 * np.arange(5000)
    >>> pair = wl.Autocorrelation(np.exp(-lag), dt=0.01).spectrum()  # S = (2/π)/(1 + ω²)
    >>> round(pair(1.0), 2)
    0.32
    """

    def __init__(self, values: ArrayLike, dt: float) -> None:
        self.values = checks.frozen(checks.numbers("values", values))
        if self.values.ndim != 1 or self.values.size < 3:
            raise InputError(f"values must be 3 or more lags, not of shape {self.values.shape}")
        self.dt = checks.number("dt", dt, above=0)
        self.lag = checks.frozen(self.dt * np.arange(self.values.size))

    def spectrum(self, *, window: str = "boxcar") -> TabulatedSpectrum:
        """Return S(ω) = (2/π) ∫R(τ) w(τ) cos ωτ dτ, whose area is R(0).

        The lag `window` w is ``"boxcar"``, ``"bartlett"`` or ``"hann"``.
        """
        shape, _ = LAG_WINDOWS[checks.one_of("window", window, LAG_WINDOWS)]
        density = fft.dct(self.values * shape(self.lag / self.lag[-1]), type=1) * self.dt / math.pi
        omega = np.linspace(0, math.pi / self.dt, density.size)
        edges = np.concatenate([[0], (omega[:-1] + omega[1:]) / 2, omega[-1:]])
        return TabulatedSpectrum(omega=omega, density=density, lower=edges[:-1], upper=edges[1:])

    def __repr__(self) -> str:
        return f"Autocorrelation(variance={self.values[0]:.4g}, max_lag={self.lag[-1]:.6g} s)"


def autocorrelation(
    source: Record | Spectrum, *, max_lag: float, dt: float | None = None, unbiased: bool = False
) -> Autocorrelation:
    """Return the autocorrelation of a record or a spectrum, up to `max_lag` seconds (lesson 04).

    For a record, each sum of products about the mean is divided by the duration T, or by T − τ if
    `unbiased`. For a spectrum it is R(τ) = ∫S cos ωτ dω, at steps of `dt` (max_lag/500 by default).

    >>> import wavelab as wl
    >>> round(float(wl.autocorrelation(wl.jonswap(hs=4, tp=10), max_lag=60).values[0]), 6)
    1.0
    """
    if isinstance(source, Spectrum):
        if unbiased:
            raise InputError("unbiased=True is for a record; a spectrum's autocorrelation is exact")
        max_lag = checks.number("max_lag", max_lag, above=0)
        return _of_spectrum(source, max_lag, max_lag / 500 if dt is None else dt)
    values = centred(source, name="source")
    if dt is not None:
        raise InputError(f"dt={dt!r} is for a spectrum; a record has its own step")
    lags = samples_in("max_lag", max_lag, source, least=2, most=values.size - 1)
    size = fft.next_fast_len(values.size + lags, real=True)
    sums = fft.irfft(np.abs(fft.rfft(values, size)) ** 2, size)[: lags + 1]
    divisor = values.size - np.arange(lags + 1) if unbiased else values.size
    return Autocorrelation(sums / divisor, source.dt)


def _of_spectrum(sea: Spectrum, max_lag: float, dt: float) -> Autocorrelation:
    count = sample_count(max_lag, dt) + 1
    width = 5 / max_lag  # a panel spans under one turn of the cosine
    top = min(sea.quantile(1 - 1e-7), _MOST_PANELS * width)
    beyond = sea.moment(0) - sea.variance_below(top)
    if beyond > 0.01 * sea.moment(0):
        raise InputError(f"max_lag={max_lag:g} s is too long for a spectrum as broad as this one")
    edges = np.union1d(panel_edges(sea).clip(0, top), np.arange(sea.low, top, width))
    omega, weights = (part.ravel() for part in gauss_rule(edges[:-1], edges[1:]))
    values = nonuniform_fft_sum(omega, sea(omega) * weights + 0j, count, dt)
    values[0] += beyond
    return Autocorrelation(values, dt)


def aliased(sea: Spectrum, *, dt: float) -> Spectrum:
    """Return the spectrum that samples `dt` seconds apart would show (lesson 04).

    Energy above the Nyquist frequency π/dt folds back below it, so the variance is unchanged.

    >>> import wavelab as wl
    >>> round(wl.aliased(wl.jonswap(hs=4, tp=6), dt=2.5).hs, 6)
    4.0
    """
    checks.instance("sea", sea, Spectrum)
    nyquist = math.pi / checks.number("dt", dt, above=0)
    folds = max(_FOLDS, math.ceil(sea.quantile(0.999) / (2 * nyquist)))
    if folds > 1000:
        raise InputError(f"dt={dt:g} s is over a thousand of this sea's shortest periods")
    floor = (sea.moment(0) - sea.variance_below(2 * folds * nyquist)) / nyquist
    ends = np.append(sea.breaks, [sea.low, min(sea.high, 2 * folds * nyquist)])
    return model_spectrum(
        partial(_folded, sea, 2 * nyquist * np.arange(folds + 1)[:, None], max(floor, 0.0)),
        high=nyquist,
        breaks=np.abs((ends + nyquist) % (2 * nyquist) - nyquist),
    )


def _folded(sea: Spectrum, multiples: Array, floor: float, omega: Array) -> Array:
    return (sea(multiples[:-1] + omega) + sea(multiples[1:] - omega)).sum(axis=0) + floor
