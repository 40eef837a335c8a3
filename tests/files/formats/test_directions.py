"""Directions as read, against the figures that each instrument gives of itself."""

import gzip
import io
import zipfile

import numpy as np
import pytest
import xarray as xr
from pytest import approx

import wavelab as wl
from tests.support import data

KEEP = ["direction", "mean_direction", "spread"]


def apart(a, b):
    return np.abs((np.asarray(a) - np.asarray(b) + 180) % 360 - 180)


def real_time(*ends):
    ends = ends or ("swr2", "swdir", "data_spec", "swdir2", "swr1")
    return [data(f"spectra/41010.{end}") for end in ends]


def test_ndbcs_peak_direction_is_its_own_mwd_in_every_row():
    spectra = wl.read_spectra(real_time())
    states = spectra.sea_states(keep=KEEP)
    summary = wl.read_sea_states(data("spectra/41010.spec"), keep=["direction"])
    assert len(states) == 149 and apart(states.direction, summary.direction).max() <= 2 + 1e-9
    one = spectra.directional(40)
    assert [one.peak_direction, one.mean_direction, one.spread] == approx(states[KEEP].iloc[40])
    assert spectra.sea_states().equals(wl.read_spectra(real_time("data_spec")).sea_states())


def test_historic_files_in_a_zip_are_joined_on_time_and_not_by_row():
    archive = io.BytesIO()
    paths = [data(f"spectra/41010{letter}2019part.txt.gz") for letter in "wdijk"]
    with zipfile.ZipFile(archive, "w") as bundle:
        for path in paths:
            lines = gzip.decompress(path.read_bytes()).splitlines(keepends=True)
            if path.name[5] == "j":
                del lines[1:4]
            bundle.writestr(f"buoy/{path.stem}", b"".join(lines))
    cut, whole = wl.read_spectra(archive.getvalue()), wl.read_spectra(paths).sea_states(keep=KEEP)
    assert cut.notes == ("spectra without directions: 3",)
    assert cut.sea_states(keep=KEEP)[3:].equals(whole[3:]) and cut[0].hs == approx(whole.hs.iloc[0])
    with pytest.raises(ValueError, match="spectrum 0 has no directions"):
        cut.directional(0)


def test_a_datawell_spectrum_keeps_the_buoys_direction_and_spread_in_each_band():
    pytest.importorskip("wavespectra")
    path = data("spectra/datawell.spt")
    f, _, direction, spread, *_ = np.loadtxt(path, skiprows=12, delimiter=",").T
    c1, _ = wl.read_spectra(path).directional(0).coefficients(2 * np.pi * f)
    assert apart(np.angle(c1, deg=True), direction).max() < 0.05
    assert np.degrees(np.sqrt(2 * (1 - abs(c1)))) == approx(spread, abs=0.05)


def test_rows_of_a_netcdf_file_without_directions_keep_their_height():
    states = wl.read_spectra(data("netcdf/42098w9999.nc")).sea_states(keep=KEEP)
    assert states.spread.isna().sum() == 11 and states.hs.mean() == approx(0.68095, abs=5e-6)


def test_a_dataset_whose_fourier_series_goes_negative_keeps_its_coefficients():
    angles = np.arange(0, 360, 10.0)
    offset = np.radians(angles - 70)
    series = (1 + 2 * 0.8 * np.cos(offset) + 2 * 0.5 * np.cos(2 * offset)) / 360
    efth = xr.DataArray(np.outer([5, 3, 2], series), {"freq": [0.1, 0.2, 0.3], "dir": angles})
    sea = wl.read_spectra(efth.to_dataset(name="efth")).directional(0)
    assert series.min() < 0 <= sea(1.0, angles).min()
    assert (sea.hs, sea.mean_direction, *np.abs(sea.coefficients(1.0))) == approx((4, 70, 0.8, 0.5))


def test_incomplete_or_mixed_files_are_refused_with_what_to_give(tmp_path):
    with pytest.raises(ValueError, match=r"missing: r2 \(\.swr2"):
        wl.read_spectra(real_time("data_spec", "swdir", "swdir2", "swr1"))
    with pytest.raises(ValueError, match="together with the densities"):
        wl.read_spectra(real_time("swdir"))
    with pytest.raises(ValueError, match="four files of directions"):
        wl.read_spectra(real_time("data_spec")).sea_states(keep="direction")
    directions = real_time("swdir", "swdir2", "swr1", "swr2")
    with pytest.raises(ValueError, match="share no time"):
        wl.read_spectra([data("spectra/41010w2019part.txt.gz"), *directions])
    with pytest.raises(ValueError, match="several buoys, 41010 and 46042"):
        wl.read_spectra([data("spectra/46042w1996.txt.gz"), *directions])
