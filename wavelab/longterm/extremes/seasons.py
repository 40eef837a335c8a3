"""The storms of one season, or of one directional sector."""

import reprlib
from typing import Any

import numpy as np
import pandas as pd

from wavelab.core import checks
from wavelab.core.constants import YEAR
from wavelab.core.errors import InputError

from .storms import FEWEST_TO_PREDICT, Storms, default_threshold, find_storms, with_durations

_QUANTILES = (0.99, 0.95, 0.9)  # the thresholds that are tried, in this order
_DAYS = np.array([31, 28.25, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31])


def storms_within(
    states: pd.DataFrame,
    months: Any,
    sector: Any,
    threshold: float | None,
    separation: float | None,
) -> Storms:
    """Find the storms among the rows of these `months` and this `sector`, which may be None.

    Their rate is per season observed. It is not per time spent in the sector: the time in which the
    waves came from elsewhere was observed too, and no storm came from the sector then.
    """
    rows = with_durations(states)
    observed, season = np.ones(len(rows), bool), YEAR
    if months is not None:
        months = _checked_months(months)
        observed = rows.index.month.isin(months)
        season = 86400 * _DAYS[months - 1].sum()
    kept = observed
    if sector is not None:
        inside = _in_sector(states, sector)
        observed = observed & states["direction"].notna().to_numpy()
        kept = observed & inside

    where = f"months={months.tolist()}" if sector is None else f"sector={sector}"
    if kept.sum() < 10 * FEWEST_TO_PREDICT:
        raise InputError(f"only {kept.sum()} sea states lie within {where}, which is too few")
    if threshold is None:
        threshold = default_threshold(rows["hs"][kept], _QUANTILES)
    seasons = rows["duration"][observed].sum() / season
    return find_storms(rows[kept], threshold, separation, fewest=FEWEST_TO_PREDICT, years=seasons)


def _checked_months(months: Any) -> np.ndarray:
    numbers = np.ravel(checks.numbers("months", months, at_least=1, at_most=12))
    if not numbers.size or (numbers % 1).any():
        raise InputError(f"months must be whole numbers, as in [6, 7, 8], not {months!r}")
    return np.unique(numbers.astype(int))


def _in_sector(states: pd.DataFrame, sector: Any) -> np.ndarray:
    """Return which rows come from the first angle clockwise up to, but not at, the second."""
    ends = checks.numbers("sector", sector, at_least=-360, at_most=720)
    if ends.shape != (2,) or ends[0] == ends[1]:
        raise InputError(
            "sector must be two different angles from north, as in (45, 75) or (345, 15), not "
            f"{reprlib.repr(sector)}"
        )
    if "direction" not in states or not states["direction"].count():
        raise InputError(
            "sector= needs a table of sea states with a column 'direction', as from "
            "read_sea_states(…, keep=['direction'])"
        )
    direction = checks.real_array("direction", states["direction"])
    checks.numbers("direction", direction[~np.isnan(direction)], at_least=-360, at_most=360)
    width = (ends[1] - ends[0]) % 360 or 360
    return (direction - ends[0]) % 360 < width
