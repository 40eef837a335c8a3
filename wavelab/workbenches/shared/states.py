"""Reading and checking a series of sea states, for the site and the response workbench."""

import calendar
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd

from wavelab.analysis.quality.records import check_quality
from wavelab.core.errors import InputError, NotThisKind
from wavelab.figures.frames import collected_cautions
from wavelab.files.sea_states import read_sea_states
from wavelab.files.spectra import read_spectra
from wavelab.longterm.extremes.series import coverage, observed_years
from wavelab.workbenches.form import Source, given, opened
from wavelab.workbenches.reports.report import Report, Section, call

COLUMNS = ("hs", "tp", "tz", "te")
_OF_SPECTRA = ("site", "latitude", "longitude", "dayfirst", "decimal", "sheet", "member")
READING = (*COLUMNS, "time", "date_format", "unit", "timezone", "bad_flags", *_OF_SPECTRA)


def read_states(
    report: Report,
    section: Section,
    slot: str,
    sources: list[Source],
    options: Mapping[str, Any],
    wanted: Sequence[str] = (),
) -> pd.DataFrame:
    """Read a table of sea states, or failing that spectra. Check it, and repair it if asked.

    `wanted` are further columns. If that is only the direction, a file without one will do.
    """
    try:
        with collected_cautions() as cautions:
            states, line = _read(sources, f"{slot}_file", options, list(wanted))
        section.cautions += cautions
    except InputError as error:
        if list(wanted) != ["direction"] or "direction" not in str(error):
            raise
        if "could be the direction" in str(error):
            section.notes.append(f"No direction is read: {str(error).partition(';')[0]}.")
        states, line = _read(sources, f"{slot}_file", options, [])
    report.code.append(f"states = {line}")
    if used := states.attrs.get("columns"):
        titles = (f"{name.capitalize()} from {title!r}" for name, title in used.items())
        section.notes.append(f"Read: {', '.join(titles)}.")
    section.notes += [f"In reading, {note}." for note in states.attrs["notes"]]
    if options["time"] is False:
        return states

    quality = check_quality(states)
    faulty = int(quality.flags.any(axis=1).sum())
    section.notes += [f"Found: {finding.message}." for finding in quality.findings]
    if options["repair"]:
        report.code.append("states = wl.check_quality(states).repaired()")
        section.notes.append(f"Faulty rows removed: {faulty:,}.")
        return quality.repaired()
    section.notes += ["No row is faulty." if not faulty else "These rows are kept."]
    return states


def _read(
    sources: list[Source], variable: str, options: Mapping[str, Any], keep: list[str]
) -> tuple[pd.DataFrame, str]:
    """Return the sea states, and the call that reads them."""
    more: dict[str, Any] = {"keep": keep} if keep else {}
    reading = given(options, READING) | more
    try:
        states = read_sea_states(opened(sources), **reading)
    except NotThisKind as first:
        reading = given(options, _OF_SPECTRA)
        try:
            states = read_spectra(opened(sources), **reading).sea_states(**more)
        except NotThisKind:
            raise first from None
        return states, call("wl.read_spectra", variable, **reading) + call(".sea_states", **more)
    if not {"tp", "tz", "te"} & set(states) and any(
        "keep='te'" in note for note in states.attrs["notes"]
    ):
        reading["keep"] = [*keep, "te"]
        states = read_sea_states(opened(sources), **reading)
    return states, call("wl.read_sea_states", variable, **reading)


def overview(section: Section, states: pd.DataFrame) -> None:
    """Show the series, its coverage and its seasons."""
    hs, shares = states["hs"], coverage(states)
    months = hs.groupby(hs.index.month)
    seasons = pd.DataFrame(
        {"mean": months.mean(), "99 %": months.quantile(0.99), "largest": months.max()}
    )
    section.data["coverage"], section.data["seasons"] = shares, seasons.rename_axis("month")
    section.values(
        "site_summary",
        {
            "sea states": len(hs),
            "first": f"{hs.index[0]:%Y-%m-%d}",
            "last": f"{hs.index[-1]:%Y-%m-%d}",
            "years observed": observed_years(states),
            "mean Hs (m)": hs.mean(),
            "largest Hs (m)": hs.max(),
        },
    )

    def plot(axes: Any) -> None:
        rows = np.append(shares.index, shares.index[-1] + 1) - 0.5
        axes[0].pcolormesh(np.arange(13) + 0.5, rows, shares, vmin=0, vmax=1)
        axes[0].set(
            title="coverage (white 0, darkest 100 %)", yticks=shares.index[:: len(shares) // 10 + 1]
        )
        for name in ("largest", "99 %", "mean"):
            axes[1].plot(seasons[name].reindex(range(1, 13)), ".-", label=name)
        axes[1].set(ylabel="Hs (m)", ylim=(0, 1.25 * hs.max()))
        axes[1].legend(ncols=3)
        for ax in axes:
            ax.set_xticks(range(1, 13), [name[0] for name in calendar.month_name[1:]])

    section.figure("coverage_and_seasons", plot, 2)
