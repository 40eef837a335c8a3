"""Long-term levels from counted up-crossings, and where to spend the time that counts them."""

import math
from itertools import chain

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import gammaincinv
from tqdm.auto import tqdm

from ..core import checks
from ..core.constants import YEAR
from ..core.errors import InputError, warn
from ..core.types import Array, Values
from .jobs import LANES, LEVELS, Workshop
from .long_term import LongTermResponse
from .sea_states import SeaStates

_FEWEST = 5  # independent crossings, for a level to count as counted
_ENOUGH = 20  # the same, before the simulation may stop
_GROWTH = 2.5  # the most by which one stage multiplies the simulated time


class CountedResponse(LongTermResponse):
    """A long-term response from up-crossings counted in simulations (lesson 13).

    No distribution is assumed: the rate at each level is Σ pᵢ (crossings in cell i)/(time
    simulated in cell i). Past `highest_counted` it is extrapolated, with a warning.

    Attributes
    ----------
    rayleigh
        The same oscillator by ``method="rayleigh"``, for comparison.
    simulated
        The time (s) simulated in each cell.
    highest_counted
        The highest level with at least five independent crossings.
    """

    def __init__(
        self,
        rayleigh: LongTermResponse,
        states: SeaStates,
        levels: Array,
        counts: Array,
        blocks: Array,
        length: float,
    ) -> None:
        super().__init__(rayleigh.scatter, rayleigh.std, rayleigh.rate, rayleigh.mean)
        self.rayleigh, self.simulated = rayleigh, checks.frozen(states.table(blocks * length))
        self._states, self._levels = states, levels
        self._rates = counts[:, 0] / (blocks * length)[:, None]
        # Crossings come in groups, so their variance is measured between blocks, not assumed.
        spread = np.maximum(counts[:, 1] - counts[:, 0] ** 2 / blocks[:, None], counts[:, 0])
        self._total = states.probability @ self._rates
        variance = (states.probability / (blocks * length)) ** 2 @ spread
        self._independent = self._total**2 / np.maximum(variance, 1e-300)
        counted = np.flatnonzero(self._independent[:-1] >= _FEWEST)
        if counted.size < 2:
            raise InputError("the response never rises above 0, so there is no crossing to count")
        self._top = int(counted[-1])
        self.highest_counted = float(levels[self._top])
        self._logs = np.log(np.maximum.accumulate(self._total[self._top :: -1])[::-1])
        last_decade = max(int(np.argmax(self._logs <= self._logs[-1] + math.log(10))) - 1, 0)
        self._slope = (self._logs[last_decade] - self._logs[-1]) / (
            levels[self._top] - levels[last_decade]
        )

    def interval(
        self, years: ArrayLike, level: float = 0.95, *, count: str = "cycles"
    ) -> tuple[Values, Values]:
        """Return the confidence interval of `return_level`, from the scatter of the counts.

        Where the level is extrapolated, the counts set no upper limit, and that end is infinite.
        """
        tail, shares = checks.confidence(level), self._shares(years, count)
        ends = np.array([self._ends(share * self._cycles, tail) for share in shares.flat])
        return checks.unwrap(ends[:, 0].reshape(shares.shape)), checks.unwrap(
            ends[:, 1].reshape(shares.shape)
        )

    def _ends(self, rate: float, tail: float) -> tuple[float, float]:
        n = self._support(rate)
        low, high = gammaincinv(n, tail) / n, gammaincinv(n + 1, 1 - tail) / n
        if math.log(rate) < self._logs[-1]:
            return self._crossed(math.exp(self._logs[-1]) / low), math.inf
        return self._crossed(rate / low), self._crossed(rate / high)

    def _support(self, rate: float) -> float:
        """The number of independent crossings behind the level that has this rate."""
        level = min(self._crossed(rate), self.highest_counted)
        return max(float(np.interp(level, self._levels, self._independent)), 1.0)

    def _crossed(self, rate: float) -> float:
        beyond = max(self._logs[-1] - math.log(rate), 0) / self._slope
        return float(
            np.interp(-math.log(rate), -self._logs, self._levels[: self._top + 1]) + beyond
        )

    def _level(self, share: float, weighted: bool) -> float:
        if not weighted:
            raise InputError("count='unweighted' is for Rayleigh results, not counted crossings")
        level = self._crossed(share * self._cycles)
        self._check_counted(level)
        return level

    def _check_counted(self, level: float) -> None:
        if level > self.highest_counted:
            years = math.exp(-self._logs[-1]) / YEAR
            warn(
                f"this is extrapolated: crossings were counted up to {self.highest_counted:.4g}, "
                f"the {years:.3g}-year level. Simulate with a larger return_period or duration"
            )

    def _cell_rates(self, level: float) -> Array:
        self._check_counted(level)
        position = min(level, self.highest_counted) / self._levels[1]
        index = min(int(position), self._top - 1)
        rates = self._rates[:, index : index + 2] @ [index + 1 - position, position - index]
        return self._states.table(
            rates * math.exp(-self._slope * max(level - self.highest_counted, 0))
        )


def count_crossings(
    shop: Workshop,
    rayleigh: LongTermResponse,
    *,
    years: float,
    precision: float,
    budget: float,
    progress: bool,
) -> CountedResponse:
    """Simulate in growing stages, until the level has its `precision` or `budget` s are spent."""
    states, target = shop.states, 1 / (years * YEAR)
    levels = np.linspace(0, (np.abs(rayleigh.mean) + 12 * rayleigh.std).max(), LEVELS)
    counts = np.zeros((len(states), 2, LEVELS))
    done, extra = np.zeros(len(states), int), np.ones(len(states), int)  # in blocks of every lane
    most = budget / (LANES * shop.length)
    with tqdm(
        total=0, desc="counting crossings", unit="block", leave=False, disable=not progress
    ) as bar:
        for stage in range(1, 100):
            bar.total += LANES * int(extra.sum())
            jobs = chain.from_iterable(
                shop.jobs(np.array([cell]), extra[cell], stage=stage, spacing=levels[1])
                for cell in np.flatnonzero(extra)
            )
            for job, outcome in shop.results(jobs):
                counts[job.cells[0]] += outcome.counts
                bar.update(LANES * job.blocks)
            done += extra
            result = CountedResponse(rayleigh, states, levels, counts, LANES * done, shop.length)
            low, high = result._ends(target, 0.025)
            shortfall = max(
                ((high - low) / (2 * precision * low)) ** 2, _ENOUGH / result._support(target)
            )
            goal = min(done.sum() * np.clip(1.1 * shortfall, 1.2, _GROWTH), most)
            if shortfall <= 1 or goal < 1.05 * done.sum():
                break
            wanted = _importance(
                states.probability, counts[:, 0], LANES * done * shop.length, target
            )
            lacking = (goal * wanted - done).clip(0)
            extra = np.ceil(lacking * (goal - done.sum()) / lacking.sum() - 0.5).astype(int)
            extra[lacking.argmax()] += not extra.any()
    return result


def _importance(probability: Array, counts: Array, time: Array, target: float) -> Array:
    """Return each cell's best share of the time, pᵢ√νᵢ at the level sought (Neyman's rule).

    Where a cell has hardly reached that level, its rate νᵢ is guessed from a Weibull tail. The
    guess only steers the effort: it never enters the result.
    """
    counts = np.maximum.accumulate(counts[:, ::-1], axis=1)[:, ::-1]
    cycles = np.maximum(counts[:, :1], 100)
    rare = np.maximum((counts >= 8).sum(axis=1, keepdims=True), 2)
    halfway = (counts >= np.sqrt(8 * cycles)).sum(axis=1, keepdims=True).clip(1, rare - 1)
    power = np.clip(math.log(2) / np.log(rare / halfway), 1, 8)
    index = np.arange(LEVELS)
    guess = cycles * np.exp(-np.minimum(np.log(cycles / 8) * (index / rare) ** power, 600))
    rates = np.where(index < rare, counts, guess) / time[:, None]
    level = min(int(np.sum(probability @ rates > target)), LEVELS - 1)
    shares = probability * np.sqrt(rates[:, level])
    return shares / shares.sum()
