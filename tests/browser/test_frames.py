"""Frames that the browser shows before the kernel can."""

import re
import sys
from contextlib import contextmanager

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


PLAYED = """import wavelab as wl
@wl.explore(n=wl.Slider(0, 0, 199, step=1, play=True), hs=wl.Slider(1, 1, 2))
def figure(ax, n, hs):
    wl.jonswap(hs=hs * (n != 3), tp=10)  # which refuses one frame
    return {"frame": range(200)[n], "hs": hs}"""


@contextmanager
def first_cell_run(page, folder, *sources):
    """Open a notebook of these cells, and yield their editors."""
    cells = [nbformat.v4.new_code_cell(code) for code in sources]
    kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3"}}
    nbformat.write(nbformat.v4.new_notebook(cells=cells, metadata=kernel), folder / "own.ipynb")
    with serving([sys.executable, "-m", "wavelab", "lab", folder], folder) as address:
        page.goto(address.replace("00_start_here", "own"))
        expect(page.locator("#jp-main-statusbar")).to_contain_text("| Idle")
        code = page.locator(".jp-Cell .cm-content")
        code.first.press("Control+Enter")
        yield code


def test_play_passes_a_refusal_and_leaves_the_kernel_where_it_pauses(page, tmp_path):
    with first_cell_run(page, tmp_path, PLAYED):
        play, stop = (page.locator(".widget-play button").nth(n) for n in (0, 1))
        readout, at = page.locator(".wavelab-readout"), page.locator(".widget-readout").first
        expect(play).to_have_attribute("aria-label", "Play")
        play.click()
        expect(readout).to_have_text(re.compile(r"frame: \d\d"))
        expect(page.locator(".wavelab-figure > img")).to_be_visible()
        play.click()
        page.locator(".noUi-handle").last.press("End")  # so the kernel has to draw
        expect(readout).to_contain_text("hs: 2")
        expect(readout).to_have_text(f"frame: {at.text_content()}hs: 2")
        stop.click()
        expect(readout).to_have_text("frame: 0hs: 2")
        expect(at).to_have_text("0")


def test_a_neighbour_needs_no_kernel_until_a_cell_runs(page, tmp_path):
    def wait_for(name):
        for _ in range(1200):
            if (tmp_path / name).exists():
                return
            page.wait_for_timeout(100)
        raise AssertionError(f"never {name}")

    with first_cell_run(page, tmp_path, FIGURE, "scale = 100\nprint('scaled')") as code:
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
