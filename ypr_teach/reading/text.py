"""What one cell holds: a number, a range, a word, an error, or nothing."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache

import numpy as np

Cell = str | float  # a workbook's numbers stay numbers; an empty cell is ""

UNCALCULATED = "#FORMULA!"  # stands for a formula that was saved with no result
_MISSING = {"", "na", "n/a", "n.a.", "nan", "<na>", "null", "nd", "-", "--", "."}
_RANGE = r"[\[(]?([\d.,]+) ?(?:-+ ?<?|to|[aà]) ?([\d.,]+)[\])]?|[\[(]([\d.]+), ?([\d.]+)[\])]"
_NUMBER = r"[+-]?(?=\.?\d)(\d*|[1-9]\d{0,2}(,\d{3})+|[1-9]\d?(,\d\d)+,\d{3})(\.\d*)?([eE][+-]?\d+)?"
# For each decimal mark, how to write a number as 1,234.5, which is the form of the pattern above.
_TO_ENGLISH = {".": str.maketrans(" '’", ",,,"), ",": str.maketrans(",. '’", ".,,,,")}


@lru_cache(maxsize=8192, typed=True)
def tidy(value: object) -> Cell:
    """A number as a float, and anything else as plain text with no blanks around it."""
    if isinstance(value, int | float | np.number) and not isinstance(value, bool):
        return float(value)
    text = str(value)
    if not text.isascii():
        # A raised footnote mark must not turn into a digit, as it would under NFKC.
        text = unicodedata.normalize("NFKC", re.sub("[¹²³⁰-⁹]", "*", text))
        text = re.sub("[\u200b-\u200f\ufeff]", "", re.sub("[\u2010-\u2015\u2212]", "-", text))
    return text.strip().removesuffix(" 00:00:00")


def shown(cell: object) -> str:
    """A cell as a person would type it, on one line: 2018, and not 2018.0."""
    return f"{cell:.12g}" if isinstance(cell, float) else " ".join(str(cell).split())


@lru_cache(maxsize=8192, typed=True)
def key(cell: object) -> str:
    """The same for cells that mean the same, such as "Hake" and "hake", or "01" and 1."""
    text = shown(tidy(cell)).casefold()
    if re.fullmatch(r"\d{1,12}([.,]\d+)?", text):
        return shown(float(text.replace(",", ".")))
    return "" if text in _MISSING else text.rstrip(". ")


def listed(texts: Iterable[object], most: int = 12) -> str:
    """Some texts, for a message."""
    texts = [str(text) for text in texts]
    return ", ".join(texts[:most]) + (f" and {len(texts) - most} more" if texts[most:] else "")


def counted(n: int, noun: str) -> str:
    """One row, or two rows."""
    return f"1 {noun}" if n == 1 else f"{n} {noun}s"


@lru_cache(maxsize=4096)
def readings(cell: Cell) -> dict[str, float]:
    """What a cell means under each decimal mark with which it is a number."""
    if isinstance(cell, float):
        return {".": cell}
    forms = {mark: cell.translate(change) for mark, change in _TO_ENGLISH.items()}
    return {k: float(x.replace(",", "")) for k, x in forms.items() if re.fullmatch(_NUMBER, x)}


def as_number(cell: Cell, mark: str) -> float:
    """A cell's number under this decimal mark, or else its only reading."""
    return readings(cell).get(mark, next(iter(readings(cell).values())))


def parts(cell: Cell) -> tuple[list[Cell], str]:
    """A cell's number, or the two ends of its range, and the unit after it: "10-12 cm" has both."""
    if isinstance(cell, float):
        return [cell], ""
    text, unit = re.findall(r"(?s)^(.*?)(?:(?<=[\d\])]) ?(%|[^\W\d]+)\.?)?$", cell[:80])[0]
    ends = re.fullmatch(_RANGE, text)
    return [end for end in ends.groups() if end] if ends else [text], unit.casefold()


@lru_cache(maxsize=8192)
def value(cell: Cell) -> float | None:
    """Roughly what number a cell begins with, if it is a number, a range or a plus group."""
    ends, _ = parts(cell.rstrip("+ ") if isinstance(cell, str) else cell)
    return next(iter(readings(ends[0]).values()), None)


def is_number(cell: Cell) -> bool:
    """Whether `value` finds one."""
    return value(cell) is not None


def labels_a_class(cell: Cell) -> bool:
    """Whether a header is a length or an age, even one that cannot be read, such as "<20"."""
    return bool(re.match(r"(?i)\W*(under|over|below|above|less than|more than)?\W*\d", shown(cell)))


def is_year(cell: Cell) -> bool:
    """Whether a cell could be a year. R puts an X before it in a header."""
    return bool(re.fullmatch(r"[Xx]?(19|20)\d\d", shown(cell)))


def is_missing(cell: Cell) -> bool:
    """Whether a cell is empty, or says that it is."""
    return isinstance(cell, str) and cell.casefold() in _MISSING


def is_error(cell: Cell) -> bool:
    """Whether a cell is a spreadsheet's error, in any language: #N/A, #¡VALOR!, #ДЕЛ/0!."""
    text = str(cell)
    return bool(re.fullmatch(r"#[^\d\s]\S*|Err:\d+", text)) and text[3:] == text[3:].upper()


def is_word(cell: Cell) -> bool:
    """Whether a cell could be a header. A mistyped number, such as "42a", could not."""
    begins_with_a_letter = re.match(r"\W*[^\W\d]|%", str(cell))
    return bool(begins_with_a_letter) and not (is_missing(cell) or is_error(cell))
