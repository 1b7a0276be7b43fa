"""Explorers of the relative model (lesson 03)."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import Any

from matplotlib.axes import Axes

from ypr_teach import plots, stocks
from ypr_teach.explore.captions import point
from ypr_teach.explore.controls import MK_slider, c_slider, slider
from ypr_teach.explore.engine import Explorer
from ypr_teach.models import relative
from ypr_teach.models._inputs import number, require_kind
from ypr_teach.models.cohort import require_cubic
from ypr_teach.models.stock import LengthStock, Stock
from ypr_teach.plots.marks import DOTTED, dot, guide


def of_three_numbers(
    draw: Callable[..., str],
    stock: Stock | LengthStock | None,
    E: float,
    c: float | None,
    MK: float | None,
    highest_E: float = 1,
    **options: Any,
) -> Explorer:
    """An explorer with sliders for E, c and M/K. A stock supplies whatever is not given."""
    named = stock is not None or (c is None and MK is None)
    stock = stocks.swordfish if stock is None else stock
    require_kind("stock", stock, Stock, LengthStock)
    if isinstance(stock, Stock):
        require_cubic(stock)
    if c is None:
        c = stock.c if isinstance(stock, LengthStock) else float(stock.relative_length(stock.tr))
    controls = {
        "E": slider(
            "Exploitation rate E = F/Z", min(number("E", E), highest_E), 0, highest_E, 0.01
        ),
        "c": c_slider(c),
        "MK": MK_slider(stock.MK if MK is None else MK),
    }
    return Explorer(draw, controls, name=stock.name if named else "", **options)


def relative_yield(
    stock: Stock | LengthStock | None = None,
    *,
    E: float = 0.5,
    c: float | None = None,
    MK: float | None = None,
) -> Explorer:
    """Y'/R against E, with Emax beside the current E. The default stock is the swordfish."""
    E_max = math.nan

    def backdrop(ax: Axes, c: float, MK: float) -> None:
        nonlocal E_max
        E_max = float(plots.relative_yield_curve(ax, c=c, MK=MK).E_max)

    def draw(ax: Axes, E: float, c: float, MK: float) -> str:
        now = relative.yield_per_recruit(E=E, c=c, MK=MK)
        dot(ax, E, now)
        guide(ax, E, "current $E$")
        if math.isnan(E_max):
            return (
                f"At E = {E:.2f}, Y'/R = {now:.4f}. The curve has no peak. At this length at first "
                "capture, biomass has stopped growing, so growth overfishing is not possible."
            )
        share = now / relative.yield_per_recruit(E=E_max, c=c, MK=MK)
        side = "above E_max: this is growth overfishing" if E_max < E else "below E_max"
        if abs(E - E_max) < 0.005:
            side = "at E_max"
        return (
            f"At E = {E:.2f}, Y'/R = {now:.4f}, which is {share:.1%} of the yield at "
            f"{point('E_max', E_max)}. The current E is {side}."
        )

    return of_three_numbers(
        draw, stock, E, c, MK, panels=1, backdrop=backdrop, backdrop_uses=("c", "MK")
    )


def relative_isopleth(
    stock: Stock | LengthStock | None = None,
    *,
    E: float = 0.5,
    c: float | None = None,
    MK: float | None = None,
) -> Explorer:
    """The fishery's place on the map of Y'/R over E and c, beside its own yield curve."""

    def backdrop(left: Axes, _: Axes, MK: float) -> None:
        plots.relative_isopleth(left, MK=MK)

    def draw(left: Axes, right: Axes, E: float, c: float, MK: float) -> str:
        left.axhline(c, color=plots.FISHING, **DOTTED)
        dot(left, E, c)
        plots.relative_yield_curve(right, c=c, MK=MK, E=E, title="Along the dotted line")
        if E == 0:
            return "With no fishing there is no yield, with any gear."
        best = relative.best_c(E=E, MK=MK)
        now, most = (relative.yield_per_recruit(E=E, c=size, MK=MK) for size in (c, best))
        return (
            f"Here Y'/R = {now:.4f}. At this E the best length at first capture is c = {best:.2f}, "
            f"which gives {most:.4f}."
        )

    return of_three_numbers(draw, stock, E, c, MK, backdrop=backdrop, backdrop_uses=("MK",))
