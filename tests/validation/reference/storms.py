"""Design values from storms, by brute force. Nothing here uses wavelab.

Each function takes a dated table of sea states. The readers have checks of their own.
"""

import numpy as np
import pandas as pd
from numpy import exp, log, pi, sqrt
from scipy import stats
from scipy.optimize import brentq
from scipy.special import expit, logit, logsumexp

from tests.validation.reference.sea import G, two_parameter
from tests.validation.reference.statistics import YEAR, resonance


def durations(index):
    """The seconds that each row stands for: its step, or the usual one beside a gap."""
    steps = index.to_series().diff().shift(-1).dt.total_seconds()
    usual = steps.rolling(25, center=True, min_periods=1).median()
    return steps.where(steps <= 1.5 * usual, usual).to_numpy()


def storm_peaks(values, threshold):
    above = values[values > threshold]
    storm = (above.index.to_series().diff() > pd.Timedelta(hours=48)).cumsum()
    return above[above.groupby(storm).idxmax()]


def _pareto_sf(y, shape, scale):
    return np.maximum(1 + shape * y / scale, 1e-300) ** (-1 / shape)


def _axis(mean, std, points):
    """Values of a normal parameter, and the logarithms of their prior probabilities."""
    values = mean + std * np.linspace(-6, 6, points)
    prior = stats.norm.logpdf(values, mean, std)
    return values, prior - logsumexp(prior)


class Posterior:
    """The storms of a series, and one plain grid of all the parameters."""

    def __init__(self, values, cyclones, threshold=None, years=None, prior=None):
        self.threshold = u = values.quantile(0.99) if threshold is None else threshold
        self.peaks = storm_peaks(values, u)
        self.years = years or durations(values.index).sum() / YEAR
        excess = self.peaks.to_numpy() - u
        mean, std = prior or (-0.1 if cyclones is False else 0, 0.1)
        fine = 1 if cyclones else 4
        shapes, shape_prior = _axis(mean + 1e-6, std, 30 * fine + 1)
        log_scales, step = np.linspace(-2, 1, 50 * fine, retstep=True)
        fractions, fraction_prior = _axis(logit(0.2), 0.8, 15) if cyclones else ([-np.inf], [0])
        means, mean_prior = _axis(log(0.8 * u), 0.4, 17) if cyclones else ([0], [0])
        grid = np.ix_(shapes, excess.mean() * exp(log_scales), expit(fractions), exp(means))
        shape, scale, p, theta = grid
        log_weight = sum(
            np.ix_(shape_prior, log(step) + 0 * log_scales, fraction_prior, mean_prior)
        )
        for y in excess:
            possible = 1 + shape * y / scale > 0
            ordinary = np.where(possible, _pareto_sf(y, shape, scale) ** (1 + shape) / scale, 0)
            log_weight = log_weight + log((1 - p) * ordinary + p * exp(-y / theta) / theta + 1e-300)
        self.log_evidence = logsumexp(log_weight)
        weights = exp(log_weight - self.log_evidence)
        self.shape, self.scale, self.theta = shape[..., 0, 0], scale[..., 0, 0], theta.ravel()
        self.ordinary = np.sum(weights * (1 - p), axis=(2, 3))
        self.cyclone = np.sum(weights * p, axis=(0, 1, 2))

    def rate(self, level):
        """How many storms a year exceed a level."""
        y = level - self.threshold
        ordinary = np.sum(self.ordinary * _pareto_sf(y, self.shape, self.scale))
        return len(self.peaks) / self.years * (ordinary + self.cyclone @ exp(-y / self.theta))

    def levels(self, periods):
        return [brentq(lambda h, n=n: n * self.rate(h) - 1, self.threshold, 500) for n in periods]

    def interval(self, period):
        storms = period * len(self.peaks) / self.years
        true = self.threshold + self.scale * (storms**self.shape - 1) / self.shape
        return np.quantile(true, [0.025, 0.975], weights=self.ordinary, method="inverted_cdf")

    def individual(self, rows, exceedances, periods):
        """The storm-based levels. `exceedances(storm, factor, x)` is the count in each row."""
        day, rows = pd.Timedelta(hours=24), rows.assign(seconds=durations(rows.index))
        largest = self.peaks.nlargest(10)
        storms = [(rows[time - day : time + day], peak) for time, peak in largest.items()]
        edges = self.threshold * np.geomspace(1, 30, 400)
        rates = -np.diff([self.rate(h) for h in edges])
        peaks = sqrt(edges[1:] * edges[:-1])[:, None]

        def rate(x):
            counts = [exceedances(storm, peaks / peak, x).sum(axis=1) for storm, peak in storms]
            return rates @ np.mean(1 - exp(-np.array(counts)), axis=0)

        return [brentq(lambda x, n=n: n * rate(x) - 1, 1, 200) for n in periods]


def waves(states, cyclones):
    def heights(storm, factor, x):
        hs, tz = storm.hs.to_numpy() * factor, storm.tz.to_numpy() * sqrt(factor)
        return storm.seconds.to_numpy() / tz * exp(-((4 * x / hs) ** 2.126) / 8.42)

    def crests(storm, factor, x):
        hs, tz = storm.hs.to_numpy() * factor, storm.tz.to_numpy() * sqrt(factor)
        steepness = 2 * pi * hs / (G * (1.0864 * tz) ** 2)
        alpha, beta = 0.3536 + 0.2568 * steepness, 2 - 1.7912 * steepness
        return storm.seconds.to_numpy() / tz * exp(-((x / (alpha * hs)) ** beta))

    posterior, rows = Posterior(states.hs, cyclones), states.assign(tz=states.tz.interpolate())
    return [posterior.individual(rows, size, [10, 100]) for size in (heights, crests)]


def response(states, cyclones):
    tp = states.tp if "tp" in states else states.tz * (1.25 * pi) ** 0.25
    w, periods = np.arange(0.05, 30, 0.002), np.geomspace(tp.min(), tp.max(), 300)
    spectra = two_parameter(1, 2 * pi / periods[:, None])(w) * resonance(w) * 0.002
    m0, m2 = (np.interp(tp, periods, spectra @ w**n) for n in (0, 2))
    rows = pd.DataFrame({"std": states.hs * sqrt(m0), "rate": sqrt(m2 / m0) / (2 * pi)})

    def amplitudes(storm, factor, x):
        cycles = (storm.seconds * storm["rate"]).to_numpy()
        return cycles * exp(-((x / (storm["std"].to_numpy() * factor)) ** 2) / 2)

    posterior = Posterior(4 * rows["std"], cyclones, prior=(0, 0.2))
    levels = posterior.individual(rows, amplitudes, [10, 100])
    return posterior.threshold, len(posterior.peaks), *levels


def part(states, kept, years):
    """The years, threshold, storms and levels of the rows that are `kept`."""
    hs = states.hs[kept]
    threshold = next(u for u in hs.quantile([0.99, 0.95, 0.9]) if len(storm_peaks(hs, u)) >= 20)
    posterior = Posterior(hs, False, threshold, years)
    levels = np.minimum(posterior.levels([10, 100]), Posterior(states.hs, False).levels([10, 100]))
    return years, threshold, len(posterior.peaks), *levels


def season(states, months, days):
    kept = states.index.month.isin(months)
    return part(states, kept, durations(states.index)[kept].sum() / (days * 86400))


def sector(states, low, high):
    kept = (states.direction >= low) & (states.direction < high)
    return part(states, kept, durations(states.index).sum() / YEAR)


def margin(states):
    """The per cent by which the predicted 100-year Hs exceeds SciPy's likelihood fit."""
    posterior = Posterior(states.hs, None)
    fit = stats.genpareto(*stats.genpareto.fit(posterior.peaks, floc=posterior.threshold))
    fitted = fit.isf(posterior.years / len(posterior.peaks) / 100)
    return 100 * (posterior.levels([100])[0] / fitted - 1)


def backtest(states, fit):
    """The ratios at 10, 20, 50 and 100 years and the score, of the levels `fit(hs, periods)`."""
    hs, periods = states.hs, np.array([10, 20, 50, 100])
    year, spans = hs.index.year, durations(hs.index) / YEAR
    threshold, marks = hs.quantile(0.99), []
    for length in (5, 10):
        for first in range(year[0], year[-1] + 1, length):
            inside = (year >= first) & (year < first + length)
            seen, unseen = spans[inside].sum(), spans[~inside].sum()
            if seen >= 0.7 * length and unseen >= 0.9 * seen:
                try:
                    levels = np.array(fit(hs[inside], periods))
                except ValueError:  # too few complete years for this method
                    continue
                excess = storm_peaks(hs[~inside], threshold).to_numpy()[:, None] - levels
                score = (levels[-1] + 100 * excess[:, -1].clip(0).sum() / unseen) / threshold
                marks.append([*(np.sum(excess > 0, axis=0) * periods / unseen), score])
    return np.mean(marks, axis=0)
