"""Explorers of yield per recruit in grams (lessons 02 and 04)."""

from __future__ import annotations

import math
from dataclasses import replace
from functools import partial

import ipywidgets as widgets
import numpy as np
from matplotlib.axes import Axes

from ypr_teach import plots, stocks
from ypr_teach.explore.captions import change, point
from ypr_teach.explore.controls import Control, levers, slider
from ypr_teach.explore.engine import Explorer
from ypr_teach.explore.signatures import shows_stock_by_name
from ypr_teach.models import beverton_holt, cohort, jones
from ypr_teach.models._inputs import number
from ypr_teach.models.stock import Stock
from ypr_teach.plots.curves import against, mark
from ypr_teach.plots.marks import dot, draw_line, guide
from ypr_teach.plots.spans import oldest_age, round_up
from ypr_teach.plots.style import AGE_AXIS, BIOMASS, GROWTH, MUTED


@shows_stock_by_name
def yield_curve(
    stock: Stock = stocks.threadfin_bream, *, F: float | None = None, tc: float | None = None
) -> Explorer:
    """Yield and exploitable biomass per recruit against F, with the reference points."""
    controls = levers(stock, F, tc)
    end = controls["F"].max

    def draw(left: Axes, right: Axes, F: float, tc: float) -> str:
        points = plots.yield_curve(left, stock, tc=tc, F=F, F_end=end)
        plots.biomass_curve(right, stock, tc=tc, F=F, F_end=end, F_50=points.F_50)
        fished, unfished = np.asarray(jones.biomass_per_recruit(stock, F=[F, 0], tc=tc))
        beyond = ", outside the plot" if points.F_max > end else ""
        return (
            f"F = {F:.2f} yields {F * fished:.2f} g per recruit and leaves {fished / unfished:.0%} "
            f"of the unfished exploitable biomass. With this gear, {point('F_0.1', points.F_01)} "
            f"and {point('F_max', points.F_max)}{beyond}."
        )

    return Explorer(draw, controls, name=stock.name)


@shows_stock_by_name
def lifespan(
    stock: Stock = stocks.threadfin_bream, *, tc: float | None = None, tmax: float | None = None
) -> Explorer:
    """The yield curve with a maximum age, beside that of the same stock with none."""
    controls = levers(stock, None, tc)
    end, endless = controls.pop("F").max, replace(stock, tmax=math.inf)
    first = controls["tc"]
    oldest = oldest_age(endless, first.value)
    if tmax is None:
        tmax = stock.tmax if stock.tmax < math.inf else round_up((first.value + oldest) / 2)
    jones.yield_per_recruit(replace(stock, tmax=tmax), F=0, tc=first.value)  # refuses a bad start
    gap = min(0.25, tmax - first.value)
    controls["tmax"] = last = slider(
        "Maximum age tmax (years)", number("tmax", tmax), stock.tr, oldest, first.step
    )
    widgets.dlink((first, "value"), (last, "min"), lambda tc: tc + gap)

    def draw(left: Axes, right: Axes, tc: float, tmax: float) -> str:
        t = np.union1d(np.linspace(stock.tr, last.max, 200), [tc, tmax])
        draw_line(
            left,
            t,
            cohort.biomass(endless, t=t, F=0, tc=tc),
            BIOMASS,
            AGE_AXIS,
            "Unfished biomass (g per recruit)",
            title="Shaded: exploitable ages",
            shaded=(t >= tc) & (t <= tmax),
        )
        guide(left, tmax, r"$t_\mathrm{max}$")
        short = plots.yield_curve(
            right,
            replace(stock, tmax=tmax),
            tc=tc,
            F_end=end,
            compare_with=endless,
            title="Dashed: no maximum age",
        )
        long = jones.reference_points(endless, tc=tc)
        return (
            f"With a maximum age of {tmax:.2f} years, {point('F_0.1', short.F_01)} and "
            f"{point('F_max', short.F_max)}. With no maximum age, "
            f"{point('F_0.1', long.F_01)} and {point('F_max', long.F_max)}."
        )

    return Explorer(draw, controls, name=stock.name)


@shows_stock_by_name
def isopleth(
    stock: Stock = stocks.threadfin_bream, *, F: float | None = None, tc: float | None = None
) -> Explorer:
    """The fishery's place on the map of yield over F and the age at first capture."""
    controls = levers(stock, F, tc)

    def draw(ax: Axes, F: float, tc: float) -> str:
        dot(ax, F, tc)
        if F == 0:
            return "With no fishing there is no yield, with any gear."
        best = float(beverton_holt.best_tc(stock, F=F))
        now, most = np.asarray(beverton_holt.yield_per_recruit(stock, F=F, tc=[tc, best]))
        return (
            f"Here the yield is {now:.2f} g per recruit. At this F the best age at first capture "
            f"is {best:.2f} years, which gives {most:.2f} g."
        )

    return Explorer(
        draw,
        controls,
        panels=1,
        name=stock.name,
        backdrop=partial(
            plots.isopleth, stock=stock, F_end=controls["F"].max, tc_end=controls["tc"].max
        ),
    )


def _b_slider(stock: Stock, b: float | None) -> Control:
    return slider(
        "Exponent b in W = a·Lᵇ", stock.b if b is None else number("b", b), 2.4, 3.6, 0.05
    )


@shows_stock_by_name
def beta_area(
    stock: Stock = stocks.threadfin_bream,
    *,
    F: float | None = None,
    tc: float | None = None,
    b: float | None = None,
) -> Explorer:
    """The same yield as an area over age, and as an incomplete beta function."""

    def draw(left: Axes, right: Axes, F: float, tc: float, b: float) -> str:
        fish = replace(stock, b=b)
        t = np.linspace(tc, oldest_age(stock, controls["tc"].max), 200)
        draw_line(
            left,
            t,
            cohort.biomass(fish, t=t, F=F, tc=tc),
            BIOMASS,
            AGE_AXIS,
            "Cohort biomass (g per recruit)",
            xlim=(min(0, stock.tr), t[-1]),
            shaded=True,
        )
        guide(left, tc, "$t_c$")
        plots.beta_area(right, fish, F=F, tc=tc)
        S = 1 - fish.relative_length(tc)
        return (
            f"The shaded area on the right represents β(S; p, q), with S = {S:.3f}, "
            f"p = Z/K = {(F + stock.M) / stock.K:.2f} and q = b + 1 = {b + 1:.2f}. "
            f"The yield is {jones.yield_per_recruit(fish, F=F, tc=tc):.2f} g per recruit."
        )

    controls = {**levers(stock, F, tc), "b": _b_slider(stock, b)}
    return Explorer(draw, controls, name=stock.name)


@shows_stock_by_name
def allometry(
    stock: Stock = stocks.threadfin_bream, *, tc: float | None = None, b: float | None = None
) -> Explorer:
    """Jones' yield curve for any b, against the formula for b = 3 with the same W∞."""
    controls = {"b": _b_slider(stock, b), **levers(stock, None, tc)}
    end, cubic = controls.pop("F").max, replace(stock, b=3)

    def draw(left: Axes, right: Axes, b: float, tc: float) -> str:
        fish = replace(stock, b=b)
        t = np.linspace(stock.tr, oldest_age(stock), 100)
        draw_line(
            left,
            t,
            fish.weight(t),
            GROWTH,
            AGE_AXIS,
            "Weight (g)",
            title="Dashed: $b$ = 3",
            dashed=cubic.weight(t),
        )
        true = plots.yield_curve(
            right,
            fish,
            tc=tc,
            F_end=end,
            compare_with=cubic,
            title="Solid: Jones' method. Dashed: $b$ = 3",
        )
        wrong = beverton_holt.reference_points(cubic, tc=tc)
        with_b_3 = against("F", beverton_holt.yield_per_recruit, cubic, tc=tc)
        mark(right, "F_peak", wrong.F_max, with_b_3, MUTED)
        told, got = (jones.yield_per_recruit(s, F=wrong.F_01, tc=tc) for s in (cubic, fish))
        return (
            f"By Jones' method, {point('F_0.1', true.F_01)} and {point('F_max', true.F_max)}. "
            f"With b = 3, {point('F_0.1', wrong.F_01)} and {point('F_max', wrong.F_max)}. "
            f"At its own F_0.1, the cubic formula predicts {change(told, got)} the true yield."
        )

    return Explorer(draw, controls, name=stock.name)
