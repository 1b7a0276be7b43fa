"""Small tables: as text in a terminal, and as HTML in a notebook."""

from __future__ import annotations

import re
from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from html import escape
from typing import NamedTuple

from ypr_teach.models._inputs import Array

_SUBSCRIPT = re.compile(r"\b([BEFLct])_(max5%|max|lim|opt|MSY|crash|[cr]\b|[0-9]+(?:\.[0-9]+)?%?)")


class Table(NamedTuple):
    """Text laid out in columns. The first row is the header."""

    title: str
    rows: Sequence[Sequence[str]]
    notes: Sequence[str] = ()
    align: str = "left"


class ShownAsTable(ABC):
    """Gives a class both displays from its one ``_table`` method."""

    @abstractmethod
    def _table(self) -> Table:
        """What to show."""

    def __repr__(self) -> str:
        title, rows, notes, _ = self._table()
        widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
        lines = ["  ".join(map(str.ljust, row, widths)).rstrip() for row in rows]
        return "\n".join([title, *lines, *filter(None, notes)]).lstrip("\n")

    def _repr_html_(self) -> str:
        title, (header, *body), notes, align = self._table()

        def line(tag: str, row: Sequence[str]) -> str:
            cells = (f'<{tag} style="text-align:{align}">{escape(cell)}</{tag}>' for cell in row)
            return f"<tr>{''.join(cells)}</tr>"

        return (
            f'<div class="mathjax_ignore"><strong>{escape(title)}</strong>'
            f'<table style="margin:0.4em 0"><thead>{line("th", header)}</thead>'
            f"<tbody>{''.join(line('td', row) for row in body)}</tbody></table>"
            f"{'<br>'.join(_note(text) for note in notes for text in note.splitlines())}</div>"
        )


def _note(text: str) -> str:
    return f"<strong>{escape(text)}</strong>" if text.startswith("Caution:") else escape(text)


def with_subscripts(html: str) -> str:
    """A page's text, with the likes of F_max set as subscripts."""
    return _SUBSCRIPT.sub(r"\1<sub>\2</sub>", html)


def between(low: float, high: float, text: Callable[[float], str]) -> str:
    """As in "10% to 20%", or one value if both read the same."""
    return " to ".join(dict.fromkeys([text(low), text(high)]))


def span(values: Array, form: str) -> str:
    """The least and the greatest value, as in "0.2 to 0.5"."""
    return between(values.min(), values.max(), lambda x: format(x, form))


def credit(source: str) -> str:
    """The line that names a source, or nothing."""
    return f"Source: {source}" if source else ""
