"""The long-term statistics of a linear response, from a climate and a transfer function."""

from __future__ import annotations

import math

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from wavelab.core.errors import InputError
from wavelab.core.numerics.threads import one_thread
from wavelab.core.transfer import declared
from wavelab.core.types import Transfer
from wavelab.longterm.climate.joint import JointModel
from wavelab.longterm.climate.scatter import Scatter
from wavelab.sea.model_forms import Model
from wavelab.sea.models import bretschneider

from .headings import heading_shares
from .long_term_response import LongTermResponse
from .series.long_term import at_fixed_angles, at_headings
from .structure import LinearStructure


@one_thread
def long_term_response(
    climate: Scatter | JointModel | pd.DataFrame,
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
        A `Scatter`, a `JointModel`, or a table of sea states. Levels and fatigue over a table are
        summed row by row. For a return period beyond its length, use `predict_response`.
    transfer
        The response per metre of wave: a function of the wave frequency, or an `RAO` with
        headings. Without one, the response is the surface itself and the levels are linear crest
        heights.
    model
        The spectrum of a sea state: any function of ``hs=`` and one of ``tp=``, ``tz=``, ``t1=``
        and ``te=``. If the climate has another period, the model's is chosen to match it.
    speed, depth
        For a ship under way, cycles are counted at the encounter frequency. There is a warning if
        an `RAO` is for another speed or heading, or does not cover the periods of the storms.
    off_bow
        Where the waves come from: one angle, or several that each meet every sea state.
    n, s
        The law of `spreading` about that angle. With neither, the seas are long-crested.
    heading
        Where the bow points (degrees from north): one angle or several. Each sea state of the table
        then comes from its own ``direction``.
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
    transfer = declared(np.ones_like if transfer is None else transfer)
    structure = LinearStructure(transfer, model, speed, depth, n, s)
    if heading is not None:
        if np.any(off_bow):
            raise InputError("give heading or off_bow, not both: off_bow is direction − heading")
        headings, shares = heading_shares("heading", heading, probability)
        return at_headings(structure, climate, headings, shares)

    angles, shares = heading_shares("off_bow", off_bow, probability)
    several = np.ndim(off_bow) > 0
    if isinstance(climate, JointModel):
        climate = climate.scatter()
    if isinstance(climate, Scatter):
        return structure.response(climate, angles, shares[:, None, None] if several else None)
    if not isinstance(climate, pd.DataFrame):
        raise InputError(
            "climate must be a Scatter, a JointModel or a table of sea states, not a "
            f"{type(climate).__name__}"
        )
    return at_fixed_angles(structure, climate, angles, shares if several else None)
