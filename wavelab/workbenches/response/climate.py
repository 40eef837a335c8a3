"""The response workbench's climate: a diagram or a series, and a joint model fitted to it."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import pandas as pd

from wavelab.core.errors import InputError, Question
from wavelab.files.scatter import read_scatter
from wavelab.longterm.climate.joint_fit import fit_joint_model
from wavelab.longterm.climate.scatter import Scatter, chosen_period
from wavelab.longterm.extremes.prediction.predictive import predict_extremes
from wavelab.workbenches.form import Source, given, opened
from wavelab.workbenches.reports.report import Report, Section, call
from wavelab.workbenches.shared.states import COLUMNS, read_states

SCATTER_READING = ("period", "rows", "labels")
# A climate's arguments whose names the storm's or the RAO's fields have taken.
RENAMED = {name: f"{name}_column" for name in COLUMNS} | {"table": "climate_table"}


@dataclass(frozen=True)
class Climate:
    """A `scatter` diagram, its `name` in the script, and how its exceedances `count`."""

    scatter: Scatter
    name: str
    count: str


def read_climate(
    report: Report, section: Section, sources: list[Source], options: Mapping[str, Any]
) -> tuple[Scatter, pd.DataFrame | None]:
    """Return the diagram, and the series if it was made from one."""
    own = {**options, **{name: options[field] for name, field in RENAMED.items()}}
    refusal = None
    wanted = [] if options["heading"] is None else ["direction"]
    if options["holds"] != "series" and len(sources) == 1:
        reading = given(own, (*SCATTER_READING, "decimal", "sheet", "table", "member"))
        try:
            scatter = read_scatter(opened(sources), **reading)
        except InputError as error:
            refusal = _renamed(error)
        else:
            if wanted:
                raise InputError("a scatter diagram has no directions; leave heading= empty")
            report.code.append(f"scatter = {call('wl.read_scatter', 'climate_file', **reading)}")
            return scatter, None
    if refusal and options["holds"]:
        raise refusal
    try:
        states = read_states(report, section, "climate", sources, own, wanted)
    except InputError as error:
        # The diagram's reader has the last word, unless the file was plainly no diagram.
        no_diagram = refusal is None or re.search(
            "no scatter diagram|not a class|50 MB", str(refusal)
        )
        raise _renamed(error) if no_diagram or refusal is None else refusal from None
    if wanted and "direction" not in states:
        raise InputError("no direction is read from this series; leave heading= empty")
    columns = ["hs", chosen_period(states, options["period"]), *wanted]
    report.code += [f"rows = states[{columns}]", "scatter = wl.Scatter.from_sea_states(rows)"]
    return Scatter.from_sea_states(states[columns]), states[columns]


def _renamed(error: InputError) -> Question:
    """Return a reader's refusal in the names of this form's fields."""
    message = re.sub(rf"\b({'|'.join(RENAMED)})=", lambda m: f"{RENAMED[m[1]]}=", str(error))
    choices = {
        label: {RENAMED.get(name, name): value for name, value in entries.items()}
        for label, entries in getattr(error, "choices", {}).items()
    }
    return Question(message, choices)


def is_dated(states: pd.DataFrame | None) -> bool:
    """Return whether the climate is a series with dates."""
    return states is not None and isinstance(states.index, pd.DatetimeIndex)


def joint_climate(
    report: Report, scatter: Scatter, states: pd.DataFrame | None, cyclones: bool | None
) -> Climate:
    """Fit a joint model and cut it at the limiting steepness. A dated series gives it a tail."""
    if is_dated(states):
        storms = predict_extremes(states, cyclones=cyclones)
        model, count = fit_joint_model(states, tail=storms), "storms"
        tail = call("wl.predict_extremes", "rows", cyclones=cyclones)
        report.code.append(f"climate = wl.fit_joint_model(rows, tail={tail})")
    else:
        model, count = fit_joint_model(scatter), "cycles"
        report.code.append("climate = wl.fit_joint_model(scatter)")
    report.code.append("possible_seas = climate.scatter(limit_steepness=True)")
    return Climate(model.scatter(limit_steepness=True), "possible_seas", count)
