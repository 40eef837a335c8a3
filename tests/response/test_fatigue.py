from functools import partial
from itertools import pairwise

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy.integrate import quad

import wavelab as wl
from tests.support import seeded
from wavelab.response.fatigue.sn_curve import DNV_CLASSES

D = wl.SNCurve.dnv("D")
STRESS = wl.jonswap(hs=100, tp=9).band(0, 3)
HEAVE = wl.Ship(length=100, beam=18, draught=6, block=0.7).rao("heave")


@pytest.mark.parametrize("name", DNV_CLASSES)
def test_every_class_bends_at_ten_million_cycles_in_air_and_one_million_in_the_sea(name):
    curves = [wl.SNCurve.dnv(name, environment=where) for where in ("air", "cathodic")]
    assert [curve.cycles(curve.knee) for curve in curves] == approx([1e7, 1e6], rel=0.01)


@seeded
@given(st.floats(1, 60), st.sampled_from([D, wl.SNCurve(slope=10, log_a=30)]))
def test_the_closed_form_is_the_integral_over_rayleigh_ranges(std, curve):
    ranges = wl.rayleigh_heights(hs=4 * std)
    pieces = np.unique([0, min(curve.knee, 10 * std), 10 * std, 24 * std])
    each = sum(
        quad(lambda s: ranges.pdf(s) / curve.cycles(s), a, b, epsabs=0)[0]
        for a, b in pairwise(pieces)
    )
    assert wl.fatigue_damage(wl.ittc(hs=4, tz=8), curve, duration=8, factor=std) == approx(
        each, rel=1e-9, abs=0
    )


@pytest.mark.parametrize("width", [1e-7, 1e-3, 1e-2])
def test_dirlik_becomes_the_narrow_band_as_the_band_closes(width):
    line = wl.Spectrum.from_table(omega=[1.0], density=[400 / width], widths=width)
    narrow, dirlik = (wl.fatigue_damage(line, D, duration=1e6, method=m) for m in (None, "dirlik"))
    assert dirlik == approx(narrow, rel=1e-3)


def test_counted_damage_lies_near_dirlik_and_below_the_narrow_band():
    cycles = wl.rainflow(wl.synthesize(STRESS, duration=2e5, dt=0.1, rng=1))
    counted = wl.fatigue_damage(cycles, D, duration=wl.YEAR)
    narrow, dirlik = (
        wl.fatigue_damage(STRESS, D, duration=wl.YEAR, method=m) for m in (None, "dirlik")
    )
    assert counted < narrow and counted == approx(dirlik, rel=0.05)
    one_slope = wl.SNCurve(slope=3, log_a=12)
    same = cycles.equivalent_range(slope=3, cycles=1e7)
    assert 1e7 / one_slope.cycles(same) == approx(wl.fatigue_damage(cycles, one_slope))


def test_a_climate_is_the_sum_of_its_sea_states_and_headings():
    cells = wl.Scatter([[6, 2], [1, 1]], hs_edges=[1, 3, 7], tp_edges=[7, 9, 13])
    response = wl.long_term_response(cells, HEAVE, off_bow=[0, 80], probability=[3, 1], n=2)
    damage = np.zeros((2, 2))
    for (row, column), share in np.ndenumerate(cells.probability):
        sea = wl.bretschneider(hs=cells.hs[row], tp=cells.periods[column])
        for off_bow, time in ((0, 0.75), (80, 0.25)):
            stress = sea.spread(direction=off_bow).through(HEAVE, heading=0)
            damage[row, column] += wl.fatigue_damage(
                stress, D, duration=share * time * wl.YEAR, factor=30
            )
    assert response.fatigue_life(D, factor=30) == approx(1 / damage.sum())
    assert response.damage_contributions(D, factor=30) == approx(damage / damage.sum())


def test_pascals_are_noticed():
    for call in (
        lambda: wl.fatigue_damage(STRESS, D, duration=60, factor=1e6),
        lambda: wl.fatigue_damage(wl.rainflow([0, 5e7, 0]), D),
        lambda: wl.long_term_response(wl.datasets.haver()).fatigue_life(D, factor=1e7),
    ):
        with pytest.warns(wl.WavelabWarning, match="must be in MPa"):
            call()


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: wl.fatigue_damage(STRESS, D), "duration="),
        (lambda: wl.fatigue_damage(wl.Record([0, 1], 1), D), r"rainflow\(record\)"),
        (lambda: wl.fatigue_damage(wl.rainflow([0, 1]), D, duration=5), "in a Record"),
        (lambda: wl.fatigue_damage(wl.rainflow([0, 1]), D, method="dirlik"), "for a spectrum"),
        (lambda: wl.fatigue_damage(wl.ittc(hs=9, tz=8), D, duration=1, method="dirlik"), "cut-off"),
        (lambda: wl.fatigue_damage(STRESS, "D", duration=1), "SNCurve"),
        (lambda: wl.SNCurve(slope=3, log_a=1.46e12), "log_a must"),
        (lambda: wl.SNCurve(slope=-3, log_a=12), "slope must"),
        (lambda: wl.SNCurve(slope=(5, 3), log_a=(15, 12)), "smaller k first"),
        (lambda: wl.SNCurve(slope=(3, 5), log_a=12), "two pairs"),
        (lambda: wl.limiting_hs(HEAVE, limit=1, tp=10, duration=3), "duration must"),
        (lambda: wl.limiting_hs(HEAVE, limit=1), "exactly one"),
    ],
)
def test_refusals(call, cause):
    with pytest.raises(wl.InputError, match=cause):
        call()


@pytest.mark.parametrize("model", [wl.jonswap, partial(wl.jonswap, gamma="dnv"), wl.torsethaugen])
def test_the_sea_at_the_limiting_height_gives_the_limit(model):
    periods = pd.Series([6.3, np.nan, 9.0, 15.5], list("abcd"))
    heights = wl.limiting_hs(
        HEAVE, limit=1.2, tp=periods, model=model, off_bow=60, s=8, duration=1800
    )
    assert np.isnan(heights["b"])
    for hs, tp in zip(heights.dropna(), periods.dropna(), strict=True):
        motion = model(hs=hs, tp=tp).spread(direction=60, s=8).through(HEAVE, heading=0)
        assert wl.largest_amplitude(motion, duration=1800).most_probable == approx(1.2, rel=0.003)


def test_the_limit_may_be_by_tz():
    tz = wl.bretschneider(hs=1, tp=10).tz
    assert wl.limiting_hs(HEAVE, limit=1, tz=tz) == approx(wl.limiting_hs(HEAVE, limit=1, tp=10))
