"""The workbenches' optional fatigue: a record's cycles and damage, and a response's life."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from wavelab.analysis.cycles import rainflow
from wavelab.analysis.quality.records import good_stretches
from wavelab.core import checks
from wavelab.core.constants import YEAR
from wavelab.core.record import Record
from wavelab.core.spectrum import Spectrum
from wavelab.figures.plots import log_scale, plot_scatter
from wavelab.longterm.climate.scatter import Scatter
from wavelab.response.fatigue.damage import fatigue_damage
from wavelab.response.fatigue.sn_curve import DNV_CLASSES, ENVIRONMENTS, SNCurve
from wavelab.workbenches.form import NOT_ASKED, Field
from wavelab.workbenches.reports.report import Report, Section, call
from wavelab.workbenches.response.structure import Structure

FIELDS = [
    Field("stress", float, "fatigue: MPa per unit", hint=NOT_ASKED, extra=True),
    Field("curve", list(DNV_CLASSES), "DNV S–N curve", extra=True),
    Field("environment", list(ENVIRONMENTS), "in air, or cathodic", extra=True),
]
_METHOD = (
    "Damage is Miner's sum on a curve of DNV-RP-C203, from a public transcription, with no effect "
    "of thickness and no design factor. The stress given must include any concentration."
)
_SAMPLES_A_CYCLE = 40


def _curve(report: Report, options: Mapping[str, Any]) -> tuple[SNCurve, float]:
    name, environment = options["curve"], options["environment"]
    report.code.append(f"curve = {call('wl.SNCurve.dnv', repr(name), environment=environment)}")
    factor = checks.number("the stress for each unit", options["stress"], above=0)
    return SNCurve.dnv(name, environment=environment), factor


def of_record(
    report: Report,
    section: Section,
    name: str,
    record: Record,
    estimate: Spectrum,
    options: Mapping[str, Any],
) -> None:
    """Count the cycles of the `record` that the script calls `name`, and sum their damage."""
    curve, factor = _curve(report, options)
    spectrum = estimate.band(estimate.low, estimate.high)
    if estimate.wave_band[1] < estimate.high:
        section.notes.append(
            f"What lies above {estimate.wave_band[1]:.3g} rad/s looks like noise. It is counted "
            "too, since in a stress it may be real vibration."
        )
    finer = min(8, math.ceil(_SAMPLES_A_CYCLE * record.dt / spectrum.tz))
    parts = [rainflow(s.upsampled(finer)) for s in good_stretches(record) if len(s) > 2]
    damage = sum(fatigue_damage(part, curve, factor=factor) for part in parts)
    seconds = sum(part.duration or 0 for part in parts)
    report.code += [
        f"stretches = [s for s in wl.good_stretches({name}) if len(s) > 2]",
        f"cycles = [wl.rainflow(s.upsampled({finer})) for s in stretches]",
        f"damage = sum(wl.fatigue_damage(c, curve, factor={factor!r}) for c in cycles)",
        "print(damage)",
    ]
    ranges, means, counts = (
        np.concatenate([getattr(part, field) for part in parts])
        for field in ("range", "mean", "count")
    )
    table = pd.DataFrame(
        {"range (MPa)": factor * ranges, "mean (MPa)": factor * means, "count": counts}
    )
    table = section.data["cycles"] = table.sort_values(
        "range (MPa)", ascending=False, ignore_index=True
    )
    life = seconds / YEAR / damage
    section.values(
        "fatigue",
        {
            "cycles": counts.sum(),
            "largest range (MPa)": factor * ranges.max(),
            "equivalent range, k = 3 (MPa)": factor
            * np.average(ranges**3, weights=counts) ** (1 / 3),
            "damage, counted": damage,
            "damage, narrow band": fatigue_damage(spectrum, curve, duration=seconds, factor=factor),
            "life if it went on like this (years)": life,
        },
    )
    report.answer.append(
        f"At {factor:g} MPa for each unit of the {name}, it does a fatigue damage of {damage:.3g} "
        f"on curve {options['curve']}, which at that rate would reach 1 in {life:.3g} years."
    )
    section.method = (
        f"Cycles are counted by rainflow in each stretch between gaps, after upsampling by "
        f"{finer}. {_METHOD}"
    )

    def plot(axes: Any) -> None:
        sizes = table["range (MPa)"]
        axes[0].plot(table["count"].cumsum(), sizes)
        log_scale(axes[0], "x")
        axes[0].set(xlabel="cycles as large or larger", ylabel="range (MPa)", ylim=(0, None))
        shares = 100 * table["count"] / curve.cycles(sizes) / damage
        axes[1].hist(sizes, 20, weights=shares, color="C1")
        axes[1].set(xlabel="range (MPa)", ylabel="share of the damage (%)")

    section.figure("fatigue", plot, 2)


def of_response(
    report: Report,
    section: Section,
    scatter: Scatter,
    states: pd.DataFrame | None,
    structure: Structure,
    options: Mapping[str, Any],
) -> None:
    """Give the fatigue life over the series or the diagram, at this heading and the others."""
    curve, factor = _curve(report, options)
    if states is None:
        chosen, line = structure.long_term(scatter), structure.long_term_call("scatter")
    else:
        chosen, line = structure.over_series(states), structure.over_series_call("rows")
    cases = {f"{options['off_bow']:g}° off the bow": chosen}
    if structure.bow is not None:
        cases = {f"the series' directions and a heading of {structure.bow:g}°": chosen}
    elif structure.has_headings:
        mixed = structure.all_round(scatter if states is None else states)
        each = mixed.by_heading()
        lives = pd.Series({a: one.fatigue_life(curve, factor=factor) for a, one in each.items()})
        worst = (lives / lives.min()).round(4).idxmin()
        cases[f"the worst heading, {worst:g}°"] = each[worst]
        if np.ptp(list(each)) > 150:
            cases["all headings equally often"] = mixed
    years = {case: response.fatigue_life(curve, factor=factor) for case, response in cases.items()}
    section.tables["fatigue_life"] = (
        pd.Series(years).rename_axis("waves from").to_frame("life (years)")
    )
    report.code += [
        f"life = {line}.fatigue_life(curve, factor={factor!r})",
        "print(life)",
    ]
    report.answer.append(
        f"At {factor:g} MPa/{structure.unit} on curve {options['curve']}, the fatigue life is "
        + "; ".join(f"{life:.3g} years for {case}" for case, life in years.items())
        + "."
    )
    shares = chosen.damage_contributions(curve, factor=factor)
    section.data["damage_shares"] = scatter.to_frame() * 0 + shares
    part = "cell of the diagram" if states is None else "row of the series"
    section.method = (
        f"Each {part} does its narrow-band damage, which is conservative for a Gaussian stress. "
        f"{_METHOD}"
    )

    def plot(ax: Any) -> None:
        plot_scatter(ax, scatter, cmap="Greys", alpha=0.25)
        mesh = plot_scatter(ax, scatter, 100 * shares, cmap="Oranges")
        ax.figure.colorbar(mesh, label="share of the damage (%)")

    section.figure("fatigue", plot)
