"""A sea as it is met by a moving ship: its spectrum, and a record."""

from __future__ import annotations

import math
from functools import cached_property, partial

import numpy as np
from numpy.typing import ArrayLike

from wavelab.core import checks
from wavelab.core.errors import InputError
from wavelab.core.messages import Advice
from wavelab.core.record import Record
from wavelab.core.spectrum import Spectrum, at_rest
from wavelab.core.transfer import declared, evaluate
from wavelab.core.types import Array, Rng, Transfer, Values

from .components import from_complex, sample_count
from .encounter import Course
from .synthesis import variance_sampled, wave_components

_PEAK_WIDTH = 0.016  # of the peak frequency: 0.01 rad/s in a sea of 10 s
_MOST_BANDS = 20_000


def encounter_spectrum(
    sea: Spectrum, *, speed: float, off_bow: float, depth: float = math.inf
) -> Spectrum:
    """Return the spectrum over the encounter frequency, with the same variance (lesson 10).

    S(ωe) is the sum of S(ω)/abs(dωe/dω) over every ω that is met at ±ωe. In following seas it has
    an infinite peak of finite area, which point values cannot show: plot ``binned(edges)``, whose
    steps keep the variance. Under way, an ω⁻⁵ tail gives an infinite m₂, so cut the sea with
    ``band`` before asking for ``tz``. Its ``tp`` is that of the infinite peak only if a narrow band
    there is at least half as high as any other.

    Its ``through`` evaluates a transfer function at the waves' own frequency or at the encounter
    frequency: see `Spectrum.through`.

    >>> import wavelab as wl
    >>> wl.encounter_spectrum(wl.jonswap(hs=4, tp=10), speed=10, off_bow=180)
    Spectrum(hs=4, tp=25.63)
    """
    return _Encountered(at_rest(sea), Course(speed, off_bow, depth))


def encounter_record(
    sea: Spectrum,
    *,
    speed: float,
    off_bow: float,
    duration: float,
    dt: float,
    depth: float = math.inf,
    amplitudes: str = "fixed",
    rng: Rng = None,
) -> Record:
    """Return a simulated record of the surface at a point that moves with the ship (lesson 10).

    It is the sea of `synthesize`, each wave at its own encounter frequency. Waves met above the
    Nyquist frequency are left out, with a warning if they hold over 1 % of the variance.

    >>> import wavelab as wl
    >>> sea = wl.jonswap(hs=4, tp=10)
    >>> wl.encounter_record(sea, speed=10, off_bow=0, duration=600, dt=0.25, rng=1)
    Record(2400 samples, dt=0.25 s)
    """
    sample_count(duration, dt)
    on_board = _Encountered(at_rest(sea), Course(speed, off_bow, depth))
    variance_sampled(on_board, dt)
    # In following seas, waves above the Nyquist frequency can be met below it.
    roots = on_board.course.roots(np.array([math.pi / dt]))
    top = min(roots[np.isfinite(roots)].max(), sea.quantile(1 - 1e-6))
    fine = dt / math.ceil(top * dt / math.pi)
    waves = wave_components(sea, duration=duration, dt=fine, amplitudes=amplitudes, rng=rng)
    omega_e = on_board.course.signed(waves.omega)
    heights = np.where(omega_e < 0, waves.complex_amplitude.conj(), waves.complex_amplitude)
    seen = (np.abs(omega_e) < math.pi / dt) & (waves.omega <= top) & (heights != 0)
    return from_complex(np.abs(omega_e[seen]), heights[seen]).record(duration=duration, dt=dt)


class _Encountered(Spectrum):
    """Areas and moments are taken over ω, where the integrand has no singularity."""

    def __init__(self, sea: Spectrum, course: Course) -> None:
        ends = np.concatenate([sea.breaks, [sea.low, sea.high, course.turn]])
        breaks = np.abs(course.signed(ends[np.isfinite(ends)]))
        high = breaks.max() if math.isfinite(sea.high) else math.inf
        super().__init__(self._inside, high=high, breaks=breaks)
        self.sea, self.course, self.on_board = sea, course, course.chase != 0

    def variance_below(self, omega: ArrayLike) -> Values:
        omega = checks.numbers("omega", omega, at_least=0, infinite=True)
        first, second, third = self.sea.variance_below(
            self.course.roots(omega.ravel().clip(0, 1e30))
        )
        return checks.unwrap((first + (third - second)).reshape(omega.shape))

    def through(self, transfer: Transfer, *, frequency: str | None = None) -> Spectrum:
        if not self._is_of_waves(declared(transfer), frequency):
            transfer = partial(_when_met, self.course, transfer)
        return _Encountered(self.sea.through(transfer), self.course)

    def _inside(self, omega: Array) -> Array:
        roots = self.course.roots(omega)
        real = np.isfinite(roots)
        if self.course.chase > 0:
            real[:2] = omega < self.course.fold
        density = np.zeros(roots.shape)
        slope = np.abs(self.course.slope(roots[real]))
        density[real] = self.sea(roots[real]) / np.maximum(slope, 1e-8)
        return density.sum(axis=0)

    @cached_property
    def _cumulative(self) -> tuple[Array, Array]:
        return self._edges, self.variance_below(self._edges)

    def _moment(self, n: float) -> float:
        if n == 0:
            return self.sea.moment(0)
        try:
            return self.through(lambda omega_e: omega_e ** (n / 2), frequency="encounter").moment(0)
        except InputError:
            raise InputError(
                f"moment {n:g} of this encounter spectrum diverges, so it depends on where the "
                "sea is cut off",
                Advice("Choose a cut-off first, as in encounter_spectrum(sea.band(0, 3.0), …)"),
            ) from None

    def _find_peak(self) -> float:
        fold, width = self.course.fold, _PEAK_WIDTH * self.sea.peak_omega
        if not fold:
            return super()._find_peak()
        # The density is infinite at the fold however little lies there, so bands are compared.
        first, last = np.ceil((self.quantile([0.001, 0.99]) - fold) / width)
        edges = fold + width * np.arange(first - 1, min(last, first + _MOST_BANDS) + 1)
        steps = self.binned(edges.clip(0))
        highest = int(steps.density.argmax())
        if steps(fold - width / 2) > steps.density[highest] / 2:
            return fold
        omega = np.linspace(steps.lower[highest], steps.upper[highest], 101)[1:]
        return float(omega[self(omega).argmax()])


def surface_of(sea: Spectrum) -> Spectrum:
    """Return the spectrum over the waves' own frequency, from which an encounter spectrum came."""
    return at_rest(sea.sea if isinstance(sea, _Encountered) else sea)


def _when_met(course: Course, transfer: Transfer, omega: Array) -> Array:
    return evaluate(transfer, np.maximum(np.abs(course.signed(omega)), 1e-30))
