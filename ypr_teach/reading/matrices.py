"""An assessment's tables by year and age, averaged over some years into one age table."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from numbers import Real
from typing import Any

import numpy as np

from ypr_teach.models._inputs import Array
from ypr_teach.models.age_table import F_AT_AGE, AgeTable
from ypr_teach.reading import lowestoft, rows, totals
from ypr_teach.reading.ages import bare_age, caution_on_parts, cautions, sort_by_age, yearly_M
from ypr_teach.reading.cells import Source
from ypr_teach.reading.column import Column
from ypr_teach.reading.headers import means, rank
from ypr_teach.reading.layout import read_table, require_names
from ypr_teach.reading.numbers import Numbers
from ypr_teach.reading.stops import RESHAPE, Mend, stop_if, with_advice
from ypr_teach.reading.table import Table, as_list, use
from ypr_teach.reading.text import Cell, is_year, key, labels_a_class, listed, shown, value

_NEEDED = "F", "weight"


@with_advice
def read_age_matrices(
    *,
    F: Source,
    weight: Source,
    M: Source | float,
    maturity: Source | None = None,
    stock_weight: Source | None = None,
    F_before_spawning: Source | float = 0,
    M_before_spawning: Source | float = 0,
    years: int | Iterable[int] | None = None,
    units: Mapping[str, str] | None = None,
    plus_group: bool | None = None,
    where: rows.Where | None = None,
    decimal: str | None = None,
    sheet: Mapping[str, str] | None = None,
    encoding: str | None = None,
) -> AgeTable:
    """Average tables by year and age over ``years``. F at age becomes the selection.

    So the multiplier ``F=1`` is the fishing of those years. The ages are those of ``F``.

    Parameters
    ----------
    F, weight, M, maturity, stock_weight : str, path or DataFrame
        Years down and ages across, or the reverse, or one row that holds for all years, or a
        Lowestoft file. ``M`` may be a number, per year.
    F_before_spawning, M_before_spawning : float, str, path or DataFrame
        The shares of a year's F and M that come before spawning: a number, or such a table.
    years : int or list
        Each year to average over, as in ``[2021, 2022, 2023]``.
    plus_group : bool, optional
        By default there is one if F's last age is written like ``11+``.
    sheet : dict, optional
        Where a workbook has several tables, as in ``{"F": "fatage", "weight": "cw"}``.
    units, where, decimal, encoding
        As for `read_lengths`. ``where`` applies to each table that has its columns.

    Examples
    --------
    >>> import pandas as pd
    >>> F = pd.DataFrame({"year": [2022, 2023], "1": [0.1, 0.3], "2+": [0.6, 0.4]})
    >>> grams = pd.DataFrame({"1": [300], "2+": [900]})
    >>> read_age_matrices(F=F, weight=grams, M=0.2, years=[2022, 2023]).selection
    array([0.2, 0.5])
    """
    given = {"F": F, "weight": weight, "M": M, "maturity": maturity, "stock_weight": stock_weight}
    given |= {"F_before_spawning": F_before_spawning, "M_before_spawning": M_before_spawning}
    require_names("units", units, ["age", *list(given)[1:]])
    require_names("sheet", sheet, list(given))
    values: dict[str, Any] = {
        k: x for k, x in given.items() if k not in _NEEDED and isinstance(x, Real)
    }
    files = {k: x for k, x in given.items() if k not in values and (x is not None or k in _NEEDED)}
    tables = _tables(files, where or {}, units or {}, decimal, sheet or {}, encoding)
    matrices = {name: _matrix(table) for name, table in tables.items()}
    wanted = _years(matrices.values(), years)
    age, has_plus = sort_by_age(
        matrices["F"], matrices["F"].columns[0], _columns(matrices["F"], wanted)
    )
    values["M"], have_units = yearly_M(tables["F"], values.get("M")), {}
    for name, matrix in matrices.items():
        field = "selection" if name == "F" else name
        values[field], have_units[name] = _mean(matrix, field, age, wanted)
    result = AgeTable(age=age, plus_group=has_plus if plus_group is None else plus_group, **values)

    tables["F"].tell(
        {
            f"Caution: F does not mark age {age[-1]:g} as a plus group, so it was not taken as "
            "one. In most assessments it is. If so, give plus_group=True.": (
                plus_group is None and not has_plus
            )
        }
    )
    notes = [f"Means over {listed(wanted, 40) or 'all years'}. {F_AT_AGE}", *_notes(tables)]
    notes += cautions(result, have_units, tables["weight"].title)
    return replace(result, name="my stock", source="\n".join(notes))


def _notes(tables: dict[str, Table]) -> Iterator[str]:
    """A line for each table, and one for each caution. Only F says that ages are in years."""
    for name, table in tables.items():
        table.notes = [x for x in table.notes if name == "F" or not x.endswith("be in years.")]
        yield from re.sub(r"\n(?!Caution:)", " ", f"{name}: {table.source()}").split("\n")
        yield from lowestoft.cautions(name, table.file, table.title)


def _columns(matrix: Table, years: list[int]) -> list[Column]:
    """A matrix's columns for these years. One that has no year holds for all."""
    return [x for x in matrix.columns[1:] if _year(x.header) in (None, *years)]


def _tables(
    files: dict[str, Any],
    where: rows.Where,
    units: Mapping[str, str],
    decimal: str | None,
    sheet: Mapping[str, str],
    encoding: str | None,
) -> dict[str, Table]:
    """Each quantity's table, with the rows that ``where`` asks for."""
    tables = {}
    for name, source in files.items():
        tables[name] = table = read_table(
            source, [], None, None, decimal, sheet.get(name), encoding
        )
        table.units = units
        if name in ("F", "M"):
            _require_whole_years(table)
            caution_on_parts(table, where)
        rows.select(table, {k: wanted for k, wanted in where.items() if table.named(k)})
    unknown = [x for x in where if not any(table.named(x) for table in tables.values())]
    stop_if(unknown, f"where= names {listed(map(repr, unknown))}, but no table has that column.")
    return tables


def _require_whole_years(table: Table) -> None:
    """Stop at rates for half-years or quarters, whether a column or a year's label says so."""
    for column in table.columns:
        names_steps = column.means("step") or column.holds(
            lambda x: means(shown(x), "part of a year")
        )
        labels = [column.header, *map(shown, column.cells if _year(column.cells[0]) else [])]
        # As in 2023.5, 2023 Q2, or a year that is written only at its first step.
        has_steps = re.search(
            r"(?i)\|x?(19|20)\d\d([.,_ ]\d{1,3}|-\d|\W?[qsh]\d|\|\|+\d{4})\|",
            f"|{'|'.join(labels)}|",
        )
        stop_if(
            has_steps or (names_steps and len(column.values) > 1 and not _year(column.cells[0])),
            f"{table.file}: {column} has steps within the year. A year's F or M is the sum of its "
            f"steps, so add them up. {RESHAPE}",
        )


def _matrix(table: Table) -> Table:
    """A first column of ages and then one for each year, whichever way round the table has them."""
    spare = table.spare()
    offers = [table.one_of(x) for x in spare if x.kind in ("text", "group") and len(x.values) > 1]
    years = [x for x in spare if _year(x.header)]
    if years or (len(spare) == 2 and rank(spare[0].header, "age")):
        ages = next((x for x in spare if rank(x.header, "age")), spare[0])
        table.leave_out(ages.each(lambda x: "bar" in str(x).casefold()), "of mean F")
        totals.leave_out_labelled(table, ages)
        matrix = replace(table, columns=use([ages, *(years or spare[1:])]))
    else:
        matrix = _turned(table)
    stop_if(
        len({_year(x.header) for x in matrix.columns[1:]}) < len(matrix.columns) - 1,
        f"{table.file} has a year more than once. Choose one stock with where=, but not one "
        "fleet or one step of the year: their F must be added up, and so must the M of steps.",
        *offers[:1],
    )
    return matrix


def _turned(table: Table) -> Table:
    """A table with its ages across, turned on its side."""
    ages = [x for x in table.spare() if _heads_an_age(x.header)]
    year = [x for x in table.spare() if x not in ages and _year(x.cells[0])][:1]
    stop_if(
        not ages or (not year and table.rows.size > 1),
        f"{table.file} is not a table of years by ages, nor one row for all years. Its "
        f"header has: {listed(table.columns)}. {RESHAPE}",
    )
    if ages[-1].header.casefold() == "+gp" and len(ages) > 1:
        ages[-1].header = f"{(value(bare_age(ages[-2].header)) or 0) + 1:g}+"
    if use(year):
        table.leave_out(~year[0].each(_year), "with no year")
    return table.turn(use(ages), "age", map(shown, year[0].cells) if year else ["all years"])


def _heads_an_age(header: str) -> bool:
    is_mean_F = re.search(r"\d ?- ?\d", header)
    return not is_mean_F and (labels_a_class(bare_age(header)) or header.casefold() == "+gp")


def _year(cell: Cell) -> int | None:
    """The year of a label such as 2021, X2021, 2021* or 2021/22."""
    match = re.fullmatch(r"[Xx]?((19|20)\d\d)(\*+|[/-]\d\d(\d\d)?)?", shown(cell))
    return int(match[1]) if match else None


def _years(matrices: Iterable[Table], years: object) -> list[int]:
    """The years asked for, which every table must have."""
    has = [(x.file, {y for c in x.columns[1:] if (y := _year(c.header))}) for x in matrices]
    dated = [(file, its_years) for file, its_years in has if its_years]
    common = sorted(set.intersection(*(x for _, x in dated))) if dated else []
    wanted = sorted({int(key(x)) if is_year(key(x)) else 0 for x in as_list(years)})
    spans = listed(f"{file} has {min(x)} to {max(x)}" for file, x in dated)
    stop_if(
        dated and not (wanted and set(wanted) <= set(common)),
        f"years must list years that every table has, but is {years!r}. {spans}.",
        *([Mend("you want the last years that they share", years=common[-3:])] if common else []),
    )
    return wanted if dated else []


def _mean(table: Table, name: str, age: Array, years: list[int]) -> tuple[Array, str]:
    """One quantity's mean over the years at each ``age``, and the unit that it was given in."""
    own, _ = sort_by_age(table, table.columns[0], [])
    stop_if(
        not np.isin(age, own).all(),
        f"{table.file} has ages {own[0]:g} to {own[-1]:g}, but F has {age[0]:g} to "
        f"{age[-1]:g}. Give it every age of F.",
    )
    extra = own[~np.isin(own, age)]
    table.keep(np.isin(own, age))
    read = Numbers(table, name, _columns(table, years))
    values = read.values(gaps=name == "selection").reshape(age.size, -1)
    known = ~np.isnan(values)
    if not (known[1:].all() and known[0].any()):  # only F may have gaps, at its first age
        read.values()
    # Assessments write a weight of 0 where no fish of that age was weighed.
    unweighed = (values == 0) & values.any(axis=1, keepdims=True) & ("weight" in name)
    has_older = own[-1] > age[-1] and "spawning" not in name
    table.tell(
        {
            f"Left out ages that F does not have: {listed(map(shown, extra))}.": extra.size,
            f"Caution: in {table.file}, age {age[-1]:g} does not stand for older fish.": has_older,
            f"Caution: F at age {age[0]:g} is from only the years that have it.": (~known).any(),
            "Weights of 0 were left out of the means.": unweighed.any(),
        }
    )
    return values.mean(axis=1, where=known & ~unweighed), read.unit
