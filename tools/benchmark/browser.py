"""Key press to new picture in Chromium, for lesson 03's explorers, against ``interact``."""

from collections.abc import Iterator
from contextlib import ExitStack

import nbformat
import numpy as np
from nbformat.v4 import new_code_cell, new_notebook
from playwright.sync_api import Page

from tools.lab import ROOT, Lab, command, running_lab
from tools.refresh import METADATA
from ypr_teach.plots.style import SHARP_DPI

OURS = "from ypr_teach import explore, stocks\nexplore.{name}(stocks.swordfish, E=0.3, c=0.3)"
INTERACT = """\
import sys; sys.path.insert(0, {root!r})
import matplotlib.pyplot as plt; plt.close(plt.figure())  # starts the inline backend
from ipywidgets import FloatSlider, interact
from tools.benchmark.explorers import rebuilt
from ypr_teach import explore, stocks
explorer = explore.{name}(stocks.swordfish)
E, c = (FloatSlider(0.3, min=0.05, max=0.9, step=0.01) for _ in range(2))
interact(lambda E, c: display(rebuilt(explorer, {dpi}, E=E, c=c, MK=1.9)), E=E, c=c);
"""
RECORD = """() => {
    window.pictures = [];
    document.addEventListener('load', () => pictures.push(performance.now()), true);
    window.addEventListener('keydown', () => window.pressed = performance.now(), true);
    for (const readout of document.querySelectorAll('.widget-readout')) {
        let shown;
        new MutationObserver(() => {
            if (readout.textContent != shown) window.moved = performance.now();
            shown = readout.textContent;
        }).observe(readout, {childList: true, characterData: true, subtree: true});
    }
}"""


def _window(stack: ExitStack, lab: Lab, name: str, source: str) -> Page:
    """A window of its own, in which the one cell ``source`` has run."""
    notebook = new_notebook(cells=[new_code_cell(source)], metadata=METADATA)
    nbformat.write(notebook, lab.folder / name)
    page = stack.enter_context(lab.open(name))
    command(page, "notebook:run-all-cells")
    page.wait_for_selector(".jp-OutputArea img")
    page.wait_for_timeout(1000)
    page.evaluate(RECORD)
    return page


def _press(page: Page, slider: int) -> float:
    """The wait for the picture after one key press."""
    page.evaluate("pictures.length = 0")
    page.locator(".noUi-handle").nth(slider).press("ArrowRight")
    page.wait_for_timeout(600)  # polling any sooner would compete for the processor
    page.wait_for_function("pictures.length > 0")
    return float(page.evaluate("pictures[0] - pressed"))


def _drag(page: Page, slider: int) -> float:
    """The wait for the last picture of a drag across 40 steps."""
    handle = page.locator(".noUi-handle").nth(slider)
    handle.hover()
    box = handle.bounding_box()
    assert box
    x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
    track = page.locator(".noUi-base").nth(slider).evaluate("track => track.clientWidth")
    page.mouse.down()
    page.evaluate("pictures.length = 0")
    for step in range(1, 41):
        page.mouse.move(x - step * track / 100, y)
    page.mouse.up()
    page.wait_for_timeout(3000)
    page.wait_for_function(
        "jupyterapp.shell.currentWidget.sessionContext.session.kernel.status == 'idle'"
    )
    return float(page.evaluate("pictures.at(-1) - moved"))


def measure() -> Iterator[list[str]]:
    """Press a key on each slider 30 times, in turn with the same one of ``interact``. Then drag."""
    yield [
        "Explorer",
        "Slider",
        "Key to picture (ms)",
        "With `interact`",
        "Times faster",
        "With `interact` at 100 dpi",
        "Times faster",
        "Last picture after a drag (ms)",
        "With `interact`",
    ]
    yield ["---"] * 9
    with running_lab() as lab:
        for name in ("relative_yield", "relative_isopleth"):
            theirs = [INTERACT.format(name=name, root=str(ROOT), dpi=n) for n in (SHARP_DPI, 100)]
            sources = [OURS.format(name=name), *theirs]
            with ExitStack() as stack:
                pages = [_window(stack, lab, f"{name}{i}.ipynb", s) for i, s in enumerate(sources)]
                waits = [[[_press(page, i) for page in pages] for i in (0, 1)] for _ in range(30)]
                for slider, key in enumerate(("E", "c")):
                    ours, *others = np.median(waits, axis=0)[slider]
                    row = [f"`{name}`", f"`{key}`", f"{ours:.0f}"]
                    for other in others:
                        row += [f"{other:.0f}", f"{other / ours:.1f}"]
                    yield row + [f"{_drag(page, slider):.0f}" for page in pages[:2]]
