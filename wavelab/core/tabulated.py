"""A user's table of densities, checked and turned into bands."""

from __future__ import annotations

import math

import numpy as np
from numpy.typing import ArrayLike

from . import checks
from .errors import InputError
from .types import Array


def bands(
    density: ArrayLike, omega: ArrayLike | None, f: ArrayLike | None, widths: ArrayLike | None
) -> dict[str, Array]:
    """Return each band's frequency, density and ends, in rad/s. See `Spectrum.from_table`."""
    name = checks.exactly_one(omega=omega, f=f)
    centres = checks.numbers(name, f if omega is None else omega, at_least=0)
    values = checks.numbers("density", density, at_least=0)
    if centres.ndim != 1 or values.shape != centres.shape:
        raise InputError(
            f"{name} and density must be two lists of the same length, not of shapes "
            f"{centres.shape} and {values.shape}"
        )
    if centres.size < (2 if widths is None else 1):
        raise InputError(f"{name} must hold at least two frequencies, not {centres.size}")
    order = np.argsort(centres)
    centres, values = centres[order], values[order]
    steps = np.diff(centres)
    if (steps == 0).any():
        raise InputError(f"{name} must not repeat, but holds {centres[steps.argmin()]:g} twice")
    if widths is None:
        edges = np.r_[
            centres[0] - steps[0] / 2, centres[:-1] + steps / 2, centres[-1] + steps[-1] / 2
        ]
        lower, upper = edges[:-1], edges[1:]
    else:
        widths = checks.numbers("widths", widths, above=0)
        if widths.shape not in ((), centres.shape):
            raise InputError(f"widths must hold 1 or {centres.size} values, not {widths.size}")
        half = np.broadcast_to(widths, centres.shape)[order] / 2
        lower, upper = centres - half, centres + half
        overlap = upper[:-1] - lower[1:] > 1e-6 * steps
        if overlap.any():
            raise InputError(
                f"widths must not make bands overlap, as they do above {name} = "
                f"{centres[overlap.argmax()]:g}"
            )
        upper[:-1] = np.minimum(upper[:-1], lower[1:])
    scale = 2 * math.pi if name == "f" else 1.0
    return {
        "omega": centres * scale,
        "density": values / scale,
        "lower": lower.clip(0) * scale,
        "upper": upper * scale,
    }
