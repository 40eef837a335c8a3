"""What lessons 8 to 13 and the case studies say happens at settings other than the stored one."""

import numpy as np
import pytest
from pytest import approx

from tests.course.claims import curves, readout
from tests.support import data

pytestmark = pytest.mark.filterwarnings("ignore::wavelab.WavelabWarning")


def test_08_a_hundred_years_of_life():
    assert readout("08", "lifetimes", life=100)[1] == approx(0.63, abs=0.005)
    _, chances = curves("08", "lifetimes", panel=1, life=100)["binomial"]
    assert chances[0] > 1 / 3 and chances[2:].sum() == approx(0.25, abs=0.02)


def test_08_the_location_and_the_model_move_the_answer():
    locations = np.arange(0, 0.47, 0.02).round(2)
    _, levels, misfits = np.transpose(
        [readout("08", "weibull_paper", location=h) for h in locations]
    )
    assert np.ptp(levels) > 2 and 0.35 < locations[misfits.argmin()] < 0.41
    by_squares = readout("08", "three_models", method="least squares")
    assert by_squares[0] + 5 < by_squares[2] < readout("08", "three_models")[2]
    widths = [np.ptp(readout("08", "uncertainty", alike=alike)[1:]) for alike in (1, 8)]
    assert widths[1] > 2 * widths[0] and widths[1] > 2


@pytest.mark.parametrize("rng", [1, 2, 3])
def test_08_a_fit_is_passed_too_often_and_a_prediction_is_not(rng):
    assert readout("08", "engineers", years=10, rng=rng)[-1] == pytest.approx(4, abs=0.8)
    assert readout("08", "engineers", years=60, rng=rng)[-1] > 1
    for years in (5, 60):
        assert 0.5 < readout("08", "averaging", years=years, rng=rng)[-1] <= 1


def test_08_a_few_cyclones_decide_the_hundred_year_level():
    true, one, two = np.transpose([readout("08", "kink", rng=rng) for rng in range(1, 9)])
    without = readout("08", "kink", percent=0)
    assert without[0] == 9.1 and 5.5 < true[0] - without[0] < 6 and without[2] > without[0] + 2
    assert np.median(one) < true[0] - 3 and np.median(two) == approx(true[0], abs=1)


def test_09_the_limiting_steepness_cuts_the_side_of_the_contour():
    assert readout("09", "steepness") == [7.9, 6.7]
    lines = curves("09", "steepness")
    assert lines["cut at the limit"][:, 0] == approx(lines["contour of the model"][:, 0])


def test_09_periods_samples_and_contours():
    low, high = (readout("09", "one_row", hs=hs) for hs in (1.25, 8.25))
    assert high[1] > low[1] and np.ptp(high[2]) < np.ptp(low[2])
    scatter = {
        years: np.std([readout("09", "refit", years=years, rng=rng)[1] for rng in range(1, 9)])
        for years in (1, 30)
    }
    assert 0.7 < scatter[1] < 2.5 and scatter[30] < 0.4
    tops = [readout("09", "contour", years=years)[0] for years in (1, 100, 10000)]
    assert tops == approx([10.8, 14.5, 17.7], abs=0.15)
    assert readout("09", "all_waves", years=10000)[1] == approx(75, abs=3)


def test_10_following_and_beam_seas():
    omega, met = curves("10", "doppler", off_bow=180)["under way"]
    assert omega[np.argmax(met < 0)] == approx(0.981, abs=0.01)
    assert readout("10", "doppler", off_bow=90, speed=14) == approx([10])
    assert len(readout("10", "three_roots", felt=0.26)[0]) == 1


@pytest.mark.parametrize(("speed", "off_bow"), [(8, 180), (12, 0), (12, 135), (5, 90)])
def test_10_the_area_stays(speed, off_bow):
    at_rest, on_board, *_ = readout("10", "spectrum_on_board", speed=speed, off_bow=off_bow)
    assert on_board == approx(at_rest, rel=1e-3)


def test_10_the_spike_the_pale_band_and_the_wandering_height():
    assert readout("10", "spectrum_on_board", off_bow=180)[2] * 0.02 > 0.5  # most in one step
    angles, speeds = curves("10", "resonance", natural=7)[0]
    assert (np.cos(angles[~np.isnan(speeds)]) > 0).all()
    assert readout("10", "resonance", natural=7)[1] < readout("10", "resonance")[1] - 20
    head, following = (
        np.array([readout("10", "on_deck", off_bow=angle, rng=rng) for rng in range(1, 9)])
        for angle in (0, 180)
    )
    assert following[:, 0].std() > 3 * head[:, 0].std() and head[0, 1] < following[0, 1] / 4


def test_11_regimes_and_morison():
    assert readout("11", "regimes", diameter=20)[1:] == [False, False]
    assert readout("11", "regimes", diameter=100)[1:] == [False, True]
    assert readout("11", "morison", diameter=2)[1] < readout("11", "morison", diameter=0.8)[1] < 0
    assert readout("11", "morison", current=1)[2] > 2 * readout("11", "morison")[2]


@pytest.mark.parametrize("diameter", [8, 30])
def test_11_the_theories_agree_outside_the_shade(diameter):
    (limit,) = readout("11", "diffraction", diameter=diameter)
    found = curves("11", "diffraction", diameter=diameter)
    periods, ratio = found["Morison"][0], found["Morison"][1] / found["MacCamy–Fuchs"][1]
    assert ratio[periods > limit] == approx(1, abs=0.07) and ratio[0] > 2


@pytest.mark.parametrize("spacing", [30, 50, 70])
def test_11_the_cancellation_moves_with_the_legs(spacing):
    (period,) = readout("11", "loads", spacing=spacing)
    periods, force = curves("11", "loads", panel=1, spacing=spacing)["legs"]
    assert np.interp(period, periods, force) < 0.03 * force.max()
    simulated, theory = readout("11", "short_crested", n=spacing)
    assert np.sum(simulated**2) == approx(1, abs=0.02) and simulated == approx(theory, abs=0.03)


def test_12_noise_pushes_only_the_ratio_up():
    assert readout("12", "four_ways", noise=0) == approx([0, 0], abs=0.11)
    ratio, cross = readout("12", "four_ways", noise=100, minutes=180)
    assert ratio > 5 and abs(cross) < 0.5
    short, long = (readout("12", "confidence", minutes=minutes)[1] for minutes in (30, 180))
    assert long < short + 0.02 and readout("12", "confidence", noise=5)[1] > short + 0.2


def test_12_the_notch_holds_the_deck_back():
    def deck(period, damping):
        return round(readout("12", "chain", period=period, damping=damping)[0])

    assert (deck(6, 2), deck(8, 2), deck(6, 0.5), deck(8, 0.5)) == (48, 51, 62, 51)
    assert deck(10, 2) > 70


def test_13_the_input_and_the_spring():
    deviations = [readout("13", "the_input", tp=tp)[0][1] for tp in (8, 10, 12, 18)]
    assert np.ptp(deviations) / max(deviations) == approx(0.1, abs=0.03)
    assert readout("13", "one_sea_state", r3=0.5)[2] == approx(2, abs=0.25)
    damped, stiff = (readout("13", "variance_map", **{name: 0.5})[1] for name in ("d2", "r3"))
    assert stiff < 0.7 * damped
    assert readout("13", "counting", years=10)[0] > 0.95 * readout("13", "counting")[0]


def test_13_a_hardening_mooring_makes_the_buoy_move_further():
    soft, middle, hard = (readout("13", "moored_buoy", k3=k3) for k3 in (0, 1, 4))
    assert soft[1] < middle[1] < hard[1] and hard[3] > 5 * soft[3]
    for _, counted, rayleigh, _ in (soft, middle, hard):
        assert 1.05 < rayleigh / counted < 1.2


def test_buoy_the_ceiling_holds_at_every_threshold_and_a_wide_prior_returns_to_it():
    data("sea-states/A.txt"), data("sea-states/Ar.txt")
    for threshold in (2.5, 3, 4, 4.5, 5):
        _, shape, level = readout("buoy", "peaks", threshold=threshold)
        assert shape < 0 and 7.1 <= level <= 7.7
    levels = [readout("buoy", "remedy", deviation=wide)[0] for wide in (0.1, 0.2, 0.3)]
    assert levels == sorted(levels, reverse=True) and levels[-1] > 7.2
