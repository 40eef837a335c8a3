"""The one-sided variance spectrum of a sea state or of a response."""

from __future__ import annotations

import math
from functools import cached_property, partial
from typing import TYPE_CHECKING, Any, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from . import checks, wave_band
from .errors import InputError, warn
from .messages import Advice
from .numerics.quadrature import panel_integrals, refine
from .numerics.roots import newton
from .tabulated import bands
from .transfer import TransferFunction, declared, evaluate, evaluate_finite
from .types import Array, Transfer, Values

if TYPE_CHECKING:
    from wavelab.sea.directional.spectrum import DirectionalSpectrum

Derived = TypeVar("Derived", bound="Spectrum")

# First panels of every integral, from tides to ripples. Past the last, the tail is a power law.
_GRID = 2.0 ** np.arange(-12, 14.1, 0.5)
# Closer panels where structures respond, so that no narrow resonance slips between the nodes.
_RESPONSE_GRID = 2.0 ** np.arange(-5, 5, 1 / 8)


class Spectrum:
    """A one-sided variance density S(ω) per rad/s, for one sea state (lesson 02).

    Most spectra come from a model such as `jonswap`, an estimate such as `welch`, or
    `Spectrum.from_table`. Call the class itself for a formula of your own.

    Parameters
    ----------
    density
        Function from ω (rad/s) to S (m² s/rad). It is only called between `low` and `high`.
    low, high
        The band (rad/s) outside which S is zero.
    breaks
        Frequencies at which S jumps, bends or has a very narrow peak. Integration splits there.
    peak
        The frequency of the largest S, if known. Otherwise it is searched for.

    Examples
    --------
    >>> import wavelab as wl
    >>> flat = wl.Spectrum(lambda omega: 0.25, low=0.5, high=1.5)
    >>> round(flat.hs, 6), flat(1.0), flat(2.0)
    (2.0, 0.25, 0.0)
    """

    on_board = False
    """Whether ω is the frequency at which a moving ship meets the waves, and not their own."""

    def __init__(
        self,
        density: Transfer,
        *,
        low: float = 0.0,
        high: float = math.inf,
        breaks: ArrayLike = (),
        peak: float | None = None,
    ) -> None:
        if not callable(density):
            raise InputError(
                f"density must be a function of ω, not a {type(density).__name__}; "
                "for tabulated values use Spectrum.from_table"
            )
        self._density = density
        self._low = checks.number("low", low, at_least=0)
        self._high = checks.number("high", high, above=self._low, infinite=True)
        self._breaks = checks.frozen(checks.numbers("breaks", breaks, at_least=0).ravel())
        self._peak = None if peak is None else checks.number("peak", peak, above=0)
        self._moments: dict[float, float] = {}

    @staticmethod
    def from_table(
        *,
        density: ArrayLike,
        omega: ArrayLike | None = None,
        f: ArrayLike | None = None,
        widths: ArrayLike | None = None,
    ) -> TabulatedSpectrum:
        """Make a stepped spectrum, in which each value holds over its band.

        Give `omega` (rad/s) with `density` in m² s/rad, or `f` (Hz) with `density` in m²/Hz, at
        any spacing. Bands meet halfway between neighbours, unless `widths` (in the unit of the
        frequencies) gives each band's width about its frequency.

        >>> import wavelab as wl
        >>> table = wl.Spectrum.from_table(f=[0.08, 0.10, 0.12], density=[10, 30, 10])
        >>> round(table.hs, 6), round(table.tp, 6)
        (4.0, 10.0)
        """
        return TabulatedSpectrum(**bands(density, omega, f, widths))

    def __call__(self, omega: ArrayLike) -> Values:
        """Return S(ω) in m² s/rad. S(0) is 0."""
        omega = checks.numbers("omega", omega, at_least=0, infinite=True)
        return checks.unwrap(self._values(omega.ravel()).reshape(omega.shape))

    def per_hz(self, f: ArrayLike) -> Values:
        """Return S(f) = 2π S(ω) in m²/Hz, at frequencies `f` in hertz."""
        return 2 * math.pi * self(2 * math.pi * checks.numbers("f", f, at_least=0, infinite=True))

    @property
    def low(self) -> float:
        """The frequency (rad/s) below which S is zero."""
        return self._low

    @property
    def high(self) -> float:
        """The frequency (rad/s) above which S is zero; infinite if there is no cut-off."""
        return self._high

    @property
    def breaks(self) -> Array:
        """Frequencies (rad/s) at which an integral over this spectrum should split."""
        return self._breaks

    def moment(self, n: float) -> float:
        """Return mₙ = ∫ωⁿ S(ω) dω. A moment that diverges is refused."""
        n = checks.number("n", n, at_least=-20, at_most=20)
        if n not in self._moments:
            self._moments[n] = self._moment(n)
        return self._moments[n]

    @property
    def std(self) -> float:
        """The standard deviation σ = √m₀."""
        return math.sqrt(self.moment(0))

    @property
    def hs(self) -> float:
        """The significant height 4√m₀ (m)."""
        return 4 * self.std

    @property
    def peak_omega(self) -> float:
        """The frequency ωp (rad/s) at which S is largest."""
        if self._peak is None:
            self._peak = self._find_peak()
        return self._peak

    @property
    def tp(self) -> float:
        """The peak period 2π/ωp (s)."""
        return 2 * math.pi / self.peak_omega

    @property
    def t1(self) -> float:
        """The mean period 2π m₀/m₁ (s)."""
        return 2 * math.pi * self._variance() / self.moment(1)

    @property
    def tz(self) -> float:
        """The mean zero-crossing period 2π √(m₀/m₂) (s)."""
        return 2 * math.pi * math.sqrt(self._variance() / self.moment(2))

    @property
    def te(self) -> float:
        """The energy period 2π m₋₁/m₀ (s)."""
        return 2 * math.pi * self.moment(-1) / self._variance()

    @property
    def irregularity(self) -> float:
        """α = m₂/√(m₀m₄), the number of zero up-crossings per maximum."""
        return min(1.0, self.moment(2) / math.sqrt(self._variance() * self.moment(4)))

    @property
    def epsilon(self) -> float:
        """The bandwidth ε = √(1 − m₂²/(m₀m₄)). An ω⁻⁵ tail needs a cut-off: see `band`."""
        return math.sqrt(1 - self.irregularity**2)

    @cached_property
    def wave_band(self) -> tuple[float, float]:
        """The frequencies (rad/s) between which the waves lie, for use as ``band(*wave_band)``.

        It leaves out a drift below them, and a floor of noise above: a stretch that falls off too
        slowly to be waves. A spectrum with neither gives its own `low` and `high`.
        """
        if math.isinf(self.high):
            return self.low, self.high
        return wave_band.find(self.variance_below, self.low, self.high)

    def variance_below(self, omega: ArrayLike) -> Values:
        """Return the area under the spectrum from 0 to `omega` (m²)."""
        omega = checks.numbers("omega", omega, at_least=0, infinite=True)
        edges, areas = self._cumulative
        stop = np.clip(omega.ravel(), edges[0], edges[-1])
        panel = np.searchsorted(edges, stop, side="right") - 1
        area = areas[panel] + panel_integrals(self._values, edges[panel], stop)
        return checks.unwrap(area.reshape(omega.shape))

    def quantile(self, share: ArrayLike) -> Values:
        """Return the frequency (rad/s) below which the given share of the variance lies."""
        share = checks.numbers("share", share, above=0, below=1)
        edges, areas = self._cumulative
        target = share.ravel() * min(self._variance(), areas[-1])
        panel = np.searchsorted(np.maximum.accumulate(areas), target) - 1
        lower, upper = edges[panel], edges[panel + 1]
        start = lower + (upper - lower) * (target - areas[panel]) / np.diff(areas)[panel]

        def miss_and_slope(omega: Array, target: Array) -> tuple[Array, Array]:
            return self.variance_below(omega) / target - 1, self._values(omega) / target

        omega = newton(miss_and_slope, start, lower, upper, target, tolerance=1e-10)
        return checks.unwrap(omega.reshape(share.shape))

    def band(self, low: float, high: float) -> Spectrum:
        """Return the part of the spectrum between `low` and `high` (rad/s), zero elsewhere."""
        low = checks.number("low", low, at_least=0)
        high = checks.number("high", high, above=low, infinite=True)
        if low >= self.high or high <= self.low:
            raise InputError(
                f"the band from low={low:g} to high={high:g} rad/s lies outside this spectrum, "
                f"which runs from {self.low:.4g} to {self.high:.4g} rad/s"
            )
        return self._alike(self._cut(max(low, self.low), min(high, self.high)))

    def binned(self, edges: ArrayLike) -> TabulatedSpectrum:
        """Return the stepped spectrum with the same variance between each pair of `edges` (rad/s).

        Plot this where a peak is narrower than your grid: unlike point values, it keeps the area.
        """
        edges = checks.class_edges("edges", edges)
        steps = TabulatedSpectrum(
            omega=(edges[:-1] + edges[1:]) / 2,
            density=np.diff(self.variance_below(edges)) / np.diff(edges),
            lower=edges[:-1],
            upper=edges[1:],
        )
        return self._alike(steps)

    def through(self, transfer: Transfer, *, frequency: str | None = None) -> Spectrum:
        """Return the response spectrum abs(H(ω))² S(ω) (lesson 12).

        `transfer` is any function of ω, real or complex: see `TransferFunction`. Integration adapts
        to it, so a sharp resonance is resolved whatever this spectrum's own spacing. There is a
        warning if an `RAO` does not cover this sea.

        On a ship under way, `frequency` says whether ω is the ``"wave"`` frequency or the
        ``"encounter"`` frequency. An RAO, a load and a resonator declare that themselves. A
        function of your own is evaluated at the encounter frequency, with a warning unless you say
        so.
        """
        transfer = declared(transfer)
        if self._is_of_waves(transfer, frequency) and self.on_board:
            raise InputError(
                "this transfer is a function of the waves' own frequency, but the spectrum is over "
                "the encounter frequency",
                Advice("use encounter_spectrum(sea.through(transfer), …)"),
            )
        transfer.check_coverage(self)
        breaks = np.concatenate([self.breaks, _RESPONSE_GRID, transfer.breaks])
        response = _Derived(
            partial(_response, self, transfer),
            low=self.low,
            high=self._end_of_response(transfer),
            breaks=breaks,
        )
        return self._alike(response)

    def spread(
        self, *, direction: float, n: float | None = None, s: float | None = None
    ) -> DirectionalSpectrum:
        """Return the `DirectionalSpectrum` of these waves about a mean `direction` (lesson 14).

        That is where they come from, in degrees clockwise from north. `n` or `s` picks the law, as
        in `spreading`: the default is cos², and ``n=math.inf`` is long-crested.
        """
        # The one import from a later layer. It is made here, since that module imports this one.
        from wavelab.sea.directional.spectrum import of_law

        return of_law(self, direction, n, s)

    def __add__(self, other: Spectrum) -> Spectrum:
        """Return the spectrum of two independent seas together."""
        if not isinstance(other, Spectrum):
            return NotImplemented
        if self.on_board != other.on_board:
            raise InputError("a spectrum over the encounter frequency adds only to another such")
        return self._alike(_Sum([*self._terms, *other._terms], [self, other]))

    def __radd__(self, other: int) -> Spectrum:
        return self if other == 0 else NotImplemented  # so that sum() works

    def __mul__(self, factor: float) -> Spectrum:
        """Return the spectrum with its variance multiplied by `factor`."""
        factor = checks.number("factor", factor, above=0)
        terms = [(factor * weight, part) for weight, part in self._terms]
        return self._alike(_Sum(terms, [self], self._peak))

    __rmul__ = __mul__

    def __repr__(self) -> str:
        name = type(self).__name__
        name = "Spectrum" if name.startswith("_") else name
        try:
            return f"{name}(hs={self.hs:.4g}, tp={2 * math.pi / self.peak_omega:.4g})"
        except InputError:
            return f"{name}(low={self.low:.4g}, high={self.high:.4g})"

    @property
    def _terms(self) -> list[tuple[float, Spectrum]]:
        """The weights and spectra of which this one is the sum."""
        return [(1.0, self)]

    def _is_of_waves(self, transfer: TransferFunction, frequency: str | None) -> bool:
        """Return whether `transfer` is to be evaluated at the waves' own frequency."""
        if frequency is not None:
            return checks.one_of("frequency", frequency, ("wave", "encounter")) == "wave"
        if self.on_board and transfer.of_waves is None:
            warn(
                "this transfer is evaluated at the encounter frequency, since it does not say "
                "which frequency it is a function of. For the waves' own frequency the response "
                "would be very different",
                Advice("Give frequency='encounter' or frequency='wave'", "frequency"),
                kind="frequency not declared",
            )
        return bool(transfer.of_waves)

    def _alike(self, derived: Derived) -> Derived:
        derived.on_board = self.on_board
        return derived

    def _values(self, omega: Array) -> Array:
        """S at a flat array of valid frequencies."""
        inside = (omega >= max(self.low, 1e-30)) & (omega <= min(self.high, 1e30))
        if inside.all():
            return self._inside(omega)
        values = np.zeros(omega.shape)
        values[inside] = self._inside(omega[inside])
        return values

    def _inside(self, omega: Array) -> Array:
        return checks.numbers(
            "density", evaluate_finite(self._density, omega, "density"), at_least=0
        )

    def _cut(self, low: float, high: float) -> Spectrum:
        peak = self._peak if self._peak is not None and low <= self._peak <= high else None
        return _Derived(self._values, low=low, high=high, breaks=self.breaks, peak=peak)

    @cached_property
    def _edges(self) -> Array:
        end = self.high if math.isfinite(self.high) else max(_GRID[-1], 1024 * self.low)
        edges = np.concatenate([[self.low, end], _GRID, self.breaks])
        return np.unique(edges[(edges >= self.low) & (edges <= end)])

    @cached_property
    def _cumulative(self) -> tuple[Array, Array]:
        """Panel edges, and the area below each."""
        edges, areas = refine(self._values, self._edges)
        return edges, np.concatenate([[0], np.cumsum(areas)])

    def _moment(self, n: float) -> float:
        tail = self._tail(n)
        if n == 0:
            return float(self._cumulative[1][-1] + tail)
        _, areas = refine(lambda omega: omega**n * self._values(omega), self._edges)
        return float(areas.sum() + tail)

    def _tail(self, n: float) -> float:
        """The part of mₙ past the last panel, where S is taken to follow a power law."""
        if math.isfinite(self.high):
            return 0.0
        end = self._edges[-1]
        # Means over two octaves, so that a tail that ripples still shows its slope.
        omega = end / 4 * 2 ** ((np.arange(256) + 0.5) / 128)
        values = (omega ** (n + 1) * self._values(omega)).reshape(2, -1)
        earlier, later = values.mean(axis=1) * math.log(2)
        if later == 0:
            return 0.0
        if later > 0.97 * earlier:
            slope = math.log2(later / max(earlier, 1e-300)) - n - 1
            raise InputError(
                f"moment {n:g} of this spectrum diverges: its tail goes as ω^{slope:.2g}, so the "
                "result depends on where the tail is cut off",
                Advice("Choose a cut-off first, as in sea.band(0, 3.0)"),
            )
        return float(later**2 / (earlier - later))

    def _variance(self) -> float:
        if self.moment(0) <= 0:
            raise InputError("this spectrum holds no variance, so it has no period or shape")
        return self.moment(0)

    def _find_peak(self) -> float:
        self._variance()
        edges = self._cumulative[0]
        omega = np.unique(np.linspace(edges[:-1], edges[1:], 5))
        for _ in range(6):
            best = int(self._values(omega).argmax())
            peak = omega[best]
            omega = np.linspace(omega[max(best - 1, 0)], omega[min(best + 1, omega.size - 1)], 33)
        return float(peak)

    def _end_of_response(self, transfer: Transfer) -> float:
        """Stop short of where `transfer` overflows (cosh kd, say), if nothing is left by then."""
        omega = self._edges[1:]
        density = self._values(omega)
        omega, density = omega[density != 0], density[density != 0]
        gain = np.abs(evaluate(transfer, omega))
        first_bad = int(np.argmin(np.isfinite(gain))) if gain.size else 0
        if first_bad:
            weight = (gain**2 * density * omega**5)[:first_bad]
            if weight[omega[:first_bad] > omega[first_bad - 1] / 1.5].max() < 1e-12 * weight.max():
                return float(omega[first_bad - 1])
        return self.high


class TabulatedSpectrum(Spectrum):
    """A stepped spectrum: ``density[i]`` holds from ``lower[i]`` to ``upper[i]`` (lesson 02).

    `Spectrum.from_table` makes one from your values, and the estimators return one. Moments are
    the exact integrals of the steps, and the peak is the frequency of the highest band.

    Attributes
    ----------
    omega
        Each band's frequency (rad/s), ascending.
    density
        Each band's S (m² s/rad).
    lower, upper
        Each band's ends (rad/s).
    """

    def __init__(self, *, omega: Array, density: Array, lower: Array, upper: Array) -> None:
        self.omega, self.density = checks.frozen(omega), checks.frozen(density)
        self.lower, self.upper = checks.frozen(lower), checks.frozen(upper)
        super().__init__(self._inside, low=self.lower[0], high=self.upper[-1])

    @property
    def f(self) -> Array:
        """Each band's frequency in hertz."""
        return self.omega / (2 * math.pi)

    @cached_property
    def breaks(self) -> Array:
        """The ends of the bands (rad/s)."""
        return checks.frozen(np.union1d(self.lower, self.upper))

    def variance_below(self, omega: ArrayLike) -> Values:
        """Return the area under the steps from 0 to `omega` (m²)."""
        omega = checks.numbers("omega", omega, at_least=0, infinite=True)
        return checks.unwrap(np.interp(omega, *self._cumulative))

    def _inside(self, omega: Array) -> Array:
        band = np.searchsorted(self.lower, omega, side="right") - 1
        return np.where(omega <= self.upper[band], self.density[band], 0.0)

    def _cut(self, low: float, high: float) -> Spectrum:
        keep = (self.upper > low) & (self.lower < high)
        if not keep.any():
            return super()._cut(low, high)
        return TabulatedSpectrum(
            omega=self.omega[keep].clip(low, high),
            density=self.density[keep],
            lower=self.lower[keep].clip(low, high),
            upper=self.upper[keep].clip(low, high),
        )

    @cached_property
    def _cumulative(self) -> tuple[Array, Array]:
        edges = self.breaks
        areas = self._inside((edges[:-1] + edges[1:]) / 2) * np.diff(edges)
        return edges, np.concatenate([[0], np.cumsum(areas)])

    def _moment(self, n: float) -> float:
        used = self.density != 0
        density, lower, upper = self.density[used], self.lower[used], self.upper[used]
        if n <= -1 and lower.size and lower[0] == 0:
            raise InputError(
                f"moment {n:g} of this spectrum diverges, because its first band has energy down "
                "to ω = 0",
                Advice(f"Leave that band out first, as in sea.band({upper[0]:.4g}, sea.high)"),
            )
        if n == -1:
            return float(np.sum(density * np.log(upper / lower)))
        return float(np.sum(density * (upper ** (n + 1) - lower ** (n + 1))) / (n + 1))

    def _find_peak(self) -> float:
        self._variance()
        band = self.density.argmax()
        return float(self.omega[band] or self.upper[band] / 2)


class _Derived(Spectrum):
    """A spectrum whose density is the library's own, and so needs no checking."""

    def _inside(self, omega: Array) -> Array:
        return self._density(omega)


class _Sum(_Derived):
    """Weighted spectra together. Each keeps its own tail, so the moments add exactly.

    The `terms` are one flat list, however many sums and products it took to make from `sources`.
    """

    def __init__(
        self,
        terms: list[tuple[float, Spectrum]],
        sources: list[Spectrum],
        peak: float | None = None,
    ) -> None:
        ends = [end for source in sources for end in (source.low, source.high) if end < math.inf]
        super().__init__(
            partial(_added, terms),
            low=min(source.low for source in sources),
            high=max(source.high for source in sources),
            breaks=np.unique(np.concatenate([ends, *(source.breaks for source in sources)])),
            peak=peak,
        )
        self._parts = terms

    @property
    def _terms(self) -> list[tuple[float, Spectrum]]:
        return self._parts

    def _moment(self, n: float) -> float:
        return sum(weight * part.moment(n) for weight, part in self._parts)


def model_spectrum(density: Transfer, **options: Any) -> Spectrum:
    """Wrap one of the library's formulas, which takes a flat array of positive ω."""
    return _Derived(density, **options)


def at_rest(sea: Any) -> Spectrum:
    """Return `sea` if it is a spectrum over the waves' own frequency, as wave theory needs."""
    if checks.instance("sea", sea, Spectrum).on_board:
        raise InputError(
            "sea is over the encounter frequency, which says nothing of the waves' lengths; give "
            "the spectrum that it was made from"
        )
    return sea


def without_noise(sea: Spectrum) -> Spectrum:
    """Return the spectrum within its `wave_band`."""
    return sea if sea.wave_band == (sea.low, sea.high) else sea.band(*sea.wave_band)


def panel_edges(spectrum: Spectrum) -> Array:
    """Return the edges of panels on which a Gauss rule integrates `spectrum` to full accuracy."""
    return spectrum._cumulative[0]


def _added(terms: list[tuple[float, Spectrum]], omega: Array) -> Array:
    return sum((weight * part._values(omega) for weight, part in terms), np.zeros(omega.shape))


def _response(spectrum: Spectrum, transfer: Transfer, omega: Array) -> Array:
    density = np.array(spectrum._values(omega))
    active = density != 0
    if active.any():
        density[active] *= np.abs(evaluate_finite(transfer, omega[active])) ** 2
    return density
