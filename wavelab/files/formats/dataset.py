"""Opening a NetCDF file, and narrowing it down to one point. Nothing else is loaded."""

import io
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from wavelab.core.errors import InputError, question
from wavelab.core.messages import Note
from wavelab.core.types import Array
from wavelab.files.places import Place
from wavelab.files.table.source import File

_LOOKS = 5  # times at which a grid is looked at, to tell sea from land


def is_dataset(file: File) -> bool:
    """Whether a file is NetCDF, or already an xarray Dataset."""
    return hasattr(file.content, "data_vars") or file.start.startswith(
        (b"CDF\x01", b"CDF\x02", b"\x89HDF")
    )


@contextmanager
def opened(file: File) -> Iterator[Any]:
    """Give the file as a lazy Dataset."""
    if hasattr(file.content, "data_vars"):
        yield file.content
        return
    import xarray

    source = file.content if isinstance(file.content, Path) else io.BytesIO(file.content)
    engine = "scipy" if file.start.startswith(b"CDF") else "h5netcdf"
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", category=xarray.SerializationWarning)
        try:
            dataset = xarray.open_dataset(source, engine=engine, decode_timedelta=False)
        except (OSError, ValueError, IndexError, KeyError, TypeError) as error:
            cause = str(error).splitlines()[0]
            raise InputError(f"{file.name} cannot be opened as NetCDF: {cause}") from None
        with dataset:
            yield dataset


def time_axis(name: str, dataset: Any, variable: str) -> tuple[str, pd.DatetimeIndex]:
    """Return the dimension that is a variable's time, and its dates to the second."""
    dims = dataset[variable].dims
    dated = [
        v
        for v in dataset.variables.values()
        if v.dtype.kind == "M" and v.ndim == 1 and v.dims[0] in dims
    ]
    if not dated:
        raise InputError(
            f"{variable!r} in {name} has no axis of dates in the usual calendar; open it with "
            "xarray, give it one, and pass the Dataset"
        )
    axis = max(dated, key=len)
    return axis.dims[0], pd.DatetimeIndex(axis.values).round("s")


def at_one_point(
    name: str, dataset: Any, variable: str, along: tuple[str, ...], place: Place
) -> tuple[dict[str, int], list[Note]]:
    """Return the index of every dimension of a variable but those it runs `along`, and notes.

    The first of `along` is the time.
    """
    data = dataset[variable]
    index = {dim: 0 for dim in data.dims if dim not in along and data.sizes[dim] == 1}
    notes: list[Note] = []
    points = _points(dataset, data, along)
    if points is not None and (points[0].size > 1 or place.latitude is not None):
        dims, north, east = points[0].dims, points[0].values.ravel(), points[1].values.ravel()

        def wet() -> Array:
            looks = np.unique(np.linspace(0, data.sizes[along[0]] - 1, _LOOKS).astype(int))
            seen = data.isel({along[0]: looks}).notnull()
            return (
                seen.any([dim for dim in seen.dims if dim not in dims])
                .transpose(*dims)
                .values.ravel()
            )

        if len(dims) == 1 and place.latitude is None:
            chosen = _station(name, dataset, dims[0], place.site)
        else:
            chosen, note = place.nearest(name, north, east, wet)
            notes.append(note)
        index |= dict(zip(dims, map(int, np.unravel_index(chosen, points[0].shape)), strict=True))
        if data.isel(index).isnull().all():
            raise place.on_land(name, north, east, wet())
    elif place.latitude is not None:
        raise InputError(f"{name} gives no latitude and longitude to choose by; leave them out")

    for dim in (dim for dim in data.dims if dim not in (*along, *index, "expver")):
        here = data.isel(index)
        filled = np.flatnonzero(here.notnull().any([other for other in here.dims if other != dim]))
        # A buoy's file has many depths, of which one holds the waves.
        index[dim] = (
            int(filled[0]) if filled.size == 1 else _station(name, dataset, dim, place.site)
        )
    return index, notes


def _points(dataset: Any, data: Any, along: tuple[str, ...]) -> tuple[Any, Any] | None:
    """Return the latitude and longitude of every point, over the dimensions that they share."""
    import xarray

    found = []
    for standard, short in (("latitude", "lat"), ("longitude", "lon")):
        for key, variable in dataset.variables.items():
            named = str(key).lower() in (standard, short, f"nav_{short}")
            if named or variable.attrs.get("standard_name") == standard:
                first = {dim: 0 for dim in variable.dims if dim in along or dim not in data.dims}
                found.append(xarray.DataArray(variable.isel(first)).astype(float))
                break
    return xarray.broadcast(*found) if len(found) == 2 else None  # type: ignore[return-value]


def _station(name: str, dataset: Any, dim: str, site: Any) -> int:
    texts = [v for v in dataset.variables.values() if v.dims == (dim,) and v.dtype.kind in "SUO"]
    labels = (texts[0] if texts else dataset[dim]).values.tolist()
    labels = [
        (one.decode(errors="replace") if isinstance(one, bytes) else str(one)).strip()
        for one in labels
    ]
    if site is None or str(site) not in labels:
        raise question(f"{name} holds several values of {dim!r}", "site", labels)
    return labels.index(str(site))
