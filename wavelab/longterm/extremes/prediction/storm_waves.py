"""The individual waves of the largest storms, when those are scaled to another height.

Hs is multiplied by a factor and the periods by its square root, so the steepness stays the same.
"""

import math

import numpy as np
import pandas as pd

from wavelab.analysis.quality.state_faults import too_steep
from wavelab.core.errors import InputError
from wavelab.core.types import Array
from wavelab.longterm.extremes.storms import Storms
from wavelab.shortterm.heights import FORRISTALL_SCALE, FORRISTALL_SHAPE
from wavelab.shortterm.troughs import forristall_crests

from .storm_based import Cycles, StormShapes, storm_shapes

# Each period over Tz, for a Bretschneider spectrum.
_OVER_TZ = {"tz": 1.0, "tp": 1.4077, "te": 1.2067}
_T1_OVER_TZ = 1.0864
_NEAR_PEAK = 0.8  # of the peak Hs: the rows that hold nearly all of a storm's largest waves


def periods_in(storms: Storms) -> list[str]:
    """Return the names of the periods that at least half of the storms' peaks have."""
    at_peaks = storms.states.loc[storms.peaks.index]
    return [name for name in ("tp", "tz", "te") if name in at_peaks and _mostly(at_peaks[name])]


def shapes_with(storms: Storms, names: list[str]) -> StormShapes:
    """Return the largest storms that have periods, with a column ``period`` in the first name.

    A row that lacks this period takes it from the other `names`, or else from the rows beside it.
    """
    states = storms.states
    period = pd.Series(np.nan, states.index)
    for name in states.filter(names):
        period = period.fillna(states[name].where(states[name] > 0) / _OVER_TZ[name])
    period = period.mask(too_steep(states)) * _OVER_TZ[names[0]]
    margin = pd.Timedelta(hours=6)
    known = [_mostly(period[time - margin : time + margin]) for time in storms.peaks.index]
    if not any(known):
        raise InputError(
            f"the storms have no wave periods: sea_states needs a column "
            f"{' or '.join(map(repr, names))} beside 'hs'"
        )
    shapes = storm_shapes(states.assign(period=period), storms.peaks[known])
    filled = [
        pd.Series(periods).interpolate(limit_direction="both")
        for periods in np.split(shapes.rows["period"].to_numpy(), shapes.starts[1:])
    ]
    return shapes._replace(rows=shapes.rows.assign(period=np.concatenate(filled)))


def wave_cycles(rows: pd.DataFrame, factor: Array) -> Cycles:
    """Return Forristall's wave heights, for rows whose ``period`` is Tz."""
    hs, tz = _scaled(rows, factor)
    return Cycles(rows["duration"].to_numpy() / tz, FORRISTALL_SCALE * hs / 4, FORRISTALL_SHAPE)


def crest_cycles(rows: pd.DataFrame, factor: Array, *, depth: float = math.inf) -> Cycles:
    """Return Forristall's second-order crests of a short-crested sea, for the same rows."""
    hs, tz = _scaled(rows, factor)
    alpha, beta = forristall_crests(hs, _T1_OVER_TZ * tz, depth, short_crested=True)
    return Cycles(rows["duration"].to_numpy() / tz, alpha * hs, beta)


def period_quantiles(shapes: StormShapes, hs: Array, fractions: list[float]) -> Array:
    """Return quantiles of the period near the storms' peaks, with each row scaled to `hs`.

    Every storm has the same weight, however long it lasts.
    """
    heights, periods = shapes.rows["hs"].to_numpy(float), shapes.rows["period"].to_numpy(float)
    near = heights >= _NEAR_PEAK * shapes.peaks
    storm = np.searchsorted(shapes.starts, np.flatnonzero(near), side="right")
    at_one_metre = np.quantile(
        periods[near] / np.sqrt(heights[near]),
        fractions,
        weights=1 / np.bincount(storm)[storm],
        method="inverted_cdf",
    )
    return np.multiply.outer(at_one_metre, np.sqrt(hs))


def _scaled(rows: pd.DataFrame, factor: Array) -> tuple[Array, Array]:
    return rows["hs"].to_numpy(float) * factor, rows["period"].to_numpy(float) * np.sqrt(factor)


def _mostly(values: pd.Series) -> bool:
    return bool(values.notna().mean() >= 0.5)
