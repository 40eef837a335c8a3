"""Structures with one degree of freedom."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from numpy.typing import ArrayLike

from wavelab.core import checks
from wavelab.core.errors import InputError
from wavelab.core.messages import Advice
from wavelab.core.transfer import of_encounter
from wavelab.core.types import Array, Transfer, Values


def resonator(*, natural_period: float, damping_ratio: float, mass: float = 1.0) -> Transfer:
    """Return displacement per force, M(ω) = 1/(m(ωn² − ω² + 2iζωnω)) (m/N) (lesson 12).

    >>> import math, wavelab as wl
    >>> structure = wl.resonator(natural_period=2 * math.pi, damping_ratio=0.05)
    >>> round(abs(structure(1.0)), 6)
    10.0
    """
    natural = 2 * math.pi / checks.number("natural_period", natural_period, above=0)
    damping = 2 * natural * checks.number("damping_ratio", damping_ratio, above=0)
    mass = checks.number("mass", mass, above=0)
    return of_encounter(partial(_compliance, mass, damping, natural**2))


@dataclass(frozen=True, kw_only=True)
class Oscillator:
    """The system ẍ + d₁ẋ + d₂ abs(ẋ) ẋ + r₁x + r₃x³ = N(t), per unit mass (lesson 13).

    `damping` (a function of ẋ) and `restoring` (a function of x) add laws of your own to these
    terms. Each takes and returns one float, and is compiled by Numba, so it may use ``math`` and
    NumPy but no Python objects.

    >>> import wavelab as wl
    >>> abs(wl.Oscillator(d1=0.5, r1=1).transfer(1.0))
    2.0
    >>> import math
    >>> pendulum = wl.Oscillator(d1=0.1, restoring=lambda x: math.sin(x))
    """

    d1: float = 0.0
    d2: float = 0.0
    r1: float = 0.0
    r3: float = 0.0
    damping: Callable[[float], float] | None = None
    restoring: Callable[[float], float] | None = None

    def __post_init__(self) -> None:
        for name, least in (("d1", 0), ("d2", 0), ("r1", 0), ("r3", None)):
            object.__setattr__(self, name, checks.number(name, getattr(self, name), at_least=least))
        for name in ("damping", "restoring"):
            if getattr(self, name) is not None and not callable(getattr(self, name)):
                raise InputError(f"{name} must be a function or None, not {getattr(self, name)!r}")
        if not (self.d1 or self.d2 or self.damping):
            raise InputError("the oscillator needs some damping: give d1, d2 or damping")
        if not (self.r1 or self.r3 > 0 or self.restoring):
            raise InputError("the oscillator needs a spring: give r1, a positive r3 or restoring")

    @of_encounter
    def transfer(self, omega: ArrayLike) -> Values:
        """Return x per N, 1/(r₁ − ω² + i d₁ω). Only a linear oscillator has one."""
        if self.d2 or self.r3 or self.damping or self.restoring:
            raise InputError(
                "this oscillator is not linear, so it has no transfer function",
                Advice(
                    f"simulate it, or take its linear part, Oscillator(d1={self.d1:g}, "
                    f"r1={self.r1:g})"
                ),
            )
        return _compliance(1.0, self.d1, self.r1, omega)


def _compliance(mass: float, damping: float, stiffness: float, omega: ArrayLike) -> Values:
    w: Array = checks.numbers("omega", omega, at_least=0)
    return checks.unwrap(1 / (mass * (stiffness - w**2 + 1j * damping * w)))
