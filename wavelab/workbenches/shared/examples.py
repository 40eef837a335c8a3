"""The files that the workbenches open on. All but Haver's table are simulated."""

import math

import numpy as np
import pandas as pd
from scipy.special import ndtr

from wavelab.core.types import Array
from wavelab.datasets import haver
from wavelab.files.export import csv_bytes
from wavelab.longterm.climate.joint import northern_north_sea
from wavelab.longterm.climate.simulated import simulated_weather
from wavelab.response.oscillator import resonator
from wavelab.sea.dispersion import wavenumber
from wavelab.sea.models import jonswap, ochi
from wavelab.sea.second_order.records import synthesize_second_order
from wavelab.sea.synthesis import wave_components
from wavelab.workbenches.upload import NamedBytes


def record() -> NamedBytes:
    """An hour of sea and swell, with the heave of a float beside it, and one spike."""
    sea = (jonswap(hs=4, tp=9, gamma=2) + ochi(hs=2, tp=15, shape=6)).band(0.2, 2.5)
    surface = synthesize_second_order(sea, duration=3600, dt=0.5, band=(0.2, 2.5), rng=1)
    waves = wave_components(sea, duration=3600, dt=0.5, rng=1)
    float_ = resonator(natural_period=7, damping_ratio=0.15, mass=(7 / (2 * math.pi)) ** 2)
    heave = waves.through(float_).record(duration=3600, dt=0.5)
    table = pd.DataFrame({"elevation (m)": surface.values, "float (m)": heave.values}, surface.t)
    table.iloc[2500, 0] = 11.0
    return NamedBytes("simulated_record.csv", csv_bytes(table.round(3).rename_axis("time (s)")))


def site() -> NamedBytes:
    """Fifteen years of Haver's climate, with seasons, storms that last, and two outages."""
    time = pd.date_range("2001", "2016", freq="3h", inclusive="left")
    model = northern_north_sea()

    def hs_of(normal: Array, season: Array) -> Array:
        with_seasons = 0.6 * season + math.sqrt(1 - 0.6**2 / 2) * normal  # still of variance 1
        return np.asarray(model.hs.isf(ndtr(-with_seasons)))

    def tp_of(normal: Array, hs: Array) -> Array:
        return np.asarray(model.period_quantile(hs, ndtr(normal)))

    table = simulated_weather(time, np.random.default_rng(1), hs_of, tp_of)
    table = table.rename(columns={"hs": "Hs (m)", "tp": "Tp (s)"})
    table = table.drop(table.loc["2004-06":"2004-07"].index).drop(table.loc["2011-02"].index)
    return NamedBytes("simulated_site.csv", csv_bytes(table.round(2).rename_axis("time")))


def rao() -> NamedBytes:
    """The heave of a 100 m barge: a resonator, driven by the pressure averaged along its hull."""
    omega, headings = np.arange(2, 51) / 25, np.arange(0, 181, 15)
    k = wavenumber(omega)[:, None]
    along = np.sinc(k * 100 * np.cos(np.radians(headings)) / (2 * math.pi))
    body = resonator(natural_period=8, damping_ratio=0.2, mass=(8 / (2 * math.pi)) ** 2)
    amplitude = np.abs(body(omega)[:, None] * along * np.exp(-6 * k))
    table = pd.DataFrame(amplitude.round(4), pd.Index(omega, name="omega (rad/s)"), headings)
    return NamedBytes(
        "simulated_heave.csv", b"# head seas = 0\r\n# unit: m/m\r\n" + csv_bytes(table)[3:]
    )


def climate() -> NamedBytes:
    """Haver's (1985) scatter diagram of the northern North Sea."""
    return NamedBytes("haver_1985.csv", csv_bytes(haver().to_frame()))
