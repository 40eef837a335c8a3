"""WAMIT's ``.4`` file: period, β, mode, modulus, phase (a lead), real and imaginary part."""

import numpy as np

from wavelab.core import checks
from wavelab.core.errors import InputError
from wavelab.core.messages import Advice
from wavelab.core.types import Array
from wavelab.files.table.headers import Column
from wavelab.files.table.layout import parse
from wavelab.files.table.source import File
from wavelab.response.rao import RAO

from .base import Format, Options
from .motions import MODES, chosen_mode, from_rows, is_rotation, omega_of

_MODE, _MODULUS, _REAL, _IMAGINARY = 2, 3, 5, 6


def _is_wamit(file: File) -> bool:
    try:
        rows = np.array([line.split() for line in file.head.strip().split("\n")[1:40]], float)
    except ValueError:
        return False
    if rows.shape[1:] != (7,) or (rows[:, _MODE] % 1).any() or not rows[:, _MODULUS].any():
        return False
    return np.allclose(rows[:, _MODULUS], np.hypot(rows[:, _REAL], rows[:, _IMAGINARY]), 1e-3, 0)


def _rao(file: File, options: Options) -> RAO:
    if file.suffix.startswith((".2", ".3")):
        raise InputError(
            f"{file.name} holds WAMIT's exciting forces; the motions are in the .4 file"
        )
    table = parse(file.name, file.text, ".")
    numbers = table.numbers(_MODE)
    present = {_title(int(n)): n for n in np.unique(numbers[numbers > 0])}
    asked = _title(options.mode) if isinstance(options.mode, int) else options.mode
    mode = chosen_mode(file.name, asked, present)
    rows = (numbers == present[mode]) & (table.numbers(0) > 0)  # −1 and 0 are the two limits
    omega = omega_of(file.name, table.numbers(0)[rows], Column(""), options.frequency)
    values: Array = (table.numbers(_REAL) + 1j * table.numbers(_IMAGINARY))[rows]
    if is_rotation(mode):
        if options.length is None:
            raise InputError(
                f"in {file.name} a rotation is scaled by the run's ULEN, which the file does not "
                "state",
                Advice("give it in metres with length=", "length"),
            )
        values = values * (180 / np.pi) / checks.number("length", options.length, above=0)
    return from_rows(file.name, mode, omega, table.numbers(1)[rows], values, speed=0)


def _title(number: int) -> str:
    """Modes past the sixth are another body's, or flexible ones, which the file does not tell."""
    return MODES[number - 1] if 1 <= number <= len(MODES) else f"mode {number}"


FORMAT = Format("a WAMIT file", _is_wamit, {"RAO": _rao})
