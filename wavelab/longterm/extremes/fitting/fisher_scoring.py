"""Maximum likelihood for counts in bins, for many tables at once.

A table has the fraction fⱼ of its values in bin j, to which a distribution gives the probability
Pⱼ(a, b, θ). The fit minimises the negative log-likelihood −Σ fⱼ ln Pⱼ by Fisher's scoring:

    score sⱼ = ∇ ln Pⱼ,   gradient g = Σ fⱼ sⱼ,   information I = Σ fⱼ sⱼ sⱼᵀ,   step = I⁻¹ g.

As in Levenberg and Marquardt's method, the diagonal of I is raised by a damping factor. The damping
falls after a step that improves the fit, and rises after one that does not.
"""

import numpy as np

from wavelab.core.types import Array
from wavelab.longterm.extremes.samples import Samples

from .families import SHAPE_RANGE, Family

_DIFFERENCE = 1e-7  # the step of the numerical derivatives
_CONVERGED = 1e-11  # the expected gain in the log-likelihood, below which a fit stops
_MOST_STEPS = 200


def of_classes(family: Family, samples: Samples, start: Array, free: Array) -> Array:
    """Return the most likely (a, b, θ) for each table, varying the `free` ones from its `start`.

    The result is NaN for a table whose data the family cannot give any probability.
    """
    likelihood = _Likelihood(family, samples, free)
    parameters = likelihood.possible(start)
    tables = np.arange(len(parameters))
    least = likelihood.negative_log(parameters, tables)
    parameters[~np.isfinite(least)] = np.nan
    damping = np.full(tables.size, 1e-3)

    tables = tables[np.isfinite(least)]  # from here on, those that have not yet converged
    for _ in range(_MOST_STEPS):
        if not tables.size:
            break
        gradient, information = likelihood.gradient_and_information(parameters[tables], tables)
        information += np.eye(3) * (damping[tables, None, None] * information + 1e-12)
        step = np.linalg.solve(information, gradient[..., None])[..., 0]

        trial = likelihood.moved(parameters[tables], step, tables)
        value = likelihood.negative_log(trial, tables)
        better = value < least[tables]
        parameters[tables[better]], least[tables[better]] = trial[better], value[better]
        damping[tables] *= np.where(better, 0.2, 10)
        tables = tables[np.vecdot(step, gradient) > _CONVERGED]
    return parameters


class _Likelihood:
    """The likelihood of each table. `parameters` has a row (a, b, θ) for each of the `tables`."""

    def __init__(self, family: Family, samples: Samples, free: Array) -> None:
        assert samples.counts is not None
        self._family, self._samples, self._free = family, samples, free
        self._fractions = samples.counts / samples.counts.sum(axis=1, keepdims=True)
        ones = np.ones(len(self._fractions))
        if family.third == "shape":
            self._theta_unit = ones
            self._least_theta, self._most_theta = np.outer(SHAPE_RANGE, ones)
        else:  # a location, which must stay below the top of the lowest bin in use
            self._theta_unit = samples.values[1:][np.argmax(self._fractions > 0, axis=1)]
            self._least_theta, self._most_theta = 0 * ones, self._theta_unit * (1 - 1e-4)

    def negative_log(self, parameters: Array, tables: Array) -> Array:
        """Return −Σ fⱼ ln Pⱼ. It is infinite if a bin that has data has no probability."""
        fractions = self._fractions[tables]
        probabilities = np.where(fractions > 0, self._probabilities(parameters), 1)
        with np.errstate(divide="ignore"):
            return -np.sum(fractions * np.log(np.maximum(probabilities, 0)), axis=1)

    def possible(self, start: Array) -> Array:
        """Return the `start`, changed where it gives some of the data no probability."""
        parameters, tables = start.copy(), np.arange(len(start))
        if self._family.third == "shape":  # with a shape of 0 there is no upper end point
            parameters[np.isinf(self.negative_log(parameters, tables)), 2] = 0
        for _ in range(3):  # with a larger scale, no probability is too small to compute
            parameters[np.isinf(self.negative_log(parameters, tables)), 1] *= 2
        return parameters

    def gradient_and_information(self, parameters: Array, tables: Array) -> tuple[Array, Array]:
        """Return g and I. A θ at its limit is held there while the gradient points beyond it."""
        fractions, units = self._fractions[tables, None], self._units(parameters, tables)
        probabilities = self._probabilities(parameters)
        scores = np.zeros((tables.size, 3, probabilities.shape[1]))
        for i in np.flatnonzero(self._free):
            nearby = self._probabilities(parameters + _DIFFERENCE * units * np.eye(3)[i])
            scores[:, i] = (nearby - probabilities) / _DIFFERENCE / probabilities.clip(1e-300)
        scores = np.where(fractions > 0, scores, 0)

        theta, rising = parameters[:, 2], np.vecdot(scores, fractions)[:, 2] > 0
        at_limit = np.where(
            rising, theta >= self._most_theta[tables], theta <= self._least_theta[tables]
        )
        scores[at_limit, 2] = 0
        return np.vecdot(scores, fractions), (scores * fractions) @ scores.mT

    def moved(self, parameters: Array, step: Array, tables: Array) -> Array:
        """Return the parameters after a `step`, with b still positive and θ within its limits."""
        a, b, theta = (parameters + self._units(parameters, tables) * step).T
        b = np.maximum(b, parameters[:, 1] / 4)
        if self._free[2]:
            theta = theta.clip(self._least_theta[tables], self._most_theta[tables])
        return np.column_stack([a, b, theta])

    def _probabilities(self, parameters: Array) -> Array:
        a, b, theta = parameters.T[..., None]
        return self._samples.class_chances(self._family.sf(self._samples.values, a, b, theta))

    def _units(self, parameters: Array, tables: Array) -> Array:
        """Return a change of each parameter that changes the distribution by about as much."""
        scale = parameters[:, 1]
        return np.column_stack([scale, scale, self._theta_unit[tables]])
