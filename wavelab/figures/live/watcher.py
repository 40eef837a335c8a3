"""The part of a live figure that runs in the browser. See `watcher.js`."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

import anywidget
import ipywidgets
import traitlets


def _text(name: str) -> str:
    return Path(__file__).with_name(name).read_text(encoding="utf-8")


class Watcher(anywidget.AnyWidget):
    """Passes the browser's requests to `answer`, which returns whether more are welcome.

    `parts` has the ids of the picture, the readout and each control. `players` has, for each
    slider that plays, its place among the controls, its buttons' id and their interval.
    """

    _esm = _text("kept.js") + _text("watcher.js")
    _css = _text("watcher.css")
    description = traitlets.Unicode().tag(sync=True)
    parts = traitlets.List(traitlets.Unicode()).tag(sync=True)
    players = traitlets.List(traitlets.Dict()).tag(sync=True)

    def __init__(self, answer: Callable[[Any], bool], parts: list[Any], shown: list[Any]) -> None:
        players = [
            {"place": place, "id": child.model_id, "interval": child.interval}
            for place, control in enumerate(shown)
            for child in getattr(control, "children", ())
            if isinstance(child, ipywidgets.Play)
        ]
        super().__init__(parts=[part.model_id for part in parts], players=players)
        self._answer = answer
        self.on_msg(self._receive)

    def _receive(self, _widget: Any, message: dict[str, Any], _buffers: Any) -> None:
        more = False
        try:
            more = self._answer(message)
        finally:
            self.send({"more": more})  # whatever was asked before this has been drawn
