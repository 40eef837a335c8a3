"""Waves, spectra, ships and loads, from their formulas. Nothing here uses wavelab."""

from itertools import pairwise
from math import gamma as gamma_function

import numpy as np
from numpy import cos, cosh, exp, inf, log, pi, sin, sinh, sqrt, tanh
from scipy import special
from scipy.integrate import quad
from scipy.optimize import brentq, minimize_scalar

G, RHO = 9.80665, 1025
PEAK = 2 * pi / 10


def integral(function, low=0.05, high=inf, splits=(0.4, PEAK, 1, 2, 10)):
    ends = [low, *(split for split in sorted(splits) if low < split < high), high]
    return sum(
        quad(function, a, b, epsabs=0, epsrel=1e-10, limit=200)[0] for a, b in pairwise(ends)
    )


def moment(spectrum, n, **ends):
    return integral(lambda w: w**n * spectrum(w), **ends)


def height(spectrum, **ends):
    return 4 * sqrt(moment(spectrum, 0, **ends))


def peak_of(spectrum):
    options = {"xatol": 1e-12}
    return minimize_scalar(lambda w: -spectrum(w), bounds=(0.2, 2), options=options).x


def wavenumber(omega, depth):
    if depth == inf:
        return omega**2 / G
    return brentq(lambda k: G * k * tanh(k * depth) - omega**2, 0, 100, xtol=1e-16)


def two_parameter(hs, frequency, a=1.25):
    return lambda w: a / 4 * hs**2 * frequency**4 / w**5 * exp(-a * (frequency / w) ** 4)


def exponent(w, peak):
    return exp(-((w - peak) ** 2) / (2 * np.where(w <= peak, 0.07, 0.09) ** 2 * peak**2))


def from_alpha(alpha, peak, gamma):
    return lambda w: alpha * G**2 / w**5 * exp(-1.25 * (peak / w) ** 4) * gamma ** exponent(w, peak)


def jonswap(hs, tp, gamma=3.3):
    peak = 2 * pi / tp
    unscaled = height(from_alpha(1, peak, gamma), splits=(peak / 2, peak, 2 * peak))
    return from_alpha((hs / unscaled) ** 2, peak, gamma)


def pair(w1, w2, depth):
    """H⁺, or H⁻ for a negative `w2`."""
    k1, k2 = (np.sign(w) * np.vectorize(wavenumber)(abs(w), depth) for w in (w1, w2))
    q, p = (w1**2 + w2**2 + w1 * w2) / (2 * G), G * k1 * k2 / (w1 * w2)
    above = p - q + G * (w1 * k2**2 + w2 * k1**2) / (2 * w1 * w2 * (w1 + w2))
    below = 1 - G * (k1 + k2) * tanh((k1 + k2) * depth) / (w1 + w2) ** 2
    return above / below + q - p / 2


def wavenumbers():
    """Brent's method"""
    return [wavenumber(PEAK, depth) for depth in (30, 5)]


def pierson_moskowitz():
    """SciPy's quadrature"""

    def sea(w):
        return 0.0081 * G**2 / w**5 * exp(-0.74 * (G / 20 / w) ** 4)

    return height(sea), 2 * pi / peak_of(sea)


def pierson_moskowitz_peak():
    """closed form"""
    return (0.0324 * G**2 / 4**2 / 1.25) ** 0.25


def period_ratios():
    """closed form"""
    return [(1.25 / a) ** 0.25 for a in (0.675, gamma_function(0.75) ** -4, 1 / pi)]


def issc_constant():
    """Γ(¾)⁻⁴"""
    return gamma_function(0.75) ** -4


def bretschneider_moments():
    """SciPy's quadrature"""
    sea = two_parameter(4, PEAK)
    return moment(sea, 2) / PEAK**2, moment(sea, 4, high=5 * PEAK) / PEAK**4


def bandwidths():
    """SciPy's quadrature"""
    sea = two_parameter(4, PEAK)
    moments = [[moment(sea, n, high=cut * PEAK) for n in (0, 2, 4)] for cut in (3, 5, 10)]
    return [sqrt(1 - m2**2 / (m0 * m4)) for m0, m2, m4 in moments]


def ochi_hubble():
    """SciPy's quadrature"""

    def part(w, hs, peak, shape=2.72):
        b = (shape + 0.25) * peak**4
        return b**shape * hs**2 / w ** (4 * shape + 1) * exp(-b / w**4) / gamma_function(shape) / 4

    def sea(w):
        return part(w, 3.35, 0.626) + part(w, 2.19, 1.25)

    return height(sea), sea(0.626), sea(1.25)


def jonswap_from_alpha():
    """SciPy's quadrature"""
    return [height(from_alpha(0.0081, 0.626, g), splits=(0.626, 2)) for g in (1, 3.3, 7)]


def jonswap_periods():
    """SciPy's quadrature"""
    sea = jonswap(6, 10)
    m = {n: moment(sea, n) for n in (-1, 0, 1, 2)}
    return 2 * pi * m[-1] / m[0], 2 * pi * m[0] / m[1], 2 * pi * sqrt(m[0] / m[2]), sea(PEAK)


def jonswap_from_fetch():
    """SciPy's quadrature"""
    x = G * 100e3 / 20**2
    alpha, peak = 0.076 * x**-0.22, 7 * pi * G / 20 * x**-0.33
    return alpha, 2 * pi / peak, height(from_alpha(alpha, peak, 3.3), splits=(peak, 2))


def second_order():
    """closed form, and Stokes' own"""
    k = wavenumber(0.6, 20)
    stokes = k * cosh(20 * k) * (2 + cosh(40 * k)) / (2 * sinh(20 * k) ** 3)
    return pair(0.6, 0.8, 20), pair(0.6, -0.8, 20), stokes


def head_seas():
    """closed form"""
    return 0.6 + 0.6**2 * 10 / G


def following_seas():
    """the roots of the quadratics"""
    roots = np.concatenate([np.roots([-10 / G, 1, side]) for side in (-0.2, 0.2)])
    return *np.sort(roots[roots > 0]), G / 40


def dnv_gamma():
    """closed form"""
    return exp(5.75 - 1.15 * 10 / sqrt(6))


def _torsethaugen(hs, tp):
    def steep(h, t):
        return 35 * (2 * pi * h / (G * t**2)) ** (6 / 7)

    def part(w, h, t):
        u = w * t / (2 * pi)
        return 3.26 * h**2 * t / u**4 * exp(-1 / u**4) / (32 * pi)

    tf = 6.6 * hs ** (1 / 3)
    if tp <= tf:
        e = min((tf - tp) / (tf - 2 * sqrt(hs)), 1)
        r = 0.7 + 0.3 * exp(-((e / 0.5) ** 2))
        gamma, t2 = steep(r * hs, tp), tf + 2
    else:
        e = min((tp - tf) / (25 - tf), 1)
        r = 0.6 + 0.4 * exp(-((e / 0.3) ** 2))
        gamma, t2 = steep(hs, tf) * (1 + 6 * e), 6.6 * (hs * sqrt(1 - r**2)) ** (1 / 3)
    gamma, peak = max(gamma, 1), 2 * pi / tp

    def sea(w):
        enhanced = gamma ** exponent(w, peak) * (1 + 1.1 * log(gamma) ** 1.19) / gamma
        return part(w, r * hs, tp) * enhanced + part(w, hs * sqrt(1 - r**2), t2)

    return sea(peak), sea(1.0), height(sea, splits=(peak, 3))


def torsethaugen():
    """SciPy's quadrature"""
    return *_torsethaugen(6, 8), *_torsethaugen(4, 14), _torsethaugen(0.5, 5)[0]


def spreads():
    """closed form"""
    return [np.degrees(sqrt(2 * (1 - c1))) for c1 in (8 / (3 * pi), 10 / 11)]


def maximum_entropy():
    """Yule and Walker's equations"""
    c1, c2 = 0.8 * exp(1j * np.radians(30)), 0.5 * exp(1j * np.radians(80))
    p = np.linalg.solve([[1, c1.conjugate()], [c1, 1]], [c1, c2])

    def shape(theta):
        return abs(1 - p[0] * exp(-1j * theta) - p[1] * exp(-2j * theta)) ** -2

    return shape(np.radians([30, 90, 210])) / quad(shape, -pi, pi)[0]


def coherence_along_a_crest():
    """2J₁(kr)/kr"""
    return special.j1(2)


def _s175(w, off_bow):
    length, draught, b, k = 175, 9.5, 25.4 * 0.57, w**2 / G
    alpha, q = 1 + w * 8 * cos(off_bow) / G, k * length * cos(off_bow) / 2
    a = 2 * sin(k * b * alpha**2 / 2) * exp(-k * draught * alpha**2)
    r = exp(-k * draught) * (1 - k * draught + 1j * a**2 / (k * b * abs(alpha) ** 3))
    r /= 1 - 2 * k * draught * alpha**2 + 1j * np.sign(alpha) * a**2 / (k * b * alpha**2)
    return r * sin(q) / q, -1j * r * 6 / length * (sin(q) - q * cos(q)) / q**2


def ship():
    """closed form"""
    motions = [_s175(0.5, np.radians(off_bow)) for off_bow in (0, 45, 180)]
    return [(abs(heave), np.degrees(abs(pitch))) for heave, pitch in motions]


def two_sigma(amplitude, off_bow, high=6):
    """2σ in JONSWAP of 4 m and 10 s, long-crested and cos², for an amplitude(ω, degrees)."""
    w = np.arange(0.1, high, 0.0005) + 0.00025
    variances = jonswap(4, 10)(w) * 0.0005
    angles = np.arange(-89.75, 90, 0.5)
    shares = cos(np.radians(angles)) ** 2 / np.sum(cos(np.radians(angles)) ** 2)
    spread = shares @ [variances @ amplitude(w, off_bow + angle) ** 2 for angle in angles]
    return 2 * sqrt(variances @ amplitude(w, off_bow) ** 2), 2 * sqrt(spread)


def ship_in_a_sea():
    """a double sum"""
    phase = np.angle(_s175(0.5, 0)[0], deg=True)
    return phase, *two_sigma(lambda w, angle: abs(_s175(w, np.radians(angle))[0]), 0)


def seakeeping():
    """closed form"""
    green = exp(-(7**2) / (2 * 3**2))
    slam = exp(-(9.5**2) / (2 * 3**2) - 0.093**2 * G * 175 / (2 * 2.4**2))
    cycles = 3600 * 2.4 / (2 * pi * 3)
    z = (np.log10(sqrt(2 / pi) / G) + 0.819 - 2.32 * np.log10(1.2) ** 2) / 0.4
    return green, slam, cycles * green, cycles * slam, 100 * special.ndtr(z)


def leg_forces():
    """closed form"""
    k = np.array([wavenumber(2 * pi / period, 100) for period in (15, 6)])
    slope = np.hypot(special.jvp(1, 10 * k), special.yvp(1, 10 * k))
    return RHO * G * tanh(100 * k) / 1e6 * np.array([4 / (k**2 * slope), [2 * pi * 10**2] * 2])


def base_tank():
    """the pressure summed round the wall"""
    k = wavenumber(2 * pi / 15, 140)
    around = quad(lambda theta: sin(k * 45 * cos(theta)) * 45 * cos(theta), 0, 2 * pi)[0]
    down = quad(lambda s: cosh(k * s) / cosh(k * 140), 0, 50)[0]
    factor = 1 + 0.75 * (50 / 90) ** (1 / 3) * (1 - 0.3 * (k * 45) ** 2)
    return RHO * G * around * down / 1e6, factor


def short_crested_factors():
    """SciPy's quadrature"""
    return [
        sqrt(quad(lambda t, f=f: 2 / pi * (cos(t) * f(t)) ** 2, -pi / 2, pi / 2)[0])
        for f in (cos, sin)
    ]
