"""The widgets of a workbench."""

import glob
from functools import partial
from pathlib import Path
from typing import Any

import ipywidgets as widgets

from ...core import checks
from ...core.errors import InputError
from ..explore import display_live
from ..frames import Frame
from ..readout import escape, message_html
from . import record, response, site
from .form import Form, Slot, Source
from .report import Report
from .upload import NamedBytes, Upload

_FORMS = {"record": record.FORM, "site": site.FORM, "response": response.FORM}


def workbench(kind: str) -> "Workbench":
    """Return the ``"record"``, ``"site"`` or ``"response"`` workbench, opened on an example.

    It takes an upload or a path, and shows a report with tables and figures to download.
    """
    return Workbench(_FORMS[checks.one_of("kind", kind, _FORMS)])


class Workbench:
    """A form and the report made from it.

    Attributes
    ----------
    widget
        All of it, to display.
    paths, inputs
        The box for each file's path, and the input for each option, by name.
    """

    def __init__(self, form: Form) -> None:
        self._form = form
        self._sources: dict[str, list[Source]] = {slot.name: [] for slot in form.slots}
        self._examples = {slot.name: slot.example() for slot in form.slots}
        self._labels = {slot.name: widgets.HTML() for slot in form.slots}
        self._output, self._quiet = widgets.HTML(), False
        self.paths: dict[str, Any] = {}
        self.inputs = {field.name: field.widget() for field in form.fields}
        wrap = {"flex_flow": "row wrap"}
        main, reading = (
            widgets.Box(
                [self.inputs[f.name] for f in form.fields if f.reading == which], layout=wrap
            )
            for which in (False, True)
        )
        self._folded = widgets.Accordion([reading], titles=["How to read the file"])
        parts = [*map(self._file_row, form.slots), main, self._folded, self._output]
        self.widget = widgets.VBox(parts, layout={"max_width": "920px"})
        for control in self.inputs.values():
            control.observe(self._update, "value")
        self._update()

    @property
    def tables(self) -> dict[str, Any]:
        """The report's tables, as DataFrames by name."""
        return self._report.tables

    @property
    def code(self) -> str:
        """The Python that reproduces the report."""
        return "\n".join(self._report.code)

    def _file_row(self, slot: Slot) -> Any:
        hint = "or type a path" + ", with * for several" * slot.multiple + ", and press Enter"
        box = widgets.Text(placeholder=hint, continuous_update=False, layout={"width": "420px"})
        box.observe(partial(self._typed, slot), "value")
        self.paths[slot.name] = box
        upload = Upload(
            multiple=slot.multiple, done=partial(self._uploaded, slot), failed=self._fail
        )
        title = widgets.HTML(f"<b>{slot.label}</b>", layout={"width": "70px"})
        return widgets.VBox([widgets.HBox([title, upload, box]), self._labels[slot.name]])

    def _typed(self, slot: Slot, change: Any) -> None:
        if self._quiet:
            return
        text = change.new.strip().strip("\"'")
        pattern = slot.multiple and "*" in text
        found = sorted(glob.glob(str(Path(text).expanduser()))) if pattern else []  # noqa: PTH207
        self._sources[slot.name] = [Path(name) for name in found or [text] if name]
        self._update()

    def _uploaded(self, slot: Slot, files: list[NamedBytes]) -> None:
        self._quiet, self.paths[slot.name].value = True, ""
        self._quiet, self._sources[slot.name] = False, list(files)
        self._update()

    def _fail(self, message: str) -> None:
        self._report = Report()
        self._output.value = message_html(message, error=True)

    def _update(self, _change: Any = None) -> None:
        self._output.value, report = "<p>Working…</p>", Report()
        files = {name: sources or [self._examples[name]] for name, sources in self._sources.items()}
        for name, sources in self._sources.items():
            names = escape(", ".join(source.name for source in files[name]))
            self._labels[name].value = f"Showing {'' if sources else 'the example, '}<b>{names}</b>"
            if not sources:
                report.inputs[self._examples[name].name] = self._examples[name].getvalue()
        try:
            options = {f.name: f.read(self.inputs[f.name].value) for f in self._form.fields}
            self._form.analyse(report, files, options)
        except InputError as error:
            return self._fail(str(error))
        except Exception as error:  # the front end would hide it, and say "Working…" for ever
            self._fail(f"wavelab failed on this input, with {type(error).__name__}: {error}")
            raise
        self._report, self._output.value = report, report.html()
        if any(f"{f.name}=" in report.sections[0].error for f in self._form.fields if f.reading):
            self._folded.selected_index = 0

    def _ipython_display_(self) -> None:
        sections = self._report.sections
        figures = [image for section in sections for image in section.figures.values()]
        tables = {name: table for section in sections for name, table in section.tables.items()}
        frame = Frame(figures[0] if figures else None, tables)
        heading = "A stored view of the example. Run the cell for the form and the whole report."
        display_live(self.widget, frame.text, frame.captioned(heading))
