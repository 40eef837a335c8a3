"""Frames that the browser shows before the kernel can."""

import sys

import nbformat
import pytest
from playwright.sync_api import expect

from tests.browser.conftest import serving

pytestmark = pytest.mark.browser

FIGURE = """import pathlib, time, wavelab as wl, wavelab.figures.live
wavelab.figures.live._QUICK = 1000
scale = 1
@wl.explore(a=wl.Slider(0.5, 0, 1, step=0.1), kind=wl.Choice(["x", "y"], "y"))
def figure(ax, a, kind):
    pathlib.Path(f"drawn {a:.1f}").touch()
    while a == 0 and pathlib.Path("hold").exists():
        time.sleep(0.05)
    ax.plot([0, 1], [0, a])
    ax.set(ylim=(0, 1))
    return {"value": a * scale}"""


def test_a_neighbour_needs_no_kernel_until_a_cell_runs(page, tmp_path):
    cells = [nbformat.v4.new_code_cell(code) for code in (FIGURE, "scale = 100\nprint('scaled')")]
    kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3"}}
    nbformat.write(nbformat.v4.new_notebook(cells=cells, metadata=kernel), tmp_path / "own.ipynb")

    def wait_for(name):
        for _ in range(1200):
            if (tmp_path / name).exists():
                return
            page.wait_for_timeout(100)
        raise AssertionError(f"never {name}")

    with serving([sys.executable, "-m", "wavelab", "lab", tmp_path], tmp_path) as address:
        page.goto(address.split("/lab")[0] + "/lab/tree/own.ipynb?" + address.split("?")[1])
        expect(page.locator("#jp-main-statusbar")).to_contain_text("| Idle")
        code = page.locator(".jp-Cell .cm-content")
        code.first.press("Control+Enter")
        handle, readout = page.locator(".noUi-handle"), page.locator(".wavelab-readout")
        handle.press("ArrowRight")
        wait_for("drawn 0.9")  # so 0.7 and 0.8 have been sent

        (tmp_path / "hold").touch()
        handle.press("Home")  # which the kernel cannot finish
        wait_for("drawn 0.0")
        handle.press("PageUp")
        expect(readout).to_have_text("value: 0.5")
        (tmp_path / "hold").unlink()

        code.last.press("Control+Enter")
        expect(page.locator(".jp-OutputArea-output").last).to_contain_text("scaled")
        page.evaluate("""() => {
            const figure = document.querySelector(".wavelab-figure");
            const note = () => seen.add(figure.querySelector(".wavelab-readout").textContent);
            window.seen = new Set();
            new MutationObserver(note).observe(figure, {childList: true, subtree: true});
        }""")
        handle.press("ArrowRight")
        expect(readout).to_have_text("value: 60")
        assert "value: 0.6" not in page.evaluate("[...seen]")
