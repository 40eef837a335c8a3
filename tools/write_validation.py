"""Run every check and write docs/validation.md: ``python -m tools.write_validation``.

WAVELAB_DATA must name the folder of real files.
"""

import warnings
from pathlib import Path
from typing import Any

import numpy as np

from tests.validation import directions, everyday, longterm, measured, sea, shortterm

INTRODUCTION = """# Validation

Each row is a method, what it was checked against, and the difference found. The page is written by
`python -m tools.write_validation`, from the same checks that the tests run (`tests/validation`).
The difference is the largest in its row. "Digits" means that it must be under half a unit in the
last digit of each reference. The unit tests add closed forms, SciPy and brute force for the rest,
and [performance](performance.md) compares results with other packages.
"""

BACKTEST = """## Design levels, scored on years that they did not see

`wl.backtest` on five long series, averaged over each site's windows and then over the sites. A
ratio is how often storms passed the level, over how often they should: right is 1, and the counts
are too small to tell 0.5 to 2 from that. The score also marks down a level that is merely high:
least is best. The joint model has no `tail=` here; with one, its Hs is the predictive level.

The series are NDBC buoy 44007 (20 years), the buoys at Coffs Harbour and Crowdy Head (25 years
each; Manly Hydraulics Laboratory, CC BY 3.0 AU), ERA5 off Vietnam (11 years; Copernicus) and the
ShoreShop 2.0 daily hindcast (83 years). They give 51 windows, of which one has too few whole years
for annual maxima. The prior on the shape was picked among twelve on ten real sites, so the
predictive row is not a blind test of that choice.

| Method | Ratio at 10 years | 20 | 50 | 100 | Score at 100 years |
|---|---|---|---|---|---|"""


def row(check: Any) -> str:
    """Return a check's line of the table."""
    computed, difference, allowed = check.run()
    if (np.abs(difference) > allowed).any():
        raise SystemExit(f"{check.method}: {computed} is not {check.reference}")
    limits = [f"{check.atol:g}"] * bool(check.atol) + [f"{100 * check.rtol:g} %"] * bool(check.rtol)
    shown = ", ".join(f"{value:.6g}" for value in computed)
    cells = check.method, check.against, check.reference.replace(" ", ", "), shown
    verdict = f"{np.abs(difference).max():.1g}", " + ".join(limits) or "digits"
    return f"| {' | '.join(cells + verdict)} |"


def main() -> None:
    """Write the page."""
    lines = [INTRODUCTION, BACKTEST]
    with warnings.catch_warnings(action="ignore"):  # that the shortest series can show little
        for method in measured.five_sites().index.unique("method"):
            cells = [method, *(f"{value:.1f}" for value in measured.scored(method))]
            lines.append(f"| {' | '.join(cells)} |")
    lines.append("")
    parts = {
        "Waves and spectra": sea,
        "One sea state": shortterm,
        "The long term, and structures": longterm,
        "Directions, ships and design spectra": directions,
        "Fatigue and weather windows": everyday,
        "Real files": measured,
    }
    for title, part in parts.items():
        lines += [
            f"## {title}\n",
            "| Method | Against | Reference | Computed | Difference | Allowed |",
        ]
        lines += ["|---" * 6 + "|", *map(row, part.CHECKS), ""]
    (Path(__file__).parents[1] / "docs/validation.md").write_text(
        "\n".join(lines), encoding="utf-8"
    )


if __name__ == "__main__":
    main()
