import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import wavelab as wl
from tests.support import data, seeded, weather

SITE = weather(2)


def kinds(states):
    return {finding.kind: finding.samples for finding in wl.check_quality(states).findings}


@pytest.mark.parametrize("step", ["30min", "1h", "3h", "24h"])
@pytest.mark.parametrize("decimals", [1, 2, 6])
def test_sound_seas_pass_however_they_are_sampled_and_rounded(step, decimals):
    assert wl.check_quality(weather(2, step).round(decimals)).ok


@seeded
@given(st.integers(0, len(SITE) - 3), st.integers(1, 2))
def test_a_spike_of_one_or_two_rows_is_found_anywhere_and_only_it_is_removed(row, width):
    hs = SITE.hs.copy()
    hs.iloc[row : row + width] = 2.6 * hs.iloc[max(row - 4, 0) : row + 6].max() + 1.1
    before, report = hs.copy(), wl.check_quality(hs)
    assert report.repaired().equals(hs.drop(hs.index[row : row + width])) and hs.equals(before)


def test_the_spike_rule_is_a_running_median():
    hs = SITE.hs * np.exp(0.25 * np.random.default_rng(1).standard_t(4, len(SITE)).clip(-3, 3) / 2)
    median = hs.rolling(7, center=True, min_periods=1).median()
    expected = (hs > 1.5 * median) & (hs > median + 1)
    report = wl.check_quality(hs)
    assert expected.sum() > 10 and report.suspects.equals(expected)
    assert report.repaired().equals(hs)
    assert report.repaired(kinds="suspect").equals(hs[~expected])


def with_typhoon():
    """The hourly rows about the peak of a measured typhoon, set into ordinary weather."""
    hs = SITE.hs.copy()
    hs.iloc[5000:5009] = 4.5, 5.2, 6.0, 7.13, 17.22, 13.47, 10.53, 8.0, 6.5
    return hs


def test_a_sharp_typhoon_is_suspect_but_is_kept():
    hs = with_typhoon()
    report = wl.check_quality(hs)
    assert report.suspects[hs.idxmax()] and list(kinds(hs)) == ["suspect"]
    assert report.repaired().equals(hs)


@pytest.mark.parametrize(("spike", "largest"), [(3, 17.22), (20, 10.53)])
def test_suspects_are_removed_only_where_the_instrument_spikes_as_high_as_storms(spike, largest):
    hs = with_typhoon()
    hs[hs.idxmin()] = spike
    repaired = wl.check_quality(hs).repaired()
    assert SITE.hs.idxmin() not in repaired and repaired.iloc[4990:5010].max() == largest


@pytest.mark.parametrize("phase", range(3))
def test_no_storm_of_a_real_buoy_is_removed_at_a_step_of_three_hours(phase):
    hs = wl.read_sea_states(data("sea-states/Ar.txt")).hs
    hs = hs[hs.index.hour % 3 == phase]
    assert wl.check_quality(hs).repaired().nlargest(500).equals(hs.nlargest(500))


def test_calms_and_coarse_rounding_are_not_stuck_but_a_dead_buoy_is():
    hs = wl.read_sea_states(data("sites/era5_vietnam.csv")).hs
    calm = (hs - hs.quantile(0.4)).clip(0).round(1)
    assert kinds(calm) == kinds((2 * hs).round() / 2) == kinds(hs.clip(lower=1)) == {}
    dead = hs.round(1)
    dead.iloc[300:600] = 0
    assert kinds(dead) == {"stuck": 299}


def test_each_kind_is_found_and_can_be_repaired_alone():
    states = SITE.assign(note="kept")
    states.iloc[100:148, :2] = states.iloc[100, :2]
    states.iloc[1000, 0] = 99
    states.iloc[np.argmax(SITE.hs), 1] = 3
    assert kinds(states) == {"impossible": 1, "stuck": 47, "steep": 1}
    report = wl.check_quality(states)
    assert kinds(report.repaired(kinds="stuck")) == {"impossible": 1, "steep": 1}
    assert kinds(report.repaired()) == {} and list(report.repaired()) == list(states)
    assert report.repaired().attrs["notes"] == ("faulty rows removed: 49",)


def test_a_unit_and_a_season_are_found_but_not_repaired():
    assert list(kinds(SITE * [100, 1])) == ["unit"]
    with pytest.raises(ValueError, match="convert it first"):
        wl.check_quality(SITE.hs * 1000).repaired()
    assert "season" in kinds(wl.check_quality(SITE[SITE.index.month > 3]).repaired())


def test_on_a_real_buoy_it_finds_the_spike_that_the_operator_flagged():
    raw = wl.read_sea_states(data("sea-states/bideford_2009.txt"), bad_flags={"Flag": []})
    assert raw.hs.max() == 9.4 and wl.check_quality(raw).repaired().hs.max() < 6
