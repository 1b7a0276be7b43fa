"""The three kinds of file: an age table, a length sample and a table of selection."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from os import PathLike
from pathlib import Path

import numpy as np

from ypr_teach.models._inputs import Array, Index, number
from ypr_teach.models.age_table import AgeTable, _even_step
from ypr_teach.models.gear import Classes
from ypr_teach.models.length_sample import LengthSample, class_edges
from ypr_teach.reading.column import Column, range_ends
from ypr_teach.reading.headers import names_a_limit
from ypr_teach.reading.layout import Choices
from ypr_teach.reading.table import FileTable, read_table


def read_age_table(
    path: str | PathLike[str],
    *,
    M: float | None = None,
    plus_group: bool | None = None,
    columns: Choices | None = None,
    decimal: str | None = None,
    sheet: str | None = None,
    encoding: str | None = None,
) -> AgeTable:
    """Read columns for age, selection, weight and M, and maturity and stock weight if present.

    Parameters
    ----------
    path : str or path
        A text file or an .xlsx workbook, of at most 20 MB.
    M : float, optional
        Natural mortality per year, in place of a column.
    plus_group : bool, optional
        By default there is one if the last age is written like ``11+``.
    columns : dict, optional
        Unusual headers, as in ``{"weight": "peso"}``. A number picks a column, counted from 1,
        and None leaves one out.
    decimal : {".", ","}, optional
        The decimal mark, where the file does not settle it.
    sheet : str, optional
        The sheet to read, where a workbook has several tables.
    encoding : str, optional
        A text file's encoding, such as "cp1251". It matters only for headers in ``columns``.

    Raises
    ------
    ValueError
        If the file is wrong or ambiguous. The message names the row, the column and the mend.
    """
    optional = ["maturity", "stock_weight"]
    names = ["age", "selection", "weight", "M", *optional]
    table = read_table(path, names, columns, decimal, sheet, encoding)
    age, order, has_plus = _ages(table["age"])
    optional = [
        name for name in optional if name in table.columns and set(table[name].cells) != {""}
    ]
    values = {name: table[name].values(name)[order] for name in ["selection", "weight", *optional]}
    if "M" in table.columns and M is not None:
        table.layout.notes.append("The argument M was used, and not the file's column.")
    elif M is None and "M" not in table.columns:
        raise table.layout.missing("M", " Or give it as an argument, such as M=0.2.")
    mortality = table["M"].values("M at age")[order] if M is None else M
    with _naming_the_file(table):
        return AgeTable(
            age=age[order],
            M=mortality,
            plus_group=has_plus if plus_group is None else plus_group,
            name=Path(path).stem,
            source=table.source,
            **values,
        )


def read_lengths(
    path: str | PathLike[str],
    *,
    columns: Choices | None = None,
    decimal: str | None = None,
    sheet: str | None = None,
    encoding: str | None = None,
) -> LengthSample:
    """Read a length sample: classes with a count, or one measured fish in each row.

    A class is a midpoint or a range such as ``10-12``. The result is in cm. The arguments are
    those of `read_age_table`.
    """
    table = read_table(path, ["length", "count"], columns, decimal, sheet, encoding)
    length, limits = _lengths(table["length"])
    _require_one_unit(table["length"], length)
    if "count" not in (columns or {}):
        _require_clear_counts(table, length)
    if "count" in table.columns:
        order = table["length"].order(length, "length")
        count = table["count"].values("count")[order]
    else:
        _, order, repeats = np.unique(length, return_index=True, return_counts=True)
        count = repeats.astype(float)
        table.layout.notes.append("There is no column of counts, so each row is one fish.")
    with _naming_the_file(table):
        return LengthSample(
            length=length[order],
            count=count,
            lower=None if limits is None else limits[order, 0],
            name=Path(path).stem,
            source=table.source,
        )


def read_selection(
    path: str | PathLike[str],
    *,
    Linf: float,
    columns: Choices | None = None,
    decimal: str | None = None,
    sheet: str | None = None,
    encoding: str | None = None,
) -> Classes:
    """Read length classes, and the chance P that the gear holds a fish of each.

    ``Linf`` is in cm. The other arguments are those of `read_age_table`.
    """
    Linf = number("Linf", Linf)
    table = read_table(path, ["length", "P"], columns, decimal, sheet, encoding)
    column = table["length"]
    length, limits = _lengths(column)
    order = column.order(length, "length")
    if not Linf / 6 < length.max() < Linf:
        raise column.error(
            int(order[-1]),
            f"the longest class is at {length.max():g} cm, but L∞ is {Linf:g} cm. If one of them "
            'is in mm, head the column "length (mm)" and give Linf in cm. Otherwise, remove any '
            "classes above L∞: in the model no fish reaches it.",
        )
    edges = class_edges(length[order])
    if limits is not None:
        lower, upper = limits[order].T
        gaps = lower[1:] - upper[:-1]
        if gaps.size and gaps.max() > 1.01 * (upper - lower).min():
            raise column.error(
                int(order[gaps.argmax() + 1]), "a class is missing before this one. Add it."
            )
        edges = np.r_[lower[0], upper[:-1] + gaps / 2, upper[-1]]
    P = table["P"].values("P")[order]
    table.layout.notes.append(
        f"The classes run from {edges[0]:g} to {edges[-1]:g} cm, and L∞ is {Linf:g} cm."
    )
    with _naming_the_file(table):
        return Classes(edges=np.minimum(edges / Linf, 1), P=P, source=table.source)


@contextmanager
def _naming_the_file(table: FileTable) -> Iterator[None]:
    """Say which file a model's complaint is about."""
    try:
        yield
    except ValueError as error:
        raise ValueError(f"{table.layout.file}: {error}") from None


def _ages(column: Column) -> tuple[Array, Index, bool]:
    """The ages, the order that sorts them, and whether the oldest is a plus group."""
    # R turns the headers 3 and 11+ into X3 and X11.
    texts = [re.sub(r"^X(\d+)\.$", r"\1+", str(cell)) for cell in column.cells]
    bare = [re.sub(r"^(x|age)[ _]?|\s*\+$", "", text, flags=re.I) for text in texts]
    cells = [
        cell if isinstance(cell, float) else text
        for cell, text in zip(column.cells, bare, strict=True)
    ]
    age = column.values("age", cells)
    order = column.order(age, "age")
    for i in order[:-1]:
        if texts[i].endswith("+"):
            raise column.error(i, "only the oldest age can be a plus group. Remove the +.")
    try:
        _even_step(age[order])
    except ValueError as error:
        raise column.error(order[np.diff(age[order]).argmax() + 1], str(error)) from None
    return age, order, texts[order[-1]].endswith("+")


def _lengths(column: Column) -> tuple[Array, Array | None]:
    """Midpoints in cm and, where the cells are ranges, a row of two limits for each."""
    ends = [range_ends(cell) for cell in column.cells]
    if not any(ends):
        if names_a_limit(column.header) and not re.search("nearest", column.header, re.I):
            raise column.error(
                0, "these are limits of classes. Give ranges, like 10-12, or midpoints."
            )
        return column.values("length"), None
    for i, (cell, pair) in enumerate(zip(column.cells, ends, strict=True)):
        if not pair:
            column.number(i, cell)  # says what is wrong if it is not even a number
            raise column.error(i, "this is one number, but other classes are ranges. Use one form.")
    limits = np.column_stack([column.values("length", side) for side in zip(*ends, strict=True)])
    if (backward := limits[:, 0] >= limits[:, 1]).any():
        raise column.error(int(backward.argmax()), "a range must rise, as in 10-12.")
    classes, first = np.unique(limits, axis=0, return_index=True)
    if (overlap := classes[1:, 0] < classes[:-1, 1]).any():
        raise column.error(
            first[overlap.argmax() + 1], "this class overlaps another. Mend its limits."
        )
    return limits.mean(axis=1), limits


def _require_one_unit(column: Column, length: Array) -> None:
    """Refuse lengths that fall in two groups far apart, one about ten times the other."""
    x = np.unique(length[length > 0])
    for i in np.flatnonzero(x[1:] > 2.5 * x[:-1]):
        if x[i + 1] / 10 >= 0.7 * x[0] and x[-1] / 10 <= 3 * x[i]:
            odd = x[i + 1] if (length > x[i]).mean() <= 0.5 else x[i]
            raise column.error(
                int(np.argmax(length == odd)),
                f"the lengths jump from {x[i]:g} to {x[i + 1]:g}. Are some in mm and some in cm? "
                "Give them all in one unit.",
            )


def _require_clear_counts(table: FileTable, length: Array) -> None:
    """Refuse to guess whether a row is a class or a fish."""
    one_each = ' If each row is one fish, give columns={"count": None}.'
    if "count" in table.columns:
        column = table["count"]
        steps = np.diff(column.values("count"))
        unsorted = (np.diff(length) > 0).any() and (np.diff(length) < 0).any()
        counts_up = steps.size > 1 and ((steps == 1).all() or ((steps > 0).all() and unsorted))
        if counts_up and column.places[0] < table["length"].places[0]:
            mend = f'If they are counts, give columns={{"count": "{column.header}"}}.'
            raise column.error(0, f"these look like the fishes' numbers. {mend}{one_each}")
        return
    gaps = np.diff(np.sort(length))
    like_classes = gaps.size > 1 and gaps.min() > 0 and np.isclose(np.median(gaps), gaps.min())
    if like_classes and (table.others or length.size > 7 or range_ends(table["length"].cells[0])):
        raise table.layout.missing("count", one_each)
