"""Random ocean waves and what they do to ships and offshore structures.

Write ``import wavelab as wl`` and find every name there. SI units throughout, ω in rad/s and
angles in degrees. Names load on first use; ``__init__.pyi`` lists them.
"""

import lazy_loader

__version__ = "0.1.0"

__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
