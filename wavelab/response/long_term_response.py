"""The long-term distribution of a response: Rice's crossing rates, summed over a climate."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from scipy.optimize import brentq

from wavelab.core import checks
from wavelab.core.constants import YEAR
from wavelab.core.errors import InputError, warn
from wavelab.core.messages import Advice
from wavelab.core.numerics.roots import newton
from wavelab.core.numerics.threads import one_thread
from wavelab.core.types import Array, Values
from wavelab.longterm.climate.scatter import Scatter

from . import climate_checks
from .cells.sea_states import SeaStates
from .fatigue.damage import check_size, narrow_band
from .fatigue.sn_curve import SNCurve

_STATES_A_YEAR = YEAR / 10800
_BUNCHED = 1.25  # the level by cycles over that by storms, beyond which it gets a warning


class Terms(NamedTuple):
    """The sea states of a long-term sum: their fractions of time, and the response in each."""

    probability: Array
    std: Array
    rate: Array
    mean: Array | float = 0.0


class LongTermResponse:
    """A response's level crossings over a whole climate (lessons 09 and 13).

    In each sea state the amplitudes are Rayleigh, so the level y is crossed upwards
    Σ pᵢ νᵢ exp(−(y − meanᵢ)²/2σᵢ²) times a second.

    Attributes
    ----------
    scatter
        The sea states.
    mean, std, rate
        The response's mean, σ and zero up-crossing rate ν (1/s) in each cell; 0 in empty cells.
    probability
        Each cell's share of the time.
    off_bow
        None, or the angles of several headings. `mean`, `std`, `rate` and `probability` then have a
        first axis for them.
    """

    def __init__(
        self,
        scatter: Scatter,
        std: Array,
        rate: Array,
        mean: Array | None = None,
        *,
        off_bow: Array | None = None,
        shares: Array | float = 1.0,
    ) -> None:
        self.scatter, self.std, self.rate = scatter, checks.frozen(std), checks.frozen(rate)
        self.mean = checks.frozen(np.zeros(std.shape) if mean is None else mean)
        self.off_bow = None if off_bow is None else checks.frozen(off_bow)
        self.probability = checks.frozen(scatter.probability * shares)
        self._sum_over(Terms(self.probability, self.std, self.rate, self.mean))

    @property
    def cycles_per_year(self) -> float:
        """The mean number of response cycles in a year."""
        return self._cycles * YEAR

    @one_thread
    def crossings_per_year(self, level: ArrayLike) -> Values:
        """Return how many times a year the response rises through `level`."""
        levels = checks.numbers("level", level, at_least=0)
        rates = [np.vdot(self._terms.probability, self._cell_rates(y)) for y in levels.flat]
        return checks.unwrap(YEAR * np.reshape(rates, levels.shape))

    def contributions(self, level: float) -> Array:
        """Return each cell's share of the crossings of `level`, from all headings together."""
        return self._by_cell(self._shares(level))

    def heading_contributions(self, level: float) -> dict[float, float]:
        """Return each heading's share of the crossings of `level`, by its angle off the bow."""
        shares = self._shares(level).sum(axis=(-2, -1))
        return {angle: float(shares[self.off_bow == angle].sum()) for angle in self._angles()}

    def by_heading(self) -> dict[float, LongTermResponse]:
        """Return the response if every sea came from one angle, for each angle off the bow.

        An angle with no response at all, as head seas have no roll, is left out.
        """
        tables = zip(self._angles(), self.std, self.rate, strict=True)
        return {
            angle: LongTermResponse(self.scatter, std, rate)
            for angle, std, rate in tables
            if std.max() > 1e-9 * self.std.max()
        }

    @one_thread
    def return_level(self, years: ArrayLike, *, count: str = "cycles") -> Values:
        """Return the amplitude that is passed once in so many `years`.

        There is a warning if the diagram's outermost cells give over a third of those crossings,
        since the sea states beyond them would then add more.

        Parameters
        ----------
        count
            - ``"cycles"``: every response cycle is a chance, millions a year.
            - ``"storms"``: a sea state counts once, however often it passes the level. This is the
              level with a chance of 1/N a year. It is close to that by cycles, unless the climate
              has a `tail` of rare storms that each pass the level many times.
            - ``"sea_states"``: one amplitude for each three hours, 2922 a year, as in Kwon and Kim
              (2000). It gives a much lower level, which a real structure passes far more often.
            - ``"unweighted"``: every cycle, but with the sea states weighted by their time alone
              and not by their number of cycles, as in Techet's notes.
        """
        rates = passing_rates(self, years, count)
        levels = [self._level(rate, count != "unweighted") for rate in rates.flat]
        if count == "storms":
            levels = list(map(self._level_by_storms, rates.flat, levels))
        if levels:
            self._check_climate(max(levels), float(checks.numbers("years", years).max()), count)
        if levels and count == "cycles":
            self._check_bunching(max(levels), rates.min())
        return checks.unwrap(np.reshape(levels, rates.shape))

    def fatigue_life(self, curve: SNCurve, *, factor: float = 1.0) -> float:
        """Return the years in which Miner's sum reaches 1, if the response is a stress (lesson 16).

        Each sea state does the narrow-band damage of a Gaussian stress, at its own rate of cycles.
        `factor` is the MPa for each unit of the response. No design factor is applied.

        >>> import wavelab as wl
        >>> waves = wl.long_term_response(wl.datasets.haver())
        >>> round(waves.fatigue_life(wl.SNCurve.dnv("D"), factor=10), 1)
        23.8
        """
        rates = self._damage_rates(curve, factor)
        climate_checks.check_fatigue(self.scatter, self._by_cell(rates / rates.sum()))
        return 1 / (YEAR * float(rates.sum()))

    def damage_contributions(self, curve: SNCurve, *, factor: float = 1.0) -> Array:
        """Return each cell's share of the fatigue damage, from all headings together."""
        rates = self._damage_rates(curve, factor)
        return self._by_cell(rates / rates.sum())

    def __repr__(self) -> str:
        return f"{type(self).__name__}({self.std.size} cells, largest std {self.std.max():.4g})"

    def _sum_over(self, terms: Terms) -> None:
        self._terms, self._cycles = terms, float(np.sum(terms.probability * terms.rate))
        if not self._cycles > 0:
            raise InputError("the response is zero in every sea state")

    def _by_cell(self, values: Array) -> Array:
        return values.reshape(-1, *self.scatter.probability.shape).sum(axis=0)

    def _damage_rates(self, curve: SNCurve, factor: float) -> Array:
        probability, std, rate, _ = self._terms
        stress = checks.number("factor", factor, above=0) * std
        rates = probability * narrow_band(checks.instance("curve", curve, SNCurve), stress, rate)
        check_size(rates.sum() / self._cycles)
        return rates

    def _angles(self) -> list[float]:
        if self.off_bow is None:
            raise InputError(
                "this response is for one heading",
                Advice("give off_bow= a list of angles", "off_bow"),
            )
        return self.off_bow.tolist()

    def _shares(self, level: float) -> Array:
        level = checks.number("level", level, at_least=0)
        shares = self._terms.probability * self._cell_rates(level)
        if not shares.any():
            raise InputError(f"level={level:g} is never reached in this climate")
        return shares / shares.sum()

    def _cell_rates(self, level: float) -> Array:
        return self._terms.rate * np.exp(-(self._deviations(level) ** 2) / 2)

    def _deviations(self, level: float) -> Array:
        return np.maximum(level - self._terms.mean, 0) / np.maximum(self._terms.std, 1e-100)

    def _level(self, rate: float, weighted: bool) -> float:
        """Return the level that is passed `rate` times a second."""
        fraction = rate / self._cycles  # of all cycles
        probability, std, cycle_rates, mean = self._terms
        weights = probability * cycle_rates / self._cycles if weighted else probability

        if weights.sum() <= fraction:
            raise InputError("the response is too rare in this climate to have such a return level")

        def miss_and_slope(level: Array) -> tuple[Array, Array]:
            """Compare the logarithms, which makes the curve nearly a parabola."""
            z = self._deviations(level[0])
            terms = weights * np.exp(-(z**2) / 2)
            exceeding = terms.sum() + 1e-300
            slope = np.vdot(terms, z / np.maximum(std, 1e-100)) / exceeding
            return np.log([fraction / exceeding]), np.array([slope])

        # No climate gives a higher level than its worst sea state would give alone.
        highest = np.array([np.max(mean + std * math.sqrt(-2 * math.log(fraction)))])
        return newton(miss_and_slope, highest, 0.0, highest, tolerance=1e-7, last_step=True).item()

    def _storm_rate(self, level: float) -> float:
        """Return how many sea states a second pass the level at least once."""
        duration = self.scatter.state_duration
        passing = -np.expm1(-self._cell_rates(level) * duration)
        return float(np.vdot(self._terms.probability, passing)) / duration

    def _level_by_storms(self, rate: float, by_cycles: float) -> float:
        if self._storm_rate(0.0) <= rate:
            raise InputError("count='storms' needs years that hold more than one sea state")
        return brentq(lambda level: self._storm_rate(level) / rate - 1, 0, 1.001 * by_cycles)

    def _check_bunching(self, level: float, rate: float) -> None:
        if rate * YEAR <= 0.1 and self._storm_rate(level / _BUNCHED) < rate:
            warn(
                "most crossings of this level come in bunches, from far rarer storms, so it is "
                f"over {100 * (_BUNCHED - 1):.0f} % above the level that one storm in "
                f"{1 / (rate * YEAR):g} years passes",
                Advice("for that one, give count='storms'", "count"),
                kind="crossings in bunches",
            )

    def _check_climate(self, level: float, years: float, count: str) -> None:
        """Warn if the climate cannot support this `level`, which is that of so many `years`."""
        shares = self.contributions(level)
        climate_checks.check_level(self.scatter, shares, years, count)
        climate_checks.check_edges(self.scatter, shares)


def passing_rates(response: LongTermResponse, years: ArrayLike, count: str) -> Array:
    """Return how many times a second the level of each return period is crossed."""
    checks.one_of("count", count, ("cycles", "storms", "sea_states", "unweighted"))
    chances = _STATES_A_YEAR if count == "sea_states" else response.cycles_per_year
    shares = 1 / (chances * checks.numbers("years", years, above=10 / chances))
    return np.asarray(shares * response.cycles_per_year / YEAR)


def from_moments(
    states: SeaStates, m0: Array, m2: Array, mean: Array | None = None, **headings: Array
) -> LongTermResponse:
    """Return the Rayleigh long-term response from each cell's moments."""
    rate = np.sqrt(m2 / np.maximum(m0, 1e-300)) / (2 * math.pi)
    means = None if mean is None else states.table(mean)
    return LongTermResponse(
        states.scatter, states.table(np.sqrt(m0)), states.table(rate), means, **headings
    )
