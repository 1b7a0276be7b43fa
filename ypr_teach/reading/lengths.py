"""A length sample, from single fish or from classes with counts."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np
import pandas as pd

from ypr_teach.models._inputs import Array
from ypr_teach.models.length_sample import LengthSample
from ypr_teach.reading import across, classes, clues, counts, rows, scale, totals
from ypr_teach.reading.cells import Source, name_of
from ypr_teach.reading.column import Column
from ypr_teach.reading.keys import key_column
from ypr_teach.reading.layout import read_table
from ypr_teach.reading.numbers import Numbers
from ypr_teach.reading.stops import RESHAPE, Mend, stop_if, with_advice
from ypr_teach.reading.table import Choices, Table, use
from ypr_teach.reading.text import counted, listed


@with_advice
def read_lengths(
    path: Source,
    *,
    columns: Choices | None = None,
    where: rows.Where | None = None,
    units: Mapping[str, str] | None = None,
    labels: str | None = None,
    decimal: str | None = None,
    sheet: str | None = None,
    encoding: str | None = None,
) -> LengthSample:
    """Read measured fish, or length classes with counts. The result is in cm.

    Its ``source`` says what was assumed, pooled or left out. docs/files.md shows the layouts.

    Parameters
    ----------
    path : str, path or DataFrame
        A text file, or an .xlsx, .xls or .ods workbook.
    columns : dict, optional
        Which columns to use, as in ``{"length": "talla", "count": ["Jan", "Feb"]}``. Several are
        added up, and "all" is every column of counts. A number picks a column, counted from 1.
        ``{"count": None}`` says that each row is one fish.
    where : dict, optional
        Which rows to use, as in ``{"year": 2020, "gear": ["trawl", "seine"]}``.
    units : dict, optional
        Units that the file does not give, as in ``{"length": "mm"}``.
    labels : {"middle", "lower", "upper"}, optional
        Which point of its class a length is. By default, the middle.
    decimal : {".", ","}, optional
        The decimal mark, where the file does not settle it.
    sheet : str, optional
        The sheet to read, where a workbook has several tables.
    encoding : str, optional
        A text file's encoding, such as "cp1251". It matters only for words that you name.

    Raises
    ------
    ValueError
        If the file is wrong or unclear. The message names the cell, or shows the call to make.

    Examples
    --------
    >>> fish = pd.DataFrame({"gear": ["trawl", "seine", "trawl"], "TL": [131, 52, 119]})
    >>> read_lengths(fish, where={"gear": "trawl"}, units={"length": "mm"}).mean
    12.5
    """
    table = read_table(path, ["length", "count"], columns, units, decimal, sheet, encoding)
    rows.select(table, where)
    choice = table.choices.get("length")
    found = [] if choice == "header" and not table.named(choice) else _find(table, "length")
    tops = [] if found else across.class_headers(table)
    length, count = across.read(table, tops) if tops else _down_the_page(table, found)
    tally = classes.tally(length, labels, count)
    scale.check(length, tally, count)
    return LengthSample(
        length=tally.length,
        count=tally["count"],
        lower=tally.low if (tally.low < tally.high).any() else None,
        name=name_of(path),
        source=table.source(rows.pooled(table)),
    )


def _find(table: Table, name: str) -> list[Column]:
    """As `Table.find`, where "all" is every column of numbers that is nothing else."""
    if table.choices.get(name) != "all":
        return table.find(name, several=True)
    found = counts.could_count(table)
    table.require(found, name, "It has no other numbers that could be.", clues.ONE_EACH)
    kept = use([x for x in found if name != "count" or not counts.is_factor(x)] or found)
    strays, factors = table.spare("stray"), [x for x in found if not x.used]
    table.tell(
        {
            f"Caution: left out the numbers beside the table, in {listed(strays)}.": strays,
            f"Caution: left out {listed(factors)}, whose numbers do not vary with length as counts "
            "do. If they are raising factors or sampling fractions, the counts were not raised.": (
                factors
            ),
        }
    )
    return kept


def _down_the_page(table: Table, found: list[Column]) -> tuple[Numbers, Array]:
    """Each cell of the columns of lengths, and how many fish it stands for."""
    _require_clear_commas(table)
    stop_if(
        len(found) > 1 and table.choices.get("count"),
        f"{table.file}: several columns of lengths cannot share counts. {RESHAPE}",
    )
    if table.choices.get("count") == "all":  # all but the lengths, so those are found first
        found = found or [key_column(table, "length")]
    columns = _find(table, "count") if len(found) < 2 else []
    found = found or [key_column(table, "length")]
    counts.require_one_species(table, "length", found)
    totals.leave_out_labelled(table, found[0], by_label=not columns)
    length = classes.lengths_in(table, found, are_fish=not columns)
    if columns:
        return _counted(table, length, columns)
    if len(found) > 1:
        table.notes.append(
            f"Pooled the {len(found)} columns {listed(found)}, each cell as one fish. "
            f"Left out {counted(int(np.isnan(length.low).sum()), 'cell')} with no length."
        )
    elif "count" not in table.choices:
        clues.require_single_fish(table, length)
    return length, np.ones(length.low.size)


def _counted(table: Table, length: Numbers, columns: list[Column]) -> tuple[Numbers, Array]:
    """The length and count in each row, without any that is a total of other rows or columns."""
    count = counts.added_up(table, columns)
    if "count" not in table.choices:
        clues.require_true_counts(table, columns[0], count, length)
    if pd.Index(length.low).is_unique:
        return length, count
    sums = totals.sums_among_rows(table, length.low, count)
    totals.leave_out(table, sums)
    return classes.lengths_in(table, length.columns) if sums.any() else length, count[~sums]


def _require_clear_commas(table: Table) -> None:
    """With no header, 10,5 may be one fish of 10.5 cm or five fish of 10 cm."""
    is_bare = [(x.number, x.header) for x in table.columns] == [(1, ""), (2, "")]
    is_settled = table.decimal or table.choices.get("count") or len(table.spare()) == 0
    cells = (cell for x in table.columns for cell in x.cells[:200])
    stop_if(
        table.separator == "," and is_bare and not is_settled and all(map(str.isdigit, cells)),
        f"{table.file} has no header, so its commas may part two columns or be decimal marks.",
        Mend("the second column holds counts", columns={"length": 1, "count": 2}),
        Mend("they are decimal marks", columns={"length": 1}, decimal=","),
        Mend("they part columns, and a row is one fish", columns={"count": None}, decimal="."),
    )
