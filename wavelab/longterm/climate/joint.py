"""Haver's joint model of significant wave height and period."""

from __future__ import annotations

import math
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import ndtr, ndtri

from wavelab.core import checks
from wavelab.core.constants import YEAR
from wavelab.core.distribution import Distribution
from wavelab.core.errors import InputError, warn
from wavelab.core.messages import Advice
from wavelab.core.numerics.quadrature import gauss_rule
from wavelab.core.summary import summary
from wavelab.core.types import Array, Values
from wavelab.longterm.extremes.extrapolation import FITTED_REACH, check_reach, predictive_reach
from wavelab.sea.steepness import highest_hs, shortest_period, within_steepness

from .heights import LognormalWeibull, StormTailed
from .scatter import PERIODS, Scatter, centres, period_classes

if TYPE_CHECKING:
    from wavelab.longterm.extremes.prediction.predictive import PredictedExtremes

_TOO_STEEP = 1.1  # times the limiting steepness, which measured seas do exceed slightly


class Contour(NamedTuple):
    """A closed curve of sea states: their `hs` (m) and `periods` (s)."""

    hs: Array
    periods: Array

    def __repr__(self) -> str:
        return summary(self, "hs", "periods")


@dataclass(frozen=True, kw_only=True)
class JointModel:
    """A wave climate in Haver's form (lesson 09).

    Hs is lognormal (`log_mean`, `log_variance`) up to `switch` metres and Weibull (`scale`,
    `shape`) above. Given Hs = h, the logarithm of the period is normal, with

    - mean a₁ + a₂ ln(h + a₃), from `period_mean`;
    - variance b₁ + b₂ exp(−b₃ h^b₄), from `period_variance`.

    `period_name` is ``"tp"``, ``"tz"`` or ``"te"``, and a sea state lasts `state_duration` seconds.

    `fit_joint_model` also sets the `years` of data, if it knows them, and the `tail`: storms that
    replace the highest seas of the Weibull. `fitted_to` is then ``"series"`` for a dated series,
    and ``"diagram"`` for any other climate.
    """

    log_mean: float
    log_variance: float
    switch: float
    scale: float
    shape: float
    period_mean: tuple[float, float, float]
    period_variance: tuple[float, float, float, float]
    period_name: str = "tp"
    state_duration: float = 10800.0
    years: float | None = field(default=None, repr=False, compare=False)
    tail: PredictedExtremes | None = field(default=None, repr=False)
    fitted_to: str | None = field(default=None, repr=False, compare=False)

    def __post_init__(self) -> None:
        checks.number("log_mean", self.log_mean)
        for name in ("log_variance", "switch", "scale", "shape", "state_duration"):
            checks.number(name, getattr(self, name), above=0)
        checks.one_of("period_name", self.period_name, PERIODS)
        for name, size, least in (("period_mean", 3, None), ("period_variance", 4, 0)):
            if checks.numbers(name, getattr(self, name), at_least=least).shape != (size,):
                raise InputError(f"{name} must hold {size} numbers, not {getattr(self, name)!r}")
        checks.number("period_mean's a₃", self.period_mean[2], above=0)
        checks.number("period_variance's b₁", self.period_variance[0], above=0)
        below, above = self._body.sf(self.switch * np.array([1, 1 + 1e-12]))
        if not math.isclose(below, above, rel_tol=0.02):
            raise InputError(
                f"the two parts must meet at switch={self.switch:g}, but the chance above it is "
                f"{below:.3g} by the lognormal and {above:.3g} by the Weibull"
            )

    @cached_property
    def hs(self) -> Distribution:
        """The distribution of Hs alone."""
        if self.tail is None:
            return self._body
        return StormTailed(self._body, self.tail, self.state_duration)

    @property
    def _body(self) -> Distribution:
        return LognormalWeibull(
            self.log_mean, self.log_variance, self.switch, self.scale, self.shape
        )

    def period_quantile(self, hs: ArrayLike, share: ArrayLike = 0.5) -> Values:
        """Return the period (s) below which the given `share` of the seas of height `hs` lie."""
        mean, std = self._log_period(checks.numbers("hs", hs, at_least=0))
        share = checks.numbers("share", share, above=0, below=1)
        return checks.unwrap(np.exp(mean + std * ndtri(share)))

    def pdf(self, hs: ArrayLike, period: ArrayLike) -> Values:
        """Return the joint density, per metre and second."""
        hs, period = checks.numbers("hs", hs, at_least=0), checks.numbers("period", period, above=0)
        checks.same_shape(hs=hs, period=period)
        mean, std = self._log_period(hs)
        normal = np.exp(-(((np.log(period) - mean) / std) ** 2) / 2) / math.sqrt(2 * math.pi)
        return checks.unwrap(self.hs.pdf(hs) * normal / (std * period))

    def return_level(self, years: ArrayLike) -> Values:
        """Return the Hs (m) that one sea state in so many `years` exceeds."""
        return self.hs.isf(self._chance(years, states=1))

    def contour(
        self,
        years: float,
        *,
        points: int = 360,
        method: str = "iform",
        limit_steepness: bool | None = None,
    ) -> Contour:
        """Return an environmental contour: a circle in normal space, mapped back to sea states.

        With ``method="iform"`` the N-year chance lies beyond each tangent, so the contour touches
        the N-year Hs. With ``"isorm"`` it lies outside the whole circle, which is conservative.

        A lognormal period can give seas beyond the limiting steepness of `steepest_hs`, and there
        is then a warning. With ``limit_steepness=True`` the contour follows that limit instead.
        False keeps those seas, with no warning.
        """
        chance = float(self._chance(checks.number("years", years), states=2))
        iform = checks.one_of("method", method, ("iform", "isorm")) == "iform"
        radius = -ndtri(chance) if iform else math.sqrt(-2 * math.log(chance))
        angle = np.linspace(
            0, 2 * math.pi, checks.whole("points", points, at_least=4, at_most=10**5) + 1
        )
        hs = self.hs.isf(ndtr(-radius * np.cos(angle)))
        mean, std = self._log_period(hs)
        periods = np.exp(mean + std * radius * np.sin(angle))
        if limit_steepness:
            periods = np.maximum(periods, shortest_period(self.period_name, hs))
        elif limit_steepness is None:
            self._check_steepness(hs, periods)
        return Contour(hs, periods)

    def scatter(
        self,
        *,
        hs_edges: ArrayLike | None = None,
        tp_edges: ArrayLike | None = None,
        tz_edges: ArrayLike | None = None,
        te_edges: ArrayLike | None = None,
        exact: bool = False,
        limit_steepness: bool = False,
    ) -> Scatter:
        """Return the model as a scatter diagram, scaled to sum to one.

        Each cell gets the density at its centre times its area, or its integral if `exact`. With
        no edges, the cells are fine, and reach the Hs of one sea state in 10¹³.

        With `limit_steepness`, the seas beyond the limit of `steepest_hs` are moved to the shortest
        period that their height allows. The distribution of Hs stays the same.
        """
        if hs_edges is None and tp_edges is None and tz_edges is None and te_edges is None:
            return self._whole(limit_steepness)
        name, periods = period_classes(tp_edges=tp_edges, tz_edges=tz_edges, te_edges=te_edges)
        if name != self.period_name:
            raise InputError(
                f"this model is in {self.period_name}, so give {self.period_name}_edges"
            )
        heights = checks.class_edges("hs_edges", hs_edges)
        size = heights.size * periods.size
        checks.fits_in_memory(f"a diagram of {size:,} cells", 400.0 * size)
        nodes, weights = gauss_rule(heights[:-1], heights[1:])
        mean, std = self._log_period(nodes[..., None])
        below = ndtr((np.log(np.maximum(periods, 1e-300)) - mean) / std)
        cells = np.einsum("ij,ijk->ik", weights * self.hs.pdf(nodes), np.diff(below))
        if not exact:
            covered, area = cells.sum(), np.outer(np.diff(heights), np.diff(periods))
            cells = self.pdf(centres(heights)[:, None], centres(periods)) * area
            if abs(cells.sum() - covered) > 0.05 * covered:
                warn(
                    "these cells are too coarse for their centres to stand for them",
                    Advice("use exact=True", "exact"),
                    kind="coarse cells",
                )
        if cells.sum() < 0.9:
            warn(
                f"these cells hold only {100 * cells.sum():.0f} % of the climate, but count as all",
                kind="climate not covered",
            )
        if limit_steepness:
            cells = within_steepness(cells, centres(heights), name, centres(periods))
        edges: Any = {"hs_edges": heights, f"{name}_edges": periods}
        scatter = Scatter(cells, state_duration=self.state_duration, **edges)
        scatter.joint_model = self
        return scatter

    def _check_steepness(self, hs: Array, periods: Array) -> None:
        limit = highest_hs(self.period_name, periods)
        steep = hs > _TOO_STEEP * limit
        if steep.any():
            highest = np.argmax(hs * steep)
            warn(
                "this contour holds seas beyond the limiting steepness, such as Hs = "
                f"{hs[highest]:.3g} m with {self.period_name.capitalize()} = "
                f"{periods[highest]:.3g} s, where the limit is {limit[highest]:.3g} m",
                Advice("Give limit_steepness=True to cut it there", "limit_steepness"),
                kind="too steep",
            )

    def _chance(self, years: ArrayLike, *, states: int) -> Array:
        """Return one sea state's chance in each period, which must hold so many `states`."""
        step = self.state_duration / YEAR
        periods = checks.numbers("years", years, above=states * step)
        if self.tail is None:
            check_reach(periods, self.years, FITTED_REACH)
        else:
            check_reach(periods, self.tail.years, predictive_reach(self.tail.years))
        return step / periods

    def _log_period(self, hs: Array) -> tuple[Array, Array]:
        (a1, a2, a3), (b1, b2, b3, b4) = self.period_mean, self.period_variance
        return a1 + a2 * np.log(hs + a3), np.sqrt(b1 + b2 * np.exp(-b3 * hs**b4))

    def _whole(self, limit_steepness: bool) -> Scatter:
        top, rising = self.hs.isf(1e-13), np.linspace(0, 1, 161) ** 1.5
        if self.tail is None:
            heights: Array = top * rising
        else:  # a tail that may reach hundreds of metres must not thin out the ordinary seas
            knee = self.hs.isf(1e-6)
            heights = np.append(knee * rising, np.geomspace(knee, top, 121)[1:])
        mean, std = self._log_period(heights)
        shortest, longest = np.exp((mean - 5.5 * std).min()), np.exp((mean + 5.5 * std).max())
        if limit_steepness:
            longest = max(longest, 1.05 * float(shortest_period(self.period_name, np.array(top))))
        periods: Any = {f"{self.period_name}_edges": np.geomspace(shortest, longest, 161)}
        return self.scatter(hs_edges=heights, limit_steepness=limit_steepness, **periods)


def northern_north_sea() -> JointModel:
    """Return Haver's (1985) model of the northern North Sea, in Hs and Tp (lesson 09).

    >>> import wavelab as wl
    >>> wl.northern_north_sea().return_level([1, 10, 100]).round(3)
    array([10.805, 12.729, 14.505])
    """
    return JointModel(
        log_mean=0.836,
        log_variance=0.376,
        switch=3.27,
        scale=2.822,
        shape=1.547,
        period_mean=(1.59, 0.42, 2.0),
        period_variance=(0.005, 0.085, 0.13, 1.34),
    )
