"""The frames that a live figure has drawn, kept until a cell runs.

A plotting function may read any variable of the notebook, so every cell can outdate every frame.
"""

import threading
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from typing import Any
from weakref import WeakSet

from IPython import get_ipython

Setting = tuple[float, ...]  # one number for each control

# Matplotlib's style and Python's warning filters are global, and JupyterLab answers a slider in
# another thread than the one that runs the cells.
DRAWING = threading.RLock()

_MOST_BYTES = 32e6
_stores: "WeakSet[Store]" = WeakSet()
_cell_running = threading.Event()


@dataclass(frozen=True)
class Picture:
    """A frame as the browser gets it. `url` is empty if the library refused the setting."""

    url: bytes
    html: str
    description: str


class Store:
    """Pictures by setting. It calls `emptied` whenever it drops them."""

    def __init__(self, emptied: Callable[[], None]) -> None:
        self.pictures: dict[Setting, Picture] = {}
        self._emptied = emptied
        _follow_cells()
        _stores.add(self)

    @property
    def open(self) -> bool:
        """Whether it takes pictures. A cell that is running may change what they should show."""
        return not _cell_running.is_set()

    def keep(self, setting: Setting, picture: Picture) -> None:
        """Add a picture, making room for it if need be."""
        if sum(len(kept.url) for kept in self.pictures.values()) > _MOST_BYTES:
            self.empty()
        if self.open:
            self.pictures[setting] = picture

    def empty(self) -> None:
        """Drop every picture."""
        if self.pictures:
            self.pictures = {}
            self._emptied()


def cell_starts(_cell: Any = None) -> None:
    """Empty every store, and close them."""
    _cell_running.set()
    with DRAWING:
        for store in list(_stores):
            store.empty()


def cell_ends(_result: Any = None) -> None:
    """Open the stores again."""
    cell_starts()
    _cell_running.clear()


@cache
def _follow_cells() -> None:
    if shell := get_ipython():
        shell.events.register("pre_run_cell", cell_starts)
        shell.events.register("post_run_cell", cell_ends)
