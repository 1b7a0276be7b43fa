"""A tidy table, with an account of what became of each of its rows and columns."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from ypr_teach.reading import headers
from ypr_teach.reading.column import Column
from ypr_teach.reading.stops import RESHAPE, Mend, Stop, stop_if
from ypr_teach.reading.text import Cell, counted, is_error, is_missing, is_year, listed, shown

Choices = Mapping[str, str | int | Sequence[str | int] | None]
EVERY_CELL = Mend("every cell is one fish", columns={"length": "all"})
_HOW_TO_NAME = "Give a header, or a number counted from 1. If letters look wrong, give encoding=."


@dataclass
class Table:
    """Columns of cells. Rows and columns keep the file's own numbers, swapped if ``turned``."""

    file: str
    columns: list[Column]
    rows: np.ndarray
    top: int  # the row of the header
    turned: bool
    separator: str
    choices: Choices
    units: Mapping[str, str]
    decimal: str | None
    title: str = ""  # the text above the header
    notes: list[str] = field(default_factory=list)
    apart: list[int] = field(default_factory=list)  # last rows that follow the only empty one

    @property
    def row_word(self) -> str:
        """What one of these rows is in the file."""
        return "column" if self.turned else "row"

    def choice(self, column: Column) -> str | int:
        """What to call a column in an argument: its header, if no other has the same."""
        return column.header if self.named(column.header) == [column] else column.number

    def named(self, choice: object) -> list[Column]:
        """The column with this number, or else those with this header."""
        by_number = [x for x in self.columns if x.number == choice]
        return by_number or [x for x in self.columns if same_header(x.header, choice)]

    def spare(self, *kinds: str) -> list[Column]:
        """The columns that have no use yet, or only those of some kinds."""
        return [x for x in self.columns if not x.used and (not kinds or x.kind in kinds)]

    def spare_numbers(self) -> list[Column]:
        """The columns of numbers that have no use yet."""
        return [x for x in self.spare() if x.kind != "text"]

    def find(self, name: str, several: bool = False) -> list[Column]:
        """The columns that are ``name``, by the student's choice or by their headers."""
        asked = as_list(self.choices.get(name))
        absent = [repr(x) for x in asked if not self.named(x)]
        self.require(not absent, name, f"It has no {listed(absent)}. {_HOW_TO_NAME}")
        picks = [*map(self.named, asked)] if name in self.choices else [self._by_header(name)]
        for same in picks:
            self._require_one(name, same, several)
        found = sorted({x for pick in picks for x in pick}, key=lambda x: x.number)
        stop_if(
            any(x.used for x in found) or (len(found) > 1 and not several),
            f"{self.file}: give {name} one column of its own, in columns=.",
        )
        is_unusual = len(found) == 1 and (asked or headers.rank(found[0].header, name) < 2)
        self.tell({f"{listed(found)} was used as {name}.": is_unusual})
        return use(found)

    def tell(self, notes: Mapping[str, Any]) -> None:
        """Add each of these notes whose condition is true."""
        self.notes += [note for note, is_true in notes.items() if is_true]

    def keep(self, rows: Any) -> None:
        """Keep only these rows."""
        self.rows = self.rows[rows]
        for column in self.columns:
            column.keep(rows)

    def leave_out(self, rows: Any, why: str) -> None:
        """Drop the ``rows`` that are True, and say so."""
        if rows.any():
            what = counted(rows.sum(), self.row_word)
            self.notes.append(f"Left out {what} {why} (at {listed(self.rows[rows], 5)}).")
            self.keep(~rows)
        stop_if(not self.rows.size, " ".join([f"{self.file} has no rows of numbers.", *self.notes]))

    def turn(self, columns: list[Column], title: str, labels: Iterable[str] = ()) -> Table:
        """These columns as rows: their headers under ``title``, and a column for each label."""
        first = Column(self.top, title, np.array([x.header for x in columns], object))
        rows = zip(self.rows, labels, np.column_stack([x.cells for x in columns]), strict=False)
        numbers = np.array([x.number for x in columns])
        lost = [x for x in self.spare("unknown", "stray") if _belongs_among(x, numbers)]
        self.notes += [f"Caution: {x} was left out, as its header is no {title}." for x in lost]
        new = [first, *(Column(*row) for row in rows)]
        return replace(self, columns=new, rows=numbers, turned=not self.turned)

    def source(self, pooled: Sequence[Column] = ()) -> str:
        """The file's name and all that was done to it, one note to a line, with cautions last."""
        unused = [x for x in self.spare() if x not in pooled]
        apart = np.intersect1d(self.rows[-3:], self.apart)
        self.tell(
            {
                f"Pooled over {listed(map(_described, pooled), 100)}.": pooled,
                f"Columns not used: {listed(map(_described, unused), 100)}.": unused,
                f"Caution: row {listed(apart[:1])} stands apart, but was used. "
                "Is it a total?": apart.size,
            }
        )
        notes = sorted(dict.fromkeys(self.notes), key=lambda note: note.startswith("Caution:"))
        return "\n".join([f"{shown(self.file)}.", *notes])

    def offer(self, name: str, column: Column) -> Mend:
        """The mend that uses a column as ``name``."""
        choice = self.choice(column)
        label = column if isinstance(choice, str) else f"column {choice}"
        return Mend(f"{label} is the {name}", columns={name: choice})

    def one_of(self, column: Column, name: object = None) -> Mend:
        """The mend that keeps the rows with a column's first value, or its last year."""
        text = max(column.values) if column.kind == "year" else column.values[0]
        return Mend(f"you want {text}", where={name or self.choice(column): text})

    def at(self, place: int, column: Column) -> str:
        """The address of one cell of a column, counted from 0."""
        i, j = self.rows[place], column.number
        address = f"row {j}, column {i}" if self.turned else f"row {i}, column {j}"
        return f"{self.file}, {address}" + (f" ({column})" if column.header else "")

    def require(self, is_there: object, name: str, seems: str = RESHAPE, *mends: Mend) -> None:
        """Stop for want of a column. By default, offer the likeliest ones."""
        if is_there:
            return
        named = [x for x in self.spare(name, "group") if x.means(name) and len(x.values) > 1]
        likely = named or self.spare("unknown", "count")
        offers = [self.offer(name, x) for x in likely[:3]]
        if name == "length" and len(likely) > 1 and not (named or likely[0].rises):
            offers.append(EVERY_CELL)
        header = f"The header, in {self.row_word} {self.top}, has: {listed(self.columns)}."
        has = header if any(x.header for x in self.columns) else "It has no header."
        raise Stop(f"{self.file} has no column for {name}. {has} {seems}", *(mends or offers))

    def _by_header(self, name: str) -> list[Column]:
        """The columns whose headers suit ``name`` best. With Catch_1 go Catch_2 and Catch_3."""
        taken = {x for choice in chosen(self.choices) for x in self.named(choice)}
        ranks = {x: headers.rank(x.header, name) for x in self.spare() if x not in taken}
        top = max([1, *ranks.values()])
        best = [x for x in ranks if ranks[x] == top]
        is_counted = name in ("count", "retained", "escaped")
        stems = {_stem(x.header) for x in best if is_counted or re.search(r"\d$", x.header)}
        return [x for x in ranks if ranks[x] == top or _stem(x.header) in stems]

    def _require_one(self, name: str, same: list[Column], several: bool) -> None:
        """Stop if several columns could each be ``name``."""
        each = listed(f"{x.header!r} (column {x.number})" for x in same)
        could_pool = several and (name != "length" or len({_stem(x.header) for x in same}) == 1)
        every = [*map(self.choice, same)] if len(same) < 50 else "all"
        pooled = [Mend("all are to be pooled", columns={name: every})] if could_pool else []
        has_no_lengths = (
            name == "count"
            and len(same) > 1
            and all(x in same or x.numbers_rows for x in self.columns)
        )
        stop_if(
            len(same) > 1,
            f"{self.file}: each of {each} could be {name}.",
            *([EVERY_CELL] if has_no_lengths else [self.offer(name, x) for x in same[:3]] + pooled),
        )


def use(columns: list[Column]) -> list[Column]:
    """Mark these columns as used, and return them."""
    for column in columns:
        column.used = True
    return columns


def as_list(choice: object) -> list[Any]:
    """None, one value or several, as a list."""
    if isinstance(choice, Iterable) and not isinstance(choice, str):
        return list(choice)
    return [] if choice is None else [choice]


def chosen(choices: Choices) -> list[Any]:
    """Every header or number in ``columns=``."""
    return [one for choice in choices.values() for one in as_list(choice)]


def same_header(cell: Cell, choice: object) -> bool:
    """Whether ``choice`` is this header. The year 2014 is also R's X2014."""
    text, wanted = (shown(x).casefold() for x in (cell, choice))
    return bool(text) and wanted in (text, text[-4:] if is_year(text) else text)


def _belongs_among(column: Column, numbers: np.ndarray) -> bool:
    """Whether a column stands among those so numbered, or beside them with a spoilt header."""
    header, place = column.header, column.number
    is_spoilt = is_missing(header) or is_error(header) or re.search(r" \d+$|^[iI]nf$", header)
    reach = 1 if is_spoilt else 0
    return bool(numbers[0] - reach <= place <= numbers[-1] + reach)


def _stem(header: str) -> str:
    """A header without the number at its end."""
    return re.sub(r"[\W_]*\d+$", "", header[:200]).casefold()


def _described(column: Column) -> str:
    """A column's name, how many values it has, and what they are if they are few."""
    n = len(column.values)
    size = counted(n, "value") if n < 900 else "many values"
    are_few = n == 1 or (1 < n < 5 and column.is_label)
    return f"{column} ({size}{': ' + listed(x[:24] for x in column.values) if are_few else ''})"
