"""The one reader behind all three kinds of file: from a path to named columns."""

from dataclasses import dataclass
from os import PathLike
from pathlib import Path

from ypr_teach.reading import files, headers
from ypr_teach.reading.column import Column, decimal_marks, is_numeric
from ypr_teach.reading.layout import HEADER_WITHIN, Choices, Layout


@dataclass
class FileTable:
    """The wanted columns that a file has, and the headers of its other columns of numbers."""

    layout: Layout
    columns: dict[str, Column]
    others: list[str]

    def __getitem__(self, name: str) -> Column:
        if name not in self.columns:
            raise self.layout.missing(name)
        return self.columns[name]

    @property
    def source(self) -> str:
        """The file's name, and whatever was done to its contents."""
        return " ".join([f"{self.layout.file}.", *self.layout.notes])


def read_table(
    path: str | PathLike[str],
    names: list[str],
    columns: Choices | None,
    decimal: str | None,
    sheet: str | None,
    encoding: str | None,
) -> FileTable:
    """Find the columns ``names`` in a file. The other arguments are those of the public readers."""
    choices = dict(columns or {})
    if not set(choices) <= set(names):
        raise ValueError(
            f'columns must map names among {names} to your headers, as in {{"{names[0]}": '
            f'"my header"}}, but is {choices}.'
        )
    if decimal not in (None, ".", ","):
        raise ValueError(f'decimal must be "." or ",", but is {decimal!r}.')
    layout = _best_layout(Path(path), names, choices, sheet, encoding)
    if not layout.fit[0]:
        raise layout.missing(names[0])
    found, body = layout.table()
    cells = [[layout.cell(i, j) for i in body] for j in range(len(layout.header))]
    in_use = decimal_marks(cell for j in found.values() for cell in cells[j])
    in_file = in_use or decimal_marks(cell for column in cells for cell in column)

    def column(name: str, j: int) -> Column:
        marks = decimal_marks(cells[j]) or in_file
        if not marks and layout.separator == "," and not any("," in str(c) for c in cells[j]):
            marks = {"."}  # commas between the cells go with decimal points
        unit = layout.units.get(j)
        factor, note = headers.unit(layout.header[j] + (f" ({unit})" if unit else ""), name)
        layout.notes += [note] * bool(note)
        if name not in choices and headers.rank(layout.header[j], name) == 1:
            layout.notes.append(f"{layout.header[j]!r} was used as {name}.")
        mark = decimal or (min(marks) if len(marks) == 1 else None)
        places = [layout.place(i, j) for i in body]
        return Column(layout.file, layout.header[j] or name, cells[j], places, mark, factor)

    others = [
        header
        for j, header in enumerate(layout.header)
        if header.casefold() not in ("", "id")
        and j not in found.values()
        and any(map(is_numeric, cells[j][:20]))
    ]
    for header, values in zip(layout.header, cells, strict=True):
        if header.casefold() == "species" and len(set(values) - {""}) > 1:
            raise ValueError(
                f"{layout.file} has more than one species. Give each a file of its own."
            )
    return FileTable(layout, {name: column(name, j) for name, j in found.items()}, others)


def _best_layout(
    path: Path, names: list[str], choices: Choices, sheet: str | None, encoding: str | None
) -> Layout:
    def best(file: str, rows: files.Rows, separator: str | None) -> Layout:
        both = (Layout(file, rows, separator, turned, names, choices) for turned in (False, True))
        return max(both, key=lambda layout: layout.fit)

    data = files.load(path)
    if not data.startswith(b"PK\x03\x04"):
        text = files.decode(data, encoding)
        tops = ((files.split(path.name, text, s, HEADER_WITHIN), s) for s in files.SEPARATORS)
        separator = max((best(path.name, *top) for top in tops), key=lambda x: x.fit).separator
        return best(path.name, files.split(path.name, text, str(separator)), separator)

    sheets = files.workbook_sheets(path.name, data)
    layouts = {
        title: best(path.name + f", sheet {title!r}" * (len(sheets) > 1), rows, None)
        for title, rows in sheets.items()
        if sheet in (None, title)
    }
    if not layouts:
        raise ValueError(f"{path.name} has no sheet {sheet!r}. Its sheets are {list(sheets)}.")
    top = max(layouts.values(), key=lambda layout: layout.fit)
    enough = min(top.fit[0], 2 if names[0] == "age" else 1)
    tables = [title for title, x in layouts.items() if x.fit[0] >= enough and x.fit[1]]
    if len(tables) > 1:
        raise ValueError(
            f"{path.name} has tables on sheets {tables}. Give sheet={tables[0]!r}, say."
        )
    return top
