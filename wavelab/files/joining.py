"""Reading several files as one dated series."""

from collections.abc import Callable, Sequence
from typing import TypeVar

import pandas as pd

from wavelab.core.errors import InputError, NotThisKind, warn

from .table.source import File

Part = TypeVar("Part")
_FEW_FILES = 3  # whose notes are given one by one


def read_each(
    files: list[File], read: Callable[[File], list[Part]]
) -> tuple[list[Part], list[str]]:
    """Read every file. In an archive, one that holds something else is left out with a note."""
    parts, notes, refusals = [], [], []
    for file in files:
        try:
            parts += read(file)
        except NotThisKind as refusal:
            if not file.packed:
                raise
            refusals.append(refusal)
            notes.append(f"{file.name} is left out, as it holds none of these data")
    if not parts:
        raise refusals[0]
    return parts, notes


def _summed(sources: Sequence[tuple[str, list[str]]]) -> list[str]:
    """Return one note of each kind for all the files, with their counts added or lists merged."""
    kinds: dict[str, list[tuple[str, str]]] = {}
    for name, notes in sources:
        for note in notes:
            kind, _, value = note.partition(": ")
            kinds.setdefault(kind, []).append((name, value))
    summed = []
    for kind, found in kinds.items():
        names, values = zip(*found, strict=True)
        if all(value.replace(",", "").isdecimal() for value in values):
            total = f"{sum(int(value.replace(',', '')) for value in values):,}"
        else:
            total = ", ".join(dict.fromkeys(item for v in values for item in v.split(", ")))
        note = f"{kind}: {total}" if total else kind
        if len(names) == 1:
            note = f"{names[0]}: {note}"
        elif len(names) < len(sources):
            note = f"{len(names)} of {len(sources)} files: {note}"
        summed.append(note)
    return summed


def joined(
    frames: list[pd.DataFrame], sources: Sequence[tuple[str, list[str]]]
) -> tuple[pd.DataFrame, list[str]]:
    """Join frames in order of time, keeping the first row of each, with their sources' notes."""
    if len(sources) == 1:
        notes = sources[0][1].copy()
    elif len(sources) <= _FEW_FILES:
        notes = [f"{name}: {note}" for name, own in sources for note in own]
    else:
        notes = _summed(sources)
    whole = pd.concat(frames)
    if whole.empty:
        names = ", ".join(dict.fromkeys(name for name, _ in sources))
        raise InputError(f"{names} holds no waves: every row is missing, flagged or a fill value")
    if not isinstance(whole.index, pd.DatetimeIndex):
        return whole.reset_index(drop=True), notes
    whole = whole.sort_index(kind="stable")
    repeated = whole.index.duplicated() & whole.index.notna()
    if repeated.any():
        notes.append(f"repeated times, of which the first row is kept: {repeated.sum():,}")
    conflicts = (whole["hs"].diff()[repeated].abs() > 1e-9).sum()
    if conflicts > 10 and conflicts > 0.1 * len(whole):
        raise InputError(
            f"{conflicts:,} rows repeat a time with another Hs: either several sites are "
            "mixed, or the time of day is missing"
        )
    if conflicts:
        warn(
            f"{conflicts:,} rows repeat a time with another Hs; the first row of each time is kept"
        )
    return whole[~repeated], notes
