"""A method set against an independent value. The tests and docs/validation.md share these."""

import warnings
from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal

import numpy as np

import wavelab as wl

QUADRATURE = "independent quadrature"


@dataclass(frozen=True)
class Check:
    """`reference` holds to the digits written, unless `rtol` or `atol` says otherwise.

    `caution` is the warning that the computation is expected to give.
    """

    method: str
    against: str
    reference: str
    compute: Callable
    rtol: float = 0
    atol: float = 0
    caution: str | None = None

    def run(self):
        """Return the computed values, their differences, and the differences allowed."""
        with warnings.catch_warnings():
            if self.caution:
                warnings.filterwarnings("ignore", f".*{self.caution}", wl.WavelabWarning)
            computed = np.ravel(np.asarray(self.compute(), dtype=float))
        written = [Decimal(word) for word in self.reference.split()]
        reference = np.array(written, dtype=float)
        assert computed.shape == reference.shape
        allowed = self.atol + self.rtol * np.abs(reference)
        if not (self.rtol or self.atol):
            allowed = np.array([0.5 * 10.0 ** value.as_tuple().exponent for value in written])
        return computed, computed - reference, allowed
