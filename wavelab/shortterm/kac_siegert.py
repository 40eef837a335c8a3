"""The moments of a second-order sea, by the method of Kac and Siegert."""

from __future__ import annotations

import math
from dataclasses import dataclass, field

import numpy as np

from wavelab.core import checks
from wavelab.core.numerics.threads import one_thread
from wavelab.core.spectrum import Spectrum
from wavelab.core.types import Array
from wavelab.sea.second_order.interactions import check_range, interacting, second_order_transfer

_BANDS = 200  # the moments then hold to about 1e-4


@dataclass(frozen=True)
class SecondOrderMoments:
    """The `mean` and `std` (m), `skewness` and `kurtosis` of the surface, and the `band` used."""

    mean: float
    std: float
    skewness: float
    kurtosis: float
    band: tuple[float, float]
    _form: tuple[Array, Array, float] = field(repr=False, compare=False)

    @one_thread
    def series(self) -> tuple[Array, Array]:
        """Return β and λ (m) of η = Σ βⱼZⱼ + λⱼZⱼ², with Zⱼ independent standard normals.

        The last term holds the waves outside the band, which are linear.
        """
        s, matrices, outside = self._form
        values, vectors = np.linalg.eigh(matrices)
        beta = np.concatenate([s @ vectors[0], np.zeros(s.size), [math.sqrt(outside)]])
        return beta, np.append(values, 0)


@one_thread
def second_order_moments(
    sea: Spectrum, *, depth: float = math.inf, band: tuple[float, float] | None = None
) -> SecondOrderMoments:
    """Return the moments of the long-crested second-order sea on a linear spectrum (lesson 07).

    The result depends on the cut-off. By default the sea is cut to 0.3–5 times its peak frequency,
    widened to hold 99 % at the top, and any swell with over 5 % of the variance at the
    bottom. A floor of noise is left out first (see `Spectrum.wave_band`). With ``band=(low, high)``
    in rad/s, only those waves interact and the rest stay linear. There is a warning above a
    steepness Hs/Lp of 1/15 or an Ursell number Hs·Lp²/d³ of 26, for the whole sea or for any swell
    or wind sea in it.

    >>> import wavelab as wl
    >>> moments = wl.second_order_moments(wl.jonswap(hs=7, tp=11), depth=40)
    >>> round(moments.mean, 3), round(moments.std, 3), round(moments.skewness, 3)
    (-0.075, 1.772, 0.168)
    """
    depth = checks.water_depth(depth)
    sea, (low, high) = interacting(sea, band)
    check_range(sea, depth)
    edges = np.geomspace(low, high, _BANDS + 1)
    variances = np.diff(sea.variance_below(edges)).clip(0)
    s, omega = np.sqrt(variances), np.sqrt(edges[:-1] * edges[1:])
    plus, minus = second_order_transfer(omega[:, None], omega, depth=depth)
    matrices = np.array([minus + plus, minus - plus]) * (np.outer(s, s) / 2)
    outside = max(sea.moment(0) - variances.sum(), 0.0)

    # Σλⁿ is the trace of a matrix power and Σβ²λⁿ a quadratic form, so no eigenvalue is needed.
    squares, linear_term = matrices @ matrices, matrices[0] @ s
    variance = s @ s + outside + 2 * np.sum(matrices**2)
    third = 6 * s @ linear_term + 8 * np.sum(squares * matrices)
    fourth = 48 * (linear_term @ linear_term + np.sum(squares**2))
    return SecondOrderMoments(
        mean=float(variances @ minus.diagonal()),
        std=math.sqrt(variance),
        skewness=float(third / variance**1.5),
        kurtosis=float(3 + fourth / variance**2),
        band=(low, high),
        _form=(s, matrices, outside),
    )
