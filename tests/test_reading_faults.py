"""Files that invite a plausible wrong number, in several shapes each. All numbers are made up."""

import re

import numpy as np
import pandas as pd
import pytest
from pytest import approx
from sheets import refusal

from ypr_teach import read_age_matrices, read_age_table, read_lengths, read_selection

ALL = {"columns": {"count": "all"}}
UNEVEN = [7.3, 8.1, 9.4, 9.9, 11.2, 12.8, 13.1, 15.6]
COUNTS = [1, 4, 19, 33, 26, 12, 5, 1]
F = "year,1,2,3+\n2022,0.2,0.3,0.5\n2023,0.4,0.2,0.3"
GRAMS = "1,2,3\n150,600,1400"


def cautions(result):
    return "\n".join(x for x in result.source.split("\n") if x.startswith("Caution"))


def lowestoft(rows, title="Made up", kind=2, form=2):
    return f"{title}\n1 {kind}\n2022 2023\n1 3\n{form}\n{rows}\n"


@pytest.fixture
def matrices(saved):
    """Read tables given as text. Those not given are plain and right."""

    def read(**given):
        given = {"F": F, "weight": GRAMS, "M": 0.2, "years": [2022, 2023]} | given
        files = {k: saved(x, f"{k}.txt") for k, x in given.items() if isinstance(x, str)}
        return read_age_matrices(**given | files)

    return read


@pytest.mark.parametrize(
    "table",
    [
        {"length": UNEVEN, "north": COUNTS, "south": COUNTS[::-1]},
        {"length": UNEVEN[::-1], "north": COUNTS},
        {"length": [9.4, 7.3, 9.4, 8.1], "north 2021": COUNTS[:4], "north 2022": COUNTS[4:]},
        {"year": [2021] * 8 + [2022] * 8, "length": UNEVEN * 2, "north": COUNTS * 2},
    ],
)
def test_uneven_classes_are_not_single_fish(table):
    with pytest.raises(ValueError, match="The counts may be in 'north"):
        read_lengths(pd.DataFrame(table))


def test_fish_in_order_of_size_are_still_fish():
    otolith = [0.5, 0.6, 0.6, 0.7, 0.9, 0.8, 1.0, 1.2]
    assert read_lengths(pd.DataFrame({"length": UNEVEN, "otolith": otolith})).count.sum() == 8


@pytest.mark.parametrize("order", [1, -1])
def test_sorted_fish_one_step_apart_are_fish_if_a_length_comes_twice(order):
    fish = pd.DataFrame({"haul": 4, "length": [21, 22, 23, 24, 24, 25, 26, 27, 28][::order]})
    assert read_lengths(fish).count.sum() == 9


@pytest.mark.parametrize("header", ["Catch_1,Catch_2", "n 1,n 2", "Freq,Freq2", "No.1,No.2"])
def test_numbered_columns_of_counts_go_together(saved, header):
    path = saved(f"length,{header}\n10,4,1\n11,9,2\n12,3,7")
    offered = refusal(read_lengths, path, saying=".*".join(header.split(",")))
    assert [sample.count.sum() for sample in offered] == [16, 10, 26]


def test_numbered_columns_of_other_things_go_together(saved):
    refusal(read_lengths, saved("length_1,length_2\n31,40\n25,33"), saying="'length_2'")
    hauls = saved("length,codend_1,cover_1,codend_2,cover_2\n11,1,5,0,4\n13,4,0,5,1")
    refusal(read_selection, hauls, Linf=20, saying="'codend_2'")
    predation = saved("age,s,w,M,M2\n1,1,150,0.5,0.3\n2,1,300,0.3,0.1")
    assert read_age_table(predation).M == approx([0.5, 0.3])


@pytest.mark.parametrize(
    "content",
    [
        "length,a,b,\n10,4,1,\n11,9,2,350\n12,3,7,",
        "length,a,b,,\n10,4,1,,40\n11,9,2,,1.6\n12,3,7,,14",
        "length,a,b,,Linf\n10,4,1,,40\n11,9,2,,\n12,3,7,,",
        "length,a,b\n10,4,1\n11,9,2,,350\n12,3,7",
        "length,2021,2022,Linf\n10,4,1,40\n11,9,2,\n12,3,7,",
        "length,a,b,,Linf\n10,4,1,,40\n11,9,2,,40\n12,3,7,,40",
        "length;a;b\n10;4;1\n11;9;2;350\n12;3;7",
    ],
)
def test_numbers_beside_the_table_are_not_added(saved, content):
    sample = read_lengths(saved(content), **ALL)
    assert sample.count == approx([5, 11, 10])
    assert "beside the table" in cautions(sample)


def test_a_full_column_with_no_header_is_added_with_a_caution(saved):
    sample = read_lengths(saved("length,May,,,June\n10,4,1,,\n11,9,2,,1\n12,3,7,,"), **ALL)
    assert sample.count == approx([5, 12, 10])
    assert "column 3 has no header" in cautions(sample)


@pytest.mark.parametrize(
    ("row", "is_read"),
    [
        ("11,9,f,checked", True),
        ("11,9,f,,7", True),
        ("11,9,f,", True),
        ("11,5,9,f", False),
        ("11,9,f,7", True),
        ("11,5,9,7", False),
        ("11,5,9,", False),
    ],
)
def test_a_stray_cell_is_told_from_a_row_that_has_slipped(saved, row, is_read):
    path = saved(f"length,n,sex\n10,4,m\n{row}\n12,3,f")
    if is_read:
        assert read_lengths(path).count == approx([4, 9, 3])
        assert ("not used: column" in read_lengths(path).source) == (row[-1] != ",")
    else:
        refusal(read_lengths, path, saying="row 3, column 4")


def test_a_stray_word_in_a_table_with_spaces(saved):
    assert read_lengths(saved("length n\n10 4\n11 9 checked\n12 3")).count == approx([4, 9, 3])
    refusal(read_lengths, saved("length n\n10 4\n11 1 200\n12 3"), saying="row 3")


def test_an_age_table_takes_the_shares_before_spawning(saved):
    path = saved("age,s,w,M\n1,1,150,0.5\n2,1,300,0.3")
    table = read_age_table(path, F_before_spawning=0.2, M_before_spawning=0.6)
    assert (table.F_before_spawning, table.M_before_spawning) == approx((0.2, 0.6))


def test_a_header_that_is_short_for_every_row_stops(saved):
    path = saved("length,sex\n7,12,f\n9,14,m\n8,13,f")
    refusal(read_lengths, path, saying="the header has 2")


@pytest.mark.parametrize(
    ("header", "first", "second"),
    [
        ("rf_cod,rf_cov", "1,4", "2,10"),
        ("q1,q2", "1,0.25", "0.5,0.1"),
        ("cover raising,codend raising", "4,1", "10,2"),
        ("sampled A (%),sampled B (%)", "100,25", "50,10"),
        ("CodendRatio,CoverRatio", "1,4", "2,10"),
        ("a,b", "1,0.25", "0.5,0.1"),
    ],
)
def test_subsamples_of_a_codend_and_cover_are_raised(saved, header, first, second):
    rows = [f"1,{x},{first}" for x in ("11,2,2", "13,6,1", "15,5,0")]
    rows += [f"2,{x},{second}" for x in ("11,0,1", "13,5,0", "15,4,0")]
    path = saved("\n".join([f"haul,length,codend,cover,{header}", *rows]))
    names = header.split(",")
    (as_counted,) = refusal(read_selection, path, Linf=20, saying=re.escape(str(names)[1:-1]))
    codend, cover = names[::-1] if header.startswith("cover") else names
    factors = {"retained_factor": codend, "escaped_factor": cover}
    raised = read_selection(path, Linf=20, columns=factors)
    assert raised.P == approx([0.1, 0.8, 1])
    assert as_counted.P == approx([0.4, 11 / 12, 1])
    assert not cautions(raised)


def test_one_sampling_fraction_and_wrong_ones(saved):
    text = "length,codend,cover,qcover\n11,1,2,{}\n13,8,1,0.5"
    given = {"Linf": 20, "columns": {"escaped_factor": "qcover"}}
    refusal(read_selection, saved(text.format(0.5)), Linf=20, saying="'qcover' may be raising")
    assert read_selection(saved(text.format(0.5)), **given).P == approx([0.2, 0.8])
    for wrong in (0, 2, ""):
        refusal(read_selection, saved(text.format(wrong)), **given, saying="column 4.*all 1 or")
    whole = saved("length,codend,cover,rf\n11,1,3,1\n13,8,0,1")
    assert read_selection(whole, Linf=20).P == approx([0.25, 1])


def test_an_unknown_number_for_each_haul_gets_a_caution(saved):
    path = saved("length,codend,cover,zz,rep\n11,1,3,6,1\n13,8,0,6,1\n15,2,0,6,1")
    assert "'zz'" in cautions(read_selection(path, Linf=20))
    assert "'rep'" not in cautions(read_selection(path, Linf=20))


@pytest.mark.parametrize(
    ("content", "where"),
    [
        ("year,half,1,2,3\n2023,1,0.1,0.2,0.3\n2023,2,0.1,0.2,0.2", {}),
        ("year,Season,1,2,3\n2023,1,0.1,0.2,0.3\n2023,2,0.1,0.2,0.2", {"season": 1}),
        ("year,when,1,2,3\n2023,Q1,0.1,0.2,0.3\n2023,Q3,0.1,0.2,0.2", {"when": "Q1"}),
        ("year,1,2,3\n2023,0.1,0.2,0.3\n2023.5,0.1,0.2,0.2", {}),
        ("year,zz,1,2,3\n2022,1,1,1,1\n,2,1,1,1\n2023,1,1,1,1\n,2,1,1,1", {}),
        ("age,2023,2023.5\n1,0.1,0.1\n2,0.2,0.2\n3,0.3,0.2", {}),
    ],
)
@pytest.mark.parametrize("name", ["F", "M"])
def test_one_step_is_never_taken_for_the_year(matrices, name, content, where):
    with pytest.raises(ValueError, match="steps within the year") as caught:
        matrices(**{name: content}, where=where, years=2023)
    assert "where=" not in str(caught.value)


def test_one_step_of_weights_is_right_and_an_unknown_column_of_M_is_doubtful(matrices):
    text = "year,{},1,2,3\n2023,1,{}\n2023,2,9,9,9"
    weights = matrices(weight=text.format("step", "150,600,1400"), where={"step": 1}, years=2023)
    assert not cautions(weights)
    doubtful = matrices(M=text.format("zz", "0.3,0.2,0.2"), where={"zz": 1}, years=2023)
    assert "'zz' choose only a part" in cautions(doubtful)


@pytest.mark.parametrize(
    ("given", "words"),
    [
        ({"M": lowestoft("0.5 0.5 0.5", kind=6)}, "type, 6, says that it holds maturity"),
        ({"M": lowestoft("1 1 1", "Cod (MATPROP)")}, "title says that it holds maturity"),
        ({"M": lowestoft("0.2 0.7 1")}, "M rises with age"),
        ({"maturity": lowestoft("0.2 0.2 0.2", "Natural Mortality")}, "holds M"),
        ({"maturity": lowestoft("0.8 0.4 0.3")}, "maturity falls with age"),
        ({"weight": lowestoft("2000 4000 5000", "Catch numbers", 3)}, "holds numbers"),
        ({"weight": lowestoft("5000 9000 1200")}, "numbers of fish"),
        ({"M": lowestoft("0.6 0.6 0.6", "Natural mortality before spawning")}, "M_before"),
        ({"F_before_spawning": lowestoft("0.6 0.6 0.6", kind=8)}, "holds M_before_spawning"),
    ],
)
def test_a_file_of_another_quantity_gets_a_caution(matrices, given, words):
    assert words in cautions(matrices(**given))


def test_a_title_that_agrees_outweighs_a_wrong_type(matrices):
    table = matrices(
        M=lowestoft("0.8 0.4 0.3", "natural.mortality, West of Scotland", 6),
        maturity=lowestoft("0.1 0.6 1", "prop_mature", 5),
        stock_weight=lowestoft("1500 6000 5000", "Stock weights", 2),
        F_before_spawning=lowestoft(
            "0 0.2 0.4\n0 0.4 0.4", "Proportion of F before Spawning", 7, 1
        ),
        M_before_spawning=0.25,
    )
    assert not cautions(table)
    assert table.F_before_spawning == approx([0, 0.3, 0.4])
    assert table.M_before_spawning == approx(0.25)
    assert table.source.count("taken to be in years") == 1


def test_a_share_before_spawning_cannot_pass_1(matrices):
    with pytest.raises(ValueError, match="M_before_spawning.txt, row 6.*between 0 and 1"):
        matrices(M_before_spawning=lowestoft("0.5 1.5 0.5", kind=8))


@pytest.mark.parametrize(
    "rows", ["0.5 0.3 0.2 0 0\n0.7 0.5 0.2 0 0", "2022 0.5 0.3 0.2\n2023 0.7 0.5 0.2"]
)
def test_extra_columns_in_a_lowestoft_file_are_left_out(matrices, rows):
    table = matrices(M=lowestoft(rows, form=1))
    assert table.M == approx([0.6, 0.4, 0.2])
    assert "Left out the columns" in table.source


def test_a_huge_lowestoft_file_is_refused(matrices):
    with pytest.raises(ValueError, match="limit is 5 MB"):
        matrices(M=lowestoft("0.2 " * 1_500_000))


@pytest.mark.parametrize(
    "content",
    [
        "year,0,1,2,3+\n2022,,0.2,0.3,0.5\n2023,NA,0.4,0.2,0.3",
        "age,2022,2023\n3+,0.5,0.3\n2,0.3,0.2\n1,0.2,0.4\n0,-,-",
    ],
)
def test_a_first_age_with_no_F_is_left_out(matrices, content):
    table = matrices(F=content)
    assert (*table.age, *table.selection) == approx((1, 2, 3, 0.3, 0.25, 0.4))
    assert "at age 0" in table.source


def test_other_gaps_in_F(matrices, saved):
    partly = matrices(F=F.replace("2023,0.4", "2023,"))
    assert partly.selection == approx([0.2, 0.25, 0.4])
    assert "only the years that have it" in cautions(partly)
    with pytest.raises(ValueError, match="row 3, column 3.*empty"):
        matrices(F=F.replace("0.4,0.2", "0.4,"))
    table = read_age_table(saved("age,F,w\n0,,\n1,0.2,150\n2,0.4,600"), M=0.2)
    assert table.age == approx([1, 2])


@pytest.mark.parametrize("header", ["", "#REF!", "about 1"])
def test_a_class_or_an_age_with_a_spoilt_header_gets_a_caution(saved, matrices, header):
    assert "its header is no age" in cautions(matrices(F=F.replace("year,1", f"year,{header}")))
    sample = read_lengths(saved(f"year,{header},12,14,16\n2022,4,9,5,2"))
    assert "its header is no length" in cautions(sample)


def test_each_dataframe_must_have_every_year():
    F, weight = pd.DataFrame({"1": [0.2]}, [2023]), pd.DataFrame({"1": [150, 170]}, [2022, 2023])
    given = {"F": F, "weight": weight, "M": 0.2, "years": [2022, 2023]}
    with pytest.raises(ValueError, match="has 2023 to 2023"):
        read_age_matrices(**given)


def test_only_weights_of_0_are_left_out_of_a_mean(matrices):
    zeros = "year,1,2,3\n2022,0,0,{0}\n2023,0,{0},{0}"
    table = matrices(
        F=zeros.format(0.4), weight=zeros.format(600), stock_weight=zeros.format(500),
        maturity=zeros.format(1),
    )  # fmt: skip
    assert (*table.selection, *table.maturity) == approx((0, 0.2, 0.4, 0, 0.5, 1))
    assert (*table.weight, *table.stock_weight) == approx((0, 600, 600, 0, 500, 500))
    assert "Weights of 0" in table.source
    assert "Weights of 0" not in matrices(F=zeros.format(0.4)).source


@pytest.mark.parametrize(
    ("labels", "length", "count", "middles"),
    [
        ("lower", [10, 11, 12, 14, 16], [3, 9, 20, 12, 4], [10.5, 11.5, 13, 15, 17]),
        ("lower", [5, 10, 15, 16, 17], [6, 30, 9, 4, 1], [7.5, 12.5, 15.5, 16.5, 17.5]),
        ("lower", [30, 35, 40, 50], [40, 31, 12, 3], [32.5, 37.5, 45, 55]),
        ("upper", [11, 12, 14, 16], [3, 20, 12, 4], [10.5, 11.5, 13, 15]),
        ("lower", [10, 12, 15], [1, 2, 1], [11, 13.5, 16.5]),
        ("lower", [10, 11, 12, 14, 17], [9, 20, 4, 1, 1], [10.5, 11.5, 12.5, 14.5, 17.5]),
        ("lower", [10, 11, 20, 21], [9, 8, 7, 9], [10.5, 11.5, 20.5, 21.5]),
    ],
)
def test_limits_of_wider_classes_and_of_classes_not_listed(labels, length, count, middles):
    table = pd.DataFrame({"length": length, "count": count})
    assert read_lengths(table, labels=labels).length == approx(middles)


@pytest.mark.parametrize(
    ("header", "kinds"),
    [("zz", ["FL", "TL"]), ("zz", ["F.L.", "T.L."]), ("kind", ["total", "fork"]),
     ("LngtCode", [1, 0]), ("measure_type", "AB")],
)  # fmt: skip
def test_mixed_kinds_of_length_get_a_caution(header, kinds):
    fish = pd.DataFrame({header: [*kinds, *kinds], "length": [31, 25, 40, 25]})
    assert f"'{header}' says that the fish were measured" in cautions(read_lengths(fish))
    assert read_lengths(fish).count.sum() == 4
    assert not cautions(read_lengths(fish, where={header: kinds[0]}))


@pytest.mark.parametrize(
    ("content", "is_doubtful"),
    [
        ("CL\n31\n25\n40", True),
        ("Carapace_length\n31\n25\n40", True),
        ("Norway lobster: carapace\nlength\n31\n25\n40", True),
        ("carapace length (cm)\n3.1\n2.5\n4", False),
        ("Tuna lengths in cm\nlength\n151\n125\n140", False),
        ("Linf = 20 cm\nlength\n151\n125\n140", True),
        ("length,weight (kg)\n151,62\n125,35\n140,50", False),
        ("length,weight\n151,62\n125,35\n140,50", True),
        ("length,weight\n51.3,1.4\n62.8,2.5\n40.1,0.6", False),
        ("Trawl with 80 mm mesh\nlength\n31\n25\n40", False),
    ],
)
def test_the_caution_about_mm_is_given_only_where_there_is_doubt(saved, content, is_doubtful):
    assert ("in mm?" in cautions(read_lengths(saved(content)))) == is_doubtful


def test_columns_of_fish_have_one_note_and_each_its_own_unit(saved):
    sample = read_lengths(saved("2021,2022,2023\n41,64,50\n35,57,"), columns={"length": "all"})
    assert sample.source.count("taken to be in cm") == 1
    both = read_lengths(saved("a (mm),b (cm)\n410,64\n350,"), columns={"length": [1, 2]})
    assert both.length == approx([35, 41, 64])


@pytest.mark.parametrize("code", ["-99", "-9", "-999.0", "-1", "999", "9999"])
def test_a_code_for_no_length_is_left_out(saved, code):
    for content in (f"length\n31\n{code}\n25", f"length,n\n25,1\n31,1\n{code},7"):
        sample = read_lengths(saved(content))
        assert (sample.count.sum(), sample.mean) == (2, 28)
        assert f"Took {code} to mean" in sample.source


def test_999_among_long_fish_is_a_fish(saved):
    assert read_lengths(saved("length (mm)\n870\n999\n640")).count.sum() == 3


@pytest.mark.parametrize(
    "header",
    ["TLength", "Talla (cm)", "lclass", "LngtClass", "MeanLength", "Longitud total", "lgth", "Taille"],
)  # fmt: skip
def test_rarer_headers_of_lengths(saved, header):
    assert read_lengths(saved(f"{header},n\n11,3\n13,7\n15,3\n17,0")).mean == 13


@pytest.mark.parametrize(
    "content",
    [
        "year,MeanLength,n\n2020,41,300\n2021,40,280\n2022,42,190\n2023,39,240",
        "age,mean length,n\n1,18.2,30\n2,27.9,28\n3,34.1,19\n4,38.6,4",
        "vessel length,n\n12,3\n14,7\n16,2",
        "latitud,longitud\n12.1,77.3\n12.4,77.1",
    ],
)
def test_other_lengths_are_not_those_of_fish(saved, content):
    refusal(read_lengths, saved(content), saying="no column for length")


@pytest.mark.parametrize(
    ("header", "ids"),
    [("SAid", [7, 3] * 4), ("haul_key", [7, 3] * 4), ("zz", range(52_001, 52_009)), ("station", [7, 3] * 4)],
)  # fmt: skip
def test_ids_are_never_offered_as_counts(header, ids):
    table = pd.DataFrame({header: ids, "length": np.arange(10, 18), "qx": COUNTS})
    offered = refusal(read_lengths, table, saying="counts may be in 'qx'")
    assert [sample.count.sum() for sample in offered] == [101, 8]


def test_fish_in_one_long_row(saved):
    path = saved(",".join(["31.2", "24.6", "28.1", "36.1"] * 500))
    sample = refusal(read_lengths, path, saying="every cell is one fish")[-1]
    assert (sample.count.sum(), sample.mean) == approx((2000, 30))


def cautions_of(sample):
    return " ".join(x for x in sample.source.split("\n") if x.startswith("Caution"))


def table_of(**columns):
    return pd.DataFrame({"length": [20, 22, 24, 26, 28, 30], **columns})


PORT, STARBOARD, EVERY = [3, 8, 12, 7, 0, 1], [0, 5, 9, 11, 4, 2], {"count": "all"}


@pytest.mark.parametrize("factor", [[2.5] * 6, [1] * 6, [0.2] * 3 + [0.4] * 3, [4] * 3 + [1] * 3])
def test_all_leaves_out_the_factors_of_a_haul(factor):
    sample = read_lengths(table_of(a=PORT, xa=factor, b=STARBOARD), columns=EVERY)
    assert sample.count.sum() == 62
    assert "left out 'xa'" in cautions_of(sample)


@pytest.mark.parametrize("gap", [None, "NA"])
def test_all_leaves_out_labelled_numbers_beside_the_months(gap):
    empty = [gap] * 5
    data = table_of(May=PORT, June=STARBOARD, Lmax=[44, *empty], K=[0.3, *empty])
    sample = read_lengths(data, columns=EVERY)
    assert sample.count.sum() == 62
    assert "'Lmax', 'K'" in cautions_of(sample)


def test_all_adds_a_sparse_column_of_counts_beside_the_months():
    data = table_of(May=PORT, June=STARBOARD, young=[6, 2] + [None] * 4)
    assert read_lengths(data, columns=EVERY).count.sum() == 70


@pytest.mark.parametrize("number", [44, 10, 0.3])
def test_all_leaves_out_one_number_wherever_it_stands(number):
    lone = [None, number, None, None, None, None]
    sample = read_lengths(table_of(z=lone, a=PORT, b=STARBOARD), columns=EVERY)
    assert sample.count.sum() == 62
    assert "beside the table, in 'z'" in cautions_of(sample)


@pytest.mark.parametrize(("header", "fish"), [("haul 7", 44), ("July", 44), ("n", 44), ("c", 9)])
def test_all_adds_a_sample_whose_fish_are_all_of_one_length(header, fish):
    data = table_of(a=PORT, b=STARBOARD, **{header: [None, fish, None, None, None, None]})
    assert read_lengths(data, columns=EVERY).count.sum() == 62 + fish


@pytest.mark.parametrize("odd", [[44, 9] + [None] * 4, [0.3, 0.9, 0.2, 0.4, 0.1, 0.7]])
def test_all_cautions_at_a_column_unlike_the_others(odd):
    assert not cautions_of(read_lengths(table_of(a=PORT, b=STARBOARD), columns=EVERY))
    assert "'z'" in cautions_of(read_lengths(table_of(a=PORT, b=STARBOARD, z=odd), columns=EVERY))


@pytest.mark.parametrize("labels", ["lower", "upper"])
def test_long_steps_with_few_fish_get_a_caution(labels):
    data = pd.DataFrame({"length": [12, 14, 16, 20, 24], "n": [1, 4, 3, 2, 2]})
    assert "unequal steps" in cautions_of(read_lengths(data, labels=labels))
    assert not cautions_of(read_lengths(table_of(n=PORT), labels=labels))


@pytest.mark.parametrize("header", ["n_released", "discards", "descartes"])
def test_a_second_column_of_counts_gets_a_caution(header):
    data = table_of(n=PORT, **{header: STARBOARD})
    assert repr(header) in cautions_of(read_lengths(data))
    assert not cautions_of(read_lengths(data, columns={"count": "n"}))


@pytest.mark.parametrize(
    "fact", [{"indiv": [7, 2, 9, 4, 1, 5]}, {"age": [2, 2, 3, 5, 4, 5]}, {"radius": np.r_[1:2:6j]}]
)
def test_a_fact_about_one_fish_is_not_offered_as_counts(fact):
    with pytest.raises(ValueError, match="each row is one fish") as stop:
        read_lengths(table_of(**fact))
    assert "is the count" not in str(stop.value)


def test_a_note_on_units_names_the_quantity_and_not_the_year():
    F = pd.DataFrame({"year": [2018], "1": [0.1], "2": [0.4]})
    grams = pd.DataFrame({"year": [2018], "1": [300], "2": [900]})
    told = read_age_matrices(F=F, weight=grams, M=0.2, years=2018).source
    assert "Each weight was taken to be in g" in told
