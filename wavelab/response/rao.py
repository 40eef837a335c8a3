"""Tabulated transfer functions."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from wavelab.core import checks
from wavelab.core.errors import InputError, warn
from wavelab.core.messages import Advice
from wavelab.core.numerics.threads import one_thread
from wavelab.core.spectrum import Spectrum
from wavelab.core.transfer import TransferFunction
from wavelab.core.types import Array, Transfer, Values

from .one_heading import Interpolated, OneHeading

_WIDEST_GAP = 90  # degrees between two headings, across which a table is still interpolated
_CLOSE_GAP = 45  # the same, up to which its own side is preferred to the mirrored one


class RAO(TransferFunction):
    """A response amplitude operator: the response per metre of wave, as a table.

    Parameters
    ----------
    omega
        The wave frequencies (rad/s).
    values
        Real or complex values, with a column for each heading if there are several.
    off_bow
        The headings in degrees, 0 for head seas. None if the table is for one unnamed heading.
    name, unit, speed
        What responds, in which unit, and the forward speed (m/s) that the table was made for.

    Examples
    --------
    >>> import wavelab as wl
    >>> heave = wl.RAO(omega=[0.2, 0.6, 1.0], values=[1.0, 2.0, 0.0])
    >>> heave.transfer()(0.4)
    1.5
    """

    notes: tuple[str, ...] = ()  # what a reader left out
    of_waves = True  # ω is the waves' own frequency, also under way
    tabulated = True

    def __init__(
        self,
        *,
        omega: ArrayLike,
        values: ArrayLike,
        off_bow: ArrayLike | None = None,
        name: str = "",
        unit: str = "",
        speed: float | None = None,
    ) -> None:
        omega = checks.numbers("omega", omega, at_least=0).ravel()
        order = np.argsort(omega)
        self.omega = checks.frozen(checks.class_edges("omega, once sorted,", omega[order]))
        if np.iscomplexobj(values):
            checks.numbers("values", np.real(values)), checks.numbers("values", np.imag(values))
            table = np.asarray(values, dtype=complex)
        else:
            table = checks.numbers("values", values)
        headings = None if off_bow is None else checks.numbers("off_bow", off_bow).ravel()
        shape = (omega.size, 1 if headings is None else headings.size)
        if table.shape != shape and (*table.shape, 1) != shape:
            raise InputError(f"values must have the shape {shape}, not {table.shape}")
        table = table.reshape(shape)[order]
        self.off_bow = None
        if headings is not None:
            headings, columns = np.unique(headings.round(6) % 360, return_index=True)
            self.off_bow, table = checks.frozen(headings), table[:, columns]
        self.values = checks.frozen(table)
        self.name, self.unit = name, unit
        self.speed = None if speed is None else checks.number("speed", speed, at_least=0)

    def transfer(self, off_bow: float | None = None) -> TransferFunction:
        """Return the transfer function for waves from `off_bow` degrees.

        Amplitude and phase are interpolated linearly, in frequency and across up to 90° of heading.
        A table for one side of the ship is mirrored to the other, which is exact in amplitude only.
        Below the table the first value holds, and above it the response is 0. There is a warning if
        it has not died out by then, or if a sea that it is used in lies outside it.
        """
        values = self._at(off_bow)[0]
        peak = np.abs(values).max()
        if abs(values[-1]) > 0.1 * peak and peak > 1e-9 * np.abs(self.values).max():
            warn(
                f"the RAO stops at {self.omega[-1]:.3g} rad/s while still at "
                f"{100 * abs(values[-1]) / peak:.0f} % of its peak; the response to "
                "shorter waves is left out",
                kind="RAO lacks short periods",
            )
        return self._interpolated(off_bow)

    @one_thread
    def amplitude(self, omega: ArrayLike, off_bow: ArrayLike) -> Values:
        """Return the amplitude, with a row for each of `omega` and a column for each `off_bow`."""
        omega, angles = (
            checks.numbers("omega", omega, at_least=0),
            checks.numbers("off_bow", off_bow),
        )
        table = self._amplitudes(omega.ravel(), angles.ravel())
        return checks.unwrap(table.reshape(omega.shape + angles.shape))

    @property
    def has_headings(self) -> bool:
        """Whether the table has several headings."""
        return self.values.shape[1] > 1

    @one_thread
    def squared_gain(self, omega: Array, off_bow: Array) -> Array:
        """Return the square of `amplitude`."""
        return self._amplitudes(omega, off_bow) ** 2

    def check_directional(self, sea: Spectrum, rms: Transfer, off_bow: Array, speed: float) -> None:
        """Warn if the table does not suit a `sea` from these angles, whose mean gain is `rms`."""
        averaged = Interpolated(self.omega, rms(self.omega), None, self.speed, None)
        averaged.check_course(speed, 0)
        averaged.check_coverage(sea)
        gap = _sides(self._headings(), off_bow)[1].max()
        if gap > _CLOSE_GAP:
            warn(
                f"this RAO's headings are {gap:g}° apart, and the response between them is a "
                "straight line, which may be far off; compute it every 30° or closer",
                kind="RAO headings far apart",
            )

    def check_coverage(self, sea: Spectrum) -> None:
        """Warn if a table for one heading lacks frequencies that matter in this `sea`."""
        self._interpolated(None).check_coverage(sea)

    def check_course(self, speed: float, off_bow: float) -> None:
        """Warn if a table for one heading was made for another `speed` or heading."""
        self._interpolated(None).check_course(speed, off_bow)

    def __call__(self, omega: ArrayLike) -> Values:
        """Return the response at `omega`. A table with one heading is itself a transfer."""
        return self.transfer()(omega)

    @property
    def breaks(self) -> Array:
        """The frequencies at which the interpolated curve bends."""
        return self.omega

    def __repr__(self) -> str:
        return f"RAO({self.omega.size} frequencies, {self.values.shape[1]} headings)"

    def _headings(self) -> Array:
        if self.off_bow is None:
            raise InputError(
                "this RAO names no heading, so its response to other directions is unknown",
                Advice("if it is the same from every side, give rao.transfer()"),
            )
        return self.off_bow

    def _amplitudes(self, omega: Array, off_bow: Array) -> Array:
        values = np.abs(self.values) if np.iscomplexobj(self.values) else self.values
        table = values @ _heading_weights(self._headings(), off_bow)
        place = np.interp(omega, self.omega, np.arange(self.omega.size))
        row = place.astype(int).clip(max=self.omega.size - 2)
        between = table[row] + (place - row)[:, None] * np.diff(table, axis=0)[row]
        between[omega > self.omega[-1]] = 0
        return np.abs(between, out=between)

    def _interpolated(self, off_bow: float | None) -> Interpolated:
        values, phase = self._at(off_bow)
        if off_bow is None and self.off_bow is not None:
            off_bow = float(self.off_bow[0])
        return Interpolated(self.omega, values, phase, self.speed, off_bow)

    def _at(self, off_bow: float | None) -> tuple[Array, Array | None]:
        """Return the real values at a heading, or the amplitudes and phases of complex ones."""
        if off_bow is None or self.off_bow is None:
            if off_bow is not None:
                raise InputError(f"off_bow={off_bow!r} cannot be chosen: this RAO names no heading")
            if self.values.shape[1] > 1:
                raise InputError("this RAO has several headings: choose one, as in rao.transfer(0)")
            weights = np.ones(1)
        else:
            angle = np.array([checks.number("off_bow", off_bow)])
            weights = _heading_weights(self.off_bow, angle)[:, 0]
        if np.iscomplexobj(self.values):
            return np.abs(self.values) @ weights, np.angle(self.values @ weights)
        return self.values @ weights, None


class FormulaRAO(RAO):
    """An RAO that a `formula` of ω and the angle off the bow gives exactly.

    Its table, at the frequencies `omega`, is only for looking at.
    """

    def __init__(
        self, formula: Callable[[Array, Array], Array], omega: Array, **about: Any
    ) -> None:
        angles = np.arange(0.0, 181, 5)
        super().__init__(
            omega=omega, values=formula(omega[:, None], angles), off_bow=angles, **about
        )
        self._formula = formula

    def transfer(self, off_bow: float | None = None) -> TransferFunction:
        """Return the transfer function for waves from `off_bow` degrees."""
        self._at(off_bow)  # which refuses a heading that is missing
        return OneHeading(self._formula, self.speed, off_bow)

    def check_directional(self, sea: Spectrum, rms: Transfer, off_bow: Array, speed: float) -> None:
        """Warn if the ship's `speed` is not the one that the formula is for."""
        OneHeading(self._formula, self.speed, None).check_course(speed, 0)

    @property
    def breaks(self) -> Array:
        """None, since the curve is smooth."""
        return np.empty(0)

    def _amplitudes(self, omega: Array, off_bow: Array) -> Array:
        return np.abs(self._formula(omega[:, None], off_bow))


def _sides(headings: Array, off_bow: Array) -> tuple[Array, Array]:
    """Return each angle or its mirror, whichever the table serves, and the gap that it lies in."""
    sides = np.round([off_bow, -off_bow], 6) % 360
    around = np.concatenate([headings[-1:] - 360, headings, headings[:1] + 360])
    after = around[np.searchsorted(around, sides)]
    before = around[np.searchsorted(around, sides, side="right") - 1]
    own, mirror = (after - before).round(5)
    mirrored = (own > _CLOSE_GAP) & (mirror < own)
    return np.where(mirrored, sides[1], sides[0]), np.where(mirrored, mirror, own)


def _heading_weights(headings: Array, off_bow: Array) -> Array:
    """Return the weight of each of the `headings` (a row) in the waves from each `off_bow`."""
    angles, gaps = _sides(headings, off_bow)
    if gaps.max(initial=0) > _WIDEST_GAP:
        folded = np.minimum(headings, 360 - headings)
        hint = "; a spread sea needs the headings all round" if off_bow.size > 1 else ""
        raise InputError(
            f"off_bow must be within this RAO's headings, {folded.min():g}° to {folded.max():g}° "
            f"on either side, between two that are at most {_WIDEST_GAP}° apart, not "
            f"{off_bow[gaps.argmax()]:g}{hint}"
        )
    count = headings.size
    around = np.concatenate([headings[-1:] - 360, headings, headings[:1] + 360])
    place = np.interp(angles, around, np.arange(-1, count + 1))
    before, weights = np.floor(place).astype(int), np.zeros((count, angles.size))
    weights[before % count, np.arange(angles.size)] = 1 - place % 1
    weights[(before + 1) % count, np.arange(angles.size)] += place % 1
    return weights
