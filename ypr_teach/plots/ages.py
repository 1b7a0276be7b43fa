"""Where in a cohort's life the yield comes from."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator

from ypr_teach.models import per_age
from ypr_teach.models.age_table import AgeTable
from ypr_teach.models.cohort import _checked_fishery
from ypr_teach.models.stock import Stock
from ypr_teach.plots.marks import COMPARISON, bars, frame, guide
from ypr_teach.plots.style import AGE_AXIS, BIOMASS, NUMBERS, YIELD


def catch_composition(ax: Axes, table: AgeTable, *, F: float) -> None:
    """Each age's share of the number of fish caught, in per cent."""
    catch = per_age.catch_at_age(table, F=F)
    _age_bars(ax, table, 100 * catch / (catch.sum() or 1), NUMBERS, "Share of the fish caught (%)")


def yield_by_age(ax: Axes, table: AgeTable, *, F: float) -> None:
    """The yield per recruit that each age gives, in grams."""
    yields = per_age.catch_at_age(table, F=F) * table.weight
    _age_bars(ax, table, yields, YIELD, "Yield per recruit, by age (g)")


def beta_area(ax: Axes, stock: Stock, *, F: float, tc: float) -> None:
    """The curve u^(p-1)·(1-u)^b over its highest value, shaded over the ages that are fished."""
    _checked_fishery(stock, F=F, tc=tc)
    p = (F + stock.M) / stock.K
    S, S1 = (float(np.exp(-stock.K * (t - stock.t0))) for t in (tc, stock.tmax))
    u = np.union1d(np.linspace(0.002, 0.998, 250), np.clip([S, S1], 0.002, 0.998))
    log_height = (p - 1) * np.log(u) + stock.b * np.log1p(-u)
    height = np.exp(log_height - log_height.max())
    ax.plot(u, height, **COMPARISON)
    fished = (u >= S1) & (u <= S)
    ax.fill_between(u[fished], height[fished], color=BIOMASS, alpha=0.3, linewidth=0)
    ax.plot(u[fished], height[fished], color=BIOMASS)
    x_axis = "Growth still to come, $u$ (old 0, young 1)"
    frame(ax, x_axis, "$u^{p-1}(1-u)^b$, top scaled to 1", (0, 1), top=1.2)
    guide(ax, S, "$S$")


def _age_bars(ax: Axes, table: AgeTable, height: np.ndarray, color: str, axis: str) -> None:
    age, step = table.age, table.step
    bars(ax, age - 0.4 * step, height, 0.8 * step, fc=(color, 0.6), linewidth=0)
    x_axis = AGE_AXIS + "; last is a plus group" * table.plus_group
    frame(ax, x_axis, axis, (age[0] - 0.6 * step, age[-1] + 0.6 * step))
    ax.xaxis.set_major_locator(MaxNLocator(integer=True))
