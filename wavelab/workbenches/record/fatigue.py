"""The record workbench's fatigue: rainflow cycles and their damage."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

import wavelab as wl
from wavelab.core.constants import YEAR
from wavelab.core.record import Record
from wavelab.core.spectrum import Spectrum
from wavelab.figures.plots import log_scale
from wavelab.response.fatigue.damage import fatigue_damage
from wavelab.workbenches.reports.report import Report, Section
from wavelab.workbenches.shared.fatigue import METHOD, curve_of

_SAMPLES_A_CYCLE = 40


def cycles_between_gaps(record: wl.Record, factor: int) -> list[wl.Cycles]:
    """Count the cycles in each stretch between gaps, upsampled by a `factor`."""
    stretches = [part for part in wl.good_stretches(record) if len(part) > 2]
    return [wl.rainflow(part.upsampled(factor)) for part in stretches]


def miners_sum(cycles: list[wl.Cycles], curve: wl.SNCurve, factor: float) -> float:
    """Add up the damage of the stretches, at `factor` MPa for each unit of the record."""
    return sum(wl.fatigue_damage(part, curve, factor=factor) for part in cycles)


def of_record(
    report: Report,
    section: Section,
    name: str,
    record: Record,
    estimate: Spectrum,
    options: Mapping[str, Any],
) -> None:
    """Count the cycles of the `record`, which the report calls `name`, and sum their damage."""
    curve, factor = curve_of(report, options)
    spectrum = estimate.band(estimate.low, estimate.high)
    if estimate.wave_band[1] < estimate.high:
        section.notes.append(
            f"What lies above {estimate.wave_band[1]:.3g} rad/s looks like noise. It is counted "
            "too, since in a stress it may be real vibration."
        )
    finer = min(8, math.ceil(_SAMPLES_A_CYCLE * record.dt / spectrum.tz))
    parts = report.script.assign("cycles", cycles_between_gaps, record, finer)
    damage = report.script.assign("damage", miners_sum, parts, curve, factor)
    report.script.show(damage)
    seconds = sum(part.duration or 0 for part in parts)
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
        f"{finer}. {METHOD}"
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
