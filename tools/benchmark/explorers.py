"""Slider to new picture in the kernel, against building the same figure anew."""

import time
from collections.abc import Iterator
from typing import Any

import matplotlib as mpl
import numpy as np
from IPython.core.pylabtools import print_figure
from matplotlib.figure import Figure

from ypr_teach import explore
from ypr_teach.explore.canvas import FIXED_STYLE, Canvas
from ypr_teach.plots.style import SHARP_DPI


def rebuilt(explorer: explore.Explorer, dpi: int = SHARP_DPI, **values: Any) -> Figure:
    """The explorer's picture on a new figure, as a function given to ``interact`` would make it."""
    canvas = Canvas(len(explorer.canvas.axes))
    canvas.figure.set_dpi(dpi)
    with mpl.rc_context(FIXED_STYLE):
        if explorer._backdrop:
            explorer._backdrop(
                *canvas.axes, **{name: values[name] for name in explorer._backdrop_uses}
            )
        explorer._draw(*canvas.axes, **values)
    return canvas.figure


def measure() -> Iterator[list[str]]:
    """Sweep each slider from end to end in 21 stops, and take the mean time of a move."""
    yield ["Explorer", "Move (ms)", "Rebuilt (ms)", "Times faster", "Slowest slider"]
    yield ["---"] * 5
    for name in sorted(set(explore.__all__) - {"Explorer"}):
        explorer, times = getattr(explore, name)(), {}
        print_figure(rebuilt(explorer, **explorer.values))  # warm both up
        for key, control in explorer.controls.items():
            if hasattr(control, "min"):
                stops = np.linspace(control.min, control.max, 21).tolist()
            else:
                stops = [value for _, value in getattr(control, "options", [(0, False), (1, True)])]
            pairs = []
            for value in stops:
                if value == control.value:
                    continue
                start = time.perf_counter()
                control.value = value
                moved = time.perf_counter()
                print_figure(
                    rebuilt(explorer, **explorer.values)
                )  # what a notebook does to show it
                pairs.append((moved - start, time.perf_counter() - moved))
            times[key] = 1000 * np.array(pairs)
            explorer.reset()
        ours, theirs = np.concatenate(list(times.values())).mean(axis=0)
        ratio, slowest = min((t[:, 1].sum() / t[:, 0].sum(), key) for key, t in times.items())
        yield [
            f"`{name}`",
            f"{ours:.0f}",
            f"{theirs:.0f}",
            f"{theirs / ours:.1f}",
            f"{ratio:.1f} (`{slowest}`)",
        ]
