"""What a named format is, what it is told, and what it gives."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

import pandas as pd

from wavelab.core.messages import Note
from wavelab.core.types import Array
from wavelab.files.places import Place
from wavelab.files.table.source import File
from wavelab.files.table.times import Dating


@dataclass(frozen=True)
class Options:
    """A reader's arguments. `columns` are those that the user has named, in any of them."""

    decimal: str | None = None
    dating: Dating = field(default_factory=Dating)
    place: Place = field(default_factory=Place)
    columns: tuple[Any, ...] = ()
    frequency: str | None = None
    head_seas: int | None = None
    mode: str | int | None = None
    length: float | None = None
    table: str | int | None = None


@dataclass(frozen=True)
class Format:
    """A format's `name` in a sentence, its test of a file, and its `readers`.

    A reader of "sea states" gives a list of tables, of a "record" one table, of "spectra" a list of
    `Densities`, and of an "RAO" the RAO. It may give None to hand the file to the general reader.
    """

    name: str
    recognises: Callable[[File], bool]
    readers: Mapping[str, Callable[[File, Options], Any]]


@dataclass
class Densities:
    """Spectra in m²/Hz, a row for each of the `times`. `f` (Hz) is one row, or one for each.

    A source with directions adds c₁ and c₂ for each row and band, as `coefficients`. If it has a
    `grid` of densities by `directions`, that is kept too.
    """

    name: str
    f: Array
    density: Array
    times: pd.DatetimeIndex | None
    notes: list[Note] = field(default_factory=list)
    coefficients: Array | None = None
    directions: Array | None = None
    grid: Array | None = None
