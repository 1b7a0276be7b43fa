"""Key press to new picture in Chromium, for lesson 03's explorers, against ``interact``."""

from collections.abc import Iterator

import nbformat
import numpy as np
from nbformat.v4 import new_code_cell, new_notebook
from playwright.sync_api import Page

from tools.lab import ROOT, command, running_lab
from tools.refresh import METADATA

OURS = "from ypr_teach import explore, stocks\nexplore.{name}(stocks.swordfish, E=0.3)"
INTERACT = """\
import sys; sys.path.insert(0, {root!r})
import matplotlib.pyplot as plt; plt.close(plt.figure())  # starts the inline backend
from ipywidgets import interact
from tools.benchmark.explorers import rebuilt
from ypr_teach import explore, stocks
explorer = explore.{name}(stocks.swordfish, E=0.3)
interact(lambda E: display(rebuilt(explorer, **{{**explorer.values, "E": E}})), E=(0, 1, 0.01));
"""
RECORD = """() => {
    window.pictures = [];
    document.addEventListener('load', () => pictures.push(performance.now()), true);
    window.addEventListener('keydown', () => window.pressed = performance.now(), true);
    const readout = document.querySelector('.widget-readout');
    let shown;
    new MutationObserver(() => {
        if (readout.textContent != shown) window.moved = performance.now();
        shown = readout.textContent;
    }).observe(readout, {childList: true, characterData: true, subtree: true});
}"""


def _time_sliders(page: Page) -> tuple[float, float]:
    """The median wait after a key press, and the wait for the last picture of a drag."""
    command(page, "notebook:run-all-cells")
    page.wait_for_selector(".jp-OutputArea img")
    page.wait_for_timeout(1000)
    page.evaluate(RECORD)
    handle, waits = page.locator(".noUi-handle").first, []
    for _ in range(20):
        page.evaluate("pictures.length = 0")
        handle.press("ArrowRight")
        page.wait_for_timeout(600)  # polling any sooner would compete for the processor
        page.wait_for_function("pictures.length > 0")
        waits.append(page.evaluate("pictures[0] - pressed"))

    box = handle.bounding_box()
    assert box
    x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
    track = page.locator(".noUi-base").first.evaluate("track => track.clientWidth")
    page.mouse.move(x, y)
    page.mouse.down()
    page.evaluate("pictures.length = 0")
    for step in range(1, 41):
        page.mouse.move(x - step * track / 100, y)
    page.mouse.up()
    page.wait_for_timeout(3000)
    return float(np.median(waits)), page.evaluate("pictures.at(-1) - moved")


def measure() -> Iterator[list[str]]:
    """Move the slider for E by the keyboard, and then drag it across 40 steps."""
    yield [
        "Explorer",
        "Key to picture (ms)",
        "With `interact`",
        "Times faster",
        "Last picture after a drag (ms)",
        "With `interact`",
    ]
    yield ["---"] * 6
    with running_lab() as lab:
        for name in ("relative_yield", "relative_isopleth"):
            found = []
            for i, source in enumerate((OURS, INTERACT)):
                cell = new_code_cell(source.format(name=name, root=str(ROOT)))
                nbformat.write(
                    new_notebook(cells=[cell], metadata=METADATA), lab.folder / f"{name}{i}.ipynb"
                )
                with lab.open(f"{name}{i}.ipynb") as page:
                    found.append(_time_sliders(page))
            (ours, trail), (theirs, their_trail) = found
            yield [
                f"`{name}`",
                f"{ours:.0f}",
                f"{theirs:.0f}",
                f"{theirs / ours:.1f}",
                f"{trail:.0f}",
                f"{their_trail:.0f}",
            ]
