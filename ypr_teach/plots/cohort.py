"""Pictures of one cohort against its age."""

from __future__ import annotations

import numpy as np
from matplotlib.axes import Axes

from ypr_teach.models import cohort
from ypr_teach.models._inputs import Array, number
from ypr_teach.models.stock import Stock
from ypr_teach.plots.curves import against, draw_curve, mark
from ypr_teach.plots.marks import COMPARISON, bars, draw_line, frame, guide, label, level
from ypr_teach.plots.spans import oldest_age
from ypr_teach.plots.style import (
    AGE_AXIS,
    BIOMASS,
    FISHING,
    GROWTH,
    LENGTH_AXIS,
    NUMBERS,
    YIELD,
)


def _ages(stock: Stock, tc: float) -> Array:
    return np.union1d(np.linspace(stock.tr, oldest_age(stock, tc), 200), tc)


def survival(ax: Axes, stock: Stock, *, F: float, tc: float) -> None:
    """How many of 1000 recruits are alive at each age, fished and unfished."""
    t = _ages(stock, tc)
    alive, unfished = (1000 * cohort.survivors(stock, t=t, F=f, tc=tc) for f in (F, 0))
    draw_line(
        ax,
        t,
        alive,
        NUMBERS,
        AGE_AXIS,
        "Fish alive, of 1000 recruits",
        top=1150,
        title="Dashed: with no fishing",
        dashed=unfished,
    )
    guide(ax, tc, "$t_c$")


def growth(ax: Axes, stock: Stock, *, of: str = "weight") -> None:
    """The von Bertalanffy curve of ``"weight"`` in grams, or of ``"length"`` as a share of L∞."""
    if of not in ("weight", "length"):
        raise ValueError(f'of must be "weight" or "length", but is {of!r}.')
    size, limit, name, axis = {
        "weight": (stock.weight, stock.Winf, r"$W_\infty$", "Weight (g)"),
        "length": (stock.relative_length, 1, r"$L_\infty$", LENGTH_AXIS),
    }[of]
    draw_curve(
        ax,
        size,
        np.linspace(stock.t0, stock.age_at(0.99), 200),
        GROWTH,
        AGE_AXIS,
        axis,
        top=1.15 * limit,
    )
    level(ax, limit, name, "ne", **COMPARISON)


def cohort_biomass(ax: Axes, stock: Stock, *, F: float, tc: float) -> None:
    """The cohort's weight per recruit at each age, and the age at which it would peak unfished."""
    t, unfished = _ages(stock, tc), against("t", cohort.biomass, stock, F=0, tc=tc)
    draw_line(
        ax,
        t,
        cohort.biomass(stock, t=t, F=F, tc=tc),
        BIOMASS,
        AGE_AXIS,
        "Cohort biomass (g per recruit)",
        dashed=unfished(t),
    )
    if F:
        guide(ax, tc, "$t_c$")
    mark(ax, "t_opt", stock.t_opt, unfished)


def slices(ax: Axes, stock: Stock, *, F: float, tc: float, dt: float) -> float:
    """The yield rate F·N·W, and slices ``dt`` years wide that each keep their starting rate.

    Returns the area of all the slices, in grams per recruit.
    """
    dt = number("dt", dt)
    start = np.arange(tc, min(stock.tmax, max(tc, stock.t_opt) + 25 / stock.M), dt)
    width = np.minimum(dt, stock.tmax - start)
    rate = F * np.asarray(cohort.biomass(stock, t=start, F=F, tc=tc))
    t = np.linspace(tc, oldest_age(stock, tc), 200)
    seen = start < t[-1]
    outline = 1 if dt > 0.01 * (t[-1] - tc) else 0
    bars(ax, start[seen], rate[seen], width[seen], fc=(YIELD, 0.3), ec=YIELD, linewidth=outline)
    draw_line(
        ax,
        t,
        F * cohort.biomass(stock, t=t, F=F, tc=tc),
        YIELD,
        AGE_AXIS,
        "Yield rate (g per recruit per year)",
        xlim=(min(0, stock.tr), t[-1]),
    )
    return float(rate @ width)


def steady_state(ax: Axes, stock: Stock, *, F: float, tc: float) -> None:
    """Fish alive by age and year, at equilibrium: a year's column equals a cohort's diagonal."""
    ages = np.ceil(stock.tr) + np.arange(4)
    alive = 1000 * np.asarray(cohort.survivors(stock, t=ages, F=F, tc=tc))
    for year in range(1, 9):
        for row, age in enumerate(ages):
            color = FISHING if year == 7 else YIELD if year == row + 1 else "white"
            box = {"boxstyle": "round,pad=0.45", "fc": (color, 0.2), "ec": color, "lw": 2}
            label(ax, year, age, f"{alive[row]:.0f}", where="", bbox=box)
    label(ax, 4, ages[-1] + 0.3, "one cohort, through its life", YIELD, "n")
    label(ax, 7, ages[-1] + 0.3, "all cohorts, in one year", FISHING, "n")
    frame(ax, "Year", AGE_AXIS, (0.4, 8.6), top=ages[-1] + 0.9, bottom=ages[0] - 0.5, yticks=ages)
