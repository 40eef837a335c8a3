"""Dated series of sea states: the time they cover, their yearly maxima and their storms."""

from __future__ import annotations

import numpy as np
import pandas as pd

from wavelab.analysis.dated import DAY, dated_hs, dated_states, durations, monthly_coverage, seconds
from wavelab.core import checks
from wavelab.core.constants import YEAR
from wavelab.core.errors import InputError, warn
from wavelab.core.messages import Advice

from . import data_checks

SEPARATION = 2 * DAY


def observed_years(sea_states: pd.DataFrame | pd.Series) -> float:
    """Return the time really observed, in years, leaving out every gap (lesson 08).

    >>> import pandas as pd, wavelab as wl
    >>> hs = pd.Series(2.0, pd.date_range("2001", periods=2922, freq="3h"))
    >>> wl.observed_years(hs)
    1.0
    """
    return float(durations(dated_hs(sea_states)).sum() / YEAR)


def coverage(sea_states: pd.DataFrame | pd.Series) -> pd.DataFrame:
    """Return the share of each month that was observed, with a row for each year."""
    return monthly_coverage(dated_hs(sea_states))


def annual_maxima(sea_states: pd.DataFrame | pd.Series, *, min_coverage: float = 0.7) -> pd.Series:
    """Return the largest Hs of each calendar year, at its time (lesson 08).

    A year observed for less than `min_coverage` of its length may have missed its worst storm, and
    is left out. There is a warning if that loses a storm above the median of those kept, if the
    years kept lack their stormy season, or if a maximum looks like a spike.
    """
    hs = dated_hs(sea_states)
    least = checks.number("min_coverage", min_coverage, at_least=0, at_most=1)
    maxima = hs[hs.groupby(hs.index.year).idxmax()]
    covered = np.bincount(np.unique(hs.index.year, return_inverse=True)[1], durations(hs)) / YEAR
    enough = covered >= least * 365 / 365.25
    lost = maxima[~enough]
    if enough.any() and lost.max() > maxima[enough].median():
        warn(
            f"{lost.idxmax().year} is left out of the annual maxima for low coverage, though it "
            f"holds a storm of {lost.max():.2f} m",
            Advice(f"lower min_coverage={least:g} to keep it", "min_coverage"),
            kind="year left out",
        )
    if enough.any():
        data_checks.check_seasons(hs, whole_years=maxima[enough].index.year)
        data_checks.check_rows(dated_states(sea_states), maxima[enough])
    return maxima[enough]


def storm_peaks(
    sea_states: pd.DataFrame | pd.Series, *, threshold: float, separation: float = SEPARATION
) -> pd.Series:
    """Return the largest Hs of each storm, at its time (lesson 08).

    A storm is a spell above `threshold` (m). Spells no more than `separation` seconds apart (48
    hours by default) are one storm, so that the peaks are close to independent.
    There is a warning if one of them looks like a spike.

    >>> import pandas as pd, wavelab as wl
    >>> hs = pd.Series([1, 5, 6, 1, 1, 1, 4, 1], pd.date_range("2001", periods=8, freq="D"))
    >>> wl.storm_peaks(hs, threshold=3).tolist()
    [6, 4]
    """
    peaks = peaks_over(dated_hs(sea_states), threshold, separation)
    data_checks.check_rows(dated_states(sea_states), peaks)
    return peaks


def peaks_over(hs: pd.Series, threshold: float, separation: float) -> pd.Series:
    """Return `storm_peaks` of an ordered series, with no check of its rows."""
    # Under 10 minutes it was surely meant in hours, and every row would count as a storm.
    separation = checks.number("separation (in seconds)", separation, at_least=600)
    above = hs[hs > checks.number("threshold", threshold, at_least=0)]
    if above.empty:
        raise InputError(f"threshold must be below the largest Hs, {hs.max():g}, not {threshold:g}")
    storm = np.cumsum(np.diff(seconds(above), prepend=0) > separation)
    order = np.lexsort((-above.to_numpy(), storm))
    return above.iloc[order[np.unique(storm, return_index=True)[1]]]
