import dataclasses
import math
from functools import partial

import numpy as np
import pandas as pd
import pytest
from pytest import approx

import wavelab as wl
from tests.support import data, weather

CELLS = wl.Scatter(
    np.arange(1, 13).reshape(3, 4), hs_edges=[1, 3, 6, 9], tp_edges=[6, 8, 11, 14, 18]
)
SHIP = wl.Ship(length=120, beam=18, draught=7, block=0.7)
PITCH = SHIP.rao("pitch", speed=5)

pytestmark = pytest.mark.filterwarnings("ignore:the edge of the scatter diagram")


@pytest.mark.parametrize("law", [{"n": 2}, {"s": 7}, {"n": math.inf}])
def test_each_cell_is_its_own_directional_sea_through_the_rao(law):
    result = wl.long_term_response(CELLS, PITCH, speed=5, off_bow=[20, 142.5], **law)
    sea = wl.bretschneider(hs=CELLS.hs[1], tp=CELLS.periods[2]).spread(direction=142.5, **law)
    response = sea.through(PITCH, heading=0, speed=5)
    assert (result.std[1, 1, 2], result.rate[1, 1, 2]) == approx((response.std, 1 / response.tz))
    alone = wl.long_term_response(CELLS, PITCH, speed=5, off_bow=142.5, **law)
    assert alone.std == approx(result.by_heading()[142.5].std) and alone.off_bow is None


def test_headings_add_their_crossings_by_their_probability():
    shares = {0: 0.5, 45: 0.3, 160: 0.2}
    mixed = wl.long_term_response(
        CELLS, PITCH, speed=5, off_bow=list(shares), probability=[5, 3, 2]
    )
    level = mixed.return_level(20)
    parts = {
        angle: 20
        * share
        * wl.long_term_response(
            CELLS, PITCH.transfer(angle), speed=5, off_bow=angle
        ).crossings_per_year(level)
        for angle, share in shares.items()
    }
    assert sum(parts.values()) == approx(1) and mixed.heading_contributions(level) == approx(parts)
    assert mixed.contributions(level).shape == CELLS.weights.shape
    assert mixed.return_level(20, count="storms") == approx(level, rel=0.02)


def test_a_series_keeps_each_storm_with_its_own_direction():
    states = weather(3, "3h")
    states["direction"] = np.where(states.hs > 3, 270.0, 0.0)  # storms from the west alone
    rao = SHIP.rao("pitch")
    into, across = (wl.long_term_response(states, rao, heading=h) for h in (270, 0))
    scatter = wl.Scatter.from_sea_states(states)
    head_on = wl.long_term_response(scatter, rao, off_bow=0).return_level(1)
    assert into.return_level(1) == approx(head_on, rel=1e-3)
    assert across.return_level(1) < 0.75 * head_on
    assert into.off_bow.tolist() == [0, 90] and across.off_bow.tolist() == [0, 270]
    either = wl.long_term_response(states, rao, heading=[270, 0], probability=[1, 3])
    assert either.crossings_per_year(3) == approx(
        0.25 * into.crossings_per_year(3) + 0.75 * across.crossings_per_year(3)
    )


def test_sea_states_without_a_direction_are_not_dropped():
    states = weather(2, "3h").assign(direction=10.0)
    states.loc[states.hs > 3, "direction"] = np.nan
    with pytest.warns(wl.WavelabWarning, match="have no direction"):
        result = wl.long_term_response(states, heading=0)
    plain = wl.long_term_response(states)
    assert result.return_level(1) == approx(plain.return_level(1))


def test_long_crests_overstate_beam_roll_and_miss_head_roll():
    roll = wl.read_rao(data("rao/B22_roll.rao"))
    long, short = (
        wl.long_term_response(CELLS, roll, off_bow=[0, 90], n=n).by_heading() for n in (None, 2)
    )
    assert list(long) == [90] and short[0].return_level(1) > 5
    assert long[90].return_level(1) > 1.5 * short[90].return_level(1)


@pytest.mark.parametrize(
    ("climate", "options", "cause"),
    [
        (CELLS, {"heading": 10}, "column 'direction'"),
        ([1.0, 8.0], {}, "a table of sea states, not a list"),
        (pd.DataFrame({"hs": [1.0], "tp": 8, "direction": 999}), {"heading": 0}, "direction must"),
        (CELLS, {"heading": 10, "off_bow": 5}, "not both"),
        (CELLS, {"off_bow": [0, 90], "probability": [1]}, "each of the 2 angles"),
        (CELLS, {"off_bow": [0, 90], "probability": [1, -1]}, "probability must"),
        (CELLS, {"off_bow": []}, "off_bow must"),
    ],
)
def test_refusals(climate, options, cause):
    with pytest.raises(wl.InputError, match=cause):
        wl.long_term_response(climate, SHIP.rao("heave"), **options)


DESIGN = [partial(wl.jonswap, gamma="dnv"), wl.torsethaugen]


@pytest.mark.parametrize("model", DESIGN)
@pytest.mark.parametrize(
    "transfer", [np.ones_like, wl.resonator(natural_period=7, damping_ratio=0.01)]
)
def test_a_design_spectrum_over_a_climate_is_that_of_each_cell(model, transfer):
    result = wl.long_term_response(wl.northern_north_sea(), transfer, model=model)
    scatter, random = result.scatter, np.random.default_rng(1)
    likely = np.argwhere((scatter.probability > 1e-12) & (scatter.periods > 3))
    for row, column in random.choice(likely, 25):
        response = model(hs=scatter.hs[row], tp=scatter.periods[column]).through(transfer)
        found = result.std[row, column], 1 / result.rate[row, column]
        assert found == approx((response.std, response.tz), rel=2e-4)


@pytest.mark.parametrize("name", ["tz", "te"])
def test_dnvs_gamma_is_matched_to_a_climate_in_another_period(name):
    cells = wl.Scatter(
        CELLS.weights, hs_edges=CELLS.hs_edges, **{f"{name}_edges": [5, 6, 8, 9, 12]}
    )
    quick, general = (
        wl.long_term_response(cells, SHIP.rao("heave"), model=model)
        for model in (DESIGN[0], lambda hs, tp: DESIGN[0](hs=hs, tp=tp))
    )
    assert quick.std == approx(general.std, rel=2e-4)
    with pytest.raises(ValueError, match="needs a climate in Tp"):
        wl.long_term_response(cells, model=wl.torsethaugen)


def test_a_model_of_steps_with_a_cut_off_is_integrated_exactly():
    def model(hs, tp):
        return wl.jonswap(hs=hs, tp=tp).binned(np.linspace(0, 30 / tp, 23))

    result = wl.long_term_response(CELLS, np.square, model=model)
    assert result.std[2, 1] == approx(
        model(CELLS.hs[2], CELLS.periods[1]).moment(4) ** 0.5, rel=1e-9
    )


@pytest.mark.parametrize("period", ["tp", "tz"])
def test_a_model_of_ones_own_over_a_joint_model_is_interpolated_between_few_cells(period):
    climate, built = dataclasses.replace(wl.northern_north_sea(), period_name=period), []

    def model(hs, tp):
        built.append(hs)
        return DESIGN[0](hs=hs, tp=tp)

    gain = wl.resonator(natural_period=7, damping_ratio=0.02)
    own, known = (wl.long_term_response(climate, gain, model=m) for m in (model, DESIGN[0]))
    with pytest.warns(wl.WavelabWarning, match="limiting steepness"):
        assert own.return_level([1, 1e4]) == approx(known.return_level([1, 1e4]), rel=1e-4)
    felt = (known.probability > 1e-14) & (known.std > 1e-3 * known.std.max())
    assert (
        np.abs(own.std[felt] / known.std[felt] - 1).max() < 0.01 and len(built) < known.std.size / 3
    )
