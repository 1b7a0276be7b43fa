"""Totals, which must never be added to their parts. A label is a clue, and arithmetic is proof."""

from __future__ import annotations

from itertools import product

import numpy as np
import pandas as pd

from ypr_teach.models._inputs import Array
from ypr_teach.reading.column import Column
from ypr_teach.reading.headers import means
from ypr_teach.reading.rows import names_ways_to_measure
from ypr_teach.reading.stops import Mend, Stop
from ypr_teach.reading.table import Table
from ypr_teach.reading.text import is_word, key, listed


def leave_out_labelled(table: Table, first: Column, by_label: bool = True) -> None:
    """Drop the rows that sum up others, in a table whose lengths or ages begin in ``first``.

    They say so in that column, or to its left: there "Total" is enough if ``by_label``, and a
    word such as "Mean" or "n" must stand once, at the foot.
    """
    for column in table.columns[: table.columns.index(first) + 1]:
        meanings = ["total", "summary", "all" if column is first else "subtotal"]
        # "2019 Total" is a label, but among the lengths "50+ total" may be a class.
        words = [
            x for x in column.values if (is_word(x) or column is not first) and means(x, *meanings)
        ]
        if not words or names_ways_to_measure(column):
            continue
        keys = pd.Index(column.each(key, object))
        rows = keys.isin(map(key, words))
        if column is not first:
            at_foot = np.logical_and.accumulate((rows & ~keys.duplicated(keep=False))[::-1])[::-1]
            is_total = keys.isin(
                [key(x) for x in words if by_label and means(x, "total", "subtotal")]
            )
            rows = at_foot | (is_total & (is_total.mean() <= 0.5))
        if not rows.all():
            table.leave_out(rows, f"marked {listed(map(repr, pd.unique(column.cells[rows])), 3)}")


def sums_among_rows(table: Table, length: Array, count: Array) -> np.ndarray:
    """Which rows hold the sum of others of their length, as "M+F" does.

    The rows are compared over all years, hauls and so on together, and then within each. Rows with
    no telling label must match several parts at several lengths, and not only fish for fish.
    """
    labels = {
        x: x.each(key, object) for x in table.spare() if x.is_label and 1 < x.coded[1].size < 900
    }
    sums = np.zeros(length.size, bool)
    for column, is_within in product([x for x in labels if len(x.values) < 15], (False, True)):
        others = [labels[x] for x in labels if is_within and x is not column and len(x.values) > 1]
        cell = pd.Series(count).groupby([length, *others]).ngroup().to_numpy()
        for label in pd.unique(labels[column]):
            is_own = labels[column] == label
            own, rest = (np.bincount(cell, count * (x & ~sums)) for x in (is_own, ~is_own))
            both, parts = (own > 0) & (rest > 0), labels[column][~is_own & ~sums & (own > 0)[cell]]
            is_likely = means(label, "total", "all") or (
                both.sum() > 2 and len(set(parts)) > 1 and (own[both] != 1).any()
            )
            is_equal = np.allclose(own[both], rest[both], rtol=0.005)
            if is_likely and is_equal and (others or (own <= rest * 1.005).all()):
                sums |= is_own & both[cell]
    return sums


def sums_among_columns(counts: Array) -> np.ndarray:
    """Which columns are the sum of a run of columns on one side of them, whatever their names."""
    counts = counts[np.argsort(counts.sum(axis=1))[-100:]]  # the fullest rows are enough
    sums = _sums_of_those_before(counts)
    return sums if sums.any() else _sums_of_those_before(counts[:, ::-1])[::-1]


def _sums_of_those_before(counts: Array) -> np.ndarray:
    sums = np.zeros(counts.shape[1], bool)
    for k, own in enumerate(counts.T):
        before = counts[:, np.flatnonzero(~sums[:k])[::-1][:1000]]
        runs = before.cumsum(axis=1)[:, np.cumsum(before.any(axis=0)) > 1]
        is_no_chance = np.count_nonzero(own) >= (2 if own.sum() > 9 else 3)  # rows with fish
        errors = np.abs(runs.T - own)  # a total may have been rounded, or mistyped by one fish
        is_equal = (errors <= 1 + 0.005 * own).all(axis=1) & (
            errors.sum(axis=1) <= 0.02 * own.sum()
        )
        sums[k] = is_no_chance and is_equal.any()
    return sums


def leave_out(table: Table, sums: np.ndarray) -> None:
    """Drop the rows that are ``sums``. Stop at others marked "all" or "total", unless chosen."""
    table.leave_out(sums, "as the total of others")
    for column in table.spare():
        marked = [x for x in column.values if means(x, "total", "all")]
        parts = [x for x in column.values if x not in marked]
        if marked and parts and not (column.asked or names_ways_to_measure(column)):
            raise Stop(
                f"{table.file}: rows with {marked[0]!r} in {column} may repeat the others.",
                Mend("they are not wanted", where={table.choice(column): parts}),
                Mend("only they are", where={table.choice(column): marked[0]}),
                Mend("they are other fish", where={table.choice(column): column.values}),
            )
