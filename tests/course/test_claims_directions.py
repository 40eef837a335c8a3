"""What lessons 14 and 15, and lesson 2's design spectra, say happens at other settings."""

from itertools import product

import numpy as np
import pytest
from pytest import approx

from tests.course.claims import curves, figures, readout


def test_02_the_recipes_differ_in_a_swell_and_agree_at_full_growth():
    jonswap, torsethaugen = readout("02", "design_shapes", tp=16)[1]
    assert torsethaugen / jonswap == approx(2, abs=0.4)
    jonswap, torsethaugen = readout("02", "design_shapes", tp=9.5)[1]
    assert torsethaugen == approx(jonswap, rel=0.1)


def surface(**setting):
    readout("14", "short_crests", **setting)
    return figures("14")["short_crests"]._canvas.figure.axes[1].images[0].get_array()


def test_14_crests_move_away_from_the_spot_and_lengthen_with_s():
    now, later = surface(), surface(time=1)
    assert np.vdot(now[:, :-2], later[:, 2:]) > 2 * np.vdot(now[:, 2:], later[:, :-2])
    alike = [np.corrcoef(e[:-15].ravel(), e[15:].ravel())[0, 1] for e in (now, surface(s=100))]
    assert alike[1] > alike[0] + 0.3 and readout("14", "short_crests", s=100)[0] == approx(4)


@pytest.mark.parametrize("direction", [45, 165, 270])
def test_14_a_rising_buoy_lies_towards_the_waves(direction):
    assert readout("14", "three_motions", direction=direction)[0] == approx(direction, abs=6)


def test_14_the_series_goes_negative_and_maximum_entropy_shows_two_peaks_at_most():
    assert readout("14", "four_numbers", s=2) == [0] and readout("14", "four_numbers")[0] > 10
    assert curves("14", "four_numbers", mend=True)["maximum entropy"][1].min() > 0
    truth, seen = readout("14", "resolution")
    assert seen == approx(truth, abs=5) and len(readout("14", "resolution", count=1)[1]) == 2
    truth, seen = readout("14", "resolution", count=3)
    assert len(seen) == 2 and np.abs(seen[:, None] - truth).min() > 10
    assert readout("14", "resolution", count=3, apart=120)[1] == "none"


def test_15_the_wave_somewhat_longer_than_the_ship_is_the_worst():
    ratios = np.arange(5, 41) / 10
    heave, _, relative = np.transpose([readout("15", "riding", ratio=r) for r in ratios])
    assert ratios[relative.argmax()] == 1.5 and 7.5 < relative.max() < 8
    assert heave[0] < 0.1 and relative[-1] < 1 < heave[-1]


def test_15_speed_length_and_heading_move_the_raos_and_none_leaves_its_axes():
    rest, fast = (np.array(readout("15", "raos", speed=speed)) for speed in (0, 8))
    assert fast / rest == approx([5 / 3, 4 / 3], abs=0.05)
    assert (np.array(readout("15", "raos", speed=12)) < fast).all()
    assert (np.array(readout("15", "raos", speed=8, length=300)) < fast / 8).all()
    assert (np.array(readout("15", "raos", speed=8, off_bow=180)) < rest).all()
    for off_bow, panel in product(range(0, 91, 15), (0, 1)):
        _, amplitude = curves("15", "raos", panel, length=100, speed=12, off_bow=off_bow)[0]
        assert amplitude.max() < (2.2, 5)[panel]


def test_15_green_water_is_counted_as_ochi_says_and_falls_steeply():
    low, high = (readout("15", "at_the_bow", hs=hs) for hs in (3, 4))
    assert high[1] / low[1] == approx(7, abs=0.5) and low[2] < 0.1 < high[2]
    counted = [readout("15", "at_the_bow", rng=rng)[0] for rng in range(1, 9)]
    assert np.mean(counted) == approx(high[1], rel=0.1)


def test_15_the_seats_and_the_chart():
    middle, bow = readout("15", "seats")
    assert bow > 4 * middle and readout("15", "seats", off_bow=180)[1] < 1
    assert readout("15", "chart") == [0, 105] and readout("15", "chart", length=180) == [12, 0]
