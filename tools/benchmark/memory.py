"""A kernel's resident memory after each lesson, and over a thousand slider moves."""

from collections.abc import Iterator
from pathlib import Path

import nbformat
import psutil
from nbclient import NotebookClient
from nbformat.v4 import new_code_cell

from tools.lab import ROOT, command, running_lab

REPORT = "import psutil; print(round(psutil.Process().memory_info().rss / 1e6))"
START = "explorer = explore.relative_isopleth(); rng = np.random.default_rng(1)"
MOVES = """
for _ in range(500):
    slider = list(explorer.controls.values())[rng.integers(3)]
    slider.value = rng.uniform(slider.min, slider.max)
"""


def _megabytes(lesson: Path, *steps: str) -> list[str]:
    """Run a copy of the lesson, then each step, and report the memory after every step."""
    notebook = nbformat.read(lesson, as_version=4)
    notebook.cells += [new_code_cell(f"{step}\n{REPORT}") for step in steps]
    NotebookClient(notebook, timeout=600).execute(cwd=str(lesson.parent))
    return [cell.outputs[-1].text.strip() for cell in notebook.cells[-len(steps) :]]


def measure() -> Iterator[list[str]]:
    """Each lesson runs in a kernel of its own."""
    yield ["After", "Memory (MB)"]
    yield ["---"] * 2
    lessons = sorted(ROOT.glob("notebooks/[0-9][0-9]_*.ipynb"))
    for lesson in lessons:
        yield [f"lesson {lesson.name[:2]}", *_megabytes(lesson, "")]
    with running_lab() as lab, lab.open(f"notebooks/{lessons[3].name}") as page:
        command(page, "notebook:run-all-cells")
        (server,) = (p for p in psutil.Process().children() if "jupyterlab" in p.cmdline())
        yield ["lesson 03, JupyterLab's own server", f"{server.memory_info().rss / 1e6:.0f}"]
    yield [
        "lesson 03 and 0, 500, 1000, 1500 slider moves",
        ", ".join(_megabytes(lessons[3], START, *[MOVES] * 3)),
    ]
