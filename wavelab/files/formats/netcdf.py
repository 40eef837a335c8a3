"""NetCDF by the CF conventions: ERA5, Copernicus, NORA3, IMOS, CDIP, NDBC and others."""

import re
from typing import Any

import numpy as np

from wavelab.core.errors import NotThisKind, question
from wavelab.core.messages import Advice
from wavelab.files.quantities import QUANTITIES, candidates
from wavelab.files.table.headers import Column, column, key_of
from wavelab.files.table.source import File
from wavelab.files.table.table import Table

from . import instruments
from .base import Densities, Format, Options
from .dataset import at_one_point, is_dataset, opened, time_axis
from .flags import looks_like_a_flag

_DENSITIES = {"spectral_wave_density", "waveEnergyDensity", "efth", "d2fd"}
_BAD = re.compile(r"bad|missing|fail|suspect|questionable")


def _sea_states(file: File, options: Options) -> list[Table]:
    with opened(file) as dataset:
        names = [str(name) for name in dataset.data_vars]
        columns = [_column(name, dataset[name].attrs) for name in names]
        height = _height(file.name, dataset, columns, options)
        time, times = time_axis(file.name, dataset, height)
        index, notes = at_one_point(file.name, dataset, height, (time,), options.place)

        # Only what may be used is loaded, and only at that point.
        asked = {key_of(str(name)) for name in options.columns}
        wanted = {names[i] for name in QUANTITIES for i in candidates(columns, name, every=True)}
        wanted |= {name for name in names if key_of(name) in asked}
        flags = {name: _flag_of(dataset, name) for name in wanted}
        dims = set(dataset[height].dims)
        used = [
            name
            for name in names
            if name in {*wanted, *flags.values()}
            and time in dataset[name].dims
            and set(dataset[name].dims) <= dims
        ]
        values = [_series(dataset[name], index, time) for name in used]
        table = Table.of(file.name, [columns[names.index(name)] for name in used], values, times)
        table.placed, table.unread = True, [name for name in names if name not in used]
        table.notes += notes
        for name, flag in flags.items():
            if name in used and flag in used and (codes := _bad_codes(dataset[flag].attrs)):
                table.own_flags[used.index(name)] = used.index(flag), codes
    return [table]


def _column(name: str, attributes: Any) -> Column:
    unit = str(attributes.get("units", ""))
    standard = str(attributes.get("standard_name", ""))
    meaning = standard if "wave" in standard else str(attributes.get("long_name", ""))
    return Column(name, key_of(name), column("", unit).unit, meaning)


def _height(name: str, dataset: Any, columns: list[Column], options: Options) -> str:
    """Return a variable that lies on the same axes as Hs."""
    found = [columns[i].title for i in candidates(columns, "hs")]
    found = [c.title for c in columns if options.columns and c.title == options.columns[0]] or found
    if found:
        return found[0]
    if _DENSITIES & set(dataset.data_vars):
        raise NotThisKind(
            f"{name} holds spectra, not sea states", Advice("use read_spectra(…).sea_states()")
        )
    problem = f"{name} holds no waves, unless one of its variables is the wave height"
    raise NotThisKind(question(problem, "hs", [c.title for c in columns]).text)


def _flag_of(dataset: Any, name: str) -> str | None:
    named = str(dataset[name].attrs.get("ancillary_variables", "")).replace(",", " ").split()
    usual = f"{name}_QC", "WAVE_quality_control", "waveFlagPrimary"
    return next((f for f in (*named, *usual) if f in dataset and looks_like_a_flag(f)), None)


def _bad_codes(attributes: Any) -> list[int]:
    codes, meanings = (
        np.ravel(attributes.get("flag_values", [])),
        attributes.get("flag_meanings", ""),
    )
    if codes.dtype.kind not in "iuf" or codes.size != len(meanings.split()):
        return []
    return [
        int(code)
        for code, word in zip(codes, meanings.split(), strict=True)
        if _BAD.search(word.lower())
    ]


def _series(variable: Any, index: dict[str, int], time: str) -> Any:
    here = variable.isel({dim: at for dim, at in index.items() if dim in variable.dims})
    if "expver" in here.dims:  # ERA5's final and its provisional values, of which a time has one
        here = here.max("expver")
    values = here.transpose(time).values
    if values.dtype.kind == "m":
        return values / np.timedelta64(1, "s")
    return values.astype(float) if values.dtype.kind in "fiub" else values


def _spectra(file: File, options: Options) -> list[Densities]:
    with opened(file) as dataset:
        for name in ("spectral_wave_density", "waveEnergyDensity"):
            if name in dataset:
                return [instruments.densities(file.name, dataset, name, options)]
        if {"efth", "freq"} <= set(dataset.variables):
            return [instruments.densities(file.name, dataset, "efth", options)]
        return [instruments.from_model(file.name, dataset, options)]


FORMAT = Format("a NetCDF file", is_dataset, {"sea states": _sea_states, "spectra": _spectra})
