"""One oscillator under one record of force."""

from __future__ import annotations

import math

import numpy as np
from scipy.ndimage import spline_filter1d

from wavelab.core import checks
from wavelab.core.errors import InputError
from wavelab.core.record import Record, complete
from wavelab.response.oscillator import Oscillator

from .integrator import Dynamics
from .planning import linearised


def simulate_response(oscillator: Oscillator, force: Record, *, step_factor: float = 1.0) -> Record:
    """Return the displacement under a record of `force` per unit mass, from rest (lesson 13).

    The result has the record's own times. The steps between them are as short as the oscillator
    needs, times `step_factor`, with the force interpolated by `Record.upsampled`. The start-up
    transient is part of the result: drop it with `Record.between`.

    >>> import numpy as np, wavelab as wl
    >>> push = wl.Record(np.full(400, 2.0), dt=0.1)
    >>> x = wl.simulate_response(wl.Oscillator(d1=1, r1=1, r3=1), push)
    >>> round(float(x.values[-1]), 6)  # x + x³ = 2
    1.0
    """
    dynamics = Dynamics(checks.instance("oscillator", oscillator, Oscillator))
    values = complete(force, "force").values
    step_factor = checks.number("step_factor", step_factor, above=0, at_most=2)
    variances = 2 * np.abs(np.fft.rfft(values, norm="forward")) ** 2
    omega = (np.arange(variances.size) + 1e-3) * (2 * math.pi / force.duration)
    step = linearised(dynamics, omega, variances[None]).step[0] * step_factor
    # The padding keeps the periodic spline from joining the record's end to its start.
    fine = np.pad(force.upsampled(4).values, 16, mode="reflect", reflect_type="odd")
    spline = np.roll(spline_filter1d(fine), -16)[:, None]
    for halvings in range(4):
        substeps = math.ceil(force.dt / step) << halvings
        steps = (len(force) - 1) * substeps
        checks.fits_in_memory(f"a run of {steps:,} steps", 16.0 * steps)
        run = dynamics.integrate(
            spline, pace=4 / substeps, h=force.dt / substeps, steps=steps, chunk=steps
        )
        if not run.failed.any():
            return Record(run.x[::substeps, 0], force.dt, start=force.start)
    raise InputError(
        "the response blows up, also with a smaller step: the spring or the damping gives way at "
        "this amplitude"
    )
