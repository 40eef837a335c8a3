"""A Sofar Spotter's raw displacements, and its table of sea states with their spectra."""

import re

from wavelab.core.errors import warn
from wavelab.core.messages import Note
from wavelab.files.table.layout import parse
from wavelab.files.table.source import File
from wavelab.files.table.table import Table

from . import instruments
from .base import Densities, Format, Options

AXES = Note("x is east and y is north, as in every Spotter's file", kind="axes")
_DISPLACEMENTS = r"\W*year.*msec\W+x\b"


def _record(file: File, options: Options) -> Table:
    if "outz" in file.head[:200]:
        warn(
            f"{file.name} is a Spotter's raw file, which has passed the buoy's one-way filter. Its "
            "spectrum is sound but the shapes of its waves are not: for crests, troughs and "
            "skewness, use the displacement.csv that Sofar's parser makes of it",
            kind="raw buoy file",
        )
    table = parse(file.name, file.text, options.decimal)
    if re.match(_DISPLACEMENTS, file.head):
        table.notes.append(AXES)
    return table


def _spectra(file: File, options: Options) -> list[Densities]:
    return instruments.from_text(file, options, instruments.SPOTTER_CSV)


FORMAT = Format(
    "a Spotter's file",
    lambda file: bool(
        re.match(rf"\W*millis.*outz|.*varianceDensity_0|{_DISPLACEMENTS}", file.head)
    ),
    {"record": _record, "spectra": _spectra, "sea states": lambda *_: None},
)
