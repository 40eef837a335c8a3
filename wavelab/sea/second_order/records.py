"""Records of a second-order sea."""

import math

import numpy as np

from wavelab.core import checks
from wavelab.core.errors import InputError
from wavelab.core.numerics.threads import one_thread
from wavelab.core.record import Record
from wavelab.core.spectrum import Spectrum, at_rest
from wavelab.core.types import Array, Rng
from wavelab.sea.dispersion import wavenumber
from wavelab.sea.synthesis import wave_components

from .interactions import check_range, interacting, pair_coefficient, set_down

_NEGLIGIBLE = 1e-13  # of the largest amplitude
_POINTS = 14  # of interpolation, for each unit of ln ω on either side of the middle


class SecondOrderRecord(Record):
    """A second-order surface, with its first-order part as the record ``linear``."""

    def __init__(self, linear: Record, bound: Array) -> None:
        super().__init__(linear.values + bound, linear.dt)
        self.linear = linear


def synthesize_second_order(
    sea: Spectrum,
    *,
    duration: float,
    dt: float,
    depth: float = math.inf,
    band: tuple[float, float] | None = None,
    amplitudes: str = "fixed",
    rng: Rng = None,
) -> SecondOrderRecord:
    """Return a simulated long-crested sea with its second-order bound waves (lesson 07).

    The linear part is that of `synthesize` with the same seed. Every pair of its waves then adds
    the terms of `second_order_transfer`, up to the Nyquist frequency. The cut-off and `band` are
    as in `second_order_moments`. At a finite `depth` the mean level is the set-down, below 0.

    The cost is that of a few FFTs in deep water, and of about forty at a finite depth. There the
    bound waves differ from the plain sum over all pairs by under 10⁻⁴ of their standard deviation.

    >>> import wavelab as wl
    >>> sea = wl.jonswap(hs=7, tp=11)
    >>> record = wl.synthesize_second_order(sea, duration=10800, dt=0.5, rng=1)
    >>> record.skewness - record.linear.skewness > 0.1
    True
    """
    depth = checks.water_depth(depth)
    sea, (low, high) = interacting(at_rest(sea), band)
    check_range(sea, depth)
    waves = wave_components(sea, duration=duration, dt=dt, amplitudes=amplitudes, rng=rng)
    linear = waves.record(duration=duration, dt=dt)
    chosen = np.flatnonzero((waves.omega >= low) & (waves.omega <= high))
    if chosen.size == 0:
        raise InputError(f"no wave of this record lies in the band {low:.4g} to {high:.4g} rad/s")
    sizes = np.abs(waves.complex_amplitude[chosen])
    felt = np.flatnonzero(sizes >= _NEGLIGIBLE * sizes.max())
    chosen = chosen[felt[0] : felt[-1] + 1]
    omega, amplitude = waves.omega[chosen], waves.complex_amplitude[chosen]
    if math.isinf(depth):
        sums, differences = _deep_lines(omega, amplitude)
    else:
        sums, differences = _finite_lines(omega, amplitude, depth)

    first = 2 * (chosen[0] + 1)  # the harmonic of the lowest sum frequency
    lines = np.zeros(first + sums.size, dtype=complex)
    lines[first:] = sums / 2
    lines[: differences.size] += differences / 2
    bound = np.fft.irfft(lines[: len(waves) + 1], len(linear), norm="forward")
    return SecondOrderRecord(linear, bound)


def _deep_lines(omega: Array, c: Array) -> tuple[Array, Array]:
    """Return ½Σ cₘcₙH⁺ for each m + n, and Σ cₘc̄ₙH⁻ for each m − n ≥ 0 (twice the mean at 0).

    In deep water H± are linear in k, so both are convolutions.
    """
    size = 1 << (2 * c.size - 1).bit_length()
    plain, weighted = np.fft.fft([c, c * wavenumber(omega)], size)
    sums = np.fft.ifft(plain * weighted)[: 2 * c.size - 1] / 2
    differences = -1j * np.fft.ifft((weighted * plain.conj()).imag)[: c.size]
    differences[0] = 0
    return sums, differences


@one_thread
def _finite_lines(omega: Array, c: Array, depth: float) -> tuple[Array, Array]:
    """The same lines at a finite depth.

    H⁺ changes smoothly with each wave's frequency, and so does H⁻ while their difference stays.
    So both are interpolated between a few exact frequencies, each of which gives a convolution.
    """
    from scipy import fft

    count, size = c.size, fft.next_fast_len(2 * c.size - 1)
    checks.fits_in_memory(f"a second-order sea of {count:,} waves", 1500.0 * size)
    points, shares = _interpolation(omega)
    k = wavenumber(points, depth=depth)
    parts = np.zeros((points.size, size), complex)  # filled in place, since it is large
    np.multiply(shares, c, out=parts[:, :count])
    parts = fft.fft(parts, overwrite_x=True)
    plus = pair_coefficient(points[:, None], k[:, None], points, k, depth)
    weighted = (plus @ parts.view(float)).view(complex)
    sums = fft.ifft(np.einsum("ij,ij->j", parts, weighted))[: 2 * count - 1] / 2

    differences, gaps = np.zeros(count, complex), omega[1:] - omega[0]
    differences[0] = np.sum(np.abs(c) ** 2 * set_down(omega, depth))
    np.conjugate(parts, out=weighted)
    weighted *= parts.sum(axis=0)
    for w1, k1, pairs in zip(points, k, fft.ifft(weighted, overwrite_x=True), strict=True):
        k2 = wavenumber(w1 + gaps, depth=depth)
        differences[1:] += pairs[1:count] * pair_coefficient(w1 + gaps, k2, -w1, -k1, depth)
    return sums, differences


def _interpolation(omega: Array) -> tuple[Array, Array]:
    """Return Chebyshev's points in ln ω, and a row for each: its share at every frequency."""
    logs = np.log(omega)
    centre, reach = (logs[-1] + logs[0]) / 2, max((logs[-1] - logs[0]) / 2, 1e-3)
    count = 5 + math.ceil(_POINTS * reach)
    angles = math.pi * (np.arange(count) + 0.5) / count
    points = centre + reach * np.cos(angles)
    # The barycentric formula.
    pulls = (np.sin(angles) * (-1) ** np.arange(count))[:, None] / (logs - points[:, None] + 1e-300)
    return np.exp(points), pulls / pulls.sum(axis=0)
