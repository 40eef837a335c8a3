"""What several test files need."""

import os
from pathlib import Path

import nbformat
import pytest
from hypothesis import settings

ROOT = Path(__file__).parents[1]
NOTEBOOKS = sorted(
    p for p in ROOT.glob("notebooks/**/*.ipynb") if ".ipynb_checkpoints" not in p.parts
)
LESSONS = [path for path in NOTEBOOKS if path.stem[0].isdigit()]

seeded = settings(derandomize=True, max_examples=25, deadline=None, database=None)


def data(name):
    """Return the path of a real file, or skip the test if the data folder lacks it."""
    path = Path(os.environ.get("WAVELAB_DATA", "WAVELAB_DATA"), name)
    if not path.is_file():
        pytest.skip(f"{name} is not in the folder that WAVELAB_DATA names")
    return path


def cells(path):
    return nbformat.read(path, as_version=4).cells
