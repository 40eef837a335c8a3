"""Waves, spectra and encounter."""

from math import pi

import numpy as np

import wavelab as wl
from tests.validation.check import Check
from tests.validation.reference import sea as formulas

PEAK = 2 * pi / 10
BRETSCHNEIDER = wl.bretschneider(hs=4, tp=10)
JONSWAP = wl.jonswap(hs=6, tp=10, gamma=3.3)
FETCH = wl.jonswap_fetch(wind=20, fetch=100e3)
TWO_PEAKS = wl.ochi(hs=3.35, tp=2 * pi / 0.626, shape=2.72) + wl.ochi(
    hs=2.19, tp=2 * pi / 1.25, shape=2.72
)
FOLLOWING = {"speed": 10, "off_bow": 180}

CHECKS = [
    Check(
        "Wave number at 10 s, in 30 m and 5 m",
        formulas.wavenumbers,
        "0.04577570519 0.09285300062",
        lambda: wl.wavenumber(PEAK, depth=[30, 5]),
    ),
    Check(
        "Pierson–Moskowitz at 20 m/s: Hs, Tp",
        formulas.pierson_moskowitz,
        "8.53485 14.6086",
        lambda: [(sea := wl.pierson_moskowitz(wind=20)).hs, sea.tp],
    ),
    Check(
        "Pierson–Moskowitz at Hs 4 m: ωp",
        formulas.pierson_moskowitz_peak,
        "0.62826",
        lambda: wl.pierson_moskowitz(hs=4).peak_omega,
    ),
    Check(
        "Tp over Ts, T₁ and Tz",
        formulas.period_ratios,
        "1.16655 1.29572 1.40772",
        lambda: [
            sea.tp / 10
            for sea in (wl.bretschneider(hs=4, ts=10), wl.issc(hs=4, t1=10), wl.ittc(hs=4, tz=10))
        ],
    ),
    Check(
        "ISSC's constant A",
        formulas.issc_constant,
        "0.44347",
        lambda: 1.25 * (BRETSCHNEIDER.t1 / 10) ** 4,
    ),
    Check(
        "Bretschneider: m₂/m₀ωp², and m₄/m₀ωp⁴ cut at 5ωp",
        formulas.bretschneider_moments,
        "1.98166 7.04924",
        lambda: [
            BRETSCHNEIDER.moment(2) / PEAK**2,
            BRETSCHNEIDER.band(0, 5 * PEAK).moment(4) / PEAK**4,
        ],
    ),
    Check(
        "Bandwidth, cut at 3, 5 and 10 ωp",
        formulas.bandwidths,
        "0.58773 0.70476 0.79735",
        lambda: [BRETSCHNEIDER.band(0, n * PEAK).epsilon for n in (3, 5, 10)],
    ),
    Check(
        "Ochi–Hubble: Hs, and S at both peaks",
        formulas.ochi_hubble,
        "4.00232 2.82943 0.61794",
        lambda: [TWO_PEAKS.hs, *TWO_PEAKS([0.626, 1.25])],
    ),
    Check(
        "JONSWAP from α, for γ = 1, 3.3, 7: Hs",
        formulas.jonswap_from_alpha,
        "4.02893 4.97528 6.00995",
        lambda: [wl.jonswap(alpha=0.0081, tp=2 * pi / 0.626, gamma=g).hs for g in (1, 3.3, 7)],
    ),
    Check(
        "JONSWAP from Hs: Te, T₁, Tz, S(ωp)",
        formulas.jonswap_periods,
        "9.03296 8.34328 7.77399 11.10103",
        lambda: [JONSWAP.te, JONSWAP.t1, JONSWAP.tz, JONSWAP(PEAK)],
    ),
    Check(
        "JONSWAP from fetch: α, Tp, Hs",
        formulas.jonswap_from_fetch,
        "0.013650 7.65532 3.75713",
        lambda: [FETCH(1000) * 1000.0**5 / wl.GRAVITY**2, FETCH.tp, FETCH.hs],
    ),
    Check(
        "Second-order H⁺, H⁻ and Stokes' coefficient in 20 m",
        formulas.second_order,
        "0.124630 -0.078588 0.140011",
        lambda: [
            *wl.second_order_transfer(0.6, 0.8, depth=20),
            wl.second_order_transfer(0.6, 0.6, depth=20)[0],
        ],
    ),
    Check(
        "Encounter frequency in head seas",
        formulas.head_seas,
        "0.967098",
        lambda: wl.encounter_frequency(0.6, speed=10, off_bow=0),
    ),
    Check(
        "Following seas: three roots, and the peak",
        formulas.following_seas,
        "0.279874 0.700791 1.151059 0.245166",
        lambda: np.append(
            wl.encounter_roots(0.2, **FOLLOWING),
            wl.encounter_spectrum(JONSWAP, **FOLLOWING).peak_omega,
        ),
    ),
]
