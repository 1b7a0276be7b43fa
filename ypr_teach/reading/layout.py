"""From a source to a tidy table: the best view of it, without what stands around it."""

from __future__ import annotations

from collections.abc import Mapping
from itertools import pairwise, takewhile

import numpy as np

from ypr_teach.reading.cells import TOP, Grid, Source, grids
from ypr_teach.reading.column import Column
from ypr_teach.reading.stops import RESHAPE, stop_if
from ypr_teach.reading.table import Choices, Table
from ypr_teach.reading.text import (
    counted,
    is_error,
    is_missing,
    is_number,
    is_word,
    is_year,
    listed,
    shown,
)
from ypr_teach.reading.views import View, heads, is_blank, is_comment, named_in, views


def read_table(
    source: Source,
    names: list[str],
    columns: Choices | None,
    units: Mapping[str, str] | None,
    decimal: str | None,
    sheet: str | None,
    encoding: str | None,
) -> Table:
    """Find the table with the columns ``names``. The other arguments are the public readers'."""
    require_names("columns", columns, names)
    require_names("units", units, names)
    stop_if(decimal not in (None, ".", ","), f'decimal must be "." or ",", but is {decimal!r}.')
    choices = dict(columns or {})
    view = _best_view(grids(source, encoding), names, choices, decimal, sheet)
    grid, (cells, widths) = view.grid, view.grid.whole()
    header, start = (
        ([*map(shown, view.header)], view.top + 1) if view.has_header else ([], view.top)
    )
    above = [shown(" ".join(map(shown, row))) for row in grid.top[: view.top] if not is_blank(row)]
    table = Table(
        file=grid.file,
        columns=[Column(j, "", x[start:]) for j, x in enumerate(cells.T, 1)],
        rows=np.arange(start, len(cells)) + 1,
        top=view.top + 1,
        turned=grid.turned,
        separator=grid.separator,
        choices=choices,
        units=units or {},
        decimal=decimal,
        title=" / ".join(above),
        notes=list(grid.notes),
    )
    table.tell(
        {f"Left out {counted(len(above), 'line')} above the table: {table.title[:160]!r}.": above}
    )
    _keep_data(table, cells[start:], len(header))
    if widths is not None and (header or grid.separator == " "):
        header = _aligned(table, header, widths[table.rows - 1], names)
    if header:
        _take_units(table, len(header))
    _name_columns(table, header)
    return table


def require_names(argument: str, given: object, names: list[str]) -> None:
    """Refuse an argument that is not a dictionary with some of these keys."""
    stop_if(
        given is not None and not (isinstance(given, Mapping) and set(given) <= set(names)),
        f"{argument} must be like {dict.fromkeys(names[:1], '...')}, with names among {names}, "
        f"but is {given!r}.",
    )


def _best_view(
    found: list[Grid], names: list[str], choices: Choices, decimal: str | None, sheet: str | None
) -> View:
    file = found[0].file.split(", sheet ")[0]
    titles = [grid.sheet for grid in found if grid.sheet and grid.top]
    stop_if(
        titles and sheet not in (None, *titles),
        f"{file} has no sheet {sheet!r}, but only {titles}.",
    )
    wanted = [grid for grid in found if sheet in (None, grid.sheet) or not titles]
    seen = [view for grid in wanted for view in views(grid, names, choices, decimal)]
    stop_if(
        not seen,
        f"{file} has no column for {[*names, 'age'][0]}, and no numbers in its first {TOP} "
        "rows. Is it a table, saved as CSV, text or a workbook?",
    )
    best = _on_one_sheet(file, [view for view in seen if view.below] or seen, names)
    if others := [repr(title) for title in titles if title != best.grid.sheet]:
        best.grid.notes.append(f"Other sheets were left out: {listed(others)}.")
    return best


def _on_one_sheet(file: str, seen: list[View], names: list[str]) -> View:
    """The best view, unless another sheet also has a header with enough of the ``names``."""
    best = max(seen, key=lambda view: view.rating)
    enough = min(len(best.named), 2 if "age" in names else 1)
    tables = list(dict.fromkeys(view.grid.sheet for view in seen if len(view.named) >= enough))
    form = repr(tables[0]) if names else f"{{'F': {tables[0]!r}, 'weight': ...}}"
    stop_if(tables[1:], f"{file} has tables on sheets {tables}. Choose, as in sheet={form}.")
    return best


def _keep_data(table: Table, cells: np.ndarray, width: int) -> None:
    """Leave out empty rows, comments, and the notes under the table."""
    first = cells[:, 0].astype("U1").view(np.uint32)  # each row's first character, or else 0
    for column in cells.T[1:]:
        first[first == 0] = column[first == 0].astype("U1").view(np.uint32)
    blank, notes = first == 0, np.zeros(len(cells), bool)
    for i in np.flatnonzero(np.isin(first, list(b"#-=:`"))):
        blank[i], notes[i] = is_blank(list(cells[i])), is_comment(list(cells[i]))
    upwards = np.flatnonzero(~blank & ~notes)[:0:-1][:TOP]
    notes[list(takewhile(lambda i: _is_note(cells[i], width, table.separator), upwards))] = True
    data = np.flatnonzero(~blank & ~notes)
    gaps = np.flatnonzero(np.diff(np.cumsum(blank)[data]) if blank.any() else [])
    if gaps.size == 1 and gaps[0] >= max(3, data.size - 3):
        table.apart = list(table.rows[data[gaps[0] + 1 :]])
    if cells.shape[1] == 1 and data.size:  # an empty row among the fish is a fish with no length
        blank[data[0] : data[-1]] &= first[data[0] : data[-1]] != 0
    table.keep(~blank if blank.any() else slice(None))
    table.leave_out(notes[~blank], "of text")


def _is_note(cells: np.ndarray, width: int, separator: str) -> bool:
    """Split at blanks, a note has numbers among its words too, but seldom the table's ``width``."""
    row = cells[cells != ""]
    is_prose = separator == " " and width and len(row) - width not in (0, 1)
    has_numbers = any(is_number(cell) or is_error(cell) for cell in row) and not is_prose
    return not (has_numbers or str(row[0])[0].isdigit() or all(map(is_missing, row)))


def _take_units(table: Table, width: int) -> None:
    """Take a row of words under the header as its units."""
    row, *below = map(list, zip(*(x.cells[:2] for x in table.columns), strict=True))
    told = [shown(cell) for cell in row if not is_missing(cell)]
    are_words = all(is_word(x) or x.startswith(("1/", "(1/", "[1/")) for x in told)
    if (below and are_words and heads(row, below[0])) or (not told and width > 1):
        for column in table.columns:
            column.under = "" if is_missing(column.cells[0]) else shown(column.cells[0])
        table.leave_out(table.rows == table.rows[0], f"of units, {listed(told)!r}")


def _aligned(table: Table, header: list[str], widths: np.ndarray, names: list[str]) -> list[str]:
    """The header, with a place for R's row names. Refuse cells that have slipped from under it."""
    header = ["", *header] if _has_row_names(table, widths, header, names) else header
    width = len(header) or widths[0]
    is_long = sum((x.cells != "" for x in table.columns[width:]), np.zeros(widths.size, int)) > 0
    if not named_in(header[-1:], names, table.choices):  # an empty last cell may be pushed out
        is_long |= widths > max(width, widths.min())
    if header and is_long.sum() <= max(1, widths.size / 3) < widths.size:
        is_long[is_long] = [_has_slipped(table, int(i), width) for i in np.flatnonzero(is_long)]
    # Between blanks, an empty cell leaves no trace.
    slipped = is_long | (widths < width) if table.separator == " " else is_long
    i = slipped.argmax()
    stop_if(
        slipped[i],
        f"{table.file}, row {table.rows[i]}, column {min(widths[i], width) + 1}: the row has "
        f"{widths[i]} cells, but the header has {width}. Fill any empty cell, give each column "
        f"a header, and put quotation marks round a value that holds the separator. {RESHAPE}",
    )
    return header


def _has_slipped(table: Table, i: int, width: int) -> bool:
    """Whether too long a row has words where numbers belong, or the reverse, or may have.

    If not, it only has a stray cell after its end.
    """
    last, *beyond = (x.cells[i] for x in table.columns[width - 1 :])
    filled = [x for x in table.columns[:width] if not is_missing(x.cells[i])]
    usual = [any(map(is_number, np.delete(x.cells[:40], min(i, 39)))) for x in filled]
    could_be_pushed = (table.separator in ", " or len(filled) < width) and not is_word(last)
    is_pushed = could_be_pushed and (not any(beyond) or is_number(beyond[0]))
    return is_pushed or usual != [is_number(x.cells[i]) for x in filled]


def _has_row_names(table: Table, widths: np.ndarray, header: list[str], names: list[str]) -> bool:
    """Whether this is R's layout, with a header that is one name short."""
    if (widths != len(header) + 1).any() or (table.columns[len(header)].cells == "").all():
        return False
    labels = table.columns[0]
    is_subset = table.separator == " " and labels.each(str.isdigit).all()
    return bool(labels.numbers_rows or is_subset or not named_in(header, names[:1], table.choices))


def _name_columns(table: Table, header: list[str]) -> None:
    """Give the columns their headers, drop the empty ones, and mark any beside the table."""
    for column, text in zip(table.columns, header, strict=False):
        column.header = text
    table.columns = [x for x in table.columns if x.header or (x.cells != "").any()]
    table.columns[0].position = (
        "row names" if any(header) and not table.columns[0].header else "first"
    )
    for before, column in pairwise(table.columns):
        column.position = "stray" if _is_stray(before, column, any(header)) else ""


def _is_stray(before: Column, column: Column, has_header: bool) -> bool:
    """Whether a column stands apart from the table, and has no header or hardly any values."""
    is_unnamed = has_header and not (column.header or column.under)
    follows_a_gap = column.number > before.number + 1
    is_unlike_a_month = before.means("period") and (
        column.has_fractions or column.first_numbers.max() > before.first_numbers.max()
    )
    is_apart = (
        follows_a_gap or is_unlike_a_month or before.position == "stray" or is_year(before.header)
    )
    is_suspect = is_unnamed or (is_apart and not column.means("period", "group"))
    return (is_unnamed and follows_a_gap) or (is_suspect and _has_few_values(column))


def _has_few_values(column: Column) -> bool:
    """Whether a column is mostly empty, or repeats one number, as counts of fish do not."""
    return column.is_nearly_empty or (len(column.values) == 1 and column.first_numbers.min() > 1)
