"""A gear's selection at length: given as shares, or as the counts from a covered codend."""

from __future__ import annotations

import re
from collections.abc import Mapping
from itertools import permutations

import numpy as np
import pandas as pd

from ypr_teach.models._inputs import Array, number
from ypr_teach.models.gear import Classes
from ypr_teach.models.length_sample import class_edges
from ypr_teach.reading import classes, counts, rows, totals
from ypr_teach.reading.cells import Source
from ypr_teach.reading.column import Column
from ypr_teach.reading.headers import means, rank
from ypr_teach.reading.keys import key_column
from ypr_teach.reading.layout import read_table
from ypr_teach.reading.numbers import Numbers
from ypr_teach.reading.stops import RESHAPE, Mend, stop_if, with_advice
from ypr_teach.reading.table import Choices, Table
from ypr_teach.reading.text import key, listed, shown

_FACTORS = ["retained_factor", "escaped_factor"]


@with_advice
def read_selection(
    path: Source,
    *,
    Linf: float,
    columns: Choices | None = None,
    where: rows.Where | None = None,
    units: Mapping[str, str] | None = None,
    labels: str | None = None,
    decimal: str | None = None,
    sheet: str | None = None,
    encoding: str | None = None,
) -> Classes:
    """Read length classes, and the chance P that the gear retains a fish of each.

    In place of P, the table may count the fish ``retained`` in a codend and those that
    ``escaped`` into its cover. For subsamples, ``columns`` names a ``retained_factor`` and an
    ``escaped_factor``: raising factors, or sampling fractions. ``Linf`` is in cm. The other
    arguments are those of `read_lengths`.

    Examples
    --------
    >>> import pandas as pd
    >>> haul = pd.DataFrame({"length": [11, 13, 15], "codend": [1, 10, 8], "cover": [9, 10, 0]})
    >>> read_selection(haul, Linf=30).P
    array([0.1, 0.5, 1. ])
    """
    Linf = number("Linf", Linf)
    names = ["length", "P", "retained", "escaped", *_FACTORS]
    table = read_table(path, names, columns, units, decimal, sheet, encoding)
    rows.select(table, where)
    held, lost = _columns(table)
    column = key_column(table, "length")
    totals.leave_out_labelled(table, column)
    length = classes.lengths_in(table, [column])
    if lost:
        tally = _from_counts(table, length, labels, held, lost)
    else:
        length.require_no_repeats()
        full = np.full(table.rows.size, 100)  # so that no class seems empty
        tally = classes.tally(length, labels, full, P=Numbers(table, "P", held).values())
    _require_same_unit(length, tally, Linf)
    edges = _edges(length, tally, may_skip=bool(lost))
    n, P = np.sum(tally.length < Linf), tally.P.to_numpy()
    table.tell(
        {
            f"The classes run from {edges[0]:g} to {edges[n]:g} cm, and L∞ is {Linf:g} cm.": True,
            f"Left out the classes above L∞, up to {edges[-1]:g} cm.": n < P.size,
            f"Caution: P is {P[n - 1]:.2f} in the last class, and so for all longer fish.": (
                lost and P[n - 1] < 0.9
            ),
        }
    )
    return Classes(
        edges=np.minimum(edges[: n + 1] / Linf, 1), P=P[:n], source=table.source(rows.pooled(table))
    )


def _columns(table: Table) -> tuple[list[Column], list[Column]]:
    """The columns of fish retained and escaped, or else the column of P and nothing."""
    headers = [x.header for x in table.columns]
    has_P = "P" in table.choices or any(rank(x, "P") > rank(x, "retained") for x in headers)
    has_cover = any(rank(x, "escaped") for x in headers)
    if {"retained", "escaped"} & set(table.choices) or (has_cover and not has_P):
        held, lost = table.find("retained", several=True), table.find("escaped", several=True)
        table.require(held and lost, "escaped" if held else "retained")
        return held, lost
    P = table.find("P")
    table.require(
        P,
        "P",
        'For counts in a codend and cover, give columns={"retained": ..., "escaped": ...}.',
        *_offers(table),
    )
    table.require(
        not (P[0].means("retained") and (Numbers(table, "P", P).high > 1).any()),
        "escaped",
        f"Take the retained from the total. {RESHAPE}",
        Mend(f"{P[0]} is in per cent", units={"P": "%"}),
    )
    return P, []


def _offers(table: Table) -> list[Mend]:
    """Shares may be P. So may per cent, but two columns of larger numbers are more likely fish."""
    likely = [x for x in table.spare("unknown", "count") if not x.rises or x.position != "first"]
    fish = [x for x in likely if x.first_numbers.max() > 1]
    return [table.offer("P", x) for x in likely if x not in fish or len(fish) < 2][:3] + [
        Mend(
            f"{held} is the codend and {lost} the cover",
            columns={"retained": table.choice(held), "escaped": table.choice(lost)},
        )
        for held, lost in permutations(fish[:2], 2)
    ]


def _from_counts(
    table: Table, length: Numbers, labels: str | None, codend: list[Column], cover: list[Column]
) -> pd.DataFrame:
    """The classes, with the share P of their fish that the codend retained."""
    held, lost = counts.added_up(table, codend), counts.added_up(table, cover)
    totals.leave_out(table, np.zeros(held.size, bool))
    held, lost = _raised(table, "retained_factor", held), _raised(table, "escaped_factor", lost)
    if not set(_FACTORS) <= set(table.choices):
        _require_no_subsamples(table)
    tally = classes.tally(length, labels, held + lost, held=held)
    x, seen = tally.length, tally["count"] > 0
    stop_if(not seen.any(), f"{table.file} counts no fish.")
    longest = tally[seen].tail(max(1, seen.sum() // 3)).sum()
    table.tell(
        {
            f"P is the share of {(held + lost).sum():.0f} fish that the codend retained.": True,
            f"P is interpolated where no fish was seen: {listed(map(shown, x[~seen]))} cm.": (
                not seen.all()
            ),
            "Caution: over a quarter of the fish escaped in the longest third of the classes. Were "
            "they caught in a cover? Counts from two nets side by side need another method.": (
                longest.held < 0.75 * longest["count"]
            ),
        }
    )
    return tally.assign(P=np.interp(x, x[seen], tally.held[seen] / tally["count"][seen], left=0))


def _raised(table: Table, name: str, count: Array) -> Array:
    """Counts multiplied by their raising factors, or divided by their sampling fractions."""
    if not (column := table.find(name)):
        return count
    numbers = Numbers(table, name, column)
    factor = np.where(count > 0, numbers.values(gaps=True), 1)
    are_fractions = np.nanmax(factor) <= 1
    numbers.stop_if(
        ~(factor > 0 if are_fractions else factor >= 1),
        "give raising factors, all 1 or more, or sampling fractions, all from 0 to 1.",
    )
    table.notes.append(
        f"The counts were {'divided' if are_fractions else 'multiplied'} by {column[0]}."
    )
    return np.asarray(count / factor if are_fractions else count * factor)


def _require_no_subsamples(table: Table) -> None:
    """Stop at what seem to be raising factors or sampling fractions, and caution at what may be."""
    spare = [x for x in table.spare_numbers() if x.kind not in ("year", "id")]
    shares = [x for x in spare if x.has_fractions and x.first_numbers.max() <= 1]
    found = [
        x
        for x in table.spare()
        if (x in spare and x.means("raising", r"q ?\d"))
        or (x in shares and (x.is_by_haul or x.means("q|.*sampl.*")))
        or (
            x.holds(lambda cell: bool(re.fullmatch(r"1 ?[/:] ?\d+", str(cell))))
            and not x.means("group")
        )
    ]
    stop_if(
        any(set(map(key, x.values)) != {"1"} for x in found),
        f"{table.file}: {listed(dict.fromkeys(found + shares))} may be raising "
        "factors or sampling fractions. Say which is the codend's and which the cover's, as in "
        'columns={"retained_factor": ..., "escaped_factor": ...}.',
        Mend("they do not raise the counts", columns={x: table.choices.get(x) for x in _FACTORS}),
    )
    doubts = [x for x in spare if _may_raise(x) and x.values != ["1"]]
    table.tell(
        {
            f"Caution: the counts were not raised by {listed(doubts)}. Should they be?": doubts,
            "Caution: the counts were not raised by the text above the table. Should they be?": (
                means(table.title, "raising")
            ),
        }
    )


def _may_raise(column: Column) -> bool:
    """Whether a column names the codend or cover, or has a number for each haul but not 1, 2, 3."""
    skips = np.diff(np.unique(column.first_numbers), prepend=0).max() > 1
    return column.means(".*(cover|codend).*") or bool(
        column.kind == "unknown" and column.is_by_haul and skips
    )


def _require_same_unit(length: Numbers, tally: pd.DataFrame, Linf: float) -> None:
    longest = tally.length.max()
    stop_if(
        not Linf / 6 < longest < 2 * Linf or tally.length.min() >= Linf,
        f"{length.at(tally.place.iloc[-1])}: the longest class is at {longest:g} cm, but L∞ is "
        f"{Linf:g} cm. Is one in mm?",
        Mend("the file is in mm", units={"length": "mm"})
        if longest > Linf
        else Mend("Linf was given in mm", Linf=Linf / 10),
    )


def _edges(length: Numbers, tally: pd.DataFrame, may_skip: bool) -> Array:
    """Where one class ends and the next begins. Only counts ``may_skip`` a class.

    A gap as wide as a class is a missing class, unless no classes touch, as in 10-11, 12-13.
    """
    low, high = tally.low.to_numpy(), tally.high.to_numpy()
    if (low == high).all():
        return class_edges(low)
    gaps = np.append(0, low[1:] - high[:-1])
    stop_if(
        not may_skip and gaps.max() > (1.01 if gaps[1:].all() else 0.99) * (high - low).min(),
        f"{length.at(tally.place[gaps.argmax()])}: a class is missing before this. Add it.",
    )
    return np.append(low - gaps / 2, high[-1])
