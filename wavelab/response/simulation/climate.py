"""The long-term response of a nonlinear structure, by simulating every sea state."""

from __future__ import annotations

import math
import os
from concurrent.futures import Executor, ThreadPoolExecutor
from contextlib import nullcontext
from itertools import chain

import numpy as np

from wavelab.core import checks
from wavelab.core.errors import InputError, warn
from wavelab.core.messages import Advice
from wavelab.core.numerics.threads import one_thread
from wavelab.core.transfer import declared
from wavelab.core.types import Array, Rng, Transfer
from wavelab.longterm.climate.scatter import Scatter
from wavelab.response.cells.sea_states import SeaStates
from wavelab.response.long_term_response import LongTermResponse, from_moments
from wavelab.response.oscillator import Oscillator
from wavelab.sea.model_forms import Model
from wavelab.sea.models import bretschneider

from .counted import CountedResponse, count_crossings
from .integrator import Dynamics
from .jobs import LANES, Workshop
from .planning import Needs, needs

_PERIODS_A_BLOCK = 128
_LEAST_SAMPLES = 20_000
_BLOCKS_OF_BUDGET = 2000
_MOST_CELLS = 5000
_EXTREME = 5  # σ, up to which the two sides of a law are compared


@one_thread
def simulate_long_term(
    scatter: Scatter,
    oscillator: Oscillator,
    *,
    excitation: Transfer,
    method: str = "rayleigh",
    model: Model = bretschneider,
    duration: float | None = None,
    return_period: float = 100.0,
    precision: float = 0.01,
    step_factor: float = 1.0,
    rng: Rng = None,
    executor: Executor | None = None,
    progress: bool = True,
    side: str | None = None,
) -> LongTermResponse | CountedResponse:
    """Simulate an oscillator in every cell of a scatter diagram (lesson 13).

    The scheme is fourth-order Runge–Kutta. Each sea state's step and start-up time follow from its
    stiffness and damping. Memory does not grow with the simulated time, and one seed gives one
    result on any executor. A response that blows up raises an error naming the sea state.

    Parameters
    ----------
    scatter, oscillator
        The sea states and the structure.
    excitation
        The transfer function from the waves to the force per unit mass N.
    method
        - ``"rayleigh"`` takes m₀ and m₂ from x and ẋ, and assumes Rayleigh amplitudes. It is quick,
          but far off for the extremes of a strongly nonlinear response.
        - ``"crossings"`` counts level up-crossings and assumes nothing. It spends its time on the
          cells that drive the `return_period` (years), and stops when the 95 % interval of that
          level is within ± `precision` of it. It shows a `progress` bar and can be interrupted.
    model
        The spectrum of a sea state, as in `long_term_response`.
    duration
        Simulated seconds for each sea state. For ``"rayleigh"`` it is the least; the default is 128
        of the longest period, in at least 20,000 steps. For ``"crossings"`` it is the most, on
        average, past a first look at every cell; the default is 2000 times as long.
    step_factor
        Multiplies the time step. Try 0.5 to see that a result has converged.
    rng
        A seed or a NumPy generator.
    executor
        Any ``concurrent.futures`` executor, such as Dask's ``client.get_executor()``. The default
        is a thread for each core.
    side
        For laws of your own that are not symmetric: whether the levels are of ``"positive"`` x, or
        the sizes of ``"negative"`` x. The default is the side that goes further, with a warning
        that names it.

    Returns
    -------
    LongTermResponse or CountedResponse
        Ask it for ``return_level(100)``, and the counted one for ``interval(100)``.

    Examples
    --------
    >>> import wavelab as wl
    >>> scatter = wl.Scatter([[1]], hs_edges=[3.5, 4.5], tp_edges=[9.5, 10.5])
    >>> linear = wl.Oscillator(d1=1, r1=1)
    >>> result = wl.simulate_long_term(scatter, linear, excitation=lambda omega: 1, rng=1)
    >>> exact = wl.bretschneider(hs=4, tp=10).through(linear.transfer)
    >>> round(float(result.std[0, 0]) / exact.std, 3)
    1.0
    """
    if not isinstance(scatter, Scatter):
        raise InputError(
            f"scatter must be a Scatter, not a {type(scatter).__name__}",
            Advice("a joint model gives one with .scatter(hs_edges=…, tp_edges=…)"),
        )
    cells = np.count_nonzero(scatter.probability)
    checks.whole("the number of occupied cells in scatter", cells, at_most=_MOST_CELLS)
    checks.instance("oscillator", oscillator, Oscillator)
    counting = checks.one_of("method", method, ("rayleigh", "crossings")) == "crossings"
    if duration is not None:
        duration = checks.number("duration", duration, above=0)
    years = checks.number("return_period", return_period, above=0)
    precision = checks.number("precision", precision, above=0, below=1)
    step_factor = checks.number("step_factor", step_factor, above=0, at_most=2)
    if executor is not None and not hasattr(executor, "submit"):
        raise InputError(f"executor must be a concurrent.futures executor, not {executor!r}")
    seed = int(checks.generator(rng).integers(2**63))

    states, dynamics = SeaStates(scatter, model), Dynamics(oscillator)
    plan = needs(states, dynamics, excitation)
    states.check_coverage(declared(excitation, "excitation"), states.storm_shares())
    if _counts_negative(dynamics, plan, side):
        dynamics.turn_over()
    longest = float(states.periods.max())
    length = _PERIODS_A_BLOCK * longest
    if duration is not None and not counting:
        length = max(duration / math.ceil(duration / length), 50 * longest)
    # A block must outlast the structure's memory, or its harmonics would not resolve a resonance.
    length = max(length, 1.5 * plan.settling[plan.std > 0.3 * plan.std.max()].max())

    with nullcontext(executor) if executor else ThreadPoolExecutor(_cores()) as pool:
        shop = Workshop(
            states,
            dynamics,
            excitation,
            plan,
            length=length,
            step_factor=step_factor,
            seed=seed,
            executor=pool,
        )
        order = np.argsort(plan.step.round(6), kind="stable")
        if duration is None or counting:
            rayleigh = _moments(shop, order, 1, _LEAST_SAMPLES / step_factor)
        else:
            shop.check_size(duration / length)
            rayleigh = _moments(shop, order, math.ceil(duration / length - 1e-9), 0)
        if not counting:
            return rayleigh
        budget = cells * (duration or _BLOCKS_OF_BUDGET * length)
        return count_crossings(
            shop, rayleigh, years=years, precision=precision, budget=budget, progress=progress
        )


def _counts_negative(dynamics: Dynamics, plan: Needs, side: str | None) -> bool:
    """Return whether the levels are to be those of −x."""
    if side is not None:
        return checks.one_of("side", side, ("positive", "negative")) == "negative"
    softer = dynamics.softer_side(_EXTREME * plan.std.max(), _EXTREME * plan.speed.max())
    if softer:
        name = "positive" if softer > 0 else "negative"
        warn(
            f"this oscillator is not symmetric, so the levels are the sizes of {name} x, which "
            "goes further",
            Advice("choose with side='positive' or side='negative'", "side"),
            kind="asymmetric oscillator",
        )
    return softer < 0


def _moments(shop: Workshop, order: Array, blocks: int, least_steps: float) -> LongTermResponse:
    """Run every cell, those with like steps side by side. Spare lanes repeat cells."""
    groups = (
        np.resize(order[first : first + LANES], LANES) for first in range(0, order.size, LANES)
    )
    jobs = chain.from_iterable(
        shop.jobs(cells, blocks, stage=0, least_steps=least_steps) for cells in groups
    )
    sums, runs = np.zeros((order.size, 3)), np.zeros(order.size)
    for job, outcome in shop.results(jobs):
        np.add.at(sums, job.cells, outcome.moments.T)
        np.add.at(runs, job.cells, job.blocks)
    mean, square, velocity = sums.T / runs
    return from_moments(shop.states, np.maximum(square - mean**2, 0), velocity, mean)


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
