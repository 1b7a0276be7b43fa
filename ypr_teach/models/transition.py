"""The years between two equilibria: an age table stepped forward year by year (lesson 10)."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import exprel

from ypr_teach.models import per_age, recruitment
from ypr_teach.models._display import ShownAsTable, Table
from ypr_teach.models._inputs import Array, Index, number, numbers, require, require_kind
from ypr_teach.models.age_table import AgeTable


@dataclass(frozen=True, repr=False, eq=False)
class Projection(ShownAsTable):
    """One value for each year from 0, in grams for each unfished recruit.

    ``biomass`` is the exploitable biomass, landings / F, to which CPUE is proportional.
    ``spawners`` is counted at the time of spawning, and is nan for a table with no maturity.
    """

    year: Index
    landings: Array
    biomass: Array
    spawners: Array
    note: str = ""

    def _table(self) -> Table:
        columns = np.transpose([self.year, self.landings, self.biomass, self.spawners])
        rows = [[f"{x:.5g}" for x in row] for row in np.delete(columns, slice(6, -1), axis=0)]
        return Table(
            "First and last years (g for each unfished recruit)",
            [["year", "landings", "exploitable biomass", "spawners"], *rows],
            [self.note],
            "right",
        )


def project(
    table: AgeTable,
    *,
    F_before: float,
    F_after: ArrayLike,
    years: int,
    h: float = 1,
    selection_after: ArrayLike | None = None,
    year_classes: ArrayLike = 1,
) -> Projection:
    """Year 0 is the equilibrium under ``F_before``. The new fishing acts from year 1.

    Parameters
    ----------
    table : AgeTable
        One row for each year of age. Fish recruit as many years after spawning as its first age.
    F_after : float or array
        Per year: one number, or one for each of the years 1 to ``years``.
    h : float
        Steepness. At 1, recruitment does not depend on the spawners.
    selection_after : array, optional
        The new gear: one value for each age, or one such row for each year.
    year_classes : float or array
        What each year's recruits are multiplied by: 2 is twice what the curve gives.

    Examples
    --------
    >>> from ypr_teach.stocks import icelandic_cod
    >>> project(icelandic_cod, F_before=1, F_after=0.5, years=3).landings.round()
    array([1513.,  876., 1107., 1289.])
    """
    F_before, h, years = number("F_before", F_before), number("h", h), int(number("years", years))
    _require_yearly(table, h)
    gear = table.selection if selection_after is None else selection_after
    F = np.append(F_before, _each_year("F_after", F_after, years))
    s = np.vstack([table.selection, _each_year("selection_after", gear, years, table.age.size)])
    luck = np.append(1, _each_year("year_classes", year_classes, years))
    Z = F[:, None] * s + table.M  # one row for each year, one column for each age

    R = recruitment.steady_recruits(table, F=F_before, h=h)
    N = np.zeros_like(Z)
    N[0] = R * per_age.numbers_at_age(table, F=F_before)
    if table.plus_group:
        N[0, -1] /= -np.expm1(-Z[0, -1])
    weight = np.nan if table.maturity is None else per_age.spawning_weight(table)
    # Grams that go on to spawn, for each fish alive at the start of each year.
    mature = weight * per_age.survival_to_spawning(table, F[:, None] * s)
    unfished = per_age.spawning_biomass_per_recruit(table, F=0) if h < 1 else np.nan

    for year in range(1, years + 1):
        survivors = N[year - 1] * np.exp(-Z[year - 1])
        N[year, 1:] = survivors[:-1]  # a year older
        if table.plus_group:
            N[year, -1] += survivors[-1]
        if h < 1:
            born = max(year - round(table.age[0]), 0)  # earlier years were like year 0
            R = recruitment.recruits_from(spawners=N[born] @ mature[born] / unfished, h=h)
        N[year, 0] += R * luck[year]

    biomass = (N * s * exprel(-Z)) @ table.weight  # exprel(-Z) is (1 - e^-Z) / Z
    note = _caution(table, h, F, s[-1])
    return Projection(np.arange(years + 1), F * biomass, biomass, (N * mature).sum(axis=1), note)


def wider_mesh(table: AgeTable, *, delay: float) -> Array:
    """The table's selection, moved so that fish meet the gear ``delay`` years later in life.

    >>> from ypr_teach.stocks import icelandic_cod
    >>> wider_mesh(icelandic_cod, delay=1)[:4]
    array([0.   , 0.064, 0.326, 0.626])
    """
    require_kind("table", table, AgeTable)
    age = np.append(table.age[0] - table.step, table.age)  # the gear retains no younger fish
    selection = np.append(0, table.selection)
    return np.asarray(np.interp(table.age - number("delay", delay), age, selection))


def _each_year(name: str, value: ArrayLike, years: int, *ages: int) -> Array:
    x, shape = numbers(name, value), (years, *ages)
    one = f"{ages[0]} values, one for each age" if ages else "one number"
    require(
        x.shape in (shape, ages),
        f"{name} has shape {x.shape}. Give {one}, or that for each of the {years} years.",
    )
    return np.broadcast_to(x, shape)


def _require_yearly(table: AgeTable, h: float) -> None:
    require_kind("table", table, AgeTable)
    require(
        np.isclose(table.step, 1),
        f"age must go up in whole years for a projection, but goes up by {table.step:.3g}. Such a "
        "table does not say how often recruits arrive. Give one row for each year of age.",
    )
    if h < 1:
        require(
            np.isclose(table.age[0], round(table.age[0])),
            "With h below 1, the first age must be a whole number, but is {}. It is the years "
            "from spawning to recruitment. Give each row's age at the start of the year.",
            table.age[0],
        )
        require(
            round(table.age[0]) > 0 or table.maturity is None or table.maturity[0] == 0,
            "With h below 1, maturity must be 0 at age 0, or this year's recruits would be their "
            "own parents. Set it to 0.",
        )


def _caution(table: AgeTable, h: float, F: Array, last_gear: Array) -> str:
    if table.maturity is None:
        return "Spawners are unknown (nan), because the table has no maturity."
    if recruitment.steady_recruits(table, F=F[0], h=h) == 0:
        return "F_before is beyond F_crash, so no stock is left in year 0, and every year gives 0."
    if (
        np.any(last_gear * table.weight)  # a table must catch something
        and recruitment.steady_recruits(replace(table, selection=last_gear), F=F[-1], h=h) == 0
    ):
        return "The last year's F is beyond F_crash. If it continues, the stock falls to 0."
    return ""
