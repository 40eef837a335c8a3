"""Dated series of sea states: the time they cover, their yearly maxima and their storms."""

from typing import Any

import numpy as np
import pandas as pd

from ..core import checks
from ..core.constants import YEAR
from ..core.errors import InputError, warn
from ..core.types import Array

_DAY = 86400.0
_LONGEST_STEP = 6 * 3600.0  # a row stands for no longer than this, unless every step is longer


def dated_hs(sea_states: Any) -> pd.Series:
    """Return the Hs of a table from `read_sea_states`, or of a dated Series, in order."""
    if isinstance(sea_states, pd.DataFrame):
        if "hs" not in sea_states:
            raise InputError(f"sea_states must have a column 'hs', not only {list(sea_states)}")
        sea_states = sea_states["hs"]
    if not isinstance(sea_states, pd.Series) or not isinstance(sea_states.index, pd.DatetimeIndex):
        raise InputError(
            f"sea_states must be a DataFrame or Series indexed by time, not this "
            f"{type(sea_states).__name__}; for undated values use fit_distribution"
        )
    hs = sea_states.dropna().sort_index()
    checks.numbers("hs", hs, at_least=0)
    if hs.index.hasnans or hs.index.has_duplicates:
        bad = hs.index[hs.index.duplicated() | hs.index.isna()][0]
        raise InputError(f"sea_states must have one row for each time, but not so for {bad}")
    if len(hs) < 3:
        raise InputError(f"sea_states must hold at least 3 values of Hs, not {len(hs)}")
    return hs


def seconds(hs: pd.Series) -> Array:
    """Return each row's time in seconds after the first."""
    return np.asarray((hs.index - hs.index[0]).total_seconds())


def durations(hs: pd.Series) -> Array:
    """Return the time (s) that each row stands for: the step usual around it, and never a gap.

    The step is local, so a series that changes from three-hourly to hourly is counted rightly.
    """
    from scipy.ndimage import percentile_filter

    steps = np.diff(seconds(hs))
    steps = np.append(steps, steps[-1])
    usual = percentile_filter(steps, 50, size=min(25, steps.size), mode="mirror")
    usual = np.minimum(usual, max(_LONGEST_STEP, np.median(steps)))
    return np.where(steps < 1.5 * usual, steps, usual)


def observed_years(sea_states: Any) -> float:
    """Return the time really observed, in years, leaving out every gap (lesson 08).

    >>> import pandas as pd, wavelab as wl
    >>> hs = pd.Series(2.0, pd.date_range("2001", periods=2922, freq="3h"))
    >>> wl.observed_years(hs)
    1.0
    """
    return float(durations(dated_hs(sea_states)).sum() / YEAR)


def coverage(sea_states: Any) -> pd.DataFrame:
    """Return the share of each month that was observed, with a row for each year."""
    hs = dated_hs(sea_states)
    time = hs.index
    shares = pd.Series(durations(hs) / (_DAY * time.days_in_month.to_numpy()))
    table = shares.groupby([time.year, time.month]).sum().unstack(fill_value=0.0)
    years = pd.RangeIndex(time[0].year, time[-1].year + 1, name="year")
    months = pd.RangeIndex(1, 13, name="month")
    return table.reindex(index=years, columns=months, fill_value=0.0).clip(upper=1)


def annual_maxima(sea_states: Any, *, min_coverage: float = 0.7) -> pd.Series:
    """Return the largest Hs of each calendar year, at its time (lesson 08).

    A year observed for less than `min_coverage` of its length may have missed its worst storm, and
    is left out. There is a warning if that loses a storm above the median of those kept.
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
            f"holds a storm of {lost.max():.2f} m; lower min_coverage={least:g} to keep it"
        )
    return maxima[enough]


def storm_peaks(sea_states: Any, *, threshold: float, separation: float = 2 * _DAY) -> pd.Series:
    """Return the largest Hs of each storm, at its time (lesson 08).

    A storm is a spell above `threshold` (m). Spells no more than `separation` seconds apart (48
    hours by default) are one storm, so that the peaks are close to independent.

    >>> import pandas as pd, wavelab as wl
    >>> hs = pd.Series([1, 5, 6, 1, 1, 1, 4, 1], pd.date_range("2001", periods=8, freq="D"))
    >>> wl.storm_peaks(hs, threshold=3).tolist()
    [6, 4]
    """
    hs = dated_hs(sea_states)
    # Under 10 minutes it was surely meant in hours, and every row would count as a storm.
    separation = checks.number("separation (in seconds)", separation, at_least=600)
    above = hs[hs > checks.number("threshold", threshold, at_least=0)]
    if above.empty:
        raise InputError(f"threshold must be below the largest Hs, {hs.max():g}, not {threshold:g}")
    storm = np.cumsum(np.diff(seconds(above), prepend=0) > separation)
    order = np.lexsort((-above.to_numpy(), storm))
    return above.iloc[order[np.unique(storm, return_index=True)[1]]]
