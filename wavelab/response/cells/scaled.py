"""The spectra of many cells, for a model of fixed shape."""

import math

import numpy as np

from wavelab.core.types import Array
from wavelab.sea.model_forms import Model, period_argument, spectrum_of

from .quadrature import LOWEST, Rule, Span


class Scaled:
    """Spectra that differ only in scale: S(ω) = (Hs²/ωp) · shape(ω/ωp)."""

    far_share = 1e-4

    def __init__(self, model: Model, hs: Array, periods: Array, period_name: str) -> None:
        name = period_argument(model)
        # The shape is the spectrum of Hs = 1 m whose peak is at 1 rad/s.
        period = 2 * math.pi * spectrum_of(model, 1.0, **{name: 2 * math.pi}).peak_omega
        self._shape, self._hs = spectrum_of(model, 1.0, **{name: period}), hs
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
