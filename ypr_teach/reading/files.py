"""From a file's bytes to rows of cells."""

import codecs
import csv
import io
import re
import unicodedata
import warnings
import zipfile
from collections.abc import Iterable, Iterator
from itertools import islice
from pathlib import Path

from ypr_teach.reading.headers import join_header_words

MAX_BYTES = 20_000_000
MAX_CELLS = 2_000_000
SEPARATORS = ("\t", ";", ",", "|", " ")

Cell = str | float  # a workbook's numbers stay numbers; an empty cell is ""
Rows = list[list[Cell]]


def load(path: Path) -> bytes:
    """The file's bytes, if it is of a kind and a size that can be read."""
    if not path.is_file():
        raise FileNotFoundError(
            f"There is no file {str(path)!r}. Check the spelling and the folder, which is counted "
            "from the notebook's own. On Binder, upload the file first."
        )
    _require_small(path.name, path.stat().st_size)
    data = path.read_bytes()
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise ValueError(
            f"{path.name} is an old .xls workbook, or has a password. Open it in your spreadsheet "
            "program and save it as .xlsx or CSV, with no password."
        )
    return data


def workbook_sheets(name: str, data: bytes) -> dict[str, Rows]:
    """The visible sheets of an .xlsx workbook, by title."""
    import openpyxl  # slow to load, and most lessons do not need it

    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            _require_small(f"{name}, unpacked,", sum(part.file_size for part in archive.infolist()))
        with warnings.catch_warnings(action="ignore"):  # about styles, which we do not use
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            sheets = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
            for sheet in sheets:
                sheet.reset_dimensions()  # some programs record a wrong size
            return {sheet.title: _tidy(name, sheet.iter_rows(values_only=True)) for sheet in sheets}
    except _TooLarge:
        raise
    except Exception as error:  # openpyxl fails in many ways on a damaged or foreign archive
        raise ValueError(
            f"{name} is not an .xlsx workbook that can be read. Open it in your spreadsheet "
            "program and save it again, as .xlsx or CSV."
        ) from error


def decode(data: bytes, encoding: str | None) -> str:
    """Text from bytes. Digits and English headers are the same in every Windows code page."""
    if encoding is None:
        if data.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
            encoding = "utf-32"
        elif data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
            encoding = "utf-16"
        elif data.count(0) > len(data) / 4:
            encoding = "utf-16-le" if data[1::2].count(0) > data[::2].count(0) else "utf-16-be"
        else:
            data = data.removeprefix(codecs.BOM_UTF8)
            is_utf8 = data.decode("utf-8", "ignore").encode() == data
            encoding = "utf-8" if is_utf8 else "cp1252"
    try:
        return data.decode(encoding, "replace")
    except LookupError:
        raise ValueError(f'encoding {encoding!r} is not known. Try one like "cp1251".') from None


def split(name: str, text: str, separator: str, limit: int | None = None) -> Rows:
    """The first ``limit`` rows of ``text``. The separator " " stands for any run of blanks."""
    lines = io.StringIO(text.replace("\0", "").rstrip("\x1a"), newline=None)
    rows: Iterator[list[str]]
    if separator == " ":
        rows = (_split_at_blanks(line) for line in lines)
    else:
        rows = csv.reader(lines, delimiter=separator, skipinitialspace=True)
        if limit is None:  # the separator is settled by now
            rows = _without_swallowed_rows(name, rows, separator)
    try:
        return _tidy(name, islice(rows, limit))
    except csv.Error as error:
        raise ValueError(f"{name} is not a table, or a quotation mark is not closed.") from error


def _without_swallowed_rows(
    name: str, rows: Iterator[list[str]], separator: str
) -> Iterator[list[str]]:
    """Refuse a stray quotation mark, such as a ditto, that turns the rows below into one cell."""
    for number, row in enumerate(rows, 1):
        for line in (line for cell in row for line in cell.split("\n")[1:]):
            if line.count(separator) >= max(1, len(row) - 1) and re.search(r"\d", line):
                raise ValueError(
                    f"{name}, row {number}: a quotation mark opens here and takes in the rows "
                    "below. Remove it, or close it."
                )
        yield row


def _split_at_blanks(line: str) -> list[str]:
    line = re.sub(r"(?<=\d) ([-–]) (?=\d)", r"\1", line)  # keep a range in one piece
    words = re.findall(r'"[^"]*"|[(\[][^()\[\]]*[)\]](?!\S)|[^ \t\n]+', line)
    return [word.strip('"') for word in join_header_words(words)]


def _tidy(name: str, rows: Iterable[Iterable[object]]) -> Rows:
    tidy: Rows = []
    cells = 0
    for row in rows:
        tidy.append([_cell(value) for value in row])
        cells += len(tidy[-1]) or 1
        if cells > MAX_CELLS:
            raise _TooLarge(f"{name} has over {MAX_CELLS:,} cells. Save the table by itself.")
    return tidy


def _cell(value: object) -> Cell:
    if isinstance(value, int | float) and not isinstance(value, bool):
        return float(value)
    text = "" if value is None else str(value)
    if not text.isascii():
        # A raised footnote mark must not turn into a digit, as it would under NFKC.
        text = unicodedata.normalize("NFKC", re.sub("[¹²³⁰-⁹]", "*", text))
        text = re.sub("[\u200b-\u200f\ufeff]", "", re.sub("[\u2010-\u2015\u2212]", "-", text))
    return text.strip()


class _TooLarge(ValueError):
    """A file beyond the limits."""


def _require_small(name: str, size: int) -> None:
    if size > MAX_BYTES:
        raise _TooLarge(
            f"{name} is {size / 1e6:.1f} MB, and the limit is {MAX_BYTES / 1e6:g} MB. "
            "Save the table in a file by itself."
        )
