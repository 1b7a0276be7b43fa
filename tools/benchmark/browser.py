"""Key press to new picture in Chromium, for lesson 03's explorers, against ``interact``."""

from collections.abc import Iterator

import nbformat
import numpy as np
from nbformat.v4 import new_code_cell, new_notebook
from playwright.sync_api import Locator, Page

from tools.lab import ROOT, command, running_lab
from tools.refresh import METADATA

OURS = "from ypr_teach import explore, stocks\nexplore.{name}(stocks.swordfish, E=0.3, c=0.3)"
INTERACT = """\
import sys; sys.path.insert(0, {root!r})
import matplotlib.pyplot as plt; plt.close(plt.figure())  # starts the inline backend
from ipywidgets import FloatSlider, interact
from tools.benchmark.explorers import rebuilt
explorer = explore.{name}(stocks.swordfish)
E, c = (FloatSlider(0.3, min=0.05, max=0.9, step=0.01) for _ in range(2))
interact(lambda E, c: display(rebuilt(explorer, E=E, c=c, MK=stocks.swordfish.MK)), E=E, c=c);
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


def _press(page: Page, slider: Locator) -> float:
    """The wait for the picture after one key press."""
    page.evaluate("pictures.length = 0")
    slider.locator(".noUi-handle").press("ArrowRight")
    page.wait_for_timeout(600)  # polling any sooner would compete for the processor
    page.wait_for_function("pictures.length > 0")
    return float(page.evaluate("pictures[0] - pressed"))


def _drag(page: Page, slider: Locator) -> float:
    """The wait for the last picture of a drag across 40 steps."""
    slider.locator(".noUi-handle").hover()
    box = slider.locator(".noUi-handle").bounding_box()
    assert box
    x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
    track = slider.evaluate("track => track.clientWidth")
    page.mouse.down()
    page.evaluate("pictures.length = 0")
    for step in range(1, 41):
        page.mouse.move(x - step * track / 100, y)
    page.mouse.up()
    page.wait_for_timeout(3000)
    return float(page.evaluate("pictures.at(-1) - moved"))


def measure() -> Iterator[list[str]]:
    """Press a key on each slider 20 times, in turn with the same one of ``interact``. Then drag."""
    yield [
        "Explorer",
        "Slider",
        "Key to picture (ms)",
        "With `interact`",
        "Times faster",
        "Last picture after a drag (ms)",
        "With `interact`",
    ]
    yield ["---"] * 7
    with running_lab() as lab:
        for name in ("relative_yield", "relative_isopleth"):
            cells = [new_code_cell(s.format(name=name, root=str(ROOT))) for s in (OURS, INTERACT)]
            nbformat.write(
                new_notebook(cells=cells, metadata=METADATA), lab.folder / f"{name}.ipynb"
            )
            with lab.open(f"{name}.ipynb", height=1600) as page:
                command(page, "notebook:run-all-cells")
                page.wait_for_selector(".widget-interact img")
                page.wait_for_timeout(1000)
                page.evaluate(RECORD)
                for i, key in enumerate(("E", "c")):
                    boxes = (".ypr-explorer", ".widget-interact")
                    pair = [page.locator(f"{box} .noUi-base").nth(i) for box in boxes]
                    waits = [[_press(page, slider) for slider in pair] for _ in range(20)]
                    ours, theirs = np.median(waits, axis=0)
                    times = [f"{ours:.0f}", f"{theirs:.0f}", f"{theirs / ours:.1f}"]
                    trails = [f"{_drag(page, slider):.0f}" for slider in pair]
                    yield [f"`{name}`", f"`{key}`", *times, *trails]
