"""Quality control of a dated series of sea states."""

from __future__ import annotations

from collections.abc import Collection
from typing import Any

import numpy as np
import pandas as pd

from wavelab.analysis.dated import dated_states
from wavelab.analysis.stretches import runs
from wavelab.core.errors import InputError
from wavelab.core.types import Array

from . import state_faults
from .findings import Finding, Findings, chosen_kinds, first_few

_WORDS = {
    "impossible": f"above {state_faults.HIGHEST_HS:g} m",
    "spike": "far above the hours on either side",
    "suspect": "well above the hours on either side, as a real storm can also be",
    "stuck": "repeating the one before, for half a day or more",
    "steep": "too steep to stand, so with a false height or period",
}
_REPAIRS = ("impossible", "spike", "stuck", "steep")


class SeaStateQuality(Findings):
    """What `check_quality` found in a series of sea states.

    Attributes
    ----------
    findings
        One `Finding` for each kind of fault that is present: "unit", "impossible", "spike",
        "stuck", "steep", "suspect" or "season".
    flags
        A dated table of which rows are "impossible", "spike", "stuck" or "steep". These are the
        rows that `repaired` removes.
    suspects
        A dated Series of which rows are over 1.5 times the running median, but may be real. They
        are reported and kept.
    """

    def __init__(self, sea_states: Any) -> None:
        self._given, states = sea_states, dated_states(sea_states)
        hs, self._unit = states["hs"], state_faults.wrong_unit(states)
        self.flags = pd.DataFrame(False, hs.index, _REPAIRS)
        self.suspects = pd.Series(False, hs.index, name="suspect")
        if self._unit:  # every other test is in metres
            found = [Finding("unit", 1, len(hs), self._unit)]
        else:
            spikes, suspects = state_faults.spikes_and_suspects(hs)
            self.flags["impossible"] = hs.to_numpy() > state_faults.HIGHEST_HS
            self.flags["spike"] = spikes
            self.flags["stuck"] = state_faults.stuck(states)
            self.flags["steep"] = state_faults.too_steep(states) & ~self.flags.any(axis=1)
            self.suspects[:] = suspects & ~self.flags.any(axis=1)
            found = [
                describe(kind, hs, rows.to_numpy())
                for kind, rows in self.flags.assign(suspect=self.suspects).items()
                if rows.any()
            ]
        if season := state_faults.missing_season(hs):
            found.append(Finding("season", 1, 0, season))
        self.findings = tuple(found)

    def repaired(self, *, kinds: Collection[str] = _REPAIRS) -> pd.DataFrame | pd.Series:
        """Return a copy of the sea states without the rows that have these `kinds` of fault.

        Nothing is filled in: the fits count only the time observed. A missing season stays missing.
        The `suspects` are removed only if ``"suspect"`` is among the `kinds`.
        """
        if self._unit:
            raise InputError(
                f"{self._unit}; no repair can tell the right unit, so convert it first"
            )
        flags = self.flags.assign(suspect=self.suspects)
        faulty = flags.index[flags[chosen_kinds(kinds, list(flags))].any(axis=1)]
        repaired = self._given[~self._given.index.isin(faulty)].copy()
        removed = [f"faulty rows removed: {len(faulty):,}"] if len(faulty) else []
        repaired.attrs["notes"] = (*repaired.attrs.get("notes", ()), *removed)
        return repaired


def describe(kind: str, hs: pd.Series, flags: Array) -> Finding:
    """Return a finding that names the highest of the flagged rows."""
    places, rows = runs(flags), int(flags.sum())
    tops = hs.iloc[[first + int(np.argmax(hs.to_numpy()[first:stop])) for first, stop in places]]
    shown = [f"{value:.2f} m on {time:%Y-%m-%d %H:%M}" for time, value in tops.nlargest(3).items()]
    counted = f"{rows:,} sea state{'s' if rows > 1 else ''} {_WORDS[kind]}"
    return Finding(kind, len(places), rows, f"{counted}: {first_few(shown, len(places))}")
