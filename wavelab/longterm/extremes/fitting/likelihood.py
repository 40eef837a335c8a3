"""Maximum likelihood for raw values, for many samples of one size at once.

Weibull, Fréchet and GEV values all become Gumbel values when their axis is bent by a logarithm. So
only the bend is searched for, and Gumbel's own two parameters follow from one equation.
"""

import numpy as np

from wavelab.core.numerics.roots import minimise_rows
from wavelab.core.types import Array

from .families import FAMILIES, SHAPE_RANGE, Family, unbent

_NEAREST = 1e-4  # of the lowest value, by which Weibull's location stays below it


def of_values(family: Family, values: Array, location: float | None) -> Array:
    """Return the line (a, b, θ) under which each row of sorted values is the least surprising."""
    if family is FAMILIES["pareto"]:
        return _pareto(values, location or 0.0)
    if family is FAMILIES["gev"]:
        return _gev(values)
    if family is FAMILIES["weibull"]:
        return _weibull(values, location)
    x = family.axis(values, 0.0)
    a, b = (x.mean(axis=1), x.std(axis=1)) if family is FAMILIES["lognormal"] else _gumbel(x)[:2]
    return np.column_stack([a, b, np.zeros(len(x))])


def _gumbel(values: Array, widest: Array | float = np.inf) -> tuple[Array, Array, Array]:
    """Return each row's location, scale and mean surprise, with a scale of at most `widest`.

    The scale b solves b = mean − (the mean weighted by exp(−x/b)), by Newton's method.
    """
    lowest = values.min(axis=1)
    x = np.ascontiguousarray((values - lowest[:, None]).T)  # sums down columns are the quicker
    mean = x.mean(axis=0)
    scale = np.maximum(np.minimum(0.78 * x.std(axis=0), mean), 1e-150)
    rough, part = np.arange(scale.size), x
    for _ in range(50):
        b = scale[rough]
        weights = np.exp(part * (-1 / b))
        total = weights.sum(axis=0)
        weights *= part
        first, second = weights.sum(axis=0) / total, np.einsum("ij,ij->j", weights, part) / total
        step = (mean[rough] - first - b) / (1 + (second - first**2) / b**2)
        scale[rough] = np.maximum(b + np.maximum(step, -b / 2), 1e-150)
        moving = np.abs(step) > 1e-5 * b  # after so small a step, the error is its square
        if not moving.any():
            break
        if moving.mean() < 0.5:
            rough, part = rough[moving], part[:, moving]
    scale = np.minimum(scale, widest)
    location = -scale * np.log(np.exp(x * (-1 / scale)).mean(axis=0))
    return lowest + location, scale, np.log(scale) + (mean - location) / scale + 1


def _grid(low: float, high: float, count: int) -> Array:
    """Return even steps, and a point just inside each end, which shows a valley close to it."""
    return np.union1d(np.linspace(low, high, count), [low + 1e-3, high - 1e-3])


def _weibull(values: Array, location: float | None) -> Array:
    """−ln(x − θ) is Gumbel. The first valley is taken, as near the lowest x there is no bottom."""
    lowest, rows = values[:, 0], np.arange(len(values))

    def surprise(t: Array, row: Array) -> Array:
        logs = np.log(values[row] + (lowest[row] * np.expm1(-t))[:, None])
        return _gumbel(-logs)[2] + logs.mean(axis=1)

    if location is None:
        grid = _grid(0, -np.log(_NEAREST), 13)
        theta = -lowest * np.expm1(-minimise_rows(surprise, grid, rows.size, first=True))
    else:
        theta = np.full(rows.size, location)
    a, b, _ = _gumbel(-np.log(values - theta[:, None]))
    return np.column_stack([-a, b, theta])


def _gev(values: Array) -> Array:
    """With x scaled to run from 0 to 1, y = ln(1 + τx)/τ is Gumbel, and ξ is τ times its scale."""
    lowest, span = values[:, 0], np.maximum(np.ptp(values, axis=1), 1e-300)
    x, rows = (values - lowest[:, None]) / span[:, None], np.arange(len(values))

    def profile(t: Array, row: Array) -> tuple[Array, ...]:
        tau = np.where(t == 0, 1e-12, np.expm1(t))  # t keeps 1 + τx positive
        y = unbent(x[row], tau[:, None])
        location, scale, surprise = _gumbel(y, np.where(tau < 0, *SHAPE_RANGE) / tau)
        return tau, location, scale, surprise + tau * y.mean(axis=1)

    grid = _grid(-10, 10, 11)
    tau, location, scale, _ = profile(
        minimise_rows(lambda *at: profile(*at)[3], grid, rows.size), rows
    )
    a, b = np.expm1(tau * location) / tau, scale * np.exp(tau * location)
    return np.column_stack([lowest + span * a, span * b, tau * scale])


def _pareto(values: Array, threshold: float) -> Array:
    """Only τ = ξ/scale is searched for: ξ is the mean of ln(1 + τy)."""
    excess = values - threshold
    top = excess.max(axis=1)
    scaled = excess / top[:, None]

    def profile(t: Array, row: Array) -> tuple[Array, Array]:
        tau = np.where(t == 0, 1e-12, np.expm1(t))  # t keeps 1 + τy positive
        shape = np.log1p(tau[:, None] * scaled[row]).mean(axis=1)
        return shape, shape / tau

    def surprise(t: Array, row: Array) -> Array:
        shape, scale = profile(t, row)
        out_of_range = np.abs(shape - shape.clip(*SHAPE_RANGE))
        return np.log(scale) + shape + 1e3 * out_of_range

    rows = np.arange(len(values))
    shape, scale = profile(minimise_rows(surprise, np.linspace(-12, 12, 17), rows.size), rows)
    return np.column_stack([np.full(rows.size, threshold), scale * top, shape])
