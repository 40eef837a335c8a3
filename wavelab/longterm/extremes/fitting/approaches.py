"""Three ways from a dated series of Hs to its extremes."""

from __future__ import annotations

from functools import partial

import numpy as np
import pandas as pd

from wavelab.analysis.dated import HOUR, durations, seconds
from wavelab.core import checks
from wavelab.core.constants import YEAR
from wavelab.core.errors import InputError, warn
from wavelab.core.types import Array
from wavelab.longterm.extremes import data_checks
from wavelab.longterm.extremes.samples import Samples
from wavelab.longterm.extremes.series import annual_maxima
from wavelab.longterm.extremes.storms import find_storms, with_durations

from .fits import ExtremeFit, fit_distribution, resample

_DEFAULTS = {
    "peaks": ("pareto", "likelihood"),
    "annual": ("gumbel", "likelihood"),
    "all": ("weibull", "least_squares"),
}
_CLASSES, _OPEN_CLASS = 50, 10
_FEWEST_STORMS = 10


def fit_extremes(
    sea_states: pd.DataFrame | pd.Series,
    *,
    approach: str = "peaks",
    model: str | None = None,
    method: str | None = None,
    threshold: float | None = None,
    separation: float | None = None,
    min_coverage: float | None = None,
) -> ExtremeFit:
    """Fit the extremes of a dated series of Hs, over the time really observed (lesson 08).

    These are the classical fits, for comparison and for teaching. They treat the fitted parameters
    as known, and real storms pass their levels several times too often: for a design value, use
    `predict_extremes`.

    Parameters
    ----------
    sea_states
        A table from `read_sea_states`, or a Series of Hs indexed by time.
    approach
        - ``"peaks"``: the `storm_peaks` over `threshold` (by default the level passed 1 % of the
          time, or up to 10 % in a short series) and `separation` apart; a generalised Pareto by
          likelihood. The bootstrap varies the number of storms as well as their heights.
        - ``"annual"``: the `annual_maxima` of years with `min_coverage`; a Gumbel by likelihood.
        - ``"all"``: every sea state, in 50 classes, the last of which holds the ten highest; a
          Weibull by least squares. The bootstrap draws whole years (months, under three years of
          data), since neighbouring states are alike. Its return level counts sea states, not
          storms, so it depends on the series' time step (the finest, if that changes).
    model, method
        Replace the approach's own. See `fit_distribution`.

    Examples
    --------
    >>> import numpy as np, pandas as pd, wavelab as wl
    >>> time = pd.date_range("2001", "2031", freq="3h")
    >>> hs = pd.Series(2 * np.random.default_rng(1).weibull(1.5, time.size), time)
    >>> round(wl.fit_extremes(hs, approach="annual").return_level(10), 1)
    9.4
    """
    states = data_checks.checked_states(sea_states)
    default = _DEFAULTS[checks.one_of("approach", approach, _DEFAULTS)]
    model, method = model or default[0], method or default[1]
    given = {"threshold": threshold, "separation": separation, "min_coverage": min_coverage}
    options = {name: value for name, value in given.items() if value is not None}
    for name in options:
        if approach != ("annual" if name == "min_coverage" else "peaks"):
            raise InputError(f"{name}={options[name]!r} has no part in approach={approach!r}")

    if approach == "annual":
        maxima = annual_maxima(states, **options)
        if len(maxima) < 4:
            raise InputError(
                f"approach='annual' needs at least 4 years with enough coverage, not {len(maxima)}"
            )
        return fit_distribution(maxima.to_numpy(), per_year=1, model=model, method=method)

    if approach == "all":
        return _fit_all(states, model, method)

    storms = find_storms(with_durations(states), threshold, separation, fewest=_FEWEST_STORMS)
    data_checks.check_seasons(states["hs"])
    data_checks.check_rows(states, storms.peaks)
    data_checks.check_gaps(states["hs"], storms.peaks)
    samples = Samples(np.sort(storms.peaks.to_numpy(dtype=float))[None])
    return ExtremeFit(
        samples,
        model=model,
        method=method,
        location=storms.threshold if model in ("pareto", "weibull") else None,
        per_year=len(storms.peaks) / storms.years,
        years=storms.years,
        resampler=partial(_resample_storms, samples),
    )


def _fit_all(states: pd.DataFrame, model: str, method: str) -> ExtremeFit:
    hs = states["hs"]
    spans = durations(hs)
    data_checks.check_seasons(hs)
    data_checks.check_rows(states)
    # The highest few share one open class: alone, each would pull the line further than its
    # chance can be known, and the bootstrap would not see it.
    top = hs.nlargest(_OPEN_CLASS + 1).min()
    edges = np.append(np.linspace(0, top, _CLASSES), 1.001 * hs.max())
    blocks = _blocks(hs, spans, edges)
    return ExtremeFit(
        Samples(edges, blocks.sum(axis=0)[None], largest=float(hs.max())),
        model=model,
        method=method,
        location=None,
        per_year=YEAR / _state_duration(spans),
        years=float(spans.sum() / YEAR),
        resampler=partial(_resample_blocks, blocks, edges),
    )


def _state_duration(spans: Array) -> float:
    """Return the time step, or the finest that covers a twentieth of the time if it changes."""
    finest, coarsest = np.quantile(spans, [0.05, 0.95], weights=spans, method="inverted_cdf")
    if coarsest < 1.5 * finest:
        return float(np.median(spans))
    warn(
        f"the time step changes between {finest / HOUR:.3g} h and {coarsest / HOUR:.3g} h; the fit "
        f"to all sea states counts states of {finest / HOUR:.3g} h, which gives the higher levels",
        kind="changing time step",
    )
    return float(finest)


def _blocks(hs: pd.Series, spans: Array, edges: Array) -> Array:
    """Return the time spent in each class of Hs, with a row for each year or month."""
    time = seconds(hs)
    length = YEAR if spans.sum() >= 3 * YEAR else YEAR / 12
    count = round(time[-1] / length)
    if count < 3:
        raise InputError(f"approach='all' needs 3 months of data, not {time[-1] / 86400:.0f} days")
    block = np.minimum(time // length, count - 1)
    index = np.searchsorted(edges, hs.to_numpy(), side="left").clip(1) - 1
    table = np.zeros((count, _CLASSES))
    np.add.at(table, (block.astype(int), index), spans)
    return table[table.any(axis=1)]


def _resample_blocks(
    blocks: Array, edges: Array, fit: ExtremeFit, random: np.random.Generator, rows: int
) -> tuple[Samples, Array]:
    draws = random.multinomial(len(blocks), np.full(len(blocks), 1 / len(blocks)), rows)
    return Samples(edges, draws @ blocks), np.full(rows, fit.per_year)


def _resample_storms(
    samples: Samples, fit: ExtremeFit, random: np.random.Generator, rows: int
) -> tuple[Samples, Array]:
    size = samples.values.size
    drawn, _ = resample(samples, size, fit, random, rows)
    return drawn, np.maximum(random.poisson(size, rows), 1) / fit.years
