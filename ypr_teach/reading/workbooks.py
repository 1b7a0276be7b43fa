"""The sheets of an .xlsx, .ods or .xls workbook, as rows of cells.

Calamine is quick, but shows an error or an uncalculated formula as an empty cell, and 50% as 0.5.
So those cells are first rewritten as the text that a person would see. An .xls file cannot be
rewritten so, and goes to xlrd, which shows all three.
"""

from __future__ import annotations

import io
import re
import zipfile
from collections.abc import Iterator
from typing import Any
from xml.etree import ElementTree

import xlrd
from python_calamine import CalamineWorkbook, SheetVisibleEnum

from ypr_teach.reading.limits import MAX_CELLS, MAX_UNPACKED, require_few_cells, require_small
from ypr_teach.reading.stops import Stop
from ypr_teach.reading.text import UNCALCULATED, listed

FIRST_BYTES = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"  # a file's name often has the wrong ending
_LAST_DAY = 2_900_000  # a later date, such as 20210601, is a number in a cell meant for dates
_FAR_CELL = rb'<c r="[A-Z]{3}\d+"[^>]*(?<!/)>.*?</c>'
Sheets = dict[str, list[Any]]


def sheets(file: str, data: bytes) -> tuple[Sheets, list[str]]:
    """The visible sheets by title, and notes on what was left out."""
    try:
        visible, titles, notes = (_zipped if data.startswith(b"PK") else _xls)(file, data)
    except (Stop, KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:  # the libraries fail in many ways, and a panic is no Exception
        raise ValueError(
            f"{file} is not an .xlsx, .xls or .ods workbook that can be read, or it has a "
            "password. Open it in your spreadsheet program and save it as .xlsx or CSV."
        ) from error
    if hidden := [repr(title) for title in titles if title not in visible]:
        notes.append(f"Hidden sheets were left out: {listed(hidden)}.")
    return visible, notes


def _is_percent(number_format: str) -> bool:
    """A % that is quoted is only a label, and one after _ or * only pads the cell."""
    return "%" in re.sub(r'"[^"]*"|\[[^\]]*\]|[\\_*].', "", number_format)


def _percent(share: Any) -> str:
    return f"{100 * float(share):.12e}%"  # in this form its point cannot be a thousands mark


def _xls(file: str, data: bytes) -> tuple[Sheets, list[str], list[str]]:
    """The visible sheets of an .xls file, the titles of all, and no notes."""
    book = xlrd.open_workbook(
        file_contents=data, formatting_info=True, ragged_rows=True, logfile=io.StringIO()
    )
    percents = [_is_percent(book.format_map[x.format_key].format_str or "") for x in book.xf_list]

    def seen(cell: Any) -> object:
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return xlrd.error_text_from_code[cell.value]
        if cell.ctype == xlrd.XL_CELL_BOOLEAN:
            return bool(cell.value)
        if cell.ctype == xlrd.XL_CELL_DATE and 0 <= cell.value < _LAST_DAY:
            return xlrd.xldate_as_datetime(cell.value, book.datemode)
        if cell.ctype == xlrd.XL_CELL_NUMBER and percents[cell.xf_index]:
            return _percent(cell.value)
        return UNCALCULATED if cell.ctype == xlrd.XL_CELL_TEXT and not cell.value else cell.value

    visible = [sheet for sheet in book.sheets() if not sheet.visibility]
    require_few_cells(file, *((sheet.nrows, sheet.ncols) for sheet in visible))
    rows = {sheet.name: [list(map(seen, row)) for row in sheet.get_rows()] for sheet in visible}
    return rows, book.sheet_names(), []


def _zipped(file: str, data: bytes) -> tuple[Sheets, list[str], list[str]]:
    """The visible sheets of an .xlsx or .ods file, the titles of all, and any notes."""
    with zipfile.ZipFile(io.BytesIO(data)) as old:
        require_small(f"{file}, unpacked,", sum(x.file_size for x in old.infolist()), MAX_UNPACKED)
        parts = {name: _in_usual_form(name, old.read(name)) for name in old.namelist()}
    notes: list[str] = []
    sizes = _rewrite_ods(parts) if "content.xml" in parts else _rewrite_xlsx(parts, notes)
    require_few_cells(file, *sizes)
    with zipfile.ZipFile(copy := io.BytesIO(), "w") as new:
        while parts:
            new.writestr(*parts.popitem())
    book = CalamineWorkbook.from_filelike(io.BytesIO(copy.getvalue()))
    visible = [x.name for x in book.sheets_metadata if x.visible == SheetVisibleEnum.Visible]
    rows = {x: book.get_sheet_by_name(x).to_python(skip_empty_area=False) for x in visible}
    return rows, book.sheet_names, notes


def _in_usual_form(name: str, xml: bytes) -> bytes:
    """XML as the patterns below expect it: name="value", and no prefix on a sheet's tags."""
    start = xml.find(b"?>", 0, 200) + 1
    is_unusual = any(xml.find(x, start) >= 0 for x in (b"='", b"= '", b'= "', b' ="'))
    if name.endswith(".xml") and is_unusual:
        xml = ElementTree.canonicalize(from_file=io.BytesIO(xml)).encode()
    prefix = re.search(rb"<(\w+:)worksheet\b", xml[:2000])
    return re.sub(rb"<(/?)" + prefix[1], rb"<\1", xml) if prefix else xml


def _rewrite_xlsx(parts: dict[str, bytes], notes: list[str]) -> Iterator[tuple[int, int]]:
    """Rewrite the cells that calamine would misread, and yield the size of each sheet."""
    percents = _percent_styles(parts.get("xl/styles.xml", b"<none/>"))
    # Programs that write formulas without working them out store nothing, or 0 and this flag.
    zero_is_no_result = re.search(rb'fullCalcOnLoad="(1|true)"', parts["xl/workbook.xml"])

    def seen(cell: re.Match[bytes]) -> bytes:
        attributes = dict(re.findall(rb'(\w+)="([^"]*)"', cell[1]))
        kind, result = attributes.get(b"t", b"n"), b"".join(re.findall(rb"<v>([^<]*)", cell[2]))
        is_empty = kind == b"n" and (not result or (result == b"0" and zero_is_no_result))
        if b"<f" in cell[2] and (is_empty or b"<v" not in cell[2]):
            result = UNCALCULATED.encode()
        elif kind == b"n" and result and attributes.get(b"s") in percents:
            result = _percent(result).encode()
        elif kind != b"e":
            return cell[0]
        return b'<c %s t="str"><v>%s</v></c>' % (re.sub(rb'\bt="\w+"', b"", cell[1]), result)

    for name in [name for name, xml in parts.items() if b"<sheetData>" in xml]:
        rows, columns = _reach(xml := parts[name])
        if rows * columns > MAX_CELLS and 0 < len(re.findall(_FAR_CELL, xml)) < 100:
            notes.append("A few cells far to the right, beyond column ZZ, were left out.")
            rows, columns = _reach(xml := re.sub(_FAR_CELL, b"", xml))
        may_differ = percents or b"<f" in xml or b't="e"' in xml
        parts[name] = re.sub(rb"(?s)<c\b([^>]*)(?<!/)>(.*?)</c>", seen, xml) if may_differ else xml
        yield rows, columns


def _reach(xml: bytes) -> tuple[int, int]:
    """The last row and column that hold anything. A cell that is only formatted does not count."""
    filled = rb'<c [^>]*?\br="%s"[^>]*(?<!/)>(?!</c>)'
    rows = map(int, set(re.findall(filled % rb"[A-Z]+(\d+)", xml)))
    columns = (
        sum((letter - 64) * 26**i for i, letter in enumerate(letters[::-1]))  # A is 1, and AA 27
        for letters in set(re.findall(filled % rb"([A-Z]+)\d+", xml))
    )
    return max(rows, default=0), max(columns, default=0)


def _percent_styles(xml: bytes) -> set[bytes]:
    styles = ElementTree.fromstring(xml)
    forms = {"9": "0%", "10": "0.00%"}  # built in
    forms |= {x.attrib["numFmtId"]: x.attrib["formatCode"] for x in styles.iterfind("*/{*}numFmt")}
    used = (forms.get(x.get("numFmtId", ""), "") for x in styles.iterfind("{*}cellXfs/{*}xf"))
    return {b"%d" % i for i, form in enumerate(used) if _is_percent(form)}


def _rewrite_ods(parts: dict[str, bytes]) -> Iterator[tuple[int, int]]:
    """Rewrite the cells that calamine would misread, and yield the size of each sheet."""

    def repeats(xml: bytes, what: bytes) -> int:
        return sum(int(n) - 1 for n in re.findall(rb'number-%s-repeated="(\d+)"' % what, xml))

    def seen(cell: re.Match[bytes]) -> bytes:
        attributes, shown = dict(re.findall(rb'([\w:-]+)="([^"]*)"', cell[1])), cell[3]
        is_formula = b"table:formula" in attributes
        if b"error" in attributes.values() or (
            is_formula and re.match(b"#[^#]|Err:", shown or b"")
        ):
            text = "#ERROR!"
        elif attributes.get(b"office:value-type") == b"percentage":
            text = _percent(attributes[b"office:value"])
        elif is_formula and shown is None and not re.search(rb"office:[\w-]*value=", cell[1]):
            text = UNCALCULATED
        else:
            return cell[0]
        kept = re.sub(rb'(office|calcext):[\w-]+="[^"]*"', b"", cell[1])
        form = b'<table:table-cell%s office:value-type="string" office:string-value="%s"%s'
        return form % (kept, text.encode(), cell[2])

    if re.search(rb'table:formula|"percentage"|"error"', xml := parts["content.xml"]):
        cell_and_text = rb"<table:table-cell([^>]*?)(/?>)(?=\s*<text:p[^>]*>([^<]*)|)"
        parts["content.xml"] = re.sub(cell_and_text, seen, xml)
    for sheet in parts["content.xml"].split(b"<table:table ")[1:]:
        # Empty rows and cells after the last filled one take no memory, however often repeated.
        rows = sheet.rpartition(b"office:value-type")[0].split(b"<table:table-row")[1:]
        filled = [
            x[0] for row in rows[:-1] if (x := re.match(rb"(?s).*office:value-type[^>]*", row))
        ]
        widths = [x.count(b"table-cell ") + repeats(x, b"columns") for x in filled + rows[-1:]]
        yield len(rows) + repeats(b"".join(rows), b"rows"), max(widths, default=0)
