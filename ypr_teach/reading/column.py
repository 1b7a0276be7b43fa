"""One column of a table, and what kind of thing it holds. Each fact is worked out once."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from ypr_teach.models._inputs import Array
from ypr_teach.reading import headers
from ypr_teach.reading.text import UNCALCULATED, is_missing, is_number, is_year, key, shown, value


@dataclass(eq=False)
class Column:
    """A header and the cells under it. ``number`` is its place in the file, counted from 1."""

    number: int
    header: str
    cells: np.ndarray
    under: str = ""  # its cell in a row of units
    position: str = ""  # "first", or "row names" or "stray" if it is no part of the table
    used: bool = False
    asked: bool = False  # whether where= looked in it

    def __str__(self) -> str:
        """What to call it in a sentence."""
        return repr(self.header[:80]) if self.header else f"column {self.number}"

    def keep(self, rows: Any) -> None:
        """Keep only these rows, and forget what was worked out from the others."""
        self.cells = self.cells[rows]
        for fact in ("coded", "values", "first_numbers", "kind"):
            vars(self).pop(fact, None)

    def means(self, *meanings: str) -> bool:
        """Whether the header has one of these meanings."""
        return headers.means(self.header, *meanings)

    @cached_property
    def coded(self) -> tuple[np.ndarray, np.ndarray]:
        """For each row a code, and for each code its cell. Long columns repeat themselves."""
        return tuple(pd.factorize(self.cells))

    def each(self, function: Callable[[Any], object], dtype: type = bool) -> np.ndarray:
        """An array of ``function(cell)``."""
        codes, cells = self.coded
        return np.array([*map(function, cells)], dtype).take(codes)

    @cached_property
    def values(self) -> list[str]:
        """Its different values, as first spelt. Of a measure or a serial number, the last ones."""
        cells = self.coded[1] if len(set(self.cells[:2000])) < 1000 else self.cells[-1000:]
        return list({key(x): shown(x) for x in cells[::-1][:5000] if key(x)}.values())[::-1]

    @cached_property
    def first_numbers(self) -> Array:
        """Its first numbers, roughly: enough to tell what kind of column it is."""
        return np.array([value(cell) or 0 for cell in self.cells[:500]], float)

    def holds(self, test: Callable[[Any], bool]) -> bool:
        """Whether most of its first values pass a test."""
        cells = [x for x in list(dict.fromkeys(self.cells[:5000]))[:40] if not is_missing(x)]
        return 2 * sum(map(test, cells)) > len(cells)

    @cached_property
    def kind(self) -> str:
        """The first of these kinds that fits, or else "unknown" numbers."""
        fits = {
            "text": not self.holds(lambda x: is_number(x) or x == UNCALCULATED),
            "year": self.holds(is_year),
            "stray": self.position == "stray" or self.is_one_number,
            "count": self.means("count"),
            "id": self.position == "row names" or self.is_serial or self.means("id"),
            **{
                x: self.means(x)
                for x in ("species", "raising", "weight", "measure", "length", "group")
            },
        }
        return next((kind for kind, does in fits.items() if does), "unknown")

    @property
    def is_serial(self) -> bool:
        """Whether it counts the rows (1, 2, 3), or holds long codes that hardly differ."""
        x = self.first_numbers
        enough = 3 if self.position in ("first", "row names") else 9
        counts_rows = x.size >= enough and x[0] < 2 and (np.diff(x) == 1).all()
        are_codes = x.size > 5 and x.min() > 999 and np.ptp(x) < x.min() / 10
        return bool(counts_rows or are_codes)

    @property
    def numbers_rows(self) -> bool:
        """Whether it is exactly 1, 2, 3 and so on, as R's row names are."""
        return all(shown(cell) == str(n) for n, cell in enumerate(self.cells, 1))

    @property
    def is_by_haul(self) -> bool:
        """Whether it keeps each value for several rows, as one number for each haul does."""
        return bool(np.count_nonzero(np.diff(self.first_numbers)) < self.first_numbers.size / 3)

    @property
    def has_fractions(self) -> bool:
        """Whether any of its first numbers is not whole."""
        return bool((self.first_numbers % 1).any())

    @property
    def is_nearly_empty(self) -> bool:
        """Whether only a few of its cells are filled."""
        n = self.cells.size
        return bool(n - self.each(is_missing).sum() <= min(n / 2, max(3, n / 5)))

    @property
    def is_one_number(self) -> bool:
        """Whether it holds only one number, such as L∞, which is unlikely to be a count of fish."""
        x = self.first_numbers[self.first_numbers != 0]
        is_alone = x.size == 1 and 2 < self.each(is_missing).sum() == self.cells.size - 1
        names_a_sample = self.means("count", "period", "group", r".*\d|n|number|count|freq.*")
        return bool(is_alone and x[0] not in range(10) and not names_a_sample)

    @property
    def is_label(self) -> bool:
        """Whether it sorts the rows into groups, as year, gear and sex do."""
        return self.means("group") or self.kind in ("text", "year")

    @property
    def rises(self) -> bool:
        """Whether its numbers only ever go up."""
        return self.cells.size > 1 and bool((np.diff(self.first_numbers) > 0).all())


def coded(columns: list[Column]) -> tuple[np.ndarray, np.ndarray]:
    """As `Column.coded`, for the cells of several columns, taken row by row."""
    cells = (x.cells for x in columns)
    return (
        columns[0].coded if len(columns) == 1 else pd.factorize(np.column_stack([*cells]).ravel())
    )
