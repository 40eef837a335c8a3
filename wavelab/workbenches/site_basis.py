"""The site report's design basis: one table of Hs, periods, waves, seasons and sectors."""

import math
from typing import Any

import numpy as np
import pandas as pd

from ..core.errors import InputError, silenced
from ..core.types import Array
from ..longterm.prediction_checks import check_directions
from ..longterm.predictive import PredictedExtremes
from ..longterm.reach import predictive_reach
from ..longterm.seasons import storms_within
from ..longterm.storm_waves import periods_in
from .report import Report, Section, call

HS, WAVE, CREST = "Hs (m)", "individual wave height (m)", "crest height (m)"
METHOD = (
    "For wave and crest heights, the ten largest storms are scaled to every possible peak at a "
    "constant steepness (after Tromans and Vanderschuren), with Forristall's distributions in each "
    "sea state. The range of the period is that near the peaks of the same storms, scaled to the "
    "N-year Hs. Each season and sector has its own threshold and storms, and its level is capped "
    "at the all-year one."
)
_SEASONS = {
    "December–February": [12, 1, 2],
    "March–May": [3, 4, 5],
    "June–August": [6, 7, 8],
    "September–November": [9, 10, 11],
}
_SECTOR = 30


def design_basis(
    report: Report,
    section: Section,
    states: pd.DataFrame,
    storms: PredictedExtremes,
    periods: list[float],
    *,
    depth: float | None,
    separation: float,
) -> pd.DataFrame:
    """Return the table, with a column for each return period. Notes go to the `section`."""
    rows = _all_year(storms, periods, depth)
    if WAVE in rows:
        report.code += [
            f"print(storms.period_range({periods}), storms.wave_height({periods}))",
            f"print({call('storms.crest_height', repr(periods), depth=depth)})",
        ]
        water = "deep water" if depth is None else f"a depth of {depth:g} m"
        section.notes.append(
            f"Crests are for {water}, above the still water level and without tide or surge."
        )
    if storms.cyclones is None:
        with silenced():  # the rows above have given the same warnings
            other = _all_year(storms._with_cyclones, periods, depth)
        rows |= {f"with cyclones: {name}": values for name, values in other.items()}

    parts: dict[str, dict[str, Any]] = {name: {"months": m} for name, m in _SEASONS.items()}
    if "direction" in states and states["direction"].count():
        check_directions(states, storms.peaks, None)
        for middle in range(0, 360, _SECTOR):
            ends = (middle - _SECTOR // 2) % 360, middle + _SECTOR // 2
            parts[f"from {ends[0]}° to {ends[1]}°"] = {"sector": ends}
        section.notes.append(
            "A design to the N-year Hs of every sector is exceeded more than once in N years."
        )
    for name, where in parts.items():
        rows[f"Hs (m), {name}"] = _of_part(states, storms, np.array(periods), separation, **where)
    if storms.cyclones:
        section.notes.append(
            "Every season and sector is taken to have cyclones, which is conservative for those "
            "that have none."
        )

    table = pd.DataFrame(rows, [f"{period:g}-year" for period in periods]).T
    if table.isna().any(axis=None):
        section.notes.append("A dash stands where there are too few storms for a level.")
    return table.round(1 if storms.peaks.max() > 3 else 2).rename_axis("design basis")


def _all_year(
    storms: PredictedExtremes, periods: list[float], depth: float | None
) -> dict[str, Any]:
    low, high = storms.interval(periods)
    rows = {
        HS: storms.return_level(periods),
        "Hs (m), 95 % interval from": low,
        "Hs (m), 95 % interval to": high,
    }
    names = periods_in(storms._storms)
    if names:
        period = names[0].capitalize()
        rows[f"{period} (s), 5 %"], rows[f"{period} (s), 95 %"] = storms.period_range(periods)
        rows[WAVE] = storms.wave_height(periods)
        rows[CREST] = storms.crest_height(periods, depth=math.inf if depth is None else depth)
    return rows


def _of_part(
    states: pd.DataFrame,
    all_year: PredictedExtremes,
    periods: Array,
    separation: float,
    months: list[int] | None = None,
    sector: tuple[int, int] | None = None,
) -> Array:
    """Return the levels of a season or a sector, and NaN where its storms cannot give them."""
    levels = np.full(periods.size, np.nan)
    try:
        storms = storms_within(states, months, sector, None, separation)
    except InputError:
        return levels
    part = PredictedExtremes(storms, all_year.prior, cyclones=all_year.cyclones, all_year=all_year)
    longest = predictive_reach(part.years) * part.years
    within = (periods * part.per_year > 1) & (periods <= longest)
    if within.any():
        levels[within] = part.return_level(periods[within])
    return levels
