"""Haver's scatter diagram, which ships with wavelab, and measured data fetched on request."""

from __future__ import annotations

from importlib import resources
from typing import TYPE_CHECKING

import numpy as np

from wavelab.core import checks
from wavelab.longterm.climate.scatter import Scatter

from .download import DataUnavailable, fetch, find

if TYPE_CHECKING:
    import pandas as pd

    from wavelab.files.records import MeasuredRecord

__all__ = ["DataUnavailable", "buoy_44007", "fetch", "find", "gullfaks", "haver", "sea", "yura"]


def haver() -> Scatter:
    """Return 8,212 three-hour sea states of the northern North Sea, as counts by Hs and Tp.

    The table is from Haver (1985), as reprinted by Kwon and Kim (2000). The end columns are open
    classes. Four counts in the last column are restored from the printed totals, and two
    observations may sit one column off.

    >>> import wavelab as wl
    >>> int(wl.datasets.haver().weights.sum())
    8212
    """
    lines = (resources.files(__name__) / "haver_1985.csv").read_text(encoding="utf-8").splitlines()
    counts = np.loadtxt(lines, delimiter=",", skiprows=1, usecols=range(1, 19))
    return Scatter(counts, hs_edges=0.5 * np.arange(23), tp_edges=np.arange(3, 22))


def yura(gauge: int = 1) -> MeasuredRecord:
    """Return gauge 1, 2 or 3 of a 24-hour storm off Yura, Japan: 1 Hz, in 42 m of water."""
    return _record("yura", checks.whole("gauge", gauge, at_most=3))


def gullfaks() -> MeasuredRecord:
    """Return a storm at Gullfaks C, with its spikes and its gap: 2.5 Hz, in 218 m of water."""
    return _record("gullfaks")


def sea() -> MeasuredRecord:
    """Return 40 minutes of a two-peaked sea, at 4 Hz."""
    return _record("sea")


def buoy_44007() -> pd.DataFrame:
    """Return hourly Hs and Tz at NDBC buoy 44007, off Portland, Maine, for 1996–2017."""
    from wavelab.files.sea_states import read_sea_states

    return read_sea_states([fetch("buoy_44007_early"), fetch("buoy_44007_late")])


def _record(name: str, column: int | None = None) -> MeasuredRecord:
    from wavelab.files.records import read_record  # the lessons do without the readers

    return read_record(fetch(name), column=column)
