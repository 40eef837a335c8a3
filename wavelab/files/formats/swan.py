"""SWAN's one-dimensional spectra. Its two-dimensional ones are left to wavespectra."""

import re

import numpy as np
import pandas as pd

from wavelab.core.constants import GRAVITY, WATER_DENSITY
from wavelab.core.errors import InputError, question
from wavelab.files.table.source import File

from .base import Densities, Format, Options


def _is_one_dimensional(file: File) -> bool:
    header, found, _ = file.head.partition("\nQUANT")
    return header.startswith("SWAN") and bool(found) and not re.search(r"\n[NC]DIR\b", header)


def _listed(text: str, keyword: str) -> list[list[str]]:
    """Return the rows that follow a keyword and their count."""
    found = re.search(rf"(?m)^(?:{keyword})\b.*\n\s*(\d+).*\n", text)
    lines = text[found.end() :].split("\n", int(found[1]))[: int(found[1])] if found else []
    return [line.split() for line in lines]


def _spectra(file: File, options: Options) -> list[Densities]:
    text = re.sub(r"(?m)^\$.*\n", "", file.text)
    f = np.array([row[0] for row in _listed(text, "[AR]FREQ")], float)
    sites = [str(n + 1) for n in range(len(_listed(text, "LOCATIONS|LONLAT")))]
    site = "1" if options.place.site is None and len(sites) == 1 else str(options.place.site)
    if site not in sites:
        raise question(f"{file.name} holds spectra at several locations", "site", sites)
    # Each location's block is its number and a row for each frequency, or NODATA.
    blocks = re.findall(
        r"(?m)^(?:LOCATION +\d+.*\n((?:[ \t]*[-\d.].*[ \t].*\d\s*?\n)+)|NODATA)", text + "\n"
    )
    rows = [
        [line.split()[0] for line in block.splitlines()[: f.size]]
        for block in blocks[sites.index(site) :: len(sites)]
    ]
    if not rows or any(len(row) not in (0, f.size) for row in rows):
        raise InputError(f"{file.name} is a SWAN spectrum that lacks some of its {f.size} bands")
    density = np.array([row or [np.nan] * f.size for row in rows], float)
    density[density < 0] = 0  # SWAN's mark for no energy
    if re.search(r"(?m)^EnDens", text):
        density /= WATER_DENSITY * GRAVITY
    dates = re.findall(r"(?m)^(\d{8}\.\d{6})\b", text)
    times = pd.to_datetime(dates, format="%Y%m%d.%H%M%S")[: len(rows)] if dates else None
    return [Densities(file.name, f, density, times)]


FORMAT = Format("a SWAN spectrum", _is_one_dimensional, {"spectra": _spectra})
