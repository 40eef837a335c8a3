"""Answers for lesson 10, encounter frequency."""

import math

from wavelab.core.constants import GRAVITY
from wavelab.sea.dispersion import group_speed, phase_speed
from wavelab.sea.encounter import encounter_frequency, resonance_speed
from wavelab.sea.encounter_spectrum import encounter_spectrum
from wavelab.sea.models import jonswap

from .marking import Exercise


def _period_met(off_bow: float) -> float:
    return 2 * math.pi / abs(encounter_frequency(2 * math.pi / 9, speed=8, off_bow=off_bow))


def _top_speed(period: float) -> float:
    return resonance_speed(2 * math.pi / 9, natural_period=period, off_bow=135)


EXERCISES = (
    Exercise(
        lambda: _period_met(40),
        "s",
        "Use ωe = ω + ω²U cos μ/g.",
        {
            "Your cosine took 40 as radians; convert the degrees first.": lambda: _period_met(
                math.degrees(40)
            ),
            "Here 0° is head seas, so the ship meets these waves faster.": lambda: _period_met(140),
        },
    ),
    Exercise(
        lambda: phase_speed(2 * math.pi / 6),
        "m/s",
        "Surfing means ωe = 0.",
        {
            "That is the group speed; a surfer keeps pace with the crest.": lambda: group_speed(
                2 * math.pi / 6
            )
        },
    ),
    Exercise(
        lambda: encounter_spectrum(jonswap(hs=4, tp=10), speed=9, off_bow=150).tp,
        "s",
        "The spike is at the top of the hump.",
        {
            "Your cosine took 150 as radians; convert the degrees first.": lambda: (
                72 * math.pi * abs(math.cos(150)) / GRAVITY
            )
        },
    ),
    Exercise(
        lambda: _top_speed(16 / 1.2),
        "m/s",
        "Solve the encounter relation for U.",
        {"That is the speed of resonance itself; keep the margin.": lambda: _top_speed(16)},
    ),
)
