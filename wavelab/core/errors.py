"""The error and the warning that wavelab raises on purpose."""

import sys
import warnings
from pathlib import Path
from types import FrameType

_PACKAGE = str(Path(__file__).parents[1] / "_")[:-1]


class InputError(ValueError):
    """An argument or a file that wavelab refuses. The message names the cause."""


class WavelabWarning(UserWarning):
    """A result that was computed but needs care, such as one outside a theory's range."""


def warn(message: str) -> None:
    """Issue a `WavelabWarning` that points at the first caller outside wavelab."""
    level = 1
    frame: FrameType | None = sys._getframe()
    while frame is not None and frame.f_code.co_filename.startswith(_PACKAGE):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, WavelabWarning, stacklevel=level)
