"""Extreme-value fits, their return levels, and how uncertain those are."""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import cached_property, partial
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from scipy import stats

from wavelab.core import checks
from wavelab.core.errors import InputError, warn
from wavelab.core.numerics.threads import one_thread
from wavelab.core.summary import summary
from wavelab.core.types import Array, Rng, Values
from wavelab.longterm.extremes import data_checks
from wavelab.longterm.extremes.extrapolation import FITTED_REACH, check_ceiling, check_reach
from wavelab.longterm.extremes.samples import Samples

from . import bootstrap
from .estimators import estimate
from .families import FAMILIES, SHAPE_RANGE, Family

# From a fit, a generator and a number of rows to that many samples, and each one's values a year.
Resampler = Callable[["ExtremeFit", np.random.Generator, int], tuple[Samples, Array]]

_VALUES_AT_ONCE = 2**18


class Paper(NamedTuple):
    """A probability plot: the data's `x` and `y`, and the fitted `line`'s y at the same x."""

    x: Array
    y: Array
    line: Array

    def __repr__(self) -> str:
        return summary(self, "x", "y")


class ExtremeFit:
    """A distribution fitted to Hs, with the rate that turns its chances into years (lesson 08).

    Attributes
    ----------
    model, method
        As given to `fit_distribution` or `fit_extremes`.
    parameters
        The fitted values by name. A positive GEV or Pareto ``shape`` is a heavy tail.
    per_year
        How many of the fitted values a year holds.
    years
        The length of the data.
    """

    def __init__(
        self,
        samples: Samples,
        *,
        model: str,
        method: str,
        location: float | None,
        per_year: float,
        years: float,
        resampler: Resampler,
        cluster: float = 1.0,
    ) -> None:
        self.model = checks.one_of("model", model, FAMILIES)
        self.method = checks.one_of("method", method, ("likelihood", "least_squares"))
        self.per_year, self.years = per_year, years
        self._samples, self._resampler = samples, resampler
        self._location = self._checked_location(location)
        self._line = estimate(self._family, method, samples, self._location)[0]
        if not np.isfinite(self._line).all():
            raise InputError(f"model={model!r} gives some of these data no chance; try another")
        if (
            self._family.third == "shape"
            and np.isclose(self._line[2], SHAPE_RANGE, atol=0.01).any()
        ):
            warn(
                f"the {model} shape has run to its limit of {self._line[2]:.2g}, so these data do "
                "not determine it; use more values, or a model without a shape such as 'gumbel'",
                kind="shape at its limit",
            )
        named = self._family.parameters(*self._line)
        self.parameters = {name: float(value) for name, value in named.items()}
        data_checks.check_fit(
            self.distribution.sf, samples, per_year=per_year, years=years, cluster=cluster
        )

    @property
    def _family(self) -> Family:
        return FAMILIES[self.model]

    @cached_property
    def distribution(self) -> stats.distributions.rv_frozen:
        """The fitted distribution, frozen as in SciPy."""
        return self._family.scipy(*self._family.arguments(*self._line))

    def return_level(self, years: ArrayLike) -> Values:
        """Return the value exceeded once in so many `years`, on average.

        There is a warning beyond four times the length of the data, or beyond that length itself if
        the curve has a ceiling.
        """
        chance = 1 / (self.per_year * self._periods(years))
        return checks.unwrap(self._family.level(chance, *self._line))

    @one_thread
    def interval(
        self, years: ArrayLike, level: float = 0.95, *, resamples: int = 1000, rng: Rng = None
    ) -> tuple[Values, Values]:
        """Return the bootstrap interval of `return_level`.

        It shows sampling error alone, and takes the model to be right. It is the studentised kind,
        since plain percentiles would put the upper end too low about one time in six. With a fitted
        shape and under 100 values, that still happens about one time in ten.
        """
        years, tail = self._periods(years), checks.confidence(level)
        resamples = checks.whole("resamples", resamples, at_least=math.ceil(1 / tail - 1e-9))
        checks.fits_in_memory(f"resamples={resamples:,}", 200.0 * resamples * years.size)
        refits = self._refits(resamples, checks.generator(rng))
        fit = np.append(self._line, self.per_year)
        low, high = bootstrap.studentised(self._family, fit, refits, years, tail)
        return checks.unwrap(low), checks.unwrap(high)

    def _refits(self, count: int, random: np.random.Generator) -> Array:
        """Draw `count` new samples and fit each. Return rows of (a, b, θ, values a year)."""
        batch, refits = max(1, _VALUES_AT_ONCE // self._samples.values.size), []
        for done in range(0, count, batch):
            samples, rates = self._resampler(self, random, min(batch, count - done))
            lines = estimate(self._family, self.method, samples, self._location)
            refits.append(np.column_stack([lines, rates]))
        return np.concatenate(refits)

    def observed(self) -> tuple[Array, Array]:
        """Return the data's own return periods (years) and values, to plot under the fit."""
        values, chance, used = self._samples.paper()
        return 1 / (self.per_year * chance[used]), values[used]

    def paper(self) -> Paper:
        """Return the data on this model's probability paper, where a perfect fit is straight.

        x is the value, or ln(value − location) for Weibull, Fréchet and lognormal. y is the reduced
        variate, such as ln(−ln P(exceeded)) for Weibull.
        """
        (periods, values), (a, b, theta) = self.observed(), self._line
        x = self._family.axis(values, theta)
        return Paper(x, self._family.reduced(1 / (self.per_year * periods), theta), (x - a) / b)

    def __repr__(self) -> str:
        parameters = ", ".join(f"{name}={value:.4g}" for name, value in self.parameters.items())
        return f"ExtremeFit({self.model}, {parameters})"

    def _periods(self, years: ArrayLike) -> Array:
        years = checks.numbers("years", years, above=1 / self.per_year)
        check_reach(years, self.years, FITTED_REACH)
        check_ceiling(years, self.years, self.distribution.support()[1])
        return years

    def _checked_location(self, location: float | None) -> float | None:
        values = self.observed()[1]
        least = 3 if self._family.third is None else 4
        if np.unique(values).size < least:
            raise InputError(
                f"model={self.model!r} needs at least {least} different values or classes below "
                f"the top one, not {np.unique(values).size}"
            )
        if self._family.logarithmic and values.min() <= 0:
            raise InputError(f"model={self.model!r} needs values above 0, not {values.min():g}")
        if location is None:
            if self.model == "pareto":
                raise InputError("model='pareto' needs location=, the threshold the values exceed")
            return None
        if self.model not in ("weibull", "pareto"):
            raise InputError(f"location={location!r} cannot be fixed for model={self.model!r}")
        return checks.number("location", location, below=float(values.min()))


def fit_distribution(
    values: ArrayLike | None = None,
    *,
    counts: ArrayLike | None = None,
    edges: ArrayLike | None = None,
    per_year: float,
    model: str = "weibull",
    method: str = "likelihood",
    location: float | None = None,
    cluster: float = 1.0,
    open_top: bool = False,
) -> ExtremeFit:
    """Fit a distribution to raw `values`, or to `counts` between `edges` (lesson 08).

    For a dated series, `fit_extremes` finds the values and their rate for you, and
    `predict_extremes` gives the level to design for.

    Parameters
    ----------
    per_year
        How many values a year holds: 2922 three-hour sea states, or 1 annual maximum.
    model
        ``"weibull"`` (three parameters), ``"gumbel"``, ``"frechet"``, ``"gev"``, ``"lognormal"``
        or ``"pareto"`` (generalised, above the threshold `location`).
    method
        ``"likelihood"`` gives every value one vote, so the common ones decide. ``"least_squares"``
        draws the best line on probability paper; with classes, each has one vote, which favours
        the tail.
    location
        Fixes Weibull's location. Otherwise it is fitted, between 0 and the lowest value.
    cluster
        How many values in a row amount to one independent value. Sea states come in storms, so
        the bootstrap draws this many times fewer. The default 1 gives intervals that are too narrow
        for anything but storm peaks or annual maxima.
    open_top
        Whether the last class holds everything above its lower edge.

    Examples
    --------
    >>> import wavelab as wl
    >>> maxima = [7.0, 7.0, 5.6, 5.9, 4.9, 6.7, 5.9, 7.1, 5.0, 6.0]
    >>> round(wl.fit_distribution(maxima, per_year=1, model="gumbel").return_level(20), 1)
    7.9
    """
    per_year = checks.number("per_year", per_year, above=0)
    cluster = checks.number("cluster", cluster, at_least=1)
    if checks.exactly_one(values=values, counts=counts) == "values":
        if edges is not None or open_top:
            raise InputError("edges and open_top go with counts=, not with raw values")
        data_checks.check_if_dated(values)
        samples = Samples(np.sort(checks.numbers("values", values), axis=None)[None])
        size = float(samples.values.size)
    else:
        edges, counts = (
            checks.class_edges("edges", edges),
            checks.numbers("counts", counts, at_least=0),
        )
        if counts.shape != (edges.size - 1,):
            raise InputError(f"counts must hold {edges.size - 1} values, not shape {counts.shape}")
        if (counts % 1).any():
            raise InputError("counts must be whole numbers of observations, not shares")
        samples, size = Samples(edges, counts[None], bool(open_top)), float(counts.sum())
    if size / cluster < 3:
        raise InputError(f"a fit needs at least 3 independent values, not {size / cluster:.3g}")
    return ExtremeFit(
        samples,
        model=model,
        method=method,
        location=location,
        per_year=per_year,
        years=size / per_year,
        resampler=partial(resample, samples, round(size / cluster)),
        cluster=cluster,
    )


def resample(
    samples: Samples, size: int, fit: ExtremeFit, random: np.random.Generator, rows: int
) -> tuple[Samples, Array]:
    """Draw `rows` samples of `size` independent values: from the fit, or from the counts."""
    rates = np.full(rows, fit.per_year)
    if samples.counts is None:
        return Samples(fit.distribution.ppf(np.sort(random.random((rows, size))))), rates
    shares = samples.counts[0] / samples.counts.sum()
    return Samples(samples.values, random.multinomial(size, shares, rows), samples.open_top), rates
