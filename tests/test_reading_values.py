"""From cells to values: classes, units, decimal marks and where=. All numbers are made up."""

import pandas as pd
import pytest
from pytest import approx
from sheets import refusal, workbook
from test_reading_faults import cautions

from ypr_teach import read_age_table, read_lengths, read_selection


def classes(length, count, **more):
    return pd.DataFrame({"length": length, "count": count, **more})


# Classes and their limits


def test_ranges_that_begin_alike_and_end_differently_are_not_pooled():
    table = classes(["10-12", "12-14", "10-15"], [4, 9, 6], year=[2020, 2020, 2021])
    refusal(read_lengths, table, saying="overlaps")


def test_even_two_classes_are_limits_if_one_ends_where_the_next_begins():
    lower, middle = refusal(read_lengths, classes([10, 12], [5, 3], to=[12, 14]), saying="limits")
    assert (*lower.length, *middle.length) == approx((11, 13, 10, 12))
    assert read_lengths(classes([11], [5], max_depth=[40])).length == approx([11])


def test_single_fish_from_a_lower_and_an_upper_reach_are_not_limits(saved):
    path = saved("lower reach,upper reach\n31,22\n25,18\n40,")
    assert read_lengths(path, columns={"length": [1, 2]}).length == approx([18, 22, 25, 31, 40])


@pytest.mark.parametrize(
    ("length", "count", "is_doubtful"),
    [
        ([10, 11, 12, 13, 20, 21], [4, 9, 20, 30, 8, 3], True),
        ([50, 51, 52, 54], [40, 60, 2, 2], True),
        ([50, 51, 52, 53, 54, 56], [40, 60, 30, 9, 2, 2], False),
    ],
    ids=["many fish at a long step", "many long steps", "one long step with few fish"],
)
def test_unlisted_classes_get_a_caution_if_wider_ones_would_matter(length, count, is_doubtful):
    sample = read_lengths(classes(length, count), labels="lower")
    assert sample.length == approx([x + 0.5 for x in length])
    assert ("unequal steps" in cautions(sample)) == is_doubtful


def test_gaps_between_single_fish_measured_to_the_cm_below_are_no_wider_classes():
    sample = read_lengths(pd.DataFrame({"length": [31, 25, 40, 26, 31]}), labels="lower")
    assert sample.length == approx([25.5, 26.5, 31.5, 40.5])
    assert not cautions(sample)


@pytest.mark.parametrize(
    ("length", "words", "doubts"),
    [
        ([10, 12, 14, 16], "of 2 cm classes", 0),
        ([10, 12, 15, 20], "from one to the next", 0),
        ([10, 12, 16, 20], "from one to the next", 1),
    ],
)
def test_wide_classes_get_a_caution_only_if_narrow_ones_would_fit(length, words, doubts):
    source = read_lengths(classes(length, [9, 30, 22, 8]), labels="lower").source
    (note,) = [x for x in source.split("\n") if "lower limits" in x]
    assert words in note
    assert source.count("Caution") == doubts


@pytest.mark.parametrize(
    ("shares", "middles"),
    [
        ([0, 0.05, 0.45, 0.3, 0.2], [10.5, 11.5, 13, 15, 17]),
        ([0, 0.55, 0.35, 0.025, 0.025], [10.5, 11.5, 12.5, 14.5, 16.5]),
    ],
)
def test_the_least_share_stands_for_one_fish_in_telling_wide_classes(shares, middles):
    table = classes([10, 11, 12, 14, 16], shares)
    assert read_lengths(table, labels="lower").length == approx(middles)


# Lengths that can be believed


@pytest.mark.parametrize(
    ("lengths", "row"), [([15, 12, 130, 15, 15], 4), ([130, 150, 120, 14, 130], 5)]
)
def test_mixed_units_are_blamed_on_the_fewer_fish(lengths, row):
    refusal(read_lengths, pd.DataFrame({"length": lengths}), saying=f"row {row},.*some in mm")


@pytest.mark.parametrize(
    "count",
    [[3, 8, 14, 20, 17, 11, 9, 5, 2, 1], [30, 0, 0, 0, 0, 0, 0, 5, 9, 4]],
    ids=["every size", "empty classes between young and old"],
)
def test_fish_from_5_to_50_cm_are_not_in_two_units(count):
    assert read_lengths(classes(range(5, 55, 5), count)).count.sum() == sum(count)


def test_empty_classes_do_not_make_the_fish_seem_too_long():
    assert not cautions(read_lengths(classes(range(40, 200, 20), [4, 9, 3, 1, 0, 0, 0, 0])))


def test_fish_whose_lengths_are_all_0_are_no_sample():
    refusal(read_lengths, classes([0], [12]), saying="no fish")


def test_a_fraction_in_the_header_is_not_doubted_once_the_unit_is_given(saved):
    sample = read_lengths(saved("length (0.1 cm)\n42\n48"), units={"length": "mm"})
    assert sample.length == approx([4.2, 4.8])
    assert "precision" not in sample.source


@pytest.mark.parametrize(
    ("content", "options", "unit"),
    [
        ("length,weight\n21.3,97\n32.8,350\n26.1,180", {}, None),
        ("length,weight\n51.3,1.4\n62.8,2.5\n40.1,0.6", {}, None),
        ("length,weight (g)\n51.3,1.4\n62.8,2.5\n40.1,0.6", {}, "mm"),
        ("length,weight (g)\n21,\n33,350\n26,\n21,0", {}, None),
        ("length,n,haul weight\n20,1,9400\n22,14,9400\n24,31,9400\n26,12,9400", {}, None),
        ("a,b,total weight\n21,24,9400\n33,26,7100", {"columns": {"length": ["a", "b"]}}, None),
    ],
    ids=["cm and g", "cm and kg", "mm and g", "few weighed", "a haul's weight", "two fish a row"],
)
def test_only_the_weights_of_single_fish_cast_doubt_on_the_unit(saved, content, options, unit):
    said = cautions(read_lengths(saved(content), **options))
    assert f"are the lengths in {unit}?" in said if unit else "are the lengths in" not in said


# Numbers, units and decimal marks


@pytest.mark.parametrize(
    ("row", "advice"),
    [
        ("2,1,600,0.2,60", r"units=\{'maturity': '%'\}"),
        ("2,1,600,0.2,-9", "missing value"),
        ("2,1,-9,0.2,1", "missing value"),
    ],
)
def test_a_number_out_of_range_may_be_per_cent_or_a_code(saved, row, advice):
    path = saved(f"age,s,w,M,maturity\n1,1,150,0.2,0\n{row}")
    refusal(read_age_table, path, saying=f"row 3.*{advice}")


def test_a_repeated_class_may_be_added_up(saved):
    (sample,) = refusal(read_lengths, saved("length,n\n11,2\n13,7\n11,3"), saying="is repeated")
    assert sample.count == approx([5, 7])


def test_only_a_label_of_whole_groups_is_offered_to_part_repeated_lengths():
    table = pd.DataFrame(
        {"note": list("abcd"), "zz": [7, 3, 3, 7], "gear": ["trawl", "trawl", "seine", "seine"]}
        | {"length": [11, 13, 11, 13], "P": [0.2, 0.9, 0.6, 1]}
    )
    (gear,) = refusal(read_selection, table, Linf=20, saying="length 11 is repeated")
    assert gear.P == approx([0.2, 0.9])


@pytest.mark.parametrize(
    ("content", "weight"),
    [
        ("age;s;w\n1;0.5;0,95\n2;1;1,310", 1.31),
        ("age;s;w;depth\n1;0,5;1,110;20.5\n2;1;1,310;31.5", 1.31),
        ("age;s;w;depth\n1;1;1,110;20.5\n2;1;1,310;31.5", 1310),
        ("age;s;w\n1;1.5e-03;1,110\n2;0,5;1,310", 1.31),
        ("age,s,w\n1,1,1.110\n2,1,1.310", 1.31),
        ('age,s,w\n1,"0,5",1.110\n2,1,1.310', 1310),
    ],
    ids=["its own column", "a used column", "any column", "not an exponent", "a CSV", "quoted"],
)
def test_the_nearest_evidence_settles_the_decimal_mark(saved, content, weight):
    assert read_age_table(saved(content), M=0.2).weight[1] == approx(weight)


@pytest.mark.parametrize(
    "content",
    [
        'age,s,w\n1,1,"1,110"\n2,1,"1,310"',
        workbook(cod=[["age", "s", "w"], [1, 0.5, "1,110"], [2, 1, "1,310"]]),
    ],
    ids=["commas between the cells", "a workbook's numbers"],
)
def test_what_is_no_evidence_of_the_decimal_mark(saved, content):
    offered = refusal(read_age_table, saved(content), M=0.2, saying="1110 or 1.11")
    assert [table.weight[1] for table in offered] == approx([1310, 1.31])


def test_a_unit_in_only_a_later_cell_stops(saved):
    refusal(read_lengths, saved("length\n12\n14 mm\n13"), saying="row 3.*not in the unit above")


def test_only_what_was_converted_is_said_to_be(saved):
    path = saved("age,s (%),w (kg),M,mature (%)\n1,40,0.15,0.2,0.5\n2,100,0.6,0.2,1")
    notes = read_age_table(path).source.split("\n")
    assert [x.split("'")[1] for x in notes if "was converted" in x] == ["s (%)", "w (kg)"]


def test_a_note_on_the_unit_of_several_columns_is_about_them_all(saved):
    sample = read_lengths(saved("north,south\n41,64\n35,57"), columns={"length": [1, 2]})
    assert "Each length was taken to be in cm" in sample.source


# Which rows are used


@pytest.mark.parametrize(
    ("sex", "wanted", "lengths"),
    [
        (["f", "", "m", "f"], None, [12]),
        (["", "f", "", "m", "", "f"], "f", [12, 16]),
        (["f", "f", "", "m", "", ""], "f", [11, 12]),
        (["f", "", "m"], "f", [11]),
    ],
    ids=["None asks for the gaps", "a gap comes first", "a label repeats", "only one gap"],
)
def test_unsexed_fish_are_not_taken_for_labels_to_fill_down(sex, wanted, lengths):
    fish = pd.DataFrame({"sex": sex, "length": range(11, 11 + len(sex))})
    sample = read_lengths(fish, where={"sex": wanted}, columns={"count": None})
    assert sample.length == approx(lengths)


def test_where_in_an_empty_column_stops(saved):
    path = saved("sex,length\n,12\n,14")
    assert refusal(read_lengths, path, where={"sex": "f"}, saying="never 'f'.*nothing") == []


@pytest.mark.parametrize(("cell", "is_doubtful"), [("ditto", True), ('"', True), ("seine", False)])
def test_rows_with_a_ditto_are_left_out_with_a_caution(cell, is_doubtful):
    fish = pd.DataFrame({"gear": ["trawl", cell, "trawl"], "length": [31, 25, 40]})
    sample = read_lengths(fish, where={"gear": "trawl"})
    assert sample.length == approx([31, 40])
    assert (f"rows with {cell}" in cautions(sample)) == is_doubtful


@pytest.mark.parametrize(
    ("header", "cells", "is_doubtful"),
    [("sampling fraction", ["1/2", "1/5"], True), ("raising method", ["weight", "volume"], False)],
)
def test_ratios_may_raise_the_counts_but_words_cannot(header, cells, is_doubtful):
    sample = read_lengths(classes([11, 13], [4, 9], **{header: cells}))
    assert sample.count == approx([4, 9])
    assert ("not raised" in cautions(sample)) == is_doubtful


def test_stocks_that_were_asked_for_are_pooled_with_no_caution(saved):
    path = saved("stock,length\nnorth,21\nsouth,24\nwest,30")
    assert not cautions(read_lengths(path, where={"stock": ["north", "south"]}))


def test_numbers_under_nombre_are_not_names_of_stocks(saved):
    assert not cautions(read_selection(saved("length,P,nombre\n11,0.2,35\n13,1,48"), Linf=20))


def test_one_label_total_among_empty_cells_is_no_total_length(saved):
    sample = read_lengths(saved("note,length\n,31\n,25\n,28\nTotal,84"))
    assert sample.length == approx([25, 28, 31])


@pytest.mark.parametrize(
    ("header", "cells", "are_species"),
    [
        ("catch species", ["hake", "sole", "hake"], True),
        ("species weight", [310, 140, 620], False),
        ("fish", ["A", "B", "C"], False),
        ("port", ["Bahia blanca", "Punta arenas", "Bahia blanca"], False),
    ],
)
def test_species_are_told_from_weights_tags_and_places(header, cells, are_species):
    fish = pd.DataFrame({header: cells, "length": [31, 25, 40]})
    if are_species:
        refusal(read_lengths, fish, saying="more than one species")
    else:
        assert read_lengths(fish).count.sum() == 3


def test_one_class_has_no_known_width():
    refusal(read_lengths, classes([10], [40]), labels="lower", saying="has one class")


def test_a_number_is_not_pooled_with_a_range_that_begins_with_it():
    table = classes(["10-12", "12-14", "10"], [4, 9, 6], year=[2020, 2020, 2021])
    refusal(read_lengths, table, saying="row 4.*one number, but other classes are ranges")
