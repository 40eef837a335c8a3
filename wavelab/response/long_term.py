"""The long-term statistics of a linear response, from a climate and a transfer function."""

import math
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ..core import checks
from ..core.errors import InputError
from ..core.threads import one_thread
from ..core.types import Transfer
from ..sea.encounter import Course
from ..sea.models import bretschneider
from .crossings import LongTermResponse, from_moments
from .headings import Headings, by_sector, heading_shares
from .own_model import Model
from .rao import RAO
from .sea_states import SeaStates, as_scatter


@one_thread
def long_term_response(
    climate: Any,
    transfer: Transfer | None = None,
    *,
    model: Model = bretschneider,
    speed: float = 0.0,
    off_bow: ArrayLike = 0.0,
    depth: float = math.inf,
    n: float | None = None,
    s: float | None = None,
    heading: ArrayLike | None = None,
    probability: ArrayLike | None = None,
) -> LongTermResponse:
    """Return the long-term statistics of a linear response (lessons 09, 13 and 14).

    Parameters
    ----------
    climate
        A `Scatter` or a `JointModel`; or, with `heading`, a table of sea states with directions.
    transfer
        The response per metre of wave: a function of the wave frequency, or an `RAO` with
        headings. Without one, the response is the surface itself and the levels are linear crest
        heights.
    model
        The spectrum of a sea state: any function of ``hs=`` and ``tp=``. For a climate in Tz or Te,
        Tp is chosen to match.
    speed, depth
        For a ship under way, cycles are counted at the encounter frequency. There is a warning if
        an `RAO` is for another speed or heading, or does not cover the periods of the storms.
    off_bow
        Where the waves come from: one angle, or several that each meet every sea state.
    n, s
        The law of `spreading` about that angle. With neither, the seas are long-crested.
    heading
        Where the bow points (degrees from north): one angle or several. Each sea state of the table
        then comes from its own ``direction``, to the nearest 5°.
    probability
        The share of the time at each of several `off_bow` or `heading`. By default they are equal.

    Examples
    --------
    >>> import wavelab as wl
    >>> round(wl.long_term_response(wl.northern_north_sea()).return_level(100), 1)
    15.1
    >>> pitch = wl.Ship(length=175, beam=25.4, draught=9.5, block=0.57).rao("pitch")
    >>> around = wl.long_term_response(wl.northern_north_sea(), pitch, off_bow=[0, 45, 90], n=2)
    >>> [round(one.return_level(25), 1) for one in around.by_heading().values()]
    [10.0, 9.1, 8.0]
    """
    transfer = np.ones_like if transfer is None else transfer
    if heading is None:
        angles, shares = heading_shares("off_bow", off_bow, probability)
        scatter, shares = as_scatter(climate), shares[:, None, None]
    elif np.any(off_bow):
        raise InputError("give heading or off_bow, not both: off_bow is direction − heading")
    else:
        scatter, angles, shares = by_sector(
            climate, *heading_shares("heading", heading, probability)
        )
    states, several = SeaStates(scatter, model), heading is not None or np.ndim(off_bow) > 0
    has_headings = isinstance(transfer, RAO) and transfer.values.shape[1] > 1
    if not (several or has_headings) and n is None and s is None:
        return _long_crested(states, transfer, speed, float(angles[0]), depth)

    headings = Headings(transfer, angles, speed, checks.water_depth(depth), n=n, s=s)
    m0, m2 = headings.moments(states)
    if several:
        response = from_moments(states, m0, m2, off_bow=angles, shares=shares)
    else:
        response = from_moments(states, m0[0], m2[0])
    headings.check(states, m0, np.sum(shares * scatter.probability, axis=(1, 2)))
    return response


def _long_crested(
    states: SeaStates, transfer: Any, speed: float, off_bow: float, depth: float
) -> LongTermResponse:
    """Return the response for a transfer that is already that of the one heading."""
    m0, m2 = states.moments(transfer, Course(speed, off_bow, depth).signed)
    response = from_moments(states, m0, m2)
    if hasattr(transfer, "check_course"):
        transfer.check_course(speed, off_bow)
        states.check_coverage(transfer, states.driving_shares(m0))
    return response
