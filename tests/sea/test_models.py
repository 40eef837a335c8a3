import math

import numpy as np
import pytest
from scipy.integrate import quad

import wavelab as wl

OMEGA = np.linspace(0.3, 3, 50)


def test_the_two_parameter_spectra_are_one_curve():
    sea = wl.bretschneider(hs=4, tp=10)
    others = [
        wl.issc(hs=4, t1=sea.t1),
        wl.ittc(hs=4, tz=sea.tz),
        wl.ochi(hs=4, tp=10, shape=1),
        wl.jonswap(hs=4, tp=10, gamma=1),
    ]
    for other in others:
        np.testing.assert_allclose(other(OMEGA), sea(OMEGA), rtol=1e-6)


def test_pierson_moskowitz_is_the_same_by_any_parameter():
    sea = wl.pierson_moskowitz(wind=15)
    printed = 0.0081 * wl.GRAVITY**2 / OMEGA**5 * np.exp(-0.74 * (wl.GRAVITY / 15 / OMEGA) ** 4)
    for same in (sea, wl.pierson_moskowitz(hs=sea.hs), wl.pierson_moskowitz(tp=sea.tp)):
        np.testing.assert_allclose(same(OMEGA), printed, rtol=1e-7)


def test_a_growing_sea_overshoots():
    at_one = [wl.jonswap_fetch(wind=20, fetch=1e3 * km)(1.0) for km in (20, 60, 200)]
    assert at_one[0] < at_one[2] < at_one[1] / 1.5


def test_tma_is_jonswap_times_the_depth_factor():
    kd = 12 * wl.wavenumber(OMEGA, depth=12)
    deep = wl.jonswap(alpha=0.01, tp=10)(OMEGA)
    np.testing.assert_allclose(
        wl.tma(alpha=0.01, tp=10, depth=12)(OMEGA),
        deep * np.tanh(kd) ** 2 / (1 + 2 * kd / np.sinh(2 * kd)),
    )
    np.testing.assert_allclose(wl.tma(alpha=0.01, tp=10)(OMEGA), deep)
    assert wl.tma(hs=3, tp=10, depth=12).hs == pytest.approx(3)


@pytest.mark.parametrize("law", [{}, {"n": 0}, {"n": 7.5}, {"s": 0.5}, {"s": 12}, {"s": 300}])
def test_spreading_integrates_to_one_and_gives_the_load_factors(law):
    def mean(function):
        return quad(
            lambda a: wl.spreading(a, **law) * function(math.radians(a)),
            -180,
            180,
            points=[-90, 0, 90],
        )[0]

    assert mean(lambda theta: 1) == pytest.approx(1)
    factors = [mean(lambda theta, f=f: f(theta) ** 2) ** 0.5 for f in (math.cos, math.sin)]
    assert wl.short_crested_factors(**law) == pytest.approx(factors)
    assert wl.spreading(370, **law) == pytest.approx(wl.spreading(10, **law))


def test_torsethaugen_is_near_its_height_everywhere_and_continuous_at_full_growth():
    for hs in (0.1, 0.5, 2, 6, 15):
        for tp in (3, 5, 6.6 * hs ** (1 / 3) + 1e-9, 14, 25, 30):
            assert wl.torsethaugen(hs=hs, tp=tp).hs == pytest.approx(hs, rel=0.02)
    young, old = (wl.torsethaugen(hs=8, tp=13.2 + step) for step in (-1e-6, 1e-6))
    assert young.tz == pytest.approx(old.tz, rel=1e-4)
    with pytest.warns(wl.WavelabWarning, match="does not scale down"):
        wl.torsethaugen(hs=0.1, tp=1.5)


def test_dnvs_gamma_has_its_two_plateaus_and_scales_to_a_tank():
    assert wl.dnv_gamma(hs=4, tp=[5, 7.2, 10, 20]).tolist() == [5, 5, 1, 1]
    assert wl.dnv_gamma(hs=0.06, tp=1) == pytest.approx(wl.dnv_gamma(hs=6, tp=10))
    named, given = (wl.jonswap(hs=6, tp=10, gamma=g) for g in ("dnv", wl.dnv_gamma(hs=6, tp=10)))
    assert named(0.6) == given(0.6)
    with pytest.raises(ValueError, match="'dnv' together with hs"):
        wl.jonswap(alpha=0.01, tp=10, gamma="dnv")
