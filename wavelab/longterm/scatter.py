"""Scatter diagrams: how often each pair of height and period occurs."""

from __future__ import annotations

from itertools import pairwise
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from ..core import checks
from ..core.errors import InputError, warn
from ..core.types import Array

if TYPE_CHECKING:
    import pandas as pd


class Scatter:
    """The share of time in each cell of Hs and period (lesson 09).

    Give `weights` with a row for each class of Hs, as counts or shares of any total, and the
    classes' `hs_edges` (m) and either `tp_edges` or `tz_edges` (s).

    Attributes
    ----------
    weights, probability
        The table as given, and scaled to sum to one.
    period_name
        ``"tp"`` or ``"tz"``.
    hs_edges, period_edges, hs, periods
        The classes' edges and centres. A cell stands for the sea state at its centre.

    Examples
    --------
    >>> import wavelab as wl
    >>> scatter = wl.Scatter([[6, 2], [1, 1]], hs_edges=[0, 2, 4], tp_edges=[6, 8, 10])
    >>> scatter.hs, scatter.probability.sum(axis=1)
    (array([1., 3.]), array([0.8, 0.2]))
    """

    def __init__(
        self,
        weights: ArrayLike,
        *,
        hs_edges: ArrayLike,
        tp_edges: ArrayLike | None = None,
        tz_edges: ArrayLike | None = None,
    ) -> None:
        self.period_name, edges = period_classes(tp_edges, tz_edges)
        self.hs_edges = checks.frozen(checks.class_edges("hs_edges", hs_edges))
        self.period_edges = checks.frozen(edges)
        self.hs, self.periods = centres(self.hs_edges), centres(edges)
        self.weights = checks.frozen(checks.numbers("weights", weights, at_least=0))
        if self.weights.shape != (self.hs.size, self.periods.size):
            raise InputError(
                f"weights must have a row for each of {self.hs.size} classes of Hs and a column "
                f"for each of {self.periods.size} periods, not the shape {self.weights.shape}"
            )
        if not self.weights.any():
            raise InputError("weights must not all be 0")
        self.probability = checks.frozen(self.weights / self.weights.sum())

    @staticmethod
    def from_sea_states(
        sea_states: pd.DataFrame,
        *,
        period: str | None = None,
        hs_step: float = 0.5,
        period_step: float = 1.0,
    ) -> Scatter:
        """Count a table of sea states into classes of `hs_step` metres and `period_step` seconds.

        `period` is ``"tp"`` or ``"tz"``; by default, the one that more rows have. In a dated table
        whose time step varies, each row counts for its own duration.
        """
        name, hs, periods, weights = pairs(sea_states, period)
        edges = []
        for label, step, values in (
            ("hs_step", hs_step, hs),
            ("period_step", period_step, periods),
        ):
            step = checks.number(label, step, at_least=values.max() / 2000)
            first = 0 if label == "hs_step" else np.floor(values.min() / step + 1e-9)
            edges.append(step * np.arange(first, np.floor(values.max() / step + 1e-9) + 2))
        # The nudge puts a value printed as a class edge in the class above, whatever its rounding.
        table = np.histogram2d(hs + 1e-9, periods + 1e-9, edges, weights=weights)[0]
        return Scatter(table, hs_edges=edges[0], **{f"{name}_edges": edges[1]})

    def to_frame(self) -> pd.DataFrame:
        """Return the weights with labelled classes, in a layout that `read_scatter` reads."""
        import pandas as pd

        rows, columns = (
            [f"{a:.10g}-{b:.10g}" for a, b in pairwise(edges)]
            for edges in (self.hs_edges, self.period_edges)
        )
        corner = f"Hs (m) \\ {self.period_name.capitalize()} (s)"
        return pd.DataFrame(self.weights, pd.Index(rows, name=corner), columns, copy=True)

    def __repr__(self) -> str:
        return (
            f"Scatter({self.hs.size} × {self.periods.size} cells, hs to {self.hs_edges[-1]:.4g} m, "
            f"{self.period_name} {self.period_edges[0]:.4g}–{self.period_edges[-1]:.4g} s)"
        )


def centres(edges: Array) -> Array:
    """Return the middle of each class."""
    return checks.frozen((edges[:-1] + edges[1:]) / 2)


def period_classes(tp_edges: ArrayLike | None, tz_edges: ArrayLike | None) -> tuple[str, Array]:
    """Return which period was given, and its edges."""
    name = checks.exactly_one(tp_edges=tp_edges, tz_edges=tz_edges)
    return name[:2], checks.class_edges(name, tz_edges if tp_edges is None else tp_edges)


def pairs(sea_states: Any, period: str | None) -> tuple[str, Array, Array, Array]:
    """Return the period's name, and the Hs, period and weight of each row that has both."""
    import pandas as pd

    from .series import dated_hs, durations

    checks.instance("sea_states", sea_states, pd.DataFrame)
    present = [name for name in ("tp", "tz") if name in sea_states and sea_states[name].count()]
    if "hs" not in sea_states or not present:
        raise InputError(f"sea_states must hold 'hs' and 'tp' or 'tz', not only {list(sea_states)}")
    if period is None:
        period = max(present, key=lambda name: sea_states[name].count())
    table = sea_states[["hs", checks.one_of("period", period, present)]].dropna(subset="hs")
    weights = np.ones(len(table))
    if isinstance(table.index, pd.DatetimeIndex):
        table = table.sort_index()
        weights = durations(dated_hs(table))
        weights /= np.median(weights)
    known = table[period].notna().to_numpy()
    if known.mean() < 0.9:
        warn(
            f"{100 * (1 - known.mean()):.0f} % of the sea states have no {period} and are left out"
        )
    hs = checks.numbers("hs", table["hs"][known], at_least=0)
    return period, hs, checks.numbers(period, table[period][known], above=0), weights[known]
