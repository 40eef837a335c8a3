"""How a sea's energy is spread over direction: the cosine laws, and maximum entropy."""

from __future__ import annotations

import math

import numpy as np
from numpy.typing import ArrayLike

from wavelab.core import checks
from wavelab.core.errors import InputError
from wavelab.core.types import Array, Values

DEGREES = np.arange(360.0)
_SHARPEST = 0.9999  # of the way to coefficients that only one or two single directions could give
_SHRINKING = 0.99


def spreading(
    angle: ArrayLike,
    *,
    n: float | None = None,
    s: float | None = None,
    c1: complex | None = None,
    c2: complex | None = None,
) -> Values:
    """Return the share of the variance per degree, at `angle` degrees off the mean direction.

    Give `n` for the law cosⁿθ on ±90°, or `s` for cos²ˢ(θ/2) on ±180°. With neither it is the
    cos² law. Each integrates to one over degrees; times 180/π it is per radian, where the cos²
    law reads (2/π) cos²θ (lesson 02).

    Or give a buoy's coefficients `c1` and `c2`, the means of exp(iθ) and exp(2iθ), for the shape
    of maximum entropy that has them (lesson 14). `angle` is then the direction θ itself.

    >>> import wavelab as wl
    >>> round(wl.spreading(0) * 90, 9), wl.spreading(120)
    (1.0, 0.0)
    >>> round(wl.spreading(0, c1=0.5, c2=0.25) * 360, 9)
    3.0
    """
    theta = np.radians((checks.numbers("angle", angle) + 180) % 360 - 180)
    if c1 is not None or c2 is not None:
        checks.exactly_one(n=n, s=s, c1=c1)
        return checks.unwrap(_maximum_entropy(theta, *_usable(c1, c2)))
    if s is None:
        power = checks.number("n", 2 if n is None else n, at_least=0)
        return checks.unwrap(_cosine_power(theta, power))
    checks.exactly_one(n=n, s=s)
    return checks.unwrap(_cosine_power(theta / 2, 2 * checks.number("s", s, at_least=0)) / 2)


def law_shares(n: float | None, s: float | None) -> Array:
    """Return a law's share at each whole degree from its mean. An infinite power has one."""
    name, power = ("n", 2 if n is None else n) if s is None else (checks.exactly_one(n=n, s=s), s)
    if checks.number(name, power, at_least=0, infinite=True) == math.inf:
        return (DEGREES == 0).astype(float)
    shares = spreading(DEGREES, n=n, s=s)
    if name == "n":
        shares[[90, 270]] /= 2  # half of these two degrees lies outside the law
    return shares / shares.sum()


def realisable(c1: Array, c2: Array) -> tuple[Array, Array, int]:
    """Shrink the coefficients that no sea could have, as rounding leaves some. Count them."""
    impossible = ~_possible(c1, c2, 1.0)
    scale = np.ones(c1.shape)
    while not (fits := _possible(scale * c1, scale * c2, _SHARPEST)).all():
        scale[~fits] *= np.where(impossible, _SHRINKING, _SHARPEST)[~fits]
    return scale * c1, scale * c2, int(impossible.sum())


def entropy_shares(c1: Array, c2: Array) -> Array:
    """Return the maximum-entropy share of each whole degree, with a row for each pair.

    A peak can be narrower than a degree, so the shape is integrated and not sampled. Its
    coefficients are cₙ = A₁z₁ⁿ + A₂z₂ⁿ, and the integral of their series is a sum of logarithms.
    """
    p1, p2 = _filter(c1[:, None], c2[:, None])
    root = np.sqrt(p1**2 + 4 * p2)
    root = np.where(np.abs(root) < 1e-6, 1e-6, root)  # two equal z would divide by zero
    z1, z2 = (p1 + root) / 2, (p1 - root) / 2
    a1 = (c1[:, None] - z2) / root
    turn = np.exp(-1j * np.radians(np.arange(361) - 0.5))
    integral = (a1 * np.log(1 - z1 * turn) + (1 - a1) * np.log(1 - z2 * turn)).imag / math.pi
    shares = np.maximum(1 / 360 + np.diff(integral), 0)
    return shares / shares.sum(axis=1, keepdims=True)


def _possible(c1: Array, c2: Array, limit: float) -> Array:
    return (np.abs(c1) < limit) & (np.abs(c2 - c1**2) < limit * (1 - np.abs(c1) ** 2))


def _usable(c1: complex | None, c2: complex | None) -> tuple[Array, Array]:
    first, second = checks.complex_numbers("c1", c1), checks.complex_numbers("c2", c2)
    if not _possible(first, second, 1.0).all():
        raise InputError(
            f"no spread of directions has c1={c1} and c2={c2}: abs(c2 − c1²) must be under "
            "1 − abs(c1)²"
        )
    return first, second


def _filter(c1: Array, c2: Array) -> tuple[Array, Array]:
    """Return Lygre and Krogstad's p₁ and p₂."""
    p1 = (c1 - c2 * c1.conj()) / (1 - np.abs(c1) ** 2)
    return p1, c2 - c1 * p1


def _maximum_entropy(theta: Array, c1: Array, c2: Array) -> Array:
    p1, p2 = _filter(c1, c2)
    level = (1 - p1 * c1.conj() - p2 * c2.conj()).real
    return level / (360 * np.abs(1 - p1 * np.exp(-1j * theta) - p2 * np.exp(-2j * theta)) ** 2)


def _cosine_power(theta: Array, power: float) -> Array:
    area = math.sqrt(math.pi) * math.exp(math.lgamma(power / 2 + 0.5) - math.lgamma(power / 2 + 1))
    lobe = np.abs(np.cos(theta)) ** power / math.degrees(area)
    return np.where(np.abs(theta) <= math.pi / 2, lobe, 0.0)
