"""What a ship's motions do to her deck, her bottom and her passengers."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ..core import checks
from ..core.constants import GRAVITY
from ..core.errors import InputError
from ..core.types import Array, Values
from ..sea.directional import DirectionalSpectrum
from ..sea.wave_system import turn_between

_ANGLES = np.linspace(0, 180, 61)
_BANDS = 240


@dataclass(frozen=True, kw_only=True, eq=False)
class Seakeeping:
    """Ochi's rates of green water and slamming, and seasickness. From `Ship.seakeeping`.

    Attributes
    ----------
    relative_motion, relative_velocity
        σr (m) and σv (m/s) of the hull against the wave beside it.
    acceleration, frequency
        The passengers' rms vertical acceleration (m/s²), and its frequency √(m₄/m₂) (rad/s).
    draught, freeboard, slamming_velocity
        The limits (m, m, m/s). A keel that comes back in faster than 0.093√(gL) slams.
    """

    relative_motion: Values
    relative_velocity: Values
    acceleration: Values
    frequency: Values
    draught: float
    freeboard: float | None
    slamming_velocity: float

    @property
    def green_water_chance(self) -> Values:
        """The chance that one cycle puts the deck under, exp(−F²/2σr²)."""
        if self.freeboard is None:
            raise InputError("green water needs the deck's height; give the Ship a freeboard=")
        return _passing(self.freeboard, self.relative_motion)

    @property
    def slamming_chance(self) -> Values:
        """The chance that in one cycle the keel comes out, and goes back in too fast."""
        out = _passing(self.draught, self.relative_motion)
        return out * _passing(self.slamming_velocity, self.relative_velocity)

    @property
    def green_water(self) -> Values:
        """How many times an hour the deck goes under."""
        return self._cycles_an_hour * self.green_water_chance

    @property
    def slams(self) -> Values:
        """How many times an hour the bottom slams."""
        return self._cycles_an_hour * self.slamming_chance

    @property
    def seasick(self) -> Values:
        """The share of people who are sick within two hours, after O'Hanlon and McCauley."""
        from scipy.special import ndtr

        mean = math.sqrt(2 / math.pi) * np.maximum(self.acceleration, 1e-300)
        sickening = -0.819 + 2.32 * np.log10(np.maximum(self.frequency, 1e-300)) ** 2
        return checks.unwrap(ndtr((np.log10(mean / GRAVITY) - sickening) / 0.4))

    @property
    def _cycles_an_hour(self) -> Values:
        omega = self.relative_velocity / np.maximum(self.relative_motion, 1e-300)
        return checks.unwrap(3600 * omega / (2 * math.pi))


def _passing(level: float, std: Values) -> Values:
    return checks.unwrap(np.exp(-((level / np.maximum(std, 1e-100)) ** 2) / 2))


def swept(
    sea: DirectionalSpectrum,
    squares: Callable[[float, Array, Array], Array],
    headings: Array,
    speeds: Array,
    highest: float,
) -> Array:
    """Return ∬ squares · S D dθ dω up to the frequency `highest`, at each heading and speed.

    `squares` gives four tables by frequency and angle off the bow, for a ship that is the same on
    both sides. Each speed's tables are made once, and serve all of its headings.
    """
    from scipy.interpolate import CubicSpline

    if sea.spectrum.variance_below(highest) <= 0.5 * sea.spectrum.moment(0):
        raise InputError(
            "half of this sea or more is in waves shorter than the ship's draught, or it has none; "
            "are the two at the same scale?"
        )
    sea.check_directions()
    total = np.zeros((4, *headings.shape))
    for system in sea.systems:
        if system.spectrum.variance_below(highest) <= 0:
            continue
        lowest = max(system.spectrum.band(0, highest).quantile(1e-9), 1e-3 * highest)
        edges = np.union1d(np.geomspace(lowest, highest, _BANDS), system.cuts.clip(lowest, highest))
        omega = (edges[:-1] + edges[1:]) / 2
        variances = np.zeros((system.cuts.size + 1, omega.size))
        variances[system.band_of(omega), np.arange(omega.size)] = np.diff(
            system.spectrum.variance_below(edges)
        )
        for speed in np.unique(speeds):
            by_angle = variances @ squares(speed, omega, _ANGLES)
            by_direction = np.einsum("qba,bj->aqj", by_angle, system.shares)
            here = speeds == speed
            off_bow = np.abs(turn_between(headings[here][:, None], system.directions))
            weights = CubicSpline(_ANGLES, np.eye(_ANGLES.size), bc_type="clamped")(off_bow)
            total[:, here] += np.einsum("hja,aqj->qh", weights, by_direction, optimize=True)
    return total.clip(0)
