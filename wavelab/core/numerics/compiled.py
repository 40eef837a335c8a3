"""Compiling a loop with Numba. That is slow to import, so load this only when it is needed."""

from collections.abc import Callable
from typing import Any

import numba


def cached(function: Callable[..., Any], **options: Any) -> Any:
    """Return a function that is compiled on first use, and kept on disk for the next time."""
    try:
        return numba.njit(cache=True, **options)(function)
    except RuntimeError:  # no folder can be written, so it is compiled anew in each process
        return numba.njit(**options)(function)
