"""Design spectra, whose shape follows from Hs and Tp alone."""

import math

import numpy as np
from numpy.typing import ArrayLike

from wavelab.core import checks
from wavelab.core.constants import GRAVITY
from wavelab.core.errors import warn
from wavelab.core.spectrum import Spectrum, model_spectrum
from wavelab.core.types import Values

from .peaks import Peak, fifth_power, fourth_power, shape_moment

_SHORTEST_TP = 3.0  # s, below which a sea is surely a model's


def dnv_gamma(*, hs: ArrayLike, tp: ArrayLike) -> Values:
    """Return the JONSWAP γ that DNV recommends: 5 for a steep sea, 1 for a gentle one (lesson 02).

    It is exp(5.75 − 1.15 Tp/√Hs) where Tp/√Hs lies from 3.6 to 5. ``jonswap(…, gamma="dnv")`` uses
    it.

    >>> import wavelab as wl
    >>> round(wl.dnv_gamma(hs=6, tp=10), 4)
    2.8724
    """
    hs, tp = checks.same_shape(
        hs=checks.numbers("hs", hs, above=0), tp=checks.numbers("tp", tp, above=0)
    )
    phi = tp / np.sqrt(hs)
    return checks.unwrap(np.where(phi <= 3.6, 5.0, np.exp(np.maximum(5.75 - 1.15 * phi, 0))))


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
    main, second = torsethaugen_peaks(hs, tp)
    return model_spectrum(
        lambda omega: main.density(omega) + second.density(omega), breaks=[main.omega]
    )


def dnv_peaks(hs: Values, tp: Values) -> list[Peak]:
    """Return the one peak of JONSWAP with DNV's γ."""
    gamma = dnv_gamma(hs=hs, tp=tp)
    area = hs**2 / 16 / shape_moment(fifth_power, gamma, 0)
    return [Peak(fifth_power, area, 2 * math.pi / tp, gamma)]


def torsethaugen_peaks(hs: Values, tp: Values) -> list[Peak]:
    """Return the main peak and the second one."""
    grown = 6.6 * hs ** (1 / 3)
    windy = tp <= grown
    # How far the sea is from fully grown, on the way to the steepest sea or the longest swell.
    reach = np.where(windy, grown - 2 * np.sqrt(hs), 25 - grown)
    epsilon = np.minimum(np.abs(tp - grown) / np.maximum(reach, 1e-9), 1)
    share = np.where(
        windy,
        0.7 + 0.3 * np.exp(-((epsilon / 0.5) ** 2)),
        0.6 + 0.4 * np.exp(-((epsilon / 0.3) ** 2)),
    )
    main, second = share * hs, np.sqrt(np.maximum(1 - share**2, 0)) * hs
    gamma = np.where(windy, _steep(main, tp), _steep(hs, grown) * (1 + 6 * epsilon)).clip(1)
    scaled = (1 + 1.1 * np.log(gamma) ** 1.19) / gamma
    period = np.where(windy, grown + 2, 6.6 * np.maximum(second, 1e-3 * hs) ** (1 / 3))
    return [
        Peak(fourth_power, scaled * main**2 / 16, 2 * math.pi / tp, gamma),
        Peak(fourth_power, second**2 / 16, 2 * math.pi / period, np.ones_like(gamma)),
    ]


def _steep(height: Values, period: Values) -> Values:
    """Return the γ that goes with a sea's steepness."""
    return 35 * (2 * math.pi * height / (GRAVITY * period**2)) ** (6 / 7)
