"""From a file or a DataFrame to grids of cells."""

from __future__ import annotations

import codecs
import csv
import io
import re
from dataclasses import dataclass, field
from functools import cached_property
from itertools import islice, zip_longest
from os import PathLike
from pathlib import Path
from typing import Any, TypeAlias

import numpy as np
import pandas as pd

from ypr_teach.reading import lowestoft, workbooks
from ypr_teach.reading.headers import join_header_words
from ypr_teach.reading.limits import require_few_cells, require_small
from ypr_teach.reading.stops import stop_if
from ypr_teach.reading.text import Cell, is_number, is_year, tidy

TOP = 200  # the header is looked for in so many rows
Source: TypeAlias = str | PathLike[str] | pd.DataFrame
Rows = list[list[Cell]]
_tidied = np.frompyfunc(tidy, 1, 1)


@dataclass
class Grid:
    """One way to cut a source into cells: the rows of a sheet, or a text under one separator."""

    file: str
    content: str | list[Any]
    separator: str = ""
    sheet: str = ""
    turned: bool = False
    header: int | None = None  # its place in ``top``, where the source says which row it is
    notes: list[str] = field(default_factory=list)

    @cached_property
    def top(self) -> Rows:
        """The first rows, which are enough to find the layout."""
        rows: Any = self.content
        if isinstance(rows, str):
            start = "".join(islice(io.StringIO(rows[:1_000_000]), 2 * TOP))
            rows = _rows(*_separated(start, self.separator))
        try:
            return [[tidy(cell) for cell in row] for row in islice(rows, TOP)]
        except csv.Error:
            return []

    def whole(self) -> tuple[np.ndarray, np.ndarray | None]:
        """Every cell and, in a text, how many each row had."""
        if isinstance(self.content, str):
            require_few_cells(self.file, (self.content.count("\n"), 1))
            return _whole_text(self.file, *_separated(self.content, self.separator))
        columns = np.array(list(zip_longest(*self.content, fillvalue="")), object)
        return _tidied(columns.T), None


def grids(source: Source, encoding: str | None) -> list[Grid]:
    """A workbook's visible sheets, a text under each separator, or a DataFrame's one grid."""
    if isinstance(source, pd.DataFrame | pd.Series):
        return [_from_dataframe(pd.DataFrame(source))]
    name, data = _load(source)
    if data.startswith(workbooks.FIRST_BYTES):
        sheets, notes = workbooks.sheets(name, data)
        return [
            Grid(f"{name}, sheet {x!r}" if len(sheets) > 1 else name, rows, sheet=x, notes=notes)
            for x, rows in sheets.items()
        ]
    text = _decode(data, encoding)
    if heading := lowestoft.HEADING.match(text[:2000]):
        rows, notes = lowestoft.rows_of(name, heading, text)
        return [Grid(name, rows, header=4, notes=notes)]
    return [
        Grid(name, text, separator)
        for separator in "\t;,| "
        if separator == "\t" or separator in text or (separator == " " and "\t" in text)
    ]


def name_of(source: Source) -> str:
    """The name that a result takes from its file."""
    return Path(source).stem if isinstance(source, str | PathLike) else "my stock"


def _load(source: Any) -> tuple[str, bytes]:
    """A file's name and its bytes."""
    stop_if(
        not isinstance(source, str | PathLike),
        f"Give a file's name in quotes, or a DataFrame, but not {source!r:.40}.",
    )
    if not (path := Path(source)).is_file():
        raise FileNotFoundError(
            f"There is no file {str(path)!r}. Check the spelling and the folder, which is counted "
            "from the notebook's own. On Binder, upload the file first."
        )
    require_small(path.name, path.stat().st_size)
    data = path.read_bytes()
    stop_if(data[:4] == b"%PDF", f"{path.name} is a PDF. Copy its table into a spreadsheet.")
    return path.name, data


def _decode(data: bytes, encoding: str | None) -> str:
    """Text from bytes, with one kind of line ending."""
    data = data.removeprefix(codecs.BOM_UTF8)
    try:
        text = data.decode(encoding or _likely_encoding(data), "replace")
    except LookupError:
        raise ValueError(f'encoding {encoding!r} is not known. Try one like "cp1251".') from None
    return text.replace("\0", "").replace("\x1a", "").replace("\r\n", "\n").replace("\r", "\n")


def _likely_encoding(data: bytes) -> str:
    """The first that fits. Digits and English headers are the same in every Windows code page."""
    start = data[:100_000]
    fits = {
        "utf-32": data.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)),
        "utf-16": data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)),
        "utf-16-le": start[1::2].count(0) > len(start) / 4,
        "utf-16-be": start[::2].count(0) > len(start) / 4,
        "utf-8": data.isascii() or data.decode("utf-8", "ignore").encode() == data,
    }
    return next((encoding for encoding, does in fits.items() if does), "cp1252")


def _from_dataframe(data: pd.DataFrame) -> Grid:
    require_few_cells("The DataFrame", data.shape)
    is_numbered = list(data.columns) == list(range(data.shape[1])) and not data.columns.name
    has_header = not is_numbered or all(map(is_year, data.index[:TOP]))
    header = [" ".join(map(str, x)) if isinstance(x, tuple) else x for x in data.columns]
    # An index of whole numbers with no name only counts the rows, unless they are years.
    index = data.index
    if any(index.names) or index.dtype.kind != "i" or all(map(is_year, index[:TOP])):
        header = [name or "" for name in index.names] + header
        data = pd.concat([index.to_frame(index=False), data.reset_index(drop=True)], axis=1)
    rows = data.astype(object).where(data.notna(), "").to_numpy().tolist()
    # pandas takes the first fish of a file with no header for one.
    is_sure = has_header and not all(isinstance(x, str) and is_number(x) for x in header)
    return Grid(
        "The DataFrame", [header, *rows] if has_header else rows, header=0 if is_sure else None
    )


def _rows(text: str, separator: str) -> Any:
    return csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)


def _separated(text: str, separator: str) -> tuple[str, str]:
    """The same text and separator or, if that is a blank, with a tab between the cells."""
    if separator != " ":
        return text, separator
    text = re.sub(r"(?<=\d) ([-–]) (?=\d)", r"\1", text)  # keep a range in one piece
    word = re.compile(r'"[^"]*"|[(\[][^()\[\]]*[)\]](?!\S)|[^ \t]+')
    lines = (word.findall(line) for line in text.split("\n"))
    return "\n".join("\t".join(join_header_words(words)) for words in lines), "\t"


def _whole_text(file: str, text: str, separator: str) -> tuple[np.ndarray, np.ndarray]:
    try:
        widths = _widths(file, text, separator)
        require_few_cells(file, (widths.size, widths.max()))
        cells = pd.read_csv(
            io.BytesIO(text.encode()),
            sep=separator,
            names=range(widths.max()),
            dtype=object,
            na_filter=False,
            skipinitialspace=True,
            skip_blank_lines=False,
        ).to_numpy()
    except (csv.Error, pd.errors.ParserError):
        raise ValueError(f"{file} is not a table, or a quotation mark is not closed.") from None
    untidy = not text.isascii() or any(blank in text for blank in " \t".replace(separator, ""))
    return _tidied(cells) if untidy else cells, widths


def _widths(file: str, text: str, separator: str) -> np.ndarray:
    """How many cells each row has. Refuse a stray quotation mark that takes in the rows below."""
    if '"' not in text:  # then counting the separators is enough, and much quicker
        data = np.frombuffer(f"{text}\n".encode(), np.uint8)
        marks = data[(data == ord(separator)) | (data == ord("\n"))]
        return np.diff(np.flatnonzero(marks == ord("\n")), prepend=-1)
    widths = np.fromiter(map(len, _rows(text, separator)), int)
    has_long_cells = widths.size <= text.rstrip("\n").count("\n")
    for number, row in enumerate(_rows(text, separator) if has_long_cells else [], 1):
        lines = [line for cell in row for line in cell.split("\n")[1:] if re.search(r"\d", line)]
        stop_if(
            any(line.count(separator) >= max(1, len(row) - 1) for line in lines),
            f"{file}, row {number}: a quotation mark opens here and takes in the rows "
            "below. Remove it, or close it.",
        )
    return widths
