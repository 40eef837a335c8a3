"""The studentised bootstrap: how far a fitted return level may be from the true one.

Each resample's fit is a row (a, b, θ, rate): a line on probability paper, and its values a year.
"""

import numpy as np

from wavelab.core.types import Array

from .families import FAMILIES, Family

_NUDGE = 1e-6


def studentised(
    family: Family, fit: Array, refits: Array, years: Array, tail: float
) -> tuple[Array, Array]:
    """Return the ends of the interval that leaves the chance `tail` on each side.

    A resample misses the fit as the fit misses the truth. But a sample that lacks the big storms
    looks both lower and surer than it should, so each miss is counted in its own standard errors.
    """
    usable = np.isfinite(refits).all(axis=1) & (refits[:, 1] > 1e-6 * fit[1])
    fits = np.vstack([fit, refits[usable]])
    levels, errors = _levels(family, fits, years), _standard_errors(family, fits, years)
    level, error = levels[..., 0], errors[..., 0]
    misses = (levels[..., 1:] - level[..., None]) / errors[..., 1:]
    too_high, too_low = np.nanquantile(misses, [1 - tail, tail], axis=-1)
    return level - too_high * error, level - too_low * error


def _levels(family: Family, fits: Array, years: Array) -> Array:
    """Return each fit's return levels, along a new last axis.

    A resample may hold less than one value in the period. A Pareto curve then carries on smoothly
    below its threshold; any other has no level, and gives NaN.
    """
    a, b, theta, rate = fits.T
    chance = 1 / (rate * years[..., None])
    if family is not FAMILIES["pareto"]:
        chance = np.where(chance < 1, chance, np.nan)
    return family.level(chance, a, b, theta)


def _standard_errors(family: Family, fits: Array, years: Array) -> Array:
    """Return each level's error, from the parameters' scatter and the level's slope along each."""
    # a and b scatter in proportion to b. In those units one covariance serves every fit.
    units = np.ones(fits.shape)
    units[:, :2] = fits[:, 1:2]
    covariance = np.cov(fits / units[0], rowvar=False)

    levels = _levels(family, fits, years)
    nudged = [_levels(family, fits + _NUDGE * units * along, years) for along in np.eye(4)]
    slopes = np.stack([(moved - levels) / _NUDGE for moved in nudged], axis=-1)
    variance = np.vecdot(slopes @ covariance, slopes)
    return np.sqrt(variance.clip(1e-300))
