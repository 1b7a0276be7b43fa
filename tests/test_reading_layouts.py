"""Where the table is in a file, and which cells belong to it. All the numbers here are made up."""

import pandas as pd
import pytest
from pytest import approx
from sheets import refusal, workbook

from ypr_teach import read_age_matrices, read_age_table, read_lengths

ALL = {"columns": {"count": "all"}}
FIRST = {"columns": {"length": 1}}
ONE_EACH = {"columns": {"length": 1, "count": None}}
EVERY_CELL = {"columns": {"length": "all"}}
BY_NUMBER = {"columns": {"length": 1, "count": 2}}
AGES = [["age", "s", "w", "M"], [1, 0.5, 150, 0.3], [2, 1, 300, 0.2]]
CLASSES = [["length", "n"], [11, 3], [13, 7], [15, 2]]


def tally(sample):
    """How many fish there are of each length that has any."""
    return {round(x, 6): n for x, n in zip(sample.length, sample.count, strict=True) if n}


def cases(table):
    """A test for each row of a table: a file, the reader's options, and words for its note."""
    rows = [(content, options, words) for content, options, *words in table.values()]
    return pytest.mark.parametrize(("content", "options", "words"), rows, ids=list(table))


@cases({
    "a note after the numbers": ("Haul,7\ntalla,cuantos\n11,3\n13,7\n15,2", BY_NUMBER, "'Haul 7'"),
    "an empty row under an unknown header": ("zz,qx\n,\n11,3\n13,7\n15,2", BY_NUMBER, "'qx' was used"),
    "a comment under an unknown header": ("zz,qx\n# haul,7\n11,3\n13,7\n15,2", BY_NUMBER, "'qx' was used"),
    "hauls numbered in an unknown header": ("zz,1,2\n11,1,2\n13,7,0\n15,0,2", {"columns": {"length": 1, "count": [2, 3]}}),
    "a title of one cell and no header": ("Hake\n11;3\n13;7\n15;2", BY_NUMBER, "above the table: 'Hake'"),
    "a title of three cells and no header": ("Hake;Vigo;May\n11;3;f;a;x\n13;7;f;a;x\n15;2;m;a;x", BY_NUMBER, "above the table"),
    "a header named in columns=": ("Lance,7\nFondo,120\nzz,qx\n11,3\n13,7\n15,2", {"columns": {"length": "zz", "count": "qx"}}, "2 lines above"),
    "a header named under rows of numbers": ("7,120\n8,135\nzz,qx\n11,3\n13,7\n15,2", {"columns": {"length": "zz", "count": "qx"}}, "2 lines above"),
    "a year named under rows of numbers": ("7,120\n8,135\nzz,2021\n11,3\n13,7\n15,2", {"columns": {"length": 1, "count": 2021}}, "2 lines above"),
    "only the counts have a known header": ("7,120\n8,135\nzz,count\n11,3\n13,7\n15,2", FIRST, "2 lines above"),
})  # fmt: skip
def test_the_header_is_found_under_other_lines(saved, content, options, words):
    sample = read_lengths(saved(content), **options)
    assert tally(sample) == {11: 3, 13: 7, 15: 2}
    assert [word for word in words if word not in sample.source] == []


@pytest.mark.parametrize(
    "rows",
    [
        "11,1,2\n13,7\n15,0,2",
        ",May,June,July\n11,1,2,0\n13,7,0,0\n15,0,1,1",
        "# by haul\n11,1,2,0\n13,7,0,0\n15,0,1,1",
        "------,-,-,-\n11,1,2,0\n13,7,0,0\n15,0,1,1",
    ],
    ids=["short rows", "a second header", "a comment", "a ruled line"],
)
def test_numbered_hauls_across_the_top_are_not_taken_for_lengths(saved, rows):
    sample = read_lengths(saved(f"length,1,2,3\n{rows}"), **ALL)
    assert tally(sample) == {11: 3, 13: 7, 15: 2}


@pytest.mark.parametrize(
    ("content", "options", "fish"),
    [
        ("12\nNA\n14", FIRST, [12, 14]),
        ("10;11;12\n11;4;2", ONE_EACH, [10, 11]),
        ("20;21;22;15\n31;25;28;30", EVERY_CELL, [15, 20, 21, 22, 25, 28, 30, 31]),
        ("20;21;22;22\n31;25;28;30", EVERY_CELL, [20, 21, 22, 22, 25, 28, 30, 31]),
        ("31;24\n25;28;33\n30;22", EVERY_CELL, [22, 24, 25, 28, 30, 31, 33]),
        ("2014;2016\n1850;1720", EVERY_CELL | {"units": {"length": "mm"}}, [172, 185]),
        ("1910;2040\n1850;1720", EVERY_CELL | {"units": {"length": "mm"}}, [172, 185, 191, 204]),
    ],
)  # fmt: skip
def test_a_first_row_of_numbers_is_fish_unless_it_is_years(saved, content, options, fish):
    assert tally(read_lengths(saved(content), **options)) == {x: fish.count(x) for x in fish}


CUTS = {
    "a unit after a comma": ("Length, cm\n12,5\n14,5", {}, [12.5, 14.5]),
    "decimal commas after 1, 2, 3": ("length\n1,5\n2\n3,5", {}, [1.5, 2, 3.5]),
    "decimal commas like row numbers": ("length\n1,5\n2,5\n3,5", {"decimal": ","}, [1.5, 2.5, 3.5]),
    "commas that do both": ('length (cm),age\n12,3\n"14,5",4', {"decimal": ","}, [12, 14.5]),
    "decimal commas between blanks": ("12,5 3\n14,5 4", ONE_EACH | {"decimal": ","}, [12.5, 14.5]),
    "decimal commas with no header": ("12,5\n14,5", FIRST | {"decimal": ","}, [12.5, 14.5]),
    "a short row and no header": ("12,f\n14,m\n13", FIRST, [12, 13, 14]),
    "a short row among semicolons": ("12.5;f\n13\n14.5;m", FIRST, [12.5, 13, 14.5]),
    "a title with a year and a comma": ("2020, tuna\n1510\n1420", FIRST | {"units": {"length": "mm"}}, [142, 151]),
    "R's row numbers are no thousands": ("length(mm)\n1 130\n2 110", {}, [11, 13]),
    "R's row numbers with tabs": ("length\tsex\n1\t13\tf\n2\t11\tm", {}, [11, 13]),
    "R's row numbers in a subset": ("length sex\n4 13 f\n9 11 m", {}, [11, 13]),
    "a comma at the end of each row": ("talla,sexo\n13,f,\n11,m,", {}, [11, 13]),
    "tabs that only line things up": ("sex\t\tlength\nf\t13\nm\t11", {}, [11, 13]),
    "blanks after numbers": ("sex,length\nf,13 \nm,11\t", {}, [11, 13]),
}  # fmt: skip


@pytest.mark.parametrize(("content", "options", "fish"), CUTS.values(), ids=list(CUTS))
def test_rows_are_cut_into_the_right_cells(saved, content, options, fish):
    assert tally(read_lengths(saved(content), **options)) == dict.fromkeys(fish, 1)


@pytest.mark.parametrize(
    ("content", "options", "saying"),
    [
        ("2020 11 3\n13 7\n2020 15 2", {"columns": {"length": 2, "count": 3}}, "row 2, column 3"),
        ("11 3\n13 7 f\n15 2", BY_NUMBER, "row 2, column 3"),
        ("length weight\n12.5 20 3\n14.5 31 4", {}, "the row has 3 cells"),
        ("length;n;haul\n10;4;1\n11;;9;1\n12;3;2", {}, "row 3, column 4"),
        ("length,n,haul\n10,4,1\n11,5,9,\n12,3,2", {}, "row 3, column 4"),
    ],
)
def test_cells_that_may_have_slipped_sideways_stop_the_read(saved, content, options, saying):
    refusal(read_lengths, saved(content), saying=saying, **options)


@cases({
    "a row that ends before its length": ("sex,length\nf\nm,12\nf,14", {}, "1 row with no length (at 2)"),
    "a first row of NA": ("length\nNA\n12\n14", {}, "1 row with no length (at 2)"),
    "a first fish with NA for its length": ("sex,length\nf,NA\nm,12\nf,14", {}, "1 row with no length (at 2)"),
    "a first fish with a word for its age": ("length,age\n12,unread\n14,3", {}),
    "a tag with letters": ("tag,length\n#red7,12\n#blue2,14", {}),
    "a tag with no length": ("tag,length\n#1,12\n#2,\n#3,14", {}, "1 row with no length (at 3)"),
    "a comment with no blank after its mark": ("length\n12\n#second haul\n14", {}, "1 row of text (at 3)"),
    "a comment of one word": ("length\n12\n#checked\n14", {}, "1 row of text (at 3)"),
    "a last note with numbers in it": ("sex length\nm 12\nf 14\nCaught on 5 May 2020", {}, "1 row of text (at 4)"),
})  # fmt: skip
def test_fish_are_told_from_units_and_notes(saved, content, options, words):
    sample = read_lengths(saved(content), **options)
    assert tally(sample) == {12: 1, 14: 1}
    assert [word for word in words if word not in sample.source] == []
    assert sample.source.count("Left out") == len(words)


def test_an_only_row_is_not_taken_for_units(saved):
    refusal(read_lengths, saved("length,sex\n#REF!,f"), saying="spreadsheet's error")
    refusal(read_lengths, pd.DataFrame({"length": ["lost"]}), saying="row 2.*not a number")


def test_a_mistyped_last_length_is_no_note(saved):
    refusal(read_lengths, saved("length\n12\n14\n13..5"), saying="row 4.*not a number")


@pytest.mark.parametrize("content", ["length", "length\n\n"])
def test_a_form_that_was_never_filled_in_is_refused(saved, content):
    refusal(read_lengths, saved(content), saying="no rows")


@pytest.mark.parametrize(
    ("end", "is_doubtful"),
    [("\nf,23\nSource: a survey", True), ("\nf,23\nm,22\nf,25\nm,21\nf,24", False)],
)
def test_an_empty_row_casts_doubt_only_on_a_few_last_rows(saved, end, is_doubtful):
    path = saved(f"sex,length\nf,21\nm,24\nf,23\nm,26\nf,22\n{end}")
    assert ("stands apart" in read_lengths(path).source) == is_doubtful


def test_a_note_that_stands_apart_casts_no_doubt_and_hides_none(saved):
    path = saved("sex,length\nf,21\nm,24\nf,23\nm,26\nf,22\n\n,23.2\n\nSource: a survey")
    assert "row 8 stands apart" in read_lengths(path).source


@pytest.mark.parametrize(
    "content",
    [
        "age,s,w,M\nNA,NA,NA,NA\n1,0.5,150,0.3\n2,1,300,0.2",
        "Cod\n\n\nage,1,2\n\ns,0.5,1\n\nw,150,300\n\nM,0.3,0.2",
    ],
    ids=["a row of no units", "across, with empty lines"],
)
def test_rows_that_hold_nothing_do_not_spoil_an_age_table(saved, content):
    table = read_age_table(saved(content))
    assert (*table.age, *table.weight) == (1, 2, 150, 300)


def test_a_short_row_in_a_table_on_its_side_has_an_empty_cell(saved):
    path = saved("age,1,2,3\nmaturity,0.1,0.6\ns,0.5,1,1\nw,150,300,450")
    refusal(read_age_table, path, M=0.2, saying="row 2, column 4.*empty")


def test_a_long_table_on_its_side_is_never_cut_short(saved):
    path = saved("length,11,13,15\n" + "".join(f"haul {i},1,4,2\n" for i in range(240)))
    refusal(read_lengths, path, **ALL, saying="row 2, column 1")
    assert tally(read_lengths(path, columns={"length": "header"})) == {11: 240, 13: 960, 15: 480}


def test_a_word_that_labels_every_row_is_no_header_on_its_side(saved):
    path = saved("what,zz\nlength,12\nlength,17\nlength,13")
    (sample,) = refusal(read_lengths, path, saying="no column for length")
    assert sample.mean == 14


# The first two columns of counts have 5, 11 and 10 fish.
BESIDE = "length,{}\n10,4,1,{}\n11,9,2,{}\n12,3,7,{}\n13,0,0,\n14,0,0,"


@pytest.mark.parametrize(
    ("cells", "added"),
    [
        (("May,June,K", 0.3, 0.2, ""), 0),
        (("May,June,Linf", 44, 38, ""), 0),
        (("May,June,young", 7, 2, ""), 9),
        (("2021,2022,tmax", 7, "", ""), 0),
        (("a,b,,Linf,tmax", ",44,7", ",38,6", ""), 0),
        (("May,June,\n,early,early,late", 6, 2, ""), 8),
    ],
)
def test_a_few_numbers_beside_the_counts_are_added_only_if_like_them(saved, cells, added):
    sample = read_lengths(saved(BESIDE.format(*cells)), **ALL)
    assert sample.count.sum() == 26 + added
    assert ("beside the table" in sample.source) == (not added)


def test_one_fish_in_each_class_is_not_a_constant_beside_the_table(saved):
    sample = read_lengths(saved("length,a,,b\n10,4,,1\n11,9,,1\n12,3,,1"), **ALL)
    assert sample.count == approx([5, 10, 4])


@pytest.mark.parametrize(
    ("other", "is_named"),
    [([], False), ([["id", "length"], [1, None], [2, None]], True)],
    ids=["an empty sheet", "a form with no lengths"],
)
def test_a_sheet_with_no_fish_needs_no_choice(saved, other, is_named):
    sample = read_lengths(saved(workbook(other=other, fish=CLASSES)))
    assert sample.count.sum() == 12
    assert ("'other'" in sample.source) == is_named


def test_a_second_sheet_with_lengths_needs_a_choice(saved):
    path = saved(workbook(May=CLASSES, June=[["length"], [12], [14]]))
    refusal(read_lengths, path, saying="sheet='May'")


def test_a_second_sheet_with_only_ages_is_no_age_table(saved):
    path = saved(workbook(otoliths=[["fish", "age"], ["a", 3], ["b", 2]], cod=AGES))
    assert read_age_table(path).weight == approx([150, 300])


def test_an_error_names_the_sheet_only_if_there_are_several(saved):
    fish = [["length"], [12], [-13], [14]]
    refusal(read_lengths, saved(workbook(May=fish), "a.xlsx"), saying="^a.xlsx, row 3")
    path = saved(workbook(May=fish, notes=[["Read me"]]), "a.xlsx")
    refusal(read_lengths, path, saying="^a.xlsx, sheet 'May', row 3")


def test_a_text_file_has_no_sheets_to_choose_from(saved):
    assert read_lengths(saved("length\n12\n14"), sheet="May").mean == 13


@pytest.mark.parametrize(
    "F",
    [
        pd.DataFrame([[0.1, 0.4]], index=[2023]),
        pd.DataFrame([[0.1, 0.4]]).rename_axis(columns="age"),
    ],
    ids=["beside years", "under a name"],
)
def test_a_dataframes_columns_0_and_1_may_be_ages(F):
    table = read_age_matrices(F=F, weight=F * 2000, M=0.2, years=2023)
    assert (*table.age, *table.selection) == approx((0, 1, 0.1, 0.4))


def test_a_dataframes_first_row_is_data_if_its_columns_have_no_names():
    sample = read_lengths(pd.DataFrame([[11, 3], [13, 7]]), **BY_NUMBER)
    assert tally(sample) == {11: 3, 13: 7}


def test_a_dataframes_own_header_is_never_taken_for_fish():
    classes = pd.DataFrame([[3, 7, 2]], columns=[10, 12, 16])
    assert tally(read_lengths(classes)) == {10: 3, 12: 7, 16: 2}
    fish = pd.DataFrame({"zz": ["NA", 12, 14]})
    assert "1 row with no length" in read_lengths(fish, **FIRST).source


def test_a_dataframes_index_of_lengths_needs_no_name():
    sample = read_lengths(pd.DataFrame({"n": [3, 7]}, index=[10.5, 11.5]), **BY_NUMBER)
    assert tally(sample) == {10.5: 3, 11.5: 7}
    assert "column 1 was used as length" in sample.source


@pytest.mark.parametrize(
    ("content", "options", "is_told"),
    [("length\n12\n14", {}, False), ("length\n12\n14", FIRST, True), ("size\n12\n14", {}, True)],
)
def test_the_note_names_a_column_that_was_chosen_or_unusual(saved, content, options, is_told):
    assert ("was used as length" in read_lengths(saved(content), **options).source) == is_told


def test_the_note_lists_the_values_only_of_a_few_labels_or_a_constant(saved):
    rows = "12,A,80,20\n17,B,80,45\n13,C,80,20\n12,D,80,20\n17,E,80,45\n13,F,80,20"
    told = read_lengths(saved(f"length,port,depth,weight\n{rows}")).source
    assert "'port' (6 values)" in told
    assert "'depth' (1 value: 80)" in told
    assert "'weight' (2 values)" in told


@pytest.mark.parametrize(
    ("content", "fish"),
    [
        ("zz,sex\n41,f\n35,m", [2]),
        ("zz,qx\n41,64\n35,", [2, 1, 3]),
        ("zz,qx\n10,4\n11,9", [4 + 9, 10 + 11]),
        ("head length,fin length,mesh size\n7,4,80\n6,3,80", [2, 2]),
        ("length_1,length_2\n41,64\n35,", [2, 1, 3]),
        ("fork length,total length\n41,44\n35,", [2, 1]),
    ],
)
def test_columns_are_offered_together_only_if_all_could_be_fish(saved, content, fish):
    offered = refusal(read_lengths, saved(content), saying="length")
    assert [sample.count.sum() for sample in offered] == fish


@pytest.mark.parametrize(
    ("content", "weights"),
    [
        ("age,s,zz,qx,haul\n1,0.5,150,130,7\n2,1,300,260,8", [150, 130]),
        ("age,s,zz,qx\n2,1,300,260\n1,0.5,150,130", [150, 130]),
        ("age,s,w,weight\n1,0.5,150,130\n2,1,300,260", [150, 130]),
    ],
)
def test_weights_are_offered_one_column_at_a_time(saved, content, weights):
    offered = refusal(read_age_table, saved(content), M=0.2, saying="weight")
    assert [table.weight[0] for table in offered] == weights


def test_two_columns_cannot_be_chosen_as_one_weight(saved):
    path = saved("age,s,a,b\n1,0.5,150,130\n2,1,300,260")
    refusal(read_age_table, path, M=0.2, columns={"weight": ["a", "b"]}, saying="one column")


def test_an_offered_where_replaces_the_wrong_one_however_it_was_spelt(saved):
    path = saved("Year,length\n2019,12\n2020,14")
    (sample,) = refusal(read_lengths, path, where={"year": 2021}, saying="never 2021")
    assert sample.mean == 14


def test_an_empty_name_does_not_choose_a_column_with_no_header(saved):
    refusal(read_lengths, saved("length,\n11,3\n13,7"), columns={"count": ""}, saying="has no ''")


def test_a_list_of_names_is_no_choice_of_columns(saved):
    refusal(read_lengths, saved("length\n12"), columns=["length"], saying="columns must be like")


def test_a_file_over_the_limit_is_refused_with_its_size(saved):
    with (path := saved("length\n12\n")).open("ab") as file:
        file.truncate(120_000_000)
    refusal(read_lengths, path, saying="is 120 MB, and the limit is 100 MB")
