"""Fatigue damage by Miner's rule, from counted cycles or from a spectrum."""

from __future__ import annotations

import math

import numpy as np

from wavelab.analysis.cycles import Cycles
from wavelab.core import checks
from wavelab.core.errors import InputError, warn
from wavelab.core.messages import Advice
from wavelab.core.spectrum import Spectrum
from wavelab.core.types import Array

from .sn_curve import SNCurve, weibull_damage

_FEWEST_CYCLES = 1000  # to failure, below which no S–N curve holds


def fatigue_damage(
    stress: Cycles | Spectrum,
    curve: SNCurve,
    *,
    duration: float | None = None,
    method: str | None = None,
    factor: float = 1.0,
) -> float:
    """Return Miner's sum D = Σ n/N. A detail is taken to fail when it reaches 1 (lesson 16).

    For a whole climate, see `LongTermResponse.fatigue_life`.

    Parameters
    ----------
    stress
        The cycles from `rainflow`, or the `Spectrum` of a Gaussian stress.
    duration
        The time (s) for which the spectrum acts. Cycles that were counted in a `Record` are scaled
        to it, if it is given.
    method
        For a spectrum. ``"narrow_band"``, the default, takes one Rayleigh cycle for each
        up-crossing, and errs on the safe side. ``"dirlik"`` is closer for a broad spectrum, but may
        err either way, and needs m₄.
    factor
        The MPa for each unit of `stress`, with any stress concentration.

    Examples
    --------
    >>> import wavelab as wl
    >>> stress = wl.ittc(hs=80, tz=8)  # σ = 20 MPa
    >>> round(wl.fatigue_damage(stress, wl.SNCurve.dnv("D"), duration=wl.YEAR), 5)
    0.62622
    """
    checks.instance("curve", curve, SNCurve)
    factor = checks.number("factor", factor, above=0)
    seconds = None if duration is None else checks.number("duration", duration, above=0)
    if isinstance(stress, Cycles):
        if method is not None:
            raise InputError(f"method={method!r} is for a spectrum; these cycles are counted")
        return _counted(stress, curve, seconds, factor)
    if not isinstance(stress, Spectrum):
        raise InputError(
            "stress must be a Spectrum or the cycles from rainflow(record), not a "
            f"{type(stress).__name__}",
            Advice("for a climate, use long_term_response(…).fatigue_life(curve)"),
        )
    if seconds is None:
        raise InputError("a spectrum needs the duration= for which it acts, in seconds")
    checks.one_of("method", method or "narrow_band", ("narrow_band", "dirlik"))
    if stress.std == 0:
        return 0.0
    rate = float(narrow_band(curve, factor * stress.std, 1 / stress.tz))
    check_size(rate * stress.tz)
    if method == "dirlik" and stress.irregularity < 1 - 1e-6:  # or else it is that, as 0/0
        rate = _dirlik(curve, factor * stress.std, stress)
    return rate * seconds


def narrow_band(curve: SNCurve, std: Array | float, rate: Array | float) -> Array:
    """Return the damage a second of Rayleigh cycles, which come at the `rate` of up-crossings."""
    return rate * weibull_damage(curve, math.sqrt(8) * std, 2)


def check_size(damage_a_cycle: float) -> None:
    """Warn of a stress so large that it is surely in another unit."""
    if damage_a_cycle > 1 / _FEWEST_CYCLES:
        warn(
            f"this stress would break the detail in {1 / damage_a_cycle:.2g} cycles, where no S–N "
            "curve holds; it must be in MPa",
            kind="wrong unit",
        )


def _counted(cycles: Cycles, curve: SNCurve, seconds: float | None, factor: float) -> float:
    damage = float(np.sum(cycles.count / curve.cycles(factor * cycles.range)))
    check_size(damage / max(cycles.count.sum(), 0.5))
    if seconds is None:
        return damage
    if cycles.duration is None:
        raise InputError("duration= needs cycles that were counted in a Record, which has a time")
    return damage * seconds / cycles.duration


def _dirlik(curve: SNCurve, std: float, stress: Spectrum) -> float:
    """Return the damage a second of Dirlik's mixture: an exponential and two Rayleigh laws."""
    alpha = stress.irregularity
    x_m = alpha * stress.tz / stress.t1  # (m₁/m₀) √(m₂/m₄)
    d1 = 2 * (x_m - alpha**2) / (1 + alpha**2)
    r = (alpha - x_m - d1**2) / (1 - alpha - d1 + d1**2)
    d2 = (1 - alpha - d1 + d1**2) / (1 - r)
    d3 = 1 - d1 - d2
    q = 1.25 * d1  # which equals Dirlik's 1.25 (α − D₃ − D₂R)/D₁
    # The density of Z = range/2σ is D₁/Q exp(−Z/Q) + D₂Z/R² exp(−Z²/2R²) + D₃Z exp(−Z²/2).
    damage_a_cycle = (
        d1 * weibull_damage(curve, scale=2 * std * q, shape=1)
        + d2 * weibull_damage(curve, scale=math.sqrt(8) * std * abs(r), shape=2)
        + d3 * weibull_damage(curve, scale=math.sqrt(8) * std, shape=2)
    )
    peaks_a_second = 1 / (alpha * stress.tz)
    return peaks_a_second * float(damage_a_cycle)
