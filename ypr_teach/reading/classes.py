"""From cells of lengths to classes: midpoints, ranges or limits, each class once."""

from __future__ import annotations

import re

import numpy as np
import pandas as pd

from ypr_teach.models._inputs import Array
from ypr_teach.reading.column import Column
from ypr_teach.reading.numbers import Numbers
from ypr_teach.reading.stops import Mend, stop_if
from ypr_teach.reading.table import Table
from ypr_teach.reading.text import Cell, is_missing, key, listed, shown, value

_SIDES = {None: 0, "middle": 0, "mid": 0, "midpoint": 0, "lower": 1, "upper": -1}


def lengths_in(table: Table, columns: list[Column], are_fish: bool = False) -> Numbers:
    """The lengths, without the rows that have none. Another column may give their unit."""
    codes = _codes_for_missing({cell for x in columns for cell in x.coded[1]}, are_fish)
    is_scaled = re.search(r"[(\[](0[.,]\d+|1 ?[/⁄] ?\d+) ?[cm]m[)\]]", columns[0].header)
    table.tell(
        {
            f"Took {listed(sorted(map(shown, codes)))} to mean that there is no length.": codes,
            f"Caution: the fraction in {columns[0]} was taken for a precision.": (
                is_scaled and "length" not in table.units
            ),
        }
    )
    absent = [x.each(lambda cell: is_missing(cell) or cell in codes) for x in columns]
    table.leave_out(np.all(absent, axis=0), "with no length")
    for other in [x for x in table.columns if x.holds(lambda cell: key(cell) in ("mm", "cm"))]:
        stop_if(
            len(other.values) > 1,
            f"{table.file}: {other} gives several units: {listed(other.values)}.",
            table.one_of(other),
        )
        columns[0].under = other.values[0]
    return Numbers(table, "length", columns, lambda cell: "" if cell in codes else cell)


def tally(length: Numbers, labels: str | None, count: Array, **others: Array) -> pd.DataFrame:
    """A row for each class, in order, with the sums of ``count`` and any ``others``.

    ``length`` is its midpoint in cm, and ``low`` and ``high`` are its limits, or both the midpoint
    if they are not known. ``place`` is that of its first cell.
    """
    stop_if(
        labels not in _SIDES, f'labels must be "middle", "lower" or "upper", but is {labels!r}.'
    )
    length.values(gaps=True, ranges=True)
    long = pd.DataFrame({"place": np.arange(count.size), "count": count, **others}, copy=False)
    ends = [length.low, length.high] if (length.low != length.high).any() else [length.low]
    classes = long.groupby(ends).agg(dict.fromkeys(long, "sum") | {"place": "first"})
    classes = classes.reset_index(drop=True)
    classes["low"], classes["high"] = length.low[classes.place], length.high[classes.place]
    if (classes.low != classes.high).any():
        _require_tidy_ranges(length, classes)
    elif _SIDES[labels]:
        classes[["low", "high"]] = _limits(length.table, classes, str(labels), (count == 1).all())
    elif labels is None and len(length.columns) == 1:
        own = length.columns[0]
        uppers = (x.first_numbers[:-1] for x in length.table.spare() if x.means("limit"))
        side = "upper" if own.means(r".*\b(upper|to|l?max)\b.*") else "lower"
        stop_if(
            own.means("limit")
            or any(np.sum(x == own.first_numbers[1:]) > x.size / 2 for x in uppers),
            f"{length.at(0)}: these seem to be limits of classes, not middles.",
            *(Mend(f"each is its class's {x} value", labels=x) for x in (side, "middle")),
        )
        length.table.tell(
            {
                "Each length was taken as the middle of its class. If not, give labels=.": (
                    (count != 1).any() and not own.means(".*mid.*")
                )
            }
        )
    return classes.assign(length=(classes.low + classes.high) / 2)


def _codes_for_missing(cells: set[Cell], are_fish: bool) -> set[Cell]:
    """Codes such as -99, a single fish's 0, and 999 where it is far above every other length."""
    form = r"\?|-(1|9+|88+|77+)([.,][09]*)?" + (r"|0([.,]0*)?" if are_fish else "")
    nines = {x for x in cells if re.fullmatch(r"999+([.,][09]*)?", shown(x))}
    longest = max((value(x) or 0 for x in cells - nines), default=np.inf) if nines else 0
    far = {x for x in nines if (value(x) or 0) > 2.5 * longest}
    return far | {x for x in cells if re.fullmatch(form, shown(x))}


def _require_tidy_ranges(length: Numbers, classes: pd.DataFrame) -> None:
    faults = {
        "this is one number, but other classes are ranges. Use one form.": classes.low
        == classes.high,
        "a range must rise, as in 10-12.": classes.low > classes.high,
        "this class overlaps another. Correct it.": classes.low < classes.high.shift(),
    }
    for problem, wrong in faults.items():
        stop_if(wrong.any(), f"{length.at(min(classes.place[wrong], default=0))}: {problem}")


def _limits(table: Table, classes: pd.DataFrame, labels: str, are_fish: object) -> Array:
    """Both limits of each class, from its lower or upper one."""
    side, x = _SIDES[labels], classes.low.to_numpy()
    gaps, count = np.diff(x), classes["count"].to_numpy()
    stop_if(not gaps.size, f"{table.file} has one class, so its width is not known. Give a range.")
    steps, taken = gaps / gaps.min(), f"lengths were taken as the {labels} limits of"
    to_next = np.append(gaps, gaps[-1]) if side > 0 else np.append(gaps[0], gaps)
    on_a_grid = np.allclose(steps, steps.round(), atol=1e-3)
    are_equal = on_a_grid and not _are_unequal(steps, count)
    it_matters = (
        count @ (to_next - gaps.min()) > 0.01 * (count @ x) or np.mean(steps > 1.5) >= 1 / 3
    )
    table.tell(
        {
            f"The {taken} classes that reach from one to the next.": not on_a_grid,
            f"The {taken} {gaps.min():g} cm classes. Any not listed is empty.": are_equal,
            f"Caution: the {taken} classes of unequal width, which reach from one to the next. "
            "If empty classes are only not listed, add them with a count of 0.": (
                on_a_grid and not are_equal
            ),
            "Caution: the limits rise in unequal steps. If the longer steps are wider classes, "
            "write each class as a range, such as 20-30. If not, list the empty classes with 0.": (
                are_equal and it_matters and not are_fish
            ),
        }
    )
    other_end = np.maximum(x + side * (gaps.min() if are_equal else to_next), 0)
    return np.sort(np.column_stack([x, other_end]), axis=1)


def _are_unequal(steps: Array, count: Array) -> bool:
    """Whether longer steps are wider classes, and not empty classes that were left out.

    An empty class is unlikely between two full ones, or in a list that has counts of 0 there.
    One long step among short ones is no evidence: it may part two age groups.
    """
    fish = count if (count % 1 == 0).all() else count / count[count > 0].min()
    is_long, is_full = steps > 1.5, fish[1:] * fish[:-1] >= 25
    is_full[1:] |= fish[2:] == 0
    beside_long = np.append(True, is_long[:-1]) | np.append(is_long[1:], True)
    return bool((is_long & is_full & beside_long).any())
