"""Plots that the lessons and workbenches need again and again. Each draws on axes you give it."""

from __future__ import annotations

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import QuadMesh
from matplotlib.colors import LogNorm, PowerNorm
from matplotlib.ticker import MaxNLocator
from numpy.typing import ArrayLike
from scipy.special import betaincinv

from wavelab.core import checks
from wavelab.core.errors import InputError
from wavelab.longterm.climate.scatter import Scatter
from wavelab.sea.directional.spectrum import DirectionalSpectrum
from wavelab.sea.steepness import highest_hs


def plot_exceedance(
    ax: Axes, values: ArrayLike, *, level: float | None = None, **style: Any
) -> None:
    """Plot each value against the share of the sample that reaches it, on a log scale (lesson 06).

    The i-th largest of n stands at i/(n+1). The crowded part of a large sample is thinned. With a
    `level` such as 0.95, a band shows the sampling error of independent values; waves come in
    groups, so theirs is a little larger. `style` goes to ``ax.plot``.
    """
    ranked = np.sort(checks.numbers("values", values), axis=None)[::-1]
    if not ranked.size:
        raise InputError("values must not be empty")
    rank = np.unique(np.geomspace(1, ranked.size, 90).round().astype(int))
    style = {"marker": "o", "markersize": 3.5, "linestyle": "none", **style}
    (line,) = ax.plot(ranked[rank - 1], rank / (ranked.size + 1), **style)
    if level is not None:
        tail = checks.confidence(level)
        low, high = (betaincinv(rank, ranked.size + 1 - rank, p) for p in (tail, 1 - tail))
        ax.fill_between(ranked[rank - 1], low, high, color=line.get_color(), alpha=0.2, lw=0)
    log_scale(ax)


def log_scale(ax: Axes, axis: str = "y") -> None:
    """Make the "x" or "y" axis logarithmic, with plain labels such as 0.001."""
    ax.set(**{f"{checks.one_of('axis', axis, ('x', 'y'))}scale": "log"})
    (ax.xaxis if axis == "x" else ax.yaxis).set_major_formatter(_plain)
    ax.minorticks_off()


def _plain(value: float, _position: float) -> str:
    if 1e-4 <= value <= 1e4:
        return f"{value:,g}"
    return "10" + f"{np.log10(value):.3g}".translate(str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹"))


def plot_estimate(ax: Axes, estimate: Any, *, level: float = 0.95, **style: Any) -> None:
    """Plot a spectral estimate as a line within its confidence band (lesson 05).

    `style` goes to ``ax.plot``.
    """
    (line,) = ax.plot(estimate.omega, estimate.density, **style)
    ax.fill_between(
        estimate.omega, *estimate.interval(level), color=line.get_color(), alpha=0.2, lw=0
    )
    ax.set(xlabel="ω (rad/s)", ylabel="S (m² s/rad)")


def plot_steepness_limit(ax: Axes, period_name: str) -> None:
    """Draw the limiting steepness over a plot of Hs against a period, and keep its view."""
    periods = np.linspace(0, ax.get_xlim()[1], 200)
    ax.autoscale(False)
    ax.plot(periods, highest_hs(period_name, periods), "--C3", lw=1, label="limiting steepness")


def plot_scatter(
    ax: Axes,
    scatter: Scatter,
    values: ArrayLike | None = None,
    *,
    log: bool | None = None,
    **style: Any,
) -> QuadMesh:
    """Colour a scatter diagram's cells by `values`, and return the mesh (lesson 09).

    By default the values are the cells' probabilities, on a `log` scale over four decades. Cells
    with next to nothing stay white. `style` goes to ``ax.pcolormesh``.
    """
    checks.instance("scatter", scatter, Scatter)
    table = scatter.probability if values is None else checks.numbers("values", values)
    if values is None if log is None else log:
        style = {"norm": LogNorm(table.max() / 1e4, table.max()), **style}
    else:
        table = np.where(np.abs(table) < np.abs(table).max() / 500, 0, table)
    mesh = ax.pcolormesh(
        scatter.period_edges, scatter.hs_edges, np.ma.masked_equal(table, 0), **style
    )
    ax.set(xlabel=f"{scatter.period_name.capitalize()} (s)", ylabel="Hs (m)")
    return mesh


def compass(ax: Axes) -> None:
    """Put north at the top of polar axes, with the angles running clockwise."""
    if ax.name != "polar":
        raise InputError('ax must be polar, as from explore(polar="A") or projection="polar"')
    ax.set(theta_zero_location="N", theta_direction=-1)
    ax.set_xticks(np.radians(range(0, 360, 45)), ["N", "NE", "E", "SE", "S", "SW", "W", "NW"])


def plot_directional(
    ax: Axes, sea: DirectionalSpectrum, *, high: float | None = None, **style: Any
) -> QuadMesh:
    """Shade polar axes by S(ω, θ), and return the mesh (lesson 14).

    The angle is where the waves come from, and the radius is ω, out to `high` (rad/s). The shade
    goes with √S, so that a small swell shows. `style` goes to ``ax.pcolormesh``.
    """
    checks.instance("sea", sea, DirectionalSpectrum)
    compass(ax)
    high = sea.spectrum.quantile(0.95) if high is None else checks.number("high", high, above=0)
    radii, angles = np.linspace(0, high, 61), np.arange(-2.5, 358, 5)
    # Each cell is the mean of its five degrees, so that no sharp peak falls between two.
    fine = sea((radii[:-1, None] + radii[1:, None]) / 2, np.arange(-2, 358))
    cells = fine.reshape(radii.size - 1, -1, 5).mean(axis=2)
    shown = np.ma.masked_less_equal(cells, cells.max() / 1000)
    style = {"norm": PowerNorm(0.5, 0, cells.max()), **style}
    mesh = ax.pcolormesh(np.radians(angles), radii, shown, **style)
    rings = [
        ring for ring in MaxNLocator(4, steps=[1, 2, 5]).tick_values(0, high) if 0 < ring < high
    ]
    ax.set(ylim=(0, high), yticks=[])
    # The rings are drawn as data, so that the shading does not hide them.
    circle = np.radians(np.arange(0, 361, 4))
    for ring in rings:
        ax.plot(circle, np.full(circle.size, ring), color="0.5", lw=0.5)
        label = f"{ring:g}" + (" rad/s" if ring == rings[-1] else "")
        ax.text(np.radians(165), ring, label, ha="center", va="bottom", fontsize=8)
    return mesh
