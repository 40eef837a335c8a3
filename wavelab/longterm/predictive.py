"""Return levels that allow for not knowing the curve behind the storms."""

import reprlib
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from ..core import checks
from ..core.errors import InputError
from ..core.threads import one_thread
from ..core.types import Array, Values
from . import cautions
from .posterior import weigh_curves
from .reach import check_reach, predictive_reach
from .samples import Samples
from .series import SEPARATION, peaks_over
from .storms import Storms, find_storms

_FEWEST = 5  # storms: with a prior on the shape, fewer will do than for a fit


class PredictedExtremes:
    """The storms of a site, and the levels that future ones will pass (lesson 08).

    Attributes
    ----------
    peaks
        The storms' largest Hs, at their times.
    threshold, share
        The Hs that makes a storm, and the share of the time spent above it.
    years, per_year
        The time observed, and the number of storms in a year.
    prior
        The mean and deviation of the shape, before the storms were seen.
    parameters
        The mean ``shape`` and ``scale`` after seeing them, and the deviation ``shape_std``.
    distribution
        That of the next storm's peak.
    """

    def __init__(self, storms: Storms, prior: tuple[float, float]) -> None:
        self.peaks, self.threshold, self.share = storms.peaks, storms.threshold, storms.share
        self.years, self.per_year, self.prior = storms.years, len(self.peaks) / storms.years, prior
        self._samples = Samples(np.sort(self.peaks.to_numpy(dtype=float))[None])
        self.distribution = curves = weigh_curves(self._samples.values[0], self.threshold, prior)
        cautions.check_fit(curves.sf, self._samples, per_year=self.per_year, years=self.years)
        shape = float(curves.weights @ curves.shapes)
        self.parameters = {
            "shape": shape,
            "shape_std": float(np.sqrt(curves.weights @ (curves.shapes - shape) ** 2)),
            "scale": float(curves.weights @ curves.scales),
        }

    def return_level(self, years: ArrayLike) -> Values:
        """Return the Hs (m) that one storm in so many `years` is expected to pass.

        There is a warning beyond 30 times the length of the data (4 times, under three years).
        """
        return self.distribution.isf(self._chance(years))

    def interval(self, years: ArrayLike, level: float = 0.95) -> tuple[Values, Values]:
        """Return the range that holds the site's true N-year Hs with the chance `level`.

        `return_level` already allows for this doubt, and so lies above the middle of the range.
        """
        tail, curves = checks.confidence(level), self.distribution
        levels = curves.levels(self._chance(years))
        weights = np.broadcast_to(curves.weights, levels.shape)
        ends = np.quantile(
            levels, [tail, 1 - tail], axis=-1, weights=weights, method="inverted_cdf"
        )
        return checks.unwrap(ends[0]), checks.unwrap(ends[1])

    def return_period(self, hs: ArrayLike) -> Values:
        """Return the mean time in years between storms that pass `hs` (m)."""
        chance = self.distribution.sf(checks.numbers("hs", hs, at_least=self.threshold))
        with np.errstate(divide="ignore"):
            return checks.unwrap(1 / (self.per_year * np.asarray(chance)))

    def observed(self) -> tuple[Array, Array]:
        """Return the storms' own return periods (years) and heights, to plot under the levels."""
        heights, chance, _ = self._samples.paper()
        return 1 / (self.per_year * chance[0]), heights[0]

    def __repr__(self) -> str:
        return (
            f"PredictedExtremes({len(self.peaks)} storms above {self.threshold:.3g} m in "
            f"{self.years:.1f} years)"
        )

    def _chance(self, years: ArrayLike) -> Array:
        periods = checks.numbers("years", years, above=1 / self.per_year)
        check_reach(periods, self.years, predictive_reach(self.years))
        return np.asarray(1 / (self.per_year * periods))


@one_thread
def predict_extremes(
    sea_states: Any,
    *,
    threshold: float | None = None,
    separation: float | None = None,
    shape: tuple[float, float] = (0, 0.1),
) -> PredictedExtremes:
    """Predict the N-year Hs from a dated series. Use this for a design value (lesson 08).

    A fitted curve treats its parameters as known, and its levels are passed far more often than
    their names say. Here every generalised Pareto curve has a say, in proportion to how well it
    explains the storms. The N-year level h solves

        storms a year × (the weighted mean of P(peak > h)) = 1/N.

    Where the waves really have a ceiling, the level is cautious. `backtest` scores it on your site.

    Parameters
    ----------
    sea_states
        A table from `read_sea_states`, or a Series of Hs (m) indexed by time.
    threshold, separation
        See `storm_peaks`. By default a storm is the top 1 % of the time (up to 10 % if that gives
        under five), and storms are 48 hours apart.
    shape
        The mean and deviation of the curve's shape, before the storms are seen. The default spans
        real sites. A negative shape has a ceiling; a deviation of 0 fixes the shape.

    Examples
    --------
    >>> import numpy as np, pandas as pd, wavelab as wl
    >>> time = pd.date_range("2001", "2011", freq="3h")
    >>> hs = pd.Series(2 * np.random.default_rng(1).weibull(1.5, time.size), time)
    >>> storms = wl.predict_extremes(hs)
    >>> round(storms.return_level(100), 1), round(storms.return_period(10))
    (10.9, 26)
    """
    if np.shape(shape) != (2,):
        raise InputError(
            f"shape must be a mean and a deviation, as in (0, 0.1), not {reprlib.repr(shape)}"
        )
    prior = (
        checks.number("the mean of shape", shape[0], at_least=-0.9, at_most=1),
        checks.number("the deviation of shape", shape[1], at_least=0),
    )
    states = cautions.checked_states(sea_states)
    if threshold is None:
        threshold = _top_percent(states["hs"])
    return PredictedExtremes(find_storms(states, threshold, separation, fewest=_FEWEST), prior)


def _top_percent(hs: pd.Series) -> float | None:
    """Return the level passed 1 % of the time, if that gives enough storms."""
    level = float(hs.quantile(0.99))
    return level if level < hs.max() and len(peaks_over(hs, level, SEPARATION)) >= _FEWEST else None
