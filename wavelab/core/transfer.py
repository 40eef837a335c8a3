"""Calling a user's function of frequency on an array."""

from typing import Any, TypeVar

import numpy as np

from .errors import InputError
from .messages import Advice
from .types import Array, Transfer

Function = TypeVar("Function")


def of_waves(transfer: Function) -> Function:
    """Mark a transfer as a function of the waves' own frequency, also on a ship under way."""
    transfer.of_waves = True  # type: ignore[attr-defined]
    return transfer


def is_of_waves(transfer: Transfer) -> bool:
    """Return whether a transfer has that mark."""
    return getattr(transfer, "of_waves", False)


def check_coverage(transfer: Transfer, sea: Any) -> None:
    """Let a transfer that is only a table warn if it does not cover the `sea`."""
    if hasattr(transfer, "check_coverage"):
        transfer.check_coverage(sea)


def evaluate(function: Transfer, omega: Array, name: str = "transfer") -> Array:
    """Return `function` at each of the frequencies `omega`, finite or not.

    A function written for one number at a time, or one that returns a constant, will do.
    """
    if not callable(function):
        raise InputError(f"{name} must be a function of ω, not {function!r}")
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
