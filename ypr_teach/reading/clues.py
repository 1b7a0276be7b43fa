"""Are the rows single fish, or classes with counts? A clue only ever stops a read."""

from __future__ import annotations

import numpy as np
import pandas as pd

from ypr_teach.models._inputs import Array
from ypr_teach.reading.column import Column
from ypr_teach.reading.counts import could_count, is_factor
from ypr_teach.reading.numbers import Numbers
from ypr_teach.reading.stops import Mend, stop_if
from ypr_teach.reading.table import Table
from ypr_teach.reading.text import listed
from ypr_teach.reading.views import steps_evenly

ONE_EACH = Mend("each row is one fish", columns={"count": None})
EVERY = Mend("its columns of counts are to be added up", columns={"count": "all"})
_FIRST = 5000  # rows, which are enough for every clue


def require_single_fish(table: Table, length: Numbers) -> None:
    """With no column of counts, stop if the rows look like classes and not like fish."""
    x, likely, best = length.low[:_FIRST], could_count(table), _likeliest(table, length)
    suspects = likely + table.spare("group", "measure", "length", "species", "raising")[::-1]
    are_classes = (
        _is_a_list_of_classes(table, length)
        or any(_seems_to_count(column, length) for column in likely[:50])
        or any(_like_classes(table, x, column) for column in suspects[:4])
    )
    hint = f"The counts may be in {listed(best)}." if best else "Name any counts in columns=."
    table.require(
        not are_classes,
        "count",
        f"Its rows seem to be classes, not fish. {hint}",
        *_offers(table, best),
    )
    unknown = [column for column in likely if not column.means("period")]
    table.tell(
        {
            "There is no column of counts, so each row was taken as one fish.": True,
            f"If counts are in {listed(unknown)}, say so with columns=.": unknown,
        }
    )


def require_true_counts(table: Table, column: Column, count: Array, length: Numbers) -> None:
    """Stop if a column that was found by its header may not be the counts, or not all of them."""
    it_is, others, best = (
        table.offer("count", column),
        could_count(table),
        _likeliest(table, length),
    )
    stop_if(
        count.size > 2 and _like_tags(table, column, count, length),
        f"{table.at(0, column)}: these look like the fishes' numbers, and not like counts. "
        "If they are counts, name them in columns=.",
        *_offers(table, best),
    )
    merged = [x for x in others if x.number == column.number + 1 and not x.header]
    sexes = [x for x in others if x.means("m|f|(fe)?males?")]
    is_a_part = column.means("f") or count.sum() < sum(x.first_numbers.sum() for x in sexes)
    beside = merged + sexes if is_a_part else merged
    stop_if(beside, f"{table.at(0, column)}: {listed(beside)} may hold counts too.", EVERY, it_is)
    rivals = [x for x in best if not is_factor(x) and x.values != ["0"]]
    table.tell(
        {
            f"Caution: only {column} was counted, but {listed(rivals)} may hold counts too. To add "
            "them or to leave them out, name the counts in columns=.": rivals
        }
    )
    if not table.spare():  # so no column tells rows of one length apart
        length.require_no_repeats(Mend("they are to be added up", **it_is.arguments))


def _likeliest(table: Table, length: Numbers) -> list[Column]:
    """The columns worth naming as counts: no factor of a haul, and no fact about one fish."""
    likely = [x for x in could_count(table) if not _describes_fish(x, length)]
    return [x for x in likely if not is_factor(x)] or likely  # sorted counts look like a factor


def _describes_fish(column: Column, length: Numbers) -> bool:
    """Whether no value comes twice, and the column numbers the fish or measures them."""
    x, y = length.low[:500], column.first_numbers
    is_measure = column.has_fractions and np.ptp(x) and np.ptp(y) and np.corrcoef(x, y)[0, 1] > 0.9
    return np.unique(y).size == y.size > 3 and bool(is_measure or column.means("of one fish"))


def _offers(table: Table, likely: list[Column]) -> list[Mend]:
    """The ways to name the counts. A column of ids, hauls or measures is never among them."""
    named = table.spare("count")
    single = [table.offer("count", x) for x in list(dict.fromkeys(named + likely))[:2]]
    added = [EVERY] if len(likely) > 1 else []
    return [*single, *added, ONE_EACH] if named else [*added, *single, ONE_EACH]


def _is_a_list_of_classes(table: Table, length: Numbers) -> bool:
    """Whether each length stands once, in even steps."""
    gaps = np.diff(np.sort(length.low[:_FIRST]))
    is_even = gaps.size > 1 and gaps.min() > 0 and np.isclose(np.median(gaps), gaps.min())
    others = [x for x in table.spare_numbers() if x.header.casefold() not in ("id", "")]
    return bool(
        is_even
        and (others or could_count(table) or gaps.size > 6 or (length.high > length.low).any())
    )


def _seems_to_count(column: Column, length: Numbers) -> bool:
    """Whether a column of numbers is likely to hold the counts, by its header or by the lengths.

    A result of one fish at each length, in order, is suspect however uneven the classes are. But
    a measure of single fish, unlike a count, grows with the length.
    """
    x, y, lengths = length.low[:500], column.first_numbers, length.columns[0]
    steps = np.diff(x)
    in_order = max((steps > 0).sum(), (steps < 0).sum()) >= max(4, 0.8 * steps.size + 0.5)
    return bool(
        column.kind == "count"
        or (column.means("period") and not lengths.means("period"))
        or (lengths.rises and np.allclose((4 * x).round(), 4 * x))
        or (in_order and (steps == 0).mean() <= 0.1 and np.ptp(y) and np.corrcoef(x, y)[0, 1] < 0.8)
    )


def _like_tags(table: Table, column: Column, count: Array, length: Numbers) -> bool:
    """Whether a column headed "No" or the like numbers the fish, in order or not."""
    x, gains, is_unique = length.low, np.diff(count), pd.Index(count).is_unique
    is_sorted = (np.diff(x) > 0).all() or (np.diff(x) < 0).all()
    goes_up = not is_sorted and ((gains > 0).all() or (gains == 1).mean() >= 0.6)
    is_serial = goes_up or (is_unique and np.ptp(count) == x.size - 1)
    if is_serial and column.number < length.columns[0].number:
        return True
    if is_sorted or (x.size < 6 and count.min() < 50):  # too few to tell
        return False
    is_vague = not column.means("(count|freq).*") and (is_unique or np.median(count) > 3)
    return bool(is_serial or (is_vague and not _like_classes(table, x[:_FIRST], column)))


def _like_classes(table: Table, x: Array, count: Column) -> bool:
    """Whether the lengths ``x`` are those of classes, if the column ``count`` holds their counts.

    In a table of classes most lengths are one step above the last. In any order, and however
    sparse, no length comes twice in the same year, haul and so on. Among fish, neither holds.
    """
    is_sorted = (np.diff(x) >= 0).all() or (np.diff(x) <= 0).all()
    if not is_sorted and (steps_evenly(x) >= 0.6 or steps_evenly(-x) >= 0.75):
        return True
    others = [c for c in table.spare() if c is not count and not c.means("weight", "length")]
    codes = {c.number: pd.factorize(c.cells[:_FIRST])[0] for c in others[:100]}
    groups = {j: code for j, code in codes.items() if 2 * (code.max() + 1) <= x.size}
    keys = pd.DataFrame({-1: 0, **groups, 0: x})

    def pairs(columns: list[int]) -> float:
        n = keys.value_counts(columns)
        return float((n * (n - 1) / 2).sum())

    by_chance = pairs([-1, *groups]) * pairs([0]) / max(pairs([-1]), 1)
    in_order = steps_evenly(keys.sort_values([*keys])[0].to_numpy()) >= 0.6
    return pairs([*keys]) == 0 and (in_order or by_chance > 4)
