"""Spawners make recruits: Beverton and Holt's stock-recruit curve, and yield at equilibrium.

Spawners and recruits are shares of their unfished values, as in lesson 10. The steepness ``h`` is
the share of the recruits that a fifth of the spawners give. At h = 1, recruitment is constant.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from ypr_teach.models import per_age
from ypr_teach.models._display import ShownAsTable, Table
from ypr_teach.models._inputs import Array, Values, checked, numbers, plain, require, require_kind
from ypr_teach.models._solve import F_SCAN, elasticity, first_zero
from ypr_teach.models.age_table import AgeTable
from ypr_teach.models.reference import NO_PEAK, points_table


def recruits_from(*, spawners: ArrayLike, h: ArrayLike) -> Values:
    """The stock-recruit curve: the recruits that these spawners give.

    >>> round(recruits_from(spawners=0.2, h=0.7), 3)
    0.7
    """
    x, h = checked(spawners=spawners, h=h)
    with np.errstate(invalid="ignore"):  # 0/0 at h = 1 with no spawners
        return plain(np.where(h == 1, 1, 4 * h * x / (1 - h + (5 * h - 1) * x)))


def relative_recruits(*, SPR: ArrayLike, h: ArrayLike) -> Values:
    """The recruits at equilibrium, if fishing leaves this SPR. 0 if the stock dies out.

    >>> relative_recruits(SPR=[1, 0.4, 0.1], h=0.5).round(3)
    array([1. , 0.5, 0. ])
    """
    SPR, h = checked(SPR=SPR, h=h)
    with np.errstate(all="ignore"):  # at SPR = 0
        recruits = (4 * h * SPR - (1 - h)) / ((5 * h - 1) * SPR)
    return plain(np.where(h == 1, 1, np.maximum(recruits, 0)))


def steady_recruits(table: AgeTable, *, F: ArrayLike, h: ArrayLike) -> Values:
    """The recruits of this table's stock at equilibrium under ``F``. 0 beyond F_crash.

    >>> from ypr_teach.stocks import simulated_cod
    >>> round(steady_recruits(simulated_cod, F=0.3, h=0.7), 3)
    0.758
    """
    F, h = checked(F=F, h=h)
    if np.all(h == 1):  # spawners do not matter, so the table needs no maturity
        return plain(np.ones_like(F * h))
    require_kind("table", table, AgeTable)
    require(
        table.maturity is not None,
        "With h below 1, recruits depend on spawners, so the table needs maturity at age. "
        "Give the AgeTable maturity=[...], or use h=1 for constant recruitment.",
    )
    return relative_recruits(SPR=per_age.spawning_potential_ratio(table, F=F), h=h)


def steady_yield(table: AgeTable, *, F: ArrayLike, h: ArrayLike) -> Values:
    """Equilibrium yield, in grams for each unfished recruit: recruits times Y/R.

    >>> from ypr_teach.stocks import simulated_cod
    >>> round(steady_yield(simulated_cod, F=0.3, h=0.7))
    1825
    """
    return steady_recruits(table, F=F, h=h) * per_age.yield_per_recruit(table, F=F)


@dataclass(frozen=True, repr=False)
class MSYPoints(ShownAsTable):
    """F_MSY and F_crash per year, and MSY in grams for each unfished recruit. Each may be nan."""

    F_MSY: Values
    MSY: Values
    F_crash: Values
    note: str = ""

    def _table(self) -> Table:
        lasts = "h is 1, or enough fish spawn before the gear reaches them"
        return points_table(
            "Reference points (F, per year)",
            self.note,
            F_MSY=(self.F_MSY, "equilibrium yield peaks", NO_PEAK),
            MSY=(self.MSY, "that yield, in g for each unfished recruit", "there is no F_MSY"),
            F_crash=(self.F_crash, "from here on the stock dies out, and yields 0", lasts),
        )


def reference_points(table: AgeTable, *, h: ArrayLike) -> MSYPoints:
    """F_MSY, MSY and F_crash. Like F_max, F_MSY is the first peak, with a note if it is passed.

    >>> from ypr_teach.stocks import simulated_cod
    >>> round(reference_points(simulated_cod, h=0.7).F_MSY, 3)
    0.218
    """

    def curve(F: Values, h: Array) -> Values:
        return steady_yield(table, F=F, h=h)

    def rise(F: Array, h: Array) -> Array:
        return np.where(steady_recruits(table, F=F, h=h) > 0, elasticity(curve, F, h), -1)

    def spare(F: Array, h: Array) -> Values:
        return per_age.spawning_potential_ratio(table, F=F) - (1 - h) / (4 * h)

    h = numbers("h", h)
    F_MSY = first_zero(rise, F_SCAN, h)
    MSY = plain(np.where(np.isnan(F_MSY), np.nan, curve(np.nan_to_num(F_MSY), h)))
    F_crash = first_zero(spare, F_SCAN, h) if np.any(h < 1) else plain(np.full(h.shape, np.nan))
    highest = np.max(curve(F_SCAN, h[..., None]), axis=-1)
    note = "F_MSY is the first peak. The curve dips, and is higher again at a greater F."
    return MSYPoints(F_MSY, MSY, F_crash, note if np.any(highest > MSY * (1 + 1e-6)) else "")
