"""Trough depths and crest heights of a sea that is not quite Gaussian."""

from __future__ import annotations

import math

from wavelab.core import checks
from wavelab.core.constants import GRAVITY
from wavelab.core.distribution import Distribution
from wavelab.core.errors import InputError
from wavelab.core.spectrum import Spectrum, without_noise
from wavelab.core.types import Array, Values
from wavelab.sea import dispersion
from wavelab.sea.encounter_spectrum import surface_of
from wavelab.sea.second_order.interactions import check_range

from .kac_siegert import second_order_moments
from .tails import Lognormal, OchiAhn, Stokes, Weibull

TROUGH_MODELS = ("rayleigh", "arhan_plaisted", "toffoli", "transformed", "ochi_ahn")
"""The models that `trough_depths` knows."""

CREST_MODELS = (*TROUGH_MODELS, "forristall", "forristall_short")
"""The models that `crest_heights` knows."""


def trough_depths(
    sea: Spectrum,
    *,
    model: str = "transformed",
    depth: float = math.inf,
    skewness: float | None = None,
    wavenumber: float | None = None,
) -> Distribution:
    """Return the distribution of a wave's trough depth h below the mean level (lesson 07).

    Parameters
    ----------
    sea
        The spectrum. σ is its √m₀ without any floor of noise, and Hs = 4σ.
    model
        - ``"rayleigh"``: P = exp(−8h²/Hs²), the linear sea.
        - ``"arhan_plaisted"``: P = exp(−(8/R²)(√(1 − 2Rh/Hs) − 1)²), with
          R = kHs [cosh kd (2 + cosh 2kd)/(2 sinh³kd) − 1/sinh 2kd]. It ends at h = Hs/2R.
        - ``"toffoli"``: the same with R = kHs.
        - ``"transformed"``: P = min(1, exp(−(Z(−h)² − Z(0)²)/2)), where Z is the exponential map
          to a standard normal that is exact in mean, variance and skewness.
        - ``"ochi_ahn"``: the same with Ochi and Ahn's map. Wang (2018) proposed the transformed
          form; we could not confirm which map that paper uses, so both are offered.
    depth
        The water depth (m).
    skewness
        For the two transformed models: a record's own, say. The default is that of
        `second_order_moments`.
    wavenumber
        k (rad/m) for ``"arhan_plaisted"`` and ``"toffoli"``. The default is the peak's.

    Examples
    --------
    >>> import wavelab as wl
    >>> sea = wl.jonswap(hs=6, tp=10)
    >>> round(wl.trough_depths(sea, model="toffoli", wavenumber=0.04).sf(4), 7)
    0.0139551
    """
    checks.one_of("model", model, TROUGH_MODELS)
    return _extremes(sea, -1, model, depth, skewness, wavenumber)


def crest_heights(
    sea: Spectrum,
    *,
    model: str = "transformed",
    depth: float = math.inf,
    skewness: float | None = None,
    wavenumber: float | None = None,
) -> Distribution:
    """Return the distribution of a wave's crest height above the mean level (lesson 07).

    The arguments and models are those of `trough_depths`, with h for −h. There are also
    Forristall's Weibull fits in steepness and Ursell number: ``"forristall"`` for a long-crested
    sea and ``"forristall_short"`` for a short-crested one.

    >>> import wavelab as wl
    >>> sea = wl.jonswap(hs=6, tp=10)
    >>> [round(wl.crest_heights(sea, model=m).isf(1e-3), 2) for m in ("rayleigh", "forristall")]
    [5.58, 6.2]
    """
    checks.one_of("model", model, CREST_MODELS)
    return _extremes(sea, 1, model, depth, skewness, wavenumber)


def _extremes(
    sea: Spectrum, sign: int, model: str, depth: float, skewness: float | None, k: float | None
) -> Distribution:
    depth = checks.water_depth(depth)
    sea = without_noise(checks.instance("sea", sea, Spectrum))
    sigma = checks.number("the sea's σ", sea.std, above=0)
    transformed = model in ("transformed", "ochi_ahn")
    stokes = model in ("arhan_plaisted", "toffoli")
    for name, value, used in (("skewness", skewness, transformed), ("wavenumber", k, stokes)):
        if value is not None and not used:
            raise InputError(f"{name}={value!r} has no part in model={model!r}; leave it out")
    rayleigh = Weibull(math.sqrt(2) * sigma, 2)
    if transformed:
        if skewness is None:
            skewness = second_order_moments(sea, depth=depth).skewness
        skewness = sign * checks.number("skewness", skewness)
        if abs(skewness) < 1e-12:
            return rayleigh
        return (Lognormal if model == "transformed" else OchiAhn)(sigma, skewness)
    if model == "rayleigh":
        return rayleigh
    sea = surface_of(sea)
    check_range(sea, depth)
    if not stokes:
        return _forristall(sea, depth, short_crested=model == "forristall_short")
    if k is None:
        k = dispersion.wavenumber(sea.peak_omega, depth=depth)
    k = checks.number("wavenumber", k, above=0)
    if model == "arhan_plaisted":
        kd = min(k * depth, 50)
        second_harmonic = math.cosh(kd) * (2 + math.cosh(2 * kd)) / (2 * math.sinh(kd) ** 3)
        set_down = 1 / math.sinh(2 * kd)
        k *= second_harmonic - set_down
    return Stokes(sigma, sign * k)


def _forristall(sea: Spectrum, depth: float, *, short_crested: bool) -> Distribution:
    alpha, beta = forristall_crests(sea.hs, sea.t1, depth, short_crested=short_crested)
    if beta < 1:
        raise InputError(
            f"sea is far too steep for Forristall's fit: Hs = {sea.hs:.3g} m, T₁ = {sea.t1:.3g} s"
        )
    return Weibull(alpha * sea.hs, beta)


def forristall_crests(
    hs: Array | float, t1: Array | float, depth: float, *, short_crested: bool
) -> tuple[Values, Values]:
    """Return Forristall's α and β. A crest exceeds c with the probability exp(−(c/αHs)^β)."""
    steepness = 2 * math.pi * hs / (GRAVITY * t1**2)
    ursell = hs / (dispersion.wavenumber(2 * math.pi / t1, depth=depth) ** 2 * depth**3)
    if short_crested:
        alpha = 0.3536 + 0.2568 * steepness + 0.0800 * ursell
        beta = 2 - 1.7912 * steepness - 0.5302 * ursell + 0.284 * ursell**2
    else:
        alpha = 0.3536 + 0.2892 * steepness + 0.1060 * ursell
        beta = 2 - 2.1597 * steepness + 0.0968 * ursell**2
    return checks.unwrap(alpha), checks.unwrap(beta)
