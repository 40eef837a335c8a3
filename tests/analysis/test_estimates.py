import math

import numpy as np
import pytest
from scipy import signal

import wavelab as wl

SEA = wl.jonswap(hs=4, tp=10)
RECORD = wl.synthesize(SEA, duration=1800, dt=0.5, amplitudes="rayleigh", rng=1)


@pytest.mark.parametrize(
    ("window", "overlap", "samples"),
    [("hann", 0.5, 512), ("boxcar", 0, 301), ("blackman", 0.75, 200)],
)
def test_welch_matches_scipy(window, overlap, samples):
    f, density = signal.welch(
        RECORD.values, 2, window, samples, int(overlap * samples), detrend=False
    )
    estimate = wl.welch(RECORD, segment=samples / 2, overlap=overlap, window=window)
    np.testing.assert_allclose(estimate.per_hz(f[1:-1]), density[1:-1], rtol=1e-8)


def test_parseval_holds_for_every_estimator():
    assert wl.periodogram(RECORD).hs == pytest.approx(RECORD.hs, rel=1e-12)
    assert wl.periodogram(RECORD, smooth=16).hs == pytest.approx(RECORD.hs, rel=1e-5)
    assert wl.correlogram(RECORD, max_lag=90).hs == pytest.approx(RECORD.hs, rel=1e-4)
    wave = wl.regular_wave(height=2, period=3.3).record(duration=1000, dt=0.5)
    assert wl.periodogram(wave, taper=0.1).moment(0) == pytest.approx(0.5, rel=1e-4)


@pytest.mark.parametrize(
    "estimator",
    [
        wl.periodogram,
        lambda r: wl.periodogram(r, smooth=32, taper=0.1),
        lambda r: wl.welch(r, segment=512),
        lambda r: wl.welch(r, segment=1024, overlap=0.9, window="bartlett"),
        *(
            lambda r, w=w: wl.correlogram(r, max_lag=200, window=w)
            for w in ("hann", "bartlett", "boxcar")
        ),
    ],
)
def test_the_degrees_of_freedom_give_the_real_scatter(estimator):
    random = np.random.default_rng(1)
    estimates = [estimator(wl.Record(random.standard_normal(8192), 1)) for _ in range(40)]
    values = np.array([estimate.density[3:-3] for estimate in estimates]) * math.pi
    assert values.mean() == pytest.approx(1, rel=0.01)
    assert values.std() == pytest.approx(estimates[0].error, rel=0.04)


def test_welch_steps_round_a_gap_and_counts_only_what_it_used():
    halves = RECORD.between(0, 800), RECORD.between(1000, 1800)
    values = np.concatenate([halves[0].values, np.full(400, np.nan), halves[1].values])
    estimate, parts = (
        wl.welch(wl.Record(values, 0.5), gaps="skip"),
        [wl.welch(half) for half in halves],
    )
    assert estimate.dof == pytest.approx(2 * parts[0].dof)
    np.testing.assert_allclose(
        estimate.density[3:], (parts[0].density + parts[1].density)[3:] / 2, rtol=1e-7
    )


def test_only_the_boxcar_goes_negative():
    wave = wl.regular_wave(height=2, period=9.3).record(duration=2000, dt=0.5)
    lowest = {
        w: wl.autocorrelation(wave, max_lag=50).spectrum(window=w).density.min()
        for w in ("boxcar", "bartlett")
    }
    assert lowest["boxcar"] < -0.1 and lowest["bartlett"] > 0


@pytest.mark.parametrize("unbiased", [False, True])
def test_autocorrelation_is_the_mean_of_products(unbiased):
    x = RECORD.values - RECORD.mean
    direct = [x[: x.size - k] @ x[k:] / (x.size - k * unbiased) for k in range(41)]
    np.testing.assert_allclose(
        wl.autocorrelation(RECORD, max_lag=20, unbiased=unbiased).values, direct, atol=1e-12
    )


PAIRS = {
    "exponential": (lambda t: np.exp(-t), lambda w: 2 / math.pi / (1 + w**2)),
    "damped cosine": (
        lambda t: np.exp(-t) * np.cos(2 * t),
        lambda w: (1 / (1 + (w - 2) ** 2) + 1 / (1 + (w + 2) ** 2)) / math.pi,
    ),
    "triangle": (
        lambda t: np.maximum(1 - t / 3, 0),
        lambda w: 3 / math.pi * np.sinc(1.5 * w / math.pi) ** 2,
    ),
    "sinc": (lambda t: np.sinc(4 * t / math.pi), lambda w: 0.25 * (w < 4)),
}


@pytest.mark.parametrize("name", PAIRS)
def test_the_transform_pairs_hold_both_ways(name):
    correlation, density = PAIRS[name]
    found = wl.autocorrelation(wl.Spectrum(density, high=2000, breaks=[4]), max_lag=5)
    np.testing.assert_allclose(found.values, correlation(found.lag), atol=1e-3)
    back = wl.Autocorrelation(correlation(0.01 * np.arange(30_000)), 0.01).spectrum(window="hann")
    np.testing.assert_allclose(back.density[:300], density(back.omega[:300]), atol=1e-3)


def test_white_noise_is_flat_and_a_cosine_or_a_constant_is_a_spike():
    lag = np.arange(1001.0)
    np.testing.assert_allclose(
        wl.Autocorrelation(1.0 * (lag == 0), 1).spectrum().density, 1 / math.pi
    )
    for omega in (0, 1):
        spike = wl.Autocorrelation(np.cos(omega * lag), 1).spectrum(window="hann")
        assert spike.band(max(omega - 0.02, 0), omega + 0.02).moment(0) == pytest.approx(
            1, abs=1e-3
        )


def test_the_aliased_spectrum_is_what_coarse_samples_show():
    fine = wl.synthesize(SEA, duration=200_000, dt=0.25, rng=1)
    estimate, folded = (
        wl.periodogram(wl.Record(fine.values[::24], 6), smooth=1000),
        wl.aliased(SEA, dt=6),
    )
    np.testing.assert_allclose(estimate.density, folded(estimate.omega), rtol=0.1)


def test_transfer_estimates_match_scipy_and_only_the_ratio_is_biased_by_noise():
    random = np.random.default_rng(1)
    x = random.standard_normal(50_000)
    y = 2 * np.roll(x, 1) + 2 * random.standard_normal(x.size)
    found = wl.estimate_transfer(wl.Record(x, 1), wl.Record(y, 1), segment=128)
    reference = signal.coherence(x - x.mean(), y - y.mean(), nperseg=128, detrend=False)[1]
    np.testing.assert_allclose(found.coherence, reference[1:-1])
    assert (found.gain.mean(), found.spectral_ratio.mean()) == pytest.approx(
        (2, math.sqrt(8)), rel=0.01
    )
    np.testing.assert_allclose(found.phase[:50], -np.degrees(found.omega[:50]), atol=8)


def test_a_regular_wave_test_gives_the_complex_transfer():
    wave, transfer = wl.regular_wave(height=2, period=7.3), wl.Oscillator(d1=0.3, r1=1).transfer
    x, y = (part.record(duration=100, dt=0.2) for part in (wave, wave.through(transfer)))
    assert wl.regular_wave_transfer(x, y, omega=wave.omega[0]) == pytest.approx(
        transfer(wave.omega[0])
    )


def test_fits_recover_the_spectrum_behind_a_record():
    def measure(sea):
        return wl.welch(wl.synthesize(sea, duration=40_000, dt=0.5, rng=1), segment=512)

    assert wl.fit_jonswap(measure(SEA)).parameters == pytest.approx(
        {"hs": 4, "tp": 10, "gamma": 3.3}, rel=0.05
    )
    both = wl.ochi(hs=2, tp=15, shape=5) + wl.ochi(hs=3, tp=7, shape=1.5)
    assert list(wl.fit_ochi_hubble(measure(both)).parameters.values()) == pytest.approx(
        [2, 15, 5, 3, 7, 1.5], rel=0.06
    )
