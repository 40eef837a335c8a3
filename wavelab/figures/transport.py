"""Making a Jupyter server pass a kernel's messages on without delay.

By default TCP holds a small message back until the last one is acknowledged, which can take 40 ms.
A frame is several small messages.
"""

from contextlib import suppress
from typing import Any

_SETTING = "kernel_websocket_connection_class"


def send_at_once(settings: dict[str, Any]) -> None:
    """Set TCP_NODELAY on each connection to a kernel, given the server's settings."""
    usual: Any = settings.get(_SETTING)
    if usual is None:
        return

    class Prompt(usual):
        def connect(self) -> Any:
            with suppress(Exception):  # it only saves time, so it must never cost a connection
                self.websocket_handler.set_nodelay(True)
            return super().connect()

    settings[_SETTING] = Prompt
