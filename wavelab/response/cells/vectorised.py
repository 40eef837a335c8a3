"""The spectra of many cells at once, for the models whose form is known."""

import math
from collections.abc import Callable
from functools import partial

import numpy as np

from wavelab.core.errors import InputError
from wavelab.core.types import Array
from wavelab.sea.models import bretschneider, jonswap, ochi
from wavelab.sea.peaks import Peak, exponent
from wavelab.sea.torsethaugen import dnv_peaks, torsethaugen, torsethaugen_peaks

from .one_by_one import Model, OneByOne, built
from .quadrature import LOWEST, Rule, Span

_SMOOTH_STEP, _PEAKED_STEP = 0.08, 0.015  # in ln ωp, over which integrals are interpolated


def is_scaled(model: Model) -> bool:
    """Return whether a model is known to have the same shape at every height and period."""
    function, given = (model.func, model.keywords) if isinstance(model, partial) else (model, {})
    return function in (bretschneider, jonswap, ochi) and not isinstance(given.get("gamma"), str)


def cell_spectra(
    model: Model, hs: Array, periods: Array, period_name: str, probability: Array
) -> "Scaled | Peaked | OneByOne":
    """Return the spectra ``model(hs=, tp=)`` whose Tp, Tz or Te are the `periods`."""
    if is_scaled(model):
        return Scaled(model, hs, periods, period_name)
    if isinstance(model, partial) and model.func is jonswap:
        built(model, 1.0, 10.0)  # which refuses any word but "dnv"
        return Peaked(dnv_peaks, hs, periods, period_name)
    if model is not torsethaugen:
        return OneByOne(model, hs, periods, period_name, probability)
    if period_name != "tp":
        raise InputError(
            f"Torsethaugen's spectrum needs a climate in Tp: with its two peaks, one "
            f"{period_name.capitalize()} can come from several Tp or from none"
        )
    return Peaked(torsethaugen_peaks, hs, periods, period_name)


class Scaled:
    """Spectra that differ only in scale, so that one curve serves them all."""

    far_share = 1e-4
    """Of a moment, the most that may lie a thousand times above the peaks."""

    def __init__(self, model: Model, hs: Array, periods: Array, period_name: str) -> None:
        self._shape, self._hs = built(model, 1.0, 2 * math.pi), hs
        periods, self._index = np.unique(periods, return_inverse=True)
        self._peaks = getattr(self._shape, period_name) / periods
        self.span = Span(LOWEST * self._peaks.min(), self._peaks.max())

    def density(self, omega: Array, cells: Array) -> Array:
        """Return S with a row for each of the `cells`."""
        used, index = np.unique(self._index[cells], return_inverse=True)
        return self._of_unit_height(omega, self._peaks[used])[index] * self._hs[cells, None] ** 2

    def integrals(self, rule: Rule) -> Array:
        """Return the rule's integrals, with a column for each cell."""
        table = rule.weights @ self._of_unit_height(rule.omega, self._peaks).T
        return table[:, self._index] * self._hs**2

    def _of_unit_height(self, omega: Array, peaks: Array) -> Array:
        return self._shape(omega / peaks[:, None]) / peaks[:, None]


class Peaked:
    """Spectra made of JONSWAP-like peaks, whose γ changes from cell to cell."""

    far_share = 1e-2  # an ω⁻⁴ tail has a finite m₂, but reaches it slowly

    def __init__(
        self, peaks_of: Callable[..., list[Peak]], hs: Array, periods: Array, period_name: str
    ) -> None:
        self._peaks, tp = peaks_of(hs, periods), periods
        for _ in range(0 if period_name == "tp" else 20):
            ratio = periods / self._period(period_name)
            if np.abs(ratio - 1).max() < 1e-5:  # DNV's γ jumps a little, so no nearer for all
                break
            tp = tp * ratio
            self._peaks = peaks_of(hs, tp)
        omega = np.array([peak.omega for peak in self._peaks])
        self.span = Span(LOWEST * omega.min(), omega.max())

    def density(self, omega: Array, cells: Array) -> Array:
        """Return S with a row for each of the `cells`."""
        chosen = (Peak(peak.base, *(values[cells] for values in peak[1:])) for peak in self._peaks)
        return np.sum([peak.density(np.maximum(omega, 1e-30)) for peak in chosen], axis=0)

    def integrals(self, rule: Rule) -> Array:
        """Return the rule's integrals, with a column for each cell."""
        return np.sum([_over_peak(rule, peak) for peak in self._peaks], axis=0).clip(0)

    def _period(self, name: str) -> Array:
        m0, other = (sum(p.moment(n) for p in self._peaks) for n in (0, 2 if name == "tz" else -1))
        return 2 * math.pi * (np.sqrt(m0 / other) if name == "tz" else np.asarray(other / m0))


def _over_peak(rule: Rule, peak: Peak) -> Array:
    """Sum the series in ln γ. Its terms are found for a few frequencies, and interpolated."""
    from scipy.interpolate import make_interp_spline

    power, wanted = np.log(peak.gamma), np.log(peak.omega)
    grid, index = np.unique(wanted, return_inverse=True)
    steps = 6 + math.ceil(np.ptp(grid) / (_PEAKED_STEP if power.any() else _SMOOTH_STEP))
    exact = grid.size <= steps
    peaks = np.exp(grid if exact else np.linspace(grid[0], grid[-1], steps))
    x = rule.omega / peaks[:, None]
    shapes = peak.base(x)

    def integrated(shapes: Array) -> Array:
        table = rule.weights[:, : shapes.shape[1]] @ shapes.T / peaks
        if exact:
            return table[:, index]
        return make_interp_spline(np.log(peaks), table, k=5, axis=1)(grid)[:, index]

    total, factor, k = integrated(shapes), power, 1
    near = np.searchsorted(rule.omega, 2 * peaks[-1]) if power.any() else 0
    shapes, r = shapes[:, :near], exponent(x[:, :near])
    r[r < 1e-12] = 0  # or its powers would underflow, which is slow
    while (factor > 1e-7 * peak.gamma).any():
        shapes = shapes * r
        total += factor * integrated(shapes)
        k += 1
        factor = factor * power / k
    return peak.area * total
