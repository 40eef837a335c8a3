"""Fitting Haver's form of joint model to any site."""

import math
from typing import Any

import numpy as np
from scipy.optimize import least_squares, minimize
from scipy.special import log_ndtr

from ..core import checks
from ..core.errors import InputError
from ..core.types import Array
from .joint import JointModel, LognormalWeibull
from .scatter import Scatter, pairs


def fit_joint_model(
    climate: Any, *, period: str | None = None, state_duration: float = 10800.0
) -> JointModel:
    """Fit a `JointModel` to a table of sea states or to a `Scatter` (lesson 09).

    Hs is fitted by likelihood on its classes, with the two parts joined in both chance and
    density. The mean and variance of ln(period) are fitted by weighted least squares to those of
    each class. The bulk of the data decides such a fit, so compare its tail with `fit_extremes`.

    `period` picks ``"tp"`` or ``"tz"`` from a table. `state_duration` (s) is how long a sea state
    is taken to last, which return levels and contours depend on.

    >>> import wavelab as wl
    >>> round(wl.fit_joint_model(wl.northern_north_sea().scatter()).return_level(100), 1)
    14.5
    """
    if isinstance(climate, Scatter):
        scatter = climate
        if period is not None:
            checks.one_of("period", period, [scatter.period_name])
    else:
        period, hs, periods, _ = pairs(climate, period)
        if hs.size < 100:
            raise InputError(f"climate must hold at least 100 sea states, not {hs.size}")
        # Whole tenths of a metre, since many files round Hs to that.
        step = max(0.1, round(hs.max() / 40, 1)) if hs.max() > 2 else hs.max() / 20
        scatter = Scatter.from_sea_states(
            climate.dropna(subset=period),
            period=period,
            hs_step=step,
            period_step=periods.max() / 400,
        )
    mean, variance = _fit_periods(scatter)
    return JointModel(
        **_fit_heights(scatter.hs_edges, scatter.probability.sum(axis=1)),
        period_mean=mean,
        period_variance=variance,
        period_name=scatter.period_name,
        state_duration=state_duration,
    )


def _joined(log_mean: float, log_std: float, z: float) -> dict[str, Any]:
    """The Weibull that continues the lognormal smoothly from z standard deviations up."""
    exponent = -float(log_ndtr(-z))
    shape = math.exp(exponent - z * z / 2) / (math.sqrt(2 * math.pi) * log_std * exponent)
    switch = math.exp(log_mean + log_std * z)
    return {
        "log_mean": float(log_mean),
        "log_variance": float(log_std**2),
        "switch": switch,
        "scale": switch / exponent ** (1 / shape),
        "shape": float(shape),
    }


def _fit_heights(edges: Array, shares: Array) -> dict[str, Any]:
    logs = np.log((edges[:-1] + edges[1:]) / 2)
    mean = shares @ logs
    std = math.sqrt(shares @ (logs - mean) ** 2)

    def cost(x: Array) -> float:
        above = LognormalWeibull(**_joined(*x)).sf(edges[1:])
        return -shares @ np.log(np.maximum(-np.diff(above, prepend=1), 1e-300))

    # The switch stays within the data: beyond them, nothing tells where the tail should bend.
    bounds = [
        (mean - 2, mean + 2),
        (std / 3, std * 3),
        (-2, min(4, (logs[shares > 0][-1] - mean) / std)),
    ]
    options = {"xatol": 1e-6, "fatol": 1e-11, "maxfev": 2000}
    fits = [
        minimize(cost, [mean, std, z], method="Nelder-Mead", bounds=bounds, options=options)
        for z in (0.3 * bounds[2][1], 0.8 * bounds[2][1])
    ]
    return _joined(*min(fits, key=lambda fit: fit.fun).x)


def _fit_periods(scatter: Scatter) -> tuple[Any, Any]:
    used = np.count_nonzero(scatter.probability, axis=1) > 1
    if used.sum() < 4:
        raise InputError(
            f"climate must have at least 4 classes of Hs with a spread of periods, not {used.sum()}"
        )
    hs, table, logs = scatter.hs[used], scatter.probability[used], np.log(scatter.periods)
    shares = table.sum(axis=1)
    mean = table @ logs / shares
    variance = (table * (logs - mean[:, None]) ** 2).sum(axis=1) / shares
    weight = shares**0.25  # between equal weights and by count, so that high seas have a say

    def mean_error(a: Array) -> Array:
        return weight * (a[0] + a[1] * np.log(hs + a[2]) - mean)

    def std_error(b: Array) -> Array:
        return weight * (np.sqrt(b[0] + b[1] * np.exp(-b[2] * hs ** b[3])) - np.sqrt(variance))

    # A large a₃ would let the period grow exponentially with Hs beyond the data.
    a = least_squares(mean_error, [1.5, 0.4, 2], bounds=([-50, -10, 0.01], [50, 10, 5]))
    b = least_squares(std_error, [0.005, 0.08, 0.2, 1], bounds=([1e-3, 0, 0, 0.2], [1, 2, 10, 4]))
    return tuple(a.x.tolist()), tuple(b.x.tolist())
