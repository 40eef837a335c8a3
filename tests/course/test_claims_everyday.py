"""What lessons 16 and 17 say happens at settings other than the stored one."""

import numpy as np
import pytest
from pytest import approx

import wavelab as wl
from tests.course.claims import curves, figures, readout
from tests.support import data


def test_16_the_count_finds_the_hidden_swing_and_the_cube_favours_the_large():
    assert readout("16", "counting")[1] == 90 and readout("16", "counting", step=6)[1] == 180
    lives = {std: readout("16", "cubes", std=std)[0] for std in (5, 10, 20, 40)}
    assert lives[20] / lives[40] == approx(8, abs=0.5) and lives[5] / lives[10] > 25
    _, cycles, damage = readout("16", "cubes")
    assert cycles == 10 and damage > 50


def test_16_the_narrow_band_errs_safely_and_dirlik_either_way():
    found = {share: readout("16", "bandwidth", share=share)[1:] for share in range(0, 101, 25)}
    assert all(narrow >= counted for counted, narrow, _ in found.values())
    counted, narrow, dirlik = found[25]
    assert 4 / 3 < narrow / counted < 1.5 and 0.89 < dirlik / counted < 1
    assert 1.85 < counted / found[0][0] < 2
    assert all(np.ptp(found[end]) < 0.03 * found[end][0] for end in (0, 100))


def test_16_gales_do_the_damage_and_a_softer_tower_loses_life_first():
    life, stress, gale, storm = readout("16", "lifetime")
    assert (gale, storm) == approx((5, 14), abs=0.5)
    soft = readout("16", "lifetime", natural=4)
    assert (soft[0] / life, soft[1] / stress) == approx((0.2, 1.22), abs=0.02)
    assert soft[2] < gale - 0.5 and soft[3] < storm - 2


def test_17_the_simulated_weather_remembers_as_hindcasts_do():
    def memory(hs):
        log = np.log(hs)
        log -= log.groupby(log.index.month).transform("mean")
        return np.array([log.corr(log.shift(freq=f"{hours}h")) for hours in (12, 24, 48)])

    ours = memory(figures("17")["windows"].function.__globals__["states"].hs)
    names = (
        "sea-states/NORA3_wind_wave_lon1.32_lat53.324_20000101_20001231.csv",
        "netcdf/NORA3_SULA.nc",
    )
    england, norway = (memory(wl.read_sea_states(data(name)).hs) for name in names)
    assert (england < ours).all() and (ours < norway).all()


def test_17_longer_jobs_quick_weather_and_winter_all_lengthen_the_wait():
    assert readout("17", "windows") == [59, 41, 45]
    assert readout("17", "windows", job=72) == [59, 20, approx(325, abs=10)]
    quick, usual, slow = (readout("17", "persistence", memory=m) for m in (5, 25, 100))
    assert quick[1] < usual[1] < slow[1] and min(quick[2], slow[2]) > 1.5 * usual[2]
    assert quick[0] == approx(slow[0], abs=1)
    january, july = readout("17", "seasons")
    _, calm = curves("17", "seasons")["calm"]
    assert calm[6] / calm[0] == approx(2.5, abs=0.1) and 7 < january / july < 8
    assert readout("17", "seasons", limit=2)[0] < january / 2


def test_17_the_hooks_limit_crosses_the_rule():
    periods, limits = curves("17", "by_period")["the hook's limit"]
    assert (
        np.interp(15, periods, limits) == approx(1, abs=0.1) and np.interp(7, periods, limits) > 2
    )
    assert readout("17", "by_period", length=180)[0] < readout("17", "by_period")[0] / 3


@pytest.mark.filterwarnings("ignore::wavelab.WavelabWarning")
def test_the_real_buoys_bounds_meet_once_its_outages_are_left_out():
    data("sea-states/A.txt"), data("sea-states/Ar.txt")
    kept, cut = (curves("buoy", "waiting", outage=o) for o in ("none", "over a week"))
    assert (kept[0][1] / kept[1][1]).max() > 10 and cut[0][1].mean() < 1.1 * cut[1][1].mean()
    assert 12 < cut[0][1][[0, 1, 11]].mean() < 24 and 0.8 < cut[0][1][6:8].mean() < 2.5
