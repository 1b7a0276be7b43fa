"""Each of the readers' clues, on both sides of its limit. All numbers are made up."""

import numpy as np
import pandas as pd
import pytest
from pytest import approx
from sheets import refusal
from test_reading_faults import ALL, GRAMS, cautions, lowestoft

from ypr_teach import read_age_matrices, read_age_table, read_lengths, read_selection

CLASSES = [10, 12, 14, 16, 18]
EARLY, LATE = np.array([3, 22, 60, 41, 9]), np.array([5, 18, 44, 70, 2])
HAUL = {"length": CLASSES, "codend": [0, 2, 8, 20, 35], "cover": [15, 30, 33, 21, 0]}


def classes(**columns):
    return pd.DataFrame({"length": CLASSES, **columns})


def ages(**changes):
    table = {"age": [1, 2, 3], "sel": [0.2, 0.7, 1], "weight": [150, 600, 1400], "M": 0.2}
    return pd.DataFrame(table | changes)


@pytest.mark.parametrize(
    ("errors", "is_total"),
    [([0, 0, 0, 0, 0], True), ([1, 0, -1, 1, 0], True), ([0, 0, 3, 0, 0], False)],
)
@pytest.mark.parametrize("order", [["a", "b", "zz"], ["zz", "a", "b"]])
def test_a_total_may_be_rounded(order, errors, is_total):
    third = EARLY + LATE + errors
    sample = read_lengths(classes(a=EARLY, b=LATE, zz=third)[["length", *order]], **ALL)
    assert sample.count == approx(EARLY + LATE if is_total else EARLY + LATE + third)


@pytest.mark.parametrize(
    ("a", "b", "c", "fish"),
    [
        ([1, 2, 0, 0, 0], [1, 0, 0, 0, 0], [2, 2, 0, 0, 0], 8),  # so few may agree by chance
        ([4, 2, 0, 0, 0], [1, 3, 0, 0, 0], [5, 5, 0, 0, 0], 10),
        ([1, 1, 0, 0, 0], [1, 0, 1, 0, 0], [2, 1, 1, 0, 0], 4),
        ([1, 1, 2, 1, 0], [1, 2, 1, 0, 1], [3, 2, 3, 2, 1], 21),  # each is within one fish
        ([4, 7, 9, 2, 0], [0, 0, 0, 0, 0], [4, 7, 9, 2, 0], 44),  # a total has two parts
    ],
)
def test_small_counts_are_a_total_only_with_enough_proof(a, b, c, fish):
    assert read_lengths(classes(a=a, b=b, c=c), **ALL).count.sum() == fish


@pytest.mark.parametrize(("label", "fish"), [("Total", 4), ("Mean", 5)])
def test_a_row_labelled_total_is_no_fish_wherever_it_stands(label, fish):
    data = pd.DataFrame({"site": ["a", "a", label, "b", "b"], "length": [21, 14, 35, 18, 30]})
    assert read_lengths(data).count.sum() == fish


def test_a_total_that_was_not_checked_by_its_sum_is_not_dropped_in_silence():
    data = pd.DataFrame({"sex": ["f", "f", "total", "m", "m"], "length": [10, 12, 10, 10, 12]})
    refusal(read_lengths, data.assign(n=[4, 9, 50, 2, 3]), saying="may repeat the others")


@pytest.mark.parametrize(
    ("table", "mean"),
    [
        ({"length": [10, 12, 14], "upper": [12, 14, 16]}, 13),
        ({"Lmin": [10, 12, 14], "Lmax": [12, 14, 16]}, 13),
        ({"Lmax": [10, 12, 14]}, 11),
    ],
)
def test_limits_of_classes_are_not_taken_for_middles(table, mean):
    data, names = pd.DataFrame(table | {"n": [2, 5, 2]}), {"length": next(iter(table))}
    as_limits, _ = refusal(read_lengths, data, columns=names, saying="limits of classes")
    assert as_limits.mean == approx(mean)


def test_middles_beside_their_limits_are_middles():
    data = pd.DataFrame({"length": [11, 13, 15], "upper": [12, 14, 16], "n": [2, 5, 2]})
    assert read_lengths(data).mean == approx(13)


def test_mean_lengths_are_classes_only_if_they_lead_the_table():
    means = {"MeanLength": [10.3, 12.1, 14.6, 16.2, 20.9]}
    assert read_lengths(pd.DataFrame(means | {"n": EARLY})).count == approx(EARLY)
    by_year = pd.DataFrame({"year": range(2001, 2006), **means, "n": EARLY})
    refusal(read_lengths, by_year, saying="no column for length")


@pytest.mark.parametrize(("SD", "is_doubtful"), [([3.1, 2.8, 3, 4.2, 3], True), ([22, 24] * 2 + [25], False)])  # fmt: skip
def test_a_spread_beside_the_lengths_suggests_means(SD, is_doubtful):
    sample = read_lengths(classes(SD=SD, n=EARLY), columns={"count": "n"})
    assert ("are the lengths means" in cautions(sample)) == is_doubtful


@pytest.mark.parametrize(("code", "is_doubtful"), [(".", True), ("0", True), (0, True), (1, False)])
def test_the_length_code_of_a_survey_may_mean_mm(code, is_doubtful):
    data = pd.DataFrame({"LngtCode": code, "LngtClass": [50, 60, 70, 80, 90], "n": EARLY})
    assert ("in mm?" in cautions(read_lengths(data))) == is_doubtful


@pytest.mark.parametrize(
    ("lengths", "code", "fish"),
    [([31, 45, 38], "?", 3), ([31, 45, 38], 999, 3), ([310, 399, 380], 999, 3), ([310, 400, 380], 999, 4)],
)  # fmt: skip
def test_a_code_is_no_length_unless_a_fish_could_be_so_long(lengths, code, fish):
    data = pd.DataFrame({"length (mm)": [*lengths, code]})
    assert read_lengths(data).count.sum() == fish


@pytest.mark.parametrize(
    ("lengths", "words"),
    [
        ([60, 90, 110, 130], ""),
        ([60, 90, 110, 131], "in mm?"),
        ([0.6, 0.9, 1.1, 1.4], "in m?"),
        ([0.6, 0.9, 1.1, 1.5], ""),
        ([10, 17, 20, 50], ""),
        ([10, 17, 20, 51], "longest fish is 51 cm, the next 20"),
    ],
)
def test_lengths_that_are_too_long_or_too_short(lengths, words):
    said = cautions(read_lengths(pd.DataFrame({"length": lengths})))
    assert words in said if words else not said


@pytest.mark.parametrize(
    ("header", "condition", "unit"),
    [("g", 1, ""), ("g", 0.025, ""), ("g", 0.015, "mm"), ("g", 6.5, ""), ("g", 7.5, "inches"), ("kg", 0.001, "")],
)  # fmt: skip
def test_weights_show_the_unit_of_the_lengths(header, condition, unit):
    length = np.array([31, 25, 48, 25, 36])
    data = pd.DataFrame({"length": length, f"weight ({header})": condition * length**3 / 100})
    said = cautions(read_lengths(data))
    assert f"in {unit}?" in said if unit else not said


def test_lengths_in_two_units_point_at_the_rarer():
    refusal(read_lengths, pd.DataFrame({"length": [12, 15, 140, 11]}), saying="row 4.*15 to 140")
    refusal(read_lengths, pd.DataFrame({"length": [120, 15, 140, 110]}), saying="row 3.*15 to 110")


@pytest.mark.parametrize(
    ("first", "is_header"),
    [("2019,2020", True), ("1950,2020", True), ("1950,2020\n1400,1800", False)],
)
def test_years_are_a_header_unless_they_could_be_lengths(saved, first, is_header):
    path = saved(f"{first}\n1010,1250\n900,1100")
    sample = read_lengths(path, columns={"length": "all"}, units={"length": "mm"})
    assert sample.count.sum() == (4 if is_header else 8)


def test_a_named_index_keeps_its_name():
    data = classes(n=EARLY).rename(columns={"length": "length (mm)"}).set_index("length (mm)")
    assert read_lengths(data).length == approx(np.array(CLASSES) / 10)


def test_columns_with_one_header_are_offered_by_number(saved):
    with pytest.raises(ValueError, match=r"(?s)If column 2 is the count.*If column 3 is the count"):
        read_lengths(saved("length,n,n\n10,4,1\n11,9,2"))


@pytest.mark.parametrize("form", ["1/{}", "1:{}"])
def test_sampling_fractions_written_as_ratios_stop(form):
    data = pd.DataFrame(HAUL | {"a": form.format(2), "b": form.format(5)})
    (unraised,) = refusal(read_selection, data, Linf=40, saying="'a', 'b' may be raising")
    assert unraised.P[3] == approx(20 / 41)


def test_naming_one_factor_does_not_excuse_the_other():
    data = pd.DataFrame(HAUL | {"RF_codend": 2, "RF_cover": 5})
    cover = {"escaped_factor": "RF_cover"}
    (half,) = refusal(read_selection, data, Linf=40, columns=cover, saying="'RF_codend' may be")
    assert half.P[3] == approx(20 / (20 + 105))
    both = read_selection(data, Linf=40, columns=cover | {"retained_factor": "RF_codend"})
    assert both.P[3] == approx(40 / (40 + 105))


@pytest.mark.parametrize(("title", "is_doubtful"), [("Sampling fraction,0.5,0.2", True), ("Haul 3", False)])  # fmt: skip
def test_sampling_fractions_above_the_table(saved, title, is_doubtful):
    path = saved(f"{title}\n{pd.DataFrame(HAUL).to_csv(index=False)}")
    assert ("not raised" in cautions(read_selection(path, Linf=40))) == is_doubtful


@pytest.mark.parametrize(
    ("Linf", "is_read"), [(10, False), (12.5, True), (107, True), (108, False)]
)
def test_the_classes_of_a_selection_must_suit_Linf(Linf, is_read):
    if is_read:
        assert read_selection(pd.DataFrame(HAUL), Linf=Linf).P[0] == 0
    else:
        with pytest.raises(ValueError, match="longest class is at 18 cm"):
            read_selection(pd.DataFrame(HAUL), Linf=Linf)


@pytest.mark.parametrize(("escaped", "is_doubtful"), [(1, False), (2, True)])
def test_a_selection_that_never_gets_near_one(escaped, is_doubtful):
    data = pd.DataFrame({"length": [10, 12], "codend": [1, 9], "cover": [9, escaped]})
    assert ("in the last class" in cautions(read_selection(data, Linf=30))) == is_doubtful


@pytest.mark.parametrize(
    ("header", "is_a_part"), [("season", True), ("fleet", True), ("zz", True), ("area", False)]
)
def test_one_season_or_fleet_has_only_a_part_of_the_mortality(header, is_a_part):
    both = pd.concat([ages(**{header: 1}), ages(**{header: 2})], ignore_index=True)
    assert ("only a part" in cautions(read_age_table(both, where={header: 1}))) == is_a_part
    assert not cautions(read_age_table(ages(**{header: 1}), where={header: 1}))


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"M": [0.15, 0.3, 0.55]}, "M rises"),
        ({"M": [0.15, 0.3, 0.45]}, ""),
        ({"M": [0.4, 0.5, 0.7]}, ""),
        ({"maturity": 0.2}, "Is it M?"),
        ({"maturity": [1, 0.9, 0.7]}, "Is it M?"),
        ({"maturity": [1, 0.9, 0.85]}, ""),
        ({"maturity": [0, 0.2, 0.5]}, ""),
        ({"weight": [20, 60, 100]}, "weight kg?"),
        ({"weight": [20, 60, 101]}, ""),
        ({"weight": [2e5, 6e5, 1e6]}, "weight g?"),
        ({"weight": [900, 2000, 800]}, "numbers of fish"),
        ({"weight": [900, 2000, 1100]}, ""),
        ({"age": [1, 5, 9]}, ""),
        ({"age": [1, 5, 9], "M": 0.8}, "age months?"),
        ({"age": [1, 9, 17], "M": 0.7}, ""),
        ({"age": [1, 10, 19], "M": 0.7}, "age months?"),
        ({"age": [0.1, 0.2, 0.3]}, "M per month?"),
        ({"age": [0.1, 0.2, 0.3], "M": 0.6}, ""),
        ({"age": [0.25, 0.5, 0.75]}, ""),
        ({"age": [3.9, 4, 4.1]}, ""),
    ],
)
def test_values_that_suit_another_quantity_or_unit(changes, words):
    said = cautions(read_age_table(ages(**changes)))
    assert words in said if words else not said


@pytest.mark.parametrize(
    ("title", "kind", "is_doubtful"),
    [("Cod", 2, True), ("Cod", 3, False), ("Cod weights", 2, False)],
)
def test_a_lowestoft_file_of_catch_numbers_is_doubted_as_weights(saved, title, kind, is_doubtful):
    weight = saved(lowestoft("150 600 1400", title, kind), "w.dat")
    table = read_age_matrices(F=saved("1,2,3+\n0.1,0.3,0.5", "F.csv"), weight=weight, M=0.2)
    assert ("numbers of fish" in cautions(table)) == is_doubtful


def test_a_plus_group_with_no_age_follows_the_one_before(saved):
    F = saved("1,2,+gp\n0.1,0.3,0.5", "F.csv")
    table = read_age_matrices(F=F, weight=saved(GRAMS, "w.csv"), M=0.2)
    assert (list(table.age), table.plus_group) == ([1, 2, 3], True)
    F = saved("2,+gp\n0.3,0.5", "F.csv")
    assert list(read_age_matrices(F=F, weight=saved(GRAMS, "w.csv"), M=0.2).age) == [2, 3]


def test_a_dataframe_has_the_same_limit_as_a_file():
    with pytest.raises(ValueError, match="DataFrame is too large"):
        read_lengths(pd.DataFrame(np.zeros((3001, 2000), "int8")))


def test_both_decimal_marks_in_one_column_stop(saved):
    text = "age;s;weight;M\n1;1;0,066;0,2\n2;1;{};0,2\n3;1;2.324;0,2"
    refusal(read_age_table, saved(text.format("2,139")), saying="row 4.*another decimal mark")
    assert read_age_table(saved(text.format("950,5"))).weight == approx([0.066, 950.5, 2324])


def test_a_column_that_never_changes_is_a_label_and_not_a_net():
    assert read_lengths(classes(a=EARLY, net=2, b=LATE), **ALL).count == approx(EARLY + LATE)
    assert read_lengths(classes(a=EARLY, net=LATE), **ALL).count == approx(EARLY + LATE)
    refusal(read_lengths, classes(net=2), saying="could be", **ALL)


def test_a_label_with_more_fish_than_the_rest_is_no_total():
    fish = {"f": [4, 9, 3, 0], "m": [2, 5, 1, 2], "j": [6, 14, 4, 0]}
    rows = [(sex, 10 + i, n) for sex, counts in fish.items() for i, n in enumerate(counts)]
    data = pd.DataFrame(rows, columns=["sex", "length", "n"])
    assert read_lengths(data).count == approx([6, 14, 4, 2])
    data.loc[len(data)] = "j", 14, 7
    assert read_lengths(data).count == approx([12, 28, 8, 2, 7])


def test_only_the_first_label_of_a_row_says_that_it_is_no_count():
    data = pd.DataFrame(
        {"haul": ["a", "b"], "note": ["mean tide", "calm"], "20": 1, "22": 2, "24": 3}
    )
    assert read_lengths(data).count == approx([2, 4, 6])
    assert read_lengths(data.drop(columns="haul")).count == approx([1, 2, 3])


@pytest.mark.parametrize(("condition", "is_doubtful"), [(0.25, True), (0.35, False), (6.5, False), (7.5, True)])  # fmt: skip
def test_very_long_fish_are_believed_if_their_weights_agree(condition, is_doubtful):
    length = np.array([131, 125, 148, 125, 136])
    data = pd.DataFrame({"length": length, "weight (g)": condition * length**3 / 100})
    assert ("they reach 148 cm" in cautions(read_lengths(data))) == is_doubtful


def test_a_note_names_only_the_first_few_rows_and_values():
    data = pd.DataFrame({"site": list("abcdefghi"), "length": [31] + [None] * 7 + [12]})
    assert "(at 3, 4, 5, 6, 7 and 2 more)" in read_lengths(data).source
    assert "b, c, d, e, f, g and 2 more" in read_lengths(data, where={"site": "a"}).source


def test_uneven_lengths_are_classes_if_nearly_all_are_in_order():
    lengths = [7.3, 8.1, 9.4, 9.9, 9.1, 12.8, 13.1, 14.7, 15.2]
    data = pd.DataFrame({"length": lengths, "zz": [5, 19, 33, 2, 12, 5, 1, 3, 2]})
    refusal(read_lengths, data, saying="seem to be classes")
    assert read_lengths(data[:7]).count.sum() == 7


@pytest.mark.parametrize(("zz", "is_offered"), [([1.5, 2.4, 3.5, 4.7, 6.2], False), ([1.5, 2.4, 3.5, 3.5, 6.2], True)])  # fmt: skip
def test_a_measure_of_each_fish_is_not_offered_as_the_count(zz, is_offered):
    with pytest.raises(ValueError, match="seem to be classes") as stop:
        read_lengths(classes(zz=zz))
    assert ("'count': 'zz'" in str(stop.value)) == is_offered


@pytest.mark.parametrize(("codes", "is_doubtful"), [("FL TL FL XY FL", True), ("FL TL AB XY FL", False)])  # fmt: skip
def test_codes_are_kinds_of_length_only_if_most_are(codes, is_doubtful):
    fish = pd.DataFrame({"zz": codes.split(), "length": [31, 25, 40, 25, 22]})
    assert ("measured in different ways" in cautions(read_lengths(fish))) == is_doubtful


def test_the_separator_must_give_the_column_that_was_chosen_by_number(saved):
    sample = read_lengths(saved("a,b;10;4\nc,d;12;9"), columns={"length": 2, "count": 3})
    assert (list(sample.length), list(sample.count)) == ([10, 12], [4, 9])
    sample = read_lengths(saved("1,5 10 4\n2,5 12 9"), columns={"length": 2, "count": 3})
    assert (list(sample.length), list(sample.count)) == ([10, 12], [4, 9])


@pytest.mark.parametrize(("rows", "is_added"), [(5, True), (6, False)])
def test_large_numbers_that_hardly_differ_are_codes_if_there_are_enough(rows, is_added):
    codes = [5012, 5003, 5020, 5007, 5031, 5016][:rows]
    data = pd.DataFrame(
        {"length": range(10, 10 + rows), "a": [3, 9, 4, 7, 1, 2][:rows], "zz": codes}
    )
    assert (read_lengths(data, **ALL).count.sum() > 5000) == is_added


@pytest.mark.parametrize("encoding", ["utf-16-be", "utf-16-le"])
def test_utf_16_with_no_mark_at_its_start(saved, encoding):
    text = "length,n,тип\n10,4,трал\n11,9,трал"
    assert read_lengths(saved(text.encode(encoding)), where={"тип": "трал"}).count == approx([4, 9])


def test_classes_that_start_again_with_no_label_are_not_fish():
    data = pd.DataFrame({"length": [10, 11, 12, 13, 14] * 2, "zz": [*EARLY, *LATE]})
    refusal(read_lengths, data, saying="seem to be classes")


@pytest.mark.parametrize("header", ["NA,20,22,24", "20,22,24,NA", "20,22,x,24"])
def test_a_class_whose_header_was_lost_is_named(saved, header):
    sample = read_lengths(saved(f"gear,{header}\na,4,9,7,5\nb,3,8,6,2"))
    assert "its header is no length" in cautions(sample)


def test_the_note_of_a_selection_gives_its_range_and_only_the_units_assumed():
    source = read_selection(pd.DataFrame(HAUL), Linf=40).source
    assert "run from 9 to 19 cm" in source
    assert source.count("taken to be") == 1
    stated = pd.DataFrame(HAUL).rename(columns={"length": "length (cm)"})
    assert "taken to be" not in read_selection(stated, Linf=40).source


def test_stray_cells_in_many_rows_are_a_column_with_no_header(saved):
    rows = "length,n\n10,4,ok\n11,9{}\n12,3\n13,5\n14,2"
    assert read_lengths(saved(rows.format(""))).count.sum() == 23
    refusal(read_lengths, saved(rows.format(",ok")), saying="the header has 2")


def test_columns_of_lengths_of_two_species_are_not_pooled():
    data = pd.DataFrame({"Gadus morhua": [41, 64, 35], "Solea solea": [22, 31, 27]})
    refusal(read_lengths, data, columns={"length": "all"}, saying="more than one species")


@pytest.mark.parametrize(("header", "stops"), [("species_catch", False), ("catch_sp_code", True)])
def test_the_catch_of_a_species_is_not_its_code(header, stops):
    fish = pd.DataFrame({header: [900, 900, 4500, 4500], "length": [31, 28, 40, 31]})
    if stops:
        refusal(read_lengths, fish, saying="more than one species")
    else:
        assert read_lengths(fish).mean == 32.5


@pytest.mark.parametrize("other", ["longitud", "mean length"])
def test_classes_across_the_top_are_offered_beside_a_header_like_a_length(other):
    trips = pd.DataFrame({"port": ["a", "b"], other: [23.1, 21.4], 20: [1, 4], 22: 2, 24: [5, 1]})
    refusal(read_lengths, trips, saying="'length': 'header'")
    assert read_lengths(trips, columns={"length": "header"}).count == approx([5, 4, 6])


def test_counts_are_offered_as_a_codend_and_cover_and_not_as_selection():
    haul = classes(a=HAUL["codend"], b=HAUL["cover"])
    right, swapped = refusal(read_selection, haul, Linf=30, saying="no column for P")
    assert right.P == approx([0, 2 / 32, 8 / 41, 20 / 41, 1])
    assert swapped.P == approx(1 - right.P)


@pytest.mark.parametrize(("scale", "options"), [(1, {}), (100, {"units": {"P": "%"}})])
def test_one_unknown_column_is_offered_as_selection(scale, options):
    P = np.array([0, 0.1, 0.5, 0.9, 1])
    (gear,) = refusal(read_selection, classes(a=scale * P), Linf=30, saying="for P", **options)
    assert gear.P == approx(P)


@pytest.mark.parametrize(("escaped", "is_cautioned"), [(38, True), (12, False)])
def test_two_nets_side_by_side_get_a_caution(escaped, is_cautioned):
    nets = pd.DataFrame(
        {"length": range(10, 22, 2), "codend": [0, 5, 20, 40, 40, 1]}
        | {"cover": [30, 50, 60, 44, escaped, 0]}
    )
    assert ("side by side" in read_selection(nets, Linf=30).source) == is_cautioned


@pytest.mark.parametrize(("M", "is_cautioned"), [(0.02, True), (0.05, False), (0, False)])
def test_a_monthly_M_beside_yearly_ages_gets_a_caution(M, is_cautioned):
    assert ("M per month" in read_age_table(ages(M=M)).source) == is_cautioned


def test_weights_or_cumulative_counts_get_a_caution():
    count = np.array([1, 4, 9, 20, 31, 25, 12, 5, 2, 0])
    for column, is_cautioned in [(count, False), (count.cumsum(), True), (count * 0 + 3, False)]:
        sample = read_lengths(pd.DataFrame({"length": range(20, 30), "n": column}))
        assert ("only rise" in sample.source) == is_cautioned


def test_giving_cm_answers_the_caution_on_tiny_animals():
    clams = pd.DataFrame({"length": [0.5, 0.7, 0.9], "n": [4, 9, 2]})
    assert "in m?" in read_lengths(clams).source
    assert "Caution" not in read_lengths(clams, units={"length": "cm"}).source


def test_the_note_says_when_midpoints_were_assumed():
    table = classes(n=EARLY)
    assert "middle of its class" in read_lengths(table).source
    for sample in [
        read_lengths(table, labels="middle"),
        read_lengths(table.rename(columns={"length": "midpoint"})),
        read_lengths(pd.DataFrame({"length": [31, 28, 40, 31]})),
    ]:
        assert "middle of its class" not in sample.source
