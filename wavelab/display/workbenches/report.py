"""What a workbench produces: tables, figures, messages and the code that reproduces them."""

import base64
import io
import re
import warnings
import zipfile
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any

import pandas as pd
from PIL import Image

from ...core.errors import InputError
from ...files.export import csv_bytes
from ..canvas import Canvas, Layout
from ..frames import collected_cautions, png
from ..readout import escape, message_html, table_html


@dataclass
class Section:
    """One part of a report. `data` holds tables that are exported but too long to show."""

    title: str
    notes: list[str] = field(default_factory=list)
    cautions: list[str] = field(default_factory=list)
    error: str = ""
    tables: dict[str, pd.DataFrame] = field(default_factory=dict)
    data: dict[str, pd.DataFrame] = field(default_factory=dict)
    figures: dict[str, Image.Image] = field(default_factory=dict)

    def figure(self, name: str, plot: Callable[[Any], Any], axes: int | str = 1) -> None:
        """Draw a figure and keep it."""
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", "Glyph")  # a unit in a script that the font lacks
            self.figures[name] = Canvas(Layout.of(axes, "", None)).draw(plot)[0]

    def values(self, name: str, values: Mapping[str, Any]) -> None:
        """Keep a table of named values."""
        column = pd.Series(values, dtype=object).rename_axis("quantity")
        self.tables[name] = column.to_frame("value")


class Report:
    """The `sections` of an analysis, and the lines of `code` that repeat it."""

    def __init__(self) -> None:
        self.sections: list[Section] = []
        self.code = ["import wavelab as wl", ""]
        self.inputs: dict[str, bytes] = {}  # example files, so that the code runs on them too

    @contextmanager
    def section(self, title: str) -> Iterator[Section]:
        """Add a section. If the library refuses, it says why and the report goes on."""
        section, lines = Section(title), len(self.code)
        self.sections.append(section)
        with collected_cautions() as cautions:
            try:
                yield section
            except InputError as error:
                section.error = str(error)
                del self.code[lines:]
        section.cautions += cautions

    @property
    def failed(self) -> bool:
        """Whether the latest section was refused."""
        return bool(self.sections[-1].error)

    @property
    def tables(self) -> dict[str, pd.DataFrame]:
        """Every table, by name."""
        return {name: t for s in self.sections for name, t in (s.tables | s.data).items()}

    def files(self) -> dict[str, bytes]:
        """Return all that can be exported, by file name."""
        files = {f"{name}.csv": csv_bytes(table) for name, table in self.tables.items()}
        files |= {
            f"{name}.png": png(image) for s in self.sections for name, image in s.figures.items()
        }
        notes = [
            f"{s.title}: {line}"
            for s in self.sections
            for line in (*s.notes, *s.cautions, s.error)
            if line
        ]
        texts = {"reproduce.py": self.code, "notes.txt": notes}
        return (
            files
            | {name: ("\n".join(lines) + "\n").encode() for name, lines in texts.items()}
            | self.inputs
        )

    def html(self) -> str:
        """Return the report with a link to download each part, or only its error."""
        if self.sections[0].error:
            return message_html(self.sections[0].error, error=True)
        files, archive = self.files(), io.BytesIO()
        with zipfile.ZipFile(archive, "w", zipfile.ZIP_DEFLATED) as bundle:
            for name, data in files.items():
                bundle.writestr(name, data)
        parts = [
            _link("wavelab_results.zip", archive.getvalue(), "Download all tables and figures")
        ]
        for section in self.sections:
            parts.append(f'<h3 style="margin:1.2em 0 0.3em">{escape(section.title)}</h3>')
            parts += [f"<p>{escape(note)}</p>" for note in section.notes]
            parts += [message_html(caution, error=False) for caution in section.cautions]
            parts += [message_html(section.error, error=True)] * bool(section.error)
            for name in section.figures:
                source = _uri("image/png", files[f"{name}.png"])
                parts.append(f'<img alt="{name}" style="max-width:100%" src="{source}">')
            parts += map(table_html, section.tables.values())
            names = [f"{n}.csv" for n in section.tables | section.data] + [
                f"{n}.png" for n in section.figures
            ]
            parts.append(f"<p>{' · '.join(_link(name, files[name], name) for name in names)}</p>")
        code = escape("\n".join(self.code))
        parts.append(f'<h3>The same in Python</h3><pre style="white-space:pre-wrap">{code}</pre>')
        return f'<div class="wavelab-report" style="line-height:1.5">{"".join(parts)}</div>'


def call(function: str, *arguments: str, **options: Any) -> str:
    """Return the text of a call, leaving out the options that are None."""
    named = [f"{name}={value!r}" for name, value in options.items() if value is not None]
    return f"{function}({', '.join([*arguments, *named])})"


def plain(text: str) -> str:
    """Return a user's text as a plot label that matplotlib will not read as mathematics."""
    return re.sub(r"[$\\]", "", text)[:40]


def _uri(kind: str, data: bytes) -> str:
    return f"data:{kind};base64,{base64.b64encode(data).decode()}"


def _link(name: str, data: bytes, label: str) -> str:
    style = "color:#0072B2;text-decoration:underline"
    target = _uri("application/octet-stream", data)
    return f'<a download="{name}" style="{style}" href="{target}">{label}</a>'
