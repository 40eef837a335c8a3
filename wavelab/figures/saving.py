"""The Jupyter server extension, which installing wavelab switches on.

It stores notebooks so that they show pictures before any kernel runs, and it passes a kernel's
messages on without delay.
"""

from contextlib import suppress
from typing import Any

WIDGET_VIEW = "application/vnd.jupyter.widget-view+json"
OURS: dict[str, Any] = {"wavelab": {}}  # the metadata that marks an output as wavelab's
_SETTING = "kernel_websocket_connection_class"


def strip_widgets(notebook: Any) -> None:
    """Remove wavelab's widget views, which would reopen as "Error displaying widget".

    Each has a picture or text beside it, and that is shown instead. Finished progress bars go too.
    Other packages' widgets are left alone.
    """
    ours = others = False
    for cell in notebook.get("cells", ()):
        for output in list(cell.get("outputs", ())):
            data = output.get("data", {})
            if WIDGET_VIEW not in data:
                continue
            if "wavelab" in output.get("metadata", {}):
                del data[WIDGET_VIEW], output["metadata"]["wavelab"]
                ours = True
            elif "".join(data.get("text/plain", "")).startswith("counting crossings"):
                cell["outputs"].remove(output)
            else:
                others = True
    if ours and not others:
        notebook.get("metadata", {}).pop("widgets", None)


def _before_save(model: dict[str, Any], **_context: Any) -> None:
    if model.get("type") == "notebook" and model.get("content"):
        strip_widgets(model["content"])


def _jupyter_server_extension_points() -> list[dict[str, str]]:
    return [{"module": __name__}]


def _load_jupyter_server_extension(server: Any) -> None:
    server.contents_manager.register_pre_save_hook(_before_save)
    send_at_once(server.web_app.settings)


def send_at_once(settings: dict[str, Any]) -> None:
    """Set TCP_NODELAY on each connection to a kernel, given the server's settings.

    By default TCP holds a small message back until the last one is acknowledged, which can take
    40 ms. A frame is several small messages.
    """
    usual: Any = settings.get(_SETTING)
    if usual is None:
        return

    class Prompt(usual):
        def connect(self) -> Any:
            with suppress(Exception):  # it only saves time, so it must never cost a connection
                self.websocket_handler.set_nodelay(True)
            return super().connect()

    settings[_SETTING] = Prompt
