"""Length samples with what was fitted to them, for lessons 08 and 09 and the page of advice."""

from __future__ import annotations

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator

from ypr_teach.models import catch_curve, length_fit, relative
from ypr_teach.models._inputs import Array, require
from ypr_teach.models.age_table import AgeTable
from ypr_teach.models.length_sample import LengthSample
from ypr_teach.plots.marks import bars, draw_line, frame, guide
from ypr_teach.plots.style import AGE_AXIS, FISHING, GROWTH, MUTED, NUMBERS, SPAWNING

TOO_FEW_SPAWNERS: dict[str, Any] = {"fc": "none", "ec": (SPAWNING, 0.5), "hatch": "//", "lw": 0}


def fitted_lengths(ax: Axes, sample: LengthSample, fitted: Array, *, Linf: float) -> None:
    """The sample as bars, and as a line the ``fitted`` count in each class of its ``grouped()``."""
    classes = sample.grouped()
    width = classes.upper - classes.lower
    usual = width[classes.count.argmax()]  # wider classes are drawn lower, so that area is fish
    bars(
        ax,
        classes.lower,
        classes.count * usual / width,
        width,
        fc=(NUMBERS, 0.3),
        ec="white",
        linewidth=0.5,
    )
    longest = classes.upper[classes.count > 0][-1]
    draw_line(
        ax,
        classes.length,
        fitted * usual / width,
        FISHING,
        "Length (cm)",
        f"Fish per {usual:.3g} cm",
        xlim=(0, np.clip(1.05 * longest, 1.15 * Linf, 1.6 * Linf)),
        title="Bars: sample. Line: model",
    )
    guide(ax, Linf, r"$L_\infty$", GROWTH)


def residuals(ax: Axes, sample: LengthSample, fitted: Array, *, top: float | None = None) -> None:
    """Each class's (count - fitted)/√fitted, over the band from -2 to 2 expected by chance.

    The axis runs from -``top`` to ``top``, and a bar that would leave it has an arrowhead.
    """
    classes = sample.grouped()
    height = length_fit.residuals(classes, fitted)
    top = top or 5 * np.ceil(np.abs(height).max() / 4.5)
    ax.fill_between([0, 2 * classes.upper[-1]], -2, 2, fc=(MUTED, 0.2))
    shades = [FISHING if abs(x) > 2 else NUMBERS for x in height]
    bars(ax, classes.lower, height, classes.upper - classes.lower, fc=shades, ec="white")
    for side, arrowhead in [(1, "^"), (-1, "v")]:
        x = classes.length[side * height > top]
        ax.plot(x, np.full(x.size, 0.94 * side * top), arrowhead, color="white", markersize=5)
    end = 1.1 * classes.upper[classes.count > 0][-1]
    frame(ax, "Length (cm)", "Residual", (0, end), top, -top, "Grey band: expected by chance")


def catch_curve_points(
    ax: Axes,
    sample: LengthSample,
    *,
    Linf: float,
    line: catch_curve.CatchCurve | None = None,
    up_to: float = np.inf,
) -> None:
    """A catch curve's points, ``up_to`` a length in cm. Those that made ``line`` are filled."""
    length, x, y = catch_curve.points(sample, Linf=Linf)
    shown = length <= up_to
    ax.plot(x[shown], y[shown], "o", color=NUMBERS, mfc="white", markersize=8)
    if line is not None:
        used = (length >= line.first) & (length <= line.last)
        ax.plot(x[used], y[used], "o", color=NUMBERS, markersize=8)
        along = np.linspace(0, 1.1 * x[-1], 3)
        ax.plot(along, line.intercept - line.ZK * along, color=FISHING, zorder=1)
    frame(
        ax,
        "Age $x$ (in units of $1/K$)",
        r"ln(count / $\Delta x$)",
        (0, 1.1 * x[-1]),
        top=y.max() + 2,
        bottom=min(y.min() - 1, 0),
    )


def SPR_contours(ax: Axes, *, MK: float, Lm50: float, Lm95: float) -> None:
    """On a map of E and c, the line of 40% SPR, hatched on its low side. Maturity is over L∞."""
    E, c = np.linspace(0, 0.999, 41), np.linspace(0, 0.95, 39)
    SPR = length_fit.spawning_potential_ratio(
        E=E, Linf=1, MK=MK, SL50=c[:, None], SL95=c[:, None] + 0.001, Lm50=Lm50, Lm95=Lm95, CV=0
    )
    (edge,) = ax.contour(E, c, SPR, [0.4], linewidths=0).get_paths()
    x, y = np.asarray(edge.vertices).reshape(-1, 2).T
    ax.fill_betweenx(y, x, 1, **TOO_FEW_SPAWNERS)
    ax.plot(x, y, color=SPAWNING)  # as a plain curve, whose start an explorer keeps


def E_against_L_prime(
    ax: Axes, sample: LengthSample, *, Linf: float, MK: float, L_prime: float | None = None
) -> None:
    """The E that a mean length gives for each choice of L' with 20 fish or more above it.

    The band is two standard errors of sampling each way.
    """
    length_fit.require_one_unit(sample, Linf)
    classes, rows = sample.grouped(), []
    for start in classes.lower[classes.count > 0]:
        caught = sample.above(start)
        start, fish = caught.lower[0], sample.measured * caught.count.sum() / sample.count.sum()
        spread = np.average((caught.length - caught.mean) ** 2, weights=caught.count)
        mean = caught.mean + np.array([0, 2, -2]) * np.sqrt(spread / fish)
        if fish >= 20 and spread > 0 and mean[1] < Linf:
            rows.append(
                [
                    start,
                    *np.asarray(relative.unchecked_E(mean=mean, L_prime=start, Linf=Linf, MK=MK)),
                ]
            )
    require(len(rows) > 0, "There are too few fish below L∞ to plot E against L'.")
    x, E, low, high = np.transpose(rows).clip(0)
    ax.fill_between(x, low, high, fc=(FISHING, 0.2))
    draw_line(
        ax,
        x,
        E,
        FISHING,
        "Choice of $L'$ (cm)",
        "$E$ from the mean length",
        xlim=(0.9 * x[0], 1.05 * x[-1]),
        top=1,
        marker="o",
        markersize=5,
    )
    if L_prime is not None:
        guide(ax, sample.above(L_prime).lower[0], "$L'$", NUMBERS)


def at_age(ax: Axes, table: AgeTable) -> None:
    """Selection, weight and maturity at age, each as a share of its highest value."""
    columns = [
        ("selection", FISHING, "o-"),
        ("weight", GROWTH, "s:"),
        ("maturity", SPAWNING, "^--"),
    ]
    for name, color, style in columns:
        if (values := getattr(table, name)) is not None:
            ax.plot(
                table.age, 100 * values / values.max(), style, color=color, markersize=4, label=name
            )
    frame(ax, AGE_AXIS, "% of its maximum", (0, 1.05 * table.age[-1] or 1), top=105)
    ax.xaxis.set_major_locator(MaxNLocator("auto", integer=True))
    ax.legend(loc="best")
