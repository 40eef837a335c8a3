"""Answers for lesson 17, weather windows."""

import math

from wavelab.analysis.dated import DAY, HOUR
from wavelab.longterm.windows import weather_windows

from .marking import Exercise
from .projects import project


def _in_september(column: str) -> float:
    states = project("deck_height", student=17).states
    found = weather_windows(states, limits={"hs": 2.5}, duration=36 * HOUR, outage=7 * DAY)
    return found.by_month()[column][9] / DAY


EXERCISES = (
    Exercise(
        lambda: sum(max(spell - 24, 0) for spell in (10, 30, 60, 200)) / 10,
        "%",
        "Take 24 hours off each spell that is long enough.",
        {
            "That is the share of calm hours.": lambda: 30.0,
            "The job cannot start in the last 24 hours of a spell.": lambda: 29.0,
        },
    ),
    Exercise(
        lambda: sum(spell**2 for spell in (20, 40, 40, 300)) / 2000,
        "h",
        "Weight each stretch's mean wait, B/2, by the chance of arriving in it.",
        {"An arrival is likelier to fall in a long stretch than in a short one.": lambda: 20.0},
    ),
    Exercise(
        lambda: 1.2 / (0.16 * math.sqrt(2 * math.log(1200))),
        "m",
        "The largest amplitude is σ√(2 ln N), and σ goes with Hs.",
    ),
    Exercise(
        lambda: _in_september("long_wait"),
        "days",
        "Use weather_windows(…).by_month(), whose waits are in seconds.",
        {"That is the mean wait.": lambda: _in_september("mean_wait")},
    ),
)
