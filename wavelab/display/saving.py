"""The server extension in `figures.saving`, for a configuration that names this module."""

from wavelab.figures.saving import _jupyter_server_extension_points

__all__ = ["_jupyter_server_extension_points"]
