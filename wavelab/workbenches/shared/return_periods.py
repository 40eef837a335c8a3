"""The return periods that a report gives."""

from collections.abc import Mapping
from typing import Any

from wavelab.core import checks
from wavelab.longterm.extremes.extrapolation import longest_prediction

_USUAL_PERIODS = (1, 10, 50, 100)


def return_periods(asked: float, observed: float, per_year: float) -> list[float]:
    """Return the period that was `asked` for, and the usual ones that the storms can support."""
    longest = longest_prediction(observed)
    return sorted({asked, *(float(n) for n in _USUAL_PERIODS if 1 / per_year < n <= longest)})


def asked_periods(options: Mapping[str, Any]) -> tuple[float, list[float]]:
    """Return the return period of the answer, and those of the tables."""
    years = checks.number("the return period", options["years"], at_least=1, at_most=1e5)
    return years, sorted({1.0, 10.0, years})
