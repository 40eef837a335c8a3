"""The chance of meeting an N-year storm in a design life."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import xlog1py

from wavelab.core import checks
from wavelab.core.errors import InputError
from wavelab.core.types import Values


def chance_of_any(*, probability: ArrayLike, trials: ArrayLike) -> Values:
    """Return 1 − (1−p)ⁿ, the chance of at least one hit, exact also for a tiny p (lesson 08).

    >>> import wavelab as wl
    >>> round(wl.chance_of_any(probability=1e-10, trials=3e7), 7)
    0.0029955
    """
    probability, trials = checks.same_shape(
        probability=checks.numbers("probability", probability, at_least=0, at_most=1),
        trials=checks.numbers("trials", trials, at_least=0),
    )
    return checks.unwrap(0.0 - np.expm1(xlog1py(trials, -probability)))


def storm_probability(
    *, return_period: ArrayLike, years: ArrayLike, exactly: ArrayLike | None = None
) -> Values:
    """Return the chance of at least one N-year storm in so many `years` (lesson 08).

    Each year has the chance 1/N, with N the `return_period`. With `exactly`, it is the binomial
    chance of that many years with such a storm.

    >>> import wavelab as wl
    >>> round(wl.storm_probability(return_period=100, years=25), 6)
    0.222179
    >>> round(wl.storm_probability(return_period=100, years=50, exactly=2), 6)
    0.075618
    """
    period, years, count = checks.same_shape(
        return_period=checks.numbers("return_period", return_period, at_least=1),
        years=checks.numbers("years", years, at_least=0),
        exactly=checks.numbers("exactly", 0 if exactly is None else exactly, at_least=0),
    )
    if exactly is None:
        return chance_of_any(probability=1 / period, trials=years)
    for name, values in (("years", years), ("exactly", count)):
        if (broken := values[values % 1 != 0]).size:
            raise InputError(f"{name} must be a whole number to count storms, not {broken[0]:g}")
    from scipy.stats import binom

    return checks.unwrap(binom.pmf(count, years, 1 / period))


def design_return_period(*, risk: ArrayLike, years: ArrayLike) -> Values:
    """Return the N whose storm comes with chance `risk` in a life of `years` (lesson 08).

    >>> import wavelab as wl
    >>> round(wl.design_return_period(risk=0.1, years=50))
    475
    """
    risk, years = checks.same_shape(
        risk=checks.numbers("risk", risk, above=0, below=1),
        years=checks.numbers("years", years, above=0),
    )
    return checks.unwrap(-1 / np.expm1(np.log1p(-risk) / years))
