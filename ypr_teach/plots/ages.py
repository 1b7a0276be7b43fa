"""Pictures of an age table, and of the ages that its yield comes from."""

from __future__ import annotations

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator

from ypr_teach.models import per_age
from ypr_teach.models.age_table import AgeTable
from ypr_teach.plots.curves import yield_curve
from ypr_teach.plots.marks import bars, dot, frame, key, label
from ypr_teach.plots.style import AGE_AXIS, FISHING, GROWTH, MUTED, NUMBERS, SPAWNING, YIELD


def table_columns(left: Axes, right: Axes, table: AgeTable) -> None:
    """Weight at age on the left; selection, and maturity if there is any, on the right."""
    left.plot(table.age, table.weight / 1000, "o-", color=GROWTH)
    right.plot(table.age, table.selection, "o-", color=FISHING, label="selection")
    if table.maturity is not None:
        right.plot(table.age, table.maturity, "s--", color=SPAWNING, label="maturity")
    _age_frame(left, table, "Weight (kg)")
    _age_frame(right, table, "Proportion (0 to 1)")
    right.legend(loc="lower right")


def yield_by_age(ax: Axes, table: AgeTable, *, F: float) -> None:
    """The yield per recruit that each age gives, in grams."""
    _age_bars(
        ax,
        table,
        per_age.catch_at_age(table, F=F) * table.weight,
        YIELD,
        "Yield per recruit, by age (g)",
    )


def yield_and_ages(
    top: Axes, left: Axes, right: Axes, table: AgeTable, *, F: tuple[float, float]
) -> None:
    """The yield curve, and below it each age's share of the fish caught at two values of F."""
    yield_curve(top, table)
    top.set(ylabel="$Y/R$ (g)", ylim=(0, 1.15 * top.get_ylim()[1]))
    for ax, rate, letter in zip((left, right), F, "AB", strict=True):
        catch = per_age.catch_at_age(table, F=rate)
        _age_bars(ax, table, 100 * catch / (catch.sum() or 1), NUMBERS, "% of fish caught")
        ax.set_title(f"{letter}: $F$ = {rate:g}", color=FISHING)
        dot(top, rate, catch @ table.weight)
        label(top, rate, catch @ table.weight, letter, FISHING, "n")
    for ax in (left, right):
        ax.set_ylim(0, 1.1 * max(left.dataLim.y1, right.dataLim.y1))


def _age_bars(ax: Axes, table: AgeTable, height: np.ndarray, color: str, axis: str) -> None:
    bars(ax, table.age - 0.4 * table.step, height, 0.8 * table.step, fc=(color, 0.6), linewidth=0)
    _age_frame(ax, table, axis)


def _age_frame(ax: Axes, table: AgeTable, axis: str) -> None:
    margin = 0.6 * table.step
    frame(ax, AGE_AXIS, axis, (table.age[0] - margin, table.age[-1] + margin))
    if table.plus_group:
        key(ax, ("oldest age: plus group", MUTED))
    ax.xaxis.set_major_locator(MaxNLocator(integer=True))
