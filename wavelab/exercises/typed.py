"""Reading an answer as people type it: 0,785 or 2*pi/8 or 5.2 m or 1.1 %. Nothing is executed."""

import ast
import math
import operator
import re
from collections.abc import Callable
from typing import Any

from wavelab.core.errors import InputError

_LONGEST = 200  # characters
_SIGNS = {"−": "-", "–": "-", "×": "*", "·": "*", "÷": "/", "^": "**", "²": "**2", "³": "**3"}
_CONSTANTS = {"pi": math.pi, "π": math.pi}
_FUNCTIONS: dict[str, Callable[[float], float]] = {
    name: getattr(math, name)
    for name in ("sqrt", "exp", "log", "log10", "sin", "cos", "tan", "sinh", "cosh", "tanh")
} | {"ln": math.log, "radians": math.radians, "abs": abs}
_OPERATORS: dict[type, Callable[..., float]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: math.pow,
    ast.USub: operator.neg,
    ast.UAdd: operator.pos,
}
_UNIT_WORDS = {
    "m": "met(re|er)s?",
    "km": "kilomet(re|er)s?",
    "s": "sec(ond)?s?",
    "min": "min(ute)?s?",
    "h": "hours?|hrs?",
    "°": "deg(ree)?s?",
    "%": r"per ?cent",
}
_THOUSANDS = re.compile(r"(?<![\d.])[1-9]\d{0,2}([, ]\d{3})+(?![\d,])")


def readings(text: str, unit: str) -> list[float]:
    """Return what a typed answer may mean, in the `unit` asked for. "1,719" may mean two things."""
    text = " ".join(text.split()).lstrip("=≈~ ")
    if len(text) > _LONGEST:
        raise InputError(f"an answer may have at most {_LONGEST} characters")
    if values := _values(text):
        return values
    for split in range(len(text) - 1, 0, -1):  # the longest start that is a number
        given = text[split:].strip()
        if (given[0].isalpha() or given in "%°") and (values := _values(text[:split])):
            if not unit and _plain(given) == "%":
                return [value / 100 for value in values]
            if _plain(given) == _plain(unit) or (not unit and len(given) > 3 and given.isalpha()):
                return values  # a count may be followed by what it counts
            raise InputError(
                f"give the answer {f'in {unit}' if unit else 'with no unit'}, not in {given!r}"
            )
    raise InputError(f"{text!r} is not a number, or a calculation such as 2*pi/8 or sqrt(1.5^2/2)")


def _plain(unit: str) -> str:
    """Spell a unit in one way."""
    for symbol, words in _UNIT_WORDS.items():
        unit = re.sub(rf"\b({words})\b", symbol, unit)
    return re.sub(r"[\s*·.^]", "", unit.replace("²", "2"))


def _values(text: str) -> list[float]:
    for sign, plain in _SIGNS.items():
        text = text.replace(sign, plain)
    text = re.sub(r"\b(np|numpy|math)\.", "", text)
    text = re.sub(r"√\s*([\d.,]+|\()", lambda m: "sqrt(" if m[1] == "(" else f"sqrt({m[1]})", text)
    text = re.sub(r"(?<=[\d)])\s*(?=π|pi\b|sqrt)", "*", text)  # as in 2π
    grouped = _THOUSANDS.sub(lambda number: re.sub("[, ]", "", number[0]), text)
    values = []
    for spelling in dict.fromkeys((grouped.replace(",", "."), text.replace(",", "."))):
        try:
            values.append(_value(ast.parse(spelling.strip(), mode="eval").body))
        except (SyntaxError, ValueError, ArithmeticError):
            continue
    return [value for value in values if math.isfinite(value)]


def _value(node: Any) -> float:
    match node:
        case ast.Constant(value=int() | float() as number) if not isinstance(number, bool):
            return float(number)
        case ast.Name(id=name) if name in _CONSTANTS:
            return _CONSTANTS[name]
        case ast.UnaryOp(op, operand) if type(op) in _OPERATORS:
            return _OPERATORS[type(op)](_value(operand))
        case ast.BinOp(left, op, right) if type(op) in _OPERATORS:
            return _OPERATORS[type(op)](_value(left), _value(right))
        case ast.Call(func=ast.Name(id=name), args=[argument], keywords=[]) if name in _FUNCTIONS:
            return _FUNCTIONS[name](_value(argument))
    raise ValueError("not arithmetic")
