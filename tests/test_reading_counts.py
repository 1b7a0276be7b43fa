"""Which columns and rows of a length file are counted as fish. All numbers are made up."""

import pandas as pd
import pytest
from pytest import approx
from sheets import refusal, workbook
from test_reading_faults import ALL, cautions

from ypr_teach import read_age_table, read_lengths

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")
COUNTS = [3, 22, 60, 41, 9, 17, 6, 12, 2, 8, 1, 4, 7, 5, 13, 2, 6, 1, 3, 1, 2]
FISH = [31, 24, 40, 24, 35, 31]  # in the order that they were measured
SIX = [10, 12, 14, 16, 18, 20]


def frame(**columns):
    """A table in which a text of several words gives a word to each row."""
    return pd.DataFrame({k: v.split() if isinstance(v, str) else v for k, v in columns.items()})


def with_counts(length, **columns):
    """Lengths beside numbers whose header the reader does not know."""
    return frame(**columns, length=length, zz=COUNTS[: len(length)])


def beside(other, header="b"):
    """A list of classes with one plain column of counts, and another column."""
    n = len(other)
    return frame(length=range(10, 10 + n), a=COUNTS[:n], **{header: other})


def by_sex(**counts):
    rows = [(sex, 10 + i, n) for sex, column in counts.items() for i, n in enumerate(column)]
    return pd.DataFrame(rows, columns=["sex", "length", "n"])


# Single fish, or classes whose counts were not found

CLASSES = {
    "a long list with nothing else": frame(length=range(10, 18)),
    "ranges with nothing else": frame(length="10-12 12-14 14-16"),
    "a weight for each class": frame(length=[10, 11, 12], weight=[9, 13, 17]),
    "a few wide classes": with_counts([10, 15, 25, 40]),
    "midpoints converted from inches": with_counts([10.2, 12.7, 17.8, 25.4, 35.6]),
    "uneven, with one entered twice": with_counts([7.3, 8.1, 9.4, 9.9, 9.9, 12.8, 13.1, 14.7, 15.4, 17.3, 19.4]),
    "two samples with no label": with_counts([10, 11, 12, 10, 11, 14]),
    "three samples from the longest down": with_counts([12, 11, 10] * 3),
    "two hauls in no order": with_counts([12, 15, 10, 11, 11, 12], haul="a b a b a b"),
    "two hauls by length": with_counts([10, 10, 11, 11], haul="a b a b"),
    "the class's weight is no label": with_counts([12, 10, 10, 12, 11, 11], weight=[17, 9, 9, 17, 13, 13], haul="a b a b a b"),
    "remarks are no label": with_counts([12, 15, 10, 11, 11, 12], note="ok torn wet ok late ok", haul="a b a b a b"),
}  # fmt: skip
SINGLE_FISH = {
    "a few that happen to step evenly": frame(length=[12, 10, 13, 11]),
    "the same, with their ids": frame(id=[7, 3, 9, 4], length=[12, 10, 13, 11]),
    "a few exact lengths in order": with_counts([10.3, 15.1, 25.7, 40.2]),
    "sorted, with many ties": with_counts([20, 21, 21, 23, 24, 27, 28, 28, 30, 33, 34, 36, 39, 40, 40, 42, 45, 46, 48, 51, 52]),
    "roughly sorted, with a tie": with_counts([7.3, 8.1, 9.4, 9.9, 9.9, 12.8, 11.1, 14.7, 15.4, 17.3, 19.4]),
    "sorted, beside a constant": frame(length=[7.3, 8.1, 9.4, 9.9, 12.8], zz=0.5),
    "all of one length": frame(length=25, zz=[0.9, 1.1, 1.2, 0.8]),
    "too few to repeat within a haul": with_counts([31, 24, 40, 22, 40, 31, 22, 24], haul="a a a a b b b b"),
}  # fmt: skip


@pytest.mark.parametrize("case", CLASSES)
def test_classes_are_not_taken_for_single_fish(case):
    *_, as_fish = refusal(read_lengths, CLASSES[case], saying="seem to be classes")
    assert as_fish.count.sum() == len(CLASSES[case])


@pytest.mark.parametrize("case", SINGLE_FISH)
def test_single_fish_are_not_taken_for_classes(case):
    fish = SINGLE_FISH[case]
    sample = read_lengths(fish)
    assert (sample.count.sum(), sample.mean) == approx((len(fish), fish["length"].mean()))


@pytest.mark.parametrize(
    ("content", "length"),
    [("f;13;4\nm;11;9\nf;10;5\nm;12;2", 2), ("10;4\n11;9\n12;7", 1), ("10.5,4\n11.5,9\n12.5,7", 1)],
)
def test_counts_with_no_header_are_offered(saved, content, length):
    offered = refusal(read_lengths, saved(content), columns={"length": length}, saying="be classes")
    assert offered[0].count.sum() == 20


def test_the_note_on_single_fish_names_a_column_that_could_be_counts():
    assert "If counts are in 'zz'" in read_lengths(with_counts(FISH)).source


@pytest.mark.parametrize(
    "zz", [[2, 11, 19, 32, 40, 53], [2.5, 11.2, 40.8, 32.1, 9.4, 1.5]], ids=["rising", "raised"]
)
def test_counts_that_all_differ_are_not_taken_for_a_measure_of_each_fish(zz):
    counted, _ = refusal(read_lengths, frame(length=SIX, zz=zz), saying="counts may be in 'zz'")
    assert counted.count == approx(zz)


def test_a_number_for_each_haul_is_not_offered_as_the_counts():
    data = with_counts([10, 11, 12] * 2, k=[4, 4, 4, 2.5, 2.5, 2.5])
    counted, _ = refusal(read_lengths, data, saying="counts may be in 'zz'")
    assert counted.count == approx([3 + 41, 22 + 9, 60 + 17])


# Counts, or the numbers that were given to the fish

TRUE_COUNTS = {
    "only two classes": frame(n=[1, 2], length=[10, 12]),
    "rising with length": frame(n=[2, 5, 9, 14, 30, 41], length=SIX),
    "falling with length, from the longest down": frame(n=[2, 5, 9, 14, 30, 41], length=SIX[::-1]),
    "1 to 6 by chance": frame(length=SIX, n=[1, 3, 6, 5, 4, 2]),
    "one in each row": frame(sex="f m f f m m", length=FISH, n=1),
    "small batches": frame(sex="f m f m m f", length=FISH, n=[3, 1, 5, 3, 3, 7]),
    "large batches, plainly headed": frame(sex="f m f m m f", length=FISH, count=[12, 7, 30, 9, 4, 15]),
}  # fmt: skip
NUMBERED_FISH = {
    "tags, with a recapture": frame(length=FISH, No=[17, 4, 62, 35, 9, 17]),
    "from 0, with some lost": frame(length=FISH, No=[2, 0, 7, 1, 5, 3]),
    "a running count": frame(length=FISH, count=range(1, 7)),
    "sorted before they were numbered": frame(length=sorted(FISH), No=range(1, 7)),
    "two from each haul": frame(haul="a a b b c c", length=FISH, No=[1, 2] * 3),
}


@pytest.mark.parametrize("case", TRUE_COUNTS)
def test_counts_are_not_taken_for_the_fishes_numbers(case):
    data = TRUE_COUNTS[case].rename(columns={"count": "n"})
    assert read_lengths(TRUE_COUNTS[case]).count == approx(data.groupby("length")["n"].sum().values)


@pytest.mark.parametrize("case", NUMBERED_FISH)
def test_the_fishes_numbers_are_not_taken_for_counts(case):
    *_, as_fish = refusal(read_lengths, NUMBERED_FISH[case], saying="fishes' numbers")
    assert as_fish.count.sum() == 6


def test_a_column_with_no_header_away_from_the_counts_gets_only_a_caution(saved):
    sample = read_lengths(saved("length,n,gear,\n10,4,pot,7\n11,9,pot,2\n12,5,pot,6"))
    assert sample.count == approx([4, 9, 5])
    assert "column 4 may hold counts" in cautions(sample)


@pytest.mark.parametrize("content", ["length,n\n10,40%\n11,60%", "length,n\ncm,%\n10,40\n11,60"])
def test_per_cent_in_the_cells_or_under_the_header_is_no_number_of_fish(saved, content):
    assert "number of fish is unknown" in cautions(read_lengths(saved(content)))


# What "all" adds up


@pytest.mark.parametrize(
    ("header", "other", "is_added"),
    [
        ("b", [5, 5, 5], True),  # too few rows to tell
        ("b", [5, 5, 5, 5], False),
        ("Jan", [5, 5, 5, 5], True),
        ("b", [0, 0, 0, 0, 0, 5, 5], True),  # no factor is 0
        ("b", [1, 1, 1, 1, 1], True),
        ("b", [1, 1, 1, 1, 1, 1], False),
        ("b", [1, 1, 1, 2, 2, 2], True),
        ("b", [1, 1, 1, 1, 5, 1, 1, 1, 1], True),  # no haul has only one row
        ("b", [1, 1, 1, 5, 5, 5, 1, 1, 1], False),
        ("b", [1200, 5400, 9100, 7300, 2800, 1100], True),  # too varied for codes
    ],
)
def test_sparse_or_large_counts_are_added_but_raising_factors_are_not(header, other, is_added):
    data = beside(other, header)
    sample = read_lengths(data, **ALL)
    assert sample.count == approx((data["a"] + is_added * data[header]).values)
    assert ("Caution: left out" in sample.source) != is_added


def test_the_only_numbers_are_the_counts_even_if_they_never_vary():
    assert read_lengths(frame(length=SIX, otoliths=10), **ALL).count == approx([10] * 6)


def test_a_column_of_fish_of_one_length_is_no_raising_factor():
    fish = frame(a=[31, 24, 40, 25], b=30)
    assert read_lengths(fish, columns={"length": "all"}).count.sum() == 8


def test_a_net_is_still_added_when_a_year_is_chosen():
    data = frame(year=[2019, 2020, 2020], length=[10, 10, 12], pot=[9, 4, 7], net=[8, 1, 5])
    assert read_lengths(data, where={"year": 2020}, **ALL).count == approx([5, 12])


@pytest.mark.parametrize(
    ("other", "words"),
    [
        ([1, 1, 1, 1], "hardly varies"),
        ([0, 0, 0, 0], ""),
        ([4, 2, 7] + [None] * 7, "nearly empty"),
        ([4, 2, 7, 9, 3, 1, 5, 2] + [None] * 12, ""),
        ([0] + [None] * 5, "nearly empty"),
    ],
)
def test_an_odd_column_is_added_with_a_caution(other, words):
    data = beside(other)
    sample = read_lengths(data, **ALL)
    assert sample.count.sum() == data["a"].sum() + data["b"].sum()
    assert words in cautions(sample) if words else not cautions(sample)


def test_a_column_under_a_merged_header_is_not_odd(saved):
    sample = read_lengths(saved("length,Number,\ncm,male,female\n10,4,1\n11,9,3\n12,5,2"), **ALL)
    assert (list(sample.count), cautions(sample)) == ([5, 12, 7], "")


def test_a_column_of_formulas_with_no_results_is_not_passed_over(saved):
    rows = [["length", "Jan", "Feb"], [10, 4, "=2*3"], [11, 9, "=2*4"], [12, 5, "=2*1"]]
    refusal(read_lengths, saved(workbook(cod=rows), "a.xlsx"), saying="no result", **ALL)


def test_the_note_tells_of_adding_only_if_there_are_several_columns():
    assert "Added up" not in read_lengths(beside([1, 7, 2]), columns={"count": "a"}).source


def test_numbered_hauls_are_named_as_pooled():
    assert "Pooled over 'haul'" in read_lengths(frame(haul=[4, 4, 4, 7, 7, 7], length=FISH)).source


# Totals


@pytest.mark.parametrize("header", ["Total", "All gears", "Suma"])
def test_a_column_headed_as_a_total_is_left_out_even_if_some_parts_are_not_there(header):
    sample = read_lengths(beside([9, 30, 75], header), **ALL)
    assert sample.count == approx([3, 22, 60])
    assert f"as a total: '{header}'" in sample.source


@pytest.mark.parametrize(
    ("a", "b", "c", "fish"),
    [
        ([9, 20, 6, 1], [3, 8, 4, 0], [12, 28, 10, 0], 51),  # the total misses the last fish
        ([4, 2, 0, 0], [1, 2, 0, 0], [5, 4, 0, 0], 18),  # a handful may agree by chance
    ],
)
def test_a_total_column_needs_enough_fish_but_may_miss_one(a, b, c, fish):
    assert read_lengths(frame(length=SIX[:4], a=a, b=b, c=c), **ALL).count.sum() == fish


@pytest.mark.parametrize(
    ("counts", "expected"),
    [
        ({"f": [4, 9, 3], "m": [4, 9, 3]}, [8, 18, 6]),  # a sum has two parts
        ({"f": [4, 9], "m": [2, 5], "j": [6, 14]}, [12, 28]),  # two classes may agree by chance
        ({"f": [4, 9, 0, 3], "m": [2, 5, 0, 1], "M+F": [6, 14, 0, 4]}, [6, 14, 0, 4]),
    ],
)
def test_rows_with_no_telling_label_are_a_total_only_with_enough_proof(counts, expected):
    assert read_lengths(by_sex(**counts)).count == approx(expected)


@pytest.mark.parametrize("label", ["everything", ""])
def test_young_fish_that_are_alone_at_their_lengths_are_not_taken_for_the_total(label):
    young, f, m = [5, 8, 2, 0, 0, 0], [0, 0, 0, 4, 9, 3], [0, 0, 0, 2, 5, 1]
    data = by_sex(j=young, f=f, m=m, **{label: [5, 8, 2, 6, 14, 4]}).query("n > 0")
    sample = read_lengths(data)
    assert sample.count == approx([5, 8, 2, 6, 14, 4])
    assert "6 rows as the total" in sample.source


def test_single_fish_that_share_their_lengths_are_no_total():
    data = by_sex(f=[1, 1, 1, 0], m=[1, 0, 1, 1], u=[0, 1, 0, 0])
    assert read_lengths(data).count == approx([2, 2, 2, 1])


@pytest.mark.parametrize(
    "other", [{"weight": [50, 90, 40, 20, 60, 70]}, {"note": ["", "", "torn net", "", "", ""]}]
)
def test_a_sum_within_one_year_is_found_whatever_else_is_in_its_rows(other):
    data = frame(
        year=[2019, 2019, 2020, 2020, 2020, 2020],
        sex="f m f m both f",
        length=[10, 10, 10, 10, 10, 12],
        count=[5, 9, 4, 2, 6, 4],
        **other,
    )
    assert read_lengths(data).count == approx([5 + 9 + 4 + 2, 4])


def test_a_sum_over_boats_is_found_though_each_has_its_own_port():
    data = frame(boat="a a b b all all", port="x x y y z z", length=[10, 12] * 3)
    assert read_lengths(data.assign(count=[4, 9, 2, 5, 6, 14])).count == approx([6, 14])


def test_rows_that_are_all_of_both_sexes_repeat_nothing():
    data = frame(year=[2019, 2019, 2020], sex=["both"] * 3, length=[10, 12, 10], count=[4, 9, 2])
    assert read_lengths(data).count == approx([6, 9])


def test_a_total_length_is_no_total():
    data = frame(measured="total total fork", length=[10, 12, 10], count=[4, 9, 2])
    sample = read_lengths(data)
    assert sample.count == approx([6, 9])
    assert "measured in different ways" in cautions(sample)


@pytest.mark.parametrize(
    ("rows", "fish"),
    [
        ("A,21\nA Total,21\nB,35\nB Total,35", [21, 35]),
        ("1,21\n1,30\n1 Total,51\n2,35\n2,23\n2 Total,58", [21, 23, 30, 35]),
    ],
)
def test_a_spreadsheets_subtotals_are_not_fish(saved, rows, fish):
    sample = read_lengths(saved(f"haul,length\n{rows}"))
    assert sample.length.repeat(sample.count.astype(int)) == approx(fish)


@pytest.mark.parametrize("last", ["14+ pooled", "14+ total"])
def test_a_pooled_last_class_is_not_left_out_as_a_total(last):
    refusal(read_lengths, frame(length=["10", "12", last], n=[4, 9, 7]), saying="row 4")


def test_a_years_subtotal_that_is_not_its_sum_stops():
    data = frame(year=["2019", "2019 Total", "2020"], length=[10, 10, 12], count=[4, 7, 9])
    assert refusal(read_lengths, data, saying="may repeat")[0].count == approx([4, 9])


# Where the lengths are


@pytest.mark.parametrize(
    ("content", "options"),
    [
        (",n\n11,3\n13,7\n15,2", {}),
        ("year,mean length,n\n2020,11,3\n2020,13,7\n2020,15,2", {}),
        ("Lgt,a,b\n11,1,2\n13,7,0\n15,0,2", ALL),
        ("header,n\n11,3\n13,7\n15,2", {"columns": {"length": "header"}}),
        ("length in mm,n\n110,3\n130,7\n150,2", {}),
        ("mm,n\n110,3\n130,7\n150,2", {"columns": {"length": "mm"}}),
        ("length n(fish)\n11 3\n13 7\n15 2", {}),
        ("length (raised)n\n11 3\n13 7\n15 2", {"columns": {"length": "length", "count": 2}}),
        ("gear,length_11,length_13,length_15\npot,1,4,0\nnet,2,3,2", {}),
        ("11,13,15,gear\n1,4,0,pot\n2,3,2,net", {}),
        ("cruise,11,13,15\n2019,1,4,0\n2020,2,3,2", {}),
        ("cruise,11,13,15\n17,1,4,0\n12,2,3,2", {}),
    ],
)
def test_the_lengths_are_found_under_or_in_unusual_headers(saved, content, options):
    sample = read_lengths(saved(content), **options)
    assert (*sample.length, *sample.count) == approx((11, 13, 15, 3, 7, 2))


def test_classes_across_a_sheet_with_numbered_hauls(saved):
    book = workbook(cod=[["haul", 11, 13, 15], [4, 1, 4, 0], [7, 2, 3, 2]])
    assert read_lengths(saved(book, "a.xlsx")).count == approx([3, 7, 2])


@pytest.mark.parametrize(
    ("content", "options"),
    [
        (",n\n1,3\n2,7\n3,2", {}),  # R's row numbers
        ("station,n\n11,3\n13,7\n15,2", {}),
        (",sex,weight\n11,f,31\n17,m,24\n15,f,40", {}),
        (",sex,weight\n11,f,31\n17,m,24\n15,f,40", {"columns": {"count": 1}}),
        ("mean length,n\n23.1,40\n21.4,35\n26.9,52", {}),  # a row for each sample
        ("gear,2019,2020,2021\npot,1,4,0\nnet,2,3,2", {}),
    ],
)
def test_other_numbers_are_not_taken_for_lengths(saved, content, options):
    with pytest.raises(ValueError, match="no column for length"):
        read_lengths(saved(content), **options)


@pytest.mark.parametrize(("last", "stops"), [(3, True), (12, True), (25, False)])
def test_headers_from_1_may_be_ages_or_months_unless_they_are_many(last, stops):
    data = pd.DataFrame({"gear": ["pot"]} | dict.fromkeys(range(1, last + 1), 2))
    sample = refusal(read_lengths, data, saying="may or may")[0] if stops else read_lengths(data)
    assert sample.count == approx([2] * last)


@pytest.mark.parametrize(
    "content", [",s,w,M\n1,0.2,150,0.2\n2,1,600,0.2", "age s wt M\n1 0.2 150 0.2\n2 1 600 0.2"]
)
def test_ages_from_1_as_row_names_or_under_short_headers(saved, content):
    table = read_age_table(saved(content))
    assert (*table.age, *table.weight) == (1, 2, 150, 600)


def test_lengths_are_not_taken_for_ages():
    with pytest.raises(ValueError, match="no column for age"):
        read_age_table(frame(talla=[10, 12], sel=[0.2, 1], weight=[150, 600], M=0.2))


def test_a_spreadsheets_average_under_each_haul_is_no_fish():
    hauls = ["A", "A", "A Average", "B", "B", "B Average"]
    sample = read_lengths(frame(haul=hauls, length=[21, 30, 25.5, 35, 24, 29.5]))
    assert sample.length == approx([21, 24, 30, 35])
    assert "A Average" in sample.source


def test_a_total_is_left_out_where_its_parts_have_no_label():
    table = frame(note=["", "", "total"] * 2, length=[10] * 3 + [12] * 3, count=[4, 2, 6, 1, 8, 9])
    assert read_lengths(table).count == approx([6, 9])


def test_numbered_catches_with_no_column_of_lengths_are_single_fish():
    catches = frame(Catch_1=[41.5, 37.2, 55.0], Catch_2=[48.1, 33.9, 60.4])
    (sample,) = refusal(read_lengths, catches, saying="every cell is one fish")
    assert sample.mean == approx(catches.to_numpy().mean())


def test_a_transect_and_a_column_of_zeros_are_not_taken_for_more_counts():
    table = frame(transect=[3, 1, 4, 2], length=[6, 7, 8, 9], count=[2, 5, 9, 1], extra=0)
    assert not cautions(read_lengths(table))


def test_measured_and_raised_numbers_are_not_added_without_a_caution():
    table = frame(length=SIX, measured=COUNTS[:6], expanded=[5, 40, 95, 70, 14, 30])
    assert "the same fish, raised" in read_lengths(table, **ALL).source


def test_numbered_catches_beside_lengths_as_row_names_are_counts():
    catches = pd.DataFrame({"Catch_1": [4, 9, 2], "Catch_2": [1, 6, 3]}, index=[10.5, 11.5, 12.5])
    *_, pooled = refusal(read_lengths, catches, saying="all are to be pooled")
    assert pooled.count == approx([5, 15, 5])
