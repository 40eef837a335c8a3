import re

import numpy as np
import pytest

from tests.support import ROOT
from tests.validation import design, directions, everyday, longterm, measured, sea, shortterm

CHECKS = [
    *sea.CHECKS,
    *shortterm.CHECKS,
    *longterm.CHECKS,
    *directions.CHECKS,
    *everyday.CHECKS,
    *measured.CHECKS,
    *design.CHECKS,
]


@pytest.mark.parametrize("check", CHECKS, ids=lambda check: check.method)
def test_check_value(check):
    computed, reference, allowed = check.run()
    assert (np.abs(computed - reference) <= allowed).all(), f"{computed}, {reference} ± {allowed}"


def test_no_reference_uses_the_library():
    for path in (ROOT / "tests/validation/reference").glob("*.py"):
        assert not re.search(r"(import|from) wavelab", path.read_text(encoding="utf-8")), path


def test_the_page_lists_every_check():
    page = (ROOT / "docs/validation.md").read_text(encoding="utf-8")
    assert [check.method for check in CHECKS if f"| {check.method} |" not in page] == []
