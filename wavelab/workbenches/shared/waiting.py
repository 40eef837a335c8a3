"""The workbenches' optional weather windows: for limits on a site, and on a response."""

import calendar
from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from wavelab.analysis.dated import DAY, HOUR
from wavelab.core import checks
from wavelab.core.errors import InputError
from wavelab.figures.plots import plot_scatter
from wavelab.longterm.climate.scatter import Scatter
from wavelab.longterm.series import observed_years
from wavelab.longterm.windows import Windows, weather_windows
from wavelab.response.operability import limiting_hs
from wavelab.workbenches.form import NOT_ASKED, Field, Source
from wavelab.workbenches.reports.report import Report, Section, call, sentence
from wavelab.workbenches.response.structure import Structure

from .states import read_states

_ENOUGH_YEARS = 5
_JOB = [
    Field("job", float, "job lasts (h)", default=24.0, extra=True),
    Field("outage", float, "skip gaps over (days)", default=7.0, extra=True),
]
SITE_FIELDS = [
    Field("work_hs", float, "work if Hs below (m)", hint=NOT_ASKED, extra=True),
    Field("work_limits", dict, "more limits, as tp: 9", hint=NOT_ASKED, extra=True),
    *_JOB,
]
RESPONSE_FIELDS = [
    Field("limit", float, "operable amplitude", hint=NOT_ASKED, extra=True),
    *_JOB,
]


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
            states = read_states(report, Section(""), "site", sources, options, further)
        except InputError as error:
            titles = ", ".join(getattr(error, "choices", ())) or "of no such kind"
            raise InputError(
                f"a limit is on {further}, but the file's columns are {titles}"
            ) from None
    _windows(report, section, states, limits, repr(limits), options)


def _windows(
    report: Report,
    section: Section,
    states: pd.DataFrame,
    limits: Mapping[str, Any],
    written: str,
    options: Mapping[str, Any],
) -> Windows:
    """Give the chance and the wait by month. The limits are `written` so in the script."""
    hours = checks.number("the length of the job", options["job"], above=0)
    days = checks.number("the gaps to skip", options["outage"], above=0)
    times = {"duration": hours * HOUR, "outage": days * DAY}
    found = weather_windows(states, limits=limits, **times)
    report.code += [
        f"windows = {call('wl.weather_windows', 'states', f'limits={written}', **times)}",
        "print(windows.by_month())",
    ]
    section.notes += map(sentence, found.notes)
    if (years := observed_years(states)) < _ENOUGH_YEARS:
        section.cautions.append(
            f"the waits rest on {years:.1f} years, and one year's month can be far from the usual"
        )
    months = found.by_month()
    titles = {"mean_wait": "mean wait (h)", "long_wait": "90 % within (h)"}
    table = (
        pd.DataFrame({"workable (%)": months["workable"], "can start (%)": months["chance"]}) * 100
    )
    for name, title in titles.items():
        table[title] = months[name] / HOUR
    if not found.wait.equals(found.least_wait.rename("wait")):
        table["mean wait, at least (h)"] = months["least_mean_wait"] / HOUR
        section.notes.append("A gap counts as bad weather, except in the column 'at least'.")
    table.index = pd.Index(calendar.month_abbr[1:], name="month")
    section.tables["windows"] = table.dropna(how="all").round(1)
    section.method = (
        "A job can start if every sample of its time is below every limit, with the weather known "
        "beforehand. A wait runs to the next such start, and counts in the month in which it "
        f"begins. Holes of up to 3 h are interpolated, and no wait runs across a gap of over "
        f"{days:g} days."
    )
    if found.wait.empty:
        report.answer.append(f"There is no window of {hours:g} h in this series.")
        return found
    mean = " to ".join(
        dict.fromkeys(f"{w.mean() / HOUR:,.0f}" for w in (found.least_wait, found.wait))
    )
    waits = table["mean wait (h)"]
    report.answer.append(
        f"A job of {hours:g} h can start {100 * found.chance:.0f} % of the time, and waits {mean} "
        f"h on average: from {waits.min():,.0f} h in {waits.idxmin()} to "
        f"{waits.max():,.0f} h in {waits.idxmax()}."
    )

    def plot(axes: Any) -> None:
        for ax, names in zip(axes, (table.columns[:2], table.columns[2:]), strict=True):
            for name in names:
                ax.plot(range(12), table[name], ".-", label=name.rpartition(" ")[0])
            ax.set_xticks(range(12), [month[0] for month in table.index])
            ax.legend(ncols=2)
        axes[0].set(ylabel="share of the time (%)", ylim=(0, 115))
        axes[1].set(ylabel="hours", ylim=(0, 1 + 1.3 * table[list(titles.values())].max(axis=None)))

    section.figure("windows", plot, 2)
    return found


def operability(
    report: Report,
    section: Section,
    scatter: Scatter,
    states: pd.DataFrame | None,
    structure: Structure,
    options: Mapping[str, Any],
) -> None:
    """Give the limiting Hs and the share of the time below it, and a dated series' waits."""
    name, unit = scatter.period_name, structure.unit
    rules = {"limit": options["limit"], "duration": HOUR * options["hours"], **structure.course}

    def limit_at(periods: Any) -> Any:
        return limiting_hs(structure.transfer, model=structure.model, **rules, **{name: periods})

    def written(periods: str) -> str:
        return call("wl.limiting_hs", structure.name, f"{name}={periods}", "model=model", **rules)

    used = scatter.probability.any(axis=0)
    heights = limit_at(scatter.periods[used])
    report.code.append(f"limits = {written('scatter.periods[scatter.probability.any(axis=0)]')}")
    if states is not None and isinstance(states.index, pd.DatetimeIndex):
        limits, script = {"hs": limit_at(states[name])}, f"{{'hs': {written(f'states.{name}')}}}"
        share = _windows(report, section, states, limits, script, options).workable
    else:  # the limit cuts through one class of Hs, which is shared out evenly
        below = (heights - scatter.hs_edges[:-1, None]) / np.diff(scatter.hs_edges)[:, None]
        share = np.sum(scatter.probability[:, used] * below.clip(0, 1))
        section.notes.append(
            "The share is only as fine as the diagram's classes. A waiting time needs a dated "
            "series, since a diagram has no order."
        )
    periods = pd.Index(scatter.periods[used], name=f"{name.capitalize()} (s)")
    section.data["limiting_hs"] = pd.DataFrame({"limiting Hs (m)": heights}, periods)
    section.values(
        "operability",
        {"operable (% of the time)": 100 * share, "lowest limiting Hs (m)": heights.min()},
    )
    report.answer.append(
        f"With the waves {options['off_bow']:g}° off the bow, the amplitude stays below "
        f"{options['limit']:g} {unit} for {100 * share:.0f} % of the time."
    )

    def plot(ax: Any) -> None:
        plot_scatter(ax, scatter)
        ax.plot(periods, heights, "C1", label="limiting Hs")
        ax.set_ylim(0, scatter.hs_edges[-1])
        ax.legend()

    section.figure("operability", plot)
    rule = f"The limit is on the most probable largest amplitude in {options['hours']:g} h."
    section.method = f"{rule} {section.method}"
