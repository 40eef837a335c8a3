"""Type names shared by the whole library."""

from collections.abc import Callable
from typing import TYPE_CHECKING, Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[Any]

# `Values` is a float if the arguments were numbers, and an array if any was an array. A type
# checker cannot tell which, and with a union it would refuse both `round(level)` and `levels[0]`.
# So it is given a class that is both: an editor completes the result, and a typo is still found.
if TYPE_CHECKING:

    class Values(float, Array):  # type: ignore[misc]
        def __add__(self, other: Any) -> "Values": ...
        def __neg__(self) -> "Values": ...

        __radd__ = __sub__ = __rsub__ = __mul__ = __rmul__ = __add__  # type: ignore[assignment]
        __truediv__ = __rtruediv__ = __add__  # type: ignore[assignment]

else:
    Values = float | np.ndarray

# Any function of ω (rad/s) that gives a real or complex response per unit of input.
Transfer: TypeAlias = Callable[[Any], Any]

Rng: TypeAlias = "int | np.random.SeedSequence | np.random.Generator | None"
