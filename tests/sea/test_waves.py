"""Dispersion, kinematics, currents and wind."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.integrate import quad

import wavelab as wl
from tests.support import seeded

G = wl.GRAVITY


def test_the_dispersion_relation_holds_to_rounding_at_every_depth():
    omega, depth = np.geomspace(1e-6, 300, 20_001), np.array([[0.01], [30], [1e4]])
    k = wl.wavenumber(omega, depth=depth)
    np.testing.assert_allclose(G * k * np.tanh(k * depth) / omega**2, 1, rtol=3e-15)
    assert wl.wavenumber(0, depth=30) == wl.wavenumber(0) == 0
    assert wl.wavenumber([0, 1], depth=[np.inf, np.inf]).tolist() == [0, 1 / G]


@seeded
@given(st.floats(0.05, 5), st.sampled_from([2, 30, 500, math.inf]))
def test_group_speed_is_the_slope_of_the_dispersion_curve(omega, depth):
    slope = 2e-6 / np.diff(wl.wavenumber([omega - 1e-6, omega + 1e-6], depth=depth))[0]
    assert wl.group_speed(omega, depth=depth) == pytest.approx(slope, rel=1e-6)
    assert wl.phase_speed(omega, depth=depth) * 2 * math.pi / omega == pytest.approx(
        wl.wavelength(omega, depth=depth)
    )


def test_kinematics_match_the_textbook_forms():
    a, omega, d, z, x, t = 1.5, 0.7, 25, -8, 12, 3
    k = wl.wavenumber(omega, depth=d)
    theta = omega * t - k * x + math.radians(20)
    flow = wl.kinematics(wl.Components(omega=omega, amplitude=a, phase=20), z=z, x=x, t=t, depth=d)
    assert flow.u == pytest.approx(
        a * omega * math.cosh(k * (z + d)) / math.sinh(k * d) * math.cos(theta)
    )
    assert flow.w == pytest.approx(
        -a * omega * math.sinh(k * (z + d)) / math.sinh(k * d) * math.sin(theta)
    )
    assert flow.pressure == pytest.approx(
        1025 * G * a * math.cosh(k * (z + d)) / math.cosh(k * d) * math.cos(theta)
    )


@pytest.mark.parametrize("depth", [20, math.inf])
def test_an_irregular_flow_obeys_the_equations_of_motion(depth):
    waves = wl.wave_components(wl.jonswap(hs=4, tp=9), duration=60, dt=0.5, rng=1)
    step = np.array([-1e-4, 1e-4])

    def slope(name, along):
        at = {"x": 5.0, "z": -3.0, "t": 7.0}
        at[along] += step
        return np.diff(getattr(wl.kinematics(waves, **at, depth=depth), name))[0] / 2e-4

    flow = wl.kinematics(waves, x=5, z=-3, t=7, depth=depth)
    assert slope("u", "x") == pytest.approx(-slope("w", "z"), rel=1e-6)
    assert [slope(name, "t") for name in ("dx", "dz", "u", "w")] == pytest.approx(
        [flow.u, flow.w, flow.du_dt, flow.dw_dt], rel=1e-6
    )
    assert slope("pressure", "x") == pytest.approx(-wl.WATER_DENSITY * flow.du_dt, rel=1e-6)
    assert wl.kinematics(waves, z=0, t=7, depth=depth).dz == pytest.approx(waves.elevation(t=7))


def test_nothing_overflows_at_kd_1000():
    wave = wl.Components(omega=math.sqrt(G), amplitude=1)
    flow = wl.kinematics(wave, z=[0, -1, -1000], t=0, depth=1000)
    np.testing.assert_allclose(flow.u, math.sqrt(G) * np.exp([0, -1, -1000]))


def test_energy_is_twice_the_kinetic_energy():
    wave = wl.regular_wave(height=2, period=8)

    def mean_square(z):
        return np.mean([(f := wl.kinematics(wave, z=z, t=[0, 2], depth=15)).u ** 2 + f.w**2])

    assert wl.wave_energy(amplitude=1) == pytest.approx(
        wl.WATER_DENSITY * quad(mean_square, -15, 0)[0]
    )


def test_the_drift_current_ends_at_the_thermocline_or_50_m():
    def drift(z, thermocline):
        return wl.current_profile(z, depth=200, wind=10, thermocline=thermocline)

    assert drift([0, -10, -20], 20) == pytest.approx([0.3, 0.15, 0])
    assert drift([-25, -50], 120) == pytest.approx([0.15, 0])
    assert wl.current_profile(-127, depth=128, tide=1.5, circulation=0.5) == pytest.approx(1)


def test_wind_and_swell():
    assert wl.phase_speed(wl.limiting_frequency(wind=17)) == pytest.approx(17)
    assert wl.swell_decay(0.5, time=16e9) == pytest.approx(wl.swell_decay(1.0, time=1e9))
    assert wl.swell_decay(math.sqrt(G), time=5e5) == pytest.approx(1 / math.e)
    assert wl.FULL_DEVELOPMENT[-1][1:] == pytest.approx((22.352, 1689811.2, 180000))
