"""Individual waves, periods, seasons, sectors and the limiting steepness."""

import numpy as np
import pandas as pd
import pytest
from pytest import approx

import wavelab as wl
from tests.support import heard, weather
from tests.validation.design import CYCLONE_SITES, site
from wavelab.core.errors import silenced

SITE = weather(12, "3h")
SITE["direction"] = np.cumsum(np.random.default_rng(1).normal(0, 8, len(SITE))) % 360
STORMS = wl.predict_extremes(SITE, cyclones=False)
NORTH_SEA = wl.northern_north_sea()


def test_the_wave_height_is_exceeded_in_the_record_as_often_as_stated():
    """Forristall's heights, summed row by row in blocks of four days, with no model of storms."""
    x = 4 * STORMS.wave_height(1) / SITE.hs
    expected = 10800 / (SITE.tp / 1.4077) * np.exp(-(x**2.126) / 8.42)
    storms = np.sum(1 - np.exp(-expected.resample("4D").sum()))
    assert storms == approx(12, abs=np.sqrt(12))


def test_waves_and_periods_obey_froude_scaling():
    small = SITE.assign(hs=SITE.hs / 100, tp=SITE.tp / 10).set_axis(SITE.index)
    model = wl.predict_extremes(small, cyclones=False)
    assert model.period_range(50) == approx(np.divide(STORMS.period_range(50), 10))
    # In the same hours there are ten times as many waves, so the largest is a little higher.
    assert 1.05 < 100 * model.wave_height(50) / STORMS.wave_height(50) < 1.2


def test_a_crest_is_over_half_the_height_and_grows_in_shallower_water():
    height, crest = STORMS.wave_height([1, 100]), STORMS.crest_height([1, 100])
    assert (0.55 * height < crest).all() and (crest < 0.65 * height).all()
    assert STORMS.crest_height(100, depth=45) > crest[1]
    with pytest.warns(wl.WavelabWarning, match="shallow-water study"):
        STORMS.crest_height(100, depth=15)


def test_the_period_range_is_that_of_the_simulated_seas():
    """At a constant steepness, the periods of the highest seas are carried to the 1-year Hs."""
    true = (4 + 3 * STORMS.return_level(1) ** 0.5) * np.exp(0.08 * 1.645 * np.array([-1, 1]))
    error = 3 * 0.08 * 2.1 / np.sqrt(10)  # three standard errors of such a quantile of ten storms
    assert STORMS.period_range(1) == approx(true, rel=error)
    assert STORMS.period_range(1, 0.5)[0] > STORMS.period_range(1)[0]


def test_holes_in_the_periods_change_little_and_no_periods_are_refused():
    holed = SITE.assign(tp=SITE.tp.mask(np.arange(len(SITE)) % 4 == 0))
    found = wl.predict_extremes(holed, cyclones=False).wave_height(100)
    assert found == approx(STORMS.wave_height(100), 0.002)
    with pytest.raises(wl.InputError, match="no wave periods"):
        wl.predict_extremes(SITE.hs).wave_height(100)


def test_the_storms_of_the_seasons_and_of_the_sectors_add_up_to_those_of_the_year():
    steady = SITE.assign(direction=37 * SITE.index.year % 360)  # so no storm is in two sectors

    def rate(**where):
        with silenced():
            return wl.predict_extremes(steady, threshold=4, cyclones=False, **where).per_year

    halves = rate(months=range(1, 7)) + rate(months=range(7, 13))
    assert halves == approx(rate(), 0.02)
    assert rate(sector=(270, 90)) + rate(sector=(90, 270)) == approx(rate(), 0.02)


def test_no_season_or_sector_exceeds_the_whole_year():
    whole = STORMS.return_level([5, 100]), STORMS.wave_height([5, 100])
    for where in (
        {"months": [12, 1, 2]},
        {"sector": (300, 200)},
        {"months": 1, "sector": (0, 180)},
    ):
        with silenced():
            part = wl.predict_extremes(SITE, cyclones=False, **where)
        assert (np.array([part.return_level([5, 100]), part.wave_height([5, 100])]) <= whole).all()


@pytest.mark.parametrize(
    ("states", "where", "cause"),
    [
        (SITE, {"months": [0, 1]}, "months must"),
        (SITE, {"months": [1.5]}, "whole numbers"),
        (SITE, {"sector": 45}, "two different angles"),
        (SITE, {"sector": (10, 10.01)}, "too few"),
        (SITE.hs, {"sector": (0, 90)}, "column 'direction'"),
    ],
)
def test_refusals(states, where, cause):
    with pytest.raises(wl.InputError, match=cause):
        wl.predict_extremes(states, **where)


def test_the_limiting_steepness_is_dnvs():
    def inverse_steepness(**period):
        return 9.81 * np.square(*period.values()) / (2 * np.pi * wl.steepest_hs(**period))

    assert inverse_steepness(tp=[4, 8, 11.5, 15, 20]) == approx([15, 15, 18.75, 25, 25], 1e-3)
    assert inverse_steepness(tz=[3, 6, 9, 12, 15]) == approx([10, 10, 12, 15, 15], 1e-3)


@pytest.mark.parametrize("name", ["44007", "Coffs Harbour", *CYCLONE_SITES])
def test_real_seas_keep_to_the_limit(name):
    states = site(name)
    period = "tz" if "tz" in states else "tp"
    rows = states[["hs", period]].dropna()
    assert np.mean(rows.hs > wl.steepest_hs(**{period: rows[period]})) < 0.006


def test_a_contour_beyond_the_limit_is_warned_of_and_can_be_cut():
    with pytest.warns(wl.WavelabWarning, match="limiting steepness.*limit_steepness=True"):
        whole = NORTH_SEA.contour(100)
    cut = NORTH_SEA.contour(100, limit_steepness=True)
    steep = whole.hs > wl.steepest_hs(tp=whole.periods)
    assert (cut.hs == whole.hs).all() and (cut.periods[~steep] == whole.periods[~steep]).all()
    assert cut.hs[steep] == approx(wl.steepest_hs(tp=cut.periods[steep]))


def test_a_cut_climate_keeps_its_heights_and_lowers_a_stiff_response():
    whole, cut = NORTH_SEA.scatter(), NORTH_SEA.scatter(limit_steepness=True)
    assert cut.probability.sum(axis=1) == approx(whole.probability.sum(axis=1))
    assert not cut.probability[cut.hs[:, None] > wl.steepest_hs(tp=cut.periods)].any()
    stiff = wl.resonator(natural_period=4, damping_ratio=0.02)
    with pytest.warns(wl.WavelabWarning, match="limiting steepness"):
        level = wl.long_term_response(whole, lambda w: w**2 * stiff(w) * (w < 3)).return_level(100)
    response = wl.long_term_response(cut, lambda w: w**2 * stiff(w) * (w < 3))
    assert response.return_level(100) < 0.9 * level


def test_a_joint_model_that_misses_steep_typhoons_says_so():
    states = site("Vietnam")
    tail = wl.predict_extremes(states)
    assert "miss steep storms" in heard(lambda: wl.fit_joint_model(states, tail=tail))


def test_a_tail_from_the_same_file_is_not_from_another_site():
    time = pd.date_range("2001", "2011", freq="6h")
    random = np.random.default_rng(1)
    hs = pd.Series(0.5 + 0.3 * random.random(time.size), time)
    hs += 5 * random.random(time.size) * (random.random(time.size) < 0.015)
    states = pd.DataFrame({"hs": hs, "tp": 9 * np.exp(0.1 * random.standard_normal(time.size))})
    assert wl.fit_joint_model(states, tail=wl.predict_extremes(states, shape=(-0.3, 0.3))).tail
