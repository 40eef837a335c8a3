"""Model spectra. Each returns a Spectrum for one sea state."""

import math
from functools import partial

import numpy as np

from wavelab.core import checks
from wavelab.core.constants import GRAVITY
from wavelab.core.errors import InputError, warn
from wavelab.core.spectrum import Spectrum, model_spectrum
from wavelab.core.types import Array

from .dispersion import relative_depth
from .peaks import exponent, fifth_power, shape_moment
from .torsethaugen import dnv_gamma

_PHILLIPS = 0.0081
# gF/U² at which JONSWAP's peak has come down to that of a fully developed sea, 0.877 g/U.
_FULL_FETCH = (7 * math.pi / (0.74 / 1.25) ** 0.25) ** (1 / 0.33)


def pierson_moskowitz(
    *, wind: float | None = None, hs: float | None = None, tp: float | None = None
) -> Spectrum:
    """A fully developed wind sea, S = 0.0081 g² ω⁻⁵ exp(−B/ω⁴) (lesson 02).

    It has one parameter. Give the `wind` (m/s, 19.5 m above the sea; B = 0.74 (g/U)⁴), or `hs`
    (m), or `tp` (s). To set height and period separately, use `bretschneider`.

    >>> import wavelab as wl
    >>> wl.pierson_moskowitz(wind=20)
    Spectrum(hs=8.535, tp=14.61)
    """
    name = checks.exactly_one(wind=wind, hs=hs, tp=tp)
    if name == "wind":
        b = 0.74 * (GRAVITY / checks.number("wind", wind, above=0)) ** 4
    elif name == "hs":
        b = 4 * _PHILLIPS * (GRAVITY / checks.number("hs", hs, above=0)) ** 2
    else:
        b = 1.25 * _omega("tp", tp) ** 4
    return _ochi(2 * GRAVITY * math.sqrt(_PHILLIPS / b), (b / 1.25) ** 0.25)


def bretschneider(*, hs: float, tp: float | None = None, ts: float | None = None) -> Spectrum:
    """The two-parameter spectrum S = (5/16) Hs² ωp⁴ ω⁻⁵ exp(−1.25 (ωp/ω)⁴) (lesson 02).

    Give `hs` (m) and either the peak period `tp` or the significant period `ts` (s).

    >>> import wavelab as wl
    >>> round(wl.bretschneider(hs=4, tp=10).tz, 3)
    7.104
    """
    if checks.exactly_one(tp=tp, ts=ts) == "tp":
        return _ochi(hs, _omega("tp", tp))
    return _ochi(hs, _omega("ts", ts) * (0.675 / 1.25) ** 0.25)


def issc(*, hs: float, t1: float) -> Spectrum:
    """Bretschneider's curve, set by `hs` (m) and the mean period `t1` (s) (lesson 02).

    >>> import wavelab as wl
    >>> wl.issc(hs=4, t1=8)
    Spectrum(hs=4, tp=10.37)
    """
    return _ochi(hs, _omega("t1", t1) / (math.gamma(0.75) * 1.25**0.25))


def ittc(*, hs: float, tz: float) -> Spectrum:
    """Bretschneider's curve, set by `hs` (m) and the zero-crossing period `tz` (s) (lesson 02).

    >>> import wavelab as wl
    >>> wl.ittc(hs=4, tz=7)
    Spectrum(hs=4, tp=9.854)
    """
    return _ochi(hs, _omega("tz", tz) / (1.25 * math.pi) ** 0.25)


def ochi(*, hs: float, tp: float, shape: float) -> Spectrum:
    """Ochi's spectrum, whose `shape` λ sharpens the peak and steepens the tail (lesson 02).

    S = ¼ ((λ+¼)ωp⁴)^λ Hs² ω^−(4λ+1) exp(−(λ+¼)(ωp/ω)⁴) / Γ(λ). λ = 1 is Bretschneider.
    The Ochi–Hubble spectrum is the sum of two.

    >>> import wavelab as wl
    >>> wl.ochi(hs=3, tp=14, shape=3) + wl.ochi(hs=4, tp=7, shape=1)
    Spectrum(hs=5, tp=14)
    """
    return _ochi(hs, _omega("tp", tp), checks.number("shape", shape, at_least=0.1, at_most=1000))


def jonswap(
    *, tp: float, hs: float | None = None, gamma: float | str = 3.3, alpha: float | None = None
) -> Spectrum:
    """A growing wind sea, S = α g² ω⁻⁵ exp(−1.25 (ωp/ω)⁴) γ^r (lesson 02).

    Here r = exp(−(ω−ωp)²/(2s²ωp²)), with s = 0.07 up to the peak and 0.09 above. Give `hs` (m),
    which is met exactly, or Phillips' constant `alpha`. `gamma` = 1 is Bretschneider, and
    ``"dnv"`` takes it from `dnv_gamma`.

    >>> import wavelab as wl
    >>> sea = wl.jonswap(hs=6, tp=10, gamma=3.3)
    >>> round(sea.hs, 9), round(sea.tz, 3)
    (6.0, 7.774)
    """
    peak = _omega("tp", tp)
    if isinstance(gamma, str):
        if gamma != "dnv" or hs is None:
            raise InputError(f"gamma must be a number, or 'dnv' together with hs, not {gamma!r}")
        gamma = dnv_gamma(hs=checks.number("hs", hs, above=0), tp=tp)
    gamma = checks.number("gamma", gamma, at_least=1, at_most=100)
    if checks.exactly_one(hs=hs, alpha=alpha) == "hs":
        variance = (checks.number("hs", hs, above=0) / 4) ** 2 / shape_moment(fifth_power, gamma, 0)
    else:
        variance = checks.number("alpha", alpha, above=0) * GRAVITY**2 / (5 * peak**4)
    return model_spectrum(partial(_jonswap, variance, peak, gamma), breaks=[peak], peak=peak)


def jonswap_fetch(*, wind: float, fetch: float, gamma: float = 3.3) -> Spectrum:
    """The JONSWAP sea that a `wind` (m/s, at 10 m) raises over a `fetch` (m) (lesson 02).

    With X = gF/U², α = 0.076 X^−0.22 and ωp = 7π (g/U) X^−0.33. These laws grow without end, so
    there is a warning once the peak passes that of Pierson–Moskowitz, at X = 17,400.

    >>> import wavelab as wl
    >>> wl.jonswap_fetch(wind=20, fetch=100e3)
    Spectrum(hs=3.757, tp=7.655)
    """
    wind = checks.number("wind", wind, above=0)
    x = GRAVITY * checks.number("fetch", fetch, above=0) / wind**2
    if x > _FULL_FETCH:
        warn(
            f"a wind of {wind:g} m/s raises a fully developed sea within "
            f"{_FULL_FETCH * wind**2 / GRAVITY / 1e3:.0f} km, so at fetch={fetch:g} m the JONSWAP "
            "growth laws overstate the waves; use pierson_moskowitz",
            kind="fully developed",
        )
    return jonswap(alpha=0.076 * x**-0.22, tp=2 * wind * x**0.33 / (7 * GRAVITY), gamma=gamma)


def tma(
    *,
    tp: float,
    hs: float | None = None,
    gamma: float = 3.3,
    alpha: float | None = None,
    depth: float = math.inf,
) -> Spectrum:
    """JONSWAP in shallow water: times tanh²kd / (1 + 2kd/sinh 2kd) (lesson 02).

    With `hs` (m), the result has exactly that height at this `depth` (m). With `alpha` it is not
    rescaled, and shows what the depth takes away. `tp` is the peak period of the JONSWAP factor;
    the product peaks at a slightly shorter one.

    >>> import wavelab as wl
    >>> round(wl.tma(alpha=0.0081, tp=10, depth=10).hs, 2)
    2.67
    """
    deep = jonswap(tp=tp, hs=hs, gamma=gamma, alpha=alpha)
    shallow = deep.through(partial(_depth_gain, checks.water_depth(depth)))
    return shallow if hs is None else shallow * (deep.moment(0) / shallow.moment(0))


def _omega(name: str, period: float | None) -> float:
    omega = 2 * math.pi / checks.number(name, period, above=0)
    if not 1e-3 <= omega <= 200:
        raise InputError(f"{name} must be a wave period, from 0.04 to 6000 s, not {period:g}")
    return omega


def _ochi(hs: float, peak: float, shape: float = 1.0) -> Spectrum:
    variance = (checks.number("hs", hs, above=0) / 4) ** 2
    return model_spectrum(partial(_ochi_density, variance, peak, shape), breaks=[peak], peak=peak)


def _ochi_density(variance: float, peak: float, shape: float, omega: Array) -> Array:
    # In place, since a long record asks for tens of thousands of values.
    u = (shape + 0.25) ** 0.25 * peak / omega
    u *= u
    u *= u
    density = np.negative(u) if shape == 1 else shape * np.log(u) - u - math.lgamma(shape)
    np.exp(density, out=density)
    if shape == 1:
        density *= u
    density /= omega
    density *= 4 * variance
    return density


def _jonswap(variance: float, peak: float, gamma: float, omega: Array) -> Array:
    density = _ochi_density(variance, peak, 1, omega)
    near = np.flatnonzero(omega < 1.85 * peak)  # further up, γ^r is 1 in double precision
    density[near] *= np.exp(math.log(gamma) * exponent(omega[near] / peak))
    return density


def _depth_gain(depth: float, omega: Array) -> Array:
    kd = relative_depth(omega, depth)
    return np.tanh(kd) / np.sqrt(1 + 2 * kd / np.sinh(2 * kd))
