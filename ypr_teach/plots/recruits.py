"""Pictures of spawners and recruits, and of the yield that they sustain (lesson 10)."""

from __future__ import annotations

import numpy as np
from matplotlib.axes import Axes

from ypr_teach.models import per_age, recruitment
from ypr_teach.models.age_table import AgeTable
from ypr_teach.plots.curves import against, draw_curve, pressures
from ypr_teach.plots.marks import DOTTED, dot, key, label
from ypr_teach.plots.style import F_AXIS, FISHING, MUTED, SPAWNING, YIELD

SPAWNERS_AXIS = "Spawning biomass (% unfished)"


def stock_recruit(ax: Axes, *, h: float, SPR: float | None = None) -> None:
    """The stock-recruit curve. With ``SPR``, the replacement line, and a dot where they cross."""
    draw_curve(
        ax,
        lambda percent: 100 * recruitment.recruits_from(spawners=percent / 100, h=h),
        pressures(100),
        SPAWNING,
        SPAWNERS_AXIS,
        "Recruits (% of unfished)",
        top=115,
    )
    ax.plot([20, 20, 0], [0, 100 * h, 100 * h], color=MUTED, **DOTTED)
    names = [("solid: recruits produced", SPAWNING), ("dotted: steepness $h$", MUTED)]
    if SPR is not None:
        R = recruitment.relative_recruits(SPR=SPR, h=h)
        ax.plot([0, 115 * SPR], [0, 115], "--", color=FISHING)
        dot(ax, 100 * R * SPR, 100 * R)
        names.insert(1, ("dashed: recruits needed", FISHING))
    key(ax, *names, corner="se")


def steady_yield_curve(
    ax: Axes, table: AgeTable, *, h: float, F_end: float
) -> recruitment.MSYPoints:
    """Y/R and equilibrium yield against F, with the per-recruit reference points named above.

    A diamond marks F_MSY and a cross F_crash. The caller names them, where it has room.
    """
    F, points = pressures(F_end), recruitment.reference_points(table, h=h)
    per_recruit = per_age.yield_per_recruit(table, F=F)
    top = 1.45 * float(np.max(per_recruit))
    draw_curve(
        ax,
        against("F", recruitment.steady_yield, table, h=h),
        F,
        YIELD,
        F_AXIS,
        "Grams per unfished recruit",
        marks={"F_MSY": points.F_MSY, "F_crash": points.F_crash},
        top=top,
        title="Dashed: $Y/R$. Solid: equilibrium yield",
        dashed=per_recruit,
    )
    rules, F_40 = per_age.reference_points(table), per_age.F_at_SPR(table, SPR=0.4)
    for name, x in [("0.1", rules.F_01), (r"40\%", F_40), ("max", rules.F_max)]:
        if x <= F_end:
            ax.plot(
                np.full(2, x),
                np.append(per_age.yield_per_recruit(table, F=x), top),
                c=MUTED,
                **DOTTED,
            )
            label(ax, x, top, rf"$F_\mathrm{{{name}}}$", where="se|sw")
    return points
