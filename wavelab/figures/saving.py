"""Storing notebooks so that they show pictures before any kernel runs.

This module is also a Jupyter server extension, which installing wavelab switches on.
"""

from typing import Any

from .transport import send_at_once

WIDGET_VIEW = "application/vnd.jupyter.widget-view+json"
OURS: dict[str, Any] = {"wavelab": {}}  # the metadata that marks an output as wavelab's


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
