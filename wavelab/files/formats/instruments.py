"""Spectra from instruments and wave models, which wavespectra reads for us."""

import re
import sys
import tempfile
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from wavelab.core.errors import InputError, NotThisKind
from wavelab.core.messages import Advice
from wavelab.core.types import Array
from wavelab.files.table.source import File
from wavelab.sea.directional.wave_system import harmonics, steps_between

from .base import Densities, Format, Options
from .dataset import at_one_point, time_axis
from .ndbc_directions import coefficients

_UNDATED = "1970-01-01T00h00Z"
_NDBC_DIRECTIONS = "mean_wave_dir", "principal_wave_dir", "wave_spectrum_r1", "wave_spectrum_r2"
_MODELS = {"d2fd": "ERA5", "efth": "WAVEWATCH III", "density": "SWAN", "AC": "WWM"}


class Text(NamedTuple):
    """A text format: how it `begins`, wavespectra's `reader`, and a `file_name` that it takes."""

    title: str
    begins: str
    reader: str
    file_name: str


_TWELVE_NUMBERS_THEN_BANDS = r"(\s*[-\d.E+]+\s*\n){12}([-\d.E+ ]+,){5}"
_TEXTS = (
    Text("a Datawell spectrum", _TWELVE_NUMBERS_THEN_BANDS, "read_datawell", "buoy}{}.spt"),
    Text("a Triaxys spectrum", r"TRIAXYS BUOY DATA", "read_triaxys", "buoy.DIRSPEC"),
    Text("a SWAN spectrum", r"SWAN\s+\d[\s\S]*\n[NC]DIR\b[\s\S]*\nQUANT", "read_swan", "run.spec"),
    Text("a WAVEWATCH III spectrum", r"'WAVEWATCH III SPECTRA'", "read_ww3_station", "run.spc"),
    Text("an Obscape spectrum", r"#[\s\S]*Variance-density", "read_obscape", "buoy.csv"),
)
_SPOTTER_JSON = Text("a Spotter's spectra", "{", "read_spotter", "buoy.json")
SPOTTER_CSV = Text("a Spotter's spectra", "", "read_spotter", "buoy.csv")


def _known(file: File) -> Text | None:
    head = file.head.lstrip()[:20_000]
    if head.startswith(_SPOTTER_JSON.begins):  # its spectra may come after a long track
        return _SPOTTER_JSON if '"frequencyData"' in file.text else None
    return next((one for one in _TEXTS if re.match(one.begins, head)), None)


def from_text(file: File, options: Options, known: Text | None = None) -> list[Densities]:
    """Read a text format. wavespectra wants a path, and some dates from the file's name."""
    known = known or _known(file)
    assert known
    date = re.search(r"\d{4}-\d\d-\d\dT\d\dh\d\d", file.name)
    with _wavespectra(file.name, known.title) as package, tempfile.TemporaryDirectory() as folder:
        path = Path(folder, known.file_name.replace("{}", f"{date[0]}Z" if date else _UNDATED))
        path.write_text(file.text, encoding="utf-8")
        dataset = getattr(package, known.reader)(str(path)).load()
    if "{}" in known.file_name and not date:
        dataset = dataset.isel(time=0, drop=True)
    return [densities(file.name, dataset, "efth", options)]


def from_model(name: str, dataset: Any, options: Options) -> Densities:
    """Read a wave model's NetCDF file, of which only one point is converted."""
    variable = next((key for key in _MODELS if key in dataset and dataset[key].ndim > 2), None)
    if variable is None:
        raise NotThisKind(
            f"{name} holds no spectra", Advice("for heights and periods use read_sea_states")
        )
    time, _ = time_axis(name, dataset, variable)
    spectral = [dim for dim in dataset[variable].dims if re.match(r"(?i)n?(freq|dir)", str(dim))]
    with _wavespectra(name, f"a spectrum from {_MODELS[variable]}") as package:
        index, notes = at_one_point(name, dataset, variable, (time, *spectral), options.place)
        point = dataset.isel({dim: [at] for dim, at in index.items()}).load()
        converted = package.read_dataset(point)
    found = densities(name, converted, "efth", Options())
    found.notes += notes
    return found


def densities(name: str, dataset: Any, variable: str, options: Options) -> Densities:
    """Return one point's spectra from a variable in m²/Hz, or in m²/Hz/degree by direction."""
    dims = dataset[variable].dims
    frequency = next((dim for dim in dims if "freq" in dim.lower()), None)
    if frequency is None:
        raise InputError(f"{variable!r} in {name} has no axis of frequency")
    dated = any(dataset[dim].dtype.kind == "M" for dim in dims)
    if not dated:
        dataset = dataset.assign({variable: dataset[variable].expand_dims("undated")})
    time, times = time_axis(name, dataset, variable) if dated else ("undated", None)
    along = (time, frequency, *{"dir"} & set(dims))
    index, notes = at_one_point(name, dataset, variable, along, options.place)
    f = dataset[frequency].values.astype(float).round(7)

    def values(key: str) -> Array:
        here = dataset[key].isel({dim: at for dim, at in index.items() if dim in dataset[key].dims})
        return here.transpose(time, frequency, ...).values.astype(float)

    if "dir" in dims:
        return _by_direction(
            Densities(name, f, values(variable), times, notes), dataset["dir"].values
        )
    found = Densities(name, f, values(variable), times, notes)
    if dated and set(_NDBC_DIRECTIONS) <= set(dataset.data_vars):
        found.coefficients = coefficients(*map(values, _NDBC_DIRECTIONS))
    return found


def _by_direction(found: Densities, directions: Array) -> Densities:
    """Sum densities over their last axis, and keep how they were shared."""
    directions, columns = np.unique(directions.astype(float).round(4) % 360, return_index=True)
    grid = found.density[..., columns]  # without 360°, if that repeats 0°
    empty, grid = np.isnan(grid).all(axis=-1), np.nan_to_num(grid)
    totals = grid.sum(axis=-1)
    step = np.median(steps_between(directions)) if directions.size > 1 else 1
    found.density = np.where(empty, np.nan, totals * step)
    if directions.size > 1:
        found.coefficients = (
            grid / np.where(totals > 0, totals, np.nan)[..., None] @ harmonics(directions)
        )
    # A Fourier series goes negative. Its coefficients are sound, and give the shape instead.
    if directions.size > 1 and (grid >= 0).all():
        found.directions, found.grid = directions, grid
    return found


@contextmanager
def _wavespectra(name: str, title: str) -> Iterator[Any]:
    if find_spec("wavespectra") is None:
        raise InputError(
            f"{name} is {title}, which needs the extra 'spectra'; install it with: "
            f"{sys.executable} -m pip install wavespectra"
        )
    try:
        with warnings.catch_warnings(action="ignore"):
            yield import_module("wavespectra")
    except InputError:
        raise
    except Exception as error:  # a reader of many formats raises almost any type
        raise InputError(
            f"{name} looks like {title}, but wavespectra cannot read it ({error}); save the "
            "spectrum as two columns, f (Hz) and S (m²/Hz)"
        ) from None


FORMAT = Format(
    "an instrument's or a model's spectrum",
    lambda file: _known(file) is not None,
    {"spectra": from_text},
)
