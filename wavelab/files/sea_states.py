"""Reading series of significant wave height and period."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd

from wavelab.analysis.quality.state_faults import COMMON, HIGHEST_HS
from wavelab.core.errors import InputError, NotThisKind, warn
from wavelab.core.messages import Advice, Note
from wavelab.core.types import Array

from . import fills
from .formats import read_as
from .formats.base import Options
from .formats.flags import spoilt
from .joining import joined, read_each
from .places import Place, rows_of_one_site
from .quantities import QUANTITIES, candidates
from .table.headers import METRES, SECONDS, length_unit
from .table.layout import parse
from .table.source import File, all_files
from .table.table import Table
from .table.times import Dating, dates_of

_LONGEST_PERIOD = 40.0
_A_PERIOD = re.compile(r"period|^t[a-z\d]{0,3}$")
_GOING_TO = re.compile(r"(?i)to_direction|going.to|towards")


def read_sea_states(
    source: Any,
    *,
    hs: str | int | None = None,
    tp: str | int | None = None,
    tz: str | int | None = None,
    time: str | int | bool | Sequence[str | int] | None = None,
    unit: str | None = None,
    dayfirst: bool | None = None,
    timezone: str | None = None,
    decimal: str | None = None,
    sheet: str | None = None,
    bad_flags: Mapping[str | int, Any] | None = None,
    te: str | int | None = None,
    keep: Sequence[str] = (),
    site: str | int | None = None,
    latitude: float | None = None,
    longitude: float | None = None,
    date_format: str | None = None,
    member: str | None = None,
) -> pd.DataFrame:
    """Read a buoy's or a hindcast's sea states, from one file or several.

    The result has an ascending UTC index, ``hs`` (m), and ``tp`` and ``tz`` (s) where present. Rows
    without Hs are dropped, and a missing period is NaN. ``attrs["notes"]`` accounts for every row
    and column left out, and ``attrs["columns"]`` gives the titles of those used.

    Parameters
    ----------
    source
        A path, bytes, an open file, a DataFrame or an xarray Dataset; or a list of them.
    hs, tp, tz, te
        Columns by title or by number from 0, where the usual names do not settle it.
    keep
        Further columns: ``"te"``, ``"direction"`` (where the waves come from; the mean direction if
        there is one, or else the peak's), or any title.
    site, latitude, longitude
        Which site of a table, or which point of a grid. Only that point is read.
    bad_flags
        The quality flags of a recognised source are obeyed. Any other flag column is named in a
        warning; ``{"QC": [4, 9]}`` then leaves out the rows with those codes.
    time
        The column of dates; a list of the year's, month's, day's and so on; or False for a table
        with no dates, which then serves for a scatter diagram. The rest are as in `read_record`.

    Examples
    --------
    >>> import wavelab as wl
    >>> text = b"date,Hm0 (cm),Tp\\n2021-03-01 03:00,250,9\\n2021-03-01 00:00,-999,8\\n"
    >>> states = wl.read_sea_states(text)
    >>> states.to_numpy(), states.attrs["notes"]
    (array([[2.5, 9. ]]), ('rows without Hs: 1',))
    """
    keep = [keep] if isinstance(keep, str) else list(keep)
    chosen: dict[str, Any] = {"hs": hs, "tp": tp, "tz": tz}
    if te is not None:
        chosen["te"] = te
    chosen |= {name: None if name in QUANTITIES else name for name in keep if name not in chosen}
    options = Options(
        decimal=decimal,
        dating=Dating(time, dayfirst, timezone, date_format),
        place=Place(site, latitude, longitude),
        columns=(*chosen.values(), *(bad_flags if isinstance(bad_flags, Mapping) else ())),
    )
    unit = None if unit is None else length_unit(unit)

    def read(file: File) -> list[tuple[pd.DataFrame, Table]]:
        tables = read_as("sea states", file, options) or [parse(file.name, file.text, decimal)]
        return [(_states(table, chosen, unit, bad_flags, options), table) for table in tables]

    parts, skipped = read_each(all_files(source, sheet, member), read)
    states, notes = joined([frame for frame, _ in parts], [(t.name, t.notes) for _, t in parts])
    states = states[[name for name in chosen if name in states]].dropna(axis=1, how="all")
    if absent := [name for name in keep if name not in states]:
        titles = parts[0][1].listing(range(len(parts[0][1].columns)))
        raise InputError(
            f"keep={absent[0]!r} finds no values; give one of the titles {titles}",
            kind="bad argument",
            argument="keep",
        )
    states.attrs = {"notes": (*notes, *skipped), "columns": parts[0][0].attrs["columns"]}
    return states


def _states(
    table: Table, chosen: Mapping[str, Any], unit: str | None, bad_flags: Any, options: Options
) -> pd.DataFrame:
    """Return one table's sea states, and note all that was left out."""
    positions = {name: _position(table, name, wanted) for name, wanted in chosen.items()}
    found = {name: position for name, position in positions.items() if position is not None}
    times, dating = (None, []) if options.dating.time is False else dates_of(table, options.dating)
    if times is not None and not table.placed:
        rows = rows_of_one_site(table, times, options.place, [*found.values(), *dating])
        table.keep(rows)
        times = times[rows]
    flagged, flags = spoilt(table, found, bad_flags)

    columns = {}
    for name, position in found.items():
        raw = np.where(flagged[name], np.nan, table.numbers(position))
        columns[name] = (
            _heights(table, position, raw, unit)
            if name == "hs"
            else _other(table, name, position, raw)
        )
    frame = pd.DataFrame(columns, times)
    frame = frame[frame.index.notna() & ~flagged["hs"]]
    table.note(int(frame["hs"].isna().sum()), "rows without Hs")
    frame = frame.dropna(subset="hs")
    for name in list(found)[1:]:
        label = QUANTITIES[name].label if name in QUANTITIES else repr(name)
        table.note(int(frame[name].isna().sum()), f"sea states without {label}")
    _account_for_the_rest(table, found, {*found.values(), *dating, *flags})
    frame.attrs["columns"] = {name: table.columns[i].title for name, i in found.items()}
    return frame


def _position(table: Table, name: str, wanted: str | int | None) -> int | None:
    if wanted is not None:
        return table.find(name if name in QUANTITIES else "keep", wanted)
    # An empty column has no claim, as when a buoy gives only one of two heights.
    filled = [c if table.kind(i) != "nothing" else type(c)("") for i, c in enumerate(table.columns)]
    found = candidates(filled, name) or candidates(table.columns, name)[:1]
    if name != "hs":  # a column of words titled "tz" is a time zone
        found = [i for i in found if table.kind(i) != "text"]
    if len(found) > 1:
        problem = f"{table.name} has several columns that could be {QUANTITIES[name].label}"
        if name != "direction":
            raise table.which(problem, name, found)
        advice = Advice(f"give keep= the title of one: {table.listing(found)}", "keep")
        raise InputError(problem, advice, kind="several directions")
    if not found and name == "hs":
        numeric = [i for i in range(len(table.columns)) if table.kind(i) == "number"]
        raise NotThisKind(
            f"{table.name} holds no waves by any name that wavelab knows, such as Hs, Hm0, WVHT or "
            "SWH",
            Advice("For spectral densities use read_spectra"),
            Advice(
                "If one of its columns is the wave height, choose with hs=: "
                f"{table.listing(numeric)}",
                "hs",
            ),
            kind="question",
            choices={table.listing([i]): {"hs": i} for i in numeric},
        )
    return found[0] if found else None


def _heights(table: Table, position: int, raw: Array, unit: str | None) -> Array:
    column = table.columns[position]
    # A bracket may hold a symbol and not a unit, as in "Significant height (Hm0)".
    stated = "" if column.unit.lower() in QUANTITIES["hs"].symbols.split() else column.unit
    unit = unit or stated or "m"
    if unit not in METRES:
        raise InputError(
            f"{column.title!r} in {table.name} is in {unit!r}",
            Advice("give a length with unit=", "unit"),
        )
    hs = np.where(fills.in_heights(raw, HIGHEST_HS / METRES[unit]), np.nan, raw * METRES[unit])
    impossible = hs > HIGHEST_HS
    if impossible.sum() > COMMON * np.sum(hs >= 0):
        raise InputError(
            f"{column.title!r} in {table.name} reaches {np.nanmax(hs):.0f} m, which no sea does",
            Advice("give its unit, as in unit='cm'", "unit"),
        )
    table.note(int(impossible.sum()), f"values of Hs above {HIGHEST_HS:g} m, taken as missing")
    return np.where((hs < 0) | impossible, np.nan, hs)


def _other(table: Table, name: str, position: int, raw: Array) -> Array:
    column = table.columns[position]
    if name == "direction":
        raw = np.degrees(raw) if column.unit == "rad" else raw
        # NORA3 does not say so in its CSV.
        going_to = _GOING_TO.search(f"{column.title} {column.meaning}") or (
            column.title in ("thq", "Pdir") and "from" not in column.meaning
        )
        if going_to:
            subject = f"{column.title!r} is where the waves go, and is turned by 180°"
            table.notes.append(Note(subject, kind="direction turned"))
        return np.where((raw >= -180) & (raw <= 360), (raw + 180 * bool(going_to)) % 360, np.nan)
    if name not in QUANTITIES:
        return np.where(fills.in_channel(raw), np.nan, raw)
    if column.unit in ("hz", "rad/s", *SECONDS.keys() - {"s"}):
        raise InputError(
            f"{column.title!r} in {table.name} must be in seconds, not {column.unit!r}"
        )
    return np.where((raw > 0) & (raw <= _LONGEST_PERIOD), raw, np.nan)


def _account_for_the_rest(table: Table, found: Mapping[str, int], used: set[int]) -> None:
    """Name the columns that were not used, aloud if a period seems to have been missed."""
    rest = [i for i in range(len(table.columns)) if i not in used and table.kind(i) != "nothing"]
    if titles := [table.columns[i].title for i in rest] + table.unread:
        table.notes.append(Note("columns not used", kind="not used", argument="keep", items=titles))
    energy = candidates(table.columns, "te")
    if energy and "te" not in found:
        subject = f"Te is in {table.columns[energy[0]].title!r}, and comes with keep='te'"
        table.notes.append(Note(subject, kind="energy period not read", argument="keep"))
    periods = [i for i in rest if i not in energy and _may_be_a_period(table, i)]
    if periods and not {"tp", "tz", "te"} & set(found):
        warn(
            f"no period is read from {table.name}, since it is unclear which kind "
            f"{table.listing(periods)} is",
            Advice("if it is one of them, give tp=, tz= or te=", "tp"),
            kind="period not read",
        )


def _may_be_a_period(table: Table, position: int) -> bool:
    column = table.columns[position]
    named_so = bool(_A_PERIOD.search(column.key)) and column.key not in ("time", "temp", "tide")
    return named_so and column.unit in ("s", "") and table.kind(position) == "number"
