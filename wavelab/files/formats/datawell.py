"""A Datawell buoy's ``.raw`` file: status, heave, north and west in cm, at 1.28 Hz."""

import re

import numpy as np

from wavelab.files.table.headers import Column
from wavelab.files.table.layout import parse
from wavelab.files.table.source import File
from wavelab.files.table.table import Table

from .base import Format, Options

_ROW = re.compile(r"\W*(\d)(?:[\s,;\"]+-?\d+){3}\W*")  # a status of one digit, and three motions


def _is_raw(file: File) -> bool:
    lines = [line for line in file.head.split("\n") if line.strip(" \t,;")]
    if not lines or re.search("[a-zA-Z]", lines[0]):
        return False
    statuses = [int(row[1]) for line in lines if (row := _ROW.fullmatch(line))]
    # On a poor link few samples have the status 0, but a counter or a time would not repeat.
    usual = file.suffix == ".raw" or np.mean(np.less(statuses or [9], 2)) > 0.5
    return len(statuses) > 0.9 * len(lines) and bool(usual)


def _record(file: File, options: Options) -> Table:
    table = parse(file.name, file.text, options.decimal or ".")
    table.columns[:4] = [
        Column(title, title, "cm") for title in ("status", "heave", "north", "west")
    ]
    table.named, table.dt, status = True, 1 / 1.28, table.numbers(0)
    table.garbled = status > 1
    table.note(int(table.garbled.sum()), "samples with a bad transmission status")
    table.note(int(np.sum(status == 1)), "samples kept with the status 1, which some take as bad")
    return table


FORMAT = Format("a Datawell buoy's record", _is_raw, {"record": _record})
