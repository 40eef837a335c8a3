"""Spectra estimated from a record, with their sampling error."""

from __future__ import annotations

import math

import numpy as np
from scipy import fft
from scipy.special import chdtri

from wavelab.core import checks
from wavelab.core.errors import warn
from wavelab.core.messages import Advice
from wavelab.core.record import Record
from wavelab.core.spectrum import TabulatedSpectrum
from wavelab.core.types import Array

from .correlation import LAG_WINDOWS, autocorrelation
from .segments import Segments, power
from .stretches import centred

_NOISY = 0.1


class SpectralEstimate(TabulatedSpectrum):
    """A stepped spectrum estimated from a record (lesson 05).

    The mean level is removed first, with any tide or drift, and the band at ω = 0 is left out.
    The periods warn if noise or a drift changes them by a tenth: see `wave_band`.

    Attributes
    ----------
    omega, density
        The frequencies (rad/s) and the estimate at each (m² s/rad).
    dof
        Degrees of freedom n: the estimate is the true density times χ²ₙ/n.
    bandwidth
        The width (rad/s) that each value averages over. Finer detail is smoothed away.
    """

    def __init__(
        self, omega: Array, density: Array, step: float, dof: float, bandwidth: float
    ) -> None:
        edges = np.append(omega - step / 2, omega[-1] + step / 2)
        super().__init__(omega=omega, density=density, lower=edges[:-1], upper=edges[1:])
        self.dof, self.bandwidth = dof, bandwidth

    @property
    def tp(self) -> float:
        """The peak period 2π/ωp (s)."""
        return self._checked("Tp", super().tp, self.band(*self.wave_band).tp)

    @property
    def t1(self) -> float:
        """The mean period 2π m₀/m₁ (s)."""
        return self._checked("T₁", super().t1, self.band(*self.wave_band).t1)

    @property
    def tz(self) -> float:
        """The mean zero-crossing period 2π √(m₀/m₂) (s)."""
        return self._checked("Tz", super().tz, self.band(*self.wave_band).tz)

    def _checked(self, name: str, period: float, of_waves: float) -> float:
        if abs(period / of_waves - 1) > _NOISY:
            low, high = self.wave_band
            cause = f"noise above {high:.3g}" if period < of_waves else f"a drift below {low:.2g}"
            warn(
                f"{cause} rad/s makes {name} {period:.3g} s, where the waves alone give "
                f"{of_waves:.3g} s",
                Advice("use estimate.band(*estimate.wave_band)"),
                kind="noise or drift",
            )
        return period

    @property
    def error(self) -> float:
        """The standard deviation of each value over its mean, √(2/n)."""
        return math.sqrt(2 / self.dof)

    def interval(self, level: float = 0.95) -> tuple[Array, Array]:
        """Return the low and high ends of the confidence interval at each frequency.

        It allows for sampling error only, not for the bias where the spectrum is sharper than
        the bandwidth. Where a boxcar correlogram is negative, both ends are 0.
        """
        tail = checks.confidence(level)
        scaled = self.dof * self.density.clip(0)
        return scaled / chdtri(self.dof, tail), scaled / chdtri(self.dof, 1 - tail)


def periodogram(record: Record, *, smooth: int = 1, taper: float = 0.0) -> SpectralEstimate:
    """Estimate the spectrum from one FFT of the whole record (lesson 05).

    Each raw value has 2 degrees of freedom and so an error of 100 %, however long the record.
    `smooth` averages that many neighbours into one band, for 2·smooth degrees of freedom; values
    left over below the Nyquist frequency are dropped. `taper` is the share of the record at each
    end that a cosine brings to zero, against leakage. The usual 0.1 divides the degrees of freedom
    by 1.116.

    >>> import wavelab as wl
    >>> record = wl.synthesize(wl.jonswap(hs=6, tp=10), duration=1200, dt=0.5, rng=1)
    >>> wl.periodogram(record, smooth=16).dof
    32.0
    """
    values = centred(record)
    lines = (values.size - 1) // 2
    smooth = checks.whole("smooth", smooth, at_most=lines)
    taper = checks.number("taper", taper, at_least=0, at_most=0.5)
    loss = 1.0
    if taper:
        from scipy.signal.windows import tukey

        window = tukey(values.size, 2 * taper, sym=False)
        window /= math.sqrt(np.mean(window**2))
        values, loss = values * window, float(np.mean(window**4))
    bands = lines // smooth
    transform = fft.rfft(values)[1 : bands * smooth + 1]
    raw = np.abs(transform) ** 2 * record.dt / (math.pi * values.size)
    step = 2 * math.pi / record.duration
    omega = step * (smooth * np.arange(bands) + (smooth + 1) / 2)
    density = raw.reshape(bands, smooth).mean(axis=1)
    return SpectralEstimate(
        omega, density, smooth * step, max(2.0, 2 * smooth / loss), smooth * step
    )


def welch(
    record: Record,
    *,
    segment: float = 256.0,
    overlap: float = 0.5,
    window: str = "hann",
    gaps: str = "refuse",
) -> SpectralEstimate:
    """Estimate the spectrum by averaging the periodograms of windowed segments (lesson 05).

    Parameters
    ----------
    record
        The record.
    segment
        The length of a segment in seconds. Longer is sharper, and noisier.
    overlap
        The share of each segment that the next one covers again.
    window
        ``"hann"``, ``"hamming"``, ``"blackman"``, ``"bartlett"`` or ``"boxcar"``.
    gaps
        ``"skip"`` uses only the segments with no missing sample, and counts only those in the
        degrees of freedom. ``"refuse"`` raises an error if any sample is missing.

    Examples
    --------
    >>> import wavelab as wl
    >>> record = wl.synthesize(wl.jonswap(hs=6, tp=10), duration=1800, dt=0.5, rng=1)
    >>> estimate = wl.welch(record, segment=256)
    >>> round(estimate.dof, 1), round(estimate.error, 2)
    (24.7, 0.28)
    """
    values = centred(record, gaps)
    parts = Segments(record, np.isnan(values), segment, overlap, window)
    density = parts.scale * np.sum([power(batch) for batch in parts.transforms(values)], axis=0)
    return SpectralEstimate(parts.omega, density, parts.step, parts.dof, parts.bandwidth)


def correlogram(record: Record, *, max_lag: float, window: str = "hann") -> SpectralEstimate:
    """Estimate the spectrum as the cosine transform of the autocorrelation (lesson 05).

    `max_lag` τm is in seconds, usually 5–10 % of the duration T; the values are 1/(2τm) Hz apart.
    The lag `window` is ``"hann"`` (n = 8T/3τm), ``"bartlett"`` (n = 3T/τm) or ``"boxcar"``
    (n = T/τm), which leaks and can go negative. These n hold while τm is well under T.

    >>> import wavelab as wl
    >>> record = wl.synthesize(wl.jonswap(hs=6, tp=10), duration=1800, dt=0.5, rng=1)
    >>> round(wl.correlogram(record, max_lag=60).dof, 6)
    80.0
    """
    centred(record)
    checks.number("max_lag", max_lag, at_most=record.duration / 2)
    correlation = autocorrelation(record, max_lag=max_lag)
    table = correlation.spectrum(window=window)
    dof = LAG_WINDOWS[window][1] * record.duration / float(correlation.lag[-1])
    step, bandwidth = float(table.omega[1]), math.pi * dof / record.duration
    return SpectralEstimate(table.omega[1:-1], table.density[1:-1], step, dof, bandwidth)
