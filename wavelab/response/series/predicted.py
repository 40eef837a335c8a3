"""The N-year response of a linear structure, predicted from the storms of a dated series."""

from __future__ import annotations

import math
from functools import partial

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike
from scipy.optimize import brentq

from wavelab.core import checks
from wavelab.core.errors import InputError, warn
from wavelab.core.numerics.threads import one_thread
from wavelab.core.transfer import declared
from wavelab.core.types import Array, Transfer, Values
from wavelab.longterm.extremes import data_checks
from wavelab.longterm.extremes.prediction import prediction_checks
from wavelab.longterm.extremes.prediction.predictive import (
    PredictedExtremes,
    checked_climate,
    unchecked_prediction,
)
from wavelab.longterm.extremes.prediction.storm_based import (
    HALF_LENGTH,
    Cycles,
    StormIntegral,
    storm_shapes,
)
from wavelab.response.structure import LinearStructure
from wavelab.sea.model_forms import Model
from wavelab.sea.models import bretschneider

from .storm_rows import check_borrowed, significant_response

_SHAPE_PRIOR = (0.0, 0.2)  # wider than that of Hs, since a response may level off or grow faster
_SWELL_EXPONENT = 2.0  # of the wave period, with which a response to long swell grows


class PredictedResponse:
    """The storms that a structure feels, and the amplitudes that future storms will exceed.

    `predict_response` returns this. Every size is in the unit of the response.

    Attributes
    ----------
    significant
        The significant response 4σ in each row of the series.
    peaks, threshold
        Its largest value in each storm, and the value that defines a storm.
    years, per_year
        The time observed, and the number of storms in a year.
    cyclones, parameters
        As in `PredictedExtremes`, for the peaks of the significant response.
    """

    def __init__(self, rows: pd.DataFrame, cyclones: bool | None) -> None:
        self.significant, self.cyclones, self._rows = rows["significant"], cyclones, rows
        if not self.significant.quantile(0.9) > 0:
            raise InputError("the response is zero in nearly every sea state")
        as_heights = self.significant.to_frame("hs")
        self._storms = storms = unchecked_prediction(as_heights, None, None, _SHAPE_PRIOR, cyclones)
        self.peaks, self.threshold = storms.peaks.rename("significant"), storms.threshold
        self.years, self.per_year = storms.years, storms.per_year
        self.parameters = storms.parameters
        self._shapes = storm_shapes(rows, self.peaks)

    def return_level(self, years: ArrayLike) -> Values:
        """Return the amplitude that one storm in so many `years` is expected to exceed.

        There is a warning beyond 30 times the length of the data (4 times, under three years).
        """
        return checks.unwrap(self._level(self._storms._checked(years)))

    @one_thread
    def interval(self, years: ArrayLike, level: float = 0.95) -> tuple[Values, Values]:
        """Return the credible interval of the true N-year amplitude, of probability `level`.

        It covers the distribution of the storms' peaks. It does not cover errors in the transfer
        function or in the spectral model.
        """
        periods, tail = self._storms._checked(years), checks.confidence(level)
        integrals = self._integrals(periods)
        low, high = (
            np.reshape([integral.quantile(fraction) for integral in integrals], periods.shape)
            for fraction in (tail, 1 - tail)
        )
        return checks.unwrap(low), checks.unwrap(high)

    def observed(self) -> tuple[Array, Array]:
        """Return the observed storms' return periods (years) and their median largest amplitudes.

        These are points to plot under the levels.
        """
        storms = [self._rows[time - HALF_LENGTH : time + HALF_LENGTH] for time in self.peaks.index]
        return self._storms.observed()[0], np.sort([_median_largest(rows) for rows in storms])

    def __repr__(self) -> str:
        climate = "" if self.cyclones is None else f", cyclones={self.cyclones}"
        return f"PredictedResponse({len(self.peaks)} storms in {self.years:.1f} years{climate})"

    @one_thread
    def _level(self, periods: Array) -> Array:
        levels = [integral.level() for integral in self._integrals(periods)]
        return np.reshape(levels, periods.shape)

    def _integrals(self, periods: Array) -> list[StormIntegral]:
        cycles = partial(_rayleigh_cycles, self._shapes.rows)
        return [
            StormIntegral(self._storms._posterior, self._shapes, cycles, probability)
            for probability in self._storms._probability(periods).flat
        ]


@one_thread
def predict_response(
    sea_states: pd.DataFrame | pd.Series,
    transfer: Transfer | None = None,
    *,
    cyclones: bool | None = None,
    heading: float | None = None,
    off_bow: float = 0.0,
    model: Model = bretschneider,
    speed: float = 0.0,
    depth: float = math.inf,
    n: float | None = None,
    s: float | None = None,
    period: str | None = None,
) -> PredictedResponse:
    """Predict the N-year amplitude of a linear response from a dated series of sea states.

    Use this for a design value. Each row has its own period and direction, so no joint model of the
    climate is needed.

    Parameters
    ----------
    sea_states
        A table from `read_sea_states`, with Hs (m) and a period (s).
    transfer
        The response per metre of wave: a function of the wave frequency, or an `RAO`. Without one,
        the levels are linear crest heights.
    cyclones
        Whether tropical cyclones reach the site. See `predict_extremes`.
    heading
        Where the bow points (degrees from north). Each row then comes from its own ``direction``.
    off_bow
        Instead of a heading, one angle (degrees off the bow) from which every sea comes.
    model, speed, depth, n, s
        The spectrum, the speed (m/s), the depth (m) and the spreading, as in `long_term_response`.
    period
        ``"tp"``, ``"tz"`` or ``"te"``. The default is the period that more rows have.

    Returns
    -------
    PredictedResponse
        It gives the N-year amplitude and its credible interval.

    See Also
    --------
    long_term_response : Fatigue over the same rows, and climates that have no dates.

    Notes
    -----
    The significant response 4σ is computed for every row. Its storm peaks are treated as
    `predict_extremes` treats those of Hs, with a normal prior of the shape that has mean 0 and
    standard deviation 0.2. The ten largest storms are then scaled to every possible peak, with
    Rayleigh amplitudes in each row. A storm counts once, however often it exceeds the level.

    In backtests with six transfer functions, the 100-year level was exceeded 0.9 times as often as
    stated on ordinary coasts, and 2.4 times on cyclone coasts. It is too low for a response to long
    swell, and there is then a warning. On cyclone coasts it is very conservative for short natural
    periods.

    A row that lacks its period or direction takes it from a row within three hours, or else from
    a similar sea state.

    Examples
    --------
    >>> import numpy as np, pandas as pd, wavelab as wl
    >>> time = pd.date_range("2001", "2011", freq="3h")
    >>> hs = 2 * np.random.default_rng(1).weibull(1.5, time.size)
    >>> states = pd.DataFrame({"hs": hs, "tp": 4 + 3 * np.sqrt(hs)}, time)
    >>> heave = wl.resonator(natural_period=8, damping_ratio=0.1, mass=(8 / (2 * np.pi)) ** 2)
    >>> round(wl.predict_response(states, heave, cyclones=False).return_level(100))
    26
    """
    cyclones, hs_prior = checked_climate(cyclones)
    states = data_checks.checked_states(sea_states)
    transfer = declared(np.ones_like if transfer is None else transfer)
    structure = LinearStructure(transfer, model, speed, depth, n, s)
    rows = significant_response(structure, states, heading, off_bow, period)
    prediction = PredictedResponse(rows, cyclones)
    check_series(states, unchecked_prediction(states, None, None, hs_prior, cyclones), prediction)
    return prediction


def check_series(
    states: pd.DataFrame, waves: PredictedExtremes, prediction: PredictedResponse
) -> None:
    """Warn of whatever in the `states`, or in the storms of their Hs, bears on the `prediction`."""
    rows, cyclones = prediction._rows, prediction.cyclones
    years = np.array(prediction_checks.quoted_period(prediction.years))

    def without_doubtful(sound: pd.DataFrame) -> PredictedResponse:
        return PredictedResponse(rows.loc[sound.index], cyclones)

    def with_cyclones() -> str:
        level, own = PredictedResponse(rows, True)._level(years), prediction._level(years)
        return f"the {years:g}-year amplitude is {level:.3g}, not {own:.3g}"

    data_checks.check_seasons(states["hs"])
    prediction_checks.check_rows(prediction, states, without_doubtful, "amplitude", "")
    data_checks.check_gaps(states["hs"], states["hs"][prediction.peaks.nlargest(3).index])
    check_borrowed(rows, prediction.peaks)
    prediction_checks.check_climate(waves, with_cyclones)
    prediction_checks.check_halves(waves)
    if rows["period_exponent"][prediction.peaks.nlargest(10).index].median() > _SWELL_EXPONENT:
        warn(
            "this response grows steeply with the wave period, so a rare long swell may govern it. "
            "In backtests such levels were exceeded 2 to 10 times too often. Check the structure "
            "in the longest swell that the site can have",
            kind="long swell may govern",
        )


@one_thread
def mixed_levels(predictions: list[PredictedResponse], shares: Array, periods: Array) -> Array:
    """Return the N-year amplitudes if each of the `predictions` holds for a share of the storms."""
    integrals = [one._integrals(periods.max())[0] for one in predictions]
    per_year = shares * [one.per_year for one in predictions]

    def excess(level: float, years: float) -> float:
        return years * per_year @ [integral.exceedance(level) for integral in integrals] - 1

    levels = np.full(periods.size, np.nan)
    top = max(one.peaks.max() for one in predictions)
    while excess(top, periods.max()) > 0:
        top *= 2
    for i, years in enumerate(periods):
        if excess(0.0, years) > 0:
            levels[i] = brentq(excess, 0.0, top, args=(years,), xtol=1e-30, rtol=1e-4)
    return levels


def _rayleigh_cycles(rows: pd.DataFrame, factor: Array) -> Cycles:
    """Return Rayleigh amplitudes. Only σ is scaled, since the structure sets the period."""
    std = factor * rows["significant"].to_numpy() / 4
    return Cycles(rows["cycles"].to_numpy(), math.sqrt(2) * std, 2.0)


def _median_largest(rows: pd.DataFrame) -> float:
    """Return the amplitude that the storm in these `rows` exceeds with a probability of a half."""
    number, scale, shape = _rayleigh_cycles(rows, np.ones(1))

    def excess(level: float) -> float:
        return float(number @ np.exp(-((level / np.maximum(scale, 1e-30)) ** shape))) - math.log(2)

    return brentq(excess, 0, 10 * scale.max(), xtol=1e-30, rtol=1e-6)
