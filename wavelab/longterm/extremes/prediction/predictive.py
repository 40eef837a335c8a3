"""Bayesian posterior predictive return levels of Hs, wave height and crest height."""

from __future__ import annotations

import math
import reprlib
from collections.abc import Sequence
from functools import cached_property, partial
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from wavelab.core import checks
from wavelab.core.errors import InputError, warn
from wavelab.core.numerics.threads import one_thread
from wavelab.core.types import Array, Values
from wavelab.longterm.extremes import data_checks
from wavelab.longterm.extremes.extrapolation import check_reach, predictive_reach
from wavelab.longterm.extremes.samples import Samples
from wavelab.longterm.extremes.storms import (
    FEWEST_TO_PREDICT,
    FOR_A_PREDICTION,
    Storms,
    default_threshold,
    find_storms,
    storms_within,
    with_durations,
)

from . import prediction_checks, storm_waves
from .cyclones import SHAPE_PRIORS, Normal, bayes_factor, two_populations
from .posterior import one_population
from .storm_based import StormIntegral

_SHALLOW = 1 / 3  # Hs over the depth, beyond which the largest waves break on the bottom


class _UsualPrior(tuple[float, float]):
    """The default of ``shape=``. Unlike a prior that was typed, it depends on ``cyclones=``."""


USUAL_PRIOR = _UsualPrior(SHAPE_PRIORS[None])


class PredictedExtremes:
    """The storms of a site, and the levels that future storms will exceed (lesson 08).

    `predict_extremes` returns this.

    Attributes
    ----------
    peaks
        The largest Hs (m) of each storm, at its time.
    threshold, share
        The Hs (m) that defines a storm, and the fraction of time above it.
    years, per_year
        The time observed, and the number of storms in a year. For a season, both count seasons.
    cyclones
        The climate that was assumed: True, False or None.
    prior
        The mean and standard deviation of the prior distribution of the shape.
    parameters
        The posterior mean ``shape`` and ``scale``, and the standard deviation ``shape_std``. With
        cyclones, also their ``cyclone_fraction`` of the storms, and their mean excess over the
        threshold, ``cyclone_mean`` (m).
    distribution
        The posterior predictive distribution of the next storm's peak.
    """

    def __init__(
        self,
        storms: Storms,
        prior: Normal,
        *,
        cyclones: bool | None = None,
        all_year: PredictedExtremes | None = None,
    ) -> None:
        self.peaks, self.threshold, self.share = storms.peaks, storms.threshold, storms.share
        self.years, self.per_year = storms.years, len(storms.peaks) / storms.years
        self.prior, self.cyclones = prior, cyclones
        self._storms, self._all_year = storms, all_year
        self._samples = Samples(np.sort(self.peaks.to_numpy(dtype=float))[None])
        model = two_populations if cyclones else one_population
        self._posterior = posterior = model(self._samples.values[0], self.threshold, prior)
        self.distribution = posterior.predictive

        shape = float(posterior.weights @ posterior.shapes)
        self.parameters = {
            "shape": shape,
            "shape_std": float(np.sqrt(posterior.weights @ (posterior.shapes - shape) ** 2)),
            "scale": float(posterior.weights @ posterior.scales),
        }
        if cyclones:
            self.parameters |= {
                "cyclone_fraction": float(posterior.weights @ posterior.cyclone_fractions),
                "cyclone_mean": float(posterior.weights @ posterior.cyclone_means),
            }

    @cached_property
    def bayes_factor(self) -> float:
        """How many times as probable these peaks are with cyclones as without them.

        Above 3 the storms point to cyclones. A lower value does not rule them out, since ten years
        on a cyclone coast often hold none.
        """
        return bayes_factor(self._samples.values[0], self.threshold, self._with_cyclones._posterior)

    @property
    def _points_to_cyclones(self) -> bool:
        """Whether the user, or else the storms themselves, say that the site has cyclones."""
        if self.cyclones is None and self.threshold > 0:
            return self.bayes_factor > prediction_checks.POINTS_TO_CYCLONES
        return bool(self.cyclones)

    @cached_property
    def _with_cyclones(self) -> PredictedExtremes:
        """The prediction from the same storms with ``cyclones=True`` and its usual prior."""
        if self.cyclones and self.prior == SHAPE_PRIORS[True]:
            return self
        all_year = None if self._all_year is None else self._all_year._with_cyclones
        return PredictedExtremes(self._storms, SHAPE_PRIORS[True], cyclones=True, all_year=all_year)

    def return_level(self, years: ArrayLike) -> Values:
        """Return the Hs (m) that one storm in so many `years` is expected to exceed.

        There is a warning beyond 30 times the length of the data (4 times, under three years).
        """
        return checks.unwrap(self._level(self._checked(years)))

    def interval(self, years: ArrayLike, level: float = 0.95) -> tuple[Values, Values]:
        """Return the credible interval (m) of the site's true N-year Hs, of probability `level`.

        `return_level` already allows for this uncertainty, and so lies above the posterior median.
        """
        low, high = self._interval(self._checked(years), checks.confidence(level))
        return checks.unwrap(low), checks.unwrap(high)

    def return_period(self, hs: ArrayLike) -> Values:
        """Return the mean time in years between storms that exceed `hs` (m)."""
        heights = checks.numbers("hs", hs, at_least=self.threshold)
        rate = self.per_year * np.asarray(self.distribution.sf(heights))
        if (cap := self._all_year) is not None:
            all_year = cap.per_year * cap.distribution.sf(heights)
            rate = np.where(heights >= cap.threshold, np.minimum(rate, all_year), rate)
        with np.errstate(divide="ignore"):
            return checks.unwrap(1 / rate)

    def wave_height(self, years: ArrayLike) -> Values:
        """Return the individual wave height (m) that one storm in so many `years` exceeds.

        Notes
        -----
        This is a storm-based method, after Tromans and Vanderschuren. The ten largest storms, each
        within 24 hours of its peak, are scaled to every possible peak at a constant steepness. The
        heights in each sea state have Forristall's distribution. The sea states need a period, and
        Tz is preferred. Breaking in shallow water is not allowed for.
        """
        return checks.unwrap(self._individual(self._checked(years), storm_waves.wave_cycles))

    def crest_height(self, years: ArrayLike, *, depth: float = math.inf) -> Values:
        """Return the crest height (m) that one storm in so many `years` exceeds.

        Notes
        -----
        The method is that of `wave_height`, with Forristall's second-order crests of a
        short-crested sea in water of this `depth` (m). The crest is at one point, and is measured
        from the still water level: add tide and surge. There is a warning if the N-year Hs exceeds
        a third of the depth.
        """
        periods, depth = self._checked(years), checks.water_depth(depth)
        hs = self._level(periods).max(initial=0)
        if hs > _SHALLOW * depth:
            warn(
                f"an Hs of {hs:.3g} m is over a third of depth={depth:g} m, so the largest waves "
                "break. Neither the predicted storms nor Forristall's distributions allow for "
                "that; these levels need a shallow-water study",
                kind="shallow water",
            )
        cycles = partial(storm_waves.crest_cycles, depth=depth)
        return checks.unwrap(self._individual(periods, cycles))

    def period_range(
        self, years: ArrayLike, level: float = 0.9, *, period: str | None = None
    ) -> tuple[Values, Values]:
        """Return the range of the period (s) in sea states of the N-year Hs, by default 5–95 %.

        `period` is ``"tp"``, ``"tz"`` or ``"te"``. The default is the first of these that the
        storms have.

        Notes
        -----
        The sea states within 20 % of the peaks of the ten largest storms are scaled to the N-year
        Hs at a constant steepness. The range holds the fraction `level` of their periods.
        """
        tail, present = checks.confidence(level), storm_waves.periods_in(self._storms)
        if period is not None:
            present = [checks.one_of("period", period, present or ["tp", "tz", "te"])]
        shapes = storm_waves.shapes_with(self._storms, present or ["tp", "tz", "te"])
        hs = self._level(self._checked(years))
        low, high = storm_waves.period_quantiles(shapes, hs, [tail, 1 - tail])
        return checks.unwrap(low), checks.unwrap(high)

    def observed(self) -> tuple[Array, Array]:
        """Return the storms' own return periods (years) and heights, to plot under the levels."""
        heights, probability, _ = self._samples.paper()
        return 1 / (self.per_year * probability[0]), heights[0]

    def __repr__(self) -> str:
        climate = "" if self.cyclones is None else f", cyclones={self.cyclones}"
        return (
            f"PredictedExtremes({len(self.peaks)} storms above {self.threshold:.3g} m in "
            f"{self.years:.1f} years{climate})"
        )

    def _checked(self, years: ArrayLike) -> Array:
        periods = checks.numbers("years", years, above=1 / self.per_year)
        check_reach(periods, self.years, predictive_reach(self.years))
        return periods

    def _probability(self, periods: Array) -> Array:
        """Return the probability that one storm exceeds the level of each return period."""
        return np.asarray(np.minimum(1 / (self.per_year * periods), 1))

    def _level(self, periods: Array) -> Array:
        level = np.asarray(self.distribution.isf(self._probability(periods)))
        if self._all_year is None:
            return level
        return np.minimum(level, self._all_year._level(periods))

    def _interval(self, periods: Array, tail: float) -> Array:
        levels = self._posterior.isf(self._probability(periods))
        ends = self._posterior.quantiles(levels, [tail, 1 - tail])
        if self._all_year is None:
            return ends
        return np.minimum(ends, self._all_year._interval(periods, tail))

    @one_thread
    def _individual(self, periods: Array, cycles: Any) -> Array:
        shapes = storm_waves.shapes_with(self._storms, ["tz", "tp", "te"])
        levels = [
            StormIntegral(self._posterior, shapes, partial(cycles, shapes.rows), p).level()
            for p in self._probability(periods).flat
        ]
        own = np.reshape(levels, periods.shape)
        if self._all_year is None or (periods * self._all_year.per_year <= 1).any():
            return own
        return np.minimum(own, self._all_year._individual(periods, cycles))


@one_thread
def predict_extremes(
    sea_states: pd.DataFrame | pd.Series,
    *,
    threshold: float | None = None,
    separation: float | None = None,
    shape: tuple[float, float] = USUAL_PRIOR,
    cyclones: bool | None = None,
    months: Sequence[int] | None = None,
    sector: tuple[float, float] | None = None,
) -> PredictedExtremes:
    """Predict the N-year Hs from a dated series. Use this for a design value (lesson 08).

    The result is a Bayesian posterior predictive level for storm peaks over a threshold. Unlike a
    fitted level, it allows for the uncertainty of the parameters.

    Parameters
    ----------
    sea_states
        A table from `read_sea_states`, or a Series of Hs (m) indexed by time.
    threshold, separation
        See `storm_peaks`. By default a storm is the top 1 % of the time (up to 10 % if that gives
        under five), and storms are 48 hours apart.
    shape
        The mean and standard deviation of the normal prior of the shape. The default is
        (−0.1, 0.1) with ``cyclones=False``, and otherwise (0, 0.1). A negative shape gives an upper
        end point, and a standard deviation of 0 fixes the shape.
    cyclones
        Whether tropical cyclones reach the site. Always give it, because a short record cannot
        decide. With True, the storms are a mixture of ordinary ones and cyclones. None gives one
        population with a conservative prior, and a warning if the storms point to cyclones.
    months
        The months of a season, such as ``[6, 7, 8]``.
    sector
        Two angles in degrees from north, such as ``(345, 15)``. The waves come from the first,
        clockwise up to the second. The table needs a column ``direction``.

    Returns
    -------
    PredictedExtremes
        It gives the N-year Hs with its interval, the wave height and the crest height.

    See Also
    --------
    backtest : Scores this method on the site's own years.
    predict_response : The same for the response of a structure.

    Notes
    -----
    The N-year value h solves λ·P(peak > h) = 1/N. Here λ is the number of storms per year, and P is
    a generalised Pareto distribution, averaged over the posterior distribution of its parameters.
    With cyclones, a fraction of about 0.2 of the storms has an exponential excess instead, whose
    mean is about 0.8 times the threshold. The priors of both are wide, but they assume a threshold
    near the default.

    With few cyclones in the record, the level is mostly the prior's, and where cyclones are rare it
    is conservative. Real design on such a coast uses a cyclone hindcast of many decades.

    For a season or a sector, the default threshold is the first of its 99th, 95th and 90th
    percentiles that gives 20 storms, and no level exceeds the all-year one. A design to the N-year
    level in every sector is exceeded more than once in N years.

    Examples
    --------
    >>> import numpy as np, pandas as pd, wavelab as wl
    >>> time = pd.date_range("2001", "2011", freq="3h")
    >>> hs = pd.Series(2 * np.random.default_rng(1).weibull(1.5, time.size), time)
    >>> storms = wl.predict_extremes(hs, cyclones=False)
    >>> round(storms.return_level(100), 1), round(storms.return_period(10))
    (10.5, 40)
    """
    cyclones, prior = checked_climate(cyclones, shape)
    states = data_checks.checked_states(sea_states)

    def predict(states: pd.DataFrame) -> PredictedExtremes:
        if months is None and sector is None:
            return unchecked_prediction(states, threshold, separation, prior, cyclones)
        storms = storms_within(states, months, sector, threshold, separation)
        all_year = unchecked_prediction(states, None, separation, prior, cyclones)
        return PredictedExtremes(storms, prior, cyclones=cyclones, all_year=all_year)

    prediction = predict(states)
    if sector is not None:
        assert prediction._all_year is not None
        prediction_checks.check_directions(states, prediction._all_year.peaks, months)
    if months is None:
        observed = states if sector is None else states.dropna(subset="direction")
        data_checks.check_seasons(observed["hs"])
    prediction_checks.check_rows(prediction, states, predict)
    data_checks.check_gaps(states["hs"], prediction.peaks)
    prediction_checks.check_model(prediction)
    return prediction


def unchecked_prediction(
    states: pd.DataFrame,
    threshold: float | None,
    separation: float | None,
    prior: Normal,
    cyclones: bool | None,
) -> PredictedExtremes:
    """Return the all-year prediction for ordered sea states, with no check of the result."""
    if threshold is None:
        threshold = default_threshold(states["hs"], FOR_A_PREDICTION)
    storms = find_storms(with_durations(states), threshold, separation, fewest=FEWEST_TO_PREDICT)
    return PredictedExtremes(storms, prior, cyclones=cyclones)


def checked_climate(cyclones: Any, shape: Any = USUAL_PRIOR) -> tuple[bool | None, Normal]:
    """Return the arguments ``cyclones=`` and ``shape=``, the latter as the prior to use."""
    if cyclones is not None:
        cyclones = bool(checks.one_of("cyclones", cyclones, (True, False, None)))
    if shape is USUAL_PRIOR:
        shape = SHAPE_PRIORS[cyclones]
    if np.shape(shape) != (2,):
        raise InputError(
            f"shape must be a mean and a deviation, as in (0, 0.1), not {reprlib.repr(shape)}"
        )
    return cyclones, (
        checks.number("the mean of shape", shape[0], at_least=-0.9, at_most=1),
        checks.number("the deviation of shape", shape[1], at_least=0),
    )
