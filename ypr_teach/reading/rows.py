"""Which rows belong in the result: those that ``where=`` asks for, of one species."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

import numpy as np

from ypr_teach.reading import headers
from ypr_teach.reading.column import Column
from ypr_teach.reading.stops import RESHAPE, stop_if
from ypr_teach.reading.table import Table, as_list
from ypr_teach.reading.text import is_error, is_word, key, listed, shown

Where = Mapping[Any, object]


def select(table: Table, where: Where | None) -> None:
    """Keep the rows asked for, and stop at more than one species."""
    stop_if(
        not isinstance(where or {}, Mapping),
        f'where must be like {{"year": 2020}}, but is {where!r}.',
    )
    for name, wanted in (where or {}).items():
        stop_if(
            len(table.named(name)) != 1,
            f"{table.file} has no one column {name!r} for where= to look in. "
            f"It has: {listed(table.columns)}.",
        )
        _keep(table, table.named(name)[0], name, as_list(wanted) or [""])
    species = {x: names for x in table.columns if (names := _species_in(x))}
    allowed = max([1, *(len(names) for x, names in species.items() if x.asked)])
    for column, names in species.items():
        stop_if(
            len(names) > allowed,
            f"{table.file} has more than one species in {column}: {listed(names, 30)}. "
            "Choose one with where=.",
            table.one_of(column),
        )
    table.tell({f"Caution: {allowed} names of species were pooled, as where= asked.": allowed > 1})


def pooled(table: Table) -> list[Column]:
    """The labels that the rows were pooled over, with a caution if the rows differ in kind."""
    varied = [x for x in table.spare() if len(x.values) > 1]
    for x in varied:
        table.tell(
            {
                f"Caution: the counts were not raised by {x}.": (
                    x.means("raising") and not x.holds(is_word)
                ),
                f"Caution: are the lengths means, with {x} as their spread?": (
                    x.means("sd|se|st ?d?dev") and x.has_fractions
                ),
                f"Caution: is {x} one stock? Choose with where=.": (
                    x.means("stock") and x.is_label and not x.asked
                ),
                f"Caution: {x} says that the fish were measured in different ways "
                f"({listed(x.values, 4)}). Convert them to one kind, or choose with where=.": (
                    x.means("kind of length") or names_ways_to_measure(x)
                ),
            }
        )
    return [x for x in varied if x.is_label]


def names_ways_to_measure(column: Column) -> bool:
    """Whether a column says of each length that it is, for example, a fork or a total length."""
    ways = [x for x in column.values[:9] if headers.means(x, "way to measure")]
    return len(ways) > 1 and 2 * len(ways) > len(column.values)


def _keep(table: Table, column: Column, name: object, wanted: list[object]) -> None:
    """Keep the rows in which the column has a ``wanted`` value."""
    keys, wanted_keys = column.each(key, object), set(map(key, wanted))
    absent = [repr(x) for x in wanted if not (keys == key(x)).any()]
    stop_if(
        absent,
        f"{table.file}: {column} is never {listed(absent)} in the rows chosen. "
        f"It has: {listed(column.values, 30) or 'nothing'}.",
        *([table.one_of(column, name)] if column.values else []),
    )
    empty, repeats = column.cells == "", (keys[1:] == keys[:-1]) & (keys[1:] != "")
    stop_if(
        not (empty[0] or repeats.any()) and empty.sum() > max(1, empty.size / 3),
        f"{table.file}: {column} seems to be filled in only at the top of each block "
        f"of rows, so where= would miss the rest. Fill it down. {RESHAPE}",
    )
    keep = column.each(lambda cell: key(cell) in wanted_keys)
    others = [x for x in column.values if key(x) not in wanted_keys]
    lost = [x for x in others if is_error(x) or key(x) in ('"', "-do-", "ditto", "idem")]
    rest = [f"missing in {n}", *others] if (n := np.sum(keys[~keep] == "")) else others
    kept = f"{keep.sum()} of {keep.size} rows where {column} is {listed(map(shown, wanted))}"
    table.tell(
        {
            f"Kept the {kept}" + (f" (the rest: {listed(rest, 6)})." if rest else "."): True,
            f"Caution: rows with {listed(lost)} in {column} were left out.": lost,
        }
    )
    table.keep(keep)
    column.asked, column.used = True, len(wanted) == 1


def _species_in(column: Column) -> list[str]:
    """The species that a column names, if that is what it does."""
    names = [x for x in column.values if not (is_word(x) and headers.means(x, "total"))]
    if column.means("species"):
        does = column.kind == "text" or not column.means("weight", "length", "count", "catch")
    elif column.means("fish"):  # or else the fishes' tags
        does = len(names) < column.cells.size and not any(map(str.isdigit, "".join(names)))
    else:
        latin = sum(map(headers.is_scientific_name, names[:200]))
        does = 2 * latin >= len(names[:200]) and not column.means("group")
    return names if does else []
