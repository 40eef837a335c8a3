"""What a workbench asks for."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import ipywidgets as widgets

from ...core.errors import InputError
from .report import Report
from .upload import NamedBytes

Source = Path | NamedBytes


@dataclass(frozen=True)
class Field:
    """One option. `kind` is bool, float, str (text, or a column's number), or a list of choices.

    An empty field gives None, which `hint` explains. `reading` options are folded away until a
    message asks for them, and are labelled with their argument's name, as the messages are.
    """

    name: str
    kind: type | Sequence[Any]
    label: str = ""
    default: Any = None
    hint: str = ""
    reading: bool = False

    def widget(self) -> Any:
        """Return the input for this field."""
        look = {
            "description": self.label or f"{self.name}=",
            "style": {"description_width": "150px"},
        }
        look["layout"] = {"width": "290px"}
        if self.kind is bool:
            return widgets.Checkbox(bool(self.default), **look)
        if isinstance(self.kind, type):
            text = "" if self.default is None else str(self.default)
            return widgets.Text(text, placeholder=self.hint, continuous_update=False, **look)
        options = [("from the file" if o is None else str(o), o) for o in self.kind]
        return widgets.Dropdown(options=options, index=0, **look)

    def read(self, value: Any) -> Any:
        """Return what was typed or chosen, as the analysis needs it."""
        if self.kind not in (float, str):
            return value
        text = value.strip()
        if not text:
            return self.default
        if self.kind is str:
            return (
                False if text == "False" else int(text) if text.isdecimal() else text.strip("'\"")
            )
        try:
            # 1,5 is one and a half, but 10,000 could be either.
            number = float(text if text[-4:-3] == "," else text.replace(",", "."))
        except ValueError:
            number = math.nan
        if not math.isfinite(number):
            raise InputError(
                f"{self.label or self.name} must be a plain number such as 12.5, not {text!r}"
            )
        return number


@dataclass(frozen=True)
class Slot:
    """A file that is asked for, and the `example` that stands in until it is given."""

    name: str
    label: str
    example: Callable[[], NamedBytes]
    multiple: bool = False


@dataclass(frozen=True)
class Form:
    """A workbench's files and options, and the function that writes its report from them."""

    slots: Sequence[Slot]
    fields: Sequence[Field]
    analyse: Callable[[Report, Mapping[str, list[Source]], Mapping[str, Any]], None]


def reading_fields(*names: str) -> list[Field]:
    """Return the fields for some of the readers' arguments."""
    kinds: dict[str, Any] = {
        "dt": float,
        "fill": float,
        "resample": bool,
        "unit": [None, "m", "cm", "mm", "ft", "in"],
        "dayfirst": [None, True, False],
        "decimal": [None, ".", ","],
        "period": [None, "tp", "tz"],
        "rows": [None, "hs", "period"],
        "labels": [None, "centre", "lower", "upper"],
        "frequency": [None, "rad/s", "Hz", "s"],
        "head_seas": [None, 180, 0],
        "angles": [None, "deg", "rad"],
    }
    return [Field(name, kinds.get(name, str), hint="from the file", reading=True) for name in names]


def given(options: Mapping[str, Any], names: Sequence[str]) -> dict[str, Any]:
    """Return those of the named options that were filled in."""
    chosen = {name: options[name] for name in names if options[name] is not None}
    if chosen.get("resample") is False:
        del chosen["resample"]
    if "sheet" in chosen:
        chosen["sheet"] = str(chosen["sheet"])
    return chosen


def opened(sources: list[Source]) -> Any:
    """Return the sources as a reader takes them."""
    ready = [source.fresh() if isinstance(source, NamedBytes) else source for source in sources]
    return ready if len(ready) > 1 else ready[0]


def quoted(sources: list[Source]) -> str:
    """Return the sources as they would be written in Python."""
    names = [source.name if isinstance(source, NamedBytes) else str(source) for source in sources]
    return repr(names if len(names) > 1 else names[0])
