"""The response workbench's climate: a diagram or a series, and a joint model fitted to it."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import pandas as pd

from ..core.errors import InputError, Question
from ..files.scatter import read_scatter
from ..longterm.joint_fit import fit_joint_model
from ..longterm.predictive import predict_extremes
from ..longterm.scatter import Scatter
from .form import Source, given, opened
from .report import Report, Section, call
from .states import COLUMNS, read_states

SCATTER_READING = ("period", "rows", "labels")
# A climate's arguments whose names the storm's or the RAO's fields have taken.
RENAMED = {name: f"{name}_column" for name in COLUMNS} | {"table": "climate_table"}


@dataclass(frozen=True)
class Climate:
    """A diagram or a joint `model`, its `name` in the script, and how its passings `count`."""

    model: Any
    name: str
    count: str


def read_climate(
    report: Report, section: Section, sources: list[Source], options: Mapping[str, Any]
) -> tuple[Scatter, pd.DataFrame | None]:
    """Return the diagram, and the series if it was made from one."""
    own = {**options, **{name: options[field] for name, field in RENAMED.items()}}
    refusal = None
    if options["holds"] != "series" and len(sources) == 1:
        reading = given(own, (*SCATTER_READING, "decimal", "sheet", "table", "member"))
        try:
            scatter = read_scatter(opened(sources), **reading)
        except InputError as error:
            refusal = _renamed(error)
        else:
            report.code.append(f"scatter = {call('wl.read_scatter', 'climate_file', **reading)}")
            return scatter, None
    if refusal and options["holds"]:
        raise refusal
    try:
        states = read_states(report, section, "climate", sources, own)
    except InputError as error:
        # The diagram's reader has the last word, unless the file was plainly no diagram.
        no_diagram = refusal is None or re.search(
            "no scatter diagram|not a class|50 MB", str(refusal)
        )
        raise _renamed(error) if no_diagram or refusal is None else refusal from None
    line = call("wl.Scatter.from_sea_states", "states", period=options["period"])
    report.code.append(f"scatter = {line}")
    return Scatter.from_sea_states(states, period=options["period"]), states


def _renamed(error: InputError) -> Question:
    """Return a reader's refusal in the names of this form's fields."""
    message = re.sub(rf"\b({'|'.join(RENAMED)})=", lambda m: f"{RENAMED[m[1]]}=", str(error))
    choices = {
        label: {RENAMED.get(name, name): value for name, value in entries.items()}
        for label, entries in getattr(error, "choices", {}).items()
    }
    return Question(message, choices)


def joint_climate(report: Report, scatter: Scatter, states: pd.DataFrame | None) -> Climate:
    """Fit a joint model, with the predicted storms for its tail if the series is dated."""
    if states is None or not isinstance(states.index, pd.DatetimeIndex):
        model = fit_joint_model(scatter)
        report.code.append("climate = wl.fit_joint_model(scatter)")
        return Climate(model, "climate", "cycles")
    period = scatter.period_name
    model = fit_joint_model(states, period=period, tail=predict_extremes(states))
    report.code.append(
        f"climate = wl.fit_joint_model(states, period={period!r}, tail=wl.predict_extremes(states))"
    )
    return Climate(model, "climate", "storms")
