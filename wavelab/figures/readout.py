"""The numbers under a figure, as text and as HTML.

nbval compares the text with the stored one, so numbers are rounded to four significant digits,
which hold on any machine.
"""

import html
import math
from collections.abc import Mapping
from numbers import Integral, Real
from typing import Any

import numpy as np


def text_of(value: Any) -> str:
    """Return a number, a tuple of numbers, a DataFrame or anything else as plain text."""
    if is_table(value):
        return value.map(text_of).to_string()
    if isinstance(value, np.ndarray):
        value = value.tolist()
    if isinstance(value, bool | np.bool_):
        return "yes" if value else "no"
    if isinstance(value, Integral):
        return f"{int(value):,}" if abs(int(value)) >= 10_000 else str(value)
    if isinstance(value, Real):
        number = float(f"{value:.4g}") + 0.0
        if math.isinf(number):
            return "∞" if number > 0 else "−∞"
        return f"{number:,.0f}" if 10_000 <= abs(number) < 1e9 else f"{number:.4g}"
    if isinstance(value, tuple | list):
        return ", ".join(map(text_of, value))
    return str(value)


def as_text(readout: Mapping[str, Any]) -> str:
    """Return a readout with one entry a line."""
    return "\n".join(
        f"{name}:{chr(10) if is_table(value) else ' '}{text_of(value)}"
        for name, value in readout.items()
    )


def as_html(readout: Mapping[str, Any]) -> str:
    """Return a readout as HTML, with every name and value escaped."""
    parts = []
    for name, value in readout.items():
        if is_table(value):
            parts.append(f'<div style="width:100%">{escape(name)}{table_html(value)}</div>')
        else:
            parts.append(f"<span>{escape(name)}: <b>{escape(text_of(value))}</b></span>")
    style = "display:flex;flex-wrap:wrap;gap:0 2em;line-height:1.7"
    return f'<div class="wavelab-readout" style="{style}">{"".join(parts)}</div>'


def table_html(table: Any) -> str:
    """Return a DataFrame as an HTML table of plain text, with its ``attrs["decimals"]`` if any."""
    decimals = table.attrs.get("decimals")

    def row(tag: str, label: Any, cells: Any) -> str:
        style = "padding:1px 12px;border-bottom:1px solid #8884;line-height:1.6;text-align:"
        first = f'<{tag} style="{style}left">{escape(label)}</{tag}>'
        rest = (
            f'<{tag} style="{style}right">{escape(_cell_text(cell, decimals))}</{tag}>'
            for cell in cells
        )
        return f"<tr>{first}{''.join(rest)}</tr>"

    body = "".join(row("td", cells[0], cells[1:]) for cells in table.itertuples(name=None))
    head = row("th", table.index.name or "", table.columns)
    return f'<table style="border-collapse:collapse;margin:4px 0 12px">{head}{body}</table>'


def _cell_text(cell: Any, decimals: int | None) -> str:
    if isinstance(cell, float) and math.isnan(cell):
        return "–"
    if isinstance(cell, float) and decimals is not None:
        return f"{cell:.{decimals}f}"
    return text_of(cell)


def message_html(message: str, *, error: bool) -> str:
    """Return a boxed error or caution."""
    edge, fill = ("#D55E00", "#D55E0018") if error else ("#E69F00", "#E69F0018")
    style = f"border-left:4px solid {edge};background:{fill};padding:6px 12px;margin:4px 0"
    role = "alert" if error else "note"
    return f'<div role="{role}" style="{style};line-height:1.5">{escape(message)}</div>'


def escape(value: Any) -> str:
    """Return text that stays text: neither the browser nor MathJax will interpret it."""
    return html.escape(str(value)).replace("$", "<span>$</span>").replace("\\", "<span>\\</span>")


def is_table(value: Any) -> bool:
    """Return whether `value` is a DataFrame, without importing pandas."""
    return hasattr(value, "itertuples")
