"""Records of a second-order sea."""

import math

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from ..core import checks
from ..core.errors import InputError
from ..core.record import Record
from ..core.spectrum import Spectrum, at_rest
from ..core.types import Array, Rng
from .dispersion import wavenumber
from .interactions import check_range, interacting, pair_coefficient, set_down
from .synthesis import wave_components

_PAIRS_AT_A_TIME = 8192  # the temporaries then stay in the cache
_MOST_PAIRS = 2e10  # about ten minutes' work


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

    In deep water the cost is that of a few FFTs. At a finite depth it grows with the square of the
    duration, while the memory stays proportional to it.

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


def _finite_lines(omega: Array, c: Array, depth: float) -> tuple[Array, Array]:
    """The same lines at a finite depth, summed along the diagonals m − n = 1, 2…"""
    count = c.size
    if count**2 / 2 > _MOST_PAIRS:
        raise InputError(
            f"this record has {count**2 / 2:.2g} pairs of waves, and the limit at a finite depth "
            f"is {_MOST_PAIRS:.0g}; make several shorter records, or narrow the band"
        )
    k = wavenumber(omega, depth=depth)
    sums, differences = np.zeros(2 * count - 1, complex), np.zeros(count, complex)
    sums[::2] = c * c * pair_coefficient(omega, k, omega, k, depth) / 2
    differences[0] = np.abs(c) ** 2 @ set_down(omega, depth)
    # Row j of each view holds the partners j steps up; past the end they have no amplitude.
    upper_omega, upper_k, upper_c = (
        sliding_window_view(np.append(values, np.full(count, fill)), count)
        for values, fill in ((omega, 2 * omega[-1]), (k, 4 * k[-1]), (c, 0))
    )
    gap = 1
    while gap < count:
        width = count - gap
        rows = min(width, 1 + _PAIRS_AT_A_TIME // width)
        w1, k1, c1 = (view[gap : gap + rows, :width] for view in (upper_omega, upper_k, upper_c))
        w2, k2, c2 = omega[:width], k[:width], c[:width]
        minus = pair_coefficient(w1, k1, -w2, -k2, depth)
        differences[gap : gap + rows] = np.einsum("ij,j->i", c1 * minus, c2.conj())
        for step, terms in enumerate(c1 * c2 * pair_coefficient(w1, k1, w2, k2, depth), gap):
            sums[step : 2 * count - 1 - step : 2] += terms[: count - step]
        gap += rows
    return sums, differences
