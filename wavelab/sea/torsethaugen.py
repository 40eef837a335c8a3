"""Torsethaugen's spectrum of a wind sea and a swell, whose shape follows from Hs and Tp."""

from __future__ import annotations

import math
from functools import partial

import numpy as np

from wavelab.core import checks
from wavelab.core.constants import GRAVITY
from wavelab.core.errors import warn
from wavelab.core.spectrum import Spectrum, model_spectrum
from wavelab.core.types import Array

from .model_forms import Form, Peak, has_form
from .models import fourth_power, peak_exponent

_SHORTEST_TP = 3.0  # s, below which a sea is surely a model's
_ONLY_TP = "with its two peaks, one mean period can come from several Tp or from none"


def torsethaugen_peaks(hs: Array | float, tp: Array | float) -> list[Peak]:
    """Return the primary peak and the secondary one."""
    tf = 6.6 * hs ** (1 / 3)  # the period of a fully developed sea
    wind_sea = tp <= tf
    # ε runs from 0 at Tf to 1 at the steepest wind sea or the longest swell.
    span = np.where(wind_sea, tf - 2 * np.sqrt(hs), 25 - tf)
    epsilon = np.minimum(np.abs(tp - tf) / np.maximum(span, 1e-9), 1)
    ratio = np.where(
        wind_sea,
        0.7 + 0.3 * np.exp(-((epsilon / 0.5) ** 2)),
        0.6 + 0.4 * np.exp(-((epsilon / 0.3) ** 2)),
    )
    hs1 = ratio * hs
    hs2 = np.sqrt(np.maximum(1 - ratio**2, 0)) * hs
    tp2 = np.where(wind_sea, tf + 2, 6.6 * np.maximum(hs2, 1e-3 * hs) ** (1 / 3))
    gamma = np.where(wind_sea, _gamma(hs1, tp), _gamma(hs, tf) * (1 + 6 * epsilon)).clip(1)
    a_gamma = (1 + 1.1 * np.log(gamma) ** 1.19) / gamma  # which undoes the area that γ adds
    return [
        Peak(_base, a_gamma * hs1**2 / 16, 2 * math.pi / tp, gamma),
        Peak(_base, hs2**2 / 16, 2 * math.pi / tp2, np.ones_like(gamma)),
    ]


def _gamma(hs: Array | float, tp: Array | float) -> Array | float:
    """Return the γ that goes with a sea's steepness."""
    return 35 * (2 * math.pi * hs / (GRAVITY * tp**2)) ** (6 / 7)


def _base(x: Array) -> Array:
    """Return the shape with an ω⁻⁴ tail, whose peak is at 1 and whose area is within 0.2 % of 1."""
    ratio = fourth_power(1 / x)
    return 3.26 * ratio * np.exp(-ratio)


def _density(peaks: list[Peak], omega: Array) -> Array:
    density = np.zeros(omega.shape)
    for peak in peaks:
        x = omega / peak.omega
        density += peak.variance / peak.omega * _base(x) * peak.gamma ** peak_exponent(x)
    return density


@has_form(Form(peaks=torsethaugen_peaks, only_tp=_ONLY_TP))
def torsethaugen(*, hs: float, tp: float) -> Spectrum:
    """A wind sea and a swell from one `hs` (m) and `tp` (s), after Torsethaugen (2004) (lesson 02).

    A fully grown sea has the period Tf = 6.6 Hs^⅓. If `tp` is shorter, the main peak is a wind sea
    and a swell is added; if it is longer, the main peak is a swell and a wind sea is added. The
    formula is kept as published, so 4√m₀ misses `hs` by up to 2 %. The tail falls as ω⁻⁴.

    >>> import wavelab as wl
    >>> round(wl.torsethaugen(hs=6, tp=8).hs, 4)
    6.0638
    """
    hs, tp = checks.number("hs", hs, above=0), checks.number("tp", tp, at_least=0.04, at_most=6000)
    if tp < _SHORTEST_TP:
        warn(
            f"Torsethaugen's spectrum is for the open sea, and does not scale down to tp={tp:g} s; "
            "for a tank, make it at full scale and apply froude_factor",
            kind="outside the theory",
        )
    peaks = torsethaugen_peaks(hs, tp)
    return model_spectrum(partial(_density, peaks), breaks=[peaks[0].omega])
