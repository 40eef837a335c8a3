"""The error and the warning that wavelab raises on purpose."""

import sys
import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from pathlib import Path
from types import FrameType
from typing import Any

_PACKAGE = str(Path(__file__).parents[1] / "_")[:-1]
_SILENCED = ContextVar("silenced", default=False)


class InputError(ValueError):
    """An argument or a file that wavelab refuses. The message names the cause."""


class Question(InputError):
    """A refusal that one choice would settle. `choices` maps labels to the arguments to give."""

    def __init__(self, message: str, choices: dict[str, dict[str, Any]] | None = None) -> None:
        super().__init__(message)
        self.choices = choices or {}


class NotThisKind(Question):
    """A file that holds nothing of the kind that was asked for."""


def question(message: str, argument: str, values: Iterable[Any]) -> Question:
    """Return the question which of some `values` the `argument` should be."""
    values = list(values)
    listed = ", ".join(map(repr, values[:40])) + ", …" * (len(values) > 40)
    choices = {str(value): {argument: value} for value in values}
    return Question(f"{message}; choose with {argument}=: {listed}", choices)


class WavelabWarning(UserWarning):
    """A result that was computed but needs care, such as one outside a theory's range."""


@contextmanager
def silenced() -> Iterator[None]:
    """Give none of wavelab's warnings in this block. Other threads are not affected."""
    token = _SILENCED.set(True)
    try:
        yield
    finally:
        _SILENCED.reset(token)


def warn(message: str) -> None:
    """Issue a `WavelabWarning` that points at the first caller outside wavelab."""
    if _SILENCED.get():
        return
    level = 1
    frame: FrameType | None = sys._getframe()
    while frame is not None and frame.f_code.co_filename.startswith(_PACKAGE):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, WavelabWarning, stacklevel=level)
