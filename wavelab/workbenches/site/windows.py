"""The site workbench's weather windows."""

from collections.abc import Mapping
from typing import Any

import pandas as pd

from wavelab.core.errors import InputError
from wavelab.workbenches.form import Field, Source
from wavelab.workbenches.reports.report import Report, Section
from wavelab.workbenches.shared.states import read_states
from wavelab.workbenches.shared.waiting import windows


def of_site(
    report: Report,
    section: Section,
    states: pd.DataFrame,
    sources: list[Source],
    options: Mapping[str, Any],
) -> None:
    """Give the windows for the form's limits, reading any further columns that they name."""
    limits = {} if options["work_hs"] is None else {"hs": options["work_hs"]}
    for title, given in (options["work_limits"] or {}).items():
        typed = ",".join(given) if isinstance(given, list) else given
        name = title.lower() if title.lower() in ("hs", "tp", "tz", "te") else title
        limits[name] = Field(name, float, f"the limit on {title}").read(typed or "nothing")
    if further := [name for name in limits if name not in states]:
        try:
            states = read_states(report, Section(""), "site", sources, options, further, "columns")
        except InputError as error:
            titles = ", ".join(error.choices) or "of no such kind"
            raise InputError(
                f"a limit is on {further}, but the file's columns are {titles}"
            ) from None
    windows(report, section, states, limits, options)
