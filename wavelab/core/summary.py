"""Short descriptions of results, for a repr."""

from typing import Any

import numpy as np


def summary(result: Any, *names: str) -> str:
    """Return the class of a `result` and some of its attributes, with each array as its range."""
    fields = ", ".join(f"{name}={_in_short(getattr(result, name))}" for name in names)
    return f"{type(result).__name__}({fields})"


def _in_short(value: Any) -> str:
    if isinstance(value, np.ndarray) and value.size:
        return f"<{value.size:,} values, {value.min():.4g} to {value.max():.4g}>"
    return f"{value:.4g}" if isinstance(value, float) else repr(value)
