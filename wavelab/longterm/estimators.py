"""Least squares and maximum likelihood, for many samples of the same shape at once."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy.optimize import elementwise, minimize

from ..core.types import Array
from .families import FAMILIES, Family

# Below −1 the likelihood has no maximum, and above 1 the distribution has no mean.
SHAPE_RANGE = (-0.95, 1.0)


@dataclass(frozen=True)
class Samples:
    """Rows of sorted raw `values`, or rows of `counts` in classes whose edges are `values`."""

    values: Array
    counts: Array | None = None

    def paper(self) -> tuple[Array, Array, Array]:
        """Return each point's value, its chance of exceedance, and whether it can be plotted.

        Raw values take the positions i/(n+1). A class stands at its upper edge; an empty one adds
        nothing new, and the last has nothing above it.
        """
        if self.counts is None:
            size = self.values.shape[1]
            chance = np.arange(size, 0, -1) / (size + 1)
            return tuple(np.broadcast_arrays(self.values, chance, True))  # type: ignore[return-value]
        at_or_above = np.cumsum(self.counts[:, ::-1], axis=1)[:, ::-1]
        chance = (at_or_above - self.counts) / at_or_above[:, :1]
        used = (self.counts > 0) & (chance > 0)
        upper = np.where(used, self.values[1:], self.values[-1])
        return upper, np.where(used, chance, 0.5), used


def estimate(family: Family, method: str, samples: Samples, location: float | None) -> Array:
    """Return (a, b, θ) for each row. `location` fixes Weibull's θ or the Pareto's a."""
    pareto = family is FAMILIES["pareto"]
    if method == "likelihood" and pareto and samples.counts is None:
        return _pareto_likelihood(samples.values, location or 0.0)
    lines = _least_squares(family, samples, location)
    if method == "least_squares":
        return lines
    free = np.array([not pareto, True, family.third is not None and (pareto or location is None)])
    lowest = samples.paper()[0].min(axis=1)
    return np.array(
        [
            _likelihood(family, samples, row, line, free, lowest[row])
            for row, line in enumerate(lines)
        ]
    )


def _minimise_rows(cost: Callable[[Array, Array], Array], grid: Array, rows: int) -> Array:
    """Minimise cost(x, row) for each row: the `grid` finds the valley, and SciPy its bottom."""
    index = np.arange(rows)
    best = np.argmin([cost(np.full(rows, x), index) for x in grid], axis=0)
    middle = best.clip(1, grid.size - 2)
    bracket = grid[middle - 1], grid[middle], grid[middle + 1]
    found = elementwise.find_minimum(
        lambda x, row: cost(x, row.astype(int)), bracket, args=(index,), tolerances={"xatol": 1e-7}
    )
    return np.where(found.success & (best == middle), found.x, grid[best])


def _least_squares(family: Family, samples: Samples, location: float | None) -> Array:
    """Regress the value axis on the probability axis, and pick θ for the straightest line."""
    x, chance, used = samples.paper()
    rows, lowest = len(x), x.min(axis=1)

    def line(theta: Array, row: Array) -> tuple[Array, Array, Array]:
        weight = used[row] / used[row].sum(axis=1, keepdims=True)
        position, reduced = (
            family.axis(x[row], theta[:, None]),
            family.reduced(chance[row], theta[:, None]),
        )
        if family is FAMILIES["pareto"]:
            pivot, centre = np.full(row.size, location), np.zeros(row.size)
        else:
            pivot, centre = np.vecdot(weight, position), np.vecdot(weight, reduced)
        position, reduced = position - pivot[:, None], reduced - centre[:, None]
        together = np.vecdot(weight * reduced, position)
        slope = together / np.maximum(np.vecdot(weight * reduced, reduced), 1e-300)
        spread = np.maximum(np.vecdot(weight * position, position), 1e-300)
        return pivot - slope * centre, slope, 1 - slope * together / spread

    if family.third == "shape":
        theta = _minimise_rows(lambda t, row: line(t, row)[2], np.linspace(*SHAPE_RANGE, 21), rows)
    elif family.third == "location" and location is None:
        shares = 1 - np.geomspace(1, 1e-4, 21)
        theta = lowest * _minimise_rows(lambda t, row: line(t * lowest[row], row)[2], shares, rows)
    else:
        theta = np.full(rows, location or 0.0)
    return np.column_stack([*line(theta, np.arange(rows))[:2], theta])


def _likelihood(
    family: Family, samples: Samples, row: int, start: Array, free: Array, lowest: float
) -> Array:
    """Maximise one row's likelihood, from the least-squares line `start`."""
    if samples.counts is None:
        values, counts = np.unique(samples.values[row], return_counts=True)
    else:
        values, counts = samples.values, samples.counts[row]
    filled, weights = counts > 0, counts[counts > 0] / counts.sum()
    third = SHAPE_RANGE if family.third == "shape" else (0, lowest * (1 - 1e-4))
    unit = np.array([start[1], start[1], 1 if family.third == "shape" else lowest])[free]

    def cost(step: Array) -> float:
        line = start.copy()
        line[free] += step * unit
        if line[1] <= 0 or (free[2] and not third[0] <= line[2] <= third[1]):
            return 1e300
        with np.errstate(all="ignore"):
            if samples.counts is None:
                logs = family.scipy.logpdf(values, *family.arguments(*line))
            else:
                above = family.scipy.sf(values, *family.arguments(*line))
                logs = np.log(-np.diff(above[1:], prepend=1))[filled]  # the first class is open
        return float(min(-weights @ logs, 1e300))

    size = int(free.sum())
    start = start.copy()
    if cost(np.zeros(size)) == 1e300 and family.third == "shape":
        start[2] = 0  # the line's upper or lower end excluded some data
    inward = np.diag(np.where(np.arange(3) == 2, np.sign(np.mean(third) - start[2]), 1)[free] * 0.1)
    options = {"initial_simplex": np.vstack([np.zeros(size), inward]), "xatol": 1e-5, "fatol": 1e-9}
    found = minimize(
        cost, np.zeros(size), method="Nelder-Mead", options={**options, "maxfev": 3000}
    )
    start[free] += found.x * unit
    return start if found.fun < 1e300 else np.full(3, np.nan)


def _pareto_likelihood(values: Array, threshold: float) -> Array:
    """With τ = ξ/scale given, ξ is the mean of ln(1 + τy), which leaves one unknown to search."""
    excess = values - threshold
    top = excess.max(axis=1)
    scaled = excess / top[:, None]

    def profile(t: Array, row: Array) -> tuple[Array, Array]:
        tau = np.where(t == 0, 1e-12, np.expm1(t))  # t keeps 1 + τy positive
        shape = np.log1p(tau[:, None] * scaled[row]).mean(axis=1)
        return shape, shape / tau

    def cost(t: Array, row: Array) -> Array:
        shape, scale = profile(t, row)
        return np.log(scale) + shape + 1e3 * np.abs(shape - shape.clip(*SHAPE_RANGE))

    rows = np.arange(len(values))
    shape, scale = profile(_minimise_rows(cost, np.linspace(-12, 12, 17), rows.size), rows)
    return np.column_stack([np.full(rows.size, threshold), scale * top, shape])
