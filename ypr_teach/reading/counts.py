"""Counts of fish: which columns could hold them, and their sum without any total."""

from __future__ import annotations

import numpy as np

from ypr_teach.models._inputs import Array
from ypr_teach.reading.column import Column
from ypr_teach.reading.headers import is_scientific_name
from ypr_teach.reading.numbers import Numbers
from ypr_teach.reading.stops import stop_if
from ypr_teach.reading.table import Table
from ypr_teach.reading.text import counted, listed
from ypr_teach.reading.totals import sums_among_columns


def could_count(table: Table) -> list[Column]:
    """The unused columns of numbers that are not plainly something else."""
    # Where each length stands once, a column headed "Net" can hardly be there to part the rows.
    lengths = [x for x in table.columns if x.used and not x.asked][:1]
    groups = [x for x in table.spare("group") if len(x.values) > 1 and not x.means("of one fish")]
    nets = {
        x
        for x in groups
        for y in lengths
        if x.number > y.number and y.coded[1].size == y.cells.size
    }
    return [x for x in table.spare() if x.kind in ("count", "unknown") or x in nets]


def is_factor(column: Column) -> bool:
    """Whether a column holds one number for each haul.

    Sparse counts repeat too, but they are small whole numbers, or some stand alone.
    """
    x = column.first_numbers
    stands_alone = (x[1:-1] != x[:-2]) & (x[1:-1] != x[2:])
    is_steady = x.size > 3 and x.all() and column.is_by_haul and not column.means("period")
    is_no_count = column.has_fractions or x.max() > 2 or (x.size > 5 and np.ptp(x) == 0)
    return bool(is_steady and is_no_count and not stands_alone.any())


def counts_in(table: Table, columns: list[Column]) -> Array:
    """The counts, with a column for each of ``columns``. A missing count is 0."""
    counts = Numbers(table, "count", columns).values(gaps=True).reshape(-1, len(columns))
    gaps = int(np.isnan(counts).sum())
    percent = [x for x in columns if "%" in f"{x.cells[0]}{x.under}" or x.means(".*(%|percent).*")]
    table.tell(
        {
            f"Took {counted(gaps, 'empty or NA count')} as 0.": gaps,
            f"Caution: {listed(percent, 3)} is in %, so the number of fish is unknown.": percent,
        }
    )
    return np.nan_to_num(counts)


def added_up(table: Table, columns: list[Column]) -> Array:
    """The sum across ``columns``, without any that is a total of the others."""
    require_one_species(table, "count", columns)
    parts = [
        x for x in columns if not x.means("total", "all", "suma?|soma|somme|mean|average")
    ] or columns
    counts = counts_in(table, parts)
    totals = sums_among_columns(counts)
    added = dict.fromkeys(x for x, is_total in zip(parts, totals, strict=True) if not is_total)
    left = [x for x in columns if x not in added]
    table.tell(
        {
            f"Added up {counted(len(added), 'column')}: {listed(added)}.": len(columns) > 1,
            f"Left out as a total: {listed(left)}.": left,
        }
    )
    if table.choices.get("count") == "all":
        table.notes += _cautions_on_odd_ones(table, list(added))
    return np.asarray(counts[:, ~totals].sum(axis=1))


def _cautions_on_odd_ones(table: Table, added: list[Column]) -> list[str]:
    """Cautions against columns that "all" took in, though they are unlike the others."""
    undated = [x for x in added if not x.means("period")]
    few = max(1, min(table.rows.size / 4, 5))
    signs = {
        "has no header": [x for x in added if not (x.header or x.under)],
        "may be the same fish, raised": [x for x in added if x.means(".*(raised|expanded).*")],
        "has fractions": [x for x in undated if x.has_fractions],
        "is nearly empty": [x for x in undated if x.is_nearly_empty],
        "hardly varies": [x for x in undated if x.first_numbers.all() and len(x.values) <= few],
    }
    return [
        f"Caution: {listed(odd)} {sign}, but was added as counts. If that is wrong, list the "
        "counts in columns=."
        for sign, odd in signs.items()
        if 0 < len(odd) < len(added)
    ]


def require_one_species(table: Table, name: str, columns: list[Column]) -> None:
    """Stop before pooling columns that are headed by the names of species."""
    named = [x for x in columns if is_scientific_name(x.header)]
    stop_if(
        len(named) > 1,
        f"{table.file} has more than one species: {listed(named)}.",
        *(table.offer(name, x) for x in named[:3]),
    )
