import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

import wavelab as wl
from tests.support import seeded

SIZE = {"length": 175, "beam": 25.4, "draught": 9.5, "freeboard": 7}
SHIP = wl.Ship(**SIZE, block=0.57)
STORM = wl.jonswap(hs=7, tp=11)


@pytest.mark.parametrize("off_bow", [0, 60, 90, 180])
def test_she_follows_long_waves_and_ignores_short_ones(off_bow):
    heave, pitch, relative = (SHIP.rao(m).transfer(off_bow) for m in ("heave", "pitch", "relative"))
    slope = math.degrees(wl.wavenumber(0.01)) * math.cos(math.radians(off_bow))
    assert heave(0.01) == approx(1, abs=1e-3) and pitch(0.01) == approx(-1j * slope, abs=1e-6)
    assert abs(relative(0.01)) < 1e-4 and abs(relative(5.0)) == approx(1)


def test_there_is_no_jump_where_she_surfs():
    surfing = wl.GRAVITY / 12
    values = SHIP.rao("heave", speed=12).transfer(180)(surfing * np.array([1 - 1e-7, 1, 1 + 1e-7]))
    assert values == approx(values[1], rel=1e-4)


@seeded
@given(st.floats(0, 360), st.floats(0, 12), st.sampled_from([2, math.inf]))
def test_the_sweep_is_the_sea_through_each_rao(heading, speed, n):
    sea = STORM.spread(direction=40, n=n)
    found = SHIP.seakeeping(sea, heading=heading, speed=speed, x=70, passengers=-50)
    sea, course = sea.band(0, (2 * math.pi * wl.GRAVITY / 9.5) ** 0.5), (heading, speed)
    relative, cabin = (
        sea.through(SHIP.rao(motion, speed=speed, x=x), heading=course[0], speed=course[1])
        for motion, x in (("relative", 70), ("vertical", -50))
    )
    assert [found.relative_motion, found.relative_velocity, found.acceleration] == approx(
        [relative.std, relative.moment(2) ** 0.5, cabin.moment(4) ** 0.5], rel=0.003
    )


def test_ochis_rates_are_those_counted_in_a_simulation():
    sea = wl.jonswap(hs=9, tp=11).band(0, (2 * math.pi * wl.GRAVITY / 9.5) ** 0.5)
    motion = sea.through(SHIP.rao("relative", speed=8).transfer(0))
    hours = 100
    record = wl.encounter_record(motion, speed=8, off_bow=0, duration=3600 * hours, dt=0.1, rng=1)
    r, found = (
        record.values,
        SHIP.seakeeping(sea.spread(direction=0, n=math.inf), heading=0, speed=8),
    )
    entering = (r[:-1] > 9.5) & (r[1:] <= 9.5) & (np.diff(r) / 0.1 < -found.slamming_velocity)
    assert np.sum((r[:-1] > -7) & (r[1:] <= -7)) / hours == approx(found.green_water, rel=0.03)
    assert entering.sum() / hours == approx(found.slams, rel=0.06)  # some 3,500 are counted


def test_a_model_behaves_as_the_ship_does_by_froudes_law():
    model = wl.Ship(**{name: size / 64 for name, size in SIZE.items()}, block=0.57)
    tank = wl.jonswap(hs=7 / 64, tp=11 / 8).spread(direction=0)
    small = model.seakeeping(tank, heading=[0, 50], speed=[[0], [1]])
    full = SHIP.seakeeping(STORM.spread(direction=0), heading=[0, 50], speed=[[0], [8]])
    assert small.slams == approx(8 * full.slams, rel=1e-4) and small.slams.shape == (2, 2)
    with pytest.raises(ValueError, match="same scale"):
        SHIP.seakeeping(tank, heading=0)


def test_what_the_formula_cannot_do_is_said():
    with pytest.warns(wl.WavelabWarning, match="not knots"):
        SHIP.rao("heave", speed=20)
    with pytest.warns(wl.WavelabWarning, match="times as wide"):
        wl.Ship(length=90, beam=30, draught=3, block=1)
    with pytest.warns(wl.WavelabWarning, match="is for 8 m/s"):
        STORM.spread(direction=0).through(SHIP.rao("heave", speed=8), heading=0)
    bare = wl.Ship(length=90, beam=15, draught=5, block=0.7)
    for call, cause in [
        (lambda: SHIP.rao("roll"), "motion must be"),
        (lambda: SHIP.rao("vertical", x=175), "at most 87.5"),
        (lambda: SHIP.rao("heave", x=5), "'vertical'"),
        (lambda: SHIP.seakeeping(STORM, heading=0), r"sea\.spread"),
        (lambda: bare.seakeeping(STORM.spread(direction=0), heading=0).green_water, "freeboard="),
        (lambda: wl.Ship(**SIZE, block=57), "block must"),
    ]:
        with pytest.raises(wl.InputError, match=cause):
            call()
