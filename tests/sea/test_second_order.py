import math

import numpy as np
import pytest

import wavelab as wl

SEA = wl.jonswap(hs=7, tp=11)


def test_finite_depth_tends_to_deep_water_and_to_stokes():
    k1, k2 = wl.wavenumber([0.6, 0.9])
    assert wl.second_order_transfer(0.6, 0.9, depth=5000) == pytest.approx(
        ((k1 + k2) / 2, (k1 - k2) / 2)
    )
    k = wl.wavenumber(0.5, depth=15)
    stokes = k * math.cosh(15 * k) * (2 + math.cosh(30 * k)) / (2 * math.sinh(15 * k) ** 3)
    assert wl.second_order_transfer(0.5, 0.5, depth=15)[0] == pytest.approx(stokes)


def test_the_diagonal_is_the_limit_and_the_set_down_of_radiation_stress():
    diagonal = wl.second_order_transfer(0.6, 0.6, depth=20)[1]
    assert diagonal == pytest.approx(wl.second_order_transfer(0.6, 0.60001, depth=20)[1], rel=1e-4)
    group, phase = wl.group_speed(0.6, depth=20), wl.phase_speed(0.6, depth=20)
    assert diagonal == pytest.approx(
        -wl.GRAVITY * (2 * group / phase - 0.5) / (wl.GRAVITY * 20 - group**2)
    )


@pytest.mark.filterwarnings("ignore:the Ursell number")
@pytest.mark.parametrize("depth", [15, 30, 200, math.inf])
@pytest.mark.parametrize("duration", [100, 700])
def test_the_record_is_the_plain_double_sum(depth, duration):
    timing = {"duration": duration, "dt": 0.25, "rng": 1}
    record = wl.synthesize_second_order(SEA, depth=depth, band=(0.4, 2), **timing)
    waves = wl.wave_components(SEA, **timing)
    np.testing.assert_array_equal(record.linear.values, wl.synthesize(SEA, **timing).values)
    inside = (waves.omega >= 0.4) & (waves.omega <= 2)
    omega, a = waves.omega[inside], waves.amplitude[inside]
    plus, minus = wl.second_order_transfer(omega[:, None], omega, depth=depth)
    # At a finite depth the coefficients are interpolated, to the docstring's tolerance.
    tolerance = 1e-10 if depth == math.inf else 1e-4 * np.std(record.values - record.linear.values)
    for sample in (0, 17, 333):
        theta = omega * record.t[sample] + np.radians(waves.phase[inside])
        bound = (
            a
            @ (plus * np.cos(theta[:, None] + theta) + minus * np.cos(theta[:, None] - theta))
            @ a
            / 2
        )
        assert record.values[sample] - record.linear.values[sample] == pytest.approx(
            bound, abs=tolerance
        )


def test_the_eigenvalues_give_the_same_cumulants():
    found = wl.second_order_moments(SEA, depth=40, band=(0.4, 1.5))
    beta, lam = found.series()
    variance = np.sum(beta**2 + 2 * lam**2)
    third, fourth = np.sum(6 * beta**2 * lam + 8 * lam**3), 48 * np.sum(beta**2 * lam**2 + lam**4)
    assert (
        lam.sum(),
        variance**0.5,
        third / variance**1.5,
        3 + fourth / variance**2,
    ) == pytest.approx((found.mean, found.std, found.skewness, found.kurtosis))


@pytest.mark.parametrize("swell", [1.2, 4])
def test_the_default_band_keeps_both_parts_of_a_two_peaked_sea(swell):
    both = wl.ochi(hs=swell, tp=22, shape=2) + wl.jonswap(hs=2, tp=5, gamma=7)
    assert wl.second_order_moments(both).std == pytest.approx(both.std, rel=0.02)


def test_there_is_a_warning_outside_the_theory():
    with pytest.warns(wl.WavelabWarning, match="steepness"):
        wl.second_order_moments(wl.jonswap(hs=8, tp=7))
    with pytest.warns(wl.WavelabWarning, match="Ursell"):
        wl.synthesize_second_order(wl.jonswap(hs=3, tp=14), duration=200, dt=0.5, depth=8)


@pytest.mark.parametrize("model", ["transformed", "toffoli", "forristall"])
def test_neither_a_swell_nor_a_wind_sea_hides_from_the_range_check(model):
    shallow = wl.jonswap(hs=1, tp=20) + wl.jonswap(hs=2, tp=5)
    with pytest.warns(wl.WavelabWarning, match="Ursell number.* near 20 s"):
        wl.crest_heights(shallow, model=model, depth=8)
    steep = wl.jonswap(hs=4, tp=18) + wl.jonswap(hs=3, tp=4.5)
    with pytest.warns(wl.WavelabWarning, match=r"steepness.* near 4\.\d s"):
        wl.crest_heights(steep, model=model)
