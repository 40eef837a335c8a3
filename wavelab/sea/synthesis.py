"""Random seas from a spectrum: η = Σ aᵢ cos(ωᵢt − kᵢx + φᵢ), with aᵢ = √(2 S(ωᵢ) Δω)."""

from __future__ import annotations

import math
from functools import cache
from typing import NamedTuple, overload

import numpy as np

from wavelab.core import checks
from wavelab.core.errors import InputError, warn
from wavelab.core.record import Record
from wavelab.core.spectrum import Spectrum, TabulatedSpectrum, at_rest
from wavelab.core.types import Array, Rng

from .components import Components, from_complex, sample_count
from .directional.short_crested import ShortCrestedWaves, with_directions
from .directional.spectrum import DirectionalSpectrum

_METHODS = ("fft", "equal", "borgman", "shinozuka")
_DEFAULT_COMPONENTS = 500
_PHASES = 4096  # that a wave can have, 0.09° apart


class _Bands(NamedTuple):
    """Each wave's frequency `omega` and `variance` S Δω, and the `period` of their sum."""

    omega: Array
    variance: Array
    period: float


def synthesize(
    sea: Spectrum | DirectionalSpectrum,
    *,
    duration: float,
    dt: float,
    method: str = "fft",
    components: int | None = None,
    amplitudes: str = "fixed",
    rng: Rng = None,
    x: float = 0.0,
    depth: float = math.inf,
    east: float = 0.0,
    north: float = 0.0,
) -> Record:
    """Return a simulated record of a linear sea (lesson 03).

    η = Σ aᵢ cos(ωᵢt − kᵢx + φᵢ), with uniform random phases. Energy above the Nyquist frequency
    π/dt is left out, with a warning if that is over 1 % of the variance.

    Parameters
    ----------
    sea
        The spectrum. A `Spectrum` is long-crested, and a `DirectionalSpectrum` short-crested.
    duration, dt
        The record's length and time step (s).
    method
        Where the frequencies fall.

        - ``"fft"``: every multiple of Δω = 2π/duration, with aᵢ = √(2SΔω). It does not repeat
          within the record, and it is the fastest.
        - ``"equal"``: multiples of a Δω that spans the spectrum in `components` steps (to its
          cut-off, or to 99.9 % of its variance). The record repeats after 2π/Δω.
        - ``"borgman"``: bands of equal area, with aᵢ = σ√(2/N) and each wave at the frequency
          that halves its band's area.
        - ``"shinozuka"``: the same amplitudes, at frequencies drawn at random from S/m₀.
    components
        The number of waves N, for any method but ``"fft"``. The default is 500, or for
        ``"equal"`` as many more as keep the record from repeating.
    amplitudes
        ``"fixed"`` gives every record the spectrum's variance. ``"rayleigh"`` draws the amplitudes
        too, which gives the scatter between records that a real sea has.
    rng
        A seed or a NumPy generator.
    x, depth
        The place (m) along the waves' path, and the water depth (m). With one seed, different
        places are gauges in the same sea.
    east, north
        The place (m) in a short-crested sea, which has no one path.

    Examples
    --------
    >>> import wavelab as wl
    >>> record = wl.synthesize(wl.jonswap(hs=6, tp=10), duration=1800, dt=0.25, rng=1)
    >>> record, round(record.hs, 3)
    (Record(7200 samples, dt=0.25 s), 6.0)
    """
    x, east, north = (
        checks.number("x", x),
        checks.number("east", east),
        checks.number("north", north),
    )
    misplaced = x if isinstance(sea, DirectionalSpectrum) else (east or north)
    if misplaced:
        raise InputError("a place is x in a Spectrum, and east and north in a DirectionalSpectrum")
    waves = wave_components(
        at_rest(sea) if x else sea,
        duration=duration,
        dt=dt,
        method=method,
        components=components,
        amplitudes=amplitudes,
        rng=rng,
    )
    if isinstance(waves, ShortCrestedWaves):
        waves = waves.at(east=east, north=north, depth=depth)
    return waves.record(duration=duration, dt=dt, x=x, depth=depth)


@overload
def wave_components(
    sea: Spectrum,
    *,
    duration: float,
    dt: float,
    method: str = ...,
    components: int | None = ...,
    amplitudes: str = ...,
    rng: Rng = ...,
) -> Components: ...


@overload
def wave_components(
    sea: DirectionalSpectrum,
    *,
    duration: float,
    dt: float,
    method: str = ...,
    components: int | None = ...,
    amplitudes: str = ...,
    rng: Rng = ...,
) -> ShortCrestedWaves: ...


def wave_components(
    sea: Spectrum | DirectionalSpectrum,
    *,
    duration: float,
    dt: float,
    method: str = "fft",
    components: int | None = None,
    amplitudes: str = "fixed",
    rng: Rng = None,
) -> Components | ShortCrestedWaves:
    """Return the regular waves that `synthesize` adds up, given the same arguments (lesson 03).

    They are `Components` for a `Spectrum`, and `ShortCrestedWaves` for a `DirectionalSpectrum`.

    >>> import wavelab as wl
    >>> sea = wl.jonswap(hs=6, tp=10)
    >>> wl.wave_components(sea, duration=600, dt=0.25, method="borgman", components=50, rng=1)
    Components(50 waves, hs=6)
    """
    directional = sea if isinstance(sea, DirectionalSpectrum) else None
    sea = checks.instance("sea", directional.spectrum if directional else sea, Spectrum)
    checks.one_of("method", method, _METHODS)
    checks.one_of("amplitudes", amplitudes, ("fixed", "rayleigh"))
    samples = sample_count(duration, dt)
    random = checks.generator(rng)
    if method == "fft" and components is not None:
        raise InputError(
            f"components={components!r} cannot be used with method='fft', whose frequencies "
            "follow from duration and dt; choose 'equal', 'borgman' or 'shinozuka'"
        )
    count = checks.whole("components", _DEFAULT_COMPONENTS if components is None else components)
    checks.fits_in_memory(f"a sea of components={count:,}", 500.0 * count)
    kept = variance_sampled(sea, dt)

    if method == "fft":
        bands = _harmonics(sea, period=samples * dt, count=(samples - 1) // 2)
    elif method == "equal":
        top = min(math.pi / dt, sea.high if math.isfinite(sea.high) else sea.quantile(0.999))
        if components is None:
            count = max(count, math.ceil(top * duration / (2 * math.pi)))
        bands = _harmonics(sea, period=2 * math.pi * (count + 0.5) / top, count=count)
    elif method == "borgman":
        bands = _equal_variances(sea, kept, fractions=(np.arange(count) + 0.5) / count)
    else:
        bands = _equal_variances(sea, kept, fractions=np.sort(random.uniform(1e-15, 1, count)))

    phase_factor = _random_phase_factors(random, bands.omega.size)
    variance = bands.variance
    if amplitudes == "rayleigh":  # the square of a Rayleigh amplitude is exponential
        variance = variance * random.standard_exponential(variance.size)
    amplitude = np.sqrt(2 * variance)
    waves = from_complex(bands.omega, amplitude * phase_factor, bands.period)
    return with_directions(waves, directional, random) if directional else waves


def variance_sampled(sea: Spectrum, dt: float) -> float:
    """Return the variance below the Nyquist frequency, warning if much lies above it."""
    if sea.moment(0) <= 0:
        raise InputError("sea must hold some variance, but its spectrum is zero everywhere")
    if isinstance(sea, TabulatedSpectrum) and sea.density.min() < 0:
        raise InputError("sea has negative densities, as a boxcar correlogram can; no sea has them")
    kept = sea.variance_below(math.pi / dt)
    lost = 1 - kept / sea.moment(0)
    if lost > 0.01:
        message = (
            f"{100 * lost:.1f} % of the variance lies above the Nyquist frequency of dt={dt:g} s"
        )
        advice = f"a dt under {math.pi / sea.quantile(0.99):.2g} s would keep 99 %"
        if lost > 0.999:
            raise InputError(f"{message}; {advice}")
        warn(f"{message} and is left out; {advice}", kind="above the Nyquist frequency")
    return kept


def _harmonics(sea: Spectrum, period: float, count: int) -> _Bands:
    """Return `count` waves at Δω, 2Δω, 3Δω and so on, where Δω = 2π/`period`."""
    step = 2 * math.pi / period
    omega = step * np.arange(1.0, count + 1)
    variances = sea(omega) * step
    slow, reach = sea.variance_below([step / 2, (count + 0.5) * step])
    if abs(variances.sum() - (reach - slow)) > 1e-6 * sea.moment(0):
        # The spectrum has detail finer than Δω, so take each band's true area.
        variances = np.diff(sea.variance_below(np.append(step / 2, omega + step / 2)))
    if slow > 0.01 * sea.moment(0):
        warn(
            f"{100 * slow / sea.moment(0):.1f} % of the variance is in waves too slow for a "
            f"frequency step of {step:.3g} rad/s and is left out; use a longer duration, or more "
            "components",
            kind="waves too slow",
        )
    return _Bands(omega, np.maximum(variances, 0), period)


def _equal_variances(sea: Spectrum, variance: float, fractions: Array) -> _Bands:
    """Return waves that share a `variance` equally. These `fractions` of it lie below them."""
    omega = sea.quantile(fractions * min(variance / sea.moment(0), 1))
    return _Bands(omega, np.full(omega.size, variance / omega.size), math.inf)


def _random_phase_factors(random: np.random.Generator, count: int) -> Array:
    """Return exp(iφ) for uniform random phases φ. Seeded records depend on this way of drawing."""
    drawn = random.integers(2**16, size=count, dtype=np.uint16)
    return _phase_table().take(drawn // (2**16 // _PHASES))


@cache
def _phase_table() -> Array:
    """Return exp(iφ) at every phase, which saves a sine and a cosine for each wave."""
    phase = 2 * math.pi * (np.arange(_PHASES) + 0.5) / _PHASES
    return np.exp(1j * phase)
