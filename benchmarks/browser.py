"""How quickly JupyterLab answers in Chromium: a key, the play button, and Run All."""

import os
import shutil
import socket
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager
from pathlib import Path

import nbformat
from playwright.sync_api import Page, expect, sync_playwright

from benchmarks.measure import seconds
from wavelab.cli import course

_PLOT = """
    sea = wl.jonswap(hs=6, tp=10, gamma=gamma)
    record = wl.synthesize(sea, duration=300, dt=0.25, rng=1)
    axes[0].plot(omega, sea(omega), label="JONSWAP")
    axes[0].set(xlabel="ω (rad/s)", ylabel="S (m² s/rad)", xlim=(0, 2), ylim=(0, 18))
    axes[0].legend(loc="upper right")
    axes[1].plot(record.t, record.values)
    axes[1].set(xlabel="time (s)", ylabel="η (m)", xlim=(0, 300), ylim=(-6, 6))
"""
_START = "import numpy as np, wavelab as wl\nomega = np.linspace(0, 2, 400)\n"
_CELLS = {
    "explore": f"""{_START}@wl.explore(axes=2, gamma=wl.Slider(1, 1, 7, step=0.02))
def figure(axes, gamma):{_PLOT}""",
    "interact": f"""{_START}import ipywidgets, matplotlib.pyplot as plt
@ipywidgets.interact(gamma=ipywidgets.FloatSlider(1, min=1, max=7, step=0.02))
def figure(gamma):
    _, axes = plt.subplots(1, 2, figsize=(9, 3.4), dpi=100, layout="constrained"){_PLOT}
    plt.show()""",
}
# Resolves with the milliseconds from the next key press until a new picture has been painted.
_STOPWATCH = """() => { window.lap = new Promise(done => addEventListener("keydown", key => {
    const source = () => document.querySelector(".jp-OutputArea img")?.src, old = source();
    const look = () => {
        const image = document.querySelector(".jp-OutputArea img");
        const fresh = image?.src && source() !== old && image.complete;
        if (fresh) setTimeout(() =>
        done(performance.now() - key.timeStamp)); else requestAnimationFrame(look);
    };
    requestAnimationFrame(look);
}, {once: true, capture: true})) }"""
# Resolves with the number of pictures a second that are painted over the next `span` ms.
_FRAME_RATE = """(image, span) => new Promise(done => {
    const seen = new Set();
    const end = performance.now() + span;
    const look = () => {
        seen.add(image.src);
        if (performance.now() < end) requestAnimationFrame(look);
        else done(1000 * (seen.size - 1) / span);
    };
    look();
})"""
# The keys for each kind of step. Page Up takes five steps, further than is drawn ahead.
_STEPS = {
    "To the next setting": ["ArrowRight"] * 25,
    "To an earlier one": ["PageDown"] * 4 + ["PageUp"] * 4 + ["PageDown"] * 4,
    "To any other": ["PageUp"] * 25,
}


def browser() -> None:
    """Print the median time from key press to pixels, for one figure under both tools in turn."""
    print("\n| Key press to pixels | `wl.explore` | `interact` | Faster | Target |")
    print("|---" * 5 + "|")
    with _lab() as opened, opened("explore") as our_page, opened("interact") as their_page:
        pages = [_first_cell_run(page) for page in (our_page, their_page)]
        for (step, keys), target in zip(_STEPS.items(), (10, 10, 5), strict=True):
            laps = [[_key_to_pixels(page, key) for page in pages] for key in keys]
            ours, theirs = map(statistics.median, zip(*laps[2:], strict=True))
            verdict = f"{target}×" + " **missed**" * (theirs / ours < target)
            times = f"{seconds(ours)} | {seconds(theirs)} | {theirs / ours:.1f}×"
            print(f"| {step} | {times} | {verdict} |", flush=True)


def lessons() -> None:
    """Print each lesson's wait from Run All, and how fast a figure of it plays."""
    print("\n| From Run All | First live slider | Whole lesson | Frames a second, in play |")
    print("|---" * 4 + "|")
    with _lab() as opened:
        for path in sorted(course().glob("*.ipynb")):
            with opened(path.stem) as page:
                first, whole = _run_all(page)
                row = f"{seconds(first)}{' **missed**' * (first > 3)} | {seconds(whole)}"
                print(f"| {path.stem} | {row} | {_played(page)} |", flush=True)


@contextmanager
def _lab() -> Iterator[Callable[[str], AbstractContextManager[Page]]]:
    """Serve the course and our two notebooks, and yield a way to open one with a fresh kernel."""
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        with socket.create_server(("127.0.0.1", 0)) as free:
            port, token = free.getsockname()[1], os.urandom(16).hex()
        for name, code in _CELLS.items():
            notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(code)])
            notebook.metadata.kernelspec = {"name": "python3", "display_name": "Python 3"}
            nbformat.write(notebook, Path(folder, f"{name}.ipynb"))
        chromium = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        site = f"http://127.0.0.1:{port}"

        @contextmanager
        def opened(name: str) -> Iterator[Page]:
            # The window is tall enough to show a lesson's first figure without scrolling.
            height = 1000 if name in _CELLS else 3000
            with chromium.new_page(viewport={"width": 1400, "height": height}) as page:
                page.goto(f"{site}/lab/workspaces/{name}/tree/{name}.ipynb?token={token}")
                expect(page.locator("#jp-main-statusbar")).to_contain_text("| Idle", timeout=60_000)
                page.wait_for_timeout(3000)  # for the page's formulas to be set
                yield page
                for kernel in page.request.get(f"{site}/api/kernels?token={token}").json():
                    page.request.delete(f"{site}/api/kernels/{kernel['id']}?token={token}")

        command = [sys.executable, "-m", "wavelab", "lab", folder, "--no-browser", f"--port={port}"]
        settings = os.environ | {"JUPYTER_TOKEN": token, "JUPYTERLAB_WORKSPACES_DIR": folder}
        quiet = subprocess.DEVNULL
        with subprocess.Popen(command, env=settings, stdout=quiet, stderr=quiet) as server:
            try:
                time.sleep(8)
                yield opened
            finally:
                server.terminate()


def _first_cell_run(page: Page) -> Page:
    page.locator(".jp-Cell .cm-content").first.press("Control+Enter")
    page.locator(".jp-OutputArea img").wait_for()
    page.locator(".noUi-handle").focus()
    return page


def _key_to_pixels(page: Page, key: str) -> float:
    page.evaluate(_STOPWATCH)
    page.keyboard.press(key)
    lap = page.evaluate("window.lap") / 1000
    page.wait_for_timeout(700)  # so that this page's work is over before the other's turn
    return float(lap)


def _run_all(page: Page) -> tuple[float, float]:
    page.get_by_role("menuitem", name="Run", exact=True).click()
    page.locator(".lm-Menu").get_by_text("Run All Cells", exact=True).click()
    start = time.perf_counter()
    page.wait_for_function("document.querySelector('.wavelab-figure > img')", polling=20)
    first = time.perf_counter() - start
    idle = "document.querySelector('.jp-Notebook-ExecutionIndicator[data-status=idle]')"
    page.wait_for_function(idle, polling=20, timeout=300_000)
    return first, time.perf_counter() - start


def _played(page: Page) -> str:
    """The frames a second of the first figure that plays: at first, and once it has gone round."""
    page.locator(".jp-WindowedPanel-outer").last.evaluate("panel => panel.scrollTo(0, 0)")
    page.wait_for_timeout(2000)
    figure = page.locator(".wavelab-figure:has(.widget-play)").first
    if not figure.count():
        return ""
    figure.evaluate("figure => figure.scrollIntoView()")
    page.set_viewport_size({"width": 1400, "height": 1000})
    page.wait_for_timeout(2000)
    figure.locator(".widget-play button").first.click()
    first = figure.locator("img").evaluate(_FRAME_RATE, 3000)
    page.wait_for_timeout(15_000)
    return f"{first:.0f} at first, then {figure.locator('img').evaluate(_FRAME_RATE, 3000):.0f}"
