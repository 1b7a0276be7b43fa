"""One column of a student's table, and how its cells become numbers."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from ypr_teach.models._inputs import Array, Index, numbers
from ypr_teach.reading.files import Cell

RANGE = re.compile(r"[\[(]?([\d.,]+) ?(?:-+ ?<?|to) ?([\d.,]+)[\])]?|[\[(]([\d.]+), ?([\d.]+)[\])]")


@lru_cache(maxsize=4096)
def readings(text: str) -> dict[str, float]:
    """What ``text`` means under each decimal mark with which it is a number."""
    found = {}
    for mark, thousands in (".,", ",."):
        group = f"[{thousands} '’]"
        whole = rf"\d*|[1-9]\d{{0,2}}(?:{group}\d{{3}})+|[1-9]\d?(?:{group}\d\d)+{group}\d{{3}}"
        pattern = rf"([+-]?(?:{whole})(?:[{mark}]\d*)?(?:[eE][+-]?\d+)?) ?(%?)"
        if (match := re.fullmatch(pattern, text)) and re.match(r"[+-]?[.,]?\d", text):
            value = float(re.sub(group, "", match[1]).replace(mark, "."))
            found[mark] = value / 100 if match[2] else value
    return found


def decimal_marks(cells: Iterable[Cell]) -> set[str]:
    """The marks that these cells show to be decimal marks: "0,5" does, but "1,310" does not."""
    texts = {cell for cell in cells if isinstance(cell, str)}
    parts = (part for text in texts for part in range_ends(text) or [text])
    return {next(iter(found)) for found in map(readings, parts) if len(found) == 1}


def range_ends(cell: Cell) -> list[str]:
    """The two ends of a range such as "10-12", or nothing."""
    match = RANGE.fullmatch(str(cell))
    return [end for end in match.groups() if end] if match else []


def is_numeric(cell: Cell) -> bool:
    """Whether a cell holds a number, a range or a plus group."""
    return isinstance(cell, float) or bool(readings(cell.rstrip("+ ")) or range_ends(cell))


@dataclass
class Column:
    """The cells under one header. ``places`` has each one's row and column in the file."""

    file: str
    header: str
    cells: list[Cell]
    places: list[tuple[int, int]]
    decimal: str | None  # None if the file does not settle it
    factor: float  # into the course's unit

    def error(self, i: int, problem: str) -> ValueError:
        """An error that points at cell ``i``."""
        row, column = self.places[i]
        return ValueError(f"{self.file}, row {row}, column {column} ({self.header!r}): {problem}")

    def number(self, i: int, cell: Cell) -> float:
        """The value of cell ``i``, or of a part of it, in the course's unit."""
        if isinstance(cell, float):
            return cell * self.factor
        found = readings(cell)
        if not found:
            raise self.error(i, _why_not_a_number(cell))
        if len(set(found.values())) > 1 and self.decimal is None:
            raise self.error(
                i,
                f"{cell!r} could be {found['.']:g} or {found[',']:g}, and the other cells do not "
                'settle it. Say which mark is the decimal one, with decimal="." or decimal=",".',
            )
        value = found.get(self.decimal or "", next(iter(found.values())))
        if "%" in cell and self.factor == 0.01:  # the header says per cent too
            return value
        return value * self.factor

    def values(self, rule: str, cells: Iterable[Cell] | None = None) -> Array:
        """All the cells as numbers, each within the models' rule of that name."""
        values = [
            self.number(i, cell) for i, cell in enumerate(self.cells if cells is None else cells)
        ]
        for value, i in zip(*np.unique(values, return_index=True), strict=True):
            try:
                numbers(rule, value)
            except ValueError as error:
                raise self.error(i, str(error)) from None
        return np.array(values)

    def order(self, values: Array, what: str) -> Index:
        """The order that sorts ``values``; an error if one is repeated."""
        order = np.argsort(values, kind="stable")
        for first, again in zip(order, order[1:], strict=False):
            if values[first] == values[again]:
                row, column = self.places[first]
                raise self.error(
                    again,
                    f"{what} {values[again]:g} is repeated: it is also in row {row}, column "
                    f"{column}. Give each {what} once.",
                )
        return order


def _why_not_a_number(text: str) -> str:
    if not text:
        return "the cell is empty. Fill it in, with 0 if that is meant, or remove the row."
    if re.fullmatch(r"\d{4}-\d\d-\d\d.*|\d+[-/.] ?[A-Za-z]{3}\.?|[A-Za-z]{3}-\d+", text):
        return (
            f"{text!r} is a date. A spreadsheet turns entries like 10-12 into dates: "
            "format the column as text and type them again, or give midpoints."
        )
    if text.casefold() in ("+gp", "+", "plus"):
        return f"{text!r} has no age. Write a plus group as its first age and a plus, as in 11+."
    if re.fullmatch(r"[<>≤≥]=? ?[\d.,]+|[\d.,]+ ?\+", text):
        return f"{text!r} is open-ended. Give a number or, for a length class, both of its limits."
    return (
        f"{text[:40]!r} is not a number. Put only the number in the cell, and units in the header."
    )
