"""The part of a live figure that runs in the browser. See `watcher.js`."""

from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any

import anywidget
import traitlets


class Watcher(anywidget.AnyWidget):
    """Passes the browser's requests to `answer`, which returns whether more are welcome."""

    _esm = Path(__file__).with_suffix(".js").read_text(encoding="utf-8")
    _css = Path(__file__).with_suffix(".css").read_text(encoding="utf-8")
    description = traitlets.Unicode().tag(sync=True)
    parts = traitlets.List(traitlets.Unicode()).tag(sync=True)

    def __init__(
        self, answer: Callable[[Any], bool], image: Any, readout: Any, inputs: Iterable[Any]
    ) -> None:
        super().__init__(parts=[part.model_id for part in (image, readout, *inputs)])
        self._answer = answer
        self.on_msg(self._receive)

    def _receive(self, _widget: Any, message: dict[str, Any], _buffers: Any) -> None:
        more = False
        try:
            more = self._answer(message)
        finally:
            self.send({"more": more})  # whatever was asked before this has been drawn
