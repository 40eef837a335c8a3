"""The response workbench: from an RAO and a climate to short-term and long-term extremes."""

from collections.abc import Mapping
from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from ...core import checks
from ...core.errors import InputError
from ...core.types import Transfer
from ...files.rao import read_rao
from ...files.scatter import read_scatter
from ...longterm.joint_fit import fit_joint_model
from ...longterm.scatter import Scatter
from ...sea.models import jonswap
from ...sea.on_board import encounter_spectrum
from ...shortterm.largest import largest_amplitude
from ...structures.long_term import long_term_response
from ...structures.rao import RAO
from ..plots import log_scale, plot_scatter
from . import examples, site
from .form import Field, Form, Slot, Source, given, opened, quoted, reading_fields
from .report import Report, Section, call, plain

_RAO_READING, _SCATTER_READING = (
    ("frequency", "head_seas", "angles", "column"),
    ("period", "rows", "labels"),
)


def analyse(report: Report, files: Mapping[str, list[Source]], options: Mapping[str, Any]) -> None:
    """Write the report."""
    course = {
        name: options[name] for name in ("speed", "off_bow", "depth") if options[name] is not None
    }
    with report.section("The RAO") as section:
        reading = given(options, _RAO_READING)
        rao = read_rao(opened(files["rao"]), **reading)
        heading = None if rao.off_bow is None else options["off_bow"]
        transfer = rao.transfer(heading)
        report.code.append(f"rao = {call('wl.read_rao', quoted(files['rao']), **reading)}")
        report.code.append(f"transfer = {call('rao.transfer', off_bow=heading)}")
        _describe(section, rao, transfer, options)
    if report.failed:
        return
    unit = plain(rao.unit).removesuffix("/m") or "unit"
    with report.section("One sea state") as section:
        _short_term(report, section, transfer, course, options, unit)
    with report.section("The long term") as section:
        scatter = _climate(report, section, files["climate"], options)
        _long_term(report, section, scatter, transfer, course, options, unit)


def _describe(section: Section, rao: RAO, transfer: Transfer, options: Mapping[str, Any]) -> None:
    if rao.off_bow is None:
        section.cautions.append(
            "This RAO is for one heading only. Make sure that it is the one chosen above."
        )
    if options["speed"] != (rao.speed or 0):
        stated = "names no speed" if rao.speed is None else f"is for {rao.speed:g} m/s"
        section.cautions.append(
            f"The RAO {stated}. Here the speed changes only how often the waves are met; for the "
            "amplitudes to be right, the RAO must have been computed for this speed."
        )
    amplitude = np.abs(transfer(rao.omega))
    section.data["rao_at_heading"] = pd.DataFrame(
        {"amplitude": amplitude}, pd.Index(rao.omega, name="omega (rad/s)")
    )

    def plot(ax: Any) -> None:
        table = np.abs(rao.values)
        ax.fill_between(
            rao.omega, table.min(axis=1), table.max(axis=1), color="0.85", label="all headings"
        )
        ax.plot(rao.omega, amplitude, ".-", label="this heading")
        alive = rao.omega[table.max(axis=1) >= 0.01 * table.max()]
        ax.set(
            xlabel="wave frequency ω (rad/s)", ylabel=f"amplitude ({plain(rao.unit) or 'per m'})"
        )
        ax.set(xlim=(0, alive[-1]), ylim=(0, None))
        ax.legend()

    section.figure("rao", plot)


def _short_term(
    report: Report,
    section: Section,
    transfer: Transfer,
    course: dict[str, Any],
    options: Mapping[str, Any],
    unit: str,
) -> None:
    state = {name: options[name] for name in ("hs", "tp", "gamma")}
    sea, seconds = jonswap(**state), 3600 * options["hours"]
    motion = sea.through(transfer)
    felt = encounter_spectrum(motion, **course)
    largest = largest_amplitude(felt, duration=seconds)
    report.code += [
        f"motion = {call('wl.jonswap', **state)}.through(transfer)",
        f"felt = {call('wl.encounter_spectrum', 'motion', **course)}",
        f"largest = {call('wl.largest_amplitude', 'felt', duration=seconds)}",
        "print(felt.std, felt.tz, largest.most_probable)",
    ]
    section.values(
        "short_term",
        {f"σ ({unit})": felt.std, "mean period on board (s)": felt.tz}
        | {f"most probable largest amplitude ({unit})": largest.most_probable}
        | {f"passed in 1 such storm of 10 ({unit})": largest.isf(0.1)},
    )

    def plot(axes: Any) -> None:
        omega = np.linspace(0, max(sea.quantile(0.98), motion.quantile(0.99)), 400)
        axes[0].fill_between(omega, sea(omega), alpha=0.6)
        axes[0].set(xlabel="ω (rad/s)", ylabel="waves (m² s/rad)", ylim=(0, None))
        edges = np.linspace(0, 1.2 * felt.quantile(0.99), 200)
        axes[1].stairs(felt.binned(edges).density, edges, fill=True, alpha=0.6, color="C1")
        axes[1].set(xlabel="encounter frequency (rad/s)", ylabel=f"response ({unit}² s/rad)")

    section.figure("short_term", plot, 2)


def _climate(
    report: Report, section: Section, sources: list[Source], options: Mapping[str, Any]
) -> Scatter:
    if options["holds"] == "series":
        unset = dict.fromkeys(("hs", "tp", "tz", "time", "unit"))  # hs and tp here mean the storm's
        states = site.read_states(report, section, sources, {**options, **unset})
        report.code.append(
            f"scatter = {call('wl.Scatter.from_sea_states', 'states', period=options['period'])}"
        )
        return Scatter.from_sea_states(states, period=options["period"])
    if len(sources) > 1:
        raise InputError("give one scatter diagram, or set 'climate file is a' to 'series'")
    reading = given(options, (*_SCATTER_READING, "decimal", "sheet"))
    report.code.append(f"scatter = {call('wl.read_scatter', quoted(sources), **reading)}")
    try:
        return read_scatter(opened(sources), **reading)
    except InputError as error:
        raise InputError(
            f"{error}. For dated sea states, set 'climate file is a' to 'series'"
        ) from None


def _long_term(
    report: Report,
    section: Section,
    scatter: Scatter,
    transfer: Transfer,
    course: dict[str, Any],
    options: Mapping[str, Any],
    unit: str,
) -> None:
    years = checks.number("the return period", options["years"], at_least=1, at_most=1e5)
    periods, model = sorted({1.0, 10.0, years}), partial(jonswap, gamma=options["gamma"])
    report.code += [
        "from functools import partial",
        f"model = partial(wl.jonswap, gamma={options['gamma']!r})",
    ]
    climates: dict[str, tuple[Any, str]] = {"the diagram as it is": (scatter, "scatter")}
    try:
        climates["a joint model fitted to it"] = (
            fit_joint_model(scatter),
            "wl.fit_joint_model(scatter)",
        )
    except InputError as error:
        section.cautions.append(f"No joint model could be fitted: {error}")
    results = {}
    for title, (climate, text) in climates.items():
        results[title] = long_term_response(climate, transfer, model=model, **course)
        line = call("wl.long_term_response", text, "transfer", "model=model", **course)
        report.code.append(f"print({line}.return_level({periods}))")
    rows = {
        title: [float(f"{level:.3g}") for level in r.return_level(periods)]
        for title, r in results.items()
    }
    table = pd.DataFrame(rows, [f"{period:g}-year" for period in periods]).T
    section.tables["long_term"] = table.rename_axis(f"amplitude ({unit}) from")
    section.notes.append(
        "Every cycle counts, in long-crested seas, with this speed and heading kept "
        "in all weathers."
    )

    def plot(axes: Any) -> None:
        levels = np.linspace(0, 1.15 * table.to_numpy().max(), 40)
        for title, result in results.items():
            axes[0].plot(levels, result.crossings_per_year(levels), label=title)
        log_scale(axes[0])
        axes[0].set(
            xlabel=f"amplitude ({unit})",
            ylabel="times passed a year",
            ylim=(0.1 / periods[-1], 1e8),
        )
        axes[0].legend()
        first = next(iter(results.values()))
        plot_scatter(axes[1], scatter, cmap="Greys", alpha=0.25)
        plot_scatter(
            axes[1], scatter, first.contributions(table.iloc[0][f"{years:g}-year"]), cmap="Oranges"
        )
        axes[1].set(title=f"where the {years:g}-year amplitude comes from")

    section.figure("long_term", plot, 2)


FORM = Form(
    [Slot("rao", "RAO", examples.rao), Slot("climate", "Climate", examples.climate, multiple=True)],
    [
        Field("holds", ["scatter diagram", "series"], "climate file is a"),
        Field("speed", float, "speed (m/s)", default=0),
        Field("off_bow", float, "waves off the bow (°)", default=45),
        Field("hs", float, "storm Hs (m)", default=8),
        Field("tp", float, "storm Tp (s)", default=12),
        Field("hours", float, "storm lasts (h)", default=3),
        Field("gamma", float, "JONSWAP γ", default=1, hint="1 is Bretschneider"),
        Field("depth", float, "water depth (m)", hint="deep"),
        Field("years", float, "return period (years)", default=25),
        *reading_fields(
            *_RAO_READING, *_SCATTER_READING, "dayfirst", "timezone", "decimal", "sheet"
        ),
    ],
    analyse,
)
