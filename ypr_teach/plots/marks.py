"""The small pieces that figures are made of: frames, lines, labels, dots, guides and bars.

Dots, guides and shading are added with ``add_artist``. That is quicker than ``plot``, and gives
them no say in the frame's limits.
"""

from __future__ import annotations

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.lines import Line2D
from matplotlib.patches import Polygon
from numpy.typing import ArrayLike, NDArray

from ypr_teach.models._inputs import Values
from ypr_teach.plots.labels import Label
from ypr_teach.plots.style import FISHING, MUTED, NUMBERS

KEEP_FAINT = "keep faint"  # the gid of a dot or dashed line whose start an explorer remembers
COMPARISON: dict[str, Any] = {"color": MUTED, "linestyle": "--", "linewidth": 1.8}
DOTTED: dict[str, Any] = {"linestyle": ":", "linewidth": 1.2}
ON_WHITE: dict[str, Any] = {"bbox": {"color": "white", "alpha": 0.8, "pad": 1, "linewidth": 0}}


def frame(
    ax: Axes,
    x: str,
    y: str,
    xlim: tuple[float, float],
    top: float | None = None,
    bottom: float = 0,
    title: str = "",
    **ticks: Any,
) -> None:
    """Label the axes and set their limits. By default there is room for labels above the data.

    ``ticks`` are Matplotlib's ``xticks``, ``yticks`` and their labels.
    """
    top = top or 1.3 * max(ax.dataLim.y1, 0) or 1
    ax.set(xlabel=x, ylabel=y, xlim=xlim, ylim=(bottom, top), facecolor="white", **ticks)
    if title:
        ax.set_title(title)


def draw_line(
    ax: Axes,
    x: NDArray[Any],
    y: Values,
    color: str,
    x_axis: str,
    y_axis: str,
    *,
    xlim: tuple[float, float] | None = None,
    top: float | None = None,
    title: str = "",
    dashed: Values | None = None,
    shaded: ArrayLike | None = None,
    **style: Any,
) -> None:
    """A line in its frame, which by default runs from 0 to the line's end.

    ``dashed`` is a second y, to compare with. Where ``shaded`` is true, the area below is filled.
    """
    if dashed is not None:
        ax.plot(x, dashed, **COMPARISON)
    if shaded is not None:
        edge = np.column_stack([x, y])[np.broadcast_to(shaded, x.shape)]
        ax.add_artist(Polygon(np.vstack([edge, edge[::-1] * (1, 0)]), fc=(color, 0.25)))
    ax.plot(x, y, color=color, **style)
    frame(ax, x_axis, y_axis, xlim or (min(0, x[0]), x[-1]), top, title=title)


def label(
    ax: Axes,
    x: ArrayLike,
    y: ArrayLike,
    text: str,
    color: str = NUMBERS,
    where: str = "ne",
    **style: Any,
) -> None:
    """Write ``text`` beside the point (x, y), on the side of a compass direction such as "se".

    Of several sides, as in "se|nw", it takes the first that is free of lines and other labels.
    """
    style = {"transform": ax.transData, "clip_on": False, "color": color, **style}
    ax.add_artist(Label(ax, float(np.asarray(x)), float(np.asarray(y)), text, where, **style))


def key(ax: Axes, *lines: tuple[str, str], corner: str = "ne") -> None:
    """Name curves, each as (text, colour), in a corner: for those that move too much to label."""
    x, inward = {"ne": (1, "sw"), "nw": (0, "se"), "se": (1, "nw")}[corner]
    for i, (text, color) in enumerate(lines):
        height = 1.02 - 0.085 * i if "n" in corner else 0.085 * (len(lines) - 1 - i)
        label(ax, x, height, text, color, inward, transform=ax.transAxes, fontsize=12, **ON_WHITE)


def dot(ax: Axes, x: ArrayLike, y: ArrayLike, color: str = FISHING, marker: str = "o") -> None:
    """Mark one point. The round, orange dot is always the fishery that the student has chosen."""
    size, gid = (12, KEEP_FAINT) if marker == "o" else (9, None)
    ax.add_artist(
        Line2D(
            np.ravel(x),
            np.ravel(y),
            ls="",
            marker=marker,
            color=color,
            ms=size,
            mec="white",
            clip_on=False,
            zorder=4,
            gid=gid,
        )
    )


def guide(ax: Axes, x: float, text: str, color: str = FISHING) -> None:
    """A thin upright line at ``x``, named at its top on whichever side has room."""
    ax.add_artist(Line2D([x, x], [0, 1], color=color, transform=ax.get_xaxis_transform(), **DOTTED))
    label(ax, x, 1.02, text, color, "se|sw", transform=ax.get_xaxis_transform())


def level(ax: Axes, y: float, text: str, where: str, color: str = MUTED, **style: Any) -> None:
    """A thin level line at ``y``, named at its left end ("ne", "se") or right end ("nw", "sw")."""
    ax.add_artist(
        Line2D([0, 1], [y, y], color=color, transform=ax.get_yaxis_transform(), **(style or DOTTED))
    )
    label(ax, "w" in where, y, text, color, where, transform=ax.get_yaxis_transform(), fontsize=12)


def bars(ax: Axes, start: ArrayLike, height: ArrayLike, width: ArrayLike, **style: Any) -> None:
    """Bars that begin at ``start``, as a single artist: far quicker to draw than ``ax.bar``."""
    x, y, w = np.broadcast_arrays(start, height, width)
    corners = np.array([(x, 0 * y), (x, y), (x + w, y), (x + w, 0 * y)]).transpose(2, 0, 1)
    ax.add_collection(PolyCollection(corners, **style), autolim=False)  # type: ignore[arg-type]
    ax.update_datalim([(x[0], y.max())])
