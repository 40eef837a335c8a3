"""Haver's joint model of significant wave height and period."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import ndtr, ndtri

from ..core import checks
from ..core.constants import YEAR
from ..core.distribution import Distribution
from ..core.errors import InputError, warn
from ..core.quadrature import gauss_rule
from ..core.types import Array, Values
from .scatter import Scatter, centres, period_classes


class Contour(NamedTuple):
    """A closed curve of sea states: their `hs` (m) and `periods` (s)."""

    hs: Array
    periods: Array


class LognormalWeibull(Distribution):
    """Lognormal up to `switch`, and Weibull above it."""

    def __init__(
        self, log_mean: float, log_variance: float, switch: float, scale: float, shape: float
    ) -> None:
        self.log_mean, self.log_std = log_mean, math.sqrt(log_variance)
        self.switch, self.scale, self.shape = switch, scale, shape

    def _normal(self, x: Array) -> Array:
        return (np.log(np.maximum(x, 1e-300)) - self.log_mean) / self.log_std

    def _pdf(self, x: Array) -> Array:
        z, power = self._normal(x), np.minimum((x / self.scale) ** self.shape, 1e4)
        body = np.exp(-(z**2) / 2) / (self.log_std * math.sqrt(2 * math.pi))
        tail = self.shape * power * np.exp(-power)
        return np.where(x <= self.switch, body, tail) / np.maximum(x, 1e-300)

    def _sf(self, x: Array) -> Array:
        tail = np.exp(-((x / self.scale) ** self.shape))
        return np.where(x <= self.switch, ndtr(-self._normal(x)), tail)

    def _isf(self, p: Array) -> Array:
        body = np.exp(self.log_mean - self.log_std * ndtri(p))
        tail = self.scale * (-np.log(p)) ** (1 / self.shape)
        return np.where(body <= self.switch, body, np.maximum(tail, self.switch))


@dataclass(frozen=True, kw_only=True)
class JointModel:
    """A wave climate in Haver's form (lesson 09).

    Hs is lognormal (`log_mean`, `log_variance`) up to `switch` metres and Weibull (`scale`,
    `shape`) above. Given Hs = h, the logarithm of the period is normal, with

    - mean a₁ + a₂ ln(h + a₃), from `period_mean`;
    - variance b₁ + b₂ exp(−b₃ h^b₄), from `period_variance`.

    `period_name` is ``"tp"`` or ``"tz"``, and a sea state lasts `state_duration` seconds.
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

    def __post_init__(self) -> None:
        checks.number("log_mean", self.log_mean)
        for name in ("log_variance", "switch", "scale", "shape", "state_duration"):
            checks.number(name, getattr(self, name), above=0)
        checks.one_of("period_name", self.period_name, ("tp", "tz"))
        for name, size, least in (("period_mean", 3, None), ("period_variance", 4, 0)):
            if checks.numbers(name, getattr(self, name), at_least=least).shape != (size,):
                raise InputError(f"{name} must hold {size} numbers, not {getattr(self, name)!r}")
        checks.number("period_mean's a₃", self.period_mean[2], above=0)
        checks.number("period_variance's b₁", self.period_variance[0], above=0)
        below, above = self.hs.sf(self.switch * np.array([1, 1 + 1e-12]))
        if not math.isclose(below, above, rel_tol=0.02):
            raise InputError(
                f"the two parts must meet at switch={self.switch:g}, but the chance above it is "
                f"{below:.3g} by the lognormal and {above:.3g} by the Weibull"
            )

    @cached_property
    def hs(self) -> Distribution:
        """The distribution of Hs alone."""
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
        hs, period = checks.same_shape(
            hs=checks.numbers("hs", hs, at_least=0),
            period=checks.numbers("period", period, above=0),
        )
        mean, std = self._log_period(hs)
        normal = np.exp(-(((np.log(period) - mean) / std) ** 2) / 2) / math.sqrt(2 * math.pi)
        return checks.unwrap(self.hs.pdf(hs) * normal / (std * period))

    def return_level(self, years: ArrayLike) -> Values:
        """Return the Hs (m) that one sea state in so many `years` exceeds."""
        step = self.state_duration / YEAR
        return self.hs.isf(step / checks.numbers("years", years, above=step))

    def contour(self, years: float, *, points: int = 360) -> Contour:
        """Return the IFORM contour: a circle in normal space that touches the N-year Hs."""
        step = self.state_duration / YEAR
        radius = -ndtri(step / checks.number("years", years, above=2 * step))
        angle = np.linspace(0, 2 * math.pi, checks.whole("points", points, at_least=4) + 1)
        hs = self.hs.isf(ndtr(-radius * np.cos(angle)))
        mean, std = self._log_period(hs)
        return Contour(hs, np.exp(mean + std * radius * np.sin(angle)))

    def scatter(
        self,
        *,
        hs_edges: ArrayLike | None = None,
        tp_edges: ArrayLike | None = None,
        tz_edges: ArrayLike | None = None,
        exact: bool = False,
    ) -> Scatter:
        """Return the model as a scatter diagram, scaled to sum to one.

        Each cell gets the density at its centre times its area, or its integral if `exact`. With
        no edges, the cells are fine, and reach the Hs of one sea state in 10¹³.
        """
        if hs_edges is None and tp_edges is None and tz_edges is None:
            return self._whole()
        name, periods = period_classes(tp_edges, tz_edges)
        if name != self.period_name:
            raise InputError(
                f"this model is in {self.period_name}, so give {self.period_name}_edges"
            )
        heights = checks.class_edges("hs_edges", hs_edges)
        nodes, weights = gauss_rule(heights[:-1], heights[1:])
        mean, std = self._log_period(nodes[..., None])
        below = ndtr((np.log(np.maximum(periods, 1e-300)) - mean) / std)
        cells = np.einsum("ij,ijk->ik", weights * self.hs.pdf(nodes), np.diff(below))
        if not exact:
            covered, area = cells.sum(), np.outer(np.diff(heights), np.diff(periods))
            cells = self.pdf(centres(heights)[:, None], centres(periods)) * area
            if abs(cells.sum() - covered) > 0.05 * covered:
                warn(
                    "these cells are too coarse for their centres to stand for them; use exact=True"
                )
        if cells.sum() < 0.9:
            warn(
                f"these cells hold only {100 * cells.sum():.0f} % of the climate, but count as all"
            )
        return Scatter(cells, hs_edges=heights, **{f"{name}_edges": periods})

    def _log_period(self, hs: Array) -> tuple[Array, Array]:
        (a1, a2, a3), (b1, b2, b3, b4) = self.period_mean, self.period_variance
        return a1 + a2 * np.log(hs + a3), np.sqrt(b1 + b2 * np.exp(-b3 * hs**b4))

    def _whole(self) -> Scatter:
        heights = self.hs.isf(1e-13) * np.linspace(0, 1, 161) ** 1.5
        mean, std = self._log_period(heights)
        periods = np.exp(np.linspace((mean - 5.5 * std).min(), (mean + 5.5 * std).max(), 161))
        return self.scatter(hs_edges=heights, **{f"{self.period_name}_edges": periods})  # type: ignore[arg-type]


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
