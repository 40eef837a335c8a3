"""How far beyond its data a return level may be asked for."""

import numpy as np

from wavelab.core.errors import warn
from wavelab.core.messages import Advice
from wavelab.core.types import Array

FITTED_REACH = 4  # lengths of the data: the usual rule


def predictive_reach(years: float) -> float:
    """Return the same for predictions. The backtest scored them to 30, on 3.5 years or more."""
    return 30 if years >= 3 else FITTED_REACH


def longest_prediction(years: float) -> float:
    """Return the longest return period (years) that a prediction from `years` of data supports."""
    return predictive_reach(years) * years


def check_reach(periods: Array, years: float | None, reach: float) -> None:
    """Warn of return periods beyond `reach` times the `years` of data."""
    if years is not None and periods.max(initial=0) > reach * years * (1 + 1e-9):
        length = f"{years:.1f} years" if years > 0.25 else f"{365.25 * years:.0f} days"
        warn(
            f"{length} of data are too short for a {periods.max():g}-year level: past about "
            f"{reach * years:,.{0 if reach * years >= 2 else 1}f} years it rests on the model, not "
            "the data",
            kind="record too short",
        )


def check_ceiling(periods: Array, years: float, ceiling: float) -> None:
    """Warn if a curve with a `ceiling` is followed beyond the `years` of data."""
    if np.isfinite(ceiling) and periods.max(initial=0) > years * (1 + 1e-9):
        warn(
            f"this curve has a ceiling, at {ceiling:.3g} m, that {years:.1f} years of data cannot "
            "establish, and longer records often break",
            Advice("For a design value use predict_extremes"),
            kind="has a ceiling",
        )
