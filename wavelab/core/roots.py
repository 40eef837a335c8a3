"""Solving a monotonic equation for many targets at once."""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from .types import Array


def solve(
    function: Callable[[Array], Array], target: ArrayLike, low: ArrayLike, high: ArrayLike
) -> Array:
    """Return the x between `low` and `high` at which `function` equals each `target`.

    A target that rounding has put just outside the bracket gives the nearer end.
    """
    from scipy.optimize import elementwise

    target = np.asarray(target, dtype=float)
    found = elementwise.find_root(lambda x, y: function(x) - y, (low, high), args=(target,))
    nearer = np.where(np.abs(found.f_bracket[0]) <= np.abs(found.f_bracket[1]), *found.bracket)
    return np.where(found.success, found.x, nearer)
