"""Records of a second-order sea."""

from __future__ import annotations

import math

import numpy as np

from wavelab.core import checks
from wavelab.core.errors import InputError
from wavelab.core.record import Record
from wavelab.core.spectrum import Spectrum, at_rest
from wavelab.core.types import Array, Rng
from wavelab.sea.synthesis import wave_components

from .convolution import bound_waves_at_depth, bound_waves_in_deep_water
from .interactions import check_range, interacting

_NEGLIGIBLE = 1e-13  # of the largest amplitude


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
    sizable = np.flatnonzero(sizes >= _NEGLIGIBLE * sizes.max())
    chosen = chosen[sizable[0] : sizable[-1] + 1]
    omega, amplitude = waves.omega[chosen], waves.complex_amplitude[chosen]
    if math.isinf(depth):
        sums, differences = bound_waves_in_deep_water(omega, amplitude)
    else:
        sums, differences = bound_waves_at_depth(omega, amplitude, depth)

    first = 2 * (chosen[0] + 1)  # the harmonic of the lowest sum frequency
    lines = np.zeros(first + sums.size, dtype=complex)
    lines[first:] = sums / 2
    lines[: differences.size] += differences / 2
    bound = np.fft.irfft(lines[: len(waves) + 1], len(linear), norm="forward")
    return SecondOrderRecord(linear, bound)
