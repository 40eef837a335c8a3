"""Type names shared by the whole library."""

from collections.abc import Callable
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[Any]

# A float for scalar arguments, an array otherwise. A union would make every caller narrow it.
Values: TypeAlias = Any

# Any function of ω (rad/s) that gives a real or complex response per unit of input.
Transfer: TypeAlias = Callable[[Any], Any]

Rng: TypeAlias = "int | np.random.SeedSequence | np.random.Generator | None"
