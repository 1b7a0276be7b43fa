"""Jones' change of variable, and the incomplete beta function that it leads to."""

from __future__ import annotations

import numpy as np
from matplotlib.axes import Axes

from ypr_teach.models._inputs import Array
from ypr_teach.models.cohort import checked_fishery
from ypr_teach.models.stock import Stock
from ypr_teach.plots.marks import COMPARISON, KEEP_FAINT, draw_line, frame, guide, label
from ypr_teach.plots.style import AGE_AXIS, BIOMASS

_U_AXIS = "Remaining growth $u$ (old 0, young 1)"


def substitution(left: Axes, right: Axes, stock: Stock, *, F: float, tc: float) -> None:
    """Survival times relative weight, in the same strips over age and over u = 1 - L/L∞."""
    checked_fishery(stock, F=F, tc=tc)
    Z = F + stock.M

    def over_age_and_u(t: Array) -> list[tuple[Axes, Array, Array]]:
        u = np.exp(-stock.K * (t - stock.t0))
        height = np.exp(-Z * (t - tc)) * (1 - u) ** stock.b
        return [(left, t, height), (right, u, height / (stock.K * u))]

    width = 0.9 / Z
    for strip in range(12):
        for ax, x, y in over_age_and_u(tc + width * np.linspace(strip, strip + 1, 21)):
            ax.fill_between(x, y, fc=(BIOMASS, 0.45 if strip % 2 else 0.2), linewidth=0)
            ax.plot(x, y, color=BIOMASS)
            if strip < 4:
                label(ax, x[10], 0, str(strip + 1), where="n")
    S = 1 - float(stock.relative_length(tc))
    frame(left, AGE_AXIS, "Survival × relative weight", (tc - width, tc + 9 * width))
    frame(right, _U_AXIS, "Left height ÷ $Ku$ (years)", (0, min(1, 1.2 * S)))
    guide(left, tc, "$t_c$")
    guide(right, S, "$S$")


def beta_area(ax: Axes, stock: Stock, *, F: float, tc: float) -> None:
    """The curve u^(p-1)·(1-u)^b over its highest value, shaded over the ages that are fished."""
    checked_fishery(stock, F=F, tc=tc)
    p = (F + stock.M) / stock.K
    S, S1 = (float(np.exp(-stock.K * (t - stock.t0))) for t in (tc, stock.tmax))
    u = np.union1d(np.linspace(0.002, 0.998, 250), np.clip([S, S1], 0.002, 0.998))
    log_height = (p - 1) * np.log(u) + stock.b * np.log1p(-u)
    height = np.exp(log_height - log_height.max())
    ax.plot(u, height, gid=KEEP_FAINT, **COMPARISON)
    fished = (u >= S1) & (u <= S)
    draw_line(
        ax,
        u[fished],
        height[fished],
        BIOMASS,
        _U_AXIS,
        "Relative height of $u^{p-1}(1-u)^b$",
        xlim=(0, 1),
        top=1.2,
        shaded=True,
    )
    guide(ax, S, "$S$")
