"""The fits that are made for many samples at once, against SciPy's general search."""

import numpy as np
import pytest
from scipy.optimize import minimize

import wavelab as wl
from wavelab.longterm.extremes.fitting.families import FAMILIES

pytestmark = pytest.mark.filterwarnings("ignore::wavelab.WavelabWarning")
HAVER = wl.datasets.haver()


def gain_by_searching(fit, surprise):
    family, line = FAMILIES[fit.model], fit._line
    free = np.array([fit.model != "pareto", True, family.third is not None])

    def cost(step):
        a, b, theta = line + step * free
        allowed = b > 0 and (theta >= 0 if fit.model == "weibull" else -0.95 <= theta <= 1)
        with np.errstate(all="ignore"):
            value = surprise(family.scipy(*family.arguments(a, b, theta))) if allowed else np.inf
        return min(value, 1e9)

    simplex = np.vstack([np.zeros(3), 0.01 * np.eye(3)])
    options = {"initial_simplex": simplex, "maxfev": 150}
    return (
        cost(np.zeros(3)) - minimize(cost, np.zeros(3), method="Nelder-Mead", options=options).fun
    )


@pytest.mark.parametrize("model", FAMILIES)
def test_no_nearby_line_is_likelier(model):
    options = {"per_year": 1, "model": model, "location": 0 if model == "pareto" else None}
    values = 1 + 2 * np.random.default_rng(1).weibull(1.8, 40)
    fit = wl.fit_distribution(values, **options)
    assert gain_by_searching(fit, lambda law: -law.logpdf(values).mean()) < 1e-8

    counts, inner = HAVER.weights.sum(axis=1), HAVER.hs_edges[1:-1]
    fit = wl.fit_distribution(counts=counts, edges=HAVER.hs_edges, open_top=True, **options)

    def surprise(law):
        return -np.average(np.log(np.diff(np.r_[0, law.cdf(inner), 1])), weights=counts)

    assert gain_by_searching(fit, surprise) < 1e-8
