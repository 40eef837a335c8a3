"""What a quality check reports, of a record or of sea states."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from typing import TYPE_CHECKING, NamedTuple

from wavelab.core import checks

if TYPE_CHECKING:
    import pandas as pd


class Finding(NamedTuple):
    """One `kind` of fault, how many `places` and `samples` have it, and a `message`."""

    kind: str
    places: int
    samples: int
    message: str


class Findings:
    """The part that every quality report shares."""

    findings: tuple[Finding, ...]

    @property
    def ok(self) -> bool:
        """Whether nothing was found."""
        return not self.findings

    def to_frame(self) -> pd.DataFrame:
        """Return the findings as a table."""
        import pandas as pd

        return pd.DataFrame(self.findings, columns=Finding._fields).set_index("kind")

    def __repr__(self) -> str:
        return "\n".join(f"{f.kind}: {f.message}" for f in self.findings) or "No faults found."


def chosen_kinds(kinds: Collection[str], allowed: Collection[str]) -> list[str]:
    """Return the kinds of fault to repair, given as one name or as several."""
    return [
        checks.one_of("kinds", k, allowed) for k in ([kinds] if isinstance(kinds, str) else kinds)
    ]


def first_few(shown: Sequence[str], total: int, unit: str = "") -> str:
    """Return some places in words, and how many more there are."""
    more = f" and {total - len(shown):,} more places" if total > len(shown) else ""
    return ", ".join(shown) + unit + more
