"""Worked solutions to the projects: ``python instructors/solutions.py PROJECT STUDENT...``.

Each function follows its project's tasks in order, and returns the numbers that they ask for.
"""

import math
import sys
import warnings
from collections.abc import Callable
from typing import Any

import numpy as np
import pandas as pd

import wavelab as wl

STORM = 3 * 3600  # seconds


def tank_test(given: Any) -> dict[str, float]:
    """From a buoy's record to a wave maker's signal."""
    # 1. A few spikes add variance at every frequency, so they go first.
    report = wl.check_quality(given.record)
    record = report.repaired()

    # 2. The trough between the two peaks is near 11 s for every student.
    estimate = wl.welch(record, segment=256)
    split = 2 * math.pi / 11
    swell, wind_sea = estimate.band(0, split), estimate.band(split, estimate.high)

    # 3. Boccotti's model needs one main period, so Forristall's is the one to use.
    heights = wl.wave_heights(estimate, model="forristall")
    largest = wl.largest_of(heights, STORM / estimate.tz).isf(0.1)

    # 4. The model must be small enough both for the tank's depth and for its wave maker.
    by_depth = given.site_depth / given.tank_depth
    by_height = largest / given.highest_tank_wave
    scale = math.ceil(max(by_depth, by_height))

    # 5. Froude scaling changes the duration and the frequencies alike, so the count stays.
    return {
        "1 Hs as recorded (m)": given.record.hs,
        "1 Hs repaired (m)": record.hs,
        "2 swell Tp (s)": swell.tp,
        "2 wind sea Tp (s)": wind_sea.tp,
        "2 degrees of freedom": estimate.dof,
        "3 largest wave (m)": largest,
        "4 scale": scale,
        "5 test duration (min)": STORM / math.sqrt(scale) / 60,
        "5 waves needed": math.ceil(2.5 * STORM / (2 * math.pi)),
    }


def deck_height(given: Any) -> dict[str, float]:
    """From years of sea states to the height of a deck."""
    # 1. The false readings would decide the whole tail.
    states = wl.check_quality(given.states).repaired()

    # 2. The predictive level allows for what 24 years leave unknown.
    storms = wl.predict_extremes(states)
    hs = storms.return_level(100)

    # 3. The same storms give the joint model its top.
    climate = wl.fit_joint_model(states, tail=storms)
    tp = climate.period_quantile(hs)

    # 4. The 90 % point stands in for all the other storms that might bring the crest.
    sea = wl.jonswap(hs=hs, tp=tp)
    crests = {}
    for model in ("rayleigh", "forristall"):
        single = wl.crest_heights(sea, model=model, depth=given.depth)
        crests[model] = wl.largest_of(single, STORM / sea.tz).ppf(0.9)

    # 5. Summing over every sea state tests that short cut, for linear waves.
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "a joint model like this")  # see the marking guide
        every_wave = wl.long_term_response(climate, model=wl.jonswap).return_level(100)
    return {
        "1 years observed": wl.observed_years(states),
        "1 largest true Hs (m)": states["hs"].max(),
        "2 100-year Hs (m)": hs,
        "3 its Tp (s)": tp,
        "4 linear crest (m)": crests["rayleigh"],
        "4 second-order crest (m)": crests["forristall"],
        "5 linear crest, all sea states (m)": every_wave,
        "6 deck (m)": crests["forristall"] + given.tide_and_surge + 1.5,
    }


def monopile(given: Any) -> dict[str, float]:
    """From a scatter diagram to the moment at the foot of a pile."""
    # 1. The diagram stops at the storms observed, so a model carries it on.
    climate = wl.fit_joint_model(given.scatter)
    hs = climate.return_level(50)
    sea = wl.jonswap(hs=hs, tp=climate.period_quantile(hs))

    # 2. Drag is small in the storm, but the waves at resonance are short enough to diffract.
    pile = {"diameter": given.diameter, "depth": given.depth}
    regime = wl.load_regime(height=1.8 * hs, period=sea.tp, **pile)
    at_resonance = wl.wavelength(2 * math.pi / given.natural_period, depth=given.depth)

    # 3. A resonator whose stiffness is 1 gives the dynamic amplification.
    leg = wl.Leg(theory="maccamy_fuchs", **pile)

    def static(omega: Any) -> Any:
        return leg.moment(omega) / 1e6

    def dynamic(damping_ratio: float) -> Callable[[Any], Any]:
        mass = (given.natural_period / (2 * math.pi)) ** 2
        amplified = wl.resonator(
            natural_period=given.natural_period, damping_ratio=damping_ratio, mass=mass
        )
        return lambda omega: static(omega) * amplified(omega)

    # 4 to 6. One storm, then every sea state, then every sea state with a damper.
    def fifty_years(damping_ratio: float) -> float:
        response = wl.long_term_response(climate, dynamic(damping_ratio), model=wl.jonswap)
        return response.return_level(50)

    moment = sea.through(dynamic(given.damping_ratio))
    return {
        "1 50-year Hs (m)": hs,
        "1 its Tp (s)": sea.tp,
        "2 KC": regime.keulegan_carpenter,
        "2 D/L at resonance": given.diameter / at_resonance,
        "3 static σ (MN·m)": sea.through(static).std,
        "3 dynamic σ (MN·m)": moment.std,
        "4 most probable (MN·m)": wl.largest_amplitude(moment, duration=STORM).most_probable,
        "5 50-year moment (MN·m)": fifty_years(given.damping_ratio),
        "6 with 5 % damping (MN·m)": fifty_years(0.05),
    }


SOLUTIONS = {solve.__name__: solve for solve in (tank_test, deck_height, monopile)}


def answers(name: str, students: list[str]) -> pd.DataFrame:
    """Return a project's answers, with a column for each student."""
    found = {who: SOLUTIONS[name](wl.project(name, student=who)) for who in students}
    return pd.DataFrame(found, dtype=np.float64).round(2)


if __name__ == "__main__":
    if len(sys.argv) < 3 or sys.argv[1] not in SOLUTIONS:
        sys.exit(f"Give a project ({', '.join(SOLUTIONS)}), then one or more student numbers.")
    print(answers(sys.argv[1], sys.argv[2:]).to_string())
