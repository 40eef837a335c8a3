"""Where the waves come from, by a buoy that moves up, east and north with the water."""

from __future__ import annotations

import math
import re

import numpy as np

from wavelab.core import checks
from wavelab.core.errors import InputError, warn
from wavelab.core.messages import Advice
from wavelab.core.numerics.threads import one_thread
from wavelab.core.record import Record
from wavelab.core.types import Array
from wavelab.sea.directional.spectrum import DirectionalSpectrum

from .estimates import SpectralEstimate
from .segments import Segments
from .stretches import simultaneous

_COMPASS = re.compile(r"(?i)(?<![a-z])(east|west|north|south)(?:ing|ward)?(?![a-z])")
_OFF_ORBIT = 0.5  # the part in phase with the heave, over that in quadrature, that gets a warning
_UNRELATED = 0.2  # the mean abs(c₁), below which the channels hardly belong together


@one_thread
def estimate_directional(
    *,
    up: Record,
    north: Record,
    east: Record | None = None,
    west: Record | None = None,
    declination: float = 0.0,
    segment: float = 256.0,
    overlap: float = 0.5,
    window: str = "hann",
    gaps: str = "refuse",
) -> DirectionalSpectrum:
    """Estimate the directional spectrum from a buoy's three displacements (lesson 14).

    The cross-spectra give two complex coefficients in each band, and the shape is that of maximum
    entropy. It tells two systems apart at one frequency, and no more. Its ``spectrum`` is the
    `welch` estimate of `up`, and the other options are those of `welch`.

    Parameters
    ----------
    up, north, east, west
        Simultaneous records. Give `east` (a Spotter) or `west` (a Datawell buoy).
    declination
        For a buoy that steers by a compass, as a Datawell does: the degrees by which magnetic north
        lies east of true north. With 0, the directions are from the buoy's own north.

    Examples
    --------
    >>> import wavelab as wl
    >>> short = wl.jonswap(hs=4, tp=10).spread(direction=300, s=50)
    >>> buoy = wl.wave_components(short, duration=3600, dt=0.5, rng=1).buoy(duration=3600, dt=0.5)
    >>> round(wl.estimate_directional(**buoy, segment=200).mean_direction, -1)
    300.0
    """
    side = checks.exactly_one(east=east, west=west)
    records = {"up": up, "north": north, side: west if east is None else east}
    channels = simultaneous(records, gaps)
    for role, record in records.items():
        check_title(role, record)
    if side == "west":
        channels[2] = -channels[2]
    turn = np.exp(1j * math.radians(checks.number("declination", declination)))

    parts = Segments(up, np.isnan(sum(channels)), segment, overlap, window)
    if parts.dof < 5:
        raise InputError(
            f"segment={segment:g} s must fit into the records at least three times, since any one "
            "segment alone looks like waves from a single direction"
        )
    batches = (np.array(batch) for batch in zip(*map(parts.transforms, channels), strict=True))
    cross = parts.scale * sum(np.einsum("isf,jsf->ijf", x.conj(), x) for x in batches)
    (zz, zn, ze), (_, nn, ne), (_, _, ee) = cross
    heave, sideways = zz.real, np.maximum((nn + ee).real, 1e-300)
    both = np.maximum(np.sqrt(heave * sideways), 1e-300)
    c1 = (zn.imag + 1j * ze.imag) / both
    c2 = ((nn - ee).real + 2j * ne.real) / sideways
    _check_orbits(heave, c1, (zn.real + 1j * ze.real) / both)

    estimate = SpectralEstimate(parts.omega, heave, parts.step, parts.dof, parts.bandwidth)
    return DirectionalSpectrum.from_coefficients(estimate, c1=c1 * turn, c2=c2 * turn**2)


def check_title(role: str, record: Record | None) -> None:
    """Refuse a channel whose own title names another way, which would mirror or turn the sea."""
    title = str(getattr(record, "name", ""))
    if role != "up" and (named := _COMPASS.search(title)) and named[1].lower() != role:
        raise InputError(
            f"{role}= is given the channel {title!r}, which would mirror or turn the sea",
            Advice("give each channel under its own name, north= and east= or west=", "north"),
        )


def _check_orbits(heave: Array, c1: Array, in_phase: Array) -> None:
    """Warn unless the buoy goes round in circles, as the water does."""
    weights = heave**2 / np.sum(heave**2)  # the peak, where noise matters least
    quadrature, together = weights @ np.abs(c1), abs(weights @ in_phase)
    if together > max(_OFF_ORBIT * quadrature, _UNRELATED):
        warn(
            "the horizontal motion is partly in phase with the heave, not a quarter period from "
            "it, so the directions are not sound; the channels must be three displacements, "
            "sampled together and free of faults",
            kind="channels out of phase",
        )
    elif quadrature < _UNRELATED:
        warn(
            "the horizontal motion hardly follows the heave, so the directions are not sound; "
            "either the channels are not of one buoy, or the waves come from opposite sides",
            kind="channels unrelated",
        )
