"""Wave heights in a sea that is not narrow."""

from __future__ import annotations

import math

import numpy as np

from wavelab.analysis.correlation import autocorrelation
from wavelab.core import checks
from wavelab.core.distribution import Distribution
from wavelab.core.errors import InputError, warn
from wavelab.core.messages import Advice
from wavelab.core.spectrum import Spectrum, without_noise

from .largest import rayleigh_heights
from .tails import Boccotti, Weibull

FORRISTALL_SHAPE = 2.126
FORRISTALL_SCALE = 8.42 ** (1 / FORRISTALL_SHAPE)  # in units of σ


def wave_heights(sea: Spectrum, *, model: str = "boccotti") -> Distribution:
    """Return the distribution of zero-crossing wave heights (lesson 06).

    With x = H/σ, the chance of a higher wave is by each `model`:

    - ``"rayleigh"``: exp(−x²/8), which is right only for a narrow spectrum.
    - ``"forristall"``: exp(−x^2.126/8.42), fitted to hurricane waves.
    - ``"boccotti"``: (1 + b)/√(2b(1 + ψ)) · exp(−x²/4(1 + ψ)). The autocorrelation's first minimum
      is −ψ, and b is its curvature there over that at lag 0. This holds for waves above about Hs.

    >>> import wavelab as wl
    >>> sea = wl.jonswap(hs=6, tp=10).band(0, 3.1416)
    >>> round(wl.wave_heights(sea).sf(6 * sea.std), 5)
    0.00639
    """
    checks.one_of("model", model, ("rayleigh", "forristall", "boccotti"))
    sea = without_noise(checks.instance("sea", sea, Spectrum))
    if model == "rayleigh":
        return rayleigh_heights(hs=sea.hs)
    if model == "forristall":
        return Weibull(FORRISTALL_SCALE * sea.std, FORRISTALL_SHAPE)
    psi, b = _first_minimum(sea)
    return Boccotti(4 * (1 + psi) * sea.std**2, (1 + b) / math.sqrt(2 * b * (1 + psi)))


def _first_minimum(sea: Spectrum) -> tuple[float, float]:
    """Return Boccotti's ψ and b."""
    found = autocorrelation(sea, max_lag=2 * max(sea.tp, sea.te), dt=sea.tz / 1000)
    rho = found.values / found.values[0]
    at = int(np.argmax(np.diff(rho) > 0))
    if at == 0 or rho[at] >= 0:
        raise InputError(
            "Boccotti's model needs a trough to follow a crest, but this sea's autocorrelation "
            "has no negative first minimum, as when ripples ride on a swell",
            Advice("use model='forristall'", "model"),
        )
    if rho.min() < rho[at] - 0.02:
        warn(
            "this sea's autocorrelation has a deeper minimum after its first, as with a wind sea "
            "on a swell, so Boccotti's heights are too low",
            Advice("use model='forristall'", "model"),
            kind="outside the theory",
        )
    # A parabola through three points gives the minimum's own value and curvature.
    before, least, after = rho[at - 1 : at + 2]
    bend, slope = before - 2 * least + after, (after - before) / 2
    shift = -slope / bend
    bends = np.diff(rho, 2) / found.dt**2
    curvature = np.interp(at - 1 + shift, np.arange(bends.size), bends)
    return -(least + slope * shift / 2), curvature * sea.moment(0) / sea.moment(2)
