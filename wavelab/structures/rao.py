"""Tabulated transfer functions."""

import numpy as np
from numpy.typing import ArrayLike

from ..core import checks
from ..core.errors import InputError, warn
from ..core.types import Array, Transfer, Values


class RAO:
    """A response amplitude operator: the response per metre of wave, as a table.

    Parameters
    ----------
    omega
        The wave frequencies (rad/s).
    values
        Real amplitudes or complex values, with a column for each heading if there are several.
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
        table = np.asarray(values)
        checks.numbers("values", np.abs(table) if table.dtype.kind == "c" else table)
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

    def transfer(self, off_bow: float | None = None) -> Transfer:
        """Return the transfer function for waves from `off_bow` degrees.

        Amplitude and phase are interpolated linearly, in frequency and heading. A table for one
        side of the ship is mirrored to the other, which is exact in amplitude only. Below the table
        the first value holds. Above it the response is 0, with a warning if it had not died out.
        """
        amplitude, phase = self._at(off_bow)
        if (
            amplitude[-1] > 0.1 * amplitude.max()
            and amplitude.max() > 1e-9 * np.abs(self.values).max()
        ):
            warn(
                f"the RAO stops at {self.omega[-1]:.3g} rad/s while still at "
                f"{100 * amplitude[-1] / amplitude.max():.0f} % of its peak; the response to "
                "shorter waves is left out"
            )
        return _Interpolated(
            self.omega, amplitude, phase if self.values.dtype.kind == "c" else None
        )

    def __call__(self, omega: ArrayLike) -> Values:
        """Return the response at `omega`. A table with one heading is itself a transfer."""
        return self.transfer()(omega)

    @property
    def breaks(self) -> Array:
        """The frequencies at which the interpolated curve bends."""
        return self.omega

    def __repr__(self) -> str:
        return f"RAO({self.omega.size} frequencies, {self.values.shape[1]} headings)"

    def _at(self, off_bow: float | None) -> tuple[Array, Array]:
        if off_bow is None or self.off_bow is None:
            if off_bow is not None:
                raise InputError(f"off_bow={off_bow!r} cannot be chosen: this RAO names no heading")
            if self.values.shape[1] > 1:
                raise InputError("this RAO has several headings: choose one, as in rao.transfer(0)")
            return np.abs(self.values[:, 0]), np.angle(self.values[:, 0])
        angle, headings = checks.number("off_bow", off_bow) % 360, self.off_bow
        folded = np.minimum(headings, 360 - headings)
        if (headings <= 180).all() or (headings[headings > 0] >= 180).all():
            angle = min(angle, 360 - angle)
            if not folded.min() - 1e-6 <= angle <= folded.max() + 1e-6:
                raise InputError(
                    f"off_bow must be within this RAO's headings, {folded.min():g}° to "
                    f"{folded.max():g}° on either side, not {off_bow:g}"
                )
            headings = folded
        weights = [np.interp(angle, headings, unit, period=360) for unit in np.eye(headings.size)]
        return np.abs(self.values) @ weights, np.angle(self.values @ weights)


class _Interpolated:
    def __init__(self, omega: Array, amplitude: Array, phase: Array | None) -> None:
        self.breaks, self._amplitude = omega, amplitude
        self._phase = None if phase is None else np.unwrap(phase)

    def __call__(self, omega: ArrayLike) -> Values:
        omega = checks.numbers("omega", omega, at_least=0)
        values = np.interp(omega, self.breaks, self._amplitude, right=0)
        if self._phase is not None:
            values = values * np.exp(1j * np.interp(omega, self.breaks, self._phase))
        return checks.unwrap(values)
