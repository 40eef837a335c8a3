"""Model spectra fitted to a measured one."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy.optimize import least_squares

from wavelab.core import checks
from wavelab.core.errors import InputError
from wavelab.core.numerics.threads import one_thread
from wavelab.core.spectrum import Spectrum, without_noise
from wavelab.core.types import Array
from wavelab.sea.models import jonswap, ochi


@dataclass(frozen=True)
class SpectrumFit:
    """A fitted `spectrum`, its `parameters`, and its `misfit`.

    The misfit is the share of the variance that the fit puts at the wrong frequency, half the area
    between the two curves over m₀. Sampling error alone gives about 0.55/√dof.
    """

    spectrum: Spectrum
    parameters: dict[str, float]
    misfit: float


@one_thread
def fit_jonswap(measured: Spectrum) -> SpectrumFit:
    """Fit JONSWAP's `tp` and `gamma` (1 to 20), keeping the measured Hs.

    The fit is by least squares on √S, which weighs the peak and the flanks alike. A floor of noise
    is left out.

    >>> import wavelab as wl
    >>> fit = wl.fit_jonswap(wl.jonswap(hs=5, tp=9, gamma=2.5))
    >>> {name: round(value, 1) for name, value in fit.parameters.items()}
    {'hs': 5.0, 'tp': 9.0, 'gamma': 2.5}
    """
    measured = without_noise(checks.instance("measured", measured, Spectrum))
    hs, tp = measured.hs, measured.tp

    def named(x: Array) -> dict[str, float]:
        return {"hs": hs, "tp": float(x[0]), "gamma": float(x[1])}

    starts = [[tp, 2], [1.2 * measured.t1, 2]]
    return _fit(measured, named, jonswap, starts, [tp / 10, 1], [tp * 10, 20])


@one_thread
def fit_ochi_hubble(measured: Spectrum) -> SpectrumFit:
    """Fit the sum of two `ochi` spectra, a swell and a wind sea, keeping the measured Hs.

    The parameters are ``hs``, ``tp`` and ``shape`` (0.6 to 20), each with ``_swell`` for the part
    with the longer period and ``_sea`` for the other.

    >>> import wavelab as wl
    >>> both = wl.ochi(hs=2, tp=14, shape=4) + wl.ochi(hs=3, tp=6, shape=1)
    >>> round(wl.fit_ochi_hubble(both).parameters["hs_swell"], 1)
    2.0
    """
    measured = without_noise(checks.instance("measured", measured, Spectrum))
    hs = measured.hs
    periods = 2 * math.pi / measured.quantile([0.05, 0.2, 0.5, 0.8])

    def named(x: Array) -> dict[str, float]:
        parts = sorted([(x[1], x[0], x[2]), (x[3], 1 - x[0], x[4])], reverse=True)
        return {
            f"{name}_{part}": float(value)
            for part, (tp, share, shape) in zip(("swell", "sea"), parts, strict=True)
            for name, value in (("hs", hs * math.sqrt(share)), ("tp", tp), ("shape", shape))
        }

    def model(**p: float) -> Spectrum:
        swell = ochi(hs=p["hs_swell"], tp=p["tp_swell"], shape=p["shape_swell"])
        return swell + ochi(hs=p["hs_sea"], tp=p["tp_sea"], shape=p["shape_sea"])

    starts = [[share, periods[i], 4, periods[j], 1] for share, i, j in ((0.2, 0, 2), (0.5, 1, 3))]
    low, high = periods[3] / 3, periods[0] * 3
    return _fit(
        measured, named, model, starts, [1e-4, low, 0.6, low, 0.6], [1 - 1e-4, high, 20, high, 20]
    )


def _fit(
    measured: Spectrum,
    named: Callable[[Array], dict[str, float]],
    model: Callable[..., Spectrum],
    starts: list[list[float]],
    low: list[float],
    high: list[float],
) -> SpectrumFit:
    first, last = measured.quantile([0.001, 0.99])
    omega = getattr(measured, "omega", None)
    omega = (
        np.linspace(first, last, 400)
        if omega is None
        else omega[(omega >= first) & (omega <= last)]
    )
    if omega.size < 2 * len(low):
        raise InputError(f"measured has only {omega.size} bands with energy, too few for this fit")
    density = measured(omega).clip(0)
    share = np.gradient(omega) / measured.moment(0)

    def residuals(x: Array) -> Array:
        return (np.sqrt(model(**named(x))(omega)) - np.sqrt(density)) * np.sqrt(share)

    fits = [least_squares(residuals, np.clip(x, low, high), bounds=(low, high)) for x in starts]
    parameters = named(min(fits, key=lambda fit: fit.cost).x)
    spectrum = model(**parameters)
    return SpectrumFit(spectrum, parameters, float(np.abs(spectrum(omega) - density) @ share / 2))
