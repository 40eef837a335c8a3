from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import wavelab as wl
from tests.support import seeded

SEA = wl.jonswap(hs=4, tp=10).band(0, 2.5)


@seeded
@given(st.integers(0, 1000), st.sampled_from(["up", "down"]))
def test_waves_match_a_plain_loop(seed, direction):
    x = np.random.default_rng(seed).standard_normal(200)
    waves, x = wl.zero_crossing(wl.Record(x + 10, 0.5), direction=direction), x - x.mean()
    sign = 1 if direction == "up" else -1
    starts = [i + 1 for i in range(199) if sign * x[i] < 0 <= sign * x[i + 1]]
    np.testing.assert_allclose(waves.crest, [x[a:b].max() for a, b in pairwise(starts)])
    np.testing.assert_allclose(waves.trough, [-x[a:b].min() for a, b in pairwise(starts)])
    assert wl.count_upcrossings(wl.Record(x, 1), 0.4) == np.sum((x[:-1] < 0.4) & (x[1:] >= 0.4))


def test_periods_are_interpolated_between_samples():
    waves = wl.zero_crossing(wl.regular_wave(height=2, period=7.3).record(duration=730, dt=0.5))
    np.testing.assert_allclose(waves.period, 7.3, atol=0.005)
    assert waves.start[0] == pytest.approx(0.75 * 7.3, abs=0.005)


def test_waves_that_touch_a_gap_are_left_out():
    values = wl.regular_wave(height=2, period=10).record(duration=200, dt=0.1).values.copy()
    values[700:1000] = np.nan
    waves = wl.zero_crossing(wl.Record(values, 0.1), gaps="skip")
    assert len(waves) == 15
    np.testing.assert_allclose([waves.period, waves.height], [[10] * 15, [2] * 15])


def test_counts_on_a_long_record_follow_rice():
    record = wl.synthesize(SEA, duration=200_000, dt=0.1, rng=1)
    levels = np.array([0, 1, 2])
    np.testing.assert_allclose(
        wl.count_upcrossings(record, levels), 200_000 * wl.upcrossing_rate(SEA, levels), rtol=0.03
    )
    maxima, rice = wl.local_maxima(record), wl.rice_maxima(sigma=SEA.std, epsilon=SEA.epsilon)
    assert wl.count_upcrossings(record) / len(maxima) == pytest.approx(SEA.irregularity, rel=0.01)
    np.testing.assert_allclose(
        [np.mean(maxima.values < y) for y in levels], rice.cdf(levels), atol=0.005
    )
