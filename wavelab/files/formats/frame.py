"""A pandas DataFrame."""

from typing import Any

import pandas as pd

from wavelab.files.table.headers import column
from wavelab.files.table.source import File
from wavelab.files.table.table import Table

from .base import Format, Options


def _table(file: File, _options: Options) -> Table:
    frame: Any = file.content
    if any(frame.index.names) or isinstance(frame.index, pd.DatetimeIndex):
        frame = frame.reset_index(allow_duplicates=True)
    dated = [pd.api.types.is_datetime64_any_dtype(kind) for kind in frame.dtypes]
    times = frame.iloc[:, dated.index(True)] if any(dated) else None
    rest = [
        (title, cells)
        for i, (title, cells) in enumerate(frame.items())
        if not (any(dated) and i == dated.index(True))
    ]
    values = [
        cells.astype(float) if pd.api.types.is_numeric_dtype(cells) else cells.astype(object)
        for _, cells in rest
    ]
    return Table.of(file.name, [column(str(title)) for title, _ in rest], values, times)


FORMAT = Format(
    "a DataFrame",
    lambda file: isinstance(file.content, pd.DataFrame),
    {"sea states": lambda file, options: [_table(file, options)], "record": _table},
)
