"""A Triaxys buoy's non-directional spectrum: two columns under a header."""

import re

import pandas as pd

from wavelab.files.table.layout import parse
from wavelab.files.table.source import File

from .base import Densities, Format, Options


def _spectra(file: File, options: Options) -> list[Densities]:
    table = parse(file.name, file.text, options.decimal)
    date = re.search(r"DATE\s*=\s*([-\d]+ [\d:]+)\s*\(UTC\)", file.head)
    times = pd.DatetimeIndex([date[1]]) if date else None
    return [Densities(file.name, table.numbers(0), table.numbers(1)[None], times, table.notes)]


FORMAT = Format(
    "a Triaxys spectrum",
    lambda file: bool(re.match(r"\s*TRIAXYS BUOY DATA[\s\S]*NON-DIRECTIONAL", file.head[:500])),
    {"spectra": _spectra},
)
