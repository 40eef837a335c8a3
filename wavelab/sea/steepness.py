"""The limiting steepness of a sea state."""

from __future__ import annotations

import math

import numpy as np
from numpy.typing import ArrayLike

from wavelab.core import checks
from wavelab.core.constants import GRAVITY
from wavelab.core.numerics.roots import solve
from wavelab.core.types import Array, Values

_TE_OVER_TP = 0.9  # of a JONSWAP spectrum with γ = 3.3

# Two periods (s), and the limit of 2πHs/gT² below the first and above the second.
_LIMITS = {
    "tp": ([8, 15], [1 / 15, 1 / 25]),
    "tz": ([6, 12], [1 / 10, 1 / 15]),
}


def steepest_hs(
    *, tp: ArrayLike | None = None, tz: ArrayLike | None = None, te: ArrayLike | None = None
) -> Values:
    """Return the highest Hs that a sea state of a given period can have (lesson 09).

    Parameters
    ----------
    tp, tz, te
        The peak, mean zero-crossing or energy period (s). Give one of them.

    Returns
    -------
    float or ndarray
        Hs (m) at the limiting steepness, in the shape of the period.

    Notes
    -----
    The steepness 2πHs/(gTp²) is at most 1/15 up to Tp = 8 s, and 1/25 from 15 s. In terms of Tz the
    limit is 1/10 up to 6 s, and 1/15 from 12 s. It is linear between those periods. Te is taken as
    0.9 Tp. The limits are those of DNV-RP-C205. They are empirical, and a few measured seas exceed
    them slightly, in tropical cyclones above all.

    Examples
    --------
    >>> import wavelab as wl
    >>> wl.steepest_hs(tp=[8, 15]).round(2)
    array([ 6.66, 14.05])
    """
    name = checks.exactly_one(tp=tp, tz=tz, te=te)
    period = checks.numbers(name, {"tp": tp, "tz": tz, "te": te}[name], at_least=0)
    return checks.unwrap(highest_hs(name, period))


def highest_hs(period_name: str, period: Array) -> Array:
    """Return `steepest_hs` for the period that is named ``"tp"``, ``"tz"`` or ``"te"``."""
    if period_name == "te":
        period_name, period = "tp", period / _TE_OVER_TP
    steepness = np.interp(period, *_LIMITS[period_name])
    return steepness * GRAVITY * period**2 / (2 * math.pi)


def shortest_period(period_name: str, hs: Array) -> Array:
    """Return the period (s) at which a sea of height `hs` (m) has the limiting steepness."""
    return solve(lambda period: highest_hs(period_name, period), hs, 0.0, 1000.0)


def within_steepness(cells: Array, hs: Array, period_name: str, periods: Array) -> Array:
    """Move what the `cells` hold beyond the limit to the first period that each Hs allows."""
    steep = hs[:, None] > highest_hs(period_name, periods)
    first_allowed = np.minimum(steep.sum(axis=1), periods.size - 1)
    limited = np.where(steep, 0, cells)
    limited[np.arange(hs.size), first_allowed] += np.sum(cells, axis=1, where=steep)
    return limited
