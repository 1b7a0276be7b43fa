"""A table with one row for each age."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from ypr_teach.models._inputs import Array, numbers
from ypr_teach.models.age_table import AgeTable, even_step
from ypr_teach.reading import rows, totals
from ypr_teach.reading.cells import Source, name_of
from ypr_teach.reading.column import Column
from ypr_teach.reading.headers import FIELDS
from ypr_teach.reading.keys import key_column
from ypr_teach.reading.layout import read_table
from ypr_teach.reading.numbers import Numbers, given_unit
from ypr_teach.reading.stops import stop_if, with_advice
from ypr_teach.reading.table import Choices, Table, as_list
from ypr_teach.reading.text import Cell, is_missing, is_number, listed, shown

_OPTIONAL = ["maturity", "stock_weight"]


@with_advice
def read_age_table(
    path: Source,
    *,
    M: float | None = None,
    plus_group: bool | None = None,
    F_before_spawning: float = 0,
    M_before_spawning: float = 0,
    columns: Choices | None = None,
    where: rows.Where | None = None,
    units: Mapping[str, str] | None = None,
    decimal: str | None = None,
    sheet: str | None = None,
    encoding: str | None = None,
) -> AgeTable:
    """Read columns for age, selection, weight and M, and maturity and stock weight if present.

    ``M``, per year, replaces a column. By default there is a ``plus_group`` if the last age
    is written like ``11+``. The shares of F and M before spawning are as in `AgeTable`. The other
    arguments are those of `read_lengths`.

    Examples
    --------
    >>> import pandas as pd
    >>> cod = pd.DataFrame({"age": [1, 2], "sel": [0.5, 1], "peso": [0.3, 0.9]})
    >>> read_age_table(cod, M=0.2, columns={"weight": "peso"}, units={"weight": "kg"}).weight
    array([300., 900.])
    """
    names = ["age", "selection", "weight", "M", *_OPTIONAL]
    table = read_table(path, names, columns, units, decimal, sheet, encoding)
    found = {name: one for name in names[1:] if (one := table.find(name))}
    tops = [is_number(bare_age(x.header)) for x in table.columns]
    stop_if(
        sum(tops) > 1 and not {"selection", "weight"} <= found.keys(),
        f"{table.file} seems to hold one quantity by year and age. Give it to "
        "read_age_matrices, with the files of the other quantities: see docs/files.md.",
    )
    caution_on_parts(table, where)
    rows.select(table, where)
    column = key_column(table, "age")
    totals.leave_out_labelled(table, column)
    found = _needed(table, found, M)
    age, has_plus = sort_by_age(table, column, found["selection"])
    read = {name: Numbers(table, name, one) for name, one in found.items()}
    values: dict[str, Any] = {"M": yearly_M(table, M)} | {
        name: x.values() for name, x in read.items()
    }
    result = AgeTable(
        age=age,
        plus_group=has_plus if plus_group is None else plus_group,
        F_before_spawning=F_before_spawning,
        M_before_spawning=M_before_spawning,
        name=name_of(path),
        **values,
    )
    table.notes += cautions(result, {name: x.unit for name, x in read.items()}, table.title)
    return replace(result, source=table.source())


def _needed(table: Table, found: dict[str, list[Column]], M: Any) -> dict[str, list[Column]]:
    """The columns to read: not an optional one that is empty, nor M if it was given."""
    table.require("selection" in found, "selection")
    table.require("weight" in found, "weight")
    table.require(
        M is not None or "M" in found, "M", "Give one value, as in M=0.2, or name its column."
    )
    for name, (column,) in found.items():
        column.used = M is None if name == "M" else bool(column.values) or name not in _OPTIONAL
    return {name: columns for name, columns in found.items() if columns[0].used}


def caution_on_parts(table: Table, where: rows.Where | None) -> None:
    """Caution against a ``where`` that may choose only a part of a year's mortality."""
    asked = [x for name in as_list(where) for x in table.named(name) if len(x.values) > 1]
    parts = [x for x in asked if x.kind == "unknown" or x.means("step", "fleet")]
    table.tell(
        {
            f"Caution: does {listed(parts)} choose only a part of the mortality? A year's F or M "
            "is the sum of its steps, and F is the sum of all fleets. If so, add them up.": parts
        }
    )


def yearly_M(table: Table, M: Any) -> Any:
    """An M that was given as an argument, in the unit that ``units=`` gives it."""
    if M is None or not (unit := given_unit(table, "M")):
        return M
    table.notes.append(f"The argument M was converted to per year, from {unit}.")
    return numbers("M at age", M) * FIELDS["M"].units[unit]


def bare_age(cell: Cell) -> Cell:
    """An age without its prefix or its plus. R turns the headers 3 and 11+ into X3 and X11."""
    around = r"(?i)^(x|a|f|m|w|age|edad|idade|umur)[ _.]?(?=\d)|\s*\+$|(?<=\d)\.$"
    return re.sub(around, "", cell) if isinstance(cell, str) else cell


def sort_by_age(table: Table, column: Column, fishing: list[Column]) -> tuple[Array, bool]:
    """Put the rows in order. Return their ages, and whether the last is a plus group.

    The first ages are left out if the columns of ``fishing`` are empty there.
    """
    ages = Numbers(table, "age", [column], bare_age)
    age = ages.values()
    ages.require_no_repeats()
    table.keep(np.argsort(age))
    age = np.sort(age)
    plus = column.each(lambda cell: bool(re.fullmatch(r".*\+|X\d+\.", shown(cell))))
    ages.stop_if(plus & (age < age[-1]), "only the oldest age can be a plus group. Remove the +.")
    try:
        even_step(age)
    except ValueError as error:
        raise ValueError(f"{ages.at(np.diff(age).argmax() + 1)}: {error}") from None
    empty = np.all([x.each(is_missing) for x in fishing or [column]], axis=0)
    young = np.logical_and.accumulate(empty) & ~empty.all()
    table.leave_out(young, f"with no F or selection, at age {listed(map(shown, age[young]))}")
    return age[~young], bool(plus[-1])


def cautions(table: AgeTable, units: Mapping[str, str], title: str) -> list[str]:
    """Cautions about columns that are likely to hold another quantity, or be in another unit."""
    M, mature, step, last = table.M, table.maturity, table.step, table.age[-1]
    deaths, usual = M[:-1].sum() * step, np.median(M)
    doubts = {
        "M rises with age. Is it the maturity, or a weight?": (M[-1] >= max(0.5, 2 * M[0])),
        "maturity falls with age, or stays low. Is it M?": (
            mature is not None and (mature[-1] < 0.8 * mature[0] or mature.max() < 0.5)
        ),
        _is_unit(
            "age",
            "months",
            f"M is near {usual:.2g} a year, and hardly a fish lives to {last:g} years",
        ): (step >= 1 and deaths > (6 if usual >= 0.8 else 12)),
        _is_unit("M", "per month", f"it is {usual:.2g} a year, and most fish outlive the table"): (
            ((step < 0.2 and usual < 0.6 and last < 4) or (0 < usual < 0.04 and deaths < 0.7))
            and not units.get("M")
        ),
    }
    lightest = 1000 if re.search("(?i)kg|Lowestoft", title) else 100
    for name in ("weight", "stock_weight"):
        if (weight := getattr(table, name)) is not None:
            doubts |= _doubts_of_weight(name, weight, 1 if units.get(name) else lightest)
    return [f"Caution: {doubt}" for doubt, holds in doubts.items() if holds]


def _doubts_of_weight(name: str, weight: Array, lightest: float) -> dict[str, Any]:
    most, known = weight.max(), weight[weight > 0] if weight.any() else weight
    why = f"it runs from {weight.min():g} to {most:g} g"
    return {
        f"{name} falls with age. Are these numbers of fish?": (
            known[-1] < most / 2 and known[-1] <= np.median(known)
        ),
        _is_unit(name, "kg", why): most <= lightest,
        _is_unit(name, "g", why): most >= 1e6,
    }


def _is_unit(name: str, unit: str, why: str) -> str:
    return (
        f"is the unit of {name} {unit}? As read, {why}. If so, give units={{{name!r}: {unit!r}}}."
    )
