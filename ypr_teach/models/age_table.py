"""A stock described by a table with one row for each age."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from ypr_teach.models._display import ShownAsTable, Table, credit, span
from ypr_teach.models._inputs import Array, Values, numbers, require

F_AT_AGE = "F at age is the selection, so F = 1 is that fishing."  # a note in such a table's source
_COLUMNS = {
    "age": ("age (years)", "{:.4g}"),
    "selection": ("selection", "{:.3f}"),
    "weight": ("weight (g)", "{:.5g}"),
    "M": ("M (per year)", "{:.3g}"),
    "maturity": ("maturity", "{:.3f}"),
    "stock_weight": ("stock weight (g)", "{:.5g}"),
}


@dataclass(frozen=True, init=False, repr=False, eq=False)
class AgeTable(ShownAsTable):
    """Selection, weight and natural mortality at age. The columns are read-only arrays.

    Parameters
    ----------
    age : array
        Age at the start of each step, in years, rising evenly. For months, use twelfths.
        Recruits are counted at the first age.
    selection : array
        The multiple of F that acts on each age.
    weight : array
        Mean weight of a fish in the catch, in grams.
    M : float or array
        Natural mortality, per year whatever the step.
    maturity : array, optional
        Share of the fish that spawn in the step, 0 to 1.
    stock_weight : array, optional
        Mean weight in the sea, in grams, for spawning biomass. The default is ``weight``.
    F_before_spawning, M_before_spawning : float or array
        The share of the mortality at each age that comes before spawning, 0 to 1. At 0, the fish
        spawn at the start of the step. For 1 September in a table of years, both are about 0.67.
    plus_group : bool
        Whether the last row stands for that age and all older ones.
    name, source : str
        Shown in tables and figures.

    Examples
    --------
    >>> table = AgeTable(age=[1, 2], selection=[0.5, 1], weight=[100, 300], M=0.2)
    >>> table.M
    array([0.2, 0.2])
    """

    age: Array
    selection: Array
    weight: Array
    M: Array
    maturity: Array | None
    stock_weight: Array | None
    plus_group: bool
    name: str
    source: str
    F_before_spawning: Values
    M_before_spawning: Values

    def __init__(
        self,
        *,
        age: ArrayLike,
        selection: ArrayLike,
        weight: ArrayLike,
        M: ArrayLike,
        maturity: ArrayLike | None = None,
        stock_weight: ArrayLike | None = None,
        F_before_spawning: ArrayLike = 0,
        M_before_spawning: ArrayLike = 0,
        plus_group: bool = False,
        name: str = "",
        source: str = "",
    ) -> None:
        n = numbers("age", age).size
        if not isinstance(plus_group, bool | np.bool_):
            raise ValueError(f"plus_group must be True or False, but is {plus_group!r}.")
        vars(self).update(  # the way into a frozen dataclass
            age=_column("age", age, n),
            selection=_column("selection", selection, n),
            weight=_column("weight", weight, n),
            M=np.broadcast_to(_one_or_each("M at age", M, n), n),
            maturity=None if maturity is None else _column("maturity", maturity, n),
            stock_weight=None if stock_weight is None else _column("stock_weight", stock_weight, n),
            F_before_spawning=_one_or_each("F_before_spawning", F_before_spawning, n),
            M_before_spawning=_one_or_each("M_before_spawning", M_before_spawning, n),
            plus_group=bool(plus_group),
            name=name,
            source=source,
        )
        even_step(self.age)
        require(
            np.any(self.selection * self.weight > 0),
            "No age has both selection and weight above 0, so there is nothing to catch.",
        )
        require(
            self.M[-1] > 0 or not plus_group,
            "M must be above 0 in a plus group, but is 0. Its fish would never die.",
        )

    @cached_property
    def step(self) -> float:
        """Years from one row to the next."""
        return even_step(self.age)

    def _table(self) -> Table:
        columns = [
            [heading, *map(form.format, getattr(self, name))]
            for name, (heading, form) in _COLUMNS.items()
            if getattr(self, name) is not None
        ]
        if self.plus_group:
            columns[0][-1] += "+"
        rows = list(zip(*columns, strict=True))
        notes = [
            f"Recruits are counted at age {self.age[0]:.4g}.",
            spawning_time(self),
            credit(self.source),
        ]
        return Table(str(self.name) or "Age table", rows, notes, align="right")


def spawning_time(table: AgeTable) -> str:
    """When the fish spawn, in a sentence. It is empty if they spawn at the start of each step."""
    F, M = np.array(table.F_before_spawning), np.array(table.M_before_spawning)
    text = f"At each age, {span(F, '.0%')} of F and {span(M, '.0%')} of M come before spawning."
    return text if F.any() or M.any() else ""


def _column(name: str, values: ArrayLike, n: int) -> Array:
    column = numbers(name, values)
    require(column.ndim == 1, f"{name} must be a flat list with one value for each age.")
    require(
        column.size == n,
        f"{name} has {column.size} values, but age has {n}. Give one for each age.",
    )
    column.flags.writeable = False
    return column


def _one_or_each(name: str, values: ArrayLike, n: int) -> Values:
    """One number for all ages, or a column."""
    x = numbers(name, values)
    return _column(name, x, n) if x.ndim else float(x)


def even_step(age: Array) -> float:
    """The step between ages; an error if an age is repeated, skipped or out of order."""
    if age.size == 1:
        return 1.0
    gaps = np.diff(age)
    require(gaps != 0, "age {} is repeated. Give one row for each age.", age[1:])
    require(gaps > 0, "age must rise, but {} follows {}. Sort the rows.", age[1:], age[:-1])
    step = float(gaps.mean())
    if np.ptp(gaps) <= 1e-6 * step:
        return step
    # Months typed as 0.08, 0.17, 0.25 are even but for their rounding.
    for per_year in (round(1 / step), 12):
        if per_year and np.ptp(age - np.arange(age.size) / per_year) <= min(0.01, step / 5):
            return 1 / per_year
    widest = gaps.argmax()
    raise ValueError(
        f"age must rise in even steps, but goes from {age[widest]:g} to {age[widest + 1]:g} "
        f"where another step is {gaps.min():g}. Add the rows that are missing."
    )
