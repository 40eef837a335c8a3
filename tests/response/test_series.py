"""Responses over the rows of a series: predicted levels, fatigue, and the joint model's faults."""

import pickle
from functools import partial

import numpy as np
import pandas as pd
import pytest
from pytest import approx
from scipy.optimize import brentq

import wavelab as wl
from tests.support import heard, weather
from wavelab.core.errors import silenced

SITE = weather(10, "3h")
SITE["direction"] = np.cumsum(np.random.default_rng(1).normal(0, 8, len(SITE))) % 360
SHIP = wl.Ship(length=120, beam=20, draught=7, block=0.6)
CURVE = wl.SNCurve(slope=5, log_a=15.606)


def resonance(period):
    return wl.resonator(natural_period=period, damping_ratio=0.1, mass=(period / 2 / np.pi) ** 2)


def one_by_one(rows, rao, heading, model=wl.bretschneider, **course):
    """Each row's response spectrum, by way of its own directional sea."""
    return [
        model(hs=hs, tp=tp).spread(direction=direction, n=2).through(rao, heading=heading, **course)
        for hs, tp, direction in rows.itertuples(index=False)
    ]


@pytest.mark.parametrize(
    "model", [wl.bretschneider, partial(wl.jonswap, gamma="dnv"), wl.torsethaugen]
)
def test_each_row_has_the_response_of_its_own_sea(model):
    rao = SHIP.rao("pitch", speed=5)
    with silenced():
        result = wl.predict_response(SITE, rao, heading=40, n=2, speed=5, model=model)
    rows = SITE[::3001]
    own = [4 * spectrum.std for spectrum in one_by_one(rows, rao, 40, model, speed=5)]
    assert result.significant[rows.index].to_numpy() == approx(own, rel=0.005)


@pytest.mark.parametrize(("height", "period"), [(1, 1), (0.1, 0.6)])
def test_levels_and_fatigue_are_summed_over_the_rows_even_at_a_sheltered_site(height, period):
    rows = SITE[::700].reset_index(drop=True) * [height, period, 1]
    rao = SHIP.rao("pitch")
    std, tz = np.transpose([(s.std, s.tz) for s in one_by_one(rows, rao, 295)])
    result = wl.long_term_response(rows, rao, heading=295, n=2)

    def a_year(level):
        return wl.YEAR * np.mean(np.exp(-(level**2) / (2 * std**2)) / tz)

    level = brentq(lambda y: a_year(y) - 100, 0, 10 * std.max())
    assert result.return_level(0.01) == approx(level, 0.005)
    damage = np.mean((8 * std**2) ** 2.5 * 3.32335 / tz) / 10**15.606
    assert result.fatigue_life(CURVE) == approx(1 / (wl.YEAR * damage), 0.01)
    shares = result.damage_contributions(CURVE)
    assert shares.sum() == approx(1) and not shares[result.scatter.probability == 0].any()
    assert sum(result.heading_contributions(level).values()) == approx(1)


def test_by_heading_is_every_row_at_that_angle():
    rao, north = SHIP.rao("heave"), SITE.assign(direction=358.0)
    each = wl.long_term_response(north, rao, heading=[0, 270]).by_heading()
    listed = wl.long_term_response(SITE, rao, off_bow=[90, 0, 360]).by_heading()
    for angle in (0, 90):
        level = wl.long_term_response(SITE, rao, off_bow=angle).return_level(1)
        assert [each[angle].return_level(1), listed[angle].return_level(1)] == approx([level] * 2)


def test_a_series_is_not_followed_beyond_its_length_in_silence():
    assert "use predict_response" in heard(lambda: wl.long_term_response(SITE).return_level(25))


def test_within_the_record_the_prediction_is_what_its_storms_give():
    result = wl.predict_response(SITE, resonance(8), cyclones=False)
    level = result.return_level(1)
    expected = 10800 / 8 * np.exp(-8 * (level / result.significant) ** 2)
    assert np.sum(1 - np.exp(-expected.resample("4D").sum())) == approx(10, abs=np.sqrt(10))
    periods, largest = result.observed()
    assert np.interp(1, periods, largest) == approx(level, 0.05)
    low, high = result.interval([1, 100])
    assert (low < result.return_level([1, 100])).all() and high[1] > result.return_level(100)


def test_the_prediction_is_in_the_unit_of_the_transfer_function():
    level = wl.predict_response(SITE, resonance(8)).return_level(100)
    for factor in (1e-6, 1e9):
        result = wl.predict_response(SITE[::-1], lambda w, f=factor: f * resonance(8)(w))
        assert result.return_level(100) == approx(factor * level, 1e-4)
    assert pickle.loads(pickle.dumps(result)).return_level(100) == result.return_level(100)


def test_a_storm_without_its_direction_or_period_is_kept_and_named():
    rao, peak = SHIP.rao("heave"), SITE.hs.idxmax()
    short = SITE.copy()
    short.loc[peak, ["tp", "direction"]] = np.nan
    result = wl.predict_response(short, rao, heading=0)
    whole = wl.predict_response(short.bfill(), rao, heading=0)
    assert result.return_level(50) == approx(whole.return_level(50))
    nullable = wl.predict_response(short.astype("Float64"), rao, heading=0)
    assert nullable.return_level(50) == result.return_level(50)
    long = SITE.assign(direction=SITE.direction["2006":])
    assert "have no direction" in heard(lambda: wl.predict_response(long, rao, heading=0))


def test_a_spike_a_swell_and_untold_cyclones_are_warned_of():
    spiked = SITE.copy()
    spiked.iloc[5000, :2] = 19, 16
    assert "amplitude is" in heard(lambda: wl.predict_response(spiked, cyclones=False))
    assert "long swell" in heard(lambda: wl.predict_response(SITE, resonance(25)))
    stormy = SITE.copy()
    peaks = SITE.hs.groupby(SITE.index.year).idxmax()[::2]
    for peak, factor in zip(peaks, [2.2, 1.6, 2.2, 1.6, 2.2], strict=True):
        hours = (SITE.index - peak) / pd.Timedelta(hours=12)
        growth = 1 + (factor - 1) * np.exp(-(hours**2))
        stormy *= np.column_stack([growth, growth**0.5, growth**0])
    with silenced():
        told = wl.predict_response(stormy, cyclones=True).return_level(100)
    assert f"amplitude is {told:.3g}, not" in heard(lambda: wl.predict_response(stormy))


@pytest.mark.parametrize(
    ("states", "options", "cause"),
    [
        (SITE.hs, {}, "must hold 'hs' and 'tp'"),
        (SITE.assign(tp=0.0), {}, "no period above 0"),
        (SITE.reset_index(drop=True), {}, "indexed by time"),
        (SITE[["hs", "tp"]], {"heading": 0}, "column 'direction'"),
        (SITE, {"heading": 0, "off_bow": 10}, "not both"),
        (SITE, {"heading": [0, 90]}, "heading"),
        (SITE, {"transfer": lambda omega: 0 * omega}, "zero"),
    ],
)
def test_refusals(states, options, cause):
    with pytest.raises(wl.InputError, match=cause):
        wl.predict_response(states, **options)


def test_a_fitted_joint_model_names_the_better_call_where_it_is_unsafe():
    with silenced():
        plain, tailed, tropical = (
            wl.long_term_response(wl.fit_joint_model(SITE, tail=tail))
            for tail in (None, *(wl.predict_extremes(SITE, cyclones=c) for c in (False, True)))
        )
    assert "ordinary weather" in heard(lambda: plain.return_level(25))
    assert "by cycles is too low" in heard(lambda: tailed.return_level(25))
    assert "cyclone coasts" in heard(lambda: tropical.return_level(25, count="storms"))
    assert "too long" in heard(lambda: tailed.fatigue_life(CURVE, factor=10))
    assert tailed.return_level(25, count="storms") > tailed.return_level(1, count="storms")


def test_a_model_of_ones_own_warns_only_of_the_commonest_sea():
    def own(hs, tp):
        return wl.torsethaugen(hs=hs, tp=tp)

    assert wl.long_term_response(wl.northern_north_sea(), model=own).return_level(1) > 0
    tank = wl.Scatter([[3, 1]], hs_edges=[0, 0.2], tp_edges=[1, 1.5, 2])
    assert heard(lambda: wl.long_term_response(tank, model=own)).count("for a tank") == 1
