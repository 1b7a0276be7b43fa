"""How the cells of some columns become numbers, in the course's unit."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable

import numpy as np
import pandas as pd

from ypr_teach.models._inputs import Array, numbers
from ypr_teach.reading.column import Column, coded
from ypr_teach.reading.headers import FIELDS, unit_in
from ypr_teach.reading.stops import RESHAPE, Mend, Stop, stop_if
from ypr_teach.reading.table import Table
from ypr_teach.reading.text import UNCALCULATED, Cell, as_number, is_missing, parts, readings, shown

Split = dict[int, tuple[list[Cell], str]]  # the `parts` of each different cell, by its code
_TAKEN_TO_BE = {
    "age": "in years.",
    "weight": "in g.",
    "stock_weight": "in g.",
    "M": "per year.",
    "length": "in cm. If it is in mm or inches, give units=.",
}
# The models' rules, where they have another name.
_RULES = {"M": "M at age", "retained_factor": "count", "escaped_factor": "count"}
_NOT_NUMBERS = {
    f"{UNCALCULATED}|=.*": "this is a formula that was saved with no result. Open the file in "
    "your spreadsheet program, let it calculate, and save it as .xlsx.",
    r"#[^\d\s]\S*|Err:\d+": "{} is a spreadsheet's error. Correct its formula, or empty the cell.",
    r"\d{4}-\d\d-\d\d.*|\d+[-/.] ?[A-Za-z]{3}\.?|[A-Za-z]{3}-\d+": "{} is a date. A spreadsheet "
    "turns entries like 10-12 into dates: format the column as text and type them again, or give "
    "midpoints.",
    r"(?i)\+gp|\+|plus": "{} has no age. Write a plus group as its first age and a plus: 11+.",
    r"[<>≤≥]=? ?[\d.,]+|[\d.,]+ ?\+": "{} is open-ended. Give a number or, for a length class, "
    "both of its limits.",
    ".*": "{} is not a number. Correct the cell, or keep to one table. " + RESHAPE,
}


class Numbers:
    """Some columns, read as the quantity ``name``. ``bare`` strips each cell first.

    The cells are taken row by row, and a *place* counts them from 0. ``low`` and ``high`` hold
    each one's number, or the ends of its range, or nan if it is missing. ``unit`` is what the file
    or the student gave, if either did.
    """

    def __init__(
        self,
        table: Table,
        name: str,
        columns: list[Column],
        bare: Callable[[Cell], Cell] = lambda cell: cell,
    ) -> None:
        self.table, self.name, self.columns = table, name, columns
        self._codes, self._cells = coded(columns)
        cells = enumerate(map(bare, self._cells))
        split = {k: parts(cell) for k, cell in cells if not is_missing(cell)}
        self._require_numbers(split)
        mark, found = self._decimal_mark(split), np.full((len(self._cells), 2), np.nan)
        for k, (ends, _) in split.items():
            found[k] = [as_number(end, mark) for end in ends]
        self.unit, factors = self._unit({k: unit for k, (_, unit) in split.items()}, found)
        by_row = self._codes.reshape(-1, len(columns))
        self.low, self.high = ((end[by_row] * factors).ravel() for end in found.T)

    def at(self, place: int | np.integer) -> str:
        """The address of one cell."""
        i, j = divmod(int(place), len(self.columns))
        return self.table.at(i, self.columns[j])

    def stop_if(self, is_wrong: np.ndarray, problem: str, *mends: Mend) -> None:
        """Stop at the first cell that is wrong, if any is."""
        stop_if(is_wrong.any(), f"{self.at(is_wrong.argmax())}: {problem}", *mends)

    def values(self, *, gaps: bool = False, ranges: bool = False) -> Array:
        """The numbers, within the models' rule. A range gives its middle, and a gap gives nan."""
        middles, is_gap = (self.low + self.high) / 2, np.isnan(self.low)
        self.stop_if(
            is_gap & (not gaps),
            "the cell is empty. Fill it in, with 0 if that is meant, or remove the row.",
        )
        self.stop_if(
            (self.low != self.high) & ~is_gap & (not ranges), "this is a range. Give one number."
        )
        for place in [] if is_gap.all() else [np.nanargmin(middles), np.nanargmax(middles)]:
            try:
                numbers(_RULES.get(self.name, self.name), middles[place])
            except ValueError as error:
                hint = (
                    f"For percentages, give units={{{self.name!r}: '%'}}."
                    if "%" in FIELDS[self.name].units and middles[place] > 1
                    else "If it stands for a missing value, empty the cell."
                )
                raise Stop(f"{self.at(place)}: {error} {hint}") from None
        return np.asarray(middles)

    def require_no_repeats(self, *mends: Mend) -> None:
        """Stop if two rows have the same age or length, and offer a column that parts them."""
        table, x, repeats = self.table, self.low, pd.Index(self.low).duplicated()
        again = x[repeats.argmax()]
        groups = [c for c in table.spare() if c.is_label and 1 < len(c.values) <= x.size / 2]
        self.stop_if(
            repeats,
            f"{self.name} {again:g} is repeated: it is also in {table.row_word} "
            f"{table.rows[np.argmax(x == again)]}. Give each once.",
            *(mends or map(table.one_of, groups[:2])),
        )

    def _require_numbers(self, split: Split) -> None:
        """Stop at a cell that is no number or range, or has a unit that this quantity cannot."""
        known = FIELDS[self.name].units
        units = ["", *known] if known else ["", "%"]
        for k, (ends, unit) in split.items():
            if unit not in units or not all(map(readings, ends)):
                text = shown(self._cells[k])
                why = next(why for form, why in _NOT_NUMBERS.items() if re.fullmatch(form, text))
                self.stop_if(self._codes == k, why.format(repr(text[:40])))

    def _decimal_mark(self, split: Split) -> str:
        """As given, or as shown by these cells, then by the columns in use, then by the rest."""
        table, cells = self.table, [end for ends, _ in split.values() for end in ends]
        unclear = [(k, end) for k, (ends, _) in split.items() for end in ends if _is_unclear(end)]
        if table.decimal or not unclear:
            return table.decimal or "."
        k, text = unclear[0]
        self.stop_if(
            np.isin(self._codes, [j for j, x in unclear if ("," in str(x)) != ("," in str(text))]),
            f"this has another decimal mark than {text!r}. Keep to one, with no thousands marks.",
        )
        used = [x for x in table.columns if x.used]
        marks = _marks(cells) or _marks(_first_cells(used)) or _marks(_first_cells(table.columns))
        if not marks and table.separator == "," and not any("," in str(x) for x in cells):
            return "."  # commas between the cells go with decimal points
        self.stop_if(
            (self._codes == k) & (len(marks) != 1),
            f"{text!r} could be {as_number(text, '.'):g} or {as_number(text, ','):g}.",
            *(Mend(f"it is {as_number(text, x):g}", decimal=x) for x in ".,"),
        )
        return marks.pop()

    def _unit(self, in_cells: dict[int, str], found: Array) -> tuple[str, list[float]]:
        """The unit, and for each column the factor that converts it."""
        known, given = FIELDS[self.name].units, given_unit(self.table, self.name)
        in_headers = [unit_in(f"{x.header} ({x.under})", self.name) for x in self.columns]
        stated = given or max(in_headers)
        # A cell such as 50% stands by itself. Any other unit must hold for the whole column.
        plain = {k: x for k, x in in_cells.items() if x != "%"}
        unit = stated or next(iter(plain.values()), "")
        others = [k for k, own in plain.items() if known.get(own or stated) != known.get(unit)]
        self.stop_if(
            np.isin(self._codes, others),
            f"this is not in {unit or 'the unit above'}. Keep to one unit.",
        )
        factors = self._factors(unit, in_headers, found[list(plain)].max(initial=0))
        found[list(in_cells.keys() - plain)] /= 100 * factors[0]
        return unit, factors

    def _factors(self, unit: str, in_headers: list[str], most: float) -> list[float]:
        """Each column's factor to the course's unit, with a note of what was done."""
        name, known, given = self.name, FIELDS[self.name].units, self.table.units.get(self.name)
        is_named = len(self.columns) == 1 and not self.columns[0].means("period", "all")
        label = self.columns[0] if is_named else f"Each {name}"
        factor, target = known.get(unit, 1), "per year" if name == "M" else next(iter(known), "")
        are_shares = factor == 0.01 and not given and 0 < most <= 2  # 50% was exported as 0.5
        self.table.tell(
            {
                f"Caution: {label} was read in {unit}, though a header says {max(in_headers)}.": (
                    known.get(max(in_headers), factor) != factor
                ),
                f"Caution: {label} says per cent, but reaches only {most:g}, so it was read as "
                f"shares of 1. If it is per cent, give units={{{name!r}: '%'}}.": are_shares,
                f"{label} was converted to {target}, from {unit}.": factor != 1 and not are_shares,
                f"{label} was taken to be {_TAKEN_TO_BE.get(name)}": (
                    not unit and name in _TAKEN_TO_BE
                ),
            }
        )
        return [
            1 if are_shares else known.get(x if x and not given else unit, 1) for x in in_headers
        ]


def given_unit(table: Table, name: str) -> str:
    """The unit that the student gave for ``name``, or nothing."""
    known = FIELDS[name].units
    unit = re.sub(r"^(per |1? ?/ ?)", "", str(table.units.get(name, "")).strip().casefold())
    firsts = list({factor: word for word, factor in reversed(known.items())}.values())[::-1]
    stop_if(unit not in ("", *known), f"In units=, {name} can be one of {firsts}, but is {unit!r}.")
    return unit


def _is_unclear(cell: Cell) -> bool:
    """Whether a number depends on the decimal mark, as 1,310 does."""
    return len(set(readings(cell).values())) > 1


def _first_cells(columns: list[Column]) -> list[Cell]:
    """The first cells of some columns, without their units."""
    return [end for x in columns for cell in set(x.cells[:2000]) for end in parts(cell)[0]]


def _marks(cells: Iterable[Cell]) -> set[str]:
    """The marks that these cells show to be decimal marks: "0,5" does, but "1,310" does not."""
    found = (readings(cell) for cell in cells if isinstance(cell, str) and "e" not in cell)
    return {next(iter(marks)) for marks in found if len(marks) == 1}
