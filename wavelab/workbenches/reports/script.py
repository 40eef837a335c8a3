"""Making a library call and writing it down as Python, in one step."""

from __future__ import annotations

import inspect
from collections.abc import Callable
from functools import partial
from typing import Any, TypeVar

import numpy as np

import wavelab as wl

Result = TypeVar("Result")

_LITERAL = (str, int, float, type(None))


class Script:
    """The `lines` of Python that repeat the calls made through this object.

    `call`, `assign` and `print` call a function with the other arguments, and return its result.
    Options that are None are left out, and a call that raises an error leaves no line. An argument
    must be a literal, a public function, or an earlier result. The function may be a public one, a
    method of an earlier result, or a helper that uses only ``wl``, whose source is then copied into
    the script.
    """

    def __init__(self) -> None:
        self.lines: list[str] = []
        # Each known object, by its id, with its Python. Keeping the object keeps its id unique.
        self._known: dict[int, tuple[Any, str]] = {}

    def given(self, name: str, value: Result) -> Result:
        """Use `name` for a `value` that the program defines before these lines."""
        self._known = {key: entry for key, entry in self._known.items() if entry[1] != name}
        return self._remembered(value, name)

    def call(self, function: Callable[..., Result], /, *arguments: Any, **options: Any) -> Result:
        """Write no line yet. The call is written where its result is used."""
        options = {name: value for name, value in options.items() if value is not None}
        result = function(*arguments, **options)
        texts = [self._text(value) for value in arguments]
        texts += [f"{name}={self._text(value)}" for name, value in options.items()]
        return self._remembered(result, f"{self._text(function)}({', '.join(texts)})")

    def assign(
        self, name: str, function: Callable[..., Result], /, *arguments: Any, **options: Any
    ) -> Result:
        """Write a line that gives the result a `name`."""
        return self.name(name, self.call(function, *arguments, **options))

    def print(self, function: Callable[..., Result], /, *arguments: Any, **options: Any) -> Result:
        """Write a line that prints the result."""
        result = self.call(function, *arguments, **options)
        self.show(result)
        return result

    def name(self, name: str, result: Result) -> Result:
        """Write a line that gives an earlier `result` a `name`."""
        self.lines.append(f"{name} = {self._text(result)}")
        return self.given(name, result)

    def show(self, result: Any, *attributes: str) -> None:
        """Write a line that prints an earlier `result`, or some of its `attributes`."""
        text = self._text(result)
        shown = [f"{text}.{attribute}" for attribute in attributes] or [text]
        self.lines.append(f"print({', '.join(shown)})")

    def _remembered(self, value: Result, text: str) -> Result:
        self._known[id(value)] = value, text
        return value

    def _text(self, value: Any) -> str:
        if id(value) in self._known:
            return self._known[id(value)][1]
        if isinstance(value, np.generic | np.ndarray):
            return repr(value.tolist())
        if isinstance(value, _LITERAL):
            return repr(value)
        if isinstance(value, dict):
            pairs = (f"{key!r}: {self._text(item)}" for key, item in value.items())
            return f"{{{', '.join(pairs)}}}"
        if isinstance(value, list | tuple):
            return f"[{', '.join(map(self._text, value))}]"
        if inspect.ismethod(value) or inspect.isbuiltin(value):
            return f"{self._text(value.__self__)}.{value.__name__}"
        if value is partial:
            return self._defined(partial, "from functools import partial")
        if not inspect.isfunction(value):
            raise TypeError(f"the script has no name for this {type(value).__name__}")
        if value.__qualname__.split(".")[0] in dir(wl):
            return f"wl.{value.__qualname__}"
        return self._defined(value, f"\n{inspect.getsource(value)}")

    def _defined(self, function: Any, source: str) -> str:
        self.lines.append(source)
        self._remembered(function, function.__name__)
        return str(function.__name__)
