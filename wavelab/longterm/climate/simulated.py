"""Simulated weather, for the projects and the workbenches' examples."""

from collections.abc import Callable

import numpy as np
import pandas as pd
from scipy.ndimage import gaussian_filter1d

from wavelab.core.types import Array


def simulated_weather(
    time: pd.DatetimeIndex,
    random: np.random.Generator,
    hs_of: Callable[[Array, Array], Array],
    tp_of: Callable[[Array, Array], Array],
) -> pd.DataFrame:
    """Return Hs and Tp at three-hourly times, with storms that last about a day.

    Two smooth standard normal series drive them. ``hs_of(normal, season)`` maps the first to Hs,
    where the season is 1 in mid-January and −1 in mid-July. ``tp_of(normal, hs)`` maps the second.
    """
    smooth = gaussian_filter1d(random.standard_normal((2, time.size)), 5, mode="wrap")
    for_hs, for_tp = smooth / smooth.std(axis=1, keepdims=True)
    season = np.cos(2 * np.pi * (time.day_of_year.to_numpy() - 15) / 365.25)
    hs = hs_of(for_hs, season)
    return pd.DataFrame({"hs": hs, "tp": tp_of(for_tp, hs)}, time)
