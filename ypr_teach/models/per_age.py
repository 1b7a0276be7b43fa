"""Yield and spawning biomass per recruit from a table of ages (lesson 05).

Throughout, ``F`` multiplies the table's selection, per year, and a recruit is a fish of the
table's first age. Functions that end in ``_at_age`` add a last axis, with one value for each row.
"""

from __future__ import annotations

from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import exprel

from ypr_teach.models._inputs import Array, Values, numbers, plain, require, require_kind
from ypr_teach.models._solve import F_SCAN, first_zero
from ypr_teach.models.age_table import AgeTable
from ypr_teach.models.reference import FPoints, solve_F_points


def numbers_at_age(table: AgeTable, *, F: ArrayLike) -> Array:
    """N/R: the share of the recruits that lives to the start of each row.

    Examples
    --------
    >>> from ypr_teach.stocks import icelandic_cod
    >>> numbers_at_age(icelandic_cod, F=1)[:3].round(3)
    array([1.   , 0.768, 0.454])
    """
    Z = _total_mortality(table, F) * table.step
    younger = np.zeros_like(Z)
    younger[..., 1:] = np.cumsum(Z[..., :-1], axis=-1)
    return np.exp(-younger)


def catch_at_age(table: AgeTable, *, F: ArrayLike) -> Array:
    """C/R: the share of the recruits that is caught in each row, F_a/Z_a · (1 - e^-Z_a) · N_a.

    Examples
    --------
    >>> from ypr_teach.stocks import icelandic_cod
    >>> catch_at_age(icelandic_cod, F=1)[:3].round(3)
    array([0.056, 0.195, 0.193])
    """
    return _years_lived(table, F) * numbers("F", F)[..., None] * table.selection


def yield_per_recruit(table: AgeTable, *, F: ArrayLike) -> Values:
    """Y/R, in grams per recruit: catch times weight, summed over the ages.

    Parameters
    ----------
    table : AgeTable
    F : float or array
        Fishing mortality at an age whose selection is 1, per year.

    Examples
    --------
    >>> from ypr_teach.stocks import icelandic_cod
    >>> round(yield_per_recruit(icelandic_cod, F=0.5))
    1564
    """
    return plain(catch_at_age(table, F=F) @ table.weight)


def biomass_per_recruit(table: AgeTable, *, F: ArrayLike) -> Values:
    """B/R: the exploitable biomass, in grams for each yearly recruit. Y/R is F times this.

    Examples
    --------
    >>> from ypr_teach.stocks import icelandic_cod
    >>> round(biomass_per_recruit(icelandic_cod, F=0.5))
    3127
    """
    return plain(_years_lived(table, F) @ (table.selection * table.weight))


def reference_points(table: AgeTable) -> FPoints:
    """F_max, F_01 and F_50, as multipliers of the table's selection.

    A table's curve can dip and rise again. F_max is its first peak, and the result's ``note``
    says so if the curve later climbs above that.

    Examples
    --------
    >>> from ypr_teach.stocks import icelandic_cod
    >>> round(reference_points(icelandic_cod).F_01, 3)
    0.269
    """
    points = solve_F_points(lambda F: biomass_per_recruit(table, F=F))
    peak = np.inf if np.isnan(points.F_max) else yield_per_recruit(table, F=points.F_max)
    higher = F_SCAN[yield_per_recruit(table, F=F_SCAN) > peak * (1 + 1e-6)]
    if higher.size == 0:
        return points
    note = f"F_max is the first peak. The curve dips, and is higher again by F = {higher[0]:.3g}."
    return replace(points, note=note)


def spawning_biomass_per_recruit(table: AgeTable, *, F: ArrayLike) -> Values:
    """SSB/R, in grams per recruit: numbers times maturity times weight, summed over the rows.

    The table's ``F_before_spawning`` and ``M_before_spawning`` give the share of the mortality at
    each age that comes before spawning. Fish spawn in every row. So in a monthly table of a fish
    that spawns once a year, give maturity 0 in the other eleven months.

    Examples
    --------
    >>> from ypr_teach.stocks import simulated_cod
    >>> round(spawning_biomass_per_recruit(simulated_cod, F=0.5))
    5510
    """
    N = numbers_at_age(table, F=F)
    if table.plus_group:
        N[..., -1] /= -np.expm1(-_total_mortality(table, F)[..., -1] * table.step)
    N *= survival_to_spawning(table, numbers("F", F)[..., None] * table.selection)
    return plain(N @ spawning_weight(table))


def survival_to_spawning(table: AgeTable, F_at_age: Array) -> Array:
    """The share of the fish that lives from the start of each row until it spawns."""
    before = table.F_before_spawning * F_at_age + table.M_before_spawning * table.M
    return np.asarray(np.exp(-before * table.step))


def spawning_weight(table: AgeTable) -> Array:
    """Grams of spawner for each fish alive at spawning: maturity times weight in the sea."""
    if table.maturity is None:
        raise ValueError(
            "Spawning biomass needs maturity at age: give the AgeTable maturity=[...]."
        )
    return table.maturity * (table.weight if table.stock_weight is None else table.stock_weight)


def spawning_potential_ratio(table: AgeTable, *, F: ArrayLike) -> Values:
    """SPR: spawning biomass per recruit as a share of its unfished value.

    Examples
    --------
    >>> from ypr_teach.stocks import simulated_cod
    >>> spawning_potential_ratio(simulated_cod, F=0)
    1.0
    """
    unfished = spawning_biomass_per_recruit(table, F=0)
    require(unfished > 0, "No age has both maturity and weight above 0, so SPR has no meaning.")
    share = spawning_biomass_per_recruit(table, F=F) / unfished
    return plain(np.minimum(share, 1))  # rounding can lift it a hair above 1 at F = 0


def F_at_SPR(table: AgeTable, *, SPR: ArrayLike) -> Values:
    """The F that leaves the share ``SPR`` of the unfished spawning biomass: 0.4 gives F40%.

    It is nan where no F can take so much, because the fish spawn enough before the gear
    reaches them.

    Examples
    --------
    >>> from ypr_teach.stocks import simulated_cod
    >>> round(F_at_SPR(simulated_cod, SPR=0.4), 3)
    0.239
    """
    SPR = numbers("SPR", SPR)
    require((SPR > 0) & (SPR < 1), "SPR must lie above 0 and below 1, but is {}.", SPR)
    return first_zero(lambda F, SPR: spawning_potential_ratio(table, F=F) - SPR, F_SCAN, SPR)


def _total_mortality(table: AgeTable, F: ArrayLike) -> Array:
    require_kind("table", table, AgeTable)
    return numbers("F", F)[..., None] * table.selection + table.M


def _years_lived(table: AgeTable, F: ArrayLike) -> Array:
    """Years that a recruit can expect to live in each row: N · (1 - e^(-Z·step)) / Z."""
    Z, step = _total_mortality(table, F), table.step
    years = step * exprel(-Z * step)  # exprel(x) is (e^x - 1)/x, and 1 at x = 0
    if table.plus_group:
        years[..., -1] = 1 / Z[..., -1]
    return np.asarray(numbers_at_age(table, F=F) * years)
