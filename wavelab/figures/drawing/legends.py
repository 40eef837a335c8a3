"""Drawing a legend from its picture in an earlier frame, which saves laying out its words."""

from typing import Any

import numpy as np
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.legend import Legend
from matplotlib.lines import Line2D
from matplotlib.offsetbox import OffsetBox
from matplotlib.patches import Patch
from matplotlib.text import Text

_KNOWN = Legend, OffsetBox, Text, Line2D, Patch
_PLAIN = str, int, float, tuple, list, np.ndarray
_MOST = 32


class Legends:
    """The pictures of the legends that one canvas has drawn."""

    def __init__(self) -> None:
        self._pictures: dict[str, tuple[int, int, Any]] = {}

    def draw(self, legend: Legend, renderer: Any) -> None:
        """Draw a legend, as `legend.draw` would."""
        look = _look(legend)
        if look is None:
            legend.draw(renderer)
            return
        if look not in self._pictures:
            if len(self._pictures) >= _MOST:
                self._pictures.clear()
            self._pictures[look] = _picture(legend, renderer)
        renderer.draw_image(renderer.new_gc(), *self._pictures[look])


def _look(legend: Legend) -> str | None:
    """All that decides a legend's pixels, or None if that cannot be told."""
    parts: list[Any] = legend.findobj()
    follows_the_data = getattr(legend, "_loc", 0) == 0  # as with loc="best"
    if follows_the_data or not all(isinstance(part, _KNOWN) for part in parts):
        return None
    look: list[Any] = [legend.get_bbox_to_anchor().bounds]
    for part in parts:
        look += [
            value.tobytes() if isinstance(value, np.ndarray) else value
            for name, value in vars(part).items()
            if isinstance(value, _PLAIN) and not _holds_artists(value) and name != "_label"
        ]
        if isinstance(part, Text):
            look += [hash(part.get_fontproperties()), part.get_bbox_patch()]
        elif isinstance(part, Line2D):
            look += [part.get_marker(), part.get_fillstyle()]
    return repr(look)


def _holds_artists(value: Any) -> bool:
    return isinstance(value, list) and bool(value) and isinstance(value[0], _KNOWN)


def _picture(legend: Legend, renderer: Any) -> tuple[int, int, Any]:
    """The left and the bottom of a legend, and its pixels on a clear ground."""
    sheet = RendererAgg(renderer.width, renderer.height, renderer.dpi)
    legend.draw(sheet)
    pixels = np.asarray(sheet.buffer_rgba())[::-1]
    rows, columns = (np.flatnonzero(pixels[..., 3].any(axis=axis)) for axis in (1, 0))
    if not rows.size:
        return 0, 0, pixels[:1, :1].copy()
    return columns[0], rows[0], pixels[rows[0] : rows[-1] + 1, columns[0] : columns[-1] + 1].copy()
