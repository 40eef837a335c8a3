"""Scoring each way to a return level on years that it did not see."""

from __future__ import annotations

import warnings
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike
from scipy.stats import poisson

from wavelab.analysis.dated import durations
from wavelab.core import checks
from wavelab.core.constants import YEAR
from wavelab.core.errors import InputError, WavelabWarning, warn
from wavelab.core.types import Array
from wavelab.longterm.climate.joint_fit import fitted_heights

from . import data_checks
from .fitting.approaches import fit_extremes
from .prediction.predictive import USUAL_PRIOR, checked_climate, unchecked_prediction
from .series import SEPARATION, peaks_over
from .storms import default_threshold

_WINDOWS = (5, 10)  # calendar years
_LEAST_COVERAGE = 0.7  # of a window
_LEAST_UNSEEN = 0.9  # the other years' observed time, over the window's
_SHORT = 15  # years


def backtest(
    sea_states: pd.DataFrame | pd.Series,
    *,
    years: ArrayLike = (10, 20, 50, 100),
    threshold: float | None = None,
    separation: float | None = None,
    shape: tuple[float, float] = USUAL_PRIOR,
    cyclones: bool | None = None,
) -> pd.DataFrame:
    """Fit each method to a few of a site's years, and score it on the others (lesson 08).

    The series is cut into windows of 5 and of 10 calendar years. A window is used if 70 % of it was
    observed, and the other years hold at least 0.9 as much. `threshold`, `separation`, `shape`
    and `cyclones` are those of `predict_extremes`.

    The result has a row for each method and return period in `years`, averaged over the windows:

    ``ratio``
        The storms that exceeded the level, over the number expected. Right is 1.
    ``luck``
        The ratio that the true level would exceed only one time in twenty, by chance. The counts
        are small, so a ratio from 0 up to this says nothing against a method.
    ``score``
        (level + N × the yearly sum of the excesses over it)/threshold. It is least for the true
        level, so it also marks down one that is merely high.
    ``windows``
        How many windows the method could be fitted to.

    ``attrs["notes"]`` says how much the series can show. Under 15 years, that is also a warning.

    >>> import numpy as np, pandas as pd, wavelab as wl
    >>> time = pd.date_range("2001", "2021", freq="6h")
    >>> hs = pd.Series(2 * np.random.default_rng(1).weibull(1.5, time.size), time)
    >>> table = wl.backtest(hs, years=10)
    >>> int(table.loc[("predictive", 10), "windows"]), list(table)
    (6, ['ratio', 'luck', 'score', 'windows'])
    """
    cyclones, prior = checked_climate(cyclones, shape)
    states = data_checks.checked_states(sea_states)
    hs, periods = states["hs"], np.unique(checks.numbers("years", years, at_least=2))
    separation = SEPARATION if separation is None else separation
    spans = durations(hs) / YEAR
    windows = list(_windows(hs.index.year.to_numpy(), spans))
    if not windows:
        raise InputError(
            "a backtest needs five calendar years, 70 % observed, and about as many others to "
            f"score them on; {spans.sum():.1f} years can show nothing"
        )
    data_checks.check_rows(states)

    storms: dict[str, Any] = {"threshold": threshold, "separation": separation}
    methods: dict[str, Callable[[pd.Series], Any]] = {
        "predictive": lambda seen: unchecked_prediction(
            seen.to_frame(), threshold, separation, prior, cyclones
        ),
        "storm peaks": partial(fit_extremes, **storms),
        "annual maxima": partial(fit_extremes, approach="annual"),
        "all sea states": partial(fit_extremes, approach="all"),
        "joint model": fitted_heights,
    }
    limit = default_threshold(hs) if threshold is None else threshold
    rows, refusals = [], {}
    for inside in windows:
        seen, unseen = hs[inside], hs[~inside]
        peaks = np.empty(0)
        if unseen.max() > limit:
            peaks = peaks_over(unseen, limit, separation).to_numpy()
        for name, fit in methods.items():
            try:
                with warnings.catch_warnings(action="ignore", category=WavelabWarning):
                    levels = fit(seen).return_level(periods)  # short of data on purpose
            except InputError as error:
                refusals[name] = error
                continue
            marks = _marks(levels, periods, peaks, spans[~inside].sum(), limit)
            rows.append(marks.assign(method=name))
    if "predictive" in refusals and not any((row["method"] == "predictive").any() for row in rows):
        raise InputError(f"no window of these data can be fitted: {refusals['predictive']}")

    groups = pd.concat(rows).groupby(["method", "years"], sort=False)
    table = groups.mean().assign(windows=groups.size())
    table = table.loc[[name for name in methods if name in table.index]]
    table.attrs["notes"] = _notes(spans.sum(), len(windows), table, refusals)
    return table


def _windows(year: Array, spans: Array) -> Iterator[Array]:
    """Yield the rows of each window that has enough data both inside and outside it."""
    for length in _WINDOWS:
        for first in range(year[0], year[-1] + 1, length):
            inside = (year >= first) & (year < first + length)
            seen, unseen = spans[inside].sum(), spans[~inside].sum()
            if seen >= _LEAST_COVERAGE * length and unseen >= _LEAST_UNSEEN * seen:
                yield inside


def _marks(
    levels: Array, periods: Array, peaks: Array, years: float, threshold: float
) -> pd.DataFrame:
    """Score N-year `levels` against the storm `peaks` of so many other `years`."""
    excess = np.maximum(peaks[:, None] - levels, 0)
    expected = years / periods
    return pd.DataFrame(
        {
            "years": periods,
            "ratio": np.count_nonzero(excess, axis=0) / expected,
            "luck": np.maximum(poisson.ppf(0.95, expected), 1) / expected,
            "score": (levels + excess.sum(axis=0) / expected) / threshold,
        }
    )


def _notes(
    years: float, windows: int, table: pd.DataFrame, refusals: dict[str, InputError]
) -> tuple[str, ...]:
    period, luck = table.index[-1][1], table.loc["predictive", "luck"].iloc[-1]
    reach = (
        f"{years:.1f} years give {windows} window{'s' if windows > 1 else ''} and should hold "
        f"{years / period:.2g} storms above the {period:g}-year level, so a ratio up to {luck:.0f} "
        "there can be luck, and one of 0 proves nothing. Until such a storm comes, the score "
        "favours low levels"
    )
    if years < _SHORT:
        warn(f"this backtest can show little: {reach}", kind="short backtest")
    return reach, *(f"{name!r} is left out of a window: {why}" for name, why in refusals.items())
