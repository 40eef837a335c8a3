"""Maximum likelihood for counts in classes, by Fisher's scoring, for many tables at once."""

import numpy as np

from wavelab.core.types import Array
from wavelab.longterm.extremes.samples import Samples

from .families import SHAPE_RANGE, Family

_NUDGE = 1e-7
_SETTLED = 1e-11  # the gain in the mean log chance, below which a fit stops


def of_classes(family: Family, samples: Samples, start: Array, free: Array) -> Array:
    """Move the `free` ones of (a, b, θ) from each `start` to the least surprising line."""
    assert samples.counts is not None
    shares, lines = samples.counts / samples.counts.sum(axis=1, keepdims=True), start.copy()
    lowest = samples.values[1:][np.argmax(shares > 0, axis=1)]  # the top of the lowest class in use
    has_shape = family.third == "shape"
    low, high = SHAPE_RANGE if has_shape else (0.0, lowest * (1 - 1e-4))
    high = np.broadcast_to(high, lowest.shape)

    def chances(line: Array) -> Array:
        return samples.class_chances(family.sf(samples.values, *line.T[..., None]))

    def surprise(found: Array, row: Array) -> Array:
        with np.errstate(divide="ignore", invalid="ignore"):
            return -np.sum(shares[row] * np.log(np.where(shares[row] > 0, found, 1)), axis=1)

    rows = np.arange(len(lines))
    if has_shape:  # a curve may end short of some data, which one with a shape of 0 never does
        lines[np.isinf(surprise(chances(lines), rows)), 2] = 0
    for _ in range(3):  # or give some a chance too small to compute, which a wider curve does not
        lines[np.isinf(surprise(chances(lines), rows)), 1] *= 2
    found = chances(lines)
    least, caution = surprise(found, rows), np.full(rows.size, 1e-3)
    lines[~np.isfinite(least)] = np.nan
    rows = rows[np.isfinite(least)]

    for _ in range(200):
        if not rows.size:
            break
        line, here = lines[rows], found[rows]
        # One unit means about as much in each direction.
        units = np.column_stack(
            [line[:, 1], line[:, 1], np.ones(rows.size) if has_shape else lowest[rows]]
        )
        slopes = np.zeros((rows.size, 3, here.shape[1]))
        for i in np.flatnonzero(free):
            slopes[:, i] = (chances(line + _NUDGE * units * np.eye(3)[i]) - here) / _NUDGE
        # The slopes of the log chances, weighted by the data, give the way up and its curvature.
        scores = slopes / np.maximum(here, 1e-300)[:, None] * (shares[rows] > 0)[:, None]
        uphill = np.vecdot(scores, shares[rows, None])
        held = np.where(uphill[:, 2] > 0, line[:, 2] >= high[rows], line[:, 2] <= low)
        scores[held, 2], uphill[held, 2] = 0, 0
        curvature = scores * shares[rows, None] @ scores.transpose(0, 2, 1)
        curvature += np.eye(3) * (caution[rows, None, None] * curvature + 1e-12)
        step = np.linalg.solve(curvature, uphill[..., None])[..., 0]

        trial = line + units * step
        trial[:, 1] = np.maximum(trial[:, 1], line[:, 1] / 4)
        if free[2]:
            trial[:, 2] = trial[:, 2].clip(low, high[rows])
        there = chances(trial)
        tried = surprise(there, rows)
        better = tried < least[rows]
        moved = rows[better]
        lines[moved], found[moved], least[moved] = trial[better], there[better], tried[better]
        caution[rows] *= np.where(better, 0.2, 10)
        rows = rows[np.vecdot(step, uphill) > _SETTLED]
    return lines
