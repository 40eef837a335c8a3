"""Short-term and long-term statistics, from their formulas. Nothing here uses wavelab."""

from collections import Counter
from functools import cache
from pathlib import Path

import numpy as np
import pandas as pd
from numpy import exp, inf, log, pi, sqrt
from scipy import stats
from scipy.integrate import quad
from scipy.optimize import brentq, minimize_scalar
from scipy.signal.windows import tukey

from tests.validation.reference.sea import PEAK, G, jonswap, moment, pair, two_parameter

YEAR = 365.25 * 86400
CURVES = (12.164, 11.764)  # log₁₀a₁ of DNV's curve D, in air and with protection


def interval_factors():
    """SciPy's χ² distribution"""
    return [n / stats.chi2.ppf(p, n) for n in (32, 2) for p in (0.975, 0.025)]


def taper_loss():
    """the window's own moments"""
    window = tukey(100_000, 0.2)
    return np.mean(window**4) / np.mean(window**2) ** 2


def _rice(x, epsilon):
    if epsilon == 0:
        return stats.rayleigh.pdf(x)
    alpha = sqrt(1 - epsilon**2)
    rayleigh = alpha * x * exp(-(x**2) / 2) * stats.norm.cdf(alpha * x / epsilon)
    return epsilon * stats.norm.pdf(x / epsilon) + rayleigh


def _mean_of_highest(density, n):
    tail = quad(density, 0, 30)[0] / n
    level = brentq(lambda x: quad(density, x, 30)[0] - tail, 0, 20)
    return quad(lambda x: x * density(x), level, 30)[0] / tail


def rice():
    """SciPy's quadrature"""
    below, above = (quad(_rice, *ends, args=(0.6,))[0] for ends in ((-inf, 0), (2, inf)))
    return _rice(1, 0.6), below, above, quad(lambda x: x * _rice(x, 0.6), -inf, inf)[0]


def rayleigh_heights():
    """SciPy's quadrature"""
    heights = stats.rayleigh(scale=2)
    highest = [_mean_of_highest(heights.pdf, n) for n in (3, 10, 100)]
    return heights.mean(), sqrt(heights.moment(2)), *highest


def highest_maxima():
    """SciPy's quadrature"""
    return [2 * _mean_of_highest(lambda x, e=e: _rice(x, e), 3) for e in (0, 1)]


def highest_of_samples():
    """sorting"""
    first = np.sort([6, 5, 3, 4, 7, 11, 8, 9, 5, 4, 2, 5])
    second = np.sort([1, 8, 3, 4, 11, 11, 11, 11, 5, 4, 2, 5])
    return first[-5], first[-4:].mean(), second[-5]


def largest_wave():
    """SciPy's quadrature"""
    return sqrt(log(1000) / 2), quad(lambda h: 1 - (1 - exp(-2 * h**2)) ** 1000, 0, 6)[0]


@cache
def _kac_siegert(depth):
    edges = np.linspace(0.3, 5, 801) * 2 * pi / 11
    w = (edges[1:] + edges[:-1]) / 2
    s = sqrt(jonswap(7, 11)(w) * np.diff(edges))
    if depth == inf:
        k = w**2 / G
        plus, minus = (k[:, None] + k) / 2, -abs(k[:, None] - k) / 2
    else:  # H⁻ is a limit on the diagonal
        plus, minus = pair(w[:, None], w, depth), pair(w[:, None], -w * (1 + 1e-7), depth)
    first, vectors = np.linalg.eigh(np.outer(s, s) / 2 * (minus + plus))
    lam = np.append(first, np.linalg.eigvalsh(np.outer(s, s) / 2 * (minus - plus)))
    beta = np.append(s @ vectors, 0 * s)
    variance = np.sum(beta**2 + 2 * lam**2)
    third, fourth = np.sum(6 * beta**2 * lam + 8 * lam**3), 48 * np.sum(beta**2 * lam**2 + lam**4)
    return lam.sum(), sqrt(variance), third / variance**1.5, 3 + fourth / variance**2


def kac_siegert_deep():
    """the eigenvalues of a finer matrix"""
    return _kac_siegert(inf)[1:]


def kac_siegert_deep_with_mean():
    """Kac and Siegert's eigenvalues"""
    return _kac_siegert(inf)


def kac_siegert_40_m():
    """the eigenvalues of a finer matrix"""
    return _kac_siegert(40)


def heights_beyond_6_sigma():
    """SciPy's quadrature"""
    sea = jonswap(6, 10)

    def correlation(lag, n=0):
        weighted = moment(lambda w: sea(w) * np.cos(w * lag), n, high=5 * PEAK)
        return weighted / moment(sea, n, high=5 * PEAK)

    lag = minimize_scalar(correlation, bounds=(3, 6), options={"xatol": 1e-9}).x
    psi, b = -correlation(lag), abs(correlation(lag, 2))
    return exp(-(6**2.126) / 8.42), (1 + b) / sqrt(2 * b * (1 + psi)) * exp(-36 / (4 * (1 + psi)))


def toffoli():
    """closed form"""
    r = 0.04 * 6
    return exp(-8 / r**2 * (sqrt(1 - 2 * r * 4 / 6) - 1) ** 2), exp(-8 * 4**2 / 6**2)


def _beyond(z):
    return [exp(-(z(x) ** 2 - z(0) ** 2) / 2) for x in (-2, -3, 2, 3)]


def transformed_rayleigh():
    """closed form"""
    e = brentq(lambda e: (e + 2) * sqrt(e - 1) - 0.2, 1, 2)
    c = sqrt(log(e))
    return _beyond(lambda x: c / 2 + log(1 + x * sqrt(e - 1)) / c)


def ochi_ahn():
    """closed form"""
    v = brentq(lambda v: sqrt(2 * (v - 1)) * (4 - v) - 0.2, 1, 2)
    a = sqrt((v - 1) / 2) / v
    mu = (sqrt(1 - 4 * a**2 * v) - 1) / (2 * a)

    def z(x):
        c = 1.28 * a if x >= 0 else 3 * a
        return ((1 - exp(-c * x)) / c - mu) / sqrt(v)

    return _beyond(z)


def storm_risk():
    """SciPy's binomial distribution"""
    return stats.binom.sf(0, [100, 25], 0.01), stats.binom.pmf([1, 2], [100, 50], 0.01)


def rare_wave():
    """SciPy's Poisson distribution"""
    return stats.poisson.sf(0, 3e7 * 1e-10)


HAVER_TAIL = stats.weibull_min(1.547, scale=2.822)


def isorm_top():
    """SciPy's distributions"""
    return HAVER_TAIL.isf(stats.norm.sf(sqrt(stats.chi2.isf(1 / 292200, 2))))


def haver_levels():
    """SciPy's distributions"""
    return HAVER_TAIL.isf(1 / (2922 * np.array([1, 10, 100])))


def _haver_cells(hs, tp):
    """The probability of each cell, by the density at its centre."""
    body = stats.lognorm.pdf(hs, sqrt(0.376), scale=exp(0.836))
    h = hs[:, None]
    spread, median = sqrt(0.005 + 0.085 * exp(-0.13 * h**1.34)), exp(1.59 + 0.42 * log(h + 2))
    density = np.where(hs <= 3.27, body, HAVER_TAIL.pdf(hs))[:, None]
    density = density * stats.lognorm.pdf(tp, spread, scale=median)
    return density / density.sum()


def _linear(hs, tp, squared_gain):
    """σ and the rate of cycles in each cell."""
    seas = [two_parameter(1, 2 * pi / period) for period in tp]
    m0, m2 = (
        np.array([moment(lambda w, sea=sea: sea(w) * squared_gain(w), n) for sea in seas])
        for n in (0, 2)
    )
    return hs[:, None] * sqrt(m0), sqrt(m2 / m0) / (2 * pi)


def _level(cells, std, rate, crossings_a_second):
    def excess(y):
        return np.sum(cells * rate * exp(-(y**2) / (2 * std**2))) / crossings_a_second - 1

    return brentq(excess, 0, 100)


_WHOLE = np.arange(0.025, 25, 0.05), np.arange(1.1, 35, 0.2)
_TABLE = np.arange(0.25, 11, 0.5), np.arange(3.5, 21)


def linear_crests():
    """a sum over fine cells"""
    cells, response = _haver_cells(*_WHOLE), _linear(*_WHOLE, lambda w: 1)
    return [_level(cells, *response, 1 / (years * YEAR)) for years in (1, 10, 100)]


def _twice_filtered(w):
    return abs(1 - w**2 + 1j * w) ** -4


def linear_by_cycles():
    """the exact sum"""
    return _level(_haver_cells(*_TABLE), *_linear(*_TABLE, _twice_filtered), 1 / (100 * YEAR))


def linear_responses():
    """SciPy's quadrature"""
    cells, (std, rate) = _haver_cells(*_TABLE), _linear(*_TABLE, _twice_filtered)
    whole = _level(_haver_cells(*_WHOLE), *_linear(*_WHOLE, _twice_filtered), 1 / (100 * YEAR))
    return _level(cells, std, rate, np.sum(cells * rate) / 292200), linear_by_cycles(), whole


def rainflow(values):
    """The count of each range, by the three-point rule of ASTM E1049."""
    values = np.asarray(values)[np.append(True, np.diff(values) != 0)]
    turns = values[np.concatenate([[True], np.diff(np.sign(np.diff(values))) != 0, [True]])]
    counts, stack = Counter(), []
    for point in turns:
        stack.append(point)
        while len(stack) > 2 and abs(stack[-1] - stack[-2]) >= abs(stack[-2] - stack[-3]):
            if len(stack) == 3:
                counts[abs(stack[1] - stack.pop(0))] += 0.5
            else:
                counts[abs(stack[-2] - stack[-3])] += 1
                del stack[-3:-1]
    for size in abs(np.diff(stack)):
        counts[size] += 0.5
    return np.array(list(counts)), np.array(list(counts.values()))


def life(ranges, log_a):
    return np.maximum(10**log_a / ranges**3, 10**15.606 / ranges**5)


def curve_d():
    """closed form"""
    return [(10 ** ((15.606 - log_a) / 2), life(170.0, log_a)) for log_a in CURVES]


def _damage(density, log_a):
    knee = 10 ** ((15.606 - log_a) / 2)
    parts = (1e-9, knee), (knee, 2000)
    return sum(quad(lambda s: density(s) / life(s, log_a), *p, epsabs=0)[0] for p in parts)


def _narrow_band(std, rate, log_a):
    def rayleigh(s):
        return s / (4 * std**2) * exp(-(s**2) / (8 * std**2))

    return YEAR * rate * _damage(rayleigh, log_a)


def narrow_band():
    """SciPy's quadrature"""
    return [_narrow_band(20, 1 / 8, log_a) for log_a in CURVES]


def two_bands():
    """SciPy's quadrature of the densities"""
    bands = (1500, 0.4, 0.6), (250, 1.8, 2.2)
    m0, m1, m2, _, m4 = (sum(s * (b**n - a**n) / n for s, a, b in bands) for n in range(1, 6))
    alpha, x = m2 / sqrt(m0 * m4), m1 / m0 * sqrt(m2 / m4)
    d1 = 2 * (x - alpha**2) / (1 + alpha**2)
    r = (alpha - x - d1**2) / (1 - alpha - d1 + d1**2)
    d2 = (1 - alpha - d1 + d1**2) / (1 - r)
    d3 = 1 - d1 - d2
    q = 1.25 * (alpha - d3 - d2 * r) / d1

    def dirlik(s):
        z = s / (2 * sqrt(m0))
        terms = d1 / q * exp(-z / q) + d2 * z / r**2 * exp(-(z**2) / (2 * r**2))
        return (terms + d3 * z * exp(-(z**2) / 2)) / (2 * sqrt(m0))

    narrow = _narrow_band(sqrt(m0), sqrt(m2 / m0) / (2 * pi), CURVES[0])
    return narrow, YEAR * sqrt(m4 / m2) / (2 * pi) * _damage(dirlik, CURVES[0])


def two_bands_counted():
    """a simulation with NumPy, counted by the three-point rule"""
    samples, dt = 2**24, 0.1
    w = 2 * pi * np.fft.rfftfreq(samples, dt)
    density = 1500 * (abs(w - 0.5) < 0.1) + 250 * (abs(w - 2) < 0.2)
    phases = np.random.default_rng(2).uniform(0, 2 * pi, w.size)
    stress = np.fft.irfft(sqrt(2 * density * w[1]) * exp(1j * phases)) * samples / 2
    ranges, counts = rainflow(stress)
    return np.sum(counts / life(ranges, CURVES[0])) * YEAR / (samples * dt)


def haver_damage():
    """SciPy's quadrature"""
    table = Path(__file__).parents[3] / "wavelab/datasets/haver_1985.csv"
    counts = pd.read_csv(table, index_col=0).to_numpy()
    std, rate = _linear(*_TABLE, lambda w: 10**2)
    damages = ([_narrow_band(row[0], 1, log_a) for row in std] for log_a in CURVES)
    return [np.array(damage) @ counts @ rate / counts.sum() for damage in damages]


def resonance(w):
    r = 8 * w / (2 * pi)
    return abs(1 - r**2 + 0.2j * r) ** -2


@cache
def limiting_hs(tp):
    sea, splits = jonswap(1, tp), (2 * pi / tp, 2 * pi / 8, 5)
    m0, m2 = (moment(lambda w: sea(w) * resonance(w), n, splits=splits) for n in (0, 2))
    return 1.5 / sqrt(2 * m0 * log(10800 * sqrt(m2 / m0) / (2 * pi)))


def limiting_heights():
    """SciPy's quadrature"""
    return [limiting_hs(tp) for tp in (6, 8, 12)]
