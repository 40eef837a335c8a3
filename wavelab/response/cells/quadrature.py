"""One rule of integration over frequency, which serves every sea state of a climate."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from wavelab.core.numerics.quadrature import gauss_rule
from wavelab.core.spectrum import Spectrum, model_spectrum, panel_edges
from wavelab.core.types import Array, Transfer
from wavelab.sea.models import unit_bretschneider

LOWEST = 0.1  # of the peak frequency, below which a sea's spectrum is zero


class Integrands(NamedTuple):
    """What is to be integrated over each spectrum.

    `rows` gives several functions of ω at once, such as abs(H)² and abs(H)²ωe². `guide` is a
    transfer function that has all of their detail.
    """

    rows: Callable[[Array], Array]
    guide: Transfer


class Span(NamedTuple):
    """A climate's spectra lie from `low` to `high` (rad/s), and all fall off above `top`."""

    low: float
    top: float
    high: float = math.inf


class Rule:
    """∫ rows · S dω is ``weights @ S(omega)``, for any smooth spectrum within the span."""

    def __init__(self, integrands: Integrands, span: Span) -> None:
        self._rows = integrands.rows
        envelope = model_spectrum(
            lambda omega: unit_bretschneider(np.maximum(omega / span.top, 1)),
            low=span.low,
            high=span.high,
            breaks=[span.top],
        )
        self._edges = panel_edges(envelope.through(integrands.guide))
        self.omega, self.weights = self._on(self._edges[:-1], self._edges[1:])

    def over(self, spectrum: Spectrum) -> Array:
        """Return the integrals over one spectrum, which may jump at its breaks and its ends."""
        edges, jumps = self._edges, np.append(spectrum.breaks, [spectrum.low, spectrum.high])
        jumps = jumps[(jumps > edges[0]) & (jumps < edges[-1])]
        beside = jumps[:, None] * np.array([0.9999, 1, 1.0001])
        values = spectrum(np.append(self.omega, beside))
        density, (below, at, above) = (
            values[: self.omega.size],
            values[self.omega.size :].reshape(-1, 3).T,
        )
        jumps = jumps[np.abs(below - 2 * at + above) > 1e-5 * at]  # at the others it is smooth
        if not jumps.size:
            return self.weights @ density
        # The panels that hold a jump are taken out, and done again in pieces.
        broken = np.zeros(edges.size - 1, bool)
        broken[np.searchsorted(edges, jumps) - 1] = True
        density.reshape(broken.size, -1)[broken] = 0
        finer = np.union1d(edges, jumps)
        pieces = broken[np.searchsorted(edges, finer[:-1], side="right") - 1]
        omega, weights = self._on(finer[:-1][pieces], finer[1:][pieces])
        return self.weights @ density + weights @ spectrum(omega)

    def _on(self, lower: Array, upper: Array) -> tuple[Array, Array]:
        omega, weights = (part.ravel() for part in gauss_rule(lower, upper))
        return omega, self._rows(omega) * weights
