"""Counts of fish: adding them up without their totals, and telling them from single fish."""

import numpy as np
import pandas as pd

from ypr_teach.models._inputs import Array
from ypr_teach.reading.column import Column
from ypr_teach.reading.headers import is_scientific_name
from ypr_teach.reading.stops import Mend, Stop
from ypr_teach.reading.table import Table
from ypr_teach.reading.text import counted, each, is_year, value
from ypr_teach.reading.totals import sums_among_columns
from ypr_teach.reading.views import steps_evenly

ONE_EACH = Mend("each row is one fish", columns={"count": None})
EVERY = Mend("its columns of counts are to be added up", columns={"count": "all"})


def counts_in(table: Table, columns: list[int]) -> Array:
    """The counts, with a column for each of ``columns``. A missing count is 0."""
    counts = np.column_stack([Column(table, j, "count").values(gaps=True) for j in columns])
    if gaps := int(np.isnan(counts).sum()):
        table.notes.append(f"Took {counted(gaps, 'empty or NA count')} as 0.")
    return np.nan_to_num(counts)


def added_up(table: Table, columns: list[int]) -> Array:
    """The sum across ``columns``, without any that is a total of the others."""
    require_one_species(table, "count", columns)
    named = [
        j for j in columns if table.means(j, "total", "all", "sum|suma|soma|somme|mean|average")
    ]
    parts = [j for j in columns if j not in named] or columns
    counts = counts_in(table, parts)
    totals = sums_among_columns(counts)
    if columns[1:]:
        parts = np.compress(~totals, parts).tolist()
        table.notes.append(f"Added up {counted(len(parts), 'column')}: {table.label(*parts)}.")
    if left := [j for j in columns if j not in parts]:
        table.notes.append(f"Left out as a total: {table.label(*left)}.")
    return np.asarray(counts[:, ~totals].sum(axis=1))


def require_one_species(table: Table, name: str, columns: list[int]) -> None:
    """Stop before pooling columns that are headed by the names of species."""
    named = [j for j in columns if is_scientific_name(table.header[j])]
    if named[1:]:
        problem = f"{table.file} has more than one species: {table.label(*named)}."
        raise Stop(problem, *(table.offer(name, j) for j in named[:3]))


def rises(table: Table, j: int) -> bool:
    """Whether a column's numbers only ever go up."""
    x = _first_numbers(table, j)
    return x.size > 1 and bool((np.diff(x) > 0).all())


def numbers_rows(table: Table, j: int) -> bool:
    """Whether a column only counts the rows: 1, 2, 3, or from 0."""
    x = _first_numbers(table, j)
    return (
        x.size > (2 if j == min(table.header) else 8) and x[0] < 2 and bool((np.diff(x) == 1).all())
    )


def could_count(table: Table) -> list[int]:
    """The unused columns of numbers that are not plainly something else."""
    # Where each length stands once, a column headed "Net" can hardly be there to part the rows.
    is_wide = (
        len(table.used - table.asked) == 1
        and table.cells[(first := min(table.used - table.asked))].is_unique
    )

    def is_other(j: int) -> bool:
        is_label = not (is_wide and j > first and table.values(j)[1:])
        is_group = is_label and table.means(j, "group")
        is_row_name = j == min(table.header) and not table.header[j] and any(table.header.values())
        is_named = table.means(j, "species", "weight", "measure", "length", "raising")
        return is_named or is_group or is_row_name or numbers_rows(table, j)

    columns = [j for j in table.spare(numbers=True) if not table.holds(j, is_year)]
    return [j for j in columns if table.means(j, "count") or not is_other(j)]


def require_single_fish(table: Table, length: Column) -> None:
    """With no column of counts, stop if the rows look like classes and not like fish."""
    if mends := _offers(table, length):
        raise table.missing("count", "Its rows seem to be classes, not fish.", *mends)
    note = "There is no column of counts, so each row was taken as one fish."
    if unknown := [j for j in could_count(table) if not is_year(table.header[j])]:
        note += f" If counts are in {table.label(*unknown)}, say so with columns=."
    table.notes.append(note)


def require_true_counts(table: Table, j: int, count: Array, length: Column) -> None:
    """Stop if a column that was found by its header may not be the counts, or not all of them."""
    x, first, it_is = length.ends[:, 0], table.cells.index[0], table.offer("count", j)
    repeats, gains = pd.Index(x).duplicated(), np.diff(count)
    is_sorted = (np.diff(x) > 0).all() or (np.diff(x) < 0).all()
    is_unique = pd.Index(count).is_unique
    goes_up = (gains > 0).all() or 5 * np.sum(gains == 1) >= 3 * gains.size
    is_serial = (is_unique and np.ptp(count) == x.size - 1) or (goes_up and not is_sorted)
    is_vague = not table.means(j, "(count|freq).*") and (is_unique or np.median(count) > 3)
    like_tags = (x.size > 5 or count.min() > 50) and not is_sorted and is_vague
    if (x.size > 2 and is_serial and (j < length.j or not is_sorted and x.size > 5)) or (
        like_tags and not _like_classes(table, x, j)
    ):
        problem = "these look like the fishes' numbers, and not like counts."
        raise table.stop(first, j, problem, *(_offers(table, length) or [ONE_EACH]), it_is)
    beside = [k for k in could_count(table) if k == j + 1 and not table.header[k]]
    sexes = [k for k in could_count(table) if table.means(k, "m|f|(fe)?males?")]
    if sexes and (
        table.means(j, "f") or count.sum() < sum(_first_numbers(table, k).sum() for k in sexes)
    ):
        beside += sexes
    if beside:
        raise table.stop(first, j, f"{table.label(*beside)} may hold counts too.", EVERY, it_is)
    if repeats.any() and not table.spare():
        problem = f"length {x[repeats][0]:g} is repeated, and no column tells the rows apart."
        added = Mend("they are to be added up", **it_is.arguments)
        raise length.stop(repeats.argmax(), problem, added)


def _offers(table: Table, length: Column) -> list[Mend]:
    """If the rows look like classes, the ways to name their counts. If not, nothing."""
    x, likely = length.ends[:, 0], could_count(table)
    others = [j for j in table.spare(numbers=True) if table.header[j].casefold() not in ("id", "")]
    possible = [j for j in others if not (table.means(j, "weight") or table.holds(j, is_year))]
    possible = [j for j in possible if not numbers_rows(table, j)]
    gaps = np.diff(np.sort(x))
    is_even = gaps.size > 1 and gaps.min() > 0 and np.isclose(np.median(gaps), gaps.min())
    is_round = rises(table, length.j) and np.allclose((4 * x).round(), 4 * x)
    suspects = [j for j in likely if table.means(j, "count")]
    if not suspects and (is_even or (likely and is_round)):
        suspects = likely or possible
    for j in (likely + possible[::-1])[:4]:
        if not suspects and _like_classes(table, x, j):
            suspects = likely or [j]
    if not (suspects or (is_even and (others or x.size > 7 or length.is_range.any()))):
        return []
    mends = [table.offer("count", j) for j in suspects[:1] + suspects[1:][-1:]]
    if likely[1:]:  # where each length stands once, the columns are likely months or years
        mends.insert(0 if pd.Index(x).is_unique and suspects == likely else len(mends), EVERY)
    return [*mends, ONE_EACH]


def _first_numbers(table: Table, j: int) -> Array:
    return np.asarray(each(table.cells[j].iloc[:500], lambda cell: value(cell) or 0, float))


def _like_classes(table: Table, x: Array, count: int) -> bool:
    """Whether the lengths ``x`` are those of classes, if column ``count`` holds their counts.

    In a table of classes most lengths are one step above the last. In any order, and however
    sparse, no length comes twice in the same year, haul and so on. Among fish, neither holds.
    """
    x, rows = x[:5000], table.cells.iloc[:5000]
    is_sorted = (np.diff(x) >= 0).all() or (np.diff(x) <= 0).all()
    if not is_sorted and (steps_evenly(x) >= 0.6 or steps_evenly(-x) >= 0.75):
        return True
    others = [j for j in table.spare() if j != count and not table.means(j, "weight", "length")]
    groups = {j: rows[j].factorize()[0] for j in others if 2 * rows[j].nunique() <= len(rows)}
    keys = pd.DataFrame({-1: 0, **groups, 0: x})

    def pairs(columns: list[int]) -> float:
        n = keys.value_counts(columns)
        return float((n * (n - 1) / 2).sum())

    by_chance = pairs([-1, *groups]) * pairs([0]) / max(pairs([-1]), 1)
    in_order = steps_evenly(keys.sort_values([*keys])[0].to_numpy()) >= 0.6
    return pairs([*keys]) == 0 and (in_order or by_chance > 4)
