"""What the response workbench's sections share: the structure, and how it meets the sea."""

from collections.abc import Mapping
from functools import partial
from typing import Any

from ..core import checks
from ..core.errors import InputError
from ..response.crossings import LongTermResponse
from ..response.long_term import long_term_response
from ..response.rao import RAO
from ..sea.models import jonswap
from .report import call, plain


class Structure:
    """An `rao` with the form's speed, heading, depth and spreading.

    Attributes
    ----------
    transfer, name
        What the library is given for the form's own heading, and its name in the script.
    course
        The arguments that go with it.
    """

    def __init__(self, rao: RAO, options: Mapping[str, Any]) -> None:
        self.rao, self.unit = rao, plain(rao.unit).removesuffix("/m") or "unit"
        self.heading = None if rao.off_bow is None else options["off_bow"]
        self.at_heading = rao.transfer(self.heading)
        self.model = partial(jonswap, gamma=options["gamma"])
        names = "speed", "off_bow", "depth"
        self.course = {name: options[name] for name in names if options[name] is not None}
        self.transfer, self.name, self.seas = self.at_heading, "transfer", "long-crested seas"
        if options["spreading"] is not None:
            if rao.values.shape[1] == 1:
                raise InputError(
                    "this RAO has one heading, and a spread sea needs them all round; leave "
                    "spreading= empty"
                )
            n = self.course["n"] = checks.number("the spreading", options["spreading"], at_least=0)
            self.transfer, self.name, self.seas = rao, "rao", f"seas spread as cosⁿ with n = {n:g}"

    def long_term(self, climate: Any) -> LongTermResponse:
        """Return the response at the form's own heading."""
        return long_term_response(climate, self.transfer, model=self.model, **self.course)

    def long_term_call(self, climate: str) -> str:
        """Return the same as a line of the script."""
        return call("wl.long_term_response", climate, self.name, "model=model", **self.course)
