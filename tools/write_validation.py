"""Run every check and write docs/validation.md: ``python -m tools.write_validation``.

WAVELAB_DATA must name the folder of real files.
"""

from pathlib import Path
from typing import Any

import numpy as np

from tests.validation import longterm, measured, sea, shortterm

INTRODUCTION = """# Validation

Each row is a method, what it was checked against, and the difference found. The page is written by
`python -m tools.write_validation`, from the same checks that the tests run (`tests/validation`).
The difference is the largest in its row. "Digits" means that it must be under half a unit in the
last digit of each reference. The unit tests add closed forms, SciPy and brute force for the rest,
and [performance](performance.md) compares results with other packages.
"""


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
    lines = [INTRODUCTION]
    titles = "Waves and spectra", "One sea state", "The long term, and structures", "Real files"
    for title, part in zip(titles, (sea, shortterm, longterm, measured), strict=True):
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
