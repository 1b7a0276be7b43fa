"""A table with a column for each length class, and a row for each year, fleet or haul."""

from __future__ import annotations

import re

import numpy as np

from ypr_teach.models._inputs import Array
from ypr_teach.reading import counts, totals
from ypr_teach.reading.column import Column
from ypr_teach.reading.headers import means
from ypr_teach.reading.keys import holds_fish_lengths
from ypr_teach.reading.numbers import Numbers
from ypr_teach.reading.stops import Mend, stop_if
from ypr_teach.reading.table import EVERY_CELL, Table, use
from ypr_teach.reading.text import Cell, counted, is_number, is_word, is_year, labels_a_class


def class_headers(table: Table) -> list[Column]:
    """The columns headed by classes, such as 22, L22 or "22-24 cm". Stop if that is in doubt."""
    bare = {x: _bare(x.header) for x in table.spare()}
    found = {x: text for x, text in bare.items() if labels_a_class(text) and not is_year(text)}
    named = [
        x
        for x in table.spare_numbers()
        if x not in found and x.kind != "year" and x.means("length")
    ]
    if table.choices.get("length") == "header":
        table.require(found, "length", "None of these is a length class.")
    elif sum(map(is_number, found.values())) < 3 or any(map(holds_fish_lengths, named)):
        return []
    else:
        _require_no_doubt(table, found, named)
    return list(found)


def read(table: Table, tops: list[Column]) -> tuple[Numbers, Array]:
    """The classes, and their counts summed over the rows."""
    stop_if(
        table.choices.get("count", "all") != "all",
        f"{table.file} has its classes across the top. Leave the count out of columns=, and "
        "choose rows with where=.",
    )
    totals.leave_out_labelled(table, use(tops)[0])
    for column in table.spare()[:1]:
        is_other = column.each(lambda x: is_word(x) and means(x, "measure", "weight"))
        table.leave_out(is_other & ~is_other.all(), "of other things than counts")
    count = counts.counts_in(table, tops)
    sums = totals.sums_among_columns(count.T) if len(count) < 500 else np.zeros(len(count), bool)
    totals.leave_out(table, sums)
    table.notes.append(
        f"The headers are length classes. Added up {counted(table.rows.size, 'row')}."
    )
    in_mm = any(
        re.search(r"(?i)(?<![a-z/-])mm(?![a-z/-])", x.header) for x in (table.columns[0], tops[0])
    )
    turned = table.turn(tops, "length (mm)" if in_mm else "length")
    return Numbers(turned, "length", turned.columns, _bare), count[~sums].sum(axis=0)


def _require_no_doubt(table: Table, found: dict[Column, Cell], named: list[Column]) -> None:
    """The headers could also number months, ages or stations, with classes or fish below them.

    The lengths are then in a first column that rises, or in one ``named`` somewhat like a length.
    """
    first = [x for x in table.spare() if not x.is_serial][:1]
    down = [x for x in first if x not in found and x.kind not in ("text", "year") and x.rises]
    likely = named or [x for x in down if not x.means("group", "measure", "id", "species")]
    offers = [table.offer("length", x) for x in likely[:3]]
    rivals = [EVERY_CELL] if len(found) == len(table.columns) and table.rows.size > 1 else offers
    table.require(
        not rivals and (len(found) >= 25 or not {"1", "2", "3"} <= set(found.values())),
        "length",
        "The numbers there may or may not be lengths.",
        *rivals,
        Mend("the headers are length classes", columns={"length": "header"}),
    )


def _bare(header: Cell) -> Cell:
    return re.sub(r"(?i)^(x|l|len|length|tl|fl|cm|mm)[ _.]?(?=\d)", "", str(header))
