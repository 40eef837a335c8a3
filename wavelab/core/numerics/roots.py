"""Solving many equations, or finding many minima, at once."""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from wavelab.core.types import Array


def solve(
    function: Callable[..., Array], target: ArrayLike, low: ArrayLike, high: ArrayLike, *more: Array
) -> Array:
    """Return the x between `low` and `high` at which `function` equals each `target`.

    `more` holds further arguments, one for each equation. A target that rounding has put just
    outside the bracket gives the nearer end.
    """
    from scipy.optimize import elementwise

    target = np.asarray(target, dtype=float)
    found = elementwise.find_root(
        lambda x, y, *rest: function(x, *rest) - y, (low, high), args=(target, *more)
    )
    nearer = np.where(np.abs(found.f_bracket[0]) <= np.abs(found.f_bracket[1]), *found.bracket)
    return np.where(found.success, found.x, nearer)


def minimise_rows(
    cost: Callable[[Array, Array], Array], grid: Array, rows: int, *, first: bool = False
) -> Array:
    """Minimise cost(x, row) for each row: the `grid` finds the valley, and SciPy its bottom.

    The valley is the deepest, or the `first` along the grid.
    """
    from scipy.optimize import elementwise

    index = np.arange(rows)
    costs, falling = np.full((grid.size, rows), np.inf), index
    for i, x in enumerate(grid):
        costs[i, falling] = cost(np.full(falling.size, x), falling)
        if first and i:
            falling = falling[costs[i, falling] <= costs[i - 1, falling]]
        if not falling.size:
            break
    best = costs.argmin(axis=0)
    middle = best.clip(1, grid.size - 2)
    bracket = grid[middle - 1], grid[middle], grid[middle + 1]
    found = elementwise.find_minimum(
        lambda x, row: cost(x, row.astype(int)),
        bracket,
        args=(index,),
        tolerances={"xatol": 1e-7, "fatol": 1e-10},
    )
    return np.where(found.success & (best == middle), found.x, grid[best])
