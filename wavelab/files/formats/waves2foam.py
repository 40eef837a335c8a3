"""The wave gauges of waves2Foam, whose first three rows are the gauges' x, y and z."""

import re

import numpy as np

from wavelab.files.table.layout import parse
from wavelab.files.table.source import File
from wavelab.files.table.table import Table

from .base import Format, Options


def _record(file: File, options: Options) -> Table:
    table = parse(file.name, file.text, options.decimal)
    table.keep(np.arange(len(table)) >= 3)
    table.note(3, "rows of the gauges' coordinates, left out")
    return table


FORMAT = Format(
    "a record from waves2Foam",
    lambda file: bool(re.match(r"\W*Time\b.*\n\s*-1\b.*\n\s*-2\b.*\n\s*-3\b", file.head)),
    {"record": _record},
)
