"""What a ship's motions do to her deck, her bottom and her passengers."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from wavelab.core import checks
from wavelab.core.constants import GRAVITY
from wavelab.core.errors import InputError
from wavelab.core.messages import Advice
from wavelab.core.types import Array, Values
from wavelab.sea.directional.spectrum import DirectionalSpectrum
from wavelab.sea.directional.wave_system import WaveSystem, turn_between

_ANGLES = np.linspace(0, 180, 61)
_BANDS = 360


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
            raise InputError(
                "green water needs the deck's height",
                Advice("give the Ship a freeboard=", "freeboard"),
            )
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
    squares: Callable[[Array, Array, Array], list[Array]],
    headings: Array,
    speeds: Array,
    highest: float,
) -> Array:
    """Return ∬ squares · S D dθ dω up to the frequency `highest`, at each heading and speed.

    `squares` gives several tables by speed, frequency and angle off the bow, for a ship that is the
    same on both sides. Each speed's tables are made once, and serve all of its headings.
    """
    from scipy.interpolate import CubicSpline

    if sea.spectrum.variance_below(highest) <= 0.5 * sea.spectrum.moment(0):
        raise InputError(
            "half of this sea or more is in waves shorter than the ship's draught, or it has none; "
            "are the two at the same scale?"
        )
    sea.check_directions()
    courses, course = np.unique(headings, return_inverse=True)
    paces, pace = np.unique(speeds, return_inverse=True)
    checks.fits_in_memory("this many headings and speeds", 2e5 * courses.size + 2e6 * paces.size)
    parts = []
    between = CubicSpline(_ANGLES, np.eye(_ANGLES.size), bc_type="clamped")
    for system in sea.systems:
        if system.spectrum.variance_below(highest) <= 0:
            continue
        omega, variances = _slices(system, highest)
        tables = [variances @ table for table in squares(paces[:, None, None], omega, _ANGLES)]
        # The weight of each angle of the tables, for each heading and band of the sea.
        used = system.shares.any(axis=0)
        off_bow = np.abs(turn_between(courses[:, None], system.directions[used]))
        weights = system.shares[:, used] @ between(off_bow)
        parts.append(np.tensordot(tables, weights, ((2, 3), (1, 2))))
    total = np.sum(parts, axis=0)
    return total[:, pace.reshape(speeds.shape), course.reshape(headings.shape)].clip(0)


def _slices(system: WaveSystem, highest: float) -> tuple[Array, Array]:
    """Return a column of frequencies, and their variances in a row for each band of the system."""
    grid = np.geomspace(highest / 100, highest, _BANDS)
    edges = np.union1d(np.append(0, grid), system.cuts.clip(0, highest))
    areas = np.diff(system.spectrum.variance_below(edges))
    kept = areas > 1e-9 * areas.sum()
    omega = ((edges[:-1] + edges[1:]) / 2)[kept]
    variances = np.zeros((system.cuts.size + 1, omega.size))
    variances[system.band_of(omega), np.arange(omega.size)] = areas[kept]
    return omega[:, None], variances
