"""Single waves, maxima and crossings, counted on a record."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from wavelab.core import checks
from wavelab.core.errors import InputError, warn
from wavelab.core.messages import Advice
from wavelab.core.record import Record
from wavelab.core.summary import summary
from wavelab.core.types import Array, Values

from .stretches import centred

_RIPPLE = 0.1  # of the period of the waves that hold the energy
_MOST_RIPPLES = 0.1  # of all the waves counted


@dataclass(frozen=True, repr=False, eq=False)
class Waves:
    """The waves of a record, one entry each.

    Attributes
    ----------
    start, period
        The time of the crossing that begins the wave, and the time to the next one (s).
    crest, trough
        The highest point above the mean level and the lowest below it, both positive (m).
    """

    start: Array
    period: Array
    crest: Array
    trough: Array

    @property
    def height(self) -> Array:
        """Crest plus trough (m)."""
        return self.crest + self.trough

    def __len__(self) -> int:
        return self.start.size

    def __repr__(self) -> str:
        return f"Waves({len(self)} waves, highest {self.height.max():.4g})"


@dataclass(frozen=True, eq=False)
class Maxima:
    """The times `t` (s) of a record's local maxima, and their `values` above the mean level."""

    t: Array
    values: Array

    def __len__(self) -> int:
        return self.t.size

    def __repr__(self) -> str:
        return summary(self, "values")


def zero_crossing(record: Record, *, direction: str = "up", gaps: str = "refuse") -> Waves:
    """Cut a record into waves where it crosses its mean level (lesson 06).

    With `direction` ``"up"`` a wave is a crest and the trough after it; with ``"down"``, the trough
    before. Crossing times are interpolated. Crests and troughs are samples, which coarse sampling
    clips: pass ``record.upsampled(8)`` to restore them. With ``gaps="skip"``, waves that touch a
    missing sample are left out. There is a warning if noise adds many false waves.

    >>> import wavelab as wl
    >>> waves = wl.zero_crossing(wl.Record([-1, 2, -1, -2, 3, -2, 1], dt=1))
    >>> waves.crest, waves.trough
    (array([2., 3.]), array([2., 2.]))
    """
    values = centred(record, gaps)
    up = checks.one_of("direction", direction, ("up", "down")) == "up"
    if not up:
        values = -values
    before = np.flatnonzero((values[:-1] < 0) & (values[1:] >= 0))
    times = (before + values[before] / (values[before] - values[before + 1])) * record.dt
    top = np.maximum.reduceat(values, before + 1)[:-1]
    bottom = -np.minimum.reduceat(values, before + 1)[:-1]
    whole = ~np.isnan(top)
    if not whole.any():
        raise InputError(
            "the record holds no whole wave: it does not cross its mean level twice in the same "
            "direction",
            Advice("If it drifts, use record.detrended()"),
        )
    _check_noise(np.diff(times)[whole], (top + bottom)[whole])
    crest, trough = (top, bottom) if up else (bottom, top)
    return Waves(
        record.start + times[:-1][whole], np.diff(times)[whole], crest[whole], trough[whole]
    )


def _check_noise(periods: Array, heights: Array) -> None:
    typical = np.average(periods, weights=periods * heights**2)
    ripples = np.mean(periods < _RIPPLE * typical)
    if ripples > _MOST_RIPPLES and periods.size >= 20:
        warn(
            f"{100 * ripples:.0f} % of these waves last under a tenth as long as the real ones: "
            "they are noise about the mean level",
            Advice(
                "Take it off with record.band(*welch(record).wave_band)",
                "high",
                on_a_form="Lower high=",
            ),
            kind="false waves",
        )


def local_maxima(record: Record) -> Maxima:
    """Return every local maximum, also those below the mean level (lesson 06).

    A flat top counts once, at its middle.

    >>> import wavelab as wl
    >>> wl.local_maxima(wl.Record([0, 5, -3, -1, -3, 2], dt=1)).values
    array([ 5., -1.])
    """
    from scipy.signal import find_peaks

    values = centred(record)
    peaks, _ = find_peaks(values)
    return Maxima(record.start + peaks * record.dt, values[peaks])


def count_upcrossings(record: Record, level: ArrayLike = 0.0) -> Values:
    """Return how many times the record rises through each `level` above its mean (lesson 06).

    >>> import wavelab as wl
    >>> wl.count_upcrossings(wl.Record([-1, 2, -1, -2, 3, -2, 1], dt=1), [0, 2.5])
    array([3, 1])
    """
    values, level = centred(record), checks.numbers("level", level)
    rising = np.flatnonzero(values[1:] > values[:-1])
    begun, ended = np.sort(values[rising]), np.sort(values[rising + 1])
    return checks.unwrap(np.searchsorted(begun, level) - np.searchsorted(ended, level))
