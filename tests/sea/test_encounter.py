import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import wavelab as wl
from tests.support import seeded

SEA = wl.jonswap(hs=4, tp=10).band(0, 2.5)
courses = st.fixed_dictionaries(
    {
        "speed": st.sampled_from([0, 0.5, 4, 9, 16]),
        "off_bow": st.sampled_from([0, 40, 90, 100, 150, 180, 270]),
        "depth": st.sampled_from([8, 40, math.inf]),
    }
)


@seeded
@given(courses)
def test_the_spectrum_is_the_histogram_of_the_waves_met(course):
    edges = np.linspace(0, 20, 401)
    felt = wl.encounter_spectrum(SEA, **course)
    steps = felt.binned(edges)
    assert felt.hs == pytest.approx(SEA.hs) and steps.hs == pytest.approx(SEA.hs, rel=1e-8)
    omega = (np.arange(100_000) + 0.5) * 2.5e-5
    met, variance = np.abs(wl.encounter_frequency(omega, **course)), SEA(omega) * 2.5e-5
    np.testing.assert_allclose(
        steps.density * 0.05, np.histogram(met, edges, weights=variance)[0], atol=2e-4
    )
    assert felt.moment(2) == pytest.approx(variance @ met**2, rel=1e-6)


@seeded
@given(courses, st.floats(0.01, 2))
def test_the_roots_are_all_the_roots(course, omega_e):
    roots = wl.encounter_roots(omega_e, **course)
    np.testing.assert_allclose(np.abs(wl.encounter_frequency(roots, **course)), omega_e, rtol=1e-9)
    scan = np.abs(
        wl.encounter_frequency(
            np.union1d(np.geomspace(1e-4, 500, 20_000), (roots[1:] + roots[:-1]) / 2), **course
        )
    )
    assert np.count_nonzero(np.diff(scan > omega_e)) == roots.size


@pytest.mark.parametrize("depth", [30, math.inf])
@pytest.mark.parametrize("off_bow", [0, 180])
def test_the_density_is_the_slope_of_the_area_and_integrates_across_its_spike(depth, off_bow):
    felt = wl.encounter_spectrum(SEA, speed=8, off_bow=off_bow, depth=depth)
    omega = np.array([0.1, 0.2, 0.7, 1.0])
    np.testing.assert_allclose(
        felt(omega),
        (felt.variance_below(omega + 1e-6) - felt.variance_below(omega - 1e-6)) / 2e-6,
        rtol=1e-4,
        atol=1e-9,
    )
    assert felt.band(0, 1).moment(0) == pytest.approx(felt.variance_below(1), rel=1e-5)
    assert felt.through(lambda omega: 3, frequency="encounter").hs == pytest.approx(3 * SEA.hs)


def test_surfing_overtaking_and_the_beam():
    surf = wl.GRAVITY / 10
    assert wl.encounter_frequency(surf, speed=10, off_bow=180) == pytest.approx(0, abs=1e-15)
    assert wl.encounter_frequency(1.1 * surf, speed=10, off_bow=180) < 0
    assert wl.encounter_frequency(0.7, speed=10, off_bow=[90, 270]).tolist() == [0.7, 0.7]


@pytest.mark.parametrize(("off_bow", "period", "sign"), [(20, 7, 1), (160, 18, 1), (160, 18, -1)])
def test_the_resonant_speed_meets_the_natural_period(off_bow, period, sign):
    speed = wl.resonance_speed(
        0.63, natural_period=period, off_bow=off_bow, depth=50, overtaking=sign < 0
    )
    assert wl.encounter_frequency(0.63, speed=speed, off_bow=off_bow, depth=50) == pytest.approx(
        sign * 2 * math.pi / period
    )
    assert (
        wl.resonance_speed(0.63, natural_period=period, off_bow=[90, 180 - off_bow]).tolist()
        == [math.inf] * 2
    )


@pytest.mark.parametrize("off_bow", [0, 180])
def test_the_record_is_the_sea_at_the_ship_and_has_the_encounter_spectrum(off_bow):
    course, timing = {"speed": 6, "off_bow": off_bow}, {"duration": 20_000, "dt": 0.25, "rng": 1}
    record = wl.encounter_record(SEA, **course, **timing)
    t = record.t[::8000]
    place = -6 * math.cos(math.radians(off_bow)) * t
    np.testing.assert_allclose(
        record.values[::8000], wl.wave_components(SEA, **timing).elevation(t=t, x=place), atol=1e-3
    )
    edges = [0, 0.3, 0.6, 1, 2]
    found, true = wl.welch(record, segment=512), wl.encounter_spectrum(SEA, **course)
    np.testing.assert_allclose(
        found.binned(edges).density, true.binned(edges).density, rtol=0.15, atol=1e-3
    )
