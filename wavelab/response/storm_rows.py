"""The series of significant response, from which `predict_response` takes its storms."""

import numpy as np
import pandas as pd

from ..analysis.dated import durations
from ..core import checks
from ..core.errors import InputError, warn
from ..longterm.scatter import Pairs, chosen_period
from .borrowing import from_nearby_rows, from_similar_rows
from .headings import check_directions
from .linear import LinearStructure
from .row_table import RowTable, angles_around


def significant_response(
    structure: LinearStructure,
    states: pd.DataFrame,
    heading: float | None,
    off_bow: float,
    period: str | None,
) -> pd.DataFrame:
    """Return the ``significant`` response 4σ and the number of ``cycles`` in each of the `states`.

    ``period_exponent`` is the power of the wave period with which σ grows. ``no_period`` and
    ``no_direction`` mark the rows that took theirs from a similar sea state.
    """
    name, hs = chosen_period(states, period), states["hs"].to_numpy(float)
    off_bow, spans = checks.number("off_bow", off_bow), durations(states["hs"])
    checks.numbers(name, states[name].dropna(), at_least=0)
    nearby = from_nearby_rows(states[name].where(states[name] > 0))
    if not nearby.count():
        raise InputError(f"the column {name!r} holds no period above 0")
    periods = from_similar_rows(nearby.to_numpy(float), hs)
    pairs = Pairs(name, hs, periods, spans, None)
    rows = pd.DataFrame({"no_period": nearby.isna() & (hs > 0), "no_direction": False})

    if heading is None:
        angles = np.full(hs.size, off_bow)
        table = RowTable(structure, pairs, np.array([off_bow]), None)
    elif off_bow:
        raise InputError("give heading or off_bow, not both: off_bow is direction − heading")
    else:
        check_directions(states)
        nearby = from_nearby_rows(states["direction"])
        rows["no_direction"] = nearby.isna()
        directions = from_similar_rows(nearby.to_numpy(float), hs, periods)
        angles = (directions - checks.number("heading", heading)) % 360
        table = RowTable(structure, pairs, *angles_around([angles], np.ones(1)))
    std, rate = table.at(angles)
    return rows.assign(
        significant=4 * std, cycles=spans * rate, period_exponent=table.period_exponents(angles)
    )


def check_borrowed(rows: pd.DataFrame, peaks: pd.Series) -> None:
    """Warn if many storms, or one of the largest, lack their own period or direction."""
    for name in ("period", "direction"):
        lacking = rows[f"no_{name}"][peaks.index]
        among_largest = lacking[peaks.nlargest(3).index].sum()
        if among_largest or lacking.mean() > 0.1:
            warn(
                f"{lacking.sum()} of the {lacking.size} storms, and {among_largest} of the 3 "
                f"largest, have no {name}. They are given that of a similar sea state, so the "
                "levels are less certain than their intervals show"
            )
