"""Find the column of lengths or ages, to which a table's other columns belong."""

from __future__ import annotations

import pandas as pd

from ypr_teach.reading.column import Column
from ypr_teach.reading.table import Table, use
from ypr_teach.reading.views import steps_evenly


def key_column(table: Table, name: str) -> Column:
    """The column with a usual header, or else a rarer one, or else a first one with no header."""
    if found := table.find(name):
        return found[0]
    rarer = [x for x in table.spare_numbers() if name == "length" and holds_fish_lengths(x)]
    column = rarer[0] if len(rarer) == 1 else _unnamed_first_column(table, name)
    table.notes.append(f"{column} was used as {name}.")
    return use([column])[0]


def _unnamed_first_column(table: Table, name: str) -> Column:
    """The row names, if no other column could be ``name`` and they do not only count the rows."""
    first, has_rival = table.columns[0], any(x.means(name) for x in table.spare_numbers())
    has_others = any(x.used for x in table.columns) or table.choices.get("count") == "all"
    table.require(
        first.position == "row names" and has_others and not (has_rival or first.used), name
    )
    could_be_ages = name == "age" and len(table.spare()) == 1
    table.require(
        could_be_ages or not first.numbers_rows,
        name,
        f"Column {first.number} seems only to number the rows.",
    )
    return first


def holds_fish_lengths(column: Column) -> bool:
    """A "mean length" is the middle of a class only if it leads the table, or rises evenly."""
    return column.means("fish length") and (
        not column.means("mean.*")
        or (column.position == "first" and column.rises)
        or steps_evenly(pd.unique(column.first_numbers)) >= 0.6
    )
