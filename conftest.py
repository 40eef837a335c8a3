"""Settings that the tests, the docstrings' examples and nbval share."""

import os
import re
from pathlib import Path

import pytest

_BESIDE = Path(__file__).parent.parent / "shared" / "data"
if _BESIDE.is_dir():
    os.environ.setdefault("WAVELAB_DATA", str(_BESIDE))

_CASE_STUDIES = {
    "storm_troughs": ("yura", "gullfaks"),
    "buoy_extremes": ("buoy_44007_early", "buoy_44007_late"),
}

# What --quick leaves out: whatever runs a notebook, draws, or simulates at length.
_SLOW = re.compile(
    r"tests/(browser|course|exercises|released|validation|workbenches"
    r"|figures/test_explore|longterm/test_predictive|response/simulation)"
)


def pytest_addoption(parser: pytest.Parser) -> None:
    parser.addoption("--quick", action="store_true", help="only the library's quicker tests")


def pytest_ignore_collect(collection_path: Path, config: pytest.Config) -> bool | None:
    place = Path(os.path.relpath(collection_path, Path(__file__).parent)).as_posix()
    return True if config.getoption("quick") and _SLOW.match(place) else None


def pytest_collection_modifyitems(items: list[pytest.Item]) -> None:
    """Skip a case study whose data are not on disk. Tests never download them."""
    from wavelab.datasets import find

    for study, names in _CASE_STUDIES.items():
        concerned = [item for item in items if study in item.nodeid]
        absent = [name for name in names if concerned and find(name) is None]
        for item in concerned if absent else []:
            advice = f"run wl.datasets.fetch({absent[0]!r}) or set WAVELAB_DATA"
            item.add_marker(pytest.mark.skip(reason=f"the measured data are absent: {advice}"))
