"""Which rows belong in the result: those that ``where=`` asks for, of one species, and no total."""

from collections.abc import Mapping
from typing import Any

import pandas as pd

from ypr_teach.reading import headers
from ypr_teach.reading.stops import RESHAPE, Mend, Stop
from ypr_teach.reading.table import Table, as_list
from ypr_teach.reading.text import each, is_word, key, listed, shown

Where = Mapping[Any, object]


def select(table: Table, where: Where | None) -> None:
    """Keep the rows asked for, leave out totals, and stop at more than one species."""
    if not isinstance(where or {}, Mapping):
        raise ValueError(f'where must be like {{"year": 2020}}, but is {where!r}.')
    asked = [_keep(table, name, as_list(wanted) or [""]) for name, wanted in (where or {}).items()]
    leave_out_totals(table, "total")
    species = {j: table.values(j) for j in table.header if _names_species(table, j)}
    allowed = max([1, *(len(species[j]) for j in asked if j in species)])
    for j, names in species.items():
        if len(names) > allowed:
            problem = f"more than one species in {table.label(j)}: {listed(names, 30)}"
            raise Stop(f"{table.file} has {problem}. Choose one with where=.", table.one_of(j))
    if allowed > 1:
        table.notes.append(f"Caution: {allowed} names of species were pooled, as where= asked.")


def leave_out_totals(table: Table, meaning: str) -> None:
    """Drop the rows whose label has this ``meaning``, "total" or "all", unless they all have."""
    for j in table.header:
        values = table.values(j)
        totals = [x for x in values if is_word(x) and headers.means(x, meaning)]
        if not totals or any(key(x).startswith(("fork", "standard")) for x in values):
            continue  # there, "total" is a kind of length
        keys = pd.Index(each(table.cells[j], key, object))
        rows = keys.isin(map(key, totals))
        summaries = [key(x) for x in values[-8:] if headers.means(x, "summary")]
        rows |= keys.isin(summaries) & ~keys.duplicated(keep=False)  # such as SD, under the mean
        if rows.mean() <= 0.5:
            table.leave_out(rows, f"marked {listed(map(repr, totals), 3)}")
        elif parts := [x for x in values if x not in totals]:
            raise Stop(
                f"{table.file}: in {table.label(j)}, {totals[0]!r} may be the sum of other rows.",
                table.one_of(j),
                Mend("you want the others", where={table.choice(j): parts}),
            )


def _keep(table: Table, name: object, wanted: list[object]) -> int:
    """Keep the rows whose column ``name`` has a ``wanted`` value, and return that column."""
    if len(found := table.named(name)) != 1:
        raise Stop(
            f"{table.file} has no one column {name!r} for where= to look in. "
            f"It has: {table.label(*table.header)}.",
            Mend(f"{name!r} can be left out of where=", where={name: ...}),
        )
    (j,) = found
    keys = pd.Series(each(table.cells[j], key, object), dtype=object)
    for absent in (x for x in wanted if not keys.eq(key(x)).any()):
        values = table.values(j)
        raise Stop(
            f"{table.file}: {table.label(j)} is never {absent!r} in the rows chosen. "
            f"It has: {listed(values, 30) or 'nothing'}.",
            *([table.one_of(j, name)] if values else []),
        )
    empty = table.cells[j].to_numpy() == ""
    repeats = (keys.eq(keys.shift()) & keys.ne("")).any()
    if not (empty[0] or repeats) and empty.sum() > max(1, empty.size / 3):
        raise Stop(
            f"{table.file}: {table.label(j)} seems to be filled in only at the top of each block "
            f"of rows, so where= would miss the rest. Fill it down. {RESHAPE}"
        )
    keep = keys.isin(map(key, wanted)).to_numpy()
    others = [x for x in table.values(j) if key(x) not in map(key, wanted)]
    if unknown := keys[~keep].eq("").sum():
        others.insert(0, f"missing in {unknown}")
    note = f"Kept the {keep.sum()} of {keep.size} rows where {table.label(j)} is "
    note += listed(map(shown, wanted))
    table.notes.append(note + (f" (the rest: {listed(others, 6)})." if others else "."))
    table.cells = table.cells[keep]
    if not wanted[1:]:
        table.used.add(j)
    return j


def _names_species(table: Table, j: int) -> bool:
    if table.means(j, "species"):
        return not (table.means(j, "weight", "length", "count") and table.holds(j))
    names = table.values(j)[:200]
    if table.means(j, "name") and len(names) < len(table.cells):
        return all(is_word(x) and not any(map(str.isdigit, x)) for x in names)
    latin = sum(map(headers.is_scientific_name, names))
    return latin > 0 and 2 * latin >= len(names) and not table.means(j, "group")
