import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

import wavelab as wl
from tests.support import seeded

SEA = wl.jonswap(hs=6, tp=10)
METHODS = ["fft", "equal", "borgman", "shinozuka"]


@seeded
@given(st.sampled_from(METHODS), st.integers(300, 900), st.floats(0.1, 0.9), st.integers(0, 99))
def test_a_record_is_the_plain_sum_of_its_waves(method, duration, dt, seed):
    options = {"duration": duration, "dt": dt, "method": method, "rng": seed}
    waves, record = (
        wl.wave_components(SEA, **options),
        wl.synthesize(SEA, **options, x=40, depth=25),
    )
    t = record.t[::37, None]
    angle = waves.omega * t - 40 * wl.wavenumber(waves.omega, depth=25) + np.radians(waves.phase)
    np.testing.assert_allclose(record.values[::37], np.cos(angle) @ waves.amplitude, atol=1e-10)
    assert waves.hs == pytest.approx(6, rel=2e-3)
    assert waves.omega.max() < record.nyquist


@pytest.mark.parametrize("method", METHODS)
def test_a_seed_fixes_the_record_and_no_global_state_is_used(method):
    def make(rng):
        return wl.synthesize(SEA, duration=200, dt=0.5, method=method, rng=rng).values

    assert np.array_equal(make(1), make(np.random.default_rng(1)))
    assert not np.array_equal(make(1), make(2)) and not np.array_equal(make(None), make(None))


def test_equal_spacing_repeats_unless_there_are_enough_waves():
    waves = wl.wave_components(SEA, duration=600, dt=0.5, method="equal", components=40, rng=1)
    t = np.linspace(0, 50, 30)
    np.testing.assert_allclose(
        waves.elevation(t=t + waves.repeat_period), waves.elevation(t=t), atol=1e-10
    )
    assert waves.repeat_period == pytest.approx(2 * math.pi / np.diff(waves.omega).mean())
    assert wl.wave_components(SEA, duration=10800, dt=0.5, method="equal").repeat_period >= 10800


def test_borgman_and_shinozuka_follow_the_spectrum_with_equal_amplitudes():
    def share_below(omega):
        return np.exp(-1.25 * (0.2 * math.pi / omega) ** 4)

    def make(method):
        return wl.wave_components(
            wl.bretschneider(hs=4, tp=10),
            duration=60,
            dt=0.01,
            method=method,
            components=2000,
            rng=1,
        )

    np.testing.assert_allclose(
        share_below(make("borgman").omega), (np.arange(2000) + 0.5) / 2000, atol=1e-8
    )
    assert stats.kstest(make("shinozuka").omega, share_below).pvalue > 0.01
    np.testing.assert_allclose(make("shinozuka").amplitude, math.sqrt(2 / 2000))


def test_fixed_amplitudes_follow_the_formula_and_random_ones_are_rayleigh():
    fixed, random = (
        wl.wave_components(SEA.band(0.3, 6), duration=10800, dt=0.5, amplitudes=kind, rng=1)
        for kind in ("fixed", "rayleigh")
    )
    np.testing.assert_allclose(
        fixed.amplitude, np.sqrt(2 * SEA.band(0.3, 6)(fixed.omega) * 2 * math.pi / 10800)
    )
    used = fixed.amplitude > 0
    assert (
        stats.kstest((random.amplitude[used] / fixed.amplitude[used]) ** 2, "expon").pvalue > 0.01
    )
    assert stats.kstest(fixed.phase[used] / 360, "uniform").pvalue > 0.01


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(
    "f", [np.linspace(0.03, 0.6, 58), np.geomspace(0.03, 0.6, 90)], ids=["even", "log"]
)
def test_a_table_makes_the_round_trip_on_any_grid(f, method):
    table = wl.Spectrum.from_table(f=f, density=SEA.per_hz(f))
    count = None if method == "fft" else 5000
    estimate = wl.welch(
        wl.synthesize(table, duration=14400, dt=0.5, method=method, components=count, rng=1),
        segment=200,
    )
    assert (estimate.hs, estimate.tp) == pytest.approx((6, 10), rel=0.03)


def test_a_peak_between_the_frequencies_keeps_its_variance():
    needle = SEA.through(wl.resonator(natural_period=9.7, damping_ratio=0.001))
    assert wl.synthesize(needle, duration=200, dt=0.5, rng=1).hs == pytest.approx(
        needle.hs, rel=1e-6
    )


def test_energy_above_nyquist_is_left_out_with_a_warning():
    with pytest.warns(wl.WavelabWarning, match="above the Nyquist"):
        record = wl.synthesize(SEA, duration=9000, dt=3, rng=1)
    assert record.hs == pytest.approx(SEA.band(0, math.pi / 3).hs, rel=1e-3)


@pytest.mark.parametrize("count", [3, 4, 29, 1001])
def test_the_quick_sum_is_the_plain_one_at_any_frequency_also_at_and_past_nyquist(count):
    omega = np.r_[0, 1e-9, np.pi, 2 * np.pi, np.random.default_rng(1).uniform(0, 20, 1500)]
    waves = wl.Components(omega=omega, amplitude=1, phase=37.0 * np.arange(omega.size))
    record = waves.record(duration=count, dt=1)
    assert np.abs(record.values - waves.elevation(t=record.t)).max() < 1e-11 * waves.hs
