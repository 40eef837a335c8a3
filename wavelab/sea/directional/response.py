"""A linear response to waves from many directions: mₙ = ∬ abs(ωe)ⁿ abs(H)² S D dμ dω."""

from collections.abc import Sequence
from functools import cached_property, partial
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from wavelab.core import checks
from wavelab.core.errors import InputError
from wavelab.core.messages import Advice
from wavelab.core.spectrum import Spectrum, TabulatedSpectrum
from wavelab.core.transfer import evaluate_finite
from wavelab.core.types import Array, Values
from wavelab.sea.dispersion import wavenumber
from wavelab.sea.encounter import closing_speed

from .wave_system import WaveSystem

_WAVES, _STEPS = 3000, 300  # of equal variance, that are sorted into the steps of a density


def squared_gain(transfer: Any, omega: Array, off_bow: Array) -> Array:
    """Return abs(H)², with a row for each frequency and a column for each angle off the bow."""
    if hasattr(transfer, "amplitude"):
        return transfer.amplitude(omega, off_bow) ** 2
    if getattr(transfer, "off_bow", None) is not None:
        raise InputError(
            f"this transfer is for waves {transfer.off_bow:g}° off the bow alone",
            Advice("give the whole RAO, not rao.transfer(…)"),
        )
    return np.repeat(np.abs(evaluate_finite(transfer, omega))[:, None] ** 2, off_bow.size, axis=1)


def met_at(omega: Array, off_bow: Array, speed: float, depth: float) -> Array:
    """Return abs(ωe), laid out as by `squared_gain`."""
    shift = np.outer(wavenumber(omega, depth=depth), closing_speed(speed, off_bow))
    return np.abs(omega[:, None] + shift)


def response_spectrum(
    systems: Sequence[WaveSystem], transfer: Any, heading: float, speed: float, depth: float
) -> Spectrum:
    """Return the response of a ship to all of the systems. See `DirectionalSpectrum.through`."""
    heading, speed = checks.number("heading", heading), checks.number("speed", speed, at_least=0)
    gains = [_Gain(s, transfer, heading, speed, checks.water_depth(depth)) for s in systems]
    at_rest = [gain.response() for gain in gains]
    if hasattr(transfer, "check_directional"):
        # A swell that the table misses matters only if it does beside the rest of the response.
        whole = sum((system.spectrum for system in systems[1:]), systems[0].spectrum)
        off_bow = np.concatenate([gain.off_bow for gain in gains])
        transfer.check_directional(whole, partial(_rms, gains), off_bow, speed)
    return _UnderWay(gains, at_rest) if speed else sum(at_rest[1:], at_rest[0])


class _Gain:
    """One system's √(Σ D abs(H)² abs(ωe)ⁿ), summed over direction: a transfer function of ω."""

    def __init__(
        self, system: WaveSystem, transfer: Any, heading: float, speed: float, depth: float
    ) -> None:
        used = system.shares.any(axis=0)
        self.system, self.transfer, self.speed, self.depth = system, transfer, speed, depth
        self.shares, self.off_bow = system.shares[:, used], system.directions[used] - heading

    def by_direction(self, omega: Array) -> Array:
        """Return D abs(H)², with a row for each frequency."""
        shares = self.shares[self.system.band_of(omega)]
        return shares * squared_gain(self.transfer, omega, self.off_bow)

    def met_at(self, omega: Array) -> Array:
        return met_at(omega, self.off_bow, self.speed, self.depth)

    def response(self, order: float = 0) -> Spectrum:
        """Return the spectrum over the waves' own frequency whose area is the moment mₙ."""

        def gain(omega: Array) -> Array:
            squares = self.by_direction(omega)
            if order:
                squares *= np.maximum(self.met_at(omega), 1e-30) ** order
            return np.sqrt(squares.sum(axis=1))

        breaks = np.append(self.system.cuts, getattr(self.transfer, "breaks", ()))
        gain.breaks = breaks  # type: ignore[attr-defined]
        return self.system.spectrum.through(gain)


def _rms(gains: list[_Gain], omega: Array) -> Array:
    """Return the amplitude at each frequency, averaged over the directions of all the systems."""
    weights = np.array([gain.system.spectrum(omega) for gain in gains]) + 1e-300
    squares = [gain.by_direction(omega).sum(axis=1) for gain in gains]
    return np.sqrt(np.average(squares, axis=0, weights=weights / weights.sum(axis=0)))


class _UnderWay(Spectrum):
    """Moments are taken over ω and direction, where they need no Jacobian."""

    on_board = True

    def __init__(self, gains: list[_Gain], at_rest: list[Spectrum]) -> None:
        super().__init__(self._inside)
        self._gains, self._at_rest = gains, at_rest

    @property
    def breaks(self) -> Array:
        return self._steps.breaks

    def variance_below(self, omega: ArrayLike) -> Values:
        return self._steps.variance_below(omega)

    def _inside(self, omega: Array) -> Array:
        return self._steps(omega)

    @cached_property
    def _cumulative(self) -> tuple[Array, Array]:
        return self._steps._cumulative

    def _find_peak(self) -> float:
        return self._steps.peak_omega

    def _moment(self, n: float) -> float:
        if n == 0:
            return sum(part.moment(0) for part in self._at_rest)
        try:
            return sum(gain.response(n).moment(0) for gain in self._gains)
        except InputError:
            raise InputError(
                f"moment {n:g} of this response diverges under way, so it depends on where the "
                "sea is cut off",
                Advice("Choose a cut-off first, as in sea.band(0, 3.0).through(…)"),
            ) from None

    @cached_property
    def _steps(self) -> TabulatedSpectrum:
        """Cut the response into thin slices, and drop each into the band where it is met."""
        self._variance()
        met, variances = [], []
        for gain, part in zip(self._gains, self._at_rest, strict=True):
            if part.moment(0) > 0:
                omega = part.quantile((np.arange(_WAVES) + 0.5) / _WAVES)
                squares = gain.by_direction(omega)
                shares = squares / np.maximum(squares.sum(axis=1, keepdims=True), 1e-300)
                met.append(gain.met_at(omega).ravel())
                variances.append(shares.ravel() * part.moment(0) / _WAVES)
        frequencies, weights = np.concatenate(met), np.concatenate(variances)
        # The bands widen in the tail, which under way can reach far beyond the peak.
        typical = np.exp(np.average(np.log(frequencies + 1e-9), weights=weights))
        reach = np.arcsinh(frequencies[weights > 0].max() / typical) * (1 + 1e-9)
        edges = typical * np.sinh(np.linspace(0, reach, _STEPS + 1))
        return TabulatedSpectrum(
            omega=(edges[:-1] + edges[1:]) / 2,
            density=np.histogram(frequencies, edges, weights=weights)[0] / np.diff(edges),
            lower=edges[:-1],
            upper=edges[1:],
        )
