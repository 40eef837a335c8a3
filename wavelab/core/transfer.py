"""What a transfer function is, and how one is called on an array of frequencies."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable
from typing import TYPE_CHECKING, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from .errors import InputError
from .messages import Advice
from .types import Array, Transfer, Values

if TYPE_CHECKING:
    from .spectrum import Spectrum

Function = TypeVar("Function")


class TransferFunction(ABC):
    """All that the library asks of a transfer function H(ω). An `RAO` is one.

    Any plain function of ω will do in its place, and gets the defaults of this class. It may carry
    the attributes `of_waves` and `breaks`.

    Attributes
    ----------
    of_waves
        On a ship under way, True if ω is the waves' own frequency, False if it is the encounter
        frequency, and None if that is not known.
    tabulated
        Whether it is known over a limited range of frequencies, which `check_coverage` checks.
    """

    of_waves: bool | None = None
    tabulated = False

    @abstractmethod
    def __call__(self, omega: ArrayLike) -> Values:
        """Return the real or complex response per unit of input, at `omega` (rad/s)."""

    @property
    def breaks(self) -> Array:
        """The frequencies (rad/s) at which H jumps or bends. Integration splits there."""
        return np.empty(0)

    @property
    def has_headings(self) -> bool:
        """Whether the response is given for waves from several angles off the bow."""
        return False

    def squared_gain(self, omega: Array, off_bow: Array) -> Array:
        """Return abs(H)², with a row for each frequency and a column for each angle off the bow."""
        return np.outer(np.abs(evaluate_finite(self, omega)) ** 2, np.ones(off_bow.size))

    def check_coverage(self, sea: Spectrum) -> None:  # noqa: B027
        """Warn if the response to `sea` depends on frequencies at which H is not known."""

    def check_course(self, speed: float, off_bow: float) -> None:  # noqa: B027
        """Warn if H was made for another `speed` (m/s) or another angle `off_bow`."""

    def check_directional(  # noqa: B027
        self, sea: Spectrum, rms: Transfer, off_bow: Array, speed: float
    ) -> None:
        """Warn if H does not suit a `sea` from these angles, whose mean gain is `rms`."""


class PlainFunction(TransferFunction):
    """A `function` of ω, with what is known about it."""

    def __init__(
        self, function: Transfer, breaks: ArrayLike = (), of_waves: bool | None = None
    ) -> None:
        self._function, self._breaks, self.of_waves = function, np.ravel(breaks), of_waves

    def __call__(self, omega: ArrayLike) -> Values:
        return self._function(omega)

    @property
    def breaks(self) -> Array:
        return self._breaks


def declared(transfer: Transfer, name: str = "transfer") -> TransferFunction:
    """Return any function of ω as a `TransferFunction`. `name` is that of the argument."""
    if isinstance(transfer, TransferFunction):
        return transfer
    _check_callable(name, transfer)
    return PlainFunction(
        transfer, getattr(transfer, "breaks", ()), getattr(transfer, "of_waves", None)
    )


def _check_callable(name: str, function: object) -> None:
    if not callable(function):
        raise InputError(f"{name} must be a function of ω, not {function!r}", argument=name)


def _marking(of_waves: bool) -> Callable[[Function], Function]:
    def mark(transfer: Function) -> Function:
        transfer.of_waves = of_waves  # type: ignore[attr-defined]
        return transfer

    return mark


of_waves = _marking(True)
"""Declares a plain function or a method to be of the waves' own frequency."""

of_encounter = _marking(False)
"""Declares a plain function or a method to be of the encounter frequency."""


def evaluate(function: Transfer, omega: Array, name: str = "transfer") -> Array:
    """Return `function` at each of the frequencies `omega`, finite or not.

    A function written for one number at a time, or one that returns a constant, will do.
    """
    _check_callable(name, function)
    with np.errstate(all="ignore"):
        try:
            values = np.asanyarray(function(omega))
        except InputError:
            raise
        except (TypeError, ValueError):
            values = np.array([_at(function, w) for w in omega.flat]).reshape(omega.shape)
    if values.dtype.kind not in "biufc" or values.shape not in ((), omega.shape):
        raise InputError(
            f"{name} must return one number for each ω; for {omega.size} frequencies it gave "
            f"{values.dtype} of shape {values.shape}"
        )
    values = values.astype(complex if values.dtype.kind == "c" else float, copy=False)
    values = np.asarray(values.filled(np.nan) if hasattr(values, "mask") else values)
    return values if values.shape == omega.shape else np.full(omega.shape, values)


def _at(function: Transfer, omega: float) -> complex:
    try:
        return function(float(omega))
    except (OverflowError, ZeroDivisionError):
        return np.nan


def evaluate_finite(function: Transfer, omega: Array, name: str = "transfer") -> Array:
    """Return `function` at each frequency, refusing NaN and infinity."""
    values = evaluate(function, omega, name)
    bad = ~np.isfinite(values)
    if bad.any():
        raise InputError(
            f"{name} must be finite, but is {values[bad][0]} at ω = {omega[bad][0]:.4g} rad/s",
            Advice("mend it there, or leave those frequencies out with sea.band(low, high)"),
        )
    return values
