"""Explorers of one cohort's life (lessons 00 and 01)."""

from __future__ import annotations

import numpy as np
from matplotlib.axes import Axes

from ypr_teach import plots, stocks
from ypr_teach.explore.captions import change
from ypr_teach.explore.controls import choice, levers
from ypr_teach.explore.engine import Explorer
from ypr_teach.explore.signatures import shows_stock_by_name
from ypr_teach.models import cohort as life
from ypr_teach.models import jones
from ypr_teach.models.stock import Stock
from ypr_teach.plots.curves import pressures
from ypr_teach.plots.marks import COMPARISON, bars, dot, frame, label, level
from ypr_teach.plots.style import F_AXIS, FISHING, MUTED, NUMBERS, YIELD


@shows_stock_by_name
def fishing_pressure(
    stock: Stock = stocks.north_sea_haddock,
    *,
    F: float = 1.0,
    tc: float | None = None,
    whole_curve: bool = True,
) -> Explorer:
    """One slider, F: the landings from 1000 recruits, and the number and size of the fish.

    With ``whole_curve=False``, the curve is drawn only from the start as far as the slider.
    """
    controls = levers(stock, F, tc)
    first_age, start, end = controls.pop("tc").value, F, controls["F"].max

    def landed(F: float) -> tuple[float, float, float]:
        kg, caught = (
            float(jones.yield_per_recruit(stock, F=F, tc=first_age)),
            life.fates(stock, F=F, tc=first_age)[1],
        )
        return kg, caught, 1000 * kg / (caught or 1)

    kg_0, caught_0, grams_0 = landed(start)

    def backdrop(left: Axes, right: Axes) -> None:
        x = pressures(end)
        kg, caught, grams = np.transpose([landed(F) for F in x])
        if whole_curve:
            left.plot(x, kg, color=YIELD)
        frame(left, F_AXIS, "Landed from 1000 recruits (kg)", (0, end), 1.3 * kg.max())
        level(left, kg_0, "start", "nw", **COMPARISON)
        frame(
            right,
            "Fish caught, of 1000 recruits",
            "Mean weight of a fish (g)",
            (0, 1000),
            1.1 * grams.max(),
            title="Area of the box = weight landed",
        )

    def draw(left: Axes, right: Axes, F: float) -> str:
        kg, caught, grams = landed(F)
        if not whole_curve and start != F:
            x = np.linspace(start, F, 100)
            left.plot(x, jones.yield_per_recruit(stock, F=x, tc=first_age), color=YIELD)
        dot(left, F, kg)
        bars(right, [0], grams, caught, fc=(YIELD, 0.3), ec=YIELD, linewidth=2)
        right.plot([0, caught_0, caught_0], [grams_0, grams_0, 0], **COMPARISON)
        dot(right, caught, grams)
        if F == 0:
            return "With no fishing, nothing is landed."
        since = f", {change(kg, kg_0)} at the start (F = {start:g})" if kg_0 and start != F else ""
        return (
            f"At F = {F:.2f} the fleet catches {caught:.0f} of every 1000 recruits, at a mean "
            f"weight of {grams:.0f} g. It lands {kg:.1f} kg{since}."
        )

    return Explorer(draw, controls, name=stock.name, backdrop=backdrop)


@shows_stock_by_name
def survival(
    stock: Stock = stocks.threadfin_bream, *, F: float | None = None, tc: float | None = None
) -> Explorer:
    """How many of 1000 recruits are alive at each age, and what happens to them."""

    def backdrop(_: Axes, right: Axes) -> None:
        frame(
            right,
            "What happens to them",
            "Fish, of 1000 recruits",
            (-0.6, 2.6),
            top=1150,
            xticks=range(3),
            xticklabels=["die before $t_c$", "caught", "die later"],
        )

    def draw(left: Axes, right: Axes, F: float, tc: float) -> str:
        plots.survival(left, stock, F=F, tc=tc)
        early, caught = life.fates(stock, F=F, tc=tc)
        fates = [round(early), round(caught), 1000 - round(early) - round(caught)]
        bars(right, np.arange(3) - 0.35, fates, 0.7, fc=[MUTED, FISHING, MUTED])
        for x, count in enumerate(fates):
            label(right, x, count, f"{count:.0f}", NUMBERS, "n")
        return (
            f"Of 1000 recruits, {early:.0f} die before the age at first capture. Of the other "
            f"{1000 - early:.0f}, the fleet catches {caught:.0f}, which is "
            f"{caught / ((1000 - early) or 1):.0%}."
        )

    return Explorer(draw, levers(stock, F, tc), name=stock.name, backdrop=backdrop)


@shows_stock_by_name
def cohort(
    stock: Stock = stocks.threadfin_bream, *, F: float | None = None, tc: float | None = None
) -> Explorer:
    """A cohort's numbers and biomass against age, fished and unfished."""

    def draw(left: Axes, right: Axes, F: float, tc: float) -> str:
        plots.survival(left, stock, F=F, tc=tc)
        plots.cohort_biomass(right, stock, F=F, tc=tc)
        fished, unfished = (life.biomass(stock, t=stock.t_opt, F=f, tc=tc) for f in (F, 0))
        fishing = f" Fishing starts earlier, and leaves {fished:.1f} g at that age."
        if tc >= stock.t_opt:
            fishing = " Fishing starts after the peak, when deaths remove more than growth adds."
        return (
            f"Unfished, the cohort peaks at age {stock.t_opt:.2f}, "
            f"with {unfished:.1f} g per recruit.{fishing if F else ''}"
        )

    return Explorer(draw, levers(stock, F, tc), name=stock.name)


@shows_stock_by_name
def slices(
    stock: Stock = stocks.threadfin_bream, *, F: float | None = None, tc: float | None = None
) -> Explorer:
    """The yield as a sum of slices of time, which approaches the area under a curve."""
    widths = {
        "1 year": 1,
        "6 months": 1 / 2,
        "3 months": 1 / 4,
        "1 month": 1 / 12,
        "1 week": 1 / 52,
        "1 day": 1 / 365,
    }

    def draw(ax: Axes, dt: float, F: float, tc: float) -> str:
        total = plots.slices(ax, stock, F=F, tc=tc, dt=dt)
        area = jones.yield_per_recruit(stock, F=F, tc=tc)
        return (
            f"The slices add up to {total:.2f} g per recruit, {change(total, area)} the area "
            f"under the curve ({area:.2f} g)."
        )

    controls = {"dt": choice("Width of a slice Δt", 1 / 2, widths), **levers(stock, F, tc)}
    return Explorer(draw, controls, panels=1, name=stock.name)
