"""Least squares and maximum likelihood, for many samples of the same shape at once."""

import numpy as np

from wavelab.core.numerics.roots import minimise_rows
from wavelab.core.numerics.threads import one_thread
from wavelab.core.types import Array
from wavelab.longterm.extremes.samples import Samples

from . import fisher_scoring, likelihood
from .families import FAMILIES, SHAPE_RANGE, Family


@one_thread
def estimate(family: Family, method: str, samples: Samples, location: float | None) -> Array:
    """Return (a, b, θ) for each row. `location` fixes Weibull's θ or the Pareto's a."""
    if method == "likelihood" and samples.counts is None:
        return likelihood.of_values(family, samples.values, location)
    lines = _least_squares(family, samples, location)
    if method == "least_squares":
        return lines
    pareto = family is FAMILIES["pareto"]
    free = np.array([not pareto, True, family.third is not None and (pareto or location is None)])
    return fisher_scoring.of_classes(family, samples, lines, free)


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
        theta = minimise_rows(lambda t, row: line(t, row)[2], np.linspace(*SHAPE_RANGE, 21), rows)
    elif family.third == "location" and location is None:
        shares = 1 - np.geomspace(1, 1e-4, 21)
        theta = lowest * minimise_rows(lambda t, row: line(t * lowest[row], row)[2], shares, rows)
    else:
        theta = np.full(rows, location or 0.0)
    return np.column_stack([*line(theta, np.arange(rows))[:2], theta])
