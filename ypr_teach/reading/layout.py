"""Find the table among a file's cells: its separator, its header, and which way it runs."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from itertools import zip_longest

from ypr_teach.reading import headers
from ypr_teach.reading.column import is_numeric
from ypr_teach.reading.files import Cell, Rows

HEADER_WITHIN = 200  # rows from the top
_TOTAL = re.compile(r"(grand )?(totals?|sum):?", re.IGNORECASE)
Choices = Mapping[str, str | int | None]


@dataclass
class Layout:
    """One way to see a file. ``names`` are the columns wanted, the first being age or length.

    If ``turned``, the table runs across the file, and ``rows`` are the file's columns.
    """

    file: str
    rows: Rows
    separator: str | None  # None for a workbook
    turned: bool
    names: list[str]
    choices: Choices
    notes: list[str] = field(default_factory=list)
    units: dict[int, str] = field(default_factory=dict)  # from a row of their own, by column

    def __post_init__(self) -> None:
        if self.turned:
            self.rows = _turn(self.rows[:HEADER_WITHIN])
        candidates = range(min(len(self.rows), HEADER_WITHIN))
        self.top = max(candidates, key=self._fit, default=0)
        self.fit = self._fit(self.top) if self.rows else (0, False, False)
        self.header = [str(cell) for cell in self.rows[self.top]] if self.rows else []

    def place(self, row: int, column: int) -> tuple[int, int]:
        """Where a cell of ``rows`` is in the file, counted from 1."""
        return (column + 1, row + 1) if self.turned else (row + 1, column + 1)

    def table(self) -> tuple[dict[str, int], list[int]]:
        """Where each wanted column that is present stands, and which rows hold data."""
        body = self._body(self.top)
        if body and headers.are_units(units := self.rows[body[0]]):
            self.units = dict(enumerate(map(str, units)))
            if self.separator == " " and len(units) != len(self.header):
                self._require_aligned(body[:1], {})
            del body[0]
        self._drop_footer(body)
        if not body:
            raise ValueError(f"{self.file} has no rows of numbers under its header.")
        if self._has_row_names(body):
            self.header.insert(0, "")
            self.units = {j + 1: unit for j, unit in self.units.items()}
        found = {name: j for name in self.names if (j := self._find(name)) is not None}
        if len(set(found.values())) < len(found):
            raise ValueError(f"{self.file}: one column has two uses, {found}. Check columns=.")
        if self.turned:  # a long title can reach past the last age
            body = [i for i in body if any(self.rows[i][j] != "" for j in found.values())]
        elif self.separator:
            self._require_aligned(body, found)
        if self.names[0] not in found and found:
            self._use_row_names(body, found)
        return found, body

    def cell(self, row: int, column: int) -> Cell:
        """A cell, which is empty if its row stops short."""
        return self.rows[row][column] if column < len(self.rows[row]) else ""

    def missing(self, name: str, other_mend: str = "") -> ValueError:
        """The error for a column that is not there."""
        row, column = self.place(self.top, 0)
        seen = ", ".join(repr(cell[:30]) for cell in self.header[:12] if cell) or "nothing"
        return ValueError(
            f"{self.file} has no column for {name}. The header, in "
            f"{f'column {column}' if self.turned else f'row {row}'}, has: {seen}. Head the column "
            f'"{name}", or name it with columns={{"{name}": "its header"}}.{other_mend}'
        )

    def _matches(self, row: list[Cell] | list[str], name: str) -> list[int]:
        """The cells of ``row`` that could head the column ``name``."""
        if name in self.choices:
            wanted = " ".join(str(self.choices[name]).casefold().split())
            named = isinstance(self.choices[name], str)
            return [
                j
                for j, cell in enumerate(row)
                if named and " ".join(str(cell).casefold().split()) == wanted
            ]
        taken = {str(choice).casefold() for choice in self.choices.values()}
        ranks = [
            0 if str(cell).casefold() in taken else headers.rank(str(cell), name) for cell in row
        ]
        best = max(ranks, default=0)
        return [j for j, rank in enumerate(ranks) if rank and rank == best]

    def _fit(self, i: int) -> tuple[int, bool, bool]:
        """How like the header row ``i`` is: its names, numbers below it, and rows to match."""
        found = [js for name in self.names if (js := self._matches(self.rows[i][:500], name))]
        header, below = self.rows[i], [self.rows[k] for k in self._body(i, limit=20)]
        if not below:
            return len(found), False, False
        has_numbers = bool(found) and any(map(is_numeric, below[0][found[0][0] : found[0][0] + 2]))
        # These two tell "10,5" under a header of two names from 10,5 cm under a header of one.
        aligned = (
            not self.turned and len(header) > 1 and all(len(row) == len(header) for row in below)
        )
        is_unit = len(header) == 2 and str(header[1]) in headers.FIELDS[self.names[0]].units
        numbered = all(
            len(row) == len(header) + 1 and row[0] == str(n) for n, row in enumerate(below, 1)
        )
        return len(found), has_numbers, (aligned and not is_unit) or numbered

    def _body(self, top: int, limit: int | None = None) -> list[int]:
        """The rows under ``top`` that are neither empty, nor a comment, nor a ruled line."""
        end = len(self.rows) if limit is None else min(len(self.rows), top + 1 + limit)
        texts = ((i, " ".join(map(str, self.rows[i])).strip()) for i in range(top + 1, end))
        return [
            i
            for i, text in texts
            if not re.fullmatch(r"|#(?!\d|[A-Z/0]+[!?A]).*|(?=.*[-=]{3})[-=: ]+|`+", text, re.S)
        ]

    def _drop_footer(self, body: list[int]) -> None:
        """Leave out a row of totals, and notes that stand below an empty row."""
        last = len(body)
        while last and not self._holds_data(self.rows[body[last - 1]]):
            last -= 1
        for k in range(last, len(body)):
            first = str(_first_cell(self.rows[body[k]]))
            after_gap = k > 0 and body[k] > body[k - 1] + 1 and len(first) > 3
            if after_gap or _TOTAL.fullmatch(first):
                self.notes.append(f"{first[:30]!r} and anything after it was left out.")
                del body[k:]
                return

    def _holds_data(self, row: list[Cell]) -> bool:
        first = _first_cell(row)
        if is_numeric(first):
            return True
        is_total = _TOTAL.fullmatch(str(first))
        # Split at blanks, a note has numbers among its words too, but seldom the table's width.
        fits = self.separator != " " or len(row) - len(self.header) in (0, 1)
        return not is_total and fits and any(map(is_numeric, row))

    def _has_row_names(self, body: list[int]) -> bool:
        """Whether this is R's layout, with a header that is one name short."""
        rows = [self.rows[i] for i in body]
        if any(len(row) != len(self.header) + 1 for row in rows) or not any(
            row[-1] for row in rows
        ):
            return False
        if not self.separator or self.turned:
            return False
        labels = [str(row[0]) for row in rows]
        numbered = labels == [str(n) for n in range(1, len(rows) + 1)]
        subset = self.separator == " " and all(map(str.isdigit, labels))
        return numbered or subset or not self._matches(self.header, self.names[0])

    def _find(self, name: str) -> int | None:
        choice = self.choices.get(name)
        if isinstance(choice, int):
            if not 1 <= choice <= len(self.header):
                raise ValueError(f"{self.file} has no column {choice}. Count them from 1.")
            return choice - 1
        found = self._matches(self.header, name)
        if len(found) > 1:
            first, second = (f"{self.header[j]!r} (column {j + 1})" for j in found[:2])
            raise ValueError(
                f"{self.file}, row {self.top + 1}: both {first} and {second} could be {name}. "
                f'Choose one, with columns={{"{name}": {found[0] + 1}}} for the first.'
            )
        if choice and not found:
            raise self.missing(
                name, f" It has no {choice!r}. If letters look wrong, give encoding=."
            )
        return found[0] if found else None

    def _require_aligned(self, body: list[int], found: dict[str, int]) -> None:
        """Refuse a row whose cells may have slipped out from under their headers."""
        width, shortest = len(self.header), min(len(self.rows[i]) for i in body)
        for i in body:
            row = self.rows[i]
            spilt = any(row[width:]) or (
                len(row) > max(width, shortest) and width - 1 not in found.values()
            )
            if spilt or (self.separator == " " and len(row) != width):
                raise ValueError(
                    f"{self.file}, row {i + 1}, column {min(len(row), width) + 1}: the row has "
                    f"{len(row)} cells, but the header has {width}. Fill any empty cell, give each "
                    "column a header, and put quotation marks round a value that holds the "
                    "separator."
                )

    def _use_row_names(self, body: list[int], found: dict[str, int]) -> None:
        """Take ages or lengths from a first column that has no header, unless it only counts."""
        key = self.names[0]
        j = next(
            j
            for j in range(len(self.header))
            if any(self.cell(i, j) != "" for i in body) or j in found.values()
        )
        if self.header[j] or j in found.values():
            return
        counts = [str(self.cell(i, j)).removesuffix(".0") for i in body] == [
            str(n + 1) for n in range(len(body))
        ]
        if counts and (key != "age" or sum(map(bool, self.header)) > len(found)):
            raise self.missing(key, f" Column {j + 1} seems only to number the rows.")
        found[key] = j
        self.notes.append(f"The values with no header were taken as {key}.")


def _first_cell(row: list[Cell]) -> Cell:
    return next(cell for cell in row if cell != "")


def _turn(rows: Rows) -> Rows:
    """Swap rows and columns, after filling the corner that R leaves out."""
    rows = list(rows)
    for i, (row, below) in enumerate(zip(rows, rows[1:], strict=False)):
        if row and len(below) == len(row) + 1 and re.fullmatch(r"X?\d.*", str(row[0])):
            rows[i] = ["", *row]
    return [list(column) for column in zip_longest(*rows, fillvalue="")]
