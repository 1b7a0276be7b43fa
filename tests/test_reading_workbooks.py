"""What only a workbook can hide: formats, errors, formulas and size."""

import io
import re
import subprocess
import sys
import zipfile
from datetime import date

import openpyxl
import pytest
from pytest import approx
from sheets import Percent, edited, ods, refusal, xls, xlsx

from ypr_teach import read_age_table, read_lengths, read_selection

SHEET = "xl/worksheets/sheet1.xml"
every_kind = pytest.mark.parametrize("write", [xlsx, xls, ods])


@every_kind
def test_years_as_headers(saved, write):
    rows = [
        ["Made up"],
        [],
        [None, "Length", 2017, 2018],
        [None, 10.125, 4, 1],
        [None, 12.125, None, 3],
    ]
    sample = read_lengths(
        saved(write({"notes": [["Read me"]], "fish": rows})), columns={"count": "2018"}
    )
    assert (*sample.length, *sample.count) == (10.125, 12.125, 1, 3)
    assert "Other sheets were left out: 'notes'" in sample.source


@every_kind
@pytest.mark.parametrize("header", ["maturity", "maturity (%)", "% mature"])
def test_a_cell_that_shows_50_per_cent_is_a_half(saved, write, header):
    rows = [
        ["age", "s", "w", "M", header],
        [1, 1, 150, 0.2, Percent(0.005)],
        [2, 1, 300, 0.2, Percent(0.5)],
    ]
    table = read_age_table(saved(write({"cod": rows})))
    assert table.maturity == approx([0.005, 0.5])
    assert "Caution" not in table.source


@every_kind
def test_per_cent_cells_may_stand_among_typed_percentages(saved, write):
    rows = [
        ["age", "s (%)", "w", "M"],
        [1, 0.5, 150, 0.2],
        [2, Percent(0.5), 300, 0.2],
        [3, 100, 450, 0.2],
    ]
    assert read_age_table(saved(write({"cod": rows}))).selection == approx([0.005, 0.5, 1])


@every_kind
@pytest.mark.parametrize(
    ("cell", "saying"), [("#DIV/0!", "spreadsheet's error"), ("=10+3", "formula")]
)
def test_an_error_or_a_formula_with_no_result_stops_only_where_it_is_needed(
    saved, write, cell, saying
):
    for rows in ([["length"], [11], [cell]], [["length", "n"], [11, 2], [13, cell], [15, 1]]):
        refusal(read_lengths, saved(write({"fish": rows})), saying=f"row 3, .*{saying}")
    elsewhere = write({"fish": [["code", "length", "n"], [cell, 11, 2], ["a", 13, 5]]})
    assert read_lengths(saved(elsewhere)).count == approx([2, 5])


def test_an_error_as_libreoffice_marks_it(saved):
    book = ods({"fish": [["length", "n"], [11, 2], [13, "#DIV/0!"]]})
    book = edited(
        book, "content.xml", b"table:formula", b'calcext:value-type="error" table:formula'
    )
    refusal(read_lengths, saved(book), saying="row 3, column 2.*spreadsheet's error")


def test_libreoffices_mark_is_enough_whatever_the_error_shows(saved):
    book = ods({"fish": [["length", "n"], [11, 2], [13, "###"]]})
    book = edited(book, "content.xml", b'table:formula="[^"]*"', b'calcext:value-type="error"')
    refusal(read_lengths, saved(book), saying="row 3, column 2.*spreadsheet's error")


def test_text_in_an_ods_file_is_kept_whether_typed_or_worked_out(saved):
    book = ods({"fish": [["haul", "sex", "length"], ["no7", "f", 12], ["no8", "m", 14]]})
    book = edited(book, "content.xml", b">no", b">#")
    book = edited(book, "content.xml", b"><text:p>m<", b' table:formula="of:=Z1"><text:p>m<')
    assert read_lengths(saved(book), where={"haul": "#8", "sex": "m"}).mean == 14


def test_a_formula_that_gives_empty_text_is_not_one_with_no_result(saved):
    def counted_by(formula):
        book = xlsx({"fish": [["length", "n"], [11, 4], [13, "=Z1"]]})
        return saved(
            edited(book, SHEET, b'<c r="B3".*?</c>', b'<c r="B3" t="str">%s</c>' % formula)
        )

    assert read_lengths(counted_by(b"<f>Z1</f><v></v>")).count == approx([4, 0])
    refusal(read_lengths, counted_by(b"<f>Z1</f>"), saying="row 3, .*formula")


def test_a_formula_gives_its_saved_result(saved):
    book = xlsx({"fish": [["length"], [11], ["=A2+2"]]})
    calculated = edited(book, SHEET, rb"<v ?/>|<v></v>", b"<v>13</v>")
    assert read_lengths(saved(calculated)).length == approx([11, 13])
    book = ods({"fish": [["length"], [11], ["=A2+2"]]})
    result = b'office:value-type="float" office:value="13" table:formula'
    assert read_lengths(saved(edited(book, "content.xml", b"table:formula", result))).mean == 12


def test_a_zero_that_only_stands_in_for_a_result_is_no_count(saved):
    book = xlsx({"fish": [["length", "n"], [11, 4], [13, "=B2-4"]]})
    placeholder = edited(book, SHEET, rb"<v ?/>|<v></v>", b"<v>0</v>")
    refusal(read_lengths, saved(placeholder), saying="formula")
    saved_again = edited(placeholder, "xl/workbook.xml", b'fullCalcOnLoad="1"', b"")
    assert read_lengths(saved(saved_again)).count == approx([4, 0])


def test_hidden_sheets_and_dates(saved):
    book = openpyxl.load_workbook(
        io.BytesIO(xlsx({"old": [["length"], [99]], "new": [["day", "length"]]}))
    )
    book["old"].sheet_state = "hidden"
    book["new"].append([date(2021, 6, 1), 12])
    book["new"].append([date(2021, 7, 1), 14])
    book.save(file := io.BytesIO())
    for day in ("2021-07-01", date(2021, 7, 1)):
        sample = read_lengths(saved(file.getvalue()), where={"day": day})
        assert sample.mean == 14
        assert "Hidden sheets were left out: 'old'" in sample.source


@pytest.mark.parametrize("write", [xlsx, ods])
@pytest.mark.parametrize("form", [rb"='\1'", rb' = "\1"'])
def test_xml_may_write_its_attributes_in_other_ways(saved, write, form):
    def rewritten(cell):
        book = write({"fish": [["length", "P"], [11, Percent(0.005)], [13, cell]]})
        return saved(edited(book, SHEET if write is xlsx else "content.xml", rb'="([^"]*)"', form))

    refusal(read_selection, rewritten("#DIV/0!"), Linf=20, saying="row 3.*spreadsheet's error")
    assert read_selection(rewritten(1), Linf=20).P == approx([0.005, 1])


def test_xml_may_put_a_prefix_on_its_tags(saved):
    book = xlsx({"fish": [["length", "P (%)"], [11, Percent(0.005)], [13, Percent(0.9)]]})
    book = edited(edited(book, SHEET, rb"<(/?)(?=\w)", rb"<\1x:"), SHEET, b"xmlns=", b"xmlns:x=")
    assert read_selection(saved(book), Linf=20).P == approx([0.005, 0.9])


def test_a_picture_in_a_workbook_is_not_taken_for_xml(saved):
    with zipfile.ZipFile(file := io.BytesIO(xlsx({"fish": [["length"], [12]]})), "a") as book:
        book.writestr("xl/media/image1.png", b"\x89PNG\r\n='\x00")
    assert read_lengths(saved(file.getvalue())).mean == 12


@pytest.mark.parametrize("write", [xlsx, xls])
def test_a_word_or_nothing_in_a_cell_meant_for_per_cent_stays_as_it_is(saved, write):
    rows = [["length", "n", Percent("share")], [11, Percent(None), Percent("NA")], [13, 4]]
    book = write({"fish": rows})
    if write is xlsx:  # some programs close an empty cell with a second tag
        book = edited(book, SHEET, rb'(<c r="B2"[^>]*)/>', rb"\1></c>")
    sample = read_lengths(saved(book))
    assert sample.count == approx([0, 4])
    assert "'share'" in sample.source


def test_an_error_in_a_cell_meant_for_per_cent_is_named(saved):
    book = xlsx({"fish": [["length", "P"], [11, Percent("#DIV/0!")], [13, Percent(0.9)]]})
    refusal(read_selection, saved(book), Linf=20, saying="row 2.*spreadsheet's error")


def test_an_xls_file_may_use_a_format_that_is_built_in_only_in_east_asia(saved):
    book = xls({"fish": [["date", "length"], [Percent(44348, "M/D/YY"), 12]]})
    book, changes = re.subn(rb"(?s)(\xe0\x00\x14\x00..)\x0e\x00", b"\\1\x1f\x00", book)  # 14 to 31
    assert changes == 1
    assert read_lengths(saved(book), where={"date": "2021-06-01"}).mean == 12


@pytest.mark.parametrize("write", [xlsx, xls])
@pytest.mark.parametrize("form", ["0.00_%", '0.0"%"', "0.0\\%", "0*%"])
def test_a_per_cent_sign_that_only_labels_or_pads_changes_nothing(saved, write, form):
    book = write({"fish": [["length", "P (%)"], [11, Percent(5, form)], [13, Percent(90, form)]]})
    assert read_selection(saved(book), Linf=20).P == approx([0.05, 0.9])


@pytest.mark.parametrize("write", [xlsx, xls])
@pytest.mark.parametrize("truth", [True, False])
def test_true_and_false_are_no_numbers(saved, write, truth):
    book = write({"fish": [["length", "n"], [11, 1], [12, 0], [13, truth]]})
    refusal(read_lengths, saved(book), saying=f"row 4.*'{truth}' is not a number")


@pytest.mark.parametrize("write", [xlsx, xls])
@pytest.mark.parametrize("day", [20210601, -4, 1e15])
def test_a_date_that_cannot_be_one_does_not_stop_the_read(saved, write, day):
    book = write({"fish": [["date", "length"], [Percent(day, "dd/mm/yyyy"), 12], [None, 31]]})
    assert read_lengths(saved(book)).mean == 21.5


def test_a_panic_in_the_library_is_a_plain_error(saved, monkeypatch):
    class Library:
        def from_filelike(self):
            raise type("PanicException", (BaseException,), {})("index out of bounds")

    monkeypatch.setattr("ypr_teach.reading.workbooks.CalamineWorkbook", Library)
    refusal(read_lengths, saved(xlsx({"fish": [["length"], [12]]})), saying="save it as .xlsx")


def test_the_limit_on_cells_is_for_all_sheets_together(saved, monkeypatch):
    monkeypatch.setattr("ypr_teach.reading.limits.MAX_CELLS", 12)
    fish = [["length", "n"], [11, 2], [13, 5]]
    for write in (xlsx, ods):
        assert read_lengths(saved(write({"a": fish, "b": fish})), sheet="a").count.sum() == 7
        book = saved(write({"a": fish, "b": fish, "c": [[1]]}))
        refusal(read_lengths, book, sheet="a", saying="cells in all")


@pytest.mark.parametrize(
    ("tag", "what", "most"), [(b"table-row", b"rows", 11), (b"table-cell", b"columns", 6)]
)
def test_repeats_in_an_ods_file_count_towards_the_limit(saved, monkeypatch, tag, what, most):
    def repeated(times):
        last = rb"(?s)(.*<table:%s)" % tag
        more = rb'\1 table:number-%s-repeated="%d"' % (what, times)
        return saved(edited(ods({"a": [["length"], [30]]}), "content.xml", last, more))

    monkeypatch.setattr("ypr_teach.reading.limits.MAX_CELLS", 12)
    assert read_lengths(repeated(most), columns={"length": 1}).mean == 30
    refusal(read_lengths, repeated(most + 1), saying="too large")


def fish(n, columns=1, more=b""):
    """A sheet of ``n`` fish of 30 cm, written straight as XML because that is quick."""
    cells = "".join(f'<c r="{letter}{{0}}"><v>30</v></c>' for letter in "ABCDEFGHIJ"[:columns])
    rows = "".join(f'<row r="{i}">{cells.format(i)}</row>' for i in range(2, n + 2)).encode()
    book = xlsx({"fish": [["length", *(f"weight {i}" for i in range(1, columns))]]})
    return edited(book, SHEET, b"</row>", more + b"</row>" + rows)


def test_one_cell_far_to_the_right_is_left_out(saved):
    sample = read_lengths(saved(fish(400, more=b'<c r="XFD1"><v>1</v></c>')))
    assert sample.count.sum() == 400
    assert "far to the right" in sample.source


def test_cells_far_to_the_right_are_kept_if_there_is_room(saved):
    book = xlsx({"fish": [["length", *[None] * 702, "n"], [30, *[None] * 702, 4]]})
    assert read_lengths(saved(book)).count.sum() == 4


def test_a_whole_column_far_to_the_right_is_not_left_out(saved):
    book = edited(fish(400, 2), SHEET, b'r="B', b'r="XFD')
    refusal(read_lengths, saved(book), saying="too large")


def test_an_empty_cell_beside_a_percentage_is_only_empty(saved):
    rows = [["length", "n", "share"], [10, None, Percent(0.5, "0%")], [11, 4, Percent(0.5, "0%")]]
    assert read_lengths(saved(ods({"a": rows}))).count == approx([0, 4])


def under_a_cap(path):
    """What reading ``path`` prints, in a process that may take only 500 MB more than it has."""
    code = """if True:
        import resource, sys
        from ypr_teach import read_lengths
        now = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
        resource.setrlimit(resource.RLIMIT_AS, (now + 500_000_000,) * 2)
        try:
            print(read_lengths(sys.argv[1]).count.sum())
        except ValueError as error:
            print(error)
    """
    return subprocess.check_output([sys.executable, "-c", code, path], text=True)


def packed(size):
    with (
        zipfile.ZipFile(
            file := io.BytesIO(), "w", zipfile.ZIP_DEFLATED, compresslevel=1
        ) as archive,
        archive.open(SHEET, "w") as part,
    ):
        for _ in range(size // 1_000_000):
            part.write(bytes(1_000_000))
    return file.getvalue()


REPEATED = b'<table:table-row table:number-rows-repeated="900000"><table:table-cell table:number-columns-repeated="900" office:value-type="float"'
SIZES = {
    "an ordinary survey": (lambda: fish(50_000, 10), "50000.0"),
    "a format far to the right": (lambda: fish(3000, more=b'<c r="XFD1" s="0"/>'), "3000.0"),
    "a stray cell far to the right": (lambda: fish(3000, more=b'<c r="XFD1"><v>1</v></c>'), "3000.0"),
    "a stray cell far down": (lambda: edited(fish(3), SHEET, rb'"A4"', b'"ZZ1048576"'), "row 1,048,576 and column 702"),
    "one cell repeated": (lambda: edited(ods({"a": [["length"], [30]]}), "content.xml", b'<table:table-row><table:table-cell office:value-type="float"', REPEATED), "too large"),
    "a small archive of a huge file": (lambda: packed(301_000_000), "unpacked, is 301 MB"),
    "one very wide line": (lambda: "length,n\n" + "30,1\n" * 9000 + "," * 90_000, "too large"),
    "millions of lines": (lambda: "length\n" + "30\n" * 20_000_000, "too large"),
    "too many bytes": (lambda: bytes(101_000_000), "limit is 100 MB"),
}  # fmt: skip


@pytest.mark.slow
@pytest.mark.skipif(sys.platform != "linux", reason="the cap on memory needs Linux")
@pytest.mark.parametrize("case", SIZES)
def test_large_files_are_read_or_refused_within_a_cap_on_memory(saved, case):
    make, told = SIZES[case]
    assert told in under_a_cap(saved(make()))
