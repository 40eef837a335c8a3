"""The record workbench's fatigue: rainflow cycles and their damage."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from wavelab.analysis.cycles import rainflow
from wavelab.analysis.quality.records import good_stretches
from wavelab.core.constants import YEAR
from wavelab.core.record import Record
from wavelab.core.spectrum import Spectrum
from wavelab.figures.plots import log_scale
from wavelab.response.fatigue.damage import fatigue_damage
from wavelab.workbenches.reports.report import Report, Section
from wavelab.workbenches.shared.fatigue import METHOD, curve_of

_SAMPLES_A_CYCLE = 40


def of_record(
    report: Report,
    section: Section,
    name: str,
    record: Record,
    estimate: Spectrum,
    options: Mapping[str, Any],
) -> None:
    """Count the cycles of the `record` that the script calls `name`, and sum their damage."""
    curve, factor = curve_of(report, options)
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
