"""Column names and their units."""

import re
from dataclasses import dataclass

from wavelab.core import checks

from .cells import COMMENT, Dialect, is_text, is_value

METRES = {"m": 1.0, "cm": 0.01, "mm": 0.001, "ft": 0.3048, "in": 0.0254}
SECONDS = {"s": 1.0, "ms": 0.001, "min": 60.0, "h": 3600.0, "d": 86400.0}
_SPELLINGS = {
    "m": "metre metres meter meters",
    "cm": "centimetre centimetres centimeter centimeters",
    "mm": "millimetre millimetres millimeter millimeters",
    "ft": "foot feet",
    "in": "inch inches",
    "s": "sec secs second seconds",
    "ms": "msec millis milliseconds",
    "min": "mn mins minute minutes",
    "h": "hr hrs hour hours",
    "d": "dy day days",
    "deg": "° degree degrees degt",
    "rad": "radian radians",
    "hz": "1/s hertz",
    "rad/s": "r/s rad/sec",
}
_UNITS = {word: unit for unit, words in _SPELLINGS.items() for word in (unit, *words.split())}
_BRACKET = re.compile(r"[(\[]([^()\[\]]*)[)\]]")
_OTHER_UNITS = re.compile(
    r"yr|mo|utc|gmt|-|%|[km]?n|[hk]?pa|v|degc|nmi|\w+/\w+|y{2,4}\W.*|hh:.*|[(\[].*[)\]]"
)


@dataclass(frozen=True)
class Column:
    """A column's `title` as written, its `key` for matching, and its `unit` ("" if unknown).

    `meaning` is a longer description, such as a NetCDF variable's standard name.
    """

    title: str
    key: str = ""
    unit: str = ""
    meaning: str = ""


def key_of(text: str) -> str:
    """Return a name without its case, spaces and punctuation."""
    return re.sub(r"[\W_]", "", text.lower())


def column(title: str, unit: str = "", meaning: str = "") -> Column:
    """Read a title such as "Hs (m)", "heave [cm]", "eta_mm", "Hs in ft" or "Hs (Hm0)(m)"."""
    name = title
    brackets = [inside.strip() for inside in _BRACKET.findall(title)]
    suffix = re.search(r"(?<=\w)(?: in |[\s_,/]+)([a-z]+)$", title, re.IGNORECASE)
    if brackets:
        units = [inside for inside in brackets if inside.lower() in _UNITS] or brackets
        name, unit = _BRACKET.sub(" ", title), unit.strip("-") or units[-1]
    elif (
        suffix
        and suffix[1].lower() in _UNITS.keys() - {"in", "min", "d", "day"}
        and title.lower() != "h_s"
    ):
        name, unit = title[: suffix.start()], unit.strip("-") or suffix[1]
    unit = unit.strip("()[] ")
    words = unit.lower().split() or [""]  # "cm above datum" is in cm
    known = _UNITS.get(words[words[0] == "in" and len(words) > 1].strip(","))
    return Column(
        title, key_of(name), unit if " since " in unit else known or unit.strip("-"), meaning
    )


def length_unit(unit: str) -> str:
    """Check a user's unit of length."""
    return checks.one_of("unit", _UNITS.get(str(unit).lower(), unit), METRES)


def read_header(lines: list[str], dialect: Dialect, width: int) -> list[Column]:
    """Return the columns named in the `lines` above the data, or none if they name none."""
    rows = [_names(line, dialect, width) for line in lines]
    rows = [row for row in rows if _fits(row, width, dialect)]
    if not rows:
        return []
    units = [""] * len(rows[-1])
    if len(rows) > 1 and _is_units(rows[-1]):
        units = rows.pop()
        while len(rows) > 1 and "unit" in rows[-1][0].lower():  # as they were before calibration
            rows.pop()
    units += [""] * len(rows[-1])
    return [column(title, unit) for title, unit in zip(rows[-1], units, strict=False)]


def _names(line: str, dialect: Dialect, width: int) -> list[str]:
    mark = COMMENT.match(line)
    if mark:
        line = line.replace(mark[1], "", 1).lstrip("# ")
    line = re.sub(r'^\s*\w+\s*=\s*(?=")', "", line)  # VARIABLES = "time" "probe"
    if dialect.separator:
        cells = dialect.split(line)
        return cells if len(cells) > 1 or width == 1 else _names(line, Dialect(None, "."), width)
    if width == 1:
        return [line.strip(' "')]
    joined = re.findall(r'"[^"]*"|[(\[][^()\[\]]*[)\]]|[^\s(\[]+(?:\s?[(\[][^()\[\]]*[)\]])?', line)
    spaced = re.split(r"\s{2,}|\t", line.strip())
    return [cell.strip('"') for cell in (spaced if len(spaced) == width != len(joined) else joined)]


def _fits(row: list[str], width: int, dialect: Dialect) -> bool:
    named = [cell for cell in row if re.search(r"\w", cell)]
    if not any(is_text(cell) or cell.lower() == "mm" for cell in named):
        return False
    if len(named) > 1 and row[0].endswith(":") and all(map(is_value, named[1:])):  # GAIN: 1 -4.5
        return False
    if dialect.separator is None:
        return abs(len(row) - width) <= (width > 2) or len(row) == width - 1 > 1
    return len(row) >= width - 1 and (
        len(named) > 1 or width == 1 or bool(row[-1] and len(row) > 1)
    )


def _is_units(row: list[str]) -> bool:
    cells = [cell.lower() for cell in row if cell]
    known = sum(cell in _UNITS or bool(_OTHER_UNITS.fullmatch(cell)) for cell in cells)
    return known >= len(cells) / 2 or bool(re.search(r"\bunits?\b", row[0].lower()))
