"""A figure that keeps its colour bars from frame to frame, since making one takes a new layout."""

from contextlib import suppress
from typing import Any

from matplotlib.axes import Axes
from matplotlib.colorbar import Colorbar
from matplotlib.colors import LogNorm, Normalize
from matplotlib.contour import ContourSet
from matplotlib.figure import Figure


class BarFigure(Figure):
    """Hands back the last frame's colour bar to a frame that asks for the same one."""

    def __init__(self, *arguments: Any, **options: Any) -> None:
        super().__init__(*arguments, **options)
        self.bars: list[Colorbar] = []
        self._made_as: list[Any] = []
        self._asked_for: list[Any] = []  # the mappables of this frame

    def colorbar(self, mappable: Any, *arguments: Any, **options: Any) -> Colorbar:
        """Add a colour bar, as matplotlib does."""
        if arguments or options.get("cax"):  # it has axes of its own, which we do not place
            return super().colorbar(mappable, *arguments, **options)
        named = {name: v if isinstance(v, Axes) else repr(v) for name, v in options.items()}
        beside = getattr(mappable, "axes", None)
        place, request = len(self._asked_for), (_scale(mappable), beside, named)
        self._asked_for.append(mappable)
        if place < len(self.bars) and request[0] and request == self._made_as[place][0]:
            return self.bars[place]
        self._drop_from(place)
        self.bars.append(super().colorbar(mappable, **options))
        self._made_as.append((request, self.bars[-1].ax.get_children()))
        return self.bars[-1]

    def settle_bars(self) -> bool:
        """End a frame, and return whether its colour bars can serve the next."""
        asked_for, self._asked_for = self._asked_for, []
        self._drop_from(len(asked_for))
        lasting = True
        for bar, mappable, made in zip(self.bars, asked_for, self._made_as, strict=True):
            (scale, *_), parts = made
            if scale != _scale(mappable) and bar.mappable is not mappable:
                bar.update_normal(mappable)
            lasting &= bool(scale) and scale == _scale(mappable) and parts == bar.ax.get_children()
        return lasting

    def _drop_from(self, place: int) -> None:
        for bar in self.bars[place:]:
            with suppress(AttributeError):  # from its last step, on a mappable that has gone
                bar.remove()
        del self.bars[place:], self._made_as[place:]


def _scale(mappable: Any) -> Any:
    """What a colour bar takes from its mappable, or None if there may be more."""
    norm = mappable.norm
    if isinstance(mappable, ContourSet) or type(norm) not in (Normalize, LogNorm):
        return None
    alpha = mappable.get_alpha() if hasattr(mappable, "get_alpha") else None
    if not norm.scaled():
        return None
    return type(norm), norm.vmin, norm.vmax, mappable.cmap.copy(), repr(alpha)
