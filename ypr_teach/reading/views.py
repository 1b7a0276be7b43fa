"""Find the header in a grid, and rate how like a table the grid is with that header."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import zip_longest
from typing import Any

import numpy as np

from ypr_teach.reading import headers
from ypr_teach.reading.cells import TOP, Grid, Rows
from ypr_teach.reading.table import Choices, as_list, chosen, same_header
from ypr_teach.reading.text import Cell, is_error, is_missing, is_number, is_word, is_year, value


class View:
    """A grid, and the place of its header or else its first row.

    ``named`` has the places of the wanted columns that the header names. The view with the highest
    ``rating`` is read.
    """

    def __init__(
        self,
        grid: Grid,
        top: int,
        named: list[int],
        has_header: bool,
        widest: int,
        decimal: str | None,
    ) -> None:
        self.grid, self.top, self.named, self.has_header = grid, top, named, has_header
        self.header, self.below = grid.top[top], _below(grid.top, top + 1 if has_header else top)
        first = [row[j] for row in self.below for j in named[:1] if j < len(row) and row[j] != ""]
        is_uncut = len(self.header) == 1 and re.match(r"\d{1,3}(\.\d+)?[,;|]", str(self.header[0]))
        self.rating = (
            len(named),
            max(map(len, [self.header, *self.below])) >= widest,  # the columns chosen are there
            any(is_number(x) and not is_year(x) for x in first[:1]),  # numbers follow
            not (has_header and is_uncut),  # "14,m" is a fish, under another separator
            has_header,
            not grid.turned and self._is_aligned(decimal),
        )

    def _is_aligned(self, decimal: str | None) -> bool:
        """Whether the rows are as wide as the header. So 10,5 under one header is 10.5."""
        n, widths = len(self.header), {len(row) for row in self.below} or {0}
        are_numbered = self.grid.separator != decimal and all(  # as R does
            row[0] == str(i) for i, row in enumerate(self.below, 1)
        )
        has_unit = n == 2 and self.header[1] in headers.FIELDS["length"].units  # "Length, cm"
        is_decimal = n == 2 and decimal == "," and not self.has_header
        is_one_cell = self.grid.separator == "," and (has_unit or is_decimal)
        width = max(widths) if self.has_header else min(widths)
        return (are_numbered and widths == {n + 1}) or (1 < n == width and not is_one_cell)


def views(grid: Grid, names: list[str], choices: Choices, decimal: str | None) -> Iterator[View]:
    """The ways in which a grid could be a table, as it stands or turned on its side."""
    widest = max([0, *(x for x in chosen(choices) if isinstance(x, int) and not is_year(x))])
    for way in [grid, _turned(grid)] if names and len(grid.top) < TOP else [grid]:
        for i, row in enumerate(way.top):
            places = named_in(row[:500], names, choices)
            if places and _could_be_header(way, i, places, names[0]):
                yield View(way, i, list(places.values()), True, widest, decimal)
    if grid.header is not None:
        yield View(grid, grid.header, [], True, widest, decimal)
    elif start := _start(grid.top, choices.get("length", "all") not in ("all", "header")):
        yield View(grid, start[0], [], start[1] or not names, widest, decimal)


def named_in(row: list[Any], names: list[str], choices: Choices) -> dict[str, int]:
    """Those of ``names`` that a row could head, each with the place of its cell."""

    def is_for(name: str, cell: Cell) -> bool:
        if name not in choices:
            return isinstance(cell, str) and headers.rank(cell, name) > 0
        picks = [x for x in as_list(choices[name]) if isinstance(x, str) or is_year(x)]
        return any(same_header(cell, x) for x in picks if x not in ("all", "header"))

    places = {name: [j for j, cell in enumerate(row) if is_for(name, cell)] for name in names}
    return {name: found[0] for name, found in places.items() if found}


def is_blank(row: list[Cell]) -> bool:
    """Whether a row is empty, or a ruled line."""
    text = " ".join(map(str, row)).strip()
    return not text.strip("-=:` ") and text not in ("-", "--")


def is_comment(row: list[Cell]) -> bool:
    """Whether a row begins with #, and that is not an error or a fish's tag."""
    first = str(next((cell for cell in row if cell != ""), ""))
    is_marked = first.startswith("#") and not (is_error(first) or first[1:2].isdigit())
    return is_marked and (first[1:2] in ("", " ") or not any(map(is_number, row)))


def heads(row: list[Cell], below: list[Cell]) -> bool:
    """Whether ``row`` has a word where the row below has a number."""
    return any(is_word(x) and is_number(y) for x, y in zip(row, below, strict=False))


def steps_evenly(x: Any) -> float:
    """The share of values that lie one step, the commonest, above the value before them."""
    rises = np.diff(x[:5000]).round(6)
    most = np.unique(rises[rises > 0], return_counts=True)[1].max(initial=0)
    return float(most / rises.size) if most > 1 else 0


def _could_be_header(grid: Grid, i: int, places: dict[str, int], first_name: str) -> bool:
    """Whether row ``i``, which has wanted names in some ``places``, has data under them."""
    row, below = grid.top[i], _below(grid.top, i + 1)
    cells = (r[j] for r in below for j in places.values() if j < len(r))
    has_data = any(not (is_word(x) or is_missing(x)) for x in cells)
    is_alone = not below and not any(map(is_number, row))
    is_varied = 2 * len(set(row) - {""}) > len(row) - row.count("")
    could_turn = is_varied and (len(places) > 1 or first_name in places)
    return (has_data or is_alone) and (could_turn or not grid.turned)


def _below(rows: Rows, start: int) -> Rows:
    return [row for row in rows[start : start + 40] if not (is_blank(row) or is_comment(row))][:20]


def _turned(grid: Grid) -> Grid:
    rows = list(grid.top)
    for i, (row, below) in enumerate(zip(rows, rows[1:], strict=False)):
        if row and len(below) == len(row) + 1 and re.fullmatch(r"X?\d.*", str(row[0])):
            rows[i] = ["", *row]  # R leaves the corner out
    return Grid(
        grid.file, list(zip_longest(*rows, fillvalue="")), "", grid.sheet, True, None, grid.notes
    )


def _start(rows: Rows, length_is_chosen: bool) -> tuple[int, bool] | None:
    """With no header that we know: the row where the table begins, and whether it is a header."""
    order = [i for i, row in enumerate(rows) if not (is_blank(row) or is_comment(row))]
    for k, i in enumerate(order):
        row, below = rows[i], [rows[later] for later in order[k + 1 :]]
        is_title = below and not any(map(is_number, below[0])) and any(map(is_word, below[0]))
        if not any(map(is_number, row)) or is_title or (below and heads(row, below[0])):
            continue
        above, filled = (len(x) - x.count("") for x in (rows[order[k - 1]] if k else [], row))
        if above >= filled - 1 and above > filled / 2:
            return order[k - 1], True
        return i, _numbers_are_header(row, below, length_is_chosen)
    return None


def _numbers_are_header(row: list[Cell], below: Rows, length_is_chosen: bool) -> bool:
    """The first row of numbers is a header if they are years, or classes. If not, it is fish."""
    places = [j for j, cell in enumerate(row) if is_number(cell)]
    x = np.array([value(row[j]) for j in places])
    if all(is_year(row[j]) for j in places):
        rest = [value(r[j]) or 0 for r in below for j in places if j < len(r)]
        return bool(0 < np.ptp(x) < 3 * x.size or x.min() > 1.5 * max(rest, default=0))
    return not length_is_chosen and bool((np.diff(x) > 0).all()) and steps_evenly(x) >= 0.5
