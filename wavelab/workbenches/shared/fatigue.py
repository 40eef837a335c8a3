"""The fields that ask for fatigue, and the S–N curve that they choose."""

from collections.abc import Mapping
from typing import Any

from wavelab.core import checks
from wavelab.response.fatigue.sn_curve import DNV_CLASSES, ENVIRONMENTS, SNCurve
from wavelab.workbenches.form import NOT_ASKED, Field
from wavelab.workbenches.reports.report import Report

FIELDS = [
    Field("stress", float, "fatigue: MPa per unit", hint=NOT_ASKED, extra=True),
    Field("curve", list(DNV_CLASSES), "DNV S–N curve", extra=True),
    Field("environment", list(ENVIRONMENTS), "in air, or cathodic", extra=True),
]
METHOD = (
    "Damage is Miner's sum on a curve of DNV-RP-C203, from a public transcription, with no effect "
    "of thickness and no design factor. The stress given must include any concentration."
)


def curve_of(report: Report, options: Mapping[str, Any]) -> tuple[SNCurve, float]:
    """Return the S–N curve that was chosen, and the MPa for each unit."""
    curve = report.script.assign(
        "curve", SNCurve.dnv, options["curve"], environment=options["environment"]
    )
    factor = checks.number("the stress for each unit", options["stress"], above=0)
    return curve, factor
