"""The jobs. Each takes a `scale`, by which its size is multiplied."""

import math
import subprocess
import sys
from collections.abc import Callable
from functools import partial
from typing import Any
from unittest.mock import patch

import numpy as np
import pandas as pd
import pyextremes
import waveresponse
import xarray as xr
from mhkit import utils
from mhkit.wave import resource
from pylife.stress.rainflow import FourPointDetector, LoopValueRecorder
from scipy.integrate import solve_ivp
from scipy.ndimage import gaussian_filter1d
from wafo.spectrum.models import Jonswap
from wafo.wave_theory.dispersion_relation import w2k
from wavespectra.construct.frequency import pierson_moskowitz

import wavelab as wl
from benchmarks.measure import Job, Peer
from wavelab.sea.second_order.interactions import pair_coefficient, set_down

SEA = wl.jonswap(hs=6, tp=10)
FILTER = wl.Oscillator(d1=1, r1=1).transfer


def relative(ours: Any, theirs: Any) -> float:
    """Return the largest relative difference."""
    return float(np.max(np.abs(np.asarray(theirs) / np.asarray(ours) - 1)))


def fft_record(scale: int) -> Job:
    """3 h record at 0.1 s, by FFT"""
    count = 108_000 * scale
    t, f = 0.1 * np.arange(count), np.arange(count // 2 + 1) / (0.1 * count)
    table, wafo = (
        pd.DataFrame({"S": SEA.per_hz(f)}, f),
        Jonswap(Hm0=6, Tp=10, gamma=3.3).tospecdata(),
    )
    lines = np.fft.rfft(wl.synthesize(SEA, duration=0.1 * count, dt=0.1, rng=1).values)

    def by_std(ours: wl.Record, theirs: Any) -> float:
        return relative(ours.std, np.std(np.asarray(theirs)))

    return Job(
        lambda: wl.synthesize(SEA, duration=0.1 * count, dt=0.1, rng=1),
        (
            # Its amplitudes are random, so its σ scatters by 2 %.
            Peer("py3wafo", lambda: wafo.sim(count, dt=0.1, iseed=1)[:, 1], 5, by_std, 0.06),
            Peer("MHKiT", lambda: resource.surface_elevation(table, t, seed=1), 5, by_std, 1e-3),
            Peer("a bare `irfft`", lambda: np.fft.irfft(lines), 1 / 3, by_std, 1e-9),
        ),
    )


def uneven_record(scale: int) -> Job:
    """The same from 2,000 uneven frequencies"""
    duration = 10800 * scale
    options: dict[str, Any] = {
        "duration": duration,
        "dt": 0.1,
        "method": "borgman",
        "components": 2000,
        "rng": 1,
    }
    waves, t = wl.wave_components(SEA, **options), 0.1 * np.arange(10 * duration)
    f, phase = waves.omega / (2 * math.pi), np.radians(waves.phase)
    widths = np.gradient(f)
    table = xr.Dataset({"S": ("f", waves.amplitude**2 / (2 * widths))}, {"f": f})

    def mhkit() -> Any:
        extra = {
            "frequency_bins": xr.DataArray(widths, {"f": f}),
            "phases": xr.Dataset({"S": ("f", phase)}, {"f": f}),
        }
        return resource.surface_elevation(table, t, method="sum_of_sines", **extra)

    def loop() -> Any:
        total = np.zeros(t.size)
        for amplitude, omega, angle in zip(waves.amplitude, waves.omega, phase, strict=True):
            total += amplitude * np.cos(omega * t + angle)
        return total

    def metres(ours: wl.Record, theirs: Any) -> float:
        return float(np.abs(ours.values - np.ravel(theirs)).max())

    peers = Peer("MHKiT", mhkit, 300, metres, 1e-9), Peer("a NumPy loop", loop, 100, metres, 1e-9)
    return Job(lambda: wl.synthesize(SEA, **options), peers)


def wavenumbers(scale: int) -> Job:
    """Wave number at 10⁶ frequencies"""
    omega = np.linspace(0.01, 5, 10**6 * scale)
    peer = Peer("py3wafo", lambda: w2k(omega, h=30, g=wl.GRAVITY)[0], 2, relative, 1e-12)
    return Job(lambda: wl.wavenumber(omega, depth=30), (peer,))


def analysis(scale: int) -> Job:
    """Welch and zero crossings, 10⁶ samples"""
    record = wl.synthesize(SEA, duration=250_000 * scale, dt=0.25, rng=1)
    t, table = record.t, pd.DataFrame({"eta": record.values}, record.t)

    def ours() -> Any:
        waves = wl.zero_crossing(record)
        return (
            wl.welch(record, segment=256).hs,
            wl.highest_fraction(waves.height, 3).mean,
            waves.period.mean(),
        )

    def mhkit() -> Any:
        spectrum = resource.elevation_spectrum(table, 4, 1024)
        # Its waves begin one sample early, which changes only the smallest heights.
        starts = utils.upcrossing(t, record.values)
        heights, periods = (f(t, record.values, starts) for f in (utils.heights, utils.periods))
        return (
            4 * math.sqrt(spectrum.to_numpy().sum() / 256),
            wl.highest_fraction(heights, 3).mean,
            periods.mean(),
        )

    return Job(ours, (Peer("MHKiT", mhkit, 3, relative, 1e-3),))


def second_order_deep(scale: int) -> Job:
    """Second-order record, 20 min, deep water"""
    band, wafo = (
        (2 * math.pi * 0.062, 2 * math.pi * 0.293),
        Jonswap(Hm0=6, Tp=10, gamma=3.3).tospecdata(),
    )

    def ours(rng: int = 1) -> Any:
        record = wl.synthesize_second_order(SEA, duration=1200 * scale, dt=0.25, band=band, rng=rng)
        return record.values, record.linear.values

    def theirs(rng: int = 1) -> Any:
        return [np.ravel(series.data) for series in wafo.sim_nl(4800, dt=0.25, iseed=rng)]

    def skewness(make: Any) -> float:
        """The part of the skewness that the bound waves add, over 100 seeds."""
        total, linear = np.concatenate([make(seed) for seed in range(1, 101)], axis=1)
        return float(3 * np.mean(linear**2 * (total - linear)) / linear.std() ** 3)

    return Job(
        ours,
        (Peer("py3wafo", theirs, 1, lambda *_: relative(skewness(ours), skewness(theirs)), 0.05),),
    )


def second_order_finite(scale: int) -> Job:
    """Second-order record, 3 h, in 40 m"""
    ours = partial(
        wl.synthesize_second_order, SEA, duration=10800 * scale, dt=0.25, depth=40, rng=1
    )

    def every_pair(omega: Any, c: Any, depth: float) -> Any:
        k = wl.wavenumber(omega, depth=depth)
        sums, differences = np.zeros(2 * c.size - 1, complex), np.zeros(c.size, complex)
        sums[::2] = c * c * pair_coefficient(omega, k, omega, k, depth) / 2
        differences[0] = np.sum(np.abs(c) ** 2 * set_down(omega, depth))
        for m in range(1, c.size):
            plus = pair_coefficient(omega[m], k[m], omega[:m], k[:m], depth)
            minus = pair_coefficient(omega[m], k[m], -omega[:m], -k[:m], depth)
            sums[m : 2 * m] += c[m] * c[:m] * plus
            differences[m:0:-1] += c[m] * c[:m].conj() * minus
        return sums, differences

    def exact() -> Any:
        with patch("wavelab.sea.second_order.records.bound_waves_at_depth", every_pair):
            return ours()

    def difference(record: Any, summed: Any) -> float:
        return float(
            np.std(record.values - summed.values) / np.std(summed.values - summed.linear.values)
        )

    return Job(ours, (Peer("the sum over all pairs", exact, 20, difference, 1e-4),))


def equal_record(scale: int) -> Job:
    """3 h record with `method="equal"`"""
    options: dict[str, Any] = {"duration": 10800 * scale, "dt": 0.25, "method": "equal", "rng": 1}
    return Job(lambda: wl.synthesize(SEA, **options))


def encounter_record(scale: int) -> Job:
    """3 h record on a moving ship"""
    course: dict[str, Any] = {"speed": 8, "off_bow": 150, "rng": 1}
    return Job(lambda: wl.encounter_record(SEA, duration=10800 * scale, dt=0.25, **course))


def own_model(scale: int) -> Job:
    """A `model=` of your own over a joint model"""
    level = partial(wl.long_term_response, wl.northern_north_sea(), FILTER)

    def model(hs: float, tp: float) -> wl.Spectrum:
        return wl.jonswap(hs=hs, tp=tp, gamma="dnv")

    def built_in() -> Any:
        return level(model=partial(wl.jonswap, gamma="dnv")).return_level(100)

    peer = Peer("the same, built in", built_in, None, relative, 1e-3)
    return Job(lambda: level(model=model).return_level(100), (peer,), target=2)


def linear_response(scale: int) -> Job:
    """Linear response in 400 sea states"""
    hs_edges, tp_edges = np.linspace(0, 10, 21), np.linspace(5, 20, 20 * scale + 1)
    scatter = wl.Scatter(np.ones((20, 20 * scale)), hs_edges=hs_edges, tp_edges=tp_edges)
    f = np.linspace(0.005, 1.5, 600)
    gain = FILTER(2 * math.pi * f)

    def wavespectra() -> Any:
        hs, fp = xr.DataArray(scatter.hs, dims="hs"), xr.DataArray(1 / scatter.periods, dims="tp")
        seas = pierson_moskowitz(freq=f, fp=fp, hs=hs)
        return np.sqrt((seas * xr.DataArray(abs(gain) ** 2, {"freq": f})).spec.momf(0)).transpose(
            "hs", "tp"
        )

    def by_waveresponse() -> Any:
        rao = waveresponse.RAO(
            f, [0, 180], np.column_stack([gain, gain]), freq_hz=True, degrees=True
        )
        model, spread = (
            waveresponse.ModifiedPiersonMoskowitz(f, freq_hz=True),
            waveresponse.CosineFullSpreading(s=1, degrees=True),
        )
        seas = (
            waveresponse.WaveSpectrum.from_spectrum1d(
                f, np.arange(0, 360, 90), model(hs, tp)[1], spread, 0, freq_hz=True, degrees=True
            )
            for hs in scatter.hs
            for tp in scatter.periods
        )
        return np.reshape(
            [waveresponse.calculate_response(rao, sea, 0).std() for sea in seas], (20, -1)
        )

    peers = (
        Peer("wavespectra", wavespectra, 10, relative, 1e-3),
        Peer("waveresponse", by_waveresponse, None, relative, 1e-3),
    )
    return Job(lambda: wl.long_term_response(scatter, FILTER).std, peers)


def directional_response(scale: int) -> Job:
    """400 sea states at 24 headings, with spreading"""
    hs_edges, tp_edges = np.linspace(0, 10, 21), np.linspace(5, 20, 20 * scale + 1)
    scatter = wl.Scatter(np.ones((20, 20 * scale)), hs_edges=hs_edges, tp_edges=tp_edges)
    omega, angles, headings = (
        np.linspace(0.02, 2.5, 249),
        np.arange(0, 360, 2.5),
        np.arange(0, 360, 15),
    )
    table = (
        wl.Ship(length=175, beam=25.4, draught=9.5, block=0.57)
        .rao("vertical")
        .amplitude(omega, angles)
    )
    # It sums over the table's own headings and we interpolate, so the gap goes as their step².
    rao = wl.RAO(omega=omega, values=table, off_bow=angles)
    sample = np.arange(10) * 2, np.arange(10) * 7 % 20

    def by_waveresponse() -> Any:
        way: dict[str, Any] = {"degrees": True, "clockwise": True, "waves_coming_from": True}
        theirs = waveresponse.RAO(omega, angles, table.astype(complex), **way)
        model, spread = (
            waveresponse.ModifiedPiersonMoskowitz(omega),
            waveresponse.CosineHalfSpreading(s=1, degrees=True),
        )
        seas = (
            waveresponse.WaveSpectrum.from_spectrum1d(
                omega, angles, model(hs, tp)[1], spread, 0, **way
            )
            for hs, tp in zip(scatter.hs[sample[0]], scatter.periods[sample[1]], strict=True)
        )
        return [
            [
                waveresponse.calculate_response(theirs, sea, -h % 360, heading_degrees=True).std()
                for h in headings
            ]
            for sea in seas
        ]

    def difference(ours: Any, theirs: Any) -> float:
        return relative(ours[:, *sample].T, theirs)

    peer = Peer("waveresponse, from 10 cells", by_waveresponse, 1000, difference, 2e-3, 10 / 400)
    return Job(lambda: wl.long_term_response(scatter, rao, off_bow=headings, n=2).std, (peer,))


def design_spectra(scale: int) -> Job:
    """Torsethaugen's spectrum over Haver's diagram"""
    response = partial(wl.long_term_response, wl.datasets.haver(), FILTER)

    def beside(name: str, model: Any) -> Peer:
        # The spectra differ, so the answers agree only roughly.
        return Peer(name, lambda: response(model=model).std.max(), 0.5, relative, 0.1)

    peers = (
        beside("our JONSWAP", wl.jonswap),
        beside("with DNV's γ", partial(wl.jonswap, gamma="dnv")),
    )
    return Job(lambda: response(model=wl.torsethaugen).std.max(), peers)


def rainflow(scale: int) -> Job:
    """Rainflow count of a sea, 10⁶ samples"""
    return _counting(wl.synthesize(SEA, duration=250_000 * scale, dt=0.25, rng=1).values.copy())


def rainflow_noise(scale: int) -> Job:
    """The same of white noise"""
    return _counting(np.random.default_rng(1).standard_normal(10**6 * scale))


def _counting(values: Any) -> Job:
    def theirs() -> Any:
        return FourPointDetector(recorder=LoopValueRecorder()).process(values).recorder

    def difference(ours: Any, loops: Any) -> float:
        ranges = np.abs(np.subtract(loops.values_to, loops.values_from))
        return relative(np.sort(ours.range[ours.count == 1]), np.sort(ranges))

    return Job(lambda: wl.rainflow(values), (Peer("pyLife", theirs, 2, difference, 1e-12),))


def weather_windows(scale: int) -> Job:
    """Waits by month, 50 years of hours"""
    time = pd.date_range("1700", periods=438_300 * scale, freq="h", unit="s", tz="UTC")
    noise = np.random.default_rng(1).standard_normal((2, time.size))
    hs, wind = np.exp(4 * gaussian_filter1d(noise, 12))
    states = pd.DataFrame({"hs": 1.3 * hs, "wind": 7 * wind}, time)[noise[0] < 2]  # with holes
    limits = {"hs": 1.5, "wind": 12}
    return Job(
        lambda: wl.weather_windows(states, limits=limits, duration=86400).by_month(), target=0.1
    )


def prediction(scale: int) -> Job:
    """A 100-year Hs with cyclones, from ten years of hours"""
    time = pd.date_range("1900", periods=87_660 * scale, freq="h")
    noise = np.random.default_rng(1).standard_normal(time.size)
    hs = pd.Series(1.3 * np.exp(3 * gaussian_filter1d(noise, 12)), time)
    return Job(lambda: wl.predict_extremes(hs, cyclones=True).return_level(100), target=0.2)


def storm_peaks(scale: int) -> Job:
    """Peaks over threshold, 1,000 resamples"""
    time = pd.date_range("1900", periods=20 * 2922 * scale, freq="3h")
    hs = pd.Series(2 * np.random.default_rng(1).weibull(1.5, time.size), time)

    def ours() -> Any:
        fit = wl.fit_extremes(hs, threshold=6.5)
        return fit.return_level(50), fit.interval(50, resamples=1000, rng=1)

    def theirs() -> Any:
        analysis = pyextremes.EVA(hs)
        analysis.get_extremes("POT", threshold=6.5, r="48h")
        analysis.fit_model("MLE", "genpareto")
        return analysis.get_return_value(50, alpha=0.95, n_samples=1000)

    return Job(ours, (Peer("pyextremes", theirs, 20, lambda a, b: relative(a[0], b[0]), 1e-3),))


def nonlinear_sweep(scale: int) -> Job:
    """Nonlinear sweep, 396 cells of 2,000 s"""
    cells = wl.northern_north_sea().scatter(
        hs_edges=np.arange(0, 11.1, 0.5), tp_edges=np.arange(3, 22)
    )
    structure = wl.Oscillator(d1=1, d2=0.5, r1=1, r3=0.5)
    sample = (np.arange(2, 22, 2), np.arange(10) * 7 % 18)

    def by_solve_ivp(row: Any, column: Any) -> float:
        sea = wl.bretschneider(hs=cells.hs[row], tp=cells.periods[column]).through(FILTER)
        force = wl.synthesize(sea, duration=2000, dt=0.1, rng=1)
        t = force.t

        def motion(time: float, y: Any) -> Any:
            push = np.interp(time, t, values)
            return y[1], push - y[1] - 0.5 * abs(y[1]) * y[1] - y[0] - 0.5 * y[0] ** 3

        values = force.values.copy()
        return float(solve_ivp(motion, (0, t[-1]), [0, 0], t_eval=t, rtol=1e-4).y[0, 200:].std())

    def theirs() -> Any:
        return [by_solve_ivp(*cell) for cell in zip(*sample, strict=True)]

    # The two use different phases, and σ scatters by about 1 % in 2,000 s.
    peer = Peer(
        "`solve_ivp`, from 10 cells",
        theirs,
        1000,
        lambda a, b: relative(a[sample], b),
        0.04,
        10 / 396,
    )
    return Job(
        lambda: (
            wl.simulate_long_term(
                cells, structure, excitation=FILTER, duration=2000 * scale, rng=1
            ).std
        ),
        (peer,),
    )


def start_up(scale: int) -> Job:
    """`import wavelab` and a first spectrum"""

    def python(code: str) -> Any:
        return lambda: subprocess.run([sys.executable, "-c", code], check=True).returncode

    peer = Peer(
        "`import mhkit.wave`", python("import mhkit.wave"), 5, lambda a, b: abs(a - b), 1e-9
    )
    return Job(python("import wavelab as wl; wl.jonswap(hs=6, tp=10).tz"), (peer,))


SIZED = [
    fft_record,
    uneven_record,
    wavenumbers,
    analysis,
    second_order_deep,
    second_order_finite,
    equal_record,
    encounter_record,
    linear_response,
    directional_response,
    rainflow,
    rainflow_noise,
    weather_windows,
    prediction,
    storm_peaks,
    nonlinear_sweep,
]
JOBS: list[Callable[[int], Job]] = [*SIZED, design_spectra, own_model, start_up]
