"""A method set against a reference. The tests and docs/validation.md share these."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal
from typing import NamedTuple

import numpy as np

from wavelab.core.errors import collected_cautions

RECORDED = "a recorded value"


class Sampled(NamedTuple):
    """Estimates, with the differences that their sampling error allows."""

    values: np.ndarray
    allowed: np.ndarray


def sampled(repeats, standard_errors=3):
    """Return the mean of independent `repeats`, which may miss by so many standard errors."""
    error = np.std(repeats, axis=0, ddof=1) / np.sqrt(len(repeats))
    return Sampled(np.mean(repeats, axis=0), standard_errors * error + 1e-12)


class Outcome(NamedTuple):
    computed: np.ndarray
    reference: np.ndarray
    allowed: np.ndarray


@dataclass(frozen=True)
class Check:
    """What `compute` gives must agree with the values `written`, and with what it is `against`.

    `against` is a function that does not use wavelab, whose docstring says how it works. Or it is a
    text: where the written values are published, or RECORDED if no source can be shown.
    The values hold to the digits written, unless `rtol` or `atol` says otherwise or `compute` gives
    a `Sampled` result. A function that works on the same sample must be met more closely, within
    `agreement`. `caution` is a pattern for the kinds of warning that are expected.
    """

    method: str
    against: Callable | str
    written: str
    compute: Callable
    rtol: float = 0
    atol: float = 0
    agreement: float | None = None
    caution: str = "^$"

    def run(self):
        with collected_cautions() as cautions:
            result = self.compute()
        assert [text for text in cautions if not re.search(self.caution, text.kind)] == []
        digits = [Decimal(word) for word in self.written.split()]
        written = np.array(digits, dtype=float)
        if isinstance(result, Sampled):
            result, allowed = result
        elif self.rtol or self.atol:
            allowed = self.atol + self.rtol * np.abs(written)
        else:
            allowed = [0.5 * 10.0 ** value.as_tuple().exponent for value in digits]
        reference = self.against() if callable(self.against) else written
        computed, reference, allowed = (
            np.ravel(np.asarray(values, dtype=float)) for values in (result, reference, allowed)
        )
        assert computed.shape == written.shape == reference.shape
        assert (np.abs(computed - written) <= allowed).all(), f"{computed}, {written} ± {allowed}"
        if self.agreement is not None:
            allowed = np.full(computed.shape, self.agreement)
        return Outcome(computed, reference, allowed)
