import numpy as np
import pytest
from scipy import signal, stats

import wavelab as wl


def test_statistics_match_scipy():
    values = np.random.default_rng(1).gamma(3, size=500)
    record = wl.Record(values, 0.5)
    assert record.skewness == pytest.approx(stats.skew(values))
    assert record.kurtosis == pytest.approx(stats.kurtosis(values, fisher=False))
    np.testing.assert_allclose(record.detrended().values, signal.detrend(values), atol=1e-12)


def test_a_record_neither_changes_nor_is_changed_by_its_source():
    values = np.zeros(4)
    record = wl.Record(values, 1)
    values[0] = 1
    assert record.values[0] == 0
    with pytest.raises(ValueError, match="read-only"):
        record.values[0] = 2


def test_masked_samples_are_gaps():
    record = wl.Record(np.ma.masked_equal([1, -999, 3], -999), 1)
    with pytest.raises(ValueError, match="gap: 1 missing samples, the first at t = 1 s"):
        _ = record.std


def test_a_stretch_keeps_its_times():
    part = wl.Record(np.arange(100.0), 0.1, start=5).between(5.3, 5.6)
    assert part.values.tolist() == [3, 4, 5]
    assert part.t == pytest.approx([5.3, 5.4, 5.5])


def test_upsampling_recovers_the_surface_between_samples_though_the_ends_differ():
    waves = wl.Components(omega=[0.5, 0.83, 1.4], amplitude=[2, 1, 0.3], phase=[10, 70, 200])
    coarse = waves.record(duration=301, dt=1)
    fine = coarse.upsampled(8)
    assert (len(fine), fine.dt) == (8 * 301, 1 / 8)
    np.testing.assert_allclose(fine.values[::8], coarse.values, atol=1e-12)
    error = np.abs(fine.values - waves.elevation(t=fine.t))
    assert error[80:-88].max() < 1e-3 and error[:-8].max() < 0.1


@pytest.mark.parametrize(("count", "factor"), [(2, 3), (3, 2), (9, 1), (108, 8), (1025, 3)])
def test_upsampling_is_the_fourier_series_of_the_reflected_record(count, factor):
    from scipy.signal import resample

    values = np.random.default_rng(count).standard_normal(count)
    values[[0, -1]] = 0
    period = np.concatenate([values, -values[-2:0:-1]])
    expected = resample(period, period.size * factor)[: count * factor]
    np.testing.assert_allclose(wl.Record(values, 1).upsampled(factor).values, expected, atol=1e-12)
