"""A dated table laid out on even steps, with whether each time meets its limits."""

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from wavelab.analysis.stretches import runs
from wavelab.core import checks
from wavelab.core.errors import InputError
from wavelab.core.types import Array


class Workable(NamedTuple):
    """A series on even time steps, compared with its limits.

    At each `time`, `good` says that every limit is met, and `complete` that every limited column
    has a value. A time is `missing` if it is not complete and no column is known to exceed its
    limit. `filled` counts the times that were interpolated.
    """

    time: pd.DatetimeIndex
    step: float
    good: Array
    complete: Array
    missing: Array
    filled: int


def workable(sea_states: Any, limits: Mapping[str, Any], hole: float) -> Workable:
    """Judge every time, filling in the holes of up to `hole` seconds."""
    table = sea_states.to_frame("hs") if isinstance(sea_states, pd.Series) else sea_states
    if not isinstance(getattr(table, "index", None), pd.DatetimeIndex) or table.index.hasnans:
        raise InputError("sea_states must be a table with a date for each row, since order matters")
    if not isinstance(limits, Mapping) or not limits:
        raise InputError(f"limits must name columns, as in {{'hs': 1.5}}, not {limits!r}")
    margins = [_margin(table, name, limit) for name, limit in limits.items()]
    slots, time, step = _slots(table.index)

    complete = np.ones(time.size, bool)
    bad = np.zeros(time.size, bool)
    filled = np.zeros(time.size, bool)
    for margin in margins:
        even = np.full(time.size, np.nan)
        np.fmax.at(even, slots, margin)  # of several rows in one step, the worst counts
        filled |= _fill(even, int(hole / step + 1e-9))
        complete &= ~np.isnan(even)
        bad |= even >= 0
    if not complete.any():
        raise InputError(f"no row has a value for all of {list(limits)}")
    return Workable(time, step, complete & ~bad, complete, ~complete & ~bad, int(filled.sum()))


def _margin(table: pd.DataFrame, name: str, limit: Any) -> Array:
    """Return by how much each row is over its limit, or NaN where that is not known."""
    if name not in table:
        raise InputError(
            f"limits names {name!r}, but the columns are {list(table)}; read_sea_states gives "
            "further ones with keep="
        )
    values = checks.real_array(name, table[name])
    if isinstance(limit, pd.Series) and not limit.index.equals(table.index):
        if limit.index.has_duplicates:
            repeated = limit.index[limit.index.duplicated()][0]
            raise InputError(f"the limit on {name} has more than one value for {repeated}")
        limit = limit.reindex(table.index)
    if np.ndim(limit):
        limit = checks.real_array(f"the limit on {name}", limit)
        if limit.shape != values.shape:
            raise InputError(
                f"the limit on {name} must be a number, or one for each of the {values.size:,} "
                f"rows, not {limit.size:,} values"
            )
    else:
        limit = checks.number(f"the limit on {name}", limit, infinite=True)
    if name == "hs":
        checks.numbers("hs", values[~np.isnan(values)], at_least=0, at_most=50)
    margin = np.clip(values - limit, -1e9, 1e9)
    if np.isnan(margin).all():
        raise InputError(f"no row has both a value of {name} and a limit on it")
    return margin


def _slots(index: pd.DatetimeIndex) -> tuple[Array, pd.DatetimeIndex, float]:
    """Return each row's place among even times, those times, and their step (s)."""
    ticks = index.asi8
    steps = np.diff(ticks if index.is_monotonic_increasing else np.sort(ticks))
    if steps.size < 2 or not steps.all():
        raise InputError("sea_states must have at least 3 rows, and no two at one time")
    a_second = np.timedelta64(1, "s") // np.timedelta64(1, index.unit)
    # A buoy's clock wanders by seconds, which over the years would shift every time.
    some = steps[:: 1 + steps.size // 5000] / a_second
    rounded = np.where(some > 300, 60 * np.round(some / 60), np.round(some).clip(1))
    kinds, counts = np.unique(rounded, return_counts=True)
    # Of the steps that are too common to be gaps, the one that fills the most time.
    seconds = int(kinds[np.argmax(kinds * counts * (counts >= counts.max() / 3))])
    step = int(seconds * a_second)
    slots = (ticks - ticks.min() + step // 2) // step
    count = int(slots.max()) + 1
    checks.fits_in_memory(f"a series of {count:,} steps of {seconds:g} s", 100.0 * count)
    time = pd.date_range(index.min(), periods=count, freq=f"{seconds}s", name="time")
    return slots, time, float(seconds)


def _fill(values: Array, longest: int) -> Array:
    """Interpolate each hole of up to `longest` samples, in place. Return which were filled."""
    missing = np.isnan(values)
    if not missing.any():
        return missing
    holes = runs(missing)
    lengths = np.diff(holes).ravel()
    short = (lengths <= longest) & (holes[:, 0] > 0) & (holes[:, 1] < values.size)
    chosen = missing.copy()
    chosen[missing] = np.repeat(short, lengths)
    values[chosen] = np.interp(np.flatnonzero(chosen), np.flatnonzero(~missing), values[~missing])
    return chosen
