"""Lowestoft files, in which ICES assessments keep one quantity by year and age.

Five lines head the numbers: a title, two codes, the first and last year, the first and last age,
and the form. The second code is the type, which says what the quantity is.
"""

from __future__ import annotations

import re

from ypr_teach.reading.limits import MAX_LOWESTOFT, require_small
from ypr_teach.reading.stops import stop_if
from ypr_teach.reading.text import Cell, readings

_PAIR = r"[ \t]*({0})[ \t,]+({0})\b.*\n"
HEADING = re.compile(
    r"(.*)\n" + _PAIR.format(r"\d+") + _PAIR.format(r"\d{4}") + _PAIR.format(r"\d\d?")
    + r"[ \t]*([1235])(?![\d.]).*\n"
)  # fmt: skip
# Real files give types 2 to 4 to anything, so those prove little. Only as weights would type 2,
# the catch in numbers, pass the models' checks.
_TYPES = {"5": "M", "6": "maturity", "7": "F_before_spawning", "8": "M_before_spawning"}
_TITLES = {
    "F_before_spawning": r"(\bf\b|fishing).*(before|prior)|\bfprop|prop\w*\W?f\b|harvest.spwn",
    "M_before_spawning": r"(\bm\b|natural).*(before|prior)|\bmprop|prop\w*\W?m\b|\bm.spwn",
    "F": r"(fishing.mort|\bf.at.age)(?!.*(before|prior))",
    "M": r"(natural.mort|natmor|\bm.at.age)(?!.*(before|prior))",
    "maturity": r"matur|matprop|\bmat\b",
    "weight": r"weight|\bweca\b|\(west\)|\bwts?\b",
    "numbers of fish": r"numbers?\b|canum",
}


def rows_of(file: str, heading: re.Match[str], text: str) -> tuple[list[list[Cell]], list[str]]:
    """The file as a table with the ages across and the years in a last column, and any notes."""
    require_small(f"{file}, a Lowestoft file,", len(text), MAX_LOWESTOFT)
    first_year, last_year, first_age, last_age, form = map(int, heading.groups()[3:])
    years, ages = range(first_year, last_year + 1), range(first_age, last_age + 1)
    height, width = len(years) if form in (1, 5) else 1, len(ages) if form in (1, 2) else 1
    lines = re.sub("#.*", "", text[heading.end() :]).replace(",", " ").split("\n")
    given, notes = [line.split() for line in lines if line.strip()], []
    if form in (1, 2) and len(given) == height and max(map(len, given), default=0) > width:
        start = 1 if [row[0] for row in given] == list(map(str, years)) else 0
        given = [row[start : start + width] for row in given]
        notes.append(f"Left out the columns beyond the {width} ages that line 4 gives.")
    cells: list[Cell] = [readings(cell).get(".", cell) for row in given for cell in row]
    stop_if(
        len(cells) != height * width or not cells or (form == 1 and max(map(len, given)) > width),
        f"{file} is a Lowestoft file whose heading promises {height} row(s) of {width} "
        f"number(s), but it has {len(given)} row(s) with {len(cells)} in all. "
        "Correct the years in line 3, the ages in line 4, or the rows.",
    )
    rows = [cells[i * width : (i + 1) * width] * (len(ages) // width) for i in range(height)]
    table: list[list[Cell]] = [[*map(float, ages)], *rows]
    if form in (1, 5):
        table = [[*row, year] for row, year in zip(table, ["year", *map(str, years)], strict=True)]
    title = f"{heading[1].strip()} (a Lowestoft file of type {heading[3]})"
    return [[title], [], [], [], *table], notes


def cautions(name: str, file: str, title: str) -> list[str]:
    """A caution if the title, or else the type, says that a file holds something but ``name``."""
    code = re.search(r"Lowestoft file of type (\d+)", title)
    plain, wanted = title.casefold().replace("_", " "), name.removeprefix("stock_")
    by_title = [x for x, words in _TITLES.items() if re.search(words, plain)]
    types = _TYPES | {"2": "numbers of fish"} if wanted == "weight" else _TYPES
    if not code or wanted in (says := by_title or [types.get(code[1], wanted)]):
        return []
    clue = "title" if by_title else f"type, {code[1]},"
    return [f"Caution: {file} was given as {name}, but its {clue} says that it holds {says[0]}."]
