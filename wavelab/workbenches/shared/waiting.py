"""The fields that ask for weather windows, and the table of them by month."""

import calendar
from collections.abc import Mapping
from typing import Any

import pandas as pd

from wavelab.analysis.dated import DAY, HOUR
from wavelab.core import checks
from wavelab.longterm.extremes.series import observed_years
from wavelab.longterm.windows import Windows, weather_windows
from wavelab.workbenches.form import NOT_ASKED, Field
from wavelab.workbenches.reports.report import Report, Section, sentence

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


def windows(
    report: Report,
    section: Section,
    states: pd.DataFrame,
    limits: Mapping[str, Any],
    options: Mapping[str, Any],
) -> Windows:
    """Give the chance and the wait by month."""
    hours = checks.number("the length of the job", options["job"], above=0)
    days = checks.number("the gaps to skip", options["outage"], above=0)
    times = {"duration": hours * HOUR, "outage": days * DAY}
    found = report.script.assign("windows", weather_windows, states, limits=limits, **times)
    section.notes += map(sentence, found.notes)
    if (years := observed_years(states)) < _ENOUGH_YEARS:
        section.cautions.append(
            f"the waits rest on {years:.1f} years, and one year's month can be far from the usual"
        )
    months = report.script.print(found.by_month)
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
