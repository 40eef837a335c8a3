"""The storms of a series, as both `predict_extremes` and `fit_extremes` take them."""

from collections.abc import Sequence
from dataclasses import dataclass

import pandas as pd

from wavelab.analysis.dated import durations
from wavelab.core import checks
from wavelab.core.constants import YEAR
from wavelab.core.errors import InputError, warn
from wavelab.longterm.series import SEPARATION, peaks_over

_PLENTY = 20  # storms, for a threshold to be chosen by default
_QUANTILES = (0.99, 0.98, 0.95, 0.9)  # the thresholds that are tried by default, in this order
FEWEST_TO_PREDICT = 5  # storms: with a prior on the shape, fewer will do than for a fit
STORMY = 0.25  # of the time: above a lower threshold, separate storms run together


@dataclass(frozen=True)
class Storms:
    """The dated `peaks` over a `threshold`, which was exceeded for a `share` of the time.

    `years` is the time observed. `states` are the rows in which the storms were found, with the
    ``duration`` (s) that each stands for.
    """

    peaks: pd.Series
    threshold: float
    share: float
    years: float
    states: pd.DataFrame


def with_durations(states: pd.DataFrame) -> pd.DataFrame:
    """Return the heights and periods of a series, with the ``duration`` (s) of each row."""
    return states.filter(["hs", "tp", "tz", "te"]).assign(duration=durations(states["hs"]))


def find_storms(
    states: pd.DataFrame,
    threshold: float | None,
    separation: float | None,
    *,
    fewest: int,
    years: float | None = None,
) -> Storms:
    """Find at least the `fewest` storms that a fit needs, or say how to move the threshold.

    `states` come from `with_durations`. By default `years` is the sum of those durations.
    """
    hs, spans = states["hs"], states["duration"].to_numpy()
    separation = SEPARATION if separation is None else separation
    if threshold is None:
        threshold = default_threshold(hs)
    threshold = checks.number("threshold", threshold, at_least=0)
    peaks = peaks_over(hs, threshold, separation)
    share = spans[hs > threshold].sum() / spans.sum()
    storms = Storms(peaks, threshold, share, years or spans.sum() / YEAR, states)
    if len(peaks) < fewest:
        raise InputError(
            f"a fit needs at least {fewest} storms above the threshold of {threshold:.3g} m, not "
            f"{len(peaks)}; {_remedy(hs, storms, separation, fewest)}"
        )
    if share > STORMY:
        warn(
            f"Hs is above the threshold of {threshold:.3g} m for {100 * share:.0f} % of the "
            f"time, so ordinary weather counts as storms; {_remedy(hs, storms, separation, fewest)}"
        )
    return storms


def default_threshold(hs: pd.Series, quantiles: Sequence[float] = _QUANTILES) -> float:
    """Return the first of these `quantiles` of Hs that gives 20 storms, or else the last."""
    for threshold in hs.quantile(quantiles):
        if threshold < hs.max() and len(peaks_over(hs, threshold, SEPARATION)) >= _PLENTY:
            break
    return float(threshold)


def top_percent(hs: pd.Series) -> float | None:
    """Return the level exceeded 1 % of the time, if that gives enough storms to predict from."""
    level = float(hs.quantile(0.99))
    if level < hs.max() and len(peaks_over(hs, level, SEPARATION)) >= FEWEST_TO_PREDICT:
        return level
    return None


def _remedy(hs: pd.Series, storms: Storms, separation: float, fewest: int) -> str:
    """Name a threshold that works, if there is one."""
    for level in hs.quantile([*_QUANTILES, 0.8]):
        level = float(f"{level:.3g}")
        if level < hs.max() and len(peaks_over(hs, level, separation)) >= fewest:
            return f"{'raise' if level > storms.threshold else 'lower'} it to threshold={level:g}"
    if separation > SEPARATION:
        return "no threshold gives that many so far apart, so shorten separation="
    return f"{365.25 * storms.years:,.0f} days of data hold no more at any sound threshold"
